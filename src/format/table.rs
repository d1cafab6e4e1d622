//! The table of formats. A format is one row; an unsized one resolves to a sized one at the door.

use wgpu::{AstcBlock, AstcChannel, TextureFormat as Stored};

use super::row::{Number, Row, Support};
use super::{Channels, Codec, Texel};
use crate::gl;
use crate::state::Extension;

#[rustfmt::skip]
pub(super) static UNCOMPRESSED: &[Row] = {
    use Channels::*;
    use Extension::{ColorBufferFloat, ColorBufferHalfFloat};
    use Support::{Always, Gles, GlesWith, Never, UnsizedWith, With, WithEither};
    use Texel::*;
    use gl::*;
    use gl::sized::*;
    const SR8: u32 = 0x8FBD;
    const SRG8: u32 = 0x8FBE;
    const FLOATS: Support = With(Extension::RenderFloat);
    const HALVES: Support = WithEither(Extension::RenderFloat, ColorBufferHalfFloat);
    &[
        Row::bytes(RGBA8_OES, Rgba, &[U8, Packed4444, Packed5551]).renders(Always, Gles).es3(&[U8], Always),
        Row::bytes(RGB8_OES, Rgb, &[U8, Packed565]).renders(Always, Gles).es3(&[U8], Always),
        Row::bytes(RGBA4, Rgba, &[Packed4444, U8, Packed5551]).renders(Always, Always).es3(&[Packed4444, U8], Always),
        Row::bytes(RGB5_A1, Rgba, &[Packed5551, U8, Packed4444]).renders(Always, Always).es3(&[Packed5551, U8, Reversed2101010], Always),
        Row::bytes(RGB565, Rgb, &[Packed565, U8]).renders(Always, Always).es3(&[Packed565, U8], Always),
        Row::bytes(BGRA8_EXT, Bgra, &[U8]).native(Stored::Bgra8Unorm).renders(Gles, Gles),
        Row::bytes(R8, Red, &[U8]).native(Stored::R8Unorm).renders(Gles, Gles).es3(&[U8], Always),
        Row::bytes(RG8, Rg, &[U8]).native(Stored::Rg8Unorm).renders(Gles, Gles).es3(&[U8], Always),
        Row::bytes(ALPHA8, Alpha, &[U8]).narrow(Stored::R8Unorm),
        Row::bytes(LUMINANCE8, Luminance, &[U8]).narrow(Stored::R8Unorm),
        Row::bytes(LUMINANCE8_ALPHA8, LuminanceAlpha, &[U8]).narrow(Stored::Rg8Unorm),
        Row::srgb(SRGB8_ALPHA8_EXT, SrgbAlpha).renders(Always, With(Extension::Srgb)).es3(&[U8], Always),
        Row::srgb(SRGB8, Srgb).es3(&[U8], Never),
        Row::added(SR8, Red, Number::Unorm, Stored::Rgba8UnormSrgb).es3(&[U8], Never).only_in_gles(),
        Row::added(SRG8, Rg, Number::Unorm, Stored::Rgba8UnormSrgb).es3(&[U8], Never).only_in_gles(),
        Row::added(RGB10_A2, Rgba, Number::Unorm, Stored::Rgb10a2Unorm).es3(&[Reversed2101010], Always),
        Row::added(R8_SNORM, Red, Number::Snorm, Stored::R8Snorm).es3(&[I8], Never),
        Row::added(RG8_SNORM, Rg, Number::Snorm, Stored::Rg8Snorm).es3(&[I8], Never),
        Row::added(RGB8_SNORM, Rgb, Number::Snorm, Stored::Rgba8Snorm).swizzled().es3(&[I8], Never),
        Row::added(RGBA8_SNORM, Rgba, Number::Snorm, Stored::Rgba8Snorm).es3(&[I8], Never),

        Row::halves(RGBA16F_EXT, Rgba).renders(With(ColorBufferHalfFloat), With(ColorBufferHalfFloat)).es3(&[Half, Float], HALVES),
        Row::halves(RGB16F_EXT, Rgb).renders(With(ColorBufferHalfFloat), With(ColorBufferHalfFloat)).es3(&[Half, Float], GlesWith(ColorBufferHalfFloat)),
        Row::halves(R16F, Red).native(Stored::R16Float).renders(Gles, Gles).es3(&[Half, Float], HALVES),
        Row::halves(RG16F, Rg).native(Stored::Rg16Float).renders(Gles, Gles).es3(&[Half, Float], HALVES),
        Row::halves(ALPHA16F, Alpha).narrow(Stored::R16Float),
        Row::halves(LUMINANCE16F, Luminance).narrow(Stored::R16Float),
        Row::halves(LUMINANCE_ALPHA16F, LuminanceAlpha).narrow(Stored::Rg16Float),
        Row::floats(RGBA32F_EXT, Rgba).by_name(Gles).renders(With(ColorBufferFloat), With(ColorBufferFloat)).es3(&[Float], FLOATS),
        // `CHROMIUM_color_buffer_float_rgba` lets OpenGL ES draw only to a texture that has the sized name, and so it is
        // under EGL. Programs that use the builder rely on drawing to unsized ones too.
        Row::floats(RGBA, Rgba).texture(Gles).renders(UnsizedWith(ColorBufferFloat), Never),
        Row::floats(RGB32F, Rgb).renders(UnsizedWith(ColorBufferFloat), Never).es3(&[Float], Never),
        Row::floats(R32F, Red).native(Stored::R32Float).renders(Gles, Never).es3(&[Float], FLOATS),
        Row::floats(RG32F, Rg).native(Stored::Rg32Float).renders(Gles, Never).es3(&[Float], FLOATS),
        Row::floats(ALPHA32F, Alpha).narrow(Stored::R32Float),
        Row::floats(LUMINANCE32F, Luminance).narrow(Stored::R32Float),
        Row::floats(LUMINANCE_ALPHA32F, LuminanceAlpha).narrow(Stored::Rg32Float),
        Row::added(R11F_G11F_B10F, Rgb, Number::Float, Stored::Rgba16Float).at_best(Stored::Rg11b10Ufloat).es3(&[Reversed101111F, Half, Float], FLOATS),
        Row::added(RGB9_E5, Rgb, Number::Float, Stored::Rgb9e5Ufloat).es3(&[Reversed5999, Half, Float], Never),

        Row::integers(R8UI, RedInteger, &[U8], Stored::R8Uint),
        Row::integers(R8I, RedInteger, &[I8], Stored::R8Sint),
        Row::integers(R16UI, RedInteger, &[U16], Stored::R16Uint),
        Row::integers(R16I, RedInteger, &[I16], Stored::R16Sint),
        Row::integers(R32UI, RedInteger, &[U32], Stored::R32Uint),
        Row::integers(R32I, RedInteger, &[I32], Stored::R32Sint),
        Row::integers(RG8UI, RgInteger, &[U8], Stored::Rg8Uint),
        Row::integers(RG8I, RgInteger, &[I8], Stored::Rg8Sint),
        Row::integers(RG16UI, RgInteger, &[U16], Stored::Rg16Uint),
        Row::integers(RG16I, RgInteger, &[I16], Stored::Rg16Sint),
        Row::integers(RG32UI, RgInteger, &[U32], Stored::Rg32Uint),
        Row::integers(RG32I, RgInteger, &[I32], Stored::Rg32Sint),
        Row::integers(RGBA8UI, RgbaInteger, &[U8], Stored::Rgba8Uint),
        Row::integers(RGBA8I, RgbaInteger, &[I8], Stored::Rgba8Sint),
        Row::integers(RGBA16UI, RgbaInteger, &[U16], Stored::Rgba16Uint),
        Row::integers(RGBA16I, RgbaInteger, &[I16], Stored::Rgba16Sint),
        Row::integers(RGBA32UI, RgbaInteger, &[U32], Stored::Rgba32Uint),
        Row::integers(RGBA32I, RgbaInteger, &[I32], Stored::Rgba32Sint),
        Row::integers(RGB8UI, RgbInteger, &[U8], Stored::Rgba8Uint),
        Row::integers(RGB8I, RgbInteger, &[I8], Stored::Rgba8Sint),
        Row::integers(RGB16UI, RgbInteger, &[U16], Stored::Rgba16Uint),
        Row::integers(RGB16I, RgbInteger, &[I16], Stored::Rgba16Sint),
        Row::integers(RGB32UI, RgbInteger, &[U32], Stored::Rgba32Uint),
        Row::integers(RGB32I, RgbInteger, &[I32], Stored::Rgba32Sint),
        Row::integers(RGB10_A2UI, RgbaInteger, &[Reversed2101010], Stored::Rgb10a2Uint),

        Row::depth(DEPTH_COMPONENT16, Depth, &[U16, U32], Stored::Depth16Unorm).renders(Always, Always).es3(&[U16, U32], Always),
        Row::depth(DEPTH_COMPONENT24_OES, Depth, &[U32, U16], Stored::Depth24Plus).renders(Always, Gles).es3(&[U32], Always),
        Row::added(DEPTH_COMPONENT32F, Depth, Number::Float, Stored::Depth32Float).swizzled().es3(&[Float], Always),
        Row::depth(DEPTH24_STENCIL8_OES, DepthStencil, &[Packed24And8], Stored::Depth24PlusStencil8).renders(Always, Gles).es3(&[Packed24And8], Always),
        Row::added(DEPTH32F_STENCIL8, DepthStencil, Number::Float, Stored::Depth24PlusStencil8).swizzled().at_best(Stored::Depth32FloatStencil8).es3(&[FloatAnd8], Always),
        Row::depth(STENCIL_INDEX8, Stencil, &[], Stored::Stencil8).texture(Never).renders(Always, Always),
    ]
};

