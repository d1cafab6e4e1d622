//! Screens and snapshots, and whether two of them agree.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufReader, BufWriter};
use std::path::Path;

/// Interpolation, filtering and blending may each round the other way.
const CHANNEL_TOLERANCE: u8 = 2;
/// GL leaves open which side gets a pixel whose centre is on an edge. One in so many drawn pixels may differ freely.
const EDGE_PIXELS_ONE_IN: usize = 1000;

#[derive(Clone, Default, PartialEq)]
pub struct Picture {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Reads the file in which Xvfb keeps its screen.
    pub fn from_xwd(path: &Path) -> Self {
        let file = std::fs::read(path).unwrap();
        let field = |index: usize| u32::from_be_bytes(file[4 * index..][..4].try_into().unwrap()) as usize;
        let [header, width, height, pitch, colors] = [0, 4, 5, 12, 19].map(field);
        let rows = file[header + 12 * colors..].chunks(pitch).take(height);
        let pixels = rows.flat_map(|row| row.chunks(4).take(width)).map(|bgra| [bgra[2], bgra[1], bgra[0]]);
        Self { width, pixels: pixels.collect() }
    }

    pub fn from_png(path: &Path) -> Self {
        let mut reader = png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes.chunks(frame.color_type.samples()).map(|rgb| [rgb[0], rgb[1], rgb[2]]);
        Self { width: frame.width as usize, pixels: pixels.collect() }
    }

    pub fn save(&self, path: &Path) {
        let file = BufWriter::new(File::create(path).unwrap());
        let mut encoder = png::Encoder::new(file, self.width as u32, (self.pixels.len() / self.width) as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        encoder.write_header().unwrap().write_image_data(self.pixels.as_flattened()).unwrap();
    }

    /// Whether it has more colours than an empty window. Two blank screens agree too.
    pub fn shows_a_scene(&self) -> bool {
        let mut colors = HashSet::new();
        let changes = self.pixels.windows(2).filter(|pair| pair[0] != pair[1]);
        changes.filter(|pair| colors.insert(pair[1])).nth(4).is_some()
    }

    /// Describes the difference from `reference`, as an error if it is too large.
    pub fn compare(&self, reference: &Self) -> Result<String, String> {
        if self.width != reference.width || self.pixels.len() != reference.pixels.len() {
            return Err("the sizes differ".to_owned());
        }
        if !reference.shows_a_scene() {
            return Err("the reference is blank".to_owned());
        }
        let drawn = reference.pixels.iter().filter(|&&pixel| pixel != [0; 3]).count();
        let unequal = || self.pixels.iter().zip(&reference.pixels).filter(|(a, b)| a != b);
        let far = unequal().filter(|(a, b)| (0..3).any(|i| a[i].abs_diff(b[i]) > CHANNEL_TOLERANCE)).count();
        let text =
            format!("of {drawn} drawn pixels {} differ, {far} by more than {CHANNEL_TOLERANCE}", unequal().count());
        if far * EDGE_PIXELS_ONE_IN <= drawn { Ok(text) } else { Err(text) }
    }
}
