//! Framebuffer objects and their attachments.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::format::Format;
use crate::gl;
use crate::object::{Attachment, AttachmentPoint, FramebufferObject, check_level, parse_samples, reported_samples};
use crate::state::{
    Extension, Framebuffer, FramebufferTarget, GlEnum, ImageTarget, Renderbuffer, Result, Texture, TextureKind,
    bad_enum, parse, parse_among, unknown_name,
};

/// The status of the default framebuffer where EGL has bound no surface.
const FRAMEBUFFER_UNDEFINED: u32 = 0x8219;

impl Context {
    /// Makes a framebuffer with nothing attached.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "createFramebuffer", alias = "glGenFramebuffers")]
    pub fn create_framebuffer(&mut self) -> Framebuffer {
        self.create("createFramebuffer", |ctx| Ok(ctx.own.framebuffers.insert(FramebufferObject::new())))
    }

    /// Deletes a framebuffer; if it is bound, the drawing buffer is bound instead.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a framebuffer of another context.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "deleteFramebuffer", alias = "glDeleteFramebuffers")]
    pub fn delete_framebuffer(&mut self, framebuffer: Framebuffer) {
        self.call("deleteFramebuffer", |ctx| {
            if ctx.own.framebuffers.needs_deleting(framebuffer)? {
                if ctx.state.framebuffer() == Some(framebuffer) {
                    ctx.own.framebuffers.rebind(ctx.state.bind_framebuffer(None), None);
                }
                if ctx.state.read_framebuffer == Some(framebuffer) {
                    ctx.own.framebuffers.assign(&mut ctx.state.read_framebuffer, None);
                }
                if let Some(mut deleted) = ctx.own.framebuffers.delete(framebuffer) {
                    deleted.detach(ctx.shared, |_| true);
                }
                ctx.release_unused();
            }
            Ok(())
        });
    }

    /// Whether this is a framebuffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "isFramebuffer", alias = "glIsFramebuffer")]
    pub fn is_framebuffer(&mut self, framebuffer: Framebuffer) -> bool {
        self.local.own.framebuffers.was_bound(framebuffer)
    }

    /// Binds a framebuffer to `FRAMEBUFFER`, or with `None` the drawing buffer.
    ///
    /// `Gles2` can bind `READ_FRAMEBUFFER` and `DRAW_FRAMEBUFFER` apart, and takes them in every call that has such
    /// a target. There `FRAMEBUFFER` means the one that is drawn to.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` for a deleted framebuffer.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "bindFramebuffer", alias = "glBindFramebuffer")]
    pub fn bind_framebuffer(&mut self, target: u32, framebuffer: Option<Framebuffer>) {
        self.call("bindFramebuffer", |ctx| {
            let target = ctx.framebuffer_target(target)?;
            framebuffer.map(|framebuffer| ctx.own.framebuffers.live(framebuffer)).transpose()?;
            if target != FramebufferTarget::Read {
                ctx.own.framebuffers.rebind(ctx.state.bind_framebuffer(framebuffer), framebuffer);
            }
            if target != FramebufferTarget::Draw {
                ctx.own.framebuffers.assign(&mut ctx.state.read_framebuffer, framebuffer);
            }
            Ok(())
        });
    }

    /// Attaches a renderbuffer, or nothing, to the bound framebuffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown target or `attachment`. `INVALID_OPERATION` if the drawing buffer is
    /// bound, or the renderbuffer was deleted or never bound.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "framebufferRenderbuffer", alias = "glFramebufferRenderbuffer")]
    pub fn framebuffer_renderbuffer(
        &mut self,
        target: u32,
        attachment: u32,
        renderbuffer_target: u32,
        renderbuffer: Option<Renderbuffer>,
    ) {
        self.call("framebufferRenderbuffer", |ctx| {
            let target = ctx.framebuffer_target(target)?;
            let point = ctx.attachment_point(attachment)?;
            if renderbuffer_target != gl::RENDERBUFFER && (renderbuffer.is_some() || ctx.api().webgl) {
                return Err(bad_enum("renderbuffertarget", renderbuffer_target, "RENDERBUFFER"));
            }
            if let Some(renderbuffer) = renderbuffer {
                ctx.shared.renderbuffers.live(renderbuffer)?;
                let was_bound = ctx.shared.renderbuffers.was_bound(renderbuffer);
                ensure!(was_bound, INVALID_OPERATION, "the renderbuffer has never been bound");
            }
            ctx.attach(target, point, renderbuffer.map(Attachment::Renderbuffer))
        });
    }

