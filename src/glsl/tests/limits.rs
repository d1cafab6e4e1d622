//! Each limit holds, is named in the log, and keeps the compiler and naga within a 2 MiB stack.

use super::exercise::{GLES, WEBGL};
use super::{accepts, refuses};
use crate::glsl::Stage::Fragment;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(line)).join("\n")
}

/// `case` is accepted at one size and refused at another, with the limit's name.
fn holds(limit: &'static str, within: usize, past: usize, case: impl Fn(usize) -> String + Send + 'static) {
    on_small_stack(move || {
        accepts(Fragment, &GLES, &[&case(within)]);
        refuses(Fragment, &GLES, &[(&case(past), limit)]);
    });
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn with_value(expression: &str) -> String {
    format!(
        "uniform float u; uniform int n[2]; float f(float x) {{ return x; }} @ float x = u; gl_FragColor = vec4({expression});"
    )
}

#[test]
fn expressions_nest_to_their_limit() {
    for (open, close) in
        [("(", ")"), ("- ", ""), ("sin(", ")"), ("f(", ")"), ("float(", ")"), ("x = ", ""), ("mod(u, ", ")")]
    {
        holds("expression nesting", 250, 20_000, move |depth| with_value(&nested(open, "u", close, depth)));
    }
    holds("expression nesting", 125, 20_000, |depth| with_value(&nested("u + (", "u", ")", depth)));
    holds("expression nesting", 250, 20_000, |depth| with_value(&nested("n[", "0", "]", depth)));
    holds("expression nesting", 250, 20_000, |depth| with_value(&format!("vec4(u){}", ".wzyx".repeat(depth))));
    holds("expression nesting", 250, 20_000, |depth| format!("#if {}\n#endif", nested("(", "1", ")", depth)));
}

#[test]
fn blocks_and_branches_nest_to_their_limits_around_a_deep_expression() {
    let around = |open: &'static str| {
        move |depth| {
            let inside = format!("x = {};", nested("f(", "u", ")", 250));
            with_value("x").replace("gl_Frag", &(nested(open, &inside, "}", depth) + "gl_Frag"))
        }
    };
    holds("block nesting", 256, 20_000, around("{"));
    for open in ["if (x > u) {", "for (int i = 0; i < 2; i++) {", "if (x > u) {} else if (x < u) {"] {
        holds("nesting of branches", 32, 33, around(open));
        holds("nesting of branches", 20, 256, around(open));
    }
    holds("nesting of branches", 32, 33, |depth| with_value(&nested("x > u ? f(u) : ", "u", "", depth)));
    holds("nesting of branches", 32, 33, |depth| with_value(&nested("x > u && (", "f(u) > u", ")", depth)));
    holds("expression nesting", 250, 20_000, |depth| with_value(&nested("x > u ? x : ", "u", "", depth)));
}

#[test]
fn chains_have_any_length() {
    const LENGTH: usize = 5000;
    on_small_stack(|| {
        let copies = |first: &str, next: fn(usize) -> String| {
            format!("uniform vec4 u; @ {first} {} gl_FragColor = vec4(v{LENGTH});", lines(LENGTH, next))
        };
        accepts(
            Fragment,
            &GLES,
            &[
                &with_value(&format!("u{}", " + u * x".repeat(LENGTH))),
                &with_value(&format!("x > u{}", " || f(x) > u".repeat(LENGTH))),
                &with_value(&format!("(u{})", ", x++".repeat(LENGTH))),
                &format!(
                    "uniform int u; @ {} discard;",
                    lines(LENGTH, |i| format!("if (u == {i}) gl_FragColor.x = 1.0; else"))
                ),
                &format!("#define M0 1\n{}\nM{LENGTH};", lines(LENGTH, |i| format!("#define M{} M{i}", i + 1))),
                &nested("#if 1\n", "", "#endif\n", LENGTH),
                &copies("vec4 v0 = u;", |i| format!("vec4 v{} = v{i} * v{i}.x;", i + 1)),
                &copies("float v0 = u.x;", |i| format!("float v{} = vec2(v{i}, v{i}).x;", i + 1)),
                &copies("ivec4 v0 = ivec4(u);", |i| format!("ivec4 v{} = v0 / ivec4(v{i}.xyz, 1);", i + 1)),
            ],
        );
    });
}

