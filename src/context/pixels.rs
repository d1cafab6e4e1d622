//! Pixels in the caller's memory: their layout, and their conversion to what the GPU stores.

use std::borrow::Cow;

use bytemuck::pod_read_unaligned as read;
use half::f16;

use super::error::{bad_enum, unknown_name};
use super::{Context, Result};
use crate::gl;
use crate::state::{Channels, Format, GlEnum, PixelStore, Size, Texel, clamp_unit};

/// The kind of a JavaScript typed array, for hosts of WebGL pages: WebGL demands that it fits the pixel type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ElementType {
    /// `Int8Array`.
    I8,
    /// `Uint8Array`.
    U8,
    /// `Uint8ClampedArray`.
    U8Clamped,
    /// `Int16Array`.
    I16,
    /// `Uint16Array`.
    U16,
    /// `Int32Array`.
    I32,
    /// `Uint32Array`.
    U32,
    /// `Float32Array`.
    F32,
    /// Any other view.
    Other,
}

impl ElementType {
    pub(super) fn check(self, texel: Texel) -> Result<()> {
        let needed = match texel {
            Texel::U8 => Self::U8,
            Texel::Float => Self::F32,
            Texel::U32 | Texel::Packed24And8 => Self::U32,
            _ => Self::U16,
        };
        let fits = self == needed || (self, needed) == (Self::U8Clamped, Self::U8);
        ensure!(fits, INVALID_OPERATION, "the array holds {self:?}, but {} needs {needed:?}", texel.name());
        Ok(())
    }
}

/// A picture of RGBA bytes with the top row first: what WebGL takes from an image or a canvas.
#[doc(alias = "TexImageSource", alias = "ImageData")]
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    pub(super) size: Size,
    rgba: &'a [u8],
    premultiplied: bool,
}

impl<'a> Image<'a> {
    /// A picture whose colours are not multiplied by their alpha.
    pub fn new(width: u32, height: u32, rgba: &'a [u8]) -> Self {
        Self { size: Size::new(width, height), rgba, premultiplied: false }
    }

    /// Says whether the colours are multiplied by their alpha already.
    #[must_use]
    pub fn premultiplied(self, premultiplied: bool) -> Self {
        Self { premultiplied, ..self }
    }
}

/// Rows of pixels in the caller's memory.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub row_bytes: u64,
    pub pitch: u64,
    rows: u64,
}

impl Layout {
    pub fn new(size: Size, pixel_bytes: usize, alignment: u32) -> Self {
        let row_bytes = u64::from(size.width) * pixel_bytes as u64;
        Self { row_bytes, pitch: row_bytes.next_multiple_of(alignment.into()), rows: size.height.into() }
    }

    /// The last row needs no padding.
    pub fn len(self) -> u64 {
        self.rows.checked_sub(1).map_or(0, |rows| rows.saturating_mul(self.pitch).saturating_add(self.row_bytes))
    }

    pub fn check(self, given: usize) -> Result<()> {
        let (needed, rows, pitch) = (self.len(), self.rows, self.pitch);
        ensure!(
            given as u64 >= needed,
            INVALID_OPERATION,
            "{given} bytes were given, but {rows} rows of {pitch} bytes with their alignment need {needed}"
        );
        Ok(())
    }
}

/// Pixels that have been checked to be all there.
pub(super) struct Pixels<'a> {
    bytes: &'a [u8],
    layout: Layout,
    format: Format,
    flip: bool,
    alpha: AlphaChange,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AlphaChange {
    None,
    Multiply,
    Divide,
}

impl<'a> Pixels<'a> {
    pub fn from_bytes(bytes: &'a [u8], size: Size, format: Format, store: &PixelStore) -> Result<Self> {
        let layout = Layout::new(size, format.texel.pixel_bytes(format.channels), store.unpack_alignment);
        layout.check(bytes.len())?;
        let alpha =
            if store.premultiply && format.channels.has_alpha() { AlphaChange::Multiply } else { AlphaChange::None };
        Ok(Self { bytes, layout, format, flip: store.flip_y, alpha })
    }