#[rustfmt::skip]
pub(super) static COMPRESSED: &[Row] = {
    use Channels::{Rgb, Rgba, Srgb, SrgbAlpha};
    use Extension::{Atc, Bptc, Etc1, Etc2, Pvrtc, Rgtc, S3tc, S3tcSrgb};
    use gl::*;
    const fn rgtc(planes: usize, signed: bool) -> Codec { Codec::Rgtc { planes, signed } }
    const fn eac(planes: usize, signed: bool) -> Codec { Codec::Eac { planes, signed } }
    const fn pvrtc(bits: u32, alpha: bool) -> Codec { Codec::Pvrtc { bits, alpha } }
    /// What wgpu has no format for.
    const DECODED: Stored = Stored::Rgba8Unorm;
    &[
        Row::compressed(COMPRESSED_RGB_S3TC_DXT1_EXT, Rgb, Codec::Bc1Opaque, Stored::Bc1RgbaUnorm, S3tc),
        Row::compressed(COMPRESSED_RGBA_S3TC_DXT1_EXT, Rgba, Codec::Bc1, Stored::Bc1RgbaUnorm, S3tc),
        Row::compressed(COMPRESSED_RGBA_S3TC_DXT3_EXT, Rgba, Codec::Bc2, Stored::Bc2RgbaUnorm, S3tc),
        Row::compressed(COMPRESSED_RGBA_S3TC_DXT5_EXT, Rgba, Codec::Bc3, Stored::Bc3RgbaUnorm, S3tc),
        Row::compressed(COMPRESSED_SRGB_S3TC_DXT1_EXT, Srgb, Codec::Bc1Opaque, Stored::Bc1RgbaUnormSrgb, S3tcSrgb),
        Row::compressed(COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, SrgbAlpha, Codec::Bc1, Stored::Bc1RgbaUnormSrgb, S3tcSrgb),
        Row::compressed(COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, SrgbAlpha, Codec::Bc2, Stored::Bc2RgbaUnormSrgb, S3tcSrgb),
        Row::compressed(COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, SrgbAlpha, Codec::Bc3, Stored::Bc3RgbaUnormSrgb, S3tcSrgb),
        Row::compressed(COMPRESSED_RGB_ETC1_WEBGL, Rgb, Codec::Etc1, Stored::Etc2Rgb8Unorm, Etc1),
        Row::compressed(COMPRESSED_RED_RGTC1_EXT, Rgb, rgtc(1, false), Stored::Bc4RUnorm, Rgtc),
        Row::compressed(COMPRESSED_SIGNED_RED_RGTC1_EXT, Rgb, rgtc(1, true), Stored::Bc4RSnorm, Rgtc),
        Row::compressed(COMPRESSED_RED_GREEN_RGTC2_EXT, Rgb, rgtc(2, false), Stored::Bc5RgUnorm, Rgtc),
        Row::compressed(COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT, Rgb, rgtc(2, true), Stored::Bc5RgSnorm, Rgtc),
        Row::compressed(COMPRESSED_R11_EAC, Rgb, eac(1, false), Stored::EacR11Unorm, Etc2),
        Row::compressed(COMPRESSED_SIGNED_R11_EAC, Rgb, eac(1, true), Stored::EacR11Snorm, Etc2),
        Row::compressed(COMPRESSED_RG11_EAC, Rgb, eac(2, false), Stored::EacRg11Unorm, Etc2),
        Row::compressed(COMPRESSED_SIGNED_RG11_EAC, Rgb, eac(2, true), Stored::EacRg11Snorm, Etc2),
        Row::compressed(COMPRESSED_RGB8_ETC2, Rgb, Codec::Etc2, Stored::Etc2Rgb8Unorm, Etc2),
        Row::compressed(COMPRESSED_SRGB8_ETC2, Srgb, Codec::Etc2, Stored::Etc2Rgb8UnormSrgb, Etc2),
        Row::compressed(COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, Rgba, Codec::Etc2Punched, Stored::Etc2Rgb8A1Unorm, Etc2),
        Row::compressed(COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, SrgbAlpha, Codec::Etc2Punched, Stored::Etc2Rgb8A1UnormSrgb, Etc2),
        Row::compressed(COMPRESSED_RGBA8_ETC2_EAC, Rgba, Codec::Etc2Alpha, Stored::Etc2Rgba8Unorm, Etc2),
        Row::compressed(COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, SrgbAlpha, Codec::Etc2Alpha, Stored::Etc2Rgba8UnormSrgb, Etc2),
        Row::compressed(COMPRESSED_RGBA_BPTC_UNORM_EXT, Rgba, Codec::Bc7, Stored::Bc7RgbaUnorm, Bptc),
        Row::compressed(COMPRESSED_SRGB_ALPHA_BPTC_UNORM_EXT, SrgbAlpha, Codec::Bc7, Stored::Bc7RgbaUnormSrgb, Bptc),
        Row::compressed(COMPRESSED_RGB_BPTC_SIGNED_FLOAT_EXT, Rgb, Codec::Bc6 { signed: true }, Stored::Bc6hRgbFloat, Bptc),
        Row::compressed(COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT_EXT, Rgb, Codec::Bc6 { signed: false }, Stored::Bc6hRgbUfloat, Bptc),
        Row::compressed(COMPRESSED_RGB_PVRTC_4BPPV1_IMG, Rgb, pvrtc(4, false), DECODED, Pvrtc),
        Row::compressed(COMPRESSED_RGB_PVRTC_2BPPV1_IMG, Rgb, pvrtc(2, false), DECODED, Pvrtc),
        Row::compressed(COMPRESSED_RGBA_PVRTC_4BPPV1_IMG, Rgba, pvrtc(4, true), DECODED, Pvrtc),
        Row::compressed(COMPRESSED_RGBA_PVRTC_2BPPV1_IMG, Rgba, pvrtc(2, true), DECODED, Pvrtc),
        Row::compressed(COMPRESSED_RGB_ATC_WEBGL, Rgb, Codec::Atc, DECODED, Atc),
        Row::compressed(COMPRESSED_RGBA_ATC_EXPLICIT_ALPHA_WEBGL, Rgba, Codec::AtcExplicit, DECODED, Atc),
        Row::compressed(COMPRESSED_RGBA_ATC_INTERPOLATED_ALPHA_WEBGL, Rgba, Codec::AtcInterpolated, DECODED, Atc),
    ]
};

