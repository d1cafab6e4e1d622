//! A draw call that repeats the last one's arguments must still see everything that has changed.

use stencil_gl::{Context, Profile, gl};

use crate::common::*;

const LEFT: [f32; 4] = [-1.0, -1.0, 0.0, 1.0];

/// A context of two pixels whose draws count in the stencil buffer, after one draw on the left pixel.
fn after_one_draw(profile: Profile) -> Context {
    let mut ctx = context(profile, 2, 1);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    Painter::new(&mut ctx).draw(&mut ctx, gl::TRIANGLES, &rectangle(LEFT, 0.0, true), GREEN);
    ctx
}

#[test]
fn a_repeated_draw_sees_each_change_before_it() {
    type Change = fn(&mut Context);
    let changes: [(Change, [u8; 2]); 9] = [
        (|_| {}, [3, 0]),
        (|ctx| ctx.stencil_func(gl::EQUAL, 1, 0xFF), [2, 0]),
        (|ctx| ctx.stencil_mask(0), [1, 0]),
        (|ctx| ctx.viewport(1, 0, 2, 1), [1, 2]),
        (|ctx| ctx.viewport(9, 9, 2, 1), [1, 0]),
        (|ctx| ctx.disable_vertex_attrib_array(0), [1, 0]),
        (|ctx| ctx.resize(3, 1), [2, 0]),
        (|ctx| ctx.watch_pixel(1, 0), [3, 0]),
        (
            |ctx| {
                let right = rectangle([0.0, -1.0, 1.0, 1.0], 0.0, true);
                ctx.buffer_sub_data(gl::ARRAY_BUFFER, 0, bytemuck::cast_slice(&right));
            },
            [1, 2],
        ),
    ];
    for (index, (change, expected)) in changes.into_iter().enumerate() {
        let mut ctx = after_one_draw(Profile::WebGl1);
        change(&mut ctx);
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
        assert_eq!(stencil(&mut ctx, 2, 1), expected, "change {index}");
        assert_no_error(&mut ctx);
    }
}

#[test]
fn a_repeated_draw_notices_faces_that_have_come_to_differ() {
    for (profile, error, expected) in [(Profile::WebGl1, gl::INVALID_OPERATION, 1), (Profile::Gles2, gl::NO_ERROR, 7)] {
        let mut ctx = after_one_draw(profile);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
        ctx.stencil_func_separate(gl::FRONT, gl::ALWAYS, 7, 0xFF);
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
        assert_error(&mut ctx, error);
        assert_eq!(stencil(&mut ctx, 2, 1), [expected, 0]);
    }
}

#[test]
fn repeated_draws_are_all_drawn_across_batches_and_a_new_choice_of_immediates() {
    let mut ctx = webgl(1, 1);
    let sum: Vec<_> = (0..20).map(|row| format!("rows[{row}]")).collect();
    let fragment =
        format!("precision highp float; uniform vec4 rows[20]; void main() {{ gl_FragColor = {}; }}", sum.join("+"));
    let program = program(&mut ctx, PASS_THROUGH, &fragment);
    let last = ctx.get_uniform_location(program, "rows[19]");
    attribute(&mut ctx, 0, 3, rectangle([-1.0, -1.0, 1.0, 1.0], 0.0, true).as_flattened());
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR_WRAP);
    for draw in 0..40_000u32 {
        // Each draw passes only if all before it did.
        ctx.stencil_func(gl::EQUAL, (draw % 256) as i32, 0xFF);
        ctx.uniform4f(last, f32::from(draw as u8) / 255.0, 0.0, 0.0, 1.0);
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
    }
    assert!(ctx.stats().submits > 1);
    assert_eq!((pixel(&mut ctx, 0, 0), stencil(&mut ctx, 1, 1)[0]), ([63, 0, 0, 255], 64));
    assert_no_error(&mut ctx);
}
