//! GL's attributes as wgpu's vertex streams.
//!
//! Arrays that wgpu can read as they lie are bound in place, and those that interleave share a
//! stream. The others are repacked as floats. Points are instances of a quad, so for them every
//! stream steps per instance.

use std::ops::RangeInclusive;

use arrayvec::ArrayVec;

use super::ring::{Ring, Span};
use super::{BufferStore, Draw, Fault, Gpu, Result};
use crate::lower::{AttributeKey, StreamKey, VertexKey, float_format, native_format};
use crate::state::{Attribute, Buffer, Component, MAX_ATTRIBUTES, Mode, Table};

pub(super) type Buffers = Table<Buffer, BufferStore>;
type PerAttribute<T> = ArrayVec<T, MAX_ATTRIBUTES>;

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

/// Which wgpu buffer holds some data.
pub(super) enum Place {
    Resident(Buffer),
    Ring(Span),
    Repacked(wgpu::Buffer),
    SharedFan,
}

pub(super) struct Stream {
    pub place: Place,
    /// Where element `first` lies in the place's buffer.
    pub offset: u64,
    first: u32,
    /// Whether it steps with GL's vertices.
    per_vertex: bool,
}

/// What is kept from draw to draw so that it need not be made again.
#[derive(Default)]
pub(super) struct Scratch {
    pub key: VertexKey,
    pub streams: PerAttribute<Stream>,
    /// The shared indices of a fan, and how many vertices they serve.
    pub fan: Option<(wgpu::Buffer, u32)>,
    /// The last constant attributes, with their batch and place.
    constants: Option<(u64, PerAttribute<[f32; 4]>, Span)>,
}

impl Scratch {
    #[inline]
    pub fn buffer<'a>(&'a self, place: &'a Place, buffers: &'a Buffers, ring: &'a Ring) -> &'a wgpu::Buffer {
        match place {
            Place::Resident(buffer) => buffers[*buffer].resident(),
            Place::Ring(span) => ring.buffer(*span),
            Place::Repacked(buffer) => buffer,
            Place::SharedFan => &self.fan.as_ref().expect("the fan's indices were made").0,
        }
    }

    #[inline]
    fn add_stream(&mut self, stream: Stream, stride: u32, per_instance: bool) {
        self.streams.push(stream);
        self.key.streams.push(StreamKey { stride: stride as u16, per_instance });
    }

    /// Adds an attribute to the stream that is added next.
    #[inline]
    fn add_attribute(&mut self, location: u8, offset: u64, format: wgpu::VertexFormat) {
        let stream = self.streams.len() as u8;
        self.key.attributes.push(AttributeKey { location, stream, offset: offset as u16, format });
    }
}

/// Attributes that lie within one stride of each other in one buffer.
struct Group<'a> {
    sample: &'a Attribute,
    start: u64,
    end: u64,
    members: u16,
}

/// The locations in a bit mask.
#[inline]
pub(crate) fn locations(mut mask: u16) -> impl Iterator<Item = u8> + Clone {
    std::iter::from_fn(move || {
        let location = (mask != 0).then(|| mask.trailing_zeros() as u8);
        mask &= mask.wrapping_sub(1);
        location
    })
}

impl Draw<'_> {
    fn attribute(&self, location: u8) -> &Attribute {
        &self.vertices.attributes[usize::from(location)]
    }

    /// The elements that the draw reads of an attribute.
    #[inline]
    fn elements_of(&self, attribute: &Attribute) -> RangeInclusive<u32> {
        let [first, last] = self.elements.range;
        attribute.element(first, 0)..=attribute.element(last, self.instances - 1)
    }

    /// The bytes `start..end` of an attribute's buffer, or of the caller's memory.
    fn bytes<'a>(&'a self, buffers: &'a Buffers, attribute: &Attribute, start: u64, end: u64) -> Result<&'a [u8]> {
        match attribute.buffer {
            Some(buffer) => Ok(&buffers[buffer].bytes()[start as usize..end as usize]),
            None => (self.client.bytes(start, (end - start) as usize))
                .ok_or_else(|| Fault::OutOfMemory("a client-side array cannot be read".into())),
        }
    }
}

