//! Room for data that lives for one batch: uniforms, client arrays, generated indices, uploads.
//!
//! Data collects in ordinary memory and goes to the GPU with one write per chunk just before the
//! batch. The queue orders that write after earlier batches, so chunks are free again at once.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use wgpu::BufferUsages;

use super::{Device, Result};

pub(super) const CHUNK_BYTES: usize = 1 << 20;
const KEPT_CHUNKS: usize = 8;

/// Where some data of the current batch lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub chunk: u32,
    pub offset: u32,
}

/// The shape of a program's uniform block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Block {
    pub bytes: u32,
    pub visibility: wgpu::ShaderStages,
}

impl Block {
    pub fn layout(self, device: &wgpu::Device) -> wgpu::BindGroupLayout {
        let ty = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: true,
            min_binding_size: wgpu::BufferSize::new(self.bytes.into()),
        };
        device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: Some("GL uniforms"),
            entries: &[wgpu::BindGroupLayoutEntry { binding: 0, visibility: self.visibility, ty, count: None }],
        })
    }

    pub fn group(self, device: &wgpu::Device, buffer: &wgpu::Buffer) -> wgpu::BindGroup {
        let binding = wgpu::BufferBinding { buffer, offset: 0, size: wgpu::BufferSize::new(self.bytes.into()) };
        device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("GL uniforms"),
            layout: &self.layout(device),
            entries: &[wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::Buffer(binding) }],
        })
    }
}

struct Chunk {
    buffer: wgpu::Buffer,
    capacity: usize,
    data: Vec<u8>,
    /// How much of `data` the queue has already.
    written: usize,
    groups: FxHashMap<Block, wgpu::BindGroup>,
}

#[derive(Default)]
pub(super) struct Ring {
    chunks: Vec<Chunk>,
    current: usize,
    used: u64,
}

impl Ring {
    /// Sets aside `len` zeroed bytes at a multiple of `align`, which is a multiple of 4.
    #[inline]
    pub fn allocate(&mut self, device: &Device, len: u64, align: usize) -> Result<(Span, &mut [u8])> {
        let padded = device.check_transient_size(len)?.next_multiple_of(4);
        let fits = |chunk: &Chunk| chunk.data.len().next_multiple_of(align) + padded <= chunk.capacity;
        if !self.chunks.get(self.current).is_some_and(fits) {
            self.advance(device, padded)?;
        }
        let data = &mut self.chunks[self.current].data;
        let start = data.len().next_multiple_of(align);
        self.used += (start + padded - data.len()) as u64;
        data.resize(start + padded, 0);
        Ok((Span { chunk: self.current as u32, offset: start as u32 }, &mut data[start..start + len as usize]))
    }

    #[inline]
    pub fn push(&mut self, device: &Device, bytes: &[u8], align: usize) -> Result<Span> {
        let (span, room) = self.allocate(device, bytes.len() as u64, align)?;
        room.copy_from_slice(bytes);
        Ok(span)
    }

    #[cold]
    fn advance(&mut self, device: &Device, needed: usize) -> Result<()> {
        let spare = self.chunks.iter().position(|chunk| chunk.data.is_empty() && chunk.capacity >= needed);
        if spare.is_none() {
            let capacity = needed.max(CHUNK_BYTES);
            let usage = BufferUsages::VERTEX
                | BufferUsages::INDEX
                | BufferUsages::UNIFORM
                | BufferUsages::COPY_SRC
                | BufferUsages::COPY_DST;
            let buffer = device.create_buffer("GL transient data", capacity as u64, usage)?;
            self.chunks.push(Chunk { buffer, capacity, data: Vec::new(), written: 0, groups: FxHashMap::default() });
        }
        self.current = spare.unwrap_or(self.chunks.len() - 1);
        Ok(())
    }

    pub fn buffer(&self, span: Span) -> &wgpu::Buffer {
        &self.chunks[span.chunk as usize].buffer
    }

    /// Makes sure that `uniform_group` has a group for this chunk and shape.
    #[inline]
    pub fn prepare_uniform_group(&mut self, device: &Device, span: Span, block: Block) -> Result<()> {
        let Chunk { buffer, groups, .. } = &mut self.chunks[span.chunk as usize];
        if let Entry::Vacant(entry) = groups.entry(block) {
            entry.insert(device.guard(|device| block.group(device, buffer))?);
        }
        Ok(())
    }

    pub fn uniform_group(&self, span: Span, block: Block) -> &wgpu::BindGroup {
        &self.chunks[span.chunk as usize].groups[&block]
    }

    pub fn used(&self) -> u64 {
        self.used
    }

    /// Hands new data to the queue. Spans stay valid.
    pub fn write(&mut self, queue: &wgpu::Queue) {
        for chunk in self.chunks.iter_mut().filter(|chunk| chunk.data.len() > chunk.written) {
            queue.write_buffer(&chunk.buffer, chunk.written as u64, &chunk.data[chunk.written..]);
            chunk.written = chunk.data.len();
        }
        self.used = 0;
    }

    /// Ends the life of all spans.
    pub fn recycle(&mut self) {
        self.chunks.retain(|chunk| chunk.capacity == CHUNK_BYTES);
        self.chunks.truncate(KEPT_CHUNKS);
        for chunk in &mut self.chunks {
            chunk.data.clear();
            chunk.written = 0;
        }
        self.current = 0;
        self.used = 0;
    }
}
