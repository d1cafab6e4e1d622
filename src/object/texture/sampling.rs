//! Whether a texture is complete, and what a sampler reads of it.

use super::object::TextureObject;
use crate::format::{Channels, Format, Number, Swizzle};
use crate::glsl::{self, Gives};
use crate::gpu::{Capabilities, Gpu, ImageInfo, Sampled};
use crate::lower::SamplerKey;
use crate::state::{Api, Aspect, CompareMode, Extension, MagFilter, MinFilter, Result, Sampling, TextureKind};

/// A texture that is complete under some parameters.
#[derive(Clone, Copy)]
pub(crate) struct Complete {
    /// How many a sampler reads.
    levels: u32,
    format: Format,
    /// The type of sampler that can read it.
    pub gives: Gives,
}

impl TextureObject {
    /// `sampling` is the texture's own, or that of a sampler object.
    #[inline]
    pub fn complete(&self, api: Api, sampling: &Sampling) -> Option<Complete> {
        let ImageInfo { size, format, .. } = self.images().base()?;
        let (gives, filters) = self.reading(format, api, sampling);
        let size_allowed =
            api.has_promoted() || size.is_power_of_two() || !(sampling.uses_mipmaps() || sampling.repeats());
        let levels = if sampling.uses_mipmaps() { self.mipmap_levels()? } else { 1 };
        ((filters || !sampling.interpolates()) && size_allowed).then_some(Complete { levels, format, gives })
    }

    /// The type of sampler that reads the format, and whether that may filter it.
    #[inline]
    fn reading(&self, format: Format, api: Api, sampling: &Sampling) -> (Gives, bool) {
        match (format.channels(), format.number()) {
            (Channels::DepthStencil, _) if self.viewing().aspect == Aspect::Stencil => (Gives::UInt, false),
            (Channels::Depth | Channels::DepthStencil, _) => match sampling.compare_mode {
                CompareMode::On => (Gives::Shadow, true),
                CompareMode::Off => (Gives::Float, self.has_depth_as_luminance(api)),
            },
            (_, Number::Int) => (Gives::Int, false),
            (_, Number::Uint) => (Gives::UInt, false),
            _ => (Gives::Float, self.imported || format.filters(api)),
        }
    }

    /// The type of sampler that a texture of depth needs, if `declared` would read the other aspect. Stencil texturing
    /// refuses that whatever the filters are.
    pub fn other_aspect(&self, api: Api, sampling: &Sampling, declared: Gives) -> Option<Gives> {
        let format = self.images().base()?.format;
        let (gives, _) = self.reading(format, api, sampling);
        let differs = format.channels().has_depth() && (gives == Gives::UInt) != (declared == Gives::UInt);
        (differs && api.has(Extension::StencilTexturing)).then_some(gives)
    }

    #[inline]
    fn has_depth_as_luminance(&self, api: Api) -> bool {
        self.is_unsized || !api.is_es3()
    }

    /// What a sampler of the right type reads, once the levels have been [gathered](Self::gather).
    #[inline]
    pub fn sampled(
        &self,
        caps: &Capabilities,
        api: Api,
        (sampler, sampling): (&glsl::Sampler, &Sampling),
        Complete { levels, format, gives }: Complete,
    ) -> Option<Sampled> {
        let first = self.images().gathered(levels)?;
        let key = match gives {
            Gives::Shadow if !sampler.compares_in_shader => SamplerKey::comparing(sampling),
            _ => SamplerKey::new(sampling, caps.can_filter(first.format())),
        };
        let mut sampled = Sampled::new(first, levels, key);
        sampled.by_face = self.kind() == Some(TextureKind::Cube)
            && (key.shader_filter().is_some() || (sampling.interpolates() && !api.has_seamless_cubes()));
        // Browsers change over at level 0, as version 3 does.
        sampled.magnifies_longer = sampler.names_level
            && !(api.is_es3() || api.webgl)
            && sampling.mag == MagFilter::Linear
            && matches!(sampling.min, MinFilter::NearestMipmapNearest | MinFilter::NearestMipmapLinear);
        if api.is_es3() {
            let has_depth = format.channels().has_depth();
            sampled.part.stencil = has_depth && gives == Gives::UInt;
            sampled.float_depth = gives == Gives::Shadow && format.is_float();
            let is_red = sampled.part.stencil || (has_depth && !self.has_depth_as_luminance(api));
            let stored = if is_red { Channels::Red.unpacking() } else { sampled.swizzle };
            let chosen = Swizzle(self.viewing().swizzle.map(|source| source as u8));
            sampled.swizzle = if gives == Gives::Shadow { Swizzle::RGBA } else { stored.then(chosen) };
        }
        Some(sampled)
    }

    pub fn gather(&mut self, gpu: &mut Gpu, complete: Complete) -> Result<()> {
        self.storage.images.gather(gpu, complete.levels)?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gl;
    use crate::gpu::ImageId;
    use crate::state::{MinFilter, Profile, Size, Wrap};

    /// OpenGL ES 2.0, sections 3.7.10 and 3.8.2; `OES_texture_npot` lifts the rule on sizes.
    #[test]
    fn completeness_follows_the_filter_the_chain_and_in_webgl_the_size() {
        let apis = [Profile::WebGl1, Profile::Gles2].map(Api::new);
        let mut texture = TextureObject::new(wgpu::Features::empty());
        let define = |texture: &mut TextureObject, level, side| {
            let info = ImageInfo::flat(Size::new(side, side), Format::named(gl::RGBA8));
            texture.storage.images.define(ImageId { face: 0, level }, info);
        };
        let levels = |texture: &TextureObject, sampling| apis.map(|api| Some(texture.complete(api, &sampling)?.levels));
        let initial = Sampling::default();
        define(&mut texture, 0, 3);
        assert_eq!(levels(&texture, initial), [None; 2]);
        define(&mut texture, 1, 1);
        assert_eq!(levels(&texture, initial), [None, Some(2)]);
        let plain = Sampling { min: MinFilter::Linear, wrap_s: Wrap::Clamp, wrap_t: Wrap::Clamp, ..initial };
        assert_eq!(levels(&texture, plain), [Some(1); 2]);
    }
}
