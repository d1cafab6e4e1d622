//! The storage of a GL buffer: its contents, and the copies that are kept of them for speed.
//!
//! The GPU's copy is the truth. A buffer gets a mirror in ordinary memory only once the CPU has to read it: for the
//! range of its indices, to repack it, or to complete a word that is partly written. Copies take only the room that
//! the budget has left, and everything works without them.

use std::borrow::Cow;
use std::ops::Range;

use rangemap::RangeSet;

use super::contents::{Contents, Placement, whole_words};
use super::elements::ElementLayout;
use super::index_ranges::{IndexRange, IndexRanges};
use super::mirror::Mirror;
use crate::gpu::cache::Identity;
use crate::gpu::fault::Result;
use crate::gpu::pass::{BufferSlice, Recorder};
use crate::state::{Charge, IndexType};

/// Up to this many bytes are repacked anew for each draw.
const REPACKED_EACH_TIME: usize = 1 << 10;
const KEPT_REPACKS: usize = 16;
/// Waiting for the GPU costs about as much as bringing this many bytes back.
const WAIT_BYTES: usize = 256 << 10;
/// Elements are repacked in blocks of this many.
const BLOCK: usize = 64;

/// Every element of the buffer that has one layout, repacked as draws need it.
struct Repacked {
    layout: ElementLayout,
    /// Where the first element lies; less than the stride.
    phase: usize,
    elements: usize,
    contents: Contents,
    /// The blocks that are up to date.
    valid: RangeSet<usize>,
    _charge: Charge,
}

/// The bytes, for the GPU and for the CPU.
#[derive(Default)]
struct Bytes {
    len: usize,
    contents: Contents,
    mirror: Option<Mirror>,
}

#[derive(Default)]
pub(crate) struct BufferStore {
    bytes: Bytes,
    index_ranges: IndexRanges,
    repacked: Vec<Repacked>,
    /// Rises with every write.
    revision: u64,
    /// Whether the GPU has written any of it since [`replace`](Self::replace).
    written_by_gpu: bool,
    /// What [`copy_to`](Self::copy_to) has cost so far, in bytes.
    copied: usize,
    /// Made when a cache first needs it.
    identity: Option<Identity>,
}

impl Bytes {
    #[inline]
    fn read(&mut self, recorder: &mut Recorder, range: Range<usize>) -> Result<Cow<'_, [u8]>> {
        let len = self.len.next_multiple_of(4);
        if self.mirror.is_none()
            && !self.contents.is_tiny()
            && let Some(charge) = recorder.budget.charge_copy(len as u64)
        {
            self.mirror = Some(Mirror::new(self.contents.download(recorder, 0..len)?, charge));
        }
        if let Some(mirror) = &mut self.mirror {
            if let Some(stale) = mirror.stale_within(whole_words(&range)) {
                mirror.refresh(stale.start, &self.contents.download(recorder, stale)?);
            }
            return Ok(Cow::Borrowed(mirror.read(range)));
        }
        if let Some(bytes) = self.contents.pending(&range) {
            return Ok(Cow::Borrowed(bytes));
        }
        let mut bytes = self.contents.download(recorder, whole_words(&range))?;
        bytes.drain(..range.start % 4);
        bytes.truncate(range.len());
        Ok(Cow::Owned(bytes))
    }

    /// Writes bytes that lie within one word. The GPU copies only whole ones.
    fn write_in_word(&mut self, recorder: &mut Recorder, offset: usize, data: &[u8]) -> Result<()> {
        if data.is_empty() {
            return Ok(());
        }
        let start = offset & !3;
        let mut word = [0; 4];
        word.copy_from_slice(&self.read(recorder, start..start + 4)?);
        word[offset - start..][..data.len()].copy_from_slice(data);
        self.contents.write(recorder, start, &word)
    }

    #[inline]
    fn write(&mut self, recorder: &mut Recorder, offset: usize, data: &[u8]) -> Result<()> {
        let end = offset + data.len();
        if offset.is_multiple_of(4) && (end.is_multiple_of(4) || end == self.len) {
            self.contents.write(recorder, offset, data)?;
        } else if !self.contents.overwrite(offset, data) {
            let (head, rest) = data.split_at((offset.next_multiple_of(4) - offset).min(data.len()));
            let (words, tail) = rest.split_at(rest.len() & !3);
            self.write_in_word(recorder, offset, head)?;
            self.contents.write(recorder, offset + head.len(), words)?;
            self.write_in_word(recorder, end - tail.len(), tail)?;
        }
        if let Some(mirror) = &mut self.mirror {
            mirror.write(offset, data);
        }
        Ok(())
    }
}

impl BufferStore {
    #[inline]
    pub fn len(&self) -> usize {
        self.bytes.len
    }

