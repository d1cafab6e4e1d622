//! Nobody reads what they did not write.

use stencil_gl::{Context, gl};

use crate::common::app::*;
use crate::common::*;

const SHOW_ATTRIBUTE: [&str; 2] = [
    "attribute vec4 position; attribute vec4 color; varying vec4 shown; void main() { gl_Position = position; shown = color; }",
    "varying lowp vec4 shown; void main() { gl_FragColor = shown; }",
];

#[test]
fn a_buffer_that_is_defined_again_holds_zeros() {
    for flush in [false, true] {
        let mut ctx = webgl(1, 1);
        let program = program(&mut ctx, SHOW_ATTRIBUTE[0], SHOW_ATTRIBUTE[1]);
        let location = ctx.get_attrib_location(program, "color") as u32;
        let buffer = attribute(&mut ctx, location, 4, &[1.0; 16]);
        draw_quad(&mut ctx);
        if flush {
            assert_eq!(pixel(&mut ctx, 0, 0), WHITE);
        }
        ctx.bind_buffer(gl::ARRAY_BUFFER, Some(buffer));
        ctx.buffer_data_size(gl::ARRAY_BUFFER, 64, gl::STATIC_DRAW);
        draw_quad(&mut ctx);
        assert_eq!(pixel(&mut ctx, 0, 0), CLEAR);
    }
}

#[test]
fn an_image_that_is_defined_again_is_cleared() {
    let mut ctx = webgl(1, 1);
    let texture = rgba_texture(&mut ctx, 2, 2, Some(&[WHITE; 4]));
    draw_into(&mut ctx, texture);
    assert_eq!(pixels(&mut ctx, 2, 2), [WHITE; 4]);
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 2, 2, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
    ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&RED));
    assert_eq!(pixels(&mut ctx, 2, 2), [RED, CLEAR, CLEAR, CLEAR]);

    let renderbuffer = ctx.create_renderbuffer();
    ctx.bind_renderbuffer(gl::RENDERBUFFER, Some(renderbuffer));
    ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, gl::STENCIL_ATTACHMENT, gl::RENDERBUFFER, Some(renderbuffer));
    ctx.clear_stencil(0xEE);
    for _ in 0..2 {
        ctx.renderbuffer_storage(gl::RENDERBUFFER, gl::STENCIL_INDEX8, 2, 2);
        assert_eq!(stencil(&mut ctx, 2, 2), [0; 4]);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        assert_eq!(stencil(&mut ctx, 2, 2), [0xEE; 4]);
    }
}

#[test]
fn a_context_never_sees_what_another_left_on_the_device() {
    let (device, queue) = plain_device();
    for _ in 0..4 {
        let mut ctx = build(Context::builder(64, 64).device(&device, &queue));
        assert_eq!((pixels(&mut ctx, 64, 64), stencil(&mut ctx, 64, 64)), (vec![CLEAR; 4096], vec![0; 4096]));
        ctx.clear_color(1.0, 1.0, 1.0, 1.0);
        ctx.clear_stencil(0xFF);
        ctx.clear(gl::COLOR_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
        let texture = rgba_texture(&mut ctx, 64, 64, None);
        draw_into(&mut ctx, texture);
        assert_eq!(pixels(&mut ctx, 64, 64), [CLEAR; 4096]);
        ctx.clear(gl::COLOR_BUFFER_BIT);
        ctx.finish();
    }
}

#[test]
fn handles_of_another_context_and_stale_ones_reach_nothing() {
    let (mut ctx, mut other) = (webgl(1, 1), webgl(1, 1));
    let (own, foreign) = (ctx.create_texture(), other.create_texture());
    ctx.bind_texture(gl::TEXTURE_2D, Some(foreign));
    assert_error(&mut ctx, gl::INVALID_OPERATION);
    ctx.delete_texture(own);
    let successor = rgba_texture(&mut ctx, 1, 1, None);
    ctx.delete_texture(own);
    assert!(ctx.is_texture(successor));
    ctx.bind_texture(gl::TEXTURE_2D, Some(own));
    assert_error(&mut ctx, gl::INVALID_OPERATION);
}

#[test]
fn vertices_outside_their_buffer_are_refused_or_read_as_zeros() {
    for mut ctx in PROFILES.map(|profile| context(profile, 1, 1)) {
        Painter::new(&mut ctx).prepare(&mut ctx, &rectangle([-1.0, -1.0, 1.0, 1.0], 0.0, true), GREEN);
        let indices = ctx.create_buffer();
        ctx.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, Some(indices));
        ctx.buffer_data(gl::ELEMENT_ARRAY_BUFFER, &[0, 1, 6], gl::STATIC_DRAW);
        let draws: [fn(&mut Context); 4] = [
            |ctx| ctx.draw_arrays(gl::TRIANGLES, 1, 6),
            |ctx| ctx.draw_arrays(gl::TRIANGLES, i32::MAX, i32::MAX),
            |ctx| ctx.draw_elements(gl::TRIANGLES, 3, gl::UNSIGNED_BYTE, 0),
            |ctx| ctx.draw_elements(gl::TRIANGLES, 3, gl::UNSIGNED_BYTE, i64::MAX),
        ];
        let webgl = ctx.profile() == stencil_gl::Profile::WebGl1;
        for (draw, gles_draws) in draws.into_iter().zip([true, false, true, false]) {
            draw(&mut ctx);
            assert_error(&mut ctx, if gles_draws && !webgl { gl::NO_ERROR } else { gl::INVALID_OPERATION });
        }
        assert!(!webgl || pixel(&mut ctx, 0, 0) == CLEAR);
    }
}
