// Blinn-Phong shading by several point lights, with fog.
precision highp float;
#define LIGHT_COUNT 4

struct Light {
    vec3 position;
    vec3 color;
    float range;
};

uniform Light lights[LIGHT_COUNT];
uniform sampler2D diffuseMap;
uniform vec3 ambient;
uniform float shininess;
uniform vec4 fog;
uniform bool fogEnabled;
varying vec3 viewPosition;
varying vec3 viewNormal;
varying vec2 texCoord;

void addLight(Light light, vec3 n, vec3 toEye, inout vec3 diffuse, inout vec3 specular) {
    vec3 offset = light.position - viewPosition;
    float falloff = 1.0 / (1.0 + dot(offset, offset) / (light.range * light.range));
    vec3 toLight = normalize(offset);
    float facing = max(dot(n, toLight), 0.0);
    float highlight = pow(max(dot(n, normalize(toLight + toEye)), 0.001), shininess * 64.0);
    diffuse += light.color * facing * falloff;
    specular += light.color * highlight * facing * falloff;
}

void main() {
    vec3 n = normalize(viewNormal);
    vec3 toEye = normalize(vec3(0.0, 0.0, 2.0) - viewPosition);
    vec3 diffuse = ambient;
    vec3 specular = vec3(0.0);
    for (int i = 0; i < LIGHT_COUNT; i++) {
        addLight(lights[i], n, toEye, diffuse, specular);
    }
    vec4 base = texture2D(diffuseMap, texCoord);
    vec3 color = base.rgb * diffuse + specular;
    if (fogEnabled) {
        color = mix(fog.rgb, color, exp(-fog.a * length(viewPosition)));
    }
    gl_FragColor = vec4(color, base.a);
}
