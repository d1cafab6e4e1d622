//! `clearBuffer*`, and `clear` on several kinds of buffers.

use stencil_gl::{Profile, gl};

use super::{PROFILES, colors, ints, uints, within};
use crate::fixture::{CLEAR, Gl, RED};

#[test]
fn integer_clears_are_exact_whole_scissored_and_masked() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    colors(ctx, &[gl::RGBA32I, gl::RGBA32UI]);
    ctx.clear_bufferiv(gl::COLOR, 0, &[i32::MIN + 1, -1, (1 << 24) + 1, i32::MAX]);
    ctx.clear_bufferuiv(gl::COLOR, 1, &[1, 2, 3, 4]);
    ctx.color_mask(true, false, true, true);
    within(ctx, [1, 1, 1, 1], |ctx| ctx.clear_bufferuiv(gl::COLOR, 1, &[u32::MAX, 9, 0x7F80_0001, 0]));
    assert_eq!(ints(ctx, 1, 1), [i32::MIN + 1, -1, (1 << 24) + 1, i32::MAX]);
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    assert_eq!([uints(ctx, 0, 1), uints(ctx, 1, 1)], [[1, 2, 3, 4], [u32::MAX, 2, 0x7F80_0001, 0]]);
}

#[test]
fn a_narrow_integer_buffer_reads_zeros_and_one_for_the_channels_that_it_lacks() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    colors(ctx, &[gl::R8I, gl::RGB10_A2UI]);
    ctx.clear_bufferiv(gl::COLOR, 0, &[-128, 5, 5, 5]);
    ctx.clear_bufferuiv(gl::COLOR, 1, &[1023, 512, 1, 2]);
    assert_eq!(ints(ctx, 0, 0), [-128, 0, 0, 1]);
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    assert_eq!(uints(ctx, 0, 0), [1023, 512, 1, 2]);
}

#[test]
fn a_clear_of_another_kind_of_number_is_refused_by_webgl_and_passed_over_by_gles() {
    for (profile, error, first) in
        [(Profile::WebGl2, gl::INVALID_OPERATION, CLEAR), (Profile::Gles3, gl::NO_ERROR, RED)]
    {
        let ctx = &mut Gl::in_profile(profile);
        colors(ctx, &[gl::RGBA8, gl::RGBA8UI]);
        ctx.refuses(error, |ctx| within(ctx, [0, 0, 1, 1], |ctx| ctx.fill(RED)));
        ctx.refuses(error, |ctx| ctx.clear_bufferiv(gl::COLOR, 1, &[1; 4]));
        assert_eq!(ctx.pixel(0, 0), first);
        ctx.read_buffer(gl::COLOR_ATTACHMENT1);
        assert_eq!(uints(ctx, 0, 0), [0; 4]);
    }
}

#[test]
fn rasterizer_discard_and_a_draw_buffer_of_none_stop_clears() {
    for profile in PROFILES {
        let ctx = &mut Gl::in_profile(profile);
        ctx.enable(gl::RASTERIZER_DISCARD);
        ctx.fill(RED);
        ctx.clear_bufferfv(gl::COLOR, 0, &[1.0; 4]);
        ctx.disable(gl::RASTERIZER_DISCARD);
        ctx.draw_buffers(&[gl::NONE]);
        ctx.clear_bufferfv(gl::COLOR, 0, &[1.0; 4]);
        assert_eq!(ctx.pixel(0, 0), CLEAR);
    }
}

#[test]
fn clear_buffer_refuses_what_its_specification_names() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    let past = ctx.int(gl::MAX_DRAW_BUFFERS);
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.clear_bufferfv(gl::STENCIL, 0, &[0.0]));
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.clear_bufferuiv(gl::STENCIL, 0, &[0]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.clear_bufferfv(gl::COLOR, past, &[0.0; 4]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.clear_bufferfv(gl::COLOR, 0, &[0.0; 3]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.clear_bufferfi(gl::DEPTH_STENCIL, 1, 0.0, 0));
}
