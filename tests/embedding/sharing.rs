//! Contexts that share their objects.

use stencil_gl::{BuildError, Context, Profile, gl};

use crate::common::app::{draw_into, rgba_texture};
use crate::common::*;

fn sharing_with(other: &mut Context) -> Context {
    build(Context::builder(1, 1).profile(other.profile()).share_with(other))
}

fn recolor(ctx: &mut Context, color: [u8; 4]) {
    ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&color));
}

#[test]
fn a_context_sees_what_another_does_to_an_object_but_not_its_state() {
    for profile in PROFILES {
        let mut first = context(profile, 1, 1);
        let program = program(&mut first, PASS_THROUGH, TEXTURED);
        let texture = rgba_texture(&mut first, 1, 1, Some(&[RED]));
        let mut second = sharing_with(&mut first);
        first.color_mask(false, false, false, false);
        second.use_program(Some(program));
        second.bind_texture(gl::TEXTURE_2D, Some(texture));
        draw_quad(&mut second);
        recolor(&mut first, GREEN);
        assert_eq!(pixel(&mut second, 0, 0), RED);
        draw_quad(&mut second);
        assert_eq!(pixel(&mut second, 0, 0), GREEN);
        assert_eq!(pixel(&mut first, 0, 0), CLEAR);

        first.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGB, 1, 1, 0, gl::RGB, gl::UNSIGNED_BYTE, Some(&BLUE[..3]));
        draw_quad(&mut second);
        assert_eq!(pixel(&mut second, 0, 0), BLUE);
        assert_no_error(&mut first);
        assert_no_error(&mut second);
    }
}

#[test]
fn an_object_lives_while_another_context_has_it_bound() {
    let mut first = context(Profile::Gles2, 1, 1);
    let mut second = sharing_with(&mut first);
    let program = program(&mut first, PASS_THROUGH, TEXTURED);
    let texture = rgba_texture(&mut first, 1, 1, Some(&[GREEN]));
    second.use_program(Some(program));
    second.bind_texture(gl::TEXTURE_2D, Some(texture));
    first.delete_texture(texture);
    first.delete_program(program);
    drop(first);
    assert!(!second.is_texture(texture));
    draw_quad(&mut second);
    assert_eq!(pixel(&mut second, 0, 0), GREEN);
    second.use_program(None);
    assert!(!second.is_program(program));
    assert_no_error(&mut second);
}

#[test]
fn framebuffers_are_not_shared_and_strangers_share_nothing() {
    let mut first = webgl(1, 1);
    let mut second = sharing_with(&mut first);
    let framebuffer = first.create_framebuffer();
    second.create_framebuffer();
    second.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
    assert_error(&mut second, gl::INVALID_OPERATION);

    let texture = first.create_texture();
    let mut stranger = webgl(1, 1);
    stranger.bind_texture(gl::TEXTURE_2D, Some(texture));
    assert_error(&mut stranger, gl::INVALID_OPERATION);

    let mixed = Context::builder(1, 1).profile(Profile::Gles2).share_with(&mut first).build();
    assert!(matches!(mixed, Err(BuildError::Sharing(_))));
    second.lose_context();
    assert!(matches!(Context::builder(1, 1).share_with(&mut second).build(), Err(BuildError::Sharing(_))));
    first.bind_texture(gl::TEXTURE_2D, Some(texture));
    assert_no_error(&mut first);
}

#[test]
fn threads_upload_and_draw_in_one_group() {
    let mut main = context(Profile::Gles2, 1, 1);
    let program = program(&mut main, PASS_THROUGH, TEXTURED);
    let targets = [0, 1].map(|_| rgba_texture(&mut main, 1, 1, None));
    std::thread::scope(|scope| {
        for (thread, target) in (0..).zip(targets) {
            let mut ctx = sharing_with(&mut main);
            scope.spawn(move || {
                ctx.use_program(Some(program));
                draw_into(&mut ctx, target);
                rgba_texture(&mut ctx, 1, 1, None);
                for round in 0..=200 {
                    recolor(&mut ctx, [round, thread, 0, 255]);
                    draw_quad(&mut ctx);
                    if round % 7 == 0 {
                        assert_eq!(pixel(&mut ctx, 0, 0), [round, thread, 0, 255]);
                    }
                }
                assert_no_error(&mut ctx);
            });
        }
    });
    for (thread, target) in (0..).zip(targets) {
        draw_into(&mut main, target);
        assert_eq!(pixel(&mut main, 0, 0), [200, thread, 0, 255]);
    }
}
