//! Hands what has been recorded to the queue, and keeps the work in flight bounded.

use super::{HEAVY, Recorder};
use crate::compat;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::pass::command::Step;
use crate::gpu::pass::encoder::encode;

/// Past this weight of unfinished submissions, the caller waits for the GPU.
const IN_FLIGHT: u64 = 80 << 20;
const SUBMISSION_WEIGHT: u64 = 1 << 20;
const KEPT_SCRATCH_BYTES: u64 = 64 << 20;

impl Recorder {
    /// Submits the batch and starts the next.
    pub(in crate::gpu) fn submit(&mut self) -> Result<()> {
        let outcome = self.submit_so_far();
        self.ring.start_next_batch();
        self.list.start_next_batch();
        self.batch += 1;
        self.scratch.take_if(|(buffer, _)| buffer.size() > KEPT_SCRATCH_BYTES);
        outcome
    }

    /// For the middle of a long operation.
    #[inline]
    pub(in crate::gpu) fn submit_so_far_if_heavy(&mut self) -> Result<bool> {
        let heavy = self.weight + self.staging.bytes() > HEAVY;
        if heavy {
            self.submit_so_far()?;
        }
        Ok(heavy)
    }

    /// Submits what is recorded, but stays in the batch: indices and ring spans remain valid.
    pub(in crate::gpu) fn submit_so_far(&mut self) -> Result<()> {
        self.end_pass();
        let resolved = self.resolve_occlusion();
        self.requested_in_a_row = 0;
        let weight = std::mem::take(&mut self.weight) + self.staging.bytes() + self.ring.bytes() + SUBMISSION_WEIGHT;
        if self.list.steps.is_empty() {
            return Ok(());
        }
        let outcome = self.send();
        let shared = std::mem::take(&mut self.uses_shared_storage);
        self.list.clear_steps();
        let submission = outcome.map_err(|fault| if shared { fault.on_foreign_object() } else { fault })?;
        self.stats.submits += 1;
        self.in_flight.push_back((submission, weight));
        while self.in_flight.len() > 1 && self.in_flight.iter().map(|(_, weight)| weight).sum::<u64>() > IN_FLIGHT {
            let oldest = self.in_flight.pop_front().map(|(submission, _)| submission);
            self.device.poll(wgpu::PollType::Wait { submission_index: oldest, timeout: None })?;
        }
        resolved
    }

    fn resolve_occlusion(&mut self) -> Result<()> {
        let Some(slots) = self.occlusion.as_mut().filter(|slots| slots.used > 0) else { return Ok(()) };
        let used = std::mem::take(&mut slots.used);
        let results = std::mem::take(&mut slots.results);
        let set = slots.set.clone();
        let resolved = slots.resolved.clone();
        let download = self.download_queries(&set, used, &resolved);
        let outcome = download.as_ref().map(drop).map_err(Fault::clone);
        results.download.get_or_init(|| download.ok());
        outcome
    }

    fn send(&mut self) -> Result<wgpu::SubmissionIndex> {
        let Self { device, list, ring, downloads, staging, scene_ends, .. } = self;
        let ring_uploads =
            ring.take_unsent().map(|(to, offset, bytes)| Ok(Step::upload(staging.push(device, bytes)?, to, offset)));
        let ring_uploads: Result<Vec<_>> = ring_uploads.collect();
        let mut chunks = Vec::new();
        let sent = device.guard(|raw| {
            chunks = staging.close();
            list.steps.splice(..0, ring_uploads?);
            let mut encoder =
                raw.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("GL commands") });
            encode(list, scene_ends.as_ref(), &mut encoder);
            Ok(compat::submit(&device.queue, [encoder.finish()]))
        });
        let sent = sent.and_then(|sent| sent);
        let submission = sent.clone().ok().flatten();
        let requested = device.guard(|_| {
            chunks.iter().for_each(|chunk| chunk.request(wgpu::MapMode::Write, submission.clone()));
            downloads.drain(..).for_each(|download| download.request(wgpu::MapMode::Read, submission.clone()));
        });
        staging.give_back(chunks);
        if !compat::SUBMIT_NOTICES_A_LOST_DEVICE && device.is_lost() {
            return Err(Fault::Lost);
        }
        let submission = sent?.ok_or_else(|| device.silent_fault("the queue took no submission"))?;
        requested.map(|()| submission)
    }

    /// Has [`wait`](Self::wait) cover an empty submission that came after the last.
    pub(in crate::gpu) fn follow_with(&mut self, submission: wgpu::SubmissionIndex) {
        let weight = self.in_flight.pop_back().map_or(0, |(_, weight)| weight);
        self.in_flight.push_back((submission, weight));
    }

    /// Waits for all that this recorder has submitted.
    pub(in crate::gpu) fn wait(&mut self) -> Result<()> {
        match self.in_flight.drain(..).next_back() {
            Some((newest, _)) => {
                self.device.poll(wgpu::PollType::Wait { submission_index: Some(newest), timeout: None })
            }
            None => Ok(()),
        }
    }
}
