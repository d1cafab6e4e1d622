//! The bounded cache of render pipelines.

use std::num::NonZeroUsize;

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use super::{Device, Result, unique_id};
use crate::lower::PipelineKey;

/// The least recently used pipeline goes when there would be more than this.
const CAPACITY: NonZeroUsize = NonZeroUsize::new(1024).unwrap();

/// What a pipeline needs beside its key; `id` stands for it in the key.
pub(super) struct Stages {
    pub id: u64,
    label: String,
    layout: wgpu::PipelineLayout,
    vertex: wgpu::ShaderModule,
    fragment: wgpu::ShaderModule,
    entry_points: [&'static str; 2],
}

impl Stages {
    pub fn new(
        device: &wgpu::Device,
        label: &str,
        [vertex, fragment]: [wgpu::ShaderModule; 2],
        entry_points: [&'static str; 2],
        bind_group_layouts: &[Option<&wgpu::BindGroupLayout>],
        immediate_size: u32,
    ) -> Self {
        let descriptor = wgpu::PipelineLayoutDescriptor { label: Some(label), bind_group_layouts, immediate_size };
        let layout = device.create_pipeline_layout(&descriptor);
        Self { id: unique_id(), label: label.to_owned(), layout, vertex, fragment, entry_points }
    }

    fn compile(
        &self,
        device: &Device,
        key: &PipelineKey,
        cache: Option<&wgpu::PipelineCache>,
    ) -> Result<wgpu::RenderPipeline> {
        key.vertex.with_layouts(|buffers| {
            let descriptor = wgpu::RenderPipelineDescriptor {
                label: Some(&self.label),
                layout: Some(&self.layout),
                vertex: wgpu::VertexState {
                    module: &self.vertex,
                    entry_point: Some(self.entry_points[0]),
                    compilation_options: Default::default(),
                    buffers,
                },
                fragment: Some(wgpu::FragmentState {
                    module: &self.fragment,
                    entry_point: Some(self.entry_points[1]),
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

pub(super) struct Pipelines {
    compiled: LruCache<PipelineKey, wgpu::RenderPipeline, FxBuildHasher>,
    driver_cache: Option<wgpu::PipelineCache>,
}

impl Pipelines {
    pub fn new(driver_cache: Option<wgpu::PipelineCache>) -> Self {
        let mut compiled = LruCache::unbounded_with_hasher(FxBuildHasher);
        compiled.resize(CAPACITY);
        Self { compiled, driver_cache }
    }

    /// The pipeline, and whether it had to be compiled.
    #[inline]
    pub fn get(
        &mut self,
        device: &Device,
        key: &PipelineKey,
        stages: &Stages,
    ) -> Result<(&wgpu::RenderPipeline, bool)> {
        let mut missed = false;
        let pipeline = self.compiled.try_get_or_insert_ref(key, || {
            missed = true;
            stages.compile(device, key, self.driver_cache.as_ref())
        })?;
        Ok((pipeline, missed))
    }
}