    /// The bytes that it takes after [`replace`](Self::replace) with this length.
    pub fn capacity_for(&self, len: usize) -> usize {
        self.bytes.contents.capacity_for(len.next_multiple_of(4))
    }

    /// Makes the buffer `len` bytes long: `data`, then zeros.
    pub fn replace(&mut self, recorder: &mut Recorder, len: usize, data: &[u8]) -> Result<()> {
        self.revision += 1;
        self.written_by_gpu = false;
        self.index_ranges.forget_all();
        if len != self.bytes.len {
            self.repacked.clear();
        }
        self.repacked.iter_mut().for_each(|repacked| repacked.valid.remove(0..usize::MAX));
        self.bytes.len = len;
        let Bytes { contents, mirror, .. } = &mut self.bytes;
        *mirror = mirror.take().and_then(|mirror| mirror.reset(&recorder.budget, len.next_multiple_of(4)));
        if let Some(mirror) = mirror {
            mirror.write(0, data);
        }
        contents.replace(recorder, len, data)
    }

    #[inline]
    pub fn write(&mut self, recorder: &mut Recorder, offset: usize, data: &[u8]) -> Result<()> {
        if data.is_empty() {
            return Ok(());
        }
        self.forget(&(offset..offset + data.len()));
        self.bytes.write(recorder, offset, data)
    }

    /// Drops what was derived from these bytes.
    #[inline]
    fn forget(&mut self, range: &Range<usize>) {
        self.revision += 1;
        self.index_ranges.forget(range);
        for Repacked { layout, phase, valid, .. } in &mut self.repacked {
            let first = range.start.saturating_sub(*phase + layout.bytes) / layout.stride;
            let last = range.end.saturating_sub(*phase) / layout.stride;
            valid.remove(first / BLOCK..last / BLOCK + 1);
        }
    }

    /// The wgpu buffer that has `range` for a copy command to read, which must be recorded next.
    pub fn lend_for_reading(&mut self, recorder: &mut Recorder, range: Range<usize>) -> Result<wgpu::Buffer> {
        self.bytes.contents.make_resident(recorder, whole_words(&range), true)
    }

    /// The same for one that writes `words`: all of them, or with `keeps` only some.
    pub(super) fn lend_for_writing(
        &mut self,
        recorder: &mut Recorder,
        words: Range<usize>,
        keeps: bool,
    ) -> Result<wgpu::Buffer> {
        let buffer = self.bytes.contents.make_resident(recorder, words.clone(), keeps)?;
        self.bytes.contents.end_pass_that_uses(recorder, &words);
        self.forget(&words);
        self.written_by_gpu = true;
        if let Some(mirror) = &mut self.bytes.mirror {
            mirror.mark_stale(words);
        }
        Ok(buffer)
    }

    pub(super) fn lies_in(&self, buffer: &wgpu::Buffer) -> bool {
        self.bytes.contents.resident_buffer() == Some(buffer)
    }

    /// The bytes of `range`, if they have not reached the GPU yet.
    pub fn pending(&self, range: &Range<usize>) -> Option<&[u8]> {
        self.bytes.contents.pending(range)
    }

    #[inline]
    pub(in crate::gpu) fn is_written_by_gpu(&self) -> bool {
        self.written_by_gpu
    }

    /// Whether the CPU can read `range` without the GPU.
    pub(in crate::gpu) fn is_at_hand(&self, range: &Range<usize>) -> bool {
        match &self.bytes.mirror {
            Some(mirror) => mirror.stale_within(whole_words(range)).is_none(),
            None => self.pending(range).is_some(),
        }
    }

    pub fn has_mirror(&self) -> bool {
        self.bytes.mirror.is_some()
    }

    /// Fills `out` from `offset` on, at the cost of those bytes. A mirror is made only once
    /// such copies have together cost as much as it does.
    pub fn copy_to(&mut self, recorder: &mut Recorder, offset: usize, out: &mut [u8]) -> Result<()> {
        if out.is_empty() {
            return Ok(());
        }
        let range = offset..offset + out.len();
        if let Some(bytes) = self.bytes.contents.pending(&range) {
            out.copy_from_slice(bytes);
            return Ok(());
        }
        self.copied = self.copied.saturating_add(out.len() + WAIT_BYTES);
        if self.bytes.mirror.is_some() || self.copied >= self.bytes.len {
            out.copy_from_slice(&self.bytes.read(recorder, range)?);
        } else {
            out.copy_from_slice(
                &self.bytes.contents.download(recorder, whole_words(&range))?[offset % 4..][..out.len()],
            );
        }
        Ok(())
    }

    /// The smallest and the largest of the indices in a range of bytes that is not empty.
    #[inline]
    pub fn index_range(&mut self, recorder: &mut Recorder, bytes: Range<usize>, ty: IndexType) -> Result<IndexRange> {
        match self.index_ranges.repeated(&bytes, ty) {
            Some(range) => Ok(range),
            None => Ok(self.index_ranges.find(bytes.start, &self.bytes.read(recorder, bytes)?, ty)),
        }
    }