impl Gpu {
    /// Fills `scratch` with the draw's streams. Returns the vertex that is now their element 0.
    #[inline]
    pub(super) fn gather_vertices(&mut self, draw: &Draw<'_>, buffers: &mut Buffers, used: u16) -> Result<u32> {
        self.scratch.streams.clear();
        self.scratch.key.streams.clear();
        self.scratch.key.attributes.clear();
        let limits = &self.device.caps.limits;
        let (mut groups, mut arrays, mut repacked) = (PerAttribute::<Group<'_>>::new(), 0u16, 0u16);
        for location in locations(used) {
            let attribute = draw.attribute(location);
            if attribute.enabled {
                arrays |= 1 << location;
                match native_format(attribute, limits.max_vertex_buffer_array_stride) {
                    Some(_) => join_group(&mut groups, attribute, location),
                    None => repacked |= 1 << location,
                }
            }
        }
        let constants = used & !arrays;
        let streams = groups.len() as u32 + repacked.count_ones() + u32::from(constants != 0);
        let instanced = || locations(arrays).filter(|&l| draw.attribute(l).divisor > 0).fold(0, |all, l| all | 1 << l);

        if draw.mode == Mode::Points && (draw.elements.indices.is_some() || draw.instances > 1 || instanced() != 0) {
            self.gather_points(draw, buffers, arrays)?;
            self.add_constants(draw, constants)?;
            return Ok(draw.elements.range[0]);
        }
        if streams > limits.max_vertex_buffers {
            self.repack(draw, buffers, arrays & !instanced())?;
            self.repack(draw, buffers, instanced())?;
        } else {
            for group in &groups {
                self.bind_group(draw, buffers, group)?;
            }
            for location in locations(repacked) {
                self.repack_one(draw, buffers, location)?;
            }
        }
        self.add_constants(draw, constants)?;

        // Transient streams hold only the vertices that are drawn, so all must count from there.
        let Scratch { streams, key, .. } = &mut self.scratch;
        let base = streams.iter().filter(|stream| stream.per_vertex).map(|stream| stream.first).max().unwrap_or(0);
        if base > 0 {
            for (stream, key) in streams.iter_mut().zip(&key.streams).filter(|(stream, _)| stream.per_vertex) {
                stream.offset += u64::from(base - stream.first) * u64::from(key.stride);
            }
        }
        Ok(base)
    }

    #[inline]
    fn bind_group(&mut self, draw: &Draw<'_>, buffers: &mut Buffers, group: &Group<'_>) -> Result<()> {
        let (attribute, elements) = (group.sample, draw.elements_of(group.sample));
        let step = u64::from(attribute.step());
        let (start, end) =
            (group.start + u64::from(*elements.start()) * step, group.end + u64::from(*elements.end()) * step);
        let per_vertex = attribute.divisor == 0;
        let stream = match attribute.buffer {
            Some(buffer)
                if buffers[buffer].make_resident(&self.device, &mut self.recorder, start as usize..end as usize)? =>
            {
                Stream { place: Place::Resident(buffer), offset: group.start, first: 0, per_vertex }
            }
            _ => {
                let span = self.recorder.ring.push(&self.device, draw.bytes(buffers, attribute, start, end)?, 4)?;
                Stream { place: Place::Ring(span), offset: span.offset.into(), first: *elements.start(), per_vertex }
            }
        };
        for location in locations(group.members) {
            let member = draw.attribute(location);
            let format = native_format(member, u32::MAX).expect("a group has native attributes only");
            self.scratch.add_attribute(location, member.offset - group.start, format);
        }
        self.scratch.add_stream(stream, attribute.step(), !per_vertex || draw.mode == Mode::Points);
        Ok(())
    }

    /// Repacks one attribute; for good, if its buffer has stopped changing.
    fn repack_one(&mut self, draw: &Draw<'_>, buffers: &mut Buffers, location: u8) -> Result<()> {
        let attribute = draw.attribute(location);
        let size = attribute.format.size;
        let convert = |bytes: &[u8], all: u32| {
            let element = |index| decode(&bytes[attribute.start_of(index) as usize..], attribute);
            (0..all).flat_map(|index| element(index).into_iter().take(size.into())).collect()
        };
        let elements = draw.elements_of(attribute);
        let drawn = (elements.end() - elements.start()) as usize + 1;
        if let Some(buffer) = attribute.buffer.filter(|_| attribute.divisor <= 1)
            && let Some(floats) =
                buffers[buffer].convert(&self.device, &mut self.recorder, attribute, drawn, convert)?
        {
            let per_vertex = attribute.divisor == 0;
            let stream = Stream { place: Place::Repacked(floats), offset: 0, first: 0, per_vertex };
            self.scratch.add_attribute(location, 0, float_format(size));
            self.scratch.add_stream(stream, 4 * u32::from(size), !per_vertex || draw.mode == Mode::Points);
            return Ok(());
        }
        self.repack(draw, buffers, 1 << location)
    }

    /// Repacks attributes that all step per vertex, or all per instance, into one stream.
    fn repack(&mut self, draw: &Draw<'_>, buffers: &Buffers, members: u16) -> Result<()> {
        let Some(location) = locations(members).next() else { return Ok(()) };
        let [first, last] = draw.elements.range;
        if draw.attribute(location).divisor == 0 {
            let (span, stride) =
                self.interleave(draw, buffers, members, u64::from(last - first) + 1, |row| (first + row, 0))?;
            let stream = Stream { place: Place::Ring(span), offset: span.offset.into(), first, per_vertex: true };
            self.scratch.add_stream(stream, stride, draw.mode == Mode::Points);
        } else {
            let (span, stride) = self.interleave(draw, buffers, members, draw.instances.into(), |row| (first, row))?;
            self.scratch.add_stream(Stream::transient(span), stride, true);
        }
        Ok(())
    }

    /// Writes out every point of every instance: a quad has used up wgpu's own instancing.
    fn gather_points(&mut self, draw: &Draw<'_>, buffers: &Buffers, members: u16) -> Result<()> {
        if members != 0 {
            let (count, vertex_at) = (draw.elements.count, draw.elements.vertex_at(buffers));
            let points = u64::from(count) * u64::from(draw.instances);
            let source = |row| (vertex_at(row % count), row / count);
            let (span, stride) = self.interleave(draw, buffers, members, points, source)?;
            self.scratch.add_stream(Stream::transient(span), stride, true);
        }
        Ok(())
    }

    /// Writes `rows` rows of floats to the ring; `source` gives each row's vertex and instance.
    fn interleave(
        &mut self,
        draw: &Draw<'_>,
        buffers: &Buffers,
        members: u16,
        rows: u64,
        source: impl Fn(u32) -> (u32, u32),
    ) -> Result<(Span, u32)> {
        let stride: usize = locations(members).map(|l| 4 * usize::from(draw.attribute(l).format.size)).sum();
        let (span, room) = self.recorder.ring.allocate(&self.device, rows.saturating_mul(stride as u64), 4)?;
        let mut offset = 0;
        for location in locations(members) {
            let attribute = draw.attribute(location);
            let (first, last) = draw.elements_of(attribute).into_inner();
            let bytes = draw.bytes(buffers, attribute, attribute.start_of(first), attribute.end_of(last))?;
            let size = usize::from(attribute.format.size);
            for (row, room) in (0..).zip(room.chunks_exact_mut(stride)) {
                let (vertex, instance) = source(row);
                let start = (attribute.element(vertex, instance) - first) as usize * attribute.step() as usize;
                room[offset..][..4 * size]
                    .copy_from_slice(bytemuck::cast_slice(&decode(&bytes[start..], attribute)[..size]));
            }
            self.scratch.add_attribute(location, offset as u64, float_format(attribute.format.size));
            offset += 4 * size;
        }
        Ok((span, stride as u32))
    }

    /// One stream of stride 0 for all attributes whose array is off.
    #[inline]
    fn add_constants(&mut self, draw: &Draw<'_>, members: u16) -> Result<()> {
        if members == 0 {
            return Ok(());
        }
        let values: PerAttribute<_> =
            locations(members).map(|l| draw.state.current_attributes[usize::from(l)]).collect();
        let (batch, bytes) = (self.recorder.batch(), bytemuck::cast_slice::<_, u8>(&values));
        let span = match &self.scratch.constants {
            Some((when, known, span)) if *when == batch && bytemuck::cast_slice::<_, u8>(known) == bytes => *span,
            _ => self.recorder.ring.push(&self.device, bytes, 16)?,
        };
        self.scratch.constants = Some((batch, values, span));
        for (index, location) in (0..).zip(locations(members)) {
            self.scratch.add_attribute(location, 16 * index, float_format(4));
        }
        self.scratch.add_stream(Stream::transient(span), 0, false);
        Ok(())
    }
}

impl Stream {
    /// A stream in the ring that does not step with GL's vertices.
    fn transient(span: Span) -> Self {
        Self { place: Place::Ring(span), offset: span.offset.into(), first: 0, per_vertex: false }
    }
}

#[inline]
fn join_group<'a>(groups: &mut PerAttribute<Group<'a>>, attribute: &'a Attribute, location: u8) {
    let (start, end) = (attribute.offset, attribute.end_of(0));
    let kind = |attribute: &Attribute| (attribute.buffer, attribute.step(), attribute.divisor);
    // Between two client-side arrays may lie memory that is not the caller's to lend.
    let adjoins = |group: &Group<'_>| attribute.buffer.is_some() || (start <= group.end && group.start <= end);
    let fits = |group: &Group<'_>| group.end.max(end) - group.start.min(start) <= attribute.step().into();
    match groups.iter_mut().find(|group| kind(group.sample) == kind(attribute) && fits(group) && adjoins(group)) {
        Some(group) => {
            (group.start, group.end) = (group.start.min(start), group.end.max(end));
            group.members |= 1 << location;
        }
        None => groups.push(Group { sample: attribute, start, end, members: 1 << location }),
    }
}

/// The element at the start of `bytes`, converted as the GPU would convert it.
#[inline]
fn decode(bytes: &[u8], attribute: &Attribute) -> [f32; 4] {
    use bytemuck::pod_read_unaligned as read;
    let format = attribute.format;
    let scaled = |value: f32, max: f32| if format.normalized { (value / max).max(-1.0) } else { value };
    let mut values = [0.0; 4];
    let components = bytes[..format.bytes() as usize].chunks_exact(format.component.bytes() as usize);
    for (value, bytes) in values.iter_mut().zip(components) {
        *value = match format.component {
            Component::I8 => scaled(read::<i8>(bytes).into(), 127.0),
            Component::U8 => scaled(bytes[0].into(), 255.0),
            Component::I16 => scaled(read::<i16>(bytes).into(), 32767.0),
            Component::U16 => scaled(read::<u16>(bytes).into(), 65535.0),
            Component::Fixed => read::<i32>(bytes) as f32 / 65536.0,
            Component::Float => read(bytes),
        };
    }
    values
}
