// Grades and tints a texture. VARIANT, from 0 to 7, is the tint that counts twice.
precision highp float;
uniform sampler2D image;
uniform mat4 grading;
uniform vec4 tints[8];
varying vec2 uv;

void main() {
    vec4 low = tints[0] + tints[1] + tints[2] + tints[3];
    vec4 high = tints[4] + tints[5] + tints[6] + tints[7];
    gl_FragColor = grading * texture2D(image, uv) + low - high + tints[VARIANT];
}
