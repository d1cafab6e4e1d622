//! Displays and devices, the error and the loader. EGL 1.5, 3.1 to 3.3 and 3.11.

use std::ffi::{CStr, c_char, c_void};

use super::call::{last_error, store, store_handles};
use crate::egl::attributes::{self, Attribute};
use crate::egl::consts::*;
use crate::egl::device::Device;
use crate::egl::display::{Display, with_display};
use crate::egl::error::Result;
use crate::egl::handles::{Handle, NO_HANDLE};
use crate::egl::native::{CLIENT_EXTENSIONS, NativeDisplay};

const VERSION_TEXT: &str = concat!("1.5 stencil-gl ", env!("CARGO_PKG_VERSION"), "\0");
const DISPLAY_EXTENSIONS: &CStr = c"EGL_EXT_create_context_robustness EGL_KHR_create_context EGL_KHR_fence_sync \
    EGL_KHR_get_all_proc_addresses EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image \
    EGL_KHR_gl_texture_cubemap_image EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_surfaceless_context \
    EGL_KHR_wait_sync";

entry_points! {
    fn eglGetError() -> i32 {
        Ok(last_error())
    }

    fn eglGetProcAddress(name: *const c_char) -> *const c_void {
        // SAFETY: by EGL's contract, the name is a terminated string.
        let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) }.to_string_lossy());
        Ok(crate::egl::get_proc_address(&name.unwrap_or_default()))
    }

    fn eglGetDisplay(native: *mut c_void) -> Handle {
        // SAFETY: by EGL's contract.
        let native = unsafe { NativeDisplay::guess(native.expose_provenance()) };
        Ok(native.map_or(NO_HANDLE, |native| Display::get(native, None).handle))
    }

    fn eglGetPlatformDisplay(platform: i32, native: *mut c_void, list: *const isize) -> Handle {
        // SAFETY: by EGL's contract.
        platform_display(platform, native, &unsafe { attributes::read(list) }?)
    }

    fn eglGetPlatformDisplayEXT(platform: i32, native: *mut c_void, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        platform_display(platform, native, &unsafe { attributes::read(list) }?)
    }

    fn eglInitialize(display: Handle, major: *mut i32, minor: *mut i32) {
        // SAFETY: by EGL's contract, the native display stays open.
        unsafe { Display::find(display)?.initialize() }?;
        for (out, number) in [(major, 1), (minor, 5)].into_iter().filter(|(out, _)| !out.is_null()) {
            // SAFETY: by EGL's contract.
            unsafe { out.write(number) };
        }
        Ok(())
    }

    fn eglTerminate(display: Handle) {
        Display::find(display).map(Display::terminate)
    }

    fn eglQueryString(display: Handle, name: i32) -> *const c_char {
        match (display, name) {
            (NO_HANDLE, EXTENSIONS) => return Ok(CLIENT_EXTENSIONS.as_ptr()),
            (NO_HANDLE, VERSION) => {}
            _ => with_display(display, |_| Ok(()))?,
        }
        match name {
            CLIENT_APIS => Ok(c"OpenGL_ES".as_ptr()),
            EXTENSIONS => Ok(DISPLAY_EXTENSIONS.as_ptr()),
            VENDOR => Ok(c"stencil-gl".as_ptr()),
            VERSION => Ok(VERSION_TEXT.as_ptr().cast()),
            _ => Err(fault!(BAD_PARAMETER, "{name:#06X} is not EGL_CLIENT_APIS, _EXTENSIONS, _VENDOR or _VERSION")),
        }
    }

    fn eglQueryDevicesEXT(room: i32, out: *mut Handle, count: *mut i32) {
        require!(out.is_null() || room > 0, BAD_PARAMETER, "max_devices is {room}, but must be at least 1");
        let handles: Vec<Handle> = Device::all().iter().map(|device| device.handle).collect();
        // SAFETY: by EGL's contract.
        unsafe { store_handles(&handles, out, room, count) }
    }

    fn eglQueryDeviceAttribEXT(device: Handle, name: i32, _out: *mut isize) {
        Device::find(device)?;
        Err(attributes::unknown(name, "a device"))
    }

    fn eglQueryDeviceStringEXT(device: Handle, name: i32) -> *const c_char {
        Device::find(device)?;
        require!(name == EXTENSIONS, BAD_PARAMETER, "{name:#06X} is not EGL_EXTENSIONS");
        Ok(c"".as_ptr())
    }

    fn eglQueryDisplayAttribEXT(display: Handle, name: i32, out: *mut Handle) {
        let device = with_display(display, |display| Ok(display.device()))?;
        require!(name == DEVICE_EXT, BAD_ATTRIBUTE, "{name:#06X} is not EGL_DEVICE_EXT");
        let device = device.ok_or_else(|| fault!(BAD_DEVICE_EXT, "the adapter came after the devices were listed"))?;
        // SAFETY: by EGL's contract.
        unsafe { store("value", out, device.handle) }
    }
}

fn platform_display(platform: i32, native: *mut c_void, list: &[Attribute]) -> Result<Handle> {
    let address = native.expose_provenance();
    let device = (platform == PLATFORM_DEVICE_EXT).then_some(address);
    require!(
        device.is_none_or(|device| Device::find(device).is_ok()),
        BAD_PARAMETER,
        "{address:#X} is no device; take one from eglQueryDevicesEXT"
    );
    Ok(Display::get(NativeDisplay::of_platform(platform, address, list)?, device).handle)
}
