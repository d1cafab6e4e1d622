//! The texture functions of GLSL ES 3.00.

use stencil_gl::{Context, Profile, Program, gl};

use crate::checks::hold_after;

/// Binds a new texture to the sampler `s`, with these parameters and nearest filters.
fn bind(ctx: &mut Context, program: Program, target: u32, parameters: &[(u32, u32)]) {
    let (location, texture) = (ctx.get_uniform_location(program, "s"), ctx.create_texture());
    ctx.uniform1i(location, 0);
    ctx.bind_texture(target, Some(texture));
    let nearest = [(gl::TEXTURE_MAG_FILTER, gl::NEAREST), (gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST)];
    for &(name, value) in nearest.iter().chain(parameters) {
        ctx.tex_parameteri(target, name, value as i32);
    }
}

#[test]
fn integers_are_wrapped_and_taken_from_the_nearest_level() {
    let checks = [
        "texture(s, vec3(0.75, 0.25, 0)) == uvec4(2, 0, 0, 1)",
        "texture(s, vec3(-0.25, 1.25, 0.49)).r == 4u && texture(s, vec3(1.25, -0.25, 0.5)).r == 5u",
        "textureOffset(s, vec3(0.25, 0.25, 9), ivec2(-1, 2)).r == 8u",
        "textureLod(s, vec3(0), F(0.5)).r == 1u && textureLod(s, vec3(0), F(0.51)).r == 9u && textureLod(s, vec3(1), 99.0).r == 10u",
        "textureGrad(s, vec3(0), vec2(1, 0), vec2(0)).r == 9u",
        "textureSize(s, 0) == ivec3(2) && textureSize(s, I(1)) == ivec3(1, 1, 2)",
        "texelFetch(s, ivec3(0, 1, 1), 0).r == 7u && texelFetchOffset(s, ivec3(3, 0, 1), 1, ivec2(-3, 0)).r == 10u",
        "texelFetch(s, ivec3(I(2), 0, 0), 0) + texelFetch(s, ivec3(0, 0, I(-1)), 0) + texelFetch(s, ivec3(0), I(2)) == uvec4(0)",
    ];
    hold_after(Profile::WebGl2, "uniform highp usampler2DArray s;", &checks, |ctx, program| {
        let target = gl::TEXTURE_2D_ARRAY;
        bind(ctx, program, target, &[(gl::TEXTURE_WRAP_T, gl::MIRRORED_REPEAT)]);
        ctx.pixel_storei(gl::UNPACK_ALIGNMENT, 1);
        for (level, size, texels) in [(0, 2, &[1, 2, 3, 4, 5, 6, 7, 8][..]), (1, 1, &[9, 10])] {
            ctx.tex_image_3d(
                target,
                level,
                gl::R8UI,
                size,
                size,
                2,
                0,
                gl::RED_INTEGER,
                gl::UNSIGNED_BYTE,
                Some(texels),
            );
        }
    });
}

#[test]
fn a_comparison_is_filtered_at_any_level() {
    let at_first = [
        "texture(s, vec3(0.25, 0.25, 0.5)) == 0.0 && textureOffset(s, vec3(0.25, 0.25, 0.5), ivec2(1, 0)) == 1.0",
        "near(textureProj(s, vec4(1, 0.5, 1, 2)), 0.5) && textureLod(s, vec3(0.75, 0.75, 7), 0.0) == 1.0",
    ];
    let at_others = [
        "textureLod(s, vec3(0.25, 0.25, 0.5), F(1.0)) == 1.0",
        "near(textureLod(s, vec3(0.25, 0.25, 0.5), F(0.25)), 0.25)",
    ];
    // With the later checks, the shader makes every comparison itself.
    for checks in [&at_first[..], &[at_first, at_others].concat()] {
        hold_after(Profile::WebGl2, "uniform highp sampler2DShadow s;", checks, |ctx, program| {
            let parameters = [
                (gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE),
                (gl::TEXTURE_MAG_FILTER, gl::LINEAR),
                (gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR),
            ];
            bind(ctx, program, gl::TEXTURE_2D, &parameters);
            for (level, size, depths) in [(0, 2, &[0x4000_u16, 0xC000, 0x4000, 0xFFFF][..]), (1, 1, &[0xC000])] {
                let bytes: Vec<u8> = depths.iter().flat_map(|depth| depth.to_ne_bytes()).collect();
                let (format, ty) = (gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT);
                ctx.tex_image_2d(gl::TEXTURE_2D, level, gl::DEPTH_COMPONENT16, size, size, 0, format, ty, Some(&bytes));
            }
        });
    }
}
