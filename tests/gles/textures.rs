//! What OpenGL ES lets textures do and WebGL does not.

use glow::{HasContext, RGBA, TEXTURE_2D, UNSIGNED_BYTE};

use crate::driver::{Driver, GREEN, RED};

/// Paints the viewport with texture 1, at the coordinates that `place` makes of `gl_FragCoord`.
fn paint_texture(gl: &Driver, place: &str) {
    gl.program(
        "attribute vec4 position; void main() { gl_Position = position; }",
        &format!("uniform sampler2D image; void main() {{ gl_FragColor = texture2D(image, {place}); }}"),
    );
    gl.quad_buffer();
    unsafe { gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4) };
    gl.expect_error(glow::NO_ERROR);
}

/// Makes texture 1 a row of `width` texels.
fn define_row<T>(gl: &Driver, [format, ty, filter]: [u32; 3], texels: &[T]) {
    unsafe {
        c!(gl, glBindTexture(TEXTURE_2D, 1));
        c!(gl, glTexImage2D(TEXTURE_2D, 0, format, texels.len() as i32, 1, 0, format, ty, texels.as_ptr()));
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, filter as i32);
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MAG_FILTER, glow::NEAREST as i32);
    }
}

#[test]
fn a_texture_of_any_size_repeats() {
    let gl = Driver::gles2();
    define_row(&gl, [RGBA, UNSIGNED_BYTE, glow::NEAREST], &[RED, GREEN, GREEN]);
    paint_texture(&gl, "gl_FragCoord.xy / 3.0");
    assert_eq!(gl.colors(5, 1), [RED, GREEN, GREEN, RED, GREEN].concat());
}

#[test]
fn the_mipmaps_of_an_odd_size_stay_centred() {
    let gl = Driver::gles2();
    let ramp = [0_u8, 50, 100, 150, 200].map(|grey| [grey; 4]);
    define_row(&gl, [RGBA, UNSIGNED_BYTE, glow::NEAREST_MIPMAP_NEAREST], &ramp);
    unsafe { gl.generate_mipmap(TEXTURE_2D) };
    // Two pixels span the texture, which selects level 1. Its texels are centred at 1.25 and 3.75.
    paint_texture(&gl, "vec2(gl_FragCoord.x / 2.0, 0.5)");
    for (x, grey) in [(0, 37.5), (1, 162.5)] {
        assert!((f32::from(gl.pixel(x, 0)[0]) - grey).abs() <= 1.5, "{:?}", gl.pixel(x, 0));
    }
}

#[test]
fn a_depth_texture_takes_values_from_memory() {
    let gl = Driver::gles2();
    let expect_fifths = || {
        paint_texture(&gl, "gl_FragCoord.xy / 2.0");
        assert_eq!([gl.pixel(0, 0), gl.pixel(1, 0)], [[51, 51, 51, 255], [204, 204, 204, 255]]);
    };
    define_row(&gl, [glow::DEPTH_COMPONENT, glow::UNSIGNED_SHORT, glow::NEAREST], &[0x3333_u16, 0xCCCC]);
    expect_fifths();
    define_row(&gl, [glow::DEPTH_COMPONENT, glow::UNSIGNED_INT, glow::NEAREST], &[0x3333_3333_u32, 0xCCCC_CCCC]);
    expect_fifths();
    define_row(&gl, [glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8, glow::NEAREST], &[0x3333_33FF_u32, 0xCCCC_CC00]);
    expect_fifths();
}

#[test]
fn uploaded_depth_and_stencil_decide_their_tests() {
    let gl = Driver::gles2();
    let (near, far, packed) = (0x1000_0000_u32, 0xF000_0000_u32, [glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8]);
    gl.paint_program();
    gl.quad_buffer();
    unsafe {
        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        c!(gl, glBindTexture(TEXTURE_2D, 2));
        c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, 4, 1, 0, RGBA, UNSIGNED_BYTE, &[RED; 4]));
        define_row(&gl, [packed[0], packed[1], glow::NEAREST], &[far | 7, near | 7, far | 6, near]);
        c!(gl, glTexSubImage2D(TEXTURE_2D, 0, 3, 0, 1, 1, packed[0], packed[1], &(far | 7)));
        for (point, name) in [(glow::COLOR_ATTACHMENT0, 2), (glow::DEPTH_ATTACHMENT, 1), (glow::STENCIL_ATTACHMENT, 1)]
        {
            c!(gl, glFramebufferTexture2D(glow::FRAMEBUFFER, point, TEXTURE_2D, name, 0));
        }
        gl.enable(glow::DEPTH_TEST);
        gl.enable(glow::STENCIL_TEST);
        gl.stencil_func(glow::EQUAL, 7, 0xFF);
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
    }
    assert_eq!(gl.colors(4, 1), [GREEN, RED, RED, GREEN].concat());
}

#[test]
fn texture_zero_is_a_texture() {
    let gl = Driver::gles2();
    unsafe { c!(gl, glTexImage2D(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA, UNSIGNED_BYTE, &RED)) };
    paint_texture(&gl, "vec2(0.5)");
    assert_eq!(gl.pixel(0, 0), RED);
}
