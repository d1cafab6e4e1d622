//! Which samplers a draw can look up.

use super::exercise::{GLES, build};
use super::fuzzing::generated;
use super::shader;
use crate::glsl::{Program, Stage, ValueType, compile};

/// `T` looks up the sampler `s`, and `v` differs from one fragment to the next.
const PRELUDE: &str = "uniform sampler2D s; uniform bool b; uniform int i; uniform float f; varying float v;
#define T texture2D(s, vec2(v))
";

fn program(case: &str) -> Program {
    let source = shader(&format!("{PRELUDE}{}{case}", if case.contains('@') { "" } else { "@" }));
    compile(Stage::Fragment, &source, &GLES)
        .and_then(|shader| shader.alone())
        .unwrap_or_else(|log| panic!("{case}\n{log}"))
}

/// The uniform block with every scalar uniform set to `value`.
fn filled(program: &Program, value: f32) -> Vec<u32> {
    let mut words = vec![0; 4 * program.rows.len()];
    for uniform in &program.uniforms {
        let word = match uniform.ty {
            ValueType::Float(1) => value.to_bits(),
            ValueType::Int(1) => value as i32 as u32,
            ValueType::Bool(1) => (value != 0.0).into(),
            _ => continue,
        };
        words[uniform.offset as usize] = word;
    }
    words
}

fn reachable(program: &Program, value: f32) -> u32 {
    program.reachable_samplers(u32::MAX, &filled(program, value))
}

fn offset(program: &Program, name: &str) -> usize {
    program.uniforms.iter().find(|uniform| uniform.name == name).unwrap().offset as usize
}

/// Whether each case may look up `s` while its scalar uniforms are all 0, all 1 and all 2.
#[track_caller]
fn looks_up(expected: [bool; 3], cases: &[&str]) {
    for case in cases {
        let program = program(case);
        assert_eq!([0.0, 1.0, 2.0].map(|value| reachable(&program, value) == 1), expected, "{case}");
    }
}

#[test]
fn a_branch_on_a_uniform_skips_its_lookups() {
    looks_up(
        [false, true, true],
        &[
            "if (b) T;",
            "if (!b) {} else T;",
            "if (f > 0.5) T;",
            "if (-f <= -1.0) T;",
            "if (bool(f) ^^ false) T;",
            "if (v > 0.0 && b) T;",
            "if (v > 0.0) { if (b) T; }",
            "b && T.x > 0.0;",
            "!b || T.x > 0.0;",
            "for (int k = 0; k < 4; k++) if (b) T;",
            "while (b) { T; break; }",
        ],
    );
    looks_up(
        [false, true, false],
        &[
            "gl_FragColor = i == 1 ? T : vec4(0);",
            "gl_FragColor = int(f) != 1 ? vec4(0) : T;",
            "if (i == 0) {} else if (i >= 2) {} else T;",
            "if (i - i / 2 * 2 == 1) T;",
            "if (vec2(i, f).yx == vec2(1)) T;",
        ],
    );
}

#[test]
fn a_jump_skips_the_lookups_after_it() {
    looks_up(
        [false, true, true],
        &[
            "if (!b) return; T;",
            "if (v > 0.0) return; if (!b) return; T;",
            "for (int k = 0; k < 4; k++) { if (!b) continue; T; }",
            "vec4 g() { if (!b) return vec4(0); return T; } @ g();",
        ],
    );
}

#[test]
fn uniforms_are_followed_through_variables_and_calls() {
    looks_up(
        [false, true, false],
        &[
            "int k = i; if (k == 1) T;",
            "int k; k = i; if (k == 1) T;",
            "bool on = false; if (i == 1) on = true; if (on) T;",
            "int k = 1; @ if (k == i) T;",
            "int k; void g() { k = i; } @ g(); if (k == 1) T;",
            "void g(int k) { if (k == 1) T; } @ g(0); g(i);",
            "int g() { if (f < 0.5) return 7; if (f < 1.5) return 8; return 9; } @ if (v > 0.0 && g() == 8) T;",
            "struct S { vec2 a; int k; }; uniform S u; void g(S w) { if (w.k == 1) T; } @ g(u);",
        ],
    );
}

#[test]
fn a_lookup_that_may_run_is_reachable() {
    looks_up(
        [true; 3],
        &[
            "T;",
            "if (b || v > 0.0) T;",
            "if (T.x > 0.0 && b) {}",
            "if (b) {} else if (v > 0.0) return; T;",
            "if (v > 0.0) { if (v > 1.0) return; } T;",
            "if (b) discard; T;",
            "void g() { if (b) return; } @ g(); T;",
            "do { T; } while (b);",
            "do { if (v > 0.0) continue; return; } while (T.x > 0.0);",
            "for (int k = 0; k < 2; k += int(T.x)) continue;",
            "for (int k = 0; k < 2; k++) { if (b) break; } T;",
            "float a[2]; a[int(T.x)] = 1.0;",
            "int g() { for (int k = 0; k < 2; k++) if (v > 0.0) return 1; return 0; } @ if (g() == 1) T;",
            "int g() { if (v > 0.0) { if (v > 1.0) return 1; } return 0; } @ if (g() == 1) T;",
        ],
    );
}

