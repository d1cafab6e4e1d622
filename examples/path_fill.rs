//! Filling any path, without tessellating it: count its winding number in the stencil buffer, then cover it.

mod support;

use glam::vec2;
use stencil_gl::gl;
use support::flat::{Flat, polygon, rectangle};

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let flat = Flat::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);

    // The non-zero rule looks at the whole number, the even-odd rule at its lowest bit.
    for (x, rule, color) in [(165.0, 0xFF, 0xFFB703), (475.0, 0x01, 0x4CA3FF)] {
        // In a fan from any one point, front and back triangles add up to the winding number.
        support::write_color(&mut ctx, false);
        ctx.stencil_func(gl::ALWAYS, 0, 0xFF);
        ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, gl::INCR_WRAP);
        ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::DECR_WRAP);
        flat.fan(&mut ctx, &polygon(vec2(x, 200.0), 150.0, 11, 4), 0);

        // Cover its bounds, and leave zeros for the next path.
        support::write_color(&mut ctx, true);
        ctx.stencil_func(gl::NOTEQUAL, 0, rule);
        ctx.stencil_op(gl::ZERO, gl::ZERO, gl::ZERO);
        flat.fan(&mut ctx, &rectangle(x - 150.0, 50.0, x + 150.0, 350.0), color);
    }

    support::save(&mut ctx, "path_fill")
}
