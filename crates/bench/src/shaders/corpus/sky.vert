// The direction in which each pixel looks.
attribute vec3 position;
uniform mat4 inverseViewProjection;
varying vec3 ray;

void main() {
    vec4 far = inverseViewProjection * vec4(position.xy, 1.0, 1.0);
    ray = far.xyz / far.w;
    gl_Position = vec4(position.xy, 0.999, 1.0);
}
