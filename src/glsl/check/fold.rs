//! The values of constant expressions. Floats follow IEEE 754, so they may be infinite or NaN, and
//! ints wrap.

use smallvec::{SmallVec, smallvec};

use crate::glsl::ast::{BinaryOp, UnaryOp};
use crate::glsl::builtins::{BuiltIn, Math};
use crate::glsl::hir::{ExprId, ExprKind, Unit, Value};
use crate::glsl::types::{Scalar, Type};

type Components = SmallVec<[Value; 16]>;
type Floats = SmallVec<[f32; 16]>;

/// The components of an operation on constants; `None` if it is no constant expression.
pub(super) fn evaluate(unit: &Unit, kind: &ExprKind, ty: Type) -> Option<Components> {
    let size = unit.structs.components(ty);
    Some(match *kind {
        ExprKind::Field(base, index) => {
            let start = unit.structs.fields(unit[base].ty)[index as usize].offset.components;
            unit.constant(base)?[start as usize..][..size].into()
        }
        ExprKind::Index(base, index) => {
            unit.constant(base)?[unit.constant_int(index)? as usize * size..][..size].into()
        }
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
        ExprKind::BuiltIn(function, ref arguments) => {
            let arguments: SmallVec<[_; 3]> = arguments.iter().map(|&id| unit.constant(id)).collect::<Option<_>>()?;
            built_in(function, &arguments)?
        }
        _ => return None,
    })
}

fn float(value: Value) -> f32 {
    match value {
        Value::Float(value) => value,
        Value::Int(value) => value as f32,
        Value::Bool(value) => value.into(),
    }
}

fn truth(value: Value) -> bool {
    float(value) != 0.0
}

fn convert(value: Value, to: Scalar) -> Value {
    match (to, value) {
        (Scalar::Float, _) => Value::Float(float(value)),
        (Scalar::Bool, _) => Value::Bool(truth(value)),
        (Scalar::Int, Value::Int(_)) => value,
        (Scalar::Int, _) => Value::Int(float(value) as i32),
    }
}

/// A component of a value, where a scalar stands for a vector full of it.
fn spread<T: Copy>(components: &[T], index: usize) -> T {
    components[index.min(components.len() - 1)]
}

fn unary(op: UnaryOp, value: Value) -> Value {
    match (op, value) {
        (UnaryOp::Plus, _) => value,
        (UnaryOp::Not, _) => Value::Bool(!truth(value)),
        (UnaryOp::Negate, Value::Int(value)) => Value::Int(value.wrapping_neg()),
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
        BinaryOp::Multiply if linear => product(left, right, left_type.height().into()),
        _ => componentwise(op, left, right),
    })
}

fn componentwise(op: BinaryOp, left: &[Value], right: &[Value]) -> Components {
    (0..left.len().max(right.len())).map(|index| scalar(op, spread(left, index), spread(right, index))).collect()
}

fn scalar(op: BinaryOp, left: Value, right: Value) -> Value {
    let arithmetic = |ints: fn(i32, i32) -> i32, floats: fn(f32, f32) -> f32| match (left, right) {
        (Value::Int(left), Value::Int(right)) => Value::Int(ints(left, right)),
        _ => Value::Float(floats(float(left), float(right))),
    };
    match op {
        BinaryOp::Add => arithmetic(i32::wrapping_add, |a, b| a + b),
        BinaryOp::Subtract => arithmetic(i32::wrapping_sub, |a, b| a - b),
        BinaryOp::Multiply => arithmetic(i32::wrapping_mul, |a, b| a * b),
        // GLSL leaves a division by zero open. This is what naga's code gives at run time.
        BinaryOp::Divide => arithmetic(|a, b| a.checked_div(b).unwrap_or(a), |a, b| a / b),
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
            _ if column < from && row < from => given[column * from + row],
            _ => Value::Float((column == row).into()),
        }
    };
    Some((0..unit.structs.components(ty)).map(component).collect())
}

