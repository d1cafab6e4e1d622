// The last pass of a frame: colour fringes, bloom, a film curve, saturation and a vignette.
precision highp float;
uniform sampler2D scene;
uniform sampler2D bloom;
uniform mat3 whiteBalance;
uniform float exposure;
uniform float saturation;
uniform float fringe;
uniform bool vignette;
varying vec2 texCoord;
varying vec2 fromCentre;

float encode(float linear) {
    return linear < 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1.0 / 2.4) - 0.055;
}

vec3 encode(vec3 linear) {
    return vec3(encode(linear.r), encode(linear.g), encode(linear.b));
}

vec3 film(vec3 light) {
    vec3 toe = light * (light + 0.03);
    return clamp(toe / (toe + 0.3 * light + 0.1), 0.0, 1.0);
}

void main() {
    vec2 shift = fromCentre * fringe * 0.05;
    vec3 color;
    color.r = texture2D(scene, texCoord + shift).r;
    color.g = texture2D(scene, texCoord).g;
    color.b = texture2D(scene, texCoord - shift).b;
    color = film(whiteBalance * (color + 0.3 * texture2D(bloom, texCoord).rgb) * exp2(exposure));
    color = mix(vec3(dot(color, vec3(0.299, 0.587, 0.114))), color, saturation + 0.25);
    if (vignette) {
        color *= 1.0 - smoothstep(0.2, 0.9, length(fromCentre));
    }
    gl_FragColor = vec4(encode(color), 1.0);
}
