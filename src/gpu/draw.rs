//! The way of a draw: lower what is dirty, find the pipeline, and tell the pass what it lacks.

use std::ops::Range;
use std::sync::Arc;

use wgpu::PrimitiveTopology;

use super::indices::Primitives;
use super::program::Shaders;
use super::ring::Span;
use super::vertices::Buffers;
use super::{ClientMemory, Elements, Fault, Gpu, GpuProgram, Result, Target, TextureSet};
use crate::glsl::Variant;
use crate::lower::{
    BlendConstant, Coverage, FixedKey, PipelineKey, StencilKey, StencilPass, StencilPlan, Topology, VertexKey,
};
use crate::state::{Dirty, Mode, Rect, State, VertexState};

/// A valid draw of at least one primitive.
pub(crate) struct Draw<'a> {
    pub state: &'a State,
    pub target: &'a Arc<Target>,
    pub textures: &'a TextureSet,
    pub vertices: &'a VertexState,
    pub client: &'a dyn ClientMemory,
    pub mode: Mode,
    pub elements: Elements<'a>,
    pub instances: u32,
}

/// The state as the last draw lowered it.
struct Current {
    key: PipelineKey,
    coverage: Coverage,
    plan: StencilPlan,
    blend: BlendConstant,
    shaders: Arc<Shaders>,
    points: bool,
    guard: Option<[i32; 2]>,
}

pub(super) struct Lowered {
    dirty: Dirty,
    current: Option<Current>,
    /// Whether the key has changed since its pipeline was looked up.
    key_changed: bool,
}

impl Default for Lowered {
    fn default() -> Self {
        Self { dirty: Dirty::all(), current: None, key_changed: true }
    }
}

/// Stores `new`, and notes in `changed` if that made a difference.
#[inline]
fn update<T: PartialEq>(changed: &mut bool, place: &mut T, new: T) {
    if *place != new {
        (*place, *changed) = (new, true);
    }
}

/// What stays the same for all wgpu draws of one GL draw.
struct Prepared {
    scissor: Rect,
    primitives: Primitives,
    uniforms: Option<Span>,
}

impl Gpu {
    /// Notes what has changed since the last draw.
    #[inline]
    pub fn invalidate(&mut self, dirty: Dirty) {
        self.lowered.dirty |= dirty;
    }

    #[inline]
    pub fn draw(&mut self, draw: &Draw<'_>, program: &mut GpuProgram, buffers: &mut Buffers) -> Result<()> {
        let (raster, size) = (&draw.state.raster, draw.target.size);
        // A viewport that touches the target is also within the range that wgpu accepts.
        let (Some(scissor), Some(_)) = (raster.writable(size), raster.viewport.within(size)) else { return Ok(()) };
        self.make_room()?;
        let plan = self.lower(draw, program)?;
        if plan == StencilPlan::Nothing {
            return Ok(());
        }
        let in_order = matches!(plan, StencilPlan::TwiceInOrder(_))
            && (draw.instances > 1 || draw.mode.primitives(draw.elements.count) > 1);
        let (prepared, instances) = self.prepare(draw, program, buffers, scissor, in_order)?;
        let all = prepared.primitives.first..prepared.primitives.first + prepared.primitives.count;
        self.recorder.stats.draws += 1;
        self.bind(draw, program, buffers, &prepared);
        match plan {
            StencilPlan::Nothing => Ok(()),
            StencilPlan::Once(pass) => self.record(&prepared, pass, all, instances),
            StencilPlan::TwiceInOrder(passes) if in_order => {
                for instance in instances {
                    for first in all.clone().step_by(3) {
                        if self.recorder.is_heavy() {
                            self.recorder.submit_part(&self.device)?;
                            self.bind(draw, program, buffers, &prepared);
                        }
                        for pass in passes {
                            self.record(&prepared, pass, first..first + 3, instance..instance + 1)?;
                        }
                    }
                }
                Ok(())
            }
            StencilPlan::Twice(passes) | StencilPlan::TwiceInOrder(passes) => {
                passes.into_iter().try_for_each(|pass| self.record(&prepared, pass, all.clone(), instances.clone()))
            }
        }
    }

