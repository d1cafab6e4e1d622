//! Finding a format in the table, and the questions that its row answers.

use wgpu::{Features, TextureFormat as Stored};

use super::row::{Row, Rules};
use super::table::{ASTC, COMPRESSED, UNCOMPRESSED};
use super::{Channels, Codec, Encoding, Number, Swizzle, Texel, Transfer};
use crate::gl;
use crate::state::{Api, GlEnum, Result};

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
        UNCOMPRESSED.iter().chain(COMPRESSED).chain(&ASTC).map(Self)
    }

    fn uncompressed() -> impl Iterator<Item = Self> {
        UNCOMPRESSED.iter().map(Self)
    }

    #[inline]
    fn rules(self, api: Api) -> &'static Rules {
        self.0.es3.as_ref().filter(|_| api.is_es3()).unwrap_or(&self.0.es2)
    }

    /// For a name that the library itself chooses.
    pub fn named(name: u32) -> Self {
        Self::all().find(|format| format.name() == name).expect("the table has the format")
    }

    /// The format that an unsized call defines with this `format` and `type`. Version 3 adds no such pair.
    pub fn defined_by(Transfer { channels, texel }: Transfer, api: Api) -> Result<Self> {
        let is_offered = |format: &Self| !api.is_es3() || format.0.es2.texture.holds(api);
        let fitting = Self::uncompressed()
            .filter(|format| format.channels() == channels && format.0.es2.types.first() == Some(&texel))
            .filter(|format| is_offered(format) && (format.is_sized() || !api.webgl));
        fitting.min_by_key(|format| format.is_sized()).ok_or_else(|| {
            let remedy = if api.is_es3() { " without a sized internalformat" } else { "" };
            error!(INVALID_OPERATION, "the format {} cannot have the type {}{remedy}", channels.name(), texel.name())
        })
    }

    /// The format that `texImage2D` defines with this sized `internalformat`, if it takes the name.
    pub fn of_image_named(name: u32, api: Api) -> Option<Self> {
        let name = if name == gl::sized::LUMINANCE4_ALPHA4 { gl::sized::LUMINANCE8_ALPHA8 } else { name };
        let format = Self::uncompressed().find(|format| format.name() == name)?;
        let rules = format.rules(api);
        (rules.texture.holds(api) && rules.by_name.holds(api)).then_some(format)
    }

    /// The same for `texStorage2D`, whose `DEPTH_COMPONENT32_OES` only stands for depth from `UNSIGNED_INT`.
    pub fn of_storage_named(name: u32, api: Api) -> Option<Self> {
        let name = if name == gl::sized::DEPTH_COMPONENT32 && !api.webgl { gl::DEPTH_COMPONENT24_OES } else { name };
        let in_webgl = |format: &Self| format.0.es3.is_some() || format.codec().is_some_and(Codec::takes_sub_images);
        let format = Self::of_textures(api).find(|format| format.name() == name && format.is_sized());
        format.filter(|format| !api.webgl || in_webgl(format))
    }

    /// The format that is stored so without a swizzle, if GL has one. The order of red and blue does not count.
    pub fn stored_as(stored: Stored) -> Option<Self> {
        let in_order = match stored {
            Stored::Bgra8Unorm => Stored::Rgba8Unorm,
            Stored::Bgra8UnormSrgb => Stored::Rgba8UnormSrgb,
            other => other,
        };
        Self::uncompressed().find(|format| format.compact() == Encoding::plain(in_order))
    }

    /// The formats that a texture can have.
    pub fn of_textures(api: Api) -> impl Iterator<Item = Self> {
        Self::all().filter(move |format| format.is_texture_format(api))
    }

    /// The formats that a renderbuffer can have under their sized names.
    pub fn of_renderbuffers(api: Api) -> impl Iterator<Item = Self> {
        Self::uncompressed().filter(move |format| format.rules(api).renderbuffer.holds(api))
    }

    /// Whether an upload may name these channels as its `format`.
    pub fn knows_channels(channels: Channels, api: Api) -> bool {
        let named = |format: Self| format.channels() == channels && format.is_texture_format(api);
        Self::uncompressed().any(named) && !(channels.is_srgb() && api.webgl && api.is_es3())
    }

    /// Whether an upload may name this `type`. WebGL 2 has only one name for half floats.
    pub fn knows_texel(texel: Texel, api: Api) -> bool {
        let has_it = |rules: &Rules| rules.types.first() == Some(&texel) && rules.texture.holds(api);
        match texel {
            Texel::HalfFloat => api.is_es3(),
            Texel::Half if api.is_es3() => !api.webgl,
            _ => Self::uncompressed().any(|format| has_it(format.rules(api))),
        }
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

    /// Its own type; none for a compressed format.
    pub fn texel(self) -> Option<Texel> {
        self.0.es3.as_ref().unwrap_or(&self.0.es2).types.first().copied()
    }

    /// The types that upload it, for a message.
    pub fn type_names(self, api: Api) -> String {
        let names: Vec<_> = self.rules(api).types.iter().map(|texel| texel.spelled(api).name()).collect();
        names.join(" or ")
    }

    #[inline]
    pub fn number(self) -> Number {
        self.0.number
    }

    /// What `FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE` says of its colours or its depth.
    pub fn component_type(self) -> u32 {
        match self.number() {
            _ if self.channels() == Channels::Stencil => gl::UNSIGNED_INT,
            Number::Unorm => gl::UNSIGNED_NORMALIZED_EXT,
            Number::Snorm => gl::SIGNED_NORMALIZED,
            Number::Float => gl::FLOAT,
            Number::Int => gl::INT,
            Number::Uint => gl::UNSIGNED_INT,
        }
    }

    pub fn is_float(self) -> bool {
        self.number() == Number::Float
    }

    pub fn is_integer(self) -> bool {
        self.channels().is_integer()
    }

    pub fn is_srgb(self) -> bool {
        crate::compat::has_srgb_suffix(self.plain().format)
    }

    /// Whether such pixels can overwrite a part of an image. OpenGL ES keeps the conversions of its version 2, between
    /// the types that are stored alike.
    pub fn takes(self, given: Transfer, api: Api) -> bool {
        let types = self.0.es2.types.iter().take(if api.webgl { 1 } else { usize::MAX });
        let in_es2 = given.channels == self.channels() && types.copied().any(|texel| texel == given.texel);
        in_es2 || self.is_defined_from(given, api)
    }

    /// Whether such pixels can define an image under its sized name. In ES 2.0 they are of its own type, or a finer one.
    pub fn is_defined_from(self, given: Transfer, api: Api) -> bool {
        if let Some(rules) = self.0.es3.as_ref().filter(|_| api.is_es3()) {
            return given.channels == self.channels().linear() && rules.types.contains(&given.texel);
        }
        let types = self.0.es2.types;
        let finer = !api.webgl && matches!(given.texel, Texel::U8 | Texel::U32) && types.contains(&given.texel);
        given.channels == self.channels() && (finer || types.first() == Some(&given.texel))
    }

    /// The `format` and `type` whose bytes are those of the [plain](Self::plain) storage.
    pub fn read_as(self) -> Transfer {
        let channels = match self.channels() {
            own @ (Channels::Red | Channels::Rg | Channels::Bgra) => own,
            own if own.is_integer() => own,
            _ => Channels::Rgba,
        };
        let texel = match self.texel() {
            Some(Texel::Reversed101111F) => Texel::Half,
            Some(own) if own.packed_bits().is_none() => own,
            _ => Texel::U8,
        };
        Transfer { channels, texel }
    }

    pub fn is_texture_format(self, api: Api) -> bool {
        self.rules(api).texture.holds(api)
    }

    pub fn renders(self, api: Api) -> bool {
        self.rules(api).renders.holds(api)
    }

    #[inline]
    pub fn filters(self, api: Api) -> bool {
        self.rules(api).filters.holds(api)
    }

    /// Whether every device can draw to it with several samples, and resolve them if they are colours.
    pub fn multisamples(self) -> bool {
        !self.channels().is_color() || !(self.is_integer() || self.texel() == Some(Texel::Float))
    }

    pub fn blends(self, api: Api) -> bool {
        self.rules(api).blends.holds(api)
    }

    /// Whether `generateMipmap` takes it.
    pub fn has_mipmaps_made(self, api: Api) -> bool {
        let colors = self.codec().is_none() && self.channels().is_color();
        match self.0.es3 {
            Some(_) if api.is_es3() => colors && self.renders(api) && self.filters(api),
            _ => colors && !self.is_srgb() && self.filters(api),
        }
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

    /// The smallest storage that a device with these features has for it.
    pub fn encoding(self, features: Features) -> Encoding {
        let needed = match self.compact().format {
            Stored::Rg11b10Ufloat => Features::RG11B10UFLOAT_RENDERABLE,
            other => other.required_features(),
        };
        if features.contains(needed) { self.compact() } else { self.plain() }
    }

    /// What makes a texel of `encoding`, one of this format's, from GL's RGBA.
    pub fn packing(self, encoding: Encoding) -> Swizzle {
        let packed = self.channels().packing();
        if encoding.format.components() == 4 { packed.then(self.channels().unpacking()) } else { packed }
    }

    /// The bits of red, green, blue and alpha that its name promises.
    pub fn nominal_bits(self) -> [i32; 4] {
        let channels = self.channels();
        let [red, green, blue, alpha] = self.texel().map_or([8; 4], Texel::component_bits).map(|bits| bits as i32);
        let color = |index, bits| if index < channels.colors() { bits } else { 0 };
        [color(0, red), color(1, green), color(2, blue), if channels.has_alpha() { alpha } else { 0 }]
    }

    /// The bits that GL reports: red, green, blue, alpha, depth, stencil. Colours of 16 bits are stored as bytes.
    pub fn bits(self) -> [i32; 6] {
        let widened = self.texel().is_some_and(|texel| texel.packed_bits().is_some());
        let [red, green, blue, alpha] = self.nominal_bits().map(|bits| if widened { 8 * bits.min(1) } else { bits });
        let depth = match self.texel() {
            _ if !self.channels().has_depth() => 0,
            Some(Texel::U16) => 16,
            Some(Texel::Float | Texel::FloatAnd8) => 32,
            _ => 24,
        };
        [red, green, blue, alpha, depth, if self.channels().has_stencil() { 8 } else { 0 }]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Extension, Profile};

    #[test]
    fn names_and_defining_pairs_are_unique() {
        for format in Format::all() {
            assert!(std::ptr::eq(Format::named(format.name()).0, format.0));
            if let Some(&texel) = format.0.es2.types.first() {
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
                    let fetched =
                        Swizzle::parse(["r001", "rg01", "rgb1", "rgba"][encoding.format.components() as usize - 1]);
                    assert_eq!(
                        format.packing(encoding).then(fetched).then(encoding.swizzle),
                        Swizzle::parse(kept),
                        "{format:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn only_a_context_from_egl_cannot_draw_to_unsized_floats() {
        let mut api = Api::new(crate::state::Profile::Gles2).with(Extension::ColorBufferFloat);
        let rendering = |api| [gl::RGBA32F_EXT, gl::RGBA].map(|name| Format::named(name).renders(api));
        assert_eq!(rendering(api), [true, true]);
        api.sized_float_targets = true;
        assert_eq!(rendering(api), [true, false]);
    }
}
