//! GL's texture parameters as a wgpu sampler.

use wgpu::{AddressMode, FilterMode, MipmapFilterMode};

use crate::state::{MagFilter, MinFilter, Sampling, Wrap};

/// A filter without mipmaps is served by a view of level 0 alone, so it needs no clamp here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SamplerKey {
    linear_mag: bool,
    linear_min: bool,
    linear_mip: bool,
    wrap: [Wrap; 2],
    anisotropy: u8,
}

impl SamplerKey {
    pub const NEAREST: Self =
        Self { linear_mag: false, linear_min: false, linear_mip: false, wrap: [Wrap::Clamp; 2], anisotropy: 1 };

    pub fn new(sampling: &Sampling, filterable: bool) -> Self {
        let (linear_min, linear_mip) = match sampling.min {
            MinFilter::Nearest | MinFilter::NearestMipmapNearest => (false, false),
            MinFilter::LinearMipmapNearest => (true, false),
            MinFilter::NearestMipmapLinear => (false, true),
            MinFilter::Linear | MinFilter::LinearMipmapLinear => (true, true),
        };
        let [linear_mag, linear_min, linear_mip] =
            [sampling.mag == MagFilter::Linear, linear_min, linear_mip].map(|linear| linear && filterable);
        // wgpu takes anisotropy only with three linear filters; GL lets an implementation ignore it.
        let anisotropy = if linear_mag && linear_min && linear_mip { sampling.anisotropy as u8 } else { 1 };
        Self { linear_mag, linear_min, linear_mip, wrap: [sampling.wrap_s, sampling.wrap_t], anisotropy }
    }

    pub fn descriptor(self) -> wgpu::SamplerDescriptor<'static> {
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
            mag_filter: filter(self.linear_mag),
            min_filter: filter(self.linear_min),
            mipmap_filter: if self.linear_mip { MipmapFilterMode::Linear } else { MipmapFilterMode::Nearest },
            anisotropy_clamp: self.anisotropy.into(),
            ..Default::default()
        }
    }
}
