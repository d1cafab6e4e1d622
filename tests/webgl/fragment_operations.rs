//! Depth, blending, colour masks and sample coverage.

use stencil_gl::{Profile, gl};

use crate::fixture::*;

#[test]
fn each_depth_function_compares_as_its_name_says() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    for (function, expected) in [
        (gl::NEVER, [false, false, false]),
        (gl::LESS, [true, false, false]),
        (gl::EQUAL, [false, true, false]),
        (gl::LEQUAL, [true, true, false]),
        (gl::GREATER, [false, false, true]),
        (gl::NOTEQUAL, [true, false, true]),
        (gl::GEQUAL, [false, true, true]),
        (gl::ALWAYS, [true, true, true]),
    ] {
        let passed = [-0.5, 0.0, 0.5].map(|z| {
            ctx.depth_func(gl::ALWAYS);
            ctx.quad_at(0.0);
            ctx.draw_quad();
            ctx.fill(CLEAR);
            ctx.depth_func(function);
            ctx.quad_at(z);
            ctx.drawn() == WHITE
        });
        assert_eq!(passed, expected, "function {function:#x}");
    }
}

#[test]
fn the_depth_range_maps_clip_space_and_is_visible_to_shaders() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(gl_FragCoord.z, gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff)");
    ctx.depth_range(0.2, 1.5);
    assert_near(ctx.drawn(), [153, 51, 255, 204], 1);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.depth_range(0.7, 0.3));
}

#[test]
fn the_depth_mask_stops_draws_and_clears_from_writing() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.depth_mask(false);
    ctx.clear_depth(0.0);
    ctx.clear(gl::DEPTH_BUFFER_BIT);
    ctx.draw_quad();
    ctx.fill(CLEAR);
    assert_eq!(ctx.drawn(), WHITE);
}

#[test]
fn polygon_offset_lifts_a_coplanar_triangle() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.draw_quad();
    ctx.fill(CLEAR);
    ctx.polygon_offset(0.0, -2.0);
    assert_eq!(ctx.drawn(), CLEAR);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    assert_eq!(ctx.drawn(), WHITE);
}

/// The size of a unit is the implementation's, and shrinks with the depth where that is stored as a float.
#[test]
fn any_polygon_offset_decides_for_a_coplanar_decal_at_any_depth_and_in_any_format() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    for format in [gl::DEPTH_COMPONENT16, gl::DEPTH_COMPONENT24_OES, gl::DEPTH24_STENCIL8_OES] {
        let color = ctx.solid_texture(SIZE, CLEAR);
        ctx.render_to(color);
        ctx.attach_storage(gl::DEPTH_ATTACHMENT, format, SIZE);
        for (z, [near, far]) in [(-0.98, [0.0, 1.0]), (-0.4, [0.0, 1.0]), (0.9, [0.0, 1.0]), (0.3, [1.0, 0.0])] {
            ctx.quad_at(z);
            ctx.depth_range(near, far);
            for (units, func, expected) in [(-0.4, gl::LESS, WHITE), (0.4, gl::LEQUAL, CLEAR), (0.0, gl::EQUAL, WHITE)]
            {
                ctx.polygon_offset(0.0, 0.0);
                ctx.depth_func(gl::ALWAYS);
                ctx.draw_quad();
                ctx.fill(CLEAR);
                ctx.polygon_offset(0.0, units);
                ctx.depth_func(func);
                assert_eq!(ctx.drawn_corners(), [expected; 4], "{units} units at {z} in {format:#X}");
            }
        }
    }
}

/// Blends (0.2, 0.4, 0.6, 0.8) into (1, 0.6, 0.2, 0.4).
fn blended(ctx: &mut Gl) -> Rgba {
    ctx.shade("", "vec4(0.2, 0.4, 0.6, 0.8)");
    ctx.enable(gl::BLEND);
    ctx.fill([255, 153, 51, 102]);
    ctx.drawn()
}

#[test]
fn each_source_factor_scales_the_fragment() {
    let mut ctx = Gl::new();
    ctx.blend_color(1.0, 0.5, 0.0, 0.25);
    for (factor, expected) in [
        (gl::ONE, [51, 102, 153, 204]),
        (gl::SRC_COLOR, [10, 41, 92, 163]),
        (gl::ONE_MINUS_DST_COLOR, [0, 41, 122, 122]),
        (gl::DST_ALPHA, [20, 41, 61, 82]),
        (gl::ONE_MINUS_SRC_ALPHA, [10, 20, 31, 41]),
        (gl::CONSTANT_COLOR, [51, 51, 0, 51]),
        (gl::CONSTANT_ALPHA, [13, 26, 38, 51]),
        (gl::SRC_ALPHA_SATURATE, [31, 61, 92, 204]),
    ] {
        ctx.blend_func(factor, gl::ZERO);
        assert_near(blended(&mut ctx), expected, 1);
    }
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.blend_func(gl::CONSTANT_COLOR, gl::ONE_MINUS_CONSTANT_ALPHA));
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.blend_func(gl::ONE, gl::SRC_ALPHA_SATURATE));
}

#[test]
fn colour_and_alpha_have_their_own_equations() {
    let mut ctx = Gl::new();
    ctx.blend_func(gl::ONE, gl::ONE);
    ctx.blend_equation_separate(gl::FUNC_REVERSE_SUBTRACT, gl::FUNC_SUBTRACT);
    assert_near(blended(&mut ctx), [204, 51, 0, 102], 1);
}

