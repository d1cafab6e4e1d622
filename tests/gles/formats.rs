//! The texture formats of OpenGL ES's extensions, immutable textures, and rectangles of larger images.
//!
//! Mesa 22.3 as GLES 2 has no `EXT_texture_storage`, and refuses some reads and copies that the extensions allow. The
//! tests of those follow the specifications.

use glow::*;
use stencil_gl::Profile;

use crate::driver::{Driver, GREEN, NULL, RED as RED_PIXEL};
use crate::images::{BGRA8, HALF};

const COLOR: [u8; 4] = [51, 102, 153, 204];
/// 0.2 and 0.4 as half floats.
const HALVES: [u16; 2] = [0x3266, 0x3666];

fn read<const N: usize>(gl: &Driver, format: u32, ty: u32) -> [u8; N] {
    let mut pixel = [0; N];
    unsafe { c!(gl, glReadPixels(0, 0, 1, 1, format, ty, pixel.as_mut_ptr())) };
    gl.expect_error(NO_ERROR);
    pixel
}

fn storage(gl: &Driver, target: u32, levels: i32, format: u32, [width, height]: [i32; 2]) -> u32 {
    unsafe {
        gl.tex_storage_2d(target, levels, format, width, height);
        gl.get_error()
    }
}

#[test]
fn each_format_gives_a_sampler_its_channels() {
    let gl = Driver::gles2();
    let halves: &[u8] = bytemuck::cast_slice(&HALVES);
    let floats: &[u8] = bytemuck::cast_slice(&[0.2_f32, 0.4]);
    for (ty, data) in [(UNSIGNED_BYTE, &COLOR[..]), (HALF, halves), (FLOAT, floats)] {
        for (format, expected) in [
            (RED, [51, 0, 0, 255]),
            (RG, [51, 102, 0, 255]),
            (ALPHA, [0, 0, 0, 51]),
            (LUMINANCE, [51, 51, 51, 255]),
            (LUMINANCE_ALPHA, [51, 51, 51, 102]),
        ] {
            gl.texture(1, [format, format, ty], [1, 1], data);
            assert_eq!(gl.sample(), expected, "{format:#X} {ty:#X}");
        }
    }
    gl.texture(1, [BGRA, BGRA, UNSIGNED_BYTE], [1, 1], &COLOR);
    assert_eq!(gl.sample(), [153, 102, 51, 204]);
}

#[test]
fn a_picture_is_converted_to_the_order_of_bgra() {
    let gl = Driver::ours(Profile::Gles2);
    gl.nearest_texture(TEXTURE_2D, 1);
    let picture = stencil_gl::Image::new(1, 1, &COLOR);
    gl.current().with(|ctx| ctx.tex_image_2d_from(TEXTURE_2D, 0, BGRA, BGRA, UNSIGNED_BYTE, Some(picture)));
    assert_eq!(gl.sample(), COLOR);
}

#[test]
fn red_rg_and_bgra_are_drawn_to_and_read_as_rgba_or_as_they_are() {
    let gl = Driver::gles2();
    for (format, rgba, own, bits) in [
        (RED, [51, 0, 0, 255], [51, 0, 0, 0], [8, 0, 0, 0]),
        (RG, [51, 102, 0, 255], [51, 102, 0, 0], [8, 8, 0, 0]),
        (BGRA, COLOR, [153, 102, 51, 204], [8; 4]),
    ] {
        gl.texture(1, [format, format, UNSIGNED_BYTE], [1, 1], &[]);
        assert_eq!(gl.texture_framebuffer(1), FRAMEBUFFER_COMPLETE);
        gl.paint_program();
        gl.quad_buffer();
        unsafe {
            gl.vertex_attrib_4_f32(1, 0.2, 0.4, 0.6, 0.8);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
            assert_eq!([RED_BITS, GREEN_BITS, BLUE_BITS, ALPHA_BITS].map(|name| gl.get_parameter_i32(name)), bits);
            assert_eq!(gl.get_parameter_i32(IMPLEMENTATION_COLOR_READ_FORMAT) as u32, format);
        }
        assert_eq!(gl.pixel(0, 0), rgba);
        assert_eq!(read(&gl, format, UNSIGNED_BYTE), own);
    }
}

