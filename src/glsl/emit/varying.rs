//! Moves varyings into and out of the rows that pass between the stages. A flat row holds raw words.

use super::Emitter;
use super::builder::Id;
use super::entry::location;
use crate::glsl::ast::Interpolation;
use crate::glsl::hir::VariableId;
use crate::glsl::link::Varying;
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn varying_rows(&self) -> u32 {
        self.program.varyings.iter().map(|varying| varying.rows().end).max().unwrap_or(0)
    }

    pub(super) fn interpolation(&self, row: u32) -> Interpolation {
        let varying = self.program.varyings.iter().find(|varying| varying.rows().contains(&row));
        varying.map_or(Interpolation::Smooth, |varying| varying.interpolation)
    }

    fn row_scalar(&self, row: u32) -> Scalar {
        if self.interpolation(row) == Interpolation::Flat { Scalar::UInt } else { Scalar::Float }
    }

    pub(super) fn row_type(&self, row: u32) -> Type {
        Type::vector(self.row_scalar(row), 4)
    }

    /// A pointer to the `index`th vector of a varying, or of its field. `ty` is the type of that.
    pub(super) fn varying_vector(&mut self, variable: VariableId, field: Option<u32>, ty: Type, index: u32) -> Id {
        let whole = self.private(variable);
        let pointer = field.map_or(whole, |field| self.code.part(whole, field));
        self.vector_in(pointer, ty, index)
    }

    /// The vectors that share a location, with zeros between them.
    pub(super) fn varying_row(&mut self, row: u32) -> Id {
        let scalar = self.row_scalar(row);
        let mut parts = Vec::new();
        let mut column = 0;
        while column < 4 {
            let starts_here = |varying: &&Varying| varying.cell.column == column && varying.rows().contains(&row);
            let Some(varying) = self.program.varyings.iter().find(starts_here) else {
                parts.push(self.small_number(scalar, 0));
                column += 1;
                continue;
            };
            let pointer = self.varying_vector(varying.in_vertex, varying.field, varying.ty, row - varying.cell.row);
            let value = self.code.load(pointer);
            parts.push(if scalar == Scalar::UInt {
                self.words_of_value(value, Type::of(varying.ty.base))
            } else {
                value
            });
            column += varying.ty.height();
        }
        match parts[..] {
            [whole] => whole,
            _ => self.code.add(naga::Expression::Compose { ty: self.types.get(self.row_type(row)), components: parts }),
        }
    }

    pub(super) fn read_varyings(&mut self) {
        let rows: Vec<Id> = (0..self.varying_rows())
            .map(|row| self.input(self.row_type(row), location(row, self.interpolation(row))))
            .collect();
        for varying in &self.program.varyings {
            let (scalar, size) = (Type::of(varying.ty.base).scalar().unwrap_or(Scalar::Float), varying.ty.height());
            for (index, row) in (0..).zip(varying.rows()) {
                let target = self.varying_vector(varying.in_fragment, varying.field, varying.ty, index);
                let mut value = self.code.slice(rows[row as usize], 4, varying.cell.column, size);
                if varying.interpolation == Interpolation::Flat {
                    value = self.value_of_words(value, scalar, size);
                }
                self.code.store(target, value);
            }
        }
    }
}
