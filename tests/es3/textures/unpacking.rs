//! The unpack parameters, and uploads from a pixel buffer.

use stencil_gl::gl::*;
use stencil_gl::{Image, Profile};

use super::setup::both;
use crate::fixture::{self, Gl};

/// Shows the first texel of the layers 0 and 1 as red and green.
const TWO_LAYERS: &str = "texelFetch(image, ivec3(0), 0).r, texelFetch(image, ivec3(0, 0, 1), 0).r, 0, 1";

#[test]
fn the_parameters_choose_a_box_of_bytes_or_of_a_buffer() {
    let bytes: Vec<u8> = (0..30).collect();
    for mut ctx in both() {
        ctx.look_up("sampler3D", TWO_LAYERS);
        ctx.empty_texture(TEXTURE_3D);
        let names = [UNPACK_ROW_LENGTH, UNPACK_IMAGE_HEIGHT, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS, UNPACK_SKIP_IMAGES];
        names.into_iter().zip([3, 2, 2, 1, 1]).for_each(|(name, value)| ctx.pixel_storei(name, value));
        let upload = |ctx: &mut Gl, len| {
            ctx.tex_image_3d(TEXTURE_3D, 0, R8, 1, 1, 2, 0, RED, UNSIGNED_BYTE, Some(&bytes[..len]))
        };
        ctx.refuses(INVALID_OPERATION, |ctx| upload(ctx, 22));
        upload(&mut ctx, 23);
        assert_eq!(ctx.drawn(), [14, 22, 0, 255]);

        let from = |ctx: &mut Gl, at| {
            ctx.tex_sub_image_3d_from_buffer(TEXTURE_3D, 0, 0, 0, 0, 1, 1, 2, RED, UNSIGNED_BYTE, at)
        };
        ctx.refuses(INVALID_OPERATION, |ctx| from(ctx, 0));
        ctx.buffer(PIXEL_UNPACK_BUFFER, &bytes);
        ctx.refuses(INVALID_OPERATION, |ctx| upload(ctx, 23));
        ctx.refuses(INVALID_OPERATION, |ctx| from(ctx, 8));
        from(&mut ctx, 7);
        assert_eq!(ctx.drawn(), [21, 29, 0, 255]);
    }
}

#[test]
fn a_picture_is_flipped_before_its_layers_are_chosen() {
    let mut ctx = Gl::in_profile(Profile::WebGl2);
    ctx.look_up("sampler2DArray", TWO_LAYERS);
    ctx.empty_texture(TEXTURE_2D_ARRAY);
    let rgba: Vec<u8> = (0..8).flat_map(|pixel| [pixel, 0, 0, 255]).collect();
    let upload = |ctx: &mut Gl, depth| {
        let picture = Some(Image::new(2, 4, &rgba));
        ctx.tex_image_3d_from(TEXTURE_2D_ARRAY, 0, R8, 1, 1, depth, 0, RED, UNSIGNED_BYTE, picture);
    };
    ctx.pixel_storei(UNPACK_SKIP_PIXELS, 1);
    ctx.pixel_storei(UNPACK_IMAGE_HEIGHT, 2);
    ctx.refuses(INVALID_OPERATION, |ctx| upload(ctx, 3));
    for (flip, expected) in [(0, [1, 5, 0, 255]), (1, [7, 3, 0, 255])] {
        ctx.pixel_storei(UNPACK_FLIP_Y_WEBGL, flip);
        upload(&mut ctx, 2);
        assert_eq!(ctx.drawn(), expected);
    }
}

#[test]
fn pixels_pass_through_a_buffer_into_a_texture_without_a_submission() {
    for mut ctx in both() {
        ctx.look_up("sampler2D", "texture(image, uv)");
        for row_length in [0, 64] {
            let buffer = ctx.buffer(PIXEL_PACK_BUFFER, &[0u32; 1024]);
            ctx.bind_buffer(PIXEL_UNPACK_BUFFER, Some(buffer));
            ctx.pixel_storei(PACK_ROW_LENGTH, row_length);
            ctx.pixel_storei(UNPACK_ROW_LENGTH, row_length);
            ctx.fill(fixture::RED);
            ctx.enable(SCISSOR_TEST);
            ctx.scissor(4, 0, 4, 4);
            ctx.fill(fixture::BLUE);
            ctx.disable(SCISSOR_TEST);
            let submits = ctx.stats().submits;
            ctx.read_pixels_to_buffer(0, 0, 8, 8, RGBA, UNSIGNED_BYTE, 512);
            ctx.empty_texture(TEXTURE_2D);
            ctx.tex_image_2d_from_buffer(TEXTURE_2D, 0, RGBA8, 8, 8, 0, RGBA, UNSIGNED_BYTE, 512);
            assert_eq!(ctx.stats().submits, submits);
            ctx.bind_buffer(PIXEL_PACK_BUFFER, None);
            ctx.fill(fixture::GREEN);
            assert_eq!(ctx.drawn_corners(), [fixture::RED, fixture::BLUE, fixture::RED, fixture::RED]);
        }
    }
}
