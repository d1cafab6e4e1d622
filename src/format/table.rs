//! The table of formats. A format is one row; an unsized one resolves to a sized one at the door.

use wgpu::TextureFormat as Stored;

use super::blocks::Codec;
use super::{Channels, Swizzle, Texel, Transfer};
use crate::gl;
use crate::state::{Api, Extension, GlEnum, Result};

/// Where a format can do something.
#[derive(Clone, Copy, Debug)]
enum Support {
    Never,
    Always,
    /// In OpenGL ES, and not in WebGL.
    Gles,
    With(Extension),
    OutsideEglWith(Extension),
}

impl Support {
    #[inline]
    fn holds(self, api: Api) -> bool {
        match self {
            Self::Never => false,
            Self::Always => true,
            Self::Gles => !api.webgl,
            Self::With(extension) => api.has(extension),
            Self::OutsideEglWith(extension) => !api.egl && api.has(extension),
        }
    }
}

/// How the GPU holds an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Encoding {
    pub format: Stored,
    /// What makes GL's RGBA of a stored texel.
    pub swizzle: Swizzle,
}

impl Encoding {
    pub const fn plain(format: Stored) -> Self {
        Self { format, swizzle: Swizzle::RGBA }
    }
}

#[derive(Clone, Copy, Debug)]
struct Row {
    /// The sized name, or the unsized one where that makes a difference.
    name: u32,
    channels: Channels,
    /// The types that upload it, with `channels` as their format. An unsized call with the first defines it.
    types: &'static [Texel],
    texture: Support,
    /// Where `texImage2D` takes the sized name.
    by_name: Support,
    renderbuffer: Support,
    renders: Support,
    filters: Support,
    blends: Support,
    /// The smallest storage. A compressed one needs a feature of the device.
    compact: Encoding,
    /// Storage that every device has, and that an application can sample as it is.
    plain: Encoding,
    codec: Option<Codec>,
}

impl Row {
    const fn new(name: u32, channels: Channels, types: &'static [Texel], stored: Stored) -> Self {
        let encoding = Encoding::plain(stored);
        Self {
            name,
            channels,
            types,
            texture: Support::Always,
            by_name: Support::Never,
            renderbuffer: Support::Never,
            renders: Support::Never,
            filters: Support::Always,
            blends: Support::Always,
            compact: encoding,
            plain: encoding,
            codec: None,
        }
    }

    const fn bytes(name: u32, channels: Channels, types: &'static [Texel]) -> Self {
        Self::new(name, channels, types, Stored::Rgba8Unorm).by_name(Support::Gles)
    }

    const fn srgb(name: u32, channels: Channels) -> Self {
        Self::new(name, channels, &[Texel::U8], Stored::Rgba8UnormSrgb).texture(Support::With(Extension::Srgb))
    }

    const fn halves(name: u32, channels: Channels) -> Self {
        Self {
            texture: Support::With(Extension::TextureHalfFloat),
            filters: Support::With(Extension::TextureHalfFloatLinear),
            ..Self::new(name, channels, &[Texel::Half], Stored::Rgba16Float)
        }
    }

    const fn floats(name: u32, channels: Channels) -> Self {
        Self {
            texture: Support::With(Extension::TextureFloat),
            filters: Support::With(Extension::TextureFloatLinear),
            blends: Support::With(Extension::FloatBlend),
            ..Self::new(name, channels, &[Texel::Float], Stored::Rgba32Float)
        }
    }

    const fn depth(name: u32, channels: Channels, types: &'static [Texel], stored: Stored) -> Self {
        let encoding = Encoding { format: stored, swizzle: channels.unpacking() };
        Self {
            texture: Support::With(Extension::DepthTexture),
            by_name: Support::Gles,
            compact: encoding,
            plain: encoding,
            ..Self::new(name, channels, types, stored)
        }
    }

    const fn compressed(name: u32, channels: Channels, codec: Codec, stored: Stored, extension: Extension) -> Self {
        let decoded = match (codec, channels) {
            (Codec::Rgtc { .. }, _) => Stored::Rgba16Float,
            (_, Channels::Srgb | Channels::SrgbAlpha) => Stored::Rgba8UnormSrgb,
            _ => Stored::Rgba8Unorm,
        };
        let swizzle = if matches!(codec, Codec::Bc1Opaque) { channels.unpacking() } else { Swizzle::RGBA };
        Self {
            texture: Support::With(extension),
            compact: Encoding { format: stored, swizzle },
            codec: Some(codec),
            ..Self::new(name, channels, &[], decoded)
        }
    }

