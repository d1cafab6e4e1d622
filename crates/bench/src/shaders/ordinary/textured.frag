precision highp float;
uniform sampler2D image;
uniform vec4 value;
varying vec2 corner;

void main() {
    gl_FragColor = texture2D(image, value.xy + corner * value.zw);
}
