//! Clears, blits and the debugging aids on every kind of stencil buffer.

use stencil_gl::{Framebuffer, Profile, gl};

use super::{blit_whole, layer, layers, within};
use crate::common;
use crate::fixture::{CLEAR, Gl, RED, SIZE};

const FORMATS: [u32; 2] = [gl::DEPTH24_STENCIL8, gl::DEPTH32F_STENCIL8];

#[derive(Clone, Copy, Debug)]
enum Kind {
    Renderbuffer,
    Layer,
    Multisampled,
}

fn every_buffer() -> impl Iterator<Item = (Kind, u32)> {
    [Kind::Renderbuffer, Kind::Layer, Kind::Multisampled]
        .into_iter()
        .flat_map(|kind| FORMATS.map(|format| (kind, format)))
}

/// Binds a new framebuffer with depth and stencil alone.
fn stencil_buffer(ctx: &mut Gl, kind: Kind, format: u32) -> Framebuffer {
    if let Kind::Layer = kind {
        let texture = layers(ctx, gl::TEXTURE_2D_ARRAY, format);
        return layer(ctx, gl::DEPTH_STENCIL_ATTACHMENT, texture, 1);
    }
    let framebuffer = ctx.empty_framebuffer();
    ctx.attach_storage(gl::DEPTH_STENCIL_ATTACHMENT, format, SIZE);
    if let Kind::Multisampled = kind {
        ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, 4, format, SIZE, SIZE);
    }
    framebuffer
}

fn values(value: impl Fn(i32, i32) -> u8) -> Vec<u8> {
    (0..SIZE * SIZE).map(|at| value(at % SIZE, at / SIZE)).collect()
}

/// Another value for each pixel, in which every bit occurs.
fn pattern(x: i32, y: i32) -> u8 {
    (37 * (y * SIZE + x) + 11) as u8
}

fn write_pattern(ctx: &mut Gl) {
    for (x, y) in (0..SIZE * SIZE).map(|at| (at % SIZE, at / SIZE)) {
        within(ctx, [x, y, 1, 1], |ctx| ctx.clear_bufferiv(gl::STENCIL, 0, &[pattern(x, y).into()]));
    }
}

#[test]
fn clear_buffer_obeys_the_front_mask_and_the_scissor() {
    let ctx = &mut Gl::in_profile(Profile::Gles3);
    for (kind, format) in every_buffer() {
        stencil_buffer(ctx, kind, format);
        ctx.stencil_mask(0xFF);
        ctx.clear_bufferfi(gl::DEPTH_STENCIL, 0, 0.5, 0x1A5);
        ctx.stencil_mask_separate(gl::FRONT, 0x0F);
        within(ctx, [2, 0, 3, SIZE], |ctx| ctx.clear_bufferiv(gl::STENCIL, 0, &[-4]));
        let expected = values(|x, _| if (2..5).contains(&x) { 0xAC } else { 0xA5 });
        assert_eq!(common::stencil(ctx, SIZE, SIZE), expected, "{kind:?} {format:#X}");
    }
}

#[test]
fn a_stencil_blit_is_scaled_flipped_and_scissored_exactly_whatever_the_write_mask() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    for format in FORMATS {
        let texture = layers(ctx, gl::TEXTURE_2D_ARRAY, format);
        let source = layer(ctx, gl::DEPTH_STENCIL_ATTACHMENT, texture, 2);
        ctx.stencil_mask(0xFF);
        write_pattern(ctx);
        let destination = layer(ctx, gl::DEPTH_STENCIL_ATTACHMENT, texture, 0);
        ctx.clear_bufferiv(gl::STENCIL, 0, &[9]);
        ctx.stencil_mask(0);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
        within(ctx, [1, 0, 6, SIZE], |ctx| {
            ctx.blit_framebuffer(2, 0, 6, SIZE, 0, SIZE, SIZE, 0, gl::STENCIL_BUFFER_BIT, gl::NEAREST);
        });
        assert_eq!(common::stencil(ctx, SIZE, SIZE), values(pattern));
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
        let expected = values(|x, y| if (1..7).contains(&x) { pattern(2 + x / 2, SIZE - 1 - y) } else { 9 });
        assert_eq!(common::stencil(ctx, SIZE, SIZE), expected);
        layer(ctx, gl::DEPTH_STENCIL_ATTACHMENT, texture, 1);
        assert_eq!(common::stencil(ctx, SIZE, SIZE), values(|_, _| 0));
    }
}

#[test]
fn depth_and_stencil_go_from_every_kind_of_buffer_to_a_layer_of_their_format() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    ctx.shade("", "vec4(1, 0, 0, 1)");
    ctx.enable(gl::DEPTH_TEST);
    let both = gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT;
    for (kind, format) in every_buffer() {
        let source = stencil_buffer(ctx, kind, format);
        write_pattern(ctx);
        within(ctx, [0, 0, 4, SIZE], |ctx| ctx.clear_bufferfv(gl::DEPTH, 0, &[0.25]));
        stencil_buffer(ctx, Kind::Layer, if format == FORMATS[0] { FORMATS[1] } else { FORMATS[0] });
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| blit_whole(ctx, both, gl::NEAREST));

        let destination = stencil_buffer(ctx, Kind::Layer, format);
        ctx.attach_storage(gl::COLOR_ATTACHMENT0, gl::RGBA8, SIZE);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(source));
        blit_whole(ctx, both, gl::NEAREST);
        ctx.bind_framebuffer(gl::READ_FRAMEBUFFER, Some(destination));
        assert_eq!(common::stencil(ctx, SIZE, SIZE), values(pattern), "{kind:?} {format:#X}");
        assert_eq!(ctx.drawn_corners(), [CLEAR, RED, CLEAR, RED], "{kind:?} {format:#X}");
    }
}

