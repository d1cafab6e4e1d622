//! Copies from the framebuffer into a texture.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use super::texture_images::Destination;
use crate::context::scope::{Context, Scope};
use crate::format::{Format, Texel, Transfer};
use crate::gpu::{ImageInfo, Subresource};
use crate::state::{GlEnum, Rect, Result, Size, parse_among};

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
            let named = Format::of_image_named(internal_format, ctx.api()).filter(|named| named.channels().is_color());
            let channels = match named {
                Some(named) => named.channels(),
                None => parse_among("internalformat", internal_format, |channels| ctx.knows_channels(channels))?,
            };
            let size = Size::parse(width, height)?;
            ctx.check_image_size(destination, size, border)?;
            let texel = ctx.color_source_format()?.texel().filter(|texel| texel.is_float()).unwrap_or(Texel::U8);
            let format = named.map_or_else(|| Format::defined_by(Transfer { channels, texel }, ctx.api()), Ok)?;
            let source = ctx.copy_source(destination, format)?;
            let texture = &mut ctx.shared.textures[destination.texture];
            texture.define(ctx.gpu, destination.id, ImageInfo::flat(size, format))?;
            texture.copy(ctx.gpu, (&source, Rect { x, y, size }), destination.id, Rect::whole(size))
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
            let destination = ctx.destination(target, level)?;
            let size = Size::parse(width, height)?;
            let (rect, image) =
                ctx.shared.textures[destination.texture].sub_image(destination.id, x_offset, y_offset, size)?;
            let source = ctx.copy_source(destination, image.format)?;
            ctx.shared.textures[destination.texture].copy(ctx.gpu, (&source, Rect { x, y, size }), destination.id, rect)
        });
    }
}

impl Scope<'_> {
    /// The framebuffer's colours, if they may be copied into an image of `format`.
    fn copy_source(&mut self, destination: Destination, format: Format) -> Result<Subresource> {
        let from = self.color_source_format()?;
        let to = format.channels();
        ensure!(
            to.is_color() && !to.is_srgb() && format.codec().is_none(),
            INVALID_OPERATION,
            "a depth, sRGB or compressed image cannot be copied to"
        );
        ensure!(
            from.channels().has_alpha() || !to.has_alpha(),
            INVALID_OPERATION,
            "the image is {}, but the framebuffer has no alpha",
            to.name()
        );
        ensure!(
            from.channels().colors() >= to.colors(),
            INVALID_OPERATION,
            "the image is {}, but the framebuffer is only {}",
            to.name(),
            from.channels().name()
        );
        ensure!(
            from.is_float() == format.is_float() && !from.channels().is_srgb(),
            INVALID_OPERATION,
            "a copy cannot convert between floats and fixed point, or from sRGB"
        );
        let attached = self.read_attachment();
        let onto_itself =
            attached.is_some_and(|at| at.texture() == Some(destination.texture) && at.image_id() == destination.id);
        ensure!(!(onto_itself && self.api().webgl), INVALID_OPERATION, "the image is also what the framebuffer reads");
        self.color_source()
    }
}
