//! `ANGLE_framebuffer_blit` with the rules of OpenGL ES 3.0, section 4.3.3, and `EXT_discard_framebuffer`.

use glow::*;
use stencil_gl::Profile;

use crate::driver::{BLANK, Driver, GREEN, RED};

const WHOLE: [i32; 4] = [0, 0, 8, 8];
const ALL: u32 = COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT;

/// Gives each pixel of the bound framebuffer its own number, from 1 to 64, in every buffer.
fn number_pixels(gl: &Driver) {
    for number in 1..=64 {
        gl.fill([(number - 1) % 8, (number - 1) / 8, 1, 1], [number as u8; 4], number as f32 / 128.0, 3 * number);
    }
}

/// Those numbers as the colours, the depths and the stencil values have them; 0 for a cleared pixel. It finds the
/// last two as a program would, by their tests, and so spoils the colours. `paint_program` must be in use.
fn numbers(gl: &Driver) -> [Vec<u8>; 3] {
    let reds = || gl.colors(8, 8).into_iter().step_by(4).collect::<Vec<_>>();
    let colors = reds();
    let found_by = |test: u32, prepare: &dyn Fn(u8)| unsafe {
        gl.clear_to(BLANK);
        gl.enable(test);
        for number in (0..=65).rev() {
            prepare(number);
            gl.vertex_attrib_4_f32(1, f32::from(number % 65) / 255.0, 0.0, 0.0, 1.0);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
        }
        gl.disable(test);
        reds()
    };
    let depths = found_by(DEPTH_TEST, &|number| unsafe {
        let depth = (f32::from(number) + 0.5) / 128.0;
        gl.depth_range_f32(depth, depth);
        gl.depth_func(GREATER);
        gl.depth_mask(false);
    });
    unsafe { gl.depth_mask(true) };
    let stencils = found_by(STENCIL_TEST, &|number| unsafe { gl.stencil_func(EQUAL, 3 * i32::from(number), 0xFF) });
    [colors, depths, stencils]
}

fn numbered_source(gl: Driver) -> Driver {
    gl.paint_program();
    gl.quad_buffer();
    gl.offscreen(1, 0);
    number_pixels(&gl);
    gl
}

/// The number that each pixel gets by the specification, if it gets one.
fn expected(from: [i32; 4], to: [i32; 4], scissor: [i32; 4]) -> impl Iterator<Item = Option<u8>> {
    let source = move |axis: usize, at: i32| {
        let along = (f64::from(at) + 0.5 - f64::from(to[axis])) / (f64::from(to[axis + 2]) - f64::from(to[axis]));
        let source = f64::from(from[axis]) + along * (f64::from(from[axis + 2]) - f64::from(from[axis]));
        let open = (scissor[axis]..scissor[axis] + scissor[axis + 2]).contains(&at);
        let open = open && from[axis] != from[axis + 2];
        (open && (0.0..1.0).contains(&along) && (0.0..8.0).contains(&source)).then_some(source as u8)
    };
    (0..64).map(move |at| Some(1 + source(0, at % 8)? + 8 * source(1, at / 8)?))
}

#[test]
fn every_buffer_is_moved_flipped_scaled_and_clipped_alike() {
    let gl = numbered_source(Driver::promoted());
    // No pixel's centre maps to the border of two texels.
    for (from, to, scissor) in [
        (WHOLE, WHOLE, WHOLE),
        ([1, 2, 5, 5], [3, 1, 7, 4], WHOLE),
        (WHOLE, [8, 0, 0, 8], WHOLE),
        ([0, 8, 8, 0], WHOLE, [1, 2, 5, 3]),
        ([8, 8, 0, 0], [8, 8, 0, 0], WHOLE),
        ([2, 2, 6, 4], [0, 8, 8, 0], WHOLE),
        ([0, 1, 6, 7], [5, 5, 7, 7], WHOLE),
        ([-2, 5, 6, 13], WHOLE, WHOLE),
        (WHOLE, [-4, -2, 12, 14], [0, 0, 7, 6]),
        ([3, 3, 3, 5], WHOLE, WHOLE),
    ] {
        gl.offscreen(2, 0);
        gl.bind_apart(1, 2);
        unsafe {
            gl.enable(SCISSOR_TEST);
            gl.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
            assert_eq!(gl.blit(from, to, ALL, NEAREST), NO_ERROR);
            gl.disable(SCISSOR_TEST);
        }
        gl.bind_apart(2, 2);
        let expected: Vec<u8> = expected(from, to, scissor).map(Option::unwrap_or_default).collect();
        assert_eq!(numbers(&gl), [(); 3].map(|()| expected.clone()), "{from:?} to {to:?}");
    }
}

