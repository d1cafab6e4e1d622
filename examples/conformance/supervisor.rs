//! Runs each page in a child process, so that a page that hangs or crashes fails alone.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::event::Event;

/// A page that keeps reporting checks may run for this many timeouts.
const TIMEOUTS_IN_ALL: u32 = 10;

/// What became of one page.
#[derive(Default)]
pub struct Outcome {
    pub passed: u64,
    pub failed: u64,
    /// The page said that it was done, and it did not hang, crash or meet a wgpu error.
    pub finished: bool,
    pub duration: Duration,
    /// What to show: failed checks, exceptions, and why the page was stopped.
    pub messages: Vec<String>,
    broke: bool,
}

impl Outcome {
    pub fn is_pass(&self) -> bool {
        self.finished && self.failed == 0 && self.passed > 0
    }

    fn record(&mut self, event: Event, verbose: bool) {
        match event {
            Event::Pass(text) => {
                self.passed += 1;
                self.messages.extend(verbose.then(|| format!("pass: {text}")));
            }
            Event::Fail(text) => {
                self.failed += 1;
                self.messages.push(format!("FAIL: {text}"));
            }
            Event::Exception(text) => self.messages.push(format!("uncaught {text}")),
            Event::Error(text) => self.record_breakdown(&text),
            Event::Log(text) => self.messages.extend(verbose.then(|| format!("log: {text}"))),
            Event::Finished => self.finished = !self.broke,
        }
    }

    fn record_breakdown(&mut self, why: &str) {
        self.broke = true;
        self.finished = false;
        self.messages.push(format!("ERROR: {why}"));
    }
}

/// How to run the pages.
pub struct Supervisor<'a> {
    pub executable: PathBuf,
    pub suite_dir: &'a Path,
    pub webgl_version: u8,
    pub timeout: Duration,
    pub verbose: bool,
}

impl Supervisor<'_> {
    /// Runs `jobs` pages at a time, and hands the outcomes to `report` in the order of `pages`.
    pub fn run_all(&self, pages: &[String], jobs: usize, mut report: impl FnMut(&str, Outcome)) {
        let next_to_run = &AtomicUsize::new(0);
        let (sender, outcomes) = mpsc::channel();
        thread::scope(|scope| {
            for sender in vec![sender; jobs.min(pages.len())] {
                scope.spawn(move || {
                    loop {
                        let index = next_to_run.fetch_add(1, Ordering::Relaxed);
                        let Some(page) = pages.get(index) else { break };
                        if sender.send((index, self.run(page))).is_err() {
                            break;
                        }
                    }
                });
            }
            let mut waiting = BTreeMap::new();
            let mut next_to_report = 0;
            for (index, outcome) in outcomes {
                waiting.insert(index, outcome);
                while let Some(outcome) = waiting.remove(&next_to_report) {
                    report(&pages[next_to_report], outcome);
                    next_to_report += 1;
                }
            }
        });
    }

    fn run(&self, page: &str) -> Outcome {
        let start = Instant::now();
        let mut outcome = Outcome::default();
        if let Err(error) = self.watch(page, start + TIMEOUTS_IN_ALL * self.timeout, &mut outcome) {
            outcome.record_breakdown(&error.to_string());
        }
        outcome.duration = start.elapsed();
        outcome
    }

    fn watch(&self, page: &str, deadline: Instant, outcome: &mut Outcome) -> io::Result<()> {
        let mut child = Command::new(&self.executable)
            .args(["--webgl", &self.webgl_version.to_string(), "--child", page, "--"])
            .arg(self.suite_dir)
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(child.stdout.take().expect("standard output is piped"));
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            let mut lines = output.lines().map_while(Result::ok);
            lines.try_for_each(|line| sender.send(line))
        });
        loop {
            let received = match deadline.checked_duration_since(Instant::now()) {
                Some(left) => lines.recv_timeout(left.min(self.timeout)),
                None => Err(RecvTimeoutError::Timeout),
            };
            match received {
                Ok(line) => outcome.record(Event::parse(line), self.verbose),
                Err(RecvTimeoutError::Disconnected) => break,
                Err(RecvTimeoutError::Timeout) => {
                    child.kill()?;
                    child.wait()?;
                    return Err(io::Error::other("the page took too long and was stopped; see --timeout"));
                }
            }
        }
        match child.wait()? {
            status if status.success() => Ok(()),
            status => Err(io::Error::other(format!("the page's process ended with {status}"))),
        }
    }
}
