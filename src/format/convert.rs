//! Converting a row of pixels from the caller's memory to what is stored.

use bytemuck::pod_read_unaligned as read;
use half::f16;
use wgpu::TextureFormat as Stored;

use super::{Texel, Transfer, packed};
use crate::state::clamp_unit;

type RowConversion = fn(&[u8], &mut [u8]);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AlphaChange {
    None,
    Multiply,
    Divide,
}

#[derive(Clone, Copy)]
pub(super) struct Conversion {
    /// How the bytes lie.
    pub source: Transfer,
    /// The `format` and `type` of the call, which differ from that for a picture.
    pub given: Transfer,
    pub alpha: AlphaChange,
}

pub(super) fn texel_bytes(stored: Stored) -> usize {
    stored.block_copy_size(None).expect("uploads go to colour formats") as usize
}

/// The type whose pixels lie as the texels of `stored` do, if colours are converted to it at all.
fn texel_of(stored: Stored) -> Texel {
    match stored {
        Stored::R16Float | Stored::Rg16Float | Stored::Rgba16Float => Texel::Half,
        Stored::R32Float | Stored::Rg32Float | Stored::Rgba32Float => Texel::Float,
        Stored::Rgb10a2Unorm | Stored::Rgb10a2Uint => Texel::Reversed2101010,
        Stored::Rg11b10Ufloat => Texel::Reversed101111F,
        Stored::Rgb9e5Ufloat => Texel::Reversed5999,
        _ => Texel::U8,
    }
}

impl Conversion {
    /// Whether the components are stored as they come.
    fn keeps_components(&self, stored: Stored) -> bool {
        let Transfer { channels, texel } = self.source;
        let alike = texel == texel_of(stored) || texel == Texel::I8 || channels.is_integer();
        self.source == self.given && self.alpha == AlphaChange::None && channels.is_color() && alike
    }

    pub fn changes_nothing(&self, stored: Stored) -> bool {
        self.keeps_components(stored) && self.source.pixel_bytes() == texel_bytes(stored)
    }

    /// A loop of its own for each conversion that programs make every frame, and for integers.
    fn quick(&self, stored: Stored) -> Option<RowConversion> {
        let Transfer { channels, texel } = self.source;
        if self.keeps_components(stored) && channels.count() == 3 {
            return Some(match (texel, channels.is_integer()) {
                (Texel::U8, false) => add_alpha_bytes,
                (Texel::I8, false) => |row, out| add_alpha(row, out, [127]),
                (Texel::Half, _) => |row, out| add_alpha(row, out, f16::ONE.to_ne_bytes()),
                (Texel::Float, _) => |row, out| add_alpha(row, out, 1f32.to_ne_bytes()),
                (Texel::U8 | Texel::I8, true) => |row, out| add_alpha(row, out, [1]),
                (Texel::U16 | Texel::I16, _) => |row, out| add_alpha(row, out, 1u16.to_ne_bytes()),
                _ => |row, out| add_alpha(row, out, 1u32.to_ne_bytes()),
            });
        }
        Some(match (self.alpha, texel) {
            _ if self.source != self.given => return None,
            (AlphaChange::None, Texel::Packed565) => expand::<5, 6, 5, 0>,
            (AlphaChange::None, Texel::Packed4444) => expand::<4, 4, 4, 4>,
            (AlphaChange::None, Texel::Packed5551) => expand::<5, 5, 5, 1>,
            (AlphaChange::Multiply, Texel::U8) if channels.count() == 4 => premultiply_bytes,
            _ => return None,
        })
    }

    /// `out` has room for the texels of `row`.
    pub fn convert(&self, stored: Stored, row: &[u8], out: &mut [u8]) {
        if let Some(quick) = self.quick(stored) {
            return quick(row, out);
        }
        let texel = texel_of(stored);
        for (pixel, out) in row.chunks_exact(self.source.pixel_bytes()).zip(out.chunks_exact_mut(texel_bytes(stored))) {
            if self.given.channels.is_color() {
                self.convert_color(pixel, texel, out);
            } else {
                self.convert_depth(pixel, out);
            }
        }
    }

    /// Writes the texel for one pixel; `out` has room for as many channels as are stored.
    fn convert_color(&self, pixel: &[u8], stored: Texel, out: &mut [u8]) {
        let channels = self.given.channels;
        let mut values = channels.packing().apply(self.alpha.apply(decode(pixel, self.source)), 0.0, 1.0);
        if out.len() == 4 * stored.bytes() && channels.count() < 4 {
            values = channels.unpacking().apply(values, 0.0, if channels.is_integer() { 1.0 / 255.0 } else { 1.0 });
        }
        if let Some(word) = packed::encode(stored, values) {
            return out.copy_from_slice(&word.to_ne_bytes());
        }
        let bits = self.given.texel.packed_bits().unwrap_or([8; 4]);
        for ((out, value), bits) in out.chunks_exact_mut(stored.bytes()).zip(values).zip(bits) {
            match stored {
                Texel::Half => out.copy_from_slice(&f16::from_f32(value).to_ne_bytes()),
                Texel::Float => out.copy_from_slice(&value.to_ne_bytes()),
                _ => {
                    let max = ((1 << bits.max(1)) - 1) as f32;
                    let level = (clamp_unit(value) * max + 0.5) as u8;
                    out[0] = (f32::from(level) * (255.0 / max) + 0.5) as u8;
                }
            }
        }
    }

