attribute vec2 position;
attribute vec4 color;
uniform vec4 place;
varying vec4 tint;

void main() {
    tint = color;
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, 0.0, 1.0);
    gl_PointSize = 2.0;
}
