// Outlined text from a multi-channel distance field, clipped to a rounded box.
precision highp float;
uniform sampler2D atlas;
uniform vec4 fillColor;
uniform vec4 outlineColor;
uniform vec3 clipBox; // half the size, and the corners' radius
uniform float softness;
varying vec2 atlasCoord;
varying vec2 local;

float median(vec3 v) {
    return max(min(v.r, v.g), min(max(v.r, v.g), v.b));
}

float roundedBox(vec2 at, vec2 extent, float radius) {
    vec2 outside = abs(at) - extent + radius;
    return length(max(outside, 0.0)) + min(max(outside.x, outside.y), 0.0) - radius;
}

float coverage(float inside) {
    return clamp(inside / softness + 0.5, 0.0, 1.0);
}

void main() {
    float inside = median(texture2D(atlas, atlasCoord).rgb) - 0.5;
    vec4 color = mix(outlineColor, fillColor, coverage(inside)) * coverage(inside + 0.2);
    gl_FragColor = color * coverage(-8.0 * roundedBox(local, clipBox.xy, clipBox.z * 0.3));
}
