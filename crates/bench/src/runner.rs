//! Gives the peers their turns, one frame each, so that a slow moment of the machine hits all alike.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::PathBuf;

use crate::Result;
use crate::peer::Peer;
use crate::scene::SIZE;
use crate::worker::{Sample, Worker};
use crate::workload::Workload;

#[derive(Default)]
pub struct Measured {
    pub samples: Vec<Sample>,
    /// In MiB, one for each process.
    pub peaks: Vec<f64>,
    pixels: Vec<u8>,
}

impl Measured {
    fn collect(&mut self, worker: Worker) -> Result<()> {
        let (peak, pixels) = worker.finish()?;
        self.peaks.push(peak);
        self.pixels = pixels;
        Ok(())
    }
}

pub type Results = BTreeMap<(Workload, Peer), Measured>;

/// Prints each peer's renderer, or that it is missing, and returns those that are there.
pub fn available(peers: &[Peer]) -> Result<Vec<Peer>> {
    let mut found = Vec::new();
    for &peer in peers {
        match Worker::start(peer, Workload::Cold) {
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

pub fn measure(workloads: &[Workload], peers: &[Peer], samples: Option<u32>) -> Result<Results> {
    let mut results = Results::new();
    for &workload in workloads {
        eprintln!("measuring {workload}");
        let runners = peers.iter().filter(|peer| peer.runs(workload));
        results.extend(runners.map(|&peer| ((workload, peer), Measured::default())));
    }
    let mut workers: Vec<Option<Worker>> = results.keys().map(|_| None).collect();
    let rounds = |workload: Workload| samples.unwrap_or(workload.samples());
    for round in 1..=workloads.iter().copied().map(rounds).max().unwrap_or(0) {
        for ((&(workload, peer), measured), idle) in results.iter_mut().zip(&mut workers) {
            if round > rounds(workload) {
                continue;
            }
            let mut worker = match idle.take() {
                Some(worker) => worker,
                None => Worker::start(peer, workload)?,
            };
            measured.samples.push(worker.frame()?);
            if workload.happens_once() || round == rounds(workload) {
                measured.collect(worker)?;
            } else {
                *idle = Some(worker);
            }
        }
    }
    Ok(results)
}

/// Describes every pair of peers that drew different pictures, and saves those pictures.
pub fn differences(results: &Results) -> Vec<String> {
    let mut found = Vec::new();
    for (&(workload, peer), ours) in results {
        let later = results.iter().filter(|(key, _)| key.0 == workload && key.1 > peer);
        for (&(_, other), theirs) in later {
            let (count, largest) = compare(&ours.pixels, &theirs.pixels);
            if largest <= workload.tolerance() {
                continue;
            }
            let [a, b] = [(peer, ours), (other, theirs)].map(|(peer, measured)| {
                save(&format!("{workload}-{peer}.png"), &measured.pixels)
                    .map_or_else(|error| error.to_string(), |path| path.display().to_string())
            });
            found.push(format!(
                "{workload}: {peer} and {other} differ in {count} pixels, by up to {largest} ({a}, {b})"
            ));
        }
    }
    found
}

/// The number of pixels that differ, and the largest difference in a channel.
fn compare(a: &[u8], b: &[u8]) -> (usize, u8) {
    let distance = |(a, b): (&[u8], &[u8])| (0..4).map(|at| a[at].abs_diff(b[at])).max();
    let distances = a.chunks(4).zip(b.chunks(4)).filter_map(distance);
    distances.fold((0, 0), |(count, largest), distance| (count + usize::from(distance > 0), largest.max(distance)))
}

fn save(name: &str, pixels: &[u8]) -> Result<PathBuf> {
    let path = std::env::current_exe()?.with_file_name(name);
    let mut encoder = png::Encoder::new(File::create(&path)?, SIZE, SIZE);
    encoder.set_color(png::ColorType::Rgba);
    let top_first: Vec<_> = pixels.rchunks(SIZE as usize * 4).collect();
    encoder.write_header()?.write_image_data(&top_first.concat())?;
    Ok(path)
}
