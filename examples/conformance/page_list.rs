//! Finds the pages of a version of WebGL by following the suite's `00_test_list.txt` files.

use std::path::Path;

const MAIN_LIST: &str = "conformance/00_test_list.txt";
/// The suite's top list names this one beside the main one, which does not lead to it.
const MORE_LIST: &str = "conformance/more/00_test_list.txt";
const WEBGL2_LIST: &str = "conformance2/00_test_list.txt";
/// Deeper than this, the lists must be naming each other.
const MAX_DEPTH: usize = 16;

/// The paths of all pages for this version below `suite_dir`, in the suite's order.
pub fn pages(suite_dir: &Path, version: u8) -> Result<Vec<String>, String> {
    let mut pages = Vec::new();
    collect(suite_dir, MAIN_LIST, version, 0, &mut pages)?;
    if suite_dir.join(MORE_LIST).exists() {
        collect(suite_dir, MORE_LIST, version, 0, &mut pages)?;
    }
    if version == 2 {
        collect(suite_dir, WEBGL2_LIST, version, 0, &mut pages)?;
    }
    let mut seen = std::collections::HashSet::new();
    pages.retain(|page| seen.insert(page.clone()));
    Ok(pages)
}

fn collect(suite_dir: &Path, list: &str, version: u8, depth: usize, pages: &mut Vec<String>) -> Result<(), String> {
    if depth > MAX_DEPTH {
        return Err(format!("{list} leads back to itself"));
    }
    let path = suite_dir.join(list);
    let text = std::fs::read_to_string(&path).map_err(|error| {
        format!(
            "cannot read {}: {error}. SUITE_DIR is the folder sdk/tests of a checkout of KhronosGroup/WebGL",
            path.display()
        )
    })?;
    let folder = list.rsplit_once('/').map_or("", |(folder, _)| folder);
    for name in text.lines().filter_map(|line| named_file(line, version)) {
        let entry = format!("{folder}/{name}");
        if name.ends_with(".txt") {
            collect(suite_dir, &entry, version, depth + 1, pages)?;
        } else {
            pages.push(entry);
        }
    }
    Ok(())
}

/// The file that a line names, unless the line is a comment or is not for this version.
fn named_file(line: &str, version: u8) -> Option<&str> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let first = words.first()?;
    let is_comment = ["#", ";", "//"].iter().any(|mark| first.starts_with(mark));
    let bound = |option: &str| {
        let pair = words.windows(2).find(|pair| pair[0] == option)?;
        pair[1].split('.').next()?.parse::<u8>().ok()
    };
    let versions = bound("--min-version").unwrap_or(1)..=bound("--max-version").unwrap_or(u8::MAX);
    words.last().copied().filter(|_| !is_comment && versions.contains(&version))
}
