// Cartoon shading: soft bands of light, a rim, and cut-out transparency.
precision highp float;
uniform sampler2D skinMap;
uniform vec3 lightDirection;
uniform vec3 rimColor;
uniform float cutoff;
varying vec3 worldNormal;
varying vec2 texCoord;

float band(float light, float edge) {
    return smoothstep(edge - 0.05, edge + 0.05, light);
}

void main() {
    vec4 base = texture2D(skinMap, texCoord);
    if (base.a < cutoff) {
        discard;
    }
    vec3 n = normalize(gl_FrontFacing ? worldNormal : -worldNormal);
    float light = dot(n, normalize(lightDirection));
    float shade = 0.3 + 0.35 * (band(light, 0.3) + band(light, 0.7));
    gl_FragColor = vec4(base.rgb * shade + rimColor * band(1.0 - abs(n.z), 0.2), 1.0);
}