#[test]
fn half_float_renderbuffers_of_one_and_two_channels_keep_values_past_one() {
    let gl = Driver::ours(Profile::Gles2);
    for (format, expected) in [(R16F, [2.5, 0.0, 0.0, 1.0]), (RG16F, [2.5, -3.0, 0.0, 1.0])] {
        unsafe {
            c!(gl, glBindFramebuffer(FRAMEBUFFER, 1));
            c!(gl, glBindRenderbuffer(RENDERBUFFER, 1));
            gl.renderbuffer_storage(RENDERBUFFER, format, 2, 2);
            c!(gl, glFramebufferRenderbuffer(FRAMEBUFFER, COLOR_ATTACHMENT0, RENDERBUFFER, 1));
            gl.clear_color(2.5, -3.0, 4.0, 0.5);
            gl.clear(COLOR_BUFFER_BIT);
        }
        assert_eq!(bytemuck::cast::<[u8; 16], [f32; 4]>(read(&gl, RGBA, FLOAT)), expected);
    }
}

#[test]
fn red_and_rg_textures_of_floats_are_drawn_to() {
    let gl = Driver::ours(Profile::Gles2);
    gl.paint_program();
    gl.quad_buffer();
    for (format, expected) in [(RED, [2.5, 0.0, 0.0, 1.0]), (RG, [2.5, -3.0, 0.0, 1.0])] {
        gl.texture(1, [format, format, FLOAT], [1, 1], &[]);
        assert_eq!(gl.texture_framebuffer(1), FRAMEBUFFER_COMPLETE);
        unsafe {
            gl.vertex_attrib_4_f32(1, 2.5, -3.0, 4.0, 1.0);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
        }
        assert_eq!(bytemuck::cast::<[u8; 16], [f32; 4]>(read(&gl, RGBA, FLOAT)), expected);
    }
}

