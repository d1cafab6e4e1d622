//! The fragment stage's entry point.

use naga::{BinaryOperator, Binding, BuiltIn, DerivativeAxis, DerivativeControl, Expression, MathFunction};

use super::Emitter;
use super::builder::Id;
use super::entry::{Output, VEC2, VEC4, location, outer_location};
use crate::glsl::ast::Interpolation;
use crate::glsl::hir::{Facts, Special, Storage};
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn fragment_stage(&mut self) -> Vec<Output> {
        self.read_varyings();
        let reads_position = self.unit.special(Special::FragCoord, Facts::ACTIVE).is_some()
            || self.variant.scissor_guard
            || self.variant.offsets_depth;
        let position =
            reads_position.then(|| self.input(VEC4, Binding::BuiltIn(BuiltIn::Position { invariant: false })));
        let position =
            position.map(|position| if self.variant.offsets_depth { self.offset(position) } else { position });
        let reads_facing =
            self.unit.special(Special::FrontFacing, Facts::ACTIVE).is_some() || self.variant.discards_a_face;
        let facing = (reads_facing && !self.variant.makes_quads())
            .then(|| self.input(Type::BOOL, Binding::BuiltIn(BuiltIn::FrontFacing)));
        if let Some(facing) = facing.filter(|_| self.variant.discards_a_face) {
            self.discard_other_face(facing);
        }
        self.read_fragment_built_ins(position, facing);
        self.run_main();
        if let Some(position) = position.filter(|_| self.variant.scissor_guard) {
            self.discard_outside_scissor(position);
        }
        let mut outputs = self.colors();
        if self.program.writes_depth && !self.variant.no_depth {
            let depth = self.special_value(Special::FragDepth, Type::FLOAT);
            outputs.push((
                self.code.math(MathFunction::Saturate, &[depth]),
                Type::FLOAT,
                Binding::BuiltIn(BuiltIn::FragDepth),
            ));
        } else if let Some(position) = position.filter(|_| self.variant.offsets_depth) {
            outputs.push((self.code.part(position, 2_u8), Type::FLOAT, Binding::BuiltIn(BuiltIn::FragDepth)));
        }
        if let Some(mask) = self.variant.sample_mask {
            outputs.push((self.code.uint(mask.into()), Type::UINT, Binding::BuiltIn(BuiltIn::SampleMask)));
        }
        outputs
    }

    /// `position` with the polygon offset added to its depth.
    fn offset(&mut self, position: Id) -> Id {
        let [x, y, z, w] = [0_u8, 1, 2, 3].map(|index| self.code.part(position, index));
        let slopes = [DerivativeAxis::X, DerivativeAxis::Y].map(|axis| {
            let slope = self.code.add(Expression::Derivative { axis, ctrl: DerivativeControl::None, expr: z });
            self.code.math(MathFunction::Abs, &[slope])
        });
        let terms = self.added_row(0, 2);
        let terms =
            [self.code.math(MathFunction::Max, &slopes), self.code.part(terms, 0_u8), self.code.part(terms, 1_u8)];
        let offset = self.code.math(MathFunction::Fma, &terms);
        let z = self.code.binary(BinaryOperator::Add, z, offset);
        let z = self.code.math(MathFunction::Saturate, &[z]);
        self.vector(Scalar::Float, vec![x, y, z, w])
    }

    /// Comes after `main`, so that its derivatives still have every fragment of a quad.
    fn discard_outside_scissor(&mut self, position: Id) {
        let (point, corner) = (self.code.slice(position, 4, 0, 2), self.added_row(2, 2));
        let argument = self.code.binary(BinaryOperator::Less, point, corner);
        let outside = self.code.add(Expression::Relational { fun: naga::RelationalFunction::Any, argument });
        self.branch(outside, |this| this.code.push(naga::Statement::Kill), |_| {});
    }

    /// All fragments of a quad are of one triangle, so none is missed by derivatives.
    fn discard_other_face(&mut self, facing: Id) {
        let row = self.added_row(2, 3);
        let kept = self.code.part(row, 2_u8);
        let keeps_front = self.with_float(BinaryOperator::Greater, kept, 0.5);
        let is_other = self.code.binary(BinaryOperator::NotEqual, facing, keeps_front);
        self.branch(is_other, |this| this.code.push(naga::Statement::Kill), |_| {});
    }

    fn read_fragment_built_ins(&mut self, position: Option<Id>, facing: Option<Id>) {
        if self.passes_point_coord()
            && let Some(pointer) = self.special(Special::PointCoord)
        {
            let value = self.input(VEC2, location(self.varying_rows(), Interpolation::Smooth));
            self.code.store(pointer, value);
        }
        if let Some((pointer, value)) = self.special(Special::FragCoord).zip(position) {
            self.code.store(pointer, value);
        }
        if let Some(pointer) = self.special(Special::FrontFacing) {
            let value = facing.unwrap_or_else(|| self.code.boolean(true));
            self.code.store(pointer, value);
        }
    }

    fn colors(&mut self) -> Vec<Output> {
        let targets = if self.program.broadcasts { self.variant.color_targets } else { self.program.color_outputs };
        let targets = targets & !self.variant.dropped_outputs;
        let output = |target| {
            let (mut color, scalar) =
                self.declared_color(target).unwrap_or_else(|| (self.built_in_color(target), Scalar::Float));
            if self.variant.scale_color && scalar == Scalar::Float {
                color = self.scaled(color);
            }
            (color, Type::vector(scalar, 4), outer_location(target, scalar))
        };
        (0..u8::BITS).filter(|target| (targets >> target) & 1 == 1).map(output).collect()
    }

    /// The `out` variable at a location, filled up from (0, 0, 0, 1).
    fn declared_color(&mut self, target: u32) -> Option<(Id, Scalar)> {
        let (id, ty, element) = self.unit.variables_in(Storage::Output).find_map(|(id, output)| {
            let element = target.checked_sub(output.location?)?;
            (element < output.ty.elements()).then_some((id, output.ty, element))
        })?;
        let (scalar, size) = (Type::of(ty.base).scalar()?, ty.height());
        let pointer = self.private(id);
        let pointer = self.vector_in(pointer, ty, element);
        let mut parts = vec![self.code.load(pointer)];
        parts.extend((size..4).map(|at| self.small_number(scalar, (at == 3).into())));
        Some((
            if size == 4 { parts[0] } else { self.compose(Type::vector(scalar, 4), Type::of(ty.base), parts) },
            scalar,
        ))
    }

    fn built_in_color(&mut self, target: u32) -> Id {
        let Some(data) = self.special(Special::FragData) else { return self.special_value(Special::FragColor, VEC4) };
        let element = self.code.part(data, target);
        self.code.load(element)
    }

    fn scaled(&mut self, color: Id) -> Id {
        let rgb = self.code.slice(color, 4, 0, 3);
        let (clamped, factors) = (self.code.math(MathFunction::Saturate, &[rgb]), self.added_row(1, 3));
        let parts = vec![self.code.binary(BinaryOperator::Multiply, clamped, factors), self.code.part(color, 3_u8)];
        self.compose(VEC4, Type::floats(3), parts)
    }
}