    /// Attaches one image of a texture, or nothing, to the bound framebuffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown target or `attachment`. `INVALID_VALUE` for a `level` other than 0
    /// without `OES_fbo_render_mipmap`. `INVALID_OPERATION` if the drawing buffer is bound, or the texture
    /// was deleted or is not of the kind that `texture_target` names.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "framebufferTexture2D", alias = "glFramebufferTexture2D")]
    pub fn framebuffer_texture_2d(
        &mut self,
        target: u32,
        attachment: u32,
        texture_target: u32,
        texture: Option<Texture>,
        level: i32,
    ) {
        self.call("framebufferTexture2D", |ctx| {
            let target = ctx.framebuffer_target(target)?;
            let point = ctx.attachment_point(attachment)?;
            let image = texture.map(|texture| ctx.texture_attachment(texture_target, texture, level, 0));
            ctx.attach(target, point, image.transpose()?)
        });
    }

    /// Whether the bound framebuffer can be drawn to: `FRAMEBUFFER_COMPLETE`, or the kind of its flaw.
    /// A refused draw says more.
    ///
    /// # Errors
    /// `INVALID_ENUM`, and 0, for an unknown `target`.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "checkFramebufferStatus", alias = "glCheckFramebufferStatus")]
    pub fn check_framebuffer_status(&mut self, target: u32) -> u32 {
        if self.lost {
            return gl::FRAMEBUFFER_UNSUPPORTED;
        }
        self.call("checkFramebufferStatus", |ctx| {
            let bound = ctx.state.framebuffer_at(ctx.framebuffer_target(target)?);
            let bound = bound.map(|framebuffer| &ctx.own.framebuffers[framebuffer]);
            let default =
                if ctx.own.drawing_buffer.exists() { gl::FRAMEBUFFER_COMPLETE } else { FRAMEBUFFER_UNDEFINED };
            Ok(bound.map_or(default, |bound| bound.status(ctx.shared, ctx.caps(), ctx.api())))
        })
    }

    /// What is attached to a point of the bound framebuffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `attachment`, or a `pname` that does not apply to what is
    /// attached. `INVALID_OPERATION` if the drawing buffer is bound.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "getFramebufferAttachmentParameter", alias = "glGetFramebufferAttachmentParameteriv")]
    pub fn get_framebuffer_attachment_parameter(&mut self, target: u32, attachment: u32, pname: u32) -> Value {
        self.call("getFramebufferAttachmentParameter", |ctx| {
            let target = ctx.framebuffer_target(target)?;
            let point = ctx.attachment_point(attachment)?;
            let Some(attached) = ctx.own.framebuffers[ctx.bound_framebuffer(target)?].attachment(point, ctx.api())
            else {
                return match pname {
                    gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(Value::UInt(gl::NONE)),
                    _ => Err(bad_enum("pname", pname, "FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE while nothing is attached")),
                };
            };
            let format = ctx.shared.attached_image(attached).map(|image| image.format);
            Ok(match (pname, attached) {
                (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Attachment::Renderbuffer(_)) => Value::UInt(gl::RENDERBUFFER),
                (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, _) => Value::UInt(gl::TEXTURE),
                (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Attachment::Renderbuffer(handle)) => {
                    Value::Object(handle.into())
                }
                (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Attachment::Texture { texture, .. }) => {
                    Value::Object(texture.into())
                }
                (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Attachment::Texture { level, .. }) => {
                    Value::Int(level as i32)
                }
                (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Attachment::Texture { target, .. }) => {
                    Value::UInt(if target.kind() == TextureKind::Cube { target.to_gl() } else { 0 })
                }
                (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT, Attachment::Texture { samples, .. })
                    if !ctx.api().webgl =>
                {
                    Value::Int(reported_samples(samples))
                }
                (gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT, _) if ctx.api().has(Extension::Srgb) => {
                    Value::UInt(if format.is_some_and(|format| format.channels().is_srgb()) {
                        gl::SRGB_EXT
                    } else {
                        gl::LINEAR
                    })
                }
                (gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT, _) if ctx.api().renders_floats() => {
                    let one_type = attachment != gl::DEPTH_STENCIL_ATTACHMENT;
                    ensure!(one_type, INVALID_OPERATION, "depth and stencil have no one component type");
                    Value::UInt(match format {
                        None => gl::NONE,
                        Some(format) if format.is_float() => gl::FLOAT,
                        Some(_) if point == AttachmentPoint::Stencil => gl::UNSIGNED_INT,
                        Some(_) => gl::UNSIGNED_NORMALIZED_EXT,
                    })
                }
                _ => return Err(unknown_name(pname)),
            })
        })
    }
}