    const fn texture(self, texture: Support) -> Self {
        Self { texture, ..self }
    }

    const fn by_name(self, by_name: Support) -> Self {
        Self { by_name, ..self }
    }

    /// One that only OpenGL ES has, and that wgpu has as it is.
    const fn native(self, stored: Stored) -> Self {
        let encoding = Encoding::plain(stored);
        Self { texture: Support::Gles, compact: encoding, plain: encoding, ..self }
    }

    const fn renders(self, renders: Support, renderbuffer: Support) -> Self {
        Self { renders, renderbuffer, ..self }
    }

    /// Stored with only the channels that it has.
    const fn narrow(self, format: Stored) -> Self {
        Self { compact: Encoding { format, swizzle: self.channels.unpacking() }, ..self }
    }
}

#[rustfmt::skip]
static TABLE: &[Row] = {
    use Channels::*;
    use Extension::{ColorBufferFloat, ColorBufferHalfFloat, Etc1, Rgtc, S3tc, S3tcSrgb};
    use Support::{Always, Gles, Never, OutsideEglWith, With};
    use Texel::{Packed24And8, Packed565, Packed4444, Packed5551, U8, U16, U32};
    use gl::*;
    use gl::sized::*;
    const fn rgtc(planes: usize, signed: bool) -> Codec { Codec::Rgtc { planes, signed } }
    &[
        Row::bytes(RGBA8_OES, Rgba, &[U8, Packed4444, Packed5551]).renders(Always, Gles),
        Row::bytes(RGB8_OES, Rgb, &[U8, Packed565]).renders(Always, Gles),
        Row::bytes(RGBA4, Rgba, &[Packed4444, U8, Packed5551]).renders(Always, Always),
        Row::bytes(RGB5_A1, Rgba, &[Packed5551, U8, Packed4444]).renders(Always, Always),
        Row::bytes(RGB565, Rgb, &[Packed565, U8]).renders(Always, Always),
        Row::bytes(BGRA8_EXT, Bgra, &[U8]).native(Stored::Bgra8Unorm).renders(Gles, Gles),
        Row::bytes(R8, Red, &[U8]).native(Stored::R8Unorm).renders(Gles, Gles),
        Row::bytes(RG8, Rg, &[U8]).native(Stored::Rg8Unorm).renders(Gles, Gles),
        Row::bytes(ALPHA8, Alpha, &[U8]).narrow(Stored::R8Unorm),
        Row::bytes(LUMINANCE8, Luminance, &[U8]).narrow(Stored::R8Unorm),
        Row::bytes(LUMINANCE8_ALPHA8, LuminanceAlpha, &[U8]).narrow(Stored::Rg8Unorm),
        Row::srgb(SRGB8_ALPHA8_EXT, SrgbAlpha).renders(Always, With(Extension::Srgb)),
        Row::srgb(SRGB8, Srgb),
        Row::halves(RGBA16F_EXT, Rgba).renders(With(ColorBufferHalfFloat), With(ColorBufferHalfFloat)),
        Row::halves(RGB16F_EXT, Rgb).renders(With(ColorBufferHalfFloat), With(ColorBufferHalfFloat)),
        Row::halves(R16F, Red).native(Stored::R16Float).renders(Gles, Gles),
        Row::halves(RG16F, Rg).native(Stored::Rg16Float).renders(Gles, Gles),
        Row::halves(ALPHA16F, Alpha).narrow(Stored::R16Float),
        Row::halves(LUMINANCE16F, Luminance).narrow(Stored::R16Float),
        Row::halves(LUMINANCE_ALPHA16F, LuminanceAlpha).narrow(Stored::Rg16Float),
        Row::floats(RGBA32F_EXT, Rgba).by_name(Gles).renders(With(ColorBufferFloat), With(ColorBufferFloat)),
        // `CHROMIUM_color_buffer_float_rgba` lets OpenGL ES draw only to a texture that has the sized name, and so it is
        // under EGL. Programs that use the builder rely on drawing to unsized ones too.
        Row::floats(RGBA, Rgba).texture(Gles).renders(OutsideEglWith(ColorBufferFloat), Never),
        Row::floats(RGB32F, Rgb).renders(OutsideEglWith(ColorBufferFloat), Never),
        Row::floats(R32F, Red).native(Stored::R32Float).renders(Gles, Never),
        Row::floats(RG32F, Rg).native(Stored::Rg32Float).renders(Gles, Never),
        Row::floats(ALPHA32F, Alpha).narrow(Stored::R32Float),
        Row::floats(LUMINANCE32F, Luminance).narrow(Stored::R32Float),
        Row::floats(LUMINANCE_ALPHA32F, LuminanceAlpha).narrow(Stored::Rg32Float),
        Row::depth(DEPTH_COMPONENT16, Depth, &[U16, U32], Stored::Depth16Unorm).renders(Always, Always),
        Row::depth(DEPTH_COMPONENT24_OES, Depth, &[U32, U16], Stored::Depth24Plus).renders(Always, Gles),
        Row::depth(DEPTH24_STENCIL8_OES, DepthStencil, &[Packed24And8], Stored::Depth24PlusStencil8).renders(Always, Gles),
        Row::depth(STENCIL_INDEX8, Stencil, &[], Stored::Stencil8).texture(Never).renders(Always, Always),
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
    ]
};

