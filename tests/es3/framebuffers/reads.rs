//! `readPixels`, into memory and into a buffer.

use stencil_gl::{Profile, gl};

use super::{colors, within};
use crate::fixture::{Gl, RED, SIZE};

#[test]
fn the_pair_that_the_implementation_names_gives_the_stored_bytes() {
    let ctx = &mut Gl::in_profile(Profile::WebGl2);
    let pair = |ctx: &mut Gl| {
        [gl::IMPLEMENTATION_COLOR_READ_FORMAT, gl::IMPLEMENTATION_COLOR_READ_TYPE].map(|name| ctx.int(name) as u32)
    };
    let mut bytes = [0; 4];
    colors(ctx, &[gl::RGB10_A2]);
    ctx.fill(RED);
    assert_eq!(ctx.pixel(0, 0), RED);
    ctx.read_pixels(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_INT_2_10_10_10_REV, &mut bytes);
    assert_eq!(u32::from_ne_bytes(bytes), 0xC000_03FF);

    colors(ctx, &[gl::RG16I]);
    ctx.clear_bufferiv(gl::COLOR, 0, &[-2, 3, 0, 0]);
    assert_eq!(pair(ctx), [gl::RG_INTEGER, gl::SHORT]);
    ctx.read_pixels(0, 0, 1, 1, gl::RG_INTEGER, gl::SHORT, &mut bytes);
    assert_eq!(bytemuck::cast::<_, [i16; 2]>(bytes), [-2, 3]);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut bytes));
}

#[test]
fn a_read_into_a_buffer_writes_its_pixels_and_no_other_byte() {
    for (stored, format, pixel, waits) in [(gl::RGBA8, gl::RGBA, &RED[..], false), (gl::R8, gl::RED, &RED[..1], true)] {
        let ctx = &mut Gl::in_profile(Profile::WebGl2);
        colors(ctx, &[stored]);
        within(ctx, [0, 0, 1, SIZE], |ctx| ctx.fill(RED));
        ctx.buffer(gl::PIXEL_PACK_BUFFER, &[7u8; 128]);
        for (name, value) in
            [(gl::PACK_ALIGNMENT, 1), (gl::PACK_ROW_LENGTH, 5), (gl::PACK_SKIP_PIXELS, 1), (gl::PACK_SKIP_ROWS, 1)]
        {
            ctx.pixel_storei(name, value);
        }
        let submits = ctx.stats().submits;
        ctx.read_pixels_to_buffer(-1, -1, 3, 3, format, gl::UNSIGNED_BYTE, 8);
        assert_eq!(ctx.stats().submits > submits, waits);

        let mut expected = [7; 128];
        for row in [2, 3] {
            let place = &mut expected[8 + (5 * row + 2) * pixel.len()..][..2 * pixel.len()];
            place.fill(0);
            place[..pixel.len()].copy_from_slice(pixel);
        }
        let mut bytes = [0; 128];
        ctx.get_buffer_sub_data(gl::PIXEL_PACK_BUFFER, 0, &mut bytes);
        assert_eq!(bytes, expected);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels_to_buffer(0, 0, 3, 3, format, gl::UNSIGNED_BYTE, 120));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels_to_buffer(0, 0, 5, 1, format, gl::UNSIGNED_BYTE, 0));
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels(0, 0, 1, 1, format, gl::UNSIGNED_BYTE, &mut bytes));
    }
}

#[test]
fn each_framebuffer_has_its_own_read_buffer() {
    let ctx = &mut Gl::in_profile(Profile::Gles3);
    ctx.read_buffer(gl::NONE);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| crate::common::pixel(ctx, 0, 0));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_buffer(gl::COLOR_ATTACHMENT0));
    colors(ctx, &[gl::RGBA8]);
    assert_eq!(ctx.int(gl::READ_BUFFER) as u32, gl::COLOR_ATTACHMENT0);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_buffer(gl::BACK));
    ctx.read_buffer(gl::COLOR_ATTACHMENT1);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| crate::common::pixel(ctx, 0, 0));
    ctx.back_to_screen();
    assert_eq!(ctx.int(gl::READ_BUFFER) as u32, gl::NONE);
}