#[test]
fn minimum_and_maximum_ignore_the_factors() {
    let mut ctx = Gl::new();
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.blend_equation(gl::MIN_EXT));
    ctx.extend("EXT_blend_minmax");
    ctx.blend_func(gl::ZERO, gl::SRC_ALPHA);
    ctx.blend_equation_separate(gl::MIN_EXT, gl::MAX_EXT);
    assert_near(blended(&mut ctx), [51, 102, 51, 204], 1);
}

#[test]
fn the_colour_mask_applies_to_draws_and_clears() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.color_mask(true, false, false, false);
    ctx.draw_quad();
    ctx.color_mask(false, false, true, false);
    ctx.fill(WHITE);
    assert_eq!(ctx.corners(), [[255, 0, 255, 0]; 4]);
}

#[test]
fn sample_coverage_keeps_its_share_of_the_samples() {
    let mut ctx = Gl::built(|builder| builder.antialias(true));
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::SAMPLE_COVERAGE);
    ctx.sample_coverage(0.25, false);
    assert_near(ctx.drawn(), [64; 4], 1);
    ctx.sample_coverage(0.25, true);
    assert_eq!(ctx.drawn(), WHITE, "the inverse is the other samples");
}

#[test]
fn alpha_to_coverage_needs_a_multisampled_target() {
    for (antialias, expected) in [(true, CLEAR), (false, [255, 0, 0, 0])] {
        let mut ctx = Gl::built(|builder| builder.antialias(antialias));
        ctx.shade("", "vec4(1, 0, 0, 0)");
        ctx.enable(gl::SAMPLE_ALPHA_TO_COVERAGE);
        assert_eq!(ctx.drawn(), expected);
    }
}

#[test]
fn polygon_offset_leaves_points_and_lines_where_they_are() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.draw_quad();
    ctx.fill(CLEAR);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    ctx.polygon_offset(-1.0, -100.0);
    ctx.attribute(0, &[centre(1, 1), centre(6, 1)]);
    ctx.draw_arrays(gl::POINTS, 0, 2);
    ctx.draw_arrays(gl::LINES, 0, 2);
    assert_eq!(ctx.covered(), []);
}

#[test]
fn a_shader_without_a_colour_still_writes_depth() {
    let mut ctx = Gl::new();
    ctx.quad_at(-0.5);
    ctx.program(PASS_THROUGH, "void main() {}");
    ctx.enable(gl::DEPTH_TEST);
    ctx.enable(gl::BLEND);
    ctx.draw_quad();
    ctx.fill(GREEN);
    ctx.shade("", "vec4(1.0)");
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn the_destination_has_its_own_factors_for_colour_and_alpha() {
    let mut ctx = Gl::new();
    ctx.blend_color(1.0, 1.0, 1.0, 0.2);
    ctx.blend_func_separate(gl::ZERO, gl::CONSTANT_ALPHA, gl::ZERO, gl::ONE);
    assert_near(blended(&mut ctx), [51, 31, 10, 102], 1);
}

#[test]
fn min_ignores_factors_that_mix_the_two_constants() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    ctx.blend_func(gl::CONSTANT_COLOR, gl::CONSTANT_ALPHA);
    ctx.blend_equation(gl::MIN_EXT);
    assert_near(blended(&mut ctx), [51, 102, 51, 102], 1);
}

/// The quad's depth rises by 1/16 with each pixel, so a factor of -1 lifts it by that: 1/8 in clip space.
#[test]
fn polygon_offset_grows_with_the_slope_and_with_its_units() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::DEPTH_TEST);
    ctx.enable(gl::POLYGON_OFFSET_FILL);
    for (slope, behind, [factor, units], expected) in [
        (0.5, 0.1, [-1.0, 0.0], WHITE),
        (0.5, 0.15, [-1.0, 0.0], CLEAR),
        (0.0, 0.1, [-1.0, 0.0], CLEAR),
        (0.0, 0.001, [0.0, -1e5], WHITE),
        (0.0, 0.001, [f32::NAN, -1e5], WHITE),
    ] {
        for (z, func, [factor, units]) in [(0.1, gl::ALWAYS, [0.0; 2]), (0.1 + behind, gl::LESS, [factor, units])] {
            ctx.fill(CLEAR);
            ctx.attribute(0, &[[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(|[x, y]| [x, y, z + slope * x]));
            ctx.depth_func(func);
            ctx.polygon_offset(factor, units);
            ctx.draw_quad();
        }
        assert_eq!(ctx.corners(), [expected; 4], "{behind} behind, at a slope of {slope}");
    }
}

#[test]
fn sample_coverage_takes_the_nearest_count_and_needs_a_multisampled_target() {
    for (antialias, value, expected) in [(true, 0.7, 191), (true, 0.8, 191), (false, 0.0, 255)] {
        let mut ctx = Gl::built(|builder| builder.antialias(antialias));
        ctx.shade("", "vec4(1.0)");
        ctx.enable(gl::SAMPLE_COVERAGE);
        ctx.sample_coverage(value, false);
        assert_near(ctx.drawn(), [expected; 4], 1);
    }
}

#[test]
fn an_rgb_texture_stays_opaque_to_blending() {
    let mut ctx = Gl::new();
    let texture = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(SIZE, gl::RGB, gl::UNSIGNED_BYTE, None);
    ctx.render_to(texture);
    ctx.shade("", "vec4(0.0)");
    ctx.draw_quad();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::BLEND);
    ctx.blend_func(gl::DST_ALPHA, gl::ZERO);
    assert_eq!(ctx.drawn(), WHITE);
}