#[test]
fn a_blit_writes_the_buffers_of_its_mask_whatever_the_write_masks_are() {
    let gl = numbered_source(Driver::promoted());
    for (index, bit) in [COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT].into_iter().enumerate() {
        gl.offscreen(2, 0);
        gl.bind_apart(1, 2);
        let set_masks = |on: bool| unsafe {
            gl.color_mask(on, on, on, on);
            gl.depth_mask(on);
            gl.stencil_mask(if on { 0xFF } else { 0 });
        };
        set_masks(false);
        gl.blit(WHOLE, WHOLE, bit, NEAREST);
        set_masks(true);
        gl.bind_apart(2, 2);
        let mut expected = [(); 3].map(|()| vec![0; 64]);
        expected[index] = (1..=64).collect();
        assert_eq!(numbers(&gl), expected);
    }
}

/// OpenGL ES 3.0 refuses this; the extension leaves only an overlap undefined.
#[test]
fn a_blit_can_stay_within_one_framebuffer() {
    let gl = numbered_source(Driver::ours(Profile::Gles2));
    let from = [0, 0, 4, 2];
    let to = [0, 8, 8, 4];
    assert_eq!(gl.blit(from, to, ALL, NEAREST), NO_ERROR);
    let expected: Vec<u8> = expected(from, to, WHOLE).zip(1..).map(|(new, old)| new.unwrap_or(old)).collect();
    assert_eq!(numbers(&gl), [(); 3].map(|()| expected.clone()));
}

#[test]
fn linear_interpolates_and_clamps_to_the_edge() {
    let gl = Driver::promoted();
    gl.texture(1, [RGBA, RGBA, UNSIGNED_BYTE], [2, 1], &[[0; 4], [200; 4]].concat());
    gl.texture_framebuffer(1);
    gl.bind_apart(1, 0);
    assert_eq!(gl.blit([0, 0, 2, 1], [0, 0, 4, 1], ALL, LINEAR), INVALID_OPERATION);
    assert_eq!(gl.blit([0, 0, 2, 1], [0, 0, 4, 1], COLOR_BUFFER_BIT, LINEAR), NO_ERROR);
    gl.bind_apart(0, 0);
    assert_eq!(gl.colors(4, 1), [0, 50, 150, 200].map(|grey| [grey; 4]).concat());
}

#[test]
fn colours_are_converted_for_each_draw_buffer_and_a_missing_buffer_is_passed_over() {
    let gl = Driver::promoted();
    gl.clear_to([51, 102, 153, 204]);
    gl.texture(1, [RGB, RGB, UNSIGNED_BYTE], [8, 8], &[]);
    gl.texture(2, [BGRA, BGRA, UNSIGNED_BYTE], [8, 8], &[]);
    gl.texture_framebuffer(1);
    unsafe {
        c!(gl, glFramebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT1, TEXTURE_2D, 2, 0));
        gl.draw_buffers(&[COLOR_ATTACHMENT0, COLOR_ATTACHMENT1]);
    }
    gl.bind_apart(0, 1);
    assert_eq!(gl.blit(WHOLE, WHOLE, ALL, NEAREST), NO_ERROR);
    for (name, color) in [(1, [51, 102, 153, 255]), (2, [51, 102, 153, 204])] {
        gl.nearest_texture(TEXTURE_2D, name);
        assert_eq!(gl.sample(), color);
    }
}

#[test]
fn stencil_goes_between_a_framebuffer_and_the_drawing_buffer_and_between_stencil_only_ones() {
    let gl = Driver::ours(Profile::Gles2);
    gl.offscreen(1, 0);
    number_pixels(&gl);
    let upside_down: Vec<u8> = (0..64).map(|at| 3 * (1 + at % 8 + 8 * (7 - at / 8))).collect();
    let flip = |read, draw| {
        gl.bind_apart(read, draw);
        assert_eq!(gl.blit(WHOLE, [0, 8, 8, 0], STENCIL_BUFFER_BIT, NEAREST), NO_ERROR);
        gl.bind_apart(draw, read);
        assert_eq!(gl.stencil(8), upside_down);
    };
    flip(1, 0);
    for name in [3, 2] {
        gl.bind_apart(name, name);
        gl.attach_renderbuffer(&[STENCIL_ATTACHMENT], STENCIL_INDEX8, 0);
    }
    number_pixels(&gl);
    flip(2, 3);
}

#[test]
fn the_largest_rectangles_do_not_overflow() {
    let gl = Driver::ours(Profile::Gles2);
    gl.offscreen(1, 0);
    gl.clear_to(GREEN);
    gl.bind_apart(1, 0);
    let huge = [i32::MIN, i32::MIN, i32::MAX, i32::MAX];
    assert_eq!(gl.blit(huge, WHOLE, ALL, NEAREST), NO_ERROR);
    for (from, color) in [(huge, GREEN), (WHOLE, RED)] {
        gl.bind_apart(1, 1);
        gl.clear_to(color);
        gl.bind_apart(1, 0);
        assert_eq!(gl.blit(from, huge, ALL, NEAREST), NO_ERROR);
        gl.bind_apart(0, 0);
        assert_eq!(gl.colors(8, 8), [color; 64].concat());
    }
}

