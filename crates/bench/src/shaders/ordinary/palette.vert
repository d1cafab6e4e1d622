attribute vec2 position;
uniform vec4 place;
uniform vec4 value;
uniform vec4 palette[COUNT];
varying vec4 tint;

void main() {
    tint = palette[int(value.x)];
    gl_Position = vec4((place.xy + position * place.zw) / 128.0 - 1.0, 0.0, 1.0);
}
