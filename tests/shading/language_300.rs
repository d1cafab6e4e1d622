//! What GLSL ES 3.00 adds to the language.

use stencil_gl::Profile;

use crate::checks::hold_folded_too_in;
use crate::common::{GREEN, assert_no_error, context, draw_quad, pixel, program};

#[track_caller]
fn hold(globals: &str, checks: &[&str]) {
    hold_folded_too_in(Profile::WebGl2, globals, checks);
}

#[test]
fn integers_wrap_and_keep_their_bits() {
    hold(
        "",
        &[
            "U(0u) - 1u == 0xFFFFFFFFu && -U(1u) == 0xFFFFFFFFu && U(0x80000000u) * 2u == 0u",
            "U(0xFFFFFFFFu) / 2u == 0x7FFFFFFFu && U(0xFFFFFFFFu) > 1u && I(17) % 5 == 2",
            "I(-8) >> 1 == -4 && U(0x80000000u) >> 31 == 1u && ivec2(I(1), 3) << uvec2(4, 1) == ivec2(16, 6)",
            "(I(12) & 10) == 8 && (I(12) | 10) == 14 && (I(12) ^ 10) == 6 && ~I(0) == -1",
            "(I(1) | 2 ^ 3 & 4 << 1 + 1) == 3",
            "uint(I(-1)) == 0xFFFFFFFFu && int(U(0x80000000u)) == -2147483647 - 1 && float(U(0x80000000u)) == 2147483648.0",
            "uint(F(3e9)) == 3000000000u && uvec2(bvec2(U(2u), 0)) == uvec2(1, 0)",
            "abs(I(-3)) == 3 && sign(ivec3(I(-3), 0, 9)) == ivec3(-1, 0, 1) && max(U(0x80000000u), 1u) == 0x80000000u",
            "clamp(ivec2(I(-5), 9), -1, 2) == ivec2(-1, 2)",
            "I(1) << 33 == 2 && U(7u) % 0u == 0u",
        ],
    );
}

#[test]
fn floats_round_and_show_their_bits() {
    hold(
        "",
        &[
            "roundEven(vec4(F(0.5), 1.5, 2.5, -3.5)) == vec4(0, 2, 2, -4) && trunc(F(-1.75)) == -1.0",
            "vec2 whole; vec2 part = modf(vec2(F(-1.75), 2.5), whole); whole == vec2(-1, 2) && part == vec2(-0.75, 0.5)",
            "near(vec3(sinh(F(1.0)), cosh(F(1.0)), tanh(F(1.0))), vec3(1.1752, 1.5431, 0.7616))",
            "near(vec3(asinh(F(1.1752)), acosh(F(1.5431)), atanh(F(0.7616))), vec3(1))",
            "floatBitsToUint(F(1.0)) == 0x3F800000u && intBitsToFloat(I(0xC0000000)) == -2.0",
            "isinf(uintBitsToFloat(U(0xFF800000u))) && isnan(uintBitsToFloat(U(0x7FC00000u))) && !isnan(F(1e99))",
            "mix(vec2(F(1.0), 2), vec2(1e99, 4), bvec2(false, true)) == vec2(1, 4)",
            "packUnorm2x16(vec2(F(2.0), 0.2)) == 0x3333FFFFu && packSnorm2x16(vec2(F(-1.0), 1)) == 0x7FFF8001u",
            "near(unpackUnorm2x16(U(0x3333FFFFu)), vec2(1, 0.2)) && near(unpackSnorm2x16(U(0x7FFF8000u)), vec2(-1, 1))",
            "packHalf2x16(vec2(F(1.0), -65504)) == 0xFBFF3C00u && packHalf2x16(vec2(F(1e9), 5.9604645e-8)) == 0x17C00u",
            "packHalf2x16(vec2(F(2049.0), 2051)) == 0x68026800u",
            "unpackHalf2x16(U(0xFBFF0001u)) == vec2(5.9604645e-8, -65504) && isinf(unpackHalf2x16(U(0x7C00u)).x)",
        ],
    );
}

