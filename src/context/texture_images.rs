//! Defining texture images and writing pixels to them.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use super::error::{non_negative, parse, parse_among, size_of};
use super::extensions::Extension;
use super::pixels::Pixels;
use super::{Context, ElementType, Image, Result};
use crate::gl;
use crate::gpu::{Fill, ImageId};
use crate::state::{Channels, Format, GlEnum, ImageTarget, Rect, Size, Texel, Texture, TextureKind};

/// Where an upload's pixels come from.
#[derive(Clone, Copy)]
enum Source<'a> {
    Bytes { width: i32, height: i32, data: Option<(Option<ElementType>, &'a [u8])> },
    Picture(Option<Image<'a>>),
}

/// An image of the bound texture, which may not be defined yet.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    pub texture: Texture,
    pub kind: TextureKind,
    pub id: ImageId,
}

impl Source<'_> {
    fn size(self) -> Result<Size> {
        match self {
            Self::Bytes { width, height, .. } => size_of(width, height),
            Self::Picture(image) => Ok(image.ok_or_else(|| error!(INVALID_VALUE, "no image was given"))?.size),
        }
    }
}

impl Context {
    /// Defines one image of the bound texture. `pixels` has the bottom row first; with `None` the image
    /// is all zeros. Draws made before still see the old image.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `format` or `ty`. `INVALID_VALUE` for a `level` or a size
    /// out of range, or a `border` other than 0. `INVALID_OPERATION` with no texture bound, if
    /// `internal_format`, `format` and `ty` do not agree, or if `pixels` is too short. `OUT_OF_MEMORY`
    /// past the budget.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texImage2D", alias = "glTexImage2D")]
    pub fn tex_image_2d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let source = Source::Bytes { width, height, data: pixels.map(|bytes| (None, bytes)) };
        self.define_from(target, level, [internal_format, format, ty], border, source);
    }

    /// As [`tex_image_2d`](Self::tex_image_2d), from a typed array whose kind must fit `ty`.
    pub fn tex_image_2d_typed(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let source = Source::Bytes { width, height, data: pixels.map(|(kind, bytes)| (Some(kind), bytes)) };
        self.define_from(target, level, [internal_format, format, ty], border, source);
    }

    /// As [`tex_image_2d`](Self::tex_image_2d), from a picture that is converted to `format` and `ty`. Its
    /// top row becomes row 0 unless `UNPACK_FLIP_Y_WEBGL` is set. `None` is `INVALID_VALUE`.
    pub fn tex_image_2d_from(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        self.define_from(target, level, [internal_format, format, ty], 0, Source::Picture(image));
    }

    /// Overwrites a rectangle of one image of the bound texture. Draws made before still see the old pixels.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d). Also `INVALID_VALUE` if the rectangle does not lie within the
    /// image or `pixels` is `None`, and `INVALID_OPERATION` if the image has another format.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texSubImage2D", alias = "glTexSubImage2D")]
    pub fn tex_sub_image_2d(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let source = Source::Bytes { width, height, data: pixels.map(|bytes| (None, bytes)) };
        self.update_from(target, level, [x, y], [format, ty], source);
    }

    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d), from a typed array whose kind must fit `ty`.
    pub fn tex_sub_image_2d_typed(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let source = Source::Bytes { width, height, data: pixels.map(|(kind, bytes)| (Some(kind), bytes)) };
        self.update_from(target, level, [x, y], [format, ty], source);
    }

    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d), from a picture that is converted to `format` and `ty`.
    pub fn tex_sub_image_2d_from(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        self.update_from(target, level, [x, y], [format, ty], Source::Picture(image));
    }

    fn define_from(
        &mut self,
        target: u32,
        level: i32,
        [internal, format, ty]: [u32; 3],
        border: i32,
        source: Source<'_>,
    ) {
        self.call("texImage2D", |ctx| {
            let destination = ctx.destination(target, level)?;
            let known = Channels::from_gl(internal).is_some_and(|channels| ctx.knows_channels(channels));
            let parsed = ctx.parse_pixel_format(format, ty);
            ensure!(known || parsed.is_err(), INVALID_VALUE, "internalformat is {}, no format", gl::describe(internal));
            let size = source.size()?;
            let parsed = parsed?;
            ctx.check_image_size(destination, size, border)?;
            check_pixel_format(parsed)?;
            ensure!(
                internal == format,
                INVALID_OPERATION,
                "internalformat must equal format, {}",
                gl::describe(format)
            );
            if parsed.channels.has_depth() {
                let plain = destination.kind == TextureKind::Flat && level == 0;
                ensure!(plain, INVALID_OPERATION, "a depth texture must be level 0 of a TEXTURE_2D");
            }
            let pixels = ctx.pixels(source, size, parsed)?;
            ctx.define_image(destination, size, parsed)?;
            pixels.map_or(Ok(()), |pixels| ctx.write_pixels(destination, Rect::whole(size), parsed, &pixels))
        });
    }

    fn update_from(&mut self, target: u32, level: i32, [x, y]: [i32; 2], [format, ty]: [u32; 2], source: Source<'_>) {
        self.call("texSubImage2D", |ctx| {
            let destination = ctx.destination(target, level)?;
            let given = ctx.parse_pixel_format(format, ty)?;
            let size = source.size()?;
            check_pixel_format(given)?;
            let (rect, stored) = ctx.sub_image(destination, x, y, size)?;
            // GLES converts between the types that are stored alike.
            let convertible = !ctx.webgl()
                && (stored.channels, stored.compression) == (given.channels, None)
                && (stored.channels.has_depth() || stored.stored_bytes() == given.stored_bytes());
            ensure!(
                stored == given || convertible,
                INVALID_OPERATION,
                "the image was defined as {} and {}",
                stored.compression.map_or(stored.channels.name(), GlEnum::name),
                stored.texel.name()
            );
            match ctx.pixels(source, size, given)? {
                Some(pixels) => ctx.write_pixels(destination, rect, given, &pixels),
                None if ctx.webgl() => Err(error!(INVALID_VALUE, "no pixels were given")),
                None => Ok(()),
            }
        });
    }

    fn pixels<'a>(&self, source: Source<'a>, size: Size, format: Format) -> Result<Option<Pixels<'a>>> {
        let store = &self.state.pixel_store;
        let pixels = match source {
            Source::Bytes { data: Some((kind, bytes)), .. } => {
                kind.map_or(Ok(()), |kind| kind.check(format.texel))?;
                Pixels::from_bytes(bytes, size, format, store)?
            }
            Source::Picture(Some(image)) => Pixels::from_image(image, store)?,
            _ => return Ok(None),
        };
        let takes_depth = !self.webgl() && matches!(source, Source::Bytes { .. });
        ensure!(format.channels.is_color() || takes_depth, INVALID_OPERATION, "a depth texture can only be drawn to");
        Ok(Some(pixels))
    }

    fn write_pixels(
        &mut self,
        destination: Destination,
        rect: Rect,
        format: Format,
        pixels: &Pixels<'_>,
    ) -> Result<()> {
        let images = &mut self.objects.textures[destination.texture].images;
        if rect.size.is_empty() {
            Ok(())
        } else if format.channels.is_color() {
            Ok(images.write(&mut self.gpu, destination.id, rect, &pixels.to_texels(format))?)
        } else {
            let (slot, (depth, stencil)) =
                (images.slot(&mut self.gpu, destination.id, Fill::Part)?, pixels.to_depth_stencil());
            Ok(self.gpu.upload_depth(&slot, rect, &depth, stencil.as_deref())?)
        }
    }

    pub(super) fn destination(&self, target: u32, level: i32) -> Result<Destination> {
        let target: ImageTarget = parse("target", target)?;
        let kind = target.kind();
        let texture = self.definable_texture(kind)?;
        Ok(Destination { texture, kind, id: ImageId { face: target.face(), level: self.check_level(kind, level)? } })
    }

    pub(super) fn knows_channels(&self, channels: Channels) -> bool {
        match channels {
            Channels::Srgb | Channels::SrgbAlpha => self.extensions.has(Extension::Srgb),
            Channels::Depth | Channels::DepthStencil => self.extensions.has(Extension::DepthTexture),
            Channels::Stencil => false,
            _ => true,
        }
    }

    fn parse_pixel_format(&self, format: u32, ty: u32) -> Result<Format> {
        let channels = parse_among("format", format, |channels| self.knows_channels(channels))?;
        let texel = parse_among("type", ty, |texel| match texel {
            Texel::Half => self.extensions.has(Extension::TextureHalfFloat),
            Texel::Float => self.extensions.has(Extension::TextureFloat),
            Texel::U16 | Texel::U32 | Texel::Packed24And8 => self.extensions.has(Extension::DepthTexture),
            _ => true,
        })?;
        Ok(Format::new(channels, texel))
    }

    pub(super) fn check_image_size(&self, destination: Destination, size: Size, border: i32) -> Result<()> {
        let (Size { width, height }, level) = (size, destination.id.level);
        let max = self.max_texture_size(destination.kind) >> level;
        ensure!(width.max(height) <= max, INVALID_VALUE, "{width}x{height} is past the limit of level {level}, {max}");
        let square = destination.kind == TextureKind::Flat || width == height;
        ensure!(square, INVALID_VALUE, "the size is {width}x{height}, but a cube map's face must be square");
        ensure!(
            level == 0 || size.is_power_of_two() || !self.webgl(),
            INVALID_VALUE,
            "a mipmap's sides must be powers of two: {width}x{height}"
        );
        ensure!(border == 0, INVALID_VALUE, "border is {border}, but must be 0");
        Ok(())
    }

    /// The last step of a call that can still be refused, for the budget's sake.
    pub(super) fn define_image(&mut self, destination: Destination, size: Size, format: Format) -> Result<()> {
        let texture = &mut self.objects.textures[destination.texture];
        let bytes = texture.images.bytes_with(destination.id, (size, format));
        self.budget.check(&texture.charge, bytes)?;
        self.budget.set(&mut texture.charge, bytes);
        texture.images.define(&mut self.gpu, destination.id, size, format);
        Ok(())
    }

    /// A rectangle that lies within a defined image, and the image's format.
    pub(super) fn sub_image(&self, destination: Destination, x: i32, y: i32, size: Size) -> Result<(Rect, Format)> {
        let (left, bottom): (u32, u32) = (non_negative("xoffset", x)?, non_negative("yoffset", y)?);
        let image = self.objects.textures[destination.texture].images.get(destination.id);
        let (whole, format) =
            image.ok_or_else(|| error!(INVALID_OPERATION, "level {} is not defined", destination.id.level))?;
        ensure!(
            left.saturating_add(size.width) <= whole.width && bottom.saturating_add(size.height) <= whole.height,
            INVALID_VALUE,
            "{}x{} at ({x}, {y}) does not lie within the image of {}x{}",
            size.width,
            size.height,
            whole.width,
            whole.height
        );
        Ok((Rect { x, y, size }, format))
    }
}

fn check_pixel_format(Format { channels, texel, .. }: Format) -> Result<()> {
    let agree = match texel {
        Texel::U8 => channels.is_color(),
        Texel::Half | Texel::Float => channels.is_color() && !channels.is_srgb(),
        Texel::Packed565 => channels == Channels::Rgb,
        Texel::Packed4444 | Texel::Packed5551 => channels == Channels::Rgba,
        Texel::U16 | Texel::U32 => channels == Channels::Depth,
        Texel::Packed24And8 => channels == Channels::DepthStencil,
    };
    ensure!(agree, INVALID_OPERATION, "the format {} cannot have the type {}", channels.name(), texel.name());
    Ok(())
}
