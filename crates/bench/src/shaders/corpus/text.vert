// Glyphs from an atlas, placed in two dimensions.
attribute vec3 position;
attribute vec2 uv;
uniform mat3 placement;
uniform vec4 atlasRect;
varying vec2 atlasCoord;
varying vec2 local;

void main() {
    atlasCoord = atlasRect.xy * 0.25 + uv * atlasRect.zw;
    local = position.xy;
    gl_Position = vec4((placement * vec3(position.xy, 1.0)).xy, 0.0, 1.0);
}
