//! Points and line segments as quads, since wgpu has no sizes for them and no one rule for lines.

use crate::state::{MAX_ATTRIBUTES, locations};

/// How a draw's vertices become wgpu's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Expansion {
    #[default]
    None,
    /// Each vertex, in the order in which they lie, is an instance of a quad.
    Points,
    /// The same for indices or instances, which wgpu then has no way left to follow.
    GatheredPoints,
    /// Each line segment is an instance of a quad, and starts `step` vertices after the one before it. Every stream is
    /// bound once for each end.
    Segments { step: u8 },
    /// The same for indices, for a loop, or where wgpu cannot bind the streams twice. A row holds both ends.
    GatheredSegments,
    /// GL's instances stay wgpu's, and each segment is four vertices that all hold both of its ends.
    GatheredCorners,
}

impl Expansion {
    #[inline]
    pub fn is_of_lines(self) -> bool {
        matches!(self, Self::Segments { .. } | Self::GatheredSegments | Self::GatheredCorners)
    }

    /// How many of GL's vertices the stride of a stream that is read in place steps over.
    #[inline]
    pub fn step(self) -> u32 {
        if let Self::Segments { step } = self { step.into() } else { 1 }
    }
}

/// The attributes in `stepped` get the lowest locations that are not `used`. Both ends share the others.
pub(super) fn second_locations(used: u16, stepped: u16) -> [u8; MAX_ATTRIBUTES] {
    let mut seconds = std::array::from_fn(|at| at as u8);
    let free = (0..2 * MAX_ATTRIBUTES as u8).filter(|&at| u32::from(used) >> at & 1 == 0);
    for (location, second) in locations(stepped).zip(free) {
        seconds[location] = second;
    }
    seconds
}
