//! The built-in functions.

use crate::checks::hold_folded_too;
use crate::common::{PASS_THROUGH, assert_near, draw_quad, pixel, program, webgl};

#[test]
fn angles_and_exponentials() {
    hold_folded_too(
        "const float PI = 3.14159265;",
        &[
            "near(radians(F(vec2(180, -90))), vec2(PI, -PI / 2.0))",
            "near(degrees(F(PI / 4.0)), 45.0)",
            "near(sin(F(PI / 6.0)), 0.5)",
            "near(cos(F(vec2(PI / 3.0, PI))), vec2(0.5, -1))",
            "near(tan(F(PI / 4.0)), 1.0)",
            "near(asin(F(0.5)), PI / 6.0)",
            "near(acos(F(-0.5)), 2.0 * PI / 3.0)",
            "near(atan(F(-1.0)), -PI / 4.0)",
            "near(atan(F(vec2(1, -1)), vec2(-1, 0)), vec2(0.75, -0.5) * PI)",
            "near(pow(F(vec2(2, 9)), vec2(3, 0.5)), vec2(8, 3))",
            "near(exp(F(1.0)), 2.71828)",
            "near(log(F(7.389056)), 2.0)",
            "near(exp2(F(-2.0)), 0.25)",
            "near(log2(F(32.0)), 5.0)",
            "near(sqrt(F(6.25)), 2.5)",
            "near(inversesqrt(F(16.0)), 0.25)",
        ],
    );
}

#[test]
fn common_functions_take_scalars_for_vectors() {
    hold_folded_too(
        "",
        &[
            "abs(F(vec2(-2, 3))) == vec2(2, 3)",
            "sign(F(vec3(-2, 0, 3))) == vec3(-1, 0, 1)",
            "floor(F(vec2(-1.5, 1.5))) == vec2(-2, 1)",
            "ceil(F(vec2(-1.5, 1.5))) == vec2(-1, 2)",
            "fract(F(vec2(-1.25, 1.25))) == vec2(0.75, 0.25)",
            "near(mod(F(vec2(-1, 7)), 3.0), vec2(2, 1))",
            "near(mod(F(vec2(1, -7)), vec2(-3, -4)), vec2(-2, -3))",
            "min(F(vec2(1, 5)), 3.0) == vec2(1, 3)",
            "max(F(vec2(1, 5)), vec2(2, 4)) == vec2(2, 5)",
            "clamp(F(vec3(-1, 2, 9)), 0.0, 4.0) == vec3(0, 2, 4)",
            "near(mix(F(vec2(0, 10)), vec2(4, 20), 0.25), vec2(1, 12.5))",
            "near(mix(F(vec2(0)), vec2(4), vec2(-1, 2)), vec2(-4, 8))",
            "step(2.0, F(vec3(1, 2, 3))) == vec3(0, 1, 1)",
            "near(smoothstep(2.0, 6.0, F(vec3(0, 3, 7))), vec3(0, 0.15625, 1))",
        ],
    );
}

#[test]
fn geometric_functions_work_on_scalars_too() {
    hold_folded_too(
        "",
        &[
            "near(length(F(vec3(2, 3, 6))), 7.0)",
            "near(length(F(-2.0)), 2.0)",
            "near(distance(F(vec2(1, 1)), vec2(4, 5)), 5.0)",
            "near(distance(F(1.0), 4.0), 3.0)",
            "dot(F(vec3(1, 2, 3)), vec3(4, 5, 6)) == 32.0",
            "dot(F(2.0), -3.0) == -6.0",
            "cross(F(vec3(1, 2, 3)), vec3(4, 5, 6)) == vec3(-3, 6, -3)",
            "near(normalize(F(vec2(3, -4))), vec2(0.6, -0.8))",
            "near(normalize(F(-5.0)), -1.0)",
            "faceforward(F(vec2(1, 2)), vec2(1, 0), vec2(1, 1)) == vec2(-1, -2)",
            "faceforward(F(3.0), -1.0, 2.0) == 3.0",
            "reflect(F(vec2(1, -1)), vec2(0, 1)) == vec2(1, 1)",
            "reflect(F(2.0), 1.0) == -2.0",
            "near(refract(F(vec2(0.6, -0.8)), vec2(0, 1), 4.0 / 3.0), vec2(0.8, -0.6))",
            "refract(F(vec2(0.6, -0.8)), vec2(0, 1), 2.0) == vec2(0)",
            "near(refract(F(-1.0), 1.0, 0.5), -1.0)",
            "matrixCompMult(F(mat2(1, 2, 3, 4)), mat2(5, 6, 7, 8)) == mat2(5, 12, 21, 32)",
        ],
    );
}

#[test]
fn vectors_compare_component_by_component() {
    hold_folded_too(
        "",
        &[
            "lessThan(F(vec3(1, 2, 3)), vec3(2)) == bvec3(1, 0, 0)",
            "lessThanEqual(I(ivec3(1, 2, 3)), ivec3(2)) == bvec3(1, 1, 0)",
            "greaterThan(I(ivec3(-1, 2, 3)), ivec3(2)) == bvec3(0, 0, 1)",
            "greaterThanEqual(F(vec3(1, 2, 3)), vec3(2)) == bvec3(0, 1, 1)",
            "equal(bvec2(I(1), 0), bvec2(true)) == bvec2(1, 0)",
            "notEqual(F(vec2(1, 2)), vec2(2)) == bvec2(1, 0)",
            "not(bvec2(I(1), 0)) == bvec2(0, 1)",
            "any(bvec3(0, I(1), 0)) && !any(bvec2(I(0)))",
            "all(bvec4(I(2))) && !all(bvec2(I(0), 1))",
        ],
    );
}

#[test]
fn derivatives_follow_gl_s_axes() {
    let ctx = &mut webgl(4, 8);
    assert!(ctx.get_extension("OES_standard_derivatives"));
    let fragment = "#extension GL_OES_standard_derivatives : enable
        varying highp vec2 uv;
        void main() { gl_FragColor = vec4(dFdx(uv.x), dFdy(uv.y), fwidth(uv.x - uv.y), dFdy(gl_FragCoord.y)); }";
    program(ctx, PASS_THROUGH, fragment);
    draw_quad(ctx);
    assert_near(pixel(ctx, 1, 2), [64, 32, 96, 255], 1);
}
