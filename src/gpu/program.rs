//! A linked program on the GPU: its uniforms, and its shader modules for each variant in use.

use std::borrow::Cow;
use std::sync::Arc;

use super::bindings::{stages, texture_layout};
use super::pipelines::Stages;
use super::ring::Block;
use super::uniforms::{DRIVER_ROWS, Uniforms};
use super::{Capabilities, Device, Result, label_or};
use crate::glsl::{self, Stage, ValueType, Variant};

const KEPT_VARIANTS: usize = 32;

pub(super) struct Shaders {
    variant: Variant,
    unfilterable: u32,
    pub stages: Stages,
    pub block: Option<Block>,
}

impl Shaders {
    pub fn immediate_bytes(&self) -> usize {
        16 * self.variant.immediates.len()
    }
}

pub(crate) struct GpuProgram {
    pub linked: glsl::Program,
    pub uniforms: Uniforms,
    /// A bit for each attribute location that the program reads.
    pub locations: u16,
    label: String,
    variants: Vec<Arc<Shaders>>,
}

impl GpuProgram {
    pub fn new(linked: glsl::Program, caps: &Capabilities, label: &str) -> Self {
        let locations = linked.attributes.iter().fold(0, |mask, attribute| {
            let columns = if let ValueType::Matrix(columns) = attribute.ty { columns } else { 1 };
            mask | ((1 << columns) - 1) << attribute.location
        });
        let uniforms = Uniforms::new(&linked.rows, caps.immediate_rows);
        Self { linked, uniforms, locations, label: label.to_owned(), variants: Vec::new() }
    }

    /// The size of the largest uniform block that a variant of `linked` can have.
    pub fn block_bytes(linked: &glsl::Program) -> u64 {
        16 * (linked.rows.len() + DRIVER_ROWS) as u64
    }

    pub fn set_label(&mut self, label: &str) {
        label.clone_into(&mut self.label);
        self.variants.clear();
    }

    /// The word offset of a row that follows the program's own.
    pub(super) fn driver_row(&self, index: usize) -> u32 {
        4 * (self.linked.rows.len() + index) as u32
    }

    pub(super) fn shaders(&mut self, device: &Device, variant: Variant, unfilterable: u32) -> Result<&Arc<Shaders>> {
        let known =
            self.variants.iter().position(|known| known.variant == variant && known.unfilterable == unfilterable);
        if let Some(index) = known {
            return Ok(&self.variants[index]);
        }
        let shaders = device.guard(|device| self.compile(device, variant, unfilterable))?;
        self.variants.truncate(KEPT_VARIANTS - 1);
        self.variants.insert(0, Arc::new(shaders));
        Ok(&self.variants[0])
    }

    fn block(&self, variant: &Variant) -> Option<Block> {
        let rows = (0u16..).zip(&self.linked.rows).filter(|(index, _)| !variant.immediates.contains(index));
        let driver = stages(variant.points, variant.scale_color || variant.scissor_guard);
        let visibility = rows.fold(driver, |all, (_, row)| all | stages(row.vertex, row.fragment));
        let used = [variant.points, variant.scale_color, variant.scissor_guard];
        let driver_rows = used.iter().rposition(|&used| used).map_or(0, |last| last + 1);
        (!visibility.is_empty()).then(|| Block { bytes: 4 * self.driver_row(driver_rows), visibility })
    }

    fn compile(&self, device: &wgpu::Device, variant: Variant, unfilterable: u32) -> Shaders {
        let label = label_or(&self.label, "GL program");
        let modules = [Stage::Vertex, Stage::Fragment].map(|stage| {
            let source = wgpu::ShaderSource::Naga(Cow::Owned(self.linked.emit(stage, &variant)));
            device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some(label), source })
        });
        let block = self.block(&variant);
        let samplers = &self.linked.samplers;
        let uniforms = block.map(|block| block.layout(device));
        let textures = (!samplers.is_empty()).then(|| texture_layout(device, samplers, unfilterable));
        let groups = [uniforms.as_ref(), textures.as_ref()];
        let used = groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let immediate_size = 16 * variant.immediates.len() as u32;
        let stages = Stages::new(device, label, modules, ["main"; 2], &groups[..used], immediate_size);
        Shaders { variant, unfilterable, stages, block }
    }
}
