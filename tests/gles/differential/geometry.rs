//! Vertices for which GL's rasterisation rules allow one result only.
//!
//! GL leaves it to the implementation which triangle gets a pixel whose centre is on an edge, and
//! promises only 4 bits below a pixel. So no edge here meets a centre, and no line a diamond's tip.

use std::ops::Range;

use fastrand::Rng;

use super::call::Vertices;
use super::look::pick;

/// Positions lie on a grid of this many cells across the viewport, each one or two pixels wide.
pub const GRID: i32 = 16;
/// Two floats of position and four bytes of colour.
pub const STRIDE: i32 = 12;
/// The buffer holds groups of four vertices, of these kinds. The rest are paths for wide lines.
pub const GROUPS: u8 = 10;
const TRIANGLES: Range<u8> = 0..4;
const RECTANGLES: Range<u8> = 4..6;
/// Each has one colour. The specification projects a fragment onto a thin line, and Mesa 22 onto its major axis.
const THIN_PATHS: Range<u8> = 6..8;

/// Paths take long to find, so a batch of sequences shares some.
pub struct Paths {
    thin: [[[f32; 2]; 4]; 24],
    wide: [[[f32; 2]; 4]; 24],
}

impl Paths {
    pub fn new(random: &mut Rng) -> Self {
        Self { thin: std::array::from_fn(|_| path(random, false)), wide: std::array::from_fn(|_| path(random, true)) }
    }
}

pub fn group(random: &mut Rng, paths: &Paths, index: u8) -> Vec<u8> {
    let corners = match index {
        _ if TRIANGLES.contains(&index) => scattered(random),
        _ if RECTANGLES.contains(&index) => rectangle(random),
        _ if THIN_PATHS.contains(&index) => pick(random, &paths.thin),
        _ => pick(random, &paths.wide),
    };
    let shared_color = THIN_PATHS.contains(&index).then(|| random.u32(..));
    let vertex = |corner: [f32; 2]| {
        let position = corner.map(|cells| cells * 2.0 / GRID as f32 - 1.0);
        [bytemuck::bytes_of(&position), &shared_color.unwrap_or_else(|| random.u32(..)).to_ne_bytes()].concat()
    };
    corners.into_iter().flat_map(vertex).collect()
}

/// GL promises only 4 bits below a pixel, so positions are whole 16ths. With an odd 16th in x, a line
/// from a vertex to a pixel centre has a slope with three factors of two, or two if a cell is two pixels
/// wide. Columns are even and no rows are 8 apart, so a slope between vertices has at most one.
///
/// In some groups all vertices share a row or a column, so that their triangles are flat.
fn scattered(random: &mut Rng) -> [[f32; 2]; 4] {
    const ROWS: [u8; 8] = [0, 2, 4, 6, 9, 11, 13, 15];
    let mut corners = [(); 4].map(|()| [2.0 * random.i32(0..GRID / 2) as f32 + 5.0 / 16.0, pick(random, &ROWS).into()]);
    if random.u8(..4) == 0 {
        let axis = pick(random, &[0, 1, 1]);
        let shared = corners[0][axis];
        corners.iter_mut().for_each(|corner| corner[axis] = shared);
    }
    corners
}

/// The corners lie outside every pixel's diamond, and far enough in for the largest point to fit.
fn rectangle(random: &mut Rng) -> [[f32; 2]; 4] {
    let [left, right, bottom, top] = [(); 4].map(|()| random.i32(2..GRID - 2) as f32 + 1.0 / 16.0);
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// A closed path of four segments, slanted as they come. Its points are whole 16ths, far enough in for the widest line.
fn path(random: &mut Rng, wide: bool) -> [[f32; 2]; 4] {
    let mut points: Vec<[i32; 2]> = Vec::new();
    let mut misses = 0;
    while points.len() < 4 {
        let next = [(); 2].map(|()| random.i32(2 * 16..(GRID - 2) * 16));
        let joins = points.last().is_none_or(|&last| is_decided(last, next, wide));
        if joins && (points.len() < 3 || is_decided(next, points[0], wide)) {
            points.push(next);
            misses = 0;
        } else if misses < 100 * points.len().pow(3) {
            misses += 1;
        } else {
            // Some beginnings lead nowhere.
            points.clear();
        }
    }
    std::array::from_fn(|at| points[at].map(|sixteenths| sixteenths as f32 / 16.0))
}

/// Whether a segment meets no tie of the diamond-exit rule at either size of a cell, and has ends that Mesa draws by it.
///
/// GL allows a fragment more or less at an end, and llvmpipe makes use of that in two cases: where the line changes its
/// row within an end's column, and where moving the line by half a pixel, as an even width does, takes an end into or
/// out of a diamond. `tests/webgl/lines.rs` holds such ends to the rule itself.
fn is_decided(mut a: [i32; 2], mut b: [i32; 2], wide: bool) -> bool {
    if (b[0] - a[0]).abs() < (b[1] - a[1]).abs() {
        a.reverse();
        b.reverse();
    }
    let slope = (b[1] - a[1]) as f32 / (b[0] - a[0]) as f32;
    let at_scale = |scale: i32| {
        let [a, b] = [a, b].map(|end| end.map(|at| at * scale));
        let is_clear_end = |end: [i32; 2]| {
            let [along, across] = end.map(|at| (at % 16 - 8).abs());
            let side = (along + across).cmp(&8);
            let keeps_row = across as f32 + along as f32 * slope.abs() < 8.0;
            along != 0 && side.is_ne() && keeps_row && (!wide || side == along.cmp(&across))
        };
        let is_clear_of_rows = |column: i32| {
            let minor = a[1] as f32 + (16 * column + 8 - a[0]) as f32 * slope;
            let period = if wide { 8.0 } else { 16.0 };
            (0.6..period - 0.6).contains(&(minor % period))
        };
        [a, b].into_iter().all(is_clear_end) && (a[0].min(b[0]) / 16..=a[0].max(b[0]) / 16).all(is_clear_of_rows)
    };
    a != b && at_scale(1) && at_scale(2)
}

/// The vertices of a draw, and a width for its lines.
pub fn vertices(random: &mut Rng, mode: u32) -> (Vertices, f32) {
    let is_triangles = mode >= glow::TRIANGLES;
    let group = random.u8(if mode == glow::POINTS { RECTANGLES } else { RECTANGLES.start..GROUPS });
    let widths = match group {
        _ if RECTANGLES.contains(&group) => &[1.0, 1.0, 3.0][..],
        _ if THIN_PATHS.contains(&group) => &[1.0],
        _ => &[2.0, 3.0, 4.0],
    };
    let width = pick(random, widths);
    let (first, count) = match mode {
        glow::LINE_LOOP => (group * 4, pick(random, &[1, 2, 4, 4])),
        _ if is_triangles => (random.u8(..7), random.u8(2..=10)),
        _ => (group * 4, random.u8(1..=4)),
    };
    if random.bool() {
        return (Vertices::Range { first: first.into(), count: count.into() }, width);
    }
    let turn = random.u8(..4);
    let direction = pick(random, &[1, 3]);
    let index =
        |step| if is_triangles { random.u8(..TRIANGLES.end * 4) } else { first + (direction * step + turn) % 4 };
    let indices = (0..count).map(index).collect();
    let ty = pick(random, &[glow::UNSIGNED_BYTE, glow::UNSIGNED_SHORT, glow::UNSIGNED_INT]);
    (Vertices::Indexed { indices, ty, client_side: random.u8(..4) == 0 }, width)
}
