//! Query objects.

use crate::gpu::{Gpu, Timer};
use crate::state::{Api, Result};

gl_enum! {
    QueryTarget {
        TimeElapsed = TIME_ELAPSED_EXT,
        Timestamp = TIMESTAMP_EXT,
    }
}

#[derive(Default)]
pub(crate) struct QueryObject {
    /// Fixed by its first use.
    target: Option<QueryTarget>,
    timer: Option<Timer>,
    result: Option<u64>,
    /// The last task in which it was found unfinished. In WebGL it stays so until the next.
    unfinished_in: u64,
}

impl QueryObject {
    pub fn was_used(&self) -> bool {
        self.target.is_some()
    }

    pub fn begin(&mut self, gpu: &mut Gpu, target: QueryTarget) -> Result<()> {
        ensure!(self.target.is_none_or(|first| first == target), INVALID_OPERATION, "the query has another target");
        let timer = match &mut self.timer {
            Some(timer) => timer,
            empty => empty.insert(Timer::new(gpu)?),
        };
        timer.start(gpu)?;
        self.target = Some(target);
        self.result = None;
        Ok(())
    }

    /// For a query that has begun. `task` is the number of the context's present task.
    pub fn end(&mut self, gpu: &mut Gpu, task: u64) -> Result<()> {
        self.unfinished_in = task;
        Ok(self.timer.as_mut().expect("the query has begun").stop(gpu)?)
    }

    /// In nanoseconds, if it is available or the caller will `wait`.
    pub fn result(&mut self, gpu: &mut Gpu, api: Api, task: u64, wait: bool) -> Result<Option<u64>> {
        let timer = self.timer.as_mut().ok_or_else(|| error!(INVALID_OPERATION, "the query has never been used"))?;
        let held_back = api.webgl && self.unfinished_in == task;
        if self.result.is_none() && !held_back {
            self.unfinished_in = task;
            self.result = timer.take_result(gpu, wait)?.map(|[start, end]| match self.target {
                Some(QueryTarget::Timestamp) => end,
                _ => end.saturating_sub(start),
            });
        }
        Ok(self.result)
    }
}
