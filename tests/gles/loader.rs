//! Which names `get_proc_address` knows, and that glow starts on them.

use glow::HasContext;
use stencil_gl::Profile;
use stencil_gl::gles::get_proc_address;

use crate::driver::{Driver, GREEN};

const CORE: &str = "
    ActiveTexture AttachShader BindAttribLocation BindBuffer BindFramebuffer BindRenderbuffer BindTexture BlendColor
    BlendEquation BlendEquationSeparate BlendFunc BlendFuncSeparate BufferData BufferSubData CheckFramebufferStatus
    Clear ClearColor ClearDepthf ClearStencil ColorMask CompileShader CompressedTexImage2D CompressedTexSubImage2D
    CopyTexImage2D CopyTexSubImage2D CreateProgram CreateShader CullFace DeleteBuffers DeleteFramebuffers
    DeleteProgram DeleteRenderbuffers DeleteShader DeleteTextures DepthFunc DepthMask DepthRangef DetachShader
    Disable DisableVertexAttribArray DrawArrays DrawElements Enable EnableVertexAttribArray Finish Flush
    FramebufferRenderbuffer FramebufferTexture2D FrontFace GenBuffers GenerateMipmap GenFramebuffers
    GenRenderbuffers GenTextures GetActiveAttrib GetActiveUniform GetAttachedShaders GetAttribLocation GetBooleanv
    GetBufferParameteriv GetError GetFloatv GetFramebufferAttachmentParameteriv GetIntegerv GetProgramiv
    GetProgramInfoLog GetRenderbufferParameteriv GetShaderiv GetShaderInfoLog GetShaderPrecisionFormat
    GetShaderSource GetString GetTexParameterfv GetTexParameteriv GetUniformfv GetUniformiv GetUniformLocation
    GetVertexAttribfv GetVertexAttribiv GetVertexAttribPointerv Hint IsBuffer IsEnabled IsFramebuffer IsProgram
    IsRenderbuffer IsShader IsTexture LineWidth LinkProgram PixelStorei PolygonOffset ReadPixels
    ReleaseShaderCompiler RenderbufferStorage SampleCoverage Scissor ShaderBinary ShaderSource StencilFunc
    StencilFuncSeparate StencilMask StencilMaskSeparate StencilOp StencilOpSeparate TexImage2D TexParameterf
    TexParameterfv TexParameteri TexParameteriv TexSubImage2D Uniform1f Uniform1fv Uniform1i Uniform1iv Uniform2f
    Uniform2fv Uniform2i Uniform2iv Uniform3f Uniform3fv Uniform3i Uniform3iv Uniform4f Uniform4fv Uniform4i
    Uniform4iv UniformMatrix2fv UniformMatrix3fv UniformMatrix4fv UseProgram ValidateProgram VertexAttrib1f
    VertexAttrib1fv VertexAttrib2f VertexAttrib2fv VertexAttrib3f VertexAttrib3fv VertexAttrib4f VertexAttrib4fv
    VertexAttribPointer Viewport";

const EXTENSIONS: &str = "
    BindVertexArrayOES DeleteVertexArraysOES GenVertexArraysOES IsVertexArrayOES DrawArraysInstancedANGLE
    DrawElementsInstancedANGLE VertexAttribDivisorANGLE DrawArraysInstancedEXT DrawElementsInstancedEXT
    VertexAttribDivisorEXT DrawBuffersEXT GenQueriesEXT DeleteQueriesEXT IsQueryEXT BeginQueryEXT EndQueryEXT
    QueryCounterEXT GetQueryivEXT GetQueryObjectivEXT GetQueryObjectuivEXT GetQueryObjecti64vEXT
    GetQueryObjectui64vEXT GetInteger64vEXT GetTranslatedShaderSourceANGLE LoseContextCHROMIUM
    DebugMessageControlKHR DebugMessageInsertKHR DebugMessageCallbackKHR GetDebugMessageLogKHR PushDebugGroupKHR
    PopDebugGroupKHR ObjectLabelKHR GetObjectLabelKHR ObjectPtrLabelKHR GetObjectPtrLabelKHR GetPointervKHR";

#[test]
fn every_function_of_gles2_and_the_extensions_has_an_address() {
    assert_eq!(CORE.split_whitespace().count(), 142);
    for name in CORE.split_whitespace().chain(EXTENSIONS.split_whitespace()) {
        assert!(!get_proc_address(&format!("gl{name}")).is_null(), "gl{name} is missing");
    }
}

#[test]
fn names_that_glow_calls_without_a_suffix_are_the_same_functions() {
    let shared = ["VertexArray", "Instanced", "Divisor", "DrawBuffers", "KHR"];
    for name in EXTENSIONS.split_whitespace().filter(|name| shared.iter().any(|part| name.contains(part))) {
        let plain = name.trim_end_matches(char::is_uppercase);
        assert_eq!(get_proc_address(&format!("gl{plain}")), get_proc_address(&format!("gl{name}")), "{name}");
    }
}

#[test]
fn the_extensions_that_became_gles3_answer_to_both_names() {
    let names = "
        TexStorage2DEXT MapBufferRangeEXT FlushMappedBufferRangeEXT UnmapBufferOES GetBufferPointervOES
        BlitFramebufferANGLE RenderbufferStorageMultisampleANGLE
    ";
    for name in names.split_whitespace() {
        let plain = ["EXT", "OES", "ANGLE"].iter().find_map(|suffix| name.strip_suffix(suffix)).unwrap();
        assert!(!get_proc_address(&format!("gl{name}")).is_null(), "gl{name} is missing");
        assert_eq!(get_proc_address(&format!("gl{plain}")), get_proc_address(&format!("gl{name}")), "{name}");
    }
}

#[test]
fn an_unknown_name_gives_null() {
    for name in
        ["", "gl", "glBegin", "glTexImage1D", "glDispatchCompute", "glclear", "glClear ", "Clear", "eglGetError"]
    {
        assert!(get_proc_address(name).is_null(), "{name:?}");
    }
}

#[test]
fn glow_starts_and_draws_through_a_stencil_mask_in_both_profiles() {
    for profile in [Profile::Gles2, Profile::WebGl1] {
        let gl = Driver::ours(profile);
        let version = gl.version();
        assert_eq!((version.major, version.minor, version.is_embedded), (2, 0, true));
        gl.paint_program();
        gl.quad_buffer();
        unsafe {
            assert!(gl.get_parameter_string(glow::SHADING_LANGUAGE_VERSION).starts_with("OpenGL ES GLSL ES 1.00"));
            gl.enable(glow::SCISSOR_TEST);
            gl.scissor(0, 0, 2, 2);
            gl.clear_stencil(5);
            gl.clear(glow::STENCIL_BUFFER_BIT);
            gl.disable(glow::SCISSOR_TEST);
            gl.enable(glow::STENCIL_TEST);
            gl.stencil_func_separate(glow::FRONT_AND_BACK, glow::EQUAL, 5, 0xFF);
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::INCR);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
        assert_eq!([gl.pixel(1, 1), gl.pixel(2, 1)], [GREEN, [0; 4]]);
        assert_eq!(gl.stencil(4)[..4], [6, 6, 0, 0]);
        gl.expect_error(glow::NO_ERROR);
    }
}
