//! Reading colours and stencil values back.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use wgpu::TextureFormat;

use crate::context::scope::{Context, Scope};
use crate::format::{Channels, ElementType, Format, Number, RowLayout, Texel, Transfer};
use crate::gpu::{Gpu, ImageRead, Plane, Subresource};
use crate::state::{Api, BufferTarget, Extension, GlEnum, Rect, Result, RowStore, Size, non_negative, parse_among};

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
    /// `format` is `RGBA`; `ty` is `UNSIGNED_BYTE`, or `FLOAT` for a float framebuffer. Integers are read as
    /// `RGBA_INTEGER` with `INT` or `UNSIGNED_INT`. `IMPLEMENTATION_COLOR_READ_FORMAT` and `_TYPE` name the pair that needs
    /// no conversion, and OpenGL ES also takes `BGRA_EXT`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `format` or `ty`, `INVALID_VALUE` for a negative size,
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer, `INVALID_OPERATION` if it cannot be read
    /// in that format, is a multisampled renderbuffer, or `out` is too short, and while a `PIXEL_PACK_BUFFER` is bound.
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

    /// As [`read_pixels`](Self::read_pixels), into the bound `PIXEL_PACK_BUFFER` from `offset` on. It does not wait for
    /// the GPU if each row starts and ends on a multiple of 4 bytes.
    ///
    /// # Errors
    /// Also `INVALID_VALUE` for a negative `offset`. `INVALID_OPERATION` for one that is no multiple of the size of
    /// `ty`, and if the buffer is missing, mapped or too short.
    ///
    /// [WebGL 2.0, 3.7.10](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.10)
    #[doc(alias = "readPixels", alias = "glReadPixels")]
    pub fn read_pixels_to_buffer(
        &mut self,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        offset: i64,
    ) {
        self.call("readPixels", |ctx| {
            ctx.api().require_es3()?;
            let offset: u64 = non_negative("offset", offset)?;
            let read = ctx.any_color_read([x, y, width, height], format, ty, |texel| {
                let bytes = Transfer { channels: Channels::Red, texel }.pixel_bytes() as u64;
                ensure!(
                    offset.is_multiple_of(bytes),
                    INVALID_OPERATION,
                    "offset is {offset}, but must be a multiple of {bytes} for {}",
                    texel.name()
                );
                Ok(())
            })?;
            ctx.read_to_buffer(&read, offset)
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

    /// A read into the caller's memory.
    pub fn color_read(&mut self, rect: [i32; 4], format: u32, ty: u32, kind: Option<ElementType>) -> Result<Read> {
        ensure!(
            self.state.buffer(BufferTarget::PixelPack).is_none(),
            INVALID_OPERATION,
            "a PIXEL_PACK_BUFFER is bound; unbind it, or call read_pixels_to_buffer"
        );
        self.any_color_read(rect, format, ty, |texel| kind.map_or(Ok(()), |kind| kind.check(texel)))
    }

    fn read_to_buffer(&mut self, Read { image, plane, wanted }: &Read, offset: u64) -> Result<()> {
        let layout = RowLayout::new(wanted.size, plane.texel_bytes(), self.state.pixel_store.pack);
        let buffer = self.pixel_buffer(BufferTarget::PixelPack, offset, layout.len())?;
        let Some(inside) = wanted.within(image.size()) else { return Ok(()) };
        let bytes = |pixels: u32| u64::from(pixels) * plane.texel_bytes() as u64;
        let start = offset + layout.start_of(inside.y.abs_diff(wanted.y).into()) + bytes(inside.x.abs_diff(wanted.x));
        let row_bytes = bytes(inside.size.width);
        let buffer = &mut self.shared.buffers[buffer];
        if let Plane::Color(format) = *plane
            && layout.pitch >= row_bytes
            && [start, layout.pitch, row_bytes].iter().all(|bytes| bytes.is_multiple_of(4))
        {
            let (image, rect) = ImageRead::copyable_colors(self.gpu, image, format, inside)?;
            if buffer.write_image(self.gpu, &image, rect, start, layout.pitch)? {
                return Ok(());
            }
        }
        let mut rows = Vec::new();
        ImageRead::now(self.gpu, image, *plane, inside, |_, row| rows.extend_from_slice(row))?;
        let piece = if layout.pitch == row_bytes { rows.len() } else { row_bytes as usize };
        (0..)
            .zip(rows.chunks(piece))
            .try_for_each(|(row, bytes)| buffer.write(self.gpu, start + row * layout.pitch, bytes))
    }

    fn any_color_read(
        &mut self,
        [x, y, width, height]: [i32; 4],
        format: u32,
        ty: u32,
        check_texel: impl FnOnce(Texel) -> Result<()>,
    ) -> Result<Read> {
        let api = self.api();
        let wanted = Rect { x, y, size: Size::parse(width, height)? };
        let stored = self.color_source_format()?;
        let transfer = parse_transfer(api, format, ty)?;
        let plane = color_plane(stored, transfer)?;
        check_texel(transfer.texel)?;
        let RowStore { row_length, skip_pixels, .. } = self.state.pixel_store.pack;
        let row_length = if row_length == 0 { wanted.size.width } else { row_length };
        ensure!(
            !api.webgl || skip_pixels + wanted.size.width <= row_length,
            INVALID_OPERATION,
            "PACK_SKIP_PIXELS {skip_pixels} and the width {width} reach past a row of {row_length}; set PACK_ROW_LENGTH"
        );
        Ok(Read { image: self.color_source()?, plane, wanted })
    }
}

fn parse_transfer(api: Api, format: u32, ty: u32) -> Result<Transfer> {
    let channels = parse_among("format", format, |channels| match channels {
        Channels::Alpha | Channels::Rgb | Channels::Rgba => true,
        Channels::Red | Channels::Rg => api.has_promoted(),
        Channels::Bgra | Channels::Luminance | Channels::LuminanceAlpha => !api.webgl,
        _ => channels.is_integer() && api.is_es3(),
    })?;
    let texel = parse_among("type", ty, |texel| match texel {
        Texel::U8 | Texel::Packed565 | Texel::Packed4444 | Texel::Packed5551 => true,
        Texel::Reversed4444 | Texel::Reversed1555 => !api.webgl,
        Texel::Half => api.has(Extension::ColorBufferHalfFloat) && !(api.webgl && api.is_es3()),
        Texel::Float => api.is_es3() || api.renders_floats(),
        Texel::Packed24And8 | Texel::FloatAnd8 => false,
        _ => api.is_es3(),
    })?;
    Ok(Transfer { channels, texel: texel.canonical() })
}

/// What the GPU hands over when an image of the format `stored` is read as `transfer`, if it can be.
fn color_plane(stored: Format, transfer: Transfer) -> Result<Plane> {
    let (channels, texel, usual) = match stored.number() {
        Number::Float => (Channels::Rgba, Texel::Float, TextureFormat::Rgba32Float),
        Number::Int => (Channels::RgbaInteger, Texel::I32, TextureFormat::Rgba32Sint),
        Number::Uint => (Channels::RgbaInteger, Texel::U32, TextureFormat::Rgba32Uint),
        Number::Unorm | Number::Snorm => (Channels::Rgba, Texel::U8, TextureFormat::Rgba8Unorm),
    };
    Ok(match (transfer.channels, transfer.texel) {
        given if given == (channels, texel) => Plane::Color(usual),
        (Channels::Rgba, Texel::Half) if stored.texel() == Some(Texel::Half) => {
            Plane::Color(TextureFormat::Rgba16Float)
        }
        (Channels::Bgra, Texel::U8) if texel == Texel::U8 => Plane::Color(TextureFormat::Bgra8Unorm),
        (Channels::Bgra, Texel::Reversed4444 | Texel::Reversed1555) if texel == Texel::U8 => {
            Plane::PackedBgra(transfer.texel)
        }
        _ if transfer == stored.read_as() => Plane::Color(stored.plain().format),
        _ => {
            return Err(error!(
                INVALID_OPERATION,
                "this framebuffer is read as {} and {}",
                channels.name(),
                texel.name()
            ));
        }
    })
}
