//! Room for data that lives for one batch: uniforms, client arrays, streamed vertices, generated indices.
//!
//! Data collects in ordinary memory, and is uploaded before all else when the batch is submitted. The queue orders that
//! after earlier batches, so the GPU buffers are free again at once.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;
use wgpu::BufferUsages;

use super::listed::Listed;
use super::staging::CHUNK_BYTES;
use crate::gpu::device::Device;
use crate::gpu::fault::{Fault, Result};
use crate::state::{Budget, Charge};

const KEPT_BUFFERS: usize = 32;
const KEPT_LARGE_BYTES: u64 = 64 << 20;
const USAGE: BufferUsages =
    BufferUsages::VERTEX.union(BufferUsages::INDEX).union(BufferUsages::UNIFORM).union(BufferUsages::COPY_DST);

/// Where some data of the current batch lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RingSpan {
    buffer: u32,
    pub offset: u32,
}

/// The shape of a program's uniform block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UniformBlock {
    pub bytes: u32,
    pub visibility: wgpu::ShaderStages,
}

impl UniformBlock {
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

struct RingBuffer {
    buffer: Listed<wgpu::Buffer>,
    /// Grows as far as any batch has needed.
    data: Vec<u8>,
    /// The bytes that the batch has used, but not yet uploaded.
    unsent: Range<usize>,
    groups: FxHashMap<UniformBlock, Listed<wgpu::BindGroup>>,
}

/// A buffer for one array that is longer than a chunk.
struct LargeBuffer {
    buffer: Listed<wgpu::Buffer>,
    capacity: u64,
    in_use: bool,
    _charge: Charge,
}

#[derive(Default)]
pub(crate) struct Ring {
    buffers: Vec<RingBuffer>,
    /// How many of them the batch uses.
    used: usize,
    large: Vec<LargeBuffer>,
}

impl Ring {
    /// Room for at most a chunk's bytes at a multiple of `align`, a power of two. It holds stale data of the program's.
    #[inline]
    pub fn reserve(&mut self, device: &Device, len: usize, align: usize) -> Result<(RingSpan, &mut [u8])> {
        let padded = len.next_multiple_of(4);
        let mut start =
            self.buffers[..self.used].last().map_or(CHUNK_BYTES, |last| (last.unsent.end + align - 1) & !(align - 1));
        if start + padded > CHUNK_BYTES {
            self.advance(device)?;
            start = 0;
        }
        let RingBuffer { data, unsent, .. } = &mut self.buffers[self.used - 1];
        unsent.end = start + padded;
        if data.len() < unsent.end {
            data.resize(unsent.end.next_power_of_two(), 0);
        }
        Ok((RingSpan { buffer: self.used as u32 - 1, offset: start as u32 }, &mut data[start..start + len]))
    }

    #[cold]
    fn advance(&mut self, device: &Device) -> Result<()> {
        if self.used == self.buffers.len() {
            let buffer = Listed::new(device.create_buffer("GL transient data", CHUNK_BYTES as u64, USAGE)?);
            self.buffers.push(RingBuffer { buffer, data: Vec::new(), unsent: 0..0, groups: FxHashMap::default() });
        }
        self.buffers[self.used].unsent = 0..0;
        self.used += 1;
        Ok(())
    }

    /// The data that is new since the last call, with its buffer and its offset there. Spans stay valid.
    pub fn take_unsent(&mut self) -> impl Iterator<Item = (&wgpu::Buffer, usize, &[u8])> {
        let with_news = self.buffers[..self.used].iter_mut().filter(|each| !each.unsent.is_empty());
        with_news.map(|RingBuffer { buffer, data, unsent, .. }| {
            let range = std::mem::replace(unsent, unsent.end..unsent.end);
            (&buffer.raw, range.start, &data[range])
        })
    }

    #[inline]
    pub fn buffer(&self, span: RingSpan) -> &Listed<wgpu::Buffer> {
        &self.buffers[span.buffer as usize].buffer
    }

    #[inline]
    pub fn uniform_group(
        &mut self,
        device: &Device,
        span: RingSpan,
        block: UniformBlock,
    ) -> Result<&Listed<wgpu::BindGroup>> {
        let RingBuffer { buffer, groups, .. } = &mut self.buffers[span.buffer as usize];
        Ok(match groups.entry(block) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Listed::new(device.guard(|device| block.group(device, &buffer.raw))?)),
        })
    }

    /// A buffer of at least `len` bytes, for this batch.
    pub fn large_buffer(&mut self, device: &Device, budget: &Budget, len: u64) -> Result<&Listed<wgpu::Buffer>> {
        let fits = |large: &LargeBuffer| !large.in_use && (len..=2 * len).contains(&large.capacity);
        let index = self.large.iter().position(fits).unwrap_or(self.large.len());
        if index == self.large.len() {
            let capacity = len.next_multiple_of(CHUNK_BYTES as u64).min(device.caps.max_buffer_bytes);
            let _charge = budget.charge_copy(capacity).ok_or(Fault::OverBudget(capacity))?;
            let buffer = Listed::new(device.create_buffer("GL transient data", capacity, USAGE)?);
            self.large.push(LargeBuffer { buffer, capacity, in_use: false, _charge });
        }
        self.large[index].in_use = true;
        Ok(&self.large[index].buffer)
    }

    /// The GPU memory that the batch holds here, but for large buffers.
    #[inline]
    pub fn bytes(&self) -> u64 {
        (self.used * CHUNK_BYTES) as u64
    }

    /// Ends the life of all spans. Large buffers stay for as long as each batch uses them.
    pub fn start_next_batch(&mut self) {
        self.buffers.truncate(KEPT_BUFFERS);
        self.used = 0;
        let mut kept = 0;
        self.large.retain_mut(|large| {
            kept += large.capacity;
            std::mem::take(&mut large.in_use) && kept <= KEPT_LARGE_BYTES
        });
    }

    pub fn drop_spare_buffers(&mut self) {
        self.large.retain(|large| large.in_use);
    }
}
