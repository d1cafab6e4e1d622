//! Mapping buffers.

use std::ffi::c_void;

use crate::gles::api::Api;
use crate::gles::memory::store;
use crate::object::MappedMemory;

entry_points! {
    api;
    fn glMapBufferOES(target: u32, access: u32) -> *mut c_void {
        let memory = api.ctx.map_buffer(target, access);
        lend(api, memory)
    }

    fn glMapBufferRangeEXT | glMapBufferRange(target: u32, offset: isize, len: isize, access: u32) -> *mut c_void {
        let memory = api.ctx.map_buffer_range(target, offset as i64, len as i64, access);
        lend(api, memory)
    }

    fn glFlushMappedBufferRangeEXT | glFlushMappedBufferRange(target: u32, offset: isize, len: isize) {
        api.ctx.flush_mapped_buffer_range(target, offset as i64, len as i64);
    }

    fn glUnmapBufferOES | glUnmapBuffer(target: u32) -> u8 {
        let intact = api.ctx.unmap_buffer(target);
        if intact {
            api.client.mappings.retain(|memory| !memory.is_orphaned());
        }
        u8::from(intact)
    }

    fn glGetBufferPointervOES | glGetBufferPointerv(target: u32, pname: u32, out: *mut *mut c_void) {
        // SAFETY: by GL's contract, `out` has room for a pointer.
        unsafe { store(out, api.ctx.get_buffer_pointer(target, pname)) };
    }
}

fn lend(api: &mut Api, memory: Option<MappedMemory>) -> *mut c_void {
    let Some(memory) = memory else { return std::ptr::null_mut() };
    let pointer = memory.pointer();
    api.client.mappings.retain(|memory| !memory.is_orphaned());
    api.client.mappings.push(memory);
    pointer
}
