//! The functions of OpenGL ES 2.0. Those of extensions come from `eglGetProcAddress`.

use std::ffi::c_void;

type Input = *const c_void;
type Pointer = *mut c_void;

exports! {
    fn glActiveTexture(texture: u32);
    fn glAttachShader(program: u32, shader: u32);
    fn glBindAttribLocation(program: u32, index: u32, name: Input);
    fn glBindBuffer(target: u32, buffer: u32);
    fn glBindFramebuffer(target: u32, framebuffer: u32);
    fn glBindRenderbuffer(target: u32, renderbuffer: u32);
    fn glBindTexture(target: u32, texture: u32);
    fn glBlendColor(red: f32, green: f32, blue: f32, alpha: f32);
    fn glBlendEquation(mode: u32);
    fn glBlendEquationSeparate(mode_rgb: u32, mode_alpha: u32);
    fn glBlendFunc(sfactor: u32, dfactor: u32);
    fn glBlendFuncSeparate(sfactor_rgb: u32, dfactor_rgb: u32, sfactor_alpha: u32, dfactor_alpha: u32);
    fn glBufferData(target: u32, size: isize, data: Input, usage: u32);
    fn glBufferSubData(target: u32, offset: isize, size: isize, data: Input);
    fn glCheckFramebufferStatus(target: u32) -> u32;
    fn glClear(mask: u32);
    fn glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    fn glClearDepthf(d: f32);
    fn glClearStencil(s: i32);
    fn glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
    fn glCompileShader(shader: u32);
    fn glCompressedTexImage2D(
        target: u32, level: i32, internalformat: u32, width: i32, height: i32, border: i32, image_size: i32,
        data: Input
    );
    fn glCompressedTexSubImage2D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, image_size: i32,
        data: Input
    );
    fn glCopyTexImage2D(
        target: u32, level: i32, internalformat: u32, x: i32, y: i32, width: i32, height: i32, border: i32
    );
    fn glCopyTexSubImage2D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, x: i32, y: i32, width: i32, height: i32
    );
    fn glCreateProgram() -> u32;
    fn glCreateShader(kind: u32) -> u32;
    fn glCullFace(mode: u32);
    fn glDeleteBuffers(n: i32, buffers: Input);
    fn glDeleteFramebuffers(n: i32, framebuffers: Input);
    fn glDeleteProgram(program: u32);
    fn glDeleteRenderbuffers(n: i32, renderbuffers: Input);
    fn glDeleteShader(shader: u32);
    fn glDeleteTextures(n: i32, textures: Input);
    fn glDepthFunc(func: u32);
    fn glDepthMask(flag: u8);
    fn glDepthRangef(n: f32, f: f32);
    fn glDetachShader(program: u32, shader: u32);
    fn glDisable(cap: u32);
    fn glDisableVertexAttribArray(index: u32);
    fn glDrawArrays(mode: u32, first: i32, count: i32);
    fn glDrawElements(mode: u32, count: i32, kind: u32, indices: Input);
    fn glEnable(cap: u32);
    fn glEnableVertexAttribArray(index: u32);
    fn glFinish();
    fn glFlush();
    fn glFramebufferRenderbuffer(target: u32, attachment: u32, renderbuffertarget: u32, renderbuffer: u32);
    fn glFramebufferTexture2D(target: u32, attachment: u32, textarget: u32, texture: u32, level: i32);
    fn glFrontFace(mode: u32);
    fn glGenBuffers(n: i32, buffers: Pointer);
    fn glGenerateMipmap(target: u32);
    fn glGenFramebuffers(n: i32, framebuffers: Pointer);
    fn glGenRenderbuffers(n: i32, renderbuffers: Pointer);
    fn glGenTextures(n: i32, textures: Pointer);
    fn glGetActiveAttrib(
        program: u32, index: u32, buf_size: i32, length: Pointer, size: Pointer, kind: Pointer, name: Pointer
    );
    fn glGetActiveUniform(
        program: u32, index: u32, buf_size: i32, length: Pointer, size: Pointer, kind: Pointer, name: Pointer
    );
    fn glGetAttachedShaders(program: u32, max_count: i32, count: Pointer, shaders: Pointer);
    fn glGetAttribLocation(program: u32, name: Input) -> i32;
    fn glGetBooleanv(pname: u32, data: Pointer);
    fn glGetBufferParameteriv(target: u32, pname: u32, params: Pointer);
    fn glGetError() -> u32;
    fn glGetFloatv(pname: u32, data: Pointer);
    fn glGetFramebufferAttachmentParameteriv(target: u32, attachment: u32, pname: u32, params: Pointer);
    fn glGetIntegerv(pname: u32, data: Pointer);
    fn glGetProgramiv(program: u32, pname: u32, params: Pointer);
    fn glGetProgramInfoLog(program: u32, buf_size: i32, length: Pointer, info_log: Pointer);
    fn glGetRenderbufferParameteriv(target: u32, pname: u32, params: Pointer);
    fn glGetShaderiv(shader: u32, pname: u32, params: Pointer);
    fn glGetShaderInfoLog(shader: u32, buf_size: i32, length: Pointer, info_log: Pointer);
    fn glGetShaderPrecisionFormat(shadertype: u32, precisiontype: u32, range: Pointer, precision: Pointer);
    fn glGetShaderSource(shader: u32, buf_size: i32, length: Pointer, source: Pointer);
    fn glGetString(name: u32) -> Input;
    fn glGetTexParameterfv(target: u32, pname: u32, params: Pointer);
    fn glGetTexParameteriv(target: u32, pname: u32, params: Pointer);
    fn glGetUniformfv(program: u32, location: i32, params: Pointer);
    fn glGetUniformiv(program: u32, location: i32, params: Pointer);
    fn glGetUniformLocation(program: u32, name: Input) -> i32;
    fn glGetVertexAttribfv(index: u32, pname: u32, params: Pointer);
    fn glGetVertexAttribiv(index: u32, pname: u32, params: Pointer);
    fn glGetVertexAttribPointerv(index: u32, pname: u32, pointer: Pointer);
    fn glHint(target: u32, mode: u32);
    fn glIsBuffer(buffer: u32) -> u8;
    fn glIsEnabled(cap: u32) -> u8;
    fn glIsFramebuffer(framebuffer: u32) -> u8;
    fn glIsProgram(program: u32) -> u8;
    fn glIsRenderbuffer(renderbuffer: u32) -> u8;
    fn glIsShader(shader: u32) -> u8;
    fn glIsTexture(texture: u32) -> u8;
    fn glLineWidth(width: f32);
    fn glLinkProgram(program: u32);
    fn glPixelStorei(pname: u32, param: i32);
    fn glPolygonOffset(factor: f32, units: f32);
    fn glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, pixels: Pointer);
    fn glReleaseShaderCompiler();
    fn glRenderbufferStorage(target: u32, internalformat: u32, width: i32, height: i32);
    fn glSampleCoverage(value: f32, invert: u8);
    fn glScissor(x: i32, y: i32, width: i32, height: i32);
    fn glShaderBinary(count: i32, shaders: Input, binary_format: u32, binary: Input, length: i32);
    fn glShaderSource(shader: u32, count: i32, string: Input, length: Input);
    fn glStencilFunc(func: u32, reference: i32, mask: u32);
    fn glStencilFuncSeparate(face: u32, func: u32, reference: i32, mask: u32);
    fn glStencilMask(mask: u32);
    fn glStencilMaskSeparate(face: u32, mask: u32);
    fn glStencilOp(fail: u32, zfail: u32, zpass: u32);
    fn glStencilOpSeparate(face: u32, sfail: u32, dpfail: u32, dppass: u32);
    fn glTexImage2D(
        target: u32, level: i32, internalformat: i32, width: i32, height: i32, border: i32, format: u32, kind: u32,
        pixels: Input
    );
    fn glTexParameterf(target: u32, pname: u32, param: f32);
    fn glTexParameterfv(target: u32, pname: u32, params: Input);
    fn glTexParameteri(target: u32, pname: u32, param: i32);
    fn glTexParameteriv(target: u32, pname: u32, params: Input);
    fn glTexSubImage2D(
        target: u32, level: i32, xoffset: i32, yoffset: i32, width: i32, height: i32, format: u32, kind: u32,
        pixels: Input
    );
    fn glUniform1f(location: i32, v0: f32);
    fn glUniform1fv(location: i32, count: i32, value: Input);
    fn glUniform1i(location: i32, v0: i32);
    fn glUniform1iv(location: i32, count: i32, value: Input);
    fn glUniform2f(location: i32, v0: f32, v1: f32);
    fn glUniform2fv(location: i32, count: i32, value: Input);
    fn glUniform2i(location: i32, v0: i32, v1: i32);
    fn glUniform2iv(location: i32, count: i32, value: Input);
    fn glUniform3f(location: i32, v0: f32, v1: f32, v2: f32);
    fn glUniform3fv(location: i32, count: i32, value: Input);
    fn glUniform3i(location: i32, v0: i32, v1: i32, v2: i32);
    fn glUniform3iv(location: i32, count: i32, value: Input);
    fn glUniform4f(location: i32, v0: f32, v1: f32, v2: f32, v3: f32);
    fn glUniform4fv(location: i32, count: i32, value: Input);
    fn glUniform4i(location: i32, v0: i32, v1: i32, v2: i32, v3: i32);
    fn glUniform4iv(location: i32, count: i32, value: Input);
    fn glUniformMatrix2fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix3fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUniformMatrix4fv(location: i32, count: i32, transpose: u8, value: Input);
    fn glUseProgram(program: u32);
    fn glValidateProgram(program: u32);
    fn glVertexAttrib1f(index: u32, x: f32);
    fn glVertexAttrib1fv(index: u32, v: Input);
    fn glVertexAttrib2f(index: u32, x: f32, y: f32);
    fn glVertexAttrib2fv(index: u32, v: Input);
    fn glVertexAttrib3f(index: u32, x: f32, y: f32, z: f32);
    fn glVertexAttrib3fv(index: u32, v: Input);
    fn glVertexAttrib4f(index: u32, x: f32, y: f32, z: f32, w: f32);
    fn glVertexAttrib4fv(index: u32, v: Input);
    fn glVertexAttribPointer(index: u32, size: i32, kind: u32, normalized: u8, stride: i32, pointer: Input);
    fn glViewport(x: i32, y: i32, width: i32, height: i32);
}
