//! Faces that differ, in one draw of overlapping shapes with depth writes, blending and `discard`, against the model.

use fastrand::Rng;
use stencil_gl::{Context, Profile, gl};

use crate::common::*;
use crate::model::{FUNCTIONS, OPERATIONS, compare, operate, write_masked};

const SIDE: i32 = 8;
const VERTEX: &str = "attribute vec4 position; varying float id;
    void main() { id = position.w; gl_Position = vec4(position.xyz, 1); }";
/// Each shape has a column missing. Red ends up as the last shape that is drawn, and alpha counts them.
const FRAGMENT: &str = "precision highp float; varying float id;
    void main() {
        float number = floor(id + 0.5);
        if (floor(gl_FragCoord.x) == number - 8.0 * floor((number + 0.5) / 8.0)) discard;
        gl_FragColor = vec4(number, 0, 0, 1) / 255.0;
    }";

#[derive(Clone, Copy, Debug)]
struct Face {
    function: u32,
    reference: u8,
    value_mask: u8,
    write_mask: u8,
    operations: [u32; 3],
}

#[derive(Clone, Copy, Debug)]
struct Case {
    faces: [Face; 2],
    depth: (u32, bool),
    writes_color: bool,
}

fn mesh_context() -> Context {
    let mut ctx = context(Profile::Gles2, SIDE as u32, SIDE as u32);
    let program = ctx.build_program(VERTEX, FRAGMENT).unwrap();
    ctx.use_program(Some(program));
    let buffer = ctx.create_buffer();
    ctx.bind_buffer(gl::ARRAY_BUFFER, Some(buffer));
    ctx.vertex_attrib_pointer(0, 4, gl::FLOAT, false, 0, 0);
    ctx.enable_vertex_attrib_array(0);
    [gl::STENCIL_TEST, gl::DEPTH_TEST, gl::BLEND].into_iter().for_each(|capability| ctx.enable(capability));
    ctx.blend_func_separate(gl::ONE, gl::ZERO, gl::ONE, gl::ONE);
    ctx
}

/// Clears each row to a stencil value of its own, and returns the values.
fn reset(ctx: &mut Context, rng: &mut Rng) -> [u8; SIDE as usize] {
    ctx.color_mask(true, true, true, true);
    ctx.depth_mask(true);
    ctx.stencil_mask(0xFF);
    ctx.clear_depth(0.5);
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
    ctx.enable(gl::SCISSOR_TEST);
    let values = [0, 1, 2, 0xFF, rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..)];
    for (y, value) in (0..).zip(values) {
        ctx.scissor(0, y, SIDE, 1);
        ctx.clear_stencil(value.into());
        ctx.clear(gl::STENCIL_BUFFER_BIT);
    }
    ctx.disable(gl::SCISSOR_TEST);
    values
}

#[track_caller]
fn assert_agrees(ctx: &mut Context, rng: &mut Rng, case: Case) {
    let mut model: Vec<_> = reset(ctx, rng).iter().flat_map(|&value| [(value, CLEAR, 0.0); SIDE as usize]).collect();
    for (name, face) in [gl::FRONT, gl::BACK].into_iter().zip(case.faces) {
        ctx.stencil_func_separate(name, face.function, face.reference.into(), face.value_mask.into());
        ctx.stencil_op_separate(name, face.operations[0], face.operations[1], face.operations[2]);
        ctx.stencil_mask_separate(name, face.write_mask.into());
    }
    ctx.depth_func(case.depth.0);
    ctx.depth_mask(case.depth.1);
    ctx.color_mask(case.writes_color, false, false, case.writes_color);

    let mut vertices = Vec::new();
    for id in 1..=13 {
        let edges = [rng.i32(0..5), rng.i32(0..5), rng.i32(5..=SIDE), rng.i32(5..=SIDE)];
        let (is_front, z) = (rng.bool(), rng.i32(-2..=2) as f32 / 4.0);
        let corners = rectangle(edges.map(|edge| edge as f32 / 4.0 - 1.0), z, is_front);
        vertices.extend(corners.into_iter().map(|[x, y, z]| [x, y, z, id as f32]));
        let face = case.faces[usize::from(!is_front)];
        let covered = (edges[1]..edges[3]).flat_map(|y| (edges[0]..edges[2]).map(move |x| (x, y)));
        for (x, y) in covered.filter(|&(x, _)| x != id % SIDE) {
            let (stencil, color, depth) = &mut model[(y * SIDE + x) as usize];
            let passes = compare(face.function, face.reference & face.value_mask, *stencil & face.value_mask);
            let is_drawn = passes && compare(case.depth.0, z, *depth);
            let operation = face.operations[usize::from(passes) + usize::from(is_drawn)];
            write_masked(stencil, operate(operation, *stencil, face.reference), face.write_mask);
            if is_drawn && case.depth.1 {
                *depth = z;
            }
            if is_drawn && case.writes_color {
                *color = [id as u8, 0, 0, color[3] + 1];
            }
        }
    }
    ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(&vertices), gl::STREAM_DRAW);
    ctx.draw_arrays(gl::TRIANGLES, 0, vertices.len() as i32);
    let actual: Vec<_> = stencil(ctx, SIDE, SIDE).into_iter().zip(pixels(ctx, SIDE, SIDE)).collect();
    assert_eq!(actual, model.iter().map(|&(stencil, color, _)| (stencil, color)).collect::<Vec<_>>(), "{case:?}");
    assert_no_error(ctx);
}

