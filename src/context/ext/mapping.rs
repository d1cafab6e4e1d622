//! Mapping buffers. A pointer that outlives the call cannot be safe, so only the C entry points offer it.

use crate::context::scope::{Context, Scope};
use crate::gl::mapping::{BUFFER_MAP_POINTER, WRITE_ONLY};
use crate::object::{MapAccess, MappedMemory};
use crate::state::{Buffer, BufferTarget, Result, bad_enum, non_negative};

impl Context {
    pub(crate) fn map_buffer(&mut self, target: u32, access: u32) -> Option<MappedMemory> {
        self.call("mapBuffer", |ctx| {
            if access != WRITE_ONLY {
                return Err(bad_enum("access", access, "WRITE_ONLY_OES"));
            }
            let buffer = ctx.mappable_buffer(target)?;
            let buffer = &mut ctx.shared.buffers[buffer];
            buffer.map(ctx.gpu, 0, buffer.len(), MapAccess::WRITE).map(Some)
        })
    }

    pub(crate) fn map_buffer_range(&mut self, target: u32, offset: i64, len: i64, access: u32) -> Option<MappedMemory> {
        self.call("mapBufferRange", |ctx| {
            let buffer = ctx.mappable_buffer(target)?;
            let offset = non_negative("offset", offset)?;
            let len = non_negative("length", len)?;
            ctx.shared.buffers[buffer].map(ctx.gpu, offset, len, MapAccess::parse(access)?).map(Some)
        })
    }

    pub(crate) fn flush_mapped_buffer_range(&mut self, target: u32, offset: i64, len: i64) {
        self.call("flushMappedBufferRange", |ctx| {
            let buffer = ctx.mappable_buffer(target)?;
            let offset = non_negative("offset", offset)?;
            let len = non_negative("length", len)?;
            ctx.shared.buffers[buffer].flush_mapped(ctx.gpu, offset, len)
        });
    }

    /// Returns whether the buffer has what was written.
    pub(crate) fn unmap_buffer(&mut self, target: u32) -> bool {
        self.call("unmapBuffer", |ctx| {
            let buffer = ctx.mappable_buffer(target)?;
            ctx.shared.buffers[buffer].unmap(ctx.gpu).map(|()| true)
        })
    }

    /// Null for a buffer that is not mapped, and `None` for a refusal.
    pub(crate) fn get_buffer_pointer(&mut self, target: u32, pname: u32) -> Option<*mut std::ffi::c_void> {
        self.call("getBufferPointer", |ctx| {
            if pname != BUFFER_MAP_POINTER {
                return Err(bad_enum("pname", pname, "BUFFER_MAP_POINTER_OES"));
            }
            let mapping = ctx.shared.buffers[ctx.mappable_buffer(target)?].mapping();
            Ok(Some(mapping.map_or(std::ptr::null_mut(), |mapping| mapping.memory().pointer())))
        })
    }
}

impl Scope<'_> {
    fn mappable_buffer(&self, target: u32) -> Result<Buffer> {
        self.api().require_gles()?;
        self.bound_buffer(BufferTarget::parse(target, self.api())?)
    }
}
