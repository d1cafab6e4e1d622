//! From vertices to fragments: draw modes, points, culling, the viewport and the scissor.

use stencil_gl::gl;

use crate::fixture::*;

const ALL: usize = (SIZE * SIZE) as usize;

#[test]
fn triangle_modes_cover_the_same_quad_with_and_without_indices() {
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::CULL_FACE);
    for (mode, order) in [
        (gl::TRIANGLES, &[0u8, 1, 2, 0, 2, 3][..]),
        (gl::TRIANGLE_STRIP, &[0, 1, 3, 2]),
        (gl::TRIANGLE_FAN, &[0, 1, 2, 3]),
    ] {
        let count = order.len() as i32;
        let after_one: Vec<_> = [0].iter().chain(order).map(|&index| corners[usize::from(index)]).collect();
        ctx.fill(CLEAR);
        ctx.attribute(0, &after_one);
        ctx.draw_arrays(mode, 1, count);
        assert_eq!(ctx.covered().len(), ALL);

        ctx.fill(CLEAR);
        ctx.attribute(0, &corners);
        ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[&[0], order].concat());
        ctx.draw_elements(mode, count, gl::UNSIGNED_BYTE, 1);
        assert_eq!(ctx.covered().len(), ALL);
    }
}

#[test]
fn line_modes_join_the_right_vertices() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.attribute(0, &[centre(1, 1), centre(6, 1), centre(6, 6), centre(1, 6)]);
    for (mode, expected) in [
        (gl::LINES, [true, false, true, false]),
        (gl::LINE_STRIP, [true, true, true, false]),
        (gl::LINE_LOOP, [true; 4]),
    ] {
        ctx.fill(CLEAR);
        ctx.draw_arrays(mode, 0, 4);
        let covered = ctx.covered();
        assert_eq!([(3, 1), (6, 3), (3, 6), (1, 3)].map(|side| covered.contains(&side)), expected);
    }
}

#[test]
fn the_largest_short_index_does_not_restart_a_strip() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    let mut positions = vec![[-1.0, -1.0]; 0x1_0000];
    (positions[1], positions[2], positions[0xFFFF]) = ([1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]);
    ctx.attribute(0, &positions);
    ctx.buffer(gl::ELEMENT_ARRAY_BUFFER, &[0u16, 1, 0xFFFF, 2]);
    ctx.draw_elements(gl::TRIANGLE_STRIP, 4, gl::UNSIGNED_SHORT, 0);
    assert_eq!(ctx.covered().len(), ALL);
}

#[test]
fn a_point_is_a_square_whose_coordinates_start_at_the_top_left() {
    let mut ctx = Gl::new();
    ctx.program(
        "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }",
        "void main() { gl_FragColor = vec4(step(0.5, gl_PointCoord), gl_FrontFacing, 1); }",
    );
    ctx.enable(gl::CULL_FACE);
    ctx.cull_face(gl::FRONT_AND_BACK);
    ctx.draw_arrays(gl::POINTS, 0, 1);
    assert_eq!(ctx.covered().len(), 16);
    assert_eq!([ctx.pixel(2, 5), ctx.pixel(5, 2)], [BLUE, WHITE]);
}

#[test]
fn winding_and_culling_decide_which_triangles_are_drawn() {
    let mut ctx = Gl::new();
    ctx.shade("", "gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1)");
    ctx.enable(gl::CULL_FACE);
    for (front, culled, expected) in [
        (gl::CCW, gl::BACK, GREEN),
        (gl::CCW, gl::FRONT, CLEAR),
        (gl::CW, gl::BACK, CLEAR),
        (gl::CW, gl::FRONT, RED),
        (gl::CCW, gl::FRONT_AND_BACK, CLEAR),
    ] {
        ctx.front_face(front);
        ctx.cull_face(culled);
        ctx.fill(CLEAR);
        assert_eq!(ctx.drawn(), expected);
    }
}

