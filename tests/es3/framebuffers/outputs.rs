//! A draw's outputs, and the blending of each draw buffer.

use stencil_gl::{Profile, Value, gl};

use super::{colors, uints};
use crate::fixture::{BLUE, CLEAR, Gl, RED};

/// A quad, and a fragment shader of GLSL ES 3.00 whose two outputs have these types and are (1, 0, 0, 1).
fn two_outputs(ctx: &mut Gl, [first, second]: [&str; 2]) {
    ctx.quad_at(0.0);
    ctx.program(
        "#version 300 es\nin vec4 position; void main() { gl_Position = position; }",
        &format!(
            "#version 300 es\nprecision highp float;
             layout(location = 0) out {first} a; layout(location = 1) out {second} b;
             void main() {{ a = {first}(1, 0, 0, 1); b = {second}(1, 0, 0, 1); }}"
        ),
    );
}

#[test]
fn integers_are_written_and_never_blended() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    colors(ctx, &[gl::RGBA8, gl::RGBA8UI]);
    ctx.clear_bufferfv(gl::COLOR, 0, &[0.0, 0.0, 1.0, 1.0]);
    ctx.clear_bufferuiv(gl::COLOR, 1, &[5; 4]);
    two_outputs(ctx, ["vec4", "uvec4"]);
    ctx.enable(gl::BLEND);
    ctx.blend_func(gl::ONE, gl::ONE);
    assert_eq!(ctx.drawn(), [255, 0, 255, 255]);
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    assert_eq!(uints(ctx, 0, 0), [1, 0, 0, 1]);
}

#[test]
fn an_output_of_another_kind_is_refused_by_webgl_unless_it_is_not_written() {
    for (profile, error, first) in
        [(Profile::WebGl2, gl::INVALID_OPERATION, CLEAR), (Profile::Gles3, gl::NO_ERROR, RED)]
    {
        let ctx = &mut Gl::in_profile(profile);
        colors(ctx, &[gl::RGBA8, gl::RGBA8UI]);
        two_outputs(ctx, ["vec4", "ivec4"]);
        ctx.enable(gl::RASTERIZER_DISCARD);
        ctx.draw_quad();
        ctx.disable(gl::RASTERIZER_DISCARD);
        ctx.refuses(error, Gl::draw_quad);
        assert_eq!(ctx.pixel(0, 0), first);
        ctx.draw_buffers(&[gl::COLOR_ATTACHMENT0]);
        assert_eq!(ctx.drawn(), RED);
        ctx.read_buffer(gl::COLOR_ATTACHMENT1);
        assert_eq!(uints(ctx, 0, 0), [0; 4]);
    }
}

#[test]
fn each_draw_buffer_has_its_own_blending_and_mask_until_a_call_without_an_index() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    ctx.extend("OES_draw_buffers_indexed");
    colors(ctx, &[gl::RGBA8, gl::RGBA8]);
    two_outputs(ctx, ["vec4", "vec4"]);
    let both = |ctx: &mut Gl| {
        [gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1].map(|point| {
            ctx.read_buffer(point);
            ctx.pixel(0, 0)
        })
    };
    ctx.color_mask_i(0, true, true, false, true);
    ctx.fill(BLUE);
    assert_eq!(both(ctx), [[0, 0, 0, 255], BLUE]);

    ctx.enable_i(gl::BLEND, 1);
    ctx.blend_color(0.0, 0.0, 0.0, 0.2);
    ctx.blend_func_i(1, gl::CONSTANT_ALPHA, gl::ONE);
    assert_eq!(ctx.get_indexed_parameter(gl::BLEND_SRC_RGB, 1), Value::UInt(gl::CONSTANT_ALPHA));
    assert_eq!(ctx.get_parameter(gl::BLEND_SRC_RGB), Value::UInt(gl::ONE));
    ctx.draw_quad();
    assert_eq!(both(ctx), [RED, [51, 0, 255, 255]]);

    ctx.enable_i(gl::BLEND, 0);
    ctx.blend_func_i(0, gl::CONSTANT_COLOR, gl::ONE);
    ctx.refuses(gl::INVALID_OPERATION, Gl::draw_quad);
    ctx.disable_i(gl::BLEND, 0);
    ctx.disable(gl::BLEND);
    ctx.draw_quad();
    assert_eq!(both(ctx), [RED, RED]);
    let past = ctx.int(gl::MAX_DRAW_BUFFERS) as u32;
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.blend_equation_i(past, gl::FUNC_ADD));
}

#[test]
fn gles_blends_with_the_colour_of_the_constant_and_with_its_alpha_in_one_draw() {
    let ctx = &mut Gl::in_profile(Profile::Gles3);
    colors(ctx, &[gl::RGBA8, gl::RGBA8]);
    ctx.fill(BLUE);
    two_outputs(ctx, ["vec4", "vec4"]);
    ctx.enable(gl::BLEND);
    ctx.blend_color(0.4, 0.0, 0.6, 0.2);
    ctx.blend_func_separate_i(0, gl::CONSTANT_COLOR, gl::CONSTANT_ALPHA, gl::ONE, gl::ZERO);
    ctx.blend_func_separate_i(1, gl::ONE, gl::CONSTANT_COLOR, gl::ONE, gl::ZERO);
    assert_eq!(ctx.drawn(), [102, 0, 51, 255]);
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    assert_eq!(ctx.pixel(0, 0), [255, 0, 153, 255]);
}
