//! Win32. A window is an `HWND`.

use std::num::NonZeroIsize;
use std::sync::Arc;

use wgpu::rwh::{Win32WindowHandle, WindowsDisplayHandle};

use super::window::{Connection, NativeWindow};
use crate::egl::error::Result;
use crate::state::Size;

#[link(name = "user32")]
unsafe extern "system" {
    /// The rectangle is left, top, right and bottom. It fails for what is no window.
    safe fn GetClientRect(window: isize, rectangle: &mut [i32; 4]) -> i32;
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetModuleHandleW(name: *const u16) -> isize;
}

pub(super) struct Desktop;

struct Win32Window(NonZeroIsize);

impl Connection for Desktop {
    unsafe fn window(&self, id: usize) -> Result<Arc<dyn NativeWindow>> {
        let window = NonZeroIsize::new(id as isize).ok_or_else(|| fault!(BAD_NATIVE_WINDOW, "the HWND is null"))?;
        Ok(Arc::new(Win32Window(window)))
    }
}

impl NativeWindow for Win32Window {
    fn size(&self) -> Option<Size> {
        let mut rectangle = [0; 4];
        let exists = GetClientRect(self.0.get(), &mut rectangle) != 0;
        let [_, _, width, height] = rectangle.map(|side| side.max(0) as u32);
        exists.then(|| Size::new(width, height))
    }

    fn target(&self) -> wgpu::SurfaceTargetUnsafe {
        let mut window = Win32WindowHandle::new(self.0);
        // SAFETY: a null name stands for the program itself.
        window.hinstance = NonZeroIsize::new(unsafe { GetModuleHandleW(std::ptr::null()) });
        wgpu::SurfaceTargetUnsafe::RawHandle {
            raw_display_handle: Some(WindowsDisplayHandle::new().into()),
            raw_window_handle: window.into(),
        }
    }
}
