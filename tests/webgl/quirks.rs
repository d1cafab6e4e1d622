//! The faults of drivers. Each workaround is also forced on, and the tests that reach it run again.

use stencil_gl::{Profile, gl};

use crate::common::child::{in_child, is_child, with_quirk};
use crate::common::{self, Painter};
use crate::fixture::*;

/// lavapipe takes such a batch for a rectangle. The last triangle lies on one row.
#[test]
fn no_triangle_is_lost_when_the_last_of_nine_vertices_are_flat() {
    let mut ctx = Gl::new();
    let painter = Painter::new(&mut ctx);
    let flat = [[-0.5, 0.25, 0.0], [0.0, 0.25, 0.0], [0.5, 0.25, 0.0]];
    let nine = [&common::rectangle([-0.75, -0.75, 0.75, 0.75], 0.0, true)[..], &flat].concat();
    ctx.extend("ANGLE_instanced_arrays");
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    for (first, before, spare, instances) in
        [(0, 0, 0, 1), (0, 0, 2, 1), (5, 0, 0, 3), (0, 4095, 1, 1), (2, 8190, 0, 2)]
    {
        let vertices = [vec![[0.0; 3]; first + before], nine.clone(), vec![[0.0; 3]; spare]].concat();
        painter.prepare(&mut ctx, &vertices, WHITE);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        ctx.draw_arrays_instanced(gl::TRIANGLES, first as i32, (vertices.len() - first) as i32, instances);
        let inside = |at: i32| (1..7).contains(&(at % SIZE)) && (1..7).contains(&(at / SIZE));
        let expected: Vec<u8> = (0..SIZE * SIZE).map(|at| u8::from(inside(at)) * instances as u8).collect();
        assert_eq!(common::stencil(&mut ctx, SIZE, SIZE), expected, "{} vertices from {first}", vertices.len() - first);
    }
}

/// Metal wants a whole stride for the last vertex, though its attribute ends the buffer.
#[test]
fn the_last_vertex_of_an_interleaved_buffer_is_read_at_any_offset() {
    let mut ctx = Gl::new();
    ctx.program(PASS_THROUGH, "void main() { gl_FragColor = vec4(1.0); }");
    ctx.enable_vertex_attrib_array(0);
    for offset in [24, 1 << 12, (1 << 20) - 104] {
        let mut floats = vec![0.0_f32; offset / 4];
        for corner in [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]] {
            floats.extend(corner.into_iter().chain([0.0; 6]));
        }
        floats.extend([1.0, 1.0]);
        ctx.buffer(gl::ARRAY_BUFFER, &floats);
        ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, 32, offset as i64);
        for _ in 0..2 {
            ctx.fill(CLEAR);
            assert_eq!(ctx.drawn_corners(), [WHITE; 4]);
        }
    }
}

#[test]
fn sample_coverage_limits_stencil_writes_without_any_colour() {
    let mut ctx = Gl::built(|builder| builder.antialias(true));
    ctx.quad_at(0.0);
    ctx.program(PASS_THROUGH, "void main() {}");
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    ctx.enable(gl::SAMPLE_COVERAGE);
    ctx.sample_coverage(0.75, false);
    ctx.draw_quad();
    ctx.fill(CLEAR);
    ctx.disable(gl::SAMPLE_COVERAGE);
    ctx.stencil_func(gl::EQUAL, 0, 0xFF);
    ctx.shade("", "vec4(1.0)");
    assert_near(ctx.drawn(), [64; 4], 1);
}

#[test]
fn sample_coverage_and_alpha_to_coverage_both_take_samples_away() {
    let mut ctx = Gl::built(|builder| builder.antialias(true));
    ctx.enable(gl::SAMPLE_COVERAGE);
    ctx.enable(gl::SAMPLE_ALPHA_TO_COVERAGE);
    ctx.sample_coverage(0.5, false);
    for (color, expected) in [("vec4(1, 1, 1, 0)", CLEAR), ("vec4(1.0)", [128; 4])] {
        ctx.shade("", color);
        assert_near(ctx.drawn(), expected, 1);
    }
}

