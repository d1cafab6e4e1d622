//! The triangles of a draw, each through the passes of both faces before the next.
//!
//! A triangle has one face, so its own two passes may come in either order. With the order changing from each triangle
//! to the next, one wgpu draw ends a triangle and begins another.

use crate::gpu::pass::DrawRange;

/// The index of a pass, and what to draw with it. `range` is a list of at least one triangle.
pub(super) fn steps(range: DrawRange) -> impl Iterator<Item = (usize, DrawRange)> {
    let triangles = range.count / 3;
    (0..range.instances).flat_map(move |first_instance| {
        (0..=triangles).map(move |step| {
            let [first, end] = [step.saturating_sub(1), (step + 1).min(triangles)];
            let part = DrawRange {
                first: range.first + 3 * first,
                count: 3 * (end - first),
                first_instance,
                instances: 1,
                ..range
            };
            (step as usize % 2, part)
        })
    })
}
