//! S3TC, RGTC and ETC1 textures. The blocks are written out here from the formats' specifications.

use stencil_gl::{Value, gl};

use crate::fixture::*;

/// A DXT1 block whose sixteen texels all have one two-bit code.
fn dxt1(first: u16, second: u16, code: u8) -> Vec<u8> {
    [&first.to_le_bytes()[..], &second.to_le_bytes(), &[code * 0b0101_0101; 4]].concat()
}

const GREEN_565: u16 = 0x07E0;

fn showing(extension: &str) -> Gl {
    let mut ctx = Gl::with(&[extension]);
    ctx.show_texture();
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx
}

fn define(ctx: &mut Gl, format: u32, side: i32, data: &[u8]) {
    ctx.compressed_tex_image_2d(gl::TEXTURE_2D, 0, format, side, side, 0, data);
}

#[test]
fn a_format_exists_only_once_its_extension_is_on() {
    let mut ctx = Gl::new();
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.refuses(gl::INVALID_ENUM, |ctx| define(ctx, gl::COMPRESSED_RGB_ETC1_WEBGL, 4, &[0; 8]));
    ctx.extend("WEBGL_compressed_texture_etc1");
    assert_eq!(ctx.get_parameter(gl::COMPRESSED_TEXTURE_FORMATS), Value::UInts(vec![gl::COMPRESSED_RGB_ETC1_WEBGL]));
}

#[test]
fn each_s3tc_format_decodes_its_colour_and_alpha() {
    let mut ctx = showing("WEBGL_compressed_texture_s3tc");
    let green = dxt1(GREEN_565, 0, 0);
    for (format, block, expected) in [
        (gl::COMPRESSED_RGB_S3TC_DXT1_EXT, green.clone(), GREEN),
        (gl::COMPRESSED_RGB_S3TC_DXT1_EXT, dxt1(0, GREEN_565, 3), BLACK),
        (gl::COMPRESSED_RGBA_S3TC_DXT1_EXT, dxt1(0, GREEN_565, 3), CLEAR),
        (gl::COMPRESSED_RGBA_S3TC_DXT3_EXT, [&[0x55; 8][..], &green].concat(), [0, 255, 0, 0x55]),
        (gl::COMPRESSED_RGBA_S3TC_DXT5_EXT, [&[99, 0, 0, 0, 0, 0, 0, 0][..], &green].concat(), [0, 255, 0, 99]),
        // With an alpha block, the colours are four whatever their order.
        (gl::COMPRESSED_RGBA_S3TC_DXT3_EXT, [vec![0xFF; 8], dxt1(0, GREEN_565, 3)].concat(), [0, 170, 0, 255]),
    ] {
        define(&mut ctx, format, 4, &block);
        assert_near(ctx.drawn(), expected, 1);
    }
}

#[test]
fn srgb_s3tc_is_decoded_to_linear() {
    let mut ctx = showing("WEBGL_compressed_texture_s3tc_srgb");
    // A third of the way from black to green is 85, which is 23 once linear.
    define(&mut ctx, gl::COMPRESSED_SRGB_S3TC_DXT1_EXT, 4, &dxt1(GREEN_565, 0, 3));
    assert_near(ctx.drawn(), [0, 23, 0, 255], 1);
}

#[test]
fn s3tc_is_defined_and_updated_in_whole_blocks() {
    let mut ctx = showing("WEBGL_compressed_texture_s3tc");
    let format = gl::COMPRESSED_RGB_S3TC_DXT1_EXT;
    let green = dxt1(GREEN_565, 0, 0);
    ctx.refuses(gl::INVALID_VALUE, |ctx| define(ctx, format, 8, &[0; 31]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| define(ctx, format, 6, &[0; 32]));
    define(&mut ctx, format, 8, &[0; 32]);
    for (x, error) in [(2, gl::INVALID_OPERATION), (8, gl::INVALID_VALUE), (4, gl::NO_ERROR)] {
        ctx.refuses(error, |ctx| ctx.compressed_tex_sub_image_2d(gl::TEXTURE_2D, 0, x, 0, 4, 4, format, &green));
    }
    let other = gl::COMPRESSED_RGBA_S3TC_DXT5_EXT;
    ctx.refuses(gl::INVALID_OPERATION, |ctx| {
        ctx.compressed_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 4, 4, other, &green)
    });
    assert_eq!(ctx.drawn_corners(), [BLACK, GREEN, BLACK, BLACK]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_2D));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4));
}

#[test]
fn etc1_takes_any_size_and_no_updates() {
    let mut ctx = showing("WEBGL_compressed_texture_etc1");
    // Both halves have the base colour (0x88, 0x44, 0x22), and every texel adds 2.
    let block = [0x88, 0x44, 0x22, 0, 0, 0, 0, 0];
    let format = gl::COMPRESSED_RGB_ETC1_WEBGL;
    define(&mut ctx, format, 3, &block);
    assert_eq!(ctx.drawn_corners(), [[0x8A, 0x46, 0x24, 255]; 4]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| {
        ctx.compressed_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 3, 3, format, &block)
    });
}

#[test]
fn a_mipmap_must_come_from_a_base_of_whole_blocks() {
    let mut ctx = showing("WEBGL_compressed_texture_s3tc");
    let format = gl::COMPRESSED_RGB_S3TC_DXT1_EXT;
    for (level, width, error) in [(1, 1, gl::INVALID_OPERATION), (1, 2, gl::NO_ERROR), (2, 1, gl::NO_ERROR)] {
        ctx.refuses(error, |ctx| ctx.compressed_tex_image_2d(gl::TEXTURE_2D, level, format, width, 4, 0, &[0; 8]));
    }
}

#[test]
fn rgtc_has_one_or_two_channels_with_or_without_a_sign_and_can_be_filtered() {
    let mut ctx = showing("EXT_texture_compression_rgtc");
    ctx.shade("uniform sampler2D image;", "texture2D(image, uv) * 0.5 + 0.5");
    ctx.set_2d(gl::TEXTURE_MAG_FILTER, gl::LINEAR);
    // Every texel has the first end point.
    let plane = |value: u8| [value, 0, 0, 0, 0, 0, 0, 0];
    for (format, planes, expected) in [
        (gl::COMPRESSED_RED_RGTC1_EXT, &[plane(0x81)][..], [192, 128, 128, 255]),
        (gl::COMPRESSED_SIGNED_RED_RGTC1_EXT, &[plane(0x81)], [0, 128, 128, 255]),
        (gl::COMPRESSED_RED_GREEN_RGTC2_EXT, &[plane(0xFF), plane(0x7F)], [255, 191, 128, 255]),
        (gl::COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT, &[plane(0x80), plane(0x7F)], [0, 255, 128, 255]),
    ] {
        define(&mut ctx, format, 4, planes.as_flattened());
        assert_near(ctx.drawn(), expected, 1);
    }
}
