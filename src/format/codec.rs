//! The ways to compress an image, and their decoders for a device that lacks the format.

use half::f16;

use super::{astc, atc, eac, etc1};
use crate::state::Size;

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
    Bc6 {
        signed: bool,
    },
    Bc7,
    Etc1,
    Etc2,
    Etc2Punched,
    Etc2Alpha,
    /// With planes as RGTC's.
    Eac {
        planes: usize,
        signed: bool,
    },
    Astc {
        width: u32,
        height: u32,
    },
    /// Of 2 or 4 bits a pixel. A block's texels depend on its neighbours, so an image is decoded whole.
    Pvrtc {
        bits: u32,
        alpha: bool,
    },
    Atc,
    AtcExplicit,
    AtcInterpolated,
}

impl Codec {
    pub fn block(self) -> Size {
        match self {
            Self::Astc { width, height } => Size::new(width, height),
            Self::Pvrtc { bits, .. } => Size::new(16 / bits, 4),
            _ => Size::new(4, 4),
        }
    }

    pub(super) fn block_bytes(self) -> usize {
        match self {
            Self::Bc1Opaque | Self::Bc1 | Self::Etc1 | Self::Etc2 | Self::Etc2Punched => 8,
            Self::Pvrtc { .. } | Self::Atc => 8,
            Self::Rgtc { planes, .. } | Self::Eac { planes, .. } => 8 * planes,
            _ => 16,
        }
    }

    /// The columns and rows of blocks in an image. PVRTC has at least two of each.
    pub(super) fn blocks_of(self, size: Size) -> Size {
        let least = if matches!(self, Self::Pvrtc { .. }) { 2 } else { 0 };
        let block = self.block();
        Size::new(size.width.div_ceil(block.width).max(least), size.height.div_ceil(block.height).max(least))
    }

    /// Whether its extension lets a sub-image call write to it. `EXT_texture_storage` does so for all.
    pub fn takes_sub_images(self) -> bool {
        !matches!(self, Self::Etc1 | Self::Atc | Self::AtcExplicit | Self::AtcInterpolated)
    }

    /// Whether WebGL wants level 0 to be of whole blocks, as Direct3D does.
    pub fn needs_whole_blocks(self) -> bool {
        matches!(self, Self::Bc1Opaque | Self::Bc1 | Self::Bc2 | Self::Bc3 | Self::Rgtc { .. }) || self.makes_volumes()
    }

    pub fn makes_arrays(self) -> bool {
        self.takes_sub_images() && !matches!(self, Self::Pvrtc { .. })
    }

    pub fn makes_volumes(self) -> bool {
        matches!(self, Self::Bc6 { .. } | Self::Bc7)
    }

    /// Whether it has signs or more than 8 bits. Any other is decoded to four bytes.
    pub(super) const fn decodes_to_halves(self) -> bool {
        matches!(self, Self::Rgtc { .. } | Self::Eac { .. } | Self::Bc6 { .. })
    }

    /// Writes the texels of a block, row by row.
    #[inline]
    pub(super) fn decode(self, block: &[u8], texels: &mut [u8]) {
        let halves = block.as_chunks::<8>().0;
        match self {
            Self::Bc1Opaque => {
                bcdec_rs::bc1(block, texels, 16);
                texels.chunks_exact_mut(4).for_each(|texel| texel[3] = 255);
            }
            Self::Bc1 => bcdec_rs::bc1(block, texels, 16),
            Self::Bc2 => bcdec_rs::bc2(block, texels, 16),
            Self::Bc3 => bcdec_rs::bc3(block, texels, 16),
            Self::Bc7 => bcdec_rs::bc7(block, texels, 16),
            Self::Bc6 { signed } => {
                let mut colors = [[0; 3]; 16];
                bcdec_rs::bc6h_half(block, colors.as_flattened_mut(), 12, signed);
                let colors = colors.map(|[red, green, blue]| [red, green, blue, f16::ONE.to_bits()]);
                texels.copy_from_slice(bytemuck::bytes_of(&colors));
            }
            Self::Rgtc { signed, .. } => {
                from_planes(halves, texels, |bytes, plane| bcdec_rs::bc4_float(bytes, plane, 4, signed));
            }
            Self::Eac { signed, .. } => {
                from_planes(halves, texels, |bytes, plane| *plane = eac::decode(*bytes, signed))
            }
            Self::Etc1 => texels.copy_from_slice(etc1::decode(halves[0]).as_flattened()),
            Self::Etc2 => from_words::<16>(texels, |words| texture2ddecoder::decode_etc2_rgb_block(block, words)),
            Self::Etc2Alpha => {
                from_words::<16>(texels, |words| texture2ddecoder::decode_etc2_rgba8_block(block, words))
            }
            Self::Etc2Punched => {
                from_words::<16>(texels, |words| texture2ddecoder::decode_etc2_rgba1_block(block, words));
                // The decoder leaves a colour in the holes, where GL has black.
                texels.chunks_exact_mut(4).filter(|texel| texel[3] == 0).for_each(|texel| texel.fill(0));
            }
            Self::Astc { width, height } => {
                from_words::<144>(texels, |words| astc::decode(block.as_chunks().0[0], width, height, words));
            }
            Self::Atc => {
                texels.fill(255);
                atc::decode_colors(halves[0], texels);
            }
            Self::AtcExplicit | Self::AtcInterpolated => {
                if self == Self::AtcExplicit { Self::Bc2 } else { Self::Bc3 }.decode(block, texels);
                atc::decode_colors(halves[1], texels);
            }
            Self::Pvrtc { .. } => unreachable!("PVRTC is decoded whole"),
        }
    }
}

/// `texture2ddecoder` gives a texel as a word with blue in its lowest byte.
pub(super) fn rgba_of(word: u32) -> [u8; 4] {
    let [blue, green, red, alpha] = word.to_le_bytes();
    [red, green, blue, alpha]
}

fn from_words<const ROOM: usize>(texels: &mut [u8], decode: impl FnOnce(&mut [u32])) {
    let mut words = [0; ROOM];
    decode(&mut words);
    texels.as_chunks_mut().0.iter_mut().zip(words).for_each(|(texel, word)| *texel = rgba_of(word));
}

fn from_planes(blocks: &[[u8; 8]], texels: &mut [u8], decode: impl Fn(&[u8; 8], &mut [f32; 16])) {
    let mut planes = [[0.0; 16]; 2];
    blocks.iter().zip(&mut planes).for_each(|(bytes, plane)| decode(bytes, plane));
    for (at, texel) in texels.chunks_exact_mut(8).enumerate() {
        let halves = [planes[0][at], planes[1][at], 0.0, 1.0].map(|value| f16::from_f32(value).to_bits());
        texel.copy_from_slice(bytemuck::bytes_of(&halves));
    }
}
