//! The indexed bindings of buffers.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::state::{Buffer, BufferRange, BufferTarget, GlEnum, Result, non_negative, parse_among, unknown_name};

impl Context {
    /// Binds a whole buffer to an index of `UNIFORM_BUFFER` or `TRANSFORM_FEEDBACK_BUFFER`, and to the target itself.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_VALUE` for an `index` past its limit. `INVALID_OPERATION` for a
    /// deleted buffer, and for that of transform feedback while it is active.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "bindBufferBase", alias = "glBindBufferBase")]
    pub fn bind_buffer_base(&mut self, target: u32, index: u32, buffer: Option<Buffer>) {
        self.call("bindBufferBase", |ctx| {
            let target = ctx.indexed_target(target, index)?;
            ctx.bind_range(target, index as usize, BufferRange { buffer, offset: 0, size: 0 })
        });
    }

    /// As [`bind_buffer_base`](Self::bind_buffer_base), for `size` bytes from `offset` on.
    ///
    /// # Errors
    /// Also `INVALID_VALUE` for a `size` below 1, and for an `offset` that is no multiple of
    /// `UNIFORM_BUFFER_OFFSET_ALIGNMENT`; transform feedback wants both to be multiples of 4.
    ///
    /// [WebGL 2.0, 3.7.16](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.16)
    #[doc(alias = "bindBufferRange", alias = "glBindBufferRange")]
    pub fn bind_buffer_range(&mut self, target: u32, index: u32, buffer: Option<Buffer>, offset: i64, size: i64) {
        self.call("bindBufferRange", |ctx| {
            let target = ctx.indexed_target(target, index)?;
            if buffer.is_none() {
                return ctx.bind_range(target, index as usize, BufferRange::default());
            }
            ensure!(size > 0, INVALID_VALUE, "size is {size}, but must be at least 1");
            let range = BufferRange { buffer, offset: non_negative("offset", offset)?, size: size as u64 };
            let [of_offset, of_size] =
                if target == BufferTarget::Uniform { [ctx.caps().uniform_alignment() as u64, 1] } else { [4, 4] };
            ensure!(
                range.offset.is_multiple_of(of_offset) && range.size.is_multiple_of(of_size),
                INVALID_VALUE,
                "offset is {offset} and size is {size}, but they must be multiples of {of_offset} and {of_size}"
            );
            ctx.bind_range(target, index as usize, range)
        });
    }

    /// The `_BINDING`, `_START` or `_SIZE` of an index of `UNIFORM_BUFFER` or `TRANSFORM_FEEDBACK_BUFFER`, or with
    /// `OES_draw_buffers_indexed` the blend state of a draw buffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname`, `INVALID_VALUE` for an `index` past its limit.
    ///
    /// [WebGL 2.0, 3.7.2](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.2)
    #[doc(alias = "getIndexedParameter", alias = "glGetIntegeri_v")]
    pub fn get_indexed_parameter(&mut self, pname: u32, index: u32) -> Value {
        self.call("getIndexedParameter", |ctx| {
            ctx.api().require_es3()?;
            let target = match pname {
                gl::UNIFORM_BUFFER_BINDING | gl::UNIFORM_BUFFER_START | gl::UNIFORM_BUFFER_SIZE => gl::UNIFORM_BUFFER,
                gl::TRANSFORM_FEEDBACK_BUFFER_BINDING
                | gl::TRANSFORM_FEEDBACK_BUFFER_START
                | gl::TRANSFORM_FEEDBACK_BUFFER_SIZE => gl::TRANSFORM_FEEDBACK_BUFFER,
                _ => return ctx.indexed_framebuffer_state(pname, index)?.ok_or_else(|| unknown_name(pname)),
            };
            let range = ctx.ranges(ctx.indexed_target(target, index)?)[index as usize];
            Ok(match pname {
                gl::UNIFORM_BUFFER_START | gl::TRANSFORM_FEEDBACK_BUFFER_START => Value::Int64(range.offset as i64),
                gl::UNIFORM_BUFFER_SIZE | gl::TRANSFORM_FEEDBACK_BUFFER_SIZE => Value::Int64(range.size as i64),
                _ => Value::binding(range.buffer),
            })
        })
    }
}

impl Scope<'_> {
    #[inline]
    fn ranges(&self, target: BufferTarget) -> &[BufferRange] {
        if target == BufferTarget::Uniform {
            &self.state.uniform_buffers
        } else {
            self.own.transform_feedback(self.state).bindings()
        }
    }

    /// A target that has this index.
    #[inline]
    fn indexed_target(&self, target: u32, index: u32) -> Result<BufferTarget> {
        self.api().require_es3()?;
        let target = parse_among("target", target, |target| {
            matches!(target, BufferTarget::Uniform | BufferTarget::TransformFeedback)
        })?;
        let count = self.ranges(target).len();
        ensure!((index as usize) < count, INVALID_VALUE, "index is {index}, but {} has {count}", target.name());
        Ok(target)
    }

    #[inline]
    fn bind_range(&mut self, target: BufferTarget, index: usize, range: BufferRange) -> Result<()> {
        let buffers = &mut self.shared.buffers;
        range.buffer.map(|buffer| buffers.live(buffer)).transpose()?;
        if target == BufferTarget::TransformFeedback {
            self.own.transform_feedback(self.state).check_inactive()?;
        }
        if let Some(buffer) = range.buffer {
            buffers[buffer].bind_as(target, self.state.api())?;
        }
        buffers.assign(&mut self.state.buffers[target as usize], range.buffer);
        if target == BufferTarget::Uniform {
            let old = std::mem::replace(&mut self.state.uniform_buffers[index], range);
            buffers.rebind(old.buffer, range.buffer);
        } else {
            self.own.transform_feedback_mut(self.state).bind(buffers, index, range);
        }
        Ok(())
    }

    /// WebGL's rule that a buffer of the bound transform feedback cannot be used while it is bound elsewhere too.
    pub(super) fn check_bound_once(&self, buffer: Buffer) -> Result<()> {
        if self.own.transform_feedback(self.state).buffers().all(|captured| captured != buffer) {
            return Ok(());
        }
        let targets = BufferTarget::ALL.iter().filter(|&&target| target != BufferTarget::TransformFeedback);
        let mut others = targets
            .filter_map(|&target| self.state.buffer(target))
            .chain(self.state.uniform_buffers.iter().filter_map(|range| range.buffer))
            .chain(self.own.vertex_array(self.state).buffers());
        ensure!(
            others.all(|other| other != buffer),
            INVALID_OPERATION,
            "a buffer is bound both for transform feedback and elsewhere; unbind it from one of them"
        );
        Ok(())
    }
}
