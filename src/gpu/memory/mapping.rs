//! Waiting for a buffer to be mapped, and results on their way back from the GPU.

use std::sync::{Arc, OnceLock};

use super::ticket::Ticket;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;

#[derive(Default)]
struct Progress {
    /// Of the work that uses the buffer.
    ticket: OnceLock<Ticket>,
    mapped: OnceLock<bool>,
}

/// Reports a failure if it is dropped without being called, so that nobody waits for ever.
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

    pub fn request_after(&self, ticket: &Ticket) -> MapRequest {
        self.progress.ticket.get_or_init(|| ticket.clone());
        MapRequest { buffer: self.buffer.clone(), callback: Callback(Arc::clone(&self.progress)) }
    }

    /// Whether it succeeded; `None` until a poll of the device has found out.
    pub fn outcome(&self) -> Option<bool> {
        self.progress.mapped.get().copied()
    }
}

/// What is sent to wgpu once the submission is made. Dropping it fails the mapping.
pub(crate) struct MapRequest {
    pub buffer: wgpu::Buffer,
    callback: Callback,
}

impl MapRequest {
    /// It must be called inside [`Device::guard`].
    pub fn send(self, mode: wgpu::MapMode) {
        let callback = self.callback;
        self.buffer.map_async(mode, .., move |result| {
            callback.0.mapped.get_or_init(|| result.is_ok());
            drop(callback);
        });
    }
}

/// Bytes that the GPU writes for the CPU to read.
pub(crate) struct Download {
    pub(in crate::gpu) mapping: Mapping,
    pub(in crate::gpu) len: u64,
}

impl Download {
    pub fn is_submitted(&self) -> bool {
        self.mapping.progress.ticket.get().is_some()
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
            progress.ticket.get().ok_or_else(failure)?.wait_for_gpu(device)?;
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
