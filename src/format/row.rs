//! What the table of formats says of one format, and the usual kinds of row.

use wgpu::TextureFormat as Stored;

use super::{Channels, Codec, Swizzle, Texel};
use crate::state::{Api, Extension};

/// Where a format can do something.
#[derive(Clone, Copy, Debug)]
pub(super) enum Support {
    Never,
    Always,
    /// In OpenGL ES, and not in WebGL.
    Gles,
    With(Extension),
    WithEither(Extension, Extension),
    GlesWith(Extension),
    UnsizedWith(Extension),
}

impl Support {
    #[inline]
    pub fn holds(self, api: Api) -> bool {
        match self {
            Self::Never => false,
            Self::Always => true,
            Self::Gles => !api.webgl,
            Self::With(extension) => api.has(extension),
            Self::WithEither(one, other) => api.has(one) || api.has(other),
            Self::GlesWith(extension) => !api.webgl && api.has(extension),
            Self::UnsizedWith(extension) => !api.sized_float_targets && api.has(extension),
        }
    }
}

/// What a component is to a shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Unorm,
    Snorm,
    Float,
    Int,
    Uint,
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

/// What one version of OpenGL ES, and its WebGL, allow a format.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    /// The types that upload it, with its channels as their format. The first is its own.
    pub types: &'static [Texel],
    pub texture: Support,
    /// Where `texImage2D` takes the sized name.
    pub by_name: Support,
    pub renderbuffer: Support,
    pub renders: Support,
    pub filters: Support,
    pub blends: Support,
}

impl Rules {
    const fn new(types: &'static [Texel], texture: Support) -> Self {
        use Support::{Always, Never};
        Self { types, texture, by_name: Never, renderbuffer: Never, renders: Never, filters: Always, blends: Always }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    /// The sized name, or the unsized one where that makes a difference.
    pub name: u32,
    pub channels: Channels,
    pub number: Number,
    pub es2: Rules,
    /// For a format that ES 3.0 itself has. Any other keeps the rules of ES 2.0 and its extensions.
    pub es3: Option<Rules>,
    /// The smallest storage, which may need a feature of the device.
    pub compact: Encoding,
    /// Storage that every device has, and that an application can sample as it is.
    pub plain: Encoding,
    pub codec: Option<Codec>,
}

impl Row {
    const fn new(name: u32, channels: Channels, number: Number, types: &'static [Texel], stored: Stored) -> Self {
        let encoding = Encoding::plain(stored);
        let es2 = Rules::new(types, Support::Always);
        Self { name, channels, number, es2, es3: None, compact: encoding, plain: encoding, codec: None }
    }

    pub const fn bytes(name: u32, channels: Channels, types: &'static [Texel]) -> Self {
        Self::new(name, channels, Number::Unorm, types, Stored::Rgba8Unorm).by_name(Support::Gles)
    }

    pub const fn srgb(name: u32, channels: Channels) -> Self {
        Self::new(name, channels, Number::Unorm, &[Texel::U8], Stored::Rgba8UnormSrgb)
            .texture(Support::With(Extension::Srgb))
    }

    pub const fn halves(name: u32, channels: Channels) -> Self {
        let mut row = Self::new(name, channels, Number::Float, &[Texel::Half], Stored::Rgba16Float);
        row.es2.filters = Support::With(Extension::TextureHalfFloatLinear);
        row.texture(Support::With(Extension::TextureHalfFloat))
    }

    pub const fn floats(name: u32, channels: Channels) -> Self {
        let mut row = Self::new(name, channels, Number::Float, &[Texel::Float], Stored::Rgba32Float);
        row.es2.filters = Support::With(Extension::TextureFloatLinear);
        row.es2.blends = Support::With(Extension::FloatBlend);
        row.texture(Support::With(Extension::TextureFloat))
    }

