// Works out the taps of a one-way blur, so that no texture read depends on the fragment shader.
attribute vec3 position;
attribute vec2 uv;
uniform vec2 direction;
varying vec2 taps[7];

void main() {
    for (int i = 0; i < 7; i++) {
        taps[i] = uv + direction * float(i - 3) / 32.0;
    }
    gl_Position = vec4(position, 1.0);
}
