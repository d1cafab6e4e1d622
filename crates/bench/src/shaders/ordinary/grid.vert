#version 300 es
in vec2 position;
in vec4 color;
uniform vec4 place;
flat out vec4 tint;

void main() {
    tint = color;
    // The first 4,096 instances fill the picture, and the others lie above it.
    vec2 cell = vec2(gl_InstanceID % 64, gl_InstanceID / 64);
    gl_Position = vec4((place.xy + 4.0 * (cell + position) * place.zw) / 128.0 - 1.0, 0.0, 1.0);
}
