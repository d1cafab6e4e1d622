#version 300 es
in vec2 position;
uniform vec4 place;
uniform vec4 depth;

void main() {
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, depth.x, 1.0);
}