#[test]
fn a_float_texture_is_drawn_to_only_where_an_extension_says_so() {
    let gl = Driver::gles2();
    let refused = [[LUMINANCE, LUMINANCE, FLOAT], [LUMINANCE, LUMINANCE, HALF], [ALPHA, ALPHA, HALF]];
    for format in refused {
        gl.texture(1, format, [1, 1], &[]);
        assert_ne!(gl.texture_framebuffer(1), FRAMEBUFFER_COMPLETE, "{format:X?}");
    }
    if gl.supported_extensions().contains("GL_CHROMIUM_color_buffer_float_rgba") {
        for format in [
            [RGBA32F, RGBA, FLOAT],
            [RGBA, RGBA, FLOAT],
            [RGB, RGB, FLOAT],
            [RGBA, RGBA, HALF],
            [RED, RED, HALF],
            [RG, RG, HALF],
        ] {
            gl.texture(1, format, [1, 1], &[]);
            assert_eq!(gl.texture_framebuffer(1), FRAMEBUFFER_COMPLETE, "{format:X?}");
        }
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn any_fixed_point_framebuffer_is_read_as_bgra() {
    let gl = Driver::ours(Profile::Gles2);
    gl.clear_to([255, 0, 0, 255]);
    assert_eq!(read(&gl, BGRA, UNSIGNED_BYTE), [0, 0, 255, 255]);
    assert_eq!(u16::from_ne_bytes(read(&gl, BGRA, UNSIGNED_SHORT_1_5_5_5_REV)), 0xFC00);
    gl.clear_to(COLOR);
    assert_eq!(u16::from_ne_bytes(read(&gl, BGRA, UNSIGNED_SHORT_4_4_4_4_REV)), 0xC369);
    unsafe { c!(gl, glReadPixels(0, 0, 1, 1, RGBA, UNSIGNED_SHORT_4_4_4_4_REV, &mut [0_u8; 4])) };
    gl.expect_error(INVALID_OPERATION);
}

#[test]
fn a_copy_needs_every_channel_of_its_destination() {
    let gl = Driver::ours(Profile::Gles2);
    gl.texture(1, [RG, RG, UNSIGNED_BYTE], [1, 1], &COLOR);
    gl.texture_framebuffer(1);
    gl.nearest_texture(TEXTURE_2D, 2);
    for (format, error) in [(RGB, INVALID_OPERATION), (ALPHA, INVALID_OPERATION), (RG, NO_ERROR), (RED, NO_ERROR)] {
        unsafe { gl.copy_tex_image_2d(TEXTURE_2D, 0, format, 0, 0, 1, 1, 0) };
        gl.expect_error(error);
    }
    assert_eq!(gl.sample(), [51, 0, 0, 255]);
}

/// `OES_required_internalformat`, tables 3.4 and 3.4.y.
#[test]
fn a_sized_internal_format_takes_its_own_type_or_a_finer_one() {
    let gl = Driver::gles2();
    for (format, error) in [
        ([RGBA8, RGBA, UNSIGNED_BYTE], NO_ERROR),
        ([RGBA4, RGBA, UNSIGNED_BYTE], NO_ERROR),
        ([RGB5_A1, RGBA, UNSIGNED_SHORT_5_5_5_1], NO_ERROR),
        ([RGB565, RGB, UNSIGNED_BYTE], NO_ERROR),
        ([0x8043, LUMINANCE_ALPHA, UNSIGNED_BYTE], NO_ERROR),
        ([DEPTH_COMPONENT16, DEPTH_COMPONENT, UNSIGNED_INT], NO_ERROR),
        ([DEPTH24_STENCIL8, DEPTH_STENCIL, UNSIGNED_INT_24_8], NO_ERROR),
        ([RGBA8, RGBA, UNSIGNED_SHORT_4_4_4_4], INVALID_OPERATION),
        ([RGBA4, RGBA, UNSIGNED_SHORT_5_5_5_1], INVALID_OPERATION),
        ([RGB8, RGBA, UNSIGNED_BYTE], INVALID_OPERATION),
        ([DEPTH_COMPONENT24, DEPTH_COMPONENT, UNSIGNED_SHORT], INVALID_OPERATION),
        ([RGB, BGRA, UNSIGNED_BYTE], INVALID_OPERATION),
    ] {
        gl.texture(1, format, [1, 1], &[]);
        assert_eq!(unsafe { gl.get_error() }, error, "{format:X?}");
    }
    gl.clear_to(COLOR);
    unsafe { gl.copy_tex_image_2d(TEXTURE_2D, 0, RGB8, 0, 0, 1, 1, 0) };
    assert_eq!(gl.sample(), [51, 102, 153, 255]);
}

#[test]
fn immutable_storage_is_complete_and_takes_only_sub_images() {
    let gl = Driver::ours(Profile::Gles2);
    let immutable = || unsafe { gl.get_tex_parameter_i32(TEXTURE_2D, TEXTURE_IMMUTABLE_FORMAT) };
    unsafe {
        c!(gl, glBindTexture(TEXTURE_2D, 1));
        assert_eq!(immutable(), 0);
        assert_eq!(storage(&gl, TEXTURE_2D, 1, BGRA8, [2, 2]), NO_ERROR);
        assert_eq!(immutable(), 1);
        c!(gl, glTexSubImage2D(TEXTURE_2D, 0, 0, 0, 2, 2, BGRA, UNSIGNED_BYTE, &[COLOR; 4]));
        gl.generate_mipmap(TEXTURE_2D);
        gl.expect_error(NO_ERROR);
        c!(gl, glTexSubImage2D(TEXTURE_2D, 1, 0, 0, 1, 1, BGRA, UNSIGNED_BYTE, &COLOR));
        gl.expect_error(INVALID_OPERATION);
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, 2, 2, 0, RGBA, UNSIGNED_BYTE, NULL));
        gl.expect_error(INVALID_OPERATION);
        gl.copy_tex_image_2d(TEXTURE_2D, 0, RGBA, 0, 0, 2, 2, 0);
        gl.expect_error(INVALID_OPERATION);
    }
    assert_eq!(storage(&gl, TEXTURE_2D, 1, BGRA8, [2, 2]), INVALID_OPERATION);
    // The initial filter uses mipmaps, and one level is all that this texture has.
    assert_eq!(gl.sample(), [153, 102, 51, 204]);
}

