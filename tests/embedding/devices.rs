//! Contexts on the application's device.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use stencil_gl::{Context, Profile, gl};

use crate::common::app::*;
use crate::common::*;

/// Draws `color` through a mask of the left half, and checks both halves.
fn draw_masked(ctx: &mut Context, painter: &Painter, color: [u8; 4]) {
    ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func(gl::NEVER, 1, 0xFF);
    ctx.stencil_op(gl::REPLACE, gl::KEEP, gl::KEEP);
    painter.draw(ctx, gl::TRIANGLES, &rectangle([-1.0, -1.0, 0.0, 1.0], 0.0, true), WHITE);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    painter.fill(ctx, color);
    assert_eq!(pixels(ctx, 2, 1), [color, CLEAR]);
    assert_no_error(ctx);
}

#[test]
fn many_contexts_share_a_device_across_threads() {
    let (device, queue) = plain_device();
    let workers = [RED, GREEN, BLUE, BLACK].map(|color| {
        let mut ctx = build(Context::builder(2, 1).device(&device, &queue));
        let painter = Painter::new(&mut ctx);
        // A pass is open when the context moves.
        painter.fill(&mut ctx, WHITE);
        std::thread::spawn(move || {
            (0..50).for_each(|_| draw_masked(&mut ctx, &painter, color));
            (ctx, painter)
        })
    });
    for (mut ctx, painter) in workers.map(|worker| worker.join().unwrap()) {
        draw_masked(&mut ctx, &painter, WHITE);
    }
}

#[test]
fn sixteen_arrays_and_the_most_varyings_work_with_default_limits() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue).profile(Profile::Gles2));
    let varyings = ctx.get_parameter(gl::MAX_VARYING_VECTORS).as_i32().unwrap();
    let declarations: String = (1..16).map(|index| format!("attribute float a{index};")).collect();
    let sum = (1..16).map(|index| format!("a{index}")).collect::<Vec<_>>().join(" + ");
    let vertex = format!(
        "attribute vec4 position; {declarations} varying vec4 v[{varyings}]; void main() {{
            for (int i = 0; i < {varyings}; i++) v[i] = vec4({sum}) / 255.0;
            gl_Position = position; gl_PointSize = 1.0; }}"
    );
    let fragment = format!(
        "precision highp float; varying vec4 v[{varyings}];
        void main() {{ gl_FragColor = vec4(v[0].x, v[{varyings} - 1].y, gl_FrontFacing, gl_PointCoord.x >= 0.0); }}"
    );
    program(&mut ctx, &vertex, &fragment);
    // Each in a buffer of its own, where the device has only eight slots.
    attribute(&mut ctx, 0, 2, &[0.0, 0.0, -1.0, -1.0, 3.0, -1.0, -1.0, 3.0]);
    (1..16).for_each(|location| _ = attribute(&mut ctx, location, 1, &[location as f32; 4]));
    for (mode, first, count) in [(gl::TRIANGLES, 1, 3), (gl::POINTS, 0, 1)] {
        ctx.clear(gl::COLOR_BUFFER_BIT);
        ctx.draw_arrays(mode, first, count);
        assert_eq!(pixel(&mut ctx, 0, 0), [120, 120, 255, 255]);
    }
    assert_no_error(&mut ctx);
}

#[test]
fn extensions_that_need_a_feature_are_not_offered_without_it() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    for name in ["OES_texture_float_linear", "EXT_float_blend", "EXT_disjoint_timer_query"] {
        assert!(!ctx.get_supported_extensions().contains(&name) && !ctx.get_extension(name), "{name}");
    }
    assert!(ctx.get_extension("OES_texture_float") && ctx.get_extension("WEBGL_compressed_texture_s3tc"));
}

#[test]
fn the_callbacks_of_the_device_stay_the_applications() {
    let (device, queue) = plain_device();
    let calls = [Arc::new(AtomicU32::new(0)), Arc::new(AtomicU32::new(0))];
    let [errors, losses] = calls.clone();
    device.on_uncaptured_error(Arc::new(move |_| _ = errors.fetch_add(1, Ordering::Relaxed)));
    device.set_device_lost_callback(move |_, _| _ = losses.fetch_add(1, Ordering::Relaxed));
    let mut ctx = build(Context::builder(2, 1).device(&device, &queue));
    let painter = Painter::new(&mut ctx);
    draw_masked(&mut ctx, &painter, GREEN);

    let usage = wgpu::BufferUsages::empty();
    drop(device.create_buffer(&wgpu::BufferDescriptor { label: None, size: 4, usage, mapped_at_creation: false }));
    device.destroy();
    device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    assert!(ctx.is_context_lost());
    assert_eq!(calls.map(|count| count.load(Ordering::Relaxed)), [1, 1]);
}
