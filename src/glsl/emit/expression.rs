//! Expressions, evaluated from left to right.

use naga::{BinaryOperator, Expression, Literal, RelationalFunction};
use smallvec::SmallVec;

use super::builder::Id;
use super::{Compiler, Emitter};
use crate::glsl::ast::{BinaryOp, UnaryOp};
use crate::glsl::hir::{ExprId, ExprKind, Value};
use crate::glsl::types::{Base, Scalar, Type};

/// A value and its type.
pub(super) type Typed = (Id, Type);

/// The operator that works on scalars, and on vectors component by component.
pub(super) fn operator(op: BinaryOp) -> BinaryOperator {
    match op {
        BinaryOp::Add => BinaryOperator::Add,
        BinaryOp::Subtract => BinaryOperator::Subtract,
        BinaryOp::Multiply => BinaryOperator::Multiply,
        BinaryOp::Divide => BinaryOperator::Divide,
        BinaryOp::Remainder => BinaryOperator::Modulo,
        BinaryOp::ShiftLeft => BinaryOperator::ShiftLeft,
        BinaryOp::ShiftRight => BinaryOperator::ShiftRight,
        BinaryOp::BitAnd => BinaryOperator::And,
        BinaryOp::BitOr => BinaryOperator::InclusiveOr,
        BinaryOp::BitXor => BinaryOperator::ExclusiveOr,
        BinaryOp::Less => BinaryOperator::Less,
        BinaryOp::Greater => BinaryOperator::Greater,
        BinaryOp::LessEqual => BinaryOperator::LessEqual,
        BinaryOp::GreaterEqual => BinaryOperator::GreaterEqual,
        BinaryOp::Equal => BinaryOperator::Equal,
        BinaryOp::NotEqual | BinaryOp::Xor => BinaryOperator::NotEqual,
        BinaryOp::And => BinaryOperator::LogicalAnd,
        BinaryOp::Or => BinaryOperator::LogicalOr,
        BinaryOp::Sequence => unreachable!("a sequence only chooses an operand"),
    }
}