#[test]
fn immutable_storage_has_every_level_of_every_face() {
    let gl = Driver::promoted();
    unsafe {
        c!(gl, glBindTexture(TEXTURE_CUBE_MAP, 1));
        assert_eq!(storage(&gl, TEXTURE_CUBE_MAP, 2, RGBA8, [2, 2]), NO_ERROR);
        for face in TEXTURE_CUBE_MAP_POSITIVE_X..=TEXTURE_CUBE_MAP_NEGATIVE_Z {
            c!(gl, glTexSubImage2D(face, 0, 0, 0, 2, 2, RGBA, UNSIGNED_BYTE, &[RED_PIXEL; 4]));
            c!(gl, glTexSubImage2D(face, 1, 0, 0, 1, 1, RGBA, UNSIGNED_BYTE, &GREEN));
        }
    }
    gl.paint_lookup("textureCube(cube, vec3(gl_FragCoord.xy / 16.0, -1.0), 10.0)");
    assert_eq!(gl.pixel(0, 0), GREEN);
}

#[test]
fn immutable_storage_refuses_what_its_specification_names() {
    let gl = Driver::ours(Profile::Gles2);
    assert_eq!(storage(&gl, TEXTURE_2D, 1, RGBA8, [4, 4]), INVALID_OPERATION);
    gl.nearest_texture(TEXTURE_2D, 1);
    gl.nearest_texture(TEXTURE_CUBE_MAP, 2);
    for (target, levels, format, size, error) in [
        (TEXTURE_CUBE_MAP_POSITIVE_X, 1, RGBA8, [4, 4], INVALID_ENUM),
        (TEXTURE_2D, 1, RGBA, [4, 4], INVALID_ENUM),
        (TEXTURE_2D, 0, RGBA8, [4, 4], INVALID_VALUE),
        (TEXTURE_2D, 1, RGBA8, [0, 4], INVALID_VALUE),
        (TEXTURE_2D, 1, RGBA8, [1 << 20, 4], INVALID_VALUE),
        (TEXTURE_CUBE_MAP, 1, RGBA8, [2, 4], INVALID_VALUE),
        (TEXTURE_2D, 2, RGBA8, [4, 4], INVALID_OPERATION),
        (TEXTURE_2D, 4, RGBA8, [4, 4], INVALID_OPERATION),
    ] {
        assert_eq!(storage(&gl, target, levels, format, size), error, "{target:#X} {levels} {format:#X} {size:?}");
    }
    assert_eq!(storage(&gl, TEXTURE_2D, 3, RGBA8, [4, 4]), NO_ERROR);
}

#[test]
fn an_upload_takes_a_rectangle_of_a_larger_image() {
    let gl = Driver::gles2();
    // Rows of five bytes start at multiples of four, so eight apart.
    let image: Vec<u8> = (0..20).collect();
    unsafe {
        for (name, value) in [(UNPACK_ROW_LENGTH, 5), (UNPACK_SKIP_ROWS, 1), (UNPACK_SKIP_PIXELS, 2)] {
            gl.pixel_store_i32(name, value);
            gl.pixel_store_i32(name, -1);
            gl.expect_error(INVALID_VALUE);
            assert_eq!(gl.get_parameter_i32(name), value);
        }
    }
    gl.texture(1, [RED, RED, UNSIGNED_BYTE], [2, 2], &image);
    gl.texture_framebuffer(1);
    assert_eq!(gl.colors(2, 2), [10, 11, 18, 19].map(|red| [red, 0, 0, 255]).concat());
}

#[test]
fn a_read_fills_a_rectangle_of_a_larger_image_and_nothing_else() {
    let gl = Driver::gles2();
    gl.clear_to(GREEN);
    let mut image = [COLOR; 9];
    unsafe {
        for (name, value) in [(PACK_ROW_LENGTH, 3), (PACK_SKIP_ROWS, 1), (PACK_SKIP_PIXELS, 1)] {
            gl.pixel_store_i32(name, value);
            assert_eq!(gl.get_parameter_i32(name), value);
        }
        // The top row lies outside the framebuffer.
        c!(gl, glReadPixels(0, 7, 2, 2, RGBA, UNSIGNED_BYTE, image.as_mut_ptr()));
    }
    assert_eq!(image, std::array::from_fn(|at| if at == 4 || at == 5 { GREEN } else { COLOR }));
}

