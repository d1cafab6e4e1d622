//! Sampler objects, and the parameters that they have in common with textures.

use crate::gl;
use crate::state::{Api, Extension, Result, Sampling, parse, unknown_name};

pub(crate) const MAX_ANISOTROPY: f32 = 16.0;

/// The value of a parameter, as each of the types that it may have to be.
#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub int: i32,
    pub float: f32,
}

impl From<i32> for Parameter {
    fn from(int: i32) -> Self {
        Self { int, float: int as f32 }
    }
}

impl From<f32> for Parameter {
    fn from(float: f32) -> Self {
        Self { int: float.round() as i32, float }
    }
}

/// `sampling` with one parameter changed.
#[inline]
pub(crate) fn with_parameter(mut sampling: Sampling, api: Api, pname: u32, value: Parameter) -> Result<Sampling> {
    let name = value.int as u32;
    let number = value.float;
    match pname {
        gl::TEXTURE_MIN_FILTER => sampling.min = parse("param", name)?,
        gl::TEXTURE_MAG_FILTER => sampling.mag = parse("param", name)?,
        gl::TEXTURE_WRAP_S => sampling.wrap_s = parse("param", name)?,
        gl::TEXTURE_WRAP_T => sampling.wrap_t = parse("param", name)?,
        gl::TEXTURE_MAX_ANISOTROPY_EXT if api.has(Extension::Anisotropy) => {
            ensure!(number >= 1.0, INVALID_VALUE, "the anisotropy is {number}, but must be at least 1");
            sampling.anisotropy = number.min(MAX_ANISOTROPY);
        }
        _ if !api.is_es3() => return Err(unknown_name(pname)),
        gl::TEXTURE_WRAP_R => sampling.wrap_r = parse("param", name)?,
        gl::TEXTURE_MIN_LOD => sampling.min_lod = number,
        gl::TEXTURE_MAX_LOD => sampling.max_lod = number,
        gl::TEXTURE_COMPARE_MODE => sampling.compare_mode = parse("param", name)?,
        gl::TEXTURE_COMPARE_FUNC => sampling.compare = parse("param", name)?,
        _ => return Err(unknown_name(pname)),
    }
    Ok(sampling)
}

#[derive(Default)]
pub(crate) struct SamplerObject {
    sampling: Sampling,
}

impl SamplerObject {
    #[inline]
    pub fn sampling(&self) -> &Sampling {
        &self.sampling
    }

    pub fn set_sampling(&mut self, sampling: Sampling) {
        self.sampling = sampling;
    }
}
