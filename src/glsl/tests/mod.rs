//! The compiler's tests. Every shader that they accept also passes naga's validator and writers.
//! What shaders compute is tested on the GPU, in `tests/shading`.

mod exercise;
mod fuzzing;
mod grammar;
mod hlsl;
mod language;
mod language_300;
mod limits;
mod linking;
mod linking_300;
mod logs;
mod preprocessor;
mod reach;

use super::{Options, Stage};
use exercise::build_alone;

/// For a context of version 3, in GLSL ES 3.00.
fn shader_for(options: &Options, case: &str) -> String {
    format!("{}{}", if options.es3 { "#version 300 es\n" } else { "" }, shader(case))
}

/// A shader from `globals @ statements of main`, or from the statements alone. A leading
/// `#extension` stays first.
fn shader(case: &str) -> String {
    let extension = if case.starts_with("#extension") { case.find('\n').unwrap_or(case.len()) } else { 0 };
    let (extension, case) = case.split_at(extension);
    let (globals, body) = case.split_once('@').unwrap_or(("", case));
    format!("{extension}\nprecision mediump float;\n{globals}\nvoid main() {{\n{body}\n}}\n")
}

#[track_caller]
fn accepts(stage: Stage, options: &Options, cases: &[&str]) {
    let refused =
        |case: &&str| build_alone(stage, &shader_for(options, case), options).err().map(|log| format!("{case}\n{log}"));
    let wrong: Vec<String> = cases.iter().filter_map(refused).collect();
    assert!(wrong.is_empty(), "refused:\n{}", wrong.join("\n"));
}

/// Each case comes with words that its error must have, so that it is refused for the right reason.
#[track_caller]
fn refuses(stage: Stage, options: &Options, cases: &[(&str, &str)]) {
    let check = |&(case, words): &(&str, &str)| match build_alone(stage, &shader_for(options, case), options) {
        Ok(_) => Some(format!("{case}\nis accepted")),
        Err(log) if log.lines().next().is_some_and(|error| error.contains(words)) => None,
        Err(log) => Some(format!("{case}\nlacks {words:?}: {log}")),
    };
    let wrong: Vec<String> = cases.iter().filter_map(check).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
