//! Whether the bound framebuffer is complete, and the images that it then stands for.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::extensions::Extension;
use super::framebuffers::{Attachment, DEPTH, DEPTH_STENCIL, FramebufferObject, STENCIL, check_framebuffer_target};
use super::objects::Objects;
use super::{Context, Result};
use crate::gl;
use crate::gpu::{ColorAttachment, DepthStencilAttachment, Fill, ImageId, Images, Slot, Target};
use crate::lower::{gl_format, storage_format};
use crate::state::{Channels, Format, Framebuffer, MAX_DRAW_BUFFERS, Size, Texel};

/// A status other than `FRAMEBUFFER_COMPLETE`, and its reason.
type Incomplete = (u32, &'static str);

impl Attachment {
    fn image_id(self) -> ImageId {
        match self {
            Self::Renderbuffer(_) => ImageId::BASE,
            Self::Texture { target, level, .. } => ImageId { face: target.face(), level },
        }
    }
}

impl Objects {
    fn images(&self, attachment: Attachment) -> &Images {
        match attachment {
            Attachment::Renderbuffer(renderbuffer) => &self.renderbuffers[renderbuffer].images,
            Attachment::Texture { texture, .. } => &self.textures[texture].images,
        }
    }

    pub fn attached_image(&self, attachment: Attachment) -> Option<(Size, Format)> {
        self.images(attachment).get(attachment.image_id())
    }

    fn attached_slot(&self, attachment: Attachment) -> Option<&Slot> {
        self.images(attachment).stored(attachment.image_id())
    }

    /// An application's texture can be behind two handles.
    fn same_image(&self, a: Attachment, b: Attachment) -> bool {
        let place =
            |attachment| self.attached_slot(attachment).map(|slot| (&slot.storage.texture, slot.level, slot.layer));
        a == b || place(a).is_some_and(|a| Some(a) == place(b))
    }
}

impl Context {
    /// Whether the bound framebuffer can be drawn to: `FRAMEBUFFER_COMPLETE`, or the kind of its flaw.
    /// A refused draw says more.
    ///
    /// # Errors
    /// `INVALID_ENUM`, and 0, for a `target` other than `FRAMEBUFFER`.
    ///
    /// [WebGL 1.0, 5.14.6](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.6)
    #[doc(alias = "checkFramebufferStatus", alias = "glCheckFramebufferStatus")]
    pub fn check_framebuffer_status(&mut self, target: u32) -> u32 {
        if self.lost {
            return gl::FRAMEBUFFER_UNSUPPORTED;
        }
        self.call("checkFramebufferStatus", |ctx| {
            check_framebuffer_target(target)?;
            Ok(ctx.flaw().map_or(gl::FRAMEBUFFER_COMPLETE, |(status, _)| status))
        })
    }

    fn flaw(&self) -> Option<Incomplete> {
        self.find_flaw(&self.objects.framebuffers[self.state.framebuffer?]).err()
    }

    fn check_complete(&self) -> Result<()> {
        match self.flaw() {
            Some((status, why)) => Err(error!(INVALID_FRAMEBUFFER_OPERATION, "{why} ({})", gl::describe(status))),
            None => Ok(()),
        }
    }

    fn find_flaw(&self, framebuffer: &FramebufferObject) -> std::result::Result<(), Incomplete> {
        let points = &framebuffer.points;
        let mut sizes = ArrayVec::<Size, { DEPTH_STENCIL + 1 }>::new();
        let mut color_bytes = 0;
        for (point, attached) in points.iter().enumerate().filter_map(|(point, attached)| Some((point, (*attached)?))) {
            let (size, format) =
                self.check_attachment(point, attached).map_err(|why| (gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT, why))?;
            sizes.push(size);
            color_bytes += storage_format(format).target_pixel_byte_cost().unwrap_or(0);
        }
        let first = sizes
            .first()
            .ok_or((gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, "nothing is attached to the framebuffer"))?;
        if sizes.iter().any(|size| size != first) {
            return Err((gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS, "the framebuffer's attachments differ in size"));
        }

        let colors = || points[..DEPTH].iter().flatten().copied();
        let one_depth_stencil = match points[DEPTH..] {
            [Some(depth), Some(stencil), None] => !self.webgl() && depth == stencil,
            _ => points[DEPTH..].iter().flatten().count() <= 1,
        };
        let why = if !one_depth_stencil {
            "depth and stencil must be one image of a packed format, which WebGL wants on DEPTH_STENCIL_ATTACHMENT alone"
        } else if colors().enumerate().any(|(index, a)| colors().take(index).any(|b| self.objects.same_image(a, b))) {
            "one image is attached to the framebuffer twice"
        } else if color_bytes > self.gpu.device.caps.limits.max_color_attachment_bytes_per_sample {
            "the framebuffer's colour attachments are together wider than the device allows"
        } else {
            return Ok(());
        };
        Err((gl::FRAMEBUFFER_UNSUPPORTED, why))
    }

    fn check_attachment(
        &self,
        point: usize,
        attached: Attachment,
    ) -> std::result::Result<(Size, Format), &'static str> {
        let image = self.objects.attached_image(attached).filter(|(size, _)| !size.is_empty());
        let (size, format) = image.ok_or("an attachment of the framebuffer has no pixels")?;
        let (channels, gles) = (format.channels, !self.webgl());
        let fits = match point {
            DEPTH => channels == Channels::Depth || (gles && channels.has_depth()),
            STENCIL => channels == Channels::Stencil || (gles && channels.has_stencil()),
            DEPTH_STENCIL => channels == Channels::DepthStencil,
            _ => self.is_color_renderable(format),
        };
        if !fits {
            return Err("an attachment of the framebuffer has a format that cannot be drawn to at its point");
        }
        if let Attachment::Texture { texture, target, .. } = attached {
            let texture = &self.objects.textures[texture];
            if !gles && target.kind().faces() > 1 && texture.images.base().is_none() {
                return Err("a face of a cube map is attached, but its six faces are not alike");
            }
            let drawable = |slot: &Slot| {
                slot.storage.texture.usage().contains(wgpu::TextureUsages::RENDER_ATTACHMENT)
                    && gl_format(slot.format()).is_some()
            };
            if texture.imported && !self.objects.attached_slot(attached).is_some_and(drawable) {
                return Err(
                    "an imported texture is attached, but lacks RENDER_ATTACHMENT usage or a format that GL has",
                );
            }
        }
        Ok((size, format))
    }

    fn is_color_renderable(&self, format: Format) -> bool {
        format.compression.is_none()
            && matches!(format.channels, Channels::Rgb | Channels::Rgba | Channels::SrgbAlpha)
            && match format.texel {
                Texel::Half => self.extensions.has(Extension::ColorBufferHalfFloat),
                Texel::Float => self.extensions.has(Extension::ColorBufferFloat),
                _ => true,
            }
    }

    /// The bound framebuffer, if it is complete.
    #[inline]
    pub(super) fn target(&mut self) -> Result<&Arc<Target>> {
        self.settle();
        if self.resolved.target.is_none() {
            self.resolved.target = Some(match self.state.framebuffer {
                Some(framebuffer) => self.target_of(framebuffer)?,
                None => self.drawing_buffer.target(&mut self.gpu)?,
            });
        }
        Ok(self.resolved.target.as_ref().expect("it was set above"))
    }

    fn target_of(&mut self, framebuffer: Framebuffer) -> Result<Arc<Target>> {
        self.check_complete()?;
        let FramebufferObject { points, drawn, .. } = self.objects.framebuffers[framebuffer];
        let mut colors = ArrayVec::<_, MAX_DRAW_BUFFERS>::new();
        for (index, attached) in points[..DEPTH].iter().enumerate() {
            colors.push(attached.map(|attached| self.slot_of(attached)).transpose()?.map(|(slot, format)| {
                ColorAttachment { slot, has_alpha: format.channels.has_alpha(), drawn: drawn & 1 << index != 0 }
            }));
        }
        let attached = points[DEPTH..].iter().flatten().next();
        let depth_stencil = attached.map(|&attached| self.slot_of(attached)).transpose()?.map(|(slot, _)| {
            let has = |point: usize| points[point].or(points[DEPTH_STENCIL]).is_some();
            DepthStencilAttachment { slot, has_depth: has(DEPTH), has_stencil: has(STENCIL) }
        });
        let label = self.objects.framebuffers.label_mut(framebuffer);
        Ok(self.gpu.target(if label.is_empty() { "GL framebuffer" } else { label }, &colors, depth_stencil)?)
    }

    fn slot_of(&mut self, attached: Attachment) -> Result<(Slot, Format)> {
        let (_, format) = self.objects.attached_image(attached).expect("the framebuffer is complete");
        let images = match attached {
            Attachment::Renderbuffer(renderbuffer) => &mut self.objects.renderbuffers[renderbuffer].images,
            Attachment::Texture { texture, .. } => &mut self.objects.textures[texture].images,
        };
        Ok((images.slot(&mut self.gpu, attached.image_id(), Fill::Part)?, format))
    }

    /// What is attached to colour attachment 0 of the bound framebuffer object.
    pub(super) fn read_attachment(&self) -> Option<Attachment> {
        self.objects.framebuffers[self.state.framebuffer?].points[0]
    }

    /// The format of the image that reads and copies take their colours from.
    pub(super) fn color_source_format(&self) -> Result<Format> {
        self.check_complete()?;
        if self.state.framebuffer.is_none() {
            return Ok(self.drawing_buffer.color_format());
        }
        let image = self.read_attachment().and_then(|attached| self.objects.attached_image(attached));
        let (_, format) =
            image.ok_or_else(|| error!(INVALID_OPERATION, "the framebuffer has no COLOR_ATTACHMENT0 to read"))?;
        Ok(format)
    }

    /// The same for a query, which has another error for an incomplete framebuffer.
    pub(super) fn read_format(&self) -> Result<Format> {
        self.color_source_format().map_err(|error| error!(INVALID_OPERATION, "{}", error.reason()))
    }

    /// That image itself, once `color_source_format` has succeeded.
    pub(super) fn color_source(&mut self) -> Result<Slot> {
        match self.read_attachment() {
            Some(attached) => Ok(self.slot_of(attached)?.0),
            None => Ok(self.drawing_buffer.readable(&mut self.gpu)?),
        }
    }

    /// Red, green, blue, alpha, depth and stencil bits; all 0 for an incomplete framebuffer.
    pub(super) fn framebuffer_bits(&self) -> [i32; 6] {
        let [color, depth, stencil] = match self.state.framebuffer {
            None => {
                let depth_stencil = self.drawing_buffer.depth_stencil_format();
                [Some(self.drawing_buffer.color_format()), depth_stencil, depth_stencil]
            }
            Some(_) if self.flaw().is_some() => [None; 3],
            Some(framebuffer) => {
                let points = &self.objects.framebuffers[framebuffer].points;
                [points[0], points[DEPTH].or(points[DEPTH_STENCIL]), points[STENCIL].or(points[DEPTH_STENCIL])]
                    .map(|attached| Some(self.objects.attached_image(attached?)?.1))
            }
        }
        .map(|format| format.map(Format::bits).unwrap_or_default());
        [color[0], color[1], color[2], color[3], depth[4], stencil[5]]
    }
}
