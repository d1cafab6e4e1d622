//! The layouts of a program's uniform blocks, and of what it captures.

use super::stages::visibility;
use crate::glsl::Block;
use crate::gpu::capabilities::Capabilities;
use crate::gpu::pass::DYNAMIC_BLOCKS;

const LABEL: &str = "GL uniform blocks";

/// The first blocks have dynamic offsets, and the others fixed ones.
pub(crate) struct BlockLayout {
    pub(super) raw: wgpu::BindGroupLayout,
    sizes: Vec<u32>,
    pub dynamic: usize,
}

fn buffer_entry(
    binding: u32,
    visibility: wgpu::ShaderStages,
    ty: wgpu::BufferBindingType,
    has_dynamic_offset: bool,
    bytes: u32,
) -> wgpu::BindGroupLayoutEntry {
    let ty =
        wgpu::BindingType::Buffer { ty, has_dynamic_offset, min_binding_size: wgpu::BufferSize::new(bytes.into()) };
    wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None }
}

impl BlockLayout {
    pub(super) fn new(device: &wgpu::Device, caps: &Capabilities, blocks: &[Block]) -> Self {
        let spare = caps.limits.max_dynamic_uniform_buffers_per_pipeline_layout as usize - 1;
        let dynamic = blocks.len().min(spare).min(DYNAMIC_BLOCKS);
        let entry = |(index, block): (usize, &Block)| {
            let stages = visibility(block.vertex, block.fragment);
            buffer_entry(index as u32, stages, wgpu::BufferBindingType::Uniform, index < dynamic, block.bytes)
        };
        let entries: Vec<_> = blocks.iter().enumerate().map(entry).collect();
        let raw =
            device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some(LABEL), entries: &entries });
        Self { raw, sizes: blocks.iter().map(|block| block.bytes).collect(), dynamic }
    }

    /// `places` has the buffer and the fixed offset of each block.
    pub fn group<'a>(
        &self,
        device: &wgpu::Device,
        places: impl Iterator<Item = (&'a wgpu::Buffer, u32)>,
    ) -> wgpu::BindGroup {
        let entries = (0..).zip(&self.sizes).zip(places).map(|((binding, &bytes), (buffer, offset))| {
            let range =
                wgpu::BufferBinding { buffer, offset: offset.into(), size: wgpu::BufferSize::new(bytes.into()) };
            wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::Buffer(range) }
        });
        let entries: Vec<_> = entries.collect();
        device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some(LABEL),
            layout: &self.raw,
            entries: &entries,
        })
    }
}

/// Why the device cannot bind these blocks, if it cannot.
pub(super) fn shortfall(caps: &Capabilities, blocks: &[Block]) -> Option<String> {
    let limits = &caps.limits;
    let in_stage = |reads: fn(&Block) -> bool| blocks.iter().filter(|block| reads(block)).count() as u32;
    let most = in_stage(|block| block.vertex).max(in_stage(|block| block.fragment));
    // The plain uniforms take one.
    let allowed = limits.max_uniform_buffers_per_shader_stage.saturating_sub(1);
    if most > allowed {
        return Some(format!(
            "a shader has {most} uniform blocks, and the device allows {allowed}; see preferred_limits"
        ));
    }
    let allowed = limits.max_uniform_buffer_binding_size;
    let large = blocks.iter().find(|block| u64::from(block.bytes) > allowed)?;
    Some(format!("the block {} takes {} bytes, and the device allows {allowed}", large.name, large.bytes))
}

pub(super) fn capture_layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let storage = wgpu::BufferBindingType::Storage { read_only: false };
    let entries = &[buffer_entry(0, wgpu::ShaderStages::VERTEX, storage, false, 4)];
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL transform feedback"), entries })
}

/// The group in which a draw finds the first `len` bytes of `buffer` to capture into.
pub(crate) fn capture_group(device: &wgpu::Device, buffer: &wgpu::Buffer, len: u64) -> wgpu::BindGroup {
    let range = wgpu::BufferBinding { buffer, offset: 0, size: wgpu::BufferSize::new(len) };
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some("GL transform feedback"),
        layout: &capture_layout(device),
        entries: &[wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::Buffer(range) }],
    })
}
