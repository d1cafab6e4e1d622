//! Vertices for which GL's rasterisation rules allow one result only.
//!
//! GL leaves it to the implementation which triangle gets a pixel whose centre is on an edge, and
//! lets a slanted line stray by a pixel. So no edge here meets a centre, and lines run along the axes.

use fastrand::Rng;

use super::call::Vertices;

/// Positions lie on a grid of this many cells across the viewport, each one or two pixels wide.
pub const GRID: i32 = 16;
/// Two floats of position and four bytes of colour.
pub const STRIDE: i32 = 12;
/// The buffer holds groups of four vertices: first those for triangles, then rectangles.
pub const GROUPS: u8 = 8;
const TRIANGLE_GROUPS: u8 = 4;

pub fn group(random: &mut Rng, index: u8) -> Vec<u8> {
    let corners = if index < TRIANGLE_GROUPS { scattered(random) } else { rectangle(random) };
    let vertex = |corner: [f32; 2]| {
        let position = corner.map(|cells| cells * 2.0 / GRID as f32 - 1.0);
        [bytemuck::bytes_of(&position), &random.u32(..).to_ne_bytes()].concat()
    };
    corners.into_iter().flat_map(vertex).collect()
}

/// GL promises only 4 bits below a pixel, so positions are whole 16ths. With an odd 16th in x, a line
/// from a vertex to a pixel centre has a slope with three factors of two, or two if a cell is two pixels
/// wide. Columns are even and no rows are 8 apart, so a slope between vertices has at most one.
fn scattered(random: &mut Rng) -> [[f32; 2]; 4] {
    const ROWS: [u8; 8] = [0, 2, 4, 6, 9, 11, 13, 15];
    [(); 4].map(|()| [2.0 * random.i32(0..GRID / 2) as f32 + 5.0 / 16.0, ROWS[random.usize(..ROWS.len())].into()])
}

/// The corners lie outside every pixel's diamond, and far enough in for the largest point to fit.
fn rectangle(random: &mut Rng) -> [[f32; 2]; 4] {
    let [left, right, bottom, top] = [(); 4].map(|()| random.i32(2..GRID - 2) as f32 + 1.0 / 16.0);
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

pub fn vertices(random: &mut Rng, mode: u32) -> Vertices {
    let rectangle = random.u8(TRIANGLE_GROUPS..GROUPS) * 4;
    let (first, count) = match mode {
        glow::LINE_LOOP => (rectangle, [1, 2, 4, 4][random.usize(..4)]),
        glow::POINTS | glow::LINES | glow::LINE_STRIP => (rectangle, random.u8(1..=4)),
        _ => (random.u8(..7), random.u8(2..=10)),
    };
    if random.bool() {
        // Mesa 22 drops all of three triangles without indices if the last is a horizontal sliver.
        if mode == glow::TRIANGLES && count >= 9 {
            let indices = (first..first + count).collect();
            return Vertices::Indexed { indices, ty: glow::UNSIGNED_SHORT, client_side: false };
        }
        return Vertices::Range { first: first.into(), count: count.into() };
    }
    let turn = random.u8(..4);
    let index = |step| if first == rectangle { first + (step + turn) % 4 } else { random.u8(..TRIANGLE_GROUPS * 4) };
    let indices = (0..count).map(index).collect();
    let ty = [glow::UNSIGNED_BYTE, glow::UNSIGNED_SHORT, glow::UNSIGNED_INT][random.usize(..3)];
    Vertices::Indexed { indices, ty, client_side: random.u8(..4) == 0 }
}
