// A mesh that follows four bones at each vertex.
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
attribute vec4 joints;
attribute vec4 weights;
uniform mat4 bones[24];
uniform mat4 viewProjection;
varying vec3 worldNormal;
varying vec2 texCoord;

mat4 skin() {
    return bones[int(joints.x)] * weights.x + bones[int(joints.y)] * weights.y
        + bones[int(joints.z)] * weights.z + bones[int(joints.w)] * weights.w;
}

void main() {
    mat4 pose = skin();
    worldNormal = (pose * vec4(normal, 0.0)).xyz;
    texCoord = uv;
    gl_Position = viewProjection * pose * vec4(position, 1.0);
}
