//! Shorthands for the tests of textures.

use stencil_gl::{Profile, gl};

use crate::fixture::Gl;

const VERTEX: &str = "#version 300 es
    in vec4 position; out vec2 uv;
    void main() { gl_Position = position; uv = position.xy * 0.5 + 0.5; }";

pub fn both() -> [Gl; 2] {
    [Profile::WebGl2, Profile::Gles3].map(Gl::in_profile)
}

impl Gl {
    /// Sets up a quad whose colour is an expression of `image`, a sampler of this type on unit 0.
    #[track_caller]
    pub(super) fn look_up(&mut self, sampler: &str, color: &str) {
        self.quad_at(0.0);
        let fragment = format!(
            "#version 300 es
            precision highp float; uniform highp {sampler} image; in vec2 uv; out vec4 color;
            void main() {{ color = vec4({color}); }}"
        );
        self.program(VERTEX, &fragment);
    }

    /// Binds a new 2D texture of one texel.
    pub(super) fn texel(&mut self, [internal, format, ty]: [u32; 3], data: Option<&[u8]>) -> stencil_gl::Texture {
        let texture = self.empty_texture(gl::TEXTURE_2D);
        self.tex_image_2d(gl::TEXTURE_2D, 0, internal, 1, 1, 0, format, ty, data);
        texture
    }
}
