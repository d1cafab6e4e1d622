//! The bytes of a buffer: a *resident* copy on the GPU, and the patches that it still lacks.
//!
//! A small write becomes a patch, and the first draw that needs it decides what happens:
//!
//! | the draw's range | what happens |
//! | --- | --- |
//! | is small and has just been written, or the open pass has used the patched bytes | it is *streamed* through the ring |
//! | has patches that the open pass has not used | they are uploaded ahead of the pass |
//! | is large, and the open pass has used the patched bytes | the pass ends, and they are uploaded |
//!
//! Zeros are a patch too, so orphaning a buffer costs nothing. Before its first draw a buffer is all patches.

use std::ops::Range;

use wgpu::BufferUsages;

use super::patches::Patches;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::{Index, Listed};
use crate::gpu::pass::{BufferSlice, Recorder};

/// A buffer up to this size is always streamed: a wgpu buffer of its own would cost each pass more than its bytes.
const TINY_BYTES: usize = 1 << 10;
/// The most that is streamed for a draw, and the most that waits as patches beside a resident copy.
const STREAM_BYTES: usize = 256 << 10;
/// A range that is only partly patched is put together on the GPU, if it is this small and has this few gaps.
const MIXED_BYTES: usize = 16 << 10;
const MIXED_GAPS: usize = 4;

/// Where a draw finds bytes of an array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub slice: BufferSlice,
    /// The byte of the array that lies at the slice's offset.
    pub start: i64,
}

impl Placement {
    /// The slice from the array's byte `at` on, unless that lies before the placement.
    #[inline]
    pub fn at(self, at: u64) -> Option<BufferSlice> {
        let skipped = u32::try_from(at as i64 - self.start).ok()?;
        Some(BufferSlice { offset: self.slice.offset + skipped, ..self.slice })
    }

    fn of_whole(buffer: Index) -> Self {
        Self { slice: BufferSlice { buffer, offset: 0 }, start: 0 }
    }
}

struct Resident {
    buffer: Listed<wgpu::Buffer>,
    capacity: usize,
    /// The last draw that used it, and the hull of what the draws of that pass used.
    used_by: u64,
    used: Range<usize>,
}

struct Streamed {
    batch: u64,
    range: Range<usize>,
    placement: Placement,
}

#[derive(Default)]
pub(super) struct Contents {
    /// In whole words.
    len: usize,
    resident: Option<Resident>,
    patches: Patches,
    /// What was streamed last, while it is unchanged.
    streamed: Option<Streamed>,
    /// How many bytes may be streamed before an upload is the better guess.
    credit: usize,
    label: String,
}

pub(in crate::gpu) fn whole_words(range: &Range<usize>) -> Range<usize> {
    range.start & !3..range.end.next_multiple_of(4)
}

impl Contents {
    #[inline]
    pub fn is_tiny(&self) -> bool {
        self.len <= TINY_BYTES
    }

    /// The bytes that it takes after [`replace`](Self::replace) with this length.
    pub fn capacity_for(&self, len: usize) -> usize {
        let kept = self.resident.as_ref().map(|resident| resident.capacity);
        kept.filter(|capacity| len > TINY_BYTES && (len..=len + STREAM_BYTES).contains(capacity)).unwrap_or(len)
    }

    /// Makes the buffer `len` bytes long: `data`, then zeros.
    pub fn replace(&mut self, recorder: &mut Recorder, len: usize, data: &[u8]) -> Result<()> {
        let padded = len.next_multiple_of(4);
        self.streamed = None;
        if padded == self.len && data.len() == len && self.patches.overwrite(0, data) {
            self.credit = self.len;
            return Ok(());
        }
        let capacity = self.capacity_for(padded);
        self.resident.take_if(|resident| resident.capacity != capacity);
        self.len = padded;
        self.patches.reset(padded);
        if self.patches.arena_room() > padded.max(STREAM_BYTES) {
            self.patches.release_arena(0);
        }
        if self.is_tiny() && len > 0 { self.patches.insert(0, data, padded) } else { self.write(recorder, 0, data) }
    }

    /// Writes bytes that one patch has, at any alignment. Returns whether there is such a patch.
    #[inline]
    pub fn overwrite(&mut self, offset: usize, data: &[u8]) -> bool {
        self.streamed = None;
        let done = self.patches.overwrite(offset, data);
        if done {
            self.add_credit(data.len());
        }
        done
    }

    fn add_credit(&mut self, written: usize) {
        self.credit = (self.credit + written.next_multiple_of(4)).min(STREAM_BYTES);
    }

