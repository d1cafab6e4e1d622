//! GL errors, as the caller sees them.

use crate::context::diagnostics::{MessageSink, Refusal};
use crate::context::scope::Context;

impl Context {
    /// Returns the oldest error that has not been returned yet, and clears it; or `NO_ERROR`.
    ///
    /// `WebGl1` keeps a flag for each error code. `Gles2` keeps the first error alone.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "getError", alias = "glGetError")]
    pub fn get_error(&mut self) -> u32 {
        self.notice_known_loss();
        self.diagnostics.take_error()
    }

    /// The latest call that was refused, and why. [`get_error`](Self::get_error) does not clear it.
    pub fn last_refusal(&self) -> Option<&Refusal> {
        self.diagnostics.last_refusal()
    }

    /// Turns the pending error into a `Result`, and clears it as [`get_error`](Self::get_error) does.
    ///
    /// ```
    /// # use stencil_gl::{Context, gl};
    /// # let mut ctx = Context::builder(1, 1).build().unwrap();
    /// ctx.stencil_func(gl::KEEP, 0, 0xFF);
    /// assert_eq!(ctx.check().unwrap_err().code(), gl::INVALID_ENUM);
    /// assert!(ctx.check().is_ok());
    /// ```
    ///
    /// # Errors
    /// The first call that was refused since the errors were last cleared. All pending errors are cleared.
    pub fn check(&mut self) -> Result<(), Refusal> {
        self.notice_known_loss();
        self.diagnostics.take_pending().map_or(Ok(()), Err)
    }

    #[inline]
    fn notice_known_loss(&mut self) {
        if self.origin.device.is_known_lost() {
            self.notice_device_loss();
        }
    }

    pub(crate) fn refusal_count(&self) -> u64 {
        self.diagnostics.refusal_count()
    }

    pub(crate) fn set_message_sink(&mut self, sink: Option<MessageSink>) {
        self.diagnostics.sink = sink;
    }
}
