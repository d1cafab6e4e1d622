#version 300 es
precision highp float;
uniform sampler2D albedo;
uniform sampler2D normal;
uniform vec4 value;
out vec4 color;

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    color = min(texelFetch(albedo, at, 0), max(texelFetch(normal, at, 0), value));
}
