//! Defining texture images and writing pixels to them.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use crate::context::scope::{Context, Scope};
use crate::format::{Channels, ElementType, Format, Image, Pixels, Texel, Transfer};
use crate::gl;
use crate::gpu::{ImageId, ImageInfo};
use crate::object::{check_image_size, check_level};
use crate::state::{Extent, GlEnum, ImageTarget, Rect, Result, Size, Texture, TextureKind, parse, parse_among};

/// Where an upload's pixels come from.
#[derive(Clone, Copy)]
enum PixelSource<'a> {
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

impl PixelSource<'_> {
    fn size(self) -> Result<Size> {
        match self {
            Self::Bytes { width, height, .. } => Size::parse(width, height),
            Self::Picture(image) => Ok(image.ok_or_else(|| error!(INVALID_VALUE, "no image was given"))?.size()),
        }
    }
}

impl Context {
    /// Defines one image of the bound texture. `pixels` has the bottom row first; with `None` the image
    /// is all zeros. Draws made before still see the old image. In `Gles2`, `internal_format` may be sized.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `format` or `ty`. `INVALID_VALUE` for a `level` or a size
    /// out of range, or a `border` other than 0. `INVALID_OPERATION` with no texture bound, if
    /// `internal_format`, `format` and `ty` do not agree, if `pixels` is too short, or after
    /// [`tex_storage_2d`](Self::tex_storage_2d). `OUT_OF_MEMORY` past the budget.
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
        let source = PixelSource::Bytes { width, height, data: pixels.map(|bytes| (None, bytes)) };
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
        let source = PixelSource::Bytes { width, height, data: pixels.map(|(kind, bytes)| (Some(kind), bytes)) };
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
        self.define_from(target, level, [internal_format, format, ty], 0, PixelSource::Picture(image));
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
        let source = PixelSource::Bytes { width, height, data: pixels.map(|bytes| (None, bytes)) };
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
        let source = PixelSource::Bytes { width, height, data: pixels.map(|(kind, bytes)| (Some(kind), bytes)) };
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
        self.update_from(target, level, [x, y], [format, ty], PixelSource::Picture(image));
    }

    fn define_from(
        &mut self,
        target: u32,
        level: i32,
        [internal, format, ty]: [u32; 3],
        border: i32,
        source: PixelSource<'_>,
    ) {
        self.call("texImage2D", |ctx| {
            let destination = ctx.destination(target, level)?;
            let named = Format::of_image_named(internal, ctx.api());
            let known = named.is_some() || Channels::from_gl(internal).is_some_and(|each| ctx.knows_channels(each));
            let given = ctx.parse_transfer(format, ty);
            ensure!(known || given.is_err(), INVALID_VALUE, "internalformat is {}, no format", gl::describe(internal));
            let size = source.size()?;
            let given = given?;
            ctx.check_image_size(destination, size, border)?;
            let sized = named.map_or_else(|| Format::defined_by(given, ctx.api()), Ok)?;
            ensure!(
                named.map_or(internal == format, |named| named.is_defined_from(given, ctx.api())),
                INVALID_OPERATION,
                "internalformat must equal format, {}{}",
                gl::describe(format),
                if named.is_some() { ", or be a sized form of it that this type can fill" } else { "" }
            );
            if given.channels.has_depth() && ctx.api().webgl {
                let plain = destination.kind == TextureKind::Flat && level == 0;
                ensure!(plain, INVALID_OPERATION, "in WebGL a depth texture must be level 0 of a TEXTURE_2D");
            }
            let pixels = ctx.pixels(source, size, given)?;
            let texture = &mut ctx.shared.textures[destination.texture];
            texture.define(ctx.gpu, destination.id, ImageInfo::flat(size, sized))?;
            pixels.map_or(Ok(()), |pixels| texture.write(ctx.gpu, destination.id, Rect::whole(size), &pixels))
        });
    }

    fn update_from(
        &mut self,
        target: u32,
        level: i32,
        [x, y]: [i32; 2],
        [format, ty]: [u32; 2],
        source: PixelSource<'_>,
    ) {
        self.call("texSubImage2D", |ctx| {
            let destination = ctx.destination(target, level)?;
            let given = ctx.parse_transfer(format, ty)?;
            let size = source.size()?;
            Format::defined_by(given, ctx.api())?;
            let (rect, ImageInfo { format, .. }) =
                ctx.shared.textures[destination.texture].sub_image(destination.id, x, y, size)?;
            ensure!(
                format.takes(given, ctx.api()),
                INVALID_OPERATION,
                "the image was defined as {} and {}",
                format.channels().name(),
                format.texel().map_or("compressed", GlEnum::name)
            );
            match ctx.pixels(source, size, given)? {
                Some(pixels) => ctx.shared.textures[destination.texture].write(ctx.gpu, destination.id, rect, &pixels),
                None if ctx.api().webgl => Err(error!(INVALID_VALUE, "no pixels were given")),
                None => Ok(()),
            }
        });
    }
}

impl Scope<'_> {
    fn pixels<'a>(&self, source: PixelSource<'a>, size: Size, given: Transfer) -> Result<Option<Pixels<'a>>> {
        let store = &self.state.pixel_store;
        let pixels = match source {
            PixelSource::Bytes { data: Some((kind, bytes)), .. } => {
                kind.map_or(Ok(()), |kind| kind.check(given.texel))?;
                Pixels::from_bytes(bytes, Extent::flat(size), given, store)?
            }
            PixelSource::Picture(Some(image)) => Pixels::from_image(image, Extent::flat(size), given, store)?,
            _ => return Ok(None),
        };
        let takes_depth = !self.api().webgl && matches!(source, PixelSource::Bytes { .. });
        ensure!(given.channels.is_color() || takes_depth, INVALID_OPERATION, "a depth texture can only be drawn to");
        Ok(Some(pixels))
    }

    pub(super) fn destination(&self, target: u32, level: i32) -> Result<Destination> {
        let target: ImageTarget = parse("target", target)?;
        let kind = target.kind();
        let texture = self.bound_texture(kind)?;
        self.shared.textures[texture].check_writable()?;
        Ok(Destination {
            texture,
            kind,
            id: ImageId { face: target.face(), level: check_level(self.caps(), kind, level)? },
        })
    }

    pub(super) fn knows_channels(&self, channels: Channels) -> bool {
        Format::of_textures(self.api()).any(|format| format.channels() == channels && format.codec().is_none())
    }

    fn parse_transfer(&self, format: u32, ty: u32) -> Result<Transfer> {
        let knows_texel = |texel: Texel| Format::knows_texel(texel, self.api());
        let channels = parse_among("format", format, |channels| self.knows_channels(channels))?;
        Ok(Transfer { channels, texel: parse_among("type", ty, knows_texel)?.canonical() })
    }

    pub(super) fn check_image_size(&self, destination: Destination, size: Size, border: i32) -> Result<()> {
        check_image_size(self.caps(), self.api(), destination.kind, destination.id.level, size)?;
        ensure!(border == 0, INVALID_VALUE, "border is {border}, but must be 0");
        Ok(())
    }
}
