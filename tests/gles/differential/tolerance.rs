//! How far each colour of a read may be from Mesa's.
//!
//! GL lets each fragment round its colour either way, which is one step. Blending adds its steps to what the pixel had, a
//! texture passes on what was drawn or copied into it, and a clear or an upload is exact. So Mesa plays the sequence once
//! more with steps as its colours, under the same tests and masks. A pixel that was overwritten or cleared starts anew.

use glow::{ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR, SRC_ALPHA, SRC_ALPHA_SATURATE, SRC_COLOR};

use super::call::{Bytes, Call, Draw};
use super::stage::{FRAMEBUFFER_WITHOUT_ALPHA, PROGRAMS, Stage};

/// One for the fragment's colour, one for each factor that is made of it, and one for rounding the result.
fn blended_steps(factors: [u32; 4]) -> [u8; 4] {
    let of_source = [SRC_COLOR, ONE_MINUS_SRC_COLOR, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, SRC_ALPHA_SATURATE];
    let steps = |pair: &[u32]| 2 + pair.iter().filter(|factor| of_source.contains(factor)).count() as u8;
    let rgb = steps(&factors[..2]);
    [rgb, rgb, rgb, steps(&factors[2..])]
}

/// The call with each fragment's `steps` in the place of its colour.
fn counting(call: &Call, steps: [u8; 4]) -> Call {
    let zeros = |texels: &Bytes| Bytes(vec![0; texels.0.len()]);
    match *call {
        Call::Draw(ref draw) => Call::Draw(Draw { tint: steps.map(|count| f32::from(count) / 255.0), ..draw.clone() }),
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
    let mut factors = [glow::ONE; 4];
    for call in calls {
        match *call {
            Call::BindFramebuffer(index) => has_alpha = index != FRAMEBUFFER_WITHOUT_ALPHA,
            Call::Enable(glow::BLEND, enabled) => blending = enabled,
            Call::BlendFunc(given) => factors = given,
            _ => {}
        }
        let steps = if blending { blended_steps(factors) } else { [1; 4] };
        let Some(snapshot) = mesa.apply(&counting(call, steps)).expect("the sequence is valid") else { continue };
        let of_pixel = |&[red, green, blue, alpha]: &[u8; 4]| [red, green, blue, if has_alpha { alpha } else { 0 }];
        reads.push(snapshot.colors.as_chunks().0.iter().flat_map(of_pixel).collect());
    }
    reads
}

#[test]
fn the_tolerance_grows_with_blending_and_starts_anew_where_a_pixel_is_overwritten_or_cleared() {
    use super::call::Vertices;
    use super::stage::SIDE;

    let whole_target = [-1.0_f32, -1.0, 0.0, 3.0, -1.0, 0.0, -1.0, 3.0, 0.0];
    let vertices = Vertices::Range { first: 0, count: 3 };
    let draw = Call::Draw(Draw {
        mode: glow::TRIANGLES,
        vertices,
        depth: 0.0,
        point_size: 1.0,
        line_width: 1.0,
        tint: [1.0; 4],
    });
    let clear = Call::Clear { mask: glow::COLOR_BUFFER_BIT, color: [1.0; 4], depth: 1.0, stencil: 0 };
    let calls = [
        Call::BufferData(Bytes(bytemuck::bytes_of(&whole_target).into())),
        Call::UseProgram(0),
        Call::BindFramebuffer(0),
        clear.clone(),
        Call::Enable(glow::BLEND, true),
        Call::BlendFunc([SRC_ALPHA, glow::ONE, glow::ONE, glow::ONE]),
        draw.clone(),
        draw.clone(),
        Call::Enable(glow::BLEND, false),
        Call::Enable(glow::SCISSOR_TEST, true),
        Call::Scissor([1, 0, 1, 1]),
        draw,
        Call::Scissor([2, 0, 1, 1]),
        clear,
        Call::Read,
    ];
    let mesa = Stage::new(crate::driver::Driver::mesa(SIDE as u32, SIDE as u32));
    assert_eq!(of_reads(&mesa, &calls)[0].as_chunks().0[..3], [[6, 6, 6, 4], [1; 4], [0; 4]]);
}
