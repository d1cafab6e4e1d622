//! The vertex stage's entry point: it runs the shader, and makes wgpu's position of GL's.

use naga::{BinaryOperator, Binding, BuiltIn, Expression, MathFunction};

use super::Emitter;
use super::attribute::Inputs;
use super::builder::Id;
use super::entry::{Output, VEC2, VEC4, location};
use super::line::Shaded;
use crate::glsl::ast::Interpolation;
use crate::glsl::hir::Special;
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn vertex_stage(&mut self) -> Vec<Output> {
        let mut inputs = Inputs::default();
        let mut vertex = self.shade_vertex(&mut inputs, 0);
        if let Some(lines) = self.variant.lines {
            self.reset_globals();
            let second = self.shade_vertex(&mut inputs, 1);
            let corner = self.vertex_index(&mut inputs);
            vertex = self.segment_corner(lines, [vertex, second], corner);
        }
        let Shaded { position, varyings } = vertex;
        let mut outputs: Vec<Output> = (0..)
            .zip(varyings)
            .map(|(row, value)| (value, self.row_type(row), location(row, self.interpolation(row))))
            .collect();
        let [mut x, mut y, z, w] = [0_u8, 1, 2, 3].map(|index| self.code.part(position, index));
        if self.variant.points {
            let index = self.vertex_index(&mut inputs);
            let corner = self.point_corner(index);
            [x, y] = self.corner_position([x, y], w, corner);
            if self.passes_point_coord() {
                outputs.push((self.point_coord(corner), VEC2, location(self.varying_rows(), Interpolation::Smooth)));
            }
        }
        let y = self.code.add(Expression::Unary { op: naga::UnaryOperator::Negate, expr: y });
        let sum = self.code.binary(
            if self.variant.reverse_depth { BinaryOperator::Subtract } else { BinaryOperator::Add },
            w,
            z,
        );
        let z = self.with_float(BinaryOperator::Multiply, sum, 0.5);
        let position = self.vector(Scalar::Float, vec![x, y, z, w]);
        outputs.push((position, VEC4, Binding::BuiltIn(BuiltIn::Position { invariant: true })));
        outputs
    }

    /// Which corner of a point's square this vertex is: -0.5 or 0.5 on each of GL's axes.
    fn point_corner(&mut self, index: Id) -> [Id; 2] {
        [0, 1].map(|axis| {
            let shifted = self.with_uint(BinaryOperator::ShiftRight, index, axis);
            let bit = self.with_uint(BinaryOperator::And, shifted, 1);
            let side = self.code.convert(bit, naga::Scalar::F32);
            self.with_float(BinaryOperator::Subtract, side, 0.5)
        })
    }

    fn corner_position(&mut self, centre: [Id; 2], w: Id, corner: [Id; 2]) -> [Id; 2] {
        let settings = self.added_row(0, 4);
        let bounded =
            [self.special_value(Special::PointSize, Type::FLOAT), self.code.float(1.0), self.code.part(settings, 2_u8)];
        let size = self.code.math(MathFunction::Clamp, &bounded);
        // Clip space is 2w wide.
        let doubled = self.with_float(BinaryOperator::Multiply, size, 2.0);
        [0_u8, 1].map(|axis| {
            let factors = [corner[usize::from(axis)], self.code.part(settings, axis), w];
            let offset = factors
                .into_iter()
                .fold(doubled, |product, factor| self.code.binary(BinaryOperator::Multiply, product, factor));
            self.code.binary(BinaryOperator::Add, centre[usize::from(axis)], offset)
        })
    }

    /// Its origin is the point's top left corner.
    fn point_coord(&mut self, [x, y]: [Id; 2]) -> Id {
        let half = self.code.float(0.5);
        let components =
            vec![self.code.binary(BinaryOperator::Add, half, x), self.code.binary(BinaryOperator::Subtract, half, y)];
        self.vector(Scalar::Float, components)
    }

    /// Runs the shader once, for a vertex or for a segment's end 0 or 1.
    fn shade_vertex(&mut self, inputs: &mut Inputs, end: usize) -> Shaded {
        self.read_attributes(inputs, end);
        self.run_main();
        let varyings = (0..self.varying_rows()).map(|row| self.varying_row(row)).collect();
        Shaded { position: self.special_value(Special::Position, VEC4), varyings }
    }
}
