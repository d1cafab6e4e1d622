//! Operators, constructors and the order of evaluation.

use crate::checks::{hold, hold_folded_too};

#[test]
fn arithmetic_spreads_scalars_and_multiplies_matrices() {
    hold_folded_too(
        "const mat2 M = mat2(1, 2, 3, 4);",
        &[
            "I(7) / 2 == 3 && 2 + I(3) * 4 == 14 && I(8) - 4 - 2 == 2",
            "12 / I(ivec2(3, 5)) == ivec2(4, 2)",
            "-I(ivec2(1, -2)) * 3 == ivec2(-3, 6)",
            "1.0 - F(vec2(3, 5)) == vec2(-2, -4)",
            "F(M) * vec2(5, 6) == vec2(23, 34)",
            "F(vec2(5, 6)) * M == vec2(17, 39)",
            "F(M) * mat2(5, 6, 7, 8) == mat2(23, 34, 31, 46)",
            "F(M) + 1.0 == mat2(2, 3, 4, 5)",
            "5.0 - F(M) == mat2(4, 3, 2, 1)",
            "F(M) / mat2(1, 4, 2, 8) == mat2(1, 0.5, 1.5, 0.5)",
            "-F(M) == M * -1.0",
            "F(M) - M == mat2(0) && F(M) != mat2(1, 2, 3, 5)",
            "(I(1) > 0 ^^ true) == false",
            "(I(1) < 0 ? vec2(1) : vec2(2)) == vec2(2)",
            "(I(1) > 0 ? M : mat2(0)) == M",
            "(F(1.0), 2) == 2",
        ],
    );
}

#[test]
fn constructors_convert_and_take_components_in_order() {
    hold_folded_too(
        "struct S { int i; vec2 v; }; struct T { S s; mat2 m; };",
        &[
            "ivec2(F(vec2(-1.9, 1.9))) == ivec2(-1, 1)",
            "bvec3(F(vec3(0, -0.1, 2))) == bvec3(false, true, true)",
            "float(I(2) > 1) == 1.0 && int(F(vec3(4, 5, 6))) == 4",
            "vec4(I(1), true, F(vec3(3, 4, 5))) == vec4(1, 1, 3, 4)",
            "vec3(F(mat2(1, 2, 3, 4))) == vec3(1, 2, 3)",
            "ivec4(9, F(mat3(2))) == ivec4(9, 2, 0, 0)",
            "mat2(I(3))[0] == vec2(3, 0) && mat2(I(3))[1] == vec2(0, 3)",
            "mat2(F(1.0), vec3(2, 3, 4))[1] == vec2(3, 4)",
            "mat3(F(vec4(1, 2, 3, 4)), ivec4(5, 6, 7, 8), 9)[1] == vec3(4, 5, 6)",
            "mat3(F(mat2(1, 2, 3, 4))) == mat3(1, 2, 0, 3, 4, 0, 0, 0, 1)",
            "mat2(F(mat3(1, 2, 3, 4, 5, 6, 7, 8, 9))) == mat2(1, 2, 4, 5)",
            "T(S(I(1), vec2(2, 3)), mat2(4)).s.v.yx == vec2(3, 2)",
            "T(S(I(1), vec2(2)), mat2(4)) == T(S(1, vec2(2)), mat2(4))",
            "T(S(I(1), vec2(2)), mat2(4)) != T(S(1, vec2(2, 0)), mat2(4))",
        ],
    );
}

#[test]
fn assignments_reach_through_swizzles_and_indices() {
    hold(
        "struct S { mat2 m[2]; };",
        &[
            "vec4 v = vec4(1, 2, 3, 4); v.wx = v.xw; v == vec4(4, 2, 3, 1)",
            "vec4 v = vec4(0); v.wzy.yx = vec2(1, 2); v == vec4(0, 0, 1, 2)",
            "vec3 v = vec3(1, 2, 3); v.zx *= vec2(2, 5); v == vec3(5, 2, 6)",
            "vec3 v = vec3(0); v.zxy[I(2)] = 7.0; v == vec3(0, 7, 0)",
            "vec2 v = vec2(5, 6); v *= mat2(1, 2, 3, 4); v == vec2(17, 39)",
            "mat2 m = mat2(1, 2, 3, 4); m *= mat2(5, 6, 7, 8); m == mat2(23, 34, 31, 46)",
            "mat2 m = mat2(1); m++; --m[1]; m == mat2(2, 1, 0, 1)",
            "S s; s.m[I(1)][I(0)][I(1)] = 3.0; s.m[1] == mat2(0, 3, 0, 0)",
            "int a, b; a = b = 3; (a += 2) == 5 && b == 3",
        ],
    );
}