    /// Brings `lowered` up to date with the state.
    #[inline]
    fn lower(&mut self, draw: &Draw<'_>, program: &mut GpuProgram) -> Result<StencilPlan> {
        let reshuffled = program.uniforms.count_draw(&program.linked.rows);
        let guard = self.scissor_guard(draw);
        let Lowered { dirty, current, .. } = &mut self.lowered;
        let plan = match current {
            Some(current)
                if (*dirty - Dirty::STENCIL).is_empty()
                    && !reshuffled
                    && current.guard == guard
                    && current.coverage.triangles == draw.mode.is_triangles()
                    && current.points == (draw.mode == Mode::Points) =>
            {
                if dirty.contains(Dirty::STENCIL) {
                    current.plan = StencilPlan::new(&draw.state.stencil, current.coverage);
                }
                current.plan
            }
            _ => {
                *dirty = Dirty::all();
                self.lower_all(draw, program)?
            }
        };
        self.lowered.dirty = Dirty::empty();
        Ok(plan)
    }

    /// The scissor's corner, if the fragment shader must keep to it itself: on a multisampled target lavapipe lets
    /// through half of the pixels to the left of the scissor and below it.
    #[inline]
    fn scissor_guard(&self, draw: &Draw<'_>) -> Option<[i32; 2]> {
        let (raster, leaks) = (&draw.state.raster, draw.target.formats.samples > 1 && self.device.caps.software);
        (leaks && raster.scissor_enabled).then_some([raster.scissor.x, raster.scissor.y])
    }

    fn lower_all(&mut self, draw: &Draw<'_>, program: &mut GpuProgram) -> Result<StencilPlan> {
        let (state, formats, linked) = (draw.state, &draw.target.formats, &program.linked);
        let outputs = if linked.broadcasts { formats.drawn() } else { linked.color_outputs };
        let fixed = FixedKey::new(state, formats, outputs, draw.mode);
        let coverage = fixed.coverage(state, formats, draw.mode);
        let (plan, blend) = (StencilPlan::new(&state.stencil, coverage), BlendConstant::new(&state.blend));
        let (points, guard) = (draw.mode == Mode::Points, self.scissor_guard(draw));
        let variant = Variant {
            immediates: program.uniforms.immediates.clone(),
            points,
            reverse_depth: state.depth.near > state.depth.far,
            luminance: draw.textures.luminance,
            color_targets: if linked.broadcasts { outputs | 1 } else { 0 },
            no_depth: linked.writes_depth && !formats.depth_stencil.is_some_and(|format| format.has_depth_aspect()),
            scale_color: blend.source_scale.is_some(),
            scissor_guard: guard.is_some(),
        };
        if let Some(offset) = linked.depth_range {
            let (near, far) = (state.depth.near, state.depth.far);
            program.uniforms.write(offset, [near, far, far - near].map(f32::to_bits).into_iter());
        }
        if let Some(scale) = blend.source_scale {
            program.uniforms.write(program.driver_row(1), scale.map(f32::to_bits).into_iter());
        }
        if let Some(corner) = guard {
            program.uniforms.write(program.driver_row(2), corner.map(|at| (at as f32).to_bits()).into_iter());
        }
        let shaders = program.shaders(&self.device, variant, draw.textures.unfilterable)?;

        let Lowered { current, key_changed, .. } = &mut self.lowered;
        match current {
            Some(current) => {
                update(key_changed, &mut current.key.fixed, fixed);
                if current.key.shaders != shaders.stages.id {
                    (current.key.shaders, current.shaders, *key_changed) =
                        (shaders.stages.id, Arc::clone(shaders), true);
                }
                (current.coverage, current.plan, current.blend, current.points) = (coverage, plan, blend, points);
                current.guard = guard;
            }
            None => {
                let key = PipelineKey {
                    shaders: shaders.stages.id,
                    stencil: StencilKey::OFF,
                    cull: None,
                    topology: Topology::TRIANGLES,
                    fixed,
                    vertex: VertexKey::default(),
                };
                *current = Some(Current { key, coverage, plan, blend, shaders: Arc::clone(shaders), points, guard });
            }
        }
        Ok(plan)
    }

