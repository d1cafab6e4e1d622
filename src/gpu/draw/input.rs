//! What a draw is given.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::gpu::bindings::TextureSet;
use crate::gpu::copies::Rewritten;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::pass::{Recorder, Target};
use crate::gpu::resource::BufferStore;
use crate::state::{Attribute, Buffer, IndexType, MAX_ATTRIBUTES, Mode, State};

/// The caller's memory, for client-side arrays.
pub(crate) trait ClientMemory {
    fn bytes(&self, address: u64, len: usize) -> Option<&[u8]>;
}

/// Safe Rust cannot vouch for an address.
pub(crate) struct NoClientMemory;

impl ClientMemory for NoClientMemory {
    fn bytes(&self, _: u64, _: usize) -> Option<&[u8]> {
        None
    }
}

/// The buffers that a draw's handles name.
pub(crate) trait Buffers {
    fn store(&mut self, buffer: Buffer) -> &mut BufferStore;
}

#[derive(Clone, Copy)]
pub(crate) enum IndexData<'a> {
    Buffer(Buffer, usize),
    Client(&'a [u8]),
    /// Of 32 bits.
    Rewritten(&'a Rewritten),
}

/// The vertices of a draw. Its indices lie within their buffer.
#[derive(Clone, Copy)]
pub(crate) struct Elements<'a> {
    pub count: u32,
    /// The smallest and the largest vertex.
    pub range: [u32; 2],
    pub indices: Option<(IndexType, IndexData<'a>)>,
    /// Whether some index starts a new primitive, and names no vertex.
    pub restarts: bool,
}

/// Which vertices a draw has, and where their attributes are.
#[derive(Clone, Copy)]
pub(crate) struct VertexInput<'a> {
    pub attributes: &'a [Attribute; MAX_ATTRIBUTES],
    pub client: &'a dyn ClientMemory,
    pub elements: Elements<'a>,
    pub instances: u32,
    /// Whether an array ends before the last element that the draw reads.
    pub overruns: bool,
}

/// A valid draw of at least one primitive.
#[derive(Clone, Copy)]
pub(crate) struct Draw<'a> {
    pub state: &'a State,
    pub target: &'a Arc<Target>,
    pub textures: &'a TextureSet,
    pub mode: Mode,
    pub input: VertexInput<'a>,
    /// `gl_DrawID`.
    pub id: u32,
}

impl<'a> VertexInput<'a> {
    /// The first and the last element that the draw reads of an attribute.
    #[inline]
    pub(super) fn elements_of(&self, attribute: &Attribute) -> [u32; 2] {
        let [first, last] = self.elements.range;
        [attribute.element(first, 0), attribute.element(last, self.instances - 1)]
    }

    pub(super) fn client_bytes(&self, range: Range<u64>) -> Result<&'a [u8]> {
        let bytes = self.client.bytes(range.start, (range.end - range.start) as usize);
        bytes.ok_or_else(|| Fault::Internal("a client-side array that was checked cannot be read".into()))
    }

    /// Where an attribute lies, from the first element that the draw reads to the last, or to the end of its buffer.
    pub(super) fn attribute_range(&self, buffers: &mut impl Buffers, attribute: &Attribute) -> Range<u64> {
        let [first, last] = self.elements_of(attribute);
        let len = attribute.buffer.map_or(u64::MAX, |buffer| buffers.store(buffer).len() as u64);
        attribute.start_of(first).min(len)..attribute.end_of(last).min(len)
    }

    /// The bytes of that range.
    pub(super) fn attribute_bytes<'b>(
        &'b self,
        recorder: &mut Recorder,
        buffers: &'b mut impl Buffers,
        attribute: &Attribute,
    ) -> Result<Cow<'b, [u8]>> {
        let range = self.attribute_range(buffers, attribute);
        match attribute.buffer {
            Some(_) if range.is_empty() => Ok(Cow::Borrowed(&[])),
            Some(buffer) => buffers.store(buffer).read(recorder, range.start as usize..range.end as usize),
            None => self.client_bytes(range).map(Cow::Borrowed),
        }
    }

    /// That range with its buffer, if the CPU would have to read back what the GPU has written there.
    #[inline]
    pub(super) fn only_gpu_has<'b>(
        &self,
        buffers: &'b mut impl Buffers,
        attribute: &Attribute,
    ) -> Option<(&'b mut BufferStore, Range<usize>)> {
        let buffer = attribute.buffer.filter(|&buffer| buffers.store(buffer).is_written_by_gpu())?;
        let range = self.attribute_range(buffers, attribute);
        let range = range.start as usize..range.end as usize;
        let store = buffers.store(buffer);
        (!range.is_empty() && !store.is_at_hand(&range)).then_some((store, range))
    }
}

impl Elements<'_> {
    /// The bytes of the indices, if there are any.
    pub(super) fn index_bytes<'b>(
        &'b self,
        recorder: &mut Recorder,
        buffers: &'b mut impl Buffers,
    ) -> Result<Option<Cow<'b, [u8]>>> {
        Ok(match self.indices {
            None => None,
            Some((_, IndexData::Client(bytes))) => Some(Cow::Borrowed(bytes)),
            Some((_, IndexData::Rewritten(made))) => Some(Cow::Borrowed(bytemuck::cast_slice(&made.indices))),
            Some((ty, IndexData::Buffer(buffer, offset))) => {
                Some(buffers.store(buffer).read(recorder, offset..offset + self.count as usize * ty.bytes())?)
            }
        })
    }

    /// The vertex at a position in the draw, given its [`index_bytes`](Self::index_bytes).
    #[inline]
    pub(super) fn vertex_at(&self, indices: &[u8], position: u32) -> u32 {
        let at = position as usize;
        match self.indices {
            None => self.range[0] + position,
            Some((IndexType::U8, _)) => indices[at].into(),
            Some((IndexType::U16, _)) => u16::from_ne_bytes(indices.as_chunks().0[at]).into(),
            Some((IndexType::U32, _)) => u32::from_ne_bytes(indices.as_chunks().0[at]),
        }
    }
}
