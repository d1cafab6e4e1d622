//! The bounded cache of render pipelines.

use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};

use lru::LruCache;
use rustc_hash::FxBuildHasher;

use super::program::Shaders;
use super::tools::own_shader;
use super::warming::{Job, Warmer};
use super::{Device, Result, TextureSet, unique_id};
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

    pub fn compile(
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

enum Cached {
    Ready(wgpu::RenderPipeline),
    Warming(Arc<Job>),
}

pub(super) struct Pipelines {
    /// Before the warmer, so that the jobs are dropped before it waits for them.
    compiled: LruCache<PipelineKey, Cached, FxBuildHasher>,
    warmer: Warmer,
    driver_cache: Option<wgpu::PipelineCache>,
}

impl Pipelines {
    pub fn new(driver_cache: Option<wgpu::PipelineCache>) -> Self {
        let mut compiled = LruCache::unbounded_with_hasher(FxBuildHasher);
        compiled.resize(CAPACITY);
        Self { compiled, warmer: Warmer::default(), driver_cache }
    }

    /// The pipeline, and whether the caller had to wait for it to be compiled.
    #[inline]
    pub fn get(
        &mut self,
        device: &Device,
        key: &PipelineKey,
        stages: &Stages,
    ) -> Result<(&wgpu::RenderPipeline, bool)> {
        let compile = || stages.compile(device, key, self.driver_cache.as_ref());
        let mut missed = false;
        let cached = self.compiled.try_get_or_insert_mut_ref(key, || {
            missed = true;
            compile().map(Cached::Ready)
        })?;
        if let Cached::Warming(job) = cached {
            missed = !matches!(job.pipeline.get(), Some(Ok(_)));
            // Memory that was short when the job ran may be there now.
            *cached = Cached::Ready(job.compiled().or_else(|_| compile())?);
        }
        let Cached::Ready(pipeline) = cached else { unreachable!("it was made ready above") };
        Ok((pipeline, missed))
    }

    /// Has the pipeline compiled on another thread, unless it is known.
    pub fn warm(&mut self, device: &Device, key: &PipelineKey, shaders: &Arc<Shaders>, textures: &TextureSet) {
        self.compiled.get_or_insert_ref(key, || {
            let job = Arc::new(Job {
                device: device.clone(),
                driver_cache: self.driver_cache.clone(),
                key: key.clone(),
                shaders: Arc::clone(shaders),
                pipeline: OnceLock::new(),
            });
            let storages = || textures.sampled.iter().map(|sampled| Arc::clone(&sampled.storage)).collect();
            self.warmer.send(&job, textures.group.as_ref().map(|(group, _)| (group.clone(), storages())));
            Cached::Warming(job)
        });
    }

    pub fn wait_for_warming(&mut self) {
        self.warmer.wait();
    }

    /// Only a compile shows whether a cache belongs to the device.
    pub fn check_driver_cache(&self, device: &Device) -> Result<()> {
        let Some(cache) = &self.driver_cache else { return Ok(()) };
        let (label, source) = ("GL pipeline cache check", "@compute @workgroup_size(1) fn main() {}");
        let compiled = device.guard(|device| {
            device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: Some(label),
                layout: None,
                module: &own_shader(device, label, source),
                entry_point: None,
                compilation_options: Default::default(),
                cache: Some(cache),
            })
        });
        compiled.map(drop)
    }
}
