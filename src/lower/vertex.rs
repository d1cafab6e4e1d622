//! GL's attribute arrays as wgpu's vertex streams.
//!
//! Every attribute is fetched in its own number type, and the shader makes floats of it where wgpu cannot. So bytes
//! move only if they are not aligned, or if wgpu cannot step through them in GL's order.

use arrayvec::ArrayVec;
use wgpu::VertexFormat;

use super::expansion::{Expansion, second_locations};
use super::vertex_format::{conversion, fetched_format, padded_bytes};
use crate::glsl::Conversion;
use crate::state::{Attribute, AttributeFormat, Component, MAX_ATTRIBUTES, Numbers, locations};

type PerAttribute<T> = ArrayVec<T, MAX_ATTRIBUTES>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StreamKey {
    pub stride: u16,
    pub per_instance: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct AttributeKey {
    pub location: u8,
    pub stream: u8,
    /// From the start of the stream's element.
    pub offset: u16,
    pub format: VertexFormat,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct VertexKey {
    pub streams: PerAttribute<StreamKey>,
    /// A segment has each twice, and may have its ids.
    attributes: ArrayVec<AttributeKey, { 2 * MAX_ATTRIBUTES + 2 }>,
}

impl VertexKey {
    /// One stream of `count` vectors of floats, the same for every vertex.
    pub fn constants(count: u8) -> Self {
        let mut layout = VertexLayout::default();
        layout.add_constants((1 << count) - 1, 0);
        layout.key
    }

    /// The same, with other vectors for each instance.
    pub fn per_instance(count: u8) -> Self {
        let mut key = Self::constants(count);
        key.streams[0] = StreamKey { stride: 16 * u16::from(count), per_instance: true };
        key
    }

    /// Lends the layouts to `use_layouts`; they borrow from its caller's frame.
    pub fn with_layouts<T>(&self, use_layouts: impl FnOnce(&[Option<wgpu::VertexBufferLayout<'_>>]) -> T) -> T {
        let mut attributes = vec![Vec::new(); self.streams.len()];
        for attribute in &self.attributes {
            attributes[usize::from(attribute.stream)].push(wgpu::VertexAttribute {
                format: attribute.format,
                offset: attribute.offset.into(),
                shader_location: attribute.location.into(),
            });
        }
        let layouts = self.streams.iter().zip(&attributes).map(|(stream, attributes)| {
            Some(wgpu::VertexBufferLayout {
                array_stride: stream.stride.into(),
                step_mode: if stream.per_instance {
                    wgpu::VertexStepMode::Instance
                } else {
                    wgpu::VertexStepMode::Vertex
                },
                attributes,
            })
        });
        use_layouts(&layouts.collect::<Vec<_>>())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct VertexLimits {
    pub streams: usize,
    pub attributes: u32,
    pub stride: u32,
}

/// What the rows of a gathered stream stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rows {
    Vertices,
    Instances,
    /// Every point of every instance.
    Points,
    /// Both ends of each segment, in this many rows that are alike.
    Segments {
        copies: u8,
    },
}

/// Where the bytes of a stream come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StreamSource {
    /// Arrays as they lie. They step as the one at `location` does, and their element 0 is the bytes `start..end`.
    InPlace { location: u8, start: u64, end: u64 },
    /// One array, with each element padded to whole words.
    Padded { location: u8 },
    /// The arrays in the mask `members`, padded and interleaved.
    Gathered { members: u16, rows: Rows },
    /// The stream before this one, from its next vertex on.
    NextVertex,
    /// `gl_VertexID`, and what makes `gl_InstanceID` of wgpu's instance index, for each row of points or segments.
    Ids(Rows),
    /// The current values of the attributes in the mask, whose arrays are off.
    Constants(u16),
}

/// The streams of a draw. It does not depend on what the buffers hold, or on which vertices are drawn.
#[derive(Clone, Debug, Default)]
pub(crate) struct VertexLayout {
    pub key: VertexKey,
    /// In step with the key's streams.
    pub sources: PerAttribute<StreamSource>,
    pub conversions: [Option<Conversion>; MAX_ATTRIBUTES],
    /// `None` for lines whose ends have more attributes together than the device takes. The driver draws those.
    pub expansion: Expansion,
    /// For each location, where a segment's second end has that attribute.
    pub second_locations: [u8; MAX_ATTRIBUTES],
    /// The locations of [`StreamSource::Ids`], for each end.
    pub ids: Option<[u8; 2]>,
}

/// What a vertex shader reads. The masks have a bit for each location.
#[derive(Clone, Copy)]
pub(crate) struct VertexReads {
    pub locations: u16,
    pub integers: u16,
    pub ids: bool,
}

/// Arrays that lie within one stride of each other in one buffer.
struct Group {
    first: usize,
    start: u64,
    end: u64,
    /// `end`, with the fourth component that is fetched after a triple.
    fetched_end: u64,
    members: u16,
}

impl VertexLayout {
    pub fn new(attributes: &[Attribute], reads: VertexReads, mut expansion: Expansion, limits: VertexLimits) -> Self {
        let used = reads.locations;
        let id_attributes = if reads.ids { 2 } else { 0 };
        let those = |mask, has: fn(&Attribute) -> bool| {
            locations(mask).filter(|&at| has(&attributes[at])).fold(0u16, |mask, at| mask | 1 << at)
        };
        let arrays = those(used, |attribute| attribute.enabled);
        let instanced = those(arrays, |attribute| attribute.divisor > 0);
        let repeated = those(instanced, |attribute| attribute.divisor > 1);
        let constants = used & !arrays;
        let stepped = arrays & !instanced;
        if expansion == Expansion::Points && instanced != 0 {
            expansion = Expansion::GatheredPoints;
        } else if expansion.is_of_lines() {
            let bytes: u32 = locations(stepped).map(|at| padded_bytes(attributes[at].format)).sum();
            if used.count_ones() + stepped.count_ones() + id_attributes > limits.attributes || 2 * bytes > limits.stride
            {
                expansion = Expansion::None;
            } else if instanced != 0 {
                expansion = Expansion::GatheredCorners;
            }
        }
        let cornered = if expansion == Expansion::GatheredCorners { stepped } else { 0 };

        let mut groups = PerAttribute::new();
        let mut padded = 0u16;
        for location in locations(arrays & !repeated & !cornered) {
            match Group::of(&attributes[location], location, limits) {
                Some(group) => group.join(&mut groups, attributes),
                None => padded |= 1 << location,
            }
        }
        let direct = groups.len() + padded.count_ones() as usize;
        let has_ids = reads.ids && expansion != Expansion::None && used.count_ones() < limits.attributes;
        let others = [repeated, cornered, constants].iter().filter(|&&mask| mask != 0).count() + usize::from(has_ids);
        if let Expansion::Segments { step } = expansion {
            let too_wide = |group: &Group| attributes[group.first].step() * u32::from(step) > limits.stride;
            if has_ids || 2 * direct + others > limits.streams.min(MAX_ATTRIBUTES) || groups.iter().any(too_wide) {
                expansion = Expansion::GatheredSegments;
            }
        }

        let mut layout = Self { expansion, ..Self::default() };
        if expansion.is_of_lines() {
            layout.second_locations = second_locations(used, stepped);
        }
        if expansion == Expansion::GatheredPoints {
            layout.add_gathered(attributes, arrays, Rows::Points);
        } else if expansion == Expansion::GatheredSegments {
            layout.add_gathered(attributes, arrays, Rows::Segments { copies: 1 });
        } else if direct + others > limits.streams.min(MAX_ATTRIBUTES) {
            layout.add_gathered(attributes, cornered, Rows::Segments { copies: 4 });
            layout.add_gathered(attributes, stepped & !cornered, Rows::Vertices);
            layout.add_gathered(attributes, instanced, Rows::Instances);
        } else {
            // What the CPU reads comes first, while the bytes of a new buffer are still in ordinary memory.
            layout.add_gathered(attributes, cornered, Rows::Segments { copies: 4 });
            locations(padded).for_each(|location| layout.add_padded(&attributes[location], location));
            layout.add_gathered(attributes, repeated, Rows::Instances);
            groups.iter().for_each(|group| layout.add_in_place(attributes, group));
        }
        layout.add_constants(constants, reads.integers);
        if has_ids {
            layout.add_ids();
        }
        layout
    }

    fn add_ids(&mut self) {
        let rows = match self.expansion {
            Expansion::Points | Expansion::GatheredPoints => Rows::Points,
            Expansion::GatheredCorners => Rows::Segments { copies: 4 },
            _ => Rows::Segments { copies: 1 },
        };
        let taken = self.key.attributes.iter().fold(0u64, |mask, attribute| mask | 1 << attribute.location);
        let first = taken.trailing_ones() as u8;
        let ids = [first, (taken | 1 << first).trailing_ones() as u8];
        let ends = if rows == Rows::Points { 1 } else { 2 };
        for (end, location) in (0..ends).zip(ids) {
            let stream = self.sources.len() as u8;
            self.key.attributes.push(AttributeKey {
                location,
                stream,
                offset: 8 * end,
                format: VertexFormat::Sint32x2,
            });
        }
        self.ids = Some(ids);
        self.add_stream(StreamSource::Ids(rows), 8 * u32::from(ends), false);
    }

    fn add_in_place(&mut self, attributes: &[Attribute], group: &Group) {
        for location in locations(group.members) {
            let attribute = &attributes[location];
            self.add_attribute(location, attribute.offset - group.start, attribute.format);
        }
        let first = &attributes[group.first];
        let source = StreamSource::InPlace { location: group.first as u8, start: group.start, end: group.end };
        self.add_stream(source, first.step(), first.divisor > 0);
    }

    fn add_padded(&mut self, attribute: &Attribute, location: usize) {
        self.add_attribute(location, 0, attribute.format);
        let source = StreamSource::Padded { location: location as u8 };
        self.add_stream(source, padded_bytes(attribute.format), attribute.divisor > 0);
    }

    fn add_gathered(&mut self, attributes: &[Attribute], members: u16, rows: Rows) {
        let mut stride = 0;
        for location in locations(members) {
            self.add_attribute(location, stride.into(), attributes[location].format);
            stride += padded_bytes(attributes[location].format);
        }
        if let Rows::Segments { .. } = rows {
            self.add_second_ends(self.sources.len(), stride);
            stride *= 2;
        }
        if members != 0 {
            let instanced = matches!(rows, Rows::Instances | Rows::Points);
            self.add_stream(StreamSource::Gathered { members, rows }, stride, instanced);
        }
    }

    fn add_constants(&mut self, members: u16, integers: u16) {
        let floats = Attribute::default().format;
        let bits = AttributeFormat { component: Component::U32, numbers: Numbers::Unsigned, ..floats };
        for (index, location) in (0..).zip(locations(members)) {
            self.add_attribute(location, 16 * index, if integers >> location & 1 != 0 { bits } else { floats });
        }
        if members != 0 {
            self.sources.push(StreamSource::Constants(members));
            self.key.streams.push(StreamKey { stride: 0, per_instance: false });
        }
    }

    /// Adds an attribute to the stream that is added next.
    fn add_attribute(&mut self, location: usize, offset: u64, format: AttributeFormat) {
        self.conversions[location] = conversion(format);
        self.key.attributes.push(AttributeKey {
            location: location as u8,
            stream: self.sources.len() as u8,
            offset: offset as u16,
            format: fetched_format(format),
        });
    }

    fn add_stream(&mut self, source: StreamSource, stride: u32, instanced: bool) {
        let per_instance = instanced || !matches!(self.expansion, Expansion::None | Expansion::GatheredCorners);
        let key = StreamKey { stride: (stride * self.expansion.step()) as u16, per_instance };
        self.sources.push(source);
        self.key.streams.push(key);
        if let Expansion::Segments { .. } = self.expansion {
            self.add_second_ends(self.sources.len() - 1, 0);
            self.sources.push(StreamSource::NextVertex);
            self.key.streams.push(key);
        }
    }

    /// Repeats the attributes of `stream` in the stream that is added next, `offset` bytes further on.
    fn add_second_ends(&mut self, stream: usize, offset: u32) {
        let firsts = self.key.attributes.iter().filter(|attribute| usize::from(attribute.stream) == stream);
        let second = |first: &AttributeKey| AttributeKey {
            location: self.second_locations[usize::from(first.location)],
            stream: self.sources.len() as u8,
            offset: first.offset + offset as u16,
            format: first.format,
        };
        let seconds: PerAttribute<_> = firsts.map(second).collect();
        self.key.attributes.extend(seconds);
    }
}

impl Group {
    /// The array alone, if wgpu can read it as it lies.
    fn of(attribute: &Attribute, location: usize, limits: VertexLimits) -> Option<Self> {
        let fetched_bytes = fetched_format(attribute.format).size();
        let step = attribute.step();
        let group = Self {
            first: location,
            start: attribute.offset & !3,
            end: attribute.end_of(0),
            fetched_end: attribute.offset.saturating_add(fetched_bytes),
            members: 1 << location,
        };
        // What lies before a client-side array is not the caller's to lend.
        let alignment = if attribute.buffer.is_some() { fetched_bytes.min(4) } else { 4 };
        let aligned = attribute.offset.is_multiple_of(alignment) && step.is_multiple_of(4);
        (aligned && step <= limits.stride && group.fetched_end - group.start <= step.into()).then_some(group)
    }

    fn join(self, groups: &mut PerAttribute<Self>, attributes: &[Attribute]) {
        let attribute = &attributes[self.first];
        let stepping = |attribute: &Attribute| (attribute.buffer, attribute.step(), attribute.divisor);
        let takes_it = |group: &&mut Self| {
            // Nor is what lies between two of them.
            let adjoins = attribute.buffer.is_some() || (self.start <= group.end && group.start <= self.end);
            let span = group.fetched_end.max(self.fetched_end) - group.start.min(self.start);
            stepping(&attributes[group.first]) == stepping(attribute) && adjoins && span <= attribute.step().into()
        };
        let Some(group) = groups.iter_mut().find(takes_it) else { return groups.push(self) };
        group.start = group.start.min(self.start);
        group.end = group.end.max(self.end);
        group.fetched_end = group.fetched_end.max(self.fetched_end);
        group.members |= self.members;
    }
}
