//! What the samplers of a draw read.

use crate::gpu::{Gpu, Sampled, Target, TextureSet};
use crate::object::{OwnObjects, ShareGroup};
use crate::state::{Result, State, TextureKind};

/// Fills `set`, unless it finds a texture whose levels have to be gathered first; then it does that, and returns false.
pub(super) fn follow_samplers(
    set: &mut TextureSet,
    target: &Target,
    state: &State,
    own: &OwnObjects,
    shared: &mut ShareGroup,
    gpu: &mut Gpu,
) -> Result<bool> {
    let ShareGroup { programs, textures, .. } = shared;
    let executable = state.program().and_then(|program| programs[program].executable()).expect("the program is linked");
    executable.check_sampler_units()?;
    set.clear();
    let mut gathered = false;
    for (index, (unit, sampler)) in executable.sampler_bindings().enumerate() {
        let kind = if sampler.cube { TextureKind::Cube } else { TextureKind::Flat };
        let complete = own
            .texture(state, unit, kind)
            .and_then(|handle| Some((handle, textures[handle].sampled_levels(state.api())?)));
        let sampled = match complete {
            None => gpu.bindings.black(&mut gpu.recorder, kind == TextureKind::Cube)?,
            Some((handle, levels)) => match textures[handle].sampled(&gpu.device().caps, state.api(), levels) {
                Some(sampled) => sampled,
                None => {
                    textures[handle].gather(gpu, levels)?;
                    gathered = true;
                    continue;
                }
            },
        };
        if state.framebuffer().is_some() && is_attached(&sampled, target) {
            // GLES leaves the result open, and programs that never read those texels rely on the draw.
            let can_copy = sampled.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC);
            ensure!(
                can_copy && !state.api().webgl,
                INVALID_OPERATION,
                "the texture on unit {unit} is also attached to the bound framebuffer; unbind it from one of them"
            );
            set.attached |= 1 << index;
        }
        set.push(gpu.device(), sampled);
    }
    if !gathered {
        gpu.bindings.bind(&gpu.recorder.device, set, &executable.interface().samplers)?;
    }
    Ok(!gathered)
}

fn is_attached(sampled: &Sampled, target: &Target) -> bool {
    target.images().any(|image| image.storage.texture == sampled.storage.texture && image.level < sampled.levels)
}
