//! Expressions and their operators.

use smallvec::SmallVec;

use super::Checker;
use super::fold;
use crate::glsl::ast::{self, BinaryOp, Name, UnaryOp};
use crate::glsl::error::{Diagnostic, Position, Result, bail};
use crate::glsl::hir::{Dependence, Expr, ExprId, ExprKind, Value};
use crate::glsl::types::{Scalar, Type};

/// The type of `+`, `-`, `*` or `/`.
fn arithmetic_result(op: BinaryOp, left: Type, right: Type) -> Option<Type> {
    if left.scalar()? != right.scalar()? || left.scalar()? == Scalar::Bool {
        return None;
    }
    if left == right || right.is_scalar() {
        Some(left)
    } else if left.is_scalar() {
        Some(right)
    } else {
        (op == BinaryOp::Multiply && left.height() == right.height()).then_some(Type::floats(left.height()))
    }
}

fn is_numeric(ty: Type) -> bool {
    matches!(ty.scalar(), Some(Scalar::Float | Scalar::Int))
}

impl Checker<'_, '_> {
    pub(super) fn add(&mut self, kind: ExprKind, ty: Type, dependence: Dependence) -> ExprId {
        self.unit.expressions.push(Expr { kind, ty, dependence });
        ExprId(self.unit.expressions.len() as u32 - 1)
    }

    pub(super) fn constant(&mut self, ty: Type, components: &[Value]) -> ExprId {
        let start = self.unit.constants.len() as u32;
        self.unit.constants.extend_from_slice(components);
        self.add(ExprKind::Constant(start), ty, Dependence::Constant)
    }

    /// Adds an operation without effects of its own, or its value if all operands are constant.
    pub(super) fn pure(&mut self, kind: ExprKind, ty: Type, operands: &[ExprId]) -> ExprId {
        let dependence = operands.iter().map(|&id| self.unit[id].dependence).max().unwrap_or(Dependence::Anything);
        if dependence > Dependence::Constant {
            return self.add(kind, ty, dependence);
        }
        match fold::evaluate(&self.unit, &kind, ty) {
            Some(components) => self.constant(ty, &components),
            None => self.add(kind, ty, Dependence::Anything),
        }
    }

    /// An expression whose whole value is used.
    pub(super) fn operand(&mut self, id: ast::ExprId) -> Result<ExprId> {
        let checked = self.expression(id)?;
        self.spend_on(self.unit[checked].ty, self.tree[id].at)?;
        Ok(checked)
    }

    pub(super) fn operand_of_type(&mut self, id: ast::ExprId, wanted: Type, role: &str) -> Result<ExprId> {
        let checked = self.operand(id)?;
        let found = self.unit[checked].ty;
        if found != wanted {
            bail!(self.tree[id].at, "expected {} {role}, found {}", self.spell(wanted), self.spell(found));
        }
        Ok(checked)
    }

    /// Arrays and samplers, and structs that hold one, cannot be copied or compared.
    pub(super) fn require_plain(&self, ty: Type, user: &str, at: Position) -> Result<()> {
        let footprint = self.unit.structs.footprint(ty);
        if footprint.has_array || footprint.size.samplers > 0 {
            bail!(at, "expected a type without arrays or samplers for {user}, found {}", self.spell(ty));
        }
        Ok(())
    }

