//! `ANGLE_framebuffer_multisample` and `EXT_multisampled_render_to_texture`. Mesa's GLES 2 on llvmpipe has neither,
//! so the values follow from the specifications.

use glow::*;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, NULL, RED};

const WHOLE: [i32; 4] = [0, 0, 8, 8];
const TEXTURE_SAMPLES: u32 = 0x8D6C;
const PAINT: [u8; 4] = [0, 200, 0, 200];
/// Half of a pixel's samples lie on either side of its centre.
const HALF_PAINTED: [u8; 4] = [0, 100, 0, 100];

fn driver() -> Driver {
    let gl = Driver::ours(Profile::Gles2);
    gl.paint_program();
    unsafe { gl.vertex_attrib_4_f32(1, 0.0, 200.0 / 255.0, 0.0, 200.0 / 255.0) };
    gl
}

/// Paints from one x to another, in pixels.
fn paint(gl: &Driver, left: f32, right: f32) {
    let [left, right] = [left, right].map(|x| x / 4.0 - 1.0);
    gl.quad_buffer();
    unsafe {
        let quad = [left, -1.0, right, -1.0, left, 1.0, right, 1.0];
        gl.buffer_sub_data_u8_slice(ARRAY_BUFFER, 0, bytemuck::cast_slice(&quad));
        gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
    }
}

/// Marks the samples left of the centre of column 2 with 0xA5, and then paints all that are marked.
fn paint_through_a_mask(gl: &Driver) {
    unsafe {
        gl.enable(STENCIL_TEST);
        gl.stencil_func(NEVER, 0xA5, 0xFF);
        gl.stencil_op(REPLACE, KEEP, KEEP);
        paint(gl, 0.0, 2.5);
        gl.stencil_func(EQUAL, 0xA5, 0xFF);
        gl.stencil_op(KEEP, KEEP, KEEP);
        paint(gl, 0.0, 8.0);
        gl.disable(STENCIL_TEST);
    }
}

fn attach_with_samples(gl: &Driver, attachment: u32, target: u32, level: i32, samples: i32) -> u32 {
    unsafe {
        c!(gl, glFramebufferTexture2DMultisampleEXT(FRAMEBUFFER, attachment, target, 1, level, samples));
        gl.get_error()
    }
}

/// Binds framebuffer 1, which draws to texture 1 with four samples.
fn multisampled_texture(gl: &Driver, contents: [u8; 4]) {
    gl.texture(1, [RGBA, RGBA, UNSIGNED_BYTE], [8, 8], &[contents; 64].concat());
    gl.bind_apart(1, 1);
    assert_eq!(attach_with_samples(gl, COLOR_ATTACHMENT0, TEXTURE_2D, 0, 4), NO_ERROR);
}

#[test]
fn each_sample_of_a_renderbuffer_has_its_own_stencil_value() {
    let gl = driver();
    for format in [DEPTH24_STENCIL8, STENCIL_INDEX8] {
        gl.bind_apart(1, 1);
        gl.attach_renderbuffer(&[COLOR_ATTACHMENT0], RGBA8, 4);
        gl.attach_renderbuffer(&[STENCIL_ATTACHMENT], format, 4);
        paint_through_a_mask(&gl);
        assert_eq!([gl.stencil(4)[1], gl.stencil(4)[3]], [0xA5, 0]);
        gl.bind_apart(1, 0);
        assert_eq!(gl.blit(WHOLE, WHOLE, COLOR_BUFFER_BIT, NEAREST), NO_ERROR);
        gl.bind_apart(0, 0);
        assert_eq!(gl.colors(4, 1), [PAINT, PAINT, HALF_PAINTED, BLANK].concat());
    }
}

#[test]
fn a_resolve_takes_depth_and_stencil_too_and_obeys_the_scissor() {
    let gl = driver();
    gl.offscreen(1, 4);
    gl.fill([1, 0, 7, 8], RED, 0.25, 0xA5);
    gl.bind_apart(1, 0);
    unsafe {
        gl.enable(SCISSOR_TEST);
        gl.scissor(0, 0, 3, 8);
        assert_eq!(gl.blit(WHOLE, WHOLE, COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT, NEAREST), NO_ERROR);
        gl.disable(SCISSOR_TEST);
        gl.enable(DEPTH_TEST);
    }
    gl.bind_apart(0, 0);
    assert_eq!(gl.stencil(4)[..4], [0, 0xA5, 0xA5, 0]);
    paint(&gl, 0.0, 8.0);
    assert_eq!(gl.colors(4, 1), [PAINT, RED, RED, PAINT].concat());
}

