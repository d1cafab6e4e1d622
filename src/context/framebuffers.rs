//! Framebuffer objects and their attachments.

use super::error::{bad_enum, parse, unknown_name};
use super::extensions::Extension;
use super::objects::Objects;
use super::renderbuffers::check_renderbuffer_target;
use super::{Context, Result, Value};
use crate::gl;
use crate::state::{Dirty, Framebuffer, GlEnum, ImageTarget, MAX_DRAW_BUFFERS, Renderbuffer, Texture, TextureKind};

/// Attachment points are numbered: the colours, then these three.
pub(super) const DEPTH: usize = MAX_DRAW_BUFFERS;
pub(super) const STENCIL: usize = DEPTH + 1;
/// WebGL's own point. In GLES it means the two others.
pub(super) const DEPTH_STENCIL: usize = DEPTH + 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Attachment {
    Renderbuffer(Renderbuffer),
    Texture { texture: Texture, target: ImageTarget, level: u32 },
}

pub(super) struct FramebufferObject {
    pub points: [Option<Attachment>; DEPTH_STENCIL + 1],
    /// A bit for each colour attachment that `drawBuffers` selects.
    pub drawn: u8,
    was_bound: bool,
}

impl Objects {
    fn hold_attachment(&mut self, attachment: Attachment) {
        match attachment {
            Attachment::Renderbuffer(renderbuffer) => self.renderbuffers.hold(renderbuffer),
            Attachment::Texture { texture, .. } => self.textures.hold(texture),
        }
    }

    fn release_attachment(&mut self, attachment: Attachment) {
        match attachment {
            Attachment::Renderbuffer(renderbuffer) => drop(self.renderbuffers.release(renderbuffer)),
            Attachment::Texture { texture, .. } => drop(self.textures.release(texture)),
        }
    }
}

pub(super) fn check_framebuffer_target(target: u32) -> Result<()> {
    if target == gl::FRAMEBUFFER { Ok(()) } else { Err(bad_enum("target", target, "FRAMEBUFFER")) }
}

