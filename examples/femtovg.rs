//! femtovg's OpenGL renderer, unmodified, on this library's C entry points.
//!
//! femtovg fills a path by counting windings in the stencil buffer. The same outline is filled here
//! under both of its rules.

mod support;

use std::f32::consts::TAU;

use femtovg::renderer::OpenGl;
use femtovg::{Canvas, Color, FillRule, Paint, Path};
use stencil_gl::{Context, Profile, gles};
use support::{HEIGHT, WIDTH};

fn main() -> support::Result {
    // The guard comes first so that it is dropped last: femtovg calls GL when it is dropped.
    let mut current = gles::make_current(Context::builder(WIDTH, HEIGHT).profile(Profile::Gles2).build()?);
    // SAFETY: a context is current, and the loader's functions have GL's signatures.
    let mut canvas = Canvas::new(unsafe { OpenGl::new_from_function(gles::get_proc_address) }?)?;
    canvas.set_size(WIDTH, HEIGHT, 1.0);
    canvas.clear_rect(0, 0, WIDTH, HEIGHT, Color::rgb(0x1B, 0x20, 0x30));

    for (x, rule) in [(165.0, FillRule::NonZero), (475.0, FillRule::EvenOdd)] {
        let outline = rosette(x, 200.0);
        let glow = Paint::radial_gradient(x, 200.0, 20.0, 140.0, Color::rgb(255, 205, 90), Color::rgb(220, 60, 120));
        canvas.fill_path(&outline, &glow.with_fill_rule(rule));
        canvas.stroke_path(&outline, &Paint::color(Color::rgba(255, 255, 255, 190)).with_line_width(2.0));
    }
    canvas.flush();

    current.with(|ctx| support::save(ctx, "femtovg"))
}

/// A closed curve that winds four times around its centre.
fn rosette(x: f32, y: f32) -> Path {
    let mut path = Path::new();
    path.move_to(x, y - 140.0);
    for step in 1..720_u16 {
        let turn = TAU * f32::from(step) / 720.0;
        let radius = 90.0 + 50.0 * (7.0 * turn).cos();
        path.line_to(x + radius * (4.0 * turn).sin(), y - radius * (4.0 * turn).cos());
    }
    path.close();
    path
}
