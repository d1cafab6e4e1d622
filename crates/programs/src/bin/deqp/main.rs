//! Runs a list of dEQP's cases, and holds the failures to Mesa's and to a checked-in list. See `docs/egl.md`.

mod log;
mod module;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

use stencil_gl_programs::{Gl, root};

use crate::log::Verdict;
use crate::module::{Module, Outcomes, Result};

const USAGE: &str = "usage: scripts/deqp [--mesa] PROGRAM LIST [TEXT]...
PROGRAM is a built deqp-gles2, deqp-gles3 or deqp-egl, and LIST a file with a case on each line.
With a TEXT, only the cases whose names contain one are run.";
const KNOWN_FAILURES: &str = "crates/programs/deqp-failures.tsv";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match arguments.as_slice() {
        [flag, program, list, texts @ ..] if flag == "--mesa" => run(Gl::Mesa, program, list, texts),
        [program, list, texts @ ..] if !program.starts_with('-') => run(Gl::StencilGl, program, list, texts),
        _ => Err(USAGE.into()),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run(gl: Gl, program: &str, list_path: &str, texts: &[String]) -> Result<()> {
    let list = std::fs::read_to_string(list_path).map_err(|error| format!("{list_path}: {error}"))?;
    let is_chosen = |case: &&str| texts.is_empty() || texts.iter().any(|text| case.contains(text));
    let cases: Vec<_> = list.split_whitespace().filter(is_chosen).collect();
    let package = cases.first().and_then(|case| case.split('.').next()).filter(|name| name.starts_with("dEQP-"));
    let package = package.ok_or_else(|| format!("{list_path} has no case to run.\n{USAGE}"))?;
    let module = Module::new(Path::new(program), package, root().join("target/deqp").join(package))?;

    let outcomes = module.run(gl, &cases)?;
    print_figures(gl, &outcomes);
    match gl {
        Gl::StencilGl => judge(&module, &outcomes),
        Gl::Mesa => Ok(()),
    }
}

fn print_figures(gl: Gl, outcomes: &Outcomes) {
    let verdicts = [Verdict::Passed, Verdict::Warned, Verdict::NotSupported, Verdict::Failed];
    let [passed, warned, not_supported, failed] = verdicts.map(|verdict| cases_with(outcomes, verdict).len());
    println!("{}: {passed} passed, {warned} with a warning, {not_supported} not supported, {failed} failed", gl.name());
}

fn cases_with(outcomes: &Outcomes, verdict: Verdict) -> Vec<&str> {
    outcomes.iter().filter(|(_, outcome)| outcome.verdict() == verdict).map(|(case, _)| case.as_str()).collect()
}

/// Succeeds if every failure is listed or is Mesa's too, and every listed case that ran failed.
fn judge(module: &Module, outcomes: &Outcomes) -> Result<()> {
    let table = std::fs::read_to_string(root().join(KNOWN_FAILURES))?;
    let known = known_failures(&table)?;
    let failures = cases_with(outcomes, Verdict::Failed);
    let unlisted: Vec<_> = failures.iter().copied().filter(|case| !known.contains_key(case)).collect();
    let on_mesa = if unlisted.is_empty() { Outcomes::new() } else { module.run(Gl::Mesa, &unlisted)? };

    let mut surprises = 0;
    for (case, outcome) in outcomes {
        let has_failed = outcome.verdict() == Verdict::Failed;
        let mesa_fails = on_mesa.get(case).is_some_and(|it| it.verdict() == Verdict::Failed && it.status != "Missing");
        match known.get(case.as_str()) {
            Some(cause) if has_failed => println!("known: {case}: {cause}"),
            None if !has_failed => {}
            None if mesa_fails => println!("fails on Mesa too: {case}"),
            Some(_) => {
                println!("NO LONGER FAILS: {case}");
                surprises += 1;
            }
            None => {
                println!("FAILS: {case}: {} ({})", outcome.status, outcome.details);
                surprises += 1;
            }
        }
    }
    if surprises > 0 {
        return Err(format!("{surprises} cases did not do as {KNOWN_FAILURES} expects.").into());
    }
    println!("Every case did as {KNOWN_FAILURES} expects.");
    Ok(())
}

/// The cause of each listed case.
fn known_failures(table: &str) -> Result<BTreeMap<&str, &str>> {
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    rows.map(|row| {
        let fields = row.split_once('\t').filter(|(_, cause)| !cause.trim().is_empty());
        fields.ok_or_else(|| format!("{KNOWN_FAILURES}: {row:?} needs a case, a tab and a cause").into())
    })
    .collect()
}
