// A screen-sized pass that also gives each pixel's offset from the lens's centre.
attribute vec3 position;
attribute vec2 uv;
uniform float aspect;
varying vec2 texCoord;
varying vec2 fromCentre;

void main() {
    texCoord = uv;
    fromCentre = (uv - 0.5) * vec2(aspect * 2.0, 1.0);
    gl_Position = vec4(position, 1.0);
}
