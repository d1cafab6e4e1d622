//! The paths workload: femtovg fills stars through the stencil buffer, and strokes them.

use std::f32::consts::PI;

use fastrand::Rng;
use femtovg::renderer::OpenGl;
use femtovg::{Canvas, Color, Paint, Path};
use glow::HasContext;

use super::{Calls, Driver};
use crate::Result;
use crate::scene::{self, SIZE};

pub struct Paths {
    canvas: Canvas<OpenGl>,
    framebuffer: glow::Framebuffer,
    stars: Vec<Star>,
}

struct Star {
    outline: Vec<[f32; 2]>,
    fill: Paint,
    stroke: Paint,
}

impl Star {
    fn new(rng: &mut Rng) -> Self {
        let [x, y] = [(); 2].map(|()| rng.f32() * SIZE as f32);
        let (tips, radius, turn) = (rng.u8(5..9), 8.0 + rng.f32() * 16.0, rng.f32());
        let corner = |index: u8| {
            let (sin, cos) = (turn + f32::from(index) * PI / f32::from(tips)).sin_cos();
            let reach = radius * [1.0, 0.45][usize::from(index % 2)];
            [x + cos * reach, y + sin * reach]
        };
        let mut paint = || {
            let [red, green, blue, _] = scene::color(rng);
            Paint::color(Color::rgb(red, green, blue))
        };
        Self { outline: (0..tips * 2).map(corner).collect(), fill: paint(), stroke: paint().with_line_width(1.5) }
    }

    fn path(&self) -> Path {
        let mut path = Path::new();
        path.move_to(self.outline[0][0], self.outline[0][1]);
        for &[x, y] in &self.outline[1..] {
            path.line_to(x, y);
        }
        path.close();
        path
    }
}

impl Paths {
    pub fn new(driver: &Driver, framebuffer: glow::Framebuffer) -> Result<Self> {
        // SAFETY: the driver's context is current, and outlives the canvas.
        let mut renderer = unsafe {
            driver.gl.clear_stencil(0);
            OpenGl::new_from_function(&driver.loader)
        }?;
        renderer.set_screen_target(Some(framebuffer));
        let mut canvas = Canvas::new(renderer)?;
        canvas.set_size(SIZE, SIZE, 1.0);
        let mut rng = Rng::with_seed(4);
        Ok(Self { canvas, framebuffer, stars: (0..1000).map(|_| Star::new(&mut rng)).collect() })
    }
}

impl Calls for Paths {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        // SAFETY: see the parent module.
        unsafe { gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer)) };
        super::clear(gl);
        for star in &self.stars {
            let path = star.path();
            self.canvas.fill_path(&path, &star.fill);
            self.canvas.stroke_path(&path, &star.stroke);
        }
        self.canvas.flush();
        Ok(())
    }
}
