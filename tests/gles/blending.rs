//! The blend factors that OpenGL ES allows together and WebGL does not.

use glow::{CONSTANT_ALPHA, CONSTANT_COLOR, HasContext, ONE_MINUS_CONSTANT_ALPHA, ONE_MINUS_CONSTANT_COLOR};

use crate::driver::Driver;

#[test]
fn the_constants_colour_on_one_side_mixes_with_its_alpha_on_the_other() {
    let (source, destination, constant) = ([0.8, 0.4, 0.2, 0.6], [0.2, 0.6, 0.4, 0.4], [0.1, 0.5, 0.9, 0.3]);
    let weight = |factor, channel: usize| match factor {
        CONSTANT_COLOR => constant[channel],
        ONE_MINUS_CONSTANT_COLOR => 1.0 - constant[channel],
        CONSTANT_ALPHA => constant[3],
        _ => 1.0 - constant[3],
    };
    let gl = Driver::gles2();
    gl.paint_program();
    gl.quad_buffer();
    unsafe {
        gl.vertex_attrib_4_f32_slice(1, &source);
        gl.clear_color(destination[0], destination[1], destination[2], destination[3]);
        gl.blend_color(constant[0], constant[1], constant[2], constant[3]);
        gl.enable(glow::BLEND);
    }
    let pairs = [CONSTANT_COLOR, ONE_MINUS_CONSTANT_COLOR]
        .map(|color| [CONSTANT_ALPHA, ONE_MINUS_CONSTANT_ALPHA].map(|alpha| [(color, alpha), (alpha, color)]));
    for &(src, dst) in pairs.as_flattened().as_flattened() {
        unsafe {
            gl.clear(glow::COLOR_BUFFER_BIT);
            gl.blend_func(src, dst);
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
        for (channel, got) in gl.pixel(0, 0).into_iter().enumerate() {
            let expected = source[channel] * weight(src, channel) + destination[channel] * weight(dst, channel);
            assert!((f32::from(got) - 255.0 * expected).abs() < 2.0, "{src:#X}, {dst:#X}: channel {channel} is {got}");
        }
    }
}
