//! A GL buffer: its bytes in ordinary memory, and a *resident* copy that draws bring up to date.
//!
//! A write to the queue runs before every draw of the batch. So once a draw has used the resident
//! copy, changed bytes cannot go there: later draws *stream* the range they need through the ring.
//! When streaming has cost as much as the whole buffer, it gets a new resident copy. No upload ever
//! ends a pass, and none costs more than twice what it must.

use std::ops::Range;

use rustc_hash::FxHashMap;
use wgpu::BufferUsages;

use super::recorder::{DRAW_WEIGHT, Recorder};
use super::{Device, Fault, Result, index_range, label_or};
use crate::state::{Attribute, AttributeFormat, BufferTarget, BufferUsage, Charge, IndexType};

const KEPT_INDEX_RANGES: usize = 4096;
const KEPT_CONVERSIONS: usize = 4;
/// What a new wgpu buffer is thought to cost beyond its bytes, in streamed bytes.
const NEW_BUFFER_COST: usize = 4096;
/// A draw that needs more than this gets a new resident copy at once.
const LARGEST_STREAM: usize = 32 << 20;

/// An attribute array that wgpu cannot read as it lies.
struct Conversion {
    layout: (AttributeFormat, u64, u32),
    streamed: usize,
    floats: Option<wgpu::Buffer>,
}

pub(crate) struct BufferStore {
    pub usage: BufferUsage,
    pub charge: Charge,
    /// The target that it was first bound to.
    pub first_target: Option<BufferTarget>,
    /// Padded to a multiple of 4 bytes.
    data: Vec<u8>,
    len: usize,
    resident: Option<wgpu::Buffer>,
    /// What the resident copy lacks.
    stale: Range<usize>,
    used_in: u64,
    streamed: usize,
    index_ranges: FxHashMap<(usize, u32, IndexType), [u32; 2]>,
    conversions: Vec<Conversion>,
    label: String,
}

impl Default for BufferStore {
    fn default() -> Self {
        Self {
            usage: BufferUsage::Static,
            charge: Charge::default(),
            first_target: None,
            data: Vec::new(),
            len: 0,
            resident: None,
            stale: 0..0,
            used_in: 0,
            streamed: 0,
            index_ranges: FxHashMap::default(),
            conversions: Vec::new(),
            label: String::new(),
        }
    }
}

