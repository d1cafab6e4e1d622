//! Volumes and arrays.

use stencil_gl::Profile;
use stencil_gl::gl::*;

use super::setup::both;
use crate::fixture::{self, Gl, assert_near};

const COLORS: [[u8; 4]; 2] = [fixture::RED, fixture::BLUE];

fn two_layers(ctx: &mut Gl, target: u32) {
    ctx.empty_texture(target);
    ctx.tex_image_3d(target, 0, RGBA8, 1, 1, 2, 0, RGBA, UNSIGNED_BYTE, Some(COLORS.as_flattened()));
}

#[test]
fn a_volume_filters_between_its_slices_and_an_array_does_not() {
    for mut ctx in both() {
        for (target, sampler, expected) in
            [(TEXTURE_3D, "sampler3D", [128, 0, 128, 255]), (TEXTURE_2D_ARRAY, "sampler2DArray", fixture::BLUE)]
        {
            two_layers(&mut ctx, target);
            ctx.tex_parameteri(target, TEXTURE_MAG_FILTER, LINEAR as i32);
            ctx.look_up(sampler, "texture(image, vec3(uv, 0.501))");
            assert_near(ctx.drawn(), expected, 1);
        }
    }
}

#[test]
fn a_part_or_a_copy_changes_only_its_layer() {
    for mut ctx in both() {
        for (target, sampler) in [(TEXTURE_3D, "sampler3D"), (TEXTURE_2D_ARRAY, "sampler2DArray")] {
            ctx.empty_texture(target);
            ctx.tex_storage_3d(target, 1, RGB8, 1, 1, 4);
            ctx.tex_sub_image_3d(target, 0, 0, 0, 1, 1, 1, 1, RGB, UNSIGNED_BYTE, Some(&[255, 0, 0]));
            ctx.fill(fixture::GREEN);
            ctx.copy_tex_sub_image_3d(target, 0, 0, 0, 2, 0, 0, 1, 1);
            ctx.refuses(INVALID_VALUE, |ctx| ctx.copy_tex_sub_image_3d(target, 0, 0, 0, 4, 0, 0, 1, 1));
            ctx.look_up(sampler, "texelFetch(image, ivec3(0, 0, int(uv.x > 0.5) + 2 * int(uv.y > 0.5)), 0)");
            assert_eq!(ctx.drawn_corners(), [fixture::BLACK, fixture::RED, fixture::GREEN, fixture::BLACK]);
        }
    }
}

#[test]
fn mipmaps_halve_the_slices_of_a_volume_and_keep_the_layers_of_an_array() {
    for mut ctx in both() {
        for (target, sampler, expected) in
            [(TEXTURE_3D, "sampler3D", [128, 0, 128, 255]), (TEXTURE_2D_ARRAY, "sampler2DArray", fixture::BLUE)]
        {
            ctx.empty_texture(target);
            let texels = COLORS.map(|color| color.repeat(4)).concat();
            ctx.tex_image_3d(target, 0, RGBA8, 2, 2, 2, 0, RGBA, UNSIGNED_BYTE, Some(&texels));
            ctx.generate_mipmap(target);
            ctx.tex_parameteri(target, TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST as i32);
            ctx.look_up(sampler, "textureLod(image, vec3(uv, 0.9), 1.0)");
            assert_near(ctx.drawn(), expected, 1);
        }
    }
}

#[test]
fn sizes_past_the_limits_or_the_budget_are_refused_and_change_nothing() {
    let mut ctx = Gl::built(|builder| builder.profile(Profile::WebGl2).memory_budget(1 << 20));
    for (target, limit) in [(TEXTURE_2D_ARRAY, MAX_ARRAY_TEXTURE_LAYERS), (TEXTURE_3D, MAX_3D_TEXTURE_SIZE)] {
        two_layers(&mut ctx, target);
        let past = ctx.int(limit) + 1;
        ctx.refuses(INVALID_VALUE, |ctx| ctx.tex_storage_3d(target, 1, RGBA8, 1, 1, past));
        ctx.refuses(OUT_OF_MEMORY, |ctx| ctx.tex_storage_3d(target, 1, RGBA8, 64, 64, 65));
        ctx.refuses(INVALID_OPERATION, |ctx| ctx.tex_storage_3d(target, 4, RGBA8, 4, 4, 4));
    }
    ctx.refuses(INVALID_OPERATION, |ctx| ctx.tex_storage_3d(TEXTURE_3D, 1, DEPTH_COMPONENT16, 1, 1, 1));
    ctx.look_up("sampler3D", "texture(image, vec3(0.25))");
    assert_eq!(ctx.drawn(), fixture::RED);
}
