//! How far each colour of a read may be from Mesa's.
//!
//! GL lets each fragment round its colour either way, which is one step. Blending adds its steps to what the pixel had, a
//! texture passes on what was drawn or copied into it, and a clear or an upload is exact. So Mesa plays the sequence once
//! more with steps as its colours, under the same tests and masks. A pixel that was overwritten or cleared starts anew.

use glow::{DST_ALPHA, DST_COLOR, MAX, MIN, ONE, ONE_MINUS_DST_ALPHA, ONE_MINUS_DST_COLOR};
use glow::{ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR, SRC_ALPHA, SRC_ALPHA_SATURATE, SRC_COLOR};

use super::call::{Bytes, Call, Draw};
use super::stage::{EXACT, FRAMEBUFFER_WITHOUT_ALPHA, PROGRAMS, Stage};

/// The source factor and the fragment's colour with which a channel's steps are counted, if it is blended like this.
fn counted(equation: u32, [source, destination]: [u32; 2]) -> (u32, u8) {
    if matches!(equation, MIN | MAX) {
        return (ONE, 1);
    }
    // A factor that is made of the pixel can double its error. Doubling `EXACT` with it adds the fragment's own steps.
    let of_pixel = [DST_COLOR, DST_ALPHA, ONE_MINUS_DST_COLOR, ONE_MINUS_DST_ALPHA];
    if of_pixel.contains(&source) || matches!(destination, DST_COLOR | DST_ALPHA) {
        return (DST_COLOR, u8::MAX);
    }
    // One for the fragment's colour, one for each factor that is made of it, and one for rounding the result.
    let of_fragment = [SRC_COLOR, ONE_MINUS_SRC_COLOR, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, SRC_ALPHA_SATURATE];
    (ONE, 2 + [source, destination].iter().filter(|factor| of_fragment.contains(factor)).count() as u8)
}

/// The state of the sequence that the count depends on.
#[derive(Default)]
struct Counter {
    blending: bool,
    factors: [u32; 4],
    equations: [u32; 2],
    framebuffer: usize,
}

impl Counter {
    fn follow(&mut self, call: &Call) {
        match *call {
            Call::Enable(glow::BLEND, enabled) => self.blending = enabled,
            Call::BlendFunc(factors) => self.factors = factors,
            Call::BlendEquation(equations) => self.equations = equations,
            Call::BindFramebuffer(index) => self.framebuffer = index,
            _ => {}
        }
    }

    /// What is played in the place of `call`.
    fn calls_for(&self, call: &Call) -> Vec<Call> {
        let exact = |texels: &Bytes| Bytes(vec![EXACT; texels.0.len()]);
        vec![match *call {
            Call::Draw(ref draw) => return self.draw(draw),
            Call::Newer(ref older) => return self.calls_for(older),
            Call::Instanced(ref draw, instances) => return (0..instances).flat_map(|_| self.draw(draw)).collect(),
            Call::UseProgram(index) => Call::UseProgram(PROGRAMS + index),
            Call::BlendEquation(_) => Call::BlendEquation([glow::FUNC_ADD; 2]),
            Call::Clear { mask, depth, stencil, .. } => {
                Call::Clear { mask, color: [f32::from(EXACT) / 255.0; 4], depth, stencil }
            }
            Call::TexImage(ref texels) => Call::TexImage(exact(texels)),
            Call::TexSubImage(region, ref texels) => Call::TexSubImage(region, exact(texels)),
            _ => call.clone(),
        }]
    }

    fn draw(&self, draw: &Draw) -> Vec<Call> {
        let [(rgb_factor, rgb), (alpha_factor, alpha)] = [0, 1].map(|part| match self.blending {
            true => counted(self.equations[part], self.factors.as_chunks().0[part]),
            false => (ONE, EXACT + 1),
        });
        let tint = [rgb, rgb, rgb, alpha].map(|steps| f32::from(steps) / 255.0);
        vec![Call::BlendFunc([rgb_factor, ONE, alpha_factor, ONE]), Call::Draw(Draw { tint, ..draw.clone() })]
    }

    fn tolerances(&self, mut colors: Vec<u8>) -> Vec<u8> {
        for pixel in colors.as_chunks_mut::<4>().0 {
            if self.framebuffer == FRAMEBUFFER_WITHOUT_ALPHA {
                pixel[3] = EXACT;
            }
            *pixel = pixel.map(|count| count - EXACT);
        }
        colors
    }
}

/// For each `Read` of the sequence, a tolerance for each channel of each pixel.
pub fn of_reads(mesa: &Stage, calls: &[Call]) -> Vec<Vec<u8>> {
    let mut counter = Counter::default();
    let mut reads = Vec::new();
    for call in calls {
        counter.follow(call);
        for counting in counter.calls_for(call) {
            let snapshot = mesa.apply(&counting).expect("the sequence is valid");
            reads.extend(snapshot.map(|snapshot| counter.tolerances(snapshot.colors)));
        }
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
        Call::BlendFunc([SRC_ALPHA, ONE, ONE, DST_ALPHA]),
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
    assert_eq!(of_reads(&mesa, &calls)[0].as_chunks().0[..3], [[6, 6, 6, 3 + 2 * 3], [1; 4], [0; 4]]);
}
