//! The writes to a buffer that its GPU copy lacks.

use std::ops::Range;

use rangemap::RangeMap;

use crate::gpu::fault::{Fault, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Patch {
    Zeros,
    /// The buffer's byte `n` is `arena[n + shift]`, wrapping around.
    Bytes {
        shift: usize,
    },
}

/// Every range is of whole words.
#[derive(Default)]
pub(super) struct Patches {
    map: RangeMap<usize, Patch>,
    /// Also holds bytes that have been overwritten or uploaded, until no patch refers to it.
    arena: Vec<u8>,
}

fn intersection(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.max(b.start)..a.end.min(b.end)
}

impl Patches {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    pub fn arena_bytes(&self) -> usize {
        self.arena.len()
    }

    pub fn arena_room(&self) -> usize {
        self.arena.capacity()
    }

    /// Makes the first `len` bytes zeros, and forgets all else.
    pub fn reset(&mut self, len: usize) {
        self.remove(0..usize::MAX);
        self.arena.clear();
        if len > 0 {
            self.map.insert(0..len, Patch::Zeros);
        }
    }

    pub fn remove(&mut self, range: Range<usize>) {
        self.map.remove(range);
    }

    /// Leaves only the zeros.
    pub fn remove_bytes(&mut self) {
        self.map = std::mem::take(&mut self.map).into_iter().filter(|(_, kind)| *kind == Patch::Zeros).collect();
    }

    /// Frees the arena, of which `kept` bytes of room stay. No patch of bytes may be left.
    pub fn release_arena(&mut self, kept: usize) {
        self.arena.clear();
        self.arena.shrink_to(kept);
    }

    /// Where `range` lies in the arena, if one patch has all of it.
    #[inline]
    fn locate(&self, range: &Range<usize>) -> Option<Range<usize>> {
        match self.map.get_key_value(&range.start)? {
            (patch, Patch::Bytes { shift }) if patch.end >= range.end => {
                Some(range.start.wrapping_add(*shift)..range.end.wrapping_add(*shift))
            }
            _ => None,
        }
    }

    #[inline]
    pub fn contiguous(&self, range: &Range<usize>) -> Option<&[u8]> {
        Some(&self.arena[self.locate(range)?])
    }

    /// Overwrites bytes that one patch has, at any alignment. Returns whether there is such a patch.
    #[inline]
    pub fn overwrite(&mut self, offset: usize, data: &[u8]) -> bool {
        let place = self.locate(&(offset..offset + data.len()));
        place.map(|place| self.arena[place].copy_from_slice(data)).is_some()
    }

    /// Adds `data`, and after it zeros up to `len` bytes.
    pub fn insert(&mut self, offset: usize, data: &[u8], len: usize) -> Result<()> {
        let start = self.arena.len();
        self.arena.try_reserve(len).map_err(|error| Fault::OutOfMemory(error.to_string()))?;
        self.arena.extend_from_slice(data);
        self.arena.resize(start + len, 0);
        self.map.insert(offset..offset + len, Patch::Bytes { shift: start.wrapping_sub(offset) });
        Ok(())
    }

    /// The parts of `range` that are patched, each with its bytes unless they are zeros.
    pub fn within(&self, range: &Range<usize>) -> impl Iterator<Item = (Range<usize>, Option<&[u8]>)> {
        self.map.overlapping(range).map(|(patch, kind)| {
            let part = intersection(patch, range);
            let bytes = match kind {
                Patch::Zeros => None,
                Patch::Bytes { shift } => Some(&self.arena[part.start.wrapping_add(*shift)..][..part.len()]),
            };
            (part, bytes)
        })
    }

    /// Writes the patched parts of `range` to their places in `out`, which stands for all of it.
    #[inline]
    pub fn copy_to(&self, range: &Range<usize>, out: &mut [u8]) {
        if let Some(bytes) = self.contiguous(range) {
            return out.copy_from_slice(bytes);
        }
        for (part, bytes) in self.within(range) {
            let place = &mut out[part.start - range.start..][..part.len()];
            match bytes {
                Some(bytes) => place.copy_from_slice(bytes),
                None => place.fill(0),
            }
        }
    }

    /// The parts of `range` that are not patched.
    pub fn gaps<'a>(&'a self, range: &'a Range<usize>) -> impl Iterator<Item = Range<usize>> {
        self.map.gaps(range)
    }

    /// Whether any byte that is in both ranges is patched.
    pub fn overlaps_both(&self, a: &Range<usize>, b: &Range<usize>) -> bool {
        let both = intersection(a, b);
        !both.is_empty() && self.map.overlaps(&both)
    }

    /// `range`, grown to the ends of the patches of bytes that it cuts.
    pub fn widen(&self, range: &Range<usize>) -> Range<usize> {
        let patch_at =
            |at| self.map.get_key_value(&at).filter(|(_, kind)| **kind != Patch::Zeros).map(|(patch, _)| patch);
        let start = patch_at(range.start).map_or(range.start, |patch| patch.start);
        start..patch_at(range.end - 1).map_or(range.end, |patch| patch.end)
    }
}
