//! The packing of GLSL ES 1.00, Appendix A.7, which decides whether uniforms and varyings fit in
//! a grid of four columns.

use std::cmp::Reverse;
use std::ops::Range;

use crate::glsl::types::{Base, Type};

/// The top left corner of a variable.
#[derive(Clone, Copy, Default, Debug)]
pub(in crate::glsl) struct Cell {
    pub row: u32,
    pub column: u8,
}

/// The rows that a variable takes.
pub(super) fn height(ty: Type) -> u32 {
    u32::from(ty.columns()) * ty.elements()
}

fn width(ty: Type) -> u8 {
    if ty.base == Base::Matrix(2, 2) { 4 } else { ty.height() }
}

/// Places scalars, vectors, matrices and arrays of them, or finds that they do not fit.
pub(super) fn pack(types: &[Type], rows: u32) -> Option<Vec<Cell>> {
    let mut order: Vec<usize> = (0..types.len()).collect();
    order.sort_by_key(|&index| Reverse((width(types[index]), types[index].columns(), types[index].elements())));
    // Filling from the top and from the bottom leaves each column one run of free rows.
    let mut free: [Range<u32>; 4] = std::array::from_fn(|_| 0..rows);
    let mut cells = vec![Cell::default(); types.len()];
    for index in order {
        let (width, height) = (usize::from(width(types[index])), height(types[index]));
        let fits = |run: &Range<u32>| run.len() >= height as usize;
        let column = match width {
            1 => (0..4).filter(|&column| fits(&free[column])).min_by_key(|&column| free[column].len())?,
            _ if fits(&free[0]) => 0,
            2 if fits(&free[2]) => 2,
            _ => return None,
        };
        let from_bottom = (width, column) == (2, 2);
        let row = if from_bottom { free[column].end - height } else { free[column].start };
        for run in &mut free[column..column + width] {
            *run = if from_bottom { run.start..row } else { row + height..run.end };
        }
        cells[index] = Cell { row, column: column as u8 };
    }
    Some(cells)
}
