//! The few programs that the cases draw with. Each places its vertices by the uniform `place`.

use glow::{Program, TRIANGLE_STRIP, UniformLocation};

use super::geometry::{Rect, SIDE, square};
use super::kit::Gl;

macro_rules! source {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/shaders/ordinary/", $name))
    };
}
pub(super) use source;

/// The `place` that leaves positions as they are.
pub const IN_PLACE: Rect = [0.0, 0.0, 1.0, 1.0];

#[derive(Clone, Copy)]
pub struct Shader {
    program: Program,
    place: Option<UniformLocation>,
    value: Option<UniformLocation>,
}

impl Shader {
    /// Links a program and uses it.
    pub fn new(gl: &Gl, vertex: &str, fragment: &str) -> Self {
        let program = gl.link(vertex, fragment);
        let [place, value] = ["place", "value"].map(|name| gl.get_uniform_location(program, name));
        let shader = Self { program, place, value };
        shader.bind(gl);
        shader.set_place(gl, IN_PLACE);
        shader
    }

    /// With the vertex shader that has only positions.
    pub fn plain(gl: &Gl, fragment: &str) -> Self {
        Self::new(gl, source!("plain.vert"), fragment)
    }

    /// The colour is `value`.
    pub fn solid(gl: &Gl) -> Self {
        Self::plain(gl, source!("solid.frag"))
    }

    /// The colour is an attribute.
    pub fn colored(gl: &Gl) -> Self {
        Self::new(gl, source!("colored.vert"), source!("colored.frag"))
    }

    /// As `colored`, and the attribute `shift` moves the position.
    pub fn shifted(gl: &Gl) -> Self {
        Self::new(gl, source!("shifted.vert"), source!("colored.frag"))
    }

    /// The unit quad shows the rectangle `value` of a texture.
    pub fn textured(gl: &Gl) -> Self {
        Self::plain(gl, source!("textured.frag"))
    }

    pub fn bind(&self, gl: &Gl) {
        gl.use_program(Some(self.program));
    }

    pub fn location(&self, gl: &Gl, name: &str) -> Option<UniformLocation> {
        gl.get_uniform_location(self.program, name)
    }

    pub fn set_place(&self, gl: &Gl, place: Rect) {
        gl.uniform_4_f32_slice(self.place.as_ref(), &place);
    }

    pub fn set_value(&self, gl: &Gl, value: [f32; 4]) {
        gl.uniform_4_f32_slice(self.value.as_ref(), &value);
    }

    /// Draws the unit quad, which must be bound, over `place`.
    pub fn quad(&self, gl: &Gl, place: Rect, value: [f32; 4]) {
        self.set_place(gl, place);
        self.set_value(gl, value);
        gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
    }

    /// Shows the texels from `corner` on of a bound square texture in `place`, one for each pixel.
    pub fn show(&self, gl: &Gl, place: Rect, corner: [u32; 2], side: u32) {
        self.quad(gl, place, square(corner, place[2] as u32).map(|texels| texels / side as f32));
    }

    /// Shows texels from all over the bound texture. An odd step from one to the next hits their centres.
    pub fn show_all(&self, gl: &Gl, size: [u32; 2]) {
        let steps = size.map(|texels| (texels / SIDE) | 1);
        let [width, height] = [0, 1].map(|axis| (size[axis] / steps[axis]).min(SIDE) as f32);
        let part = |axis: usize, pixels: f32| pixels * steps[axis] as f32 / size[axis] as f32;
        self.quad(gl, [0.0, 0.0, width, height], [0.0, 0.0, part(0, width), part(1, height)]);
    }
}
