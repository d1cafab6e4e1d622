precision highp float;
uniform samplerCube image;
uniform vec4 value;

void main() {
    gl_FragColor = textureCube(image, value.xyz);
}
