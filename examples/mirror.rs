//! A mirror: mark the glass, then draw the scene upside down only within the mark.

mod support;

use glam::{Mat4, vec3};
use stencil_gl::gl;
use support::solid::{Solid, disc, post, ring};

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let mut solid = Solid::new(&mut ctx, vec3(0.0, 3.6, 8.0), vec3(0.0, 0.6, 0.0));
    let scene = [(ring(-0.9, 0.6, 0.35), 0xFF5A5A), (post(1.5, 1.0, 5, [0.8, 0.0], 2.4), 0xFFC83D)];

    // The glass writes no depth, or it would hide what lies behind it.
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func(gl::ALWAYS, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::REPLACE);
    solid.draw(&mut ctx, &disc(3.0), 0x3D6B8F);

    ctx.enable(gl::DEPTH_TEST);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
    let (camera, light) = (solid.camera, solid.light);
    (solid.camera, solid.light) = (camera * Mat4::from_scale(vec3(1.0, -1.0, 1.0)), 0x607080);
    scene.iter().for_each(|(shape, color)| solid.draw(&mut ctx, shape, *color));

    ctx.disable(gl::STENCIL_TEST);
    (solid.camera, solid.light) = (camera, light);
    scene.iter().for_each(|(shape, color)| solid.draw(&mut ctx, shape, *color));

    support::save(&mut ctx, "mirror")
}
