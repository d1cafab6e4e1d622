//! Sampling: completeness, filters, wrapping, mipmaps, cube maps and texture units.

use stencil_gl::{Value, gl};

use crate::fixture::*;

#[test]
fn an_incomplete_texture_is_opaque_black() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    assert_eq!(ctx.drawn(), BLACK, "no texture");
    ctx.solid_texture(2, GREEN);
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    assert_eq!(ctx.drawn(), BLACK, "a level is missing");
    ctx.solid(gl::TEXTURE_2D, 1, 2, GREEN);
    assert_eq!(ctx.drawn(), BLACK, "a level has the wrong size");
    ctx.tex_image_2d(gl::TEXTURE_2D, 1, gl::RGB, 1, 1, 0, gl::RGB, gl::UNSIGNED_BYTE, None);
    assert_eq!(ctx.drawn(), BLACK, "a level has the wrong format");
    ctx.solid(gl::TEXTURE_2D, 1, 1, RED);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn a_size_that_is_no_power_of_two_allows_neither_repeat_nor_mipmaps() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.solid_texture(3, GREEN);
    assert_eq!(ctx.drawn(), GREEN);
    ctx.set_2d(gl::TEXTURE_WRAP_T, gl::REPEAT);
    assert_eq!(ctx.drawn(), BLACK);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_2D));
}

#[test]
fn levels_may_be_defined_in_any_order_and_outlive_a_new_base() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    for (level, side, color) in [(2, 1, BLUE), (1, 2, GREEN), (0, 4, WHITE), (0, 16, WHITE)] {
        ctx.solid(gl::TEXTURE_2D, level, side, color);
        ctx.draw_quad();
    }
    ctx.solid(gl::TEXTURE_2D, 0, 4, RED);
    for (side, expected) in [(4, RED), (2, GREEN), (1, BLUE)] {
        ctx.viewport(0, 0, side, side);
        assert_eq!(ctx.drawn(), expected);
    }
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::LINEAR);
    assert_eq!(ctx.drawn(), RED, "a filter without mipmaps reads level 0");
}

#[test]
fn generated_mipmaps_average_the_base() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::RGBA, gl::UNSIGNED_BYTE, Some([RED, GREEN, BLUE, RED].as_flattened()));
    ctx.generate_mipmap(gl::TEXTURE_2D);
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    ctx.viewport(0, 0, 1, 1);
    assert_near(ctx.drawn(), [128, 64, 64, 255], 1);
}

#[test]
fn wrap_modes_and_filters_pick_their_texels() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform sampler2D image; uniform float s;", "texture2D(image, vec2(s, 0.25))");
    let s = ctx.location(program, "s");
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::RGBA, gl::UNSIGNED_BYTE, Some([RED, GREEN, BLUE, BLUE].as_flattened()));
    for (wrap, expected) in
        [(gl::CLAMP_TO_EDGE, [GREEN, GREEN]), (gl::REPEAT, [RED, GREEN]), (gl::MIRRORED_REPEAT, [GREEN, RED])]
    {
        ctx.set_2d(gl::TEXTURE_WRAP_S, wrap);
        for (at, expected) in [1.25, 1.75].into_iter().zip(expected) {
            ctx.uniform1f(s, at);
            assert_eq!(ctx.drawn(), expected);
        }
    }
    ctx.set_2d(gl::TEXTURE_MAG_FILTER, gl::LINEAR);
    ctx.uniform1f(s, 0.5);
    assert_near(ctx.drawn(), [128, 128, 0, 255], 1);
    assert_eq!(ctx.get_tex_parameter(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER), Value::UInt(gl::LINEAR));
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.set_2d(gl::TEXTURE_MAG_FILTER, gl::LINEAR_MIPMAP_LINEAR));
}

#[test]
fn a_cube_map_needs_all_faces_and_finds_each_by_direction() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform samplerCube cube; uniform vec3 to;", "textureCube(cube, to)");
    let to = ctx.location(program, "to");
    ctx.uniform3f(to, 1.0, 0.0, 0.0);
    let cube = ctx.empty_texture(gl::TEXTURE_CUBE_MAP);
    for face in 0..6u8 {
        assert_eq!(ctx.drawn(), BLACK);
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_CUBE_MAP));
        ctx.solid(gl::TEXTURE_CUBE_MAP_POSITIVE_X + u32::from(face), 0, 2, [face + 1; 4]);
    }
    ctx.generate_mipmap(gl::TEXTURE_CUBE_MAP);
    for face in 0..6u8 {
        let mut direction = [0.0; 3];
        direction[usize::from(face / 2)] = if face % 2 == 0 { 1.0 } else { -1.0 };
        ctx.uniform3fv(to, &direction);
        assert_eq!(ctx.drawn(), [face + 1; 4]);
    }
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_texture(gl::TEXTURE_2D, Some(cube)));
}

