//! Ordinary programs: what real ones do each frame, and a layer over wgpu could easily make slow.
//!
//! Each runs at two sizes a factor of ten apart, and draws a picture that depends on its work.

mod case;
mod cases;
mod geometry;
mod kit;
mod shader;

pub use case::{Case, Size};
pub use geometry::SIDE;

use crate::Result;

/// The cases that the patterns choose; all for no pattern. One that is no case's name chooses all that contain it.
pub fn select(patterns: &[String]) -> Result<Vec<&'static Case>> {
    let all = || cases::TOPICS.iter().copied().flatten();
    let chooses = |pattern: &str, case: &Case| {
        let is_name = all().any(|case| case.name() == pattern);
        if is_name { case.name() == pattern } else { case.name().contains(pattern) }
    };
    if let Some(pattern) = patterns.iter().find(|pattern| !all().any(|case| chooses(pattern, case))) {
        return Err(format!("no ordinary program has \"{pattern}\" in its name; --list gives the names").into());
    }
    Ok(all().filter(|case| patterns.is_empty() || patterns.iter().any(|pattern| chooses(pattern, case))).collect())
}
