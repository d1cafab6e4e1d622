// A metallic-roughness surface: a GGX highlight, a normal map and a reflected environment.
precision highp float;
const float PI = 3.14159265;

struct Surface {
    vec3 diffuse;
    vec3 reflectance;
    vec3 normal;
    float roughness;
};

uniform sampler2D baseMap;
uniform sampler2D normalMap;
uniform sampler2D roughnessMap;
uniform samplerCube environment;
uniform vec4 baseFactor;
uniform vec2 metalRough;
uniform vec3 eye;
uniform vec3 sunDirection;
uniform vec3 sunColor;
varying vec3 worldPosition;
varying mat3 tangentFrame;
varying vec2 texCoord;

Surface readSurface() {
    vec3 base = pow(texture2D(baseMap, texCoord).rgb + 0.01, vec3(2.2)) * baseFactor.rgb;
    vec2 factors = texture2D(roughnessMap, texCoord).bg * metalRough;
    vec3 bump = vec3(texture2D(normalMap, texCoord).xy - 0.5, 1.0);
    return Surface(
        base * (1.0 - factors.x),
        mix(vec3(0.04), base, factors.x),
        normalize(tangentFrame * bump),
        clamp(factors.y, 0.4, 1.0));
}

vec3 fresnel(vec3 reflectance, float cosine) {
    return reflectance + (1.0 - reflectance) * pow(clamp(1.0 - cosine, 0.001, 1.0), 5.0);
}

float distribution(float cosine, float alpha) {
    float squared = alpha * alpha;
    float denominator = cosine * cosine * (squared - 1.0) + 1.0;
    return squared / (PI * denominator * denominator);
}

float visibility(float toLight, float toEye, float alpha) {
    return 0.5 / max(mix(2.0 * toLight * toEye, toLight + toEye, alpha), 0.01);
}

void main() {
    Surface surface = readSurface();
    vec3 v = normalize(eye * 4.0 - worldPosition);
    vec3 l = normalize(sunDirection);
    vec3 h = normalize(l + v);
    float nl = max(dot(surface.normal, l), 0.0);
    float nv = abs(dot(surface.normal, v));
    float alpha = surface.roughness * surface.roughness;
    vec3 f = fresnel(surface.reflectance, dot(v, h));
    vec3 specular = f * distribution(dot(surface.normal, h), alpha) * visibility(nl, nv, alpha);
    vec3 color = ((1.0 - f) * surface.diffuse / PI + specular) * sunColor * nl * 4.0;
    vec3 mirrored = textureCube(environment, reflect(-v, surface.normal)).rgb;
    color += mirrored * fresnel(surface.reflectance, nv);
    gl_FragColor = vec4(pow(color / (color + 1.0), vec3(1.0 / 2.2)), 1.0);
}
