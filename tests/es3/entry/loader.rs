//! Names and strings.

use std::ffi::{CStr, c_char};

use glow::HasContext;
use stencil_gl::Profile;
use stencil_gl::gles::get_proc_address;

use super::driver::NULL;
use super::{gles3, ours};

const CORE: &str = "
    BeginQuery BeginTransformFeedback BindBufferBase BindBufferRange BindSampler BindTransformFeedback
    BindVertexArray BlitFramebuffer ClearBufferfi ClearBufferfv ClearBufferiv ClearBufferuiv ClientWaitSync
    CompressedTexImage3D CompressedTexSubImage3D CopyBufferSubData CopyTexSubImage3D DeleteQueries DeleteSamplers
    DeleteSync DeleteTransformFeedbacks DeleteVertexArrays DrawArraysInstanced DrawBuffers DrawElementsInstanced
    DrawRangeElements EndQuery EndTransformFeedback FenceSync FlushMappedBufferRange FramebufferTextureLayer
    GenQueries GenSamplers GenTransformFeedbacks GenVertexArrays GetActiveUniformBlockName GetActiveUniformBlockiv
    GetActiveUniformsiv GetBufferParameteri64v GetBufferPointerv GetFragDataLocation GetInteger64i_v GetInteger64v
    GetIntegeri_v GetInternalformativ GetProgramBinary GetQueryObjectuiv GetQueryiv GetSamplerParameterfv
    GetSamplerParameteriv GetStringi GetSynciv GetTransformFeedbackVarying GetUniformBlockIndex GetUniformIndices
    GetUniformuiv GetVertexAttribIiv GetVertexAttribIuiv InvalidateFramebuffer InvalidateSubFramebuffer IsQuery
    IsSampler IsSync IsTransformFeedback IsVertexArray MapBufferRange PauseTransformFeedback ProgramBinary
    ProgramParameteri ReadBuffer RenderbufferStorageMultisample ResumeTransformFeedback SamplerParameterf
    SamplerParameterfv SamplerParameteri SamplerParameteriv TexImage3D TexStorage2D TexStorage3D TexSubImage3D
    TransformFeedbackVaryings Uniform1ui Uniform1uiv Uniform2ui Uniform2uiv Uniform3ui Uniform3uiv Uniform4ui
    Uniform4uiv UniformBlockBinding UniformMatrix2x3fv UniformMatrix2x4fv UniformMatrix3x2fv UniformMatrix3x4fv
    UniformMatrix4x2fv UniformMatrix4x3fv UnmapBuffer VertexAttribDivisor VertexAttribI4i VertexAttribI4iv
    VertexAttribI4ui VertexAttribI4uiv VertexAttribIPointer WaitSync";

const EXTENSIONS: &str = "
    MultiDrawArraysANGLE MultiDrawArraysInstancedANGLE MultiDrawElementsANGLE MultiDrawElementsInstancedANGLE
    ProvokingVertexANGLE MaxShaderCompilerThreadsKHR";

const INDEXED: &str =
    "Enable Disable IsEnabled BlendEquation BlendEquationSeparate BlendFunc BlendFuncSeparate ColorMask";

#[test]
fn every_function_of_gles3_and_its_extensions_has_an_address() {
    assert_eq!(CORE.split_whitespace().count(), 104);
    let plain = CORE.split_whitespace().chain(EXTENSIONS.split_whitespace()).map(|name| format!("gl{name}"));
    let indexed = INDEXED.split_whitespace().flat_map(|name| [format!("gl{name}iOES"), format!("gl{name}iEXT")]);
    let missing: Vec<_> = plain.chain(indexed).filter(|name| get_proc_address(name).is_null()).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn both_profiles_of_version_3_say_so() {
    for gl in [Profile::Gles3, Profile::WebGl2].map(ours) {
        let version = gl.version();
        assert_eq!((version.major, version.minor, version.is_embedded), (3, 0, true));
        assert_eq!(unsafe { gl.get_parameter_string(glow::SHADING_LANGUAGE_VERSION) }, "OpenGL ES GLSL ES 3.00");
        assert!(gl.supported_extensions().contains("GL_KHR_debug"));
        gl.expect_error(glow::NO_ERROR);
    }
}

#[test]
fn the_extensions_are_the_same_one_by_one_as_in_one_string() {
    let gl = gles3();
    unsafe {
        let count = gl.get_parameter_i32(glow::NUM_EXTENSIONS);
        let string = |name: u32, index: i32| c!(gl, glGetStringi(name, index) -> *const c_char);
        // Each must outlast the calls that follow it.
        let pointers: Vec<_> = (0..count).map(|index| string(glow::EXTENSIONS, index)).collect();
        let mut listed: Vec<_> = pointers.into_iter().map(|name| CStr::from_ptr(name).to_str().unwrap()).collect();
        let whole = gl.get_parameter_string(glow::EXTENSIONS);
        let mut split: Vec<_> = whole.split_whitespace().collect();
        listed.sort_unstable();
        split.sort_unstable();
        assert_eq!(listed, split);
        assert!(string(glow::EXTENSIONS, count).is_null());
        gl.expect_error(glow::INVALID_VALUE);
        assert!(string(glow::VENDOR, 0).is_null());
        gl.expect_error(glow::INVALID_ENUM);
    }
}

#[test]
fn version_2_refuses_the_new_functions_and_writes_nothing() {
    let gl = ours(Profile::Gles2);
    gl.quad_buffer();
    let mut out = [7_i32; 4];
    unsafe {
        assert_eq!(c!(gl, glGetStringi(glow::EXTENSIONS, 0) -> *const std::ffi::c_void), NULL);
        gl.expect_error(glow::INVALID_OPERATION);
        assert_eq!(c!(gl, glFenceSync(glow::SYNC_GPU_COMMANDS_COMPLETE, 0) -> usize), 0);
        gl.expect_error(glow::INVALID_OPERATION);
        c!(gl, glGetBufferParameteri64v(glow::ARRAY_BUFFER, glow::BUFFER_SIZE, &mut out));
        gl.expect_error(glow::INVALID_OPERATION);
        c!(gl, glGetVertexAttribIiv(0, glow::CURRENT_VERTEX_ATTRIB, &mut out));
        gl.expect_error(glow::INVALID_OPERATION);
        c!(gl, glGetIntegerv(glow::NUM_EXTENSIONS, &mut out));
        gl.expect_error(glow::INVALID_ENUM);
    }
    assert_eq!(out, [7; 4]);
}
