//! Contexts, and what is current. EGL 1.5, 3.7, 3.8 and 3.12.

use super::call::store;
use crate::Context;
use crate::egl::attributes;
use crate::egl::config::Config;
use crate::egl::consts::*;
use crate::egl::display::{Display, with_display};
use crate::egl::error::Result;
use crate::egl::handles::{Handle, NO_HANDLE};
use crate::egl::thread::{self, with_binding};

entry_points! {
    fn eglBindAPI(api: i32) {
        require!(api == OPENGL_ES_API, BAD_PARAMETER, "{api:#06X} is not EGL_OPENGL_ES_API, the only one there is");
        Ok(())
    }

    fn eglQueryAPI() -> i32 {
        Ok(OPENGL_ES_API)
    }

    fn eglCreateContext(display: Handle, config: Handle, share: Handle, list: *const i32) -> Handle {
        // SAFETY: by EGL's contract.
        with_display(display, |display| display.create_context(config, share, &unsafe { attributes::read(list) }?))
    }

    fn eglDestroyContext(display: Handle, context: Handle) {
        with_display(display, |display| display.destroy_context(context))
    }

    fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) {
        thread::make_current(Display::find(display)?, [draw, read], context)
    }

    fn eglReleaseThread() {
        thread::release();
        Ok(())
    }

    fn eglGetCurrentContext() -> Handle {
        Ok(with_binding(|binding| binding.context.handle).unwrap_or(NO_HANDLE))
    }

    fn eglGetCurrentDisplay() -> Handle {
        Ok(with_binding(|binding| binding.display).unwrap_or(NO_HANDLE))
    }

    fn eglGetCurrentSurface(which: i32) -> Handle {
        require!(matches!(which, DRAW | READ), BAD_PARAMETER, "{which:#06X} is neither EGL_DRAW nor EGL_READ");
        let surfaces = with_binding(|binding| binding.surfaces.clone()).flatten();
        Ok(surfaces.map_or(NO_HANDLE, |bound| if which == DRAW { bound.draw.handle } else { bound.read.handle }))
    }

    fn eglQueryContext(display: Handle, context: Handle, name: i32, out: *mut i32) {
        let context = with_display(display, |display| display.context(context))?;
        let value = match name {
            CONFIG_ID => context.config.map_or(0, Config::id),
            CONTEXT_CLIENT_TYPE => OPENGL_ES_API,
            CONTEXT_MAJOR_VERSION => context.version,
            RENDER_BUFFER if context.has_surface() => BACK_BUFFER,
            RENDER_BUFFER => NONE,
            _ => return Err(attributes::unknown(name, "a context")),
        };
        // SAFETY: by EGL's contract.
        unsafe { store("value", out, value) }
    }

    fn eglWaitClient | eglWaitGL() {
        check_current_surface()?;
        with_binding(|binding| binding.with_gl(Context::finish));
        Ok(())
    }

    fn eglWaitNative(engine: i32) {
        require!(engine == CORE_NATIVE_ENGINE, BAD_PARAMETER, "{engine:#06X} is not EGL_CORE_NATIVE_ENGINE");
        // Asking for the window is a round trip, after which the window system has done all that it was told.
        check_current_surface()
    }
}

fn check_current_surface() -> Result {
    let surfaces = with_binding(|binding| binding.surfaces.clone()).flatten();
    let exists = surfaces.is_none_or(|surfaces| surfaces.draw.check_window().is_ok());
    require!(exists, BAD_CURRENT_SURFACE, "the window of the current surface was destroyed");
    Ok(())
}
