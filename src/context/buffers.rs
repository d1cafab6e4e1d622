//! Buffer objects.

use super::error::{non_negative, parse, unknown_name};
use super::{Context, Result, Value};
use crate::gl;
use crate::gpu::BufferStore;
use crate::state::{Buffer, BufferTarget, GlEnum};

impl Context {
    /// Makes an empty buffer.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "createBuffer", alias = "glGenBuffers")]
    pub fn create_buffer(&mut self) -> Buffer {
        self.create("createBuffer", |ctx| Ok(ctx.objects.buffers.insert(BufferStore::default())))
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
            if ctx.objects.buffers.needs_deleting(buffer)? {
                ctx.state.array_buffer.take_if(|bound| *bound == buffer);
                let (vertices, buffers) = ctx.vertices_mut();
                vertices
                    .buffers_mut()
                    .filter(|held| **held == Some(buffer))
                    .for_each(|held| drop(buffers.assign(held, None)));
                buffers.delete(buffer);
            }
            Ok(())
        });
    }

    /// Whether this is a buffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "isBuffer", alias = "glIsBuffer")]
    pub fn is_buffer(&mut self, buffer: Buffer) -> bool {
        self.objects.buffers.live(buffer).is_some_and(|buffer| buffer.first_target.is_some())
    }

    /// Binds a buffer, or none, to `ARRAY_BUFFER` or `ELEMENT_ARRAY_BUFFER`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`. `INVALID_OPERATION` for a deleted buffer and, in WebGL,
    /// for one that was bound to the other target before.
    ///
    /// [WebGL 1.0, 5.14.5](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.5)
    #[doc(alias = "bindBuffer", alias = "glBindBuffer")]
    pub fn bind_buffer(&mut self, target: u32, buffer: Option<Buffer>) {
        self.call("bindBuffer", |ctx| {
            buffer.map_or(Ok(()), |buffer| ctx.objects.buffers.check_live(buffer))?;
            let target: BufferTarget = parse("target", target)?;
            if let Some(buffer) = buffer {
                let first = *ctx.objects.buffers[buffer].first_target.get_or_insert(target);
                ensure!(
                    first == target || !ctx.webgl(),
                    INVALID_OPERATION,
                    "the buffer was bound to {}, and WebGL lets a buffer hold vertices or indices but not both",
                    first.name()
                );
            }
            match target {
                BufferTarget::Array => ctx.state.array_buffer = buffer,
                BufferTarget::ElementArray => {
                    let (vertices, buffers) = ctx.vertices_mut();
                    buffers.assign(&mut vertices.element_buffer, buffer);
                }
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
            let target = parse("target", target)?;
            let offset: u64 = non_negative("offset", offset)?;
            let buffer = ctx.bound_buffer(target)?;
            let buffer = &mut ctx.objects.buffers[buffer];
            let (len, size) = (data.len() as u64, buffer.bytes().len() as u64);
            ensure!(
                offset + len <= size,
                INVALID_VALUE,
                "{len} bytes at offset {offset} do not fit in a buffer of {size}"
            );
            buffer.write(offset as usize, data);
            Ok(())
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
            let target = parse("target", target)?;
            let buffer = || ctx.bound_buffer(target).map(|buffer| &ctx.objects.buffers[buffer]);
            match pname {
                gl::BUFFER_SIZE => Ok(Value::Int(buffer()?.bytes().len() as i32)),
                gl::BUFFER_USAGE => Ok(Value::named(buffer()?.usage)),
                _ => Err(unknown_name(pname)),
            }
        })
    }

    #[inline]
    fn bound_buffer(&self, target: BufferTarget) -> Result<Buffer> {
        let bound = match target {
            BufferTarget::Array => self.state.array_buffer,
            BufferTarget::ElementArray => self.vertices().element_buffer,
        };
        bound.ok_or_else(|| error!(INVALID_OPERATION, "no buffer is bound to {}", target.name()))
    }

    fn replace_buffer(&mut self, target: u32, size: i64, data: &[u8], usage: u32) -> Result<()> {
        let (target, usage) = (parse("target", target)?, parse("usage", usage)?);
        let size: u64 = non_negative("size", size)?;
        let buffer = self.bound_buffer(target)?;
        let buffer = &mut self.objects.buffers[buffer];
        let len = self.gpu.device.check_buffer_size(size)?;
        self.budget.check(&buffer.charge, size)?;
        buffer.replace(len, data)?;
        buffer.usage = usage;
        self.budget.set(&mut buffer.charge, size);
        Ok(())
    }
}
