//! A look: all the state that a driver compiles into a pipeline, as the calls that set it.

use fastrand::Rng;
use glow::{BACK, FRONT, FRONT_AND_BACK};

use super::call::Call;
use super::stage::PROGRAMS;

const OPERATIONS: [u32; 8] =
    [glow::KEEP, glow::ZERO, glow::REPLACE, glow::INCR, glow::DECR, glow::INVERT, glow::INCR_WRAP, glow::DECR_WRAP];
/// The last is for the source only.
const FACTORS: [u32; 15] = [
    glow::ZERO,
    glow::ONE,
    glow::SRC_COLOR,
    glow::ONE_MINUS_SRC_COLOR,
    glow::DST_COLOR,
    glow::ONE_MINUS_DST_COLOR,
    glow::SRC_ALPHA,
    glow::ONE_MINUS_SRC_ALPHA,
    glow::DST_ALPHA,
    glow::ONE_MINUS_DST_ALPHA,
    glow::CONSTANT_COLOR,
    glow::ONE_MINUS_CONSTANT_COLOR,
    glow::CONSTANT_ALPHA,
    glow::ONE_MINUS_CONSTANT_ALPHA,
    glow::SRC_ALPHA_SATURATE,
];
const EQUATIONS: [u32; 6] =
    [glow::FUNC_ADD, glow::FUNC_ADD, glow::FUNC_SUBTRACT, glow::FUNC_REVERSE_SUBTRACT, glow::MIN, glow::MAX];

/// Each of these makes the calls for one independent part of a look.
const PARTS: [fn(&mut Rng) -> Vec<Call>; 9] = [
    |random| vec![Call::Enable(glow::STENCIL_TEST, random.u8(..8) != 0)],
    |random| per_face(random, |random, face| Call::StencilFunc(face, comparison(random), 0, mask(random))),
    |random| per_face(random, |random, face| Call::StencilOp(face, [(); 3].map(|()| pick(random, &OPERATIONS)))),
    |random| per_face(random, |random, face| Call::StencilMask(face, mask(random))),
    |random| {
        let test = Call::Enable(glow::DEPTH_TEST, random.bool());
        vec![test, Call::DepthFunc(comparison(random)), Call::DepthMask(random.u8(..4) != 0)]
    },
    |random| {
        let factors = [15, 14, 15, 14].map(|choices| pick(random, &FACTORS[..choices]));
        let equations = [(); 2].map(|()| pick(random, &EQUATIONS));
        vec![Call::Enable(glow::BLEND, random.bool()), Call::BlendFunc(factors), Call::BlendEquation(equations)]
    },
    |random| {
        let face = Call::CullFace(pick(random, &[FRONT, BACK, FRONT, BACK, FRONT_AND_BACK]));
        let winding = Call::FrontFace(pick(random, &[glow::CW, glow::CCW]));
        vec![Call::Enable(glow::CULL_FACE, random.u8(..4) == 0), face, winding]
    },
    |random| vec![Call::ColorMask([(); 4].map(|()| random.u8(..6) != 0))],
    |random| vec![Call::UseProgram(random.usize(..PROGRAMS))],
];
pub const STENCIL_FUNC_PART: usize = 1;

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn comparison(random: &mut Rng) -> u32 {
    random.u32(glow::NEVER..=glow::ALWAYS + 1).min(glow::ALWAYS)
}

fn mask(random: &mut Rng) -> u32 {
    let any = random.u32(..);
    pick(random, &[u32::MAX, u32::MAX, 0xFF, 0xFF, 0x0F, 0x81, 3, 0, 0x100, any])
}

fn per_face(random: &mut Rng, call: fn(&mut Rng, u32) -> Call) -> Vec<Call> {
    let faces = pick(random, &[&[FRONT_AND_BACK][..], &[FRONT_AND_BACK], &[FRONT, BACK], &[FRONT_AND_BACK, FRONT]]);
    faces.iter().map(|&face| call(random, face)).collect()
}

/// The seed of each part. Looks that share a seed share that part, so going from one to the other
/// leaves it alone, which is what finds a missing dirty bit.
#[derive(Clone, Copy, Default)]
pub struct Look([u64; PARTS.len()]);

impl Look {
    pub fn new(random: &mut Rng) -> Self {
        Self(PARTS.map(|_| random.u64(1..)))
    }

    pub fn varied(mut self, random: &mut Rng) -> Self {
        for _ in 0..random.u8(1..=5) {
            self.0[random.usize(..PARTS.len())] = random.u64(1..);
        }
        self
    }

    pub fn part(&self, index: usize) -> Vec<Call> {
        PARTS[index](&mut Rng::with_seed(self.0[index]))
    }

    /// The parts in which `self` differs from `previous`.
    pub fn changes(self, previous: Self) -> impl Iterator<Item = usize> {
        (0..PARTS.len()).filter(move |&index| self.0[index] != previous.0[index])
    }
}
