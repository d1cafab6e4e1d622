//! Prints the medians and ratios of the workloads as Markdown tables.

use std::collections::BTreeSet;

use crate::case_report::FLOOR;
use crate::chart::Dot;
use crate::peer::Peer;
use crate::runner::{Measured, Results};
use crate::worker::median;
use crate::workload::Workload;

#[derive(Clone, Copy)]
enum Figure {
    Frame,
    Thread,
    Process,
    Memory,
}

impl Figure {
    fn name(self) -> &'static str {
        match self {
            Self::Frame => "frame",
            Self::Thread => "calling thread",
            Self::Process => "all threads",
            Self::Memory => "peak memory",
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::Frame => "ms",
            Self::Thread | Self::Process => "CPU ms",
            Self::Memory => "MiB",
        }
    }

    fn median(self, measured: &Measured) -> f64 {
        let samples = measured.samples.iter();
        match self {
            Self::Frame => median(samples.map(|sample| sample.frame)),
            Self::Thread => median(samples.map(|sample| sample.thread)),
            Self::Process => median(samples.map(|sample| sample.process)),
            Self::Memory => measured.peak,
        }
    }

    fn of(self, results: &Results, workload: Workload, peer: Peer) -> Option<f64> {
        Some(self.median(results.get(&(workload, peer))?))
    }
}

/// A table for each figure. Beside another peer's median stands the `Gles2` profile's ratio to it.
pub fn print(results: &Results) {
    for figure in [Figure::Frame, Figure::Thread, Figure::Process, Figure::Memory] {
        print_table(results, figure);
    }
    println!("\nIn brackets: gles2 divided by that peer.");
}

/// The ratios to ANGLE of each workload.
pub fn dots(results: &Results) -> Vec<Dot> {
    let dot = |&(workload, _): &(Workload, Peer)| {
        let time = |figure: Figure, peer| Some(figure.of(results, workload, peer)?.max(FLOOR));
        let ratio = |figure| Some(time(figure, Peer::Gles2)? / time(figure, Peer::Angle)?);
        Some((workload.to_string(), [ratio(Figure::Thread)?, ratio(Figure::Process)?]))
    };
    results.keys().filter(|(_, peer)| *peer == Peer::Angle).filter_map(dot).collect()
}

fn print_table(results: &Results, figure: Figure) {
    let (workloads, peers): (BTreeSet<_>, BTreeSet<_>) = results.keys().copied().unzip();
    let header: String = peers.iter().map(|peer| format!(" {peer} |")).collect();
    println!("\n| {}, {} |{header}", figure.name(), figure.unit());
    println!("|---|{}", "--:|".repeat(peers.len()));
    for workload in workloads {
        let ours = figure.of(results, workload, Peer::Gles2);
        let cell = |&peer| match (figure.of(results, workload, peer), ours) {
            (Some(value), Some(ours)) if peer != Peer::Gles2 => format!(" {value:.1} ({:.2}) |", ours / value),
            (Some(value), _) => format!(" {value:.1} |"),
            (None, _) => " - |".to_owned(),
        };
        let cells: String = peers.iter().map(cell).collect();
        println!("| {workload} |{cells}");
    }
}
