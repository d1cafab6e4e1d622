//! Null pointers, negative counts, and how much memory a call touches.

use glow::{HasContext, INVALID_VALUE, NO_ERROR, RGB, RGBA, TEXTURE_2D, UNSIGNED_BYTE};
use stencil_gl::Profile;

use crate::driver::{Driver, NULL};

/// Makes each call and checks the error that it raises.
macro_rules! each_raises {
    ($gl:ident, $code:expr; $($name:ident $arguments:tt;)*) => {$(
        c!($gl, $name $arguments);
        assert_eq!($gl.get_error(), $code, stringify!($name $arguments));
    )*};
}

/// Binds one object of each kind, and gives the names of a program and a shader and the location
/// of a `mat2`.
fn furnish(gl: &Driver) -> (u32, u32, i32) {
    let vertex = "attribute vec2 position; uniform mat2 turn; void main() { gl_Position = (turn * position).xyxy; }";
    let program = gl.program(vertex, "void main() {}");
    gl.quad_buffer();
    unsafe {
        c!(gl, glBindRenderbuffer(glow::RENDERBUFFER, gl.create_renderbuffer().unwrap().0.get()));
        gl.bind_texture(TEXTURE_2D, gl.create_texture().ok());
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, 2, 2, 0, RGBA, UNSIGNED_BYTE, NULL));
        let location = gl.get_uniform_location(program, "turn").unwrap();
        gl.expect_error(NO_ERROR);
        (program.0.get(), gl.shader(glow::VERTEX_SHADER, vertex).0.get(), location.0 as i32)
    }
}

#[test]
fn a_null_input_is_an_invalid_value() {
    for profile in [Profile::Gles2, Profile::WebGl1] {
        let gl = Driver::ours(profile);
        let (program, shader, location) = furnish(&gl);
        unsafe {
            each_raises! { gl, INVALID_VALUE;
                glBindAttribLocation(program, 0, NULL);
                glBufferSubData(glow::ARRAY_BUFFER, 0_isize, 4_isize, NULL);
                glDebugMessageControl(glow::DEBUG_SOURCE_API, glow::DEBUG_TYPE_ERROR, glow::DONT_CARE, 1, NULL, 1_u8);
                glDeleteBuffers(1, NULL);
                glDeleteTextures(1, NULL);
                glDrawBuffers(1, NULL);
                glPushDebugGroup(glow::DEBUG_SOURCE_APPLICATION, 0, -1, NULL);
                glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, NULL);
                glShaderSource(shader, 1, NULL, NULL);
                glShaderSource(shader, 1, &NULL, &4);
                glTexParameterfv(TEXTURE_2D, glow::TEXTURE_WRAP_S, NULL);
                glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 1, 1, RGBA, UNSIGNED_BYTE, NULL);
                glUniformMatrix2fv(location, 1, 0_u8, NULL);
                glVertexAttrib4fv(0, NULL);
            }
            assert_eq!(c!(gl, glGetUniformLocation(program, NULL) -> i32), -1);
            gl.expect_error(INVALID_VALUE);
        }
    }
}

#[test]
fn a_null_output_is_not_written() {
    let gl = Driver::ours(Profile::Gles2);
    let (program, shader, location) = furnish(&gl);
    unsafe {
        each_raises! { gl, NO_ERROR;
            glGenBuffers(i32::MAX, NULL);
            glGetActiveAttrib(program, 0, 99, NULL, NULL, NULL, NULL);
            glGetActiveUniform(program, 0, 99, NULL, NULL, NULL, NULL);
            glGetAttachedShaders(program, 2, NULL, NULL);
            glGetBooleanv(glow::COLOR_WRITEMASK, NULL);
            glGetBufferParameteriv(glow::ARRAY_BUFFER, glow::BUFFER_SIZE, NULL);
            glGetFloatv(glow::VIEWPORT, NULL);
            glGetObjectLabel(glow::SHADER, shader, 99, NULL, NULL);
            glGetPointerv(glow::DEBUG_CALLBACK_FUNCTION, NULL);
            glGetProgramInfoLog(program, 99, NULL, NULL);
            glGetProgramiv(program, glow::LINK_STATUS, NULL);
            glGetShaderPrecisionFormat(glow::VERTEX_SHADER, glow::HIGH_FLOAT, NULL, NULL);
            glGetShaderSource(shader, 99, NULL, NULL);
            glGetUniformfv(program, location, NULL);
            glGetVertexAttribPointerv(0, glow::VERTEX_ATTRIB_ARRAY_POINTER, NULL);
            glGetVertexAttribfv(0, glow::CURRENT_VERTEX_ATTRIB, NULL);
        }
    }
}

