//! What state costs: pipelines, passes and submits.

use stencil_gl::gl;

use crate::common::*;
use crate::model::{FUNCTIONS, OPERATIONS};

#[test]
fn ten_thousand_draws_over_64_states_make_at_most_64_pipelines_and_one_pass() {
    let mut ctx = webgl(8, 8);
    Painter::new(&mut ctx).prepare(&mut ctx, &rectangle([-1.0, -1.0, 0.0, 0.0], 0.0, true), GREEN);
    ctx.enable(gl::STENCIL_TEST);
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    for draw in 0..10_000 {
        ctx.stencil_func_separate(gl::FRONT_AND_BACK, FUNCTIONS[draw % 8], (draw % 7) as i32, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, OPERATIONS[draw / 8 % 8]);
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
    }
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
    let stats = ctx.stats();
    assert!(stats.pipeline_misses <= 64, "{stats:?}");
    assert_eq!((stats.draws, stats.pipeline_hits + stats.pipeline_misses), (10_000, 10_000));
    assert_eq!((stats.render_passes, stats.submits), (1, 1));
    assert_no_error(&mut ctx);
}

#[test]
fn state_calls_without_a_draw_do_no_gpu_work() {
    let mut ctx = webgl(8, 8);
    Painter::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);
    for (func, op) in FUNCTIONS.into_iter().zip(OPERATIONS) {
        ctx.stencil_func(func, 1, 0xFF);
        ctx.stencil_op(op, op, op);
        ctx.stencil_mask(func);
    }
    assert_eq!(ctx.stats(), stencil_gl::Stats::default());
}

#[test]
fn states_that_act_alike_share_a_pipeline() {
    let mut ctx = webgl(8, 8);
    let painter = Painter::new(&mut ctx);
    painter.fill(&mut ctx, RED);
    ctx.enable(gl::STENCIL_TEST);
    // Each of these passes every fragment and writes nothing, as the test does when it is off.
    for (func, value_mask, write_mask, fail, pass) in [
        (gl::ALWAYS, 0x0F, 0xFF, gl::INVERT, gl::KEEP),
        (gl::EQUAL, 0, 0x0F, gl::ZERO, gl::KEEP),
        (gl::GEQUAL, 0x100, 0x100, gl::INCR, gl::REPLACE),
    ] {
        ctx.stencil_func(func, 3, value_mask);
        ctx.stencil_mask(write_mask);
        ctx.stencil_op(fail, gl::DECR, pass);
        painter.fill(&mut ctx, GREEN);
    }
    assert_eq!((pixel(&mut ctx, 0, 0), stencil(&mut ctx, 1, 1)[0]), (GREEN, 0));
    assert_eq!(ctx.stats().pipeline_misses, 1);
}

#[test]
fn operations_that_the_comparison_makes_alike_share_a_pipeline() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);
    ctx.clear_stencil(9);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    for (func, reference, operations, expected) in [
        (gl::EQUAL, 9, [gl::KEEP, gl::REPLACE], 9),
        (gl::LESS, 1, [gl::DECR, gl::DECR_WRAP], 7),
        (gl::GREATER, 20, [gl::INCR, gl::INCR_WRAP], 9),
    ] {
        let before = ctx.stats().pipeline_misses;
        ctx.stencil_func(func, reference, 0xFF);
        for operation in operations {
            ctx.stencil_op(gl::KEEP, gl::KEEP, operation);
            painter.fill(&mut ctx, GREEN);
        }
        assert_eq!((stencil(&mut ctx, 1, 1)[0], ctx.stats().pipeline_misses - before), (expected, 1));
    }
}

#[test]
fn the_pipeline_cache_forgets_the_least_recently_used() {
    // What a pipeline counts for depends on the driver. This holds at least four, and at most 128.
    let mut ctx = build(stencil_gl::Context::builder(1, 1).pipeline_cache_size(4 << 20));
    // No fragment arises, so that a software adapter compiles as little as it can.
    Painter::new(&mut ctx).prepare(&mut ctx, &[[2.0, 2.0, 0.0]; 3], GREEN);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INVERT);
    let mut misses_of = |state: u32| {
        let before = ctx.stats().pipeline_misses;
        ctx.stencil_func(gl::EQUAL, 0, 1 + state % 255);
        ctx.stencil_mask(1 + state / 255);
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
        ctx.stats().pipeline_misses - before
    };
    assert_eq!(misses_of(0), 1);
    for state in 1..200 {
        assert_eq!([misses_of(state), misses_of(0)], [1, 0], "the oldest state is also the one most used");
    }
    assert_eq!([misses_of(199), misses_of(1)], [0, 1]);
}

#[test]
fn a_full_clear_and_uploads_between_draws_keep_one_pass() {
    let mut ctx = webgl(4, 1);
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    let texture = ctx.create_texture();
    ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&WHITE));
    attribute(&mut ctx, 0, 3, &[0.0; 18]);
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    for (left, color) in [-1.0, -0.5, 0.0, 0.5].into_iter().zip([RED, GREEN, BLUE, BLACK]) {
        let vertices = rectangle([left, -1.0, left + 0.5, 1.0], 0.0, true);
        ctx.buffer_sub_data(gl::ARRAY_BUFFER, 0, bytemuck::cast_slice(&vertices));
        match color {
            BLUE => ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&color)),
            _ => ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&color)),
        }
        ctx.draw_arrays(gl::TRIANGLES, 0, 6);
    }
    assert_eq!(pixels(&mut ctx, 4, 1), [RED, GREEN, BLUE, BLACK]);
    assert_eq!((ctx.stats().render_passes, ctx.stats().submits), (1, 1));
}