#[test]
fn operands_are_evaluated_once_and_from_left_to_right() {
    hold(
        "int trace; int note(int digit) { trace = trace * 10 + digit; return digit; }",
        &[
            "trace = 0; note(1) + note(2) * note(3) == 7 && trace == 123",
            "trace = 0; ivec3(note(3), note(2), note(1)); trace == 321",
            "int i = 1; ivec3(i++, i, ++i) == ivec3(1, 2, 3)",
            "int i = 0; int a[2]; a[i++] += 5; i == 1 && a[0] == 5",
            "int i = 1; int kept = i; i = 2; kept == 1",
            "trace = 0; vec2(note(4)); mat2(note(5)); mod(vec2(1), float(note(6))); trace == 456",
            "int i = 2; (i *= 3, i + 1) == 7",
        ],
    );
}

#[test]
fn short_circuits_skip_effects() {
    hold(
        "int calls; bool count(bool b) { calls++; return b; } void add(int n) { calls += n; }",
        &[
            "calls = 0; !(count(false) && count(true)) && calls == 1",
            "calls = 0; (count(true) || count(true)) && calls == 1",
            "calls = 0; (count(true) ^^ count(false)) && calls == 2",
            "calls = 0; (count(false) || count(true) && count(true)) && calls == 3",
            "int a = 0, b = 0; I(0) == 0 ? a++ : b++; a == 1 && b == 0",
            "calls = 0; I(1) == 0 ? add(1) : add(2); calls == 2",
            "calls = 0; false && count(true); calls == 0",
        ],
    );
}

#[test]
fn constants_that_overflow_keep_their_sign() {
    hold(
        "",
        &[
            "F(1e99) > 1e38",
            "F(-1.0 / 0.0) < -1e38",
            "clamp(F(1.0 / 0.0), 0.0, 1.0) == 1.0",
            "I(0xFFFFFFFF) == -1",
            "I(1) / 0 * 0 == 0",
        ],
    );
}

#[test]
fn a_store_at_a_computed_index_changes_only_its_part() {
    hold(
        "struct S { mat2 m[2]; }; struct T { int n; S s[3]; }; T far[2]; void set(out float f) { f = 9.0; } vec3 global;",
        &[
            "vec4 v = vec4(1, 2, 3, 4); v[I(2)] = 9.0; v == vec4(1, 2, 9, 4)",
            "ivec3 v = ivec3(1, 2, 3); v[I(0)] += 5; v[I(1)]++; v == ivec3(6, 3, 3)",
            "bvec2 v = bvec2(false); v[I(1)] = true; v == bvec2(false, true)",
            "vec4 v = vec4(1, 2, 3, 4); v.wx[I(0)] = 9.0; v == vec4(1, 2, 3, 9)",
            "mat3 m = mat3(1); m[I(1)] = vec3(7); m == mat3(1, 0, 0, 7, 7, 7, 0, 0, 1)",
            "mat3 m = mat3(1); m[I(2)].zx = vec2(5, 6); m[I(0)].y = 4.0; m == mat3(1, 4, 0, 0, 1, 0, 6, 0, 5)",
            "mat2 m = mat2(1); m[I(1)][I(0)] = 9.0; m[0][I(1)] = 8.0; m[I(0)].yx[I(1)] = 7.0; m == mat2(7, 8, 9, 1)",
            "S s; s.m[I(1)][I(0)][I(1)] = 9.0; s.m[0] == mat2(0) && s.m[1] == mat2(0, 9, 0, 0)",
            "far[I(1)].s[I(2)].m[I(1)][0].y = 9.0; far[1].s[2].m[1] == mat2(0, 9, 0, 0) && far[0].s[2].m[1] == mat2(0)",
            "T t[2]; t[I(1)].n = 4; t[I(1)].s[0].m[1] = mat2(3); t[1].n == 4 && t[1].s[0].m[1] == mat2(3) && t[0].n == 0",
            "mat2 a[2]; a[I(1)][I(1)] = vec2(5); a[I(0)][0].x = 1.0; a[0] == mat2(1, 0, 0, 0) && a[1] == mat2(0, 0, 5, 5)",
            "set(global[I(1)]); global == vec3(0, 9, 0)",
            "vec3 v = vec3(0); v[I(0)] = v[I(2)] = 2.0; v == vec3(2, 0, 2)",
            "vec4 v = vec4(0); for (int i = 0; i < I(3); i++) v[i] = float(i + 1); v == vec4(1, 2, 3, 0)",
        ],
    );
}

/// FXC fails on this only when it optimises, which `WGPU_DEBUG=0` makes it do.
#[test]
fn two_selections_may_swap_a_negated_or_absolute_value() {
    hold(
        "",
        &[
            "float a = F(2.0); bool b = bool(a); vec2(b ? -a : 1.0 + a, b ? 1.0 + a : -a) == vec2(-2, 3)",
            "float a = F(-3.0); bool b = a > 0.0; vec2(b ? abs(a) : 1.0 + a, b ? 1.0 + a : abs(a)) == vec2(-2, 3)",
        ],
    );
}