fn built_in(function: BuiltIn, arguments: &[&[Value]]) -> Option<Components> {
    let mut first = arguments[0].iter().map(|&value| truth(value));
    Some(match function {
        BuiltIn::Math(function) => {
            let arguments: SmallVec<[Floats; 3]> =
                arguments.iter().map(|values| values.iter().map(|&value| float(value)).collect()).collect();
            math(function, &arguments).into_iter().map(Value::Float).collect()
        }
        BuiltIn::Compare(op) => componentwise(op, arguments[0], arguments[1]),
        BuiltIn::Any => smallvec![Value::Bool(first.any(|value| value))],
        BuiltIn::All => smallvec![Value::Bool(first.all(|value| value))],
        BuiltIn::Not => first.map(|value| Value::Bool(!value)).collect(),
        BuiltIn::Derivative(_) | BuiltIn::Texture(_) => return None,
    })
}

fn math(function: Math, arguments: &[Floats]) -> Floats {
    let [a, b, c] = [0, 1, 2].map(|index| &arguments[index.min(arguments.len() - 1)][..]);
    let size = a.len().max(b.len()).max(c.len());
    let each = |f: &dyn Fn(f32, f32, f32) -> f32| -> Floats {
        (0..size).map(|i| f(spread(a, i), spread(b, i), spread(c, i))).collect()
    };
    let map = |f: fn(f32) -> f32| each(&|x, _, _| f(x));
    let dot = |u: &[f32], v: &[f32]| u.iter().zip(v).map(|(x, y)| x * y).sum::<f32>();
    let length = |v: &[f32]| dot(v, v).sqrt();
    match function {
        Math::Radians => map(f32::to_radians),
        Math::Degrees => map(f32::to_degrees),
        Math::Sin => map(f32::sin),
        Math::Cos => map(f32::cos),
        Math::Tan => map(f32::tan),
        Math::Asin => map(f32::asin),
        Math::Acos => map(f32::acos),
        Math::Atan if arguments.len() == 1 => map(f32::atan),
        Math::Atan => each(&|y, x, _| y.atan2(x)),
        Math::Pow => each(&|x, y, _| x.powf(y)),
        Math::Exp => map(f32::exp),
        Math::Log => map(f32::ln),
        Math::Exp2 => map(f32::exp2),
        Math::Log2 => map(f32::log2),
        Math::Sqrt => map(f32::sqrt),
        Math::InverseSqrt => map(|x| x.sqrt().recip()),
        Math::Abs => map(f32::abs),
        Math::Sign => map(|x| if x == 0.0 { 0.0 } else { x.signum() }),
        Math::Floor => map(f32::floor),
        Math::Ceil => map(f32::ceil),
        Math::Fract => map(|x| x - x.floor()),
        Math::Mod => each(&|x, y, _| x - y * (x / y).floor()),
        Math::Min => each(&|x, y, _| x.min(y)),
        Math::Max => each(&|x, y, _| x.max(y)),
        Math::Clamp => each(&|x, low, high| x.max(low).min(high)),
        Math::Mix => each(&|x, y, t| x * (1.0 - t) + y * t),
        Math::Step => each(&|edge, x, _| (x >= edge).into()),
        Math::SmoothStep => each(&|low, high, x| {
            let t = ((x - low) / (high - low)).clamp(0.0, 1.0);
            t * t * (3.0 - 2.0 * t)
        }),
        Math::Length => smallvec![length(a)],
        Math::Distance => smallvec![length(&each(&|x, y, _| x - y))],
        Math::Dot => smallvec![dot(a, b)],
        Math::Cross => [(1, 2), (2, 0), (0, 1)].iter().map(|&(i, j)| a[i] * b[j] - a[j] * b[i]).collect(),
        Math::Normalize => each(&|x, _, _| x / length(a)),
        Math::FaceForward => each(&|normal, _, _| if dot(c, b) < 0.0 { normal } else { -normal }),
        Math::Reflect => each(&|incident, normal, _| incident - 2.0 * dot(b, a) * normal),
        Math::Refract => each(&|incident, normal, eta| {
            let cosine = dot(b, a);
            let k = 1.0 - eta * eta * (1.0 - cosine * cosine);
            if k < 0.0 { 0.0 } else { eta * incident - (eta * cosine + k.sqrt()) * normal }
        }),
        Math::MatrixCompMult => each(&|x, y, _| x * y),
    }
}