    fn convert_depth(&self, pixel: &[u8], out: &mut [u8]) {
        let values = match self.source.texel {
            Texel::U16 => [f32::from(read::<u16>(pixel)) / 65535.0, 0.0],
            Texel::Float => [clamp_unit(read(pixel)), 0.0],
            Texel::FloatAnd8 => [clamp_unit(read(&pixel[..4])), f32::from(read::<u32>(&pixel[4..]) as u8)],
            _ => {
                let word = read::<u32>(pixel);
                [(f64::from(word >> 8) / f64::from(0xFF_FFFF)) as f32, f32::from(word as u8)]
            }
        };
        out.copy_from_slice(bytemuck::bytes_of(&values));
    }
}

impl AlphaChange {
    fn apply(self, [r, g, b, a]: [f32; 4]) -> [f32; 4] {
        match self {
            Self::Multiply => [r * a, g * a, b * a, a],
            Self::Divide if a > 0.0 => [r / a, g / a, b / a, a],
            _ => [r, g, b, a],
        }
    }
}

/// The RGBA value that a sampler gives for a pixel.
fn decode(pixel: &[u8], Transfer { channels, texel }: Transfer) -> [f32; 4] {
    if let Some(color) = packed::decode(texel, pixel) {
        return color;
    }
    let component = |index: usize| match (texel.packed_bits(), texel) {
        _ if index >= channels.count() => 0.0,
        (Some(bits), _) => {
            let shift: u32 = bits[index + 1..].iter().sum();
            let max = (1 << bits[index]) - 1;
            f32::from(read::<u16>(pixel) >> shift & max) / f32::from(max)
        }
        (_, Texel::Half) => f16::from_bits(read(&pixel[2 * index..][..2])).to_f32(),
        (_, Texel::Float) => read(&pixel[4 * index..][..4]),
        _ => f32::from(pixel[index]) / 255.0,
    };
    channels.unpacking().apply(std::array::from_fn(component), 0.0, 1.0)
}

fn add_alpha<const BYTES: usize>(row: &[u8], out: &mut [u8], one: [u8; BYTES]) {
    for (pixel, out) in row.chunks_exact(3 * BYTES).zip(out.chunks_exact_mut(4 * BYTES)) {
        out[..3 * BYTES].copy_from_slice(pixel);
        out[3 * BYTES..].copy_from_slice(&one);
    }
}

/// Moves four pixels at a time, as whole words.
fn add_alpha_bytes(row: &[u8], out: &mut [u8]) {
    let (groups, rest) = row.as_chunks::<12>();
    let (out_groups, out_rest) = out.as_chunks_mut::<16>();
    for (group, out) in groups.iter().zip(out_groups) {
        let word = |at: usize| u32::from_le_bytes(read(&group[at..at + 4]));
        let pixels = [word(0), word(3), word(6), word(8) >> 8];
        *out = bytemuck::cast(pixels.map(|pixel| (pixel | 0xFF00_0000).to_le()));
    }
    add_alpha(rest, out_rest, [0xFF]);
}

/// The byte nearest to a value of `BITS` bits. No step needs more than 16 bits, so the loops vectorise well.
#[inline(always)]
fn to_byte<const BITS: u32>(value: u16) -> u16 {
    let value = value & ((1 << BITS) - 1);
    match BITS {
        0 => 255,
        1 => value * 255,
        4 => value * 17,
        5 => (value * 527 + 23) >> 6,
        _ => (value * 259 + 33) >> 6,
    }
}

fn expand<const R: u32, const G: u32, const B: u32, const A: u32>(row: &[u8], out: &mut [u8]) {
    for (pixel, out) in row.as_chunks::<2>().0.iter().zip(out.as_chunks_mut::<4>().0) {
        let pixel = u16::from_ne_bytes(*pixel);
        let red_green = to_byte::<R>(pixel >> (G + B + A)) | to_byte::<G>(pixel >> (B + A)) << 8;
        let blue_alpha = to_byte::<B>(pixel >> A) | to_byte::<A>(pixel) << 8;
        *out = (u32::from(red_green) | u32::from(blue_alpha) << 16).to_le_bytes();
    }
}

fn premultiply_bytes(row: &[u8], out: &mut [u8]) {
    for (&[red, green, blue, alpha], out) in row.as_chunks::<4>().0.iter().zip(out.as_chunks_mut::<4>().0) {
        let scale = |value: u8| ((u16::from(value) * u16::from(alpha) + 127) / 255) as u8;
        *out = [scale(red), scale(green), scale(blue), alpha];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Channels;

    #[test]
    fn each_quick_conversion_gives_what_the_general_one_gives() {
        let bytes: Vec<u8> = (0..=u16::MAX).chain(0..14).flat_map(u16::to_ne_bytes).collect();
        for (channels, texel, alpha) in [
            (Channels::Rgb, Texel::U8, AlphaChange::None),
            (Channels::RgbInteger, Texel::U8, AlphaChange::None),
            (Channels::Rgb, Texel::Packed565, AlphaChange::None),
            (Channels::Rgba, Texel::Packed4444, AlphaChange::None),
            (Channels::Rgba, Texel::Packed5551, AlphaChange::None),
            (Channels::Rgba, Texel::U8, AlphaChange::Multiply),
        ] {
            let given = Transfer { channels, texel };
            let width = bytes.len() / given.pixel_bytes() - 1;
            let conversion = Conversion { source: given, given, alpha };
            let row = &bytes[..width * given.pixel_bytes()];
            let mut quick = vec![0; 4 * width];
            conversion.quick(Stored::Rgba8Unorm).unwrap()(row, &mut quick);
            for (pixel, quick) in row.chunks(given.pixel_bytes()).zip(quick.chunks(4)) {
                let mut general = [0; 4];
                conversion.convert_color(pixel, Texel::U8, &mut general);
                assert_eq!(quick, general, "{given:?} {pixel:?}");
            }
        }
    }
}
