//! Saying that an attachment's contents are no longer needed.

use crate::context::scope::{Context, Scope};
use crate::gl;
use crate::state::{Result, Size, bad_enum};

impl Context {
    /// Says that the contents of these attachments are no longer needed. GL then leaves them undefined; here they
    /// stay as they are. `WebGl1` does not have it.
    ///
    /// A framebuffer takes its attachment points, and the drawing buffer `COLOR`, `DEPTH` and `STENCIL`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or attachment. In `Gles3`, `INVALID_OPERATION` for a colour
    /// attachment past the last.
    ///
    /// [`EXT_discard_framebuffer`](https://registry.khronos.org/OpenGL/extensions/EXT/EXT_discard_framebuffer.txt)
    #[doc(alias = "invalidateFramebuffer", alias = "glDiscardFramebufferEXT")]
    pub fn invalidate_framebuffer(&mut self, target: u32, attachments: &[u32]) {
        self.call("invalidateFramebuffer", |ctx| {
            ctx.api().require_promoted()?;
            ctx.check_invalidated(target, attachments)
        });
    }

    /// As [`invalidate_framebuffer`](Self::invalidate_framebuffer), for a rectangle.
    ///
    /// # Errors
    /// Also `INVALID_VALUE` for a negative size.
    ///
    /// [WebGL 2.0, 3.7.4](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.4)
    #[doc(alias = "invalidateSubFramebuffer", alias = "glInvalidateSubFramebuffer")]
    pub fn invalidate_sub_framebuffer(
        &mut self,
        target: u32,
        attachments: &[u32],
        _x: i32,
        _y: i32,
        width: i32,
        height: i32,
    ) {
        self.call("invalidateSubFramebuffer", |ctx| {
            ctx.api().require_es3()?;
            ctx.check_invalidated(target, attachments)?;
            Size::parse(width, height).map(drop)
        });
    }

    /// `invalidate_framebuffer` with the extension's own rules, which know fewer names.
    pub(crate) fn discard_framebuffer(&mut self, target: u32, attachments: &[u32]) {
        self.call("discardFramebufferEXT", |ctx| {
            ctx.api().require_gles()?;
            if target != gl::FRAMEBUFFER {
                return Err(bad_enum("target", target, "FRAMEBUFFER"));
            }
            if attachments.contains(&gl::DEPTH_STENCIL_ATTACHMENT) {
                return Err(bad_enum("attachment", gl::DEPTH_STENCIL_ATTACHMENT, "depth and stencil, each by itself"));
            }
            ctx.check_invalidated(target, attachments)
        });
    }
}

impl Scope<'_> {
    fn check_invalidated(&self, target: u32, attachments: &[u32]) -> Result<()> {
        let bound = self.state.framebuffer_at(self.framebuffer_target(target)?);
        attachments.iter().try_for_each(|&attachment| match (bound, attachment) {
            (Some(_), _) => self.attachment_point(attachment).map(drop),
            (None, gl::COLOR | gl::DEPTH | gl::STENCIL) => Ok(()),
            (None, _) => Err(bad_enum("attachment", attachment, "COLOR, DEPTH or STENCIL for the drawing buffer")),
        })
    }
}
