//! Prints the ordinary programs' CPU times and ratios as a Markdown table.

use crate::chart::Dot;
use crate::ordinary::{Case, Size};
use crate::peer::Peer;
use crate::runner::CaseResults;
use crate::worker::median;

/// In a ratio, a time counts as at least this many milliseconds: less is lost in a frame and in the noise.
pub const FLOOR: f64 = 1.0;
/// A ratio above this is marked and counted.
const SLOW: f64 = 3.0;

/// A figure for the calling thread, and one for the process.
type Pair = [f64; 2];

fn medians(results: &CaseResults, size: Size, peer: Peer) -> Option<Pair> {
    let samples = &results.get(&(size, peer))?.samples;
    Some([median(samples.iter().map(|sample| sample.thread)), median(samples.iter().map(|sample| sample.process))])
}

fn ratios(times: Pair, base: Pair, floor: f64) -> Pair {
    [0, 1].map(|at| times[at].max(floor) / base[at].max(floor))
}

fn ratio_cell(ratio: f64) -> String {
    if ratio > SLOW { format!("**{ratio:.1}**") } else { format!("{ratio:.1}") }
}

struct Row {
    case: &'static Case,
    size: Size,
    ours: Pair,
    theirs: Option<Pair>,
    /// Our large time by our small one, where the work is the same.
    growth: Option<Pair>,
}

impl Row {
    fn new(case: &'static Case, results: &CaseResults, size: Size, other: Option<Peer>) -> Option<Self> {
        let ours = medians(results, size, Peer::Gles2)?;
        let small = medians(results, Size::Small, Peer::Gles2).filter(|_| case.is_same_work() && size == Size::Large);
        let theirs = other.and_then(|other| medians(results, size, other));
        Some(Self { case, size, ours, theirs, growth: small.map(|small| ratios(ours, small, FLOOR)) })
    }

    fn ratios(&self, floor: f64) -> Option<Pair> {
        Some(ratios(self.ours, self.theirs?, floor))
    }

    fn print(&self) {
        print!("| {} | {} {} |", self.case.name(), self.case.amount(self.size), self.case.unit());
        for at in 0..2 {
            let theirs = self.theirs.map_or("-".to_owned(), |theirs| format!("{:.2}", theirs[at]));
            let ratio = self.ratios(FLOOR).map_or("-".to_owned(), |ratios| ratio_cell(ratios[at]));
            print!(" {:.2} | {theirs} | {ratio} |", self.ours[at]);
        }
        println!(" {} |", self.growth.map_or(String::new(), |growth| growth.map(ratio_cell).join(", ")));
    }
}

/// A table of this library against each of the other peers.
pub fn print(results: &[(&'static Case, CaseResults)], peers: &[Peer]) {
    let others: Vec<Peer> = peers.iter().copied().filter(|&peer| peer != Peer::Gles2).collect();
    if others.is_empty() {
        print_table(results, None);
    }
    for other in others {
        print_table(results, Some(other));
    }
}

fn print_table(results: &[(&'static Case, CaseResults)], other: Option<Peer>) {
    let name = other.map_or("-".to_owned(), |other| other.to_string());
    println!("\nCPU ms a frame. In a ratio, anything under {FLOOR} ms counts as {FLOOR} ms.\n");
    println!("| case | size | thread: gles2 | {name} | ratio | process: gles2 | {name} | ratio | large / small |");
    println!("|---|{}", "--:|".repeat(8));
    let rows = rows(results, other);
    rows.iter().for_each(Row::print);
    println!();
    if other.is_some() && !rows.is_empty() {
        let [thread, process] = geometric_means(&rows, FLOOR);
        println!("- Geometric mean of gles2 / {name}: {thread:.2} on the thread, {process:.2} in the process.");
        let [thread, process] = geometric_means(&rows, 0.0);
        println!("- The same with times under {FLOOR} ms as they are: {thread:.2} and {process:.2}.");
        let slow = count_slow(&rows, |row| row.ratios(FLOOR));
        println!("- Cases above {SLOW} times {name}: {slow} of {}.", results.len());
    }
    let same_work = rows.iter().filter(|row| row.growth.is_some()).count();
    let growing = count_slow(&rows, |row| row.growth);
    println!("- Same-work cases whose large size takes above {SLOW} times the small: {growing} of {same_work}.");
}

fn geometric_means(rows: &[Row], floor: f64) -> Pair {
    let all: Vec<Pair> = rows.iter().filter_map(|row| row.ratios(floor)).collect();
    [0, 1].map(|at| geometric_mean(&all.iter().map(|ratios| ratios[at]).collect::<Vec<_>>()))
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The ratios to ANGLE of each case and size, named by its topic.
pub fn dots(results: &[(&'static Case, CaseResults)]) -> Vec<Dot> {
    let topic = |row: &Row| format!("{}/", row.case.name().split('/').next().unwrap_or_default());
    let dot = |row: Row| Some((topic(&row), row.ratios(FLOOR)?));
    let mut dots: Vec<_> = rows(results, Some(Peer::Angle)).into_iter().filter_map(dot).collect();
    dots.sort_by(|a, b| a.0.cmp(&b.0));
    dots
}

fn rows(results: &[(&'static Case, CaseResults)], other: Option<Peer>) -> Vec<Row> {
    let sized =
        results.iter().flat_map(|(case, results)| [Size::Small, Size::Large].map(|size| (*case, results, size)));
    sized.filter_map(|(case, results, size)| Row::new(case, results, size, other)).collect()
}

/// The cases that have a slow ratio at either size.
fn count_slow(rows: &[Row], ratios: impl Fn(&Row) -> Option<Pair>) -> usize {
    let is_slow = |rows: &&[Row]| rows.iter().filter_map(&ratios).flatten().any(|ratio| ratio > SLOW);
    rows.chunk_by(|a, b| a.case.name() == b.case.name()).filter(is_slow).count()
}