#[test]
fn a_slice_must_hold_the_skipped_pixels_too() {
    let gl = Driver::ours(Profile::Gles2);
    gl.current().with(|ctx| {
        ctx.pixel_storei(UNPACK_SKIP_PIXELS, 1);
        for (len, error) in [(7, INVALID_OPERATION), (8, NO_ERROR)] {
            ctx.tex_image_2d(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA, UNSIGNED_BYTE, Some(&vec![0; len]));
            assert_eq!(ctx.get_error(), error);
        }
        for name in [PACK_ROW_LENGTH, PACK_SKIP_ROWS, PACK_SKIP_PIXELS] {
            ctx.pixel_storei(name, i32::MAX);
        }
        ctx.read_pixels(0, 0, 2, 2, RGBA, UNSIGNED_BYTE, &mut [0; 16]);
        assert_eq!(ctx.get_error(), INVALID_OPERATION);
    });
}

#[test]
fn each_face_of_a_depth_cube_map_is_drawn_to_and_sampled() {
    let gl = Driver::gles2();
    gl.nearest_texture(TEXTURE_CUBE_MAP, 1);
    let faces = TEXTURE_CUBE_MAP_POSITIVE_X..=TEXTURE_CUBE_MAP_NEGATIVE_Z;
    unsafe {
        for face in faces.clone() {
            c!(gl, glTexImage2D(face, 0, DEPTH_COMPONENT, 2, 2, 0, DEPTH_COMPONENT, UNSIGNED_INT, NULL));
        }
        c!(gl, glBindFramebuffer(FRAMEBUFFER, 1));
        for (fifths, face) in (0_u8..).zip(faces) {
            c!(gl, glFramebufferTexture2D(FRAMEBUFFER, DEPTH_ATTACHMENT, face, 1, 0));
            gl.clear_depth_f32(f32::from(fifths) / 5.0);
            gl.clear(DEPTH_BUFFER_BIT);
        }
    }
    for (direction, depth) in [("-1, 0, 0", 51), ("0, -1, 0", 153), ("0, 0, 1", 204)] {
        gl.paint_lookup(&format!("textureCube(cube, vec3({direction}))"));
        assert_eq!(gl.pixel(0, 0)[0], depth);
    }
}

#[test]
fn webgl_1_has_none_of_these_formats_and_names() {
    let gl = Driver::ours(Profile::WebGl1);
    gl.current().with(|ctx| ctx.get_supported_extensions().into_iter().all(|name| ctx.get_extension(name)));
    assert!(!gl.current().with(|ctx| ctx.get_extension("GL_EXT_texture_rg")));
    let texture = unsafe { gl.create_texture() }.unwrap().0.get();
    for (format, error) in [([RED; 2], INVALID_ENUM), ([BGRA; 2], INVALID_ENUM), ([RGBA8, RGBA], INVALID_VALUE)] {
        gl.texture(texture, [format[0], format[1], UNSIGNED_BYTE], [1, 1], &[]);
        gl.expect_error(error);
    }
    assert_eq!(storage(&gl, TEXTURE_2D, 1, RGBA8, [1, 1]), INVALID_OPERATION);
    unsafe {
        gl.pixel_store_i32(UNPACK_ROW_LENGTH, 1);
        gl.expect_error(INVALID_ENUM);
        c!(gl, glReadPixels(0, 0, 1, 1, BGRA, UNSIGNED_BYTE, &mut [0_u8; 4]));
        gl.expect_error(INVALID_ENUM);
        gl.quad_buffer();
        assert!(gl.map_buffer_range(ARRAY_BUFFER, 0, 4, MAP_WRITE_BIT).is_null());
        gl.expect_error(INVALID_OPERATION);
    }
}
