//! The built-in functions that work on the bits of floats.
//!
//! Drivers may assume that no float is NaN or infinite, and wgpu 30 packs half floats only on some devices. Integer
//! code has neither problem.

use naga::BinaryOperator::{
    self, Add, And, Equal, Greater, GreaterEqual, InclusiveOr, Less, Multiply, ShiftLeft, ShiftRight, Subtract,
};
use naga::MathFunction;

use super::Emitter;
use super::builder::Id;
use crate::glsl::builtins::{BuiltIn, Packed};
use crate::glsl::hir::Value;
use crate::glsl::types::{Scalar, Type};

const MAGNITUDE: u32 = 0x7FFF_FFFF;
const INFINITY: u32 = 0x7F80_0000;
const HALF_SIGN: u32 = 0x8000;
const HALF_INFINITY: u32 = 0x7C00;
const HALF_NAN: u32 = 0x7E00;
const HALF_LEAST_NORMAL: u32 = 0x400;
/// How many more bits a float's fraction has than a half's.
const DROPPED: u32 = 13;
/// The difference between the two exponents' biases, in a float's bits.
const REBIAS: u32 = (127 - 15) << 23;
/// The subnormal halves are the multiples of one over this.
const SUBNORMAL_SCALE: f32 = (1 << 24) as f32;

impl Emitter<'_> {
    pub(super) fn bit_function(&mut self, function: BuiltIn, argument: Id, result: Type) -> Id {
        let size = result.height();
        let counterpart = match function {
            BuiltIn::IsNan | BuiltIn::IsInf => {
                let bits = self.bitcast(argument, Scalar::UInt, size);
                let magnitude = self.with_uints(And, bits, MAGNITUDE, size);
                return self.with_uints(
                    if function == BuiltIn::IsNan { Greater } else { Equal },
                    magnitude,
                    INFINITY,
                    size,
                );
            }
            BuiltIn::Pack(Packed::Half) => return self.pack_halves(argument),
            BuiltIn::Unpack(Packed::Half) => return self.unpack_halves(argument),
            BuiltIn::Pack(Packed::Snorm) => MathFunction::Pack2x16snorm,
            BuiltIn::Pack(Packed::Unorm) => MathFunction::Pack2x16unorm,
            BuiltIn::Unpack(Packed::Snorm) => MathFunction::Unpack2x16snorm,
            BuiltIn::Unpack(Packed::Unorm) => MathFunction::Unpack2x16unorm,
            _ => return self.bitcast(argument, result.scalar().unwrap_or(Scalar::Float), size),
        };
        self.code.math(counterpart, &[argument])
    }

    fn with_uints(&mut self, op: BinaryOperator, left: Id, right: u32, size: u8) -> Id {
        let right = self.splat(Value::UInt(right), size);
        self.code.binary(op, left, right)
    }

    /// Rounds to the nearest half, and a tie to the even one.
    fn pack_halves(&mut self, floats: Id) -> Id {
        let bits = self.bitcast(floats, Scalar::UInt, 2);
        let magnitude = self.with_uints(And, bits, MAGNITUDE, 2);

        let kept = self.with_uints(ShiftRight, magnitude, DROPPED, 2);
        let odd = self.with_uints(And, kept, 1, 2);
        let rebiased = self.with_uints(Subtract, magnitude, REBIAS - ((1 << (DROPPED - 1)) - 1), 2);
        let rounded = self.code.binary(Add, rebiased, odd);
        let normal = [self.with_uints(ShiftRight, rounded, DROPPED, 2), self.splat(Value::UInt(HALF_INFINITY), 2)];
        let normal = self.code.math(MathFunction::Min, &normal);

        let absolute = self.code.math(MathFunction::Abs, &[floats]);
        let scaled = self.with_float(Multiply, absolute, SUBNORMAL_SCALE);
        let steps = self.code.math(MathFunction::Round, &[scaled]);
        let subnormal = self.code.convert(steps, naga::Scalar::U32);

        let is_small = self.with_uints(Less, magnitude, REBIAS + (HALF_LEAST_NORMAL << DROPPED), 2);
        let number = self.code.select(is_small, subnormal, normal);
        let is_nan = self.with_uints(Greater, magnitude, INFINITY, 2);
        let nan = self.splat(Value::UInt(HALF_NAN), 2);
        let unsigned = self.code.select(is_nan, nan, number);
        let top = self.with_uints(ShiftRight, bits, 16, 2);
        let sign = self.with_uints(And, top, HALF_SIGN, 2);
        let halves = self.code.binary(InclusiveOr, unsigned, sign);
        let [low, high] = [0_u8, 1].map(|index| self.code.part(halves, index));
        let high = self.with_uint(ShiftLeft, high, 16);
        self.code.binary(InclusiveOr, low, high)
    }

    fn unpack_halves(&mut self, word: Id) -> Id {
        let high = self.with_uint(ShiftRight, word, 16);
        let halves = self.vector(Scalar::UInt, vec![word, high]);
        let magnitude = self.with_uints(And, halves, HALF_SIGN - 1, 2);
        let widened = self.with_uints(ShiftLeft, magnitude, DROPPED, 2);
        let normal = self.with_uints(Add, widened, REBIAS, 2);
        let unbounded = self.with_uints(InclusiveOr, widened, INFINITY, 2);
        let steps = self.code.convert(magnitude, naga::Scalar::F32);
        let subnormal = self.with_float(Multiply, steps, SUBNORMAL_SCALE.recip());
        let subnormal = self.bitcast(subnormal, Scalar::UInt, 2);

        let is_small = self.with_uints(Less, magnitude, HALF_LEAST_NORMAL, 2);
        let finite = self.code.select(is_small, subnormal, normal);
        let is_unbounded = self.with_uints(GreaterEqual, magnitude, HALF_INFINITY, 2);
        let unsigned = self.code.select(is_unbounded, unbounded, finite);
        let sign = self.with_uints(And, halves, HALF_SIGN, 2);
        let sign = self.with_uints(ShiftLeft, sign, 16, 2);
        let bits = self.code.binary(InclusiveOr, unsigned, sign);
        self.bitcast(bits, Scalar::Float, 2)
    }
}
