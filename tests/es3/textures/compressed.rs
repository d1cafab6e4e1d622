//! ETC2, ASTC, BPTC, PVRTC and ATC. Each block is made by hand from its format's specification.

use stencil_gl::Profile;
use stencil_gl::gl::*;

use super::setup::both;
use crate::fixture::{self, Gl, assert_near};

/// A void extent of red 0x4040, green 0x8080, blue 0 and alpha 0xFFFF.
const ASTC: [u8; 16] = [0xFC, 0xFD, 255, 255, 255, 255, 255, 255, 0x40, 0x40, 0x80, 0x80, 0, 0, 255, 255];
/// Mode 6, whose first endpoint is (255, 1, 1, 255), with all indices 0.
const BC7: [u8; 16] = (1 << 6 | 127 << 7 | 127 << 49 | 1u128 << 63).to_le_bytes();
/// Individual colours of (136, 68, 0), and 2 added to them.
const ETC2: [u8; 8] = [0x88, 0x44, 0, 0, 0, 0, 0, 0];
/// The alternative mode: (255, 255, 0) less a quarter of (255, 0, 255).
const ATC: [u8; 8] = [0xE0, 0xFF, 0x1F, 0xF8, 0x55, 0x55, 0x55, 0x55];

#[test]
fn each_family_has_its_colours_in_every_profile_once_it_is_on() {
    let pvrtc = [0, 0, 0, 0, 0xE0, 0x83, 0xE0, 0x83].repeat(4);
    let atc_with_alpha = [[0x77; 8], ATC].concat();
    let cases = [
        ("WEBGL_compressed_texture_etc", COMPRESSED_RGB8_ETC2, 4, &ETC2[..], [138, 70, 2, 255]),
        ("WEBGL_compressed_texture_etc", COMPRESSED_R11_EAC, 4, &[100, 0x20, 0xE0, 0, 0, 0, 0, 0], [128, 0, 0, 255]),
        ("WEBGL_compressed_texture_astc", COMPRESSED_RGBA_ASTC_6x6_KHR, 5, &ASTC, [64, 128, 0, 255]),
        ("WEBGL_compressed_texture_astc", COMPRESSED_RGBA_ASTC_4x4_KHR, 4, &[0; 16], [255, 0, 255, 255]),
        ("EXT_texture_compression_bptc", COMPRESSED_RGBA_BPTC_UNORM_EXT, 4, &BC7, [255, 1, 1, 255]),
        ("WEBGL_compressed_texture_pvrtc", COMPRESSED_RGB_PVRTC_4BPPV1_IMG, 8, &pvrtc, fixture::GREEN),
        ("WEBGL_compressed_texture_atc", COMPRESSED_RGB_ATC_WEBGL, 4, &ATC, [192, 255, 0, 255]),
        (
            "WEBGL_compressed_texture_atc",
            COMPRESSED_RGBA_ATC_EXPLICIT_ALPHA_WEBGL,
            4,
            &atc_with_alpha,
            [192, 255, 0, 119],
        ),
    ];
    for profile in [Profile::WebGl1, Profile::Gles2, Profile::WebGl2, Profile::Gles3] {
        let mut ctx = Gl::in_profile(profile);
        ctx.shade("uniform sampler2D image;", "texture2D(image, vec2(0.01))");
        ctx.empty_texture(TEXTURE_2D);
        if matches!(profile, Profile::WebGl1 | Profile::WebGl2) {
            ctx.refuses(INVALID_ENUM, |ctx| {
                ctx.compressed_tex_image_2d(TEXTURE_2D, 0, COMPRESSED_RGB8_ETC2, 4, 4, 0, &ETC2)
            });
        }
        for (extension, format, side, data, expected) in cases {
            ctx.extend(extension);
            ctx.refuses(INVALID_VALUE, |ctx| {
                ctx.compressed_tex_image_2d(TEXTURE_2D, 0, format, side, side, 0, &data[1..])
            });
            ctx.compressed_tex_image_2d(TEXTURE_2D, 0, format, side, side, 0, data);
            assert_near(ctx.drawn(), expected, 1);
        }
    }
}

#[test]
fn arrays_take_blocks_from_a_buffer_and_only_bptc_makes_a_volume() {
    for mut ctx in both() {
        ctx.extend("WEBGL_compressed_texture_etc");
        ctx.extend("EXT_texture_compression_bptc");
        for (target, sampler) in [(TEXTURE_2D_ARRAY, "sampler2DArray"), (TEXTURE_3D, "sampler3D")] {
            let format = COMPRESSED_RGBA_BPTC_UNORM_EXT;
            ctx.empty_texture(target);
            ctx.compressed_tex_image_3d(target, 0, format, 4, 4, 2, 0, &[0; 32]);
            ctx.buffer(PIXEL_UNPACK_BUFFER, &[&[0; 3], &BC7[..]].concat());
            ctx.compressed_tex_sub_image_3d_from_buffer(target, 0, 0, 0, 1, 4, 4, 1, format, 16, 3);
            ctx.bind_buffer(PIXEL_UNPACK_BUFFER, None);
            ctx.look_up(sampler, "texelFetch(image, ivec3(0, 0, uv.x > 0.5), 0)");
            assert_eq!(ctx.drawn_corners()[..2], [fixture::CLEAR, [255, 1, 1, 255]]);
        }
        ctx.refuses(INVALID_OPERATION, |ctx| {
            ctx.compressed_tex_image_3d(TEXTURE_3D, 0, COMPRESSED_RGB8_ETC2, 4, 4, 1, 0, &ETC2)
        });
    }
}

#[test]
fn a_part_must_lie_on_the_format_s_own_blocks() {
    for mut ctx in both() {
        ctx.extend("WEBGL_compressed_texture_astc");
        ctx.extend("WEBGL_compressed_texture_pvrtc");
        let format = COMPRESSED_RGBA_ASTC_6x5_KHR;
        ctx.empty_texture(TEXTURE_2D);
        ctx.refuses(INVALID_VALUE, |ctx| ctx.tex_storage_2d(TEXTURE_2D, 1, COMPRESSED_RGB_PVRTC_2BPPV1_IMG, 24, 8));
        ctx.tex_storage_2d(TEXTURE_2D, 1, format, 8, 5);
        ctx.refuses(INVALID_OPERATION, |ctx| ctx.compressed_tex_sub_image_2d(TEXTURE_2D, 0, 4, 0, 4, 5, format, &ASTC));
        ctx.compressed_tex_sub_image_2d(TEXTURE_2D, 0, 6, 0, 2, 5, format, &ASTC);
        ctx.look_up("sampler2D", "texture(image, uv)");
        assert_near(ctx.drawn_corners()[1], [64, 128, 0, 255], 1);
        assert_eq!(ctx.drawn(), [255, 0, 255, 255], "blocks of zeros have the error colour");
    }
}
