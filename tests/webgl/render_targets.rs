//! The extensions that add things to draw into: mipmap levels, depth textures, sRGB and several colour buffers.

use stencil_gl::{Texture, Value, gl};

use crate::fixture::*;

#[test]
fn a_mipmap_level_can_be_drawn_to_with_its_extension() {
    let mut ctx = Gl::new();
    let texture = ctx.solid_texture(2, RED);
    ctx.generate_mipmap(gl::TEXTURE_2D);
    ctx.empty_framebuffer();
    let attach = |ctx: &mut Gl| {
        ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, Some(texture), 1)
    };
    ctx.refuses(gl::INVALID_VALUE, attach);
    ctx.extend("OES_fbo_render_mipmap");
    attach(&mut ctx);
    ctx.fill(GREEN);
    ctx.back_to_screen();
    ctx.show_texture();
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    assert_eq!(ctx.drawn(), RED);
    ctx.viewport(0, 0, 1, 1);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn a_depth_texture_samples_the_depth_that_was_drawn() {
    let mut ctx = Gl::with(&["WEBGL_depth_texture"]);
    for (attachment, format, ty) in [
        (gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT),
        (gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT, gl::UNSIGNED_INT),
        (gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8_WEBGL),
    ] {
        let color = ctx.solid_texture(SIZE, CLEAR);
        ctx.render_to(color);
        let depth = ctx.empty_texture(gl::TEXTURE_2D);
        ctx.image(SIZE, format, ty, None);
        ctx.attach(attachment, depth);
        ctx.shade("", "vec4(1.0)");
        ctx.quad_at(-0.6);
        ctx.enable(gl::DEPTH_TEST);
        ctx.draw_arrays(gl::TRIANGLES, 0, 3);
        ctx.disable(gl::DEPTH_TEST);
        ctx.back_to_screen();
        ctx.show_texture();
        for filter in [gl::NEAREST, gl::LINEAR] {
            ctx.set_2d(gl::TEXTURE_MAG_FILTER, filter);
            let [drawn, .., untouched] = ctx.drawn_corners();
            assert_near(drawn, [51, 51, 51, 255], 1);
            assert_eq!(untouched, WHITE);
        }
    }
}

#[test]
fn a_depth_texture_is_filled_by_drawing_alone() {
    let mut ctx = Gl::new();
    ctx.empty_texture(gl::TEXTURE_2D);
    let define = |data| move |ctx: &mut Gl| ctx.image(1, gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT, data);
    ctx.refuses(gl::INVALID_ENUM, define(None));
    ctx.extend("WEBGL_depth_texture");
    ctx.refuses(gl::INVALID_OPERATION, define(Some(&[0; 2])));
    ctx.refuses(gl::NO_ERROR, define(None));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_2D));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
}

#[test]
fn srgb_is_decoded_when_sampled_and_encoded_when_drawn() {
    let mut ctx = Gl::with(&["EXT_sRGB"]);
    ctx.show_texture();
    let texture = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(1, gl::SRGB_EXT, gl::UNSIGNED_BYTE, Some(&[188, 0, 255]));
    assert_near(ctx.drawn(), [128, 0, 255, 255], 1);
    ctx.image(1, gl::SRGB_ALPHA_EXT, gl::UNSIGNED_BYTE, Some(&[188; 4]));
    assert_near(ctx.drawn(), [128, 128, 128, 188], 1);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_2D));

    ctx.render_to(texture);
    ctx.shade("", "vec4(0.5)");
    assert_near(ctx.drawn(), [188, 188, 188, 128], 1);
    ctx.attach_storage(gl::COLOR_ATTACHMENT0, gl::SRGB8_ALPHA8_EXT, 1);
    let name = gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING_EXT;
    let encoding = ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, name);
    assert_eq!(encoding, Value::UInt(gl::SRGB_EXT));
}

const ALL_THREE: [u32; 3] = [gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1_WEBGL, gl::COLOR_ATTACHMENT2_WEBGL];

/// Three black colour attachments, and a quad with this fragment shader body.
fn three_targets(body: &str) -> (Gl, [Texture; 3]) {
    let mut ctx = Gl::with(&["WEBGL_draw_buffers"]);
    ctx.empty_framebuffer();
    let textures = ALL_THREE.map(|attachment| {
        let texture = ctx.solid_texture(SIZE, BLACK);
        ctx.attach(attachment, texture);
        texture
    });
    ctx.quad_at(0.0);
    ctx.program(PASS_THROUGH, &format!("#extension GL_EXT_draw_buffers : require\nvoid main() {{ {body} }}"));
    (ctx, textures)
}

fn contents(ctx: &mut Gl, textures: [Texture; 3]) -> [Rgba; 3] {
    textures.map(|texture| {
        ctx.render_to(texture);
        ctx.pixel(0, 0)
    })
}

#[test]
fn each_output_goes_to_its_own_buffer_if_that_is_selected() {
    let (mut ctx, textures) = three_targets(
        "gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(1); gl_FragData[2] = vec4(0, 0, 1, 1);",
    );
    ctx.draw_buffers(&[ALL_THREE[0], gl::NONE, ALL_THREE[2]]);
    assert_eq!(ctx.get_parameter(gl::DRAW_BUFFER2_WEBGL), Value::UInt(ALL_THREE[2]));
    ctx.draw_quad();
    assert_eq!(contents(&mut ctx, textures), [RED, BLACK, BLUE]);
}

#[test]
fn one_colour_and_a_clear_go_to_every_selected_buffer() {
    let (mut ctx, textures) = three_targets("gl_FragColor = vec4(0, 1, 0, 1);");
    ctx.draw_buffers(&ALL_THREE);
    ctx.fill(RED);
    ctx.draw_buffers(&ALL_THREE[..2]);
    ctx.draw_quad();
    assert_eq!(contents(&mut ctx, textures), [GREEN, GREEN, RED]);
}

#[test]
fn a_selected_buffer_needs_an_output_unless_colour_is_masked() {
    let (mut ctx, _) = three_targets("gl_FragData[0] = vec4(1);");
    ctx.draw_buffers(&ALL_THREE);
    ctx.refuses(gl::INVALID_OPERATION, Gl::draw_quad);
    ctx.color_mask(false, false, false, false);
    ctx.refuses(gl::NO_ERROR, Gl::draw_quad);
}

#[test]
fn draw_buffers_are_in_order_and_hold_distinct_images() {
    let (mut ctx, textures) = three_targets("");
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_buffers(&[ALL_THREE[1]]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_buffers(&[gl::BACK]));
    ctx.attach(ALL_THREE[1], textures[0]);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_UNSUPPORTED);
    ctx.back_to_screen();
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_buffers(&[ALL_THREE[0]]));
    ctx.draw_buffers(&[gl::NONE]);
    ctx.fill(RED);
    assert_eq!(ctx.pixel(0, 0), CLEAR);
}
