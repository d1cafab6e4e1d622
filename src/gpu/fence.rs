//! A point in the queue's work that any thread can wait for.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use super::backend::Gpu;
use super::device::Device;
use super::fault::Result;

pub(crate) struct Fence {
    device: Device,
    /// `None` on a lost device.
    submission: Option<wgpu::SubmissionIndex>,
}

impl Fence {
    /// Flushes, and marks the end of all that the queue has.
    pub fn new(gpu: &mut Gpu) -> Result<Self> {
        gpu.flush()?;
        let device = gpu.device().clone();
        let submission = device.guard(|_| device.submit([]))?;
        if let Some(submission) = &submission {
            gpu.recorder.follow_with(submission.clone());
        }
        Ok(Self { device, submission })
    }

    /// Whether the work is done within `timeout`. On a lost device none is left to do.
    pub fn wait(&self, timeout: Option<Duration>) -> bool {
        let Some(submission) = self.submission.clone() else { return true };
        let wait = wgpu::PollType::Wait { submission_index: Some(submission), timeout };
        // wgpu panics when the driver reports a lost device during a wait.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.device.raw.poll(wait)));
        !matches!(outcome, Ok(Err(wgpu::PollError::Timeout)))
    }
}
