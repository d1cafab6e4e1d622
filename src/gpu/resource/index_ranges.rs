//! The smallest and the largest index of a draw.
//!
//! They are kept for blocks of the buffer, not for draws. So any number of different draws is quick, and a write
//! spoils only the blocks that it touches.

use std::ops::Range;

use crate::state::IndexType;

const BLOCK_BYTES: usize = 512;

/// What a scan of some indices has found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct IndexRange {
    min: u32,
    max: u32,
    /// One more than the largest that is not the restart index; 0 if there is none.
    end: u32,
}

impl IndexRange {
    const EMPTY: Self = Self { min: u32::MAX, max: 0, end: 0 };

    #[inline]
    pub fn has_restart_index(self) -> bool {
        self.end.checked_sub(1) != Some(self.max)
    }

    /// The smallest and the largest vertex, if there is any.
    #[inline]
    pub fn vertices(self, restarts: bool) -> Option<[u32; 2]> {
        Some([self.min, if restarts { self.end.checked_sub(1)? } else { self.max }])
    }
}

#[inline]
pub(crate) fn scan_indices(bytes: &[u8], ty: IndexType) -> IndexRange {
    // Comparing in the index's own width lets the loop be vectorised.
    macro_rules! scan {
        ($ty:ty) => {{
            let indices = bytes.as_chunks().0.iter().map(|&index| <$ty>::from_ne_bytes(index));
            let [min, max, end] = indices.fold([<$ty>::MAX, 0, 0], |[min, max, end], index| {
                [min.min(index), max.max(index), end.max(index.wrapping_add(1))]
            });
            IndexRange { min: min.into(), max: max.into(), end: end.into() }
        }};
    }
    match ty {
        _ if bytes.is_empty() => IndexRange::EMPTY,
        IndexType::U8 => scan!(u8),
        IndexType::U16 => scan!(u16),
        IndexType::U32 => scan!(u32),
    }
}

fn union(a: IndexRange, b: IndexRange) -> IndexRange {
    IndexRange { min: a.min.min(b.min), max: a.max.max(b.max), end: a.end.max(b.end) }
}

#[derive(Clone, Copy, Default)]
struct Block {
    /// One more than the generation in which `range` was found; 0 if it has to be found again.
    stamp: u64,
    range: IndexRange,
}

#[derive(Default)]
pub(super) struct IndexRanges {
    /// For each type, as far into the buffer as draws have reached.
    blocks: [Vec<Block>; 3],
    generation: u64,
    last: Option<(Range<usize>, IndexType, IndexRange)>,
}

impl IndexRanges {
    pub fn forget_all(&mut self) {
        self.generation += 1;
        self.last = None;
    }

    #[inline]
    pub fn forget(&mut self, bytes: &Range<usize>) {
        self.last = None;
        for blocks in &mut self.blocks {
            let end = bytes.end.div_ceil(BLOCK_BYTES).min(blocks.len());
            blocks[(bytes.start / BLOCK_BYTES).min(end)..end].fill(Block::default());
        }
    }

    /// The answer, if the last question was the same.
    #[inline]
    pub fn repeated(&self, bytes: &Range<usize>, ty: IndexType) -> Option<IndexRange> {
        self.last.as_ref().filter(|last| last.0 == *bytes && last.1 == ty).map(|last| last.2)
    }

    /// `indices` are the buffer's bytes from `offset` on.
    pub fn find(&mut self, offset: usize, indices: &[u8], ty: IndexType) -> IndexRange {
        let end = offset + indices.len();
        let whole = offset.div_ceil(BLOCK_BYTES)..end / BLOCK_BYTES;
        let range = if whole.is_empty() || !offset.is_multiple_of(ty.bytes()) {
            scan_indices(indices, ty)
        } else {
            let (head, rest) = indices.split_at(whole.start * BLOCK_BYTES - offset);
            let (middle, tail) = rest.as_chunks::<BLOCK_BYTES>();
            let blocks = &mut self.blocks[ty as usize];
            blocks.resize(blocks.len().max(whole.end), Block::default());
            let mut range = union(scan_indices(head, ty), scan_indices(tail, ty));
            for (block, bytes) in blocks[whole].iter_mut().zip(middle) {
                if block.stamp != self.generation + 1 {
                    *block = Block { stamp: self.generation + 1, range: scan_indices(bytes, ty) };
                }
                range = union(range, block.range);
            }
            range
        };
        self.last = Some((offset..end, ty, range));
        range
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::GlEnum;

    #[test]
    fn blocks_give_what_a_scan_gives_after_any_writes() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut bytes = vec![0x80; 8 * BLOCK_BYTES];
        let mut ranges = IndexRanges::default();
        for _ in 0..5000 {
            let at = random.usize(..bytes.len());
            bytes[at] = random.u8(..);
            ranges.forget(&(at..at + 1));
            if random.u8(..50) == 0 {
                bytes.fill(0x80);
                ranges.forget_all();
            }
            let ty = IndexType::ALL[random.usize(..3)];
            let offset = random.usize(..bytes.len() - 4);
            let indices = &bytes[offset..][..random.usize(1..=(bytes.len() - offset) / ty.bytes()) * ty.bytes()];
            let values =
                indices.chunks(ty.bytes()).map(|index| index.iter().rfold(0, |all, &b| all << 8 | u32::from(b)));
            let found = ranges.find(offset, indices, ty);
            let vertices = |restart| {
                let values = values.clone().filter(|&index| Some(index) != restart);
                Some([values.clone().min()?, values.max()?])
            };
            assert_eq!(found.vertices(false), vertices(None));
            assert_eq!(found.vertices(true), vertices(Some(ty.restart_index())));
        }
    }
}
