//! The conversions between the types of state queries (OpenGL ES 3.0, section 6.1.2).

use super::api::Api;
use super::memory::store;
use crate::{Context, Value, gl};

/// One number of a query's answer.
#[derive(Clone, Copy)]
pub(super) enum Number {
    Signed(i64),
    /// A mask or an enum, whose bits are kept where its value does not fit.
    Bits(u32),
    Float(f32),
    /// A colour or a depth, of which -1 to 1 spans the whole range of an integer.
    Normalized(f32),
}

/// A type in which a program can ask for state.
pub(super) trait Scalar {
    fn convert(number: Number) -> Self;
}

/// `GLboolean`.
impl Scalar for u8 {
    fn convert(number: Number) -> Self {
        Self::from(f32::convert(number) != 0.0)
    }
}

impl Scalar for f32 {
    fn convert(number: Number) -> Self {
        match number {
            Number::Signed(value) => value as Self,
            Number::Bits(value) => value as Self,
            Number::Float(value) | Number::Normalized(value) => value,
        }
    }
}

impl Scalar for i64 {
    fn convert(number: Number) -> Self {
        match number {
            Number::Signed(value) => value,
            Number::Bits(value) => value.into(),
            Number::Float(value) => value.round() as Self,
            Number::Normalized(value) => (f64::from(value) * f64::from(i32::MAX)) as Self,
        }
    }
}

impl Scalar for i32 {
    fn convert(number: Number) -> Self {
        match number {
            Number::Bits(value) => value as Self,
            _ => i64::convert(number).clamp(Self::MIN.into(), Self::MAX.into()) as Self,
        }
    }
}

impl Scalar for u32 {
    fn convert(number: Number) -> Self {
        i64::convert(number).clamp(0, Self::MAX.into()) as Self
    }
}

impl Scalar for u64 {
    fn convert(number: Number) -> Self {
        i64::convert(number).max(0) as Self
    }
}

/// Whether the state called `pname` is a colour or a depth.
pub(super) fn is_normalized(pname: u32) -> bool {
    matches!(pname, gl::COLOR_CLEAR_VALUE | gl::BLEND_COLOR | gl::DEPTH_CLEAR_VALUE | gl::DEPTH_RANGE)
}

impl Api {
    /// The numbers in `value`, where an object is its name and no object is 0.
    pub fn numbers(&mut self, value: Value, float: fn(f32) -> Number) -> Vec<Number> {
        fn signed(value: impl Into<i64>) -> Number {
            Number::Signed(value.into())
        }
        match value {
            Value::Null => vec![signed(0)],
            Value::Bool(value) => vec![signed(value)],
            Value::Int(value) => vec![signed(value)],
            Value::UInt(value) => vec![Number::Bits(value)],
            Value::UInt64(value) => vec![signed(i64::try_from(value).unwrap_or(i64::MAX))],
            Value::Int64(value) => vec![signed(value)],
            Value::Float(value) => vec![float(value)],
            Value::Bools(values) => values.into_iter().map(signed).collect(),
            Value::Ints(values) => values.into_iter().map(signed).collect(),
            Value::UInts(values) => values.into_iter().map(Number::Bits).collect(),
            Value::Floats(values) => values.into_iter().map(float).collect(),
            Value::Object(object) => vec![Number::Bits(self.ctx.name_of(object))],
            Value::String(_) => Vec::new(),
        }
    }

    /// Stores the answer to `query` at `out`, or nothing if it is refused.
    ///
    /// # Safety
    /// `out` is null or has room for the answer.
    pub unsafe fn answer<T: Scalar>(&mut self, out: *mut T, query: impl FnOnce(&mut Context) -> Value) {
        // SAFETY: as the caller promises.
        unsafe { self.answer_within(out, usize::MAX, query) };
    }

    /// Stores at most `room` numbers of the answer, and says how many; `None` if the query is refused.
    ///
    /// # Safety
    /// `out` is null, or has room for the answer or for `room` numbers.
    pub unsafe fn answer_within<T: Scalar>(
        &mut self,
        out: *mut T,
        room: usize,
        query: impl FnOnce(&mut Context) -> Value,
    ) -> Option<usize> {
        let value = self.ask(query)?;
        let numbers = self.numbers(value, Number::Float);
        let stored = numbers.len().min(room);
        // SAFETY: as the caller promises.
        unsafe { store(out, numbers.into_iter().take(stored).map(T::convert)) };
        Some(stored)
    }
}
