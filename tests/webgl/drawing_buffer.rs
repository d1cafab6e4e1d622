//! The default framebuffer: context attributes, resizing, the end of a frame, and reading pixels.

use stencil_gl::{ElementType, Value, gl};

use crate::fixture::*;

#[test]
fn a_buffer_that_was_not_asked_for_has_no_bits_and_no_effect() {
    for (depth, stencil) in [(false, false), (true, false), (false, true), (true, true)] {
        let mut ctx = Gl::built(|builder| builder.depth(depth).stencil(stencil));
        let attributes = ctx.get_context_attributes().unwrap();
        assert_eq!((attributes.depth, attributes.stencil), (depth, stencil));
        assert_eq!((ctx.int(gl::DEPTH_BITS) >= 16, ctx.int(gl::STENCIL_BITS) >= 8), (depth, stencil));
        ctx.shade("", "vec4(1.0)");
        ctx.depth_func(gl::NEVER);
        ctx.stencil_func(gl::NEVER, 0, 0xFF);
        for (test, present) in [(gl::DEPTH_TEST, depth), (gl::STENCIL_TEST, stencil)] {
            ctx.fill(CLEAR);
            ctx.enable(test);
            assert_eq!(ctx.drawn() == CLEAR, present);
            ctx.disable(test);
        }
    }
}

#[test]
fn without_alpha_the_buffer_is_opaque_to_reads_and_to_blending() {
    let mut ctx = Gl::built(|builder| builder.alpha(false));
    assert_eq!((ctx.int(gl::ALPHA_BITS), ctx.drawing_buffer_format()), (0, gl::RGB8));
    assert_eq!(ctx.pixel(0, 0), BLACK);
    ctx.fill(CLEAR);
    ctx.shade("", "vec4(0, 1, 0, 0)");
    ctx.draw_quad();
    ctx.enable(gl::BLEND);
    ctx.blend_func(gl::DST_ALPHA, gl::ZERO);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn antialiasing_gives_an_edge_partial_coverage() {
    let mut ctx = Gl::built(|builder| builder.antialias(true));
    assert_eq!((ctx.int(gl::SAMPLE_BUFFERS), ctx.int(gl::SAMPLES)), (1, 4));
    ctx.shade("", "vec4(1.0)");
    ctx.draw_arrays(gl::TRIANGLES, 0, 3);
    assert_near(ctx.pixel(3, 4), [128; 4], 64);
    assert_eq!([ctx.pixel(0, 0), ctx.pixel(6, 6)], [WHITE, CLEAR]);
}

#[test]
fn the_end_of_a_frame_clears_whatever_the_masks_unless_preserved() {
    for (preserve, expected) in [(false, CLEAR), (true, RED)] {
        let mut ctx = Gl::built(|builder| builder.preserve_drawing_buffer(preserve));
        ctx.fill(RED);
        ctx.color_mask(false, false, false, false);
        ctx.enable(gl::SCISSOR_TEST);
        ctx.scissor(0, 0, 1, 1);
        ctx.end_frame();
        assert_eq!(ctx.corners(), [expected; 4]);
        assert_eq!(ctx.get_parameter(gl::COLOR_WRITEMASK), Value::Bools(vec![false; 4]));
    }
}

#[test]
fn resizing_clears_the_buffer_and_leaves_the_state() {
    let mut ctx = Gl::new();
    ctx.fill(RED);
    ctx.resize(20, 0);
    assert_eq!((ctx.drawing_buffer_width(), ctx.drawing_buffer_height()), (20, 1));
    assert_eq!(ctx.pixel(0, 0), CLEAR);
    assert_eq!(ctx.get_parameter(gl::VIEWPORT), Value::Ints(vec![0, 0, SIZE, SIZE]));
    ctx.clear(gl::COLOR_BUFFER_BIT);
    assert_eq!(ctx.pixel(19, 0), RED);
}

#[test]
fn reading_pads_rows_and_leaves_pixels_outside_the_buffer_alone() {
    let mut ctx = Gl::new();
    ctx.fill(GREEN);
    ctx.pixel_storei(gl::PACK_ALIGNMENT, 8);
    let mut out = [[7; 4]; 7];
    ctx.read_pixels(-1, 0, 3, 2, gl::RGBA, gl::UNSIGNED_BYTE, out.as_flattened_mut());
    assert_eq!(out, [[7; 4], GREEN, GREEN, [7; 4], [7; 4], GREEN, GREEN]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels(0, 0, 3, 2, gl::RGBA, gl::UNSIGNED_BYTE, &mut [0; 27]));
}

#[test]
fn reading_checks_the_format_and_the_kind_of_array() {
    let mut ctx = Gl::new();
    for (format, ty, element, error) in [
        (gl::RGBA, gl::UNSIGNED_BYTE, ElementType::U8Clamped, gl::NO_ERROR),
        (gl::RGBA, gl::UNSIGNED_BYTE, ElementType::I8, gl::INVALID_OPERATION),
        (gl::ALPHA, gl::UNSIGNED_BYTE, ElementType::U8, gl::INVALID_OPERATION),
        (gl::DEPTH_COMPONENT, gl::UNSIGNED_BYTE, ElementType::U8, gl::INVALID_ENUM),
    ] {
        ctx.refuses(error, |ctx| ctx.read_pixels_typed(0, 0, 1, 1, format, ty, Some((element, &mut [0; 16]))));
    }
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.read_pixels_typed(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, None));
}

#[test]
fn the_picture_of_the_drawing_buffer_has_its_top_row_first_whatever_is_bound() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(0, step(0.5, uv.y), 0, 1)");
    ctx.draw_quad();
    ctx.empty_framebuffer();
    let picture = ctx.read_drawing_buffer();
    assert_eq!((picture.first_chunk(), picture.last_chunk()), (Some(&GREEN), Some(&BLACK)));
}