#[test]
fn no_write_to_a_variable_is_missed() {
    looks_up(
        [true; 3],
        &[
            "int k = i; k++; if (k != i) T;",
            "int k = i; k += 1; if (k != i) T;",
            "ivec2 k = ivec2(i); k.y = 5; if (k.y == 5) T;",
            "int k = 5; if (v > 0.0) k = i; if (k == 5) T;",
            "int k = 5; v > 0.0 && (k = i) > 0; if (k == 5) T;",
            "int k = i; for (int n = 0; n < 2; n++) { if (k == 5) T; k = 5; }",
            "int k = 5; for (int n = 0; n < int(v); n++) k = i; if (k == 5) T;",
            "void g(out int k) { k = 5; } @ int k = i; g(k); if (k == 5) T;",
            "int k = 5; void g() { k = i; } @ if (v > 0.0) g(); if (k == 5) T;",
            "int k = 0; void g() { if (k == 1) T; k = 1; } @ for (int n = 0; n < 2; n++) g();",
            "int g(int x, int y) { return x; } @ if (g(5, g(i, i)) == 5) T;",
            "ivec2 k = ivec2(0); int g() { k = ivec2(5); return 0; } @ if (k[g()] == 5) T;",
        ],
    );
}

#[test]
fn numbers_that_gpus_disagree_on_decide_nothing() {
    for case in ["if (f == 0.0) T;", "if (f != 0.0) T;", "if (f < 0.0) T;", "if (int(f) == 3) T;"] {
        for value in [f32::NAN, f32::INFINITY, 1e-40, -1e-40] {
            assert_eq!(reachable(&program(case), value), 1, "{case} with {value}");
        }
    }
    assert_eq!(reachable(&program("if (int(f) < 0) T;"), 3e9), 1);
    assert_eq!(reachable(&program("if (i * i < 0) T;"), 50_000.0), 1);
    assert_eq!(reachable(&program("if (i != 16777217) T;"), 16_777_216.0), 1);
    assert_eq!(reachable(&program("if (1 / i == 7) T;"), 0.0), 1);
    assert_eq!(reachable(&program("if (f / 3.0 * 3.0 != f) T;"), 1.0), 1);
    assert_eq!(reachable(&program("if (f != 0.0) T;"), -0.0), 0);
}

#[test]
fn each_part_of_a_uniform_is_read_from_its_own_word() {
    let globals = "struct S { float a; ivec3 k; }; uniform S u[2]; uniform vec4 frag[11]; uniform mat3 m;
        vec4 row(int n) { return frag[n]; }";
    for (part, name, word, value) in [
        ("frag[10].w", "frag", 43, 1_f32.to_bits()),
        ("row(2).zy[1]", "frag", 9, 1_f32.to_bits()),
        ("m[2].y", "m", 9, 1_f32.to_bits()),
        ("u[1].k.z", "u[1].k", 2, 1),
    ] {
        let program = program(&format!("{globals} @ if (int({part}) == 1) T;"));
        let mut words = vec![0; 4 * program.rows.len()];
        assert_eq!(program.reachable_samplers(1, &words), 0, "{part}");
        words[offset(&program, name) + word] = value;
        assert_eq!(program.reachable_samplers(1, &words), 1, "{part}");
    }
}

#[test]
fn samplers_are_told_apart_through_calls_and_indices() {
    let globals = "struct S { float a; sampler2D map; }; uniform S u[2]; uniform sampler2D maps[2];
        vec4 g(sampler2D map) { return texture2D(map, vec2(v)); } vec4 h(S w) { return g(w.map); }";
    let program = program(&format!(
        "{globals} @ if (i == 0) g(s); else if (i == 1) h(u[1]); else if (i == 2) g(maps[1]);
        else if (i == 3) g(maps[int(v)]); else h(u[int(v)]);"
    ));
    let [s, first, second, maps] = ["s", "u[0].map", "u[1].map", "maps"].map(|name| 1 << offset(&program, name));
    let found = [0.0, 1.0, 2.0, 3.0, 4.0].map(|value| reachable(&program, value));
    assert_eq!(found, [s, second, maps << 1, maps | (maps << 1), first | second]);
    assert_eq!(program.reachable_samplers(s | first, &filled(&program, 4.0)), first);
}

#[test]
fn either_stage_can_reach_a_sampler() {
    let stage = |value| {
        shader(&format!("uniform sampler2D s; uniform highp int i; @ if (i == {value}) texture2D(s, vec2(0));"))
    };
    let program = build(&stage(1), &stage(2), &GLES).unwrap();
    assert_eq!([0.0, 1.0, 2.0].map(|value| reachable(&program, value)), [0, 1, 1]);
}

#[test]
fn long_and_deep_shaders_need_little_stack() {
    let calls = |count: usize, body: fn(usize) -> String| {
        let functions: String = (1..=count).map(|n| format!("void g{n}() {{ {} }}\n", body(n - 1))).collect();
        format!("void g0() {{ if (b) T; }}\n{functions} @ g{count}();")
    };
    let arms: String = (3..20_000).map(|n| format!("if (i == {n}) return; ")).collect();
    for (case, while_zero) in [
        (format!("if (b) gl_FragColor = T{};", " + T".repeat(5000)), 0),
        (calls(13, |n| format!("g{n}(); g{n}();")), 0),
        (calls(250, |n| format!("g{n}();")), 1),
        (format!("if ({}f > 0.0) T;", "- ".repeat(240)), 1),
        (format!("{arms} if (b) T;"), 1),
    ] {
        let program = program(&case);
        let run = move || [0.0, 1.0].map(|value| reachable(&program, value));
        let found = std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
        assert_eq!(found, [while_zero, 1], "{}", &case[..60]);
    }
}

#[test]
fn known_uniforms_never_reach_more_than_unknown_ones_in_generated_shaders() {
    for seed in 0..500 {
        let (stage, source) = generated(seed, false);
        let program = compile(stage, &source, &GLES).unwrap().alone().unwrap();
        let ever = program.reachable_samplers(u32::MAX, &[]);
        for word in [0, 1, 1_f32.to_bits(), u32::MAX] {
            let found = program.reachable_samplers(u32::MAX, &vec![word; 4 * program.rows.len()]);
            assert_eq!(found & !ever, 0, "seed {seed}\n{source}");
        }
    }
}
