//! GL's primitives as wgpu's, which has no fans, no loops and no 8-bit indices.

use wgpu::{IndexFormat, PrimitiveTopology};

use super::{Expansion, Topology};
use crate::state::{IndexType, Mode, Provoking};

/// Where the indices of a wgpu draw come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indexing {
    None,
    /// GL's indices in their order, widened if they are narrower than this.
    Given(IndexFormat),
    /// 32-bit indices in the order of [`reorder`].
    Reordered(Option<Provoking>),
    /// 32-bit indices in the order of [`quad_corner`].
    Quads,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Assembly {
    pub topology: Topology,
    /// Vertices or indices in the wgpu draw.
    pub count: u64,
    pub indexing: Indexing,
}

/// What a draw asks of the order of its triangles' vertices.
#[derive(Clone, Copy, Default)]
pub(crate) struct Order {
    /// They come as a list, so that each triangle can be drawn alone.
    pub separable: bool,
    /// The vertex that must come first, where wgpu takes `flat` outputs from.
    pub provoking: Option<Provoking>,
}

impl Assembly {
    const ONE_QUAD: Self =
        Self { topology: Topology::new(PrimitiveTopology::TriangleStrip), count: 4, indexing: Indexing::None };

    /// For a draw of `vertices`, with the type and the largest of its indices if it has any.
    #[inline]
    pub fn new(
        mode: Mode,
        expansion: Expansion,
        vertices: u32,
        indices: Option<(IndexType, u32)>,
        Order { separable, provoking }: Order,
    ) -> Self {
        let rotated = provoking == Some(Provoking::Last);
        let primitives = u64::from(mode.primitives(vertices));
        let (primitive, count, reordered) = match mode {
            _ if expansion == Expansion::GatheredCorners => {
                return Self { topology: Topology::TRIANGLES, count: 6 * primitives, indexing: Indexing::Quads };
            }
            _ if expansion != Expansion::None => return Self::ONE_QUAD,
            Mode::Points => return Self::ONE_QUAD,
            Mode::Lines => (PrimitiveTopology::LineList, 2 * primitives, false),
            Mode::LineStrip => (PrimitiveTopology::LineStrip, primitives + 1, false),
            Mode::LineLoop => (PrimitiveTopology::LineStrip, primitives + 1, true),
            Mode::Triangles => (PrimitiveTopology::TriangleList, 3 * primitives, rotated),
            Mode::TriangleStrip if !separable && !rotated => (PrimitiveTopology::TriangleStrip, primitives + 2, false),
            Mode::TriangleStrip | Mode::TriangleFan => (PrimitiveTopology::TriangleList, 3 * primitives, true),
        };
        let indexing = match indices {
            _ if reordered => Indexing::Reordered(provoking),
            None => Indexing::None,
            Some((IndexType::U32, _)) => Indexing::Given(IndexFormat::Uint32),
            // An indexed strip always restarts at the largest index of its format.
            Some((_, 0xFFFF)) if primitive.is_strip() => Indexing::Given(IndexFormat::Uint32),
            Some(_) => Indexing::Given(IndexFormat::Uint16),
        };
        let strip_index = indexing.format().filter(|_| primitive.is_strip());
        Self { topology: Topology { primitive, strip_index }, count, indexing }
    }

    /// Whether wgpu begins a new primitive at the largest index of this type.
    pub fn restarts_at_largest(self, ty: IndexType) -> bool {
        let given = matches!(self.indexing, Indexing::Given(format) if format.byte_size() as usize == ty.bytes());
        given && self.topology.strip_index.is_some()
    }

    /// The same draw with indices, if it is a list of triangles without any that ends in a batch of nine vertices.
    #[inline]
    #[must_use]
    pub fn without_batch_of_nine(self) -> Self {
        let affected = ends_in_batch_of_nine(self.count)
            && self.topology == Topology::TRIANGLES
            && self.indexing == Indexing::None;
        if affected { Self { indexing: Indexing::Reordered(None), ..self } } else { self }
    }
}

impl Indexing {
    #[inline]
    pub fn format(self) -> Option<IndexFormat> {
        match self {
            Self::None => None,
            Self::Given(format) => Some(format),
            Self::Reordered(_) | Self::Quads => Some(IndexFormat::Uint32),
        }
    }
}

/// Whether lavapipe, which sets triangles up in batches of 4095 vertices, is left with one of nine.
#[inline]
pub(crate) fn ends_in_batch_of_nine(vertices: u64) -> bool {
    vertices % 4095 == 9
}

/// The `index`th vertex of a triangle list, in which each four vertices make a quad.
#[inline]
pub(crate) fn quad_corner(index: u32) -> u32 {
    index / 6 * 4 + [0, 1, 2, 2, 1, 3][index as usize % 6]
}

/// The positions, in GL's draw of `vertices`, of both ends of a line segment.
#[inline]
pub(crate) fn segment_ends(mode: Mode, segment: u32, vertices: u32) -> [u32; 2] {
    match mode {
        Mode::Lines => [2 * segment, 2 * segment + 1],
        _ if segment + 1 == vertices => [segment, 0],
        _ => [segment, segment + 1],
    }
}

/// The position, in GL's draw of `vertices`, of the `index`th vertex of a closed strip or of a triangle list.
#[inline]
pub(crate) fn reorder(mode: Mode, index: u32, vertices: u32, provoking: Option<Provoking>) -> u32 {
    match mode {
        Mode::LineLoop if index == vertices => 0,
        Mode::LineLoop => index,
        _ => triangle_corners(mode, index / 3, provoking)[index as usize % 3],
    }
}

/// The positions of a triangle's vertices in GL's draw, with the `provoking` one first.
#[inline]
pub(crate) fn triangle_corners(mode: Mode, triangle: u32, provoking: Option<Provoking>) -> [u32; 3] {
    let (first_provokes, [a, b, c]) = match mode {
        Mode::TriangleFan => (false, [0, triangle + 1, triangle + 2]),
        // Every other triangle of a strip is turned around, so that all face the same way.
        Mode::TriangleStrip if triangle % 2 == 1 => (false, [triangle + 1, triangle, triangle + 2]),
        Mode::TriangleStrip => (true, [triangle, triangle + 1, triangle + 2]),
        _ => (true, [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]),
    };
    match provoking {
        Some(Provoking::Last) => [c, a, b],
        Some(Provoking::First) if !first_provokes => [b, c, a],
        _ => [a, b, c],
    }
}

/// The indices of separate primitives that draw the same as `indices`, which begin anew after each `restart`.
pub(crate) fn split_at_restarts(mode: Mode, indices: &[u32], restart: u32, provoking: Provoking) -> Vec<u32> {
    // Only the first vertex can have to move to stay the provoking one.
    let provoking = Some(provoking).filter(|&provoking| provoking == Provoking::First);
    let (list, corners) = mode.as_list();
    let mut split = Vec::new();
    for run in indices.split(|&index| index == restart) {
        let vertices = run.len() as u32;
        split.extend((0..corners * mode.primitives(vertices)).map(|index| {
            run[match list {
                Mode::Points => index,
                Mode::Lines => segment_ends(mode, index / 2, vertices)[index as usize % 2],
                _ => reorder(mode, index, vertices, provoking),
            } as usize]
        }));
    }
    split
}
