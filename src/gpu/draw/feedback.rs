//! A draw whose samplers are bound to images of its own target, which OpenGL ES allows and wgpu does not.
//!
//! | the sampler | reads |
//! | --- | --- |
//! | is not reached with the present uniforms | a placeholder |
//! | has the depth buffer, which the draw does not write | that buffer, attached read-only |
//! | any other | a snapshot, into which only what has changed is copied |

use super::input::Draw;
use crate::gpu::backend::Gpu;
use crate::gpu::bindings::{Sampled, TextureSet};
use crate::gpu::fault::Result;
use crate::gpu::pass::{Access, Attachments};
use crate::gpu::pipeline::GpuProgram;

/// The textures to bind in place of the draw's own. Adds to `access` what must then be read-only.
pub(super) fn substitute(
    gpu: &mut Gpu,
    draw: &Draw<'_>,
    program: &GpuProgram,
    access: &mut Access,
) -> Result<TextureSet> {
    let quirks = &gpu.device().quirks;
    let read_only = Attachments::new(0, true, quirks.stencil_writes_bar_depth_sampling);
    let can_sample_depth = !quirks.no_read_only_depth && !access.writes.intersects(read_only);
    let reached = program.linked.reachable_samplers(draw.textures.attached, program.uniforms.words());

    let mut set = draw.textures.clone();
    for (index, sampled) in set.sampled.iter_mut().enumerate().filter(|(index, _)| set.attached >> index & 1 != 0) {
        if reached >> index & 1 == 0 {
            let black = gpu.bindings.black(&mut gpu.recorder, &program.linked.samplers[index])?;
            *sampled = Sampled { sampler: sampled.sampler, ..black };
        } else if can_sample_depth && sampled.storage.format().has_depth_aspect() && !sampled.part.stencil {
            access.read_only |= read_only;
        } else {
            sampled.storage = gpu.copies.snapshot(&mut gpu.recorder, &sampled.storage)?;
        }
    }
    gpu.bindings.bind(&gpu.recorder.device, &mut set, &program.linked.samplers)?;
    Ok(set)
}
