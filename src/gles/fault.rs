//! The errors that exist only in C.

use crate::gl;

/// A GL error that this layer finds before the context sees the call.
pub(super) struct Fault(pub Box<(u32, String)>);

pub(super) type Outcome<T = ()> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(code: u32, reason: impl Into<String>) -> Self {
        Self(Box::new((code, reason.into())))
    }

    pub fn value(reason: impl Into<String>) -> Self {
        Self::new(gl::INVALID_VALUE, reason)
    }

    pub fn operation(reason: impl Into<String>) -> Self {
        Self::new(gl::INVALID_OPERATION, reason)
    }

    pub fn enumerant(argument: &str, given: u32, allowed: &str) -> Self {
        let reason = format!("{argument} is {given:#06X}, but must be {allowed}");
        Self::new(gl::INVALID_ENUM, reason)
    }
}

/// A count or size from the caller, which must not be negative.
#[inline]
pub(super) fn count(argument: &str, given: impl Into<i64>) -> Outcome<usize> {
    let given = given.into();
    usize::try_from(given).map_err(|_| Fault::value(format!("{argument} is {given}, but must not be negative")))
}
