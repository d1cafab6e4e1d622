//! EGL 1.5, for a program that gets its context from EGL.
//!
//! [`get_proc_address`] is the loader of all of EGL and of OpenGL ES, so a Rust program needs no shared object:
//!
//! ```
//! use std::ffi::c_void;
//!
//! type GetDisplay = unsafe extern "system" fn(*mut c_void) -> *mut c_void;
//! let address = stencil_gl::egl::get_proc_address("eglGetDisplay");
//! // SAFETY: that is the signature of `eglGetDisplay`, and null is `EGL_DEFAULT_DISPLAY`.
//! let display = unsafe { std::mem::transmute::<*const c_void, GetDisplay>(address)(std::ptr::null_mut()) };
//! assert!(!display.is_null());
//! ```
//!
//! The caller keeps EGL's contract: a pointer is null or valid, an attribute list ends with `EGL_NONE`, and a native
//! display stays open until its EGL display is terminated. EGL's own handles are checked, and none is given out twice.
//! The reason for each error goes to `log`. No panic leaves an entry point.

// From the bottom up: `native/` knows the window systems; `config`, `surface`, `context` and `image` are EGL's objects,
// which a `display` owns; `thread` has what is current; `entry/` turns C's arguments into calls of those.
#![allow(unsafe_code)]
#![warn(clippy::undocumented_unsafe_blocks, unsafe_op_in_unsafe_fn)]

#[macro_use]
mod error;

mod attributes;
mod choice;
mod config;
mod consts;
mod context;
mod device;
mod disk_cache;
mod display;
mod entry;
mod handles;
mod image;
mod inspection;
mod native;
mod surface;
mod thread;

use std::ffi::c_void;

/// The address of the EGL or OpenGL ES entry point called `name`, or null if the library has none of that name.
///
/// An address stays valid for good. Each function has the signature of Khronos's headers, as `extern "system"`.
#[doc(alias = "eglGetProcAddress")]
#[must_use]
pub fn get_proc_address(name: &str) -> *const c_void {
    entry::address(name).unwrap_or_else(|| crate::gles::get_proc_address(name))
}
