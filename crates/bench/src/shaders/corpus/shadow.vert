// A mesh that is also projected into a light's shadow map.
attribute vec3 position;
attribute vec3 normal;
uniform mat4 model;
uniform mat4 viewProjection;
uniform mat4 lightProjection;
uniform vec3 lightDirection;
uniform float normalBias;
varying vec4 shadowCoord;
varying float facing;

void main() {
    vec4 inWorld = model * vec4(position, 1.0);
    vec3 n = normalize((model * vec4(normal, 0.0)).xyz);
    vec4 inLight = lightProjection * (inWorld + vec4(n * normalBias * 0.1, 0.0));
    shadowCoord = vec4(0.5 * (inLight.xyz + inLight.w), inLight.w);
    facing = max(dot(n, normalize(lightDirection)), 0.0);
    gl_Position = viewProjection * inWorld;
}