#[test]
fn matrices_may_have_any_shape() {
    hold(
        "#define M mat2x3(F(1.0), 2, 3, 4, 5, 6)\n",
        &[
            "M * vec2(1, 10) == vec3(41, 52, 63) && vec3(1, 10, 100) * M == vec2(321, 654)",
            "transpose(M) == mat3x2(1, 4, 2, 5, 3, 6) && transpose(M) * M == mat2(14, 32, 32, 77)",
            "mat3x2(M) == mat3x2(1, 2, 4, 5, 0, 0) && mat3(M) == mat3(1, 2, 3, 4, 5, 6, 0, 0, 1)",
            "mat4x2(F(2.0)) == mat4x2(2, 0, 0, 2, 0, 0, 0, 0) && (M + 1.0)[1] == vec3(5, 6, 7)",
            "outerProduct(vec3(F(1.0), 2, 3), vec2(1, 10)) == mat2x3(1, 2, 3, 10, 20, 30)",
            "near(determinant(mat3(F(2.0), 0, 1, 1, 3, 2, 1, 1, 4)), 18.0)",
            "near(vec4(inverse(mat2(F(1.0), 2, 3, 4))), vec4(-2, 1, 1.5, -0.5))",
            "near(inverse(mat3(F(2.0), 0, 1, 1, 3, 2, 1, 1, 4)) * vec3(7, 9, 17), vec3(1, 2, 3))",
            "near(inverse(mat4(F(2.0), 0, 1, 5, 1, 3, 2, 0, 1, 1, 4, 1, 0, 7, 1, 1)) * vec4(7, 37, 21, 12), vec4(1, 2, 3, 4))",
        ],
    );
}

#[test]
fn arrays_are_copied_compared_and_returned() {
    hold(
        "int calls = 0; int[2] next() { calls++; return int[](calls, 7); }
         struct S { vec2 a[2]; }; const S TABLE[] = S[](S(vec2[](vec2(1), vec2(2))), S(vec2[](vec2(3), vec2(4))));",
        &[
            "int a[] = int[](I(1), 2), b[] = a; b[1] = 3; a != b && a == int[2](1, 2)",
            "calls = 0; next().length() == 2 && next()[I(0)] == 2 && calls == 2",
            "TABLE[I(1)].a[U(0u)] == vec2(3) && TABLE[0].a[I(1)] == vec2(2) && TABLE[I(0)] != TABLE[1]",
            "int a[] = int[](1, 2); a[U(0x80000000u) - 0x7FFFFFFFu] == 2 && a[uint(int_zero - 1)] == 2",
        ],
    );
}

#[test]
fn a_condition_may_step_a_variable_away_from_its_limit() {
    hold(
        "",
        &[
            "int c = 0; for (int i = 1; bool(c = int[2](c + 1, c + 2)[1]); i++) { if (i >= 3) break; } c == 6",
            "int c = 0, i = 0; while (bool(c = c + 2)) { if (++i >= 3) break; } c == 6",
        ],
    );
}

#[test]
fn a_switch_falls_through_until_it_breaks() {
    hold(
        "int through(int n) {
            int sum = 0;
            switch (n) { case 0: int step = 5; sum += 1; default: sum += 10 + step; if (n == 9) break; case 1: case 2: sum += 100; break; case 3: return -1; }
            return sum;
         }
         int apart(uint n) { switch (n) { case 0xFFFFFFFFu: case 1u: return 1; case 2u: break; } return 2; }",
        &[
            "through(I(0)) == 116 && through(I(1)) == 100 && through(I(3)) == -1 && through(I(4)) == 110 && through(I(9)) == 10",
            "apart(U(0xFFFFFFFFu)) == 1 && apart(U(2u)) == 2 && apart(U(5u)) == 2",
            "int n = 0; for (int i = 0; i < I(4); i++) { switch (i) { case 0: n += 1; case 1: continue; case 2: break; } n += 10; } n == 21",
        ],
    );
}

#[test]
fn structs_arrays_and_integers_pass_between_the_stages() {
    let ctx = &mut context(Profile::WebGl2, 1, 1);
    let declare = |way| {
        format!(
            "#version 300 es\nprecision highp float; precision highp int; struct S {{ int i; mat2x3 m; float f; }};
             flat {way} S s; centroid {way} vec2 pairs[2]; {way} float one; flat {way} uint bits;"
        )
    };
    let vertex = declare("out")
        + "in vec4 position; void main() {
               gl_Position = position; s = S(-7, mat2x3(1, 2, 3, 4, 5, 6), 0.1); one = 1.0; bits = 0xFFC00001u;
               pairs = vec2[](vec2(1, 2), vec2(3, 4));
           }";
    let fragment = declare("in")
        + "out vec3 color; void main() {
               bool near = distance(vec4(pairs[0], pairs[1]) * one, vec4(1, 2, 3, 4)) < 0.01;
               color = vec3(0, near && s == S(-7, mat2x3(1, 2, 3, 4, 5, 6), 0.1) && bits == 0xFFC00001u, 0);
           }";
    program(ctx, &vertex, &fragment);
    draw_quad(ctx);
    assert_eq!(pixel(ctx, 0, 0), GREEN);
    assert_no_error(ctx);
}
