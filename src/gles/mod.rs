//! The OpenGL ES 2.0 and 3.0 C entry points, for glow and for anything else that loads GL by name.
//!
//! [`make_current`] puts a [`Context`](crate::Context) behind the entry points on the calling
//! thread, and [`get_proc_address`] is the loader:
//!
//! ```
//! use glow::HasContext;
//! use stencil_gl::{Context, Profile, gl, gles};
//!
//! let context = Context::builder(64, 64).profile(Profile::Gles2).build()?;
//! let mut current = gles::make_current(context);
//! // SAFETY: the loader gives each name a function of the signature that GL prescribes.
//! unsafe {
//!     let glow = glow::Context::from_loader_function(gles::get_proc_address);
//!     glow.clear_stencil(7);
//!     glow.clear(gl::STENCIL_BUFFER_BIT);
//! }
//! let mut stencil = [0];
//! current.with(|context| context.read_stencil(0, 0, 1, 1, &mut stencil));
//! assert_eq!(stencil, [7]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Calling an entry point
//!
//! The caller keeps GL's contract: a pointer is null, or valid for as much memory as the other
//! arguments describe, and a client-side array stays valid for the draws that read it. All else is
//! checked. With no current context a call does nothing. A null input or a negative count is
//! `INVALID_VALUE`, and a null output is not written. No panic leaves an entry point.

// Everything here translates: names to handles, pointers to slices, values to C's types. GL's
// rules are in `context`, apart from those that exist only in C, such as names and `KHR_debug`.
#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks, unsafe_op_in_unsafe_fn)]

mod api;
mod current;
mod debug;
mod entry;
mod fault;
mod hosting;
mod khr;
mod memory;
mod names;
mod values;

use std::ffi::c_void;

pub(crate) use api::host;
pub use current::{Current, make_current};
pub(crate) use hosting::{ContextFlags, Images, Observer};
pub use names::Handle;

/// The address of the entry point called `name`, or null if the library has none of that name.
///
/// An address does not depend on the context or the thread, and stays valid for good. Each
/// function has the signature of `GLES3/gl3.h` or `GLES2/gl2ext.h`, as `extern "system"`.
#[must_use]
pub fn get_proc_address(name: &str) -> *const c_void {
    entry::address(name).unwrap_or(std::ptr::null())
}
