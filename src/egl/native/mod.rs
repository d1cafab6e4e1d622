//! The window systems. Their libraries are the program's, found when they are first needed.

#[cfg(all(target_os = "macos", feature = "metal"))]
mod appkit;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod library;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod wayland;
#[cfg(windows)]
mod win32;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod x11;

mod display;
mod window;

pub(super) use display::{CLIENT_EXTENSIONS, NativeDisplay};
pub(super) use window::{Connection, NativeWindow};
