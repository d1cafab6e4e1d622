//! A copy of a buffer in ordinary memory, for one whose bytes the CPU has had to read.

use std::ops::Range;

use rangemap::RangeSet;

use crate::state::{Budget, Charge};

pub(super) struct Mirror {
    bytes: Vec<u8>,
    /// Ranges that count as zeros, whatever `bytes` has there. They are filled when they are read.
    unwritten: RangeSet<usize>,
    /// Whole words that the GPU has written since.
    stale: RangeSet<usize>,
    charge: Charge,
}

impl Mirror {
    pub fn new(bytes: Vec<u8>, charge: Charge) -> Self {
        Self { bytes, unwritten: RangeSet::new(), stale: RangeSet::new(), charge }
    }

    /// The mirror of `len` zeros, if there is memory for it.
    pub fn reset(mut self, budget: &Budget, len: usize) -> Option<Self> {
        if !(len..=2 * len + (64 << 10)).contains(&self.bytes.len()) {
            self.charge = Charge::default();
            self.charge = budget.charge_copy(len as u64)?;
            self.bytes.try_reserve_exact(len.saturating_sub(self.bytes.len())).ok()?;
            self.bytes.resize(len, 0);
            self.bytes.shrink_to_fit();
        }
        self.stale.clear();
        if len > 0 {
            self.unwritten.insert(0..len);
        }
        Some(self)
    }

    #[inline]
    pub fn write(&mut self, offset: usize, data: &[u8]) {
        self.bytes[offset..][..data.len()].copy_from_slice(data);
        if !self.unwritten.is_empty() && !data.is_empty() {
            self.unwritten.remove(offset..offset + data.len());
        }
    }

    pub fn mark_stale(&mut self, words: Range<usize>) {
        self.stale.insert(words);
    }

    /// The words of `range`, from the first that is stale to the last.
    #[inline]
    pub fn stale_within(&self, words: Range<usize>) -> Option<Range<usize>> {
        if self.stale.is_empty() {
            return None;
        }
        let mut parts = self.stale.overlapping(&words);
        let first = parts.next()?;
        Some(first.start.max(words.start)..parts.next_back().unwrap_or(first).end.min(words.end))
    }

    pub fn refresh(&mut self, offset: usize, words: &[u8]) {
        self.write(offset, words);
        self.stale.remove(offset..offset + words.len());
    }

    #[inline]
    pub fn read(&mut self, range: Range<usize>) -> &[u8] {
        if !self.unwritten.is_empty() && self.unwritten.overlaps(&range) {
            for part in self.unwritten.overlapping(&range) {
                self.bytes[part.start.max(range.start)..part.end.min(range.end)].fill(0);
            }
            self.unwritten.remove(range.clone());
        }
        &self.bytes[range]
    }
}
