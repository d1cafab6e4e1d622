//! EGL's functions, from the library's loader or from the shared libraries that the system finds.

use std::ffi::{CString, c_char, c_void};
use std::sync::LazyLock;

use libloading::Library;

/// Set in a process that is to use the shared libraries.
pub const SHARED: &str = "STENCIL_GL_TEST_SHARED";

pub fn address(name: &str) -> *const c_void {
    static LIBRARIES: LazyLock<Option<[Library; 2]>> = LazyLock::new(|| {
        std::env::var_os(SHARED)?;
        Some(["libEGL.so.1", "libGLESv2.so.2"].map(|name| unsafe { Library::new(name) }.unwrap()))
    });
    let Some(libraries) = &*LIBRARIES else { return stencil_gl::egl::get_proc_address(name) };
    let name = CString::new(name).unwrap();
    unsafe {
        let exported = libraries.iter().find_map(|library| library.get(name.as_bytes()).ok().map(|symbol| *symbol));
        let loader = libraries[0].get::<extern "system" fn(*const c_char) -> *const c_void>(b"eglGetProcAddress");
        exported.unwrap_or_else(|| loader.unwrap()(name.as_ptr()))
    }
}

/// The tests give valid pointers, so the functions are declared safe.
macro_rules! exports {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[allow(non_snake_case, dead_code, clippy::too_many_arguments)]
        pub fn $name($($argument: $type),*) $(-> $result)? {
            type Function = extern "system" fn($($type),*) $(-> $result)?;
            let address = crate::api::address(stringify!($name));
            let function = unsafe { std::mem::transmute::<*const c_void, Option<Function>>(address) };
            function.expect(stringify!($name))($($argument),*)
        }
    )*};
}

#[path = "../../src/functions.rs"]
mod functions;

pub use functions::*;

exports! {
    fn eglQueryDevicesEXT(room: i32, devices: *mut *mut c_void, count: *mut i32) -> u32;
    fn eglQueryDisplayAttribEXT(display: *mut c_void, name: i32, value: *mut *mut c_void) -> u32;
    fn eglQueryDeviceStringEXT(device: *mut c_void, name: i32) -> *const c_char;
    fn eglCreateSyncKHR(display: *mut c_void, kind: u32, list: *const i32) -> *mut c_void;
    fn eglClientWaitSyncKHR(display: *mut c_void, sync: *mut c_void, flags: i32, timeout: u64) -> i32;
    fn eglCreateImageKHR(
        display: *mut c_void, context: *mut c_void, target: u32, buffer: *mut c_void, list: *const i32
    ) -> *mut c_void;
    fn eglDestroyImageKHR(display: *mut c_void, image: *mut c_void) -> u32;
    fn glEGLImageTargetTexture2DOES(target: u32, image: *mut c_void);
    fn glEGLImageTargetRenderbufferStorageOES(target: u32, image: *mut c_void);
    fn glDrawRangeElements(mode: u32, start: u32, end: u32, count: i32, kind: u32, indices: *const u8);
    fn glMultiDrawArraysANGLE(mode: u32, firsts: *const i32, counts: *const i32, draws: i32);
    fn glGetGraphicsResetStatusEXT() -> u32;
    fn glLoseContextCHROMIUM(current: u32, other: u32);
    fn glReadnPixelsEXT(x: i32, y: i32, size_x: i32, size_y: i32, format: u32, kind: u32, room: i32, out: *mut u8);
    fn glGetnUniformfvEXT(program: u32, location: i32, room: i32, out: *mut f32);
}

/// Asserts that a call gives false or no handle, and sets that error.
macro_rules! assert_fails {
    ($call:expr, $error:expr) => {{
        let result = $call as usize;
        let error = crate::api::eglGetError();
        assert!(result == 0 && error == $error, "{} gave {result} and the error {error:#X}", stringify!($call));
    }};
}

/// The result of a call that must succeed.
macro_rules! ok {
    ($call:expr) => {{
        let result = $call;
        let error = crate::api::eglGetError();
        assert!(result as usize != 0 && error == khronos_egl::SUCCESS, "{}: error {error:#X}", stringify!($call));
        result
    }};
}

/// An attribute list.
macro_rules! list {
    ($($word:expr),*) => {
        [$($word as i32,)* khronos_egl::NONE].as_ptr().cast()
    };
}
