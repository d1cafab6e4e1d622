//! Reading colours and stencil values back.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use wgpu::TextureFormat;

use crate::context::scope::{Context, Scope};
use crate::format::{Channels, ElementType, RowLayout, Texel, Transfer};
use crate::gpu::{Gpu, ImageRead, Plane, Subresource};
use crate::state::{Extension, GlEnum, Rect, Result, RowStore, Size, parse_among};

/// A read that has passed every check but that of the room for it.
pub(crate) struct Read {
    pub image: Subresource,
    pub plane: Plane,
    /// It may reach outside the image.
    pub wanted: Rect,
}

impl Read {
    pub fn run(&self, gpu: &mut Gpu, store: RowStore, out: &mut [u8]) -> Result<()> {
        let layout = RowLayout::new(self.wanted.size, self.plane.texel_bytes(), store);
        layout.check(out.len())?;
        let Some(inside) = self.wanted.within(self.image.size()) else { return Ok(()) };
        Ok(ImageRead::now(gpu, &self.image, self.plane, inside, |y, row| layout.put(out, self.wanted, inside, y, row))?)
    }
}

impl Context {
    /// Reads a rectangle of the bound framebuffer into `out`, bottom row first, and waits for it. What
    /// lies outside the framebuffer leaves `out` as it is.
    ///
    /// `format` is `RGBA`; `ty` is `UNSIGNED_BYTE`, or `FLOAT` for a float framebuffer. `Gles2` also takes
    /// `BGRA_EXT`, and `RED` or `RG` for a framebuffer of that format.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `format` or `ty`, `INVALID_VALUE` for a negative size,
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer, `INVALID_OPERATION` if it cannot be read
    /// in that format, is a multisampled renderbuffer, or `out` is too short.
    ///
    /// [WebGL 1.0, 5.14.12](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.12)
    #[doc(alias = "readPixels", alias = "glReadPixels")]
    pub fn read_pixels(&mut self, x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, out: &mut [u8]) {
        self.call("readPixels", |ctx| {
            ctx.color_read([x, y, width, height], format, ty, None)?.run(ctx.gpu, ctx.state.pixel_store.pack, out)
        });
    }

    /// As [`read_pixels`](Self::read_pixels), into a typed array whose kind must fit `ty`. `None` is
    /// `INVALID_VALUE`.
    pub fn read_pixels_typed(
        &mut self,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        out: Option<(ElementType, &mut [u8])>,
    ) {
        self.call("readPixels", |ctx| {
            let (kind, out) = out.ok_or_else(|| error!(INVALID_VALUE, "no array was given"))?;
            ctx.color_read([x, y, width, height], format, ty, Some(kind))?.run(ctx.gpu, ctx.state.pixel_store.pack, out)
        });
    }

    /// Reads a rectangle of the bound framebuffer's stencil buffer into `out`, and waits for it.
    ///
    /// GL has no such call. There is a byte for each pixel, bottom row first as in
    /// [`read_pixels`](Self::read_pixels), with no padding between rows. What lies outside the framebuffer
    /// leaves `out` as it is. Of a multisampled buffer it reads sample 0. Both calls follow `READ_FRAMEBUFFER`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a negative size, `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer,
    /// `INVALID_OPERATION` if it has no stencil buffer or `out` is too short.
    pub fn read_stencil(&mut self, x: i32, y: i32, width: i32, height: i32, out: &mut [u8]) {
        self.call("readStencil", |ctx| {
            ctx.stencil_read(Rect { x, y, size: Size::parse(width, height)? })?.run(ctx.gpu, RowStore::TIGHT, out)
        });
    }
}

impl Scope<'_> {
    pub fn stencil_read(&mut self, wanted: Rect) -> Result<Read> {
        Ok(Read { image: self.stencil_source()?, plane: Plane::Stencil, wanted })
    }

    pub fn color_read(
        &mut self,
        [x, y, width, height]: [i32; 4],
        format: u32,
        ty: u32,
        kind: Option<ElementType>,
    ) -> Result<Read> {
        let api = self.api();
        let wanted = Rect { x, y, size: Size::parse(width, height)? };
        let stored = self.color_source_format()?;
        let channels = parse_among("format", format, |channels| match channels {
            Channels::Alpha | Channels::Rgb | Channels::Rgba => true,
            Channels::Red | Channels::Rg => api.has_promoted(),
            Channels::Bgra | Channels::Luminance | Channels::LuminanceAlpha => !api.webgl,
            _ => false,
        })?;
        let texel = parse_among("type", ty, |texel| match texel {
            Texel::U8 | Texel::Packed565 | Texel::Packed4444 | Texel::Packed5551 => true,
            Texel::Reversed4444 | Texel::Reversed1555 => !api.webgl,
            Texel::Half => api.has(Extension::ColorBufferHalfFloat),
            Texel::Float => api.renders_floats(),
            _ => false,
        })?;
        let plane = match (channels, texel) {
            (Channels::Rgba, Texel::U8) if !stored.is_float() => Plane::Color(TextureFormat::Rgba8Unorm),
            (Channels::Rgba, Texel::Float) if stored.is_float() => Plane::Color(TextureFormat::Rgba32Float),
            (Channels::Rgba, Texel::Half) if stored.texel() == Some(Texel::Half) => {
                Plane::Color(TextureFormat::Rgba16Float)
            }
            (Channels::Bgra, Texel::U8) if !stored.is_float() => Plane::Color(TextureFormat::Bgra8Unorm),
            (Channels::Bgra, Texel::Reversed4444 | Texel::Reversed1555) if !stored.is_float() => {
                Plane::PackedBgra(texel)
            }
            _ if stored.read_as() == (Transfer { channels, texel }) => Plane::Color(stored.plain().format),
            _ => {
                let usual = if stored.is_float() { Texel::Float } else { Texel::U8 };
                return Err(error!(INVALID_OPERATION, "this framebuffer is read as RGBA and {}", usual.name()));
            }
        };
        kind.map_or(Ok(()), |kind| kind.check(texel))?;
        Ok(Read { image: self.color_source()?, plane, wanted })
    }
}
