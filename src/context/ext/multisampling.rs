//! Multisampled renderbuffers, and multisampled drawing to a texture.

use crate::context::scope::Context;
use crate::gl;
use crate::object::{AttachmentPoint, Samples, parse_samples};
use crate::state::{Texture, bad_enum};

impl Context {
    /// As [`renderbuffer_storage`](Self::renderbuffer_storage), with 4 samples a pixel unless `samples` is 0. Each
    /// sample has its own depth and stencil value. [`blit_framebuffer`](Self::blit_framebuffer) resolves them.
    /// `WebGl1` does not have it.
    ///
    /// # Errors
    /// Also `INVALID_VALUE` for `samples` past `MAX_SAMPLES`, which is `INVALID_OPERATION` in version 3, as samples of
    /// a format are for which [`get_internalformat_parameter`](Self::get_internalformat_parameter) lists none.
    ///
    /// [`ANGLE_framebuffer_multisample`](https://registry.khronos.org/OpenGL/extensions/ANGLE/ANGLE_framebuffer_multisample.txt)
    #[doc(alias = "renderbufferStorageMultisample", alias = "glRenderbufferStorageMultisampleANGLE")]
    pub fn renderbuffer_storage_multisample(
        &mut self,
        target: u32,
        samples: i32,
        internal_format: u32,
        width: i32,
        height: i32,
    ) {
        self.call("renderbufferStorageMultisample", |ctx| {
            ctx.api().require_promoted()?;
            ctx.define_renderbuffer(target, Samples::Explicit(samples), internal_format, [width, height])
        });
    }

    /// The same for a renderbuffer that reads and copies resolve by themselves.
    pub(crate) fn renderbuffer_storage_implicit(
        &mut self,
        target: u32,
        samples: i32,
        format: u32,
        width: i32,
        height: i32,
    ) {
        self.call("renderbufferStorageMultisampleEXT", |ctx| {
            ctx.api().require_gles()?;
            ctx.define_renderbuffer(target, Samples::Implicit(samples), format, [width, height])
        });
    }

    /// As [`framebuffer_texture_2d`](Self::framebuffer_texture_2d), but unless `samples` is 0, draws have 4 samples a
    /// pixel and the texture gets their mean. Depth and stencil then need a multisampled renderbuffer. `Gles2` has it,
    /// and `WebGl1` does not.
    ///
    /// If you write the texture through wgpu, attach it again before the next draw.
    ///
    /// # Errors
    /// Also `INVALID_ENUM` for an `attachment` other than `COLOR_ATTACHMENT0`, `INVALID_VALUE` for `samples` past
    /// `MAX_SAMPLES`, and `INVALID_OPERATION` for samples of 32-bit floats.
    ///
    /// [`EXT_multisampled_render_to_texture`](https://registry.khronos.org/OpenGL/extensions/EXT/EXT_multisampled_render_to_texture.txt)
    #[doc(alias = "glFramebufferTexture2DMultisampleEXT")]
    pub fn framebuffer_texture_2d_multisample(
        &mut self,
        target: u32,
        attachment: u32,
        texture_target: u32,
        texture: Option<Texture>,
        level: i32,
        samples: i32,
    ) {
        self.call("framebufferTexture2DMultisampleEXT", |ctx| {
            ctx.api().require_gles()?;
            let target = ctx.framebuffer_target(target)?;
            if attachment != gl::COLOR_ATTACHMENT0 {
                return Err(bad_enum("attachment", attachment, "COLOR_ATTACHMENT0"));
            }
            parse_samples(samples, None, ctx.api())?;
            let image = texture.map(|texture| ctx.texture_attachment(texture_target, texture, level, samples));
            ctx.attach(target, AttachmentPoint::Color(0), image.transpose()?)
        });
    }
}
