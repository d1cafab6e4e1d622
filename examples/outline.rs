//! An outline: draw the object and mark it, then draw a thicker one only outside the mark.

mod support;

use glam::vec3;
use stencil_gl::gl;
use support::solid::{Solid, ring};

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let mut solid = Solid::new(&mut ctx, vec3(0.0, 2.4, 4.8), vec3(0.0, 1.35, 0.0));
    ctx.enable(gl::STENCIL_TEST);

    ctx.enable(gl::DEPTH_TEST);
    ctx.stencil_func(gl::ALWAYS, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    solid.draw(&mut ctx, &ring(0.0, 0.0, 0.35), 0x4CA3FF);

    // With the depth test off, the outline would also show through anything that stood in front.
    ctx.disable(gl::DEPTH_TEST);
    ctx.stencil_func(gl::NOTEQUAL, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
    (solid.light, solid.ambient) = (0, 0xFFFFFF);
    solid.draw(&mut ctx, &ring(0.0, 0.0, 0.42), 0xFFB703);

    support::save(&mut ctx, "outline")
}
