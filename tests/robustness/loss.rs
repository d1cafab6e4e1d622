//! A lost device gives `CONTEXT_LOST_WEBGL`, then harmless calls, and the context can be restored.

use stencil_gl::{Context, InteropError, gl};

use crate::common::app::*;
use crate::common::*;

/// Each of these is the first to touch the GPU after the device has gone.
const FIRST_CALLS: [fn(&mut Context, &Painter); 6] = [
    |ctx, _| ctx.flush(),
    |ctx, _| ctx.finish(),
    |ctx, _| assert_eq!(pixel(ctx, 0, 0), [0xAB; 4]),
    |ctx, _| assert!(ctx.is_context_lost()),
    |ctx, painter| {
        ctx.enable(gl::BLEND);
        ctx.blend_func(gl::ONE, gl::ONE);
        painter.fill(ctx, RED);
        ctx.flush();
    },
    |ctx, _| {
        rgba_texture(ctx, 1, 1, Some(&[RED]));
        ctx.generate_mipmap(gl::TEXTURE_2D);
        ctx.end_frame();
    },
];

fn lose_device(ctx: &mut Context, first_call: fn(&mut Context, &Painter)) {
    let painter = Painter::new(ctx);
    painter.fill(ctx, RED);
    ctx.device().destroy();
    first_call(ctx, &painter);
    assert_error(ctx, gl::CONTEXT_LOST_WEBGL);
    painter.fill(ctx, RED);
    ctx.clear(1);
    assert!(ctx.is_context_lost() && ctx.get_parameter(gl::STENCIL_BITS).is_null() && !ctx.is_program(painter.program));
    assert_eq!(pixel(ctx, 0, 0), [0xAB; 4]);
    assert_no_error(ctx);
}

fn assert_works(ctx: &mut Context) {
    assert!(!ctx.is_context_lost() && !ctx.is_enabled(gl::BLEND));
    assert_eq!(pixel(ctx, 0, 0), CLEAR);
    Painter::new(ctx).fill(ctx, GREEN);
    assert_eq!(pixel(ctx, 0, 0), GREEN);
    assert_no_error(ctx);
}

#[test]
fn a_context_replaces_its_own_lost_device() {
    let mut ctx = webgl(2, 2);
    for first_call in FIRST_CALLS {
        lose_device(&mut ctx, first_call);
        ctx.restore_context();
        assert_works(&mut ctx);
    }
}

/// The name of a wanted adapter stands in for a GPU that is unplugged and comes back.
#[test]
#[allow(unsafe_code, reason = "the child runs this test alone, and its driver is idle while the environment changes")]
fn restoring_looks_for_an_adapter_anew() {
    if !child::is_child() {
        child::in_child("loss::restoring_looks_for_an_adapter_anew", &[]);
        return;
    }
    let mut ctx = webgl(2, 2);
    let name = ctx.adapter_info().name;
    lose_device(&mut ctx, FIRST_CALLS[1]);
    unsafe { std::env::set_var("WGPU_ADAPTER_NAME", "unplugged") };
    ctx.restore_context();
    assert_error(&mut ctx, gl::INVALID_OPERATION);
    assert!(ctx.is_context_lost() && format!("{:?}", ctx.last_refusal()).contains("no graphics adapter was found"));
    unsafe { std::env::set_var("WGPU_ADAPTER_NAME", name) };
    ctx.restore_context();
    assert_works(&mut ctx);
}

#[test]
fn an_application_replaces_its_lost_device() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(2, 2).device(&device, &queue));
    for first_call in FIRST_CALLS {
        let texture = rgba_texture(&mut ctx, 1, 1, None);
        lose_device(&mut ctx, first_call);
        assert_eq!(ctx.export_texture(texture), Err(InteropError::ContextLost));
        ctx.restore_context();
        assert_error(&mut ctx, gl::INVALID_OPERATION);
        let (device, queue) = plain_device();
        ctx.restore_context_on(&device, &queue).unwrap();
        assert_works(&mut ctx);
    }
}

#[test]
fn no_context_is_built_on_a_lost_device() {
    let (device, queue) = plain_device();
    device.destroy();
    assert!(Context::builder(1, 1).device(&device, &queue).build().unwrap_err().to_string().contains("lost"));
}
