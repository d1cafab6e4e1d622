//! A seeded, quick run of the call fuzzer on a real adapter. `STENCIL_GL_SEQUENCES` asks for more.

use stencil_gl::{Builder, Context};

use crate::common::app::plain_device;
use crate::driver;

fn run_seeds(first: u64, builder: impl Fn() -> Builder) {
    let _ = env_logger::builder().is_test(true).try_init();
    let count = std::env::var("STENCIL_GL_SEQUENCES").map_or(60, |count| count.parse().unwrap());
    let run = |seed| {
        println!("seed {seed}");
        let mut bytes = vec![0; 4000];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        driver::run(builder(), &bytes)
    };
    let draws: u64 = (first..first + count).map(run).sum();
    assert!(draws > count, "only {draws} draws were accepted");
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
