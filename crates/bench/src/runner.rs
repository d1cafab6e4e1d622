//! Gives the peers their turns, one frame each, so that a slow moment of the machine hits all alike.

use std::collections::BTreeMap;

use crate::job::Job;
use crate::ordinary::{Case, Size};
use crate::peer::Peer;
use crate::worker::{Purpose, Sample, Worker};
use crate::workload::Workload;
use crate::{Result, pictures};

/// How many frames of a steady workload the process that measures memory draws, after it has warmed up.
const MEMORY_FRAMES: u32 = 3;
const CASE_SAMPLES: u32 = 5;

#[derive(Default)]
pub struct Measured {
    pub samples: Vec<Sample>,
    /// In MiB. Only workloads have it.
    pub peak: f64,
    pixels: Vec<u8>,
}

pub type Results = BTreeMap<(Workload, Peer), Measured>;
pub type CaseResults = BTreeMap<(Size, Peer), Measured>;

/// Prints each peer's renderer, or that it is missing, and returns those that are there.
pub fn available(peers: &[Peer]) -> Result<Vec<Peer>> {
    let mut found = Vec::new();
    for &peer in peers {
        match Worker::start(peer, Job::Workload(Workload::Cold), Purpose::Time) {
            Ok(worker) => {
                println!("- {peer}: {}", worker.renderer);
                worker.finish()?;
                found.push(peer);
            }
            Err(error) if matches!(peer, Peer::Gles2 | Peer::Webgl1) => return Err(error),
            Err(_) => println!("- {peer}: MISSING, it could not be opened"),
        }
    }
    Ok(found)
}

/// Times each job on its peer for its number of frames.
fn take_turns(entries: &[(Job, Peer, u32)]) -> Result<Vec<Measured>> {
    let mut all: Vec<(Measured, Option<Worker>)> = entries.iter().map(|_| Default::default()).collect();
    let rounds = entries.iter().map(|&(.., frames)| frames).max().unwrap_or(0);
    for round in 1..=rounds {
        for (&(job, peer, frames), (measured, idle)) in entries.iter().zip(&mut all) {
            if round > frames {
                continue;
            }
            let mut worker = match idle.take() {
                Some(worker) => worker,
                None => Worker::start(peer, job, Purpose::Time)?,
            };
            measured.samples.push(worker.frame()?);
            if job.happens_once() || round == frames {
                (_, measured.pixels) = worker.finish()?;
            } else {
                *idle = Some(worker);
            }
        }
    }
    Ok(all.into_iter().map(|(measured, _)| measured).collect())
}

fn peak_memory(job: Job, peer: Peer) -> Result<f64> {
    let mut worker = Worker::start(peer, job, Purpose::Memory)?;
    let frames = if job.happens_once() { 1 } else { MEMORY_FRAMES };
    for _ in 0..frames {
        worker.frame()?;
    }
    let (peak, _) = worker.finish()?;
    Ok(peak)
}

pub fn measure(workloads: &[Workload], peers: &[Peer], samples: Option<u32>) -> Result<Results> {
    let mut keys = Vec::new();
    for &workload in workloads {
        eprintln!("measuring {workload}");
        keys.extend(peers.iter().filter(|peer| peer.runs(workload)).map(|&peer| (workload, peer)));
    }
    let entry =
        |&(workload, peer): &(Workload, Peer)| (Job::Workload(workload), peer, samples.unwrap_or(workload.samples()));
    let timed = take_turns(&keys.iter().map(entry).collect::<Vec<_>>())?;
    let mut results: Results = keys.into_iter().zip(timed).collect();
    for (&(workload, peer), measured) in &mut results {
        measured.peak = peak_memory(Job::Workload(workload), peer)?;
    }
    Ok(results)
}

pub fn measure_case(case: &'static Case, sizes: &[Size], peers: &[Peer], samples: Option<u32>) -> Result<CaseResults> {
    eprintln!("measuring {}", case.name());
    let keys: Vec<_> = sizes.iter().flat_map(|&size| peers.iter().map(move |&peer| (size, peer))).collect();
    let entry = |&(size, peer): &(Size, Peer)| (Job::Case(case, size), peer, samples.unwrap_or(CASE_SAMPLES));
    let timed = take_turns(&keys.iter().map(entry).collect::<Vec<_>>())?;
    Ok(keys.into_iter().zip(timed).collect())
}

/// Describes what is wrong with the last pictures. With `save`, it saves them all.
pub fn check_pictures<K: Copy + Eq>(
    results: &BTreeMap<(K, Peer), Measured>,
    job_of: impl Fn(K) -> Job,
    save: bool,
) -> Result<Vec<String>> {
    let all: Vec<_> = results.iter().map(|(&(key, peer), measured)| (key, peer, measured.pixels.as_slice())).collect();
    let mut faults = Vec::new();
    for group in all.chunk_by(|a, b| a.0 == b.0) {
        let job = job_of(group[0].0);
        let drawn: Vec<_> = group.iter().map(|&(_, peer, pixels)| (peer, pixels)).collect();
        faults.extend(pictures::differences(job, &drawn));
        for (peer, pixels) in drawn {
            if matches!(job, Job::Case(..)) && pictures::is_blank(pixels) {
                faults.push(format!("{job}: {peer} drew nothing"));
            }
            if save {
                pictures::save(job, peer, pixels)?;
            }
        }
    }
    Ok(faults)
}
