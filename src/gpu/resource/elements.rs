//! Moving the elements of an array apart, to where wgpu can read them.
//!
//! Nothing is converted. An index grows wider by the zeros that follow it, because every GPU is little-endian.

use std::ops::Range;

/// How the elements of an array lie, and how they are to lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ElementLayout {
    /// The size of an element.
    pub bytes: usize,
    pub stride: usize,
    pub new_stride: usize,
}

impl ElementLayout {
    /// The bytes of some elements, when element 0 is at `offset`.
    pub fn source_range(self, offset: usize, elements: &Range<usize>) -> Range<usize> {
        offset + elements.start * self.stride..offset + (elements.end - 1) * self.stride + self.bytes
    }

    /// Copies the `elements` of `source` to the start of each row of `out`. One that `source` lacks is left out.
    #[inline]
    pub fn copy(self, source: &[u8], elements: impl Iterator<Item = usize>, out: &mut [u8]) {
        // With a constant size, each copy is a move or two.
        macro_rules! by_size {
            ($($bytes:literal)*) => {
                match self.bytes {
                    $($bytes => self.copy_sized::<$bytes>(source, elements, out),)*
                    bytes => unreachable!("no attribute or index has {bytes} bytes"),
                }
            };
        }
        by_size!(1 2 3 4 6 8 12 16)
    }

    #[inline]
    fn copy_sized<const BYTES: usize>(self, source: &[u8], elements: impl Iterator<Item = usize>, out: &mut [u8]) {
        for (row, element) in out.chunks_mut(self.new_stride).zip(elements) {
            if let Some(bytes) = source.get(element * self.stride..).and_then(<[u8]>::first_chunk::<BYTES>) {
                row[..BYTES].copy_from_slice(bytes);
            }
        }
    }

    /// The same for a `source` that lies in the buffer of `shaders/gather.wgsl`: each word gets its reference.
    pub fn refer(self, source: &Range<usize>, elements: impl Iterator<Item = usize>, out: &mut [u8]) {
        for (row, element) in out.chunks_mut(self.new_stride).zip(elements) {
            let start = source.start.saturating_add(element.saturating_mul(self.stride));
            if start.saturating_add(self.bytes) <= source.end {
                for (word, skipped) in row.as_chunks_mut().0.iter_mut().zip((0..self.bytes).step_by(4)) {
                    let len = (self.bytes - skipped).min(4);
                    *word = ((4 * (start + skipped) + len - 1) as u32).to_ne_bytes();
                }
            }
        }
    }

    /// Makes `out` the first `count` elements of `source`, with zeros between them.
    pub fn spread(self, source: &[u8], count: usize, out: &mut Vec<u8>) {
        out.clear();
        out.resize(count * self.new_stride, 0);
        if (self.stride, self.new_stride) == (1, 2) {
            out.as_chunks_mut()
                .0
                .iter_mut()
                .zip(source)
                .for_each(|(wide, &byte)| *wide = u16::from(byte).to_le_bytes());
        } else {
            self.copy(source, 0..count, out);
        }
    }
}
