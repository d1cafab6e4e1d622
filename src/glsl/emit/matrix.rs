//! The built-in functions of matrices. naga has no `outerProduct` or `inverse` for MSL and HLSL.

use naga::{BinaryOperator, MathFunction};
use rustc_hash::FxHashMap;

use super::Emitter;
use super::builder::Id;
use crate::glsl::builtins::MatrixFunction;
use crate::glsl::types::{Scalar, Type};

/// The determinants of a matrix's square parts, by the masks of the columns and rows that each keeps.
struct Minors {
    matrix: Id,
    known: FxHashMap<(u8, u8), Id>,
}

impl Emitter<'_> {
    pub(super) fn matrix_function(&mut self, function: MatrixFunction, arguments: &[Id], result: Type) -> Id {
        match function {
            MatrixFunction::Transpose => self.code.math(MathFunction::Transpose, arguments),
            MatrixFunction::Determinant => self.code.math(MathFunction::Determinant, arguments),
            MatrixFunction::OuterProduct => self.matrix(result, |this, column| {
                let factor = this.code.part(arguments[1], column);
                this.code.binary(BinaryOperator::Multiply, arguments[0], factor)
            }),
            MatrixFunction::Inverse => self.inverse(arguments[0], result),
        }
    }

    fn inverse(&mut self, matrix: Id, ty: Type) -> Id {
        let mut minors = Minors { matrix, known: FxHashMap::default() };
        let all = (1 << ty.columns()) - 1;
        let determinant = self.minor(&mut minors, all, all);
        let divisors = [determinant, self.with_float(BinaryOperator::Multiply, determinant, -1.0)];
        self.matrix(ty, |this, column| {
            let entries = (0..ty.height()).map(|row| {
                let minor = this.minor(&mut minors, all & !(1 << row), all & !(1 << column));
                this.code.binary(BinaryOperator::Divide, minor, divisors[usize::from(column + row) % 2])
            });
            let entries = entries.collect();
            this.vector(Scalar::Float, entries)
        })
    }

    /// Expands along the first column.
    fn minor(&mut self, minors: &mut Minors, columns: u8, rows: u8) -> Id {
        if let Some(&known) = minors.known.get(&(columns, rows)) {
            return known;
        }
        let first = columns.trailing_zeros();
        let others = columns & !(1 << first);
        let column = self.code.part(minors.matrix, first);
        let mut sum = None;
        for (place, row) in (0..4_u8).filter(|row| rows >> row & 1 != 0).enumerate() {
            let mut term = self.code.part(column, row);
            if others != 0 {
                let rest = self.minor(minors, others, rows & !(1 << row));
                term = self.code.binary(BinaryOperator::Multiply, term, rest);
            }
            let op = if place % 2 == 0 { BinaryOperator::Add } else { BinaryOperator::Subtract };
            sum = Some(sum.map_or(term, |sum| self.code.binary(op, sum, term)));
        }
        *minors.known.entry((columns, rows)).or_insert(sum.expect("a minor has a row"))
    }
}
