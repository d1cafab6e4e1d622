//! Pixels in the caller's memory: GL's `format` and `type`, and how rows lie.

use super::Swizzle;
use crate::state::{Api, GlEnum, Rect, Result, RowStore, Size};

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
        RedInteger = RED_INTEGER,
        RgInteger = RG_INTEGER,
        RgbInteger = RGB_INTEGER,
        RgbaInteger = RGBA_INTEGER,
        Depth = DEPTH_COMPONENT,
        DepthStencil = DEPTH_STENCIL,
        Stencil = STENCIL_INDEX8,
    }
}

impl Channels {
    /// Components of one pixel in the caller's memory.
    pub fn count(self) -> usize {
        match self {
            Self::LuminanceAlpha | Self::Rg | Self::RgInteger => 2,
            Self::Rgb | Self::Srgb | Self::RgbInteger => 3,
            Self::Rgba | Self::Bgra | Self::SrgbAlpha | Self::RgbaInteger => 4,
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
            Self::Red | Self::RedInteger => "r001",
            Self::Rg | Self::RgInteger => "rg01",
            Self::Rgb | Self::Srgb | Self::RgbInteger => "rgb1",
            Self::Bgra => "bgra",
            _ => "rgba",
        })
    }

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::Alpha | Self::LuminanceAlpha) || self.count() == 4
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

    pub fn is_integer(self) -> bool {
        matches!(self, Self::RedInteger | Self::RgInteger | Self::RgbInteger | Self::RgbaInteger)
    }

    /// The `format` of its pixels in ES 3.0, which has no names for sRGB ones.
    pub fn linear(self) -> Self {
        match self {
            Self::Srgb => Self::Rgb,
            Self::SrgbAlpha => Self::Rgba,
            other => other,
        }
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
        I8 = BYTE,
        I16 = SHORT,
        I32 = INT,
        HalfFloat = HALF_FLOAT,
        Reversed2101010 = UNSIGNED_INT_2_10_10_10_REV,
        Reversed101111F = UNSIGNED_INT_10F_11F_11F_REV,
        Reversed5999 = UNSIGNED_INT_5_9_9_9_REV,
        FloatAnd8 = FLOAT_32_UNSIGNED_INT_24_8_REV,
    }
}

impl Texel {
    pub fn is_float(self) -> bool {
        matches!(self.canonical(), Self::Half | Self::Float)
    }

    /// Half floats have two names, and the table of formats knows the first.
    pub fn canonical(self) -> Self {
        if self == Self::HalfFloat { Self::Half } else { self }
    }

    /// The name that this version has for it.
    pub fn spelled(self, api: Api) -> Self {
        if self == Self::Half && api.is_es3() { Self::HalfFloat } else { self }
    }

    /// The bytes of a component, or of a whole pixel if it is packed.
    pub fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 | Self::Half | Self::HalfFloat => 2,
            Self::Packed565 | Self::Packed4444 | Self::Packed5551 | Self::Reversed4444 | Self::Reversed1555 => 2,
            Self::FloatAnd8 => 8,
            _ => 4,
        }
    }

    fn is_packed(self) -> bool {
        !self.is_float() && !matches!(self, Self::U8 | Self::I8 | Self::U16 | Self::I16 | Self::U32 | Self::I32)
    }

    /// The bits of red, green, blue and alpha.
    pub fn component_bits(self) -> [u32; 4] {
        match self {
            Self::Reversed2101010 => [10, 10, 10, 2],
            Self::Reversed101111F => [11, 11, 10, 0],
            Self::Reversed5999 => [9, 9, 9, 0],
            _ => self.packed_bits().unwrap_or([8 * self.bytes() as u32; 4]),
        }
    }

    /// The same for a colour that is packed into 16 bits from the top down.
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
        self.texel.bytes() * if self.texel.is_packed() { 1 } else { self.channels.count() }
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
            Texel::I8 => Self::I8,
            Texel::I16 => Self::I16,
            Texel::I32 => Self::I32,
            Texel::Float => Self::F32,
            Texel::FloatAnd8 => return Err(error!(INVALID_OPERATION, "no typed array holds {}", texel.name())),
            _ if texel.bytes() == 4 => Self::U32,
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

    /// The same rows, so many rows further on.
    pub fn skipping(self, rows: u64) -> Self {
        Self { start: self.start_of(rows), ..self }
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
