//! Derivatives, and the mipmaps that they choose, in loops that pixels leave at different times.
//!
//! Both are defined only where the four pixels of a quad agree, so each loop here makes one round in the left half of
//! the target and two in the right half.

use stencil_gl::{Profile, gl};

use crate::common::{BLUE, GREEN, PASS_THROUGH, RED, WHITE, assert_no_error, context, draw_quad, pixels, program};
use crate::samplers::feed;

/// Each runs `BODY` with `i` from 0 to `rounds - 1`.
const LOOPS: [&str; 6] = [
    "for (int i = 0; i < rounds; i++) { BODY }",
    "for (int i = 0; i < 100000; i++) { if (i == rounds) break; BODY }",
    "for (int i = 0; i < 5 + zero; i++) { if (i >= rounds) continue; BODY }",
    "for (int i = 0;; i++) { BODY if (i + 1 == rounds) return color; }",
    "int i = 0; do { BODY } while (++i < rounds);",
    "if (rounds == 1) { for (int i = 0; i <= zero; i++) { BODY } } else { for (int i = 0; i < 2 + zero; i++) { BODY } }",
];

/// At `uv` a texel of the first level covers a pixel. `p` starts as `uv`.
#[track_caller]
fn halves_are(loops: &[&str], body: &str, left: [u8; 4], right: [u8; 4]) {
    let ctx = &mut context(Profile::Gles2, 8, 8);
    for repetition in loops {
        let code = repetition.replace("BODY", body);
        let fragment = format!(
            "#extension GL_OES_standard_derivatives : require
            precision highp float; uniform sampler2D t; uniform samplerCube sky; uniform int zero; varying vec2 uv;
            struct Ray {{ vec2 at[2]; }};
            vec2 doubled(vec2 v) {{ return v + v; }}
            void widen(inout Ray ray) {{ ray.at[zero] = doubled(ray.at[zero]); }}
            vec4 fetch(sampler2D map, vec2 at) {{ return texture2D(map, at); }}
            vec4 run(int rounds) {{ vec4 color; vec2 p = uv; Ray ray; ray.at[0] = uv; {code} return color; }}
            void main() {{ gl_FragColor = run(uv.x < 0.5 ? 1 : 2); }}"
        );
        let program = program(ctx, PASS_THROUGH, &fragment);
        let levels: [&[[u8; 4]]; 4] = [&[RED; 64], &[GREEN; 16], &[BLUE; 4], &[WHITE]];
        feed(ctx, program, "t", 0, gl::TEXTURE_2D, &levels);
        feed(ctx, program, "sky", 1, gl::TEXTURE_CUBE_MAP, &levels);
        draw_quad(ctx);
        assert_eq!(pixels(ctx, 8, 8), [[left; 4], [right; 4]].concat().repeat(8), "{code}");
        assert_no_error(ctx);
    }
}

#[test]
fn a_lookup_in_any_loop_chooses_the_mipmap_of_its_own_round() {
    halves_are(&LOOPS, "p *= 2.0; color = texture2D(t, p);", GREEN, BLUE);
}

#[test]
fn the_mipmap_follows_calls_bias_projection_and_each_axis() {
    let any = &LOOPS[..1];
    halves_are(any, "widen(ray); color = fetch(t, ray.at[0]);", GREEN, BLUE);
    halves_are(any, "p *= 2.0; color = texture2D(t, p, 1.0);", BLUE, WHITE);
    halves_are(any, "color = texture2DProj(t, vec3(p, i == 0 ? 1.0 : 0.25));", RED, BLUE);
    halves_are(any, "p.y *= 2.0; color = texture2D(t, vec2(0.5, p.y));", GREEN, BLUE);
    halves_are(any, "color = texture2D(t, gl_FragCoord.xx * (i == 0 ? 0.0 : 0.7071));", RED, WHITE);
    halves_are(any, "p *= 2.0; color = textureCube(sky, vec3(fract(p) - 0.5, 0.5));", GREEN, BLUE);
}

#[test]
fn derivatives_in_a_loop_have_their_size_and_sign() {
    let body = "p *= vec2(2, -1); vec2 slopes = vec2(dFdx(p.x), dFdy(p.y)) * 8.0;
        vec2 expected = i == 0 ? vec2(2, -1) : vec2(4, 1);
        float width = fwidth(p.x + p.y) * 8.0 - abs(expected.x) - abs(expected.y);
        color = distance(slopes, expected) + abs(width) < 0.01 ? vec4(0, 1 - i, i, 1) : vec4(1, 0, 0, 1);";
    halves_are(&LOOPS[..2], body, GREEN, BLUE);
}
