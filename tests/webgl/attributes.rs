//! Vertex attributes: types, layouts, constants, range checks, vertex array objects and instancing.

use stencil_gl::{Object, Profile, Value, gl};

use crate::fixture::*;

/// A quad whose colour is attribute 1.
fn colored(ctx: &mut Gl) {
    let vertex = "attribute vec4 position, tint; varying vec4 color;
        void main() { color = tint; gl_Position = position; gl_PointSize = 1.0; }";
    let program = ctx.unlinked(vertex, "varying vec4 color; void main() { gl_FragColor = color; }");
    ctx.bind_attrib_location(program, 1, "tint");
    assert!(ctx.links(program));
    ctx.use_program(Some(program));
    ctx.quad_at(0.0);
}

#[test]
fn every_type_size_and_alignment_is_fetched() {
    // The bytes of one component that stands for 1.0.
    let ones: [(u32, bool, &[u8]); 9] = [
        (gl::BYTE, true, &[127]),
        (gl::BYTE, false, &[1]),
        (gl::UNSIGNED_BYTE, true, &[255]),
        (gl::UNSIGNED_BYTE, false, &[1]),
        (gl::SHORT, true, &i16::MAX.to_ne_bytes()),
        (gl::SHORT, false, &1i16.to_ne_bytes()),
        (gl::UNSIGNED_SHORT, true, &[255, 255]),
        (gl::UNSIGNED_SHORT, false, &1u16.to_ne_bytes()),
        (gl::FLOAT, false, &1f32.to_ne_bytes()),
    ];
    let mut ctx = Gl::new();
    colored(&mut ctx);
    ctx.enable_vertex_attrib_array(1);
    for (ty, normalized, one) in ones {
        for (size, expected) in [(1, RED), (2, [255, 255, 0, 255]), (3, WHITE), (4, WHITE)] {
            for padding in 0..3 {
                let gap = vec![0; padding * one.len()];
                let vertex = [gap.clone(), one.repeat(size)].concat();
                ctx.buffer(gl::ARRAY_BUFFER, &vertex.repeat(4));
                ctx.vertex_attrib_pointer(1, size as i32, ty, normalized, vertex.len() as i32, gap.len() as i64);
                ctx.fill(CLEAR);
                assert_eq!(ctx.drawn_corners(), [expected; 4], "type {ty:#x}, size {size}, padding {padding}");
            }
        }
    }
}

#[test]
fn a_disabled_array_gives_the_constant_as_of_each_draw() {
    let mut ctx = Gl::new();
    colored(&mut ctx);
    assert_eq!(ctx.drawn(), BLACK);
    ctx.vertex_attrib1f(1, 1.0);
    ctx.draw_quad();
    ctx.vertex_attrib3fv(1, &[0.0, 0.0, 1.0]);
    ctx.viewport(0, 0, 1, 1);
    assert_eq!(ctx.drawn_corners(), [BLUE, RED, RED, RED]);
    assert_eq!(ctx.get_vertex_attrib(1, gl::CURRENT_VERTEX_ATTRIB), Value::Floats(vec![0.0, 0.0, 1.0, 1.0]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.vertex_attrib4fv(1, &[1.0; 3]));
}

#[test]
fn pointers_obey_webgl_layout_rules() {
    let mut ctx = Gl::new();
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, 0, 4));
    ctx.quad_at(0.0);
    for (size, ty, stride, offset, error) in [
        (0, gl::FLOAT, 0, 0, gl::INVALID_VALUE),
        (5, gl::FLOAT, 0, 0, gl::INVALID_VALUE),
        (1, gl::INT, 0, 0, gl::INVALID_ENUM),
        (1, gl::FLOAT, 256, 0, gl::INVALID_VALUE),
        (1, gl::FLOAT, 0, -4, gl::INVALID_VALUE),
        (1, gl::FLOAT, 6, 0, gl::INVALID_OPERATION),
        (1, gl::SHORT, 0, 1, gl::INVALID_OPERATION),
    ] {
        ctx.refuses(error, |ctx| ctx.vertex_attrib_pointer(0, size, ty, false, stride, offset));
    }
    assert_eq!(ctx.get_vertex_attrib(0, gl::VERTEX_ATTRIB_ARRAY_SIZE).as_i32(), Some(3));
    let count = ctx.int(gl::MAX_VERTEX_ATTRIBS) as u32;
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.enable_vertex_attrib_array(count));
}

#[test]
fn only_the_attributes_that_the_program_reads_are_range_checked() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.attribute(3, &[[0.0]]);
    assert_eq!(ctx.drawn(), WHITE);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::TRIANGLE_STRIP, 1, 4));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays(gl::POINTS, i32::MAX, i32::MAX));
    ctx.enable_vertex_attrib_array(4);
    ctx.refuses(gl::INVALID_OPERATION, Gl::draw_quad);
}

