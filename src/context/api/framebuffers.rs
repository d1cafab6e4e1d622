//! Framebuffer objects and their attachments.

mod parameters;

use crate::context::scope::{Context, Scope};
use crate::format::Format;
use crate::gl;
use crate::gpu::ImageId;
use crate::object::{
    Attachment, AttachmentPoint, FramebufferObject, NAMED_COLOR_ATTACHMENTS, check_level, max_array_layers,
    max_texture_size, parse_samples, past_the_last_color,
};
use crate::state::{
    Extension, Framebuffer, FramebufferTarget, GlEnum, ImageTarget, Renderbuffer, Result, Texture, TextureKind,
    bad_enum, non_negative, parse_among,
};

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
    /// Every profile but `WebGl1` can bind `READ_FRAMEBUFFER` and `DRAW_FRAMEBUFFER` apart, and takes
    /// them in every call that has such a target. There `FRAMEBUFFER` means the one that is drawn to.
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
    /// in version 2 without `OES_fbo_render_mipmap`. `INVALID_OPERATION` if the drawing buffer is bound, or the texture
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

    /// Attaches one layer of an array texture or one slice of a 3D texture, or nothing, to the bound framebuffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `attachment`. `INVALID_VALUE` for a `level` or a `layer` that no
    /// texture of the kind can have. `INVALID_OPERATION` if the drawing buffer is bound, or the texture was deleted or
    /// is of another kind.
    ///
    /// [WebGL 2.0, 3.7.4](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.4)
    #[doc(alias = "framebufferTextureLayer", alias = "glFramebufferTextureLayer")]
    pub fn framebuffer_texture_layer(
        &mut self,
        target: u32,
        attachment: u32,
        texture: Option<Texture>,
        level: i32,
        layer: i32,
    ) {
        self.call("framebufferTextureLayer", |ctx| {
            ctx.api().require_es3()?;
            let target = ctx.framebuffer_target(target)?;
            let point = ctx.attachment_point(attachment)?;
            let image = texture.map(|texture| ctx.layer_attachment(texture, level, layer));
            ctx.attach(target, point, image.transpose()?)
        });
    }

    /// Chooses what reads, copies and blits take their colours from: `NONE`, a `COLOR_ATTACHMENTi` of the
    /// `READ_FRAMEBUFFER`, or `BACK` for the drawing buffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `source`, `INVALID_OPERATION` for one that the bound framebuffer cannot have.
    ///
    /// [WebGL 2.0, 3.7.4](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.4)
    #[doc(alias = "readBuffer", alias = "glReadBuffer")]
    pub fn read_buffer(&mut self, source: u32) {
        self.call("readBuffer", |ctx| {
            ctx.api().require_es3()?;
            let index = Some(source.wrapping_sub(gl::COLOR_ATTACHMENT0) as usize);
            let index = index.filter(|&index| index < NAMED_COLOR_ATTACHMENTS);
            if index.is_none() && !matches!(source, gl::NONE | gl::BACK) {
                return Err(bad_enum("src", source, "NONE, BACK or a COLOR_ATTACHMENT"));
            }
            let Some(framebuffer) = ctx.state.read_framebuffer else {
                ensure!(index.is_none(), INVALID_OPERATION, "the drawing buffer takes BACK or NONE");
                ctx.own.drawing_buffer.read = source == gl::BACK;
                return Ok(());
            };
            ensure!(source != gl::BACK, INVALID_OPERATION, "a framebuffer takes a COLOR_ATTACHMENT or NONE, not BACK");
            if let Some(index) = index.filter(|&index| index >= ctx.color_attachments()) {
                return Err(past_the_last_color(index, ctx.color_attachments()));
            }
            ctx.own.framebuffers[framebuffer].set_read_buffer(index);
            Ok(())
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
                if ctx.own.drawing_buffer.exists() { gl::FRAMEBUFFER_COMPLETE } else { gl::FRAMEBUFFER_UNDEFINED };
            Ok(bound.map_or(default, |bound| bound.status(ctx.shared, ctx.caps(), ctx.api())))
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
        AttachmentPoint::parse(attachment, self.color_attachments(), self.api())
    }

    pub fn texture_attachment(&self, target: u32, texture: Texture, level: i32, samples: i32) -> Result<Attachment> {
        let flat = |target: ImageTarget| matches!(target.kind(), TextureKind::Flat | TextureKind::Cube);
        let target = parse_among("textarget", target, flat)?;
        self.shared.textures.live(texture)?;
        ensure!(
            level == 0 || self.api().has(Extension::RenderMipmap),
            INVALID_VALUE,
            "level is {level}, but must be 0 without OES_fbo_render_mipmap"
        );
        let level = check_level(self.caps(), target.kind(), level)?;
        let matches = self.shared.textures[texture].kind() == Some(target.kind());
        ensure!(matches, INVALID_OPERATION, "the texture was not made by binding it to {}", target.kind().name());
        let image = ImageId { face: target.face(), level };
        let info = self.shared.attached_image(Attachment::Texture { texture, image, layer: 0, samples: 1 });
        let samples = parse_samples(samples, info.map(|info| info.format), self.api())?;
        Ok(Attachment::Texture { texture, image, layer: 0, samples })
    }

    fn layer_attachment(&self, texture: Texture, level: i32, layer: i32) -> Result<Attachment> {
        self.shared.textures.live(texture)?;
        let (kind, layers) = match self.shared.textures[texture].kind() {
            Some(kind @ TextureKind::Volume) => (kind, max_texture_size(self.caps(), kind)),
            Some(kind @ TextureKind::Array) => (kind, max_array_layers(self.caps())),
            _ => {
                let reason = "the texture was not made by binding it to TEXTURE_3D or TEXTURE_2D_ARRAY";
                return Err(error!(INVALID_OPERATION, "{reason}; use framebuffer_texture_2d"));
            }
        };
        let level = check_level(self.caps(), kind, level)?;
        let layer: u32 = non_negative("layer", layer)?;
        ensure!(layer < layers, INVALID_VALUE, "layer is {layer}, but a {} has at most {layers}", kind.name());
        Ok(Attachment::Texture { texture, image: ImageId { face: 0, level }, layer, samples: 1 })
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
