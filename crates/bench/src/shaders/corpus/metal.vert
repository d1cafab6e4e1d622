// A rigid mesh with a tangent frame, in world space.
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
uniform mat4 model;
uniform mat4 viewProjection;
uniform mat3 normalMatrix;
varying vec3 worldPosition;
varying mat3 tangentFrame;
varying vec2 texCoord;

void main() {
    vec3 n = normalize(normalMatrix * normal);
    vec3 tangent = normalize(cross(vec3(0.0, 1.0, 0.0), n));
    tangentFrame = mat3(tangent, cross(n, tangent), n);
    vec4 inWorld = model * vec4(position, 1.0);
    worldPosition = inWorld.xyz / inWorld.w;
    texCoord = uv;
    gl_Position = viewProjection * inWorld;
}
