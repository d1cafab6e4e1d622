//! ASTC blocks in the LDR profile, by `KHR_texture_compression_astc_ldr`.
//!
//! The decoder takes for granted that a block is legal, and knows no profiles. GL wants an error colour for the rest.

const ERROR_COLOR: u32 = 0xFFFF_00FF;

/// Writes the texels as `texture2ddecoder` has them.
pub(super) fn decode(block: [u8; 16], width: u32, height: u32, words: &mut [u32]) {
    let bits = u128::from_le_bytes(block);
    let field = |start: u32, len: u32| (bits >> start) as u32 & ((1 << len) - 1);
    let Some(hdr) = hdr_partitions(field, width, height) else { return words.fill(ERROR_COLOR) };
    texture2ddecoder::decode_astc_block(&block, width as usize, height as usize, words);
    if hdr != 0 {
        let scale = if width * height < 31 { 2 } else { 1 };
        for (at, word) in (0..width * height).zip(words) {
            if hdr >> partition_of(field(13, 10), field(11, 2) + 1, at % width * scale, at / width * scale) & 1 != 0 {
                *word = ERROR_COLOR;
            }
        }
    }
}

/// Section C.2.21.
fn partition_of(pattern: u32, partitions: u32, x: u32, y: u32) -> u32 {
    let mut hash = pattern + 1024 * (partitions - 1);
    hash = (hash ^ hash >> 15).wrapping_mul(0xEEDE_0891);
    hash = (hash ^ hash >> 5).wrapping_mul(0x1_0001);
    hash ^= hash >> 7;
    hash ^= hash >> 3;
    hash ^= hash << 6;
    hash ^= hash >> 17;
    let mut shifts = [if partitions == 3 { 6 } else { 5 }, if pattern & 2 != 0 { 4 } else { 5 }];
    shifts.rotate_left(pattern as usize & 1);
    let score = |partition: u32| {
        let slope = |axis: u32| (hash >> (8 * partition + 4 * axis) & 15).pow(2) >> shifts[axis as usize];
        (slope(0) * x + slope(1) * y + (hash >> (14 - 4 * partition))) & 63
    };
    (0..partitions).rev().max_by_key(|&partition| score(partition)).unwrap_or(0)
}

/// The bits that a run of `count` values takes, when each is one of `levels`.
fn sequence_bits(count: u32, levels: u32) -> u32 {
    let plain = count * levels.trailing_zeros();
    match levels >> levels.trailing_zeros() {
        3 => plain + (8 * count).div_ceil(5),
        5 => plain + (7 * count).div_ceil(3),
        _ => plain,
    }
}

struct Weights {
    columns: u32,
    rows: u32,
    planes: u32,
    levels: u32,
}

impl Weights {
    /// Table C.2.8; `None` for a reserved mode.
    fn of_mode(mode: u32) -> Option<Self> {
        let [a, b] = [mode >> 5 & 3, mode >> 7 & 3];
        let mut high_and_dual = mode >> 9 & 3;
        let (range, (columns, rows)) = if mode & 3 != 0 {
            let grid = match mode >> 2 & 3 {
                0 => (b + 4, a + 2),
                1 => (b + 8, a + 2),
                2 => (a + 2, b + 8),
                _ if b < 2 => (a + 2, b + 6),
                _ => (b, a + 2),
            };
            (mode & 3, grid)
        } else {
            let grid = match (b, a) {
                (0, _) => (12, a + 2),
                (1, _) => (a + 2, 12),
                (2, _) => (a + 6, std::mem::take(&mut high_and_dual) + 6),
                (_, 0) => (6, 10),
                (_, 1) => (10, 6),
                _ => return None,
            };
            (mode >> 2 & 3, grid)
        };
        let range = (range << 1 | mode >> 4 & 1).checked_sub(2)?;
        let levels = [[2, 3, 4, 5, 6, 8], [10, 12, 16, 20, 24, 32]][high_and_dual as usize & 1][range as usize];
        Some(Self { columns, rows, planes: 1 + (high_and_dual >> 1), levels })
    }
}

/// A bit for each partition that has HDR colours; `None` for a block that section C.2.24 calls illegal.
fn hdr_partitions(field: impl Fn(u32, u32) -> u32, width: u32, height: u32) -> Option<u32> {
    if field(0, 9) == 0x1FC {
        let [left, right, bottom, top] = [12, 25, 38, 51].map(|start| field(start, 13));
        let has_extent = left & right & bottom & top == 0x1FFF || (left < right && bottom < top);
        return (field(9, 1) == 0 && has_extent).then_some(0);
    }
    let Weights { columns, rows, planes, levels } = Weights::of_mode(field(0, 11))?;
    let weight_bits = sequence_bits(columns * rows * planes, levels);
    let partitions = field(11, 2) + 1;
    let fits = columns <= width && rows <= height && columns * rows * planes <= 64;
    if !fits || !(24..=96).contains(&weight_bits) || partitions * planes == 8 {
        return None;
    }
    let class = if partitions == 1 { 0 } else { field(23, 2) };
    let further_mode_bits = if class == 0 { 0 } else { 3 * partitions - 4 };
    let modes = field(25, 4) | field(128 - weight_bits - further_mode_bits, further_mode_bits) << 4;
    let endpoint_modes = (0..partitions).map(|partition| match class {
        0 => field(if partitions == 1 { 13 } else { 25 }, 4),
        _ => (class - 1 + (modes >> partition & 1)) << 2 | modes >> (partitions + 2 * partition) & 3,
    });
    let values: u32 = endpoint_modes.clone().map(|mode| 2 * (mode / 4 + 1)).sum();
    let other_bits = if partitions == 1 { 17 } else { 29 } + further_mode_bits + 2 * (planes - 1) + weight_bits;
    let is_hdr = |mode| matches!(mode, 2 | 3 | 7 | 11 | 14 | 15);
    let hdr = endpoint_modes.rfold(0, |mask, mode| mask << 1 | u32::from(is_hdr(mode)));
    (values <= 18 && other_bits + sequence_bits(values, 6) <= 128).then_some(hdr)
}
