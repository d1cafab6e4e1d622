//! Buffer objects.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{BufferObject, Mapping};
use crate::state::{Buffer, BufferTarget, BufferUsage, GlEnum, Result, non_negative, unknown_name};

impl Context {
    /// Makes an empty buffer.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "createBuffer", alias = "glGenBuffers")]
    pub fn create_buffer(&mut self) -> Buffer {
        self.create("createBuffer", |ctx| Ok(ctx.shared.buffers.insert(BufferObject::new())))
    }

    /// Deletes a buffer, and unbinds it from the context and from the bound vertex array. Other vertex
    /// arrays keep it.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a buffer of another context.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "deleteBuffer", alias = "glDeleteBuffers")]
    pub fn delete_buffer(&mut self, buffer: Buffer) {
        self.call("deleteBuffer", |ctx| {
            let buffers = &mut ctx.shared.buffers;
            if buffers.needs_deleting(buffer)? {
                for binding in ctx.state.buffers.iter_mut().filter(|binding| **binding == Some(buffer)) {
                    buffers.assign(binding, None);
                }
                for range in ctx.state.uniform_buffers.iter_mut().filter(|range| range.buffer == Some(buffer)) {
                    buffers.assign(&mut std::mem::take(range).buffer, None);
                }
                ctx.own.transform_feedback_mut(ctx.state).release_buffers(buffers, |held| held == buffer);
                ctx.own.vertex_array_mut(ctx.state).release_buffers(buffers, |held| held == buffer);
                if buffers[buffer].mapping().is_some() {
                    buffers[buffer].unmap(ctx.gpu)?;
                }
                buffers.delete(buffer);
                ctx.gpu.forget_the_dead();
            }
            Ok(())
        });
    }

    /// Whether this is a buffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "isBuffer", alias = "glIsBuffer")]
    pub fn is_buffer(&mut self, buffer: Buffer) -> bool {
        self.scope(|ctx| ctx.shared.buffers.was_bound(buffer))
    }

    /// Binds a buffer, or none, to `ARRAY_BUFFER` or `ELEMENT_ARRAY_BUFFER`; in version 3 also to `COPY_READ_BUFFER`,
    /// `COPY_WRITE_BUFFER`, `PIXEL_PACK_BUFFER`, `PIXEL_UNPACK_BUFFER`, `TRANSFORM_FEEDBACK_BUFFER` or `UNIFORM_BUFFER`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`. `INVALID_OPERATION` for a deleted buffer and, in WebGL,
    /// for one that would hold both indices and other data.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "bindBuffer", alias = "glBindBuffer")]
    pub fn bind_buffer(&mut self, target: u32, buffer: Option<Buffer>) {
        self.call("bindBuffer", |ctx| {
            let buffers = &mut ctx.shared.buffers;
            buffer.map(|buffer| buffers.live(buffer)).transpose()?;
            let target = BufferTarget::parse(target, ctx.state.api())?;
            if let Some(buffer) = buffer {
                buffers[buffer].bind_as(target, ctx.state.api())?;
            }
            match target {
                BufferTarget::ElementArray if ctx.own.vertex_array(ctx.state).element_buffer() == buffer => {}
                BufferTarget::ElementArray => ctx.own.vertex_array_mut(ctx.state).set_element_buffer(buffers, buffer),
                _ => drop(buffers.assign(&mut ctx.state.buffers[target as usize], buffer)),
            }
            Ok(())
        });
    }

    /// Replaces the bound buffer's contents. Draws made before still see the old ones.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `usage`, `INVALID_OPERATION` with no buffer bound,
    /// `OUT_OF_MEMORY` past the device's limit or the memory budget.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "bufferData", alias = "glBufferData")]
    pub fn buffer_data(&mut self, target: u32, data: &[u8], usage: u32) {
        self.call("bufferData", |ctx| ctx.replace_buffer(target, data.len() as i64, data, usage));
    }

