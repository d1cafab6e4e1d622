//! Mipmaps, and images that are sampled while they are attached.

use stencil_gl::{Context, Profile, gl};

use crate::common::app::{draw_into, rgba_texture};
use crate::common::*;

/// What a texture shows at each level below the first, as many pixels as the level has texels.
fn levels(ctx: &mut Context, width: i32, height: i32) -> Vec<Vec<[u8; 4]>> {
    ctx.tex_parameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST as i32);
    let show = |level: u32| {
        let [width, height] = [width, height].map(|side: i32| (side >> level).max(1));
        ctx.viewport(0, 0, width, height);
        draw_quad(ctx);
        pixels(ctx, width, height)
    };
    (1..=width.max(height).ilog2()).map(show).collect()
}

#[test]
fn each_generated_level_is_the_mean_of_the_one_above_however_old_the_image_is() {
    let mut ctx = webgl(16, 16);
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    let mut random = fastrand::Rng::with_seed(1);
    let formats = [(gl::RGBA, 4), (gl::RGB, 3), (gl::LUMINANCE_ALPHA, 2), (gl::LUMINANCE, 1)];
    ctx.pixel_storei(gl::UNPACK_ALIGNMENT, 1);
    for ((format, channels), [width, height]) in formats.into_iter().flat_map(|each| [(each, [16, 4]), (each, [2, 16])])
    {
        for fresh in [true, false] {
            let data: Vec<u8> = (0..width * height * channels).map(|_| random.u8(..)).collect();
            rgba_texture(&mut ctx, 0, 0, None);
            ctx.tex_image_2d(gl::TEXTURE_2D, 0, format, width, height, 0, format, gl::UNSIGNED_BYTE, Some(&data));
            ctx.viewport(0, 0, width, height);
            if !fresh {
                ctx.finish();
                draw_quad(&mut ctx);
            }
            ctx.generate_mipmap(gl::TEXTURE_2D);
            draw_quad(&mut ctx);
            let mut above = pixels(&mut ctx, width, height);
            let [mut columns, mut rows] = [width as usize, height as usize];
            for level in levels(&mut ctx, width, height) {
                let at = |x: usize, y: usize| above[y.min(rows - 1) * columns + x.min(columns - 1)];
                for (index, texel) in level.iter().enumerate() {
                    let [x, y] = [2 * (index % columns.div_ceil(2)), 2 * (index / columns.div_ceil(2))];
                    let four = [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)];
                    for (channel, &value) in texel.iter().enumerate() {
                        let sum: i32 = four.iter().map(|texel| i32::from(texel[channel])).sum();
                        assert!((4 * i32::from(value) - sum).abs() <= 2, "{texel:?} from {four:?}, fresh: {fresh}");
                    }
                }
                above = level;
                columns = columns.div_ceil(2);
                rows = rows.div_ceil(2);
            }
        }
    }
    assert_no_error(&mut ctx);
}

#[test]
fn mipmaps_come_from_what_was_written_last() {
    let changes: [fn(&mut Context, stencil_gl::Texture); 3] = [
        |ctx, _| {
            let green = [GREEN; 4];
            ctx.tex_sub_image_2d(
                gl::TEXTURE_2D,
                0,
                0,
                0,
                2,
                2,
                gl::RGBA,
                gl::UNSIGNED_BYTE,
                Some(green.as_flattened()),
            );
        },
        |ctx, _| ctx.copy_tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2),
        |ctx, texture| {
            draw_into(ctx, texture);
            ctx.clear(gl::COLOR_BUFFER_BIT);
            ctx.bind_framebuffer(gl::FRAMEBUFFER, None);
        },
    ];
    let mut ctx = webgl(2, 2);
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    ctx.clear_color(0.0, 1.0, 0.0, 1.0);
    for change in changes {
        ctx.clear(gl::COLOR_BUFFER_BIT);
        let texture = rgba_texture(&mut ctx, 2, 2, Some(&[RED; 4]));
        change(&mut ctx, texture);
        ctx.generate_mipmap(gl::TEXTURE_2D);
        assert_eq!(levels(&mut ctx, 2, 2), [[GREEN]]);
    }
}

#[test]
fn a_sampler_that_a_uniform_skips_costs_no_copy_and_one_that_it_reads_sees_earlier_draws() {
    let mut ctx = context(Profile::Gles2, 1, 1);
    let fragment = "precision mediump float; uniform sampler2D image; uniform bool textured;
        void main() { if (textured) gl_FragColor = texture2D(image, vec2(0.25)).grba; else gl_FragColor = vec4(1, 0, 0, 1); }";
    let program = program(&mut ctx, PASS_THROUGH, fragment);
    let textured = ctx.get_uniform_location(program, "textured");
    let texture = rgba_texture(&mut ctx, 2, 1, Some(&[BLUE; 2]));
    draw_into(&mut ctx, texture);
    draw_quad(&mut ctx);
    ctx.finish();
    let before = ctx.stats().render_passes;
    (0..20).for_each(|_| draw_quad(&mut ctx));
    assert_eq!(ctx.stats().render_passes, before + 1);
    ctx.uniform1i(textured, 1);
    ctx.viewport(1, 0, 1, 1);
    draw_quad(&mut ctx);
    assert_eq!(pixels(&mut ctx, 2, 1), [RED, GREEN]);
    assert_no_error(&mut ctx);
}

#[test]
fn the_attached_depth_texture_is_sampled_in_one_pass_while_it_is_not_written() {
    let mut ctx = context(Profile::Gles2, 1, 1);
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    let color = rgba_texture(&mut ctx, 1, 1, None);
    draw_into(&mut ctx, color);
    let depth = rgba_texture(&mut ctx, 0, 0, None);
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::DEPTH_COMPONENT, 1, 1, 0, gl::DEPTH_COMPONENT, gl::UNSIGNED_INT, None);
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::TEXTURE_2D, Some(depth), 0);
    ctx.enable(gl::DEPTH_TEST);
    for (value, red) in [(0.6, 153), (0.8, 204)] {
        ctx.depth_mask(true);
        ctx.clear_depth(value);
        ctx.clear(gl::DEPTH_BUFFER_BIT);
        ctx.depth_mask(false);
        let before = ctx.stats().render_passes;
        (0..20).for_each(|_| draw_quad(&mut ctx));
        assert!(ctx.stats().render_passes <= before + 2);
        assert_eq!(pixel(&mut ctx, 0, 0)[0], red);
    }
    assert_no_error(&mut ctx);
}
