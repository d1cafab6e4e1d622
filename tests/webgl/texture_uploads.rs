//! Getting pixels into textures: formats, the unpack flags, pictures as sources, and what is refused.

use stencil_gl::{ElementType, Image, gl};

use crate::fixture::*;

fn showing_a_texture() -> Gl {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx
}

#[test]
fn each_format_fills_in_its_missing_channels() {
    let mut ctx = showing_a_texture();
    let cases: [(u32, u32, &[u8], Rgba); 8] = [
        (gl::RGBA, gl::UNSIGNED_BYTE, &[1, 2, 3, 4], [1, 2, 3, 4]),
        (gl::RGB, gl::UNSIGNED_BYTE, &[1, 2, 3], [1, 2, 3, 255]),
        (gl::LUMINANCE_ALPHA, gl::UNSIGNED_BYTE, &[9, 4], [9, 9, 9, 4]),
        (gl::LUMINANCE, gl::UNSIGNED_BYTE, &[9], [9, 9, 9, 255]),
        (gl::ALPHA, gl::UNSIGNED_BYTE, &[9], [0, 0, 0, 9]),
        (gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, &0x1F83u16.to_ne_bytes(), [0x11, 0xFF, 0x88, 0x33]),
        (gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, &0xF83Eu16.to_ne_bytes(), [255, 0, 255, 0]),
        (gl::RGB, gl::UNSIGNED_SHORT_5_6_5, &0x07E0u16.to_ne_bytes(), GREEN),
    ];
    for (format, ty, texel, expected) in cases {
        ctx.image(1, format, ty, Some(texel));
        assert_eq!(ctx.drawn(), expected);
        ctx.image(1, format, ty, None);
        let opaque = matches!(format, gl::RGB | gl::LUMINANCE);
        assert_eq!(ctx.drawn(), if opaque { BLACK } else { CLEAR });
    }
}

#[test]
fn rows_are_aligned_but_the_last_needs_no_padding() {
    let mut ctx = showing_a_texture();
    for (alignment, row) in [(1, 2), (2, 2), (4, 4), (8, 8)] {
        let mut data = vec![0; row + 2];
        (data[0], data[1], data[row], data[row + 1]) = (1, 2, 3, 4);
        ctx.pixel_storei(gl::UNPACK_ALIGNMENT, alignment);
        ctx.image(2, gl::ALPHA, gl::UNSIGNED_BYTE, Some(&data));
        assert_eq!(ctx.drawn_corners().map(|pixel| pixel[3]), [1, 2, 3, 4]);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.image(2, gl::ALPHA, gl::UNSIGNED_BYTE, Some(&data[1..])));
    }
}

#[test]
fn flipping_and_premultiplying_apply_to_bytes() {
    let mut ctx = showing_a_texture();
    ctx.pixel_storei(gl::UNPACK_FLIP_Y_WEBGL, 1);
    ctx.pixel_storei(gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL, 1);
    ctx.image(2, gl::RGBA, gl::UNSIGNED_BYTE, Some([RED, GREEN, BLUE, [255, 0, 255, 51]].as_flattened()));
    assert_eq!(ctx.drawn_corners(), [BLUE, [51, 0, 51, 51], RED, GREEN]);
}

#[test]
fn a_picture_is_converted_to_the_format_and_to_the_wanted_alpha() {
    let mut ctx = showing_a_texture();
    let texel = [51, 0, 17, 51];
    for (premultiplied, wanted, format, ty, expected) in [
        (false, false, gl::RGBA, gl::UNSIGNED_BYTE, texel),
        (true, true, gl::RGBA, gl::UNSIGNED_BYTE, texel),
        (true, false, gl::RGBA, gl::UNSIGNED_BYTE, [255, 0, 85, 51]),
        (false, true, gl::RGB, gl::UNSIGNED_BYTE, [10, 0, 3, 255]),
        (false, false, gl::LUMINANCE_ALPHA, gl::UNSIGNED_BYTE, [51; 4]),
        (false, false, gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, texel),
    ] {
        ctx.pixel_storei(gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL, wanted.into());
        let picture = Image::new(1, 1, &texel).premultiplied(premultiplied);
        ctx.tex_image_2d_from(gl::TEXTURE_2D, 0, format, format, ty, Some(picture));
        assert_near(ctx.drawn(), expected, 1);
    }
}