    /// Replaces the bound buffer's contents with `size` zeros.
    ///
    /// # Errors
    /// As [`buffer_data`](Self::buffer_data), and `INVALID_VALUE` for a negative `size`.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "bufferData", alias = "glBufferData")]
    pub fn buffer_data_size(&mut self, target: u32, size: i64, usage: u32) {
        self.call("bufferData", |ctx| ctx.replace_buffer(target, size, &[], usage));
    }

    /// Overwrites part of the bound buffer. Draws made before still see the old bytes.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `INVALID_OPERATION` with no buffer bound,
    /// `INVALID_VALUE` if the part does not lie within the buffer.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "bufferSubData", alias = "glBufferSubData")]
    pub fn buffer_sub_data(&mut self, target: u32, offset: i64, data: &[u8]) {
        self.call("bufferSubData", |ctx| {
            let target = BufferTarget::parse(target, ctx.state.api())?;
            let offset = non_negative("offset", offset)?;
            let buffer = ctx.used_buffer(target)?;
            ctx.shared.buffers[buffer].write(ctx.gpu, offset, data)
        });
    }

    /// Copies bytes from one bound buffer to another, or within one, without waiting for the GPU.
    ///
    /// # Errors
    /// `INVALID_VALUE` if a range does not lie within its buffer, or the two overlap. `INVALID_OPERATION` with no buffer
    /// bound, and in WebGL between a buffer of indices and one of other data.
    ///
    /// [WebGL 2.0, 3.7.3](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.3)
    #[doc(alias = "copyBufferSubData", alias = "glCopyBufferSubData")]
    pub fn copy_buffer_sub_data(
        &mut self,
        read_target: u32,
        write_target: u32,
        read_offset: i64,
        write_offset: i64,
        size: i64,
    ) {
        self.call("copyBufferSubData", |ctx| {
            let api = ctx.api();
            api.require_es3()?;
            let targets = [BufferTarget::parse(read_target, api)?, BufferTarget::parse(write_target, api)?];
            let read_offset: u64 = non_negative("readOffset", read_offset)?;
            let write_offset = non_negative("writeOffset", write_offset)?;
            let size = non_negative("size", size)?;
            let from = ctx.used_buffer(targets[0])?;
            let to = ctx.used_buffer(targets[1])?;
            let buffers = &mut ctx.shared.buffers;
            buffers[from].check_holds(read_offset, size)?;
            buffers[to].check_holds(write_offset, size)?;
            ensure!(
                from != to || read_offset.abs_diff(write_offset) >= size,
                INVALID_VALUE,
                "{size} bytes at the offsets {read_offset} and {write_offset} of one buffer overlap"
            );
            ensure!(
                !api.webgl || buffers[from].holds_indices() == buffers[to].holds_indices(),
                INVALID_OPERATION,
                "WebGL copies indices only to and from other buffers of indices"
            );
            if size == 0 {
                return Ok(());
            }
            let for_cpu = buffers[to].is_read_by_cpu();
            let source = buffers[from].copy_source(ctx.gpu, read_offset, size, for_cpu)?;
            buffers[to].write_copy(ctx.gpu, write_offset, source)
        });
    }

    /// Fills `out` from the bound buffer. It waits for the GPU if only that has the bytes.
    ///
    /// # Errors
    /// `INVALID_OPERATION` with no buffer bound, `INVALID_VALUE` if the bytes do not lie within the buffer.
    ///
    /// [WebGL 2.0, 3.7.3](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.3)
    #[doc(alias = "getBufferSubData", alias = "glGetBufferSubData")]
    pub fn get_buffer_sub_data(&mut self, target: u32, offset: i64, out: &mut [u8]) {
        self.call("getBufferSubData", |ctx| {
            ctx.api().require_es3()?;
            let target = BufferTarget::parse(target, ctx.api())?;
            let offset = non_negative("offset", offset)?;
            let buffer = ctx.used_buffer(target)?;
            if target == BufferTarget::TransformFeedback {
                ctx.own.transform_feedback(ctx.state).check_inactive()?;
            }
            ctx.shared.buffers[buffer].read(ctx.gpu, offset, out)
        });
    }

