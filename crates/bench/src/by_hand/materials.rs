//! The materials workload in wgpu: a bind group for each texture, and uniforms at dynamic offsets.

use wgpu::util::DeviceExt;

use super::{BATCH, COLOR, CORNERS, Commands, Gpu, Pipeline};
use crate::scene::{self, MATERIAL_PROGRAMS, MATERIAL_SIDE, MATERIAL_TEXTURES, Material, MaterialUniforms};

/// Also a multiple of every device's alignment for dynamic offsets.
const UNIFORM_BYTES: usize = size_of::<MaterialUniforms>();

pub struct Materials {
    pipelines: Vec<wgpu::RenderPipeline>,
    groups: Vec<wgpu::BindGroup>,
    uniforms: wgpu::Buffer,
    staged: Vec<MaterialUniforms>,
    draws: Vec<Material>,
}

fn group_layout(gpu: &Gpu) -> wgpu::BindGroupLayout {
    let entry = |binding, visibility, ty| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
    let uniforms = wgpu::BindingType::Buffer {
        ty: wgpu::BufferBindingType::Uniform,
        has_dynamic_offset: true,
        min_binding_size: wgpu::BufferSize::new(UNIFORM_BYTES as u64),
    };
    let texture = wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: true },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    let sampler = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
    gpu.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &[
            entry(0, wgpu::ShaderStages::VERTEX_FRAGMENT, uniforms),
            entry(1, wgpu::ShaderStages::FRAGMENT, texture),
            entry(2, wgpu::ShaderStages::FRAGMENT, sampler),
        ],
    })
}

fn groups(gpu: &Gpu, layout: &wgpu::BindGroupLayout, uniforms: &wgpu::Buffer) -> Vec<wgpu::BindGroup> {
    let sampler = gpu.device.create_sampler(&Default::default());
    let group = |index| {
        let texture = gpu.device.create_texture_with_data(
            &gpu.queue,
            &super::square(MATERIAL_SIDE, COLOR, wgpu::TextureUsages::TEXTURE_BINDING),
            Default::default(),
            &scene::texels(MATERIAL_SIDE, index),
        );
        let view = texture.create_view(&Default::default());
        let entry = |binding, resource| wgpu::BindGroupEntry { binding, resource };
        let block =
            wgpu::BufferBinding { buffer: uniforms, offset: 0, size: wgpu::BufferSize::new(UNIFORM_BYTES as u64) };
        gpu.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries: &[
                entry(0, wgpu::BindingResource::Buffer(block)),
                entry(1, wgpu::BindingResource::TextureView(&view)),
                entry(2, wgpu::BindingResource::Sampler(&sampler)),
            ],
        })
    };
    (0..MATERIAL_TEXTURES).map(group).collect()
}

impl Materials {
    pub fn new(gpu: &Gpu) -> Self {
        let group_layout = group_layout(gpu);
        let layout = gpu.layout(&[Some(&group_layout)], 0);
        let source = wgpu::include_wgsl!("../shaders/material.wgsl");
        let module = gpu.device.create_shader_module(source);
        let pipeline = |variant| {
            gpu.pipeline(Pipeline {
                layout: &layout,
                module: &module,
                constants: &[("variant", variant as f64)],
                vertices: CORNERS,
                stencil: Default::default(),
            })
        };
        let size = BATCH * UNIFORM_BYTES;
        let uniforms = super::buffer(&gpu.device, size, wgpu::BufferUsages::UNIFORM);
        Self {
            pipelines: (0..MATERIAL_PROGRAMS).map(pipeline).collect(),
            groups: groups(gpu, &group_layout, &uniforms),
            uniforms,
            staged: Vec::new(),
            draws: scene::materials(),
        }
    }
}

impl Commands for Materials {
    fn submit(&mut self, gpu: &Gpu) {
        for (index, batch) in self.draws.chunks(BATCH).enumerate() {
            self.staged.clear();
            self.staged.extend(batch.iter().map(|draw| draw.uniforms));
            let bytes = bytemuck::cast_slice(&self.staged);
            gpu.queue.write_buffer(&self.uniforms, 0, bytes);
            gpu.pass(index == 0, |pass| {
                pass.set_vertex_buffer(0, gpu.unit_quad.slice(..));
                for (at, draw) in batch.iter().enumerate() {
                    pass.set_pipeline(&self.pipelines[draw.program]);
                    pass.set_bind_group(0, &self.groups[draw.texture], &[(at * UNIFORM_BYTES) as u32]);
                    gpu.draw_quad(pass, at);
                }
            });
        }
    }
}
