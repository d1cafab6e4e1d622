//! What EGL tells the C API of a context that it has made.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use crate::gpu::SharedImage;
use crate::{Context, Value};

const CONTEXT_ROBUST_ACCESS: u32 = 0x90F3;
const RESET_NOTIFICATION_STRATEGY: u32 = 0x8256;
const LOSE_CONTEXT_ON_RESET: u32 = 0x8252;
const NO_RESET_NOTIFICATION: u32 = 0x8261;

/// Looks at the context around every GL call.
pub(crate) trait Observer: Send {
    fn before(&mut self, ctx: &mut Context);

    /// Within a call that made so many draws, or was refused them.
    fn drew(&mut self, ctx: &mut Context, count: usize);

    /// `call` is the name of the entry point.
    fn after(&mut self, ctx: &mut Context, call: &str);
}

/// A display's `EGLImage`s by handle, which all its contexts can take.
#[derive(Clone, Default)]
pub(crate) struct Images(Arc<Mutex<FxHashMap<usize, SharedImage>>>);

impl Images {
    pub fn lock(&self) -> MutexGuard<'_, FxHashMap<usize, SharedImage>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, handle: usize) -> Option<SharedImage> {
        self.lock().get(&handle).cloned()
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct ContextFlags {
    pub debug: bool,
    pub robust_access: bool,
    pub notifies_of_reset: bool,
}

impl ContextFlags {
    /// The extensions that have a meaning only under EGL.
    pub(super) const EXTENSIONS: [&str; 4] =
        ["GL_EXT_robustness", "GL_OES_EGL_image", "GL_OES_EGL_sync", "GL_OES_surfaceless_context"];

    /// The state called `pname`, if it is `EXT_robustness`'s.
    pub(super) fn parameter(self, pname: u32) -> Option<Value> {
        match pname {
            CONTEXT_ROBUST_ACCESS => Some(Value::Bool(self.robust_access)),
            RESET_NOTIFICATION_STRATEGY if self.notifies_of_reset => Some(Value::UInt(LOSE_CONTEXT_ON_RESET)),
            RESET_NOTIFICATION_STRATEGY => Some(Value::UInt(NO_RESET_NOTIFICATION)),
            _ => None,
        }
    }
}
