//! A pair of shader modules with their layout.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::glsl::{self, Dimension, Gives};
use crate::gpu::cache::Identity;
use crate::gpu::device::Device;
use crate::gpu::fault::{Fault, Result};
use crate::lower::PipelineKey;

/// What drivers are taken to keep for each expression of a pipeline's shaders, beyond those of a small one.
const EXPRESSION_BYTES: u64 = 512;
const SMALL_SHADERS: usize = 64;

/// What a pipeline needs beside its key; the identity stands for it in the key.
pub(crate) struct Stages {
    identity: Identity,
    pub(super) code: Arc<Code>,
}

/// The vertex and the fragment stage.
pub(super) struct Source {
    /// As IR: wgpu would embed text in debug SPIR-V in a way that older validation layers refuse.
    pub emit: Box<dyn Fn() -> [naga::Module; 2] + Send + Sync>,
    pub entry_points: [&'static str; 2],
    /// Of GLSL.
    pub expressions: usize,
}

/// The part that a job can hold without keeping the identity alive.
pub(super) struct Code {
    label: String,
    layout: wgpu::PipelineLayout,
    source: Source,
    /// Made with the first pipeline, on its thread.
    modules: OnceLock<Result<[wgpu::ShaderModule; 2]>>,
}

pub(crate) fn shader_module(device: &wgpu::Device, label: &str, module: naga::Module) -> wgpu::ShaderModule {
    let source = wgpu::ShaderSource::Naga(Cow::Owned(module));
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some(label), source })
}

impl Stages {
    /// It must be called inside [`Device::guard`].
    pub(super) fn new<const GROUPS: usize>(
        device: &wgpu::Device,
        identity: Identity,
        label: &str,
        source: Source,
        groups: [Option<&wgpu::BindGroupLayout>; GROUPS],
        immediate_size: u32,
    ) -> Self {
        let bind_group_layouts = &groups[..groups.iter().rposition(Option::is_some).map_or(0, |last| last + 1)];
        let descriptor = wgpu::PipelineLayoutDescriptor { label: Some(label), bind_group_layouts, immediate_size };
        let layout = device.create_pipeline_layout(&descriptor);
        Self { identity, code: Arc::new(Code { label: label.to_owned(), layout, source, modules: OnceLock::new() }) }
    }

    #[inline]
    pub fn id(&self) -> u64 {
        self.identity.id()
    }

    /// An estimate of the memory of one of its pipelines, nearly all of which is the driver's.
    pub(super) fn pipeline_bytes(&self, device: &Device) -> u64 {
        device.quirks.pipeline_bytes
            + EXPRESSION_BYTES * self.code.source.expressions.saturating_sub(SMALL_SHADERS) as u64
    }
}

impl Code {
    pub fn compile(
        &self,
        device: &Device,
        key: &PipelineKey,
        cache: Option<&wgpu::PipelineCache>,
    ) -> Result<wgpu::RenderPipeline> {
        let modules = self.modules.get_or_init(|| {
            let modules = (self.source.emit)();
            device.guard(|device| modules.map(|module| shader_module(device, &self.label, module)))
        });
        let [vertex, fragment] = modules.as_ref().map_err(Fault::clone)?;
        key.vertex.with_layouts(|buffers| {
            let descriptor = wgpu::RenderPipelineDescriptor {
                label: Some(&self.label),
                layout: Some(&self.layout),
                vertex: wgpu::VertexState {
                    module: vertex,
                    entry_point: Some(self.source.entry_points[0]),
                    compilation_options: Default::default(),
                    buffers,
                },
                fragment: Some(wgpu::FragmentState {
                    module: fragment,
                    entry_point: Some(self.source.entry_points[1]),
                    compilation_options: Default::default(),
                    targets: &key.color_targets(),
                }),
                primitive: key.primitive(),
                depth_stencil: key.depth_stencil(),
                multisample: key.multisample(),
                multiview_mask: None,
                cache,
            };
            device.guard(|device| device.create_render_pipeline(&descriptor))
        })
    }
}

/// What a bind group layout says of one sampler.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct LayoutEntry {
    dimension: wgpu::TextureViewDimension,
    sample_type: wgpu::TextureSampleType,
    visibility: wgpu::ShaderStages,
}

impl LayoutEntry {
    /// The entries of a program's samplers; each mask has a bit for each.
    #[inline]
    pub fn of(samplers: &[glsl::Sampler], unfilterable: u32, by_face: u32) -> impl Iterator<Item = Self> {
        samplers.iter().enumerate().map(move |(index, sampler)| Self {
            dimension: match sampler.ty.dimension {
                Dimension::Cube if by_face >> index & 1 != 0 || is_manual(sampler) => {
                    wgpu::TextureViewDimension::D2Array
                }
                other => view_dimension(other),
            },
            sample_type: match sampler.ty.gives {
                Gives::Int => wgpu::TextureSampleType::Sint,
                Gives::UInt => wgpu::TextureSampleType::Uint,
                Gives::Shadow if !sampler.compares_in_shader => wgpu::TextureSampleType::Depth,
                _ => wgpu::TextureSampleType::Float { filterable: unfilterable >> index & 1 == 0 },
            },
            visibility: visibility(sampler.vertex, sampler.fragment),
        })
    }

    pub fn dimension(self) -> wgpu::TextureViewDimension {
        self.dimension
    }
}

#[inline]
pub(crate) fn view_dimension(dimension: Dimension) -> wgpu::TextureViewDimension {
    match dimension {
        Dimension::Flat => wgpu::TextureViewDimension::D2,
        Dimension::Cube => wgpu::TextureViewDimension::Cube,
        Dimension::Volume => wgpu::TextureViewDimension::D3,
        Dimension::Array => wgpu::TextureViewDimension::D2Array,
    }
}

/// Whether the shader applies a sampler's parameters itself.
#[inline]
pub(crate) fn is_manual(sampler: &glsl::Sampler) -> bool {
    sampler.compares_in_shader || matches!(sampler.ty.gives, Gives::Int | Gives::UInt)
}

#[inline]
pub(super) fn visibility(vertex: bool, fragment: bool) -> wgpu::ShaderStages {
    let mut stages = wgpu::ShaderStages::NONE;
    stages.set(wgpu::ShaderStages::VERTEX, vertex);
    stages.set(wgpu::ShaderStages::FRAGMENT, fragment);
    stages
}

/// Sampler `i` is a texture at binding `2 * i`, and a sampler after it.
pub(crate) fn texture_layout(
    device: &wgpu::Device,
    entries: impl Iterator<Item = LayoutEntry>,
) -> wgpu::BindGroupLayout {
    let entries = (0u32..).zip(entries).flat_map(|(index, LayoutEntry { dimension, sample_type, visibility })| {
        let texture = wgpu::BindingType::Texture { sample_type, view_dimension: dimension, multisampled: false };
        let filter = match sample_type {
            wgpu::TextureSampleType::Float { filterable: true } => wgpu::SamplerBindingType::Filtering,
            wgpu::TextureSampleType::Depth => wgpu::SamplerBindingType::Comparison,
            _ => wgpu::SamplerBindingType::NonFiltering,
        };
        [(2 * index, texture), (2 * index + 1, wgpu::BindingType::Sampler(filter))]
            .map(|(binding, ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None })
    });
    let entries: Vec<_> = entries.collect();
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("GL textures"), entries: &entries })
}
