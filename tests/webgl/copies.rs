//! Copies from the framebuffer into textures.

use stencil_gl::{Profile, gl};

use crate::fixture::*;

fn copy(ctx: &mut Gl, format: u32, x: i32, y: i32) {
    ctx.copy_tex_image_2d(gl::TEXTURE_2D, 0, format, x, y, 2, 2, 0);
}

#[test]
fn a_copy_takes_the_channels_of_its_format() {
    for antialias in [false, true] {
        let mut ctx = Gl::built(|builder| builder.antialias(antialias));
        ctx.show_texture();
        ctx.empty_texture(gl::TEXTURE_2D);
        for (format, expected) in [
            (gl::RGBA, [10, 20, 30, 40]),
            (gl::RGB, [10, 20, 30, 255]),
            (gl::LUMINANCE_ALPHA, [10, 10, 10, 40]),
            (gl::LUMINANCE, [10, 10, 10, 255]),
            (gl::ALPHA, [0, 0, 0, 40]),
        ] {
            ctx.fill([10, 20, 30, 40]);
            copy(&mut ctx, format, 0, 0);
            assert_eq!(ctx.drawn(), expected);
        }
    }
}

#[test]
fn alpha_cannot_be_copied_from_a_buffer_without_it() {
    let mut ctx = Gl::built(|builder| builder.alpha(false));
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| copy(ctx, gl::RGBA, 0, 0));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| copy(ctx, gl::ALPHA, 0, 0));
    ctx.refuses(gl::NO_ERROR, |ctx| copy(ctx, gl::LUMINANCE, 0, 0));
}

#[test]
fn texels_from_outside_the_framebuffer_are_zero_in_a_new_image_and_kept_in_an_old_one() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.solid_texture(2, BLUE);
    ctx.fill(RED);
    ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, -1, -1, 2, 2);
    assert_eq!(ctx.drawn_corners(), [BLUE, BLUE, BLUE, RED]);
    ctx.fill(GREEN);
    copy(&mut ctx, gl::RGBA, SIZE - 1, -1);
    assert_eq!(ctx.drawn_corners(), [CLEAR, CLEAR, GREEN, CLEAR]);
}

#[test]
fn a_copy_ignores_the_scissor_and_the_colour_mask() {
    let mut ctx = Gl::new();
    ctx.fill(GREEN);
    let texture = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.enable(gl::SCISSOR_TEST);
    ctx.scissor(0, 0, 0, 0);
    ctx.color_mask(false, false, false, false);
    copy(&mut ctx, gl::RGB, 0, 0);
    ctx.render_to(texture);
    assert_eq!(ctx.pixel(1, 1), GREEN);
}

#[test]
fn an_image_cannot_be_copied_onto_itself_but_onto_another_level() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(2, GREEN);
    ctx.render_to(texture);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| copy(ctx, gl::RGBA, 0, 0));
    ctx.copy_tex_image_2d(gl::TEXTURE_2D, 1, gl::RGBA, 0, 0, 1, 1, 0);
    ctx.fill(RED);
    ctx.back_to_screen();
    ctx.show_texture();
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    ctx.viewport(0, 0, 1, 1);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn in_gles_a_texture_is_copied_to_another_part_of_itself() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    let texture = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::RGBA, gl::UNSIGNED_BYTE, Some([RED, GREEN, BLUE, WHITE].as_flattened()));
    ctx.render_to(texture);
    ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 1, 1, 0, 0, 1, 1);
    assert_eq!(crate::common::pixels(&mut ctx, 2, 2), [RED, GREEN, BLUE, RED]);
}
