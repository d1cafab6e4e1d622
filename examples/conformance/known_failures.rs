//! The checked-in list of pages that are expected to fail, each with its cause.

use std::collections::HashMap;

/// The cause of each known failure, by page.
pub struct KnownFailures(HashMap<&'static str, &'static str>);

impl KnownFailures {
    /// Reads `known-failures.tsv`, which is built into the program.
    pub fn checked_in() -> Result<Self, String> {
        include_str!("known-failures.tsv")
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .map(|line| {
                line.split_once('\t')
                    .filter(|(_, cause)| !cause.trim().is_empty())
                    .ok_or_else(|| format!("known-failures.tsv: `{line}` needs a tab and a cause"))
            })
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// Why `page` fails, if it is expected to.
    pub fn cause(&self, page: &str) -> Option<&'static str> {
        self.0.get(page).copied()
    }
}
