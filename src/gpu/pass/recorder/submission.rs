//! Hands what has been recorded to the worker or the queue, and keeps the work in flight bounded.

use std::collections::VecDeque;

use super::{HEAVY, Recorder};
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::{Outcome, Ticket};
use crate::gpu::pass::command::{CommandList, Step};
use crate::gpu::pass::delivery::Delivery;
use crate::gpu::pass::worker::Worker;

/// Past this weight of unfinished submissions, the caller waits for the GPU.
const IN_FLIGHT: u64 = 80 << 20;
const SUBMISSION_WEIGHT: u64 = 1 << 20;
const KEPT_SCRATCH_BYTES: u64 = 64 << 20;
/// The caller submits a list of up to this many commands itself, in about the time that waking the worker would add.
const FEW_COMMANDS: usize = 512;
/// About 4,000 draws.
pub(super) const WORKERS_SHARE: usize = 12_000;
/// A step costs as much as this many commands.
const STEP_COMMANDS: usize = 16;

/// How far all recorded work has come when a submitting call returns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Worker,
    Queue,
    /// The GPU has done it.
    Done,
}

/// The submissions that are not known to be finished.
#[derive(Default)]
pub(super) struct Flight {
    /// Started with the first list that is worth it.
    worker: Option<Worker>,
    /// With their weights, oldest first.
    unfinished: VecDeque<(Ticket, u64)>,
    /// Those whose faults the caller has not been told.
    untold: VecDeque<Ticket>,
    /// Whether one of those uses a texture that the application has too.
    pub is_shared: bool,
    /// Whether the worker has had any since the last wait. Whoever waits also frees what they held.
    is_workers: bool,
    /// Whether the worker gets each share at once. That splits a pass, which pays only in a program that has waited
    /// for a longer list.
    pub starts_early: bool,
}

impl Recorder {
    /// Submits the batch and starts the next.
    pub(in crate::gpu) fn submit(&mut self, reach: Reach) -> Result<()> {
        let outcome = self.submit_so_far(reach);
        self.ring.start_next_batch();
        self.list.start_next_batch();
        self.batch += 1;
        self.scratch.take_if(|(buffer, _)| buffer.size() > KEPT_SCRATCH_BYTES);
        outcome
    }

    /// For the middle of a long operation.
    #[inline]
    pub(in crate::gpu) fn submit_so_far_if_heavy(&mut self) -> Result<bool> {
        let heavy = self.weight + self.staging.bytes() > HEAVY || self.has_a_share_for_the_worker();
        if heavy {
            self.submit_so_far(Reach::Worker)?;
        }
        Ok(heavy)
    }

    /// Submits what is recorded, but stays in the batch: indices and ring spans remain valid.
    ///
    /// The fault that it returns may be that of an earlier submission.
    pub(in crate::gpu) fn submit_so_far(&mut self, reach: Reach) -> Result<()> {
        self.end_pass();
        let resolved = self.resolve_occlusion();
        self.requested_in_a_row = 0;
        let weight = std::mem::take(&mut self.weight) + self.staging.bytes() + self.ring.bytes() + SUBMISSION_WEIGHT;
        let sent = if self.list.steps.is_empty() { Ok(()) } else { self.send(reach, weight) };
        let told = self.take_faults(reach);
        let waited = if reach == Reach::Done { self.wait() } else { self.limit_flight() };
        sent.and(told).and(waited).and(resolved)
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

    fn send(&mut self, reach: Reach, weight: u64) -> Result<()> {
        let Self { device, list, ring, downloads, staging, flight, .. } = self;
        let ring_uploads =
            ring.take_unsent().map(|(to, offset, bytes)| Ok(Step::upload(staging.push(device, bytes)?, to, offset)));
        let ring_uploads: Result<Vec<_>> = ring_uploads.collect();
        let ticket = Ticket::default();
        let delivery = Delivery {
            device: device.clone(),
            scene_ends: self.scene_ends.clone(),
            chunks: staging.close(&ticket),
            downloads: downloads.drain(..).map(|download| download.request_after(&ticket)).collect(),
            is_shared: std::mem::take(&mut self.uses_shared_storage),
            is_awaited: reach == Reach::Done,
            ticket: ticket.clone(),
        };
        let awaits_compiler = std::mem::take(&mut self.awaits_compiler);
        match ring_uploads {
            Ok(uploads) => drop(list.steps.splice(..0, uploads)),
            Err(fault) => {
                list.clear_steps();
                ticket.settle(Outcome { submission: None, result: Err(fault.clone()) });
                return Err(fault);
            }
        }

        let is_behind = flight.untold.back().is_some_and(|last| last.outcome().is_none());
        let is_long = list.commands.len() + STEP_COMMANDS * list.steps.len() > FEW_COMMANDS;
        let delegates =
            self.has_worker && (is_behind || is_long || awaits_compiler || (delivery.is_awaited && flight.is_workers));
        if delegates && flight.worker.is_none() {
            flight.worker = Worker::start();
        }
        flight.is_shared |= delivery.is_shared;
        flight.is_workers |= delegates;
        flight.starts_early |= delegates && delivery.is_awaited && list.commands.len() > WORKERS_SHARE;
        match flight.worker.as_ref().filter(|_| delegates) {
            Some(worker) => worker.deliver(delivery, list),
            None => delivery.run(list, CommandList::clear_steps),
        }
        self.stats.submits += 1;
        flight.untold.push_back(ticket.clone());
        flight.unfinished.push_back((ticket, weight));
        Ok(())
    }

    /// The first fault of the submissions that have been made by now, or that `reach` waits for.
    fn take_faults(&mut self, reach: Reach) -> Result<()> {
        let untold = &mut self.flight.untold;
        if let Some(last) = untold.back().filter(|_| reach > Reach::Worker) {
            last.wait();
        }
        let mut result = Ok(());
        while let Some(outcome) = untold.front().and_then(Ticket::outcome) {
            result = result.and(outcome.result.clone());
            untold.pop_front();
        }
        self.flight.is_shared &= !untold.is_empty();
        result
    }

    fn limit_flight(&mut self) -> Result<()> {
        let unfinished = &mut self.flight.unfinished;
        while unfinished.len() > 1 && unfinished.iter().map(|(_, weight)| weight).sum::<u64>() > IN_FLIGHT {
            unfinished.pop_front().map_or(Ok(()), |(oldest, _)| oldest.wait_for_gpu(&self.device))?;
        }
        Ok(())
    }

    /// Has [`Reach::Done`] cover an empty submission that came after the last.
    pub(in crate::gpu) fn follow_with(&mut self, submission: wgpu::SubmissionIndex) {
        let weight = self.flight.unfinished.pop_back().map_or(0, |(_, weight)| weight);
        let ticket = Ticket::default();
        ticket.settle(Outcome { submission: Some(submission), result: Ok(()) });
        self.flight.unfinished.push_back((ticket, weight));
    }

    /// Waits for all that this recorder has submitted.
    fn wait(&mut self) -> Result<()> {
        self.flight.is_workers = false;
        let newest = self.flight.unfinished.drain(..).rfind(|(ticket, _)| ticket.wait().submission.is_some());
        newest.map_or(Ok(()), |(ticket, _)| ticket.wait_for_gpu(&self.device))
    }
}
