//! Client-side vertex and index arrays.

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, NULL, QUAD, RED, SIZE};

/// `array` must outlive the draws that read it.
unsafe fn point<T>(gl: &Driver, index: u32, size: i32, ty: u32, stride: i32, array: *const T) {
    unsafe {
        c!(gl, glVertexAttribPointer(index, size, ty, u8::from(index == 1), stride, array));
        gl.enable_vertex_attrib_array(index);
    }
}

fn painter() -> Driver {
    let gl = Driver::gles2();
    gl.paint_program();
    gl
}

#[track_caller]
fn assert_filled(gl: &Driver, color: [u8; 4]) {
    gl.expect_error(glow::NO_ERROR);
    assert_eq!(gl.colors(SIZE, SIZE), color.repeat((SIZE * SIZE) as usize));
    unsafe { gl.clear(glow::COLOR_BUFFER_BIT) };
}

#[test]
fn an_array_is_read_at_the_draw_and_not_before_or_after() {
    let gl = painter();
    let mut colors = [BLANK; 4];
    let colors = &raw mut colors;
    unsafe {
        point(&gl, 0, 2, glow::FLOAT, 0, &QUAD);
        point(&gl, 1, 4, glow::UNSIGNED_BYTE, 0, colors);
        colors.write([RED; 4]);
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        colors.write([GREEN; 4]);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        colors.write([BLANK; 4]);
    }
    assert_eq!([gl.pixel(0, 0), gl.pixel(7, 7)], [GREEN, RED]);
}

#[test]
fn interleaved_unaligned_arrays_are_read_from_the_first_vertex_drawn() {
    let gl = painter();
    let vertex = |corner: &[f32]| [&RED[..3], bytemuck::cast_slice(corner)].concat();
    let bytes: Box<[u8]> = [0xFF; 22].into_iter().chain(QUAD.chunks(2).flat_map(vertex)).collect();
    unsafe {
        point(&gl, 1, 3, glow::UNSIGNED_BYTE, 11, bytes.as_ptr());
        point(&gl, 0, 2, glow::FLOAT, 11, bytes[3..].as_ptr());
        gl.draw_arrays(glow::TRIANGLE_STRIP, 2, 4);
    }
    assert_filled(&gl, RED);
}

#[test]
fn fixed_point_and_integer_positions_are_converted() {
    let gl = painter();
    let (fixed, shorts, bytes) = (QUAD.map(|x| x as i32 * 0x1_0000), QUAD.map(|x| x as i16), QUAD.map(|x| x as i8));
    let arrays: [(u32, *const u8); 3] = [
        (glow::FIXED, fixed.as_ptr().cast()),
        (glow::SHORT, shorts.as_ptr().cast()),
        (glow::BYTE, bytes.as_ptr().cast()),
    ];
    for (ty, array) in arrays {
        unsafe {
            point(&gl, 0, 2, ty, 0, array);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
        assert_filled(&gl, GREEN);
    }
}

#[test]
fn vertices_and_indices_each_come_from_a_buffer_or_from_the_client() {
    let indices: [(u32, &[u8]); 3] = [
        (glow::UNSIGNED_BYTE, &[1, 3, 2, 0]),
        (glow::UNSIGNED_SHORT, bytemuck::cast_slice(&[1_u16, 3, 2, 0])),
        (glow::UNSIGNED_INT, bytemuck::cast_slice(&[1_u32, 3, 2, 0])),
    ];
    let gl = painter();
    unsafe {
        point(&gl, 1, 4, glow::UNSIGNED_BYTE, 0, &[RED; 4]);
        point(&gl, 0, 2, glow::FLOAT, 0, &QUAD);
        for _positions_from in ["the client", "a buffer"] {
            for (ty, indices) in indices {
                gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, None);
                c!(gl, glDrawElements(glow::TRIANGLE_FAN, 4, ty, indices.as_ptr()));
                assert_filled(&gl, RED);
                gl.buffer(glow::ELEMENT_ARRAY_BUFFER, indices);
                gl.draw_elements(glow::TRIANGLE_FAN, 4, ty, 0);
                assert_filled(&gl, RED);
            }
            gl.quad_buffer();
        }
    }
}

#[test]
fn an_instanced_array_may_be_the_clients() {
    let gl = Driver::ours(Profile::Gles2);
    gl.paint_program();
    let colors = Box::new([GREEN, RED]);
    unsafe {
        point(&gl, 0, 2, glow::FLOAT, 0, &QUAD);
        point(&gl, 1, 4, glow::UNSIGNED_BYTE, 0, &*colors);
        c!(gl, glVertexAttribDivisorEXT(1, 2));
        for (instances, last_color) in [(2, GREEN), (4, RED)] {
            c!(gl, glDrawArraysInstancedEXT(glow::TRIANGLE_STRIP, 0, 4, instances));
            assert_filled(&gl, last_color);
        }
    }
}

#[test]
fn the_address_of_an_array_can_be_read_back() {
    let gl = painter();
    let (array, mut address) = (QUAD, NULL);
    unsafe {
        point(&gl, 3, 2, glow::FLOAT, 0, &array);
        c!(gl, glGetVertexAttribPointerv(3, glow::VERTEX_ATTRIB_ARRAY_POINTER, &mut address));
    }
    assert_eq!(address, array.as_ptr().cast());
}

#[test]
fn an_offset_with_no_buffer_behind_it_is_refused_and_not_followed() {
    let gl = Driver::ours(Profile::Gles2);
    gl.paint_program();
    unsafe {
        for (offset, first) in [(0, 0), (12, 0), (0, 100_000), (12, 100_000)] {
            point(&gl, 0, 2, glow::FLOAT, 0, NULL.wrapping_byte_add(offset));
            gl.draw_arrays(glow::TRIANGLES, first, 3);
            gl.expect_error(glow::INVALID_OPERATION);
        }
        let buffer = gl.quad_buffer();
        gl.draw_elements(glow::TRIANGLES, 3, glow::UNSIGNED_SHORT, 0);
        gl.expect_error(glow::INVALID_OPERATION);

        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 1 << 20);
        gl.delete_buffer(buffer);
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
        gl.expect_error(glow::INVALID_OPERATION);
    }
    assert_filled(&gl, BLANK);
}

#[test]
fn the_safe_api_never_follows_a_client_address() {
    let gl = Driver::ours(Profile::Gles2);
    gl.paint_program();
    unsafe { point(&gl, 0, 2, glow::FLOAT, 0, &QUAD) };
    gl.current().with(|ctx| ctx.draw_arrays(glow::TRIANGLE_STRIP, 0, 4));
    gl.expect_error(glow::INVALID_OPERATION);
    assert_filled(&gl, BLANK);
}

#[test]
fn webgl_has_no_client_side_arrays() {
    let gl = Driver::ours(Profile::WebGl1);
    gl.paint_program();
    unsafe {
        point(&gl, 0, 2, glow::FLOAT, 0, &QUAD);
        gl.expect_error(glow::INVALID_OPERATION);
        gl.quad_buffer();
        c!(gl, glDrawElements(glow::TRIANGLES, 3, glow::UNSIGNED_BYTE, &[0_u8, 1, 2]));
        gl.expect_error(glow::INVALID_OPERATION);
    }
    assert_filled(&gl, BLANK);
}
