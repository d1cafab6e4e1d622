//! The built-in functions: their names, where each exists, and the types that each takes.

mod lookup;
mod signature;

use super::ast::BinaryOp;
use super::options::{Extensions, Stage};
use super::types::Scalar;
use super::version::Version;
pub(super) use lookup::{Level, Lookup};

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum BuiltIn {
    Math(Math),
    /// `lessThan` and its kin.
    Compare(BinaryOp),
    Any,
    All,
    Not,
    Derivative(Axis),
    Texture(Lookup),
    Modf,
    IsNan,
    IsInf,
    /// To integers of this kind.
    FloatToBits(Scalar),
    /// From integers of this kind.
    BitsToFloat(Scalar),
    Pack(Packed),
    Unpack(Packed),
    Matrix(MatrixFunction),
}

impl BuiltIn {
    /// The operations that a call stands for beyond its operands.
    pub fn cost(self) -> usize {
        match self {
            Self::Matrix(MatrixFunction::Inverse) => 128,
            Self::Pack(Packed::Half) | Self::Unpack(Packed::Half) => 24,
            _ => 0,
        }
    }
}

/// How two floats share 32 bits.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Packed {
    Snorm,
    Unorm,
    Half,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum MatrixFunction {
    OuterProduct,
    Transpose,
    Determinant,
    Inverse,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Math {
    Radians,
    Degrees,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Pow,
    Exp,
    Log,
    Exp2,
    Log2,
    Sqrt,
    InverseSqrt,
    Abs,
    Sign,
    Floor,
    Ceil,
    Fract,
    Mod,
    Min,
    Max,
    Clamp,
    Mix,
    Step,
    SmoothStep,
    Length,
    Distance,
    Dot,
    Cross,
    Normalize,
    FaceForward,
    Reflect,
    Refract,
    MatrixCompMult,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Trunc,
    /// Both `round` and `roundEven`.
    Round,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Axis {
    X,
    Y,
    Width,
}

/// A built-in function, and what a shader needs to see it.
pub(super) struct Entry {
    pub function: BuiltIn,
    pub only_in: Option<Stage>,
    pub extension: Extensions,
    version: Version,
}

pub(super) fn find(name: &str, version: Version) -> Option<Entry> {
    let function = match (in_both(name), version) {
        (Some(function), _) => function,
        (None, Version::Es100) => return lookup::in_100(name),
        (None, Version::Es300) => in_300(name)?,
    };
    let is_derivative = matches!(function, BuiltIn::Derivative(_));
    let extension =
        if is_derivative { version.extensions(Extensions::STANDARD_DERIVATIVES) } else { Extensions::empty() };
    Some(Entry { function, only_in: is_derivative.then_some(Stage::Fragment), extension, version })
}

/// What to add to the error about a function that only the other version has.
pub(super) fn hint(name: &str, version: Version) -> &'static str {
    match version {
        Version::Es100 if in_300(name).is_some() => "; it is built into GLSL ES 3.00",
        Version::Es300 if lookup::in_100(name).is_some() => {
            "; GLSL ES 3.00 has 'texture', 'textureLod' and their kin instead"
        }
        _ => "",
    }
}

fn in_both(name: &str) -> Option<BuiltIn> {
    Some(match name {
        "lessThan" => BuiltIn::Compare(BinaryOp::Less),
        "lessThanEqual" => BuiltIn::Compare(BinaryOp::LessEqual),
        "greaterThan" => BuiltIn::Compare(BinaryOp::Greater),
        "greaterThanEqual" => BuiltIn::Compare(BinaryOp::GreaterEqual),
        "equal" => BuiltIn::Compare(BinaryOp::Equal),
        "notEqual" => BuiltIn::Compare(BinaryOp::NotEqual),
        "any" => BuiltIn::Any,
        "all" => BuiltIn::All,
        "not" => BuiltIn::Not,
        "dFdx" => BuiltIn::Derivative(Axis::X),
        "dFdy" => BuiltIn::Derivative(Axis::Y),
        "fwidth" => BuiltIn::Derivative(Axis::Width),
        _ => BuiltIn::Math(math(name)?),
    })
}

fn in_300(name: &str) -> Option<BuiltIn> {
    Some(match name {
        "sinh" => BuiltIn::Math(Math::Sinh),
        "cosh" => BuiltIn::Math(Math::Cosh),
        "tanh" => BuiltIn::Math(Math::Tanh),
        "asinh" => BuiltIn::Math(Math::Asinh),
        "acosh" => BuiltIn::Math(Math::Acosh),
        "atanh" => BuiltIn::Math(Math::Atanh),
        "trunc" => BuiltIn::Math(Math::Trunc),
        "round" | "roundEven" => BuiltIn::Math(Math::Round),
        "modf" => BuiltIn::Modf,
        "isnan" => BuiltIn::IsNan,
        "isinf" => BuiltIn::IsInf,
        "floatBitsToInt" => BuiltIn::FloatToBits(Scalar::Int),
        "floatBitsToUint" => BuiltIn::FloatToBits(Scalar::UInt),
        "intBitsToFloat" => BuiltIn::BitsToFloat(Scalar::Int),
        "uintBitsToFloat" => BuiltIn::BitsToFloat(Scalar::UInt),
        "packSnorm2x16" => BuiltIn::Pack(Packed::Snorm),
        "packUnorm2x16" => BuiltIn::Pack(Packed::Unorm),
        "packHalf2x16" => BuiltIn::Pack(Packed::Half),
        "unpackSnorm2x16" => BuiltIn::Unpack(Packed::Snorm),
        "unpackUnorm2x16" => BuiltIn::Unpack(Packed::Unorm),
        "unpackHalf2x16" => BuiltIn::Unpack(Packed::Half),
        "outerProduct" => BuiltIn::Matrix(MatrixFunction::OuterProduct),
        "transpose" => BuiltIn::Matrix(MatrixFunction::Transpose),
        "determinant" => BuiltIn::Matrix(MatrixFunction::Determinant),
        "inverse" => BuiltIn::Matrix(MatrixFunction::Inverse),
        _ => return lookup::in_300(name),
    })
}

fn math(name: &str) -> Option<Math> {
    Some(match name {
        "radians" => Math::Radians,
        "degrees" => Math::Degrees,
        "sin" => Math::Sin,
        "cos" => Math::Cos,
        "tan" => Math::Tan,
        "asin" => Math::Asin,
        "acos" => Math::Acos,
        "atan" => Math::Atan,
        "pow" => Math::Pow,
        "exp" => Math::Exp,
        "log" => Math::Log,
        "exp2" => Math::Exp2,
        "log2" => Math::Log2,
        "sqrt" => Math::Sqrt,
        "inversesqrt" => Math::InverseSqrt,
        "abs" => Math::Abs,
        "sign" => Math::Sign,
        "floor" => Math::Floor,
        "ceil" => Math::Ceil,
        "fract" => Math::Fract,
        "mod" => Math::Mod,
        "min" => Math::Min,
        "max" => Math::Max,
        "clamp" => Math::Clamp,
        "mix" => Math::Mix,
        "step" => Math::Step,
        "smoothstep" => Math::SmoothStep,
        "length" => Math::Length,
        "distance" => Math::Distance,
        "dot" => Math::Dot,
        "cross" => Math::Cross,
        "normalize" => Math::Normalize,
        "faceforward" => Math::FaceForward,
        "reflect" => Math::Reflect,
        "refract" => Math::Refract,
        "matrixCompMult" => Math::MatrixCompMult,
        _ => return None,
    })
}
