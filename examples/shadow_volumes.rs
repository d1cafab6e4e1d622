//! Shadow volumes in one pass for each lamp: depth-fail counting with two-sided stencil operations.

mod support;

use glam::{Vec3, vec3};
use stencil_gl::gl;
use support::solid::{Solid, Triangle, disc, normal, post, ring};

/// The closed volume behind each triangle that faces the lamp, out to infinity.
fn shadow_volume(shape: &[Triangle], lamp: Vec3) -> Vec<Triangle> {
    let lit = shape.iter().filter(|triangle| normal(triangle).dot(lamp - triangle[0].truncate()) > 0.0);
    let prism = |&[a, b, c]: &Triangle| {
        let [d, e, f] = [a, b, c].map(|point| (point.truncate() - lamp).extend(0.0));
        [[a, b, c], [f, e, d], [b, a, d], [b, d, e], [c, b, e], [c, e, f], [a, c, f], [a, f, d]]
    };
    lit.flat_map(prism).collect()
}

fn main() -> support::Result {
    let mut ctx = support::context(0x07080D)?;
    let mut solid = Solid::new(&mut ctx, vec3(0.0, 6.0, 8.5), vec3(0.0, 0.5, 0.0));
    let casters =
        [ring(0.0, 0.0, 0.35), post(-2.7, 0.8, 4, [0.75; 2], 1.1), post(2.6, 1.2, 24, [0.65, 0.0], 1.9)].concat();
    let scene = [(casters.clone(), 0xFFFFFF), (disc(60.0), 0xA8A8A8)];

    // Depth, and the light that needs no lamp.
    ctx.enable(gl::DEPTH_TEST);
    (solid.light, solid.ambient) = (0, 0x14161F);
    scene.iter().for_each(|(shape, color)| solid.draw(&mut ctx, shape, *color));

    ctx.depth_mask(false);
    ctx.enable(gl::STENCIL_TEST);
    ctx.enable(gl::BLEND);
    ctx.blend_func(gl::ONE, gl::ONE);
    for (lamp, light) in
        [(vec3(-4.5, 4.5, 3.5), 0xD05A20), (vec3(4.5, 4.5, 4.0), 0x2060E0), (vec3(0.5, 4.5, -4.0), 0x28A868)]
    {
        // Count the volumes' faces behind each visible point: a point in shadow has more backs than fronts there.
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        support::write_color(&mut ctx, false);
        ctx.depth_func(gl::LESS);
        ctx.stencil_func(gl::ALWAYS, 0, 0xFF);
        ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::INCR_WRAP, gl::KEEP);
        ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::DECR_WRAP, gl::KEEP);
        solid.draw(&mut ctx, &shadow_volume(&casters, lamp), 0);

        // Add the lamp's light where the count is 0.
        support::write_color(&mut ctx, true);
        ctx.depth_func(gl::EQUAL);
        ctx.stencil_func(gl::EQUAL, 0, 0xFF);
        ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
        (solid.lamp, solid.light, solid.ambient) = (lamp, light, 0);
        scene.iter().for_each(|(shape, color)| solid.draw(&mut ctx, shape, *color));
    }

    support::save(&mut ctx, "shadow_volumes")
}
