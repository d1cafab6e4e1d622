precision highp float;
precision highp int;
uniform vec4 value;

void main() {
    int table[COUNT];
    for (int i = 0; i < COUNT; i++) {
        table[i] = i * int(value.x) + int(gl_FragCoord.x);
    }
    int sum = 0;
    for (int i = 0; i < COUNT; i++) {
        sum += table[COUNT - 1 - i] / (i + 1);
    }
    gl_FragColor = vec4(mod(float(sum), 256.0) / 255.0, 1.0, 0.0, 1.0);
}