impl Context {
    /// Makes a framebuffer with nothing attached.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "createFramebuffer", alias = "glGenFramebuffers")]
    pub fn create_framebuffer(&mut self) -> Framebuffer {
        let framebuffer = FramebufferObject { points: Default::default(), drawn: 1, was_bound: false };
        self.create("createFramebuffer", |ctx| Ok(ctx.objects.framebuffers.insert(framebuffer)))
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
            if ctx.objects.framebuffers.needs_deleting(framebuffer)?
                && let Some(deleted) = ctx.objects.framebuffers.delete(framebuffer)
            {
                ctx.state.framebuffer.take_if(|bound| *bound == framebuffer);
                ctx.state.dirty |= Dirty::FRAMEBUFFER;
                deleted.points.into_iter().flatten().for_each(|attached| ctx.objects.release_attachment(attached));
            }
            Ok(())
        });
    }

    /// Whether this is a framebuffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "isFramebuffer", alias = "glIsFramebuffer")]
    pub fn is_framebuffer(&mut self, framebuffer: Framebuffer) -> bool {
        self.objects.framebuffers.live(framebuffer).is_some_and(|framebuffer| framebuffer.was_bound)
    }

    /// Binds a framebuffer to `FRAMEBUFFER`, or with `None` the drawing buffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` for a deleted framebuffer.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "bindFramebuffer", alias = "glBindFramebuffer")]
    pub fn bind_framebuffer(&mut self, target: u32, framebuffer: Option<Framebuffer>) {
        self.call("bindFramebuffer", |ctx| {
            check_framebuffer_target(target)?;
            if let Some(framebuffer) = framebuffer {
                ctx.objects.framebuffers.check_live(framebuffer)?;
                ctx.objects.framebuffers[framebuffer].was_bound = true;
            }
            if std::mem::replace(&mut ctx.state.framebuffer, framebuffer) != framebuffer {
                ctx.state.dirty |= Dirty::FRAMEBUFFER;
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
            let point = ctx.attachment_point(target, attachment)?;
            if renderbuffer.is_some() || ctx.webgl() {
                check_renderbuffer_target("renderbuffertarget", renderbuffer_target)?;
            }
            if let Some(renderbuffer) = renderbuffer {
                ctx.objects.renderbuffers.check_live(renderbuffer)?;
                let was_bound = ctx.objects.renderbuffers[renderbuffer].was_bound;
                ensure!(was_bound, INVALID_OPERATION, "the renderbuffer has never been bound");
            }
            ctx.attach(point, renderbuffer.map(Attachment::Renderbuffer))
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
            let point = ctx.attachment_point(target, attachment)?;
            let Some(texture) = texture else { return ctx.attach(point, None) };
            let target: ImageTarget = parse("textarget", texture_target)?;
            ctx.objects.textures.check_live(texture)?;
            ensure!(
                level == 0 || ctx.extensions.has(Extension::RenderMipmap),
                INVALID_VALUE,
                "level is {level}, but must be 0 without OES_fbo_render_mipmap"
            );
            let level = ctx.check_level(target.kind(), level)?;
            let matches = ctx.objects.textures[texture].kind == Some(target.kind());
            ensure!(matches, INVALID_OPERATION, "the texture was not made by binding it to {}", target.kind().name());
            ctx.attach(point, Some(Attachment::Texture { texture, target, level }))
        });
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
            let point = ctx.attachment_point(target, attachment)?;
            let point = if point == DEPTH_STENCIL && !ctx.webgl() { DEPTH } else { point };
            let Some(attached) = ctx.objects.framebuffers[ctx.bound_framebuffer()?].points[point] else {
                return match pname {
                    gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(Value::UInt(gl::NONE)),
                    _ => Err(bad_enum("pname", pname, "FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE while nothing is attached")),
                };
            };
            let format = ctx.objects.attached_image(attached).map(|(_, format)| format);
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
                (gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT, _) if ctx.extensions.has(Extension::Srgb) => {
                    Value::UInt(if format.is_some_and(|format| format.channels.is_srgb()) {
                        gl::SRGB_EXT
                    } else {
                        gl::LINEAR
                    })
                }
                (gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT, _) if ctx.renders_floats() => {
                    let one_type = attachment != gl::DEPTH_STENCIL_ATTACHMENT;
                    ensure!(one_type, INVALID_OPERATION, "depth and stencil have no one component type");
                    Value::UInt(match format {
                        None => gl::NONE,
                        Some(format) if format.texel.is_float() => gl::FLOAT,
                        Some(_) if point == STENCIL => gl::UNSIGNED_INT,
                        Some(_) => gl::UNSIGNED_NORMALIZED_EXT,
                    })
                }
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// Chooses the colour attachments that draws and clears write. Entry `i` is `COLOR_ATTACHMENTi` or
    /// `NONE`; the drawing buffer takes one entry, `BACK` or `NONE`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for more than `MAX_DRAW_BUFFERS_WEBGL` entries, `INVALID_OPERATION` for an entry
    /// out of its place or while the extension is off.
    ///
    /// [`WEBGL_draw_buffers`](https://registry.khronos.org/webgl/extensions/WEBGL_draw_buffers/)
    #[doc(alias = "drawBuffersWEBGL", alias = "glDrawBuffersEXT")]
    pub fn draw_buffers(&mut self, buffers: &[u32]) {
        self.call("drawBuffersWEBGL", |ctx| {
            ctx.extensions.require(Extension::DrawBuffers)?;
            let (count, max) = (buffers.len(), ctx.color_attachments());
            ensure!(count <= max, INVALID_VALUE, "{count} buffers were given, but MAX_DRAW_BUFFERS is {max}");
            let known =
                |buffer| matches!(buffer, gl::NONE | gl::BACK | gl::COLOR_ATTACHMENT0..=gl::COLOR_ATTACHMENT15_WEBGL);
            if let Some(&unknown) = buffers.iter().find(|&&buffer| !known(buffer)) {
                return Err(bad_enum("a buffer", unknown, "NONE, BACK or a COLOR_ATTACHMENT"));
            }
            match ctx.state.framebuffer {
                None => {
                    let valid = matches!(buffers, [gl::BACK | gl::NONE]);
                    ensure!(valid, INVALID_OPERATION, "the drawing buffer takes [BACK] or [NONE]");
                    ctx.drawing_buffer.drawn = buffers[0] == gl::BACK;
                }
                Some(framebuffer) => {
                    let mut drawn = 0;
                    for (index, &buffer) in (0..).zip(buffers).filter(|(_, buffer)| **buffer != gl::NONE) {
                        let in_place = buffer == gl::COLOR_ATTACHMENT0 + index;
                        ensure!(in_place, INVALID_OPERATION, "entry {index} must be COLOR_ATTACHMENT{index} or NONE");
                        drawn |= 1 << index;
                    }
                    ctx.objects.framebuffers[framebuffer].drawn = drawn;
                }
            }
            ctx.state.dirty |= Dirty::FRAMEBUFFER;
            Ok(())
        });
    }

    pub(super) fn draw_buffer(&self, index: u32) -> u32 {
        match self.state.framebuffer {
            None if index == 0 && self.drawing_buffer.drawn => gl::BACK,
            Some(bound) if self.objects.framebuffers[bound].drawn & 1 << index != 0 => gl::COLOR_ATTACHMENT0 + index,
            _ => gl::NONE,
        }
    }

    pub(super) fn color_attachments(&self) -> usize {
        if self.extensions.has(Extension::DrawBuffers) { self.gpu.device.caps.draw_buffers as usize } else { 1 }
    }

    fn attachment_point(&self, target: u32, attachment: u32) -> Result<usize> {
        check_framebuffer_target(target)?;
        match (attachment, attachment.wrapping_sub(gl::COLOR_ATTACHMENT0) as usize) {
            (gl::DEPTH_ATTACHMENT, _) => Ok(DEPTH),
            (gl::STENCIL_ATTACHMENT, _) => Ok(STENCIL),
            (gl::DEPTH_STENCIL_ATTACHMENT, _) => Ok(DEPTH_STENCIL),
            (_, color) if color < self.color_attachments() => Ok(color),
            _ => {
                let allowed = "COLOR_ATTACHMENT0, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT";
                Err(bad_enum("attachment", attachment, allowed))
            }
        }
    }

    fn bound_framebuffer(&self) -> Result<Framebuffer> {
        self.state
            .framebuffer
            .ok_or_else(|| error!(INVALID_OPERATION, "the drawing buffer is bound; bind a framebuffer"))
    }

    fn attach(&mut self, point: usize, attachment: Option<Attachment>) -> Result<()> {
        let framebuffer = self.bound_framebuffer()?;
        let points = if point == DEPTH_STENCIL && !self.webgl() { DEPTH..=STENCIL } else { point..=point };
        points.for_each(|point| self.set_point(framebuffer, point, attachment));
        Ok(())
    }

    fn set_point(&mut self, framebuffer: Framebuffer, point: usize, attachment: Option<Attachment>) {
        if let Some(new) = attachment {
            self.objects.hold_attachment(new);
        }
        if let Some(old) = std::mem::replace(&mut self.objects.framebuffers[framebuffer].points[point], attachment) {
            self.objects.release_attachment(old);
        }
        self.state.dirty |= Dirty::FRAMEBUFFER;
    }

    pub(super) fn detach_from_bound(&mut self, is_going: impl Fn(Attachment) -> bool) {
        let Some(framebuffer) = self.state.framebuffer else { return };
        for (point, attached) in self.objects.framebuffers[framebuffer].points.into_iter().enumerate() {
            if attached.is_some_and(&is_going) {
                self.set_point(framebuffer, point, None);
            }
        }
    }
}
