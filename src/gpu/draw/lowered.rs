//! The state as the last draw lowered it. The next lowers again only what is dirty.

use std::sync::Arc;

use super::blocks::BlockGroups;
use super::input::Draw;
use super::vertices::Streams;
use crate::glsl::{Lines, Variant};
use crate::gpu::backend::Gpu;
use crate::gpu::cache::Cache;
use crate::gpu::fault::Result;
use crate::gpu::memory::Index;
use crate::gpu::pass::{Occlusion, Recorder};
use crate::gpu::pipeline::{GpuProgram, Shaders};
use crate::lower::{
    BlendConstant, Coverage, Expansion, FixedKey, PipelineKey, Sequence, StencilKey, StencilPass, StencilPlan,
    Topology, VertexKey, VertexLayout, VertexLimits, depth_bias, line_width, sample_mask,
};
use crate::state::{Dirty, Mode, Provoking, StencilState};

const KEPT_PLANS: u64 = 1024;

/// What the lowering takes from a draw's arguments and its region, for which there is no dirty bit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Shape {
    triangles: bool,
    expansion: Expansion,
    scissor_guard: bool,
    overruns: bool,
    counted: bool,
}

/// All but the vertex layout.
pub(super) struct Current {
    pub key: PipelineKey,
    /// The key's, unless that is of a pass that writes only stencil values.
    pub fixed: FixedKey,
    stencil_only: bool,
    pub shaders: Arc<Shaders>,
    pub plan: StencilPlan,
    pub blend: BlendConstant,
    /// The polygon offset that the shader adds.
    pub offset: Option<[f32; 2]>,
    coverage: Coverage,
    /// The key's pipeline, with the batch in which it has that index.
    pipeline: Option<(u64, Index)>,
}

pub(crate) struct Lowered {
    dirty: Dirty,
    shape: Shape,
    pub(super) layout: VertexLayout,
    pub(super) streams: Streams,
    pub(super) blocks: BlockGroups,
    pub(super) current: Option<Current>,
    /// Those that took a search.
    plans: Cache<(StencilState, Coverage), StencilPlan>,
    /// Whether the plan has the fragment shader discard a face.
    culls_in_shader: bool,
    /// The triangles of the last draw that was made one at a time, until that is told.
    pub drawn_singly: Option<u64>,
    /// The query that the context's draws count for.
    pub occlusion: Option<Occlusion>,
}

impl Default for Lowered {
    fn default() -> Self {
        let layout = VertexLayout::default();
        Self {
            dirty: Dirty::all(),
            shape: Shape::default(),
            layout,
            streams: Streams::default(),
            blocks: BlockGroups::default(),
            current: None,
            plans: Cache::new(KEPT_PLANS),
            culls_in_shader: false,
            drawn_singly: None,
            occlusion: None,
        }
    }
}

impl Shape {
    #[inline]
    fn of(draw: &Draw<'_>, recorder: &Recorder, program: &GpuProgram, counted: bool) -> Self {
        let expansion = match draw.mode {
            Mode::Points if draw.input.elements.indices.is_some() || draw.input.instances > 1 => {
                Expansion::GatheredPoints
            }
            Mode::Points => Expansion::Points,
            Mode::Lines | Mode::LineStrip | Mode::LineLoop => Self::of_lines(draw, recorder, program),
            _ => Expansion::None,
        };
        let scissored = draw.target.formats.samples > 1 && draw.state.region.scissor_enabled;
        let scissor_guard = scissored && recorder.device.quirks.multisampled_scissor_leaks;
        Self { triangles: draw.mode.is_triangles(), expansion, scissor_guard, overruns: draw.input.overruns, counted }
    }

    fn of_lines(draw: &Draw<'_>, recorder: &Recorder, program: &GpuProgram) -> Expansion {
        let thin = draw.target.formats.samples == 1 && line_width(draw.state.raster().line_width, false) == 1.0;
        if thin && recorder.device.quirks.lines_exit_diamonds && !program.linked.has_flat {
            Expansion::None
        } else if draw.input.instances > 1 {
            Expansion::GatheredCorners
        } else if draw.mode == Mode::LineLoop || draw.input.elements.indices.is_some() {
            Expansion::GatheredSegments
        } else {
            Expansion::Segments { step: if draw.mode == Mode::Lines { 2 } else { 1 } }
        }
    }
}

