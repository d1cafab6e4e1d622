//! Pointers to pixels, which are offsets while a pixel buffer is bound.

use glow::*;

use super::driver::{Driver, GREEN, NULL, RED};
use super::{contents, gles3};

fn bind_new_texture(gl: &Driver, target: u32) -> Option<Texture> {
    unsafe {
        let texture = gl.create_texture().ok();
        gl.bind_texture(target, texture);
        gl.bind_framebuffer(FRAMEBUFFER, gl.create_framebuffer().ok());
        texture
    }
}

#[test]
fn a_null_pointer_is_the_start_of_the_unpack_buffer() {
    let gl = gles3();
    let texture = bind_new_texture(&gl, TEXTURE_2D);
    gl.buffer(PIXEL_UNPACK_BUFFER, [RED, RED, GREEN].as_flattened());
    unsafe {
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA8, 2, 1, 0, RGBA, UNSIGNED_BYTE, NULL));
        c!(gl, glTexSubImage2D(TEXTURE_2D, 0, 1, 0, 1, 1, RGBA, UNSIGNED_BYTE, 8_usize));
        gl.expect_error(NO_ERROR);
        c!(gl, glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 2, 1, RGBA, UNSIGNED_BYTE, 8_usize));
        gl.expect_error(INVALID_OPERATION);
        gl.framebuffer_texture_2d(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, texture, 0);
    }
    assert_eq!(gl.colors(2, 1), [RED, GREEN].concat());
}

#[test]
fn layers_come_from_memory_or_from_the_buffer_by_the_same_layout() {
    let gl = gles3();
    let texels = [[0; 4], [0; 4], RED, [0; 4], GREEN];
    for target in [TEXTURE_3D, TEXTURE_2D_ARRAY] {
        let texture = bind_new_texture(&gl, target);
        unsafe {
            gl.pixel_store_i32(UNPACK_IMAGE_HEIGHT, 2);
            gl.pixel_store_i32(UNPACK_SKIP_IMAGES, 1);
            c!(gl, glTexImage3D(target, 0, RGBA8, 1, 1, 2, 0, RGBA, UNSIGNED_BYTE, &texels));
            let layer = |layer| {
                gl.framebuffer_texture_layer(FRAMEBUFFER, COLOR_ATTACHMENT0, texture, 0, layer);
                gl.pixel(0, 0)
            };
            assert_eq!([0, 1].map(layer), [RED, GREEN]);
            let buffer = gl.buffer(PIXEL_UNPACK_BUFFER, texels.as_flattened());
            c!(gl, glTexSubImage3D(target, 0, 0, 0, 0, 1, 1, 1, RGBA, UNSIGNED_BYTE, 8_usize));
            c!(gl, glTexSubImage3D(target, 0, 0, 0, 1, 1, 1, 1, RGBA, UNSIGNED_BYTE, NULL));
            gl.delete_buffer(buffer);
            assert_eq!([0, 1].map(layer), [GREEN, RED]);
        }
        gl.expect_error(NO_ERROR);
    }
}

#[test]
fn the_errors_that_gl_names_come_before_that_of_a_null_pointer() {
    let gl = gles3();
    bind_new_texture(&gl, TEXTURE_2D);
    gl.buffer(ARRAY_BUFFER, &[0; 8]);
    unsafe {
        gl.tex_storage_2d(TEXTURE_2D, 1, COMPRESSED_RGB8_ETC2, 8, 8);
        c!(gl, glTexSubImage2D(0, 0, 0, 0, 1, 1, RGBA, UNSIGNED_BYTE, NULL));
        gl.expect_error(INVALID_ENUM);
        c!(gl, glCompressedTexSubImage2D(TEXTURE_2D, 0, 1, 0, 4, 4, COMPRESSED_RGB8_ETC2, 8, NULL));
        gl.expect_error(INVALID_OPERATION);
        if gl.is_ours() {
            c!(gl, glCompressedTexSubImage2D(TEXTURE_2D, 0, 0, 0, 4, 4, COMPRESSED_RGB8_ETC2, 8, NULL));
            gl.expect_error(INVALID_VALUE);
        }
        gl.map_buffer_range(ARRAY_BUFFER, 0, 8, MAP_READ_BIT);
        c!(gl, glBufferSubData(ARRAY_BUFFER, 1_isize, 1_isize, NULL));
        gl.expect_error(INVALID_OPERATION);
    }
}

#[test]
fn pixels_are_read_to_an_offset_of_the_pack_buffer() {
    let gl = gles3();
    gl.buffer(PIXEL_PACK_BUFFER, &[7; 12]);
    unsafe {
        for (color, offset) in [([1.0, 0.0, 0.0, 1.0], 0_usize), ([0.0, 1.0, 0.0, 1.0], 8)] {
            gl.clear_buffer_f32_slice(COLOR, 0, &color);
            c!(gl, glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_BYTE, offset));
        }
        gl.expect_error(NO_ERROR);
        c!(gl, glReadPixels(0, 0, 2, 1, RGBA, UNSIGNED_BYTE, 8_usize));
        gl.expect_error(INVALID_OPERATION);
    }
    assert_eq!(contents::<[[u8; 4]; 3]>(&gl, PIXEL_PACK_BUFFER), [RED, [7; 4], GREEN]);
}
