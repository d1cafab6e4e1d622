//! What the tests of formats and framebuffers share.

use glow::*;

use crate::driver::{Driver, NULL};

pub const BGRA8: u32 = 0x93A1;
pub const HALF: u32 = 0x8D61;

impl Driver {
    /// Binds texture `name` and has it sampled without filtering.
    pub fn nearest_texture(&self, target: u32, name: u32) {
        unsafe {
            c!(self, glBindTexture(target, name));
            self.tex_parameter_i32(target, TEXTURE_MIN_FILTER, NEAREST as i32);
            self.tex_parameter_i32(target, TEXTURE_MAG_FILTER, NEAREST as i32);
        }
    }

    /// Defines texture `name`; no `data` leaves it without contents.
    pub fn texture(&self, name: u32, [internal, format, ty]: [u32; 3], [width, height]: [i32; 2], data: &[u8]) {
        self.nearest_texture(TEXTURE_2D, name);
        let pixels = if data.is_empty() { NULL } else { data.as_ptr().cast() };
        unsafe { c!(self, glTexImage2D(TEXTURE_2D, 0, internal, width, height, 0, format, ty, pixels)) };
    }

    /// Binds framebuffer `name` with the texture of that name as its colours, and returns its status.
    pub fn texture_framebuffer(&self, name: u32) -> u32 {
        unsafe {
            c!(self, glBindFramebuffer(FRAMEBUFFER, name));
            c!(self, glFramebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, name, 0));
            self.check_framebuffer_status(FRAMEBUFFER)
        }
    }

    /// Paints the drawing buffer with an expression of the samplers `image` or `cube`, and leaves it bound.
    pub fn paint_lookup(&self, lookup: &str) {
        self.program(
            "attribute vec4 position; void main() { gl_Position = position; }",
            &format!("uniform sampler2D image; uniform samplerCube cube; void main() {{ gl_FragColor = {lookup}; }}"),
        );
        self.quad_buffer();
        unsafe {
            self.bind_framebuffer(FRAMEBUFFER, None);
            self.draw_arrays(TRIANGLE_STRIP, 0, 4);
        }
        self.expect_error(NO_ERROR);
    }

    /// What a sampler makes of the bound texture's centre.
    pub fn sample(&self) -> [u8; 4] {
        self.paint_lookup("texture2D(image, vec2(0.5))");
        self.pixel(0, 0)
    }

    pub fn clear_to(&self, color: [u8; 4]) {
        let [red, green, blue, alpha] = color.map(|value| f32::from(value) / 255.0);
        unsafe {
            self.clear_color(red, green, blue, alpha);
            self.clear(COLOR_BUFFER_BIT);
        }
    }
}