#[test]
fn macros_cannot_blow_up() {
    let doubling = |body: &'static str| {
        move |count| {
            format!("#define M0 {body}\n{}\nM{count}", lines(count, |i| format!("#define M{} M{i} M{i}", i + 1)))
        }
    };
    holds("macro expansion", 10, 60, doubling(";"));
    holds("macro expansion", 10, 60, doubling(""));
    holds("macro expansion", 10, 60, |depth| format!("#define TWICE(x) x x\n{}", nested("TWICE(", ";", ")", depth)));
    holds("macro expansion", 10, 20_000, |count| {
        format!("#define N {}\n{}", "n".repeat(1000), "{ int N; }".repeat(count))
    });
    holds("macro nesting", 64, 65, |depth| format!("#define F(x) x\n{};", nested("F(", "1", ")", depth)));
}

#[test]
fn calls_cannot_blow_up_when_inlined() {
    let functions = |body: fn(usize) -> String| {
        move |count| {
            format!(
                "void f0() {{ gl_FragColor.x += 1.0; }} {} @ f{count}();",
                lines(count, |i| format!("void f{}() {{ {} }}", i + 1, body(i)))
            )
        }
    };
    holds("inlining", 12, 100, functions(|i| format!("f{i}(); f{i}();")));
    holds("call depth", 255, 20_000, functions(|i| format!("f{i}();")));
    holds("total size of arrays", 5, 8, functions(|i| format!("float a[1000]; f{i}(); f{i}();")));
}

#[test]
fn arrays_and_structs_are_bounded() {
    holds("size of an array", 4096, 4097, |length| format!("vec4 a[{length}]; gl_FragColor = a[1];"));
    holds("size of an array", 1, i32::MAX as usize, |length| {
        format!("struct S {{ mat4 m[1024]; }}; uniform S s[{length}]; @")
    });
    holds("size of an array or struct", 2, 5, |count| {
        format!("struct S {{ {} }};", lines(count, |i| format!("vec4 f{i}[1000];")))
    });
    holds("total size of arrays", 4, 5, |count| lines(count, |i| format!("float a{i}[16384];")));
    holds("struct's fields", 1024, 1025, |count| format!("struct S {{ {} }};", lines(count, |i| format!("int f{i};"))));
    holds("parameters", 255, 256, |count| format!("void f(int{}); @", ", int".repeat(count - 1)));
    let structs = |depth: usize| {
        format!("struct S0 {{ int i; }}; {}", lines(depth - 1, |i| format!("struct S{} {{ S{i} s; }};", i + 1)))
    };
    holds("struct nesting", 8, 9, structs);
    accepts(Fragment, &WEBGL, &[&structs(4)]);
    refuses(Fragment, &WEBGL, &[(&structs(5), "struct nesting in WebGL")]);
}

#[test]
fn a_large_value_counts_for_the_code_that_it_takes() {
    let large = format!("struct S {{ {} }}; uniform S u; @ bool b;", lines(200, |i| format!("mat4 m{i};")));
    holds("expression size", 1, 1000, move |count| format!("{large}{}", "b = u == u;".repeat(count)));
}

#[test]
fn sources_and_tokens_are_bounded() {
    holds("source size", 1 << 20, 4 << 20, |length| " ".repeat(length));
    holds("source length", 1 << 16, 1 << 19, |length| ";".repeat(length));
    let name = |length| format!("int {};", "n".repeat(length));
    holds("token length", 1024, 1025, name);
    accepts(Fragment, &WEBGL, &[&name(256)]);
    refuses(Fragment, &WEBGL, &[(&name(257), "token length in WebGL")]);
}
