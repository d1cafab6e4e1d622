//! Puts the streams of a vertex layout where the GPU finds them.

use arrayvec::ArrayVec;

use super::gather::{Gather, element_layout};
use super::indices::add_to_recipe;
use super::input::{Buffers, VertexInput};
use crate::gpu::backend::Gpu;
use crate::gpu::copies::Recipe;
use crate::gpu::fault::Result;
use crate::gpu::pass::{BufferSlice, Recorder};
use crate::gpu::resource::Placement;
use crate::lower::{Expansion, Rows, StreamSource, VertexLayout, padded_bytes, segment_ends};
use crate::state::{Attribute, MAX_ATTRIBUTES, Mode, locations};

#[derive(Clone, Copy)]
pub(super) struct Stream {
    pub slice: BufferSlice,
    /// The vertex that lies at the start of the slice; `None` if the stream does not step with GL's vertices.
    first_vertex: Option<u32>,
}

/// The streams of the last draw.
#[derive(Default)]
pub(super) struct Streams {
    pub bound: ArrayVec<Stream, MAX_ATTRIBUTES>,
    /// The last constant attributes, with their batch and place.
    constants: Option<(u64, ArrayVec<[u32; 4], MAX_ATTRIBUTES>, BufferSlice)>,
}

impl Streams {
    /// Finds each stream of `layout`. Returns the vertex that is now their element 0.
    #[inline]
    pub fn fetch(
        &mut self,
        gpu: &mut Gpu,
        buffers: &mut impl Buffers,
        layout: &VertexLayout,
        mode: Mode,
        input: &VertexInput<'_>,
        current: &[[u32; 4]; MAX_ATTRIBUTES],
    ) -> Result<u32> {
        self.bound.clear();
        let step = layout.expansion.step();
        let mut base = 0;
        for (&source, key) in layout.sources.iter().zip(&layout.key.streams) {
            let stream = match source {
                StreamSource::InPlace { location, start, end } => {
                    in_place(&mut gpu.recorder, buffers, input, &input.attributes[usize::from(location)], start, end)?
                }
                StreamSource::Padded { location } => {
                    let attribute = &input.attributes[usize::from(location)];
                    if input.only_gpu_has(buffers, attribute).is_some() {
                        let rows = if attribute.divisor == 0 { Rows::Vertices } else { Rows::Instances };
                        let stride = padded_bytes(attribute.format) as usize;
                        gathered(gpu, buffers, Gather { input, mode, members: 1 << location, rows, stride })?
                    } else {
                        padded(gpu, buffers, input, attribute)?
                    }
                }
                StreamSource::Gathered { members, rows } => {
                    gathered(gpu, buffers, Gather { input, mode, members, rows, stride: key.stride.into() })?
                }
                StreamSource::NextVertex => {
                    let mut stream = self.bound[self.bound.len() - 1];
                    stream.slice.offset += u32::from(key.stride) / step;
                    stream
                }
                StreamSource::Ids(rows) => Stream {
                    slice: ids(gpu, buffers, input, mode, rows)?,
                    first_vertex: (layout.expansion == Expansion::Points).then_some(input.elements.range[0]),
                },
                StreamSource::Constants(members) => self.constants(&mut gpu.recorder, current, members)?,
            };
            base = base.max(stream.first_vertex.unwrap_or(0));
            self.bound.push(stream);
        }
        if step > 1 {
            base += (input.elements.range[0] - base) % step;
        }
        // A transient stream holds only the vertices that are drawn, so all must count from there.
        if base > 0 {
            for (stream, key) in self.bound.iter_mut().zip(&layout.key.streams) {
                let stride = u32::from(key.stride) / step;
                stream.slice.offset += stream.first_vertex.map_or(0, |first| (base - first) * stride);
            }
        }
        debug_assert!(
            gpu.device().quirks.vertex_buffer_slack == 0
                || self.have_whole_strides(&gpu.recorder, layout, input.elements.range[1] - base)
        );
        Ok(base)
    }

    /// What Metal asks before it reads the vertex `last`.
    fn have_whole_strides(&self, recorder: &Recorder, layout: &VertexLayout, last: u32) -> bool {
        let last = match layout.expansion {
            Expansion::Segments { step } => (last - 1) / u32::from(step),
            _ => last,
        };
        self.bound.iter().zip(&layout.key.streams).all(|(stream, key)| {
            let elements = stream.first_vertex.map_or(1, |_| u64::from(last) + 1);
            recorder.bytes_from(stream.slice) >= elements * u64::from(key.stride)
        })
    }

