//! The worker and the compiler threads, and contexts without them.

use stencil_gl::{Context, Profile, Value, gl, wgpu};

use crate::common::app::*;
use crate::common::*;

/// Adds 1 to the stencil value `count` times, in draws that cannot be joined.
fn count_up(ctx: &mut Context, painter: &Painter, count: u32) {
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR_WRAP);
    (1..=count).for_each(|index| painter.fill(ctx, [index as u8, 0, 0, 255]));
}

#[test]
fn large_and_small_batches_arrive_in_order_with_and_without_threads() {
    for threads in [true, false] {
        let mut ctx = build(Context::builder(1, 1).worker_threads(threads));
        let painter = Painter::new(&mut ctx);
        let mut total = 0;
        for (round, count) in [9000, 1, 700, 2, 3, 5000, 1].into_iter().enumerate() {
            count_up(&mut ctx, &painter, count);
            total += count;
            ctx.flush();
            if round % 3 == 0 {
                assert_eq!((pixel(&mut ctx, 0, 0)[0], stencil(&mut ctx, 1, 1)[0]), (count as u8, total as u8));
            }
        }
        assert_no_error(&mut ctx);
    }
}

#[test]
fn a_long_frame_is_split_only_in_a_program_that_waits_for_one() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    painter.prepare(&mut ctx, &rectangle([-1.0, -1.0, 1.0, 1.0], 0.0, true), GREEN);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    let submits = [Context::flush, Context::finish, Context::finish].map(|end| {
        let before = ctx.stats().submits;
        for draw in 0..10_000 {
            ctx.stencil_func(gl::ALWAYS, draw % 200, 0xFF);
            ctx.draw_arrays(gl::TRIANGLES, 0, 6);
        }
        end(&mut ctx);
        ctx.stats().submits - before
    });
    assert_eq!((submits, stencil(&mut ctx, 1, 1)[0]), ([1, 1, 2], 199));
}

#[test]
fn a_flush_brings_the_worker_s_batches_to_the_queue_before_it_returns() {
    let (device, queue) = plain_device();
    let [mut writer, mut reader] = [(); 2].map(|()| build(Context::builder(1, 1).device(&device, &queue)));
    let shared = square_texture(&device, 1);
    for ctx in [&mut writer, &mut reader] {
        let texture = ctx.import_texture(&shared).unwrap();
        draw_into(ctx, texture);
    }
    let painter = Painter::new(&mut writer);
    for count in [1001, 9002] {
        count_up(&mut writer, &painter, count);
        writer.flush();
        assert_eq!(pixel(&mut reader, 0, 0)[0], count as u8);
    }
}

#[test]
fn a_batch_that_the_worker_cannot_submit_is_an_error_of_the_next_flush() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    let shared = square_texture(&device, 1);
    let texture = ctx.import_texture(&shared).unwrap();
    draw_into(&mut ctx, texture);
    let painter = Painter::new(&mut ctx);
    count_up(&mut ctx, &painter, 1000);
    shared.destroy();
    ctx.flush();
    assert_eq!(ctx.get_error(), gl::INVALID_OPERATION);

    ctx.bind_framebuffer(gl::FRAMEBUFFER, None);
    count_up(&mut ctx, &painter, 1000);
    assert_eq!((stencil(&mut ctx, 1, 1)[0], ctx.get_error()), (1000_u32 as u8, gl::NO_ERROR));
}

#[test]
fn a_pending_read_outlives_the_context_whose_worker_had_it() {
    let mut ctx = webgl(1, 1);
    let painter = Painter::new(&mut ctx);
    count_up(&mut ctx, &painter, 3000);
    let read = ctx.start_read_stencil(0, 0, 1, 1).unwrap();
    drop(ctx);
    assert_eq!(read.wait().unwrap(), [3000_u32 as u8]);
}

#[test]
fn a_device_that_is_destroyed_under_the_worker_loses_the_context() {
    let mut ctx = webgl(1, 1);
    let device: wgpu::Device = ctx.device().clone();
    let painter = Painter::new(&mut ctx);
    count_up(&mut ctx, &painter, 9000);
    device.destroy();
    count_up(&mut ctx, &painter, 9000);
    ctx.finish();
    assert!(ctx.is_context_lost());
}

#[test]
fn a_link_completes_by_itself_and_is_complete_once_its_status_is_known() {
    for threads in [true, false] {
        let mut ctx = build(Context::builder(1, 1).profile(Profile::WebGl2).worker_threads(threads));
        assert!(ctx.get_extension("KHR_parallel_shader_compile"));
        let program = ctx.build_program("void main() { gl_Position = vec4(0); }", "void main() {}").unwrap();
        let is_complete =
            |ctx: &mut Context| ctx.get_program_parameter(program, gl::COMPLETION_STATUS_KHR) == Value::Bool(true);
        assert!(is_complete(&mut ctx));
        ctx.link_program(program);
        while !is_complete(&mut ctx) {
            assert!(threads);
            std::thread::yield_now();
        }
        assert_eq!((ctx.stats().pipeline_misses, ctx.stats().device_errors), (0, 0));
    }
}
