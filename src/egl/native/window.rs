//! What EGL needs of a window system.

use std::sync::Arc;

use crate::egl::error::Result;
use crate::state::Size;

pub(in crate::egl) trait Connection: Send {
    /// The id and the class of the X visual that a window should have.
    fn visual(&self) -> Option<[i32; 2]> {
        None
    }

    /// The `EGLNativeWindowType` for what `eglCreatePlatformWindowSurface` was given.
    ///
    /// # Safety
    /// `pointer` is valid, and of the platform's type.
    unsafe fn window_id(&self, pointer: usize) -> usize {
        pointer
    }

    /// # Safety
    /// If the platform's `EGLNativeWindowType` is a pointer, `id` is a valid one.
    unsafe fn window(&self, id: usize) -> Result<Arc<dyn NativeWindow>>;
}

pub(in crate::egl) trait NativeWindow: Send + Sync {
    /// In pixels; `None` once the window is destroyed.
    fn size(&self) -> Option<Size>;

    fn target(&self) -> wgpu::SurfaceTargetUnsafe;

    /// Notes that a frame is about to be shown, and returns the size at which.
    fn show(&self, _frame: Size, window: Size) -> Size {
        window
    }

    /// Whether a config with alpha makes the window translucent.
    fn blends_by_alpha(&self) -> bool {
        false
    }
}
