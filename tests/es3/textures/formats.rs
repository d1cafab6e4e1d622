//! The sized formats: what uploads them, and what a sampler reads.

use bytemuck::bytes_of;
use stencil_gl::gl::*;
use stencil_gl::{Image, Profile};

use super::setup::both;
use crate::fixture::{self, Gl, assert_near};

/// OpenGL ES 3.0, tables 3.2 and 3.24.
#[test]
fn packed_signed_and_converted_texels_keep_their_values() {
    let cases: [([u32; 3], &[u8], [u8; 4]); 8] = [
        ([RGB10_A2, RGBA, UNSIGNED_INT_2_10_10_10_REV], bytes_of(&0x4000_03FFu32), [255, 0, 0, 85]),
        ([RGB5_A1, RGBA, UNSIGNED_INT_2_10_10_10_REV], bytes_of(&0xC00F_FC00u32), [0, 255, 0, 255]),
        ([R11F_G11F_B10F, RGB, UNSIGNED_INT_10F_11F_11F_REV], bytes_of(&0x7800_0380u32), [128, 0, 255, 255]),
        ([R11F_G11F_B10F, RGB, FLOAT], bytes_of(&[0.25f32, -1.0, 0.75]), [64, 0, 191, 255]),
        ([RGB9_E5, RGB, FLOAT], bytes_of(&[0.25f32, 1.0, 0.75]), [64, 255, 191, 255]),
        ([RG16F, RG, FLOAT], bytes_of(&[0.25f32, 1.0]), [64, 255, 0, 255]),
        ([RGB8_SNORM, RGB, BYTE], &[127, 0x81, 32], [255, 0, 64, 255]),
        ([SRGB8, RGB, UNSIGNED_BYTE], &[188, 0, 255], [128, 0, 255, 255]),
    ];
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, uv)");
        for (names, data, expected) in cases {
            ctx.texel(names, Some(data));
            assert_near(ctx.drawn(), expected, 1);
        }
    }
}

#[test]
fn only_gles_has_srgb_of_one_and_two_channels() {
    let [mut webgl, mut gles] = both();
    gles.look_up("sampler2D", "texture(image, uv)");
    for (names, expected) in
        [([0x8FBD, RED, UNSIGNED_BYTE], [128, 0, 0, 255]), ([0x8FBE, RG, UNSIGNED_BYTE], [128, 255, 0, 255])]
    {
        webgl.refuses(INVALID_VALUE, |ctx| ctx.texel(names, None));
        gles.texel(names, Some(&[188, 255]));
        assert_near(gles.drawn(), expected, 1);
    }
}

#[test]
fn integers_are_exact_and_a_missing_alpha_is_one() {
    for mut ctx in both() {
        ctx.look_up("isampler2D", "equal(texture(image, uv), ivec4(-2000000001, 7, 0, 1))");
        ctx.texel([RGB32I, RGB_INTEGER, INT], Some(bytes_of(&[-2_000_000_001i32, 7, 0])));
        assert_eq!(ctx.drawn(), fixture::WHITE);
        ctx.texel([RGB16I, RGB_INTEGER, SHORT], None);
        assert_eq!(ctx.drawn(), [0, 0, 255, 255]);
    }
}

#[test]
fn an_image_that_cannot_be_drawn_to_is_zeros_when_it_is_defined_anew() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, uv)");
        ctx.texel([RGB8_SNORM, RGB, BYTE], Some(&[127; 3]));
        assert_eq!(ctx.drawn(), fixture::WHITE);
        ctx.tex_image_2d(TEXTURE_2D, 0, RGB8_SNORM, 1, 1, 0, RGB, BYTE, None);
        assert_eq!(ctx.drawn(), fixture::BLACK);
    }
}

#[test]
fn a_format_takes_only_its_own_pairs_and_only_in_version_3() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    ctx.refuses(INVALID_OPERATION, |ctx| ctx.texel([RGBA8UI, RGBA, UNSIGNED_BYTE], None));
    assert!(format!("{:?}", ctx.last_refusal()).contains("RGBA_INTEGER"));
    ctx.refuses(INVALID_OPERATION, |ctx| ctx.texel([RGBA, RGBA, FLOAT], None));
    ctx.refuses(INVALID_ENUM, |ctx| ctx.texel([RGBA16F, RGBA, HALF_FLOAT_OES], None));
    let picture = Some(Image::new(1, 1, &[0; 4]));
    ctx.refuses(INVALID_ENUM, |ctx| ctx.tex_image_2d_from(TEXTURE_2D, 0, R32UI, RED_INTEGER, UNSIGNED_INT, picture));
    for profile in fixture::PROFILES {
        let mut ctx = Gl::in_profile(profile);
        ctx.refuses(INVALID_ENUM, |ctx| ctx.texel([RGBA8UI, RGBA_INTEGER, UNSIGNED_BYTE], None));
        ctx.refuses(INVALID_ENUM, |ctx| ctx.bind_texture(TEXTURE_3D, None));
        ctx.refuses(INVALID_ENUM, |ctx| ctx.set_2d(TEXTURE_BASE_LEVEL, 0));
    }
}

/// OpenGL ES 3.0, section 3.8.5.
#[test]
fn a_copy_keeps_the_kind_of_number_and_the_bits() {
    for mut ctx in both() {
        let source = ctx.texel([RGBA8UI, RGBA_INTEGER, UNSIGNED_BYTE], Some(&[200, 2, 3, 4]));
        ctx.render_to(source);
        ctx.empty_texture(TEXTURE_2D);
        for format in [RGBA8, R8I, R16UI, DEPTH_COMPONENT16] {
            ctx.refuses(INVALID_OPERATION, |ctx| ctx.copy_tex_image_2d(TEXTURE_2D, 0, format, 0, 0, 1, 1, 0));
        }
        ctx.copy_tex_image_2d(TEXTURE_2D, 0, RGB8UI, 0, 0, 1, 1, 0);
        ctx.back_to_screen();
        ctx.look_up("usampler2D", "vec4(texture(image, uv)) / 255.0");
        assert_eq!(ctx.drawn(), [200, 2, 3, 1]);
    }
}