/// A sized format.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Format(&'static Row);

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Format {}

impl Format {
    fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(Self)
    }

    /// For a name that the library itself chooses.
    pub fn named(name: u32) -> Self {
        Self::all().find(|format| format.name() == name).expect("the table has the format")
    }

    /// The format that an unsized call defines with this `format` and `type`.
    pub fn defined_by(Transfer { channels, texel }: Transfer, api: Api) -> Result<Self> {
        let fitting = Self::all().filter(|format| format.channels() == channels && format.texel() == Some(texel));
        let format = fitting.filter(|format| format.is_sized() || !api.webgl).min_by_key(|format| format.is_sized());
        format.ok_or_else(|| {
            error!(INVALID_OPERATION, "the format {} cannot have the type {}", channels.name(), texel.name())
        })
    }

    /// The format that `texImage2D` defines with this sized `internalformat`, if it takes the name.
    pub fn of_image_named(name: u32, api: Api) -> Option<Self> {
        let name = if name == gl::sized::LUMINANCE4_ALPHA4 { gl::sized::LUMINANCE8_ALPHA8 } else { name };
        Self::of_textures(api).find(|format| format.name() == name && format.0.by_name.holds(api))
    }

    /// The same for `texStorage2D`, whose `DEPTH_COMPONENT32_OES` only stands for depth from `UNSIGNED_INT`.
    pub fn of_storage_named(name: u32, api: Api) -> Option<Self> {
        let name = if name == gl::sized::DEPTH_COMPONENT32 { gl::DEPTH_COMPONENT24_OES } else { name };
        Self::of_textures(api).find(|format| format.name() == name && format.is_sized())
    }

    /// The format that is stored so without a swizzle, if GL has one. The order of red and blue does not count.
    pub fn stored_as(stored: Stored) -> Option<Self> {
        let in_order = match stored {
            Stored::Bgra8Unorm => Stored::Rgba8Unorm,
            Stored::Bgra8UnormSrgb => Stored::Rgba8UnormSrgb,
            other => other,
        };
        Self::all().find(|format| format.compact() == Encoding::plain(in_order) && format.codec().is_none())
    }

    /// The formats that a texture can have.
    pub fn of_textures(api: Api) -> impl Iterator<Item = Self> {
        Self::all().filter(move |format| format.0.texture.holds(api))
    }

    /// The formats that a renderbuffer can have under their sized names.
    pub fn of_renderbuffers(api: Api) -> impl Iterator<Item = Self> {
        Self::all().filter(move |format| format.0.renderbuffer.holds(api))
    }

    pub fn name(self) -> u32 {
        self.0.name
    }

    fn is_sized(self) -> bool {
        self.name() != self.channels().to_gl()
    }

    pub fn channels(self) -> Channels {
        self.0.channels
    }

    /// The type that defines it; none for a compressed format.
    pub fn texel(self) -> Option<Texel> {
        self.0.types.first().copied()
    }

    pub fn is_float(self) -> bool {
        self.texel().is_some_and(Texel::is_float)
    }

    /// Whether such pixels can overwrite a part of an image. GLES converts between the types that are stored alike.
    pub fn takes(self, given: Transfer, api: Api) -> bool {
        let types = self.0.types.iter().take(if api.webgl { 1 } else { usize::MAX });
        given.channels == self.channels() && types.copied().any(|texel| texel == given.texel)
    }

    /// Whether such pixels can define an image under its sized name: those of its own type, or of a finer one.
    pub fn is_defined_from(self, given: Transfer) -> bool {
        let finer = matches!(given.texel, Texel::U8 | Texel::U32) && self.0.types.contains(&given.texel);
        given.channels == self.channels() && (finer || self.texel() == Some(given.texel))
    }

    /// The `format` and `type` that read an attachment without conversion.
    pub fn read_as(self) -> Transfer {
        let channels = match self.channels() {
            own @ (Channels::Red | Channels::Rg | Channels::Bgra) => own,
            _ => Channels::Rgba,
        };
        Transfer { channels, texel: self.texel().filter(|texel| texel.is_float()).unwrap_or(Texel::U8) }
    }

    pub fn renders(self, api: Api) -> bool {
        self.0.renders.holds(api)
    }

    #[inline]
    pub fn filters(self, api: Api) -> bool {
        self.0.filters.holds(api)
    }

    /// Whether every device can draw to it with several samples, and resolve them if they are colours.
    pub fn multisamples(self) -> bool {
        self.texel() != Some(Texel::Float)
    }

    pub fn blends(self, api: Api) -> bool {
        self.0.blends.holds(api)
    }

    pub fn codec(self) -> Option<Codec> {
        self.0.codec
    }

    pub fn compact(self) -> Encoding {
        self.0.compact
    }

    pub fn plain(self) -> Encoding {
        self.0.plain
    }

    /// What makes a texel of `encoding`, one of this format's, from GL's RGBA.
    pub fn packing(self, encoding: Encoding) -> Swizzle {
        let packed = self.channels().packing();
        if encoding.format.components() == 4 { packed.then(self.channels().unpacking()) } else { packed }
    }

    /// The bits that are really stored: red, green, blue, alpha, depth, stencil.
    pub fn bits(self) -> [i32; 6] {
        let channels = self.channels();
        let stored = self.plain().format;
        let each = 8 * stored.block_copy_size(None).unwrap_or(4) as i32 / i32::from(stored.components());
        let color = |index| if index < channels.colors() { each } else { 0 };
        let alpha = if channels.has_alpha() { each } else { 0 };
        let depth = match stored {
            Stored::Depth16Unorm => 16,
            _ if channels.has_depth() => 24,
            _ => 0,
        };
        [color(0), color(1), color(2), alpha, depth, if channels.has_stencil() { 8 } else { 0 }]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Profile;

    #[test]
    fn names_and_defining_pairs_are_unique() {
        for format in Format::all() {
            assert!(std::ptr::eq(Format::named(format.name()).0, format.0));
            if let Some(texel) = format.texel() {
                let api = Api::new(if format.is_sized() { Profile::WebGl1 } else { Profile::Gles2 });
                assert_eq!(Format::defined_by(Transfer { channels: format.channels(), texel }, api).unwrap(), format);
            }
        }
    }

    /// OpenGL ES 2.0, tables 3.8 and 3.12.
    #[test]
    fn either_storage_gives_a_sampler_the_channels_that_the_format_keeps() {
        let expected = [
            (Channels::Alpha, "000a"),
            (Channels::Luminance, "rrr1"),
            (Channels::LuminanceAlpha, "rrra"),
            (Channels::Rgb, "rgb1"),
            (Channels::Rgba, "rgba"),
        ];
        for (channels, kept) in expected {
            for format in Format::all().filter(|format| format.channels() == channels) {
                for encoding in [format.compact(), format.plain()].into_iter().filter(|e| !e.format.is_compressed()) {
                    assert_eq!(format.packing(encoding).then(encoding.swizzle), Swizzle::parse(kept), "{format:?}");
                }
            }
        }
    }

    #[test]
    fn only_a_context_from_egl_cannot_draw_to_unsized_floats() {
        let mut api = Api::new(crate::state::Profile::Gles2).with(Extension::ColorBufferFloat);
        let rendering = |api| [gl::RGBA32F_EXT, gl::RGBA].map(|name| Format::named(name).renders(api));
        assert_eq!(rendering(api), [true, true]);
        api.egl = true;
        assert_eq!(rendering(api), [true, false]);
    }
}
