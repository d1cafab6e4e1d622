//! What the shader fuzzers run. The compiler is private to the library, so its source is included here.
#![cfg(not(test))]
#![allow(dead_code, unused_imports, reason = "the rest of the library is what uses the rest of the compiler")]

#[path = "../../src/compat.rs"]
mod compat;
#[path = "../../src/glsl/tests/exercise.rs"]
mod exercise;
#[path = "../../src/glsl/mod.rs"]
mod glsl;
#[path = "../../src/glsl/tests/grammar/mod.rs"]
mod grammar;

use exercise::{GLES, GLES3, WEBGL, WEBGL2, build, build_alone};
use glsl::Stage;

/// Any bytes as a shader of each stage. A NUL splits them into two shaders to link.
pub fn bytes(data: &[u8]) {
    let options = [&GLES, &WEBGL, &GLES3, &WEBGL2][data.len() % 4];
    let text = String::from_utf8_lossy(data);
    let results = match text.split_once('\0') {
        Some((vertex, fragment)) if !fragment.contains('\0') => vec![build(vertex, fragment, options)],
        _ => [Stage::Vertex, Stage::Fragment].map(|stage| build_alone(stage, &text, options)).into(),
    };
    for log in results.into_iter().filter_map(Result::err) {
        assert!(!log.is_empty() && !log.contains('\0'), "{log:?}");
    }
}

/// Any bytes as the choices that make a well-typed shader, which must then compile.
pub fn well_typed(data: &[u8]) {
    let Some((&first, choices)) = data.split_first() else { return };
    let stage = if first % 2 == 0 { Stage::Vertex } else { Stage::Fragment };
    let is_300 = first & 2 != 0;
    let source = grammar::shader(stage, is_300, choices);
    if let Err(log) = build_alone(stage, &source, if is_300 { &GLES3 } else { &GLES }) {
        panic!("{source}\n{log}");
    }
}
