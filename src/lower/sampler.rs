//! GL's texture parameters as a wgpu sampler.

use wgpu::{AddressMode, FilterMode, MipmapFilterMode};

use super::depth::compare_function;
use crate::glsl::{Filter, Manual, Wrapping};
use crate::state::{Compare, GlEnum, MagFilter, MinFilter, Sampling, Wrap};

/// Levels of detail count in these parts of a level.
const LOD_STEPS: u16 = 256;
const MAX_LOD: u16 = 32 * LOD_STEPS;

/// A filter without mipmaps is served by a view of the base level alone, so it needs no clamp here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SamplerKey {
    filter: Filter,
    /// Whether the filter is left to the shader, because the texture's format has none.
    in_shader: bool,
    wrap: [Wrap; 3],
    anisotropy: u8,
    lod: [u16; 2],
    compare: Compare,
    /// Whether wgpu's sampler compares.
    compares: bool,
}

impl SamplerKey {
    pub const NEAREST: Self = Self {
        filter: Filter { linear_mag: false, linear_min: false, mipmaps: false, linear_mip: false },
        in_shader: false,
        wrap: [Wrap::Clamp; 3],
        anisotropy: 1,
        lod: [0, MAX_LOD],
        compare: Compare::Never,
        compares: false,
    };
    /// A comparison that never passes.
    pub const FAILING: Self = Self { compares: true, ..Self::NEAREST };

    /// For a shadow sampler that wgpu compares in.
    pub fn comparing(sampling: &Sampling) -> Self {
        Self { compares: true, anisotropy: 1, ..Self::new(sampling, true) }
    }

    #[inline]
    pub fn new(sampling: &Sampling, filterable: bool) -> Self {
        let (linear_min, linear_mip) = match sampling.min {
            MinFilter::Nearest | MinFilter::NearestMipmapNearest => (false, false),
            MinFilter::LinearMipmapNearest => (true, false),
            MinFilter::NearestMipmapLinear => (false, true),
            MinFilter::Linear | MinFilter::LinearMipmapLinear => (true, true),
        };
        let linear_mag = sampling.mag == MagFilter::Linear;
        // wgpu takes anisotropy only with three linear filters; GL lets an implementation ignore it.
        let anisotropic = filterable && linear_mag && linear_min && linear_mip;
        let [min_lod, max_lod] =
            [sampling.min_lod, sampling.max_lod].map(|lod| ((lod * f32::from(LOD_STEPS)) as u16).min(MAX_LOD));
        Self {
            lod: [min_lod.min(max_lod), max_lod],
            compare: sampling.compare,
            compares: false,
            filter: Filter { linear_mag, linear_min, mipmaps: sampling.uses_mipmaps(), linear_mip },
            in_shader: !filterable && sampling.interpolates(),
            wrap: [sampling.wrap_s, sampling.wrap_t, sampling.wrap_r],
            anisotropy: if anisotropic { sampling.anisotropy as u8 } else { 1 },
        }
    }

    /// The filter that the shader must make of nearest texels.
    #[inline]
    pub fn shader_filter(self) -> Option<Filter> {
        self.in_shader.then_some(self.filter)
    }

    /// The parameters for a shader that applies them itself.
    pub fn manual(self) -> Manual {
        Manual {
            wrap: self.wrap.map(|wrap| match wrap {
                Wrap::Repeat => Wrapping::Repeat,
                Wrap::Clamp => Wrapping::Clamp,
                Wrap::Mirror => Wrapping::Mirror,
            }),
            lod: self.lod.map(|lod| if self.filter.mipmaps { (lod / (LOD_STEPS / 16)).min(255) as u8 } else { 0 }),
            // GL numbers its comparisons by just these bits.
            compare: (self.compare.to_gl() & 7) as u8,
        }
    }

    pub fn descriptor(self) -> wgpu::SamplerDescriptor<'static> {
        let Filter { linear_mag, linear_min, linear_mip, .. } =
            if self.in_shader { Filter::default() } else { self.filter };
        let filter = |linear| if linear { FilterMode::Linear } else { FilterMode::Nearest };
        let [address_mode_u, address_mode_v, address_mode_w] = self.wrap.map(|wrap| match wrap {
            Wrap::Repeat => AddressMode::Repeat,
            Wrap::Clamp => AddressMode::ClampToEdge,
            Wrap::Mirror => AddressMode::MirrorRepeat,
        });
        wgpu::SamplerDescriptor {
            label: Some("GL sampler"),
            address_mode_u,
            address_mode_v,
            address_mode_w,
            lod_min_clamp: f32::from(self.lod[0]) / f32::from(LOD_STEPS),
            lod_max_clamp: f32::from(self.lod[1]) / f32::from(LOD_STEPS),
            compare: self.compares.then(|| compare_function(self.compare)),
            mag_filter: filter(linear_mag),
            min_filter: filter(linear_min),
            mipmap_filter: if linear_mip { MipmapFilterMode::Linear } else { MipmapFilterMode::Nearest },
            anisotropy_clamp: self.anisotropy.into(),
            ..Default::default()
        }
    }
}
