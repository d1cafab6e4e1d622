//! Expressions and their operators.

use smallvec::SmallVec;

use super::Checker;
use super::{fold, fold_built_in};
use crate::glsl::ast::{self, BinaryOp, Name, UnaryOp};
use crate::glsl::error::{Diagnostic, Position, Result, bail};
use crate::glsl::hir::{Dependence, Expr, ExprId, ExprKind, Value};
use crate::glsl::types::{Base, Scalar, Type};

/// The type of an operation on numbers.
fn arithmetic_result(op: BinaryOp, left: Type, right: Type) -> Option<Type> {
    if op.is_integral() && !(left.is_integral() && right.is_integral()) {
        return None;
    }
    if op.is_shift() {
        return (right.is_scalar() || left.height() == right.height()).then_some(left);
    }
    if left.scalar()? != right.scalar()? || !left.is_numeric() {
        return None;
    }
    match (left.base, right.base) {
        _ if right.is_scalar() => Some(left),
        _ if left.is_scalar() => Some(right),
        _ if op != BinaryOp::Multiply => (left == right).then_some(left),
        (Base::Matrix(inner, rows), Base::Matrix(columns, height)) => {
            (inner == height).then_some(Type::of(Base::Matrix(columns, rows)))
        }
        (Base::Matrix(inner, rows), _) => (inner == right.height()).then_some(Type::floats(rows)),
        (_, Base::Matrix(columns, inner)) => (inner == left.height()).then_some(Type::floats(columns)),
        _ => (left == right).then_some(left),
    }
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
        if let Some(start) = fold::part(&self.unit, &kind, ty) {
            return self.add(ExprKind::Constant(start), ty, Dependence::Constant);
        }
        match fold::evaluate(&self.unit, &kind, ty).or_else(|| fold_built_in::evaluate(&self.unit, &kind, ty)) {
            Some(components) => self.constant(ty, &components),
            None => self.add(kind, ty, Dependence::Anything),
        }
    }

    /// An expression whose whole value is used.
    pub(super) fn operand(&mut self, id: ast::ExprId) -> Result<ExprId> {
        let checked = self.expression(id)?;
        if self.is_whole_block(checked) {
            bail!(self.tree[id].at, "expected one of the uniform block's members, as a block is no value");
        }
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

    /// An index, or what a switch chooses by.
    pub(super) fn integer(&mut self, id: ast::ExprId, role: &str) -> Result<ExprId> {
        if !self.is_300() {
            return self.operand_of_type(id, Type::INT, role);
        }
        let checked = self.operand(id)?;
        match self.unit[checked].ty {
            Type::INT | Type::UINT => Ok(checked),
            found => bail!(self.tree[id].at, "expected int or uint {role}, found {}", self.spell(found)),
        }
    }

    /// Samplers cannot be copied or compared, and neither can arrays in GLSL ES 1.00, or structs that hold either.
    pub(super) fn require_plain(&self, ty: Type, user: &str, at: Position) -> Result<()> {
        let footprint = self.unit.structs.footprint(ty);
        if self.is_300() && footprint.size.samplers > 0 {
            bail!(at, "expected a type without samplers for {user}, found {}", self.spell(ty));
        }
        if !self.is_300() && (footprint.has_array || footprint.size.samplers > 0) {
            bail!(at, "expected a type without arrays or samplers for {user}, found {}", self.spell(ty));
        }
        Ok(())
    }

    pub(super) fn expression(&mut self, id: ast::ExprId) -> Result<ExprId> {
        let ast::Expr { ref kind, at, .. } = self.tree[id];
        match *kind {
            ast::ExprKind::Int(value) => Ok(self.constant(Type::INT, &[Value::Int(value)])),
            ast::ExprKind::UInt(value) => Ok(self.constant(Type::UINT, &[Value::UInt(value)])),
            ast::ExprKind::ConstructArray(element, size, ref arguments) => {
                self.construct_array(element, size, arguments, at)
            }
            ast::ExprKind::Length(array) => self.length(array, at),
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
            UnaryOp::Complement => self.operand(operand)?,
        };
        if op == UnaryOp::Complement && !self.unit[operand].ty.is_integral() {
            bail!(
                at,
                "expected an integer or a vector of integers after '~', found {}",
                self.spell(self.unit[operand].ty)
            );
        }
        Ok(self.pure(ExprKind::Unary(op, operand), self.unit[operand].ty, &[operand]))
    }

    fn numeric_operand(&mut self, id: ast::ExprId, user: &str, at: Position) -> Result<ExprId> {
        let operand = self.operand(id)?;
        let ty = self.unit[operand].ty;
        if !ty.is_numeric() {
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
            _ if op.is_ordering() => (alike && left_type.is_scalar() && left_type.is_numeric()).then_some(Type::BOOL),
            _ if op.is_equality() => {
                self.require_plain(left_type, "a comparison", at)?;
                (alike && left_type != Type::VOID).then_some(Type::BOOL)
            }
            BinaryOp::Sequence => {
                self.check_webgl_operand(left_type, ",", at)?;
                self.check_webgl_operand(right_type, ",", at)?;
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
        if op == BinaryOp::Sequence && self.is_300() {
            let dependence = self.unit[left].dependence.max(self.unit[right].dependence).max(Dependence::Anything);
            return Ok(self.add(ExprKind::Binary(op, left, right), result, dependence));
        }
        Ok(self.pure(ExprKind::Binary(op, left, right), result, &[left, right]))
    }

    fn mismatch(&self, operator: &str, left: Type, right: Type, at: Position) -> Box<Diagnostic> {
        let mixed = left.is_numeric() && right.is_numeric() && left.scalar() != right.scalar();
        let hint = match [left, right].map(Type::scalar).contains(&Some(Scalar::Float)) {
            true if mixed => "; an int is never converted to a float without a constructor",
            false if mixed => "; an int is never converted to a uint without a constructor",
            _ => "",
        };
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
        self.check_webgl_operand(ty, "?:", at)?;
        let reject = self.operand_of_type(reject, ty, "after ':', as before it")?;
        let chosen = self.pure(ExprKind::Conditional(condition, accept, reject), ty, &[condition, accept, reject]);
        self.nest(beside, self.unit.needs_branch(&self.unit[chosen].kind), at)?;
        Ok(chosen)
    }
}