fn writing(reference: u8, write_mask: u8, operation: u32) -> Face {
    Face { function: gl::ALWAYS, reference, value_mask: 0xFF, write_mask, operations: [gl::KEEP, gl::KEEP, operation] }
}

#[test]
fn each_kind_of_plan_agrees_with_the_model() {
    let replacing = [writing(1, 0xFF, gl::REPLACE), writing(2, 0xFF, gl::REPLACE)];
    let pairs = [
        [writing(0, 0xFF, gl::REPLACE), writing(7, 0xFF, gl::REPLACE)],
        replacing,
        [writing(0x35, 0x3F, gl::REPLACE), writing(0x5C, 0xFC, gl::REPLACE)],
        replacing.map(|face| Face { function: gl::EQUAL, value_mask: 0x80, write_mask: 0x7F, ..face }),
        [writing(0, 0x0F, gl::INCR_WRAP), writing(0, 0xF0, gl::INVERT)],
        [writing(0, 0x0F, gl::INCR_WRAP), writing(0, 0xF0, gl::DECR_WRAP)],
        replacing.map(|face| Face { function: gl::EQUAL, operations: [gl::KEEP; 3], ..face }),
        replacing.map(|face| Face { function: gl::NOTEQUAL, ..face }),
        [writing(5, 0xFF, gl::REPLACE), writing(0, 0x7F, gl::INCR)],
    ];
    let (mut ctx, mut rng) = (mesh_context(), Rng::with_seed(1));
    for faces in pairs {
        for depth in [(gl::LESS, false), (gl::LESS, true), (gl::LEQUAL, true)] {
            (0..3).for_each(|_| assert_agrees(&mut ctx, &mut rng, Case { faces, depth, writes_color: true }));
        }
    }
}

#[test]
fn random_faces_agree_with_the_model() {
    let (mut ctx, mut rng) = (mesh_context(), Rng::with_seed(2));
    for _ in 0..40 {
        let faces = [(); 2].map(|()| Face {
            function: if rng.bool() { gl::ALWAYS } else { rng.choice(FUNCTIONS).unwrap() },
            reference: rng.u8(..),
            value_mask: rng.choice([0xFF, 0xF0]).unwrap(),
            write_mask: rng.choice([0xFF, 0x0F]).unwrap(),
            operations: [(); 3].map(|()| OPERATIONS[if rng.bool() { rng.usize(..3) } else { rng.usize(..8) }]),
        });
        let case = Case { faces, depth: (rng.choice(FUNCTIONS).unwrap(), rng.bool()), writes_color: rng.bool() };
        assert_agrees(&mut ctx, &mut rng, case);
    }
}

#[test]
fn faces_that_only_write_take_no_more_work_for_more_triangles() {
    let mut ctx = context(Profile::Gles2, 1, 1);
    let painter = Painter::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 1, 0xFF);
    ctx.stencil_func_separate(gl::BACK, gl::ALWAYS, 2, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    let both = [true, false].map(|front| rectangle([-1.0, -1.0, 1.0, 1.0], 0.0, front)).concat();
    painter.draw(&mut ctx, gl::TRIANGLES, &both.repeat(10_000), GREEN);
    // A draw for each triangle would fill several batches.
    assert_eq!(ctx.stats().submits, 0);
    assert_eq!(stencil(&mut ctx, 1, 1), [2]);
}
