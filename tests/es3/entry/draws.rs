//! Draws and per-buffer state, with arrays in the caller's memory.

use glow::*;
use stencil_gl::Profile;

use super::driver::{BLANK, GREEN, NULL, QUAD};
use super::{gles3, ours, program};

#[test]
fn a_range_of_client_elements_is_drawn_with_client_integers() {
    let gl = gles3();
    let vertex = "layout(location = 0) in ivec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }";
    program(&gl, vertex, "out vec4 color; void main() { color = vec4(0, 1, 0, 1); }", &[]);
    let corners = [9_i16, 9, -1, -1, 0, -1, -1, 1, 0, 1];
    let indices = [1_u8, 2, 3, 4];
    unsafe {
        c!(gl, glVertexAttribIPointer(0, 2, SHORT, 0, &corners));
        gl.enable_vertex_attrib_array(0);
        c!(gl, glDrawRangeElements(TRIANGLE_STRIP, 4, 1, 4, UNSIGNED_BYTE, &indices));
        gl.expect_error(INVALID_VALUE);
        c!(gl, glDrawRangeElements(TRIANGLE_STRIP, 1, 4, 4, UNSIGNED_BYTE, &indices));
    }
    assert_eq!([gl.pixel(3, 7), gl.pixel(4, 7)], [GREEN, BLANK]);
}

#[test]
fn each_draw_of_a_multi_draw_counts_in_the_stencil_buffer_unless_one_is_bad() {
    let gl = ours(Profile::Gles3);
    gl.paint_program();
    let indices = [0_u16, 1, 2, 3];
    let pointers = [indices.as_ptr(); 2];
    unsafe {
        c!(gl, glVertexAttribPointer(0, 2, FLOAT, 0, 0, &QUAD));
        gl.enable_vertex_attrib_array(0);
        gl.enable(STENCIL_TEST);
        gl.stencil_op(KEEP, KEEP, INCR);
        c!(gl, glMultiDrawArraysANGLE(TRIANGLE_STRIP, &[0, 0], &[4, 4], 2));
        c!(gl, glMultiDrawArraysInstancedANGLE(TRIANGLE_STRIP, &[0, 0], &[4, 4], &[1, 3], 2));
        c!(gl, glMultiDrawElementsANGLE(TRIANGLE_STRIP, &[4, 0], UNSIGNED_SHORT, &pointers, 2));
        c!(gl, glMultiDrawElementsInstancedANGLE(TRIANGLE_STRIP, &[4, 4], UNSIGNED_SHORT, &pointers, &[8, 0], 2));
        gl.expect_error(NO_ERROR);
        c!(gl, glMultiDrawArraysANGLE(TRIANGLE_STRIP, &[0, 0], &[4, -4], 2));
        gl.expect_error(INVALID_VALUE);
        c!(gl, glMultiDrawArraysANGLE(TRIANGLE_STRIP, &[0, 0], NULL, 2));
        gl.expect_error(INVALID_VALUE);
    }
    assert_eq!(gl.stencil(2), [2 + 4 + 1 + 8; 4]);
}

#[test]
fn blending_and_masks_are_told_for_each_draw_buffer() {
    let gl = gles3();
    unsafe {
        c!(gl, glEnableiOES(BLEND, 1));
        c!(gl, glBlendFuncSeparateiEXT(1, SRC_ALPHA, DST_COLOR, ONE, ONE));
        c!(gl, glColorMaskiOES(1, 1, 0, 0, 1));
        assert_eq!([0, 1].map(|index: u32| c!(gl, glIsEnablediOES(BLEND, index) -> u8)), [0, 1]);
        assert_eq!([0, 1].map(|index| gl.get_parameter_indexed_i32(BLEND_DST_RGB, index) as u32), [ZERO, DST_COLOR]);
        let mut mask = [7; 4];
        c!(gl, glGetIntegeri_v(COLOR_WRITEMASK, 1, &mut mask));
        assert_eq!(mask, [1, 0, 0, 1]);
    }
    gl.expect_error(NO_ERROR);
}
