//! The C entry points, driven as programs drive them: through glow and through raw pointers.
//!
//! A test that starts with `Driver::gles2()` expects only what OpenGL ES 2.0 prescribes. On Linux,
//! `GLES_DRIVER=mesa cargo test --test gles` checks those expectations against Mesa.

// Every call into GL is unsafe for the one reason that GL trusts its pointers. Each pointer here is
// null or comes from a live value of the size that the call needs.
#![allow(unsafe_code)]

#[macro_use]
mod driver;

mod arrays;
mod blending;
mod blits;
mod current;
mod debug;
#[cfg(target_os = "linux")]
mod differential;
mod extensions;
mod filtering;
mod formats;
mod hooks;
mod images;
mod loader;
mod mapping;
#[cfg(target_os = "linux")]
mod mesa;
mod multisampling;
mod names;
mod overruns;
mod pointers;
mod programs;
mod queries;
mod textures;
