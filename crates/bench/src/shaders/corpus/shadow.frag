// A soft shadow from nine taps of a depth map that is packed into colours.
precision highp float;
uniform sampler2D shadowMap;
uniform vec2 spread;
uniform vec3 surfaceColor;
varying vec4 shadowCoord;
varying float facing;

float unpackDepth(const in vec4 bytes) {
    return dot(bytes, 1.0 / vec4(1.0, 255.0, 65025.0, 16581375.0));
}

float litShare(vec3 at) {
    float sum = 0.0;
    for (float y = -1.0; y <= 1.0; y += 1.0) {
        for (float x = -1.0; x <= 1.0; x += 1.0) {
            float nearest = unpackDepth(texture2D(shadowMap, at.xy + vec2(x, y) * spread / 16.0));
            sum += smoothstep(-0.2, 0.2, nearest - at.z);
        }
    }
    return sum / 9.0;
}

void main() {
    vec3 at = shadowCoord.xyz / shadowCoord.w;
    float share = litShare(at);
    bool inside = all(greaterThanEqual(at, vec3(0.0))) && all(lessThanEqual(at, vec3(1.0)));
    gl_FragColor = vec4(surfaceColor * (0.2 + 1.5 * facing * (inside ? share : 1.0)), 1.0);
}
