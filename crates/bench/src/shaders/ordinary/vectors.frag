precision highp float;
uniform vec4 value;

void main() {
    vec4 table[COUNT];
    for (int i = 0; i < COUNT; i++) {
        table[i] = vec4(gl_FragCoord.xy - 0.5, value.x, i);
    }
    vec4 sum = vec4(0.0);
    for (int i = 0; i < COUNT; i++) {
        sum += table[COUNT - 1 - i] * value.x;
    }
    gl_FragColor = vec4(mod(sum.rgb + sum.a, 256.0) / 255.0, 1.0);
}
