//! Runs a list of checks inside a shader, and reports the first that does not hold.
//!
//! A check is GLSL statements whose last part, after any `;`, is a `bool` expression. It can use
//! `near(a, b)`, the uniforms `zero` and `int_zero`, and `F(x)`, `I(x)` and `U(x)`, which hide a
//! float, int or uint value from the compiler.

use stencil_gl::{Context, Profile, Program};

use crate::common::{PASS_THROUGH, assert_no_error, context, draw_quad, pixel, program};

const HIDDEN: &str = "#define U(x) ((x) + uint(int_zero))\n#define F(x) ((x) + zero)\n#define I(x) ((x) + int_zero)\n";
const VISIBLE: &str = "#define U(x) (x)\n#define F(x) (x)\n#define I(x) (x)\n";
const VERTEX_300: &str = "#version 300 es\n#define attribute in\n#define varying out\n";
const FRAGMENT_300: &str = "#version 300 es\n#define varying in\n#define gl_FragColor shown\nout mediump vec4 shown;\n";
const HELPERS: &str = "precision highp float; precision highp int; uniform float zero; uniform int int_zero;
    bool near(float a, float b) { return abs(a - b) < 0.002; }
    bool near(vec2 a, vec2 b) { return distance(a, b) < 0.002; }
    bool near(vec3 a, vec3 b) { return distance(a, b) < 0.002; }
    bool near(vec4 a, vec4 b) { return distance(a, b) < 0.002; }\n";

/// Green is 255 once the checks have run, and red is the number of the first that failed.
fn verdict_function(checks: &[&str]) -> String {
    let mut body = String::new();
    for (index, check) in checks.iter().enumerate() {
        let (statements, test) = check.split_at(check.rfind([';', '}']).map_or(0, |end| end + 1));
        body += &format!("{{ {statements} if (!({test}) && failed == 0.0) failed = {}.0; }}\n", index + 1);
    }
    format!("vec4 verdict() {{ float failed = 0.0;\n{body}return vec4(failed / 255.0, 1, 0, 1); }}\n")
}

#[track_caller]
fn run(
    profile: Profile,
    ctx: &mut Context,
    macros: &str,
    globals: &str,
    checks: &[&str],
    prepare: &dyn Fn(&mut Context, Program),
) {
    let code = format!("{macros}{HELPERS}{globals}\n{}", verdict_function(checks));
    let in_vertex = format!(
        "{code}attribute vec4 position; varying vec4 color; void main() {{ gl_Position = position; color = verdict(); }}"
    );
    let in_fragment = format!("{code}void main() {{ gl_FragColor = verdict(); }}");
    let show = "varying mediump vec4 color; void main() { gl_FragColor = color; }";
    for (stage, vertex, fragment) in [("vertex", &*in_vertex, show), ("fragment", PASS_THROUGH, &*in_fragment)] {
        let [vertex, fragment] = match profile {
            Profile::WebGl2 | Profile::Gles3 => {
                [[VERTEX_300, vertex], [FRAGMENT_300, fragment]].map(|parts| parts.concat())
            }
            _ => [vertex, fragment].map(String::from),
        };
        let program = program(ctx, &vertex, &fragment);
        prepare(ctx, program);
        ctx.clear(stencil_gl::gl::COLOR_BUFFER_BIT);
        draw_quad(ctx);
        let [failed, ran, ..] = pixel(ctx, 0, 0);
        assert_no_error(ctx);
        assert_eq!(ran, 255, "the {stage} shader did not run to its end");
        assert!(
            failed == 0,
            "in a {stage} shader with\n{macros}this does not hold: {}",
            checks[usize::from(failed) - 1]
        );
    }
}

/// In both stages, after `prepare` has set the program's uniforms. A profile of version 3 gets GLSL ES 3.00.
#[track_caller]
pub fn hold_after(profile: Profile, globals: &str, checks: &[&str], prepare: impl Fn(&mut Context, Program)) {
    run(profile, &mut context(profile, 1, 1), HIDDEN, globals, checks, &prepare);
}

/// In both stages, with all of GLES's loops and indexing.
#[track_caller]
pub fn hold(globals: &str, checks: &[&str]) {
    hold_after(Profile::Gles2, globals, checks, |_, _| {});
}

/// Both when the GPU computes them and when the compiler does.
#[track_caller]
pub fn hold_folded_too(globals: &str, checks: &[&str]) {
    hold_folded_too_in(Profile::WebGl1, globals, checks);
}

#[track_caller]
pub fn hold_folded_too_in(profile: Profile, globals: &str, checks: &[&str]) {
    let ctx = &mut context(profile, 1, 1);
    for macros in [HIDDEN, VISIBLE] {
        run(profile, ctx, macros, globals, checks, &|_, _| {});
    }
}
