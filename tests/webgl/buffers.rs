//! Buffer objects: storage, updates between draws, deletion, and the checks on indices.

use stencil_gl::{Value, gl};

use crate::fixture::*;

#[test]
fn a_buffer_reports_its_size_and_usage() {
    let mut ctx = Gl::new();
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.buffer_data_size(gl::ARRAY_BUFFER, 4, gl::STATIC_DRAW));
    ctx.buffer(gl::ARRAY_BUFFER, &[0u8; 3]);
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 7, gl::STREAM_DRAW);
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.buffer_data_size(gl::ARRAY_BUFFER, -1, gl::STATIC_DRAW));
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.buffer_data_size(gl::ARRAY_BUFFER, 1, gl::FLOAT));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.buffer_sub_data(gl::ARRAY_BUFFER, 5, &[0; 3]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.buffer_sub_data(gl::ARRAY_BUFFER, i64::MAX, &[0]));
    assert_eq!(ctx.get_buffer_parameter(gl::ARRAY_BUFFER, gl::BUFFER_SIZE), Value::Int(7));
    assert_eq!(ctx.get_buffer_parameter(gl::ARRAY_BUFFER, gl::BUFFER_USAGE), Value::UInt(gl::STREAM_DRAW));
}

#[test]
fn only_webgl_ties_a_buffer_to_its_first_target() {
    for (profile, error) in PROFILES.into_iter().zip([gl::INVALID_OPERATION, gl::NO_ERROR]) {
        let mut ctx = Gl::in_profile(profile);
        let buffer = ctx.buffer(gl::ARRAY_BUFFER, &[0u8; 4]);
        ctx.refuses(error, |ctx| ctx.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(buffer)));
    }
}

#[test]
fn each_draw_sees_the_data_as_it_was_then() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.attribute(0, &[centre(0, 0)]);
    for at in 1..4 {
        ctx.buffer_sub_data(gl::ARRAY_BUFFER, 0, bytemuck::cast_slice(&centre(at, at)));
        ctx.draw_arrays(gl::POINTS, 0, 1);
    }
    assert_eq!(ctx.covered(), [(1, 1), (2, 2), (3, 3)]);
}

#[test]
fn new_storage_is_zero() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    assert_eq!(ctx.drawn(), WHITE);
    ctx.fill(CLEAR);
    ctx.buffer_data_size(gl::ARRAY_BUFFER, 48, gl::STATIC_DRAW);
    ctx.draw_quad();
    assert_eq!(ctx.covered(), []);
}

#[test]
fn deleting_a_buffer_unbinds_it_but_keeps_what_it_drew() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    let buffer = ctx.quad_at(0.0);
    ctx.draw_quad();
    ctx.delete_buffer(buffer);
    assert!(!ctx.is_buffer(buffer));
    assert!(ctx.get_parameter(gl::ARRAY_BUFFER_BINDING).is_null());
    assert!(ctx.get_vertex_attrib(0, gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING).is_null());
    assert_eq!(ctx.corners(), [WHITE; 4]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_buffer(gl::ARRAY_BUFFER, Some(buffer)));
    ctx.refuses(gl::NO_ERROR, |ctx| ctx.delete_buffer(buffer));
}

#[test]
fn indices_are_checked_as_they_are_now_and_only_where_used() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[0u16, 1, 2, 3, 4]);
    let draw = |count, offset| move |ctx: &mut Gl| ctx.draw_elements(gl::POINTS, count, gl::UNSIGNED_SHORT, offset);
    ctx.refuses(gl::NO_ERROR, draw(4, 0));
    ctx.refuses(gl::INVALID_OPERATION, draw(4, 2));
    ctx.refuses(gl::INVALID_OPERATION, draw(6, 0));
    ctx.refuses(gl::INVALID_OPERATION, draw(1, 1));
    ctx.refuses(gl::INVALID_VALUE, draw(1, -2));
    ctx.buffer_sub_data(gl::ELEMENT_ARRAY_BUFFER, 0, &9u16.to_ne_bytes());
    ctx.refuses(gl::INVALID_OPERATION, draw(4, 0));
}

#[test]
fn wide_indices_need_their_extension() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    let mut positions = vec![centre(0, 0); 70_000];
    positions[69_999] = centre(2, 5);
    ctx.attribute(0, &positions);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[69_999u32]);
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.draw_elements(gl::POINTS, 1, gl::UNSIGNED_INT, 0));
    ctx.extend("OES_element_index_uint");
    ctx.draw_elements(gl::POINTS, 1, gl::UNSIGNED_INT, 0);
    assert_eq!(ctx.covered(), [(2, 5)]);
}

#[test]
fn updates_of_buffers_and_textures_between_draws_share_one_pass() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.solid_texture(2, RED);
    ctx.draw_quad();
    ctx.finish();
    let before = ctx.stats().render_passes;
    for (x, color) in (0..).zip([GREEN, BLUE, WHITE]) {
        ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(&[centre(x, 0), [0.0; 2]]), gl::STREAM_DRAW);
        ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&color));
        ctx.draw_arrays(gl::POINTS, 0, 1);
    }
    assert_eq!([0, 1, 2, 3].map(|x| ctx.pixel(x, 0)), [GREEN, BLUE, WHITE, RED]);
    assert_eq!(ctx.stats().render_passes, before + 1);
}
