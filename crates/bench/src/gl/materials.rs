//! The materials workload in GL: every draw sets a program, a texture and all its uniforms.

use glow::HasContext;

use super::Calls;
use crate::Result;
use crate::scene::{self, MATERIAL_PROGRAMS, MATERIAL_SIDE, MATERIAL_TEXTURES, Material};

struct Shading {
    program: glow::Program,
    transform: glow::UniformLocation,
    grading: glow::UniformLocation,
    tints: glow::UniformLocation,
}

impl Shading {
    fn new(gl: &glow::Context, variant: usize) -> Result<Self> {
        let body = include_str!("../shaders/material.frag");
        let fragment = format!("#define VARIANT {variant}\n{body}");
        let sources = [include_str!("../shaders/material.vert"), &fragment];
        let program = super::program(gl, sources, &["corner"])?;
        Ok(Self {
            program,
            transform: super::uniform(gl, program, "transform")?,
            grading: super::uniform(gl, program, "grading")?,
            tints: super::uniform(gl, program, "tints")?,
        })
    }
}

pub struct Materials {
    shadings: Vec<Shading>,
    textures: Vec<glow::Texture>,
    draws: Vec<Material>,
}

impl Materials {
    pub fn new(gl: &glow::Context) -> Result<Self> {
        super::bind_unit_quad(gl)?;
        let texture = |index| {
            let texture = super::texture(gl, glow::TEXTURE_2D, glow::NEAREST)?;
            let texels = scene::texels(MATERIAL_SIDE, index);
            super::image(gl, glow::TEXTURE_2D, MATERIAL_SIDE, Some(&texels));
            Ok(texture)
        };
        Ok(Self {
            shadings: (0..MATERIAL_PROGRAMS).map(|variant| Shading::new(gl, variant)).collect::<Result<_>>()?,
            textures: (0..MATERIAL_TEXTURES).map(texture).collect::<Result<_>>()?,
            draws: scene::materials(),
        })
    }
}

impl Calls for Materials {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        super::clear(gl);
        for draw in &self.draws {
            let (shading, values) = (&self.shadings[draw.program], &draw.uniforms);
            // SAFETY: see the parent module.
            unsafe {
                gl.use_program(Some(shading.program));
                gl.bind_texture(glow::TEXTURE_2D, Some(self.textures[draw.texture]));
                gl.uniform_matrix_4_f32_slice(Some(&shading.transform), false, &values.transform);
                gl.uniform_matrix_4_f32_slice(Some(&shading.grading), false, &values.grading);
                gl.uniform_4_f32_slice(Some(&shading.tints), &values.tints);
                gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            }
        }
        Ok(())
    }
}
