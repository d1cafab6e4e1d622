//! What an ordinary program declares about itself, and the frame around its calls.

use std::fmt;

use clap::ValueEnum;

use super::geometry::{SIDE, side_of};
use super::kit::Gl;
use crate::Result;
use crate::gl::{Driver, Needs, Surface};
use crate::scene::Frame;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Size {
    /// A tenth of the large size
    Small,
    Large,
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Draws the frame of the given number into the picture, which is bound and cleared, and leaves it bound.
pub type Draw = Box<dyn FnMut(&Gl, u32)>;
/// Sets a program up for an amount of its case's unit.
type SetUp = fn(&Gl, u32) -> Draw;

pub struct Case {
    name: &'static str,
    large: u32,
    unit: &'static str,
    set_up: SetUp,
    about: &'static str,
    same_work: bool,
    tolerance: u8,
    multisampled: bool,
    es3: bool,
    once: bool,
}

impl Case {
    /// A program that does ten times the work at its `large` size.
    pub const fn new(name: &'static str, large: u32, unit: &'static str, set_up: SetUp) -> Self {
        Self {
            name,
            large,
            unit,
            set_up,
            about: "",
            same_work: false,
            tolerance: 0,
            multisampled: false,
            es3: false,
            once: false,
        }
    }

    /// What a frame does.
    pub const fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    /// Only an object grows with the size: a frame changes and draws as much at both.
    pub const fn same_work(self) -> Self {
        Self { same_work: true, ..self }
    }

    /// GL leaves the rounding open, so a channel may differ between peers by this much.
    pub const fn rounds_by(self, tolerance: u8) -> Self {
        Self { tolerance, ..self }
    }

    /// The default framebuffer is multisampled, and the size counts its pixels.
    pub const fn multisampled(self) -> Self {
        Self { multisampled: true, ..self }
    }

    /// It needs OpenGL ES 3.0.
    pub const fn es3(self) -> Self {
        Self { es3: true, ..self }
    }

    /// Only a first frame is measured, so each sample has a process of its own.
    pub const fn once(self) -> Self {
        Self { once: true, ..self }
    }

    pub fn happens_once(&self) -> bool {
        self.once
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn unit(&self) -> &'static str {
        self.unit
    }

    pub fn is_same_work(&self) -> bool {
        self.same_work
    }

    pub fn tolerance(&self) -> u8 {
        self.tolerance
    }

    pub fn amount(&self, size: Size) -> u32 {
        match size {
            Size::Small => self.large / 10,
            Size::Large => self.large,
        }
    }

    pub fn needs(&self, size: Size) -> Needs {
        let surface =
            if self.multisampled { Surface::Multisampled { side: side_of(self.amount(size)) } } else { Surface::None };
        Needs { surface, es3: self.es3 }
    }

    pub fn prepare(&self, driver: Driver, size: Size) -> Result<Box<dyn Frame>> {
        let gl = Gl::new(driver)?;
        let draw = (self.set_up)(&gl, self.amount(size));
        Ok(Box::new(Running { gl, draw, frame: 0 }))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, large, unit, about, .. } = self;
        let work = if self.same_work { ", same work" } else { "" };
        write!(f, "{name:32} {about} ({} and {large} {unit}{work})", self.amount(Size::Small))
    }
}

struct Running {
    gl: Gl,
    draw: Draw,
    frame: u32,
}

impl Frame for Running {
    fn draw(&mut self, pixels: &mut [u8]) -> Result<()> {
        let gl = &self.gl;
        gl.bind_picture();
        gl.clear_color(0.0, 0.0, 0.0, 1.0);
        gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
        (self.draw)(gl, self.frame);
        self.frame += 1;
        gl.read([0, 0], SIDE, pixels);
        match gl.get_error() {
            glow::NO_ERROR => Ok(()),
            error => Err(format!("GL error {error:#06X}").into()),
        }
    }

    fn renderer(&self) -> String {
        self.gl.renderer()
    }
}
