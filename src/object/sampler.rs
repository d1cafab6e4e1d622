//! Sampler objects.

use crate::state::Sampling;

#[derive(Default)]
pub(crate) struct SamplerObject {
    sampling: Sampling,
}