    pub fn from_image(image: Image<'a>, store: &PixelStore) -> Result<Self> {
        let layout = Layout::new(image.size, 4, 1);
        layout.check(image.rgba.len())?;
        let alpha = match (image.premultiplied, store.premultiply) {
            (false, true) => AlphaChange::Multiply,
            (true, false) => AlphaChange::Divide,
            _ => AlphaChange::None,
        };
        Ok(Self { bytes: image.rgba, layout, format: Format::RGBA8, flip: store.flip_y, alpha })
    }

    fn rows(&self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.layout.rows).map(|row| {
            let row = if self.flip { self.layout.rows - 1 - row } else { row };
            &self.bytes[(row * self.layout.pitch) as usize..][..self.layout.row_bytes as usize]
        })
    }

    fn pixels(&self) -> impl Iterator<Item = &'a [u8]> {
        self.rows().flat_map(|row| row.chunks_exact(self.format.texel.pixel_bytes(self.format.channels)))
    }

    /// Tightly packed texels for a colour image of format `to`.
    pub fn to_texels(&self, to: Format) -> Cow<'a, [u8]> {
        let from = self.format;
        let unchanged = from == to && self.alpha == AlphaChange::None;
        if unchanged && from.texel.pixel_bytes(from.channels) == to.stored_bytes() && from.channels.count() == 4 {
            return match !self.flip && self.layout.pitch == self.layout.row_bytes {
                true => Cow::Borrowed(&self.bytes[..self.layout.len() as usize]),
                false => Cow::Owned(self.rows().collect::<Vec<_>>().concat()),
            };
        }
        let count = self.layout.rows * self.layout.row_bytes / from.texel.pixel_bytes(from.channels) as u64;
        let mut texels = Vec::with_capacity(count as usize * to.stored_bytes());
        if unchanged && from.texel == Texel::U8 {
            self.pixels().for_each(|pixel| texels.extend_from_slice(&widen(from.channels, |i| pixel[i], 0, 255)));
        } else {
            self.pixels().for_each(|pixel| encode(self.alpha.apply(decode(pixel, from)), to, &mut texels));
        }
        Cow::Owned(texels)
    }

    /// Depth values, and stencil values if the format has them.
    pub fn to_depth_stencil(&self) -> (Vec<f32>, Option<Vec<u8>>) {
        let depth = |pixel: &[u8]| match self.format.texel {
            Texel::U16 => f32::from(read::<u16>(pixel)) / 65535.0,
            _ => (f64::from(read::<u32>(pixel) >> 8) / f64::from(0xFF_FFFF)) as f32,
        };
        let stencil = || self.pixels().map(|pixel| read::<u32>(pixel) as u8).collect();
        (self.pixels().map(depth).collect(), self.format.channels.has_stencil().then(stencil))
    }
}

impl AlphaChange {
    fn apply(self, [r, g, b, a]: [f32; 4]) -> [f32; 4] {
        match self {
            Self::Multiply => [r * a, g * a, b * a, a],
            Self::Divide if a > 0.0 => [r / a, g / a, b / a, a],
            _ => [r, g, b, a],
        }
    }
}

/// The RGBA value that a sampler gives for a pixel with these components.
#[inline]
fn widen<T: Copy>(channels: Channels, component: impl Fn(usize) -> T, zero: T, one: T) -> [T; 4] {
    let first = component(0);
    match channels {
        Channels::Alpha => [zero, zero, zero, first],
        Channels::Luminance => [first, first, first, one],
        Channels::LuminanceAlpha => [first, first, first, component(1)],
        Channels::Rgb | Channels::Srgb => [first, component(1), component(2), one],
        _ => [first, component(1), component(2), component(3)],
    }
}

/// The bits of red, green, blue and alpha in a packed type, from the top down.
fn packed_bits(texel: Texel) -> Option<[u32; 4]> {
    match texel {
        Texel::Packed565 => Some([5, 6, 5, 0]),
        Texel::Packed4444 => Some([4; 4]),
        Texel::Packed5551 => Some([5, 5, 5, 1]),
        _ => None,
    }
}

