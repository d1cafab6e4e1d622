//! A mapped range of a buffer. The program gets ordinary memory, whose bytes go to the buffer when they are flushed.

use std::ops::Range;

use super::mapped_memory::{ALIGNMENT, MappedMemory, Recycler};
use crate::gpu::{BufferStore, Gpu};
use crate::state::{Charge, Result};

bitflags::bitflags! {
    /// GL's `MAP_*_BIT`s.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct MapAccess: u32 {
        const READ = 0x01;
        const WRITE = 0x02;
        const INVALIDATE_RANGE = 0x04;
        const INVALIDATE_BUFFER = 0x08;
        const FLUSH_EXPLICIT = 0x10;
        const UNSYNCHRONIZED = 0x20;
    }
}

impl MapAccess {
    pub fn parse(access: u32) -> Result<Self> {
        Self::from_bits(access)
            .ok_or_else(|| error!(INVALID_VALUE, "access is {access:#X}, but may have only the six MAP_ bits, 0x3F"))
    }

    fn check(self) -> Result<()> {
        let flaw = if !self.intersects(Self::READ | Self::WRITE) {
            "it needs MAP_READ_BIT or MAP_WRITE_BIT"
        } else if self.contains(Self::READ)
            && self.intersects(Self::INVALIDATE_RANGE | Self::INVALIDATE_BUFFER | Self::UNSYNCHRONIZED)
        {
            "a mapping that reads can neither invalidate nor be unsynchronized"
        } else if self.contains(Self::FLUSH_EXPLICIT) && !self.contains(Self::WRITE) {
            "MAP_FLUSH_EXPLICIT_BIT needs MAP_WRITE_BIT"
        } else {
            return Ok(());
        };
        Err(error!(INVALID_OPERATION, "access is {:#X}, but {flaw}", self.bits()))
    }
}

pub(crate) struct Mapping {
    range: Range<usize>,
    access: MapAccess,
    /// The byte of the buffer at which the memory starts.
    origin: usize,
    memory: MappedMemory,
    _charge: Charge,
}

/// The GPU copies whole words, so a mapping holds the rest of its first and its last one too.
fn in_words(range: &Range<usize>, store: &BufferStore) -> Range<usize> {
    range.start & !3..range.end.next_multiple_of(4).min(store.len())
}

impl Mapping {
    pub(super) fn new(
        gpu: &mut Gpu,
        store: &mut BufferStore,
        recycler: &mut Recycler,
        offset: u64,
        len: u64,
        access: MapAccess,
    ) -> Result<Self> {
        let size = store.len() as u64;
        ensure!(offset + len <= size, INVALID_VALUE, "{len} bytes at offset {offset} do not fit in a buffer of {size}");
        ensure!(len > 0, INVALID_OPERATION, "a mapping needs at least one byte");
        access.check()?;
        let range = offset as usize..(offset + len) as usize;
        let origin = range.start - range.start % ALIGNMENT;
        let mut charge = Charge::default();
        gpu.recorder.budget.charge(&mut charge, len)?;
        let mut room = recycler.room(&gpu.recorder.budget, range.end - origin)?;

        // The program need not write every byte, so only what it invalidates can be left out.
        let words = in_words(&range, store);
        let kept = if access.contains(MapAccess::INVALIDATE_BUFFER) {
            [None, None]
        } else if access.contains(MapAccess::INVALIDATE_RANGE) {
            [Some(words.start..range.start), (range.end < words.end).then_some(range.end & !3..words.end)]
        } else {
            [Some(words), None]
        };
        gpu.make_room()?;
        let bytes = room.bytes_mut();
        for part in kept.into_iter().flatten().filter(|part| !part.is_empty()) {
            store.copy_to(&mut gpu.recorder, part.start, &mut bytes[part.start - origin..part.end - origin])?;
        }
        let memory = room.lend(range.start - origin);
        Ok(Self { range, access, origin, memory, _charge: charge })
    }

    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    pub fn access(&self) -> MapAccess {
        self.access
    }

    pub fn memory(&self) -> &MappedMemory {
        &self.memory
    }

    /// `offset` counts from the start of the mapping.
    pub(super) fn flush(&self, gpu: &mut Gpu, store: &mut BufferStore, offset: u64, len: u64) -> Result<()> {
        let explicit = self.access.contains(MapAccess::FLUSH_EXPLICIT);
        ensure!(explicit, INVALID_OPERATION, "the buffer was mapped without MAP_FLUSH_EXPLICIT_BIT");
        let size = self.range.len() as u64;
        ensure!(
            offset + len <= size,
            INVALID_VALUE,
            "{len} bytes at offset {offset} do not fit in a mapping of {size}"
        );
        let start = self.range.start + offset as usize;
        self.write_back(gpu, store, start..start + len as usize)
    }

    pub(super) fn finish(self, gpu: &mut Gpu, store: &mut BufferStore) -> Result<()> {
        let flushes = self.access.contains(MapAccess::WRITE) && !self.access.contains(MapAccess::FLUSH_EXPLICIT);
        if flushes { self.write_back(gpu, store, self.range()) } else { Ok(()) }
    }

    fn write_back(&self, gpu: &mut Gpu, store: &mut BufferStore, range: Range<usize>) -> Result<()> {
        if range.is_empty() {
            return Ok(());
        }
        let words = in_words(&range, store);
        let bytes = self.memory.bytes();
        gpu.make_room()?;
        Ok(store.write(&mut gpu.recorder, words.start, &bytes[words.start - self.origin..][..words.len()])?)
    }
}