/// The linear formats, then the sRGB ones. The names of each run up in the order of their blocks.
#[rustfmt::skip]
pub(super) static ASTC: [Row; 28] = {
    use AstcBlock::*;
    const BLOCKS: [(AstcBlock, u32, u32); 14] = [
        (B4x4, 4, 4), (B5x4, 5, 4), (B5x5, 5, 5), (B6x5, 6, 5), (B6x6, 6, 6), (B8x5, 8, 5), (B8x6, 8, 6), (B8x8, 8, 8),
        (B10x5, 10, 5), (B10x6, 10, 6), (B10x8, 10, 8), (B10x10, 10, 10), (B12x10, 12, 10), (B12x12, 12, 12),
    ];
    const fn row(index: usize) -> Row {
        let (block, width, height) = BLOCKS[index % 14];
        let (first, channels, channel) = match index / 14 {
            0 => (gl::COMPRESSED_RGBA_ASTC_4x4_KHR, Channels::Rgba, AstcChannel::Unorm),
            _ => (gl::COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR, Channels::SrgbAlpha, AstcChannel::UnormSrgb),
        };
        let name = first + index as u32 % 14;
        Row::compressed(name, channels, Codec::Astc { width, height }, Stored::Astc { block, channel }, Extension::Astc)
    }
    let mut rows = [row(0); 28];
    let mut index = 1;
    while index < rows.len() {
        rows[index] = row(index);
        index += 1;
    }
    rows
};
