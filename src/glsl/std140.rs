//! The layout of uniform blocks, by section 2.12.6.4 of OpenGL ES 3.0. Everything here counts 32-bit words.

/// Arrays' elements, matrices' vectors and structs all begin on a row.
pub(super) const ROW: u32 = 4;

/// Where each field of a struct begins, and then its size: with matrices stored by columns, and by rows.
#[derive(Debug)]
pub(super) struct Offsets(Vec<[u32; 2]>);

impl Offsets {
    /// From each field's alignment, and its size in both orders.
    pub fn of(fields: impl Iterator<Item = (u32, [u32; 2])>) -> Self {
        let mut offsets = Vec::new();
        let mut ends = [0_u32; 2];
        for (alignment, sizes) in fields {
            let starts = ends.map(|end| end.next_multiple_of(alignment));
            ends = [0, 1].map(|order| starts[order] + sizes[order]);
            offsets.push(starts);
        }
        offsets.push(ends.map(|end| end.next_multiple_of(ROW)));
        Self(offsets)
    }

    pub fn field(&self, index: usize, row_major: bool) -> u32 {
        self.0[index][usize::from(row_major)]
    }
}