    /// Puts the draw's vertices, indices and uniforms where the GPU finds them.
    #[inline]
    fn prepare(
        &mut self,
        draw: &Draw<'_>,
        program: &mut GpuProgram,
        buffers: &mut Buffers,
        scissor: Rect,
        in_order: bool,
    ) -> Result<(Prepared, Range<u32>)> {
        let base = self.gather_vertices(draw, buffers, program.locations)?;
        let (primitives, instances) = if draw.mode == Mode::Points {
            let size = draw.state.raster.viewport.size;
            let row = [1.0 / size.width as f32, 1.0 / size.height as f32, MAX_POINT_SIZE];
            program.uniforms.write(program.driver_row(0), row.map(f32::to_bits).into_iter());
            let first = draw.elements.range[0] - base;
            let end = draw.elements.count.checked_mul(draw.instances).and_then(|points| points.checked_add(first));
            let end = end.ok_or_else(|| Fault::OutOfMemory("one draw has more than 2^32 points".into()))?;
            let topology = Topology::new(PrimitiveTopology::TriangleStrip);
            (Primitives { topology, first: 0, count: 4, indices: None, base_vertex: 0 }, first..end)
        } else {
            let mut primitives = self.primitives(buffers, draw.mode, draw.elements, in_order)?;
            match primitives.indices {
                Some(_) => primitives.base_vertex = primitives.base_vertex.wrapping_sub(base),
                None => primitives.first -= base,
            }
            (primitives, 0..draw.instances)
        };

        let Lowered { current, key_changed, .. } = &mut self.lowered;
        let current = current.as_mut().expect("the state was lowered");
        update(key_changed, &mut current.key.topology, primitives.topology);
        if current.key.vertex != self.scratch.key {
            current.key.vertex.clone_from(&self.scratch.key);
            *key_changed = true;
        }
        let batch = self.recorder.batch();
        let upload = |block| program.uniforms.upload(&self.device, &mut self.recorder.ring, batch, block);
        let uniforms = current.shaders.block.map(upload).transpose()?;
        Ok((Prepared { scissor, primitives, uniforms }, instances))
    }

    /// Opens a pass and gives it everything but the pipeline and the stencil reference.
    #[inline]
    fn bind(&mut self, draw: &Draw<'_>, program: &mut GpuProgram, buffers: &Buffers, prepared: &Prepared) {
        let current = self.lowered.current.as_ref().expect("the state was lowered");
        self.recorder.open(&self.device, draw.target);
        if let Some((group, id)) = &draw.textures.group
            && std::mem::replace(&mut self.recorder.pass().0.bound.textures, *id) != *id
        {
            let (pass, _) = self.recorder.pass();
            pass.raw.set_bind_group(1, group, &[]);
            pass.bound.shading_changed = true;
            draw.textures.sampled.iter().for_each(|sampled| self.recorder.reads(&sampled.storage));
        }

        let (pass, ring) = self.recorder.pass();
        let (near, far) = (draw.state.depth.near, draw.state.depth.far);
        pass.set_region(draw.state.raster.viewport, [near.min(far), near.max(far)], prepared.scissor);
        if draw.state.blend.enabled {
            pass.set_blend_constant(current.blend.color);
        }
        for (slot, stream) in self.scratch.streams.iter().enumerate() {
            pass.set_vertices(slot, self.scratch.buffer(&stream.place, buffers, ring), stream.offset);
        }
        if let Some((place, format)) = &prepared.primitives.indices {
            pass.set_indices(self.scratch.buffer(place, buffers, ring), *format);
        }
        if let Some(uniforms @ (span, block)) = prepared.uniforms.zip(current.shaders.block)
            && pass.bound.uniforms.replace(uniforms) != Some(uniforms)
        {
            pass.raw.set_bind_group(0, ring.uniform_group(span, block), &[span.offset]);
            pass.bound.shading_changed = true;
        }
        let uniforms = &mut program.uniforms;
        if !uniforms.immediates.is_empty()
            && (uniforms.immediates_changed || pass.bound.immediates != current.key.shaders)
        {
            pass.raw.set_immediates(0, bytemuck::cast_slice(&uniforms.immediate_data()));
            (uniforms.immediates_changed, pass.bound.immediates) = (false, current.key.shaders);
            pass.bound.shading_changed = true;
        }
    }

    #[inline]
    fn record(
        &mut self,
        prepared: &Prepared,
        stencil: StencilPass,
        range: Range<u32>,
        instances: Range<u32>,
    ) -> Result<()> {
        let Lowered { current, key_changed, .. } = &mut self.lowered;
        let current = current.as_mut().expect("the state was lowered");
        update(key_changed, &mut current.key.stencil, stencil.key);
        update(key_changed, &mut current.key.cull, stencil.cull);
        let (pass, _) = self.recorder.pass();
        let mut missed = false;
        if *key_changed || !pass.bound.pipeline {
            let pipeline;
            (pipeline, missed) = self.pipelines.get(&self.device, &current.key, &current.shaders.stages)?;
            pass.raw.set_pipeline(pipeline);
            (*key_changed, pass.bound.pipeline, pass.bound.shading_changed) = (false, true, true);
        }
        pass.set_reference(stencil.reference);
        match prepared.primitives.indices {
            Some(_) => pass.raw.draw_indexed(range, prepared.primitives.base_vertex as i32, instances),
            None => pass.raw.draw(range, instances),
        }
        self.recorder.count_draw(&self.device, missed);
        Ok(())
    }
}

/// Points are quads, so any size would do.
pub(crate) const MAX_POINT_SIZE: f32 = 1024.0;
