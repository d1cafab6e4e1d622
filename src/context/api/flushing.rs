//! Handing work to the GPU.

use crate::context::scope::Context;
use crate::gpu::{Fault, Gpu, Stats};

impl Context {
    /// What the context has asked of wgpu since it was built or last lost.
    pub fn stats(&self) -> Stats {
        self.local.group.peek(|shared| shared.gpu.recorder.stats())
    }

    /// Hands all recorded work to the queue, without waiting for it.
    ///
    /// After eight flushes in a row with no read, present or [`finish`](Self::finish) between them, one that has only a
    /// few draws may leave them to a later one. Work on an imported or exported texture is never left.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glFlush")]
    pub fn flush(&mut self) {
        self.hand_over("flush", Gpu::flush_on_request);
    }

    /// A flush that is never put off.
    pub(crate) fn flush_now(&mut self) {
        self.hand_over("flush", Gpu::flush);
    }

    /// Hands all recorded work to the queue and waits until it is done, and until all
    /// [warming](Self::set_warming) is.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glFinish")]
    pub fn finish(&mut self) {
        self.hand_over("finish", Gpu::finish);
        self.notice_device_loss();
    }

    pub(in crate::context) fn hand_over(&mut self, name: &'static str, flush: fn(&mut Gpu) -> Result<(), Fault>) {
        self.call(name, |ctx| {
            ctx.release_unused();
            Ok(flush(ctx.gpu)?)
        });
    }
}
