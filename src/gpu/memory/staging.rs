//! Mapped memory through which all data goes to the GPU.
//!
//! `Queue::write_buffer` would allocate for each write, and would run before every command of the batch. These chunks
//! are reused, and a copy from one can stand anywhere in the command list.

use std::collections::VecDeque;

use super::mapping::{MapRequest, Mapping};
use super::ticket::Ticket;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;

/// Twice the longest row of any image.
pub(crate) const CHUNK_BYTES: usize = 512 << 10;
const KEPT_CHUNKS: usize = 96;
/// A chunk that has not been needed for this many submissions is freed.
const IDLE_SUBMISSIONS: u64 = 256;

/// Room in a chunk. It must not outlive the call: while there is a view, the application's `Device::destroy` panics.
pub(crate) struct Staged {
    pub buffer: wgpu::Buffer,
    pub offset: u64,
    pub view: wgpu::BufferViewMut,
}

#[derive(Default)]
pub(crate) struct Staging {
    /// The chunks that have been written since the last submission, and how far the last of them.
    open: Vec<wgpu::Buffer>,
    used: usize,
    /// Mapped chunks with the submission since which they are free; the longest idle first.
    free: VecDeque<(wgpu::Buffer, u64)>,
    /// Chunks that the GPU may still be reading, oldest first.
    returning: VecDeque<Mapping>,
    submissions: u64,
}

impl Staging {
    #[inline]
    pub fn bytes(&self) -> u64 {
        (self.open.len() * CHUNK_BYTES) as u64
    }

    /// Room for whole words, at most a chunk's, at a multiple of `align`.
    pub fn reserve(&mut self, device: &Device, len: usize, align: usize) -> Result<Staged> {
        let mut start = self.used.next_multiple_of(align.max(wgpu::MAP_ALIGNMENT as usize));
        if self.open.is_empty() || start + len > CHUNK_BYTES {
            let chunk = self.take_chunk(device)?;
            self.open.push(chunk);
            start = 0;
        }
        self.used = start + len;
        let buffer = self.open.last().expect("a chunk is open").clone();
        let offset = start as u64;
        let view = buffer.get_mapped_range_mut(offset..offset + len as u64);
        Ok(Staged { view: view.map_err(|error| device.silent_fault(&error.to_string()))?, buffer, offset })
    }

    /// Stages at most a chunk's bytes. The last word is filled up with zeros.
    pub fn push(&mut self, device: &Device, bytes: &[u8]) -> Result<Staged> {
        let mut staged = self.reserve(device, bytes.len().next_multiple_of(4), 4)?;
        staged.view.slice(..bytes.len()).copy_from_slice(bytes);
        staged.view.slice(bytes.len()..).fill(0);
        Ok(staged)
    }

    fn take_chunk(&mut self, device: &Device) -> Result<wgpu::Buffer> {
        if self.free.is_empty() && !self.returning.is_empty() {
            device.poll(wgpu::PollType::Poll)?;
            self.collect();
        }
        let usage = wgpu::BufferUsages::MAP_WRITE | wgpu::BufferUsages::COPY_SRC;
        match self.free.pop_back() {
            Some((buffer, _)) => Ok(buffer),
            None => device.create_buffer("GL staging", CHUNK_BYTES as u64, usage),
        }
    }

    /// Gives the open chunks to a submission, which must unmap them. They come back when they are mapped again.
    pub fn close(&mut self, ticket: &Ticket) -> Vec<MapRequest> {
        self.submissions += 1;
        self.collect();
        let first = self.returning.len();
        self.returning.extend(self.open.drain(..).map(Mapping::new));
        self.returning.range(first..).map(|chunk| chunk.request_after(ticket)).collect()
    }

    fn collect(&mut self) {
        while let Some(mapped) = self.returning.front().and_then(Mapping::outcome) {
            let chunk = self.returning.pop_front().filter(|_| mapped);
            self.free.extend(chunk.map(|chunk| (chunk.buffer, self.submissions)));
        }
        let is_idle = |&(_, since): &(wgpu::Buffer, u64)| self.submissions - since > IDLE_SUBMISSIONS;
        while self.free.len() > KEPT_CHUNKS || self.free.front().is_some_and(is_idle) {
            self.free.pop_front();
        }
    }
}
