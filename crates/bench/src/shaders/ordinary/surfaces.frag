#version 300 es
precision highp float;
uniform vec4 value;
layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;

void main() {
    albedo = value;
    normal = value.gbra;
}