impl Scope<'_> {
    pub fn color_attachments(&self) -> usize {
        if self.api().has(Extension::DrawBuffers) { self.caps().draw_buffers as usize } else { 1 }
    }

    #[inline]
    pub fn framebuffer_target(&self, target: u32) -> Result<FramebufferTarget> {
        parse_among("target", target, |target| target == FramebufferTarget::Both || self.api().has_promoted())
    }

    pub fn attachment_point(&self, attachment: u32) -> Result<AttachmentPoint> {
        AttachmentPoint::parse(attachment, self.color_attachments())
    }

    pub fn texture_attachment(&self, target: u32, texture: Texture, level: i32, samples: i32) -> Result<Attachment> {
        let target: ImageTarget = parse("textarget", target)?;
        self.shared.textures.live(texture)?;
        ensure!(
            level == 0 || self.api().has(Extension::RenderMipmap),
            INVALID_VALUE,
            "level is {level}, but must be 0 without OES_fbo_render_mipmap"
        );
        let level = check_level(self.caps(), target.kind(), level)?;
        let matches = self.shared.textures[texture].kind() == Some(target.kind());
        ensure!(matches, INVALID_OPERATION, "the texture was not made by binding it to {}", target.kind().name());
        let image = self.shared.attached_image(Attachment::Texture { texture, target, level, samples: 1 });
        let samples = parse_samples(samples, image.map(|image| image.format))?;
        Ok(Attachment::Texture { texture, target, level, samples })
    }

    fn bound_framebuffer(&self, target: FramebufferTarget) -> Result<Framebuffer> {
        self.state
            .framebuffer_at(target)
            .ok_or_else(|| error!(INVALID_OPERATION, "the drawing buffer is bound; bind a framebuffer"))
    }

    pub fn attach(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        attachment: Option<Attachment>,
    ) -> Result<()> {
        let framebuffer = self.bound_framebuffer(target)?;
        self.own.framebuffers[framebuffer].attach(self.shared, self.state.api(), point, attachment);
        Ok(())
    }

    pub(super) fn detach_from_bound(&mut self, going: impl Fn(Attachment) -> bool) {
        for framebuffer in [self.state.framebuffer(), self.state.read_framebuffer].into_iter().flatten() {
            self.own.framebuffers[framebuffer].detach(self.shared, &going);
        }
    }

    /// Red, green, blue, alpha, depth and stencil bits; all 0 for an incomplete framebuffer.
    pub(super) fn framebuffer_bits(&self) -> [i32; 6] {
        let formats = match self.own.framebuffer(self.state) {
            None if !self.own.drawing_buffer.exists() => [None; 3],
            None => self.own.drawing_buffer.formats(),
            Some(bound) if bound.status(self.shared, self.caps(), self.api()) != gl::FRAMEBUFFER_COMPLETE => [None; 3],
            Some(bound) => bound.formats(self.shared),
        };
        let [color, depth, stencil] = formats.map(|format| format.map(Format::bits).unwrap_or_default());
        [color[0], color[1], color[2], color[3], depth[4], stencil[5]]
    }
}
