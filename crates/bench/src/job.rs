//! What one worker draws: a workload, or an ordinary program at one of its sizes.

use std::fmt;

use crate::Result;
use crate::ordinary::{self, Case, Size};
use crate::peer::Peer;
use crate::scene::{self, Frame};
use crate::workload::Workload;

#[derive(Clone, Copy)]
pub enum Job {
    Workload(Workload),
    Case(&'static Case, Size),
}

impl Job {
    pub fn prepare(self, peer: Peer) -> Result<Box<dyn Frame>> {
        match self {
            Self::Workload(workload) => peer.prepare(workload),
            Self::Case(case, size) => case.prepare(peer.open(case.needs(size))?, size),
        }
    }

    /// How a worker's command line names the job.
    pub fn arguments(self) -> Vec<String> {
        match self {
            Self::Workload(workload) => vec![format!("--workloads={workload}")],
            Self::Case(case, size) => vec![format!("--cases={}", case.name()), format!("--size={size}")],
        }
    }

    pub fn happens_once(self) -> bool {
        match self {
            Self::Workload(workload) => workload.happens_once(),
            Self::Case(case, _) => case.happens_once(),
        }
    }

    /// How far a channel may differ between peers.
    pub fn tolerance(self) -> u8 {
        match self {
            Self::Workload(workload) => workload.tolerance(),
            Self::Case(case, _) => case.tolerance(),
        }
    }

    pub fn picture_side(self) -> u32 {
        match self {
            Self::Workload(_) => scene::SIZE,
            Self::Case(..) => ordinary::SIDE,
        }
    }

    pub fn picture_bytes(self) -> usize {
        self.picture_side().pow(2) as usize * 4
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Workload(workload) => write!(f, "{workload}"),
            Self::Case(case, size) => write!(f, "{}-{size}", case.name()),
        }
    }
}
