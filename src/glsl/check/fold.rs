//! The values of constant expressions. Floats follow IEEE 754, so they may be infinite or NaN, and
//! ints wrap.

use smallvec::{SmallVec, smallvec};

use crate::glsl::ast::{BinaryOp, UnaryOp};
use crate::glsl::hir::{ExprId, ExprKind, Unit, Value};
use crate::glsl::types::{Scalar, Type};

pub(super) type Components = SmallVec<[Value; 16]>;

/// Where a field or element of a constant begins among the unit's constants. `ty` is the part's type.
pub(super) fn part(unit: &Unit, kind: &ExprKind, ty: Type) -> Option<u32> {
    let (whole, offset) = match *kind {
        ExprKind::Field(base, index) => (base, unit.structs.fields(unit[base].ty)[index as usize].offset.components),
        ExprKind::Index(base, index) => (base, unit.constant_int(index)? as u32 * unit.structs.components(ty) as u32),
        _ => return None,
    };
    if let ExprKind::Constant(start) = unit[whole].kind { Some(start + offset) } else { None }
}

/// The components of an operation on constants; `None` for a call, and for what is no constant expression.
pub(super) fn evaluate(unit: &Unit, kind: &ExprKind, ty: Type) -> Option<Components> {
    Some(match *kind {
        ExprKind::Swizzle(base, swizzle) => {
            let vector = unit.constant(base)?;
            swizzle.indices().iter().map(|&index| vector[usize::from(index)]).collect()
        }
        ExprKind::Unary(op, operand) => unit.constant(operand)?.iter().map(|&value| unary(op, value)).collect(),
        ExprKind::Binary(op, left, right) => binary(unit, op, left, right)?,
        ExprKind::Conditional(condition, accept, reject) => {
            unit.constant(if truth(unit.constant(condition)?[0]) { accept } else { reject })?.into()
        }
        ExprKind::Construct(ref arguments) => construct(unit, ty, arguments)?,

        _ => return None,
    })
}

/// As a uniform would hold it.
pub(super) fn bits(value: Value) -> u32 {
    match value {
        Value::Float(value) => value.to_bits(),
        Value::Int(value) => value as u32,
        Value::UInt(value) => value,
        Value::Bool(value) => value.into(),
    }
}

pub(super) fn from_bits(bits: u32, scalar: Scalar) -> Value {
    match scalar {
        Scalar::Float => Value::Float(f32::from_bits(bits)),
        Scalar::Int => Value::Int(bits as i32),
        Scalar::UInt => Value::UInt(bits),
        Scalar::Bool => Value::Bool(bits != 0),
    }
}

pub(super) fn float(value: Value) -> f32 {
    match value {
        Value::Float(value) => value,
        Value::Int(value) => value as f32,
        Value::UInt(value) => value as f32,
        Value::Bool(value) => value.into(),
    }
}

pub(super) fn truth(value: Value) -> bool {
    float(value) != 0.0
}

fn convert(value: Value, to: Scalar) -> Value {
    match (to, value) {
        (Scalar::Float, _) => Value::Float(float(value)),
        (Scalar::Bool, _) => Value::Bool(truth(value)),
        (Scalar::Int, Value::Float(value)) => Value::Int(value as i32),
        (Scalar::UInt, Value::Float(value)) => Value::UInt(value as u32),
        _ => from_bits(bits(value), to),
    }
}

/// A component of a value, where a scalar stands for a vector full of it.
pub(super) fn spread<T: Copy>(components: &[T], index: usize) -> T {
    components[index.min(components.len() - 1)]
}

fn unary(op: UnaryOp, value: Value) -> Value {
    match (op, value) {
        (UnaryOp::Plus, _) => value,
        (UnaryOp::Not, _) => Value::Bool(!truth(value)),
        (UnaryOp::Negate, Value::Int(value)) => Value::Int(value.wrapping_neg()),
        (UnaryOp::Negate, Value::UInt(value)) => Value::UInt(value.wrapping_neg()),
        (UnaryOp::Complement, Value::Int(value)) => Value::Int(!value),
        (UnaryOp::Complement, _) => Value::UInt(!bits(value)),
        (UnaryOp::Negate, _) => Value::Float(-float(value)),
    }
}

