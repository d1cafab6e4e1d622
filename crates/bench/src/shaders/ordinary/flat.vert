#version 300 es
in vec2 position;
in vec4 color;
uniform vec4 place;
flat out vec4 tint;

void main() {
    tint = color;
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, 0.0, 1.0);
}
