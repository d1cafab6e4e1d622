//! A submission that may not have reached the queue yet.

use std::sync::{Arc, OnceLock};

use crate::gpu::device::Device;
use crate::gpu::fault::Result;

#[derive(Clone, Default)]
pub(crate) struct Ticket(Arc<OnceLock<Outcome>>);

pub(crate) struct Outcome {
    /// `None` if the queue took nothing.
    pub submission: Option<wgpu::SubmissionIndex>,
    /// A submission that was made may still lack some draws.
    pub result: Result<()>,
}

impl Ticket {
    pub fn settle(&self, outcome: Outcome) {
        self.0.get_or_init(|| outcome);
    }

    #[inline]
    pub fn outcome(&self) -> Option<&Outcome> {
        self.0.get()
    }

    /// Waits until the submission is made, or has failed.
    pub fn wait(&self) -> &Outcome {
        self.0.wait()
    }

    /// Waits until the GPU has done it too.
    pub fn wait_for_gpu(&self, device: &Device) -> Result<()> {
        let Some(submission) = self.wait().submission.clone() else { return Ok(()) };
        device.poll(wgpu::PollType::Wait { submission_index: Some(submission), timeout: None })
    }
}
