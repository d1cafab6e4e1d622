precision highp float;
uniform vec4 value;

void main() {
    gl_FragColor = value;
}
