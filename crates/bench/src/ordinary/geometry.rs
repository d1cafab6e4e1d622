//! Shapes and colours as plain data. Positions are in pixels, and no pixel's centre lies on an outline.

use bytemuck::{Pod, Zeroable};

/// The width and height of the picture.
pub const SIDE: u32 = 256;
/// The picture is a grid of cells of this width and height.
pub const CELL: u32 = 4;
const COLUMNS: u32 = SIDE / CELL;
pub const CELLS: u32 = COLUMNS * COLUMNS;

pub type Point = [f32; 2];
/// The lower left corner and the size.
pub type Rect = [f32; 4];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Point,
    pub color: [u8; 4],
}

/// The side of a square of about that many pixels; a multiple of 4.
pub fn side_of(pixels: u32) -> u32 {
    pixels.isqrt().next_multiple_of(4)
}

/// A number that looks unrelated to that of any other seed.
pub fn hash(seed: u32) -> u32 {
    fastrand::Rng::with_seed(seed.into()).u32(..)
}

pub fn noise(bytes: u32, seed: u32) -> Vec<u8> {
    let mut noise = vec![0; bytes as usize];
    fastrand::Rng::with_seed(seed.into()).fill(&mut noise);
    noise
}

pub fn color_bytes(seed: u32) -> [u8; 4] {
    let [red, green, blue, _] = hash(seed).to_le_bytes();
    [red, green, blue, 255]
}

pub fn to_floats(color: [u8; 4]) -> [f32; 4] {
    color.map(|channel| f32::from(channel) / 255.0)
}

pub fn color(seed: u32) -> [f32; 4] {
    to_floats(color_bytes(seed))
}

pub fn square([x, y]: [u32; 2], side: u32) -> Rect {
    [x, y, side, side].map(|value| value as f32)
}

/// The lower left corner of a tile, where tiles fill a square row by row, and then begin again.
pub fn tile(index: u32, tile_side: u32, side: u32) -> [u32; 2] {
    let columns = side / tile_side;
    [index % columns * tile_side, index / columns % columns * tile_side]
}

pub fn cell_corner(index: u32) -> [u32; 2] {
    tile(index, CELL, SIDE)
}

pub fn cell(index: u32) -> Rect {
    square(cell_corner(index), CELL)
}

/// Points given from the corner of a cell.
pub fn in_cell<const N: usize>(index: u32, points: [Point; N]) -> [Point; N] {
    let [left, bottom, ..] = cell(index);
    points.map(|[x, y]| [left + x, bottom + y])
}

/// A triangle strip that fills a cell: 32 bytes.
pub fn quad(cell: u32) -> [Point; 4] {
    in_cell(cell, [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [4.0, 4.0]])
}

pub fn triangle(cell: u32) -> [Point; 3] {
    in_cell(cell, [[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])
}

/// Keeps at most 1,024 of `count` things, evenly spread; gives the number among them of one that is kept.
pub fn shown(index: u32, count: u32) -> Option<u32> {
    let step = count.div_ceil(CELLS / 4);
    index.is_multiple_of(step).then_some(index / step)
}

/// A list of triangles. Some fill the picture's lowest quarter; the others have no area, to spare the rasteriser.
pub fn mesh(vertices: u32) -> Vec<Vertex> {
    let count = vertices / 3;
    let corners = |index| {
        let positions = shown(index, count).map_or([[8.0; 2]; 3], triangle);
        positions.map(|position| Vertex { position, color: color_bytes(index) })
    };
    (0..count).flat_map(corners).collect()
}

/// A cell above those of a mesh.
pub fn free_cell(index: u32) -> u32 {
    CELLS / 4 + index % (CELLS / 4 * 3)
}
