//! The formats of texture images and renderbuffers, as GL sees them.

use super::Size;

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

    /// Bytes of one pixel in the caller's memory.
    pub fn pixel_bytes(self, channels: Channels) -> usize {
        match self {
            Self::U8 => channels.count(),
            Self::Half => 2 * channels.count(),
            Self::Float => 4 * channels.count(),
            Self::Packed565 | Self::Packed4444 | Self::Packed5551 | Self::U16 => 2,
            Self::U32 | Self::Packed24And8 => 4,
        }
    }
}

gl_enum! {
    Compression {
        Dxt1 = COMPRESSED_RGB_S3TC_DXT1_EXT,
        Dxt1Alpha = COMPRESSED_RGBA_S3TC_DXT1_EXT,
        Dxt3 = COMPRESSED_RGBA_S3TC_DXT3_EXT,
        Dxt5 = COMPRESSED_RGBA_S3TC_DXT5_EXT,
        SrgbDxt1 = COMPRESSED_SRGB_S3TC_DXT1_EXT,
        SrgbDxt1Alpha = COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
        SrgbDxt3 = COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT,
        SrgbDxt5 = COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
        Etc1 = COMPRESSED_RGB_ETC1_WEBGL,
        Rgtc1 = COMPRESSED_RED_RGTC1_EXT,
        SignedRgtc1 = COMPRESSED_SIGNED_RED_RGTC1_EXT,
        Rgtc2 = COMPRESSED_RED_GREEN_RGTC2_EXT,
        SignedRgtc2 = COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT,
    }
}

impl Compression {
    pub fn channels(self) -> Channels {
        match self {
            Self::Dxt1 | Self::Etc1 => Channels::Rgb,
            Self::Rgtc1 | Self::SignedRgtc1 | Self::Rgtc2 | Self::SignedRgtc2 => Channels::Rgb,
            Self::Dxt1Alpha | Self::Dxt3 | Self::Dxt5 => Channels::Rgba,
            Self::SrgbDxt1 => Channels::Srgb,
            Self::SrgbDxt1Alpha | Self::SrgbDxt3 | Self::SrgbDxt5 => Channels::SrgbAlpha,
        }
    }

    pub fn is_rgtc(self) -> bool {
        matches!(self, Self::Rgtc1 | Self::SignedRgtc1 | Self::Rgtc2 | Self::SignedRgtc2)
    }

    /// Bytes of one block of 4 by 4 pixels.
    pub fn block_bytes(self) -> usize {
        match self {
            Self::Dxt3 | Self::Dxt5 | Self::SrgbDxt3 | Self::SrgbDxt5 | Self::Rgtc2 | Self::SignedRgtc2 => 16,
            _ => 8,
        }
    }

    pub fn image_bytes(self, size: Size) -> u64 {
        Size::new(size.width.div_ceil(4), size.height.div_ceil(4)).area() * self.block_bytes() as u64
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    pub channels: Channels,
    pub texel: Texel,
    /// How the data was compressed when it arrived.
    pub compression: Option<Compression>,
}

impl Format {
    pub const RGBA8: Self = Self::new(Channels::Rgba, Texel::U8);

    pub const fn new(channels: Channels, texel: Texel) -> Self {
        Self { channels, texel, compression: None }
    }

    pub fn compressed(compression: Compression) -> Self {
        // RGTC has signed values, and more than 8 bits of precision.
        let texel = if compression.is_rgtc() { Texel::Half } else { Texel::U8 };
        Self { channels: compression.channels(), texel, compression: Some(compression) }
    }

    /// Bytes of one pixel on the GPU, where every colour format has four channels.
    pub fn stored_bytes(self) -> usize {
        match (self.channels, self.texel) {
            (Channels::Stencil, _) => 1,
            (_, Texel::U16) => 2,
            (_, Texel::Half) => 8,
            (_, Texel::Float) => 16,
            _ => 4,
        }
    }

    /// The bits that are really stored: red, green, blue, alpha, depth, stencil.
    pub fn bits(self) -> [i32; 6] {
        let color = if self.channels.is_color() { 2 * self.stored_bytes() as i32 } else { 0 };
        let alpha = if self.channels.has_alpha() { color } else { 0 };
        let depth = match self.texel {
            _ if !self.channels.has_depth() => 0,
            Texel::U16 => 16,
            _ => 24,
        };
        [color, color, color, alpha, depth, if self.channels.has_stencil() { 8 } else { 0 }]
    }
}
