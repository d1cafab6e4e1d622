//! The GPU against the model: every function with every operation, and random sequences.

use fastrand::Rng;
use stencil_gl::{Context, Profile, gl};

use crate::common::*;
use crate::model::{Call, FUNCTIONS, MASKS, OPERATIONS, REFERENCES, Shape, Twins};

const BOTH: u32 = gl::FRONT_AND_BACK;
const ROWS: i32 = 4 * REFERENCES.len() as i32;

/// Makes column `x` hold the stencil value `x` and no colour.
fn reset_to_ramp(twins: &mut Twins) {
    let column = |x| Shape { edges: [x, 0, x + 1, ROWS], counter_clockwise: true, z: 0.0 };
    let everything = Call::Draw(vec![Shape { edges: [0, 0, 256, ROWS], ..column(0) }], CLEAR);
    for call in
        [Call::Mask(BOTH, 0xFF), Call::Func(BOTH, gl::ALWAYS, 0, 0xFF), Call::Op(BOTH, [gl::REPLACE; 3]), everything]
    {
        twins.call(&call);
    }
    twins.call(&Call::Func(BOTH, gl::ALWAYS, 255, 0xFF));
    for bit in (0..8).map(|bit| 1 << bit) {
        twins.call(&Call::Mask(BOTH, bit as u32));
        twins.call(&Call::Draw((0..256).filter(|x| x & bit != 0).map(column).collect(), CLEAR));
    }
}

/// Each state meets all 256 stencil values, in a row for each reference, face and depth outcome. Over
/// the 64 pairs, each function has each operation in each of the three places, on both faces.
fn every_function_with_every_operation(masks_of: impl Fn(usize, usize) -> (u32, u32)) {
    let mut twins = Twins::new(webgl(256, ROWS as u32));
    for call in [Call::Switch(gl::STENCIL_TEST, true), Call::Switch(gl::DEPTH_TEST, true)] {
        twins.call(&call);
    }
    twins.call(&Call::Draw(vec![Shape { edges: [0, 0, 256, ROWS], counter_clockwise: true, z: 0.5 }], CLEAR));
    twins.call(&Call::Depth(gl::LESS, false));
    for (func, op) in (0..8).flat_map(|func| (0..8).map(move |op| (func, op))) {
        reset_to_ramp(&mut twins);
        let (value_mask, write_mask) = masks_of(func, op);
        twins.call(&Call::Mask(BOTH, write_mask));
        twins.call(&Call::Op(gl::FRONT, [0, 1, 2].map(|place| OPERATIONS[(op + place) % 8])));
        twins.call(&Call::Op(gl::BACK, [3, 5, 7].map(|place| OPERATIONS[(op + place) % 8])));
        for (first_row, reference) in (0..).step_by(4).zip(REFERENCES) {
            twins.call(&Call::Func(gl::FRONT, FUNCTIONS[func], reference, value_mask));
            twins.call(&Call::Func(gl::BACK, FUNCTIONS[(func + 3) % 8], reference, value_mask));
            let row = |y: i32| Shape {
                edges: [0, y, 256, y + 1],
                counter_clockwise: y % 2 == 0,
                z: if y % 4 < 2 { 0.0 } else { 0.75 },
            };
            twins.call(&Call::Draw((first_row..first_row + 4).map(row).collect(), GREEN));
        }
        twins.assert_agree(&(func, op, value_mask, write_mask));
    }
}

#[test]
fn every_function_meets_every_operation() {
    every_function_with_every_operation(|_, _| (u32::MAX, u32::MAX));
}

#[test]
fn every_function_meets_every_operation_under_each_edge_mask() {
    every_function_with_every_operation(|func, op| (MASKS[op], MASKS[(func + op) % 8]));
}

fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}

fn random_call(rng: &mut Rng, profile: Profile) -> Call {
    let any_face = pick(rng, &[gl::FRONT, gl::BACK, BOTH]);
    // WebGL would refuse nearly every draw otherwise.
    let face = if profile == Profile::WebGl1 && rng.u8(..10) > 0 { BOTH } else { any_face };
    let mask = if rng.bool() { 0xFF } else { pick(rng, &MASKS) };
    let value = if rng.bool() { rng.i32(0..4) } else { pick(rng, &REFERENCES) };
    match rng.u8(..24) {
        0..4 => Call::Func(face, pick(rng, &FUNCTIONS), value, mask),
        4..8 => Call::Op(any_face, [(); 3].map(|()| pick(rng, &OPERATIONS))),
        8..10 => Call::Mask(face, mask),
        10 => Call::Switch(gl::STENCIL_TEST, rng.u8(..5) > 0),
        11 => Call::Switch(pick(rng, &[gl::DEPTH_TEST, gl::CULL_FACE, gl::SCISSOR_TEST]), rng.u8(..3) == 0),
        12 if rng.bool() => Call::Cull(any_face),
        12 => Call::FrontFace(pick(rng, &[gl::CW, gl::CCW])),
        13 => Call::Depth(pick(rng, &FUNCTIONS), rng.bool()),
        14 => Call::ColorMask(rng.bool()),
        15 => Call::Scissor([rng.i32(-2..4), rng.i32(-2..4), rng.i32(0..12), rng.i32(0..12)]),
        16 => Call::ClearStencil(value.wrapping_add(rng.i32(0..50))),
        _ => {
            let count = rng.usize(1..5);
            let shape = |_| Shape {
                edges: [rng.i32(0..4), rng.i32(0..4), rng.i32(4..=8), rng.i32(4..=8)],
                counter_clockwise: rng.bool(),
                z: pick(rng, &[-0.5, 0.0, 0.5]),
            };
            Call::Draw((0..count).map(shape).collect(), [rng.u8(..), rng.u8(..), rng.u8(..), 255])
        }
    }
}

fn random_sequences(profile: Profile, antialias: bool, seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let mut twins = Twins::new(build(Context::builder(8, 8).profile(profile).antialias(antialias)));
        twins.call(&Call::Switch(gl::STENCIL_TEST, true));
        // Reading after every call would never let two share a pass.
        for _ in 0..12 {
            let calls: Vec<_> = (0..10).map(|_| random_call(&mut rng, profile)).collect();
            calls.iter().for_each(|call| twins.call(call));
            twins.assert_agree(&(seed, calls));
        }
    }
}

#[test]
fn random_webgl_sequences_agree_with_the_model() {
    random_sequences(Profile::WebGl1, false, 0..6);
}

#[test]
fn random_gles_sequences_with_differing_faces_agree_with_the_model() {
    random_sequences(Profile::Gles2, false, 10..18);
}

#[test]
fn random_multisampled_sequences_agree_with_the_model() {
    random_sequences(Profile::Gles2, true, 20..22);
}
