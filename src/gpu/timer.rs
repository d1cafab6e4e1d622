//! Timestamps, for timer queries.

use wgpu::BufferUsages;

use super::backend::Gpu;
use super::fault::Result;
use super::memory::Download;

const LABEL: &str = "GL timer query";

/// Two timestamps, and the way back for them. It can be used again and again.
pub(crate) struct Timer {
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    /// From the second timestamp until the result is taken.
    download: Option<Download>,
}

impl Timer {
    pub fn new(gpu: &Gpu) -> Result<Self> {
        let descriptor = wgpu::QuerySetDescriptor { label: Some(LABEL), ty: wgpu::QueryType::Timestamp, count: 2 };
        Ok(Self {
            queries: gpu.device().guard(|device| device.create_query_set(&descriptor))?,
            resolved: gpu.device().create_buffer(LABEL, 16, BufferUsages::QUERY_RESOLVE | BufferUsages::COPY_SRC)?,
            download: None,
        })
    }

    pub fn start(&mut self, gpu: &mut Gpu) -> Result<()> {
        gpu.make_room()?;
        self.download = None;
        gpu.recorder.write_timestamp(&self.queries, 0);
        Ok(())
    }

    pub fn stop(&mut self, gpu: &mut Gpu) -> Result<()> {
        gpu.recorder.write_timestamp(&self.queries, 1);
        self.download = Some(gpu.recorder.download_queries(&self.queries, 2, &self.resolved)?);
        Ok(())
    }

    /// Both timestamps in nanoseconds, once. It submits them if that has not happened, and with `wait` it waits for
    /// their submission, but for no later work.
    pub fn take_result(&mut self, gpu: &mut Gpu, wait: bool) -> Result<Option<[u64; 2]>> {
        if self.download.as_ref().is_some_and(|download| !download.is_submitted()) {
            gpu.flush()?;
        }
        let Some(download) = self.download.take_if(|download| wait || download.is_ready(gpu.device())) else {
            return Ok(None);
        };
        let ticks: [u64; 2] = download.read(gpu.device(), bytemuck::pod_read_unaligned)?;
        let period = f64::from(gpu.device().queue.get_timestamp_period());
        Ok(Some(ticks.map(|ticks| (ticks as f64 * period) as u64)))
    }
}
