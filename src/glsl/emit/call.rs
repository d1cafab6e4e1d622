//! The shader's functions, and calls of them.
//!
//! An `out` or `inout` parameter points to a copy that the caller makes and writes back, so two
//! parameters never alias each other or a global.

use naga::{AddressSpace, Expression, TypeInner};

use super::Emitter;
use super::builder::Id;
use super::place::Place;
use crate::glsl::ast::Direction;
use crate::glsl::hir::{ExprId, Facts, Function, FunctionId, Statement, VariableId};
use crate::glsl::limits;
use crate::glsl::types::Type;

/// How much deeper chains of `else if` may make a function, since drivers also nest what they inline.
const MOST_SPARE_DEPTH: usize = 12;

impl Emitter<'_> {
    pub(super) fn function(&mut self, function: &Function) -> naga::Function {
        self.locals = rustc_hash::FxHashMap::default();
        self.chosen_parts = rustc_hash::FxHashMap::default();
        self.spare_depth = MOST_SPARE_DEPTH.min(limits::BRANCH_NESTING.value - function.branch_depth);
        for &(variable, direction) in &function.parameters {
            let base = self.types.get(self.unit[variable].ty);
            if direction.writes_back() {
                let pointer = self.types.add(TypeInner::Pointer { base, space: AddressSpace::Function });
                self.locals.insert(variable, Place::Pointer(self.code.argument(pointer, None)));
            } else {
                let value = self.code.argument(base, None);
                self.bind(variable, value);
            }
        }
        self.statements(&function.body);
        let has_result = function.result != Type::VOID;
        if !function.body.iter().any(|statement| matches!(statement, Statement::Return(_))) {
            let value = has_result.then(|| self.zero(function.result));
            self.code.push(naga::Statement::Return { value });
        }
        let result = has_result.then(|| naga::FunctionResult { ty: self.types.get(function.result), binding: None });
        naga::Function { name: Some("procedure".into()), result, ..std::mem::take(&mut self.code).finish() }
    }

    /// Gives a parameter or local variable its first value. If that is its last too, it needs no
    /// memory, unless it holds an array to index.
    pub(super) fn bind(&mut self, id: VariableId, value: Id) {
        let variable = &self.unit[id];
        // Values that refer to each other without end would make naga recurse as far.
        let is_composite = matches!(
            self.code.expression(value),
            Expression::Compose { .. } | Expression::Access { .. } | Expression::AccessIndex { .. }
        );
        let in_memory =
            variable.is(Facts::WRITTEN) || is_composite || self.unit.structs.footprint(variable.ty).has_array;
        let place = if in_memory { Place::Pointer(self.spill(value, variable.ty)) } else { Place::Value(value) };
        self.locals.insert(id, place);
    }

    pub(super) fn call(&mut self, id: FunctionId, written: &[ExprId]) -> Id {
        let mut arguments = Vec::with_capacity(written.len());
        let mut copies = Vec::new();
        for (&argument, &(_, direction)) in written.iter().zip(&self.unit[id].parameters) {
            arguments.push(if direction.writes_back() {
                let (place, copy) = self.copy_in(argument, direction);
                copies.push((place, copy));
                copy
            } else {
                self.value(argument)
            });
        }
        let result = self.call_with(id, arguments);
        for (place, copy) in copies {
            let value = self.code.load(copy);
            self.write(place, value);
        }
        result.unwrap_or_else(|| self.code.boolean(false))
    }

    fn copy_in(&mut self, argument: ExprId, direction: Direction) -> (Place, Id) {
        let (place, ty) = (self.place(argument), self.unit[argument].ty);
        if direction == Direction::Out {
            return (place, self.zeroed(ty));
        }
        let value = self.read(place, ty);
        (place, self.spill(value, ty))
    }

    pub(super) fn call_with(&mut self, id: FunctionId, arguments: Vec<Id>) -> Option<Id> {
        let function = self.functions[id.index()].expect("a function is emitted before its callers");
        let result = (self.unit[id].result != Type::VOID).then(|| self.code.add(Expression::CallResult(function)));
        self.code.push(naga::Statement::Call { function, arguments, result });
        result
    }
}