#[test]
fn a_sampler_reads_the_unit_that_it_names_until_that_texture_is_deleted() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform sampler2D images[2];", "texture2D(images[0], uv) + texture2D(images[1], uv)");
    let last = ctx.int(gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    ctx.solid_texture(1, RED);
    ctx.active_texture(gl::TEXTURE0 + last as u32);
    let blue = ctx.solid_texture(1, BLUE);
    let images = ctx.location(program, "images");
    ctx.uniform1iv(images, &[last, 0]);
    assert_eq!(ctx.drawn(), [255, 0, 255, 255]);
    ctx.active_texture(gl::TEXTURE0);
    ctx.delete_texture(blue);
    assert_eq!(ctx.drawn(), RED);
}

#[test]
fn a_vertex_shader_can_sample() {
    let mut ctx = Gl::new();
    let vertex = "attribute vec4 position; uniform sampler2D image; varying vec4 color;
        void main() { color = texture2D(image, vec2(0.5)); gl_Position = position; }";
    ctx.program(vertex, "varying vec4 color; void main() { gl_FragColor = color; }");
    ctx.quad_at(0.0);
    ctx.solid_texture(1, GREEN);
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn anisotropy_is_kept_for_each_texture_and_works_with_any_filter() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.solid_texture(2, GREEN);
    let set = |value| move |ctx: &mut Gl| ctx.tex_parameterf(gl::TEXTURE_2D, gl::TEXTURE_MAX_ANISOTROPY_EXT, value);
    ctx.refuses(gl::INVALID_ENUM, set(2.0));
    ctx.extend("EXT_texture_filter_anisotropic");
    assert!(ctx.get_parameter(gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT).as_f32() >= Some(2.0));
    ctx.refuses(gl::INVALID_VALUE, set(0.5));
    ctx.refuses(gl::NO_ERROR, set(1.5));
    assert_eq!(ctx.get_tex_parameter(gl::TEXTURE_2D, gl::TEXTURE_MAX_ANISOTROPY_EXT), Value::Float(1.5));
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn s_and_t_each_have_their_own_wrap_mode() {
    let mut ctx = Gl::new();
    ctx.shade("uniform sampler2D image;", "texture2D(image, vec2(1.25))");
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::RGBA, gl::UNSIGNED_BYTE, Some([RED, GREEN, BLUE, WHITE].as_flattened()));
    for (s, t, expected) in [(gl::CLAMP_TO_EDGE, gl::REPEAT, GREEN), (gl::REPEAT, gl::CLAMP_TO_EDGE, BLUE)] {
        ctx.set_2d(gl::TEXTURE_WRAP_S, s);
        ctx.set_2d(gl::TEXTURE_WRAP_T, t);
        assert_eq!(ctx.drawn(), expected);
    }
}

/// The lookup is at the level of detail 0.75. Red is a quarter of the way between two texels; green tells the level.
#[test]
fn each_minifying_filter_blends_texels_and_levels_as_its_name_says() {
    let mut ctx = Gl::with(&["EXT_texture_filter_anisotropic"]);
    ctx.quad_at(0.0);
    ctx.program(
        "attribute vec4 position; uniform sampler2D image; varying vec4 found;
         void main() { gl_Position = position; found = texture2DLod(image, vec2(0.4375, 0.5), 0.75); }",
        "varying vec4 found; void main() { gl_FragColor = found; }",
    );
    ctx.empty_texture(gl::TEXTURE_2D);
    for (level, reds) in [&[0, 0, 160, 0][..], &[0, 160], &[0]].into_iter().enumerate() {
        let row: Vec<u8> = reds.iter().flat_map(|&red| [red, 200 * u8::from(level > 0), 0, 255]).collect();
        let width = reds.len() as i32;
        ctx.tex_image_2d(gl::TEXTURE_2D, level as i32, gl::RGBA, width, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&row));
    }
    for (filter, red, green) in [
        (gl::NEAREST, 0, 0),
        (gl::LINEAR, 40, 0),
        (gl::NEAREST_MIPMAP_NEAREST, 0, 200),
        (gl::LINEAR_MIPMAP_NEAREST, 60, 200),
        (gl::NEAREST_MIPMAP_LINEAR, 0, 150),
        (gl::LINEAR_MIPMAP_LINEAR, 55, 150),
    ] {
        ctx.set_2d(gl::TEXTURE_MIN_FILTER, filter);
        assert_near(ctx.drawn(), [red, green, 0, 255], 1);
    }
    ctx.tex_parameterf(gl::TEXTURE_2D, gl::TEXTURE_MAX_ANISOTROPY_EXT, 2.0);
    assert_near(ctx.drawn(), [55, 150, 0, 255], 1);
}

#[test]
fn a_size_that_is_no_power_of_two_cannot_be_mipmapped_even_when_clamped() {
    let mut ctx = Gl::new();
    ctx.show_texture();
    ctx.solid_texture(3, GREEN);
    ctx.solid(gl::TEXTURE_2D, 1, 1, GREEN);
    ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
    assert_eq!(ctx.drawn(), BLACK);
}

#[test]
fn floats_generate_no_mipmaps_without_their_filter() {
    let mut ctx = Gl::with(&["OES_texture_float"]);
    ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(2, gl::RGBA, gl::FLOAT, None);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.generate_mipmap(gl::TEXTURE_2D));
}
