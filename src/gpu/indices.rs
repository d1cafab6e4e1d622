//! GL's primitives as wgpu's: indices for fans, loops and whatever else wgpu cannot take as it is.

use wgpu::{IndexFormat, PrimitiveTopology};

use super::buffer::new_buffer;
use super::vertices::{Buffers, Place};
use super::{Gpu, Result};
use crate::lower::Topology;
use crate::state::{Buffer, IndexType, Mode};

/// Fans of up to this many vertices share one index buffer.
const SHARED_FAN_VERTICES: u32 = 1 << 16;

#[derive(Clone, Copy)]
pub(crate) enum IndexData<'a> {
    Buffer(Buffer, usize),
    Client(&'a [u8]),
}

/// The vertices of a draw. All of them lie within their buffers.
#[derive(Clone, Copy)]
pub(crate) struct Elements<'a> {
    pub count: u32,
    /// The smallest and the largest vertex.
    pub range: [u32; 2],
    pub indices: Option<(IndexType, IndexData<'a>)>,
}

impl<'a> Elements<'a> {
    /// A function from a position in the draw to its vertex.
    pub(super) fn vertex_at(self, buffers: &'a Buffers) -> impl Fn(u32) -> u32 + Copy + 'a {
        let indices = self.indices.map(|(ty, data)| (ty, data.bytes(buffers)));
        move |position| match indices {
            Some((ty, bytes)) => read_index(&bytes[position as usize * ty.bytes()..], ty),
            None => self.range[0] + position,
        }
    }
}

impl<'a> IndexData<'a> {
    fn bytes(self, buffers: &'a Buffers) -> &'a [u8] {
        match self {
            Self::Buffer(buffer, offset) => &buffers[buffer].bytes()[offset..],
            Self::Client(bytes) => bytes,
        }
    }
}

#[inline]
fn read_index(bytes: &[u8], ty: IndexType) -> u32 {
    match ty {
        IndexType::U8 => bytes[0].into(),
        IndexType::U16 => bytemuck::pod_read_unaligned::<u16>(&bytes[..2]).into(),
        IndexType::U32 => bytemuck::pod_read_unaligned(&bytes[..4]),
    }
}

/// The smallest and the largest index.
pub(crate) fn index_range(bytes: &[u8], ty: IndexType) -> [u32; 2] {
    let scan = |ty: IndexType| {
        let indices = bytes.chunks_exact(ty.bytes()).map(|index| read_index(index, ty));
        indices.fold([u32::MAX, 0], |[min, max], index| [min.min(index), max.max(index)])
    };
    // A constant type for each loop lets it be vectorised.
    match ty {
        IndexType::U8 => scan(IndexType::U8),
        IndexType::U16 => scan(IndexType::U16),
        IndexType::U32 => scan(IndexType::U32),
    }
}

/// What wgpu is to draw. Without indices `first` is a vertex; with them it is an index.
pub(super) struct Primitives {
    pub topology: Topology,
    pub first: u32,
    pub count: u32,
    pub indices: Option<(Place, IndexFormat)>,
    pub base_vertex: u32,
}

impl Gpu {
    /// With `separable`, triangles come as a list, so that each can be drawn alone. Not for points.
    #[inline]
    pub(super) fn primitives(
        &mut self,
        buffers: &mut Buffers,
        mode: Mode,
        elements: Elements<'_>,
        separable: bool,
    ) -> Result<Primitives> {
        let primitives = mode.primitives(elements.count);
        let (topology, count) = match mode {
            Mode::Points | Mode::Lines => (PrimitiveTopology::LineList, 2 * u64::from(primitives)),
            Mode::LineStrip | Mode::LineLoop => (PrimitiveTopology::LineStrip, u64::from(primitives) + 1),
            Mode::TriangleStrip if !separable => (PrimitiveTopology::TriangleStrip, elements.count.into()),
            _ => (PrimitiveTopology::TriangleList, 3 * u64::from(primitives)),
        };
        let reordered =
            matches!(mode, Mode::LineLoop | Mode::TriangleFan) || (mode == Mode::TriangleStrip && separable);
        let indexed = |place, first, format, base_vertex| Primitives {
            topology: Topology { primitive: topology, strip_index: topology.is_strip().then_some(format) },
            first,
            count: count as u32,
            indices: Some((place, format)),
            base_vertex,
        };

        let format = match elements.indices {
            None if !reordered => {
                let (first, count) = (elements.range[0], count as u32);
                return Ok(Primitives {
                    topology: Topology::new(topology),
                    first,
                    count,
                    indices: None,
                    base_vertex: 0,
                });
            }
            None if mode == Mode::TriangleFan && elements.count <= SHARED_FAN_VERTICES => {
                self.grow_shared_fan(elements.count)?;
                return Ok(indexed(Place::SharedFan, 0, IndexFormat::Uint16, elements.range[0]));
            }
            _ if reordered => None,
            // An indexed strip always restarts at the largest index.
            Some((IndexType::U16, _)) if !topology.is_strip() || elements.range[1] < 0xFFFF => {
                Some(IndexFormat::Uint16)
            }
            Some((IndexType::U32, _)) => Some(IndexFormat::Uint32),
            _ => None,
        };
        if let (Some(format), Some((ty, data))) = (format, elements.indices) {
            let len = count as usize * ty.bytes();
            if let IndexData::Buffer(buffer, offset) = data
                && offset.is_multiple_of(ty.bytes())
                && buffers[buffer].make_resident(&self.device, &mut self.recorder, offset..offset + len)?
            {
                return Ok(indexed(Place::Resident(buffer), (offset / ty.bytes()) as u32, format, 0));
            }
            let span = self.recorder.ring.push(&self.device, &data.bytes(buffers)[..len], 4)?;
            return Ok(indexed(Place::Ring(span), span.offset / ty.bytes() as u32, format, 0));
        }

        let (span, room) = self.recorder.ring.allocate(&self.device, 4 * count, 4)?;
        let vertex_at = elements.vertex_at(buffers);
        for (index, room) in (0..).zip(room.chunks_exact_mut(4)) {
            let position = if reordered { reorder(mode, index, elements.count) } else { index };
            room.copy_from_slice(&vertex_at(position).to_ne_bytes());
        }
        Ok(indexed(Place::Ring(span), span.offset / 4, IndexFormat::Uint32, 0))
    }

    #[inline]
    fn grow_shared_fan(&mut self, vertices: u32) -> Result<()> {
        if self.scratch.fan.as_ref().is_none_or(|&(_, capacity)| capacity < vertices) {
            let capacity = vertices.next_power_of_two().max(256);
            let indices: Vec<u16> =
                (0..3 * (capacity - 2)).map(|i| reorder(Mode::TriangleFan, i, capacity) as u16).collect();
            let buffer =
                new_buffer(&self.device, &mut self.recorder, "GL fan indices", bytemuck::cast_slice(&indices))?;
            self.scratch.fan = Some((buffer, capacity));
        }
        Ok(())
    }
}

/// The position in GL's draw of the `index`th vertex of a closed strip or of a triangle list.
fn reorder(mode: Mode, index: u32, count: u32) -> u32 {
    let (triangle, corner) = (index / 3, index % 3);
    match mode {
        Mode::LineLoop => index % count,
        Mode::TriangleFan if corner == 0 => 0,
        // Every other triangle of a strip is turned around, so that all face the same way.
        Mode::TriangleStrip if triangle % 2 == 1 && corner < 2 => triangle + 1 - corner,
        _ => triangle + corner,
    }
}