/// OpenGL ES leaves this open only where the draw writes the texels that it reads.
#[test]
fn a_depth_buffer_is_sampled_while_it_is_tested_and_stencil_is_written() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    let color = ctx.solid_texture(SIZE, CLEAR);
    ctx.render_to(color);
    let depth = ctx.empty_texture(gl::TEXTURE_2D);
    ctx.image(SIZE, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8_WEBGL, None);
    ctx.attach(gl::DEPTH_STENCIL_ATTACHMENT, depth);
    ctx.show_texture();
    ctx.enable(gl::DEPTH_TEST);
    ctx.enable(gl::STENCIL_TEST);
    for (depth, operation, grey, stencil) in [(0.6, gl::KEEP, 153, 0), (0.8, gl::INCR, 204, 1), (0.2, gl::INCR, 204, 1)]
    {
        ctx.depth_mask(true);
        ctx.clear_depth(depth);
        ctx.clear(gl::DEPTH_BUFFER_BIT);
        ctx.depth_mask(false);
        ctx.stencil_op(gl::KEEP, gl::KEEP, operation);
        assert_near(ctx.drawn(), [grey, grey, grey, 255], 1);
        assert_eq!(common::stencil(&mut ctx, 1, 1), [stencil]);
    }
}

#[test]
fn without_independent_blending_there_is_one_draw_buffer() {
    assert_eq!(Gl::new().get_extension("WEBGL_draw_buffers"), !is_child());
    if !is_child() {
        let test = "quirks::without_independent_blending_there_is_one_draw_buffer";
        in_child(test, &[("STENCIL_GL_QUIRKS", "one_blend_state")]);
    }
}

#[test]
fn cube_maps_are_seamless_in_webgl_and_where_they_cannot_be_arrays() {
    for profile in PROFILES {
        let mut ctx = Gl::in_profile(profile);
        // An eighth of a texel from the seam between +X and +Z.
        ctx.shade("uniform samplerCube cube;", "textureCube(cube, vec3(1, 0, 0.875))");
        ctx.empty_texture(gl::TEXTURE_CUBE_MAP);
        ctx.tex_parameteri(gl::TEXTURE_CUBE_MAP, gl::TEXTURE_MAG_FILTER, gl::LINEAR as i32);
        (0..6).for_each(|face| ctx.solid(gl::TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, [40 * face as u8; 4]));
        let seamless = profile == Profile::WebGl1 || is_child();
        assert_near(ctx.drawn(), [if seamless { 60 } else { 0 }; 4], 1);
    }
    if !is_child() {
        let test = "quirks::cube_maps_are_seamless_in_webgl_and_where_they_cannot_be_arrays";
        in_child(test, &[("STENCIL_GL_QUIRKS", "cubes_are_no_arrays")]);
    }
}

#[test]
fn forced_indices_for_nine_vertices_change_nothing() {
    with_quirk("loses_batches_of_nine_vertices", &["no_triangle_is_lost"]);
}

/// In a debug build, each draw then asserts what Metal asks of its buffers.
#[test]
fn forced_slack_gives_each_vertex_a_whole_stride() {
    with_quirk("vertex_buffer_slack", &["the_last_vertex", "attributes::", "buffers::", "line_modes"]);
}

#[test]
fn forced_sample_masks_in_the_shader_change_nothing() {
    with_quirk("ignores_sample_mask", &["sample_coverage"]);
}

#[test]
fn forced_discards_outside_the_scissor_change_nothing() {
    with_quirk("multisampled_scissor_leaks", &["the_scissor"]);
}

#[test]
fn forced_sampling_of_stencil_changes_nothing() {
    with_quirk("stencil_copies_give_zeros", &["no_triangle_is_lost", "a_depth_buffer_is_sampled"]);
}

#[test]
fn forced_copies_of_a_sampled_depth_buffer_change_nothing() {
    for quirk in ["no_read_only_depth", "stencil_writes_bar_depth_sampling"] {
        with_quirk(quirk, &["a_depth_buffer_is_sampled"]);
    }
}
