//! Sync objects.

use std::time::Duration;

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::FenceObject;
use crate::state::{Fence, Result, bad_enum, unknown_name};

impl Context {
    /// Flushes, and makes a sync that is signalled when the GPU has done all work so far.
    ///
    /// # Errors
    /// `INVALID_ENUM` for a `condition` other than `SYNC_GPU_COMMANDS_COMPLETE`, `INVALID_VALUE` unless `flags` is 0.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "fenceSync", alias = "glFenceSync")]
    pub fn fence_sync(&mut self, condition: u32, flags: u32) -> Option<Fence> {
        let task = self.tasks;
        self.call("fenceSync", |ctx| {
            ctx.api().require_es3()?;
            if condition != gl::SYNC_GPU_COMMANDS_COMPLETE {
                return Err(bad_enum("condition", condition, "SYNC_GPU_COMMANDS_COMPLETE"));
            }
            ensure!(flags == 0, INVALID_VALUE, "flags is {flags:#X}, but must be 0");
            Ok(Some(ctx.shared.fences.insert(FenceObject::new(ctx.gpu, task)?)))
        })
    }

    /// Whether this is a sync of this context that has not been deleted.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "isSync", alias = "glIsSync")]
    pub fn is_sync(&mut self, sync: Fence) -> bool {
        self.scope(|ctx| ctx.shared.fences.exists(sync))
    }

    /// Deletes a sync.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a sync of another context.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "deleteSync", alias = "glDeleteSync")]
    pub fn delete_sync(&mut self, sync: Fence) {
        self.call("deleteSync", |ctx| {
            if ctx.shared.fences.needs_deleting(sync)? {
                ctx.shared.fences.delete(sync);
            }
            Ok(())
        });
    }

    /// Waits up to `timeout` nanoseconds, and returns `ALREADY_SIGNALED`, `CONDITION_SATISFIED` or `TIMEOUT_EXPIRED`.
    /// WebGL never waits, and there a sync changes only at [`end_task`](Self::end_task).
    ///
    /// # Errors
    /// `WAIT_FAILED`, with `INVALID_VALUE` for `flags` other than `SYNC_FLUSH_COMMANDS_BIT`, and in WebGL
    /// `INVALID_OPERATION` for a `timeout` above 0.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "clientWaitSync", alias = "glClientWaitSync")]
    pub fn client_wait_sync(&mut self, sync: Fence, flags: u32, timeout: u64) -> u32 {
        let task = self.tasks;
        let status = self.call("clientWaitSync", |ctx| {
            let api = ctx.api();
            let fence = ctx.fence(sync)?;
            let unknown = flags & !gl::SYNC_FLUSH_COMMANDS_BIT;
            ensure!(unknown == 0, INVALID_VALUE, "flags is {flags:#X}, but must be 0 or SYNC_FLUSH_COMMANDS_BIT");
            ensure!(
                timeout == 0 || !api.webgl,
                INVALID_OPERATION,
                "timeout is {timeout}, but MAX_CLIENT_WAIT_TIMEOUT_WEBGL is 0"
            );
            Ok(Some(if fence.wait(api, task, Duration::ZERO) {
                gl::ALREADY_SIGNALED
            } else if timeout > 0 && fence.wait(api, task, Duration::from_nanos(timeout)) {
                gl::CONDITION_SATISFIED
            } else {
                gl::TIMEOUT_EXPIRED
            }))
        });
        status.unwrap_or(gl::WAIT_FAILED)
    }

    /// Has later work wait for a sync. All work of a share group runs in order, so it only checks its arguments.
    ///
    /// # Errors
    /// `INVALID_VALUE` unless `flags` is 0 and `timeout` is `TIMEOUT_IGNORED`.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "waitSync", alias = "glWaitSync")]
    pub fn wait_sync(&mut self, sync: Fence, flags: u32, timeout: i64) {
        self.call("waitSync", |ctx| {
            ctx.fence(sync)?;
            ensure!(
                flags == 0 && timeout == gl::TIMEOUT_IGNORED,
                INVALID_VALUE,
                "flags is {flags:#X} and timeout is {timeout}, but they must be 0 and TIMEOUT_IGNORED"
            );
            Ok(())
        });
    }

    /// A sync's `SYNC_STATUS`, `OBJECT_TYPE`, `SYNC_CONDITION` or `SYNC_FLAGS`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 2.0, 3.7.14](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.14)
    #[doc(alias = "getSyncParameter", alias = "glGetSynciv")]
    pub fn get_sync_parameter(&mut self, sync: Fence, pname: u32) -> Value {
        let task = self.tasks;
        self.call("getSyncParameter", |ctx| {
            let api = ctx.api();
            let fence = ctx.fence(sync)?;
            Ok(Value::UInt(match pname {
                gl::OBJECT_TYPE => gl::SYNC_FENCE,
                gl::SYNC_CONDITION => gl::SYNC_GPU_COMMANDS_COMPLETE,
                gl::SYNC_FLAGS => 0,
                gl::SYNC_STATUS if fence.wait(api, task, Duration::ZERO) => gl::SIGNALED,
                gl::SYNC_STATUS => gl::UNSIGNALED,
                _ => return Err(unknown_name(pname)),
            }))
        })
    }
}

impl Scope<'_> {
    fn fence(&mut self, sync: Fence) -> Result<&mut FenceObject> {
        if self.api().webgl {
            self.shared.fences.live(sync)?;
        }
        self.shared.fences.existing_mut(sync)
    }
}
