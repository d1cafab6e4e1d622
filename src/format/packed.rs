//! The colours that ES 3.0 packs into 32 bits, with red in the lowest.

use half::f16;

use super::Texel;
use crate::state::clamp_unit;

/// `None` for any other type.
pub(super) fn decode(texel: Texel, pixel: &[u8]) -> Option<[f32; 4]> {
    let field = |shift: u32, bits: u32| bytemuck::pod_read_unaligned::<u32>(pixel) >> shift & ((1 << bits) - 1);
    // Such a float is a half float without its sign and the low bits of its mantissa.
    let small = |shift, bits| f16::from_bits((field(shift, bits) << (15 - bits)) as u16).to_f32();
    let unit = |shift, bits| field(shift, bits) as f32 / ((1 << bits) - 1) as f32;
    let shared = |shift| field(shift, 9) as f32 * 2f32.powi(field(27, 5) as i32 - 24);
    match texel {
        Texel::Reversed2101010 => Some([unit(0, 10), unit(10, 10), unit(20, 10), unit(30, 2)]),
        Texel::Reversed101111F => Some([small(0, 11), small(11, 11), small(22, 10), 1.0]),
        Texel::Reversed5999 => Some([shared(0), shared(9), shared(18), 1.0]),
        _ => None,
    }
}

/// `None` for any other type.
pub(super) fn encode(texel: Texel, [red, green, blue, alpha]: [f32; 4]) -> Option<u32> {
    let unit = |value: f32, max: f32| (clamp_unit(value) * max + 0.5) as u32;
    match texel {
        Texel::Reversed2101010 => {
            Some(unit(red, 1023.0) | unit(green, 1023.0) << 10 | unit(blue, 1023.0) << 20 | unit(alpha, 3.0) << 30)
        }
        Texel::Reversed101111F => {
            Some(small_float(red, 11) | small_float(green, 11) << 11 | small_float(blue, 10) << 22)
        }
        Texel::Reversed5999 => Some(share_exponent([red, green, blue])),
        _ => None,
    }
}

/// OpenGL ES 3.0, section 2.1.3: negative values become 0, and finite ones stay finite.
fn small_float(value: f32, bits: u32) -> u32 {
    let dropped = 15 - bits;
    let infinity = 31 << (bits - 5);
    match value {
        f32::INFINITY => infinity,
        _ if value.is_nan() => infinity | 1,
        _ if value <= 0.0 => 0,
        _ => ((u32::from(f16::from_f32(value).to_bits()) + (1 << (dropped - 1))) >> dropped).min(infinity - 1),
    }
}

/// OpenGL ES 3.0, section 3.8.3.2.
fn share_exponent(color: [f32; 3]) -> u32 {
    const LARGEST: f32 = 65408.0;
    let color = color.map(|value| if value > 0.0 { value.min(LARGEST) } else { 0.0 });
    let largest = color.into_iter().fold(0.0, f32::max);
    let mantissa = |value: f32, exponent: i32| (value * 2f32.powi(24 - exponent) + 0.5) as u32;
    let least = ((largest.to_bits() >> 23) as i32 - 127).max(-16) + 16;
    let exponent = least + i32::from(mantissa(largest, least) == 512);
    let [red, green, blue] = color.map(|value| mantissa(value, exponent));
    red | green << 9 | blue << 18 | (exponent as u32) << 27
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_that_fit_survive_and_others_are_clamped() {
        let through = |texel, color| decode(texel, &encode(texel, color).unwrap().to_ne_bytes()).unwrap();
        for texel in [Texel::Reversed101111F, Texel::Reversed5999] {
            assert_eq!(through(texel, [0.25, 1.5, 6.0, 1.0]), [0.25, 1.5, 6.0, 1.0]);
        }
        assert_eq!(through(Texel::Reversed101111F, [-1.0, 1e9, 1e9, 1.0]), [0.0, 65024.0, 64512.0, 1.0]);
        assert_eq!(through(Texel::Reversed5999, [-1.0, 1e9, f32::NAN, 1.0]), [0.0, 65408.0, 0.0, 1.0]);
        assert_eq!(encode(Texel::Reversed2101010, [1.0, 0.0, 2.0, 1.0 / 3.0]), Some(0x7FF0_03FF));
    }
}