#[test]
fn a_viewport_may_reach_outside_the_framebuffer() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(step(0.5, uv), 0, 1)");
    ctx.viewport(-SIZE, 0, 2 * SIZE, 2 * SIZE);
    assert_eq!(ctx.drawn_corners(), [RED; 4]);
    ctx.fill(CLEAR);
    for (x, side) in [(SIZE, SIZE), (0, 0), (-1_000_000, SIZE)] {
        ctx.viewport(x, 0, side, side);
        ctx.draw_quad();
    }
    assert_eq!(ctx.covered(), []);
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.viewport(0, 0, -1, 1));
}

#[test]
fn the_scissor_limits_draws_and_clears() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    ctx.enable(gl::SCISSOR_TEST);
    ctx.scissor(-5, -5, 6, 7);
    ctx.draw_quad();
    ctx.scissor(SIZE - 1, SIZE - 1, i32::MAX, i32::MAX);
    ctx.fill(RED);
    assert_eq!(ctx.covered(), [(0, 0), (0, 1), (SIZE - 1, SIZE - 1)]);
}

#[test]
fn fragment_coordinates_start_at_the_bottom_left() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(step(4.0, gl_FragCoord.xy), 0, 1)");
    assert_eq!(ctx.drawn_corners(), [BLACK, RED, GREEN, [255, 255, 0, 255]]);
}

#[test]
fn a_draw_needs_a_program_a_mode_and_a_count() {
    let mut ctx = Gl::new();
    ctx.refuses(gl::INVALID_OPERATION, Gl::draw_quad);
    ctx.shade("", "vec4(1.0)");
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.draw_arrays(7, 0, 4));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.draw_arrays(gl::POINTS, 0, -1));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.draw_arrays(gl::POINTS, -1, 1));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.draw_elements(gl::POINTS, 1, gl::UNSIGNED_BYTE, 0));
    ctx.draw_arrays(gl::TRIANGLES, 0, 2);
    assert_eq!(ctx.covered(), []);
}

#[test]
fn the_scissor_keeps_whole_pixels_of_a_multisampled_buffer() {
    let mut ctx = Gl::built(|builder| builder.antialias(true));
    ctx.shade("", "vec4(1.0)");
    let paints: [fn(&mut Gl); 2] = [Gl::draw_quad, |ctx| ctx.fill(WHITE)];
    for paint in paints {
        ctx.disable(gl::SCISSOR_TEST);
        ctx.fill(CLEAR);
        ctx.enable(gl::SCISSOR_TEST);
        let pixels = [(5, 1), (2, 3), (0, 6)];
        for (x, y) in pixels {
            ctx.scissor(x, y, 1, 1);
            paint(&mut ctx);
        }
        assert_eq!(ctx.covered(), pixels);
        assert_eq!(pixels.map(|(x, y)| ctx.pixel(x, y)), [WHITE; 3]);
    }
}

#[test]
fn a_wide_point_follows_the_viewport_of_its_own_draw() {
    let mut ctx = Gl::new();
    ctx.program(
        "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 2.0; }",
        "void main() { gl_FragColor = vec4(1); }",
    );
    ctx.draw_arrays(gl::POINTS, 0, 1);
    ctx.viewport(0, 0, 2, 2);
    ctx.draw_arrays(gl::POINTS, 0, 1);
    assert_eq!(ctx.covered(), [(0, 0), (1, 0), (0, 1), (1, 1), (3, 3), (4, 3), (3, 4), (4, 4)]);
}

#[test]
fn clip_space_depth_runs_from_minus_one_to_one() {
    let mut ctx = Gl::new();
    ctx.shade("", "vec4(1.0)");
    for (z, expected) in [(-1.1, CLEAR), (-0.9, WHITE), (0.9, WHITE), (1.1, CLEAR)] {
        ctx.fill(CLEAR);
        ctx.quad_at(z);
        assert_eq!(ctx.drawn(), expected, "z = {z}");
    }
}
