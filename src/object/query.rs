//! Query objects.

use crate::gpu::{Gpu, Occlusion, Timer};
use crate::state::{Api, Extension, Result, parse_among};

gl_enum! {
    QueryTarget {
        TimeElapsed = TIME_ELAPSED_EXT,
        Timestamp = TIMESTAMP_EXT,
        AnySamples = ANY_SAMPLES_PASSED,
        AnySamplesConservative = ANY_SAMPLES_PASSED_CONSERVATIVE,
        PrimitivesWritten = TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
    }
}

/// What a context measures with at most one query at a time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measured {
    Time,
    Samples,
    Primitives,
}

impl QueryTarget {
    /// `TIMESTAMP_EXT` is among them only `with_timestamp`.
    pub fn parse(target: u32, api: Api, with_timestamp: bool) -> Result<Self> {
        parse_among("target", target, |target| match target {
            Self::Timestamp if !with_timestamp => false,
            Self::TimeElapsed | Self::Timestamp => !api.is_es3() || api.has(Extension::TimerQuery),
            _ => api.is_es3(),
        })
    }

    pub fn measured(self) -> Measured {
        match self {
            Self::TimeElapsed | Self::Timestamp => Measured::Time,
            Self::AnySamples | Self::AnySamplesConservative => Measured::Samples,
            Self::PrimitivesWritten => Measured::Primitives,
        }
    }
}

#[derive(Default)]
pub(crate) struct QueryObject {
    /// Fixed by its first use.
    target: Option<QueryTarget>,
    timer: Option<Timer>,
    /// Once it has ended. Until then its context's draws have it.
    occlusion: Option<Occlusion>,
    primitives: u64,
    result: Option<u64>,
    /// The last task in which it was found unfinished. In WebGL it stays so until the next.
    unfinished_in: u64,
}

impl QueryObject {
    pub fn target(&self) -> Option<QueryTarget> {
        self.target
    }

    /// Returns what draws must count for, if it is an occlusion query.
    pub fn begin(&mut self, gpu: &mut Gpu, target: QueryTarget) -> Result<Option<Occlusion>> {
        ensure!(self.target.is_none_or(|first| first == target), INVALID_OPERATION, "the query has another target");
        let occlusion = (target.measured() == Measured::Samples).then(|| gpu.recorder.new_occlusion()).transpose()?;
        if target.measured() == Measured::Time {
            let timer = match &mut self.timer {
                Some(timer) => timer,
                empty => empty.insert(Timer::new(gpu)?),
            };
            timer.start(gpu)?;
        }
        *self = Self { target: Some(target), timer: self.timer.take(), ..Self::default() };
        Ok(occlusion)
    }

    pub fn count_primitives(&mut self, primitives: u64) {
        self.primitives += primitives;
    }

    /// For a query that has begun. `task` is the number of the context's present task.
    pub fn end(&mut self, gpu: &mut Gpu, task: u64, occlusion: Option<Occlusion>) -> Result<()> {
        self.unfinished_in = task;
        self.occlusion = occlusion;
        Ok(self.timer.as_mut().map_or(Ok(()), |timer| timer.stop(gpu))?)
    }

    /// Nanoseconds, primitives, or whether any sample passed; if it is available or the caller will `wait`.
    pub fn result(&mut self, gpu: &mut Gpu, api: Api, task: u64, wait: bool) -> Result<Option<u64>> {
        let held_back = api.webgl && self.unfinished_in == task;
        if self.result.is_none() && !held_back {
            self.unfinished_in = task;
            self.result = self.take_result(gpu, wait)?;
        }
        Ok(self.result)
    }

    fn take_result(&mut self, gpu: &mut Gpu, wait: bool) -> Result<Option<u64>> {
        if let Some(occlusion) = &mut self.occlusion {
            if !occlusion.is_submitted() {
                gpu.flush()?;
            }
            return Ok(occlusion.result(gpu.device(), wait)?.map(u64::from));
        }
        let Some(timer) = &mut self.timer else { return Ok(Some(self.primitives)) };
        Ok(timer.take_result(gpu, wait)?.map(|[start, end]| match self.target {
            Some(QueryTarget::Timestamp) => end,
            _ => end.saturating_sub(start),
        }))
    }
}
