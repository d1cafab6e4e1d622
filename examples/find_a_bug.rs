//! Why is nothing drawn? A picture of the stencil buffer and the history of one pixel tell.

mod support;

use glam::vec2;
use stencil_gl::gl;
use support::flat::{Flat, circle, rectangle};

fn main() -> support::Result {
    let mut ctx = support::context(0x1B2030)?;
    let flat = Flat::new(&mut ctx);
    ctx.enable(gl::STENCIL_TEST);

    // The middle of the picture stays empty, so watch it.
    ctx.watch_pixel(320, 210);

    // The bug: the mask is marked with INCR, so it holds 2 where its circles overlap. REPLACE mends it.
    support::write_color(&mut ctx, false);
    ctx.stencil_func(gl::ALWAYS, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    flat.fan(&mut ctx, &circle(vec2(240.0, 200.0), 150.0), 0);
    flat.fan(&mut ctx, &circle(vec2(400.0, 200.0), 150.0), 0);

    support::write_color(&mut ctx, true);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::KEEP);
    flat.fan(&mut ctx, &rectangle(0.0, 0.0, 640.0, 400.0), 0xFFB703);

    for event in ctx.take_pixel_history() {
        println!("{event}");
    }
    let picture = ctx.stencil_picture().ok_or("there is no stencil buffer")?;
    let path = support::output_path("find_a_bug")?;
    picture.save_png(&path)?;
    println!("{picture}\npicture: {}", path.display());
    Ok(())
}
