//! Arrays as values: their constructors, `length()`, and constant arrays that are indexed at run time.

use std::num::NonZeroU32;

use super::Checker;
use crate::glsl::ast::{self, BinaryOp, Element, Size, TypeName};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, ExprKind, Storage, Value, Variable, VariableId};
use crate::glsl::limits;
use crate::glsl::types::{Base, Type};

impl Checker<'_, '_> {
    pub(super) fn array_type(&self, base: Base, length: i64, at: Position) -> Result<Type> {
        let Some(length) = length.try_into().ok().and_then(NonZeroU32::new) else {
            bail!(at, "expected a constant int above 0 as the array's size")
        };
        let components = self.unit.structs.components(Type::of(base)).max(1).saturating_mul(length.get() as usize);
        limits::TYPE_COMPONENTS.check(components, at)?;
        Ok(Type { base, array: Some(length) })
    }

    pub(super) fn construct_array(
        &mut self,
        element: Element,
        size: Size,
        written: &[ast::ExprId],
        at: Position,
    ) -> Result<ExprId> {
        let name = match element {
            Element::Basic(base) => TypeName::Basic(base),
            Element::Named(symbol) => TypeName::Named(symbol),
        };
        let base = self.base_named(&name, at)?;
        if base == Base::Void || self.unit.structs.has_sampler(Type::of(base)) {
            bail!(at, "an array of {} has no constructor", self.spell(Type::of(base)));
        }
        let ty = match size {
            Size::Open => self.array_type(base, written.len() as i64, at)?,
            Size::Given(_) => self.object_type(base, Some(size), at)?,
        };
        if written.len() != ty.elements() as usize {
            bail!(at, "expected {} elements to construct {}, found {}", ty.elements(), self.spell(ty), written.len());
        }
        let mut elements = Vec::with_capacity(written.len());
        for &argument in written {
            elements.push(self.operand_of_type(argument, Type::of(base), "as the array's element")?);
        }
        Ok(self.pure(ExprKind::Construct(elements[..].into()), ty, &elements))
    }

    /// A constant, unless working out the array has effects.
    pub(super) fn length(&mut self, array: ast::ExprId, at: Position) -> Result<ExprId> {
        let array = self.whole(array)?;
        let ty = self.unit[array].ty;
        if ty.array.is_none() {
            bail!(at, "expected an array before '.length()', found {}", self.spell(ty));
        }
        let length = self.constant(Type::INT, &[Value::Int(ty.elements() as i32)]);
        if self.unit[array].dependence != Dependence::Effects {
            return Ok(length);
        }
        self.spend_on(ty, at)?;
        Ok(self.add(ExprKind::Binary(BinaryOp::Sequence, array, length), Type::INT, Dependence::Effects))
    }

    /// A constant array as a global variable, so that all its uses share one copy. Any other array stays as it is.
    pub(super) fn in_memory(&mut self, array: ExprId, at: Position) -> Result<ExprId> {
        let ty = self.unit[array].ty;
        let ExprKind::Constant(start) = self.unit[array].kind else { return Ok(array) };
        let fresh = VariableId(self.unit.variables.len() as u32);
        let table = *self.tables.entry((start, ty)).or_insert(fresh);
        if table == fresh {
            self.table_components += self.unit.structs.components(ty);
            limits::ARRAY_STORAGE.check(self.table_components, at)?;
            self.unit.variables.push(Variable::new("", ty, None, Storage::Table));
            self.unit.initializers.push((table, array));
        }
        self.usage.globals.push(table);
        Ok(self.add(ExprKind::Variable(table), ty, Dependence::Anything))
    }
}
