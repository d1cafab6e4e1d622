//! The interface of a vendor library to glvnd's libEGL, after `glvnd/libeglabi.h`.
//!
//! glvnd finds the vendor for each core function itself. For a function of an extension it asks the vendors for a
//! stub, which must do the same, since the display or the device may be another vendor's.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::transmute;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering};

type Pointer = *mut c_void;

const EGL_NONE: u32 = 0x3038;
const EGL_BAD_DISPLAY: i32 = 0x3008;
const EGL_BAD_DEVICE_EXT: i32 = 0x322B;
const EGL_EXTENSIONS: i32 = 0x3055;
const EGL_OPENGL_ES_API: u32 = 0x30A0;
const EGL_DEVICE_EXT: i32 = 0x322C;
const PLATFORM_EXTENSIONS: c_int = 0;
/// 0.2, the major version in the upper half. It is the first with `set_vendor_for_device`.
const ABI_VERSION: u32 = 2;

/// `__EGLapiExports`.
#[repr(C)]
struct Exports {
    thread_init: unsafe extern "C" fn(),
    _current: [usize; 5],
    fetch_dispatch_entry: unsafe extern "C" fn(Pointer, c_int) -> *const c_void,
    set_error: unsafe extern "C" fn(i32),
    set_last_vendor: unsafe extern "C" fn(Pointer) -> u32,
    vendor_of_display: unsafe extern "C" fn(Pointer) -> Pointer,
    vendor_of_device: unsafe extern "C" fn(Pointer) -> Pointer,
    set_vendor_for_device: unsafe extern "C" fn(Pointer, Pointer) -> u32,
}

/// The start of `__EGLapiImports`. The rest is optional.
#[repr(C)]
struct Imports {
    platform_display: unsafe extern "C" fn(u32, Pointer, *const isize) -> Pointer,
    supports_api: extern "C" fn(u32) -> u32,
    vendor_string: extern "C" fn(c_int) -> *const c_char,
    proc_address: unsafe extern "C" fn(*const c_char) -> *const c_void,
    dispatch_address: unsafe extern "C" fn(*const c_char) -> *const c_void,
    set_dispatch_index: unsafe extern "C" fn(*const c_char, c_int),
}

static EXPORTS: OnceLock<&Exports> = OnceLock::new();

#[unsafe(no_mangle)]
unsafe extern "C" fn __egl_Main(version: u32, exports: &'static Exports, _: Pointer, imports: *mut Imports) -> u32 {
    if version >> 16 != 0 || version < ABI_VERSION {
        return 0;
    }
    EXPORTS.get_or_init(|| exports);
    let ours =
        Imports { platform_display, supports_api, vendor_string, proc_address, dispatch_address, set_dispatch_index };
    // SAFETY: glvnd gives room for all the imports.
    unsafe { imports.write(ours) };
    1
}

// These call the library through its loader: a call of an exported name would reach glvnd's function of that name.

unsafe extern "C" fn platform_display(platform: u32, native: Pointer, list: *const isize) -> Pointer {
    type Get = unsafe extern "system" fn(Pointer) -> Pointer;
    type GetOfPlatform = unsafe extern "system" fn(u32, Pointer, *const isize) -> Pointer;
    // SAFETY: those are the functions' signatures, and the arguments are the program's.
    unsafe {
        match platform {
            EGL_NONE => transmute::<*const c_void, Get>(crate::address("eglGetDisplay"))(native),
            _ => transmute::<*const c_void, GetOfPlatform>(crate::address("eglGetPlatformDisplay"))(
                platform, native, list,
            ),
        }
    }
}

extern "C" fn supports_api(api: u32) -> u32 {
    (api == EGL_OPENGL_ES_API).into()
}

extern "C" fn vendor_string(name: c_int) -> *const c_char {
    type Query = unsafe extern "system" fn(Pointer, i32) -> *const c_char;
    if name != PLATFORM_EXTENSIONS {
        return ptr::null();
    }
    // SAFETY: that is the function's signature. glvnd merges the names with those that it has.
    unsafe { transmute::<*const c_void, Query>(crate::address("eglQueryString"))(ptr::null_mut(), EGL_EXTENSIONS) }
}

unsafe extern "C" fn proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: glvnd gives a terminated string.
    crate::address(&unsafe { CStr::from_ptr(name) }.to_string_lossy())
}

