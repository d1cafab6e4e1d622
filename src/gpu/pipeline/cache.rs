//! The cache of render pipelines, bounded by what they are taken to cost.

use std::sync::{Arc, OnceLock};

use super::program::Shaders;
use super::stages::{Stages, shader_module};
use super::warming::{Job, Warmer};
use crate::gpu::cache::Cache;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Index, Listed};
use crate::gpu::pass::Recorder;
use crate::lower::PipelineKey;

/// A batch's first new pipelines weigh this little, because the cache would hold them anyway. The rest count in full,
/// so that a program with endless new states has few in flight beyond the cache's.
const LIGHT_PIPELINES: u32 = 64;
const LIGHT_WEIGHT: u64 = 64 << 10;

enum Cached {
    Ready(Listed<wgpu::RenderPipeline>),
    Warming(Arc<Job>),
}

pub(crate) struct Pipelines {
    /// Before the warmer, so that the jobs are dropped before it waits for them.
    compiled: Cache<PipelineKey, Cached>,
    warmer: Warmer,
    driver_cache: Option<wgpu::PipelineCache>,
    /// A batch, and how many pipelines have been compiled in it.
    new_in_batch: (u64, u32),
}

impl Pipelines {
    pub fn new(limit: u64, driver_cache: Option<wgpu::PipelineCache>) -> Self {
        Self { compiled: Cache::new(limit), warmer: Warmer::default(), driver_cache, new_in_batch: (0, 0) }
    }

    /// The pipeline's index in the batch, and whether the caller had to wait for it to be compiled.
    #[inline]
    pub fn get(&mut self, recorder: &mut Recorder, key: &PipelineKey, stages: &Stages) -> Result<(Index, bool)> {
        match self.compiled.get(key) {
            Some(Cached::Ready(pipeline)) => Ok((recorder.list_pipeline(pipeline), false)),
            Some(Cached::Warming(job)) => {
                let job = Arc::clone(job);
                self.compile(recorder, key, stages, Some(&job))
            }
            None => self.compile(recorder, key, stages, None),
        }
    }

    #[cold]
    fn compile(
        &mut self,
        recorder: &mut Recorder,
        key: &PipelineKey,
        stages: &Stages,
        job: Option<&Job>,
    ) -> Result<(Index, bool)> {
        let missed = !job.is_some_and(|job| matches!(job.pipeline.get(), Some(Ok(_))));
        // Memory that was short when the job ran may be there now.
        let pipeline = match job.and_then(|job| job.compiled().ok()) {
            Some(pipeline) => pipeline,
            None => stages.compile(&recorder.device, key, self.driver_cache.as_ref())?,
        };
        let pipeline = Listed::new(pipeline);
        let index = recorder.list_pipeline(&pipeline);
        let bytes = stages.pipeline_bytes(&recorder.device);
        self.compiled.insert(key.clone(), Cached::Ready(pipeline), bytes, [stages.id()]);

        let earlier = if self.new_in_batch.0 == recorder.batch() { self.new_in_batch.1 } else { 0 };
        self.new_in_batch = (recorder.batch(), earlier + 1);
        recorder.add_weight(if earlier < LIGHT_PIPELINES { LIGHT_WEIGHT } else { bytes });
        Ok((index, missed))
    }

    /// Has the pipeline compiled on another thread, unless it is known.
    pub fn warm(
        &mut self,
        device: &Device,
        key: &PipelineKey,
        shaders: &Arc<Shaders>,
        textures: Option<wgpu::BindGroup>,
    ) {
        if self.compiled.get(key).is_some() {
            return;
        }
        let job = Arc::new(Job {
            device: device.clone(),
            driver_cache: self.driver_cache.clone(),
            key: key.clone(),
            shaders: Arc::clone(shaders),
            pipeline: OnceLock::new(),
        });
        self.warmer.send(&job, textures);
        // A job holds its shaders, so they die only through their program's identity.
        let owners = [shaders.program];
        self.compiled.insert(key.clone(), Cached::Warming(job), shaders.stages.pipeline_bytes(device), owners);
    }

    pub fn wait_for_warming(&mut self) {
        self.warmer.wait();
    }

    pub fn forget(&mut self, owner: u64) {
        self.compiled.forget(owner);
    }

    /// Only a compile shows whether a cache belongs to the device.
    pub fn check_driver_cache(&self, device: &Device) -> Result<()> {
        let Some(cache) = &self.driver_cache else { return Ok(()) };
        let label = "GL pipeline cache check";
        let module = naga::front::wgsl::parse_str("@compute @workgroup_size(1) fn main() {}").expect("it is valid");
        let compiled = device.guard(|device| {
            device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: Some(label),
                layout: None,
                module: &shader_module(device, label, module),
                entry_point: None,
                compilation_options: Default::default(),
                cache: Some(cache),
            })
        });
        compiled.map(drop)
    }
}
