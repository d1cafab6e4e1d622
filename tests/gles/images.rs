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

/// Framebuffers of 8 by 8 pixels.
impl Driver {
    /// Binds framebuffer `name`, with new RGBA8 and depth-stencil renderbuffers, both cleared.
    pub fn offscreen(&self, name: u32, samples: i32) {
        unsafe { c!(self, glBindFramebuffer(FRAMEBUFFER, name)) };
        self.attach_renderbuffer(&[COLOR_ATTACHMENT0], RGBA8, samples);
        self.attach_renderbuffer(&[DEPTH_ATTACHMENT, STENCIL_ATTACHMENT], DEPTH24_STENCIL8, samples);
        self.fill([0, 0, 8, 8], [0; 4], 1.0, 0);
    }

    pub fn attach_renderbuffer(&self, points: &[u32], format: u32, samples: i32) {
        unsafe {
            let renderbuffer = self.create_renderbuffer().ok();
            self.bind_renderbuffer(RENDERBUFFER, renderbuffer);
            match samples {
                0 => self.renderbuffer_storage(RENDERBUFFER, format, 8, 8),
                _ => self.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, 8, 8),
            }
            for &point in points {
                self.framebuffer_renderbuffer(FRAMEBUFFER, point, RENDERBUFFER, renderbuffer);
            }
        }
    }

    /// Clears a rectangle of every buffer.
    pub fn fill(&self, [x, y, width, height]: [i32; 4], color: [u8; 4], depth: f32, stencil: i32) {
        unsafe {
            self.enable(SCISSOR_TEST);
            self.scissor(x, y, width, height);
            self.clear_to(color);
            self.clear_depth_f32(depth);
            self.clear_stencil(stencil);
            self.clear(DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
            self.disable(SCISSOR_TEST);
        }
    }

    pub fn bind_apart(&self, read: u32, draw: u32) {
        unsafe {
            c!(self, glBindFramebuffer(READ_FRAMEBUFFER, read));
            c!(self, glBindFramebuffer(DRAW_FRAMEBUFFER, draw));
        }
    }

    /// Returns the error.
    pub fn blit(&self, [x0, y0, x1, y1]: [i32; 4], to: [i32; 4], mask: u32, filter: u32) -> u32 {
        unsafe {
            self.blit_framebuffer(x0, y0, x1, y1, to[0], to[1], to[2], to[3], mask, filter);
            self.get_error()
        }
    }
}