    pub const fn depth(name: u32, channels: Channels, types: &'static [Texel], stored: Stored) -> Self {
        let row = Self::new(name, channels, Number::Unorm, types, stored).swizzled();
        row.texture(Support::With(Extension::DepthTexture)).by_name(Support::Gles)
    }

    /// One that ES 2.0 lacks; [`es3`](Self::es3) gives its rules.
    pub const fn added(name: u32, channels: Channels, number: Number, stored: Stored) -> Self {
        Self::new(name, channels, number, &[], stored).texture(Support::Never)
    }

    /// ES 3.0 draws to all integer formats but those of three channels.
    pub const fn integers(name: u32, channels: Channels, types: &'static [Texel; 1], stored: Stored) -> Self {
        let signed = matches!(types[0], Texel::I8 | Texel::I16 | Texel::I32);
        let renders = if matches!(channels, Channels::RgbInteger) { Support::Never } else { Support::Always };
        let mut row = Self::added(name, channels, if signed { Number::Int } else { Number::Uint }, stored);
        row.es2.filters = Support::Never;
        row.es3(types, renders)
    }

    /// `channels` is RGB for fewer channels too, since they are decoded to four.
    pub const fn compressed(name: u32, channels: Channels, codec: Codec, stored: Stored, extension: Extension) -> Self {
        let decoded = match channels {
            _ if codec.decodes_to_halves() => Stored::Rgba16Float,
            Channels::Srgb | Channels::SrgbAlpha => Stored::Rgba8UnormSrgb,
            _ => Stored::Rgba8Unorm,
        };
        let swizzle = if matches!(codec, Codec::Bc1Opaque) { channels.unpacking() } else { Swizzle::RGBA };
        let row = Self::new(name, channels, Number::Unorm, &[], decoded).texture(Support::With(extension));
        Self { compact: Encoding { format: stored, swizzle }, codec: Some(codec), ..row }
    }

    pub const fn texture(mut self, texture: Support) -> Self {
        self.es2.texture = texture;
        self
    }

    pub const fn by_name(mut self, by_name: Support) -> Self {
        self.es2.by_name = by_name;
        self
    }

    pub const fn renders(mut self, renders: Support, renderbuffer: Support) -> Self {
        self.es2.renders = renders;
        self.es2.renderbuffer = renderbuffer;
        self
    }

    /// One that wgpu has as it is, and that version 2 has only in OpenGL ES.
    pub const fn native(self, stored: Stored) -> Self {
        let encoding = Encoding::plain(stored);
        Self { compact: encoding, plain: encoding, ..self.texture(Support::Gles) }
    }

    /// Stored with only the channels that it has.
    pub const fn narrow(self, format: Stored) -> Self {
        Self { compact: Encoding { format, swizzle: self.channels.unpacking() }, ..self }
    }

    /// Stored so where the device has the feature.
    pub const fn at_best(self, format: Stored) -> Self {
        Self { compact: Encoding { format, ..self.compact }, ..self }
    }

    /// A sampler gets the channels that it lacks from the shader.
    pub const fn swizzled(self) -> Self {
        let encoding = Encoding { swizzle: self.channels.unpacking(), ..self.plain };
        Self { compact: encoding, plain: encoding, ..self }
    }

    /// One of ES 3.0's own, with the types of its table 3.2. Half floats filter there without an extension.
    pub const fn es3(self, types: &'static [Texel], renders: Support) -> Self {
        let texture = if types.is_empty() { Support::Never } else { Support::Always };
        let filters = if matches!(types, [Texel::Half, ..]) { Support::Always } else { self.es2.filters };
        let rules = Rules { types, texture, by_name: texture, renderbuffer: renders, renders, filters, ..self.es2 };
        Self { es3: Some(rules), ..self }
    }

    /// One of an extension of ES 3.0 that WebGL lacks.
    pub const fn only_in_gles(mut self) -> Self {
        if let Some(rules) = &mut self.es3 {
            rules.texture = Support::Gles;
        }
        self
    }
}
