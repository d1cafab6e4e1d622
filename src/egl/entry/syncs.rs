//! Fence syncs. EGL 1.5, 3.8.1.

use std::time::Duration;

use super::call::store;
use crate::Context;
use crate::egl::attributes::{self, Attribute};
use crate::egl::consts::*;
use crate::egl::display::with_display;
use crate::egl::error::Result;
use crate::egl::handles::Handle;
use crate::egl::thread::with_binding;

/// A longer wait, such as `EGL_FOREVER`, has no timeout: not every driver can add it to the time.
const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

entry_points! {
    fn eglCreateSync(display: Handle, kind: i32, list: *const isize) -> Handle {
        with_display(display, |_| Ok(()))?;
        require!(kind == SYNC_FENCE, BAD_PARAMETER, "{kind:#06X} is not EGL_SYNC_FENCE");
        // SAFETY: by EGL's contract.
        create_fence(display, &unsafe { attributes::read(list) }?)
    }

    fn eglCreateSyncKHR(display: Handle, kind: i32, list: *const i32) -> Handle {
        with_display(display, |_| Ok(()))?;
        require!(kind == SYNC_FENCE, BAD_ATTRIBUTE, "{kind:#06X} is not EGL_SYNC_FENCE_KHR");
        // SAFETY: by EGL's contract.
        create_fence(display, &unsafe { attributes::read(list) }?)
    }

    fn eglDestroySync | eglDestroySyncKHR(display: Handle, sync: Handle) {
        with_display(display, |display| display.destroy_sync(sync))
    }

    // A fence was flushed when it was made, so the flag to flush has nothing left to do.
    fn eglClientWaitSync | eglClientWaitSyncKHR(display: Handle, sync: Handle, _flags: i32, nanoseconds: u64) -> i32 {
        let fence = with_display(display, |display| display.sync(sync))?;
        let timeout = Some(Duration::from_nanos(nanoseconds)).filter(|&timeout| timeout < LONGEST_TIMEOUT);
        Ok(if fence.wait(timeout) { CONDITION_SATISFIED } else { TIMEOUT_EXPIRED })
    }

    // The contexts of a display have one queue, in which later work follows the fence anyway.
    fn eglWaitSync | eglWaitSyncKHR(display: Handle, sync: Handle, flags: i32) {
        with_display(display, |display| display.sync(sync))?;
        require!(flags == 0, BAD_PARAMETER, "flags is {flags:#X}, but must be 0");
        with_own_context(display, |_| ())
    }

    fn eglGetSyncAttrib(display: Handle, sync: Handle, name: i32, out: *mut isize) {
        // SAFETY: by EGL's contract.
        unsafe { store("value", out, attribute(display, sync, name)? as isize) }
    }

    fn eglGetSyncAttribKHR(display: Handle, sync: Handle, name: i32, out: *mut i32) {
        // SAFETY: by EGL's contract.
        unsafe { store("value", out, attribute(display, sync, name)?) }
    }
}

fn with_own_context<T>(display: Handle, action: impl FnOnce(&mut Context) -> T) -> Result<T> {
    let done = with_binding(|binding| (binding.display == display).then(|| binding.with_gl(action)));
    done.flatten().ok_or_else(|| fault!(BAD_MATCH, "no context of this display is current"))
}

fn create_fence(display: Handle, list: &[Attribute]) -> Result<Handle> {
    if let Some(attribute) = list.first() {
        return Err(attribute.unknown("a new fence"));
    }
    let fence = with_own_context(display, Context::fence)??;
    with_display(display, |display| Ok(display.add_sync(fence)))
}

fn attribute(display: Handle, sync: Handle, name: i32) -> Result<i32> {
    let fence = with_display(display, |display| display.sync(sync))?;
    match name {
        SYNC_TYPE => Ok(SYNC_FENCE),
        SYNC_CONDITION => Ok(SYNC_PRIOR_COMMANDS_COMPLETE),
        SYNC_STATUS => Ok(if fence.wait(Some(Duration::ZERO)) { SIGNALED } else { UNSIGNALED }),
        _ => Err(attributes::unknown(name, "a sync")),
    }
}
