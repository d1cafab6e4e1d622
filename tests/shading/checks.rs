//! Runs a list of checks inside a shader, and reports the first that does not hold.
//!
//! A check is GLSL statements whose last part, after any `;`, is a `bool` expression. It can use
//! `near(a, b)`, the uniforms `zero` and `int_zero`, and `F(x)` and `I(x)`, which hide a float or
//! int value from the compiler.

use stencil_gl::{Context, Profile, Program};

use crate::common::{PASS_THROUGH, assert_no_error, context, draw_quad, pixel, program};

const HIDDEN: &str = "#define F(x) ((x) + zero)\n#define I(x) ((x) + int_zero)\n";
const VISIBLE: &str = "#define F(x) (x)\n#define I(x) (x)\n";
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
fn run(ctx: &mut Context, macros: &str, globals: &str, checks: &[&str], prepare: &dyn Fn(&mut Context, Program)) {
    let code = format!("{macros}{HELPERS}{globals}\n{}", verdict_function(checks));
    let in_vertex = format!(
        "{code}attribute vec4 position; varying vec4 color; void main() {{ gl_Position = position; color = verdict(); }}"
    );
    let in_fragment = format!("{code}void main() {{ gl_FragColor = verdict(); }}");
    let show = "varying mediump vec4 color; void main() { gl_FragColor = color; }";
    for (stage, vertex, fragment) in [("vertex", &*in_vertex, show), ("fragment", PASS_THROUGH, &*in_fragment)] {
        let program = program(ctx, vertex, fragment);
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

/// In both stages, after `prepare` has set the program's uniforms.
#[track_caller]
pub fn hold_after(profile: Profile, globals: &str, checks: &[&str], prepare: impl Fn(&mut Context, Program)) {
    run(&mut context(profile, 1, 1), HIDDEN, globals, checks, &prepare);
}

/// In both stages, with all of GLES's loops and indexing.
#[track_caller]
pub fn hold(globals: &str, checks: &[&str]) {
    hold_after(Profile::Gles2, globals, checks, |_, _| {});
}

/// Both when the GPU computes them and when the compiler does.
#[track_caller]
pub fn hold_folded_too(globals: &str, checks: &[&str]) {
    let ctx = &mut context(Profile::WebGl1, 1, 1);
    for macros in [HIDDEN, VISIBLE] {
        run(ctx, macros, globals, checks, &|_, _| {});
    }
}
