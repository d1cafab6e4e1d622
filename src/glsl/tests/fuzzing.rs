//! Quick, seeded runs of what `fuzz/` does at length.

use super::exercise::{GLES, GLES3, WEBGL, WEBGL2, build_alone};
use super::grammar;
use crate::glsl::Stage;

pub(super) fn generated(seed: u64, is_300: bool) -> (Stage, String) {
    let mut random = fastrand::Rng::with_seed(seed);
    let stage = if random.bool() { Stage::Vertex } else { Stage::Fragment };
    let choices: Vec<u8> = (0..random.usize(..1500)).map(|_| random.u8(..)).collect();
    (stage, grammar::shader(stage, is_300, &choices))
}

#[test]
fn well_typed_shaders_compile_and_naga_takes_them() {
    for seed in 0..600 {
        let is_300 = seed >= 300;
        let (stage, source) = generated(seed, is_300);
        let built =
            std::panic::catch_unwind(|| build_alone(stage, &source, if is_300 { &GLES3 } else { &GLES }).map(drop));
        assert!(matches!(built, Ok(Ok(()))), "seed {seed}: {built:?}\n{source}");
    }
}

#[test]
fn damaged_shaders_compile_or_get_a_located_error() {
    const SPLINTERS: [&str; 16] = [
        "#",
        "\\\n",
        "(",
        "}",
        "/*",
        "\r",
        "é",
        "\0",
        "#if 0\n",
        "#define n1 n2\n",
        "[",
        ",",
        "1e",
        "const ",
        "void",
        "#line 7\n",
    ];
    for seed in 0..2500 {
        let is_300 = seed >= 1500;
        let (stage, source) = generated(seed % 50, is_300);
        let mut random = fastrand::Rng::with_seed(seed);
        let mut bytes = source.into_bytes();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..bytes.len());
            let end = bytes.len().min(start + random.usize(..6));
            let splinter =
                if random.bool() { SPLINTERS[random.usize(..SPLINTERS.len())].into() } else { vec![random.u8(..)] };
            bytes.splice(start..end, splinter);
        }
        let options = if is_300 { [&GLES3, &WEBGL2] } else { [&GLES, &WEBGL] }[random.usize(..2)];
        if let Err(log) = build_alone(stage, &String::from_utf8_lossy(&bytes), options) {
            assert!(log.starts_with("ERROR: 0:") && !log.contains('\0'), "seed {seed}: {log}");
        }
    }
}