    /// `offset` is a multiple of 4, and so is the length of `data` unless it ends the buffer.
    pub fn write(&mut self, recorder: &mut Recorder, offset: usize, data: &[u8]) -> Result<()> {
        if data.is_empty() || self.overwrite(offset, data) {
            return Ok(());
        }
        let range = whole_words(&(offset..offset + data.len()));
        if let Some(resident) = self.resident.as_ref().filter(|_| range.len() > STREAM_BYTES) {
            self.end_pass_that_uses(recorder, &range);
            self.patches.remove(range);
            return recorder.upload_buffer(&resident.buffer.raw, offset, data);
        }
        let room = STREAM_BYTES + if self.resident.is_some() { 0 } else { self.len };
        if self.patches.arena_bytes() + range.len() > room {
            self.patches.remove(range.clone());
            self.upload_all_bytes(recorder, STREAM_BYTES)?;
        }
        self.add_credit(data.len());
        self.patches.insert(offset, data, range.len())
    }

    /// Where a draw finds `range`, which is not empty. Its start is a multiple of `align` there if it is one here.
    #[inline]
    pub fn fetch(&mut self, recorder: &mut Recorder, range: Range<usize>, align: usize) -> Result<Placement> {
        if !self.patches.is_empty()
            && let Some(placement) = self.stream_or_upload(recorder, whole_words(&range), align)?
        {
            return Ok(placement);
        }
        let resident = self.resident.as_mut().expect("what is not patched is resident");
        resident.used = match resident.touched(recorder) {
            Some(used) => used.start.min(range.start)..used.end.max(range.end),
            None => range,
        };
        resident.used_by = recorder.next_draw();
        Ok(Placement::of_whole(recorder.list_buffer(&resident.buffer)))
    }

    /// `None` if the resident copy has the range afterwards.
    fn stream_or_upload(
        &mut self,
        recorder: &mut Recorder,
        range: Range<usize>,
        align: usize,
    ) -> Result<Option<Placement>> {
        if let Some(Streamed { batch, range: held, placement }) = &self.streamed
            && *batch == recorder.batch()
            && held.start <= range.start
            && range.end <= held.end
            && (placement.slice.offset as usize).wrapping_sub(held.start) & (align - 1) == 0
        {
            return Ok(Some(*placement));
        }
        if self.is_tiny() {
            return self.stream(recorder, 0..self.len, align).map(Some);
        }
        if !self.patches.overlaps_both(&range, &range) {
            return Ok(None);
        }
        let touched = self.is_touched(recorder, &range);
        let streams = match self.patches.gaps(&range).take(MIXED_GAPS + 1).count() {
            0 => range.len() <= if touched { STREAM_BYTES } else { self.credit.min(STREAM_BYTES) },
            gaps => touched && gaps <= MIXED_GAPS && range.len() <= MIXED_BYTES,
        };
        if streams {
            self.credit = self.credit.saturating_sub(range.len());
            return self.stream(recorder, range, align).map(Some);
        }
        if self.resident.is_none() {
            return self.upload_all_bytes(recorder, 0).map(|()| None);
        }
        let whole_patches = self.patches.widen(&range);
        let range = if touched || !self.is_touched(recorder, &whole_patches) { whole_patches } else { range };
        self.upload(recorder, &range, true)?;
        self.patches.remove(range);
        if self.patches.is_empty() {
            self.patches.release_arena(STREAM_BYTES);
        }
        Ok(None)
    }

    /// The resident copy, with no patch left in `range`. It has their bytes, if it `keeps` them.
    pub fn make_resident(&mut self, recorder: &mut Recorder, range: Range<usize>, keeps: bool) -> Result<wgpu::Buffer> {
        self.streamed = None;
        if self.resident.is_none() {
            self.upload_all_bytes(recorder, 0)?;
        } else if keeps {
            self.upload(recorder, &range, true)?;
        }
        self.patches.remove(range);
        Ok(self.resident_buffer().expect("it was made").clone())
    }

    pub fn resident_buffer(&self) -> Option<&wgpu::Buffer> {
        self.resident.as_ref().map(|resident| &resident.buffer.raw)
    }

    /// For a write to the resident copy, which would run ahead of the open pass.
    pub fn end_pass_that_uses(&self, recorder: &mut Recorder, range: &Range<usize>) {
        let used = self.resident.as_ref().and_then(|resident| resident.touched(recorder));
        if used.is_some_and(|used| used.start < range.end && range.start < used.end) {
            recorder.end_pass();
        }
    }

