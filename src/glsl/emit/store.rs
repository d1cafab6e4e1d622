//! Stores to a part that an index chooses at run time.
//!
//! FXC can address such a part only in an array that is a variable of its own (error X3500). So a store into a vector
//! or matrix rewrites the whole, and selects between each old part and the new one, which also lets any driver keep
//! the whole in registers. A store into a struct's array goes through a copy of the array, for FXC alone.

use naga::{BinaryOperator, Expression};

use super::builder::Id;
use super::{Compiler, Emitter};
use crate::glsl::hir::Value;
use crate::glsl::types::{Scalar, Type};

/// The component, column or element at `index` of the `ty` behind the pointer `whole`.
#[derive(Clone, Copy)]
pub(super) struct ChosenPart {
    whole: Id,
    ty: Type,
    index: Id,
}

impl Emitter<'_> {
    /// A pointer to a part of a vector, matrix or array. Only [`Self::store`] may write through it.
    pub(super) fn choose(&mut self, whole: Id, ty: Type, index: Id) -> Id {
        let pointer = self.code.part_at(whole, index);
        let is_field = matches!(self.code.expression(whole), Expression::AccessIndex { .. });
        if ty.array.is_none() || (is_field && self.compiler == Compiler::Fxc) {
            self.chosen_parts.insert(pointer, ChosenPart { whole, ty, index });
        }
        pointer
    }

    pub(super) fn store(&mut self, pointer: Id, value: Id) {
        let Some((part, path)) = self.innermost_choice(pointer) else { return self.code.store(pointer, value) };
        match (part.ty.array, &path[..]) {
            (Some(_), _) => self.store_in_element(part, &path, value),
            (None, &[component]) => {
                let whole = self.choose(part.whole, part.ty, part.index);
                let index = self.code.int(component as i32);
                self.store_component(ChosenPart { whole, ty: Type::floats(part.ty.height()), index }, value);
            }
            _ if part.ty.is_matrix() => self.store_column(part, value),
            _ => self.store_component(part, value),
        }
    }

    /// The last chosen part on the way to a pointer, and the constant indices that lead on from it.
    fn innermost_choice(&self, mut pointer: Id) -> Option<(ChosenPart, Vec<u32>)> {
        let mut path = Vec::new();
        while let Expression::AccessIndex { base, index } = *self.code.expression(pointer) {
            path.insert(0, index);
            pointer = base;
        }
        Some((*self.chosen_parts.get(&pointer)?, path))
    }

    fn store_in_element(&mut self, part: ChosenPart, path: &[u32], value: Id) {
        let before = self.code.load(part.whole);
        let copy = self.spill(before, part.ty);
        let element = self.code.part_at(copy, part.index);
        let pointer = path.iter().fold(element, |pointer, &index| self.code.part(pointer, index));
        self.code.store(pointer, value);
        let after = self.code.load(copy);
        self.store(part.whole, after);
    }

    fn store_column(&mut self, part: ChosenPart, value: Id) {
        for column in 0..part.ty.columns() {
            let number = self.code.int(column.into());
            let condition = self.code.binary(BinaryOperator::Equal, part.index, number);
            let pointer = self.code.part(part.whole, column);
            let reject = self.code.load(pointer);
            let chosen = self.code.add(Expression::Select { condition, accept: value, reject });
            self.store(pointer, chosen);
        }
    }

    fn store_component(&mut self, part: ChosenPart, value: Id) {
        let size = part.ty.height();
        let numbers = self.constant(Type::vector(Scalar::Int, size), &[0, 1, 2, 3].map(Value::Int)[..size.into()]);
        let index = self.widen(part.index, Type::INT, size);
        let condition = self.code.binary(BinaryOperator::Equal, index, numbers);
        let accept = self.widen(value, Type::vector(part.ty.scalar().unwrap_or(Scalar::Float), 1), size);
        let reject = self.code.load(part.whole);
        let chosen = self.code.add(Expression::Select { condition, accept, reject });
        self.store(part.whole, chosen);
    }
}
