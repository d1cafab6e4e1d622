//! The stencil workloads in GL: each draw sets the stencil function, the operations and two uniforms.

use glow::HasContext;

use super::Calls;
use crate::Result;
use crate::scene::{PICTURE_BYTES, Quad, Quads};
use crate::workload::Workload;

const OPERATIONS: [u32; 8] =
    [glow::KEEP, glow::ZERO, glow::REPLACE, glow::INCR, glow::DECR, glow::INVERT, glow::INCR_WRAP, glow::DECR_WRAP];

pub struct QuadCalls {
    scene: Quads,
    rect: glow::UniformLocation,
    color: glow::UniformLocation,
}

impl QuadCalls {
    pub fn new(gl: &glow::Context, workload: Workload) -> Result<Self> {
        let sources = [include_str!("../shaders/quad.vert"), include_str!("../shaders/quad.frag")];
        let program = super::program(gl, sources, &["corner"])?;
        super::bind_unit_quad(gl)?;
        // SAFETY: see the parent module.
        unsafe {
            gl.use_program(Some(program));
            gl.enable(glow::STENCIL_TEST);
        }
        let calls = Self {
            scene: Quads::of(workload),
            rect: super::uniform(gl, program, "rect")?,
            color: super::uniform(gl, program, "color")?,
        };
        super::clear(gl);
        calls.draw_quad(gl, &calls.scene.first);
        super::read(gl, &mut vec![0; PICTURE_BYTES])?;
        Ok(calls)
    }

    fn draw_quad(&self, gl: &glow::Context, quad: &Quad) {
        let state = self.scene.states[quad.state];
        let compare = glow::NEVER + state.compare as u32;
        // SAFETY: see the parent module.
        unsafe {
            gl.stencil_func_separate(glow::FRONT_AND_BACK, compare, quad.reference.into(), 0xFF);
            gl.stencil_op(OPERATIONS[state.fail], glow::KEEP, OPERATIONS[state.pass]);
            gl.uniform_4_f32_slice(Some(&self.rect), &quad.uniforms.rect);
            gl.uniform_4_f32_slice(Some(&self.color), &quad.uniforms.color);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
    }
}

impl Calls for QuadCalls {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        super::clear(gl);
        for quad in &self.scene.draws {
            self.draw_quad(gl, quad);
        }
        Ok(())
    }
}
