//! Windows on an X server of the test's own.

#[path = "../../../../tests/common/xvfb.rs"]
mod xvfb;

use std::ffi::{CString, c_ulong};

use x11_dl::xlib::{Display, Xlib};
use x11_dl::xlib_xcb::Xlib_xcb;

use crate::fixture::Handle;

pub struct Desktop {
    xlib: Xlib,
    display: *mut Display,
    server: xvfb::Xvfb,
}

impl Desktop {
    pub fn open(name: &str) -> Self {
        let server = xvfb::Xvfb::start(&format!("egl-{name}-{}", std::process::id()));
        let xlib = Xlib::open().unwrap();
        let display = unsafe { (xlib.XOpenDisplay)(CString::new(&*server.display).unwrap().as_ptr()) };
        assert!(!display.is_null());
        Self { xlib, display, server }
    }

    pub fn native(&self) -> Handle {
        self.display.cast()
    }

    /// The `xcb_connection_t` below the Xlib display.
    pub fn connection(&self) -> Handle {
        unsafe { (Xlib_xcb::open().unwrap().XGetXCBConnection)(self.display) }
    }

    /// At the top left of the screen.
    pub fn window(&self, width: u32, height: u32) -> Handle {
        unsafe {
            let root = (self.xlib.XDefaultRootWindow)(self.display);
            let window = (self.xlib.XCreateSimpleWindow)(self.display, root, 0, 0, width, height, 0, 0, 0);
            (self.xlib.XMapWindow)(self.display, window);
            window as Handle
        }
    }

    pub fn resize(&self, window: Handle, width: u32, height: u32) {
        unsafe { (self.xlib.XResizeWindow)(self.display, window as c_ulong, width, height) };
    }

    pub fn destroy(&self, window: Handle) {
        unsafe { (self.xlib.XDestroyWindow)(self.display, window as c_ulong) };
    }

    /// Row 0 is the top one.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 4] {
        xvfb::screen_pixel(&self.server.screen, x, y)
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        crate::api::eglTerminate(crate::api::eglGetDisplay(self.native()));
        unsafe { (self.xlib.XCloseDisplay)(self.display) };
        let _ = std::fs::remove_dir_all(self.server.screen.parent().unwrap());
    }
}
