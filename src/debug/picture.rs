//! A picture of the stencil buffer.

use std::fmt;

use crate::state::Size;

/// One stencil value that a [`StencilPicture`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LegendEntry {
    /// The stencil value.
    pub value: u8,
    /// How many pixels hold it.
    pub pixels: u64,
    /// Its colour in the picture, as RGBA.
    pub color: [u8; 4],
}

/// The stencil buffer with a colour for each value, from [`Context::stencil_picture`](crate::Context::stencil_picture).
///
/// A value has the same colour in every picture, and 0 is black. `Display` prints the legend.
#[derive(Clone, PartialEq, Eq)]
pub struct StencilPicture {
    size: Size,
    /// Bottom row first.
    values: Vec<u8>,
}

/// Steps of the golden angle keep the hues of small values, the common ones, far apart.
fn color_of(value: u8) -> [u8; 4] {
    let Some(step) = value.checked_sub(1) else { return [0, 0, 0, 255] };
    let hue = (f32::from(step) * 137.508 + 200.0) % 360.0 / 60.0;
    let (brightest, darkest) = [(255.0, 60.0), (190.0, 20.0), (250.0, 150.0), (140.0, 50.0)][usize::from(step / 6 % 4)];
    let channel = |phase: f32| {
        let position = (phase + hue) % 6.0;
        (brightest - (brightest - darkest) * position.min(4.0 - position).clamp(0.0, 1.0)) as u8
    };
    [channel(5.0), channel(3.0), channel(1.0), 255]
}

impl StencilPicture {
    /// `values` has the bottom row first.
    pub(crate) fn new(size: Size, values: Vec<u8>) -> Self {
        Self { size, values }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.size.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.size.height
    }

    /// The stencil value at GL's coordinates, where row 0 is the bottom one.
    pub fn value_at(&self, x: u32, y: u32) -> Option<u8> {
        (x < self.width() && y < self.height()).then(|| self.values[y as usize * self.width() as usize + x as usize])
    }

    /// The picture as RGBA bytes, top row first.
    pub fn to_rgba(&self) -> Vec<u8> {
        let colors: [_; 256] = std::array::from_fn(|value| color_of(value as u8));
        self.values.rchunks(self.width() as usize).flatten().flat_map(|&value| colors[usize::from(value)]).collect()
    }

    /// The values that occur, smallest first.
    pub fn legend(&self) -> Vec<LegendEntry> {
        let mut counts = [0; 256];
        self.values.iter().for_each(|&value| counts[usize::from(value)] += 1);
        let present = (0..=255).zip(counts).filter(|&(_, pixels)| pixels > 0);
        present.map(|(value, pixels)| LegendEntry { value, pixels, color: color_of(value) }).collect()
    }
}

impl fmt::Display for StencilPicture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "stencil buffer, {}x{}", self.width(), self.height())?;
        self.legend().into_iter().try_for_each(|LegendEntry { value, pixels, color: [r, g, b, _] }| {
            write!(formatter, "\n{value:>5} (0x{value:02X})  #{r:02x}{g:02x}{b:02x} {pixels:>9} pixels")
        })
    }
}

impl fmt::Debug for StencilPicture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_value_has_a_colour_of_its_own() {
        let colors: std::collections::HashSet<_> = (0..=255).map(super::color_of).collect();
        assert_eq!(colors.len(), 256);
    }
}
