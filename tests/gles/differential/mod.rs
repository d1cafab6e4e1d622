//! The same calls on this library and on Mesa, with the results compared.
//!
//! `DIFFERENTIAL_COUNT` sets the number of generated sequences. They run in batches of
//! `DIFFERENTIAL_BATCH`, each with a seed of its own, counting up from `DIFFERENTIAL_SEED`.

mod arguments;
mod call;
mod es3;
mod generate;
mod geometry;
mod look;
mod programs;
mod stage;
mod tolerance;

use stencil_gl::Profile;

use crate::driver::{Driver, context};
use call::Call;
use generate::Generator;
use stage::{SIDE, Snapshot, Stage};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// The first place where two lists of pixels are further apart than the `tolerance` of that byte.
fn difference(ours: &[u8], mesa: &[u8], channels: usize, tolerance: impl Fn(usize) -> u8) -> Option<String> {
    let index = (0..ours.len()).find(|&at| ours[at].abs_diff(mesa[at]) > tolerance(at))? / channels;
    let pixel = index * channels..(index + 1) * channels;
    let (x, y) = (index as i32 % SIDE, index as i32 / SIDE);
    let allowed: Vec<u8> = pixel.clone().map(tolerance).collect();
    Some(format!("at ({x}, {y}) is {:?}, but {:?} ± {allowed:?} on Mesa", &ours[pixel.clone()], &mesa[pixel]))
}

fn compare(ours: &Snapshot, mesa: &Snapshot, tolerance: &[u8]) -> Option<String> {
    assert_eq!(ours.stencil.len(), mesa.stencil.len(), "only one has a stencil buffer");
    let stencil = difference(&ours.stencil, &mesa.stencil, 1, |_| 0).map(|place| format!("the stencil {place}"));
    stencil.or_else(|| {
        difference(&ours.colors, &mesa.colors, 4, |at| tolerance[at]).map(|place| format!("the colour {place}"))
    })
}

/// Runs a sequence on both, and says how they first came to differ.
fn run(ours: &Stage, mesa: &Stage, calls: &[Call]) -> Result<(), String> {
    let mut tolerances = tolerance::of_reads(mesa, calls).into_iter();
    for (index, call) in calls.iter().enumerate() {
        let (our_result, mesa_result) = (ours.apply(call), mesa.apply(call));
        let fault = match (our_result, mesa_result) {
            (Ok(Some(ours)), Ok(Some(mesa))) => compare(&ours, &mesa, &tolerances.next().expect("one for each read")),
            (Ok(_), Ok(_)) => None,
            (ours, mesa) => Some(format!("the errors are {:X?} here and {:X?} on Mesa", ours.err(), mesa.err())),
        };
        if let Some(fault) = fault {
            let trace: Vec<_> = calls[..=index].iter().map(|call| format!("    {call:?}")).collect();
            return Err(format!("{fault}, after\n{}", trace.join("\n")));
        }
    }
    Ok(())
}

/// Runs a failing sequence again without each draw that the difference does not need.
fn shrink(ours: &Stage, mesa: &Stage, mut calls: Vec<Call>, mut fault: String) -> String {
    for index in (0..calls.len()).rev() {
        if matches!(calls[index], Call::Draw(_) | Call::Instanced(..) | Call::Blit { .. } | Call::CopyTexSubImage(..)) {
            let removed = calls.remove(index);
            match run(ours, mesa, &calls) {
                Err(smaller) => fault = smaller,
                Ok(()) => calls.insert(index, removed),
            }
        }
    }
    fault
}

#[test]
fn generated_sequences_give_mesas_stencil_bytes_and_colours() {
    compare_sequences(Profile::Gles2);
}

#[test]
fn sequences_with_the_calls_of_version_3_do_too() {
    if crate::mesa::is_version_3() {
        return compare_sequences(Profile::Gles3);
    }
    // A process has one version of Mesa.
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let output = command.arg("sequences_with_the_calls_of_version_3").env("GLES_DRIVER", "mesa3").output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && text.contains(" 1 passed"), "{text}");
}

fn compare_sequences(profile: Profile) {
    let (count, first_seed) = (setting("DIFFERENTIAL_COUNT", 36), setting("DIFFERENTIAL_SEED", 1));
    // Nearly all the time goes into compiling pipelines, so a batch shares its contexts and looks.
    let batch = setting("DIFFERENTIAL_BATCH", count.isqrt()).max(1);
    let mut failures = 0;
    for seed in (first_seed..).take(count.div_ceil(batch) as usize) {
        let ours = Stage::new(Driver::of(context(profile, SIDE as u32, SIDE as u32)));
        let mesa = Stage::new(Driver::mesa(SIDE as u32, SIDE as u32));
        let mut generator = Generator::new(seed, profile == Profile::Gles3);
        for sequence in 0..batch {
            let calls = generator.sequence();
            if let Err(fault) = run(&ours, &mesa, &calls) {
                eprintln!("seed {seed}, sequence {sequence}: {}", shrink(&ours, &mesa, calls, fault));
                failures += 1;
                break;
            }
        }
    }
    assert_eq!(failures, 0, "batches that differ from Mesa");
}
