//! The checked-in lists of pages that are expected to fail, each with its cause.

use std::collections::HashMap;

/// The cause of each known failure, by page, or by folder if all its pages fail.
pub struct KnownFailures(HashMap<&'static str, &'static str>);

impl KnownFailures {
    /// Reads the list for this version of WebGL, which is built into the program.
    pub fn checked_in(version: u8) -> Result<Self, String> {
        let list = match version {
            1 => include_str!("known-failures.tsv"),
            _ => include_str!("known-failures-webgl2.tsv"),
        };
        list.lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .map(|line| {
                line.split_once('\t')
                    .filter(|(_, cause)| !cause.trim().is_empty())
                    .ok_or_else(|| format!("the known failure `{line}` needs a tab and a cause"))
            })
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// Why `page` fails, if it is expected to.
    pub fn cause(&self, page: &str) -> Option<&'static str> {
        let folder = page.trim_end_matches(|character| character != '/');
        self.0.get(page).or_else(|| self.0.get(folder)).copied()
    }
}
