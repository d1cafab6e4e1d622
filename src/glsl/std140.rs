//! The layout of uniform blocks, by section 2.12.6.4 of OpenGL ES 3.0. Everything here counts 32-bit words.

use super::types::{Base, Field, Structs, Type, column_stride};

/// Arrays' elements, matrices' vectors and structs all begin on a row.
pub(super) const ROW: u32 = 4;

/// Where each field of a struct begins, and then its size: with matrices stored by columns, and by rows.
#[derive(Debug)]
pub(super) struct Offsets(Vec<[u32; 2]>);

impl Offsets {
    pub fn of(structs: &Structs, fields: &[Field]) -> Self {
        let mut offsets = Vec::with_capacity(fields.len() + 1);
        let mut ends = [0_u32; 2];
        for field in fields {
            let starts = ends.map(|end| end.next_multiple_of(alignment(field.ty)));
            ends = [false, true].map(|row_major| {
                starts[usize::from(row_major)] + size(structs, field.ty, row_major || field.row_major)
            });
            offsets.push(starts);
        }
        offsets.push(ends.map(|end| end.next_multiple_of(ROW)));
        Self(offsets)
    }

    pub fn field(&self, index: usize, row_major: bool) -> u32 {
        self.0[index][usize::from(row_major)]
    }
}

fn alignment(ty: Type) -> u32 {
    if let Some(Base::Vector(_, size)) = ty.single() { column_stride(size) } else { ROW }
}

pub(super) fn size(structs: &Structs, ty: Type, row_major: bool) -> u32 {
    match (ty.array, ty.base) {
        (Some(length), base) => stride(structs, base, row_major) * length.get(),
        (None, Base::Matrix(columns, rows)) => ROW * u32::from(if row_major { rows } else { columns }),
        (None, Base::Struct(id)) => structs[id].std140.field(structs[id].fields.len(), row_major),
        (None, _) => ty.height().into(),
    }
}

/// The step from one element of an array to the next.
pub(super) fn stride(structs: &Structs, element: Base, row_major: bool) -> u32 {
    size(structs, Type::of(element), row_major).next_multiple_of(ROW)
}
