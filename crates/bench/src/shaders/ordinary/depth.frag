precision highp float;
uniform sampler2D image;
uniform vec4 value;
varying vec2 corner;

void main() {
    gl_FragColor = vec4(texture2D(image, value.xy + corner * value.zw).rrr, 1.0);
}
