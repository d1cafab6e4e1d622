//! Sync objects.

use std::time::Duration;

use crate::gpu::{Fence, Gpu};
use crate::state::{Api, Result};

pub(crate) struct FenceObject {
    /// `None` once it is known to be signalled.
    fence: Option<Fence>,
    /// The last task in which it was found unsignalled. In WebGL it stays so until the next.
    unsignalled_in: u64,
}

impl FenceObject {
    /// `task` is the number of the context's present task.
    pub fn new(gpu: &mut Gpu, task: u64) -> Result<Self> {
        Ok(Self { fence: Some(Fence::new(gpu)?), unsignalled_in: task })
    }

    /// Whether it is signalled within `timeout`.
    pub fn wait(&mut self, api: Api, task: u64, timeout: Duration) -> bool {
        if !(api.webgl && self.unsignalled_in == task) {
            self.unsignalled_in = task;
            // Drivers add the time of day to it.
            let timeout = Some(timeout).filter(|timeout| timeout.as_secs() < u32::MAX.into());
            self.fence.take_if(|fence| fence.wait(timeout));
        }
        self.fence.is_none()
    }
}
