//! Copies attributes into rows of a stream, where wgpu cannot step through them in GL's order.
//!
//! The CPU does it, unless it would have to read back what the GPU has written. It then writes a reference in place of
//! each word, and `shaders/gather.wgsl` fetches the bytes.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

use super::indices::add_to_recipe;
use super::input::{Buffers, VertexInput};
use crate::gpu::backend::Gpu;
use crate::gpu::copies::{Made, Recipe};
use crate::gpu::fault::Result;
use crate::gpu::pass::{BufferSlice, Recorder};
use crate::gpu::pipeline::Gatherer;
use crate::gpu::resource::{ElementLayout, whole_words};
use crate::lower::{Rows, padded_bytes, segment_ends};
use crate::state::{Attribute, Mode, locations};

/// One stream of a draw.
#[derive(Clone, Copy)]
pub(super) struct Gather<'a> {
    pub input: &'a VertexInput<'a>,
    pub mode: Mode,
    /// The attributes, as a mask.
    pub members: u16,
    pub rows: Rows,
    pub stride: usize,
}

/// What a draw reads of one attribute.
enum Source<'a> {
    Bytes(Cow<'a, [u8]>),
    /// A range of the shader's buffer.
    Staged(Range<usize>),
}

impl Source<'_> {
    #[inline]
    fn write(&self, layout: ElementLayout, elements: impl Iterator<Item = usize>, out: &mut [u8]) {
        match self {
            Self::Bytes(bytes) => layout.copy(bytes, elements, out),
            Self::Staged(range) => layout.refer(range, elements, out),
        }
    }
}

pub(super) fn element_layout(attribute: &Attribute, new_stride: usize) -> ElementLayout {
    ElementLayout { bytes: attribute.format.bytes() as usize, stride: attribute.step() as usize, new_stride }
}

