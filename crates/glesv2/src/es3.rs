//! The functions that OpenGL ES 3.0 adds.

use std::ffi::c_void;

type Input = *const c_void;
type Pointer = *mut c_void;

exports! {
    fn glBeginQuery(target: u32, id: u32);
    fn glBeginTransformFeedback(primitive_mode: u32);
    fn glBindBufferBase(target: u32, index: u32, buffer: u32);
    fn glBindBufferRange(target: u32, index: u32, buffer: u32, offset: isize, size: isize);
    fn glBindSampler(unit: u32, sampler: u32);
    fn glBindTransformFeedback(target: u32, id: u32);
    fn glBindVertexArray(array: u32);
    fn glBlitFramebuffer(
        src_x0: i32, src_y0: i32, src_x1: i32, src_y1: i32, dst_x0: i32, dst_y0: i32, dst_x1: i32, dst_y1: i32,
        mask: u32, filter: u32
    );
    fn glClearBufferfi(buffer: u32, drawbuffer: i32, depth: f32, stencil: i32);
    fn glClearBufferfv(buffer: u32, drawbuffer: i32, value: Input);
    fn glClearBufferiv(buffer: u32, drawbuffer: i32, value: Input);
    fn glClearBufferuiv(buffer: u32, drawbuffer: i32, value: Input);
    fn glClientWaitSync(sync: Pointer, flags: u32, timeout: u64) -> u32;
    fn glCompressedTexImage3D(
        target: u32, level: i32, internalformat: u32, width: i32, height: i32, depth: i32, border: i32, image_size: i32,
        data: Input
    );
    fn glCompressedTexSubImage3D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32,
        format: u32, image_size: i32, data: Input
    );
    fn glCopyBufferSubData(read_target: u32, write_target: u32, read_offset: isize, write_offset: isize, size: isize);
    fn glCopyTexSubImage3D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, x: i32, y: i32, width: i32, height: i32
    );
    fn glDeleteQueries(n: i32, ids: Input);
    fn glDeleteSamplers(count: i32, samplers: Input);
    fn glDeleteSync(sync: Pointer);
    fn glDeleteTransformFeedbacks(n: i32, ids: Input);
    fn glDeleteVertexArrays(n: i32, arrays: Input);
    fn glDrawArraysInstanced(mode: u32, first: i32, count: i32, instancecount: i32);
    fn glDrawBuffers(n: i32, bufs: Input);
    fn glDrawElementsInstanced(mode: u32, count: i32, kind: u32, indices: Input, instancecount: i32);
    fn glDrawRangeElements(mode: u32, start: u32, end: u32, count: i32, kind: u32, indices: Input);
    fn glEndQuery(target: u32);
    fn glEndTransformFeedback();
    fn glFenceSync(condition: u32, flags: u32) -> Pointer;
    fn glFlushMappedBufferRange(target: u32, offset: isize, length: isize);
    fn glFramebufferTextureLayer(target: u32, attachment: u32, texture: u32, level: i32, layer: i32);
    fn glGenQueries(n: i32, ids: Pointer);
    fn glGenSamplers(count: i32, samplers: Pointer);
    fn glGenTransformFeedbacks(n: i32, ids: Pointer);
    fn glGenVertexArrays(n: i32, arrays: Pointer);
    fn glGetActiveUniformBlockName(
        program: u32, uniform_block_index: u32, buf_size: i32, length: Pointer, uniform_block_name: Pointer
    );
    fn glGetActiveUniformBlockiv(program: u32, uniform_block_index: u32, pname: u32, params: Pointer);
    fn glGetActiveUniformsiv(program: u32, uniform_count: i32, uniform_indices: Input, pname: u32, params: Pointer);
    fn glGetBufferParameteri64v(target: u32, pname: u32, params: Pointer);
    fn glGetBufferPointerv(target: u32, pname: u32, params: Pointer);
    fn glGetFragDataLocation(program: u32, name: Input) -> i32;
    fn glGetInteger64i_v(target: u32, index: u32, data: Pointer);
    fn glGetInteger64v(pname: u32, data: Pointer);
    fn glGetIntegeri_v(target: u32, index: u32, data: Pointer);
    fn glGetInternalformativ(target: u32, internalformat: u32, pname: u32, count: i32, params: Pointer);
    fn glGetProgramBinary(program: u32, buf_size: i32, length: Pointer, binary_format: Pointer, binary: Pointer);
    fn glGetQueryObjectuiv(id: u32, pname: u32, params: Pointer);
    fn glGetQueryiv(target: u32, pname: u32, params: Pointer);
    fn glGetSamplerParameterfv(sampler: u32, pname: u32, params: Pointer);
    fn glGetSamplerParameteriv(sampler: u32, pname: u32, params: Pointer);
    fn glGetStringi(name: u32, index: u32) -> Input;
    fn glGetSynciv(sync: Pointer, pname: u32, count: i32, length: Pointer, values: Pointer);
    fn glGetTransformFeedbackVarying(
        program: u32, index: u32, buf_size: i32, length: Pointer, size: Pointer, kind: Pointer, name: Pointer
    );
    fn glGetUniformBlockIndex(program: u32, uniform_block_name: Input) -> u32;
    fn glGetUniformIndices(program: u32, uniform_count: i32, uniform_names: Input, uniform_indices: Pointer);
    fn glGetUniformuiv(program: u32, location: i32, params: Pointer);
    fn glGetVertexAttribIiv(index: u32, pname: u32, params: Pointer);
    fn glGetVertexAttribIuiv(index: u32, pname: u32, params: Pointer);
    fn glInvalidateFramebuffer(target: u32, num_attachments: i32, attachments: Input);
    fn glInvalidateSubFramebuffer(
        target: u32, num_attachments: i32, attachments: Input, x: i32, y: i32, width: i32, height: i32
    );
    fn glIsQuery(id: u32) -> u8;
    fn glIsSampler(sampler: u32) -> u8;
    fn glIsSync(sync: Pointer) -> u8;
    fn glIsTransformFeedback(id: u32) -> u8;
    fn glIsVertexArray(array: u32) -> u8;
    fn glMapBufferRange(target: u32, offset: isize, length: isize, access: u32) -> Pointer;
    fn glPauseTransformFeedback();
    fn glProgramBinary(program: u32, binary_format: u32, binary: Input, length: i32);
    fn glProgramParameteri(program: u32, pname: u32, value: i32);
    fn glReadBuffer(src: u32);
    fn glRenderbufferStorageMultisample(target: u32, samples: i32, internalformat: u32, width: i32, height: i32);
    fn glResumeTransformFeedback();
    fn glSamplerParameterf(sampler: u32, pname: u32, param: f32);
    fn glSamplerParameterfv(sampler: u32, pname: u32, param: Input);
    fn glSamplerParameteri(sampler: u32, pname: u32, param: i32);
    fn glSamplerParameteriv(sampler: u32, pname: u32, param: Input);
    fn glTexImage3D(
        target: u32, level: i32, internalformat: i32, width: i32, height: i32, depth: i32, border: i32, format: u32,
        kind: u32, pixels: Input
    );
    fn glTexStorage2D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32);
    fn glTexStorage3D(target: u32, levels: i32, internalformat: u32, width: i32, height: i32, depth: i32);
    fn glTexSubImage3D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, zoffset: i32, width: i32, height: i32, depth: i32,
        format: u32, kind: u32, pixels: Input
    );
    fn glTransformFeedbackVaryings(program: u32, count: i32, varyings: Input, buffer_mode: u32);
    fn glUniform1ui(location: i32, v0: u32);
    fn glUniform1uiv(location: i32, count: i32, value: Input);
    fn glUniform2ui(location: i32, v0: u32, v1: u32);
    fn glUniform2uiv(location: i32, count: i32, value: Input);
    fn glUniform3ui(location: i32, v0: u32, v1: u32, v2: u32);
    fn glUniform3uiv(location: i32, count: i32, value: Input);
    fn glUniform4ui(location: i32, v0: u32, v1: u32, v2: u32, v3: u32);
    fn glUniform4uiv(location: i32, count: i32, value: Input);
    fn glUniformBlockBinding(program: u32, uniform_block_index: u32, uniform_block_binding: u32);
    fn glUniformMatrix2x3fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix2x4fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix3x2fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix3x4fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix4x2fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix4x3fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUnmapBuffer(target: u32) -> u8;
    fn glVertexAttribDivisor(index: u32, divisor: u32);
    fn glVertexAttribI4i(index: u32, x: i32, y: i32, z: i32, w: i32);
    fn glVertexAttribI4iv(index: u32, v: Input);
    fn glVertexAttribI4ui(index: u32, x: u32, y: u32, z: u32, w: u32);
    fn glVertexAttribI4uiv(index: u32, v: Input);
    fn glVertexAttribIPointer(index: u32, size: i32, kind: u32, stride: i32, pointer: Input);
    fn glWaitSync(sync: Pointer, flags: u32, timeout: u64);
}
