//! Branches, loops, functions and scopes.

use stencil_gl::Profile;

use crate::checks::{hold, hold_after};
use crate::common::{CLEAR, GREEN, PASS_THROUGH, draw_quad, pixels, program, webgl};

#[test]
fn loops_test_step_break_and_continue() {
    hold(
        "int limit(inout int asked) { asked++; return 3; }",
        &[
            "int n = 0; for (int i = 0; i < I(9); i++) { if (i == 2) continue; if (i == 5) break; n += i; } n == 8",
            "int n = 0; while (n < I(0)) n = 9; do n++; while (n < I(0)); n == 1",
            "int n = 0; do { n++; continue; } while (n < I(4)); n == 4",
            "int n = 0; while (bool more = n < I(3)) n += more ? 1 : 100; n == 3",
            "int asked = 0; for (int i = 0; i < limit(asked); i++) {} asked == 4",
            "int n = 0; for (;;) { for (int j = 0; j < 9; j++) { if (j == I(2)) break; n++; } if (n > 5) break; } n == 6",
            "int n = 0, m = 0; for (; n < I(4); n < 2 ? n++ : (n += 2, m++)) {} n == 4 && m == 1",
        ],
    );
}

#[test]
fn a_chain_of_any_length_takes_its_first_true_arm() {
    for length in [3, 40] {
        let arms: String =
            (0..length).map(|arm| format!("if (++tests > 0 && n <= {arm}) taken += {arm}; else ")).collect();
        let globals = format!(
            "ivec2 choose(int n) {{ int tests = 0, taken = 0; for (int i = 0; i < 2; i++) {arms} taken -= 1; return ivec2(taken, tests); }}"
        );
        let past_the_end = format!("choose(I(99)) == ivec2(-2, {})", 2 * length);
        hold(&globals, &["choose(I(0)) == ivec2(0, 2)", "choose(I(2)) == ivec2(4, 6)", &past_the_end]);
    }
}

#[test]
fn a_loop_may_hold_many_branches_in_a_row() {
    let branches: String = (0..40).map(|step| format!("if (n > {step}) sum += step_up(n); else sum--;")).collect();
    let globals = format!(
        "int step_up(int n) {{ if (n > 20) return 2; else return 1; }}
        int score(int n) {{ int sum = 0; for (int i = 0; i < I(2); i++) {{ {branches} }} return sum; }}"
    );
    hold(&globals, &["ivec3(score(I(0)), score(I(10)), score(I(40))) == ivec3(-80, -40, 160)"]);
}

#[test]
fn parameters_are_copied_in_and_out() {
    let globals = "int g; struct S { int a[2]; };
        int change(int n) { n++; return n; }
        void pair(inout int a, inout int b) { a += 1; g = 50; b = a + b; }
        void fill(out vec2 v) { v = vec2(1, 2); }
        int sum(int a[2]) { a[0] += a[1]; return a[0]; }
        void swap(inout S s) { int first = s.a[0]; s.a[0] = s.a[1]; s.a[1] = first; }
        int which(int n) { return 1; } int which(float n) { return 2; } int which(int n[2]) { return 3; }
        int early(int n) { for (int i = 0; i < 9; i++) if (i == n) return i * 2; return -1; }";
    hold(
        globals,
        &[
            "int n = 1; change(n) == 2 && n == 1",
            "int n = 10; g = 1; pair(g, n); g == 2 && n == 12",
            "vec3 v = vec3(9); fill(v.zx); v == vec3(2, 9, 1)",
            "vec2 a[2]; int i = 0; fill(a[i++]); i == 1 && a[0] == vec2(1, 2)",
            "int a[2]; a[0] = 1; a[1] = 2; sum(a) == 3 && a[0] == 1",
            "S s; s.a[0] = 4; swap(s); s.a[0] == 0 && s.a[1] == 4",
            "int a[2]; ivec3(which(0), which(0.0), which(a)) == ivec3(1, 2, 3)",
            "early(I(3)) == 6 && early(I(20)) == -1",
        ],
    );
}

#[test]
fn inner_names_hide_outer_ones() {
    hold(
        "int x = 1; int outer() { return x; } struct S { int i; };",
        &[
            "int x = x + 1; x == 2 && outer() == 1",
            "int y = 1; { int y = 5; y++; } y == 1",
            "S a = S(2); struct S { float f; }; S b = S(3.0); a.i == 2 && b.f == 3.0",
        ],
    );
}

#[test]
fn globals_are_initialized_in_order_from_uniforms() {
    hold_after(
        Profile::WebGl1,
        "uniform float u; float a = u + 1.0; float b = a * 2.0;",
        &["a == 4.0 && b == 8.0"],
        |ctx, program| {
            let location = ctx.get_uniform_location(program, "u");
            ctx.uniform1f(location, 3.0);
        },
    );
}

#[test]
fn discard_in_a_function_drops_the_fragment_and_return_in_main_keeps_it() {
    let ctx = &mut webgl(2, 1);
    let fragment = "bool keep() { if (gl_FragCoord.x < 1.0) discard; return true; }
        void main() { gl_FragColor = vec4(0, 1, 0, 1); if (keep()) return; gl_FragColor = vec4(1); }";
    program(ctx, PASS_THROUGH, fragment);
    draw_quad(ctx);
    assert_eq!(pixels(ctx, 2, 1), [CLEAR, GREEN]);
}

#[test]
fn a_parameter_or_field_may_have_its_size_on_its_type() {
    hold(
        "struct S { float[2] a, b; }; float last(float[2]); float last(float[2] pair) { return pair[1]; }",
        &["S s; s.a[1] = 1.0; s.b[1] = F(2.0); last(s.a) == 1.0 && last(s.b) == 2.0"],
    );
}
