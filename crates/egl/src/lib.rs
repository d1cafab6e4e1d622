//! libEGL, which holds the whole library and all its state. It is also a vendor library for glvnd.

#[macro_use]
mod exports;

mod functions;
#[cfg(all(unix, not(target_vendor = "apple")))]
mod glvnd;
mod logging;

use std::ffi::c_void;

/// Every way into the library starts here.
fn address(name: &str) -> *const c_void {
    logging::start();
    stencil_gl::egl::get_proc_address(name)
}
