//! EAC blocks of 11 bits, by OpenGL ES 3.0, sections C.1.5 and C.1.7. The crates at hand keep only 8.

/// The negative half of each table. The other half has their complements.
#[rustfmt::skip]
const MODIFIERS: [[i32; 4]; 16] = [
    [-3, -6, -9, -15], [-3, -7, -10, -13], [-2, -5, -8, -13], [-2, -4, -6, -13],
    [-3, -6, -8, -12], [-3, -7, -9, -11], [-4, -7, -8, -11], [-3, -5, -8, -11],
    [-2, -6, -8, -10], [-2, -5, -8, -10], [-2, -4, -8, -10], [-2, -5, -7, -10],
    [-3, -4, -7, -10], [-1, -2, -3, -10], [-4, -6, -8, -9], [-3, -5, -7, -9],
];

/// The values of a block, row by row.
pub(super) fn decode(block: [u8; 8], signed: bool) -> [f32; 16] {
    let (base, min, max) = match signed {
        true => (8 * i32::from(block[0].cast_signed().max(-127)), -1023, 1023),
        false => (8 * i32::from(block[0]) + 4, 0, 2047),
    };
    let multiplier = (8 * i32::from(block[1] >> 4)).max(1);
    let table = MODIFIERS[usize::from(block[1] & 15)];
    let indices = u64::from_be_bytes(block);
    std::array::from_fn(|at| {
        let index = (indices >> (45 - 3 * (at % 4 * 4 + at / 4)) & 7) as usize;
        let modifier = if index < 4 { table[index] } else { !table[index - 4] };
        (base + multiplier * modifier).clamp(min, max) as f32 / max as f32
    })
}
