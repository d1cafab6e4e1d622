//! Texture lookups, wherever the sampler comes from.

use stencil_gl::{Context, Profile, Program, gl};

use crate::checks::hold_after;
use crate::common::{
    BLUE, GREEN, PASS_THROUGH, RED, WHITE, assert_near, assert_no_error, context, draw_quad, pixel, program, webgl,
};

const COLORS: &str =
    "const vec4 RED = vec4(1, 0, 0, 1), GREEN = vec4(0, 1, 0, 1), BLUE = vec4(0, 0, 1, 1), WHITE = vec4(1);";

/// Gives a sampler its own unit, with a texture whose levels are these square images.
pub fn feed(ctx: &mut Context, program: Program, name: &str, unit: u32, target: u32, levels: &[&[[u8; 4]]]) {
    let (location, texture) = (ctx.get_uniform_location(program, name), ctx.create_texture());
    ctx.uniform1i(location, unit as i32);
    ctx.active_texture(gl::TEXTURE0 + unit);
    ctx.bind_texture(target, Some(texture));
    ctx.tex_parameteri(target, gl::TEXTURE_MAG_FILTER, gl::NEAREST as i32);
    ctx.tex_parameteri(target, gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST as i32);
    let faces = if target == gl::TEXTURE_2D {
        target..=target
    } else {
        gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::TEXTURE_CUBE_MAP_NEGATIVE_Z
    };
    for face in faces {
        for (level, texels) in (0..).zip(levels) {
            let size = texels.len().isqrt() as i32;
            ctx.tex_image_2d(
                face,
                level,
                gl::RGBA,
                size,
                size,
                0,
                gl::RGBA,
                gl::UNSIGNED_BYTE,
                Some(texels.as_flattened()),
            );
        }
    }
}

#[test]
fn samplers_travel_through_arrays_structs_and_parameters() {
    let globals = format!(
        "{COLORS} struct S {{ float gain; sampler2D maps[2]; samplerCube sky; }}; uniform S s[2];
        vec4 fetch(sampler2D map) {{ return texture2D(map, vec2(0.5)); }}
        vec4 second(sampler2D maps[2]) {{ return fetch(maps[1]); }}
        vec4 sky(S one) {{ return textureCube(one.sky, vec3(1, 0, 0)); }}
        vec4 pick(S all[2], int i, int j) {{ return fetch(all[i].maps[j]); }}"
    );
    let checks = [
        "texture2D(s[1].maps[0], vec2(0)) == BLUE",
        "texture2D(s[I(0)].maps[I(1)], vec2(0)) == GREEN",
        "texture2D(s[I(7)].maps[I(-1)], vec2(0)) == BLUE",
        "fetch(s[0].maps[0]) == RED && second(s[1].maps) == WHITE",
        "sky(s[0]) == BLUE && sky(s[I(1)]) == RED",
        "pick(s, I(1), 1) == WHITE && pick(s, 0, I(1)) == GREEN",
    ];
    hold_after(Profile::Gles2, &globals, &checks, |ctx, program| {
        let samplers = [
            ("s[0].maps[0]", RED),
            ("s[0].maps[1]", GREEN),
            ("s[1].maps[0]", BLUE),
            ("s[1].maps[1]", WHITE),
            ("s[0].sky", BLUE),
            ("s[1].sky", RED),
        ];
        for (unit, (name, color)) in (0..).zip(samplers) {
            let target = if name.ends_with("sky") { gl::TEXTURE_CUBE_MAP } else { gl::TEXTURE_2D };
            feed(ctx, program, name, unit, target, &[&[color]]);
        }
    });
}

#[test]
fn projective_lookups_divide_by_their_last_component() {
    let checks = ["texture2DProj(t, vec3(3, 1, 4)) == GREEN", "texture2DProj(t, vec4(1, 3, 100, 4)) == BLUE"];
    hold_after(Profile::WebGl1, &format!("{COLORS} uniform sampler2D t;"), &checks, |ctx, program| {
        feed(ctx, program, "t", 0, gl::TEXTURE_2D, &[&[RED, GREEN, BLUE, WHITE], &[RED]]);
    });
}

#[test]
fn bias_level_and_gradients_choose_the_mipmap() {
    let ctx = &mut webgl(4, 4);
    assert!(ctx.get_extension("EXT_shader_texture_lod"));
    let vertex = format!(
        "uniform sampler2D t; varying vec4 below; {}",
        PASS_THROUGH.replace("gl_PointSize = 1.0", "below = texture2DLod(t, vec2(0), 2.0)")
    );
    for (color, expected) in [
        ("texture2D(t, uv)", RED),
        ("texture2D(t, uv, 1.0)", GREEN),
        ("texture2DLodEXT(t, uv, 2.0)", BLUE),
        ("texture2DGradEXT(t, uv, vec2(0.5, 0), vec2(0, 0.5))", GREEN),
        ("below", BLUE),
    ] {
        let fragment = format!("#extension GL_EXT_shader_texture_lod : require
            precision mediump float; uniform sampler2D t; varying vec2 uv; varying vec4 below; void main() {{ gl_FragColor = {color}; }}");
        let program = program(ctx, &vertex, &fragment);
        feed(ctx, program, "t", 0, gl::TEXTURE_2D, &[&[RED; 16], &[GREEN; 4], &[BLUE]]);
        draw_quad(ctx);
        assert_eq!(pixel(ctx, 1, 1), expected, "{color}");
    }
    assert_no_error(ctx);
}

/// Section 3.7.8 of OpenGL ES 2.0. Version 3 changes over at 0.
#[test]
fn linear_magnification_lasts_to_level_one_half_before_nearest_mipmaps() {
    for (target, sampler, lookup) in [
        (gl::TEXTURE_2D, "sampler2D", "texture2DLod(s, vec2(0.625, 0.25), level)"),
        (gl::TEXTURE_CUBE_MAP, "samplerCube", "textureCubeLod(s, vec3(0.25, 0.5, 1), level)"),
    ] {
        let vertex = format!(
            "attribute vec4 position; uniform {sampler} s; uniform float level; varying vec4 color;
             void main() {{ gl_Position = position; color = {lookup}; }}"
        );
        for (profile, at_half) in [(Profile::Gles2, [64, 191, 0, 255]), (Profile::Gles3, GREEN)] {
            let ctx = &mut context(profile, 1, 1);
            let program = program(ctx, &vertex, "varying mediump vec4 color; void main() { gl_FragColor = color; }");
            feed(ctx, program, "s", 0, target, &[&[RED, GREEN, RED, GREEN], &[BLUE]]);
            ctx.tex_parameteri(target, gl::TEXTURE_MAG_FILTER, gl::LINEAR as i32);
            for (level, expected) in [(0.45, at_half), (0.55, BLUE)] {
                let location = ctx.get_uniform_location(program, "level");
                ctx.uniform1f(location, level);
                draw_quad(ctx);
                assert_near(pixel(ctx, 0, 0), expected, 1);
            }
        }
    }
}
