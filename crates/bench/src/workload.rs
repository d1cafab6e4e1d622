//! The workloads, and how often and in what kind of process each is measured.

use std::fmt;

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Workload {
    /// 10,000 small quads; one stencil state, 7 references
    References,
    /// 100,000 of those quads
    Scale,
    /// 10,000 small quads that cycle through 64 stencil states
    States,
    /// 100 full-screen quads
    Fill,
    /// 128 quads, each with a stencil state never seen before
    Cold,
    /// 2,000 draws, each after a bufferSubData to the buffer that the last one used
    Stream,
    /// 5,000 draws over 8 programs, 32 textures and 256 bytes of uniforms
    Materials,
    /// femtovg filling and stroking 1,000 concave paths
    Paths,
    /// From no context to the first pixel, with 20 shaders
    Start,
    /// Compiling and linking those 20 shaders
    Compile,
}

impl Workload {
    /// Whether only a first frame counts, so that every sample needs a new process.
    pub fn happens_once(self) -> bool {
        matches!(self, Self::Cold | Self::Start | Self::Compile)
    }

    /// How far a channel may differ between peers: GLSL does not fix how a division or `pow` rounds.
    pub fn tolerance(self) -> u8 {
        match self {
            Self::Start => 2,
            Self::Paths => 1,
            _ => 0,
        }
    }

    pub fn samples(self) -> u32 {
        match self {
            Self::Cold | Self::Scale => 5,
            Self::Start => 7,
            Self::Paths | Self::Materials | Self::Compile => 15,
            _ => 21,
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

/// Groups the workloads whose frames take turns: those that are to be compared with each other.
pub fn in_groups(workloads: &[Workload]) -> Vec<Vec<Workload>> {
    let mut sorted = workloads.to_vec();
    sorted.sort();
    sorted.dedup();
    sorted.chunk_by(|&a, &b| (a, b) == (Workload::References, Workload::Scale)).map(<[_]>::to_vec).collect()
}
