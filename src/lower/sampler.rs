//! GL's texture parameters as a wgpu sampler.

use wgpu::{AddressMode, FilterMode, MipmapFilterMode};

use crate::glsl::Filter;
use crate::state::{MagFilter, MinFilter, Sampling, Wrap};

/// A filter without mipmaps is served by a view of level 0 alone, so it needs no clamp here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SamplerKey {
    filter: Filter,
    /// Whether the filter is left to the shader, because the texture's format has none.
    in_shader: bool,
    wrap: [Wrap; 2],
    anisotropy: u8,
}

impl SamplerKey {
    pub const NEAREST: Self = Self {
        filter: Filter { linear_mag: false, linear_min: false, mipmaps: false, linear_mip: false },
        in_shader: false,
        wrap: [Wrap::Clamp; 2],
        anisotropy: 1,
    };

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
        Self {
            filter: Filter { linear_mag, linear_min, mipmaps: sampling.uses_mipmaps(), linear_mip },
            in_shader: !filterable && sampling.interpolates(),
            wrap: [sampling.wrap_s, sampling.wrap_t],
            anisotropy: if anisotropic { sampling.anisotropy as u8 } else { 1 },
        }
    }

    /// The filter that the shader must make of nearest texels.
    #[inline]
    pub fn shader_filter(self) -> Option<Filter> {
        self.in_shader.then_some(self.filter)
    }

    pub fn descriptor(self) -> wgpu::SamplerDescriptor<'static> {
        let Filter { linear_mag, linear_min, linear_mip, .. } =
            if self.in_shader { Filter::default() } else { self.filter };
        let filter = |linear| if linear { FilterMode::Linear } else { FilterMode::Nearest };
        let [address_mode_u, address_mode_v] = self.wrap.map(|wrap| match wrap {
            Wrap::Repeat => AddressMode::Repeat,
            Wrap::Clamp => AddressMode::ClampToEdge,
            Wrap::Mirror => AddressMode::MirrorRepeat,
        });
        wgpu::SamplerDescriptor {
            label: Some("GL sampler"),
            address_mode_u,
            address_mode_v,
            mag_filter: filter(linear_mag),
            min_filter: filter(linear_min),
            mipmap_filter: if linear_mip { MipmapFilterMode::Linear } else { MipmapFilterMode::Nearest },
            anisotropy_clamp: self.anisotropy.into(),
            ..Default::default()
        }
    }
}
