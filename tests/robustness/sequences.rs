//! A seeded, quick run of the call fuzzer on a real adapter. `STENCIL_GL_SEQUENCES` asks for more.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use stencil_gl::{Builder, Context};

use crate::common::app::plain_device;
use crate::driver;

/// A count, or a range such as `700..710`.
fn seeds() -> Range<u64> {
    let wanted = std::env::var("STENCIL_GL_SEQUENCES").unwrap_or_else(|_| "60".into());
    let (first, end) = wanted.split_once("..").unwrap_or(("0", &wanted));
    first.parse().unwrap()..end.parse().unwrap()
}

fn run_seeds(stream: u64, builder: impl Fn() -> Builder) {
    let _ = env_logger::builder().is_test(true).try_init();
    let (mut draws, mut failed) = (0, Vec::new());
    for seed in seeds() {
        println!("seed {seed}");
        let mut bytes = vec![0; 4000];
        fastrand::Rng::with_seed(stream + seed).fill(&mut bytes);
        match catch_unwind(AssertUnwindSafe(|| driver::run(builder(), &bytes))) {
            Ok(count) => draws += count,
            Err(_) => failed.push(seed),
        }
    }
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
    assert!(draws > seeds().count() as u64, "only {draws} draws were accepted");
}

#[test]
fn random_calls_do_no_harm() {
    run_seeds(0, || Context::builder(8, 8));
}

#[test]
fn random_calls_do_no_harm_on_a_device_without_features() {
    let (device, queue) = plain_device();
    run_seeds(1 << 32, || Context::builder(8, 8).device(&device, &queue));
}