#[test]
fn a_blit_refuses_what_its_specification_names() {
    let gl = Driver::promoted();
    gl.bind_apart(1, 0);
    assert_eq!(gl.blit(WHOLE, WHOLE, ALL, NEAREST), INVALID_FRAMEBUFFER_OPERATION);
    gl.bind_apart(0, 1);
    assert_eq!(gl.blit(WHOLE, WHOLE, ALL, NEAREST), INVALID_FRAMEBUFFER_OPERATION);
    gl.attach_renderbuffer(&[DEPTH_ATTACHMENT], DEPTH_COMPONENT16, 0);
    assert_eq!(gl.blit(WHOLE, WHOLE, DEPTH_BUFFER_BIT, NEAREST), INVALID_OPERATION);
    assert_eq!(gl.blit(WHOLE, WHOLE, 1, NEAREST), INVALID_VALUE);
    assert_eq!(gl.blit(WHOLE, WHOLE, COLOR_BUFFER_BIT, LINEAR_MIPMAP_LINEAR), INVALID_ENUM);
}

#[test]
fn reads_follow_one_binding_and_draws_the_other() {
    let gl = Driver::promoted();
    let bindings =
        || [READ_FRAMEBUFFER_BINDING, DRAW_FRAMEBUFFER_BINDING].map(|name| unsafe { gl.get_parameter_i32(name) });
    gl.texture(1, [RGBA, RGBA, UNSIGNED_BYTE], [1, 1], &RED);
    gl.bind_apart(1, 0);
    unsafe {
        assert_eq!(gl.check_framebuffer_status(READ_FRAMEBUFFER), FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
        assert_eq!(gl.check_framebuffer_status(FRAMEBUFFER), FRAMEBUFFER_COMPLETE);
        c!(gl, glFramebufferTexture2D(READ_FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, 1, 0));
        gl.clear_to(GREEN);
        assert_eq!((bindings(), gl.pixel(0, 0)), ([1, 0], RED));
        c!(gl, glDeleteTextures(1, &1_u32));
        assert_eq!(gl.check_framebuffer_status(READ_FRAMEBUFFER), FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
        c!(gl, glDeleteFramebuffers(1, &1_u32));
    }
    assert_eq!((bindings(), gl.pixel(0, 0)), ([0, 0], GREEN));
    gl.expect_error(NO_ERROR);
}

#[test]
fn a_discard_takes_the_names_of_the_bound_framebuffer_and_spares_other_attachments() {
    let gl = Driver::gles2();
    let discard = |target: u32, count: i32, attachment: u32, error| {
        unsafe { c!(gl, glDiscardFramebufferEXT(target, count, &attachment)) };
        gl.expect_error(error);
    };
    discard(FRAMEBUFFER, 1, STENCIL, NO_ERROR);
    discard(FRAMEBUFFER, 1, STENCIL_ATTACHMENT, INVALID_ENUM);
    discard(FRAMEBUFFER, -1, STENCIL, INVALID_VALUE);
    discard(READ_FRAMEBUFFER, 1, STENCIL, INVALID_ENUM);
    gl.offscreen(1, 0);
    gl.clear_to(GREEN);
    discard(FRAMEBUFFER, 1, DEPTH_ATTACHMENT, NO_ERROR);
    discard(FRAMEBUFFER, 1, DEPTH, INVALID_ENUM);
    discard(FRAMEBUFFER, 1, DEPTH_STENCIL_ATTACHMENT, INVALID_ENUM);
    assert_eq!(gl.pixel(0, 0), GREEN);
    if gl.is_ours() {
        unsafe { gl.invalidate_framebuffer(READ_FRAMEBUFFER, &[DEPTH_STENCIL_ATTACHMENT]) };
        gl.expect_error(NO_ERROR);
    }
}

#[test]
fn webgl_1_has_one_framebuffer_binding_and_none_of_these_calls() {
    let gl = Driver::ours(Profile::WebGl1);
    assert_eq!(gl.blit(WHOLE, WHOLE, ALL, NEAREST), INVALID_OPERATION);
    unsafe {
        gl.bind_framebuffer(READ_FRAMEBUFFER, None);
        gl.expect_error(INVALID_ENUM);
        for name in [READ_FRAMEBUFFER_BINDING, MAX_SAMPLES] {
            gl.get_parameter_i32(name);
            gl.expect_error(INVALID_ENUM);
        }
        gl.invalidate_framebuffer(FRAMEBUFFER, &[COLOR]);
        gl.expect_error(INVALID_OPERATION);
        gl.bind_renderbuffer(RENDERBUFFER, gl.create_renderbuffer().ok());
        gl.renderbuffer_storage_multisample(RENDERBUFFER, 4, RGBA4, 1, 1);
        gl.expect_error(INVALID_OPERATION);
    }
}
