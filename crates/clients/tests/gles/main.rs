//! Published GL programs on the C entry points. This target has the name of the root's tests of those entry
//! points, so that `cargo test --test gles` runs both.

#[allow(dead_code, unused_macros, reason = "the root's tests use the rest")]
#[path = "../../../../tests/gles/driver.rs"]
mod driver;
#[cfg(target_os = "linux")]
#[path = "../../../../tests/gles/mesa.rs"]
mod mesa;

mod clients;
