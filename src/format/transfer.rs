//! Pixels in the caller's memory: GL's `format` and `type`, and how rows lie.

use super::Swizzle;
use crate::state::{GlEnum, Rect, Result, Size};

gl_enum! {
    Channels {
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Rgb = RGB,
        Rgba = RGBA,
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
            Self::LuminanceAlpha => 2,
            Self::Rgb | Self::Srgb => 3,
            Self::Rgba | Self::SrgbAlpha => 4,
            _ => 1,
        }
    }

    /// Where each component of a pixel comes from in an RGBA colour.
    pub fn packing(self) -> Swizzle {
        match self {
            Self::Alpha => Swizzle::parse("a001"),
            Self::LuminanceAlpha => Swizzle::parse("ra01"),
            _ => Swizzle::RGBA,
        }
    }

    /// The RGBA colour that a sampler makes of a pixel's components.
    pub const fn unpacking(self) -> Swizzle {
        Swizzle::parse(match self {
            Self::Alpha => "000r",
            Self::Luminance | Self::Depth | Self::DepthStencil => "rrr1",
            Self::LuminanceAlpha => "rrrg",
            Self::Rgb | Self::Srgb => "rgb1",
            _ => "rgba",
        })
    }

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::Alpha | Self::LuminanceAlpha | Self::Rgba | Self::SrgbAlpha)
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
    pub row_bytes: u64,
    pub pitch: u64,
    pub rows: u64,
}

impl RowLayout {
    pub fn new(size: Size, pixel_bytes: usize, alignment: u32) -> Self {
        let row_bytes = u64::from(size.width) * pixel_bytes as u64;
        Self { row_bytes, pitch: row_bytes.next_multiple_of(alignment.into()), rows: size.height.into() }
    }

    /// The last row needs no padding.
    pub fn len(self) -> u64 {
        self.rows.checked_sub(1).map_or(0, |rows| rows.saturating_mul(self.pitch).saturating_add(self.row_bytes))
    }

    /// Puts row `y` of `inside` in its place in `out`, which is laid out for all of `wanted`.
    pub fn put(self, out: &mut [u8], wanted: Rect, inside: Rect, y: u32, row: &[u8]) {
        let left = inside.x.abs_diff(wanted.x) as usize * (row.len() / inside.size.width as usize);
        let start = (inside.y.abs_diff(wanted.y) + y) as usize * self.pitch as usize + left;
        out[start..][..row.len()].copy_from_slice(row);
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
