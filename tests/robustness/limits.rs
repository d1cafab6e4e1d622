//! Sizes past a limit are refused at once, and the context carries on with its data.

use stencil_gl::{Context, gl};

use crate::common::app::*;
use crate::common::*;

const MIB: i64 = 1 << 20;

#[test]
fn sizes_past_the_device_or_the_budget_lose_nothing() {
    let mut ctx = build(Context::builder(1, 1).memory_budget(4 << 20));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    rgba_texture(&mut ctx, 1, 1, Some(&[GREEN]));
    attribute(&mut ctx, 0, 2, &[-1.0, -1.0, 3.0, -1.0, -1.0, 3.0]);
    let renderbuffer = ctx.create_renderbuffer();
    ctx.bind_renderbuffer(gl::RENDERBUFFER, Some(renderbuffer));
    for (side, error) in [(2048, gl::OUT_OF_MEMORY), (1 << 20, gl::INVALID_VALUE), (i32::MAX, gl::INVALID_VALUE)] {
        ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, side, side, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
        assert_error(&mut ctx, error);
        ctx.copy_tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 0, 0, side, side, 0);
        assert_error(&mut ctx, error);
        ctx.renderbuffer_storage(gl::RENDERBUFFER, gl::DEPTH_STENCIL, side, side);
        assert_error(&mut ctx, error);
    }
    for size in [5 * MIB, 1 << 40, i64::MAX] {
        ctx.buffer_data_size(gl::ARRAY_BUFFER, size, gl::STATIC_DRAW);
        assert_error(&mut ctx, gl::OUT_OF_MEMORY);
    }
    ctx.draw_arrays(gl::TRIANGLES, 0, 3);
    assert_eq!(pixel(&mut ctx, 0, 0), GREEN);
}

#[test]
fn the_budget_gets_back_what_is_deleted_once_nothing_holds_it() {
    let mut ctx = build(Context::builder(1, 1).memory_budget(6 << 20));
    let texture = rgba_texture(&mut ctx, 1024, 1024, None);
    draw_into(&mut ctx, texture);
    let holder = ctx.get_parameter(gl::FRAMEBUFFER_BINDING).as_object();
    let Some(stencil_gl::Object::Framebuffer(holder)) = holder else { panic!("{holder:?}") };
    ctx.bind_framebuffer(gl::FRAMEBUFFER, None);
    ctx.delete_texture(texture);
    attribute(&mut ctx, 0, 1, &[]);
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 4 * MIB, gl::STATIC_DRAW);
    assert_error(&mut ctx, gl::OUT_OF_MEMORY);
    ctx.delete_framebuffer(holder);
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 4 * MIB, gl::STATIC_DRAW);
    assert_no_error(&mut ctx);
}

#[test]
fn the_drawing_buffer_shrinks_to_what_it_may_have() {
    let mut ctx = build(Context::builder(u32::MAX, 0).memory_budget(1 << 20));
    let max = ctx.get_parameter(gl::MAX_RENDERBUFFER_SIZE).as_i32().unwrap();
    assert_eq!((ctx.drawing_buffer_width(), ctx.drawing_buffer_height()), (max, 1));
    ctx.resize(1024, 512);
    assert_eq!((ctx.drawing_buffer_width(), ctx.drawing_buffer_height()), (512, 256));
    assert_eq!(pixel(&mut ctx, 511, 255), CLEAR);
}

#[test]
fn a_draw_that_needs_endless_indices_runs_out_of_memory_at_once() {
    let mut ctx = webgl(1, 1);
    program(&mut ctx, "void main() { gl_Position = vec4(0); }", "void main() { gl_FragColor = vec4(1); }");
    ctx.draw_arrays(gl::TRIANGLE_FAN, 0, i32::MAX);
    assert_error(&mut ctx, gl::OUT_OF_MEMORY);
    // One instance of a loop without arrays needs no memory at all.
    assert!(ctx.get_extension("ANGLE_instanced_arrays"));
    ctx.draw_arrays_instanced(gl::LINE_LOOP, 0, 100_000_000, 2);
    assert_error(&mut ctx, gl::OUT_OF_MEMORY);
}

#[test]
fn a_program_that_never_flushes_is_flushed_for() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    painter.prepare(&mut ctx, &[[2.0; 3]; 3], GREEN);
    (0..100_000).for_each(|_| ctx.draw_arrays(gl::TRIANGLES, 0, 3));
    let after_draws = ctx.stats().submits;
    assert!(after_draws >= 2, "{:?}", ctx.stats());
    rgba_texture(&mut ctx, 512, 512, None);
    let data = vec![0; 1 << 20];
    (0..200).for_each(|_| {
        ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 512, 512, gl::RGBA, gl::UNSIGNED_BYTE, Some(&data))
    });
    assert!(ctx.stats().submits >= after_draws + 4, "{:?}", ctx.stats());
    assert_no_error(&mut ctx);
}
