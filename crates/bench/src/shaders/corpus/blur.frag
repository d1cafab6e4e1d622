// One pass of a bloom: blurs what is brighter than a threshold.
precision highp float;
uniform sampler2D source;
uniform float kernel[7];
uniform float threshold;
varying vec2 taps[7];

vec3 bright(vec3 color) {
    float luma = dot(color, vec3(0.2126, 0.7152, 0.0722));
    return color * smoothstep(threshold - 0.25, threshold + 0.25, luma);
}

void main() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 7; i++) {
        sum += kernel[i] * vec4(bright(texture2D(source, taps[i]).rgb), 1.0);
    }
    gl_FragColor = sum / sum.a;
}
