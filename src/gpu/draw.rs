//! The way of a draw: lower what is dirty, find the pipeline, and tell the pass what it lacks.
//!
//! A draw that differs from the last one only in stencil state and uniforms takes a short cut,
//! [`Gpu::repeat_draw`].

use std::ops::Range;
use std::sync::Arc;

use wgpu::PrimitiveTopology;

use super::indices::Primitives;
use super::program::Shaders;
use super::vertices::Buffers;
use super::{ClientMemory, Elements, Fault, Gpu, GpuProgram, Result, Target, TextureSet};
use crate::glsl::Variant;
use crate::lower::{
    BlendConstant, Coverage, FixedKey, PipelineKey, StencilKey, StencilPass, StencilPlan, Topology, VertexKey,
};
use crate::state::{Dirty, Mode, Rect, State, StencilState, VertexState};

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
    /// The last draw, if it became one wgpu draw.
    last: Option<Command>,
}

impl Default for Lowered {
    fn default() -> Self {
        Self { dirty: Dirty::all(), current: None, key_changed: true, last: None }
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
}

/// The arguments of a wgpu draw.
#[derive(Clone)]
struct Command {
    range: Range<u32>,
    instances: Range<u32>,
    /// `None` without indices.
    base_vertex: Option<i32>,
}

impl Gpu {
    /// Notes what has changed since the last draw.
    #[inline]
    pub fn invalidate(&mut self, dirty: Dirty) {
        self.lowered.dirty |= dirty;
    }

    #[inline]
    pub fn draw(&mut self, draw: &Draw<'_>, program: &mut GpuProgram, buffers: &mut Buffers) -> Result<()> {
        self.lowered.last = None;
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
        let (prepared, command) = self.prepare(draw, program, buffers, scissor, in_order)?;
        if draw.state.warming {
            self.warm(draw, program, &plan);
            return Ok(());
        }
        self.bind(draw, program, buffers, &prepared)?;
        self.recorder.stats.draws += 1;
        match plan {
            StencilPlan::TwiceInOrder(passes) if in_order => {
                for instance in command.instances {
                    for first in command.range.clone().step_by(3) {
                        if self.recorder.is_heavy() {
                            self.recorder.submit_part(&self.device)?;
                            self.bind(draw, program, buffers, &prepared)?;
                        }
                        let triangle =
                            Command { range: first..first + 3, instances: instance..instance + 1, ..command };
                        passes.iter().try_for_each(|pass| self.record(program, pass, triangle.clone()))?;
                    }
                }
            }
            _ => {
                plan.passes().iter().try_for_each(|pass| self.record(program, pass, command.clone()))?;
                self.lowered.last = Some(command);
            }
        }
        Ok(())
    }

    /// Draws the last draw again, with the present stencil state and uniforms; the caller knows that
    /// nothing else has changed. Returns false, with nothing drawn, if that takes [`Gpu::draw`].
    #[inline]
    pub fn repeat_draw(&mut self, stencil: &StencilState, program: &mut GpuProgram) -> Result<bool> {
        let Lowered { current: Some(current), last: Some(command), dirty, .. } = &mut self.lowered else {
            return Ok(false);
        };
        if !(*dirty - Dirty::STENCIL).is_empty() || !self.recorder.can_repeat_draw() {
            return Ok(false);
        }
        if !std::mem::replace(dirty, Dirty::empty()).is_empty() {
            current.plan = StencilPlan::new(stencil, current.coverage);
        }
        let StencilPlan::Once(pass) = current.plan else { return Ok(false) };
        if program.uniforms.count_draw(&program.linked.rows) {
            *dirty = Dirty::PROGRAM;
            return Ok(false);
        }
        let command = command.clone();
        self.bind_uniforms(program)?;
        self.recorder.stats.draws += 1;
        self.record(program, &pass, command).map(|()| true)
    }

    #[cold]
    fn warm(&mut self, draw: &Draw<'_>, program: &mut GpuProgram, plan: &StencilPlan) {
        let current = self.lowered.current.as_ref().expect("the state was lowered");
        program.uniforms.keep_choice();
        for pass in plan.passes() {
            let key = PipelineKey { stencil: pass.key, cull: pass.cull, ..current.key.clone() };
            self.pipelines.warm(&self.device, &key, &current.shaders, draw.textures);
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
            conversions: Default::default(),
            swizzles: (0..32)
                .filter(|at| draw.textures.luminance >> at & 1 != 0)
                .map(|at| (at, [0, 0, 0, 5]))
                .collect(),
            color_targets: if linked.broadcasts { outputs | 1 } else { 0 },
            no_depth: linked.writes_depth && !formats.depth_stencil.is_some_and(|format| format.has_depth_aspect()),
            scale_color: blend.source_scale.is_some(),
            scissor_guard: guard.is_some(),
            finite_coordinates: self.device.caps.software,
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

    /// Puts the draw's vertices and indices where the GPU finds them.
    #[inline]
    fn prepare(
        &mut self,
        draw: &Draw<'_>,
        program: &mut GpuProgram,
        buffers: &mut Buffers,
        scissor: Rect,
        in_order: bool,
    ) -> Result<(Prepared, Command)> {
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
        let base_vertex = primitives.indices.is_some().then_some(primitives.base_vertex as i32);
        let command = Command { range: primitives.first..primitives.first + primitives.count, instances, base_vertex };
        Ok((Prepared { scissor, primitives }, command))
    }

    /// Opens a pass and gives it everything but the pipeline, its immediates and the stencil reference.
    #[inline]
    fn bind(
        &mut self,
        draw: &Draw<'_>,
        program: &mut GpuProgram,
        buffers: &Buffers,
        prepared: &Prepared,
    ) -> Result<()> {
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
        self.bind_uniforms(program)
    }

    #[inline(always)]
    fn bind_uniforms(&mut self, program: &mut GpuProgram) -> Result<()> {
        let current = self.lowered.current.as_ref().expect("the state was lowered");
        let uniforms = &mut program.uniforms;
        if let Some(block) = current.shaders.block {
            let batch = self.recorder.batch();
            let span = uniforms.upload(&self.device, &mut self.recorder.ring, batch, block)?;
            let (pass, ring) = self.recorder.pass();
            if pass.bound.uniforms.replace((span, block)) != Some((span, block)) {
                pass.raw.set_bind_group(0, ring.uniform_group(span, block), &[span.offset]);
                pass.bound.shading_changed = true;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn record(&mut self, program: &mut GpuProgram, stencil: &StencilPass, command: Command) -> Result<()> {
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
        // After the pipeline: see `compat`.
        let uniforms = &mut program.uniforms;
        if !uniforms.immediates.is_empty()
            && (uniforms.immediates_changed || pass.bound.immediates != current.key.shaders)
        {
            uniforms.set_immediates(&mut pass.raw);
            (pass.bound.immediates, pass.bound.shading_changed) = (current.key.shaders, true);
        }
        pass.set_reference(stencil.reference);
        match command.base_vertex {
            Some(base_vertex) => pass.raw.draw_indexed(command.range, base_vertex, command.instances),
            None => pass.raw.draw(command.range, command.instances),
        }
        self.recorder.count_draw(&self.device, missed);
        Ok(())
    }
}

/// Points are quads, so any size would do.
pub(crate) const MAX_POINT_SIZE: f32 = 1024.0;
