//! Finds the WebGL 1 pages by following the suite's `00_test_list.txt` files.

use std::path::Path;

const MAIN_LIST: &str = "conformance/00_test_list.txt";
/// The suite's top list names this one beside the main one, which does not lead to it.
const MORE_LIST: &str = "conformance/more/00_test_list.txt";
/// Deeper than this, the lists must be naming each other.
const MAX_DEPTH: usize = 16;

/// The paths of all WebGL 1 pages below `suite_dir`, in the suite's order.
pub fn webgl1_pages(suite_dir: &Path) -> Result<Vec<String>, String> {
    let mut pages = Vec::new();
    collect(suite_dir, MAIN_LIST, 0, &mut pages)?;
    if suite_dir.join(MORE_LIST).exists() {
        collect(suite_dir, MORE_LIST, 0, &mut pages)?;
    }
    let mut seen = std::collections::HashSet::new();
    pages.retain(|page| seen.insert(page.clone()));
    Ok(pages)
}

fn collect(suite_dir: &Path, list: &str, depth: usize, pages: &mut Vec<String>) -> Result<(), String> {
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
    for name in text.lines().filter_map(webgl1_entry) {
        let entry = format!("{folder}/{name}");
        if name.ends_with(".txt") {
            collect(suite_dir, &entry, depth + 1, pages)?;
        } else {
            pages.push(entry);
        }
    }
    Ok(())
}

/// The file that a line names, unless the line is a comment or asks for WebGL 2.
fn webgl1_entry(line: &str) -> Option<&str> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let first = words.first()?;
    let is_comment = ["#", ";", "//"].iter().any(|mark| first.starts_with(mark));
    let needs_webgl2 = words.windows(2).any(|pair| pair[0] == "--min-version" && !pair[1].starts_with("1."));
    words.last().copied().filter(|_| !is_comment && !needs_webgl2)
}
