// A surface that a sum of travelling waves lifts and tilts.
attribute vec3 position;
attribute vec2 uv;
const int WAVES = 4;
uniform vec4 waves[WAVES]; // direction, steepness and length
uniform float time;
uniform mat4 viewProjection;
varying vec3 surfaceNormal;
varying vec4 ripples;
varying float height;

void addWave(vec4 wave, inout float lift, inout vec2 slope) {
    float number = 6.2831853 / wave.w;
    vec2 direction = normalize(wave.xy - 0.5);
    float phase = number * dot(direction, position.xy) - sqrt(9.81 * number) * time;
    lift += wave.z / number * sin(phase);
    slope += direction * wave.z * cos(phase);
}

void main() {
    float lift = 0.0;
    vec2 slope = vec2(0.0);
    for (int i = 0; i < WAVES; ++i) {
        addWave(waves[i], lift, slope);
    }
    height = lift;
    surfaceNormal = vec3(-slope, 1.0);
    ripples = vec4(uv + time * 0.05, uv.yx * 0.7 - time * 0.03);
    gl_Position = viewProjection * vec4(position.xy, position.z + lift, 1.0);
}
