//! Sampler objects, the types of sampler, and what a lookup makes of depth and stencil.

use bytemuck::bytes_of;
use stencil_gl::Profile;
use stencil_gl::gl::*;

use super::setup::both;
use crate::fixture::{self, Gl, assert_near};

#[test]
fn a_sampler_stands_in_for_the_texture_s_parameters_until_it_is_deleted() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, vec2(1.25))");
        ctx.empty_texture(TEXTURE_2D);
        let texels = [fixture::RED, fixture::BLUE];
        ctx.tex_image_2d(TEXTURE_2D, 0, RGBA8, 2, 1, 0, RGBA, UNSIGNED_BYTE, Some(texels.as_flattened()));
        let sampler = ctx.create_sampler();
        ctx.refuses(INVALID_VALUE, |ctx| ctx.bind_sampler(32, Some(sampler)));
        ctx.refuses(INVALID_ENUM, |ctx| ctx.sampler_parameteri(sampler, TEXTURE_BASE_LEVEL, 0));
        ctx.bind_sampler(0, Some(sampler));
        assert_eq!(ctx.drawn(), fixture::BLACK, "its first filter wants mipmaps");
        ctx.sampler_parameteri(sampler, TEXTURE_MIN_FILTER, NEAREST as i32);
        assert_eq!(ctx.drawn(), fixture::RED);
        ctx.delete_sampler(sampler);
        assert_eq!(ctx.drawn(), fixture::BLUE);
        ctx.refuses(INVALID_OPERATION, |ctx| ctx.bind_sampler(0, Some(sampler)));
    }
}

#[test]
fn every_type_of_sampler_reads_black_without_a_texture() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    for prefix in ["", "i", "u"] {
        for (kind, at) in [("2D", "uv"), ("Cube", "uv.xyx"), ("3D", "uv.xyx"), ("2DArray", "uv.xyx")] {
            ctx.look_up(&format!("{prefix}sampler{kind}"), &format!("texture(image, {at})"));
            assert_eq!(ctx.drawn(), fixture::BLACK, "{prefix}sampler{kind}");
        }
    }
    for (kind, at) in [("2D", "uv.xyx"), ("Cube", "uv.xyxy"), ("2DArray", "uv.xyxy")] {
        ctx.look_up(&format!("sampler{kind}Shadow"), &format!("texture(image, {at}), 1, 0, 1"));
        assert_eq!(ctx.drawn(), fixture::GREEN, "sampler{kind}Shadow");
    }
}

#[test]
fn a_sampler_of_the_wrong_type_is_refused_by_webgl_and_reads_black_in_gles() {
    let [mut webgl, mut gles] = both();
    for ctx in [&mut webgl, &mut gles] {
        ctx.look_up("sampler2D", "texture(image, uv)");
        ctx.texel([R8UI, RED_INTEGER, UNSIGNED_BYTE], Some(&[255]));
    }
    webgl.refuses(INVALID_OPERATION, Gl::draw_quad);
    assert_eq!(gles.drawn(), fixture::BLACK);
    webgl.set_2d(TEXTURE_MAG_FILTER, LINEAR);
    assert_eq!(webgl.drawn(), fixture::BLACK, "filtered integers are incomplete");
}

/// OpenGL ES 3.0, section 3.8.15.
#[test]
fn depth_reads_as_red_and_only_fixed_point_clamps_the_reference() {
    for mut ctx in both() {
        for (names, one, passes_beyond) in [
            ([DEPTH_COMPONENT24, DEPTH_COMPONENT, UNSIGNED_INT], u32::MAX, 255),
            ([DEPTH_COMPONENT32F, DEPTH_COMPONENT, FLOAT], 1f32.to_bits(), 0),
        ] {
            ctx.texel(names, Some(bytes_of(&one)));
            ctx.look_up("sampler2D", "texture(image, uv)");
            assert_eq!(ctx.drawn(), fixture::RED);
            ctx.set_2d(TEXTURE_MAG_FILTER, LINEAR);
            assert_eq!(ctx.drawn(), fixture::BLACK, "it filters only with a comparison");
            ctx.set_2d(TEXTURE_COMPARE_MODE, COMPARE_REF_TO_TEXTURE);
            for lookup in ["texture(image, vec3(uv, R))", "textureLod(image, vec3(uv, R), uv.x)"] {
                let [within, beyond] = ["0.5", "1.5"].map(|reference| lookup.replace('R', reference));
                ctx.look_up("sampler2DShadow", &format!("{within}, {beyond}, 0, 1"));
                assert_eq!(ctx.drawn(), [255, passes_beyond, 0, 255], "{lookup}");
            }
        }
    }
}

#[test]
fn stencil_values_are_read_exactly_from_a_layer_of_either_format() {
    let packed: [(u32, u32, &[u32]); 2] = [
        (DEPTH24_STENCIL8, UNSIGNED_INT_24_8, &[0xFFFF_FF01, 0x8000_00A5]),
        (DEPTH32F_STENCIL8, FLOAT_32_UNSIGNED_INT_24_8_REV, &[0, 0x01, 0.5f32.to_bits(), 0xFFFF_FFA5]),
    ];
    for mut ctx in both() {
        ctx.extend("WEBGL_stencil_texturing");
        for (format, ty, words) in packed {
            let target = TEXTURE_2D_ARRAY;
            ctx.empty_texture(target);
            ctx.tex_image_3d(target, 0, format, 1, 1, 2, 0, DEPTH_STENCIL, ty, Some(bytemuck::cast_slice(words)));
            ctx.look_up("sampler2DArray", "texture(image, vec3(uv, 1))");
            assert_near(ctx.drawn(), [128, 0, 0, 255], 1);
            ctx.tex_parameteri(target, DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL as i32);
            ctx.look_up("usampler2DArray", "vec4(texture(image, vec3(uv, 1))) / 255.0");
            assert_eq!(ctx.drawn(), [0xA5, 0, 0, 1]);
        }
        ctx.tex_parameteri(TEXTURE_2D_ARRAY, TEXTURE_MAG_FILTER, LINEAR as i32);
        assert_eq!(ctx.drawn(), [0, 0, 0, 1], "filtered stencil values are incomplete");
    }
}

#[test]
fn only_gles_swizzles_and_does_so_after_the_format_s_own_channels() {
    let [mut webgl, mut gles] = both();
    webgl.empty_texture(TEXTURE_2D);
    webgl.refuses(INVALID_ENUM, |ctx| ctx.set_2d(TEXTURE_SWIZZLE_R, ONE));
    gles.texel([LUMINANCE_ALPHA, LUMINANCE_ALPHA, UNSIGNED_BYTE], Some(&[10, 20]));
    for (name, source) in (TEXTURE_SWIZZLE_R..).zip([ALPHA, ONE, ZERO, GREEN]) {
        gles.set_2d(name, source);
    }
    gles.look_up("sampler2D", "texture(image, uv)");
    assert_eq!(gles.drawn(), [20, 255, 0, 10]);
}