fn decode(pixel: &[u8], format: Format) -> [f32; 4] {
    let component = |index: usize| match (packed_bits(format.texel), format.texel) {
        (Some(bits), _) => {
            let (shift, max) = (bits[index + 1..].iter().sum::<u32>(), (1 << bits[index]) - 1);
            f32::from(read::<u16>(pixel) >> shift & max) / f32::from(max)
        }
        (_, Texel::Half) => f16::from_bits(read(&pixel[2 * index..][..2])).to_f32(),
        (_, Texel::Float) => read(&pixel[4 * index..][..4]),
        _ => f32::from(pixel[index]) / 255.0,
    };
    widen(format.channels, component, 0.0, 1.0)
}

/// Appends the texel that an image of `format` stores for a colour.
fn encode(color: [f32; 4], format: Format, texels: &mut Vec<u8>) {
    let kept = |index: usize| match (format.channels, index) {
        (Channels::Alpha, _) | (Channels::LuminanceAlpha, 1) => color[3],
        _ => color[index],
    };
    let bits = packed_bits(format.texel).unwrap_or([8; 4]);
    for (value, bits) in widen(format.channels, kept, 0.0, 1.0).into_iter().zip(bits) {
        match format.texel {
            Texel::Half => texels.extend_from_slice(&f16::from_f32(value).to_ne_bytes()),
            Texel::Float => texels.extend_from_slice(&value.to_ne_bytes()),
            _ => {
                let max = ((1 << bits.max(1)) - 1) as f32;
                texels.push(((clamp_unit(value) * max).round() * (255.0 / max)).round() as u8);
            }
        }
    }
}

impl Context {
    /// Sets how rows of pixels are aligned in the caller's memory (`PACK_ALIGNMENT`, `UNPACK_ALIGNMENT`)
    /// and, in WebGL, whether uploads are flipped or premultiplied.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname`, `INVALID_VALUE` for an alignment other than 1, 2, 4 or 8.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "pixelStorei", alias = "glPixelStorei")]
    pub fn pixel_storei(&mut self, pname: u32, value: i32) {
        self.call("pixelStorei", |ctx| {
            let alignment = || {
                ensure!(
                    matches!(value, 1 | 2 | 4 | 8),
                    INVALID_VALUE,
                    "the alignment is {value}, but must be 1, 2, 4 or 8"
                );
                Ok(value as u32)
            };
            let (webgl, store) = (ctx.webgl(), &mut ctx.state.pixel_store);
            match pname {
                gl::PACK_ALIGNMENT => store.pack_alignment = alignment()?,
                gl::UNPACK_ALIGNMENT => store.unpack_alignment = alignment()?,
                gl::UNPACK_FLIP_Y_WEBGL if webgl => store.flip_y = value != 0,
                gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL if webgl => store.premultiply = value != 0,
                gl::UNPACK_COLORSPACE_CONVERSION_WEBGL if webgl => match value as u32 {
                    conversion @ (gl::NONE | gl::BROWSER_DEFAULT_WEBGL) => store.colorspace_conversion = conversion,
                    other => return Err(bad_enum("param", other, "NONE or BROWSER_DEFAULT_WEBGL")),
                },
                _ => return Err(unknown_name(pname)),
            }
            Ok(())
        });
    }

    /// The length of an image in the caller's memory; `None` if the arguments describe none.
    pub(crate) fn pixel_bytes(&self, width: i32, height: i32, format: u32, ty: u32, pack: bool) -> Option<usize> {
        let size = Size::new(width.try_into().ok()?, height.try_into().ok()?);
        let store = &self.state.pixel_store;
        let alignment = if pack { store.pack_alignment } else { store.unpack_alignment };
        let len = Layout::new(size, Texel::from_gl(ty)?.pixel_bytes(Channels::from_gl(format)?), alignment).len();
        isize::try_from(len).ok().map(|len| len as usize)
    }
}
