//! The base level, the maximum level, and the limits of the level of detail.

use stencil_gl::gl::*;
use stencil_gl::{Profile, Texture};

use super::setup::both;
use crate::fixture::{self, Gl};

/// Red, green and blue levels.
fn chain(ctx: &mut Gl) -> Texture {
    let texture = ctx.empty_texture(TEXTURE_2D);
    for (level, color) in (0..).zip([fixture::RED, fixture::GREEN, fixture::BLUE]) {
        ctx.solid(TEXTURE_2D, level, 4 >> level, color);
    }
    ctx.set_2d(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
    texture
}

#[test]
fn lookups_stay_within_the_levels_and_the_limits() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "textureLod(image, uv, uv.x < 0.5 ? 0.0 : 9.0)");
        for (name, expected) in [
            (TEXTURE_BASE_LEVEL, [fixture::GREEN, fixture::BLUE]),
            (TEXTURE_MAX_LEVEL, [fixture::RED, fixture::GREEN]),
            (TEXTURE_MIN_LOD, [fixture::GREEN, fixture::BLUE]),
            (TEXTURE_MAX_LOD, [fixture::RED, fixture::GREEN]),
        ] {
            chain(&mut ctx);
            ctx.set_2d(name, 1);
            assert_eq!(ctx.drawn_corners()[..2], expected);
        }
    }
}

/// OpenGL ES 3.0, section 3.8.13.
#[test]
fn only_the_levels_in_range_decide_completeness() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, uv)");
        chain(&mut ctx);
        ctx.solid(TEXTURE_2D, 0, 3, fixture::WHITE);
        for (base, max, expected) in [
            (0, 9, fixture::BLACK),
            (1, 9, fixture::GREEN),
            (0, 0, fixture::WHITE),
            (2, 1, fixture::BLACK),
            (2, 2, fixture::BLUE),
            (i32::MAX as u32, i32::MAX as u32, fixture::BLACK),
        ] {
            ctx.set_2d(TEXTURE_BASE_LEVEL, base);
            ctx.set_2d(TEXTURE_MAX_LEVEL, max);
            assert_eq!(ctx.drawn(), expected, "{base}..={max}");
        }
    }
}

#[test]
fn an_immutable_texture_clamps_its_range_and_mipmaps_start_at_the_base() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, uv)");
        ctx.empty_texture(TEXTURE_2D);
        ctx.tex_storage_2d(TEXTURE_2D, 3, RGBA8, 8, 8);
        ctx.tex_sub_image_2d(TEXTURE_2D, 1, 0, 0, 4, 4, RGBA, UNSIGNED_BYTE, Some(&fixture::GREEN.repeat(16)));
        ctx.set_2d(TEXTURE_BASE_LEVEL, 1);
        ctx.generate_mipmap(TEXTURE_2D);
        ctx.set_2d(TEXTURE_BASE_LEVEL, 7);
        assert_eq!(ctx.drawn(), fixture::GREEN);
        ctx.set_2d(TEXTURE_BASE_LEVEL, 0);
        assert_eq!(ctx.drawn(), fixture::CLEAR);
        assert_eq!(ctx.get_tex_parameter(TEXTURE_2D, TEXTURE_IMMUTABLE_LEVELS).as_i32(), Some(3));
    }
}

#[test]
fn a_level_can_be_drawn_from_another_that_is_the_only_one_in_range() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    ctx.look_up("sampler2D", "texture(image, uv).gbra");
    let texture = ctx.empty_texture(TEXTURE_2D);
    ctx.tex_storage_2d(TEXTURE_2D, 2, RGBA8, 2, 2);
    ctx.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, 2, 2, RGBA, UNSIGNED_BYTE, Some(&fixture::GREEN.repeat(4)));
    ctx.set_2d(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
    ctx.empty_framebuffer();
    ctx.framebuffer_texture_2d(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, Some(texture), 1);
    ctx.refuses(INVALID_OPERATION, Gl::draw_quad);
    ctx.set_2d(TEXTURE_MAX_LEVEL, 0);
    assert_eq!(ctx.drawn(), fixture::RED);
}

/// OpenGL ES 3.0, section 4.4.4.1.
#[test]
fn an_attached_level_of_a_mutable_texture_must_be_in_range() {
    for mut ctx in both() {
        let texture = chain(&mut ctx);
        ctx.empty_framebuffer();
        ctx.framebuffer_texture_2d(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, Some(texture), 1);
        for (base, max, complete) in [(0, 9, true), (2, 9, false), (0, 0, false), (1, 0, false), (1, 1, true)] {
            ctx.set_2d(TEXTURE_BASE_LEVEL, base);
            ctx.set_2d(TEXTURE_MAX_LEVEL, max);
            assert_eq!(ctx.status() == FRAMEBUFFER_COMPLETE, complete, "{base}..={max}");
        }
    }
}