impl Emitter<'_> {
    /// For a void expression, the result is one that nothing reads.
    pub(super) fn value(&mut self, id: ExprId) -> Id {
        let unit = self.unit;
        let ty = unit[id].ty;
        match unit[id].kind {
            ExprKind::Constant(start) => {
                self.constant(ty, &unit.constants[start as usize..][..unit.structs.components(ty)])
            }
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Index(..) | ExprKind::Swizzle(..) => {
                let place = self.place(id);
                self.read(place, ty)
            }
            ExprKind::Unary(op, operand) => self.unary(op, operand),
            ExprKind::Step { target, op, postfix } => self.step(target, op, postfix),
            ExprKind::Binary(..) => self.chain(id),
            ExprKind::Assign(op, target, value) => self.assign(op, target, value),
            ref kind @ ExprKind::Conditional(condition, accept, reject) if unit.needs_branch(kind) => {
                self.conditional(condition, accept, reject)
            }
            ExprKind::Conditional(condition, accept, reject) => {
                let [condition, accept, reject] = [self.value(condition), self.value(accept), self.value(reject)];
                self.select(condition, accept, reject, ty)
            }
            ExprKind::Construct(ref arguments) => self.construct(ty, arguments),
            ExprKind::Call(function, ref arguments) => self.call(function, arguments),
            ExprKind::BuiltIn(function, ref arguments) => self.built_in(function, arguments, ty),
        }
    }

    pub(super) fn values(&mut self, ids: &[ExprId]) -> Vec<Id> {
        let mut values = Vec::with_capacity(ids.len());
        for &id in ids {
            values.push(self.value(id));
        }
        values
    }

    pub(super) fn typed_values(&mut self, ids: &[ExprId]) -> Vec<Typed> {
        self.values(ids).into_iter().zip(ids.iter().map(|&id| self.unit[id].ty)).collect()
    }

    fn typed(&mut self, id: ExprId) -> Typed {
        (self.value(id), self.unit[id].ty)
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId) -> Id {
        let (expr, ty) = self.typed(operand);
        match op {
            UnaryOp::Plus => expr,
            UnaryOp::Not => self.code.not(expr),
            UnaryOp::Complement => self.code.add(Expression::Unary { op: naga::UnaryOperator::BitwiseNot, expr }),
            UnaryOp::Negate if ty.scalar() == Some(Scalar::UInt) => {
                let zero = self.splat(Value::UInt(0), ty.height());
                self.code.binary(BinaryOperator::Subtract, zero, expr)
            }
            UnaryOp::Negate if ty.is_matrix() => {
                let factor = self.code.float(-1.0);
                self.code.binary(BinaryOperator::Multiply, expr, factor)
            }
            UnaryOp::Negate => {
                // As text, a minus before a negative literal would read as `--`.
                let expr = if self.code.is_constant(expr) { self.opaque(expr, ty) } else { expr };
                self.code.add(Expression::Unary { op: naga::UnaryOperator::Negate, expr })
            }
        }
    }

    fn step(&mut self, target: ExprId, op: BinaryOp, postfix: bool) -> Id {
        let (place, ty) = (self.place(target), self.unit[target].ty);
        let before = self.read(place, ty);
        let one = match ty.scalar() {
            Some(Scalar::Int) => (self.code.int(1), Type::INT),
            Some(Scalar::UInt) => (self.code.uint(1), Type::UINT),
            _ => (self.code.float(1.0), Type::FLOAT),
        };
        let after = self.arithmetic(op, (before, ty), one);
        self.write(place, after);
        if postfix { before } else { after }
    }

    fn assign(&mut self, op: Option<BinaryOp>, target: ExprId, value: ExprId) -> Id {
        let (place, ty) = (self.place(target), self.unit[target].ty);
        let before = op.map(|op| (op, self.read(place, ty)));
        let value = self.typed(value);
        let result = before.map_or(value.0, |(op, before)| self.arithmetic(op, (before, ty), value));
        self.write(place, result);
        result
    }

    /// A binary operation and those down its left side.
    fn chain(&mut self, mut id: ExprId) -> Id {
        let mut links = SmallVec::<[_; 4]>::new();
        while let ExprKind::Binary(op, left, right) = self.unit[id].kind {
            links.push((op, self.unit[left].ty, right, self.unit.needs_branch(&self.unit[id].kind)));
            id = left;
        }
        let mut left = self.value(id);
        for &(op, left_type, right, branches) in links.iter().rev() {
            left = if branches {
                self.short_circuit(op, left, right)
            } else {
                let right = self.typed(right);
                self.binary(op, (left, left_type), right)
            };
        }
        left
    }

    fn binary(&mut self, op: BinaryOp, left: Typed, right: Typed) -> Id {
        match op {
            BinaryOp::Sequence => right.0,
            BinaryOp::Equal => self.equal(left.0, right.0, left.1),
            BinaryOp::NotEqual => {
                let equal = self.equal(left.0, right.0, left.1);
                self.code.not(equal)
            }
            _ if op.is_arithmetic() => self.arithmetic(op, left, right),
            _ => self.code.binary(operator(op), left.0, right.0),
        }
    }

    fn short_circuit(&mut self, op: BinaryOp, left: Id, right: ExprId) -> Id {
        let result = self.spill(left, Type::BOOL);
        let undecided = if op == BinaryOp::And { left } else { self.code.not(left) };
        self.branch(undecided, |this| this.evaluate_into(result, right), |_| {});
        self.code.load(result)
    }

    pub(super) fn evaluate_into(&mut self, pointer: Id, id: ExprId) {
        let value = self.value(id);
        if self.unit[id].ty != Type::VOID {
            self.code.store(pointer, value);
        }
    }

    fn conditional(&mut self, condition: ExprId, accept: ExprId, reject: ExprId) -> Id {
        let (condition, ty) = (self.value(condition), self.unit[accept].ty);
        let result = self.temporary(ty);
        self.branch(condition, |this| this.evaluate_into(result, accept), |this| this.evaluate_into(result, reject));
        self.code.load(result)
    }

    /// FXC joins two selections that swap their operands into one instruction, which is invalid if an operand is
    /// negated or absolute (error X8000). It does not do so with branches.
    fn select(&mut self, condition: Id, accept: Id, reject: Id, ty: Type) -> Id {
        if self.compiler != Compiler::Fxc || ty.scalar() != Some(Scalar::Float) {
            return self.code.add(Expression::Select { condition, accept, reject });
        }
        let result = self.spill(reject, ty);
        self.branch(condition, |this| this.code.store(result, accept), |_| {});
        self.code.load(result)
    }

    fn equal(&mut self, left: Id, right: Id, ty: Type) -> Id {
        if let Some(Base::Vector(_, size)) = ty.single() {
            let argument = self.code.binary(BinaryOperator::Equal, left, right);
            return if size == 1 {
                argument
            } else {
                self.code.add(Expression::Relational { fun: RelationalFunction::All, argument })
            };
        }
        let elements = ty.indexed().into_iter().flat_map(|(part, count)| std::iter::repeat_n(part, count as usize));
        let parts = elements.chain(self.unit.structs.fields(ty).iter().map(|field| field.ty));
        let mut all = None;
        for (index, part) in (0_u32..).zip(parts) {
            let (left, right) = (self.code.part(left, index), self.code.part(right, index));
            let equal = self.equal(left, right, part);
            all = Some(all.map_or(equal, |all| self.code.binary(BinaryOperator::LogicalAnd, all, equal)));
        }
        all.unwrap_or_else(|| self.code.boolean(true))
    }

    pub(super) fn arithmetic(&mut self, op: BinaryOp, left: Typed, right: Typed) -> Id {
        let has_matrix = left.1.is_matrix() || right.1.is_matrix();
        match op {
            BinaryOp::Multiply if left.1.scalar() == Some(Scalar::Float) => {
                self.code.binary(BinaryOperator::Multiply, left.0, right.0)
            }
            _ if op.is_shift() => self.shift(op, left, right),
            _ if has_matrix => self.by_columns(op, left, right),
            _ => self.by_components(op, left, right),
        }
    }

    /// An operation on each component of a matrix, with a matrix or a scalar.
    pub(super) fn by_columns(&mut self, op: BinaryOp, left: Typed, right: Typed) -> Id {
        let ty = if left.1.is_matrix() { left.1 } else { right.1 };
        self.matrix(ty, |this, index| {
            let [left, right] = [left, right].map(|(value, ty)| {
                if ty.is_matrix() { (this.code.part(value, index), Type::floats(ty.height())) } else { (value, ty) }
            });
            this.by_components(op, left, right)
        })
    }

    /// Only the low five bits of the count matter, as on most GPUs.
    fn shift(&mut self, op: BinaryOp, (value, ty): Typed, (count, count_type): Typed) -> Id {
        let count = self.converted(count, count_type, Scalar::UInt);
        let mask = self.splat(Value::UInt(31), count_type.height());
        let count = self.code.binary(BinaryOperator::And, count, mask);
        let count = self.widen(count, Type::vector(Scalar::UInt, count_type.height()), ty.height());
        self.code.binary(operator(op), value, count)
    }

    fn by_components(&mut self, op: BinaryOp, left: Typed, mut right: Typed) -> Id {
        if matches!(op, BinaryOp::Divide | BinaryOp::Remainder)
            && right.1.is_integral()
            && self.holds_literal_zero(right.0)
        {
            // naga refuses a division by a zero that it can see, and guards against any other.
            right.0 = self.opaque(right.0, right.1);
        }
        let size = left.1.height().max(right.1.height());
        let (left, right) = (self.widen(left.0, left.1, size), self.widen(right.0, right.1, size));
        self.code.binary(operator(op), left, right)
    }

    fn holds_literal_zero(&self, id: Id) -> bool {
        match self.code.expression(id) {
            Expression::Literal(Literal::I32(0) | Literal::U32(0)) | Expression::ZeroValue(_) => true,
            Expression::Splat { value, .. } => self.holds_literal_zero(*value),
            Expression::Compose { components, .. } => components.iter().any(|&part| self.holds_literal_zero(part)),
            _ => false,
        }
    }
}
