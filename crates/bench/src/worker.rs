//! The process in which one peer does one job, and both ends of the talk with it.
//!
//! The worker prints its renderer's name when it is set up. For each line of input it draws a frame
//! and prints the times. At the end of input it prints its peak memory, then the last frame's bytes.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use cpu_time::{ProcessTime, ThreadTime};

use crate::Result;
use crate::job::Job;
use crate::peer::Peer;
use crate::workload::Workload;

/// Frames drawn before a steady workload is measured: they compile pipelines and grow buffers.
const WARM_UP_FRAMES: usize = 2;

/// Keeps glibc from giving freed memory back to the system. 32 MiB is the largest threshold that it takes.
pub const KEEP_THE_HEAP: [(&str, &str); 3] = [
    ("MALLOC_TRIM_THRESHOLD_", "4294967296"),
    ("MALLOC_TOP_PAD_", "268435456"),
    ("MALLOC_MMAP_THRESHOLD_", "33554432"),
];

/// What a worker is to measure, which decides how its allocator is set.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// The heap is kept: else a frame's time is mostly that of faulting a trimmed heap in again.
    Time,
    /// The allocator is as a program finds it: a kept heap would count memory that was freed.
    Memory,
}

/// One frame's times, in milliseconds.
#[derive(Clone, Copy)]
pub struct Sample {
    pub frame: f64,
    pub thread: f64,
    pub process: f64,
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

fn timed(work: impl FnOnce() -> Result<()>) -> Result<Sample> {
    let (process, thread, frame) = (ProcessTime::now(), ThreadTime::now(), Instant::now());
    work()?;
    let [frame, thread, process] =
        [frame.elapsed(), thread.elapsed(), process.elapsed()].map(|time| time.as_secs_f64() * 1000.0);
    Ok(Sample { frame, thread, process })
}

/// The most memory that this process has had resident, in MiB.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    let kibibytes: f64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes / 1024.0)
}

pub fn serve(peer: Peer, job: Job) -> Result<()> {
    let mut pixels = vec![1; job.picture_bytes()];
    let mut prepared = None;
    let mut renderer = String::new();
    if !matches!(job, Job::Workload(Workload::Start)) {
        let frame = prepared.insert(job.prepare(peer)?);
        renderer = frame.renderer();
        if !job.happens_once() {
            (0..WARM_UP_FRAMES).try_for_each(|_| frame.draw(&mut pixels))?;
        }
    }
    let mut output = std::io::stdout().lock();
    writeln!(output, "{renderer}")?;
    for request in std::io::stdin().lines() {
        request?;
        let times = timed(|| match &mut prepared {
            Some(frame) => frame.draw(&mut pixels),
            None => prepared.insert(job.prepare(peer)?).draw(&mut pixels),
        })?;
        writeln!(output, "{} {} {}", times.frame, times.thread, times.process)?;
    }
    writeln!(output, "{}", peak_memory().unwrap_or(f64::NAN))?;
    output.write_all(&pixels)?;
    Ok(output.flush()?)
}

/// The command that starts a worker, in the environment that it must have from its start.
pub fn command(peer: Peer, job: Job, purpose: Purpose) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("--serve").arg(format!("--peers={peer}")).args(job.arguments());
    command.envs(peer.environment().iter().copied());
    for (name, value) in KEEP_THE_HEAP {
        match purpose {
            Purpose::Time => command.env(name, value),
            Purpose::Memory => command.env_remove(name),
        };
    }
    Ok(command)
}

/// A running worker, seen from the process that started it.
pub struct Worker {
    child: Child,
    output: BufReader<ChildStdout>,
    name: String,
    picture_bytes: usize,
    pub renderer: String,
}

impl Worker {
    /// Returns when the worker is set up and idle.
    pub fn start(peer: Peer, job: Job, purpose: Purpose) -> Result<Self> {
        let mut child = command(peer, job, purpose)?.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut worker = Self {
            output: BufReader::new(child.stdout.take().ok_or("no pipe")?),
            child,
            name: format!("{job} on {peer}"),
            picture_bytes: job.picture_bytes(),
            renderer: String::new(),
        };
        worker.renderer = worker.line()?;
        Ok(worker)
    }

    fn line(&mut self) -> Result<String> {
        let mut line = String::new();
        if self.output.read_line(&mut line)? == 0 {
            return Err(format!("{} failed ({})", self.name, self.child.wait()?).into());
        }
        Ok(line.trim_end().to_owned())
    }

    pub fn frame(&mut self) -> Result<Sample> {
        writeln!(self.child.stdin.as_ref().ok_or("no pipe")?)?;
        let line = self.line()?;
        let mut times = line.split(' ');
        let mut next = || -> Result<f64> { Ok(times.next().ok_or("a time is missing")?.parse()?) };
        Ok(Sample { frame: next()?, thread: next()?, process: next()? })
    }

    /// Ends the worker, and returns its peak memory in MiB and its last picture.
    pub fn finish(mut self) -> Result<(f64, Vec<u8>)> {
        drop(self.child.stdin.take());
        let peak_memory = self.line()?.parse()?;
        let mut pixels = Vec::new();
        self.output.read_to_end(&mut pixels)?;
        let status = self.child.wait()?;
        if pixels.len() != self.picture_bytes {
            return Err(format!("{} gave no whole picture ({status})", self.name).into());
        }
        Ok((peak_memory, pixels))
    }
}
