//! What `getParameter` says of the buffers and programs of version 3.

use crate::context::scope::Scope;
use crate::context::value::Value;
use crate::gl;
use crate::glsl::{
    MAX_BLOCK_BYTES, MAX_BLOCKS, MAX_INTERLEAVED_COMPONENTS, MAX_SEPARATE, MAX_SEPARATE_COMPONENTS, MAX_TEXEL_OFFSET,
    MIN_TEXEL_OFFSET,
};
use crate::state::{BufferTarget, Extension, MAX_UNIFORM_BINDINGS};

/// A draw of more than this many may need more generated indices than the library keeps.
const QUICK_ELEMENTS: u32 = 1 << 23;

impl Scope<'_> {
    pub(super) fn es3_parameter(&self, pname: u32) -> Option<Value> {
        let api = self.api();
        let state = &self.state;
        let buffer = |target| Value::binding(state.buffer(target));
        Some(match pname {
            _ if !api.is_es3() => return None,
            gl::COPY_READ_BUFFER_BINDING => buffer(BufferTarget::CopyRead),
            gl::COPY_WRITE_BUFFER_BINDING => buffer(BufferTarget::CopyWrite),
            gl::PIXEL_PACK_BUFFER_BINDING => buffer(BufferTarget::PixelPack),
            gl::PIXEL_UNPACK_BUFFER_BINDING => buffer(BufferTarget::PixelUnpack),
            gl::TRANSFORM_FEEDBACK_BUFFER_BINDING => buffer(BufferTarget::TransformFeedback),
            gl::UNIFORM_BUFFER_BINDING => buffer(BufferTarget::Uniform),
            gl::TRANSFORM_FEEDBACK_BINDING => Value::binding(state.transform_feedback),
            gl::TRANSFORM_FEEDBACK_ACTIVE => Value::Bool(self.own.transform_feedback(state).is_active()),
            gl::TRANSFORM_FEEDBACK_PAUSED => Value::Bool(self.own.transform_feedback(state).is_paused()),
            gl::PROVOKING_VERTEX_WEBGL if api.has(Extension::ProvokingVertex) => Value::named(state.raster().provoking),
            gl::MAX_CLIENT_WAIT_TIMEOUT_WEBGL if api.webgl => Value::Int64(0),
            gl::MAJOR_VERSION if !api.webgl => Value::Int(api.version.into()),
            gl::MINOR_VERSION | gl::NUM_PROGRAM_BINARY_FORMATS if !api.webgl => Value::Int(0),
            gl::PROGRAM_BINARY_FORMATS if !api.webgl => Value::UInts(Vec::new()),
            gl::MIN_PROGRAM_TEXEL_OFFSET => Value::Int(MIN_TEXEL_OFFSET),
            gl::MAX_PROGRAM_TEXEL_OFFSET => Value::Int(MAX_TEXEL_OFFSET),
            _ => return self.es3_limit(pname),
        })
    }

    fn es3_limit(&self, pname: u32) -> Option<Value> {
        let limits = self.shader_limits();
        let block_bytes = self.caps().limits.max_uniform_buffer_binding_size.min(MAX_BLOCK_BYTES.into()) as i64;
        let combined =
            |vectors: u32| Some(Value::Int64(i64::from(MAX_BLOCKS) * block_bytes / 4 + 4 * i64::from(vectors)));
        let limit = match pname {
            gl::MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS => return combined(limits.vertex_uniform_vectors),
            gl::MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS => return combined(limits.fragment_uniform_vectors),
            gl::MAX_UNIFORM_BLOCK_SIZE => return Some(Value::Int64(block_bytes)),
            gl::MAX_ELEMENT_INDEX => return Some(Value::Int64(i64::from(i32::MAX) - 1)),
            gl::MAX_SERVER_WAIT_TIMEOUT => return Some(Value::Int64(0)),
            gl::MAX_ELEMENTS_INDICES | gl::MAX_ELEMENTS_VERTICES => QUICK_ELEMENTS,
            gl::MAX_VERTEX_UNIFORM_BLOCKS | gl::MAX_FRAGMENT_UNIFORM_BLOCKS => MAX_BLOCKS,
            gl::MAX_COMBINED_UNIFORM_BLOCKS => 2 * MAX_BLOCKS,
            gl::MAX_UNIFORM_BUFFER_BINDINGS => MAX_UNIFORM_BINDINGS as u32,
            gl::UNIFORM_BUFFER_OFFSET_ALIGNMENT => self.caps().uniform_alignment() as u32,
            gl::MAX_VERTEX_UNIFORM_COMPONENTS => 4 * limits.vertex_uniform_vectors,
            gl::MAX_FRAGMENT_UNIFORM_COMPONENTS => 4 * limits.fragment_uniform_vectors,
            gl::MAX_VARYING_COMPONENTS | gl::MAX_FRAGMENT_INPUT_COMPONENTS => 4 * limits.varying_vectors,
            // With gl_Position.
            gl::MAX_VERTEX_OUTPUT_COMPONENTS => 4 * (limits.varying_vectors + 1),
            gl::MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS => MAX_INTERLEAVED_COMPONENTS,
            gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS => MAX_SEPARATE,
            gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS => MAX_SEPARATE_COMPONENTS,
            _ => return None,
        };
        Some(Value::Int(limit as i32))
    }
}
