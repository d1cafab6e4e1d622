//! State queries: their conversions between types, their lengths, and the context's strings.

use std::ffi::{CStr, c_char};

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::Driver;

#[test]
fn state_is_converted_to_the_type_asked_for() {
    let gl = Driver::gles2();
    let (mut floats, mut flags) = ([9.0_f32; 5], [9_u8; 5]);
    unsafe {
        gl.scissor(-2, 0, 3, 4);
        c!(gl, glGetFloatv(glow::SCISSOR_BOX, &mut floats));
        c!(gl, glGetBooleanv(glow::SCISSOR_BOX, &mut flags));
        assert_eq!((floats, flags), ([-2.0, 0.0, 3.0, 4.0, 9.0], [1, 0, 1, 1, 9]));

        gl.polygon_offset(2.6, -0.4);
        assert_eq!(gl.get_parameter_i32(glow::POLYGON_OFFSET_FACTOR), 3);
        assert_eq!(gl.get_parameter_i32(glow::POLYGON_OFFSET_UNITS), 0);
        assert!(gl.get_parameter_bool(glow::POLYGON_OFFSET_UNITS));
        assert_eq!(gl.get_parameter_f32(glow::DEPTH_WRITEMASK), 1.0);
        assert_eq!(gl.get_parameter_f32(glow::STENCIL_BACK_FUNC), glow::ALWAYS as f32);
    }
}

#[test]
fn colours_and_depths_span_the_whole_range_of_an_integer() {
    let gl = Driver::gles2();
    let mut color = [0; 4];
    unsafe {
        gl.clear_color(0.0, 1.0, 0.5, 0.25);
        gl.get_parameter_i32_slice(glow::COLOR_CLEAR_VALUE, &mut color);
        assert_eq!(color, [0, i32::MAX, i32::MAX / 2, i32::MAX / 4]);
        assert_eq!(gl.get_parameter_i32(glow::DEPTH_CLEAR_VALUE), i32::MAX);
    }
}

#[test]
fn stencil_state_reads_back_per_face() {
    let gl = Driver::gles2();
    unsafe {
        gl.stencil_func_separate(glow::FRONT, glow::LESS, 300, 0x1234);
        gl.stencil_func_separate(glow::BACK, glow::GEQUAL, -5, 7);
        gl.clear_stencil(300);
        let names = [
            glow::STENCIL_REF,
            glow::STENCIL_VALUE_MASK,
            glow::STENCIL_BACK_REF,
            glow::STENCIL_BACK_VALUE_MASK,
            glow::STENCIL_CLEAR_VALUE,
            glow::STENCIL_BITS,
        ];
        assert_eq!(names.map(|pname| gl.get_parameter_i32(pname)), [255, 0x1234, 0, 7, 300, 8]);
    }
}

/// Mesa clamps such a mask to `i32::MAX`, which spoils it for a program that saves and restores it.
#[test]
fn a_mask_too_large_for_an_integer_keeps_its_bits() {
    let gl = Driver::ours(Profile::Gles2);
    unsafe {
        gl.stencil_mask(!0x80);
        assert_eq!(gl.get_parameter_i32(glow::STENCIL_WRITEMASK), !0x80);
    }
}

#[test]
fn no_object_is_zero_but_a_refused_query_writes_nothing() {
    let gl = Driver::ours(Profile::Gles2);
    let mut value = 9;
    unsafe {
        for pname in [0x1234, glow::VERSION, glow::EXTENSIONS, stencil_gl::gl::UNPACK_FLIP_Y_WEBGL] {
            c!(gl, glGetIntegerv(pname, &mut value));
            gl.expect_error(glow::INVALID_ENUM);
        }
        c!(gl, glGetVertexAttribiv(9999, glow::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, &mut value));
        gl.expect_error(glow::INVALID_VALUE);
        assert_eq!(value, 9);
        c!(gl, glGetVertexAttribiv(0, glow::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, &mut value));
        assert_eq!(value, 0);
    }
}

#[test]
fn the_list_of_compressed_formats_is_as_long_as_its_count() {
    let gl = Driver::gles2();
    let mut formats = [0; 256];
    unsafe {
        gl.get_parameter_i32_slice(glow::COMPRESSED_TEXTURE_FORMATS, &mut formats);
        let written = formats.iter().filter(|&&format| format != 0).count();
        assert_eq!(gl.get_parameter_i32(glow::NUM_COMPRESSED_TEXTURE_FORMATS), written as i32);
    }
}

#[test]
fn a_string_stays_valid_when_a_later_answer_differs() {
    let gl = Driver::ours(Profile::WebGl1);
    let extensions = || unsafe { c!(gl, glGetString(glow::EXTENSIONS) -> *const c_char) };
    let lists_vertex_arrays =
        |list| unsafe { CStr::from_ptr(list) }.to_str().unwrap().contains("GL_OES_vertex_array_object");
    let before = extensions();
    assert_eq!(extensions(), before);
    assert!(gl.current().with(|ctx| ctx.get_extension("OES_vertex_array_object")));
    assert_eq!([extensions(), before].map(lists_vertex_arrays), [true, false]);

    assert!(unsafe { c!(gl, glGetString(glow::BLEND) -> *const c_char) }.is_null());
    gl.expect_error(glow::INVALID_ENUM);
}
