//! Prints the medians, and the ratios beside their targets, as Markdown tables.

use std::collections::BTreeSet;

use clap::ValueEnum;

use crate::peer::Peer::{self, Angle, Gles2, Llvmpipe, Webgl1, Wgpu, Zink};
use crate::runner::{Measured, Results};
use crate::worker::Sample;
use crate::workload::Workload::{self, *};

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
        let times = |time: fn(&Sample) -> f64| measured.samples.iter().map(time).collect();
        let mut values: Vec<f64> = match self {
            Self::Frame => times(|sample| sample.frame),
            Self::Thread => times(|sample| sample.thread),
            Self::Process => times(|sample| sample.process),
            Self::Memory => measured.peaks.clone(),
        };
        values.sort_by(f64::total_cmp);
        values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
    }

    fn of(self, results: &Results, workload: Workload, peer: Peer) -> Option<f64> {
        Some(self.median(results.get(&(workload, peer))?))
    }
}

/// What a figure of this library is divided by.
#[derive(Clone, Copy)]
enum Base {
    Peer(Peer),
    /// The fastest of the other GL implementations that ran.
    FastestGl,
    /// This library, on another workload.
    Workload(Workload),
}

/// The largest ratios to accept between the `Gles2` profile and a base.
const TARGETS: &[(Figure, &[Workload], Base, f64)] = &[
    (Figure::Frame, &[References, States], Base::FastestGl, 0.4),
    (Figure::Frame, &[References, States], Base::Peer(Wgpu), 1.15),
    (Figure::Frame, &[Fill], Base::Peer(Wgpu), 1.1),
    (Figure::Frame, &[Cold], Base::Peer(Wgpu), 0.8),
    (Figure::Frame, &[Cold, Stream, Materials, Paths, Start], Base::Peer(Angle), 1.0),
    (Figure::Thread, &[References], Base::Peer(Angle), 0.8),
    (Figure::Thread, &[States], Base::Peer(Wgpu), 1.15),
    (Figure::Frame, &[Compile], Base::Peer(Angle), 0.5),
    (Figure::Frame, &[Scale], Base::Workload(References), 11.0),
];
const MEMORY_TARGET: f64 = 1.0;
const WEBGL_TARGET: f64 = 1.1;

pub fn print(results: &Results) {
    for figure in [Figure::Frame, Figure::Thread, Figure::Process, Figure::Memory] {
        print_medians(results, figure);
    }
    println!("\n| figure | ratio | measured | at most | holds |\n|---|---|--:|--:|---|");
    let ratios = |peer, (figure, workloads, base, target): (Figure, &[Workload], Base, f64)| {
        for &workload in workloads {
            if let Some((name, ratio)) = ratio(results, figure, workload, peer, base) {
                let verdict = if ratio <= target { "yes" } else { "no" };
                let figure = figure.name();
                println!("| {figure}, {workload} | {peer} / {name} | {ratio:.2} | {target} | {verdict} |");
            }
        }
    };
    for &target in TARGETS {
        ratios(Gles2, target);
    }
    let all = Workload::value_variants();
    let memory = (Figure::Memory, all, Base::Peer(Angle), MEMORY_TARGET);
    let webgl = (Figure::Frame, all, Base::Peer(Gles2), WEBGL_TARGET);
    ratios(Gles2, memory);
    ratios(Webgl1, webgl);
}

/// The base's name and the ratio to it, if both sides ran.
fn ratio(results: &Results, figure: Figure, workload: Workload, peer: Peer, base: Base) -> Option<(String, f64)> {
    let of_peer = |peer: Peer| Some((peer.to_string(), figure.of(results, workload, peer)?));
    let (name, divisor) = match base {
        Base::Peer(other) => of_peer(other)?,
        Base::FastestGl => {
            [Angle, Zink, Llvmpipe].into_iter().filter_map(of_peer).min_by(|a, b| a.1.total_cmp(&b.1))?
        }
        Base::Workload(other) => (format!("{peer} on {other}"), figure.of(results, other, peer)?),
    };
    Some((name, figure.of(results, workload, peer)? / divisor))
}

fn print_medians(results: &Results, figure: Figure) {
    let (workloads, peers): (BTreeSet<_>, BTreeSet<_>) = results.keys().copied().unzip();
    let header: String = peers.iter().map(|peer| format!(" {peer} |")).collect();
    println!("\n| {}, {} |{header}", figure.name(), figure.unit());
    println!("|---|{}", "--:|".repeat(peers.len()));
    for workload in workloads {
        let cell = |&peer| match figure.of(results, workload, peer) {
            Some(value) => format!(" {value:.1} |"),
            None => " - |".to_owned(),
        };
        let cells: String = peers.iter().map(cell).collect();
        println!("| {workload} |{cells}");
    }
}
