#version 300 es
in vec2 position;
out vec2 moved;

void main() {
    moved = vec2(mod(position.x + 4.0, 256.0), position.y);
}
