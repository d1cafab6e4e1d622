attribute vec2 position;
uniform vec4 place;
varying vec2 corner;

void main() {
    corner = position;
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, 0.0, 1.0);
}
