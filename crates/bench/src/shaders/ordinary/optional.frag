precision highp float;
uniform sampler2D image;
uniform vec4 value;
varying vec2 corner;

void main() {
    if (value.a > 0.0) {
        gl_FragColor = value;
    } else {
        gl_FragColor = texture2D(image, corner);
    }
}
