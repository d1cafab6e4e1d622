//! Compressed images.

use super::codec::rgba_of;
use super::{Codec, Texels};
use crate::state::{Extent, Result, Size};

/// Blocks that have been checked to be exactly those of a box. Each [`layer`](Self::layer) is [`Texels`].
#[derive(Clone, Copy)]
pub(crate) struct Blocks<'a> {
    codec: Codec,
    size: Size,
    data: &'a [u8],
}

impl<'a> Blocks<'a> {
    fn layer_bytes(codec: Codec, size: Size) -> u64 {
        codec.blocks_of(size).area().saturating_mul(codec.block_bytes() as u64)
    }

    pub fn check_len(codec: Codec, extent: Extent, given: u64) -> Result<()> {
        let needed = Self::layer_bytes(codec, extent.size).saturating_mul(extent.layers.into());
        ensure!(given == needed, INVALID_VALUE, "{given} bytes were given, but the blocks of this size take {needed}");
        Ok(())
    }

    /// The sides of a PVRTC image must be powers of two.
    pub fn new(codec: Codec, extent: Extent, data: &'a [u8]) -> Result<Self> {
        Self::check_len(codec, extent, data.len() as u64)?;
        Ok(Self { codec, size: extent.size, data })
    }

    pub fn layer(&self, layer: u32) -> Self {
        let len = Self::layer_bytes(self.codec, self.size) as usize;
        Self { data: &self.data[layer as usize * len..][..len], ..*self }
    }

    fn block_rows(&self) -> impl Iterator<Item = &[u8]> {
        self.data.chunks_exact(self.codec.blocks_of(self.size).width as usize * self.codec.block_bytes())
    }

    /// `part` is the bytes of one row of a decoded block. Inlined, so that the usual ones are constants.
    #[inline(always)]
    fn decode(&self, part: usize, sink: &mut dyn FnMut(&[u8])) {
        let block = self.codec.block();
        let pitch = self.codec.blocks_of(self.size).width as usize * part;
        let mut texels = vec![0; block.height as usize * part];
        let mut rows = vec![0; block.height as usize * pitch];
        for (blocks, first_row) in self.block_rows().zip((0..).step_by(block.height as usize)) {
            for (column, block) in blocks.chunks_exact(self.codec.block_bytes()).enumerate() {
                self.codec.decode(block, &mut texels);
                for (row, texels) in texels.chunks_exact(part).enumerate() {
                    rows[row * pitch + column * part..][..part].copy_from_slice(texels);
                }
            }
            for row in rows.chunks_exact(pitch).take((self.size.height - first_row) as usize) {
                sink(&row[..self.size.width as usize * part / block.width as usize]);
            }
        }
    }

    fn decode_pvrtc(&self, bits: u32, alpha: bool, sink: &mut dyn FnMut(&[u8])) {
        // The blocks that only pad a small image are left out, for its own wrap around.
        let block = self.codec.block();
        let width = self.size.width.next_multiple_of(block.width) as usize;
        let height = self.size.height.next_multiple_of(block.height) as usize;
        let mut words = vec![0; width * height];
        texture2ddecoder::decode_pvrtc(self.data, width, height, &mut words, bits == 2).expect("the size was checked");
        let opaque = if alpha { 0 } else { 0xFF00_0000 };
        for row in words.chunks_exact_mut(width).take(self.size.height as usize) {
            row.iter_mut().for_each(|word| *word = u32::from_ne_bytes(rgba_of(*word | opaque)));
            sink(bytemuck::cast_slice(&row[..self.size.width as usize]));
        }
    }
}

impl Texels for Blocks<'_> {
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        match self.codec {
            _ if stored.is_compressed() => self.block_rows().for_each(sink),
            Codec::Pvrtc { bits, alpha } => self.decode_pvrtc(bits, alpha, sink),
            Codec::Astc { width, .. } => self.decode(4 * width as usize, sink),
            codec if codec.decodes_to_halves() => self.decode(32, sink),
            _ => self.decode(16, sink),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Format;
    use crate::state::{Api, Extension, Profile};

    #[test]
    fn any_bytes_decode_to_rows_of_the_right_length() {
        let mut random = fastrand::Rng::with_seed(1);
        let api = Extension::ALL.iter().copied().fold(Api::new(Profile::Gles3), Api::with);
        for (format, codec) in Format::of_textures(api).filter_map(|format| Some((format, format.codec()?))) {
            for size in [Size::new(1, 2), Size::new(2, 64), Size::new(64, 2), Size::new(512, 256)] {
                let data: Vec<u8> = (0..Blocks::layer_bytes(codec, size)).map(|_| random.u8(..)).collect();
                let stored = format.plain().format;
                let mut lengths = Vec::new();
                let blocks = Blocks::new(codec, Extent::flat(size), &data).unwrap();
                blocks.for_each_row(stored, &mut |row| lengths.push(row.len() as u32));
                assert_eq!(lengths, vec![size.width * stored.block_copy_size(None).unwrap(); size.height as usize]);
            }
        }
    }
}
