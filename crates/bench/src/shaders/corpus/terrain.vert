// Ground whose height is a few octaves of ridges.
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
uniform mat4 viewProjection;
uniform vec2 origin;
varying vec3 ground; // texture coordinates and height
varying float steepness;

float ridges(vec2 at) {
    const mat2 turn = mat2(1.6, 1.2, -1.2, 1.6);
    float sum = 0.0;
    float amplitude = 0.5;
    for (int octave = 0; octave < 5; octave++) {
        sum += amplitude * (1.0 - abs(sin(at.x) * cos(at.y)));
        at = turn * at;
        amplitude *= 0.5;
    }
    return sum;
}

void main() {
    ground = vec3(uv, ridges(position.xy * 3.0 + origin));
    steepness = 1.0 - normalize(normal).z;
    gl_Position = viewProjection * vec4(position.xy, ground.z - 0.5, 1.0);
}
