// A rigid mesh, lit in view space.
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
uniform mat4 modelView;
uniform mat4 projection;
uniform mat3 normalMatrix;
varying vec3 viewPosition;
varying vec3 viewNormal;
varying vec2 texCoord;

void main() {
    vec4 inView = modelView * vec4(position, 1.0);
    viewPosition = inView.xyz;
    viewNormal = normalMatrix * normal;
    texCoord = uv;
    gl_Position = projection * inView;
}
