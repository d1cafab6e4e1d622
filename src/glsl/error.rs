//! Errors and warnings, and the info log that shows them.
//!
//! Compilation stops at the first error, so the log never holds errors that merely follow from it.

use std::fmt::Write;

pub(super) use super::source::Position;
use super::source::Source;

/// The error is boxed to keep the frames of the recursive stages small.
pub(super) type Result<T> = std::result::Result<T, Box<Diagnostic>>;

#[derive(Debug)]
pub(super) struct Diagnostic {
    at: Position,
    message: String,
}

impl Diagnostic {
    #[cold]
    pub fn new(at: Position, message: std::fmt::Arguments) -> Box<Self> {
        Box::new(Self { at, message: message.to_string() })
    }
}

/// Returns an error at a position, with a formatted message.
macro_rules! bail {
    ($at:expr, $($message:tt)+) => {
        return Err($crate::glsl::error::Diagnostic::new($at, format_args!($($message)+)))
    };
}
pub(super) use bail;

/// A place as the log, `__FILE__` and `__LINE__` give it.
#[derive(Clone, Copy)]
pub(super) struct Location {
    pub file: i32,
    pub line: i32,
}

const MAX_WARNINGS: usize = 32;
/// How many characters of a long line are shown on each side of the fault.
const EXCERPT_REACH: usize = 100;

pub(super) struct Log<'a> {
    source: &'a Source<'a>,
    /// For each `#line`, in order: the first real line that it applies to, and that line's name.
    renumberings: Vec<(usize, Location)>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Log<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, renumberings: Vec::new(), warnings: Vec::new() }
    }

    pub fn warn(&mut self, at: Position, message: std::fmt::Arguments) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(*Diagnostic::new(at, message));
        }
    }

    /// Gives a new name to the line after the one that `at` is on.
    pub fn renumber_after(&mut self, at: Position, location: Location) {
        self.renumberings.push((self.source.line_number(at) + 1, location));
    }

    pub fn locate(&self, at: Position) -> Location {
        let real = self.source.line_number(at);
        let applied = self.renumberings.partition_point(|&(first, _)| first <= real);
        let unchanged = (1, Location { file: 0, line: 1 });
        let (first, named) = self.renumberings[..applied].last().copied().unwrap_or(unchanged);
        Location { file: named.file, line: named.line.wrapping_add((real - first) as i32) }
    }

    /// The info log: the error first, then the warnings.
    pub fn render(&self, error: Option<&Diagnostic>) -> String {
        let mut log = String::new();
        let errors = error.into_iter().map(|error| ("ERROR", error));
        let warnings = self.warnings.iter().map(|warning| ("WARNING", warning));
        for (severity, diagnostic) in errors.chain(warnings) {
            let Location { file, line } = self.locate(diagnostic.at);
            let message: String = diagnostic.message.chars().map(printable).collect();
            let (excerpt, column) = self.excerpt(diagnostic.at);
            // Writing to a string cannot fail.
            let _ = writeln!(log, "{severity}: {file}:{line}: {message}\n    {excerpt}\n    {:column$}^", "");
        }
        log
    }

    /// The line that `at` is on, and the column of `at` in it.
    fn excerpt(&self, at: Position) -> (String, usize) {
        let (before, after) = self.source.line_around(at);
        let mut shown: Vec<char> = before.trim_start().chars().rev().take(EXCERPT_REACH).collect();
        shown.reverse();
        let column = shown.len();
        shown.extend(after.chars().take(EXCERPT_REACH));
        (shown.into_iter().map(printable).collect(), column)
    }
}

/// A log may end up in a C string or on a terminal.
fn printable(character: char) -> char {
    if character.is_control() || character == '\u{feff}' { ' ' } else { character }
}
