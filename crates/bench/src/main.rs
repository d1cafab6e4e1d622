//! Runs the same frames on this library and on its peers, in turns, and prints medians and ratios.
//!
//! Start it with `scripts/bench`, which installs the peers and sets the environment. Each peer draws
//! in a process of its own, so that drivers cannot disturb each other and peak memory is one peer's.

mod by_hand;
mod egl;
mod gl;
mod peer;
mod report;
mod runner;
mod scene;
mod worker;
mod workload;

use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use peer::Peer;
use workload::Workload;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Compares stencil-gl with ANGLE, Zink, llvmpipe and hand-written wgpu.
#[derive(Parser)]
#[command(bin_name = "scripts/bench")]
struct Arguments {
    /// Run only these workloads
    #[arg(short, long, value_delimiter = ',')]
    workloads: Vec<Workload>,
    /// Run only these peers
    #[arg(short, long, value_delimiter = ',')]
    peers: Vec<Peer>,
    /// Frames to measure, in place of each workload's own number
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(1..))]
    samples: Option<u32>,
    /// Draw one workload on one peer in this process, a frame for each line of input (for profilers)
    #[arg(long, requires_all = ["workloads", "peers"])]
    worker: bool,
}

fn chosen_or_all<T: ValueEnum>(chosen: &[T]) -> &[T] {
    if chosen.is_empty() { T::value_variants() } else { chosen }
}

fn run(arguments: &Arguments) -> Result<()> {
    if arguments.worker {
        return worker::serve(arguments.peers[0], arguments.workloads[0]);
    }
    let peers = runner::available(chosen_or_all(&arguments.peers))?;
    let mut results = runner::Results::new();
    let mut differences = Vec::new();
    for workloads in workload::in_groups(chosen_or_all(&arguments.workloads)) {
        let measured = runner::measure(&workloads, &peers, arguments.samples)?;
        differences.extend(runner::differences(&measured));
        results.extend(measured);
    }
    report::print(&results);
    if differences.is_empty() {
        println!("\nAll peers drew the same pixels.");
        Ok(())
    } else {
        Err(differences.join("\n").into())
    }
}

fn main() -> ExitCode {
    env_logger::init();
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
