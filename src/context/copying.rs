//! Copies from the framebuffer into a texture.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use super::error::{parse_among, size_of};
use super::framebuffers::Attachment;
use super::texture_images::Destination;
use super::{Context, Result};
use crate::gpu::{Fill, ImageId, Slot};
use crate::state::{Channels, Format, GlEnum, Rect, Texel};

impl Context {
    /// Defines one image of the bound texture from a rectangle of the framebuffer. What lies outside the
    /// framebuffer becomes zeros.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d) and
    /// [`copy_tex_sub_image_2d`](Self::copy_tex_sub_image_2d).
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "copyTexImage2D", alias = "glCopyTexImage2D")]
    pub fn copy_tex_image_2d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        border: i32,
    ) {
        self.call("copyTexImage2D", |ctx| {
            let destination = ctx.destination(target, level)?;
            let channels = parse_among("internalformat", internal_format, |channels| ctx.knows_channels(channels))?;
            let size = size_of(width, height)?;
            ctx.check_image_size(destination, size, border)?;
            let source_texel = ctx.color_source_format()?.texel;
            let format = Format::new(channels, if source_texel.is_float() { source_texel } else { Texel::U8 });
            let source = ctx.copy_source(destination, format)?;
            ctx.define_image(destination, size, format)?;
            ctx.copy_pixels((&source, Rect { x, y, size }), destination, Rect::whole(size), channels)
        });
    }

    /// Overwrites a rectangle of one image of the bound texture from the framebuffer. What lies outside
    /// the framebuffer leaves the image as it is.
    ///
    /// # Errors
    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d). Also `INVALID_FRAMEBUFFER_OPERATION` for an incomplete
    /// framebuffer, and `INVALID_OPERATION` if it lacks a channel that the image has or, in WebGL, is that
    /// very image.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "copyTexSubImage2D", alias = "glCopyTexSubImage2D")]
    pub fn copy_tex_sub_image_2d(
        &mut self,
        target: u32,
        level: i32,
        x_offset: i32,
        y_offset: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    ) {
        self.call("copyTexSubImage2D", |ctx| {
            let (destination, size) = (ctx.destination(target, level)?, size_of(width, height)?);
            let (rect, format) = ctx.sub_image(destination, x_offset, y_offset, size)?;
            let source = ctx.copy_source(destination, format)?;
            ctx.copy_pixels((&source, Rect { x, y, size }), destination, rect, format.channels)
        });
    }

    /// The framebuffer's colours, if they may be copied into an image of `format`.
    fn copy_source(&mut self, destination: Destination, format: Format) -> Result<Slot> {
        let (from, to) = (self.color_source_format()?, format.channels);
        ensure!(
            to.is_color() && !to.is_srgb() && format.compression.is_none(),
            INVALID_OPERATION,
            "a depth, sRGB or compressed image cannot be copied to"
        );
        ensure!(
            from.channels.has_alpha() || !to.has_alpha(),
            INVALID_OPERATION,
            "the image is {}, but the framebuffer has no alpha",
            to.name()
        );
        ensure!(
            from.texel.is_float() == format.texel.is_float() && !from.channels.is_srgb(),
            INVALID_OPERATION,
            "a copy cannot convert between floats and fixed point, or from sRGB"
        );
        let onto_itself = matches!(self.read_attachment(), Some(Attachment::Texture { texture, target, level })
            if texture == destination.texture && destination.id == ImageId { face: target.face(), level });
        ensure!(!(onto_itself && self.webgl()), INVALID_OPERATION, "the image is also what the framebuffer reads");
        let source = self.color_source()?;
        // GLES lets the image be its own source.
        let stored = self.objects.textures[destination.texture].images.stored(destination.id);
        let place = |slot: &Slot| (slot.storage.texture.clone(), slot.level, slot.layer);
        if stored.map(place) == Some(place(&source)) {
            return Ok(self.gpu.snapshot("GL feedback copy", &source.storage)?.slot(source.level, source.layer));
        }
        Ok(source)
    }

    fn copy_pixels(
        &mut self,
        (source, from): (&Slot, Rect),
        destination: Destination,
        to: Rect,
        channels: Channels,
    ) -> Result<()> {
        let Some(inside) = from.within(source.size()) else { return Ok(()) };
        let to = Rect { x: to.x + (inside.x - from.x), y: to.y + (inside.y - from.y), size: inside.size };
        let images = &mut self.objects.textures[destination.texture].images;
        let whole = images.get(destination.id).is_some_and(|(size, _)| size == to.size);
        let slot = images.slot(&mut self.gpu, destination.id, if whole { Fill::Whole } else { Fill::Part })?;
        Ok(self.gpu.copy_converting((source, inside), (&slot, to), channels)?)
    }
}
