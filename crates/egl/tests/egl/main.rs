//! EGL as a program sees it. Expected values are from the EGL 1.5 specification and those of its extensions.
//!
//! The tests call the library's loader. `libraries` runs them again on the shared libraries.

#[macro_use]
mod api;

mod configs;
mod contexts;
#[cfg(target_os = "linux")]
mod debugging;
#[cfg(unix)]
mod disk_cache;
mod displays;
mod fixture;
mod images;
#[cfg(target_os = "linux")]
mod libraries;
#[cfg(any(target_os = "linux", windows))]
#[cfg_attr(windows, path = "win32.rs")]
#[cfg_attr(not(windows), path = "x11.rs")]
mod native;
mod surfaces;
mod threads;
#[cfg(any(target_os = "linux", windows))]
mod windows;
