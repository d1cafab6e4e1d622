//! Nested clips: the stencil value of a pixel is the number of clips that it lies within.

mod support;

use glam::{Vec2, vec2};
use stencil_gl::{Context, gl};
use support::flat::{Flat, circle, rectangle, star};

/// Adds or takes away a clip, by changing the pixels of `shape` that hold `from`.
fn step(ctx: &mut Context, flat: &Flat, shape: &[Vec2], from: i32, operation: u32) {
    support::write_color(ctx, false);
    ctx.stencil_func(gl::EQUAL, from, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, operation);
    flat.fan(ctx, shape, 0);

    support::write_color(ctx, true);
    ctx.stencil_func(gl::EQUAL, if operation == gl::INCR { from + 1 } else { from - 1 }, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
}

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let flat = Flat::new(&mut ctx);
    let (panel, lens) = (rectangle(60.0, 60.0, 580.0, 340.0), circle(vec2(430.0, 170.0), 190.0));
    let badge = star(vec2(330.0, 200.0), 190.0, 0.3);
    ctx.enable(gl::STENCIL_TEST);

    step(&mut ctx, &flat, &panel, 0, gl::INCR);
    flat.stripes(&mut ctx, &[0x2F4B7C, 0x36568E]);
    step(&mut ctx, &flat, &lens, 1, gl::INCR);
    flat.stripes(&mut ctx, &[0x2A9D8F, 0x35B5A5]);
    step(&mut ctx, &flat, &badge, 2, gl::INCR);
    flat.stripes(&mut ctx, &[0xFFB703, 0xFFCB47]);

    // Back out to the panel alone.
    step(&mut ctx, &flat, &badge, 3, gl::DECR);
    step(&mut ctx, &flat, &lens, 2, gl::DECR);
    flat.fan(&mut ctx, &circle(vec2(80.0, 320.0), 80.0), 0xFF3D8B);

    support::save(&mut ctx, "nested_clips")
}
