//! The width of lines, and the room that their quads need.

use crate::state::{Rect, Size};

/// Lines are quads, so any width would do.
pub(crate) const MAX_LINE_WIDTH: f32 = 256.0;

/// How wide a line is drawn when `lineWidth` was given `width`.
#[inline]
pub(crate) fn line_width(width: f32, multisampled: bool) -> f32 {
    let width = width.clamp(1.0, MAX_LINE_WIDTH);
    if multisampled { width } else { width.round() }
}

/// A viewport so much larger than GL's that no line's quad reaches its edge.
///
/// Clipping a quad would move its two sides apart by a fraction of a pixel, and then a column can get a fragment too
/// many or too few. The shader clips the segment, and the scissor cuts what is left over.
#[derive(Clone, Copy)]
pub(crate) struct LineViewport {
    pub rect: Rect,
    /// What was added on each side.
    pub margin: u32,
}

impl LineViewport {
    /// `viewport` must touch the target. No side grows past `max_side`.
    #[inline]
    pub fn around(viewport: Rect, width: f32, max_side: u32) -> Self {
        let Size { width: across, height } = viewport.size;
        let margin = (width as u32 / 2 + 3).min(max_side.saturating_sub(across.max(height)) / 2);
        let size = Size::new(across + 2 * margin, height + 2 * margin);
        Self { rect: Rect { x: viewport.x - margin as i32, y: viewport.y - margin as i32, size }, margin }
    }
}
