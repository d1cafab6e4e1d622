//! Handles are numbers that are never used again, so a stale one is always found out.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

/// Any of EGL's opaque pointers.
pub(super) type Handle = usize;

pub(super) const NO_HANDLE: Handle = 0;

/// The numbers below are left to configs.
static NEXT: AtomicUsize = AtomicUsize::new(0x1000);

pub(super) fn new_handle() -> Handle {
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// The objects of one kind, by handle. A thread that uses one keeps it alive past its removal.
pub(super) type Table<T> = FxHashMap<Handle, Arc<T>>;

/// A panic has been reported as an error already, and must not fail every later call.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
