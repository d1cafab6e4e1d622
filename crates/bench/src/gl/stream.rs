//! The streaming workload in GL: every draw overwrites the vertices that the last one used.

use std::mem::offset_of;

use glow::HasContext;

use super::Calls;
use crate::Result;
use crate::scene::{self, STREAM_BUFFER_BYTES, SpriteVertex};

pub struct Stream {
    sprites: Vec<[SpriteVertex; 4]>,
}

impl Stream {
    pub fn new(gl: &glow::Context) -> Result<Self> {
        let sources = [include_str!("../shaders/sprite.vert"), include_str!("../shaders/sprite.frag")];
        let program = super::program(gl, sources, &["position", "color"])?;
        let empty = [0; STREAM_BUFFER_BYTES];
        super::buffer(gl, glow::ARRAY_BUFFER, &empty, glow::DYNAMIC_DRAW)?;
        let stride = size_of::<SpriteVertex>() as i32;
        let color = offset_of!(SpriteVertex, color) as i32;
        // SAFETY: see the parent module.
        unsafe {
            gl.use_program(Some(program));
            gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, stride, 0);
            gl.vertex_attrib_pointer_f32(1, 4, glow::UNSIGNED_BYTE, true, stride, color);
            gl.enable_vertex_attrib_array(0);
            gl.enable_vertex_attrib_array(1);
        }
        Ok(Self { sprites: scene::sprites() })
    }
}

impl Calls for Stream {
    fn draw(&mut self, gl: &glow::Context) -> Result<()> {
        super::clear(gl);
        for sprite in &self.sprites {
            // SAFETY: see the parent module.
            unsafe {
                gl.buffer_sub_data_u8_slice(glow::ARRAY_BUFFER, 0, bytemuck::bytes_of(sprite));
                gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            }
        }
        Ok(())
    }
}