unsafe extern "C" fn dispatch_address(name: *const c_char) -> *const c_void {
    // SAFETY: glvnd gives a terminated string.
    stub(unsafe { CStr::from_ptr(name) }).map_or(ptr::null(), |(address, _)| address)
}

unsafe extern "C" fn set_dispatch_index(name: *const c_char, index: c_int) {
    // SAFETY: glvnd gives a terminated string.
    if let Some((_, slot)) = stub(unsafe { CStr::from_ptr(name) }) {
        slot.store(index, Ordering::Relaxed);
    }
}

#[derive(Clone, Copy)]
enum Owner {
    Display,
    Device,
}

/// The vendor that `handle` belongs to, and its function of that index. Without one, it sets the error.
fn dispatch(owner: Owner, handle: Pointer, index: &AtomicI32) -> Option<(Pointer, *const c_void)> {
    let exports = EXPORTS.get()?;
    let (vendor_of, error) = match owner {
        Owner::Display => (exports.vendor_of_display, EGL_BAD_DISPLAY),
        Owner::Device => (exports.vendor_of_device, EGL_BAD_DEVICE_EXT),
    };
    // SAFETY: glvnd only looks the handle up, and the vendor and the index are its own.
    unsafe {
        (exports.thread_init)();
        let vendor = Some(vendor_of(handle)).filter(|vendor| !vendor.is_null());
        let found =
            vendor.map(|vendor| (vendor, (exports.fetch_dispatch_entry)(vendor, index.load(Ordering::Relaxed))));
        let found = found.filter(|(_, function)| !function.is_null());
        match found {
            Some((vendor, _)) => _ = (exports.set_last_vendor)(vendor),
            None => (exports.set_error)(error),
        }
        found
    }
}

/// Defines `stub`, which gives a function's stub and the place of its index. A block runs after a call that succeeded.
macro_rules! stubs {
    ($(fn $name:ident($handle:ident: $owner:ident $(, $argument:ident: $type:ty)*) -> $result:ty $(|$vendor:ident| $then:block)?;)*) => {
        fn stub(name: &CStr) -> Option<(*const c_void, &'static AtomicI32)> {
            $(if name.to_bytes() == stringify!($name).as_bytes() {
                static INDEX: AtomicI32 = AtomicI32::new(-1);
                unsafe extern "system" fn stub($handle: Pointer $(, $argument: $type)*) -> $result {
                    type Function = unsafe extern "system" fn(Pointer $(, $type)*) -> $result;
                    let Some(found) = dispatch(Owner::$owner, $handle, &INDEX) else { return Default::default() };
                    // SAFETY: the vendor's function has this signature, and the arguments are the program's.
                    let result = unsafe { transmute::<*const c_void, Function>(found.1)($handle $(, $argument)*) };
                    $(if result != 0 {
                        let $vendor = found.0;
                        $then
                    })?
                    result
                }
                return Some((stub as *const c_void, &INDEX));
            })*
            None
        }
    };
}

stubs! {
    fn eglCreateSyncKHR(display: Display, kind: u32, list: *const i32) -> Pointer;
    fn eglDestroySyncKHR(display: Display, sync: Pointer) -> u32;
    fn eglClientWaitSyncKHR(display: Display, sync: Pointer, flags: i32, timeout: u64) -> i32;
    fn eglWaitSyncKHR(display: Display, sync: Pointer, flags: i32) -> i32;
    fn eglGetSyncAttribKHR(display: Display, sync: Pointer, name: i32, out: *mut i32) -> u32;
    fn eglCreateImageKHR(display: Display, context: Pointer, target: u32, buffer: Pointer, list: *const i32) -> Pointer;
    fn eglDestroyImageKHR(display: Display, image: Pointer) -> u32;
    fn eglQueryDeviceAttribEXT(device: Device, name: i32, out: *mut isize) -> u32;
    fn eglQueryDeviceStringEXT(device: Device, name: i32) -> *const c_char;
    fn eglQueryDisplayAttribEXT(display: Display, name: i32, out: *mut Pointer) -> u32 |vendor| {
        if let Some(exports) = EXPORTS.get().filter(|_| name == EGL_DEVICE_EXT) {
            // SAFETY: the call has written a device of that vendor's.
            unsafe { (exports.set_vendor_for_device)(out.read(), vendor) };
        }
    };
}
