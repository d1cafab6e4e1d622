//! A linked program on the GPU: its uniforms, and its shader modules for each variant in use.

use std::sync::{Arc, Weak};

use super::blocks::{self, BlockLayout, capture_layout};
use super::job::Job;
use super::stages::{LayoutEntry, Source, Stages, texture_layout, visibility};
use super::uniforms::Uniforms;
use crate::glsl::{self, Compiler, Stage, ValueType, Variant};
use crate::gpu::cache::Cache;
use crate::gpu::capabilities::Capabilities;
use crate::gpu::fault::Result;
use crate::gpu::memory::UniformBlock;
use crate::gpu::pass::Recorder;
use crate::lower::VertexReads;

const KEPT_VARIANTS: u64 = 64;

/// The rows that follow a program's own in its uniform block; see [`Variant`].
#[derive(Clone, Copy)]
pub(crate) enum DriverRow {
    /// How points or lines are drawn, how triangles are offset, or which vertices are captured.
    Primitives,
    ColorScale,
    /// The scissor's corner, and the face that is kept.
    Discards,
    Ids,
}

const DRIVER_ROWS: usize = 4;

pub(crate) struct Shaders {
    pub variant: Variant,
    /// A bit for each sampler whose texture cannot be filtered.
    pub unfilterable: u32,
    pub stages: Stages,
    pub block: Option<UniformBlock>,
    pub blocks: Option<BlockLayout>,
}

impl Shaders {
    pub(super) fn immediate_bytes(&self) -> usize {
        16 * self.variant.immediates.len()
    }
}

/// The pipeline that was started at the link.
#[derive(Default)]
pub(crate) struct LikelyPipeline(pub(super) Weak<Job>);

pub(crate) struct GpuProgram {
    pub linked: Arc<glsl::Program>,
    pub uniforms: Uniforms,
    pub reads: VertexReads,
    /// For each uniform block, the binding point that it reads.
    pub block_bindings: Vec<u8>,
    label: String,
    pub(in crate::gpu) likely: LikelyPipeline,
    /// The shaders of the last draw, which the next most often wants again.
    last: Option<Arc<Shaders>>,
    variants: Cache<(Variant, u32), Arc<Shaders>>,
}

impl GpuProgram {
    /// The error is a sentence for the info log.
    pub fn new(linked: glsl::Program, caps: &Capabilities, label: &str) -> std::result::Result<Self, String> {
        let needed = 16 * (linked.rows.len() + DRIVER_ROWS - usize::from(!linked.reads_ids)) as u64;
        let limit = caps.limits.max_uniform_buffer_binding_size;
        if needed > limit {
            return Err(format!("the uniforms take {needed} bytes, and the device allows {limit}"));
        }
        if let Some(shortfall) = blocks::shortfall(caps, &linked.blocks) {
            return Err(shortfall);
        }
        let mut reads = VertexReads { locations: 0, integers: 0, ids: linked.reads_ids };
        for attribute in &linked.attributes {
            let (columns, _) = attribute.ty.shape();
            reads.locations |= ((1 << columns) - 1) << attribute.location;
            reads.integers |=
                u16::from(matches!(attribute.ty, ValueType::Int(_) | ValueType::UInt(_))) << attribute.location;
        }
        let uniforms = Uniforms::new(&linked.rows, DRIVER_ROWS, caps.immediate_rows);
        let variants = Cache::new(KEPT_VARIANTS);
        Ok(Self {
            block_bindings: vec![0; linked.blocks.len()],
            linked: Arc::new(linked),
            uniforms,
            reads,
            label: label.to_owned(),
            likely: LikelyPipeline::default(),
            last: None,
            variants,
        })
    }

    /// Whether another thread still works on what the link started.
    pub fn is_compiling(&self) -> bool {
        self.likely.0.upgrade().is_some_and(|job| !job.is_finished())
    }

    /// Has [`is_compiling`](Self::is_compiling) be false from now on.
    pub fn count_as_compiled(&mut self) {
        self.likely = LikelyPipeline::default();
    }

