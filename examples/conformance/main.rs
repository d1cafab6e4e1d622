//! Runs the pages of the Khronos WebGL conformance suite, unmodified, on this library.
//!
//! ```text
//! cargo run --release --example conformance -- SUITE_DIR [FILTER...] [--webgl 2]
//! ```
//!
//! Each page runs in a process of its own ([`supervisor`]), where a JavaScript engine with a stand-in for the DOM
//! ([`browser`]) calls the library through a WebIDL [`binding`]. `docs/conformance.md` is the manual.

mod binding;
mod bitmap;
mod browser;
mod event;
mod known_failures;
mod page_list;
mod supervisor;

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use known_failures::KnownFailures;
use supervisor::{Outcome, Supervisor};

/// Runs the pages of the Khronos WebGL conformance suite on stencil-gl.
///
/// Prints a line for each page: its path, passed checks, failed checks, and whether it ran to its end. Succeeds only
/// if at least one page ran and every page did as the list of known failures expects.
#[derive(Parser)]
struct Arguments {
    /// The folder `sdk/tests` of a checkout of KhronosGroup/WebGL
    suite_dir: PathBuf,
    /// Run only the pages whose path contains one of these
    filters: Vec<String>,
    /// The version of WebGL to run the suite as
    #[arg(long, value_name = "VERSION", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=2))]
    webgl: u8,
    /// Leave out the pages whose path contains this; may be repeated
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// How many pages run at once [default: the number of cores]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
    /// Stop a page that reports nothing for this many seconds, or that runs ten times as long in all
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u32,
    /// Also show passed checks and what the pages write to the console
    #[arg(short, long)]
    verbose: bool,
    /// Run this one page in this process, and write its events to standard output
    #[arg(long, hide = true)]
    child: Option<String>,
}

impl Arguments {
    fn selects(&self, page: &str) -> bool {
        let matches = |filter: &String| page.contains(filter.as_str());
        (self.filters.is_empty() || self.filters.iter().any(matches)) && !self.skip.iter().any(matches)
    }
}

fn main() -> ExitCode {
    env_logger::init();
    let arguments = Arguments::parse();
    let result = match &arguments.child {
        Some(page) => browser::run_page(&arguments.suite_dir, page, arguments.webgl),
        None => run_suite(&arguments),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run_suite(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let known = KnownFailures::checked_in(arguments.webgl)?;
    let mut pages = page_list::pages(&arguments.suite_dir, arguments.webgl)?;
    pages.retain(|page| arguments.selects(page));
    if pages.is_empty() {
        return Err("no page matches; a filter is part of a page's path, such as `stencil`".into());
    }
    let supervisor = Supervisor {
        executable: std::env::current_exe()?,
        suite_dir: &arguments.suite_dir,
        webgl_version: arguments.webgl,
        timeout: Duration::from_secs(arguments.timeout.into()),
        verbose: arguments.verbose,
    };
    let jobs = arguments.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);

    let mut summary = Summary::default();
    supervisor.run_all(&pages, jobs, |page, outcome| {
        summary.add(page, &outcome, known.cause(page), pages.len());
    });
    summary.conclude()
}

/// The totals of a run, and the pages that did not do as expected.
#[derive(Default)]
struct Summary {
    pages: usize,
    passed_pages: usize,
    known_failures: usize,
    passed_checks: u64,
    failed_checks: u64,
    surprises: Vec<String>,
}

impl Summary {
    fn add(&mut self, page: &str, outcome: &Outcome, known_cause: Option<&str>, total: usize) {
        self.pages += 1;
        self.passed_pages += usize::from(outcome.is_pass());
        self.passed_checks += outcome.passed;
        self.failed_checks += outcome.failed;
        let verdict = match (outcome.is_pass(), known_cause) {
            (true, None) => "ok".to_owned(),
            (false, Some(cause)) => {
                self.known_failures += 1;
                format!("known failure: {cause}")
            }
            (true, Some(_)) => self.surprise(page, "PASSED, but is listed as a known failure"),
            (false, None) => self.surprise(page, "FAILED"),
        };
        let seconds = outcome.duration.as_secs_f32();
        eprintln!("[{}/{total}] {page} ({seconds:.1} s) {verdict}", self.pages);
        for message in &outcome.messages {
            eprintln!("    {message}");
        }
        println!("{page}\t{}\t{}\t{}", outcome.passed, outcome.failed, outcome.finished);
    }

    fn surprise(&mut self, page: &str, what: &str) -> String {
        self.surprises.push(format!("{page} {what}"));
        what.to_owned()
    }

    fn conclude(self) -> Result<(), Box<dyn Error>> {
        eprintln!(
            "\n{} of {} pages passed, {} failed as expected; {} checks passed, {} failed",
            self.passed_pages, self.pages, self.known_failures, self.passed_checks, self.failed_checks
        );
        for surprise in &self.surprises {
            eprintln!("    {surprise}");
        }
        match self.surprises.len() {
            0 => Ok(()),
            count => Err(format!("{count} pages did not do as expected").into()),
        }
    }
}
