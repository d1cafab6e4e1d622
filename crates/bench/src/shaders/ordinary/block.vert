#version 300 es
in vec2 position;
uniform Object {
    vec4 place;
    vec4 color;
};
flat out vec4 tint;

void main() {
    tint = color;
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, 0.0, 1.0);
}