#[inline]
pub(super) fn vertex_limits(recorder: &Recorder) -> VertexLimits {
    let limits = &recorder.device.caps.limits;
    VertexLimits {
        attributes: limits.max_vertex_attributes,
        streams: limits.max_vertex_buffers as usize,
        stride: limits.max_vertex_buffer_array_stride,
    }
}

impl Draw<'_> {
    #[inline]
    pub(super) fn vertex_layout(
        &self,
        recorder: &Recorder,
        program: &GpuProgram,
        expansion: Expansion,
    ) -> VertexLayout {
        let mut limits = vertex_limits(recorder);
        // With no stream to spare all is gathered, and that makes zeros of what a buffer lacks.
        if self.input.overruns {
            limits.streams = 0;
        }
        VertexLayout::new(self.input.attributes, program.reads, expansion, limits)
    }

    /// What the program's own code needs, wherever its vertices go.
    #[inline]
    pub(super) fn vertex_variant(&self, recorder: &Recorder, program: &GpuProgram, layout: &VertexLayout) -> Variant {
        let mut variant = Variant {
            conversions: layout.conversions,
            ids: layout.ids,
            finite_coordinates: recorder.device.quirks.nan_coordinates_crash,
            ..program.plain_variant()
        };
        self.textures.describe(&mut variant);
        variant
    }
}

impl Lowered {
    #[inline]
    pub fn invalidate(&mut self, dirty: Dirty) {
        self.dirty |= dirty;
    }

    /// Lets go of the last draw's shaders, if another program has been chosen since.
    pub fn release_old_program(&mut self) {
        if self.dirty.contains(Dirty::PROGRAM) {
            self.current = None;
            self.dirty = Dirty::all();
        }
    }

    /// Has `current` afterwards.
    #[inline]
    pub(super) fn update(&mut self, gpu: &mut Gpu, draw: &Draw<'_>, program: &mut GpuProgram) -> Result<()> {
        let shape = Shape::of(draw, &gpu.recorder, program, self.occlusion.is_some());
        if shape != self.shape {
            self.shape = shape;
            self.dirty |= Dirty::FIXED | Dirty::VERTICES;
        }
        if !(self.dirty - Dirty::STENCIL).is_empty() {
            self.update_all_but_stencil(gpu, draw, program)?;
        }
        if self.dirty.intersects(Dirty::STENCIL)
            && let Some(current) = &mut self.current
        {
            let stencil = draw.state.stencil();
            current.plan = StencilPlan::plain(stencil, current.coverage)
                .unwrap_or_else(|| searched_plan(&mut self.plans, *stencil, current.coverage));
            if self.culls_in_shader != (current.plan.sequence == Sequence::InOrderByShader) {
                self.culls_in_shader ^= true;
                self.dirty |= Dirty::FIXED;
                self.update_all_but_stencil(gpu, draw, program)?;
            }
        }
        self.dirty = Dirty::empty();
        Ok(())
    }

