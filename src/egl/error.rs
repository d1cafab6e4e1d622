//! EGL's errors, each with its reason.

use super::consts;
use crate::InteropError;

pub(super) struct Error {
    pub code: i32,
    /// The code's name and the reason.
    pub text: String,
}

pub(super) type Result<T = ()> = std::result::Result<T, Error>;

/// An error of the code that is named, with a formatted reason.
macro_rules! fault {
    ($code:ident, $($reason:tt)*) => {
        $crate::egl::error::Error {
            code: $crate::egl::consts::$code,
            text: format!(concat!("EGL_", stringify!($code), ": {}"), format_args!($($reason)*)),
        }
    };
}

/// Returns such an error unless the condition holds.
macro_rules! require {
    ($condition:expr, $($error:tt)*) => {
        if !$condition {
            return Err(fault!($($error)*));
        }
    };
}

impl Error {
    pub fn is_loss(&self) -> bool {
        self.code == consts::CONTEXT_LOST
    }
}

impl From<InteropError> for Error {
    fn from(error: InteropError) -> Self {
        match error {
            InteropError::ContextLost => fault!(CONTEXT_LOST, "the context is lost; destroy it and create another"),
            other => fault!(BAD_ALLOC, "{other}"),
        }
    }
}