    pub fn set_label(&mut self, recorder: &mut Recorder, label: &str) -> Result<()> {
        self.bytes.contents.set_label(recorder, label)
    }

    /// Gives back to the budget all that is kept only for speed.
    pub fn drop_copies(&mut self) {
        self.bytes.mirror = None;
        self.repacked.clear();
    }

    /// An id for caches, and a number that rises with every write.
    pub(in crate::gpu) fn version(&mut self, recorder: &Recorder) -> (u64, u64) {
        (self.identity.get_or_insert_with(|| recorder.graveyard.new_identity()).id(), self.revision)
    }

    #[inline]
    pub(in crate::gpu) fn read(&mut self, recorder: &mut Recorder, range: Range<usize>) -> Result<Cow<'_, [u8]>> {
        self.bytes.read(recorder, range)
    }

    /// Where a draw finds a range of bytes as they lie.
    #[inline]
    pub(in crate::gpu) fn fetch(&mut self, recorder: &mut Recorder, range: Range<usize>) -> Result<Placement> {
        self.bytes.contents.fetch(recorder, range, 4)
    }

    /// Where a draw finds `len` bytes of uniforms, from an aligned `offset` on. Those that it lacks are zeros.
    #[inline]
    pub(in crate::gpu) fn fetch_uniforms(
        &mut self,
        recorder: &mut Recorder,
        offset: u64,
        len: usize,
    ) -> Result<BufferSlice> {
        let align = recorder.device.caps.uniform_alignment();
        let start = offset.min(self.len() as u64) as usize;
        if start + len <= self.len() {
            let placement = self.bytes.contents.fetch(recorder, start..start + len, align)?;
            return Ok(placement.at(offset).expect("the range was placed"));
        }
        let mut bytes = vec![0; len];
        let held = self.len() - start;
        self.copy_to(recorder, start, &mut bytes[..held])?;
        recorder.fill_ring_aligned(len, align, |room| room.copy_from_slice(&bytes))
    }

    /// Where a draw finds `elements` of the array at `offset`, each at its index times the layout's new stride.
    pub(in crate::gpu) fn fetch_repacked(
        &mut self,
        recorder: &mut Recorder,
        scratch: &mut Vec<u8>,
        layout: ElementLayout,
        offset: usize,
        elements: Range<usize>,
    ) -> Result<Placement> {
        let len = recorder.device.check_transient_size(elements.len() as u64 * layout.new_stride as u64)?;
        let kept = if len > REPACKED_EACH_TIME { self.find_repacked(recorder, layout, offset) } else { None };
        let Some(index) = kept else {
            let source = self.bytes.read(recorder, layout.source_range(offset, &elements))?;
            layout.spread(&source, elements.len(), scratch);
            let start = (elements.start * layout.new_stride) as i64;
            return Ok(Placement { slice: recorder.push_transient(scratch)?, start });
        };

        let Repacked { phase, elements: all, contents, valid, .. } = &mut self.repacked[index];
        let skipped = offset / layout.stride;
        let elements = skipped + elements.start..skipped + elements.end;
        let blocks = elements.start / BLOCK..elements.end.div_ceil(BLOCK);
        while let Some(stale) = { valid.gaps(&blocks).next() } {
            let part = stale.start * BLOCK..(stale.end * BLOCK).min(*all);
            layout.spread(&self.bytes.read(recorder, layout.source_range(*phase, &part))?, part.len(), scratch);
            contents.write(recorder, part.start * layout.new_stride, scratch)?;
            valid.insert(stale);
        }
        let placement =
            contents.fetch(recorder, elements.start * layout.new_stride..elements.end * layout.new_stride, 4)?;
        Ok(Placement { start: placement.start - (skipped * layout.new_stride) as i64, ..placement })
    }

    /// The index of the repacked copy that has this array, if one exists or may be made.
    fn find_repacked(&mut self, recorder: &mut Recorder, layout: ElementLayout, offset: usize) -> Option<usize> {
        let phase = offset % layout.stride;
        let known = self.repacked.iter().position(|known| known.layout == layout && known.phase == phase);
        if known.is_some() || self.repacked.len() == KEPT_REPACKS || layout.new_stride > 4 * layout.stride {
            return known;
        }
        let elements = (self.bytes.len - phase - layout.bytes) / layout.stride + 1;
        let len = recorder.device.check_buffer_size(elements as u64 * layout.new_stride as u64).ok()?;
        let _charge = recorder.budget.charge_copy(len as u64)?;
        let mut contents = Contents::default();
        contents.replace(recorder, len, &[]).ok()?;
        self.repacked.push(Repacked { layout, phase, elements, contents, valid: RangeSet::new(), _charge });
        Some(self.repacked.len() - 1)
    }
}
