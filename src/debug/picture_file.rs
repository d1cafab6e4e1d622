//! A stencil picture as a PNG file, with its legend drawn beside it.

use std::io;
use std::path::Path;

use super::picture::StencilPicture;

const PAPER: [u8; 4] = [245, 245, 245, 255];
const INK: [u8; 4] = [30, 30, 30, 255];
const DOT: usize = 2;
const LINE: usize = 9 * DOT;
const MARGIN: usize = 4 * DOT;
/// A swatch, and a line such as `255: 268435456 px`.
const COLUMN: usize = LINE + 18 * 4 * DOT;

/// Five rows of three dots, an octal digit for each row.
fn glyph(character: char) -> u16 {
    const DIGITS: [u16; 10] =
        [0o75557, 0o26227, 0o71747, 0o71317, 0o55711, 0o74717, 0o74757, 0o71122, 0o75757, 0o75717];
    match character {
        ':' => 0o02020,
        'p' => 0o07574,
        'x' => 0o00525,
        _ => character.to_digit(10).map_or(0, |digit| DIGITS[digit as usize]),
    }
}

struct Canvas {
    width: usize,
    pixels: Vec<[u8; 4]>,
}

impl Canvas {
    fn square(&mut self, x: usize, y: usize, side: usize, color: [u8; 4]) {
        (y..y + side).for_each(|y| self.pixels[y * self.width + x..][..side].fill(color));
    }

    fn text(&mut self, x: usize, y: usize, text: &str) {
        for (index, dots) in text.chars().map(glyph).enumerate() {
            for dot in (0..15).filter(|dot| dots & 1 << (14 - dot) != 0) {
                self.square(x + (4 * index + dot % 3) * DOT, y + dot / 3 * DOT, DOT, INK);
            }
        }
    }
}

impl StencilPicture {
    /// Writes the picture, with its legend to the right of it, as a PNG file.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let (legend, left) = (self.legend(), self.width() as usize);
        let height = (self.height() as usize).max(2 * MARGIN + LINE * legend.len().min(16));
        let lines = (height - 2 * MARGIN) / LINE;
        let width = left + MARGIN + COLUMN * legend.len().div_ceil(lines);
        let mut canvas = Canvas { width, pixels: vec![PAPER; width * height] };
        for (row, picture) in canvas.pixels.chunks_mut(width).zip(self.to_rgba().chunks(4 * left)) {
            row[..left].as_flattened_mut().copy_from_slice(picture);
        }
        for (index, entry) in legend.iter().enumerate() {
            let (x, y) = (left + MARGIN + index / lines * COLUMN, MARGIN + index % lines * LINE);
            canvas.square(x, y, 7 * DOT, entry.color);
            canvas.text(x + LINE, y + DOT, &format!("{:>3}: {} px", entry.value, entry.pixels));
        }

        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header()?.write_image_data(canvas.pixels.as_flattened())?;
        std::fs::write(path, file)
    }
}
