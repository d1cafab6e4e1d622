//! GL's attribute arrays as wgpu's vertex streams.
//!
//! Every attribute is fetched in its own number type, and the shader makes floats of it where wgpu cannot. So bytes
//! move only if they are not aligned, or if wgpu cannot step through them in GL's order.

use arrayvec::ArrayVec;
use wgpu::VertexFormat;

use super::expansion::{Expansion, second_locations};
use crate::glsl::{Conversion, Fetched};
use crate::state::{Attribute, AttributeFormat, Component, MAX_ATTRIBUTES, locations};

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
    /// A segment has each twice.
    attributes: ArrayVec<AttributeKey, { 2 * MAX_ATTRIBUTES }>,
}

impl VertexKey {
    /// One stream of `count` vectors of floats, the same for every vertex.
    pub fn constants(count: u8) -> Self {
        let mut layout = VertexLayout::default();
        layout.add_constants((1 << count) - 1);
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
    /// The layout for a program that reads the locations in `used`.
    pub fn new(attributes: &[Attribute], used: u16, mut expansion: Expansion, limits: VertexLimits) -> Self {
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
            if used.count_ones() + stepped.count_ones() > limits.attributes || 2 * bytes > limits.stride {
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
        let others = [repeated, cornered, constants].iter().filter(|&&mask| mask != 0).count();
        if let Expansion::Segments { step } = expansion {
            let too_wide = |group: &Group| attributes[group.first].step() * u32::from(step) > limits.stride;
            if 2 * direct + others > limits.streams.min(MAX_ATTRIBUTES) || groups.iter().any(too_wide) {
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
        } else if direct + others > limits.streams {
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
        layout.add_constants(constants);
        layout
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

    fn add_constants(&mut self, members: u16) {
        for (index, location) in (0..).zip(locations(members)) {
            self.add_attribute(location, 16 * index, Attribute::default().format);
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

/// The bytes of an element that has been moved to where wgpu can read it.
pub(crate) fn padded_bytes(format: AttributeFormat) -> u32 {
    format.bytes().next_multiple_of(4)
}

/// wgpu has no triples of 8 or 16 bits, so a fourth component is fetched with them.
fn fetched_format(format: AttributeFormat) -> VertexFormat {
    use VertexFormat::*;
    let by_size = match (format.component, format.normalized) {
        (Component::Float, _) => [Float32, Float32x2, Float32x3, Float32x4],
        (Component::Fixed, _) => [Sint32, Sint32x2, Sint32x3, Sint32x4],
        (Component::U8, true) => [Unorm8, Unorm8x2, Unorm8x4, Unorm8x4],
        (Component::U8, false) => [Uint8, Uint8x2, Uint8x4, Uint8x4],
        (Component::I8, true) => [Snorm8, Snorm8x2, Snorm8x4, Snorm8x4],
        (Component::I8, false) => [Sint8, Sint8x2, Sint8x4, Sint8x4],
        (Component::U16, true) => [Unorm16, Unorm16x2, Unorm16x4, Unorm16x4],
        (Component::U16, false) => [Uint16, Uint16x2, Uint16x4, Uint16x4],
        (Component::I16, true) => [Snorm16, Snorm16x2, Snorm16x4, Snorm16x4],
        (Component::I16, false) => [Sint16, Sint16x2, Sint16x4, Sint16x4],
    };
    by_size[usize::from(format.size - 1)]
}

fn conversion(format: AttributeFormat) -> Option<Conversion> {
    let from = match format.component {
        Component::Float => return None,
        Component::Fixed => Fetched::Fixed,
        _ if format.normalized && format.size != 3 => return None,
        _ if format.normalized => Fetched::Float,
        Component::I8 | Component::I16 => Fetched::Signed,
        Component::U8 | Component::U16 => Fetched::Unsigned,
    };
    Some(Conversion { from, components: format.size })
}
