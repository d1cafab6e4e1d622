//! A mask: mark a shape in the stencil buffer, then draw only where the mark is.

mod support;

use glam::vec2;
use stencil_gl::gl;
use support::flat::{Flat, star};

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let flat = Flat::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);

    // Write 1 wherever the star is, and no colour.
    support::write_color(&mut ctx, false);
    ctx.stencil_func(gl::ALWAYS, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    flat.fan(&mut ctx, &star(vec2(320.0, 185.0), 195.0, 0.0), 0);

    // The stripes cover the whole picture, but pass only where the buffer holds 1.
    support::write_color(&mut ctx, true);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
    flat.stripes(&mut ctx, &[0xFFB703, 0xFB5607, 0xFF3D8B]);

    support::save(&mut ctx, "mask")
}
