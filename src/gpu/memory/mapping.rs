//! Waiting for a buffer to be mapped, and results on their way back from the GPU.

use std::sync::{Arc, OnceLock};

use crate::gpu::device::Device;
use crate::gpu::fault::Result;

#[derive(Default)]
struct Progress {
    /// `None` if the work that writes the buffer never reached the queue.
    submission: OnceLock<Option<wgpu::SubmissionIndex>>,
    mapped: OnceLock<bool>,
}

/// Reports a failure if wgpu drops its callback without calling it, so that nobody waits for ever.
struct Callback(Arc<Progress>);

impl Drop for Callback {
    fn drop(&mut self) {
        self.0.mapped.get_or_init(|| false);
    }
}

/// A buffer that is mapped once a submission has finished with it.
#[derive(Clone)]
pub(crate) struct Mapping {
    pub buffer: wgpu::Buffer,
    progress: Arc<Progress>,
}

impl Mapping {
    pub fn new(buffer: wgpu::Buffer) -> Self {
        Self { buffer, progress: Arc::default() }
    }

    /// Asks for the mapping. It must be called inside [`Device::guard`].
    pub fn request(&self, mode: wgpu::MapMode, submission: Option<wgpu::SubmissionIndex>) {
        let callback = Callback(Arc::clone(&self.progress));
        if self.progress.submission.get_or_init(|| submission).is_some() {
            self.buffer.map_async(mode, .., move |result| {
                callback.0.mapped.get_or_init(|| result.is_ok());
                drop(callback);
            });
        }
    }

    /// Whether it succeeded; `None` until a poll of the device has found out.
    pub fn outcome(&self) -> Option<bool> {
        self.progress.mapped.get().copied()
    }
}

/// Bytes that the GPU writes for the CPU to read.
pub(crate) struct Download {
    pub(in crate::gpu) mapping: Mapping,
    pub(in crate::gpu) len: u64,
}

impl Download {
    pub fn is_submitted(&self) -> bool {
        self.mapping.progress.submission.get().is_some()
    }

    /// Whether [`read`](Self::read) would return at once.
    pub fn is_ready(&self, device: &Device) -> bool {
        self.mapping.outcome().is_some()
            || device.poll(wgpu::PollType::Poll).is_err()
            || self.mapping.outcome().is_some()
    }

    /// Waits for the submission that writes the bytes, and for no later one. It can be called once.
    pub fn read<T>(&self, device: &Device, read: impl FnOnce(&[u8]) -> T) -> Result<T> {
        let Mapping { buffer, progress } = &self.mapping;
        let failure = || device.silent_fault("a buffer could not be mapped for reading");
        if self.mapping.outcome().is_none() {
            let submission = progress.submission.get().cloned().flatten().ok_or_else(failure)?;
            device.poll(wgpu::PollType::Wait { submission_index: Some(submission), timeout: None })?;
        }
        // On a shared device, another thread's poll may be the one that runs the callback.
        if self.mapping.outcome().is_none() {
            device.poll(wgpu::PollType::wait_indefinitely())?;
        }
        if !progress.mapped.wait() {
            return Err(failure());
        }
        let value = read(&buffer.get_mapped_range(..self.len).map_err(|_| failure())?);
        device.guard(|_| buffer.unmap())?;
        Ok(value)
    }
}