    pub fn set_label(&mut self, label: &str) {
        label.clone_into(&mut self.label);
        self.variants.clear();
        self.last = None;
    }

    /// The variant that asks for nothing but the program's own way of passing uniforms.
    #[inline]
    pub(in crate::gpu) fn plain_variant(&self) -> Variant {
        Variant { immediates: self.uniforms.immediates.clone(), reads_ids: self.reads.ids, ..Variant::default() }
    }

    #[inline]
    pub(in crate::gpu) fn write_driver_row<T: bytemuck::Pod, const N: usize>(
        &mut self,
        row: DriverRow,
        values: [T; N],
    ) {
        let offset = 4 * (self.linked.rows.len() + row as usize) as u32;
        self.uniforms.write(offset, values.map(bytemuck::cast).into_iter());
    }

    #[inline]
    pub(in crate::gpu) fn shaders(
        &mut self,
        recorder: &Recorder,
        variant: Variant,
        unfilterable: u32,
    ) -> Result<&Arc<Shaders>> {
        if !self.last.as_ref().is_some_and(|last| last.variant == variant && last.unfilterable == unfilterable) {
            let key = (variant, unfilterable);
            let shaders = match self.variants.get(&key) {
                Some(shaders) => Arc::clone(shaders),
                None => {
                    let shaders = Arc::new(self.compile(recorder, key.0.clone(), unfilterable)?);
                    Arc::clone(self.variants.insert(key, shaders, 1, []))
                }
            };
            self.last = Some(shaders);
        }
        Ok(self.last.as_ref().expect("it was set above"))
    }

    fn block(&self, variant: &Variant) -> Option<UniformBlock> {
        let rows = (0u16..).zip(&self.linked.rows).filter(|(index, _)| !variant.immediates.contains(index));
        let driver = visibility(
            variant.makes_quads() || variant.capture || variant.reads_ids,
            variant.scale_color || variant.scissor_guard || variant.discards_a_face || variant.offsets_depth,
        );
        let visibility = rows.fold(driver, |all, (_, row)| all | visibility(row.vertex, row.fragment));
        let bytes = 16 * (self.linked.rows.len() as u32 + variant.added_rows());
        (!visibility.is_empty()).then_some(UniformBlock { bytes, visibility })
    }

    #[cold]
    fn compile(&self, recorder: &Recorder, variant: Variant, unfilterable: u32) -> Result<Shaders> {
        let label = if self.label.is_empty() { "GL program" } else { &self.label };
        let compiler = if recorder.device.quirks.compiles_with_fxc { Compiler::Fxc } else { Compiler::Other };
        let linked = Arc::clone(&self.linked);
        let emitted = variant.clone();
        let source = Source {
            emit: Box::new(move || {
                [Stage::Vertex, Stage::Fragment].map(|stage| linked.emit_for(compiler, stage, &emitted))
            }),
            entry_points: ["main"; 2],
            expressions: self.linked.expressions(),
        };
        let block = self.block(&variant);
        let samplers = &self.linked.samplers;
        let (stages, blocks) = recorder.device.guard(|device| {
            let uniforms = block.map(|block| block.layout(device));
            let textures = (!samplers.is_empty())
                .then(|| texture_layout(device, LayoutEntry::of(samplers, unfilterable, variant.by_face)));
            let blocks = Some(&self.linked.blocks).filter(|blocks| !blocks.is_empty());
            let blocks = blocks.map(|blocks| BlockLayout::new(device, &recorder.device.caps, blocks));
            let captures = variant.capture.then(|| capture_layout(device));
            let groups =
                [uniforms.as_ref(), textures.as_ref(), blocks.as_ref().map(|blocks| &blocks.raw), captures.as_ref()];
            let immediate_size = 16 * variant.immediates.len() as u32;
            (Stages::new(device, recorder.graveyard.new_identity(), label, source, groups, immediate_size), blocks)
        })?;
        Ok(Shaders { variant, unfilterable, stages, block, blocks })
    }
}