#[test]
fn a_negative_count_is_an_invalid_value_and_touches_nothing() {
    let gl = Driver::gles2();
    let (program, shader, location) = furnish(&gl);
    let mut memory = [7_u32; 16];
    let at = memory.as_mut_ptr();
    unsafe {
        each_raises! { gl, INVALID_VALUE;
            glBufferData(glow::ARRAY_BUFFER, -1_isize, at, glow::STATIC_DRAW);
            glBufferSubData(glow::ARRAY_BUFFER, 0_isize, -1_isize, at);
            glBufferSubData(glow::ARRAY_BUFFER, -1_isize, 1_isize, at);
            glDeleteFramebuffers(-1, at);
            glDrawArrays(glow::POINTS, 0, -1);
            glDrawElements(glow::POINTS, -1, UNSIGNED_BYTE, at);
            glGenTextures(i32::MIN, at);
            glGetActiveUniform(program, 0, -1, at, at, at, at);
            glGetAttachedShaders(program, -1, at, at);
            glGetShaderSource(shader, -1, at, at);
            glReadPixels(0, 0, -1, -1, RGBA, UNSIGNED_BYTE, at);
            glShaderSource(shader, -1, &c"".as_ptr(), NULL);
            glTexImage2D(TEXTURE_2D, 0, RGBA, -1, 1, 0, RGBA, UNSIGNED_BYTE, at);
            glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 1, -1, RGBA, UNSIGNED_BYTE, at);
            glUniformMatrix2fv(location, -1, 0_u8, at);
        }
    }
    assert_eq!(memory, [7; 16]);
}

#[test]
fn a_bad_buffer_target_is_reported_before_a_null_pointer() {
    let gl = Driver::gles2();
    unsafe {
        each_raises! { gl, glow::INVALID_ENUM; glBufferSubData(u32::MAX, 1_isize, 1_isize, NULL); }
        each_raises! { gl, glow::INVALID_OPERATION; glBufferSubData(glow::ARRAY_BUFFER, 1_isize, 1_isize, NULL); }
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn luminance_is_a_known_format_that_cannot_be_read() {
    let gl = Driver::gles2();
    let mut pixel = [7_u8; 4];
    let at = pixel.as_mut_ptr();
    unsafe {
        each_raises! { gl, glow::INVALID_OPERATION;
            glReadPixels(0, 0, 1, 1, glow::LUMINANCE, UNSIGNED_BYTE, at);
            glReadPixels(0, 0, 1, 1, glow::LUMINANCE_ALPHA, glow::UNSIGNED_SHORT_4_4_4_4, at);
        }
    }
    assert_eq!(pixel, [7; 4]);
}

#[test]
fn a_count_of_zero_needs_no_memory() {
    let gl = Driver::gles2();
    let (_, _, location) = furnish(&gl);
    unsafe {
        each_raises! { gl, NO_ERROR;
            glBufferSubData(glow::ARRAY_BUFFER, 0_isize, 0_isize, NULL);
            glDeleteBuffers(0, NULL);
            glDrawElements(glow::POINTS, 0, UNSIGNED_BYTE, NULL);
            glGenBuffers(0, NULL);
            glReadPixels(0, 0, 0, 0, RGBA, UNSIGNED_BYTE, NULL);
            glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 0, 0, RGBA, UNSIGNED_BYTE, NULL);
            glUniformMatrix2fv(location, 0, 0_u8, NULL);
        }
    }
}

#[test]
fn image_rows_are_padded_to_the_alignment_but_the_last_is_not() {
    let gl = Driver::gles2();
    let rows: Box<[u8]> = Box::new([1, 2, 3, 99, 4, 5, 6]);
    let mut read = [9_u8; 13];
    unsafe {
        c!(gl, glBindTexture(TEXTURE_2D, 1));
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGB, 1, 2, 0, RGB, UNSIGNED_BYTE, rows.as_ptr()));
        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        c!(gl, glFramebufferTexture2D(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, TEXTURE_2D, 1, 0));
        gl.pixel_store_i32(glow::PACK_ALIGNMENT, 8);
        c!(gl, glReadPixels(0, 0, 1, 2, RGBA, UNSIGNED_BYTE, &mut read));
    }
    assert_eq!(read, [1, 2, 3, 255, 9, 9, 9, 9, 4, 5, 6, 255, 9]);
}

#[test]
fn numbers_need_not_be_aligned() {
    let gl = Driver::ours(Profile::Gles2);
    let (program, _, location) = furnish(&gl);
    let matrix = [1.0_f32, 2.0, 3.0, 4.0];
    let (mut given, mut read) = ([0_u32; 5], [0_u32; 5]);
    bytemuck::bytes_of_mut(&mut given)[1..17].copy_from_slice(bytemuck::bytes_of(&matrix));
    unsafe {
        c!(gl, glUniformMatrix2fv(location, 1, 0_u8, given.as_ptr().byte_add(1)));
        c!(gl, glGetUniformfv(program, location, read.as_mut_ptr().byte_add(1)));
    }
    assert_eq!(read, given);
}