    fn constants(&mut self, recorder: &mut Recorder, current: &[[u32; 4]], members: u16) -> Result<Stream> {
        let values: ArrayVec<_, _> = locations(members).map(|at| current[at]).collect();
        let slice = match &self.constants {
            Some((batch, known, slice)) if *batch == recorder.batch() && *known == values => *slice,
            _ => recorder.push_transient(bytemuck::cast_slice(&values))?,
        };
        self.constants = Some((recorder.batch(), values, slice));
        Ok(Stream { slice, first_vertex: None })
    }
}

/// The stream of an array whose element 0 is at `origin`, and of which `placement` has all from `first` on.
#[inline]
fn stream_of(attribute: &Attribute, placement: Placement, origin: u64, stride: u32, first: u32) -> Stream {
    // Binding element 0 where that can be done gives draws of different ranges one binding.
    let (slice, first) = match placement.at(origin) {
        Some(slice) => (slice, 0),
        None => (placement.at(origin + u64::from(first) * u64::from(stride)).expect("the element was placed"), first),
    };
    Stream { slice, first_vertex: (attribute.divisor == 0).then_some(first) }
}

#[inline]
fn in_place(
    recorder: &mut Recorder,
    buffers: &mut impl Buffers,
    input: &VertexInput<'_>,
    attribute: &Attribute,
    start: u64,
    end: u64,
) -> Result<Stream> {
    let [first, last] = input.elements_of(attribute);
    let step = u64::from(attribute.step());
    let range = start + u64::from(first) * step..end + u64::from(last) * step;
    let Some(buffer) = attribute.buffer else {
        let slice = recorder.push_transient(input.client_bytes(range)?)?;
        return Ok(Stream { slice, first_vertex: (attribute.divisor == 0).then_some(first) });
    };
    let placement = buffers.store(buffer).fetch(recorder, range.start as usize..range.end as usize)?;
    Ok(stream_of(attribute, placement, start, attribute.step(), first))
}

fn padded(gpu: &mut Gpu, buffers: &mut impl Buffers, input: &VertexInput<'_>, attribute: &Attribute) -> Result<Stream> {
    let Gpu { recorder, copies, .. } = gpu;
    let stride = padded_bytes(attribute.format);
    let layout = element_layout(attribute, stride as usize);
    let [first, last] = input.elements_of(attribute);
    let elements = first as usize..last as usize + 1;
    let placement = match attribute.buffer {
        Some(buffer) => buffers.store(buffer).fetch_repacked(
            recorder,
            &mut copies.scratch,
            layout,
            attribute.offset as usize,
            elements,
        )?,
        None => {
            recorder.device.check_transient_size(elements.len() as u64 * u64::from(stride))?;
            layout.spread(&input.attribute_bytes(recorder, buffers, attribute)?, elements.len(), &mut copies.scratch);
            Placement { slice: recorder.push_transient(&copies.scratch)?, start: i64::from(first) * i64::from(stride) }
        }
    };
    Ok(stream_of(attribute, placement, 0, stride, first))
}

fn gathered(gpu: &mut Gpu, buffers: &mut impl Buffers, gather: Gather<'_>) -> Result<Stream> {
    let first_vertex = (gather.rows == Rows::Vertices).then_some(gather.input.elements.range[0]);
    Ok(Stream { slice: gather.fetch(gpu, buffers)?, first_vertex })
}

fn ids(
    gpu: &mut Gpu,
    buffers: &mut impl Buffers,
    input: &VertexInput<'_>,
    mode: Mode,
    rows: Rows,
) -> Result<BufferSlice> {
    let elements = &input.elements;
    let (ends, copies, count) = match rows {
        Rows::Segments { copies } => {
            (2, u32::from(copies), u64::from(mode.primitives(elements.count)) * u64::from(copies))
        }
        _ => (1, 1, u64::from(elements.count) * u64::from(input.instances)),
    };
    let mut recipe = Recipe::default();
    recipe.add(&[u64::MAX, mode as u64, copies.into(), count, elements.range[0].into()]);
    add_to_recipe(&mut recipe, &gpu.recorder, buffers, elements);
    let len = count.saturating_mul(8 * u64::from(ends));
    gpu.copies.geometry(&mut gpu.recorder, recipe, len, |recorder, out| {
        let indices = elements.index_bytes(recorder, buffers)?.unwrap_or_default();
        for (index, out) in (0u32..).zip(out.as_chunks_mut::<8>().0) {
            let row = index / ends;
            let (position, instance) = match rows {
                Rows::Segments { .. } => (segment_ends(mode, row / copies, elements.count)[index as usize % 2], 0),
                _ => (row % elements.count, row / elements.count),
            };
            // Corners keep GL's instances. Any other row is an instance of wgpu's.
            let bias = if copies > 1 { 0 } else { instance.wrapping_sub(row) };
            *out = bytemuck::cast([elements.vertex_at(&indices, position), bias]);
        }
        Ok(())
    })
}