    /// The bound buffer's `BUFFER_SIZE` or `BUFFER_USAGE`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with no buffer bound.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "getBufferParameter", alias = "glGetBufferParameteriv")]
    pub fn get_buffer_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getBufferParameter", |ctx| {
            let target = BufferTarget::parse(target, ctx.state.api())?;
            let buffer = || ctx.bound_buffer(target).map(|buffer| &ctx.shared.buffers[buffer]);
            match pname {
                gl::BUFFER_SIZE => Ok(Value::Int(buffer()?.len() as i32)),
                gl::BUFFER_USAGE => Ok(Value::named(buffer()?.usage())),
                _ => match mapping_parameter(pname).filter(|_| !ctx.api().webgl) {
                    Some(parameter) => Ok(parameter(buffer()?.mapping())),
                    None => Err(unknown_name(pname)),
                },
            }
        })
    }
}

fn mapping_parameter(pname: u32) -> Option<fn(Option<&Mapping>) -> Value> {
    use gl::mapping::*;
    Some(match pname {
        BUFFER_ACCESS => |_| Value::UInt(WRITE_ONLY),
        BUFFER_MAPPED => |mapping| Value::Bool(mapping.is_some()),
        BUFFER_ACCESS_FLAGS => |mapping| Value::UInt(mapping.map_or(0, |mapping| mapping.access().bits())),
        BUFFER_MAP_OFFSET => |mapping| Value::Int(mapping.map_or(0, |mapping| mapping.range().start as i32)),
        BUFFER_MAP_LENGTH => |mapping| Value::Int(mapping.map_or(0, |mapping| mapping.range().len() as i32)),
        _ => return None,
    })
}

impl Scope<'_> {
    #[inline]
    pub fn bound_buffer(&self, target: BufferTarget) -> Result<Buffer> {
        let bound = match target {
            BufferTarget::ElementArray => self.own.vertex_array(self.state).element_buffer(),
            _ => self.state.buffer(target),
        };
        bound.ok_or_else(|| error!(INVALID_OPERATION, "no buffer is bound to {}", target.name()))
    }

    /// The same for a call that reads or writes it.
    #[inline]
    fn used_buffer(&self, target: BufferTarget) -> Result<Buffer> {
        let buffer = self.bound_buffer(target)?;
        if self.api().webgl && self.api().is_es3() {
            self.check_bound_once(buffer)?;
        }
        Ok(buffer)
    }

    /// `len` bytes of the buffer that is bound to `PIXEL_UNPACK_BUFFER`. It waits for the GPU if only that has them.
    pub fn unpack_bytes(&mut self, offset: u64, len: u64) -> Result<Vec<u8>> {
        let buffer = self.pixel_buffer(BufferTarget::PixelUnpack, offset, len)?;
        let mut bytes = vec![0; len as usize];
        self.shared.buffers[buffer].read(self.gpu, offset, &mut bytes)?;
        Ok(bytes)
    }

    /// The buffer at a pixel target, if `len` bytes from `offset` on may be read or written there.
    pub fn pixel_buffer(&self, target: BufferTarget, offset: u64, len: u64) -> Result<Buffer> {
        let buffer = self.used_buffer(target)?;
        self.shared.buffers[buffer].check_unmapped()?;
        let size = self.shared.buffers[buffer].len();
        ensure!(
            offset.saturating_add(len) <= size,
            INVALID_OPERATION,
            "the pixels take {len} bytes from offset {offset} on, but the {} has {size}",
            target.name()
        );
        Ok(buffer)
    }

    fn replace_buffer(&mut self, target: u32, size: i64, data: &[u8], usage: u32) -> Result<()> {
        let target = BufferTarget::parse(target, self.api())?;
        let usage = BufferUsage::parse(usage, self.api())?;
        let size = non_negative("size", size)?;
        let buffer = self.used_buffer(target)?;
        if self.api().webgl {
            self.shared.buffers[buffer].check_not_capturing()?;
        }
        self.shared.buffers[buffer].define(self.gpu, size, data, usage)
    }
}
