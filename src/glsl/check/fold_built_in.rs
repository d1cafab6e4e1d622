//! The values of built-in functions of constants.

use half::f16;
use smallvec::{SmallVec, smallvec};

use super::fold::{Components, bits, componentwise, float, from_bits, spread, truth};
use crate::glsl::builtins::{BuiltIn, Math, MatrixFunction, Packed};
use crate::glsl::hir::{ExprKind, Unit, Value};
use crate::glsl::types::{Scalar, Type};

type Floats = SmallVec<[f32; 16]>;

/// The components of a call of a built-in function, if it is a constant expression. `ty` is the result's type.
pub(super) fn evaluate(unit: &Unit, kind: &ExprKind, ty: Type) -> Option<Components> {
    let ExprKind::BuiltIn(function, ref arguments) = *kind else { return None };
    let arguments: SmallVec<[_; 3]> = arguments.iter().map(|&id| unit.constant(id)).collect::<Option<_>>()?;
    built_in(function, &arguments, ty)
}

fn built_in(function: BuiltIn, arguments: &[&[Value]], ty: Type) -> Option<Components> {
    let mut first = arguments[0].iter().map(|&value| truth(value));
    let floats: SmallVec<[Floats; 3]> =
        arguments.iter().map(|values| values.iter().map(|&value| float(value)).collect()).collect();
    Some(match function {
        BuiltIn::Math(function) if ty.is_integral() => integer_math(function, arguments),
        BuiltIn::Math(Math::Mix) if matches!(arguments[2][0], Value::Bool(_)) => {
            (0..arguments[0].len()).map(|index| arguments[usize::from(truth(arguments[2][index]))][index]).collect()
        }
        BuiltIn::Math(function) => math(function, &floats).into_iter().map(Value::Float).collect(),
        BuiltIn::Matrix(function) => matrix(function, &floats, ty).into_iter().map(Value::Float).collect(),
        BuiltIn::IsNan => floats[0].iter().map(|x| Value::Bool(x.is_nan())).collect(),
        BuiltIn::IsInf => floats[0].iter().map(|x| Value::Bool(x.is_infinite())).collect(),
        BuiltIn::FloatToBits(scalar) => arguments[0].iter().map(|&value| from_bits(bits(value), scalar)).collect(),
        BuiltIn::BitsToFloat(_) => arguments[0].iter().map(|&value| from_bits(bits(value), Scalar::Float)).collect(),
        BuiltIn::Pack(form) => {
            let [low, high] = [0, 1].map(|index| u32::from(pack(form, floats[0][index])));
            smallvec![Value::UInt(low | high << 16)]
        }
        BuiltIn::Unpack(form) => {
            [0, 16].iter().map(|shift| Value::Float(unpack(form, (bits(arguments[0][0]) >> shift) as u16))).collect()
        }
        BuiltIn::Compare(op) => componentwise(op, arguments[0], arguments[1]),
        BuiltIn::Any => smallvec![Value::Bool(first.any(|value| value))],
        BuiltIn::All => smallvec![Value::Bool(first.all(|value| value))],
        BuiltIn::Not => first.map(|value| Value::Bool(!value)).collect(),
        BuiltIn::Derivative(_) | BuiltIn::Texture(_) | BuiltIn::Modf => return None,
    })
}

fn pack(form: Packed, value: f32) -> u16 {
    match form {
        Packed::Snorm => (value.clamp(-1.0, 1.0) * 32767.0).round() as i16 as u16,
        Packed::Unorm => (value.clamp(0.0, 1.0) * 65535.0).round() as u16,
        Packed::Half => f16::from_f32(value).to_bits(),
    }
}

fn unpack(form: Packed, bits: u16) -> f32 {
    match form {
        Packed::Snorm => (f32::from(bits as i16) / 32767.0).max(-1.0),
        Packed::Unorm => f32::from(bits) / 65535.0,
        Packed::Half => f16::from_bits(bits).to_f32(),
    }
}

fn integer_math(function: Math, arguments: &[&[Value]]) -> Components {
    let least = |a: Value, b: Value| if b < a { b } else { a };
    let greatest = |a: Value, b: Value| if b > a { b } else { a };
    let component = |index| {
        let argument = |position: usize| spread(arguments[position], index);
        match function {
            Math::Abs => Value::Int((bits(argument(0)) as i32).wrapping_abs()),
            Math::Sign => Value::Int((bits(argument(0)) as i32).signum()),
            Math::Min => least(argument(0), argument(1)),
            Math::Max => greatest(argument(0), argument(1)),
            _ => least(greatest(argument(0), argument(1)), argument(2)),
        }
    };
    (0..arguments[0].len()).map(component).collect()
}

fn matrix(function: MatrixFunction, arguments: &[Floats], ty: Type) -> Floats {
    let (first, height) = (&arguments[0], usize::from(ty.height()));
    let columns = usize::from(ty.columns());
    let entry = |column: usize, row: usize| match function {
        MatrixFunction::OuterProduct => first[row] * arguments[1][column],
        MatrixFunction::Transpose => first[row * columns + column],
        MatrixFunction::Determinant => determinant(first),
        MatrixFunction::Inverse => cofactor(first, row, column) / determinant(first),
    };
    (0..columns * height).map(|index| entry(index / height, index % height)).collect()
}

fn determinant(matrix: &[f32]) -> f32 {
    match *matrix {
        [only] => only,
        _ => (0..matrix.len().isqrt()).map(|row| matrix[row] * cofactor(matrix, 0, row)).sum(),
    }
}

fn cofactor(matrix: &[f32], column: usize, row: usize) -> f32 {
    let size = matrix.len().isqrt();
    let kept = (0..matrix.len()).filter(|index| index / size != column && index % size != row);
    let minor = determinant(&kept.map(|index| matrix[index]).collect::<Floats>());
    if (column + row).is_multiple_of(2) { minor } else { -minor }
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
        Math::Sinh => map(f32::sinh),
        Math::Cosh => map(f32::cosh),
        Math::Tanh => map(f32::tanh),
        Math::Asinh => map(f32::asinh),
        Math::Acosh => map(f32::acosh),
        Math::Atanh => map(f32::atanh),
        Math::Trunc => map(f32::trunc),
        Math::Round => map(f32::round_ties_even),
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
