//! Draws that read past the end of an array's buffer. OpenGL ES 2.0 has no error for them, and ANGLE and Mesa draw.

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, QUAD, RED, SIZE};

fn color_buffer(gl: &Driver, bytes: &[u8], stride: i32, offset: i32) -> glow::Buffer {
    let buffer = gl.buffer(glow::ARRAY_BUFFER, bytes);
    unsafe {
        gl.vertex_attrib_pointer_f32(1, 4, glow::UNSIGNED_BYTE, true, stride, offset);
        gl.enable_vertex_attrib_array(1);
    }
    buffer
}

#[test]
fn an_attribute_that_is_left_on_a_smaller_buffer_does_not_stop_the_draw() {
    let gl = Driver::gles2();
    gl.program(
        "attribute vec4 position, color; varying vec4 paint; void main() { gl_Position = position; paint = color; }",
        "uniform float share; varying vec4 paint; void main() { gl_FragColor = vec4(0, 1, 0, 1) + paint * share; }",
    );
    gl.quad_buffer();
    color_buffer(&gl, [RED; 2].as_flattened(), 0, 0);
    unsafe { gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4) };
    gl.expect_error(glow::NO_ERROR);
    assert_eq!(gl.colors(SIZE, SIZE), GREEN.repeat((SIZE * SIZE) as usize));
}

#[test]
fn a_count_or_an_index_that_overshoots_draws_the_vertices_that_exist() {
    let gl = Driver::gles2();
    gl.paint_program();
    gl.buffer(glow::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&[0_u16, 1, 2, 60_000, 60_000, 60_000]));
    gl.buffer(glow::ARRAY_BUFFER, bytemuck::cast_slice(&QUAD[..6]));
    unsafe {
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
        for indexed in [false, true] {
            gl.clear(glow::COLOR_BUFFER_BIT);
            match indexed {
                true => gl.draw_elements(glow::TRIANGLES, 6, glow::UNSIGNED_SHORT, 0),
                false => gl.draw_arrays(glow::TRIANGLES, 0, 3000),
            }
            gl.expect_error(glow::NO_ERROR);
            assert_eq!([gl.pixel(0, 0), gl.pixel(7, 7)], [GREEN, BLANK]);
        }
    }
}

/// Sets up four points, on the first four pixels, that add their colours to the buffer's.
fn four_points() -> Driver {
    let gl = Driver::ours(Profile::Gles2);
    gl.program(
        "attribute vec4 position, color; varying vec4 paint;
         void main() { gl_Position = position; gl_PointSize = 1.0; paint = color + 1.0 / 255.0; }",
        "varying vec4 paint; void main() { gl_FragColor = paint; }",
    );
    let centres = [-0.875_f32, -0.625, -0.375, -0.125].map(|x| [x, -0.875]);
    gl.buffer(glow::ARRAY_BUFFER, bytemuck::cast_slice(&centres));
    unsafe {
        gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
        gl.enable_vertex_attrib_array(0);
        gl.enable(glow::BLEND);
        gl.blend_func(glow::ONE, glow::ONE);
    }
    gl
}

/// The reds of the points, each 1 more than its attribute for each time that it was drawn. Clears them.
fn take_reds(gl: &Driver) -> [u8; 4] {
    gl.expect_error(glow::NO_ERROR);
    let reds = [0, 1, 2, 3].map(|x| gl.pixel(x, 0)[0]);
    unsafe { gl.clear(glow::COLOR_BUFFER_BIT) };
    reds
}

#[test]
fn an_element_that_is_not_wholly_in_its_buffer_is_zeros() {
    let gl = four_points();
    gl.buffer(glow::ELEMENT_ARRAY_BUFFER, &[3, 2, 1]);
    let bytes: Vec<u8> = (10..25).collect();
    for (stride, offset, reds) in
        [(0, 0, [0, 15, 19, 1]), (5, 1, [0, 17, 22, 1]), (8, 0, [0, 19, 1, 1]), (0, 1 << 30, [0, 1, 1, 1])]
    {
        color_buffer(&gl, &bytes, stride, offset);
        unsafe { gl.draw_arrays(glow::POINTS, 1, 3) };
        assert_eq!(take_reds(&gl), reds, "stride {stride}, offset {offset}");
        unsafe { gl.draw_elements(glow::POINTS, 3, glow::UNSIGNED_BYTE, 0) };
        assert_eq!(take_reds(&gl), reds, "indexed, stride {stride}, offset {offset}");
    }
}

#[test]
fn a_buffer_that_shrinks_and_grows_is_read_as_it_is_at_each_draw() {
    let gl = four_points();
    color_buffer(&gl, &[], 0, 0);
    for (elements, reds) in [(0, [1; 4]), (4, [51; 4]), (1, [51, 1, 1, 1]), (4, [51; 4])] {
        unsafe {
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &vec![50; 4 * elements], glow::STREAM_DRAW);
            gl.draw_arrays(glow::POINTS, 0, 4);
        }
        assert_eq!(take_reds(&gl), reds);
    }
}

#[test]
fn instances_past_the_end_of_their_array_read_zeros() {
    let gl = four_points();
    color_buffer(&gl, [[10; 4], [20; 4]].as_flattened(), 0, 0);
    for (divisor, sum) in [(1, 30 + 5), (2, 60 + 5)] {
        unsafe {
            gl.vertex_attrib_divisor(1, divisor);
            gl.draw_arrays_instanced(glow::POINTS, 0, 4, 5);
        }
        assert_eq!(take_reds(&gl), [sum; 4]);
    }
}

#[test]
fn lines_of_every_mode_are_drawn_from_an_empty_array() {
    let gl = four_points();
    color_buffer(&gl, &[], 0, 0);
    // A segment leaves out the pixel at its end.
    for (mode, reds) in [(glow::LINES, [1, 0, 1, 0]), (glow::LINE_STRIP, [1, 1, 1, 0]), (glow::LINE_LOOP, [1, 2, 2, 1])]
    {
        for instances in [1, 2] {
            unsafe { gl.draw_arrays_instanced(mode, 0, 4, instances.into()) };
            assert_eq!(take_reds(&gl), reds.map(|red| red * instances));
        }
    }
}