impl Gather<'_> {
    pub fn fetch(self, gpu: &mut Gpu, buffers: &mut impl Buffers) -> Result<BufferSlice> {
        let Gpu { recorder, copies, gatherer, .. } = gpu;
        let recipe = self.recipe(recorder, buffers);
        copies.place(recorder, recipe, self.count().saturating_mul(self.stride as u64), |recorder, out| {
            // The indices may lie in the same buffer as an attribute.
            let mut indices = SmallVec::<[u8; 256]>::new();
            if matches!(self.rows, Rows::Points | Rows::Segments { .. }) {
                indices.extend_from_slice(&self.input.elements.index_bytes(recorder, buffers)?.unwrap_or_default());
            }
            let mut staging = self.staging(recorder, buffers, out.len());
            let mut offset = 0;
            for attribute in self.attributes() {
                let source = match &mut staging {
                    Some((buffer, end)) => Source::Staged(self.stage(recorder, buffers, attribute, buffer, end)?),
                    None => Source::Bytes(self.input.attribute_bytes(recorder, buffers, attribute)?),
                };
                self.write(attribute, &source, &indices, &mut out[offset..]);
                offset += padded_bytes(attribute.format) as usize;
            }
            let Some((buffer, end)) = staging else { return Ok(Made::Here) };
            let references = out.len() as u32 / 4;
            recorder.upload_buffer(&buffer, 0, &references.to_ne_bytes())?;
            recorder.upload_buffer(&buffer, 4, out)?;
            gatherer.run(recorder, &buffer, end + 4, references)?;
            Ok(Made::OnGpu(buffer, 4))
        })
    }

    fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        locations(self.members).map(|at| &self.input.attributes[at])
    }

    fn count(self) -> u64 {
        let elements = &self.input.elements;
        match self.rows {
            Rows::Vertices => u64::from(elements.range[1] - elements.range[0]) + 1,
            Rows::Instances => self.input.instances.into(),
            Rows::Points => u64::from(elements.count) * u64::from(self.input.instances),
            Rows::Segments { copies } => u64::from(self.mode.primitives(elements.count)) * u64::from(copies),
        }
    }

    fn recipe(self, recorder: &Recorder, buffers: &mut impl Buffers) -> Recipe {
        let elements = &self.input.elements;
        let [first, last] = elements.range.map(u64::from);
        let mut recipe = Recipe::default();
        recipe.add(&[self.members.into(), self.count()]);
        match self.rows {
            Rows::Vertices => recipe.add(&[0, first, last]),
            Rows::Instances => recipe.add(&[1]),
            Rows::Points => recipe.add(&[2, first]),
            Rows::Segments { .. } => recipe.add(&[3, first, self.mode as u64]),
        }
        if matches!(self.rows, Rows::Points | Rows::Segments { .. }) {
            add_to_recipe(&mut recipe, recorder, buffers, elements);
        }
        for attribute in self.attributes() {
            let [step, bytes, divisor] = [attribute.step(), attribute.format.bytes(), attribute.divisor].map(u64::from);
            recipe.add(&[attribute.offset, step, bytes, divisor]);
            match attribute.buffer {
                Some(buffer) => recipe.add_buffer(buffers.store(buffer).version(recorder)),
                None => recipe.volatile = true,
            }
        }
        recipe
    }

    /// The shader's buffer and the end of its references, if the shader is needed and can be run.
    fn staging(self, recorder: &mut Recorder, buffers: &mut impl Buffers, len: usize) -> Option<(wgpu::Buffer, usize)> {
        if !self.attributes().any(|attribute| self.input.only_gpu_has(buffers, attribute).is_some()) {
            return None;
        }
        let spans = self.attributes().map(|attribute| self.input.attribute_range(buffers, attribute));
        let total = spans.fold(len as u64 + 8, |total, span| total.saturating_add(span.end - span.start + 8));
        let total = usize::try_from(total).ok().filter(|&total| Gatherer::takes(&recorder.device.caps, total))?;
        Some((recorder.scratch(total).ok()?, 4 + len))
    }

    /// Appends an attribute's bytes to the shader's buffer, which is used up to `end`, and returns where they lie.
    fn stage(
        self,
        recorder: &mut Recorder,
        buffers: &mut impl Buffers,
        attribute: &Attribute,
        to: &wgpu::Buffer,
        end: &mut usize,
    ) -> Result<Range<usize>> {
        let staged = match self.input.only_gpu_has(buffers, attribute) {
            Some((store, range)) => {
                let from = store.lend_for_reading(recorder, range.clone())?;
                recorder.copy_words(&from, whole_words(&range), to, *end);
                let start = *end + range.start % 4;
                start..start + range.len()
            }
            None => {
                let bytes = self.input.attribute_bytes(recorder, buffers, attribute)?;
                recorder.upload_buffer(to, *end, &bytes)?;
                *end..*end + bytes.len()
            }
        };
        *end = staged.end.next_multiple_of(4);
        Ok(staged)
    }

    /// Writes an attribute to the start of each row of `out`.
    fn write(self, attribute: &Attribute, source: &Source<'_>, indices: &[u8], out: &mut [u8]) {
        let elements = &self.input.elements;
        let layout = element_layout(attribute, self.stride);
        let element_at = |position| (elements.vertex_at(indices, position) - elements.range[0]) as usize;
        let repeated = |rows_per_instance: u32| {
            let each = rows_per_instance as usize * attribute.divisor as usize;
            (0..).flat_map(move |element| std::iter::repeat_n(element, each))
        };
        match self.rows {
            Rows::Vertices => source.write(layout, 0.., out),
            Rows::Instances => source.write(layout, repeated(1), out),
            Rows::Points if attribute.divisor > 0 => source.write(layout, repeated(elements.count), out),
            Rows::Points => source.write(layout, (0..elements.count).map(element_at).cycle(), out),
            Rows::Segments { copies } => {
                // `copies` is a power of two, and each half of a row is one end.
                let position = |half: u32| {
                    segment_ends(self.mode, (half / 2) >> copies.ilog2(), elements.count)[half as usize % 2]
                };
                let ends = (0..2 * self.count() as u32).map(|half| element_at(position(half)));
                source.write(element_layout(attribute, self.stride / 2), ends, out);
            }
        }
    }
}
