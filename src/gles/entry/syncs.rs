//! Sync objects. A `GLsync` is the object's name in the guise of a pointer, so a stale one is found out.

use std::ffi::c_void;

use crate::gles::api::Api;
use crate::gles::fault::{Fault, Outcome, count};
use crate::gles::memory::store;
use crate::{Fence, gl};

/// What a wait returns.
#[repr(transparent)]
struct WaitResult(u32);

impl super::Returned for WaitResult {
    const ON_FAILURE: Self = Self(gl::WAIT_FAILED);
}

// C has no event loop to return to, so in WebGL each look at a sync ends a task.
entry_points! {
    api;
    fn glFenceSync(condition: u32, flags: u32) -> *mut c_void {
        let name = api.ctx.fence_sync(condition, flags).map_or(0, |fence| api.ctx.name_of(fence.into()));
        std::ptr::without_provenance_mut(name as usize)
    }

    fn glIsSync(sync: *const c_void) -> u8 {
        fence(api, sync).is_ok_and(|fence| api.ctx.is_sync(fence)).into()
    }

    fn glDeleteSync(sync: *const c_void) {
        if !sync.is_null() {
            let fence = fence(api, sync)?;
            api.release::<Fence>(sync.addr() as u32);
            api.ctx.delete_sync(fence);
        }
    }

    fn glClientWaitSync(sync: *const c_void, flags: u32, timeout: u64) -> WaitResult {
        api.ctx.end_task();
        WaitResult(api.ctx.client_wait_sync(fence(api, sync)?, flags, timeout))
    }

    fn glWaitSync(sync: *const c_void, flags: u32, timeout: u64) {
        api.ctx.wait_sync(fence(api, sync)?, flags, timeout as i64);
    }

    fn glGetSynciv(sync: *const c_void, pname: u32, room: i32, length: *mut i32, out: *mut i32) {
        let fence = fence(api, sync)?;
        let room = count("bufSize", room)?;
        api.ctx.end_task();
        // SAFETY: by GL's contract, `length` is writable and `out` has room for `room` numbers.
        unsafe {
            let stored = api.answer_within(out, room, |ctx| ctx.get_sync_parameter(fence, pname));
            store(length, stored.map(|stored| stored as i32));
        }
    }
}

pub(super) fn fence(api: &Api, sync: *const c_void) -> Outcome<Fence> {
    let found = u32::try_from(sync.addr()).ok().and_then(|name| api.find(name));
    found.ok_or_else(|| Fault::value(format!("{sync:?} is no sync object: it was never made, or has been deleted")))
}
