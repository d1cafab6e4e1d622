//! Brings a command list to the queue, on whichever thread.

use super::command::CommandList;
use super::encoder::encode;
use crate::compat;
use crate::gpu::device::Device;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::{MapRequest, Outcome, Ticket};

/// All that a submission needs beside its list.
pub(super) struct Delivery {
    pub device: Device,
    pub scene_ends: Option<wgpu::QuerySet>,
    /// Staging chunks, which are still mapped.
    pub chunks: Vec<MapRequest>,
    pub downloads: Vec<MapRequest>,
    /// Whether the list uses a texture that the application has too.
    pub is_shared: bool,
    /// Whether the ticket is settled only when the GPU has done the work.
    pub is_awaited: bool,
    pub ticket: Ticket,
}

impl Delivery {
    /// `release` gets the list before anybody who waits is told, so that what only the list held is gone by then.
    pub fn run(mut self, list: &mut CommandList, release: impl FnOnce(&mut CommandList)) {
        let device = self.device.clone();
        let mut submission = None;
        let mut result = device.contain(|| {
            let sent = self.send(list, &mut submission);
            release(list);
            sent
        });
        if let Some(index) = submission.clone().filter(|_| self.is_awaited) {
            result = result.and(device.poll(wgpu::PollType::Wait { submission_index: Some(index), timeout: None }));
        }
        list.clear_steps();
        let result = result.map_err(|fault| if self.is_shared { fault.on_foreign_object() } else { fault });
        self.ticket.settle(Outcome { submission, result });
    }

    fn send(&mut self, list: &CommandList, submission: &mut Option<wgpu::SubmissionIndex>) -> Result<()> {
        let Self { device, scene_ends, chunks, downloads, .. } = self;
        let (sent, encoded) = device.guard(|raw| {
            chunks.iter().for_each(|chunk| chunk.buffer.unmap());
            let mut encoder =
                raw.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("GL commands") });
            let encoded = encode(list, scene_ends.as_ref(), &mut encoder);
            (device.submit([encoder.finish()]), encoded)
        })?;
        if !compat::SUBMIT_NOTICES_A_LOST_DEVICE && device.is_lost() {
            return Err(Fault::Lost);
        }
        *submission = Some(sent.ok_or_else(|| device.silent_fault("the queue took no submission"))?);
        device.guard(|_| {
            chunks.drain(..).for_each(|chunk| chunk.send(wgpu::MapMode::Write));
            downloads.drain(..).for_each(|download| download.send(wgpu::MapMode::Read));
        })?;
        encoded
    }
}
