//! The built-in functions other than texture lookups.

use naga::{BinaryOperator, DerivativeAxis, Expression, MathFunction, RelationalFunction};

use super::Emitter;
use super::builder::Id;
use super::expression::{Typed, operator};
use crate::glsl::ast::BinaryOp;
use crate::glsl::builtins::{Axis, BuiltIn, Math};
use crate::glsl::hir::{ExprId, Value};
use crate::glsl::types::{Scalar, Type};

/// naga's function for the same job, if it has one.
fn counterpart(function: Math, arguments: usize) -> Option<MathFunction> {
    use MathFunction as F;
    Some(match function {
        Math::Radians => F::Radians,
        Math::Degrees => F::Degrees,
        Math::Sin => F::Sin,
        Math::Cos => F::Cos,
        Math::Tan => F::Tan,
        Math::Asin => F::Asin,
        Math::Acos => F::Acos,
        Math::Atan if arguments == 1 => F::Atan,
        Math::Atan => F::Atan2,
        Math::Sinh => F::Sinh,
        Math::Cosh => F::Cosh,
        Math::Tanh => F::Tanh,
        Math::Asinh => F::Asinh,
        Math::Acosh => F::Acosh,
        Math::Atanh => F::Atanh,
        Math::Trunc => F::Trunc,
        Math::Round => F::Round,
        Math::Pow => F::Pow,
        Math::Exp => F::Exp,
        Math::Log => F::Log,
        Math::Exp2 => F::Exp2,
        Math::Log2 => F::Log2,
        Math::Sqrt => F::Sqrt,
        Math::InverseSqrt => F::InverseSqrt,
        Math::Abs => F::Abs,
        Math::Sign => F::Sign,
        Math::Floor => F::Floor,
        Math::Ceil => F::Ceil,
        Math::Fract => F::Fract,
        Math::Min => F::Min,
        Math::Max => F::Max,
        Math::Clamp => F::Clamp,
        Math::Mix => F::Mix,
        Math::Step => F::Step,
        Math::SmoothStep => F::SmoothStep,
        Math::Length => F::Length,
        Math::Distance => F::Distance,
        Math::Dot => F::Dot,
        Math::Cross => F::Cross,
        Math::Normalize => F::Normalize,
        Math::FaceForward => F::FaceForward,
        Math::Reflect => F::Reflect,
        Math::Refract => F::Refract,
        Math::Mod | Math::MatrixCompMult => return None,
    })
}

fn derivative(axis: Axis, expr: Id) -> Expression {
    let axis = match axis {
        Axis::X => DerivativeAxis::X,
        Axis::Y => DerivativeAxis::Y,
        Axis::Width => DerivativeAxis::Width,
    };
    Expression::Derivative { axis, ctrl: naga::DerivativeControl::None, expr }
}

impl Emitter<'_> {
    pub(super) fn built_in(&mut self, function: BuiltIn, arguments: &[ExprId], result: Type) -> Id {
        let expression = match function {
            BuiltIn::Modf => return self.modf(arguments[0], arguments[1]),
            BuiltIn::Matrix(function) => {
                let arguments = self.values(arguments);
                return self.matrix_function(function, &arguments, result);
            }
            BuiltIn::IsNan
            | BuiltIn::IsInf
            | BuiltIn::FloatToBits(_)
            | BuiltIn::BitsToFloat(_)
            | BuiltIn::Pack(_)
            | BuiltIn::Unpack(_) => {
                let argument = self.value(arguments[0]);
                return self.bit_function(function, argument, result);
            }
            BuiltIn::Texture(lookup) => return self.look_up(lookup, arguments),
            BuiltIn::Math(function) => {
                let arguments = self.typed_values(arguments);
                return self.math(function, &arguments);
            }
            BuiltIn::Compare(op) => {
                Expression::Binary { op: operator(op), left: self.value(arguments[0]), right: self.value(arguments[1]) }
            }
            BuiltIn::Any => Expression::Relational { fun: RelationalFunction::Any, argument: self.value(arguments[0]) },
            BuiltIn::All => Expression::Relational { fun: RelationalFunction::All, argument: self.value(arguments[0]) },
            BuiltIn::Not => Expression::Unary { op: naga::UnaryOperator::LogicalNot, expr: self.value(arguments[0]) },
            BuiltIn::Derivative(axis) => derivative(axis, self.value(arguments[0])),
        };
        self.code.add(expression)
    }

    fn math(&mut self, function: Math, arguments: &[Typed]) -> Id {
        if function == Math::MatrixCompMult {
            return self.by_columns(BinaryOp::Multiply, arguments[0], arguments[1]);
        }
        if let (Math::Mix, &[(reject, _), (accept, _), (condition, ty)]) = (function, arguments)
            && ty.scalar() == Some(Scalar::Bool)
        {
            return self.code.select(condition, accept, reject);
        }
        let size = arguments.iter().map(|(_, ty)| ty.height()).max().unwrap_or(1);
        if let (Math::Sign, &[(value, ty)]) = (function, arguments)
            && ty.scalar() == Some(Scalar::Int)
        {
            return self.integer_sign(value, size);
        }
        // naga has these for vectors only. A scalar x is the vector (x, 0).
        let lifted = size == 1
            && matches!(function, Math::Dot | Math::Normalize | Math::FaceForward | Math::Reflect | Math::Refract);
        let mut values = Vec::with_capacity(arguments.len());
        for (index, &(value, ty)) in arguments.iter().enumerate() {
            values.push(match (function, index) {
                (Math::Refract, 2) => value,
                _ if lifted => {
                    let zero = self.code.float(0.0);
                    self.vector(Scalar::Float, vec![value, zero])
                }
                _ => self.widen(value, ty, size),
            });
        }
        let Some(fun) = counterpart(function, values.len()) else { return self.modulo(values[0], values[1]) };
        let result = self.code.math(fun, &values);
        if lifted && function != Math::Dot { self.code.part(result, 0_u8) } else { result }
    }

    /// lavapipe 26.2 gets the sign of a negative integer wrong, and turns a clamp to -1..=1 into that sign too.
    fn integer_sign(&mut self, value: Id, size: u8) -> Id {
        let [zero, top] = [Value::Int(0), Value::UInt(31)].map(|constant| self.splat(constant, size));
        let negative = self.code.binary(BinaryOperator::ShiftRight, value, top);
        let differs = self.code.binary(BinaryOperator::NotEqual, value, zero);
        let one = self.code.convert(differs, naga::Scalar::I32);
        self.code.binary(BinaryOperator::InclusiveOr, negative, one)
    }

    fn modf(&mut self, value: ExprId, target: ExprId) -> Id {
        let value = self.value(value);
        let place = self.place(target);
        let whole = self.code.math(MathFunction::Trunc, &[value]);
        self.write(place, whole);
        self.code.binary(BinaryOperator::Subtract, value, whole)
    }

    /// GLSL's `mod` rounds down, where naga's remainder rounds towards zero.
    fn modulo(&mut self, x: Id, y: Id) -> Id {
        let quotient = self.code.binary(BinaryOperator::Divide, x, y);
        let whole = self.code.math(MathFunction::Floor, &[quotient]);
        let product = self.code.binary(BinaryOperator::Multiply, y, whole);
        self.code.binary(BinaryOperator::Subtract, x, product)
    }
}