#[test]
fn the_picture_and_the_history_show_every_kind_of_buffer() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    ctx.shade("", "vec4(1)");
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func(gl::EQUAL, 44, 0xFF);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    for (kind, format) in every_buffer() {
        stencil_buffer(ctx, kind, format);
        ctx.watch_pixel(1, 5);
        within(ctx, [0, 0, 4, SIZE], |ctx| ctx.clear_bufferiv(gl::STENCIL, 0, &[300]));
        ctx.clear_bufferfv(gl::DEPTH, 0, &[1.0]);
        ctx.draw_quad();
        ctx.enable(gl::RASTERIZER_DISCARD);
        ctx.clear_bufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0);
        ctx.draw_quad();
        ctx.disable(gl::RASTERIZER_DISCARD);
        let history: Vec<_> = ctx.take_pixel_history().iter().map(ToString::to_string).collect();
        let expected = [
            "clear 1: clears to 300, which wraps to 44; stencil goes from 0 to 44",
            "clear 2: it is not a clear of the stencil buffer; stencil stays 44",
            "draw 1: front (44 & 0xFF) EQUAL (44 & 0xFF) is true, so INCR; stencil goes from 44 to 45",
            "clear 3: RASTERIZER_DISCARD is on; stencil stays 45",
            "draw 2: RASTERIZER_DISCARD is on; stencil stays 45",
        ];
        assert_eq!(history, expected, "{kind:?} {format:#X}");
        let picture = ctx.stencil_picture().unwrap();
        assert_eq!([3, 4].map(|x| picture.value_at(x, 0)), [Some(45), Some(0)]);
    }
}

/// Front faces add 1 to the low half of the value and back faces set the high half, each if its own test passes.
fn let_faces_differ(ctx: &mut Gl) {
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func_separate(gl::FRONT, gl::EQUAL, 0, 0xF0);
    ctx.stencil_op_separate(gl::FRONT, gl::KEEP, gl::KEEP, gl::INCR);
    ctx.stencil_mask_separate(gl::FRONT, 0x0F);
    ctx.stencil_func_separate(gl::BACK, gl::EQUAL, 0x52, 0x0F);
    ctx.stencil_op_separate(gl::BACK, gl::KEEP, gl::KEEP, gl::REPLACE);
    ctx.stencil_mask_separate(gl::BACK, 0xF0);
}

#[test]
fn faces_that_differ_keep_their_order_across_instances_and_restarts() {
    let ctx = &mut Gl::in_profile(Profile::Gles3);
    ctx.shade("", "vec4(1)");
    // Two triangles over the viewport: one front face and one back face.
    ctx.attribute(0, &[[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0], [-1.0, -1.0], [-1.0, 3.0], [3.0, -1.0]]);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[0u8, 1, 2, 0xFF, 3, 4, 5]);
    ctx.enable(gl::PRIMITIVE_RESTART_FIXED_INDEX);
    let_faces_differ(ctx);
    let draws: [fn(&mut Gl); 4] = [
        |ctx| ctx.draw_arrays_instanced(gl::TRIANGLES, 0, 6, 3),
        |ctx| ctx.draw_elements_instanced(gl::TRIANGLES, 7, gl::UNSIGNED_BYTE, 0, 3),
        |ctx| ctx.draw_elements_instanced(gl::TRIANGLE_STRIP, 7, gl::UNSIGNED_BYTE, 0, 3),
        |ctx| ctx.draw_elements_instanced(gl::TRIANGLE_FAN, 7, gl::UNSIGNED_BYTE, 0, 3),
    ];
    for (index, draw) in draws.into_iter().enumerate() {
        stencil_buffer(ctx, Kind::Layer, gl::DEPTH32F_STENCIL8);
        draw(ctx);
        // The second back face finds 2 and sets the high half, which stops the third front face.
        assert_eq!(common::stencil(ctx, SIZE, SIZE), values(|_, _| 0x52), "draw {index}");
    }
}

#[test]
fn watching_a_pixel_changes_no_query() {
    let ctx = &mut Gl::in_profile(Profile::Gles3);
    ctx.shade("", "vec4(1)");
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_func(gl::NEVER, 0, 0xFF);
    ctx.watch_pixel(0, 0);
    let query = ctx.create_query();
    ctx.begin_query(gl::ANY_SAMPLES_PASSED, query);
    ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, 2);
    ctx.end_query(gl::ANY_SAMPLES_PASSED);
    assert_eq!(ctx.take_pixel_history()[0].fragments, Some(2));
    ctx.finish();
    ctx.end_task();
    let result = ctx.get_query_parameter(query, gl::QUERY_RESULT);
    assert_eq!(result.as_u32().or(result.as_bool().map(u32::from)), Some(0));
}
