//! Threads that compile pipelines ahead of the encoder: up to one for each core, each for as long as there is work.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, LazyLock, Mutex, MutexGuard, Weak};
use std::thread::JoinHandle;

use super::job::Job;
use super::rehearsal::Rehearsal;
use crate::gpu::pass::LatePipeline;
use crate::gpu::threads::{self, Busy, lock};

/// The most jobs that wait for one reason.
const QUEUE: usize = 1024;
static MOST_THREADS: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8)));

/// Why a pipeline is compiled, from the most urgent on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Draw,
    Warming,
    /// A program has been linked, and is likely to need it.
    Guess,
}

/// The cache and the batches own a job; one that they have dropped is skipped.
type Order = (Weak<Job>, Option<Rehearsal>);

#[derive(Default)]
struct Queues {
    /// By reason.
    waiting: [VecDeque<Order>; 3],
    /// The jobs for warming that wait or run.
    warming: usize,
    threads: usize,
}

#[derive(Default)]
struct Shared {
    queues: Mutex<Queues>,
    warmed: Condvar,
}

#[derive(Default)]
pub(super) struct Compilers {
    shared: Arc<Shared>,
    threads: Vec<JoinHandle<()>>,
}

impl Shared {
    fn work(&self) {
        while let Some((reason, (job, rehearsal))) = self.next() {
            if let Some(job) = job.upgrade().filter(|_| !threads::is_process_ending())
                && let Ok(pipeline) = job.get()
                && let Some(rehearsal) = rehearsal
            {
                // A fault has been logged, and costs no more than a slow first draw.
                let _ = job.device.contain(|| rehearsal.draw(&job, pipeline));
            }
            if reason == Reason::Warming {
                lock(&self.queues).warming -= 1;
                self.warmed.notify_all();
            }
        }
    }

    /// With `None`, the thread no longer counts.
    fn next(&self) -> Option<(Reason, Order)> {
        let mut queues = lock(&self.queues);
        let mut reasons = [Reason::Draw, Reason::Warming, Reason::Guess].into_iter();
        let next = reasons.find_map(|reason| Some((reason, queues.waiting[reason as usize].pop_front()?)));
        queues.threads -= usize::from(next.is_none());
        next
    }

    fn with_warming_below(&self, count: usize) -> MutexGuard<'_, Queues> {
        let waited = self.warmed.wait_while(lock(&self.queues), |queues| queues.warming >= count);
        waited.unwrap_or_else(std::sync::PoisonError::into_inner)
    }
}

impl Compilers {
    /// Returns whether a thread will get to it. If not, it is left to the encoder. Only warming waits for room.
    pub fn send(&mut self, reason: Reason, job: &Arc<Job>, rehearsal: Option<Rehearsal>) -> bool {
        let warms = reason == Reason::Warming;
        let mut queues = self.shared.with_warming_below(if warms { QUEUE } else { usize::MAX });
        if queues.threads < *MOST_THREADS {
            let shared = Arc::clone(&self.shared);
            let busy = Busy::new();
            let started = threads::spawn("stencil-gl compiler", move || {
                shared.work();
                drop(busy);
            });
            queues.threads += usize::from(started.is_some());
            self.threads.retain(|thread| !thread.is_finished());
            self.threads.extend(started);
        }
        let taken = queues.threads > 0 && queues.waiting[reason as usize].len() < QUEUE;
        if taken {
            queues.waiting[reason as usize].push_back((Arc::downgrade(job), rehearsal));
            queues.warming += usize::from(warms);
        }
        taken
    }

    pub fn wait_for_warming(&self) {
        drop(self.shared.with_warming_below(1));
    }
}

impl Drop for Compilers {
    /// No thread may be inside the driver when the process ends.
    fn drop(&mut self) {
        lock(&self.shared.queues).waiting = Default::default();
        for thread in self.threads.drain(..) {
            let _ = thread.join();
        }
    }
}
