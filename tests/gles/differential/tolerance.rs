//! How far each colour of a read may be from Mesa's.
//!
//! GL lets each fragment round its colour either way. Blending rounds a second time and adds both steps to what the
//! pixel had, a texture passes on what was drawn or copied into it, and a clear or an upload is exact. So Mesa plays the
//! sequence once more with these steps as its colours, under the same tests and masks. A pixel that was overwritten or
//! cleared starts anew.

use super::call::{Bytes, Call, Draw};
use super::stage::{FRAMEBUFFER_WITHOUT_ALPHA, PROGRAMS, Stage};

fn counting(call: &Call, blending: bool) -> Call {
    let zeros = |texels: &Bytes| Bytes(vec![0; texels.0.len()]);
    match *call {
        Call::Draw(ref draw) => {
            Call::Draw(Draw { tint: [if blending { 2.0 } else { 1.0 } / 255.0; 4], ..draw.clone() })
        }
        Call::UseProgram(index) => Call::UseProgram(PROGRAMS + index),
        Call::BlendFunc(_) => Call::BlendFunc([glow::ONE; 4]),
        Call::BlendEquation(_) => Call::BlendEquation([glow::FUNC_ADD; 2]),
        Call::Clear { mask, depth, stencil, .. } => Call::Clear { mask, color: [0.0; 4], depth, stencil },
        Call::TexImage(ref texels) => Call::TexImage(zeros(texels)),
        Call::TexSubImage(region, ref texels) => Call::TexSubImage(region, zeros(texels)),
        _ => call.clone(),
    }
}

/// For each `Read` of the sequence, a tolerance for each channel of each pixel.
pub fn of_reads(mesa: &Stage, calls: &[Call]) -> Vec<Vec<u8>> {
    let mut reads = Vec::new();
    let mut has_alpha = true;
    let mut blending = false;
    for call in calls {
        match *call {
            Call::BindFramebuffer(index) => has_alpha = index != FRAMEBUFFER_WITHOUT_ALPHA,
            Call::Enable(glow::BLEND, enabled) => blending = enabled,
            _ => {}
        }
        let Some(snapshot) = mesa.apply(&counting(call, blending)).expect("the sequence is valid") else { continue };
        let of_pixel = |&[red, green, blue, alpha]: &[u8; 4]| [red, green, blue, if has_alpha { alpha } else { 0 }];
        reads.push(snapshot.colors.as_chunks().0.iter().flat_map(of_pixel).collect());
    }
    reads
}
