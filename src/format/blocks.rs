//! Compressed images, and their decoders for a device that lacks the format.

use half::f16;

use super::{Texels, etc1};
use crate::state::{Result, Size};

/// A way to compress blocks of 4 by 4 pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Codec {
    Bc1Opaque,
    Bc1,
    Bc2,
    Bc3,
    /// One or two planes, each of 8 bytes a block.
    Rgtc {
        planes: usize,
        signed: bool,
    },
    Etc1,
}

impl Codec {
    fn block_bytes(self) -> usize {
        match self {
            Self::Bc1Opaque | Self::Bc1 | Self::Etc1 => 8,
            Self::Bc2 | Self::Bc3 => 16,
            Self::Rgtc { planes, .. } => 8 * planes,
        }
    }

    /// Whether WebGL lets a part of an image be replaced. It then also wants whole blocks at level 0.
    pub fn takes_sub_images(self) -> bool {
        self != Self::Etc1
    }

    /// Writes 16 texels: four half floats each for RGTC, which has signs and more than 8 bits, else four bytes.
    #[inline]
    fn decode(self, block: &[u8], texels: &mut [u8]) {
        match self {
            Self::Bc1Opaque => {
                bcdec_rs::bc1(block, texels, 16);
                texels.chunks_exact_mut(4).for_each(|texel| texel[3] = 255);
            }
            Self::Bc1 => bcdec_rs::bc1(block, texels, 16),
            Self::Bc2 => bcdec_rs::bc2(block, texels, 16),
            Self::Bc3 => bcdec_rs::bc3(block, texels, 16),
            Self::Etc1 => texels.copy_from_slice(etc1::decode(block.as_chunks().0[0]).as_flattened()),
            Self::Rgtc { signed, .. } => {
                let mut planes = [[0.0; 16]; 2];
                for (plane, bytes) in planes.iter_mut().zip(block.chunks_exact(8)) {
                    bcdec_rs::bc4_float(bytes, plane, 4, signed);
                }
                for (at, texel) in texels.chunks_exact_mut(8).enumerate() {
                    let halves = [planes[0][at], planes[1][at], 0.0, 1.0].map(|value| f16::from_f32(value).to_bits());
                    texel.copy_from_slice(bytemuck::bytes_of(&halves));
                }
            }
        }
    }
}

/// Blocks that have been checked to be exactly those of a rectangle.
pub(crate) struct Blocks<'a> {
    codec: Codec,
    size: Size,
    data: &'a [u8],
}

impl<'a> Blocks<'a> {
    pub fn new(codec: Codec, size: Size, data: &'a [u8]) -> Result<Self> {
        let given = data.len() as u64;
        let needed = Size::new(size.width.div_ceil(4), size.height.div_ceil(4)).area() * codec.block_bytes() as u64;
        ensure!(given == needed, INVALID_VALUE, "{given} bytes were given, but the blocks of this size take {needed}");
        Ok(Self { codec, size, data })
    }

    fn block_rows(&self) -> impl Iterator<Item = &[u8]> {
        self.data.chunks_exact(self.size.width.div_ceil(4) as usize * self.codec.block_bytes())
    }

    /// `ROW` is the bytes of four decoded texels.
    fn decode<const ROW: usize>(&self, sink: &mut dyn FnMut(&[u8])) {
        let columns = self.size.width.div_ceil(4) as usize;
        let mut texels = [[0; ROW]; 4];
        let mut rows = vec![[0; ROW]; 4 * columns];
        for (blocks, first_row) in self.block_rows().zip((0..).step_by(4)) {
            for (column, block) in blocks.chunks_exact(self.codec.block_bytes()).enumerate() {
                self.codec.decode(block, texels.as_flattened_mut());
                for (row, part) in texels.iter().enumerate() {
                    rows[row * columns + column] = *part;
                }
            }
            for row in rows.chunks_exact(columns).take((self.size.height - first_row) as usize) {
                sink(&row.as_flattened()[..self.size.width as usize * ROW / 4]);
            }
        }
    }
}

impl Texels for Blocks<'_> {
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        if stored.is_compressed() {
            self.block_rows().for_each(sink);
        } else if matches!(self.codec, Codec::Rgtc { .. }) {
            self.decode::<32>(sink);
        } else {
            self.decode::<16>(sink);
        }
    }
}