    fn update_all_but_stencil(&mut self, gpu: &mut Gpu, draw: &Draw<'_>, program: &mut GpuProgram) -> Result<()> {
        let Gpu { recorder, offsets, .. } = gpu;
        let state = draw.state;
        let formats = &draw.target.formats;
        let new_vertices = self.dirty.intersects(Dirty::VERTICES | Dirty::PROGRAM);
        if new_vertices {
            self.layout = draw.vertex_layout(recorder, program, self.shape.expansion);
        }
        let linked = &program.linked;
        let dropped_outputs = formats.mismatched(&linked.outputs);
        let outputs = !dropped_outputs & if linked.broadcasts { formats.drawn() } else { linked.color_outputs };
        let blend = BlendConstant::for_buffers(state.blend(), formats.drawn());
        let lines = Lines { second_locations: self.layout.second_locations, multisampled: formats.samples > 1 };
        let masks_in_shader = recorder.device.quirks.ignores_sample_mask;
        // A depth that the shader writes is the same for all samples.
        let offset = depth_bias(state, formats, draw.mode)
            .filter(|_| formats.samples == 1)
            .and_then(|bias| offsets.for_shader(&recorder.device, bias, formats.depth_stencil?));
        let variant = Variant {
            points: draw.mode == Mode::Points,
            lines: self.layout.expansion.is_of_lines().then_some(lines),
            reverse_depth: state.depth().near > state.depth().far,
            first_provokes: linked.has_flat && state.raster().provoking == Provoking::First,
            sample_mask: sample_mask(state, formats).filter(|_| masks_in_shader),
            color_targets: if linked.broadcasts { outputs | 1 } else { 0 },
            dropped_outputs,
            no_depth: linked.writes_depth && !formats.depth_stencil.is_some_and(|format| format.has_depth_aspect()),
            scale_color: blend.source_scale.is_some(),
            scissor_guard: self.shape.scissor_guard,
            offsets_depth: offset.is_some(),
            discards_a_face: self.culls_in_shader,
            ..draw.vertex_variant(recorder, program, &self.layout)
        };
        let shaders = program.shaders(recorder, variant, draw.textures.unfilterable)?;

        let lower_fixed = || {
            let fixed = FixedKey::new(state, formats, outputs, draw.mode);
            let fixed = if offset.is_some() { fixed.without_bias() } else { fixed };
            let mut coverage = fixed.coverage(state, formats, draw.mode);
            // A query sees what passes as a colour buffer does.
            coverage.writes_color |= self.shape.counted;
            (if masks_in_shader { fixed.without_sample_mask() } else { fixed }, coverage)
        };
        let current = self.current.get_or_insert_with(|| Current::new(shaders, lower_fixed()));
        current.blend = blend;
        current.offset = offset;
        if current.key.shaders != shaders.stages.id() {
            current.key.shaders = shaders.stages.id();
            current.shaders = Arc::clone(shaders);
            current.pipeline = None;
        }
        if new_vertices && current.key.vertex != self.layout.key {
            current.key.vertex.clone_from(&self.layout.key);
            current.pipeline = None;
        }
        if self.dirty.intersects(Dirty::FIXED | Dirty::FRAMEBUFFER | Dirty::PROGRAM) {
            let (fixed, coverage) = lower_fixed();
            current.coverage = coverage;
            if current.fixed != fixed {
                current.key.fixed.clone_from(&fixed);
                current.fixed = fixed;
                current.stencil_only = false;
                current.pipeline = None;
            }
            self.dirty |= Dirty::STENCIL;
        }
        Ok(())
    }
}

#[cold]
fn searched_plan(
    plans: &mut Cache<(StencilState, Coverage), StencilPlan>,
    stencil: StencilState,
    coverage: Coverage,
) -> StencilPlan {
    let known = plans.get(&(stencil, coverage)).copied();
    known.unwrap_or_else(|| *plans.insert((stencil, coverage), StencilPlan::search(&stencil, coverage), 1, []))
}

impl Current {
    fn new(shaders: &Arc<Shaders>, (fixed, coverage): (FixedKey, Coverage)) -> Self {
        let key = PipelineKey {
            shaders: shaders.stages.id(),
            stencil: StencilKey::OFF,
            cull: None,
            topology: Topology::TRIANGLES,
            fixed: fixed.clone(),
            vertex: VertexKey::default(),
        };
        let blend = BlendConstant::default();
        Self {
            key,
            fixed,
            stencil_only: false,
            shaders: Arc::clone(shaders),
            plan: StencilPlan::NOTHING,
            blend,
            offset: None,
            coverage,
            pipeline: None,
        }
    }

    /// Completes the key for one wgpu draw.
    #[inline]
    pub fn set_pass(&mut self, topology: Topology, pass: &StencilPass) {
        if self.key.stencil != pass.key || self.key.cull != pass.cull || self.key.topology != topology {
            self.key.stencil = pass.key;
            self.key.cull = pass.cull;
            self.key.topology = topology;
            self.pipeline = None;
        }
        if self.stencil_only != pass.stencil_only {
            self.stencil_only = pass.stencil_only;
            self.key.fixed = if pass.stencil_only { self.fixed.stencil_only() } else { self.fixed.clone() };
            self.pipeline = None;
        }
    }

    /// The key's pipeline. An unchanged key is not looked up.
    #[inline]
    pub fn pipeline(&mut self, gpu: &mut Gpu) -> Result<Index> {
        let batch = gpu.recorder.batch();
        let (index, missed) = match self.pipeline {
            Some((listed_in, index)) if listed_in == batch => (index, false),
            _ => gpu.pipelines.get(&mut gpu.recorder, &self.key, &self.shaders.stages)?,
        };
        self.pipeline = Some((batch, index));
        gpu.recorder.stats.pipeline_misses += u64::from(missed);
        gpu.recorder.stats.pipeline_hits += u64::from(!missed);
        Ok(index)
    }
}
