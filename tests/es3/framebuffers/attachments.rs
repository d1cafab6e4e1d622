//! What can be attached, and what the queries say of it.

use stencil_gl::{Profile, Value, gl};

use super::{PROFILES, colors, layer, layers};
use crate::common;
use crate::fixture::{BLUE, CLEAR, GREEN, Gl, RED, SIZE};

fn parameter(ctx: &mut Gl, point: u32, name: u32) -> Value {
    ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, point, name)
}

#[test]
fn the_depth_stencil_attachment_is_both_points() {
    for profile in PROFILES {
        let ctx = &mut Gl::in_profile(profile);
        colors(ctx, &[gl::RGBA8]);
        let both = ctx.attach_storage(gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH32F_STENCIL8, SIZE);
        let name = gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
        for point in [gl::DEPTH_ATTACHMENT, gl::STENCIL_ATTACHMENT, gl::DEPTH_STENCIL_ATTACHMENT] {
            assert_eq!(parameter(ctx, point, name), Value::Object(both.into()));
        }
        let ty = gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE;
        assert_eq!(parameter(ctx, gl::DEPTH_ATTACHMENT, ty), Value::UInt(gl::FLOAT));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| parameter(ctx, gl::DEPTH_STENCIL_ATTACHMENT, ty));

        ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::RENDERBUFFER, None);
        assert_eq!([gl::DEPTH_BITS, gl::STENCIL_BITS].map(|name| ctx.int(name)), [0, 8]);
        assert_eq!(parameter(ctx, gl::DEPTH_ATTACHMENT, name), Value::Null);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| parameter(ctx, gl::DEPTH_STENCIL_ATTACHMENT, name));
        ctx.attach_storage(gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, SIZE);
        assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
    }
}

#[test]
fn the_drawing_buffer_describes_its_buffers() {
    let ctx = &mut Gl::built(|builder| builder.profile(Profile::WebGl2).alpha(false).stencil(false));
    let kind = gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE;
    assert_eq!(parameter(ctx, gl::BACK, kind), Value::UInt(gl::FRAMEBUFFER_DEFAULT));
    assert_eq!(parameter(ctx, gl::STENCIL, kind), Value::UInt(gl::NONE));
    let sizes = [gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE, gl::FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE];
    assert_eq!(sizes.map(|name| parameter(ctx, gl::BACK, name)), [Value::Int(8), Value::Int(0)]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| parameter(ctx, gl::STENCIL, gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE));
    ctx.refuses(gl::INVALID_ENUM, |ctx| parameter(ctx, gl::BACK, gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME));
    ctx.refuses(gl::INVALID_ENUM, |ctx| parameter(ctx, gl::COLOR_ATTACHMENT0, kind));
}

#[test]
fn each_layer_is_an_image_of_its_own() {
    for kind in [gl::TEXTURE_2D_ARRAY, gl::TEXTURE_3D] {
        let ctx = &mut Gl::in_profile(Profile::WebGl2);
        let texture = layers(ctx, kind, gl::RGBA8);
        layer(ctx, gl::COLOR_ATTACHMENT0, texture, 2);
        ctx.framebuffer_texture_layer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT1, Some(texture), 0, 2);
        assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
        ctx.framebuffer_texture_layer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT1, Some(texture), 0, 0);
        assert_eq!(parameter(ctx, gl::COLOR_ATTACHMENT0, gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER), Value::Int(2));
        ctx.draw_buffers(&[gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1]);
        ctx.clear_bufferfv(gl::COLOR, 0, &[1.0, 0.0, 0.0, 1.0]);
        ctx.clear_bufferfv(gl::COLOR, 1, &[0.0, 1.0, 0.0, 1.0]);
        for (index, expected) in [(0, GREEN), (1, CLEAR), (2, RED)] {
            layer(ctx, gl::COLOR_ATTACHMENT0, texture, index);
            assert_eq!(ctx.corners(), [expected; 4]);
        }
        layer(ctx, gl::COLOR_ATTACHMENT0, texture, 3);
        assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
        ctx.refuses(gl::INVALID_VALUE, |ctx| layer(ctx, gl::COLOR_ATTACHMENT0, texture, -1));
    }
}

#[test]
fn only_gles_draws_to_the_common_part_of_unequal_attachments() {
    for (profile, depth_side) in [(Profile::WebGl2, 16), (Profile::Gles3, 16), (Profile::Gles3, 4)] {
        let ctx = &mut Gl::in_profile(profile);
        let texture = ctx.solid_texture(SIZE, BLUE);
        ctx.render_to(texture);
        ctx.attach_storage(gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH24_STENCIL8, depth_side);
        if profile == Profile::WebGl2 {
            assert_eq!(ctx.status(), gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS);
            continue;
        }
        super::within(ctx, [1, 1, 2, 2], |ctx| ctx.clear_bufferiv(gl::STENCIL, 0, &[1]));
        ctx.enable(gl::STENCIL_TEST);
        ctx.stencil_func(gl::EQUAL, 1, 0xFF);
        ctx.shade("", "vec4(1, 0, 0, 1)");
        ctx.draw_quad();
        let expected = (0..16).map(|at| if [5, 6, 9, 10].contains(&at) { RED } else { BLUE });
        assert_eq!(common::pixels(ctx, 4, 4), expected.collect::<Vec<_>>());
    }
}

#[test]
fn a_renderbuffer_takes_the_samples_that_the_query_lists() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    colors(ctx, &[gl::RGBA8]);
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.get_internalformat_parameter(gl::RENDERBUFFER, gl::RG16F, gl::SAMPLES));
    ctx.extend("EXT_color_buffer_float");
    let mut counts = |format| ctx.get_internalformat_parameter(gl::RENDERBUFFER, format, gl::SAMPLES);
    assert_eq!([counts(gl::R8UI), counts(gl::RGBA32I)], [Value::Ints(vec![]), Value::Ints(vec![])]);
    for format in [gl::RGB10_A2, gl::RG16F, gl::R11F_G11F_B10F, gl::SRGB8_ALPHA8] {
        assert_eq!(ctx.get_internalformat_parameter(gl::RENDERBUFFER, format, gl::SAMPLES), Value::Ints(vec![4]));
        ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, 2, format, SIZE, SIZE);
        ctx.fill(RED);
        assert_eq!(ctx.int(gl::SAMPLES), 4);
    }
    for (samples, format) in [(1, gl::R8UI), (5, gl::RGBA8), (4, gl::DEPTH_STENCIL)] {
        ctx.refuses(gl::INVALID_OPERATION, |ctx| {
            ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, samples, format, 1, 1)
        });
    }
}

#[test]
fn version_2_has_none_of_the_new_calls() {
    let calls: [fn(&mut Gl); 7] = [
        |ctx| ctx.read_buffer(gl::BACK),
        |ctx| ctx.framebuffer_texture_layer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, None, 0, 0),
        |ctx| ctx.invalidate_sub_framebuffer(gl::FRAMEBUFFER, &[], 0, 0, 1, 1),
        |ctx| drop(ctx.get_internalformat_parameter(gl::RENDERBUFFER, gl::RGBA4, gl::SAMPLES)),
        |ctx| ctx.clear_bufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0),
        |ctx| ctx.read_pixels_to_buffer(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, 0),
        |ctx| ctx.enable_i(gl::BLEND, 0),
    ];
    let ctx = &mut Gl::in_profile(Profile::Gles2);
    calls.into_iter().for_each(|call| ctx.refuses(gl::INVALID_OPERATION, call));
}
