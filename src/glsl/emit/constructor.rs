//! Constants, constructors, and putting values together from parts.

use naga::Expression;

use super::Emitter;
use super::builder::Id;
use super::types::{naga_scalar, vector_size};
use crate::glsl::hir::{ExprId, Value};
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn constant(&mut self, ty: Type, values: &[Value]) -> Id {
        if ty.is_scalar() {
            return self.literal(values[0]);
        }
        let structs = &self.unit.structs;
        let components = match ty.indexed() {
            Some((part, _)) => {
                values.chunks(structs.components(part)).map(|values| self.constant(part, values)).collect()
            }
            None => structs
                .parts(ty)
                .map(|(part, offset)| {
                    self.constant(part, &values[offset.components as usize..][..structs.components(part)])
                })
                .collect(),
        };
        self.code.add(Expression::Compose { ty: self.types.get(ty), components })
    }

    pub(super) fn literal(&mut self, value: Value) -> Id {
        match value {
            Value::Int(value) => self.code.int(value),
            Value::UInt(value) => self.code.uint(value),
            Value::Bool(value) => self.code.boolean(value),
            Value::Float(value) if value.is_finite() => self.code.float(value),
            // naga has no literal for an infinity or a NaN.
            Value::Float(value) => {
                let bits = self.code.int(value.to_bits() as i32);
                let bits = self.opaque(bits, Type::INT);
                self.bitcast(bits, Scalar::Float, 1)
            }
        }
    }

    /// A scalar or vector of `size` components that are all `value`.
    pub(super) fn splat(&mut self, value: Value, size: u8) -> Id {
        let value = self.literal(value);
        if size == 1 { value } else { self.code.add(Expression::Splat { size: vector_size(size), value }) }
    }

    pub(super) fn bitcast(&mut self, value: Id, to: Scalar, size: u8) -> Id {
        let ty = self.types.get(Type::vector(to, size));
        self.code.add(crate::compat::bitcast(value, naga_scalar(to).kind, ty))
    }

    /// The same value, such that naga does not take it for a constant.
    pub(super) fn opaque(&mut self, value: Id, ty: Type) -> Id {
        let pointer = self.spill(value, ty);
        self.code.load(pointer)
    }

    /// naga's SPIR-V writer makes a composite of constant parts a constant, which is valid only if
    /// its front end has folded them to literals.
    fn is_unfolded(&self, parts: &[Id]) -> bool {
        parts.iter().all(|&part| self.code.is_constant(part))
            && !parts.iter().all(|&part| matches!(self.code.expression(part), Expression::Literal(_)))
    }

    /// A value from its parts, of which the first has the type `first`.
    pub(super) fn compose(&mut self, ty: Type, first: Type, mut components: Vec<Id>) -> Id {
        if self.is_unfolded(&components) {
            components[0] = self.opaque(components[0], first);
        }
        self.code.add(Expression::Compose { ty: self.types.get(ty), components })
    }

    /// A scalar or vector from scalars.
    pub(super) fn vector(&mut self, scalar: Scalar, components: Vec<Id>) -> Id {
        match components[..] {
            [only] => only,
            _ => self.compose(Type::vector(scalar, components.len() as u8), Type::vector(scalar, 1), components),
        }
    }

    /// A matrix from a function that makes each column.
    pub(super) fn matrix(&mut self, ty: Type, mut column: impl FnMut(&mut Self, u8) -> Id) -> Id {
        let columns = (0..ty.columns()).map(|index| column(self, index)).collect();
        self.compose(ty, Type::floats(ty.height()), columns)
    }

    /// Makes a scalar a vector of `size` components. Leaves a vector as it is.
    pub(super) fn widen(&mut self, value: Id, ty: Type, size: u8) -> Id {
        if ty.height() == size {
            return value;
        }
        let value = if self.is_unfolded(&[value]) { self.opaque(value, ty) } else { value };
        self.code.add(Expression::Splat { size: vector_size(size), value })
    }

    pub(super) fn construct(&mut self, ty: Type, arguments: &[ExprId]) -> Id {
        let values = self.values(arguments);
        let first = self.unit[arguments[0]].ty;
        match ty.scalar() {
            None => self.compose(ty, first, values),
            Some(_) if first == ty => values[0],
            Some(_) if first.is_matrix() && ty.is_matrix() => self.resize_matrix(ty, values[0], first),
            Some(scalar) if first.is_scalar() && values.len() == 1 => self.fill(ty, scalar, values[0], first),
            Some(scalar) => self.concatenate(ty, scalar, arguments, &values),
        }
    }

    pub(super) fn converted(&mut self, value: Id, from: Type, to: Scalar) -> Id {
        if from.scalar() == Some(to) { value } else { self.code.convert(value, naga_scalar(to)) }
    }

    /// A vector full of one scalar, or a matrix with it on the diagonal.
    fn fill(&mut self, ty: Type, scalar: Scalar, value: Id, from: Type) -> Id {
        let value = self.converted(value, from, scalar);
        if !ty.is_matrix() {
            return self.widen(value, Type::vector(scalar, 1), ty.height());
        }
        let zero = self.code.float(0.0);
        self.matrix(ty, |this, column| {
            this.vector(scalar, (0..ty.height()).map(|row| if row == column { value } else { zero }).collect())
        })
    }

    fn resize_matrix(&mut self, ty: Type, matrix: Id, from: Type) -> Id {
        let (size, kept) = (ty.height(), ty.height().min(from.height()));
        self.matrix(ty, |this, column| {
            let mut parts = Vec::new();
            let mut first = Type::FLOAT;
            if column < from.columns() {
                let whole = this.code.part(matrix, column);
                parts.push(this.code.slice(whole, from.height(), 0, kept));
                first = Type::floats(kept);
            }
            let identity_from = if column < from.columns() { kept } else { 0 };
            parts.extend((identity_from..size).map(|row| this.code.float((row == column).into())));
            if parts.len() == 1 { parts[0] } else { this.compose(Type::floats(size), first, parts) }
        })
    }

    /// Takes components from the arguments in order, in runs that are as long as they can be.
    fn concatenate(&mut self, ty: Type, scalar: Scalar, arguments: &[ExprId], values: &[Id]) -> Id {
        // Each source is a scalar or vector with the number of its components that are used up.
        let mut sources = std::collections::VecDeque::new();
        for (&argument, &value) in arguments.iter().zip(values) {
            let from = self.unit[argument].ty;
            if from.is_matrix() {
                sources.extend(
                    (0..from.columns()).map(|column| (self.code.part(value, column), Type::floats(from.height()), 0)),
                );
            } else {
                sources.push_back((value, from, 0));
            }
        }
        let mut next_vector = |this: &mut Self, _| {
            let (mut parts, mut first_size, mut missing) = (Vec::with_capacity(4), None, ty.height());
            while missing > 0
                && let Some((value, from, used)) = sources.pop_front()
            {
                let count = missing.min(from.height() - used);
                let run = this.code.slice(value, from.height(), used, count);
                parts.push(this.converted(run, from, scalar));
                first_size.get_or_insert(count);
                missing -= count;
                if used + count < from.height() {
                    sources.push_front((value, from, used + count));
                }
            }
            match parts[..] {
                [only] => only,
                _ => this.compose(
                    Type::vector(scalar, ty.height()),
                    Type::vector(scalar, first_size.unwrap_or(1)),
                    parts,
                ),
            }
        };
        if ty.is_matrix() { self.matrix(ty, next_vector) } else { next_vector(self, 0) }
    }
}