#[test]
fn every_renderable_format_but_floats_of_32_bits_resolves() {
    let gl = driver();
    for format in [RGBA4, RGB565, RGB8, R8, RG8, 0x93A1, SRGB8_ALPHA8, R16F, RG16F, RGB16F, RGBA16F] {
        for (name, samples) in [(2, 0), (1, 2)] {
            gl.bind_apart(name, name);
            gl.attach_renderbuffer(&[COLOR_ATTACHMENT0], format, samples);
        }
        gl.clear_to(RED);
        for (read, draw) in [(1, 2), (2, 0)] {
            gl.bind_apart(read, draw);
            assert_eq!(gl.blit(WHOLE, WHOLE, COLOR_BUFFER_BIT, NEAREST), NO_ERROR, "{format:#X}");
        }
        gl.bind_apart(0, 0);
        assert_eq!(gl.pixel(0, 0), RED, "{format:#X}");
        gl.clear_to(BLANK);
    }
    unsafe { gl.renderbuffer_storage_multisample(RENDERBUFFER, 4, RGBA32F, 8, 8) };
    gl.expect_error(INVALID_OPERATION);
}

#[test]
fn sample_counts_are_rounded_up_reported_and_must_agree() {
    let gl = driver();
    unsafe {
        let max = gl.get_parameter_i32(MAX_SAMPLES);
        for (asked, given) in [(0, 0), (1, max), (max, max)] {
            gl.offscreen(1, asked);
            assert_eq!(gl.get_renderbuffer_parameter_i32(RENDERBUFFER, RENDERBUFFER_SAMPLES), given);
            assert_eq!([SAMPLES, SAMPLE_BUFFERS].map(|name| gl.get_parameter_i32(name)), [given, given.min(1)]);
        }
        for samples in [-1, max + 1] {
            gl.renderbuffer_storage_multisample(RENDERBUFFER, samples, RGBA8, 8, 8);
            gl.expect_error(INVALID_VALUE);
        }
        gl.attach_renderbuffer(&[COLOR_ATTACHMENT0], RGBA8, 0);
        assert_eq!(gl.check_framebuffer_status(FRAMEBUFFER), FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    }
}

#[test]
fn only_a_blit_to_the_same_place_and_format_takes_a_multisampled_renderbuffer() {
    let gl = driver();
    gl.offscreen(2, 0);
    gl.attach_renderbuffer(&[COLOR_ATTACHMENT0], RGB8, 0);
    gl.offscreen(1, 4);
    gl.pixel(0, 0);
    gl.expect_error(INVALID_OPERATION);
    unsafe { gl.copy_tex_image_2d(TEXTURE_2D, 0, RGBA, 0, 0, 1, 1, 0) };
    gl.expect_error(INVALID_OPERATION);
    for (read, draw, to) in [(0, 1, WHOLE), (1, 2, WHOLE), (1, 0, [0, 0, 4, 4]), (1, 0, [0, 8, 8, 0])] {
        gl.bind_apart(read, draw);
        assert_eq!(gl.blit(WHOLE, to, COLOR_BUFFER_BIT, NEAREST), INVALID_OPERATION, "{read} {draw} {to:?}");
    }
}

#[test]
fn a_texture_gets_the_mean_of_samples_that_each_had_their_stencil_test() {
    let gl = driver();
    multisampled_texture(&gl, BLANK);
    unsafe {
        c!(gl, glBindRenderbuffer(RENDERBUFFER, 1));
        c!(gl, glRenderbufferStorageMultisampleEXT(RENDERBUFFER, 4, DEPTH24_STENCIL8, 8, 8));
        c!(gl, glFramebufferRenderbuffer(FRAMEBUFFER, STENCIL_ATTACHMENT, RENDERBUFFER, 1));
        assert_eq!(gl.get_framebuffer_attachment_parameter_i32(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_SAMPLES), 4);
        assert_eq!(gl.get_parameter_i32(SAMPLES), 4);
    }
    paint_through_a_mask(&gl);
    let expected = [PAINT, PAINT, HALF_PAINTED, BLANK].concat();
    assert_eq!(gl.colors(4, 1), expected);
    gl.paint_lookup("texture2D(image, gl_FragCoord.xy / 8.0)");
    assert_eq!(gl.colors(4, 1), expected);
}

#[test]
fn the_samples_start_from_whatever_was_last_written_to_the_texture() {
    let gl = driver();
    multisampled_texture(&gl, RED);
    paint(&gl, 0.0, 1.0);
    unsafe { c!(gl, glTexSubImage2D(TEXTURE_2D, 0, 1, 0, 1, 1, RGBA, UNSIGNED_BYTE, &GREEN)) };
    paint(&gl, 2.0, 3.0);
    assert_eq!(gl.colors(4, 1), [PAINT, GREEN, PAINT, RED].concat());
    gl.bind_apart(2, 2);
    unsafe { c!(gl, glFramebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, 1, 0)) };
    gl.clear_to(GREEN);
    gl.bind_apart(1, 1);
    paint(&gl, 1.0, 2.0);
    assert_eq!(gl.colors(3, 1), [GREEN, PAINT, GREEN].concat());
}

