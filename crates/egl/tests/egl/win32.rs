//! Windows on the Win32 desktop.

use std::ffi::c_char;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::fixture::{Handle, NOTHING};

const VISIBLE_POPUP: u32 = 0x9000_0000;
const TOPMOST: u32 = 8;

#[link(name = "user32")]
unsafe extern "system" {
    fn CreateWindowExA(
        extended_style: u32,
        class: *const c_char,
        title: *const c_char,
        style: u32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        parent: Handle,
        menu: Handle,
        instance: Handle,
        parameter: Handle,
    ) -> Handle;
    safe fn MoveWindow(window: Handle, x: i32, y: i32, width: u32, height: u32, repaint: i32) -> i32;
    safe fn DestroyWindow(window: Handle) -> i32;
    safe fn GetDC(window: Handle) -> Handle;
    safe fn ReleaseDC(window: Handle, context: Handle) -> i32;
}

#[link(name = "gdi32")]
unsafe extern "system" {
    safe fn GetPixel(context: Handle, x: i32, y: i32) -> u32;
}

/// There is one screen and one display, so the tests take turns.
pub struct Desktop {
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    pub fn open(_name: &str) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self { _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner) }
    }

    pub fn native(&self) -> Handle {
        NOTHING
    }

    /// At the top left of the screen.
    pub fn window(&self, width: u32, height: u32) -> Handle {
        let class = c"STATIC".as_ptr();
        let title = c"".as_ptr();
        unsafe {
            CreateWindowExA(
                TOPMOST,
                class,
                title,
                VISIBLE_POPUP,
                0,
                0,
                width,
                height,
                NOTHING,
                NOTHING,
                NOTHING,
                NOTHING,
            )
        }
    }

    pub fn resize(&self, window: Handle, width: u32, height: u32) {
        MoveWindow(window, 0, 0, width, height, 0);
    }

    pub fn destroy(&self, window: Handle) {
        DestroyWindow(window);
    }

    /// Row 0 is the top one.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 4] {
        let screen = GetDC(NOTHING);
        let [red, green, blue, _] = GetPixel(screen, x as i32, y as i32).to_le_bytes();
        ReleaseDC(NOTHING, screen);
        [red, green, blue, 255]
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        crate::api::eglTerminate(crate::api::eglGetDisplay(self.native()));
    }
}
