//! Converting pixels from the caller's memory to what is stored, a row at a time.

use bytemuck::pod_read_unaligned as read;
use half::f16;

use super::{Channels, RowLayout, Texel, Texels, Transfer};
use crate::state::{PixelStore, Result, RowStore, Size, clamp_unit};

/// A picture of RGBA bytes with the top row first: what WebGL takes from an image or a canvas.
#[doc(alias = "TexImageSource", alias = "ImageData")]
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    size: Size,
    rgba: &'a [u8],
    premultiplied: bool,
}

impl<'a> Image<'a> {
    /// A picture whose colours are not multiplied by their alpha.
    pub fn new(width: u32, height: u32, rgba: &'a [u8]) -> Self {
        Self { size: Size::new(width, height), rgba, premultiplied: false }
    }

    /// Says whether the colours are multiplied by their alpha already.
    #[must_use]
    pub fn premultiplied(self, premultiplied: bool) -> Self {
        Self { premultiplied, ..self }
    }

    pub(crate) fn size(self) -> Size {
        self.size
    }
}

type RowConversion = fn(&[u8], &mut [u8]);

#[derive(Clone, Copy, PartialEq, Eq)]
enum AlphaChange {
    None,
    Multiply,
    Divide,
}

/// Pixels that have been checked to be all there.
pub(crate) struct Pixels<'a> {
    bytes: &'a [u8],
    layout: RowLayout,
    /// How the bytes lie.
    source: Transfer,
    /// The `format` and `type` of the call, which differ from that for a picture.
    given: Transfer,
    flip: bool,
    alpha: AlphaChange,
}

impl<'a> Pixels<'a> {
    pub fn from_bytes(bytes: &'a [u8], size: Size, given: Transfer, store: &PixelStore) -> Result<Self> {
        let layout = RowLayout::new(size, given.pixel_bytes(), store.unpack);
        layout.check(bytes.len())?;
        let multiplies = store.premultiply && given.channels.has_alpha();
        let alpha = if multiplies { AlphaChange::Multiply } else { AlphaChange::None };
        Ok(Self { bytes, layout, source: given, given, flip: store.flip_y, alpha })
    }

    pub fn from_image(image: Image<'a>, given: Transfer, store: &PixelStore) -> Result<Self> {
        let layout = RowLayout::new(image.size, 4, RowStore::TIGHT);
        layout.check(image.rgba.len())?;
        let alpha = match (image.premultiplied, store.premultiply) {
            (false, true) => AlphaChange::Multiply,
            (true, false) => AlphaChange::Divide,
            _ => AlphaChange::None,
        };
        Ok(Self { bytes: image.rgba, layout, source: Transfer::RGBA8, given, flip: store.flip_y, alpha })
    }

    /// One pixel that the library itself uploads.
    pub fn single(rgba: &'a [u8; 4]) -> Self {
        let layout = RowLayout::new(Size::ONE, 4, RowStore::TIGHT);
        let given = Transfer::RGBA8;
        Self { bytes: rgba, layout, source: given, given, flip: false, alpha: AlphaChange::None }
    }

