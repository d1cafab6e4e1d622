//! libGLESv2. It has no state: each function passes its call on to libEGL.

#[macro_use]
#[path = "../../egl/src/exports.rs"]
mod exports;

mod es2;
mod es3;

use std::ffi::{CString, c_char, c_void};
use std::io::Write;
use std::sync::LazyLock;

use libloading::Library;

type GetProcAddress = unsafe extern "system" fn(*const c_char) -> *const c_void;

const LIB_EGL: &str = if cfg!(windows) {
    "libEGL.dll"
} else if cfg!(target_vendor = "apple") {
    "@loader_path/libEGL.dylib"
} else {
    "libEGL.so.1"
};

fn load() -> Result<GetProcAddress, libloading::Error> {
    // SAFETY: libEGL has no initializer that asks anything of the caller, and that is its function's signature.
    unsafe {
        let library = Box::leak(Box::new(Library::new(LIB_EGL)?));
        library.get(b"eglGetProcAddress\0").map(|function| *function)
    }
}

/// Null if libEGL cannot be found.
fn address(name: &str) -> *const c_void {
    static LOADER: LazyLock<Option<GetProcAddress>> = LazyLock::new(|| {
        load()
            .map_err(|error| writeln!(std::io::stderr(), "stencil-gl: libGLESv2 needs {LIB_EGL} beside it: {error}"))
            .ok()
    });
    let name = CString::new(name).unwrap_or_default();
    // SAFETY: the name is terminated.
    LOADER.map_or(std::ptr::null(), |loader| unsafe { loader(name.as_ptr()) })
}
