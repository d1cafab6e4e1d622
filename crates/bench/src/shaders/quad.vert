// Stretches the unit square over a rectangle.
attribute vec2 corner;
uniform vec4 rect;

void main() {
    gl_Position = vec4(rect.xy + corner * rect.zw, 0.0, 1.0);
}
