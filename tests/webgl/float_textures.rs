//! Textures and colour buffers of floats and half floats.

use half::f16;
use stencil_gl::gl;

use crate::fixture::*;

struct Kind {
    ty: u32,
    texture: &'static str,
    linear: &'static str,
    color_buffer: &'static str,
    storage: u32,
    encode: fn(f32) -> Vec<u8>,
}

const KINDS: [Kind; 2] = [
    Kind {
        ty: gl::FLOAT,
        texture: "OES_texture_float",
        linear: "OES_texture_float_linear",
        color_buffer: "WEBGL_color_buffer_float",
        storage: gl::RGBA32F_EXT,
        encode: |value| value.to_ne_bytes().into(),
    },
    Kind {
        ty: gl::HALF_FLOAT_OES,
        texture: "OES_texture_half_float",
        linear: "OES_texture_half_float_linear",
        color_buffer: "EXT_color_buffer_half_float",
        storage: gl::RGBA16F_EXT,
        encode: |value| f16::from_f32(value).to_ne_bytes().into(),
    },
];

impl Kind {
    fn upload(&self, ctx: &mut Gl, side: i32, format: u32, values: &[f32]) {
        let bytes: Vec<u8> = values.iter().copied().flat_map(self.encode).collect();
        ctx.image(side, format, self.ty, Some(&bytes));
    }
}

#[test]
fn every_format_keeps_values_beyond_one() {
    for kind in KINDS {
        let mut ctx = Gl::new();
        ctx.shade("uniform sampler2D image;", "texture2D(image, uv) / 255.0");
        ctx.empty_texture(gl::TEXTURE_2D);
        ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.image(1, gl::RGBA, kind.ty, None));
        ctx.extend(kind.texture);
        for (format, expected) in [
            (gl::RGBA, [10, 20, 30, 40]),
            (gl::RGB, [10, 20, 30, 1]),
            (gl::LUMINANCE_ALPHA, [10, 10, 10, 20]),
            (gl::LUMINANCE, [10, 10, 10, 1]),
            (gl::ALPHA, [0, 0, 0, 10]),
        ] {
            kind.upload(&mut ctx, 1, format, &[10.0, 20.0, 30.0, 40.0]);
            assert_eq!(ctx.drawn(), expected);
        }
    }
}

#[test]
fn linear_filtering_makes_the_texture_incomplete_until_its_extension_is_on() {
    for kind in KINDS {
        let mut ctx = Gl::with(&[kind.texture]);
        ctx.shade("uniform sampler2D image;", "texture2D(image, vec2(0.5))");
        ctx.empty_texture(gl::TEXTURE_2D);
        kind.upload(&mut ctx, 2, gl::LUMINANCE, &[2.0, -1.0, 0.0, 0.0]);
        ctx.set_2d(gl::TEXTURE_MAG_FILTER, gl::LINEAR);
        assert_eq!(ctx.drawn(), BLACK);
        ctx.extend(kind.linear);
        assert_near(ctx.drawn(), [64, 64, 64, 255], 1);
    }
}

#[test]
fn a_float_colour_buffer_is_not_clamped() {
    for kind in KINDS {
        let mut ctx = Gl::with(&[kind.texture, kind.color_buffer]);
        ctx.empty_framebuffer();
        ctx.attach_storage(gl::COLOR_ATTACHMENT0, kind.storage, 1);
        let name = gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT;
        let component = ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, name);
        assert_eq!(component.as_u32(), Some(gl::FLOAT));
        ctx.clear_color(-2.0, 0.5, 100.0, 3.0);
        ctx.clear(gl::COLOR_BUFFER_BIT);
        assert_eq!(ctx.float_pixel(), [-2.0, 0.5, 100.0, 3.0]);

        let texture = ctx.empty_texture(gl::TEXTURE_2D);
        ctx.image(1, gl::RGBA, kind.ty, None);
        ctx.render_to(texture);
        ctx.shade("", "vec4(-8, 16, 0.25, 2)");
        ctx.draw_quad();
        assert_eq!(ctx.float_pixel(), [-8.0, 16.0, 0.25, 2.0]);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.read_pixels(0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut [0; 4]));
    }
}

#[test]
fn blending_into_floats_takes_an_unclamped_constant() {
    for kind in KINDS {
        let mut ctx = Gl::with(&[kind.texture, kind.color_buffer, "EXT_float_blend"]);
        ctx.empty_framebuffer();
        ctx.attach_storage(gl::COLOR_ATTACHMENT0, kind.storage, 1);
        ctx.shade("", "vec4(3.0)");
        ctx.enable(gl::BLEND);
        ctx.blend_color(2.0, -1.0, 0.5, 1.0);
        ctx.blend_func(gl::CONSTANT_COLOR, gl::ONE);
        ctx.draw_quad();
        ctx.draw_quad();
        assert_eq!(ctx.float_pixel(), [12.0, -6.0, 3.0, 6.0]);
    }
}