    pub(super) fn expression(&mut self, id: ast::ExprId) -> Result<ExprId> {
        let ast::Expr { ref kind, at, .. } = self.tree[id];
        match *kind {
            ast::ExprKind::Int(value) => Ok(self.constant(Type::INT, &[Value::Int(value)])),
            ast::ExprKind::Float(value) => Ok(self.constant(Type::FLOAT, &[Value::Float(value)])),
            ast::ExprKind::Bool(value) => Ok(self.constant(Type::BOOL, &[Value::Bool(value)])),
            ast::ExprKind::Name(symbol) => self.named(Name { symbol, at }),
            ast::ExprKind::Select(base, symbol) => self.select(base, Name { symbol, at }),
            ast::ExprKind::Index(base, index) => self.index(base, index, at),
            ast::ExprKind::Unary(op, operand) => self.unary(op, operand, at),
            ast::ExprKind::Step { target, op, postfix } => self.step(target, op, postfix, at),
            ast::ExprKind::Binary(..) => self.chain(id),
            ast::ExprKind::Assign(op, target, value) => self.assign(op, target, value, at),
            ast::ExprKind::Conditional(condition, accept, reject) => self.conditional(condition, accept, reject, at),
            ast::ExprKind::Construct(base, ref arguments) => self.construct(base, arguments, at),
            ast::ExprKind::Call(symbol, ref arguments) => self.call(Name { symbol, at }, arguments),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ast::ExprId, at: Position) -> Result<ExprId> {
        let operand = match op {
            UnaryOp::Not => self.operand_of_type(operand, Type::BOOL, "after '!'")?,
            UnaryOp::Plus | UnaryOp::Negate => self.numeric_operand(operand, "a sign", at)?,
        };
        Ok(self.pure(ExprKind::Unary(op, operand), self.unit[operand].ty, &[operand]))
    }

    fn numeric_operand(&mut self, id: ast::ExprId, user: &str, at: Position) -> Result<ExprId> {
        let operand = self.operand(id)?;
        let ty = self.unit[operand].ty;
        if !is_numeric(ty) {
            bail!(at, "expected an int or float scalar, vector or matrix for {user}, found {}", self.spell(ty));
        }
        Ok(operand)
    }

    fn step(&mut self, target: ast::ExprId, op: BinaryOp, postfix: bool, at: Position) -> Result<ExprId> {
        let target = self.numeric_operand(target, "'++' or '--'", at)?;
        self.write_to(target, at)?;
        Ok(self.add(ExprKind::Step { target, op, postfix }, self.unit[target].ty, Dependence::Effects))
    }

    /// A binary operation and those down its left side.
    fn chain(&mut self, mut id: ast::ExprId) -> Result<ExprId> {
        let mut links = SmallVec::<[_; 4]>::new();
        while let ast::ExprKind::Binary(op, left, right) = self.tree[id].kind {
            links.push((op, right, self.tree[id].at));
            id = left;
        }
        let mut left = self.operand(id)?;
        for &(op, right, at) in links.iter().rev() {
            let beside = std::mem::take(&mut self.branch_depth);
            let right = self.operand(right)?;
            left = self.binary(op, left, right, at)?;
            self.nest(beside, self.unit.needs_branch(&self.unit[left].kind), at)?;
        }
        Ok(left)
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId, at: Position) -> Result<ExprId> {
        let (left_type, right_type) = (self.unit[left].ty, self.unit[right].ty);
        let alike = left_type == right_type;
        let result = match op {
            _ if op.is_arithmetic() => arithmetic_result(op, left_type, right_type),
            _ if op.is_ordering() => (alike && left_type.is_scalar() && is_numeric(left_type)).then_some(Type::BOOL),
            _ if op.is_equality() => {
                self.require_plain(left_type, "a comparison", at)?;
                (alike && left_type != Type::VOID).then_some(Type::BOOL)
            }
            BinaryOp::Sequence => {
                [left_type, right_type].iter().all(|&ty| !self.unit.structs.has_sampler(ty)).then_some(right_type)
            }
            _ => (alike && left_type == Type::BOOL).then_some(Type::BOOL),
        };
        let result = result.ok_or_else(|| self.mismatch(op.text(), left_type, right_type, at))?;
        // A comparison is done component by component.
        self.spend(
            if op.is_equality() {
                self.unit.structs.components(left_type)
            } else {
                self.unit.structs.components(result).div_ceil(4)
            },
            at,
        )?;
        Ok(self.pure(ExprKind::Binary(op, left, right), result, &[left, right]))
    }

    fn mismatch(&self, operator: &str, left: Type, right: Type, at: Position) -> Box<Diagnostic> {
        let mixed = is_numeric(left) && is_numeric(right) && left.scalar() != right.scalar();
        let hint = if mixed { "; an int is never converted to a float without a constructor" } else { "" };
        let (left, right) = (self.spell(left), self.spell(right));
        Diagnostic::new(
            at,
            format_args!("expected operands that '{operator}' can combine, found {left} and {right}{hint}"),
        )
    }

    fn assign(
        &mut self,
        op: Option<BinaryOp>,
        target: ast::ExprId,
        value: ast::ExprId,
        at: Position,
    ) -> Result<ExprId> {
        let target = self.operand(target)?;
        let ty = self.unit[target].ty;
        self.write_to(target, at)?;
        self.require_plain(ty, "an assignment", at)?;
        let value = if op.is_some() { self.operand(value) } else { self.operand_of_type(value, ty, "to assign") }?;
        let value_type = self.unit[value].ty;
        if let Some(op) = op.filter(|&op| arithmetic_result(op, ty, value_type) != Some(ty)) {
            return Err(self.mismatch(&format!("{}=", op.text()), ty, value_type, at));
        }
        Ok(self.add(ExprKind::Assign(op, target, value), ty, Dependence::Effects))
    }

    fn conditional(
        &mut self,
        condition: ast::ExprId,
        accept: ast::ExprId,
        reject: ast::ExprId,
        at: Position,
    ) -> Result<ExprId> {
        let condition = self.test(condition)?;
        let beside = std::mem::take(&mut self.branch_depth);
        let accept = self.operand(accept)?;
        let ty = self.unit[accept].ty;
        self.require_plain(ty, "'?:'", at)?;
        let reject = self.operand_of_type(reject, ty, "after ':', as before it")?;
        let chosen = self.pure(ExprKind::Conditional(condition, accept, reject), ty, &[condition, accept, reject]);
        self.nest(beside, self.unit.needs_branch(&self.unit[chosen].kind), at)?;
        Ok(chosen)
    }
}
