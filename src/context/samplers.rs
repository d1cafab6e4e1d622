//! What the samplers of a draw read.

use crate::gl;
use crate::glsl::{Dimension, Gives, SamplerType, ValueType};
use crate::gpu::{Gpu, Target, TextureSet};
use crate::object::{OwnObjects, ShareGroup, gl_type};
use crate::state::{Error, Result, State, TextureKind};

/// Fills `set`, unless it finds a texture whose levels have to be gathered first; then it does that, and returns false.
pub(super) fn follow_samplers(
    set: &mut TextureSet,
    target: &Target,
    state: &State,
    own: &OwnObjects,
    shared: &mut ShareGroup,
    gpu: &mut Gpu,
) -> Result<bool> {
    let ShareGroup { programs, textures, samplers, .. } = shared;
    let api = state.api();
    let executable = state.program().and_then(|program| programs[program].executable()).expect("the program is linked");
    executable.check_sampler_units()?;
    set.clear();
    let mut gathered = false;
    for (index, (unit, sampler)) in executable.sampler_bindings().enumerate() {
        let found = own.texture(state, unit, kind_of(sampler.ty.dimension)).map(|handle| {
            let sampling = state.sampler(unit).map_or(textures[handle].sampling(), |bound| samplers[bound].sampling());
            (handle, sampling, textures[handle].complete(api, sampling))
        });
        let sampled = match found {
            Some((handle, sampling, Some(complete))) if complete.gives == sampler.ty.gives => {
                let Some(sampled) = textures[handle].sampled(&gpu.device().caps, api, (sampler, sampling), complete)
                else {
                    textures[handle].gather(gpu, complete)?;
                    gathered = true;
                    continue;
                };
                sampled
            }
            Some((handle, sampling, complete)) if api.webgl => {
                let needed = complete.map(|complete| complete.gives);
                match needed.or_else(|| textures[handle].other_aspect(api, sampling, sampler.ty.gives)) {
                    Some(needed) => return Err(mismatch(unit, sampler.ty, needed)),
                    None => gpu.bindings.black(&mut gpu.recorder, sampler)?,
                }
            }
            _ => gpu.bindings.black(&mut gpu.recorder, sampler)?,
        };
        if state.framebuffer().is_some() && target.images().any(|image| sampled.covers(sampler.ty.dimension, image)) {
            // GLES leaves the result open, and programs that never read those texels rely on the draw.
            let can_copy = sampled.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC);
            ensure!(
                can_copy && !api.webgl,
                INVALID_OPERATION,
                "the texture on unit {unit} is also attached to the bound framebuffer; unbind it from one of them"
            );
            set.attached |= 1 << index;
        }
        set.push(gpu.device(), sampler, sampled);
    }
    if !gathered {
        gpu.bindings.bind(&gpu.recorder.device, set, &executable.interface().samplers)?;
    }
    Ok(!gathered)
}

#[inline]
fn kind_of(dimension: Dimension) -> TextureKind {
    match dimension {
        Dimension::Flat => TextureKind::Flat,
        Dimension::Cube => TextureKind::Cube,
        Dimension::Volume => TextureKind::Volume,
        Dimension::Array => TextureKind::Array,
    }
}

#[cold]
fn mismatch(unit: usize, declared: SamplerType, gives: Gives) -> Error {
    let [declared, needed] =
        [declared, SamplerType { gives, ..declared }].map(|ty| gl::describe(gl_type(ValueType::Sampler(ty))));
    error!(INVALID_OPERATION, "a {declared} reads the texture on unit {unit}, whose format and modes need a {needed}")
}
