//! The cache of render pipelines, bounded by what they are taken to cost.

use std::sync::{Arc, OnceLock};

use super::compilers::{Compilers, Reason};
use super::job::Job;
use super::program::{LikelyPipeline, Shaders};
use super::rehearsal::Rehearsal;
use super::stages::{Stages, shader_module};
use crate::gpu::cache::Cache;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Index, Listed};
use crate::gpu::pass::{LatePipeline, Recorder};
use crate::lower::PipelineKey;

/// A batch's first new pipelines weigh this little, because the cache would hold them anyway. The rest count in full,
/// so that a program with endless new states has few in flight beyond the cache's.
const LIGHT_PIPELINES: u32 = 64;
const LIGHT_WEIGHT: u64 = 64 << 10;
/// The compiler threads take a draw's pipeline while the cache holds less than this, and the encoder takes the rest.
/// glibc keeps freed memory for the thread that allocated it, so each thread that feeds a cache which evicts can come to
/// hold as much as the whole cache.
const THREADED_BYTES: u64 = 128 << 20;

struct Cached {
    job: Arc<Job>,
    listed: Listed<Arc<dyn LatePipeline>>,
    /// The most urgent reason for which it has been asked for.
    reason: Reason,
}

pub(crate) struct Pipelines {
    compiled: Cache<PipelineKey, Cached>,
    compilers: Compilers,
    driver_cache: Option<wgpu::PipelineCache>,
    /// A batch, and how many pipelines have been compiled in it.
    new_in_batch: (u64, u32),
}

impl Pipelines {
    pub fn new(limit: u64, driver_cache: Option<wgpu::PipelineCache>) -> Self {
        Self { compiled: Cache::new(limit), compilers: Compilers::default(), driver_cache, new_in_batch: (0, 0) }
    }

    /// The pipeline's index in the batch, and whether it is a miss: the first draw with one that is not yet warm.
    #[inline]
    pub fn get(&mut self, recorder: &mut Recorder, key: &PipelineKey, stages: &Stages) -> Result<(Index, bool)> {
        match self.compiled.get(key) {
            Some(cached) if cached.reason == Reason::Draw && !cached.job.has_failed() => {
                Ok((recorder.list_pipeline(&cached.listed), false))
            }
            _ => self.start(recorder, key, stages),
        }
    }

    #[cold]
    fn start(&mut self, recorder: &mut Recorder, key: &PipelineKey, stages: &Stages) -> Result<(Index, bool)> {
        let known = self.compiled.get(key).map(|cached| (Arc::clone(&cached.job), cached.reason));
        // Memory that was short when the job ran may be there now. If not, this draw is told.
        let has_failed = known.as_ref().is_some_and(|(job, _)| job.has_failed());
        let (job, reason) =
            known.filter(|_| !has_failed).unwrap_or_else(|| (self.job(&recorder.device, key, stages), Reason::Draw));
        let missed = !(reason == Reason::Warming && job.is_finished());
        let bytes = stages.pipeline_bytes(&recorder.device);
        if has_failed || !recorder.has_worker() {
            job.get()?;
        } else if !job.is_finished() {
            if self.compiled.bytes() < THREADED_BYTES && self.compiled.has_room_for(bytes) {
                self.compilers.send(Reason::Draw, &job, None);
            }
            recorder.await_compiler();
        }
        let index = recorder.list_pipeline(&self.keep(job, stages, Reason::Draw).listed);

        let earlier = if self.new_in_batch.0 == recorder.batch() { self.new_in_batch.1 } else { 0 };
        self.new_in_batch = (recorder.batch(), earlier + 1);
        recorder.add_weight(if earlier < LIGHT_PIPELINES { LIGHT_WEIGHT } else { bytes });
        Ok((index, missed))
    }

    fn job(&self, device: &Device, key: &PipelineKey, stages: &Stages) -> Arc<Job> {
        Arc::new(Job {
            device: device.clone(),
            driver_cache: self.driver_cache.clone(),
            key: key.clone(),
            code: Arc::clone(&stages.code),
            pipeline: OnceLock::new(),
        })
    }

    fn keep(&mut self, job: Arc<Job>, stages: &Stages, reason: Reason) -> &Cached {
        let bytes = stages.pipeline_bytes(&job.device);
        let listed = Listed::new(Arc::clone(&job) as Arc<dyn LatePipeline>);
        self.compiled.insert(job.key.clone(), Cached { job, listed, reason }, bytes, [stages.id()])
    }

    /// Has the pipeline compiled on another thread, unless it is known.
    pub fn warm(
        &mut self,
        device: &Device,
        key: &PipelineKey,
        shaders: &Arc<Shaders>,
        textures: Option<wgpu::BindGroup>,
    ) {
        let job = match self.compiled.get(key) {
            Some(Cached { job, reason: Reason::Guess, .. }) => Arc::clone(job),
            Some(_) => return,
            None => self.job(device, key, &shaders.stages),
        };
        let rehearses = device.quirks.compiles_at_first_draw;
        let rehearsal = rehearses.then(|| Rehearsal { shaders: Arc::downgrade(shaders), textures });
        self.compilers.send(Reason::Warming, &job, rehearsal);
        self.keep(job, &shaders.stages, Reason::Warming);
    }

    /// The same for a new program's likely pipeline, when nothing else is to be done and no other has to make room.
    pub fn guess(&mut self, device: &Device, key: &PipelineKey, stages: &Stages) -> LikelyPipeline {
        let job = self.job(device, key, stages);
        if !(self.compiled.has_room_for(stages.pipeline_bytes(device))
            && self.compilers.send(Reason::Guess, &job, None))
        {
            return LikelyPipeline::default();
        }
        LikelyPipeline(Arc::downgrade(&self.keep(job, stages, Reason::Guess).job))
    }

    pub fn wait_for_warming(&self) {
        self.compilers.wait_for_warming();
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
