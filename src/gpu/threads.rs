//! What the library's threads have in common.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

/// Drivers' compilers recurse as deeply as a shader nests.
const STACK_BYTES: usize = 8 << 20;

static BUSY: Mutex<usize> = Mutex::new(0);
static IDLE: Condvar = Condvar::new();
static ENDING: AtomicBool = AtomicBool::new(false);

pub(super) fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> Option<JoinHandle<()>> {
    std::thread::Builder::new().name(name.into()).stack_size(STACK_BYTES).spawn(body).ok()
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Stands for work that will take one of the threads into the driver.
pub(super) struct Busy(());

impl Busy {
    pub fn new() -> Self {
        *lock(&BUSY) += 1;
        Self(())
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        let mut busy = lock(&BUSY);
        *busy -= 1;
        if *busy == 0 && is_process_ending() {
            IDLE.notify_all();
        }
    }
}

pub(super) fn is_process_ending() -> bool {
    ENDING.load(Ordering::SeqCst)
}

/// For a process that ends with contexts alive. A driver may crash a thread that is inside it while it is torn down.
#[cfg(unix)]
pub(crate) fn let_threads_finish(patience: std::time::Duration) {
    ENDING.store(true, Ordering::SeqCst);
    drop(IDLE.wait_timeout_while(lock(&BUSY), patience, |busy| *busy > 0));
}
