//! The two rectangles of `blitFramebuffer` as the pixels that are written, and where each is read.

use crate::state::{Rect, Size};

/// A blit's rectangle: x0, y0, x1 and y1. Either pair may run backwards.
pub(crate) type Corners = [i32; 4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    /// The pixels that are written. It is not empty.
    pub to: Rect,
    /// The source position of a pixel is its centre times `scale` plus `offset`.
    pub scale: [f64; 2],
    pub offset: [f64; 2],
}

impl Stretch {
    /// Writes only within `writable`, and spares the pixels whose centres map outside the source image.
    pub fn new(from: Corners, to: Corners, source: Size, writable: Rect) -> Option<Self> {
        let bounds = writable.to_array();
        let axis = |axis: usize, source_len: u32| {
            let [from_0, from_1, to_0, to_1] = [from[axis], from[axis + 2], to[axis], to[axis + 2]].map(f64::from);
            if from_0 == from_1 || to_0 == to_1 {
                return None;
            }
            let scale = (from_1 - from_0) / (to_1 - to_0);
            let offset = from_0 - to_0 * scale;
            // The source has position 0 but not its length, whichever way it runs.
            let [zero, len] = [0, source_len].map(|edge| (f64::from(edge) - offset) / scale - 0.5);
            let [first, end] =
                if scale > 0.0 { [zero.ceil(), len.ceil()] } else { [len, zero].map(|at| at.floor() + 1.0) };
            let first = first.max(to_0.min(to_1)).max(bounds[axis].into());
            let end = end.min(to_0.max(to_1)).min((bounds[axis] + bounds[axis + 2]).into());
            (first < end).then_some((first as i32, (end - first) as u32, scale, offset))
        };
        let (x, width, scale_x, offset_x) = axis(0, source.width)?;
        let (y, height, scale_y, offset_y) = axis(1, source.height)?;
        let to = Rect { x, y, size: Size::new(width, height) };
        Some(Self { to, scale: [scale_x, scale_y], offset: [offset_x, offset_y] })
    }

    /// Between rectangles of one size.
    pub fn between(from: Rect, to: Rect) -> Self {
        Self { to, scale: [1.0; 2], offset: [from.x - to.x, from.y - to.y].map(f64::from) }
    }

    /// The rectangle that is read, if it is neither scaled nor flipped.
    pub fn plain_source(&self) -> Option<Rect> {
        let [x, y] = self.offset.map(|offset| offset as i32);
        (self.scale == [1.0; 2]).then(|| Rect { x: self.to.x + x, y: self.to.y + y, ..self.to })
    }

    /// The texels of a source of this size that either filter can reach.
    pub fn reach(&self, source: Size) -> Rect {
        let to = self.to.to_array().map(f64::from);
        let axis = |axis: usize, source_len: u32| {
            let centres = [to[axis] + 0.5, to[axis] + to[axis + 2] - 0.5];
            let [a, b] = centres.map(|centre| centre * self.scale[axis] + self.offset[axis]);
            let [first, last] = [a.min(b) - 1.0, a.max(b) + 1.0].map(|at| (at as u32).min(source_len - 1));
            (first as i32, last - first + 1)
        };
        let (x, width) = axis(0, source.width);
        let (y, height) = axis(1, source.height);
        Rect { x, y, size: Size::new(width, height) }
    }

    /// The same blit from a copy of the source's `part`.
    pub fn with_source_part(self, part: Rect) -> Self {
        Self { offset: [self.offset[0] - f64::from(part.x), self.offset[1] - f64::from(part.y)], ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// OpenGL ES 3.0, section 4.3.3, in whole numbers.
    #[test]
    fn a_pixel_is_written_if_its_centre_maps_into_the_source() {
        let mut random = fastrand::Rng::with_seed(1);
        let size = Size::new(7, 1);
        for _ in 0..5000 {
            let [from_0, from_1, to_0, to_1] = std::array::from_fn(|_| random.i32(-5..14));
            let stretch = Stretch::new([from_0, 0, from_1, 1], [to_0, 0, to_1, 1], size, Rect::whole(Size::new(9, 1)));
            for x in -6..15 {
                let denominator = 2 * (to_1 - to_0).abs();
                let numerator =
                    from_0 * denominator + (2 * (x - to_0) + 1) * (from_1 - from_0) * (to_1 - to_0).signum();
                let in_place = from_0 != from_1 && (to_0.min(to_1).max(0)..to_0.max(to_1).min(9)).contains(&x);
                // A centre on the source's very edge may fall either way.
                if !in_place || (numerator != 0 && numerator != 7 * denominator) {
                    let expected = in_place && (0..7 * denominator).contains(&numerator);
                    assert_eq!(stretch.is_some_and(|stretch| stretch.to.contains(x, 0)), expected, "{stretch:?} {x}");
                }
            }
        }
    }
}
