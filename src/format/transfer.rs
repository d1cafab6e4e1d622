//! Pixels in the caller's memory: GL's `format` and `type`, and how rows lie.

use super::Swizzle;
use crate::state::{GlEnum, Rect, Result, RowStore, Size};

gl_enum! {
    Channels {
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Red = RED,
        Rg = RG,
        Rgb = RGB,
        Rgba = RGBA,
        Bgra = BGRA_EXT,
        Srgb = SRGB_EXT,
        SrgbAlpha = SRGB_ALPHA_EXT,
        Depth = DEPTH_COMPONENT,
        DepthStencil = DEPTH_STENCIL,
        Stencil = STENCIL_INDEX8,
    }
}

impl Channels {
    /// Components of one pixel in the caller's memory.
    pub fn count(self) -> usize {
        match self {
            Self::LuminanceAlpha | Self::Rg => 2,
            Self::Rgb | Self::Srgb => 3,
            Self::Rgba | Self::Bgra | Self::SrgbAlpha => 4,
            _ => 1,
        }
    }

    /// How many of red, green and blue it has. Luminance counts as red.
    pub fn colors(self) -> usize {
        if self.is_color() { self.count() - usize::from(self.has_alpha()) } else { 0 }
    }

    /// Where each component of a pixel comes from in an RGBA colour.
    pub fn packing(self) -> Swizzle {
        match self {
            Self::Alpha => Swizzle::parse("a001"),
            Self::LuminanceAlpha => Swizzle::parse("ra01"),
            Self::Bgra => Swizzle::parse("bgra"),
            _ => Swizzle::RGBA,
        }
    }

    /// The RGBA colour that a sampler makes of a pixel's components.
    pub const fn unpacking(self) -> Swizzle {
        Swizzle::parse(match self {
            Self::Alpha => "000r",
            Self::Luminance | Self::Depth | Self::DepthStencil => "rrr1",
            Self::LuminanceAlpha => "rrrg",
            Self::Red => "r001",
            Self::Rg => "rg01",
            Self::Rgb | Self::Srgb => "rgb1",
            Self::Bgra => "bgra",
            _ => "rgba",
        })
    }

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::Alpha | Self::LuminanceAlpha | Self::Rgba | Self::Bgra | Self::SrgbAlpha)
    }

    pub fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }

    pub fn is_color(self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    pub fn is_srgb(self) -> bool {
        matches!(self, Self::Srgb | Self::SrgbAlpha)
    }
}

gl_enum! {
    Texel {
        U8 = UNSIGNED_BYTE,
        Packed565 = UNSIGNED_SHORT_5_6_5,
        Packed4444 = UNSIGNED_SHORT_4_4_4_4,
        Packed5551 = UNSIGNED_SHORT_5_5_5_1,
        Reversed4444 = UNSIGNED_SHORT_4_4_4_4_REV_EXT,
        Reversed1555 = UNSIGNED_SHORT_1_5_5_5_REV_EXT,
        Half = HALF_FLOAT_OES,
        Float = FLOAT,
        U16 = UNSIGNED_SHORT,
        U32 = UNSIGNED_INT,
        Packed24And8 = UNSIGNED_INT_24_8_WEBGL,
    }
}

impl Texel {
    pub fn is_float(self) -> bool {
        matches!(self, Self::Half | Self::Float)
    }

    /// The bits of red, green, blue and alpha in a packed colour, from the top down.
    pub fn packed_bits(self) -> Option<[u32; 4]> {
        match self {
            Self::Packed565 => Some([5, 6, 5, 0]),
            Self::Packed4444 => Some([4; 4]),
            Self::Packed5551 => Some([5, 5, 5, 1]),
            _ => None,
        }
    }

    /// Four bytes as a pixel of a reversed type, whose first component has the lowest bits.
    pub fn pack_reversed(self, components: [u8; 4]) -> u16 {
        let bits = if self == Self::Reversed4444 { [4; 4] } else { [5, 5, 5, 1] };
        components.into_iter().zip(bits).rfold(0, |word, (value, bits)| {
            let max = (1 << bits) - 1;
            word << bits | ((u16::from(value) * max + 127) / 255)
        })
    }
}

/// GL's `format` and `type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Transfer {
    pub channels: Channels,
    pub texel: Texel,
}

impl Transfer {
    pub const RGBA8: Self = Self { channels: Channels::Rgba, texel: Texel::U8 };

    pub fn pixel_bytes(self) -> usize {
        match self.texel {
            Texel::U8 => self.channels.count(),
            Texel::Half => 2 * self.channels.count(),
            Texel::Float => 4 * self.channels.count(),
            Texel::Packed565 | Texel::Packed4444 | Texel::Packed5551 | Texel::U16 => 2,
            Texel::Reversed4444 | Texel::Reversed1555 => 2,
            Texel::U32 | Texel::Packed24And8 => 4,
        }
    }
}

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
    pub(crate) fn check(self, texel: Texel) -> Result<()> {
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

/// Rows of pixels in the caller's memory.
#[derive(Clone, Copy)]
pub(crate) struct RowLayout {
    /// The bytes before the first pixel.
    start: u64,
    pub row_bytes: u64,
    pub pitch: u64,
    pub rows: u64,
}

impl RowLayout {
    pub fn new(size: Size, pixel_bytes: usize, store: RowStore) -> Self {
        let bytes = |pixels: u32| u64::from(pixels) * pixel_bytes as u64;
        let row_length = if store.row_length == 0 { size.width } else { store.row_length };
        let pitch = bytes(row_length).next_multiple_of(store.alignment.into());
        let start = pitch.saturating_mul(store.skip_rows.into()).saturating_add(bytes(store.skip_pixels));
        Self { start, row_bytes: bytes(size.width), pitch, rows: size.height.into() }
    }

    pub fn start_of(self, row: u64) -> u64 {
        row.saturating_mul(self.pitch).saturating_add(self.start)
    }

    /// The last row needs no padding.
    pub fn len(self) -> u64 {
        if self.rows == 0 || self.row_bytes == 0 {
            return 0;
        }
        self.start_of(self.rows - 1).saturating_add(self.row_bytes)
    }

    /// Puts row `y` of `inside` in its place in `out`, which is laid out for all of `wanted`.
    pub fn put(self, out: &mut [u8], wanted: Rect, inside: Rect, y: u32, row: &[u8]) {
        let left = inside.x.abs_diff(wanted.x) as usize * (row.len() / inside.size.width as usize);
        let start = self.start_of((inside.y.abs_diff(wanted.y) + y).into()) as usize + left;
        out[start..][..row.len()].copy_from_slice(row);
    }

    pub fn check(self, given: usize) -> Result<()> {
        let Self { start, rows, pitch, .. } = self;
        let needed = self.len();
        ensure!(
            given as u64 >= needed,
            INVALID_OPERATION,
            "{given} bytes were given, but {rows} rows of {pitch} bytes with their alignment, from byte {start} on, need {needed}"
        );
        Ok(())
    }
}
