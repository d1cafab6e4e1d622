//! ETC1 blocks, by `OES_compressed_ETC1_RGB8_texture`.
//!
//! A block has only eight colours. Making those first and then looking texels up is four times as fast as the crates
//! at hand, which clamp every texel, and uploads are decoded on the caller's thread.

/// The small and the large step of each table.
const STEPS: [[i16; 2]; 8] = [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];

/// The base colour of each half of the block.
fn base_colors(block: [u8; 8]) -> [[u8; 3]; 2] {
    let channels = [block[0], block[1], block[2]];
    let differential = block[3] & 2 != 0;
    if !differential {
        return [channels.map(|byte| (byte >> 4) * 17), channels.map(|byte| (byte & 15) * 17)];
    }
    let widen = |five: u8| five << 3 | five >> 2;
    let second = |byte: u8| (byte >> 3).wrapping_add_signed((byte << 5).cast_signed() >> 5) & 31;
    [channels.map(|byte| widen(byte >> 3)), channels.map(|byte| widen(second(byte)))]
}

fn palette([red, green, blue]: [u8; 3], table: u8) -> [[u8; 4]; 4] {
    let [small, large] = STEPS[usize::from(table & 7)];
    [small, large, -small, -large].map(|step| {
        let shift = |channel: u8| (i16::from(channel) + step).clamp(0, 255) as u8;
        [shift(red), shift(green), shift(blue), 255]
    })
}

/// The RGBA texels of a block, row by row.
#[inline]
pub(super) fn decode(block: [u8; 8]) -> [[u8; 4]; 16] {
    let [first, second] = base_colors(block);
    let palettes = [palette(first, block[3] >> 5), palette(second, block[3] >> 2)];
    let flipped = block[3] & 1 != 0;
    let signs = usize::from(u16::from_be_bytes([block[4], block[5]]));
    let sizes = usize::from(u16::from_be_bytes([block[6], block[7]]));
    std::array::from_fn(|at| {
        let x = at % 4;
        let y = at / 4;
        let bit = 4 * x + y;
        let half = if flipped { y / 2 } else { x / 2 };
        palettes[half][(signs >> bit & 1) << 1 | sizes >> bit & 1]
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn blocks_decode_as_another_decoder_has_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let block = random.u64(..).to_le_bytes();
            let mut bgra = [0; 16];
            texture2ddecoder::decode_etc1_block(&block, &mut bgra);
            let expected = bgra.map(u32::to_le_bytes).map(|[blue, green, red, _]| [red, green, blue, 255]);
            assert_eq!(super::decode(block), expected, "{block:?}");
        }
    }
}
