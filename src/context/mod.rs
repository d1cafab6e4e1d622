//! The public API. A method parses its arguments, finds the object and calls it.
//!
//! Every GL method runs its body through `Context::call`. The body checks everything first and changes state last, so
//! a refused call changes nothing.
//!
//! | place | what |
//! | --- | --- |
//! | `scope` | the context, and what the body of a call sees of it |
//! | `resolve` | the one place that decides what is still valid; `samplers` and `outputs` follow and check for it |
//! | `api/` | a file for each section of the WebGL specification |
//! | `ext/` | the calls of extensions |
//! | `host/` | what a browser or EGL would do: building, presenting, loss, debugging |

mod api;
mod diagnostics;
mod ext;
mod host;
mod names;
mod origin;
mod outputs;
mod resolve;
mod samplers;
mod scope;
mod value;

pub use api::{ActiveInfo, PrecisionFormat};
pub(crate) use api::{DrawCall, DrawSource};
pub use diagnostics::Refusal;
pub(crate) use host::Host;
pub use host::{Builder, InteropError, PendingRead, ProgramError};
pub(crate) use origin::new_instance;
pub use origin::{Attributes, BuildError, PowerPreference};
pub use scope::Context;
pub use value::Value;
