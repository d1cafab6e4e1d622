//! A shader reads only what it wrote, and stays inside its own variables.

use stencil_gl::Profile;

use crate::checks::{hold, hold_after};

#[test]
fn variables_start_as_zero() {
    let globals = "struct S { bool b; mat2 m[2]; }; S global; float nothing(bool b) { if (b) return 1.0; }
        int counter() { int n; n++; return n; } void leave(out vec2 v) { v.x += 1.0; }";
    hold(
        globals,
        &[
            "!global.b && global.m[I(1)] == mat2(0)",
            "vec3 v; ivec2 a[3]; v == vec3(0) && a[I(2)] == ivec2(0)",
            "nothing(I(0) > 0) == 0.0",
            "int total = 0; for (int i = 0; i < I(3); i++) { int n; int a[2]; n++; a[I(1)]++; total += n + a[1]; } total == 6",
            "int total = 0; for (int i = 0; i < I(3); i++) total += counter(); total == 3",
            "vec2 v = vec2(5); for (int i = 0; i < I(3); i++) leave(v); v == vec2(1, 0)",
        ],
    );
}

#[test]
fn indices_are_clamped() {
    hold(
        "const vec3 C = vec3(1, 2, 3);",
        &[
            "int a[3]; a[0] = 1; a[2] = 3; a[I(-1)] == 1 && a[I(3)] == 3 && a[I(0x7FFFFFFF)] == 3 && a[I(0x80000000)] == 1",
            "int before = 7; int a[2]; int after = 7; a[I(2)] = 1; a[I(-9)] = 2; a[0] == 2 && a[1] == 1 && before + after == 14",
            "C[I(5)] == 3.0 && C[I(-5)] == 1.0",
            "vec4 v = vec4(0); v.xy[I(3)] = 1.0; v == vec4(0, 1, 0, 0)",
            "mat2 m = mat2(1, 2, 3, 4); m[I(2)][I(-1)] == 3.0",
        ],
    );
}

#[test]
fn an_index_on_a_uniform_never_reaches_its_neighbours() {
    let checks = ["a[I(2)] == 2.0 && a[I(-1)] == 1.0", "b[I(-1)] == 3.0 && b[I(1000000)] == 4.0"];
    hold_after(Profile::Gles2, "uniform float a[2], b[2];", &checks, |ctx, program| {
        for (name, values) in [("a", [1.0, 2.0]), ("b", [3.0, 4.0])] {
            let location = ctx.get_uniform_location(program, name);
            ctx.uniform1fv(location, &values);
        }
    });
}

#[test]
fn a_lookup_at_a_constant_that_is_no_number_stays_inside_its_texture() {
    let black = "vec4(0, 0, 0, 1)";
    hold(
        "uniform sampler2D incomplete;",
        &[
            &format!("texture2D(incomplete, vec2(0.0 / 0.0)) == {black}"),
            &format!("float none = 0.0; texture2D(incomplete, F(vec2(1)) * (none / none)) == {black}"),
            &format!("texture2DProj(incomplete, vec3(0)) == {black}"),
        ],
    );
    hold(
        "uniform samplerCube incomplete;",
        &[
            &format!("textureCube(incomplete, vec3(1e99)) == {black}"),
            &format!("textureCube(incomplete, vec3(0)) == {black}"),
        ],
    );
}

#[test]
fn the_deepest_nesting_runs() {
    let nested = format!("int n = 0; {} n++; {} n == 1", "if (I(1) > n) {".repeat(31), "}".repeat(31));
    hold("", &[&nested, &format!("near({}F(1.0){}, 1.0)", "abs(".repeat(240), ")".repeat(240))]);
}
