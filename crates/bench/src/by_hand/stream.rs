//! The streaming workload in wgpu: the frame's vertices go up in one write, and each draw takes its own.

use super::{Commands, Gpu, Pipeline};
use crate::scene::{self, SpriteVertex};

pub struct Stream {
    pipeline: wgpu::RenderPipeline,
    vertices: wgpu::Buffer,
    sprites: Vec<[SpriteVertex; 4]>,
}

impl Stream {
    pub fn new(gpu: &Gpu) -> Self {
        let sprites = scene::sprites();
        let source = wgpu::include_wgsl!("../shaders/sprite.wgsl");
        let pipeline = gpu.pipeline(Pipeline {
            layout: &gpu.layout(&[], 0),
            module: &gpu.device.create_shader_module(source),
            constants: &[],
            vertices: wgpu::VertexBufferLayout {
                array_stride: size_of::<SpriteVertex>() as u64,
                step_mode: wgpu::VertexStepMode::Vertex,
                attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Unorm8x4],
            },
            stencil: Default::default(),
        });
        let size = size_of_val(sprites.as_slice());
        Self { pipeline, vertices: super::buffer(&gpu.device, size, wgpu::BufferUsages::VERTEX), sprites }
    }
}

impl Commands for Stream {
    fn submit(&mut self, gpu: &Gpu) {
        let bytes = bytemuck::cast_slice(&self.sprites);
        gpu.queue.write_buffer(&self.vertices, 0, bytes);
        gpu.pass(true, |pass| {
            pass.set_pipeline(&self.pipeline);
            pass.set_vertex_buffer(0, self.vertices.slice(..));
            for sprite in 0..self.sprites.len() as u32 {
                pass.draw(sprite * 4..sprite * 4 + 4, 0..1);
            }
        });
    }
}
