//! Runs the same frames on this library and on its peers, in turns, and prints medians and ratios.
//!
//! Start it with `scripts/bench`, which installs the peers and sets the environment. Each peer draws
//! in a process of its own, so that drivers cannot disturb each other and peak memory is one peer's.

mod by_hand;
mod case_report;
mod chart;
mod egl;
mod gl;
mod glmark2;
mod job;
mod ordinary;
mod peer;
mod pictures;
mod report;
mod runner;
mod scene;
mod worker;
mod workload;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use chart::Dot;
use job::Job;
use ordinary::{Case, Size};
use peer::Peer;
use worker::Purpose;
use workload::Workload;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Compares stencil-gl with ANGLE, Zink, llvmpipe and hand-written wgpu.
///
/// With neither --workloads nor --cases, it runs all of both.
#[derive(Parser)]
#[command(bin_name = "scripts/bench")]
struct Arguments {
    /// Run these workloads
    #[arg(short, long, value_delimiter = ',')]
    workloads: Vec<Workload>,
    /// Run these ordinary programs, each given by its name or by a part of it; with no value, all
    #[arg(short, long, value_delimiter = ',', num_args = 0..)]
    cases: Option<Vec<String>>,
    /// Run the ordinary programs at this size only
    #[arg(long)]
    size: Option<Size>,
    /// Run only these peers [default: all for the workloads, gles2 and angle for the ordinary programs]
    #[arg(short, long, value_delimiter = ',')]
    peers: Vec<Peer>,
    /// Frames to measure, in place of each workload's or program's own number
    #[arg(short, long, value_parser = clap::value_parser!(u32).range(1..))]
    samples: Option<u32>,
    /// Draw the ratios to ANGLE into this SVG file
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Run glmark2-es2 off screen instead, on the shared libraries; --samples is the number of runs [default: 3]
    #[arg(long, conflicts_with_all = ["workloads", "cases", "chart"])]
    glmark2: bool,
    /// List the ordinary programs
    #[arg(long)]
    list: bool,
    /// Save every last picture to target/release/pictures, not only those that differ
    #[arg(long)]
    pictures: bool,
    /// Draw one workload or ordinary program on one peer, a frame for each line of input (for profilers)
    #[arg(long, requires = "peers")]
    worker: bool,
    /// Be the worker, whose environment is set
    #[arg(long, hide = true, requires = "peers")]
    serve: bool,
}

impl Arguments {
    fn workloads(&self) -> &[Workload] {
        if self.workloads.is_empty() && self.cases.is_none() { Workload::value_variants() } else { &self.workloads }
    }

    fn cases(&self) -> Result<Vec<&'static Case>> {
        match &self.cases {
            None if !self.workloads.is_empty() => Ok(Vec::new()),
            patterns => ordinary::select(patterns.as_deref().unwrap_or_default()),
        }
    }

    fn workload_peers(&self) -> Vec<Peer> {
        let is_wanted = |peer: &Peer| self.peers.is_empty() || self.peers.contains(peer);
        Peer::value_variants().iter().copied().filter(is_wanted).collect()
    }

    fn case_peers(&self) -> Vec<Peer> {
        if self.peers.is_empty() {
            return vec![Peer::Gles2, Peer::Angle];
        }
        self.workload_peers().into_iter().filter(|peer| peer.is_gles()).collect()
    }

    fn only_job(&self) -> Result<Job> {
        match (self.workloads(), self.cases()?.as_slice()) {
            (&[workload], []) => Ok(Job::Workload(workload)),
            ([], &[case]) => Ok(Job::Case(case, self.size.unwrap_or(Size::Large))),
            _ => Err("--worker takes one workload or one ordinary program; --list gives their whole names".into()),
        }
    }
}

/// Returns what was wrong with the pictures.
fn run_workloads(arguments: &Arguments, peers: &[Peer], dots: &mut Vec<Dot>) -> Result<Vec<String>> {
    let mut results = runner::Results::new();
    for workloads in workload::in_groups(arguments.workloads()) {
        results.extend(runner::measure(&workloads, peers, arguments.samples)?);
    }
    report::print(&results);
    dots.extend(report::dots(&results));
    runner::check_pictures(&results, Job::Workload, arguments.pictures)
}

/// Returns what went wrong; a case that fails does not stop the others.
fn run_cases(
    arguments: &Arguments,
    cases: &[&'static Case],
    peers: &[Peer],
    dots: &mut Vec<Dot>,
) -> Result<Vec<String>> {
    let sizes = arguments.size.as_ref().map_or(Size::value_variants(), std::slice::from_ref);
    let mut results = Vec::new();
    let mut faults = Vec::new();
    for &case in cases {
        match runner::measure_case(case, sizes, peers, arguments.samples) {
            Ok(measured) => {
                faults.extend(runner::check_pictures(&measured, |size| Job::Case(case, size), arguments.pictures)?);
                results.push((case, measured));
            }
            Err(error) => faults.push(error.to_string()),
        }
    }
    case_report::print(&results, peers);
    dots.extend(case_report::dots(&results));
    Ok(faults)
}

fn compare(arguments: &Arguments) -> Result<()> {
    let cases = arguments.cases()?;
    let has_workloads = !arguments.workloads().is_empty();
    let mut case_peers = arguments.case_peers();
    let has_cases = !cases.is_empty() && case_peers.contains(&Peer::Gles2);
    if arguments.cases.is_some() && !has_cases {
        return Err("the ordinary programs compare gles2 with other peers: add it to --peers".into());
    }
    let peers = runner::available(&if has_workloads { arguments.workload_peers() } else { case_peers.clone() })?;
    case_peers.retain(|peer| peers.contains(peer));
    let mut faults = Vec::new();
    let mut dots = Vec::new();
    if has_workloads {
        faults.extend(run_workloads(arguments, &peers, &mut dots)?);
    }
    if has_cases {
        faults.extend(run_cases(arguments, &cases, &case_peers, &mut dots)?);
    }
    if let Some(file) = &arguments.chart {
        chart::save(file, &dots)?;
    }
    if !faults.is_empty() {
        return Err(faults.join("\n").into());
    }
    println!("\nAll peers drew the same pixels.");
    Ok(())
}

fn run(arguments: &Arguments) -> Result<()> {
    if arguments.list {
        arguments.cases()?.iter().for_each(|case| println!("{case}"));
        Ok(())
    } else if arguments.glmark2 {
        glmark2::compare(&arguments.case_peers(), arguments.samples.unwrap_or(3))
    } else if arguments.serve {
        worker::serve(arguments.peers[0], arguments.only_job()?)
    } else if arguments.worker {
        let status = worker::command(arguments.peers[0], arguments.only_job()?, Purpose::Time)?.status()?;
        if status.success() { Ok(()) } else { Err(format!("the worker failed ({status})").into()) }
    } else {
        compare(arguments)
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