impl BufferStore {
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.data[..self.len]
    }

    pub fn set_label(&mut self, label: &str) {
        label.clone_into(&mut self.label);
        self.resident = None;
    }

    /// Makes the buffer `len` bytes long: `data`, then zeros.
    pub fn replace(&mut self, len: usize, data: &[u8]) -> Result<()> {
        let padded = len.next_multiple_of(4);
        if padded > self.data.capacity() || padded < self.data.capacity() / 4 {
            let mut room = Vec::new();
            room.try_reserve_exact(padded).map_err(|error| Fault::OutOfMemory(error.to_string()))?;
            self.data = room;
        }
        self.data.clear();
        self.data.extend_from_slice(data);
        self.data.resize(padded, 0);
        self.len = len;
        self.resident.take_if(|buffer| !(padded as u64..=4 * padded as u64).contains(&buffer.size()));
        self.stale = 0..0;
        self.changed(0..padded);
        Ok(())
    }

    #[inline]
    pub fn write(&mut self, offset: usize, data: &[u8]) {
        self.data[offset..][..data.len()].copy_from_slice(data);
        if !data.is_empty() {
            self.changed(offset & !3..(offset + data.len()).next_multiple_of(4));
        }
    }

    #[inline]
    fn changed(&mut self, range: Range<usize>) {
        self.stale = match self.stale.is_empty() {
            true => range,
            false => self.stale.start.min(range.start)..self.stale.end.max(range.end),
        };
        self.streamed = 0;
        self.index_ranges.clear();
        self.conversions.clear();
    }

    /// The smallest and the largest of `count` indices, which lie within the buffer.
    #[inline]
    pub fn index_range(&mut self, offset: usize, count: u32, ty: IndexType) -> [u32; 2] {
        if self.index_ranges.len() == KEPT_INDEX_RANGES {
            self.index_ranges.clear();
        }
        let indices = &self.data[offset..][..count as usize * ty.bytes()];
        *self.index_ranges.entry((offset, count, ty)).or_insert_with(|| index_range(indices, ty))
    }

    /// Whether a draw can read `needed` from `resident()`. If not, it must stream those bytes.
    #[inline]
    pub(super) fn make_resident(
        &mut self,
        device: &Device,
        recorder: &mut Recorder,
        needed: Range<usize>,
    ) -> Result<bool> {
        let fresh = self.stale.is_empty() || needed.end <= self.stale.start || needed.start >= self.stale.end;
        if !(fresh && self.resident.is_some()) {
            if self.used_in == recorder.batch() {
                self.streamed += needed.len();
                if self.streamed <= self.data.len() + NEW_BUFFER_COST && needed.len() <= LARGEST_STREAM {
                    return Ok(false);
                }
                self.resident = None;
            }
            self.refresh(device, recorder)?;
        }
        self.used_in = recorder.batch();
        Ok(true)
    }

    fn refresh(&mut self, device: &Device, recorder: &mut Recorder) -> Result<()> {
        match &self.resident {
            Some(buffer) => write_buffer(device, recorder, buffer, self.stale.start, &self.data[self.stale.clone()])?,
            None => self.resident = Some(new_buffer(device, recorder, label_or(&self.label, "GL buffer"), &self.data)?),
        }
        self.stale = 0..0;
        Ok(())
    }

    #[inline]
    pub(super) fn resident(&self) -> &wgpu::Buffer {
        self.resident.as_ref().expect("the buffer was made resident")
    }

    /// Which resident array of floats has the whole of `attribute`, once streaming it in pieces of
    /// `elements` has cost as much as making one with `convert`.
    pub(super) fn convert(
        &mut self,
        device: &Device,
        recorder: &mut Recorder,
        attribute: &Attribute,
        elements: usize,
        convert: impl FnOnce(&[u8], u32) -> Vec<f32>,
    ) -> Result<Option<wgpu::Buffer>> {
        let layout = (attribute.format, attribute.offset, attribute.step());
        let index = self.conversions.iter().position(|known| known.layout == layout).unwrap_or_else(|| {
            self.conversions.truncate(KEPT_CONVERSIONS - 1);
            self.conversions.push(Conversion { layout, streamed: 0, floats: None });
            self.conversions.len() - 1
        });
        let conversion = &mut self.conversions[index];
        let all = (self.len as u64 - attribute.end_of(0)) / u64::from(attribute.step()) + 1;
        conversion.streamed = conversion.streamed.saturating_add(elements);
        if conversion.floats.is_none()
            && conversion.streamed as u64 > all + NEW_BUFFER_COST as u64 / 16
            && device.check_buffer_size(all * 16).is_ok()
        {
            let floats = convert(&self.data[..self.len], all as u32);
            let label = label_or(&self.label, "GL repacked attribute");
            conversion.floats = Some(new_buffer(device, recorder, label, bytemuck::cast_slice(&floats))?);
        }
        Ok(conversion.floats.clone())
    }
}

/// A vertex or index buffer that holds `data`, whose length is a multiple of 4.
pub(super) fn new_buffer(device: &Device, recorder: &mut Recorder, label: &str, data: &[u8]) -> Result<wgpu::Buffer> {
    let usage = BufferUsages::VERTEX | BufferUsages::INDEX | BufferUsages::COPY_DST;
    let buffer = device.create_buffer(label, data.len() as u64, usage)?;
    write_buffer(device, recorder, &buffer, 0, data)?;
    Ok(buffer)
}

fn write_buffer(
    device: &Device,
    recorder: &mut Recorder,
    buffer: &wgpu::Buffer,
    offset: usize,
    data: &[u8],
) -> Result<()> {
    recorder.weigh(data.len() as u64 + DRAW_WEIGHT);
    device.guard(|_| device.queue.write_buffer(buffer, offset as u64, data))
}
