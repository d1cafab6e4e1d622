//! GL errors: the one place where the error flag is set, and the reasons that go with it.

use std::fmt;

use smallvec::SmallVec;

use super::Context;
use crate::gl;
use crate::gpu::Fault;
use crate::state::{GlEnum, Size};

pub(super) type Result<T> = std::result::Result<T, Error>;

/// Boxed, so that a `Result` stays small on the way that succeeds.
pub(super) struct Error(Box<(u32, String)>);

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

impl From<Fault> for Error {
    /// `OUT_OF_MEMORY` is GL's one error after which the outcome of a call is unknown.
    #[cold]
    fn from(fault: Fault) -> Self {
        let code = if matches!(fault, Fault::Lost) { gl::CONTEXT_LOST_WEBGL } else { gl::OUT_OF_MEMORY };
        Self::new(code, format_args!("{fault}"))
    }
}

/// An [`Error`] with a GL code and a formatted reason.
macro_rules! error {
    ($code:ident, $($reason:tt)*) => {
        $crate::context::error::Error::new($crate::gl::$code, format_args!($($reason)*))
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

/// Turns a GL enum into a Rust one.
#[inline]
pub(super) fn parse<E: GlEnum>(argument: &str, value: u32) -> Result<E> {
    parse_among(argument, value, |_| true)
}

/// The same, where only some values are `allowed` just now.
#[inline]
pub(super) fn parse_among<E: GlEnum>(argument: &str, value: u32, allowed: impl Fn(E) -> bool) -> Result<E> {
    E::from_gl(value).filter(|&parsed| allowed(parsed)).ok_or_else(|| {
        not_among(argument, value, &mut E::ALL.iter().filter(|&&each| allowed(each)).map(|each| each.name()))
    })
}

#[cold]
fn not_among(argument: &str, value: u32, allowed: &mut dyn Iterator<Item = &str>) -> Error {
    let allowed: Vec<&str> = allowed.collect();
    match allowed.as_slice() {
        [] => error!(INVALID_ENUM, "{argument} is {}, but no enabled extension offers any", gl::describe(value)),
        _ => bad_enum(argument, value, &format!("one of {}", allowed.join(", "))),
    }
}

#[cold]
pub(super) fn bad_enum(argument: &str, value: u32, allowed: &str) -> Error {
    error!(INVALID_ENUM, "{argument} is {}, but must be {allowed}", gl::describe(value))
}

#[cold]
pub(super) fn unknown_name(pname: u32) -> Error {
    bad_enum("pname", pname, "a name that this call knows, of an enabled extension if it belongs to one")
}

#[inline]
pub(super) fn non_negative<T: TryInto<U> + fmt::Display + Copy, U>(argument: &str, value: T) -> Result<U> {
    value.try_into().map_err(|_| error!(INVALID_VALUE, "{argument} is {value}, but must not be negative"))
}

pub(super) fn size_of(width: i32, height: i32) -> Result<Size> {
    Ok(Size::new(non_negative("width", width)?, non_negative("height", height)?))
}

/// Why a call was refused, from [`Context::last_refusal`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{call}: {}: {reason}", code_name(*code))]
pub struct Refusal {
    call: &'static str,
    code: u32,
    reason: String,
}

impl Refusal {
    /// The call, under its WebGL name.
    pub fn call(&self) -> &str {
        self.call
    }

    /// The error that [`Context::get_error`] gives for it.
    pub fn code(&self) -> u32 {
        self.code
    }

    /// What was wrong, and what would be right.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

fn code_name(code: u32) -> String {
    gl::describe(code).split(' ').next().unwrap_or_default().to_owned()
}

/// An error, or without a code a warning, on its way to `KHR_debug`.
pub(crate) struct Message<'a> {
    pub code: Option<u32>,
    pub text: &'a str,
}

pub(super) type MessageSink = Box<dyn FnMut(Message<'_>) + Send>;

#[derive(Default)]
pub(super) struct Errors {
    /// Distinct codes, oldest first.
    pub flags: SmallVec<[u32; 8]>,
    last: Option<Refusal>,
    count: u64,
}

impl Context {
    /// Returns the oldest error that has not been returned yet, and clears it; or `NO_ERROR`.
    ///
    /// `WebGl1` keeps a flag for each error code. `Gles2` keeps the first error alone.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "getError", alias = "glGetError")]
    pub fn get_error(&mut self) -> u32 {
        if self.gpu.device.is_known_lost() {
            self.notice_device_loss();
        }
        if self.errors.flags.is_empty() { gl::NO_ERROR } else { self.errors.flags.remove(0) }
    }

    /// The latest call that was refused, and why. [`get_error`](Self::get_error) does not clear it.
    pub fn last_refusal(&self) -> Option<&Refusal> {
        self.errors.last.as_ref()
    }

    pub(crate) fn refusal_count(&self) -> u64 {
        self.errors.count
    }

    #[cold]
    pub(super) fn raise(&mut self, call: &'static str, error: Error) {
        let (code, reason) = *error.0;
        if code == gl::CONTEXT_LOST_WEBGL {
            self.become_lost();
        }
        self.refuse(call, code, reason);
    }

    #[cold]
    pub(crate) fn refuse(&mut self, call: &'static str, code: u32, reason: impl Into<String>) {
        let flags = &self.errors.flags;
        if flags.is_empty() || (self.webgl() && !flags.contains(&code)) {
            self.errors.flags.push(code);
        }
        let refusal = Refusal { call, code, reason: reason.into() };
        log::warn!("{refusal}");
        if let Some(sink) = &mut self.on_message {
            sink(Message { code: Some(code), text: &refusal.to_string() });
        }
        self.errors.last = Some(refusal);
        self.errors.count += 1;
    }
}
