//! What all entry points share: the thread's error, and results through pointers.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::egl::consts::{BAD_ALLOC, SUCCESS};
use crate::egl::error::Result;
use crate::egl::handles::Handle;

thread_local! {
    static ERROR: Cell<i32> = const { Cell::new(SUCCESS) };
}

/// The error of the thread's call before this one.
pub(super) fn last_error() -> i32 {
    ERROR.get()
}

/// Runs the body of the entry point `call`, and sets the thread's error. `None` if it was refused or panicked.
pub(super) fn run<T>(call: &str, body: impl FnOnce() -> Result<T>) -> Option<T> {
    let logged = || body().inspect_err(|error| log::warn!("{call}: {}", error.text)).map_err(|error| error.code);
    let outcome = catch_unwind(AssertUnwindSafe(logged)).unwrap_or_else(|panic| {
        // Dropping the payload could raise another.
        std::mem::forget(panic);
        Err(BAD_ALLOC)
    });
    ERROR.set(outcome.as_ref().err().copied().unwrap_or(SUCCESS));
    outcome.ok()
}

/// # Safety
/// `out` is null, or has room for the value.
pub(super) unsafe fn store<T>(argument: &str, out: *mut T, value: T) -> Result {
    require!(!out.is_null(), BAD_PARAMETER, "{argument} is null");
    // SAFETY: as the caller promises.
    unsafe { out.write(value) };
    Ok(())
}

/// Writes as many handles as fit, and their number. With a null `out`, it only counts them all.
///
/// # Safety
/// `out` is null or has room for `room` handles, and `count` is null or valid.
pub(super) unsafe fn store_handles(handles: &[Handle], out: *mut Handle, room: i32, count: *mut i32) -> Result {
    let len = if out.is_null() { handles.len() } else { handles.len().min(room.max(0) as usize) };
    // SAFETY: as the caller promises.
    unsafe {
        store("the pointer for the count", count, len as i32)?;
        if !out.is_null() {
            out.copy_from_nonoverlapping(handles.as_ptr(), len);
        }
    }
    Ok(())
}
