//! A GL error with its reason.

use std::fmt;

use crate::gl;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Boxed, so that a `Result` stays small on the way that succeeds.
#[derive(Debug)]
pub(crate) struct Error(Box<(u32, String)>);

impl Error {
    #[cold]
    pub fn new(code: u32, reason: fmt::Arguments<'_>) -> Self {
        Self(Box::new((code, reason.to_string())))
    }

    pub fn code(&self) -> u32 {
        self.0.0
    }

    pub fn reason(&self) -> &str {
        &self.0.1
    }
}

/// An [`Error`] with a GL code and a formatted reason.
macro_rules! error {
    ($code:ident, $($reason:tt)*) => {
        $crate::state::Error::new($crate::gl::$code, format_args!($($reason)*))
    };
}

/// Refuses the call unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(error!($($error)*));
        }
    };
}

#[cold]
pub(crate) fn bad_enum(argument: &str, value: u32, allowed: &str) -> Error {
    error!(INVALID_ENUM, "{argument} is {}, but must be {allowed}", gl::describe(value))
}

#[cold]
pub(crate) fn unknown_name(pname: u32) -> Error {
    bad_enum("pname", pname, "a name that this call knows, of an enabled extension if it belongs to one")
}

#[inline]
pub(crate) fn non_negative<T: TryInto<U> + fmt::Display + Copy, U>(argument: &str, value: T) -> Result<U> {
    value.try_into().map_err(|_| error!(INVALID_VALUE, "{argument} is {value}, but must not be negative"))
}
