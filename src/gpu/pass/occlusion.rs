//! Whether any sample of some draws passed. GL's query spans passes and submissions, and wgpu's do not, so each
//! unbroken run of its draws gets a slot of the submission's query set.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use wgpu::BufferUsages;

use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::Download;
use crate::state::unique_id;

const LABEL: &str = "GL occlusion query";
/// A batch is heavy when it has used half of them.
pub(super) const SLOTS: u32 = 2048;

/// The results of one submission.
#[derive(Default)]
pub(super) struct Results {
    /// Set when the submission is made; `None` if it could not be recorded.
    pub download: OnceLock<Option<Download>>,
    passed: Mutex<Option<Vec<bool>>>,
}

impl Results {
    fn is_ready(&self, device: &Device) -> bool {
        self.download.get().is_some_and(|download| download.iter().all(|download| download.is_ready(device)))
    }

    /// Waits for a submission that has been made.
    fn any_passed(&self, device: &Device, slots: Range<u32>) -> Result<bool> {
        let Some(Some(download)) = self.download.get() else { return Ok(false) };
        let mut passed = self.passed.lock().unwrap_or_else(PoisonError::into_inner);
        let passed = match &mut *passed {
            Some(passed) => passed,
            empty => {
                empty.insert(download.read(device, |bytes| bytes.chunks(8).map(|count| count != [0; 8]).collect())?)
            }
        };
        Ok(passed[slots.start as usize..slots.end as usize].contains(&true))
    }
}

/// The query set, and how far the submission that is being recorded has used it.
pub(super) struct Slots {
    pub set: wgpu::QuerySet,
    pub resolved: wgpu::Buffer,
    pub used: u32,
    pub results: Arc<Results>,
}

impl Slots {
    pub fn new(device: &Device) -> Result<Self> {
        let descriptor = wgpu::QuerySetDescriptor { label: Some(LABEL), ty: wgpu::QueryType::Occlusion, count: SLOTS };
        let usage = BufferUsages::QUERY_RESOLVE | BufferUsages::COPY_SRC;
        Ok(Self {
            set: device.guard(|device| device.create_query_set(&descriptor))?,
            resolved: device.create_buffer(LABEL, 8 * u64::from(SLOTS), usage)?,
            used: 0,
            results: Arc::default(),
        })
    }

    pub fn take_for(&mut self, occlusion: &mut Occlusion) -> u32 {
        let slot = self.used;
        self.used += 1;
        match occlusion.runs.back_mut() {
            Some((results, slots)) if Arc::ptr_eq(results, &self.results) && slots.end == slot => slots.end += 1,
            _ => occlusion.runs.push_back((Arc::clone(&self.results), slot..slot + 1)),
        }
        slot
    }
}

/// One GL query.
pub(crate) struct Occlusion {
    pub(super) id: u64,
    /// Those whose results have not been taken in, oldest first.
    runs: VecDeque<(Arc<Results>, Range<u32>)>,
    passed: bool,
}

impl Occlusion {
    pub(super) fn new() -> Self {
        Self { id: unique_id(), runs: VecDeque::new(), passed: false }
    }

    pub fn is_submitted(&self) -> bool {
        self.runs.back().is_none_or(|(results, _)| results.download.get().is_some())
    }

    /// `None` until the GPU has done every draw. With `wait`, they must have been submitted.
    pub fn result(&mut self, device: &Device, wait: bool) -> Result<Option<bool>> {
        while let Some((results, slots)) = self.runs.front().filter(|(results, _)| wait || results.is_ready(device)) {
            self.passed |= results.any_passed(device, slots.clone())?;
            self.runs.pop_front();
        }
        Ok(self.runs.is_empty().then_some(self.passed))
    }

    /// Keeps a query that never ends from growing without bound.
    #[inline]
    pub(in crate::gpu) fn trim(&mut self, device: &Device) -> Result<()> {
        if self.runs.len() > SLOTS as usize {
            self.result(device, false)?;
        }
        Ok(())
    }
}
