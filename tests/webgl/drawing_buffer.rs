//! The default framebuffer: context attributes, resizing, the end of a frame, and reading pixels.

use stencil_gl::{ElementType, Value, gl, wgpu};

use crate::common;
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

#[test]
fn resizing_to_the_same_size_keeps_colour_and_stencil() {
    let mut ctx = Gl::new();
    ctx.fill(RED);
    ctx.clear_stencil(5);
    ctx.clear(gl::STENCIL_BUFFER_BIT);
    ctx.resize(SIZE as u32, SIZE as u32);
    assert_eq!((ctx.pixel(0, 0), common::stencil(&mut ctx, 1, 1)), (RED, vec![5]));
}

/// The first pixel of what `present_to` leaves in a texture of this format.
fn presented(ctx: &mut Gl, format: wgpu::TextureFormat) -> Rgba {
    let texture = ctx.device().create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d::default(),
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        #[cfg(not(wgpu30))]
        texture_binding_view_dimension: None,
    });
    ctx.present_to(&texture).unwrap();
    let imported = ctx.import_texture(&texture).unwrap();
    ctx.render_to(imported);
    let pixel = ctx.pixel(0, 0);
    ctx.back_to_screen();
    pixel
}

#[test]
fn the_drawing_buffer_can_be_srgb_or_half_floats_and_is_shown_as_it_is_stored() {
    for antialias in [false, true] {
        let mut ctx = Gl::built(|builder| builder.antialias(antialias));
        ctx.shade("", "vec4(0.5, 2, 0, 1)");
        for (format, extension, expected) in [
            (gl::SRGB8_ALPHA8_EXT, "EXT_sRGB", [188, 255, 0, 255]),
            (gl::RGBA16F_EXT, "EXT_color_buffer_half_float", [128, 255, 0, 255]),
        ] {
            ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.drawing_buffer_storage(format, 2, 3));
            ctx.extend(extension);
            ctx.drawing_buffer_storage(format, 2, 3);
            assert_eq!((ctx.drawing_buffer_format(), ctx.drawing_buffer_height()), (format, 3));
            assert_eq!(ctx.read_drawing_buffer(), [0; 24]);
            ctx.draw_quad();
            assert_near(*ctx.read_drawing_buffer().first_chunk().unwrap(), expected, 1);
            for target in [wgpu::TextureFormat::Rgba8Unorm, wgpu::TextureFormat::Rgba8UnormSrgb] {
                assert_near(presented(&mut ctx, target), expected, 1);
            }
        }
        assert_eq!(ctx.float_pixel(), [0.5, 2.0, 0.0, 1.0]);
        ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.drawing_buffer_storage(gl::RGBA8, u32::MAX, 1));
    }
    Gl::built(|builder| builder.alpha(false))
        .refuses(gl::INVALID_OPERATION, |ctx| ctx.drawing_buffer_storage(gl::RGBA8, 1, 1));
}
