// Places the unit square with a matrix.
attribute vec2 corner;
uniform mat4 transform;
varying vec2 uv;

void main() {
    uv = corner;
    gl_Position = transform * vec4(corner, 0.0, 1.0);
}
