//! Colour blits between the formats and the layers of version 3.

use stencil_gl::{Profile, gl};

use super::{PROFILES, blit_whole, colors, ints, layer, layers, within};
use crate::fixture::{CLEAR, Gl, RED, SIZE, assert_near};

#[test]
fn integers_are_flipped_and_widened_exactly() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    let source = colors(ctx, &[gl::RG16I]);
    within(ctx, [0, 0, 1, 1], |ctx| ctx.clear_bufferiv(gl::COLOR, 0, &[-32768, 32767, 0, 0]));
    let destination = colors(ctx, &[gl::RGBA32I]);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::LINEAR));
    ctx.blit_framebuffer(0, 0, SIZE, SIZE, SIZE, SIZE, 0, 0, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
    assert_eq!([ints(ctx, SIZE - 1, SIZE - 1), ints(ctx, 0, 0)], [[-32768, 32767, 0, 1], [0, 0, 0, 1]]);

    for format in [gl::RGBA8, gl::RG16UI] {
        colors(ctx, &[format]);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::NEAREST));
    }
}

#[test]
fn a_blit_converts_to_the_encoding_of_each_draw_buffer() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    ctx.extend("EXT_color_buffer_float");
    let source = colors(ctx, &[gl::RGBA32F]);
    ctx.clear_bufferfv(gl::COLOR, 0, &[0.5, 2.0, 0.0, 0.0]);
    let destination = colors(ctx, &[gl::SRGB8_ALPHA8, gl::RGB8, gl::R11F_G11F_B10F]);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
    blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::LINEAR);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
    assert_near(ctx.pixel(0, 0), [188, 255, 0, 0], 1);
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    assert_near(ctx.pixel(0, 0), [128, 255, 0, 255], 1);
    ctx.read_buffer(gl::COLOR_ATTACHMENT2);
    assert_eq!(ctx.float_pixel(), [0.5, 2.0, 0.0, 1.0]);
}

#[test]
fn a_blit_goes_from_one_layer_of_a_texture_to_another_but_not_to_itself() {
    for (profile, kind) in PROFILES.into_iter().zip([gl::TEXTURE_3D, gl::TEXTURE_2D_ARRAY]) {
        let ctx = &mut Gl::in_profile(profile);
        let texture = layers(ctx, kind, gl::RGBA8);
        let source = layer(ctx, gl::COLOR_ATTACHMENT0, texture, 2);
        within(ctx, [0, 0, 4, 4], |ctx| ctx.fill(RED));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::NEAREST));
        let destination = layer(ctx, gl::COLOR_ATTACHMENT0, texture, 1);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
        ctx.blit_framebuffer(0, 0, SIZE, SIZE, SIZE, 0, 0, SIZE, gl::COLOR_BUFFER_BIT, gl::NEAREST);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
        assert_eq!(ctx.corners(), [CLEAR, RED, CLEAR, CLEAR]);
    }
}

#[test]
fn only_webgl_refuses_a_blit_from_a_missing_buffer() {
    for (profile, error) in PROFILES.into_iter().zip([gl::INVALID_OPERATION, gl::NO_ERROR]) {
        let ctx = &mut Gl::in_profile(profile);
        colors(ctx, &[gl::RGBA8]);
        ctx.bind_framebuffer(gl::DRAW_FRAMEBUFFER, None);
        ctx.refuses(error, |ctx| blit_whole(ctx, gl::STENCIL_BUFFER_BIT, gl::NEAREST));
        ctx.read_buffer(gl::NONE);
        ctx.refuses(error, |ctx| blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::NEAREST));
    }
}

#[test]
fn floats_of_32_bits_resolve_where_the_query_lists_samples_and_are_refused_elsewhere() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    ctx.extend("EXT_color_buffer_float");
    let source = colors(ctx, &[gl::RGBA32F]);
    let counts = ctx.get_internalformat_parameter(gl::RENDERBUFFER, gl::RGBA32F, gl::SAMPLES);
    let error = if counts.as_i32s() == Some(&[4]) { gl::NO_ERROR } else { gl::INVALID_OPERATION };
    ctx.refuses(error, |ctx| ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, 4, gl::RGBA32F, SIZE, SIZE));
    let color = [1e20, -3.0, 0.1, 1.0];
    ctx.clear_bufferfv(gl::COLOR, 0, &color);
    let destination = colors(ctx, &[gl::RGBA32F]);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
    blit_whole(ctx, gl::COLOR_BUFFER_BIT, gl::NEAREST);
    ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
    assert_eq!(ctx.float_pixel(), color);
}
