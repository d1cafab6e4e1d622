//! Surfaces, and showing them. EGL 1.5, 3.5, 3.6 and 3.10.

use std::ffi::c_void;

use super::call::store;
use crate::egl::attributes::{self, Attribute};
use crate::egl::consts::*;
use crate::egl::display::with_display;
use crate::egl::error::Result;
use crate::egl::handles::Handle;
use crate::egl::inspection;
use crate::egl::thread::with_binding;

entry_points! {
    fn eglCreateWindowSurface(display: Handle, config: Handle, window: usize, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        unsafe { window_surface(display, config, window, false, list) }
    }

    fn eglCreatePlatformWindowSurface(display: Handle, config: Handle, window: usize, list: *const isize) -> Handle {
        // SAFETY: by EGL's contract.
        unsafe { window_surface(display, config, window, true, list) }
    }

    fn eglCreatePlatformWindowSurfaceEXT(display: Handle, config: Handle, window: usize, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        unsafe { window_surface(display, config, window, true, list) }
    }

    fn eglCreatePbufferSurface(display: Handle, config: Handle, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        with_display(display, |display| display.create_pbuffer(config, &unsafe { attributes::read(list) }?))
    }

    fn eglCreatePixmapSurface | eglCreatePlatformPixmapSurface | eglCreatePlatformPixmapSurfaceEXT(
        display: Handle, config: Handle, _pixmap: usize, _list: *const c_void,
    ) -> Handle {
        with_display(display, |display| display.config(config))?;
        Err(fault!(BAD_MATCH, "no config has EGL_PIXMAP_BIT; use a window or a pbuffer"))
    }

    fn eglCreatePbufferFromClientBuffer(
        display: Handle, _kind: i32, _buffer: usize, config: Handle, _list: *const i32,
    ) -> Handle {
        with_display(display, |display| display.config(config))?;
        Err(fault!(BAD_PARAMETER, "only OpenVG has client buffers, and there is no OpenVG"))
    }

    fn eglDestroySurface(display: Handle, surface: Handle) {
        with_display(display, |display| display.destroy_surface(surface))
    }

    fn eglQuerySurface(display: Handle, surface: Handle, name: i32, out: *mut i32) {
        let value = with_display(display, |display| display.surface(surface))?.attribute(name)?;
        // SAFETY: by EGL's contract.
        value.map_or(Ok(()), |value| unsafe { store("value", out, value) })
    }

    fn eglSurfaceAttrib(display: Handle, surface: Handle, name: i32, value: i32) {
        with_display(display, |display| display.surface(surface))?.set_attribute(Attribute { name, value })
    }

    fn eglBindTexImage | eglReleaseTexImage(display: Handle, surface: Handle, buffer: i32) {
        let surface = with_display(display, |display| display.surface(surface))?;
        require!(buffer == BACK_BUFFER, BAD_PARAMETER, "{buffer:#06X} is not EGL_BACK_BUFFER");
        require!(surface.window_id.is_none(), BAD_SURFACE, "the surface is no pbuffer");
        Err(fault!(BAD_MATCH, "the pbuffer's EGL_TEXTURE_FORMAT is EGL_NO_TEXTURE"))
    }

    fn eglCopyBuffers(display: Handle, surface: Handle, _pixmap: usize) {
        with_display(display, |display| display.surface(surface))?;
        Err(fault!(BAD_NATIVE_PIXMAP, "native pixmaps are not supported; use glReadPixels"))
    }

    fn eglSwapBuffers(display: Handle, surface: Handle) {
        let surface = with_display(display, |display| display.surface(surface))?;
        let swapped = with_binding(|binding| {
            binding.surfaces.as_ref().filter(|bound| bound.draw.handle == surface.handle)?;
            Some(binding.with_gl(|context| {
                inspection::end_frame(context);
                surface.swap(context)
            }))
        });
        swapped.flatten().ok_or_else(|| fault!(BAD_SURFACE, "the surface is not this thread's draw surface"))?
    }

    fn eglSwapInterval(display: Handle, interval: i32) {
        with_display(display, |_| Ok(()))?;
        let surfaces = with_binding(|binding| (binding.display == display).then(|| binding.surfaces.clone())).flatten();
        let surfaces = surfaces.ok_or_else(|| fault!(BAD_CONTEXT, "no context of this display is current"))?;
        let surfaces = surfaces.ok_or_else(|| fault!(BAD_SURFACE, "the context is current without a surface"))?;
        surfaces.draw.set_swap_interval(interval);
        Ok(())
    }
}

/// # Safety
/// The arguments keep EGL's contract.
unsafe fn window_surface<T: Copy + TryInto<i32>>(
    display: Handle,
    config: Handle,
    window: usize,
    is_platform: bool,
    list: *const T,
) -> Result<Handle> {
    with_display(display, |display| {
        // SAFETY: as the caller promises.
        unsafe { display.create_window_surface(config, window, is_platform, &attributes::read(list)?) }
    })
}
