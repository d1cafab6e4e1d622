//! The way of a draw: lower what is dirty, place its data, find its pipelines, and tell the pass what it lacks.
//!
//! All that can fail or end a pass comes before the first command, so a draw is recorded whole or not at all.

use super::bound::Bound;
use super::feedback;
use super::in_order;
use super::indices::{self, Indices};
use super::input::{Buffers, Draw, Elements, IndexData, VertexInput};
use super::lowered::{Current, Lowered};
use crate::gpu::backend::Gpu;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::pass::{Access, Attachments, DrawRange, Occlusion, Recorder};
use crate::gpu::pipeline::{DriverRow, GpuProgram};
use crate::lower::{Assembly, Expansion, LineViewport, MOST_PASSES, Order, Sequence, Topology, line_width};
use crate::state::{IndexType, Mode, Rect};

/// Points are quads, so any size would do.
pub(crate) const MAX_POINT_SIZE: f32 = 1024.0;

/// What stays the same for all wgpu draws of one GL draw.
struct Prepared<'a> {
    access: Access,
    viewport: Rect,
    scissor: Rect,
    bound: Bound<'a>,
    indices: Option<Indices>,
    blend_constant: [f32; 4],
}

impl Draw<'_> {
    /// `lowered` must have been told all that has changed since its last draw.
    #[inline]
    pub fn record(
        &self,
        gpu: &mut Gpu,
        lowered: &mut Lowered,
        program: &mut GpuProgram,
        buffers: &mut impl Buffers,
    ) -> Result<()> {
        let region = &self.state.region;
        // A viewport that touches the target is also within the range that wgpu accepts.
        let (Some(mut scissor), Some(_)) =
            (region.writable(self.target.size), region.viewport.within(self.target.size))
        else {
            return Ok(());
        };
        gpu.make_room()?;
        lowered.update(gpu, self, program)?;
        let plan = lowered.current.as_ref().expect("it was updated").plan;
        if plan.passes().is_empty() {
            return Ok(());
        }
        let elements = &self.input.elements;
        let in_order =
            plan.sequence != Sequence::Whole && (self.input.instances > 1 || self.mode.primitives(elements.count) > 1);
        let order =
            Order { separable: in_order, provoking: program.linked.has_flat.then(|| self.state.raster().provoking) };
        let indices = elements.indices.map(|(ty, _)| (ty, elements.range[1]));
        let mut assembly = Assembly::new(self.mode, lowered.layout.expansion, elements.count, indices, order);
        if elements.restarts && !indices.is_some_and(|(ty, _)| assembly.restarts_at_largest(ty)) {
            return self.record_split(gpu, lowered, program, buffers);
        }
        let Lowered { layout, streams, blocks, occlusion, drawn_singly, current: Some(current), .. } = lowered else {
            unreachable!("it was updated")
        };
        if gpu.device().quirks.loses_batches_of_nine_vertices {
            assembly = assembly.without_batch_of_nine();
        }
        if self.state.warming {
            self.warm(gpu, current, &assembly);
            return Ok(());
        }

        let mut viewport = region.viewport;
        if layout.expansion.is_of_lines() {
            viewport = self.place_lines(gpu, program);
            let Some(within_viewport) = scissor.intersection(region.viewport) else { return Ok(()) };
            scissor = within_viewport;
        }
        self.write_driver_rows(program, current);
        let fixed = &current.fixed;
        let writes_stencil = plan.passes().iter().any(|pass| pass.key.write_mask != 0);
        let writes = Attachments::new(fixed.written_colors(), fixed.writes_depth(), writes_stencil);
        let mut access = Access { writes, read_only: Attachments::empty() };
        let substitutes;
        let textures = if self.textures.attached == 0 {
            self.textures
        } else {
            substitutes = feedback::substitute(gpu, self, program, &mut access)?;
            &substitutes
        };

        gpu.recorder.end_other_pass(self.target, access);
        let base = streams.fetch(gpu, buffers, layout, self.mode, &self.input, self.state.constants())?;
        let indices = indices::fetch(gpu, buffers, self.mode, elements, &assembly)?;
        let range = self.range(&assembly, layout.expansion, indices.as_ref(), base)?;
        let mut of_each_face = None;
        if plan.sequence == Sequence::InOrderByShader {
            of_each_face = Some(self.uniforms_of_each_face(&mut gpu.recorder, program, &current.shaders, base)?);
        }
        let uniforms = self.fetch_uniforms(&mut gpu.recorder, blocks, program, &current.shaders, buffers, base)?;
        if let Some(occlusion) = occlusion {
            occlusion.trim(gpu.device())?;
        }
        let mut passes = [(0, 0); MOST_PASSES];
        for (slot, pass) in passes.iter_mut().zip(plan.passes()) {
            current.set_pass(assembly.topology, pass);
            *slot = (current.pipeline(gpu)?, pass.reference);
        }

        let prepared = Prepared {
            access,
            viewport,
            scissor,
            bound: Bound { textures, streams, uniforms },
            indices,
            blend_constant: current.blend.color,
        };
        let is_list = assembly.topology == Topology::TRIANGLES;
        let recorder = &mut gpu.recorder;
        let mut draw = |recorder: &mut Recorder, index: usize, range| {
            let (pipeline, reference) = passes[index];
            let mut pass = recorder.pass();
            pass.set_pipeline(pipeline);
            pass.set_stencil_reference(reference);
            if let Some((group, offset)) = of_each_face.map(|uniforms| uniforms[index]) {
                pass.set_uniforms(group, offset);
            }
            program.uniforms.set_immediates(recorder, current.key.shaders);
            if is_list { recorder.draw_list(range) } else { recorder.draw(range) }
        };
        self.bind(recorder, &prepared, occlusion.as_mut());
        if in_order {
            *drawn_singly = Some(u64::from(range.count / 3) * u64::from(range.instances));
            for (index, part) in in_order::steps(range) {
                if recorder.submit_so_far_if_heavy()? {
                    self.bind(recorder, &prepared, occlusion.as_mut());
                }
                draw(recorder, index, part);
            }
        } else {
            (0..plan.passes().len()).for_each(|index| draw(recorder, index, range));
        }
        recorder.end_draw();
        recorder.stats.draws += 1;
        Ok(())
    }

    /// Draws as separate primitives what wgpu would not restart.
    #[cold]
    fn record_split(
        &self,
        gpu: &mut Gpu,
        lowered: &mut Lowered,
        program: &mut GpuProgram,
        buffers: &mut impl Buffers,
    ) -> Result<()> {
        let split = indices::split(gpu, buffers, self.mode, &self.input.elements, self.state.raster().provoking)?;
        if split.indices.is_empty() {
            return Ok(());
        }
        let indices = Some((IndexType::U32, IndexData::Rewritten(&split)));
        let elements = Elements { count: split.indices.len() as u32, indices, restarts: false, ..self.input.elements };
        let input = VertexInput { elements, ..self.input };
        Draw { mode: self.mode.as_list().0, input, ..*self }.record(gpu, lowered, program, buffers)
    }

    #[cold]
    fn warm(&self, gpu: &mut Gpu, current: &mut Current, assembly: &Assembly) {
        let plan = current.plan;
        for pass in plan.passes() {
            current.set_pass(assembly.topology, pass);
            let textures = self.textures.group.as_ref().map(|group| group.raw.clone());
            gpu.pipelines.warm(&gpu.recorder.device, &current.key, &current.shaders, textures);
        }
    }

    /// The uniforms that follow from state. Another context may have used the program, so they are never taken as known.
    #[inline]
    fn write_driver_rows(&self, program: &mut GpuProgram, current: &Current) {
        let region = &self.state.region;
        if self.mode == Mode::Points {
            let size = region.viewport.size;
            program.write_driver_row(
                DriverRow::Primitives,
                [1.0 / size.width as f32, 1.0 / size.height as f32, MAX_POINT_SIZE],
            );
        }
        if let Some(offset) = current.offset {
            program.write_driver_row(DriverRow::Primitives, offset);
        }
        if let Some(scale) = current.blend.source_scale {
            program.write_driver_row(DriverRow::ColorScale, scale);
        }
        if current.shaders.variant.scissor_guard {
            program.write_driver_row(DriverRow::Discards, [region.scissor.x as f32, region.scissor.y as f32]);
        }
    }

    /// Tells the shader how to make quads of lines, and returns wgpu's viewport for them.
    fn place_lines(&self, gpu: &Gpu, program: &mut GpuProgram) -> Rect {
        let multisampled = self.target.formats.samples > 1;
        let width = line_width(self.state.raster().line_width, multisampled);
        let viewport = self.state.region.viewport;
        // Rectangles may be clipped, and a multisampled scissor is not exact on every driver.
        let max_side = if multisampled { 0 } else { gpu.device().caps.limits.max_texture_dimension_2d };
        let LineViewport { rect, margin } = LineViewport::around(viewport, width, max_side);
        let size = viewport.size;
        program.write_driver_row(
            DriverRow::Primitives,
            [size.width as f32 / 2.0, size.height as f32 / 2.0, width, margin as f32],
        );
        rect
    }

    /// The arguments of the wgpu draw, when element 0 of the streams is the vertex `base`.
    #[inline]
    fn range(
        &self,
        assembly: &Assembly,
        expansion: Expansion,
        indices: Option<&Indices>,
        base: u32,
    ) -> Result<DrawRange> {
        let elements = &self.input.elements;
        let first = elements.range[0] - base;
        let range = DrawRange {
            first,
            count: assembly.count as u32,
            first_instance: 0,
            instances: self.input.instances,
            base_vertex: None,
        };
        Ok(match (expansion, indices) {
            (Expansion::Points, _) => DrawRange { first: 0, first_instance: first, instances: elements.count, ..range },
            (Expansion::GatheredPoints, _) => {
                let points = elements.count.checked_mul(self.input.instances);
                let instances =
                    points.ok_or_else(|| Fault::OutOfMemory("one draw has more than 2^32 points".into()))?;
                DrawRange { first: 0, instances, ..range }
            }
            (Expansion::Segments { step }, _) => {
                let instances = self.mode.primitives(elements.count);
                DrawRange { first: 0, first_instance: first / u32::from(step), instances, ..range }
            }
            (Expansion::GatheredSegments, _) => {
                DrawRange { first: 0, instances: self.mode.primitives(elements.count), ..range }
            }
            (Expansion::None | Expansion::GatheredCorners, Some(indices)) => DrawRange {
                first: indices.first,
                base_vertex: Some(indices.base_vertex.wrapping_sub(base) as i32),
                ..range
            },
            (Expansion::None | Expansion::GatheredCorners, None) => range,
        })
    }

    /// Opens a pass and gives it everything but the pipeline, its immediates and the stencil reference.
    #[inline]
    fn bind(&self, recorder: &mut Recorder, prepared: &Prepared<'_>, occlusion: Option<&mut Occlusion>) {
        let state = self.state;
        let depth = state.depth();
        let mut pass = recorder.begin_counted_pass(self.target, prepared.access, occlusion);
        pass.set_debug_groups(&state.debug_groups);
        pass.set_region(prepared.viewport, [depth.near.min(depth.far), depth.near.max(depth.far)], prepared.scissor);
        if !state.blend().all_enabled_are(false) {
            pass.set_blend_constant(prepared.blend_constant);
        }
        if let Some(indices) = &prepared.indices {
            pass.set_indices(indices.buffer, indices.format);
        }
        prepared.bound.set(recorder);
    }
}