#[test]
fn the_top_row_of_a_picture_is_row_zero_unless_flipped() {
    let mut ctx = showing_a_texture();
    let column = [RED, GREEN];
    ctx.solid(gl::TEXTURE_2D, 0, 2, BLUE);
    for (x, flip) in [(0, 0), (1, 1)] {
        ctx.pixel_storei(gl::UNPACK_FLIP_Y_WEBGL, flip);
        let picture = Image::new(1, 2, column.as_flattened());
        ctx.tex_sub_image_2d_from(gl::TEXTURE_2D, 0, x, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(picture));
    }
    assert_eq!(ctx.drawn_corners(), [RED, GREEN, GREEN, RED]);
}

#[test]
fn an_update_reaches_later_draws_only() {
    let mut ctx = showing_a_texture();
    ctx.solid(gl::TEXTURE_2D, 0, 2, RED);
    ctx.draw_quad();
    ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&GREEN));
    ctx.viewport(0, SIZE - 2, 2, 2);
    ctx.draw_quad();
    assert_eq!([ctx.pixel(0, 0), ctx.pixel(0, SIZE - 2), ctx.pixel(1, SIZE - 1)], [RED, GREEN, RED]);
}

#[test]
fn a_bad_definition_is_refused_and_keeps_the_image() {
    let mut ctx = showing_a_texture();
    ctx.solid(gl::TEXTURE_2D, 0, 2, GREEN);
    let too_large = ctx.int(gl::MAX_TEXTURE_SIZE) + 1;
    for (level, side, border, internal, ty, error) in [
        (-1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (40, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (1, 3, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (0, too_large, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (0, 1, 0, gl::RGB, gl::UNSIGNED_BYTE, gl::INVALID_OPERATION),
        (0, 1, 0, gl::RGBA, gl::UNSIGNED_SHORT_5_6_5, gl::INVALID_OPERATION),
        (0, 1, 0, gl::RGBA, gl::BYTE, gl::INVALID_ENUM),
    ] {
        ctx.refuses(error, |ctx| {
            ctx.tex_image_2d(gl::TEXTURE_2D, level, internal, side, side, border, gl::RGBA, ty, None);
        });
    }
    ctx.refuses(gl::INVALID_OPERATION, |ctx| {
        let floats = Some((ElementType::F32, &[0; 16][..]));
        ctx.tex_image_2d_typed(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, floats);
    });
    assert_eq!(ctx.drawn(), GREEN);
    ctx.bind_texture(gl::TEXTURE_2D, None);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.solid(gl::TEXTURE_2D, 0, 1, RED));
}

#[test]
fn an_update_must_fit_the_image() {
    let mut ctx = showing_a_texture();
    ctx.solid(gl::TEXTURE_2D, 0, 2, GREEN);
    for (level, x, format, ty, error) in [
        (0, 2, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (0, i32::MAX, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_VALUE),
        (1, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::INVALID_OPERATION),
        (0, 0, gl::RGB, gl::UNSIGNED_BYTE, gl::INVALID_OPERATION),
        (0, 0, gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, gl::INVALID_OPERATION),
    ] {
        ctx.refuses(error, |ctx| ctx.tex_sub_image_2d(gl::TEXTURE_2D, level, x, 0, 1, 1, format, ty, Some(&RED)));
    }
    assert_eq!(ctx.drawn_corners(), [GREEN; 4]);
}

#[test]
fn the_largest_size_halves_with_each_level() {
    let mut ctx = Gl::new();
    ctx.empty_texture(gl::TEXTURE_2D);
    let max = ctx.int(gl::MAX_TEXTURE_SIZE);
    for (width, error) in [(max / 2, gl::NO_ERROR), (max, gl::INVALID_VALUE)] {
        ctx.refuses(error, |ctx| {
            ctx.tex_image_2d(gl::TEXTURE_2D, 1, gl::RGBA, width, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
        });
    }
}