fn binary(unit: &Unit, op: BinaryOp, left: ExprId, right: ExprId) -> Option<Components> {
    let (left_type, right_type) = (unit[left].ty, unit[right].ty);
    let (left, right) = (unit.constant(left)?, unit.constant(right)?);
    let linear =
        (left_type.is_matrix() && !right_type.is_scalar()) || (right_type.is_matrix() && !left_type.is_scalar());
    Some(match op {
        BinaryOp::Sequence => right.into(),
        _ if op.is_equality() => smallvec![Value::Bool((left == right) == (op == BinaryOp::Equal))],
        BinaryOp::Multiply if linear => product(left, right, right_type.height().into()),
        _ => componentwise(op, left, right),
    })
}

pub(super) fn componentwise(op: BinaryOp, left: &[Value], right: &[Value]) -> Components {
    (0..left.len().max(right.len())).map(|index| scalar(op, spread(left, index), spread(right, index))).collect()
}

fn scalar(op: BinaryOp, left: Value, right: Value) -> Value {
    let integer = |value| if let Value::Int(value) = value { i64::from(value) } else { bits(value).into() };
    let integral = |ints: fn(i64, i64) -> i64| {
        let kind = if let Value::Int(_) = left { Scalar::Int } else { Scalar::UInt };
        from_bits(ints(integer(left), integer(right)) as u32, kind)
    };
    let arithmetic = |ints, floats: fn(f32, f32) -> f32| match left {
        Value::Float(left) => Value::Float(floats(left, float(right))),
        _ => integral(ints),
    };
    match op {
        BinaryOp::Add => arithmetic(i64::wrapping_add, |a, b| a + b),
        BinaryOp::Subtract => arithmetic(i64::wrapping_sub, |a, b| a - b),
        BinaryOp::Multiply => arithmetic(i64::wrapping_mul, |a, b| a * b),
        // GLSL leaves a division by zero and a long shift open. This is what the emitted code gives at run time.
        BinaryOp::Divide => arithmetic(|a, b| a.checked_div(b).unwrap_or(a), |a, b| a / b),
        BinaryOp::Remainder => integral(|a, b| a.checked_rem(b).unwrap_or(0)),
        BinaryOp::ShiftLeft => integral(|a, b| a << (b & 31)),
        BinaryOp::ShiftRight => integral(|a, b| a >> (b & 31)),
        BinaryOp::BitAnd => integral(|a, b| a & b),
        BinaryOp::BitOr => integral(|a, b| a | b),
        BinaryOp::BitXor => integral(|a, b| a ^ b),
        BinaryOp::Less => Value::Bool(left < right),
        BinaryOp::Greater => Value::Bool(left > right),
        BinaryOp::LessEqual => Value::Bool(left <= right),
        BinaryOp::GreaterEqual => Value::Bool(left >= right),
        BinaryOp::Equal => Value::Bool(left == right),
        BinaryOp::NotEqual | BinaryOp::Xor => Value::Bool(left != right),
        BinaryOp::And => Value::Bool(truth(left) && truth(right)),
        BinaryOp::Or => Value::Bool(truth(left) || truth(right)),
        BinaryOp::Sequence => right,
    }
}

/// A product of column-major matrices. A vector is a row on the left and a column on the right.
fn product(left: &[Value], right: &[Value], inner: usize) -> Components {
    let rows = left.len() / inner;
    let entry = |column: &[Value], row| (0..inner).map(|k| float(left[k * rows + row]) * float(column[k])).sum();
    right.chunks(inner).flat_map(|column| (0..rows).map(move |row| Value::Float(entry(column, row)))).collect()
}

fn construct(unit: &Unit, ty: Type, arguments: &[ExprId]) -> Option<Components> {
    let mut given = Components::new();
    for &argument in arguments {
        given.extend_from_slice(unit.constant(argument)?);
    }
    let Some(scalar) = ty.scalar() else { return Some(given) };
    let (height, first) = (usize::from(ty.height()), unit[arguments[0]].ty);
    let component = |index: usize| {
        let (column, row) = (index / height, index % height);
        let from = usize::from(first.height());
        match given[..] {
            [_] if ty.is_matrix() && column != row => Value::Float(0.0),
            _ if !(ty.is_matrix() && first.is_matrix()) => convert(spread(&given, index), scalar),
            _ if column < first.columns().into() && row < from => given[column * from + row],
            _ => Value::Float((column == row).into()),
        }
    };
    Some((0..unit.structs.components(ty)).map(component).collect())
}