    /// Whether the open pass has used bytes of `range` that have been patched since.
    fn is_touched(&self, recorder: &Recorder, range: &Range<usize>) -> bool {
        let used = self.resident.as_ref().and_then(|resident| resident.touched(recorder));
        used.is_some_and(|used| self.patches.overlaps_both(range, used))
    }

    fn stream(&mut self, recorder: &mut Recorder, range: Range<usize>, align: usize) -> Result<Placement> {
        let slice = recorder.fill_ring_aligned(range.len(), align, |room| self.patches.copy_to(&range, room))?;
        if let Some(resident) = &self.resident {
            for gap in self.patches.gaps(&range) {
                let offset = slice.offset as usize + gap.start - range.start;
                recorder.copy_buffer(&resident.buffer.raw, gap, slice.buffer, offset);
            }
        }
        let placement = Placement { slice, start: range.start as i64 };
        self.streamed = Some(Streamed { batch: recorder.batch(), range, placement });
        Ok(placement)
    }

    /// Records the patches in `range`, and leaves it to the caller to forget them.
    fn upload(&self, recorder: &mut Recorder, range: &Range<usize>, with_zeros: bool) -> Result<()> {
        if self.is_touched(recorder, range) {
            recorder.end_pass();
        }
        let buffer = &self.resident.as_ref().expect("the resident copy was made").buffer.raw;
        for (part, bytes) in self.patches.within(range) {
            match bytes {
                Some(bytes) => recorder.upload_buffer(buffer, part.start, bytes)?,
                None if with_zeros => recorder.clear_buffer(buffer, part),
                None => {}
            }
        }
        Ok(())
    }

    /// Leaves no patches but zeros, and `kept` bytes of room for more.
    fn upload_all_bytes(&mut self, recorder: &mut Recorder, kept: usize) -> Result<()> {
        let is_new = self.resident.is_none();
        if is_new {
            self.resident = Some(self.create_resident(recorder, self.len)?);
        }
        self.upload(recorder, &(0..self.len), false)?;
        // A new wgpu buffer holds zeros.
        if is_new {
            self.patches.reset(0)
        } else {
            self.patches.remove_bytes()
        }
        self.patches.release_arena(kept);
        Ok(())
    }

    fn create_resident(&self, recorder: &mut Recorder, capacity: usize) -> Result<Resident> {
        let usage = BufferUsages::VERTEX
            | BufferUsages::INDEX
            | BufferUsages::UNIFORM
            | BufferUsages::COPY_SRC
            | BufferUsages::COPY_DST;
        let label = if self.label.is_empty() { "GL buffer" } else { &self.label };
        let buffer = Listed::new(recorder.device.create_buffer(label, capacity as u64, usage)?);
        recorder.add_weight(capacity as u64);
        Ok(Resident { buffer, capacity, used_by: 0, used: 0..0 })
    }

    /// The bytes of `range`, if they have not left ordinary memory and lie together there.
    #[inline]
    pub fn pending(&self, range: &Range<usize>) -> Option<&[u8]> {
        self.patches.contiguous(range)
    }

    /// The bytes of `range`, which is of whole words. It waits for the GPU unless all of them are patched.
    pub fn download(&self, recorder: &mut Recorder, range: Range<usize>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(range.len()).map_err(|error| Fault::OutOfMemory(error.to_string()))?;
        match self.resident.as_ref().filter(|_| self.patches.gaps(&range).next().is_some()) {
            Some(resident) => {
                let download = recorder.download_buffer(&resident.buffer.raw, range.clone())?;
                recorder.finish_download(download, |read| bytes.extend_from_slice(read))?;
            }
            None => bytes.resize(range.len(), 0),
        }
        self.patches.copy_to(&range, &mut bytes);
        Ok(bytes)
    }

    /// wgpu labels a buffer only when it is made, so the resident copy is made again.
    pub fn set_label(&mut self, recorder: &mut Recorder, label: &str) -> Result<()> {
        label.clone_into(&mut self.label);
        if let Some(old) = &self.resident {
            let new = self.create_resident(recorder, old.capacity)?;
            let index = recorder.list_buffer(&new.buffer);
            recorder.copy_buffer(&old.buffer.raw, 0..self.len, index, 0);
            self.resident = Some(new);
        }
        Ok(())
    }
}

impl Resident {
    /// What the open pass has used, if anything.
    #[inline]
    fn touched(&self, recorder: &Recorder) -> Option<&Range<usize>> {
        recorder.is_in_open_pass(self.used_by).then_some(&self.used)
    }
}
