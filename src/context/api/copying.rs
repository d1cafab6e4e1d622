//! Copies from the framebuffer into a texture.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use super::texture_images::{Destination, ImageName};
use crate::context::scope::{Context, Scope};
use crate::format::{Channels, Format, Number, Texel, Transfer};
use crate::gl;
use crate::gpu::{ImageInfo, Subresource};
use crate::object::Placed;
use crate::state::{Extent, GlEnum, Rect, Result, Size, parse_among};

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
            let api = ctx.api();
            let to = ctx.destination(ImageName::Flat(target, level))?;
            let named = Format::of_image_named(internal_format, api);
            let named = named.filter(|named| named.channels().is_color() || api.is_es3());
            let channels = match named {
                Some(named) => named.channels(),
                None => parse_among("internalformat", internal_format, |it: Channels| Format::knows_channels(it, api))?,
            };
            let size = Size::parse(width, height)?;
            ctx.check_image_size(to, Extent::flat(size), border)?;
            let from = ctx.color_source_format()?;
            let texel = from.read_as().texel;
            let texel = if texel.is_float() { texel } else { Texel::U8 };
            let format = named.map_or_else(|| Format::defined_by(Transfer { channels, texel }, api), Ok)?;
            if api.is_es3() {
                check_bits(from, format, named.is_some())?;
            }
            let placed = Placed::whole(to.id, ImageInfo::flat(size, format));
            let source = ctx.copy_source(to, placed)?;
            let texture = &mut ctx.shared.textures[to.texture];
            texture.define(ctx.gpu, to.id, placed.image, named.is_none())?;
            texture.copy(ctx.gpu, (&source, Rect { x, y, size }), placed)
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
        let name = ImageName::Flat(target, level);
        self.call("copyTexSubImage2D", |ctx| ctx.copy_to_part(name, [x_offset, y_offset, 0], [x, y, width, height]));
    }

    /// Overwrites a rectangle of one layer of the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY` from the framebuffer.
    ///
    /// # Errors
    /// As [`copy_tex_sub_image_2d`](Self::copy_tex_sub_image_2d).
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "copyTexSubImage3D", alias = "glCopyTexSubImage3D")]
    pub fn copy_tex_sub_image_3d(
        &mut self,
        target: u32,
        level: i32,
        x_offset: i32,
        y_offset: i32,
        z_offset: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    ) {
        let name = ImageName::Layered(target, level);
        self.call("copyTexSubImage3D", |ctx| {
            ctx.copy_to_part(name, [x_offset, y_offset, z_offset], [x, y, width, height])
        });
    }
}

/// OpenGL ES 3.0, section 3.8.5: a sized format has the framebuffer's bits, and an unsized one stands for at most 8.
fn check_bits(from: Format, to: Format, is_sized: bool) -> Result<()> {
    let mut pairs = from.nominal_bits().into_iter().zip(to.nominal_bits());
    ensure!(
        pairs.all(|(from, to)| from == 0 || to == 0 || from == to || (from < to && !is_sized)),
        INVALID_OPERATION,
        "the framebuffer is {}, and internalformat must have the same bits in each of its channels",
        gl::describe(from.name())
    );
    Ok(())
}

impl Scope<'_> {
    fn copy_to_part(&mut self, name: ImageName, offset: [i32; 3], [x, y, width, height]: [i32; 4]) -> Result<()> {
        let to = self.destination(name)?;
        let size = Size::parse(width, height)?;
        let placed = self.shared.textures[to.texture].place(to.id, offset, Extent::flat(size))?;
        let source = self.copy_source(to, placed)?;
        self.shared.textures[to.texture].copy(self.gpu, (&source, Rect { x, y, size }), placed)
    }

    /// The framebuffer's colours, if they may be copied to `placed`.
    fn copy_source(&mut self, destination: Destination, placed: Placed) -> Result<Subresource> {
        let from = self.color_source_format()?;
        let format = placed.image.format;
        let to = format.channels();
        let never = format.number() == Number::Snorm || format.name() == gl::RGB9_E5 || format.codec().is_some();
        ensure!(
            to.is_color() && !never && (self.api().is_es3() || !to.is_srgb()),
            INVALID_OPERATION,
            "an image of {} cannot be copied to",
            gl::describe(format.name())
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
            from.number() == format.number() && from.is_srgb() == format.is_srgb(),
            INVALID_OPERATION,
            "the framebuffer is {} and the image {}, but a copy keeps floats, fixed point, integers and sRGB apart",
            gl::describe(from.name()),
            gl::describe(format.name())
        );
        let source = self.color_source()?;
        ensure!(
            !self.api().webgl || !self.shared.textures[destination.texture].is_stored_in(placed, &source),
            INVALID_OPERATION,
            "the image is also what the framebuffer reads"
        );
        Ok(source)
    }
}
