//! Drawing to several colour attachments.

use crate::context::scope::Context;
use crate::gl;
use crate::state::{Extension, bad_enum};

impl Context {
    /// Chooses the colour attachments that draws and clears write. Entry `i` is `COLOR_ATTACHMENTi` or
    /// `NONE`; the drawing buffer takes one entry, `BACK` or `NONE`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for more than `MAX_DRAW_BUFFERS_WEBGL` entries, `INVALID_OPERATION` for an entry
    /// out of its place or, in version 2, while the extension is off.
    ///
    /// [`WEBGL_draw_buffers`](https://registry.khronos.org/webgl/extensions/WEBGL_draw_buffers/)
    #[doc(alias = "drawBuffersWEBGL", alias = "glDrawBuffersEXT", alias = "drawBuffers", alias = "glDrawBuffers")]
    pub fn draw_buffers(&mut self, buffers: &[u32]) {
        self.call(if self.api().is_es3() { "drawBuffers" } else { "drawBuffersWEBGL" }, |ctx| {
            ctx.api().require(Extension::DrawBuffers)?;
            let count = buffers.len();
            let max = ctx.color_attachments();
            ensure!(count <= max, INVALID_VALUE, "{count} buffers were given, but MAX_DRAW_BUFFERS is {max}");
            let known =
                |buffer| matches!(buffer, gl::NONE | gl::BACK | gl::COLOR_ATTACHMENT0..=gl::COLOR_ATTACHMENT15_WEBGL);
            if let Some(&unknown) = buffers.iter().find(|&&buffer| !known(buffer)) {
                return Err(bad_enum("a buffer", unknown, "NONE, BACK or a COLOR_ATTACHMENT"));
            }
            match ctx.state.framebuffer() {
                Some(framebuffer) => ctx.own.framebuffers[framebuffer].set_draw_buffers(buffers),
                None => ctx.own.drawing_buffer.set_draw_buffers(buffers),
            }
        });
    }
}
