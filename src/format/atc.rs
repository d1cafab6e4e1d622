//! The colours of ATC blocks. The crate at hand has the second colour of their alternative mode wrong.

fn widen(value: u16, bits: u32) -> u16 {
    let value = value & ((1 << bits) - 1);
    value << (8 - bits) | value >> (2 * bits - 8)
}

/// Writes red, green and blue of 16 texels, row by row.
pub(super) fn decode_colors(block: [u8; 8], texels: &mut [u8]) {
    let first = u16::from_le_bytes([block[0], block[1]]);
    let last = u16::from_le_bytes([block[2], block[3]]);
    let low = [widen(first >> 10, 5), widen(first >> 5, 5), widen(first, 5)];
    let high = [widen(last >> 11, 5), widen(last >> 5, 6), widen(last, 5)];
    let palettes: [[u16; 4]; 3] = std::array::from_fn(|channel| match (low[channel], high[channel]) {
        (low, high) if first >> 15 == 0 => [low, (5 * low + 3 * high) / 8, (3 * low + 5 * high) / 8, high],
        (low, high) => [0, low.saturating_sub(high / 4), low, high],
    });
    for (at, texel) in texels.chunks_exact_mut(4).enumerate() {
        let index = usize::from(block[4 + at / 4] >> (2 * (at % 4)) & 3);
        texel[..3].copy_from_slice(&palettes.map(|palette| palette[index] as u8));
    }
}
