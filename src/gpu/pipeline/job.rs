//! A pipeline that whoever needs it first compiles.

use std::sync::{Arc, OnceLock};

use super::stages::Code;
use crate::gpu::device::Device;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::pass::LatePipeline;
use crate::lower::PipelineKey;

pub(super) struct Job {
    pub device: Device,
    pub driver_cache: Option<wgpu::PipelineCache>,
    pub key: PipelineKey,
    pub code: Arc<Code>,
    pub pipeline: OnceLock<Result<wgpu::RenderPipeline>>,
}

impl Job {
    #[inline]
    pub fn is_finished(&self) -> bool {
        self.pipeline.get().is_some()
    }

    #[inline]
    pub fn has_failed(&self) -> bool {
        matches!(self.pipeline.get(), Some(Err(_)))
    }
}

impl LatePipeline for Job {
    #[inline]
    fn get(&self) -> Result<&wgpu::RenderPipeline> {
        let compile = || self.device.contain(|| self.code.compile(&self.device, &self.key, self.driver_cache.as_ref()));
        self.pipeline.get_or_init(compile).as_ref().map_err(Fault::clone)
    }
}
