//! Wayland. A window is a `wl_egl_window`, which tells its driver of a new size and of its end.

use std::ffi::{c_int, c_void};
use std::ptr::{self, NonNull};
use std::sync::{Arc, Mutex};

use wgpu::rwh::{WaylandDisplayHandle, WaylandWindowHandle};

use super::window::{Connection, NativeWindow};
use crate::egl::error::Result;
use crate::egl::handles::lock;
use crate::state::Size;

/// The version of `wayland-egl-backend.h` that the struct follows. Later ones only add to its end.
const VERSION: isize = 3;

/// `struct wl_egl_window`.
#[repr(C)]
struct EglWindow {
    version: isize,
    size: [c_int; 2],
    _offset: [c_int; 2],
    attached_size: [c_int; 2],
    driver_private: *const c_void,
    on_resize: Option<unsafe extern "C" fn(*mut EglWindow, *const c_void)>,
    on_destroy: Option<unsafe extern "C" fn(*const c_void)>,
    surface: *mut c_void,
}

struct Wayland {
    display: usize,
}

struct WaylandWindow {
    display: NonNull<c_void>,
    surface: NonNull<c_void>,
    window: *mut EglWindow,
    /// `None` once `window` has been freed.
    size: Mutex<Option<Size>>,
}

// SAFETY: any thread may use Wayland's objects, and `window` is used only under the lock that its destruction takes.
unsafe impl Send for WaylandWindow {}
// SAFETY: as above.
unsafe impl Sync for WaylandWindow {}

/// `display` is the address of a `wl_display`.
pub(super) fn connect(display: usize) -> Box<dyn Connection> {
    Box::new(Wayland { display })
}

fn size_of_window(window: &EglWindow) -> Size {
    let [width, height] = window.size.map(|side| side.max(0) as u32);
    Size::new(width, height)
}

unsafe extern "C" fn on_resize(window: *mut EglWindow, private: *const c_void) {
    // SAFETY: libwayland-egl passes the window and its `driver_private`, which takes itself out before it is dropped.
    unsafe { *lock(&(*private.cast::<WaylandWindow>()).size) = Some(size_of_window(&*window)) };
}

unsafe extern "C" fn on_destroy(private: *const c_void) {
    // SAFETY: as in `on_resize`.
    unsafe { *lock(&(*private.cast::<WaylandWindow>()).size) = None };
}

impl Connection for Wayland {
    unsafe fn window(&self, id: usize) -> Result<Arc<dyn NativeWindow>> {
        let pointer = ptr::with_exposed_provenance_mut::<EglWindow>(id);
        // SAFETY: the caller gives a `wl_egl_window`. Before version 3 it started with a pointer, and was shorter.
        let version = unsafe { (*pointer).version };
        require!(
            (VERSION..4096).contains(&version),
            BAD_NATIVE_WINDOW,
            "it is no wl_egl_window of Wayland 1.15 or later"
        );
        // SAFETY: it has this layout, then.
        let window = unsafe { &mut *pointer };
        require!(window.driver_private.is_null(), BAD_ALLOC, "the window has a surface already");
        let handles = NonNull::new(ptr::with_exposed_provenance_mut(self.display)).zip(NonNull::new(window.surface));
        let (display, surface) = handles.ok_or_else(|| fault!(BAD_NATIVE_WINDOW, "the window has no wl_surface"))?;
        let size = Mutex::new(Some(size_of_window(window)));
        let ours = Arc::new(WaylandWindow { display, surface, window: pointer, size });
        window.driver_private = Arc::as_ptr(&ours).cast();
        window.on_resize = Some(on_resize);
        window.on_destroy = Some(on_destroy);
        Ok(ours)
    }
}

impl WaylandWindow {
    /// Does nothing once the window is destroyed.
    fn change(&self, action: impl FnOnce(&mut EglWindow)) {
        let size = lock(&self.size);
        if size.is_some() {
            // SAFETY: the window is freed only after `on_destroy`, which waits for the lock.
            action(unsafe { &mut *self.window });
        }
    }
}

impl NativeWindow for WaylandWindow {
    fn size(&self) -> Option<Size> {
        *lock(&self.size)
    }

    fn target(&self) -> wgpu::SurfaceTargetUnsafe {
        wgpu::SurfaceTargetUnsafe::RawHandle {
            raw_display_handle: Some(WaylandDisplayHandle::new(self.display).into()),
            raw_window_handle: WaylandWindowHandle::new(self.surface).into(),
        }
    }

    /// Here the frame gives the window its size.
    fn show(&self, frame: Size, _window: Size) -> Size {
        self.change(|window| window.attached_size = [frame.width as c_int, frame.height as c_int]);
        frame
    }

    fn blends_by_alpha(&self) -> bool {
        true
    }
}

impl Drop for WaylandWindow {
    fn drop(&mut self) {
        self.change(|window| {
            window.driver_private = ptr::null();
            window.on_resize = None;
            window.on_destroy = None;
        });
    }
}
