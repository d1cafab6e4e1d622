//! Values reach a shader whole: uniforms, attributes, varyings and the built-in inputs.

use stencil_gl::{Profile, gl};

use crate::checks::hold_after;
use crate::common::{
    GREEN, PASS_THROUGH, PROFILES, assert_near, assert_no_error, attribute, context, draw_quad, pixel, program, webgl,
};

#[test]
fn tightly_packed_uniforms_keep_their_values_under_any_index() {
    let globals = "struct Odd { float a; vec2 b; float c[3]; }; struct Three { float x, y, z; };
        uniform Odd odd[2]; uniform Three three[3]; uniform vec2 pairs[3]; uniform mat2 m2[2]; uniform mat3 m3;
        uniform ivec3 ints; uniform bvec2 flags[2]; uniform float single;
        float last(Odd one) { return one.c[2]; } vec2 middle(vec2 all[3]) { return all[1]; }";
    let checks = [
        "odd[I(1)].b == vec2(1, 2) && odd[I(0)].b == vec2(0)",
        "odd[I(1)].c[I(2)] == 5.0 && odd[1].c[I(0)] == 3.0 && last(odd[I(1)]) == 5.0",
        "three[I(1)].y == 6.0 && three[I(1)] == Three(0.0, 6.0, 0.0)",
        "pairs[I(1)].yx == vec2(4, 3) && pairs[2] == vec2(5, 6) && middle(pairs) == vec2(3, 4)",
        "m2[I(1)] == mat2(5, 6, 7, 8) && m2[0][I(1)] == vec2(3, 4)",
        "m3[2] == vec3(7, 8, 9) && m3[I(1)][I(2)] == 6.0",
        "ints.zx == ivec2(2147483647, -1) && single == 0.5",
        "flags[I(1)] == bvec2(true, false) && flags[0].y",
        "gl_DepthRange.near == 0.25 && gl_DepthRange.diff == 0.5",
    ];
    hold_after(Profile::Gles2, globals, &checks, |ctx, program| {
        let counting: Vec<f32> = (1..=9_u8).map(f32::from).collect();
        let [b, c, y, pairs, m2, m3, ints, flags, single] =
            ["odd[1].b", "odd[1].c", "three[1].y", "pairs", "m2", "m3", "ints", "flags", "single"]
                .map(|name| ctx.get_uniform_location(program, name));
        ctx.uniform2f(b, 1.0, 2.0);
        ctx.uniform1fv(c, &counting[2..5]);
        ctx.uniform1f(y, 6.0);
        ctx.uniform2fv(pairs, &counting[..6]);
        ctx.uniform_matrix2fv(m2, false, &counting[..8]);
        ctx.uniform_matrix3fv(m3, false, &counting);
        ctx.uniform3i(ints, -1, 0, i32::MAX);
        ctx.uniform2iv(flags, &[0, 1, -7, 0]);
        ctx.uniform1f(single, 0.5);
        ctx.depth_range(0.25, 0.75);
    });
}

#[test]
fn the_depth_range_is_an_active_uniform_without_a_location() {
    for profile in PROFILES {
        let ctx = &mut context(profile, 1, 1);
        let program = program(ctx, PASS_THROUGH, "void main() { gl_FragColor = vec4(gl_DepthRange.far); }");
        let names = [0, 1, 2].map(|index| ctx.get_active_uniform(program, index).unwrap().name);
        assert_eq!(names, ["gl_DepthRange.near", "gl_DepthRange.far", "gl_DepthRange.diff"]);
        assert_eq!(ctx.get_uniform_location(program, "gl_DepthRange.far"), None);
        assert_no_error(ctx);
    }
}

#[test]
fn varyings_that_share_rows_stay_apart() {
    let declarations = "precision highp float; varying mat3 m; varying float f[3]; varying vec2 a[2], b, c; varying mat2 n; varying vec4 unwritten;";
    let vertex = format!("{declarations} attribute vec4 position; void main() {{
        gl_Position = position; m = mat3(1, 2, 3, 4, 5, 6, 7, 8, 9); n = mat2(20, 21, 22, 23); b = vec2(30, 31); c = vec2(32, 33);
        for (int i = 0; i < 3; i++) f[i] = float(10 + i);
        a[0] = vec2(13, 14); a[1] = vec2(15, 16); }}");
    let fragment = format!("{declarations} void main() {{
        float error = distance(m[0], vec3(1, 2, 3)) + distance(m[2], vec3(7, 8, 9)) + distance(vec4(n), vec4(20, 21, 22, 23))
            + distance(vec4(a[0], a[1]), vec4(13, 14, 15, 16)) + distance(vec4(b, c), vec4(30, 31, 32, 33)) + length(unwritten);
        for (int i = 0; i < 3; i++) error += abs(f[i] - float(10 + i));
        gl_FragColor = vec4(error > 0.01, 1, 0, 1); }}");
    let ctx = &mut webgl(1, 1);
    program(ctx, &vertex, &fragment);
    draw_quad(ctx);
    assert_eq!(pixel(ctx, 0, 0), GREEN);
}

#[test]
fn a_matrix_attribute_takes_a_location_for_each_column() {
    let ctx = &mut webgl(1, 1);
    let vertex = "attribute vec4 position; attribute mat2 m; varying vec4 v; void main() { gl_Position = position; v = vec4(m); }";
    let program = program(ctx, vertex, "varying mediump vec4 v; void main() { gl_FragColor = v; }");
    let first = ctx.get_attrib_location(program, "m") as u32;
    ctx.vertex_attrib4f(first, 0.2, 0.4, 9.0, 9.0);
    ctx.vertex_attrib2f(first + 1, 0.6, 0.8);
    draw_quad(ctx);
    assert_near(pixel(ctx, 0, 0), [51, 102, 153, 204], 1);
}

#[test]
fn the_fragment_s_coordinates_start_at_the_bottom_left() {
    let ctx = &mut webgl(4, 4);
    let vertex = PASS_THROUGH.replace("= position;", "= vec4(position.xy, 0.2, 1) * 2.5;");
    program(ctx, &vertex, "void main() { gl_FragColor = gl_FragCoord / vec4(5, 5, 1, 1); }");
    draw_quad(ctx);
    assert_near(pixel(ctx, 0, 3), [26, 179, 153, 102], 1);
}

#[test]
fn a_point_s_coordinates_start_at_its_top_left() {
    let ctx = &mut webgl(4, 4);
    let vertex = "attribute vec4 position; void main() { gl_Position = position * 3.0; gl_PointSize = 4.0; }";
    program(ctx, vertex, "void main() { gl_FragColor = vec4(gl_PointCoord, gl_FrontFacing, 1); }");
    attribute(ctx, 0, 2, &[0.0, 0.0]);
    ctx.draw_arrays(gl::POINTS, 0, 1);
    assert_near(pixel(ctx, 0, 0), [32, 223, 255, 255], 1);
    assert_near(pixel(ctx, 2, 3), [159, 32, 255, 255], 1);
    assert_no_error(ctx);
}
