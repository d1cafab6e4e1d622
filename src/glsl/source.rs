//! The source text with its continued lines joined, and the way from an offset back to a line.

use std::borrow::Cow;
use std::cell::OnceCell;

/// A byte offset into [`Source::text`].
pub(super) type Position = u32;

pub(super) struct Source<'a> {
    text: Cow<'a, str>,
    /// Where a backslash and a line end were taken out.
    joints: Vec<Position>,
    /// Built on first use: a clean shader never asks for a line number.
    line_starts: OnceCell<Vec<Position>>,
}

/// The length of the line end that `bytes` begins with, or 0.
pub(super) fn line_end_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

impl<'a> Source<'a> {
    pub fn new(original: &'a str) -> Self {
        let mut joined = String::new();
        let mut joints = Vec::new();
        let mut copied = 0;
        for (backslash, _) in original.match_indices('\\') {
            let line_end = line_end_length(&original.as_bytes()[backslash + 1..]);
            if line_end > 0 {
                joined.push_str(&original[copied..backslash]);
                joints.push(joined.len() as Position);
                copied = backslash + 1 + line_end;
            }
        }
        let text = if joints.is_empty() { Cow::Borrowed(original) } else { Cow::Owned(joined + &original[copied..]) };
        Self { text, joints, line_starts: OnceCell::new() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn line_starts(&self) -> &[Position] {
        self.line_starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let line_ends = (0..bytes.len()).filter(|&at| line_end_length(&bytes[at..]) == 1);
            let mut starts = vec![0];
            starts.extend(line_ends.map(|at| at as Position + 1));
            starts.extend(&self.joints);
            starts.sort();
            starts
        })
    }

    /// The line of the original text that `at` is on, counted from 1.
    pub fn line_number(&self, at: Position) -> usize {
        self.line_starts().partition_point(|&start| start <= at)
    }

    /// The text of that line before `at`, and from `at` on.
    pub fn line_around(&self, at: Position) -> (&str, &str) {
        let starts = self.line_starts();
        let line = self.line_number(at);
        let end = starts.get(line).map_or(self.text.len(), |&next| next as usize);
        let (start, at) = (starts[line - 1] as usize, at as usize);
        (&self.text[start..at], self.text[at..end].trim_end())
    }
}