#[test]
fn two_shapes_that_share_an_edge_leave_no_seam_whatever_other_textures_do() {
    let gl = driver();
    multisampled_texture(&gl, BLANK);
    paint(&gl, 0.0, 2.5);
    gl.texture(2, [RGBA, RGBA, UNSIGNED_BYTE], [1, 1], &RED);
    paint(&gl, 2.5, 8.0);
    assert_eq!(gl.pixel(2, 0), PAINT);
}

#[test]
fn a_level_of_a_cube_face_is_drawn_to_with_samples() {
    let gl = driver();
    gl.nearest_texture(TEXTURE_CUBE_MAP, 1);
    unsafe { c!(gl, glTexStorage2DEXT(TEXTURE_CUBE_MAP, 5, RGBA8, 16, 16)) };
    gl.bind_apart(1, 1);
    assert_eq!(attach_with_samples(&gl, COLOR_ATTACHMENT0, TEXTURE_CUBE_MAP_NEGATIVE_Y, 1, 4), NO_ERROR);
    paint(&gl, 0.0, 2.5);
    for (face, level, color) in [(3, 1, HALF_PAINTED), (3, 0, BLANK), (0, 1, BLANK), (0, 0, BLANK)] {
        assert_eq!(attach_with_samples(&gl, COLOR_ATTACHMENT0, TEXTURE_CUBE_MAP_POSITIVE_X + face, level, 0), NO_ERROR);
        assert_eq!(gl.pixel(2, 0), color, "face {face}, level {level}");
    }
}

#[test]
fn a_renderbuffer_of_the_implicit_kind_is_read_without_a_blit() {
    let gl = driver();
    gl.offscreen(1, 4);
    gl.attach_renderbuffer(&[COLOR_ATTACHMENT0], RGBA8, 0);
    unsafe { c!(gl, glRenderbufferStorageMultisampleEXT(RENDERBUFFER, 4, RGBA8, 8, 8)) };
    paint(&gl, 0.0, 2.5);
    assert_eq!(gl.pixel(2, 0), HALF_PAINTED);
    gl.expect_error(NO_ERROR);
}

#[test]
fn attaching_with_samples_refuses_what_its_specification_names() {
    let gl = driver();
    multisampled_texture(&gl, BLANK);
    assert_eq!(attach_with_samples(&gl, DEPTH_ATTACHMENT, TEXTURE_2D, 0, 4), INVALID_ENUM);
    assert_eq!(attach_with_samples(&gl, COLOR_ATTACHMENT0, TEXTURE_CUBE_MAP, 0, 4), INVALID_ENUM);
    assert_eq!(attach_with_samples(&gl, COLOR_ATTACHMENT0, TEXTURE_2D, 0, 5), INVALID_VALUE);
    unsafe {
        gl.attach_renderbuffer(&[DEPTH_ATTACHMENT], DEPTH_COMPONENT16, 0);
        assert_eq!(gl.check_framebuffer_status(FRAMEBUFFER), FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA32F, 8, 8, 0, RGBA, FLOAT, NULL));
        assert_eq!(gl.check_framebuffer_status(FRAMEBUFFER), FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    }
    assert_eq!(attach_with_samples(&gl, COLOR_ATTACHMENT0, TEXTURE_2D, 0, 4), INVALID_OPERATION);
}