    fn rows(&self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.layout.rows).map(|row| {
            let row = if self.flip { self.layout.rows - 1 - row } else { row };
            &self.bytes[self.layout.start_of(row) as usize..][..self.layout.row_bytes as usize]
        })
    }

    /// A loop of its own for each conversion that programs make every frame.
    fn quick_conversion(&self) -> Option<RowConversion> {
        let rgb = self.source.channels.count() == 3;
        if self.source != self.given {
            return None;
        }
        Some(match (self.alpha, self.source.texel) {
            (AlphaChange::None, Texel::U8) if rgb => add_alpha_bytes,
            (AlphaChange::None, Texel::Half) if rgb => |row, out| add_alpha(row, out, f16::ONE.to_ne_bytes()),
            (AlphaChange::None, Texel::Float) if rgb => |row, out| add_alpha(row, out, 1f32.to_ne_bytes()),
            (AlphaChange::None, Texel::Packed565) => expand::<5, 6, 5, 0>,
            (AlphaChange::None, Texel::Packed4444) => expand::<4, 4, 4, 4>,
            (AlphaChange::None, Texel::Packed5551) => expand::<5, 5, 5, 1>,
            (AlphaChange::Multiply, Texel::U8) if self.source.channels.count() == 4 => premultiply_bytes,
            _ => return None,
        })
    }

    /// Writes the texel for one pixel; `out` has room for as many channels as are stored.
    fn convert_color(&self, pixel: &[u8], out: &mut [u8]) {
        let Transfer { channels, texel } = self.given;
        let component_bytes = match texel {
            Texel::Half => 2,
            Texel::Float => 4,
            _ => 1,
        };
        let mut values = channels.packing().apply(self.alpha.apply(decode(pixel, self.source)), 0.0, 1.0);
        if out.len() == 4 * component_bytes && channels.count() < 4 {
            values = channels.unpacking().apply(values, 0.0, 1.0);
        }
        let bits = texel.packed_bits().unwrap_or([8; 4]);
        for ((out, value), bits) in out.chunks_exact_mut(component_bytes).zip(values).zip(bits) {
            match texel {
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
            _ => {
                let word = read::<u32>(pixel);
                [(f64::from(word >> 8) / f64::from(0xFF_FFFF)) as f32, f32::from(word as u8)]
            }
        };
        out.copy_from_slice(bytemuck::bytes_of(&values));
    }
}

impl Texels for Pixels<'_> {
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        let source_bytes = self.source.pixel_bytes();
        let stored_bytes = stored.block_copy_size(None).expect("uploads go to colour formats") as usize;
        if self.source == self.given && self.alpha == AlphaChange::None && source_bytes == stored_bytes {
            return self.rows().for_each(sink);
        }
        let quick = self.quick_conversion();
        let convert = if self.given.channels.is_color() { Self::convert_color } else { Self::convert_depth };
        let mut texels = vec![0; self.layout.row_bytes as usize / source_bytes * stored_bytes];
        for row in self.rows() {
            match quick {
                Some(convert_row) => convert_row(row, &mut texels),
                None => {
                    let pairs = row.chunks_exact(source_bytes).zip(texels.chunks_exact_mut(stored_bytes));
                    pairs.for_each(|(pixel, out)| convert(self, pixel, out));
                }
            }
            sink(&texels);
        }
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
    let component = |index: usize| match (texel.packed_bits(), texel) {
        _ if index >= Channels::count(channels) => 0.0,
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

    #[test]
    fn each_quick_conversion_gives_what_the_general_one_gives() {
        let bytes: Vec<u8> = (0..=u16::MAX).chain(0..14).flat_map(u16::to_ne_bytes).collect();
        for (channels, texel, premultiply) in [
            (Channels::Rgb, Texel::U8, false),
            (Channels::Rgb, Texel::Packed565, false),
            (Channels::Rgba, Texel::Packed4444, false),
            (Channels::Rgba, Texel::Packed5551, false),
            (Channels::Rgba, Texel::U8, true),
        ] {
            let given = Transfer { channels, texel };
            let width = bytes.len() / given.pixel_bytes() - 1;
            let store = PixelStore { premultiply, ..PixelStore::default() };
            let pixels = Pixels::from_bytes(&bytes, Size::new(width as u32, 1), given, &store).unwrap();
            let row = pixels.rows().next().unwrap();
            let mut quick = vec![0; 4 * width];
            pixels.quick_conversion().unwrap()(row, &mut quick);
            for (pixel, quick) in row.chunks(given.pixel_bytes()).zip(quick.chunks(4)) {
                let mut general = [0; 4];
                pixels.convert_color(pixel, &mut general);
                assert_eq!(quick, general, "{given:?} {pixel:?}");
            }
        }
    }
}