#[test]
fn a_matrix_attribute_takes_a_location_for_each_column() {
    let mut ctx = Gl::new();
    let vertex = "attribute vec4 position; attribute mat2 parts; varying vec4 color;
        void main() { color = vec4(parts[0], parts[1]); gl_Position = position; }";
    let program = ctx.program(vertex, "varying vec4 color; void main() { gl_FragColor = color; }");
    let first = ctx.get_attrib_location(program, "parts") as u32;
    ctx.quad_at(0.0);
    ctx.vertex_attrib2f(first, 0.0, 1.0);
    ctx.attribute(first + 1, &[[0.0, 1.0]; 4]);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn a_vertex_array_object_holds_arrays_and_indices_but_not_constants() {
    let mut ctx = Gl::with(&["OES_vertex_array_object"]);
    let array = ctx.create_vertex_array();
    assert!(!ctx.is_vertex_array(array));
    ctx.bind_vertex_array(Some(array));
    assert!(ctx.is_vertex_array(array));
    colored(&mut ctx);
    let indices = ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[0u8, 1, 2, 3]);

    ctx.bind_vertex_array(None);
    assert!(ctx.get_parameter(gl::ELEMENT_ARRAY_BUFFER_BINDING).is_null());
    assert_eq!(ctx.get_vertex_attrib(0, gl::VERTEX_ATTRIB_ARRAY_ENABLED), Value::Bool(false));
    ctx.vertex_attrib3f(1, 0.0, 1.0, 0.0);
    // The object that is not bound keeps the buffer alive.
    ctx.delete_buffer(indices);

    ctx.bind_vertex_array(Some(array));
    assert_eq!(ctx.get_parameter(gl::VERTEX_ARRAY_BINDING_OES), Value::Object(Object::from(array)));
    ctx.draw_elements(gl::TRIANGLE_STRIP, 4, gl::UNSIGNED_BYTE, 0);
    assert_eq!(ctx.corners(), [GREEN; 4]);
    ctx.delete_vertex_array(array);
    assert!(ctx.get_parameter(gl::VERTEX_ARRAY_BINDING_OES).is_null());
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_vertex_array(Some(array)));
}

#[test]
fn a_divisor_advances_an_attribute_every_so_many_instances() {
    let mut ctx = Gl::with(&["ANGLE_instanced_arrays"]);
    colored(&mut ctx);
    ctx.attribute(1, &[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[0u16, 1, 2, 3]);
    // The last instance is the one that stays.
    for (divisor, instances, expected) in [(1, 2, GREEN), (1, 3, BLUE), (2, 2, RED), (2, 3, GREEN), (3, 7, BLUE)] {
        ctx.vertex_attrib_divisor(1, divisor);
        ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, instances);
        assert_eq!(ctx.corners(), [expected; 4]);
        ctx.fill(CLEAR);
        ctx.draw_elements_instanced(gl::TRIANGLE_STRIP, 4, gl::UNSIGNED_SHORT, 0, instances);
        assert_eq!(ctx.corners(), [expected; 4]);
    }
    assert_eq!(ctx.get_vertex_attrib(1, gl::VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE).as_i32(), Some(3));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, 10));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, -1));
    assert_eq!(ctx.drawn(), RED, "a plain draw is instance 0");
}

#[test]
fn points_can_be_instanced() {
    let mut ctx = Gl::with(&["ANGLE_instanced_arrays"]);
    colored(&mut ctx);
    ctx.attribute(0, &[centre(0, 0), centre(SIZE - 1, 0)]);
    ctx.attribute(1, &[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]);
    ctx.vertex_attrib_divisor(1, 1);
    ctx.draw_arrays_instanced(gl::POINTS, 0, 2, 2);
    assert_eq!(ctx.corners(), [GREEN, GREEN, CLEAR, CLEAR]);
}

/// Two vertices on the first two pixels, whose colours and positions share a buffer.
#[test]
fn arrays_are_fetched_at_any_stride_and_in_any_order() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    colored(&mut ctx);
    ctx.enable_vertex_attrib_array(1);
    for (stride, [color_at, position_at]) in [(12, [8, 0]), (12, [0, 4]), (12, [0, 24]), (2000, [0, 4]), (5000, [8, 0])]
    {
        let mut bytes = vec![0; 2 * stride + 24];
        for (x, color) in [RED, GREEN].into_iter().enumerate() {
            bytes[x * stride + color_at..][..4].copy_from_slice(&color);
            bytes[x * stride + position_at..][..8].copy_from_slice(bytemuck::cast_slice(&centre(x as i32, 0)));
        }
        ctx.buffer(gl::ARRAY_BUFFER, &bytes);
        ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, stride as i32, position_at as i64);
        ctx.vertex_attrib_pointer(1, 4, gl::UNSIGNED_BYTE, true, stride as i32, color_at as i64);
        for (mode, second) in [(gl::POINTS, GREEN), (gl::LINES, CLEAR)] {
            ctx.fill(CLEAR);
            ctx.draw_arrays(mode, 0, 2);
            assert_near(ctx.pixel(0, 0), RED, 1);
            assert_eq!(ctx.pixel(1, 0), second, "stride {stride}");
        }
    }
}

#[test]
fn elements_may_overlap() {
    let mut ctx = Gl::new();
    colored(&mut ctx);
    ctx.attribute(0, &[centre(0, 0), centre(1, 0)]);
    ctx.attribute(1, &[[1.0], [0.0], [0.0], [1.0], [1.0]]);
    ctx.vertex_attrib_pointer(1, 4, gl::FLOAT, false, 4, 0);
    ctx.draw_arrays(gl::POINTS, 0, 2);
    assert_eq!([ctx.pixel(0, 0), ctx.pixel(1, 0)], [RED, BLUE]);
}

#[test]
fn a_draw_without_instances_reads_the_first_element_of_an_instanced_array() {
    let mut ctx = Gl::with(&["ANGLE_instanced_arrays"]);
    colored(&mut ctx);
    ctx.attribute(0, &[centre(0, 0), centre(1, 0)]);
    ctx.attribute(1, &[[0.0, 1.0], [1.0, 0.0]]);
    ctx.vertex_attrib_divisor(1, 1);
    ctx.draw_arrays(gl::POINTS, 0, 2);
    assert_eq!([ctx.pixel(0, 0), ctx.pixel(1, 0)], [GREEN; 2]);
    ctx.vertex_attrib_divisor(0, 1);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_arrays_instanced(gl::POINTS, 0, 1, 1));
}
