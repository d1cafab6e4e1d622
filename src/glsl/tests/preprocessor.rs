//! Directives and macro expansion.

use super::exercise::{GLES, WEBGL};
use super::{accepts, refuses};
use crate::glsl::Stage::Vertex;
use crate::glsl::error::Log;
use crate::glsl::names::Names;
use crate::glsl::source::Source;
use crate::glsl::{compile, preprocess};

/// The tokens that the parser would get, with a space between them.
fn expanded(text: &str) -> String {
    let source = Source::new(text);
    let (mut names, mut log) = (Names::new(), Log::new(&source));
    let (mut tokens, _) = preprocess::run(source.text(), &GLES, &mut names, &mut log).unwrap();
    tokens.pop();
    Vec::from_iter(tokens.iter().map(|token| token.kind.describe(&names).replace('\'', ""))).join(" ")
}

#[test]
fn macros_expand_as_in_cpp() {
    for (text, expected) in [
        ("#define A B\n#define B 1\nA\n#undef B\nA", "1 B"),
        ("#define A A + B\n#define B A\nA B", "A + A A + B"),
        ("#define F(x, y) y x\nF((a, b), c) F(,) F", "c ( a , b ) F"),
        ("#define F (x)\nF(1)", "( x ) ( 1 )"),
        ("#define F() 1\nF\n(\n)", "1"),
        ("#define F(x) x + x\nF(F(1))", "1 + 1 + 1 + 1"),
        ("#define F(x) x\n#define G F\nG(2) F(F)(3)", "2 F ( 3 )"),
        ("#define F(x) x\n#define PAIR a, b\nF(PAIR)", "a , b"),
        ("#define F(x)\n#define G F((G)\nG) end", "end"),
        ("#define F(x, y) x y\nF(1,\n#if 0\n2\n#else\n3\n#endif\n)", "1 3"),
        ("#define PLUS +\n+PLUS", "+ +"),
        ("#define A 1 /* one\ntwo */ 2 // three\nA", "1 2"),
        ("#def\\\nine A 1 \\\r\n 2\nA // b \\\n c", "1 2"),
        ("#define float int\n#define A 1\n#define A  1\n # \nfloat", "int"),
        ("__VERSION__ GL_ES GL_FRAGMENT_PRECISION_HIGH GL_EXT_frag_depth", "100 1 1 1"),
        ("#define L __LINE__\n\nL __FILE__\n#line 2 * 20 7\nL __FILE__\n#line 5\n\nL __FILE__", "3 0 40 7 6 7"),
    ] {
        assert_eq!(expanded(text), expected, "{text}");
    }
}

/// The values are ANGLE's. Mesa agrees wherever the macro's name is written next to its arguments.
#[test]
fn a_line_number_is_that_of_the_argument_or_else_of_the_closing_parenthesis() {
    let macros = "#define L __LINE__\n#define ID(x) x\n#define F(x) __LINE__\n#define G(x) L\n#define W(x) ID(x)
        #define O ID\n#define OF F\n#define OO F(1)\n\n";
    for (call, line) in [
        ("ID(\n__LINE__\n\n)", "11"),
        ("ID(\nL\n\n)", "11"),
        ("W(\nL\n\n)", "11"),
        ("O(\nL\n\n)", "11"),
        ("ID(\nOO\n\n)", "11"),
        ("ID(\nID(\nL\n)\n)", "12"),
        ("F(\n1\n\n)", "13"),
        ("F\n(1\n\n)", "13"),
        ("G(\n1\n\n)", "13"),
        ("OF(\n1\n\n)", "13"),
        ("ID(\nF(\n1\n)\n)", "13"),
        ("ID(\nF\n)(\n1\n)", "14"),
    ] {
        assert_eq!(expanded(&format!("{macros}{call}")), line, "{call}");
    }
}

#[test]
fn conditions_follow_the_operators_of_c() {
    for condition in [
        "1 + 2 * 3 == 7",
        "7 / 2 == 3 && -7 % 4 == -3",
        "(1 << 4 | 3 ^ 1 & 1) == 18",
        "~0 == -1",
        "!0 > 0",
        "8 - 4 - 2 == 2",
        "010 + 0x10 == 24",
        "defined A && !defined(B)",
        "A == 2",
        "1 || UNKNOWN / 0",
        "!(0 && UNKNOWN)",
        "(-2147483647 - 1) / -1 != 0",
    ] {
        assert_eq!(expanded(&format!("#define A 2\n#if {condition}\nyes\n#else\nno\n#endif")), "yes", "{condition}");
    }
}

#[test]
fn one_group_of_a_conditional_is_taken_and_the_rest_may_hold_anything() {
    let text = "#if 0\n$ \"é\" #\n#nonsense\n#if (\n#else junk\n#endif\n#elif 1\na\n#elif 1 / 0\nb\n#else\nc\n#endif\n#ifndef X\nd\n#endif";
    assert_eq!(expanded(text), "a d");
}

#[test]
fn malformed_directives_are_refused() {
    refuses(
        Vertex,
        &GLES,
        &[
            ("#if\n#endif", "integer expression"),
            ("#if 1 1\n#endif", "end of the line"),
            ("#if (1\n#endif", "')'"),
            ("#if 1.0\n#endif", "integer"),
            ("#if X\n#endif", "not a macro"),
            ("#if 1 / 0\n#endif", "zero"),
            ("#if 1 << 32\n#endif", "shift"),
            ("#if defined\n#endif", "name"),
            ("#if 1", "'#endif'"),
            ("#endif", "'#if'"),
            ("#else", "'#if'"),
            ("#if 1\n#else\n#else\n#endif", "after '#else'"),
            ("#if 1\n#else\n#elif 1\n#endif", "after '#else'"),
            ("#ifdef A B\n#endif", "end of the line"),
            ("#if 1\n#endif A", "end of the line"),
            ("#define", "name"),
            ("#define F(a, a)", "two parameters"),
            ("#define F(a,) a", "parameter"),
            ("#define F(a b) a", "','"),
            ("#define A 1\n#define A 2", "another definition"),
            ("#define A (B - 1)\n#define A (B - 0x1)", "another definition"),
            ("#define A 1.0\n#define A 1.00", "another definition"),
            ("#define A 1\n#define A 01", "another definition"),
            ("#define GL_MINE", "reserved"),
            ("#define defined", "reserved"),
            ("#undef GL_ES", "predefined"),
            ("#define __LINE__ 1", "predefined"),
            ("#define F(a) a\nF(1, 2);", "found 2"),
            ("#define F(a) a\nF(1", "')'"),
            ("#define F(a, b) a ## b\nint F(x, y);", "'#'"),
            ("int a; #define B", "'#'"),
            ("#include <a>", "directive"),
            ("#error it's \"wrong\"", "it's \"wrong\""),
            ("#line", "integer"),
            ("#line 1 2 3", "end of the line"),
            ("#version 100", "must come before"),
            ("#extension all : enable", "'warn'"),
            ("#extension GL_X : on", "'require'"),
            ("#extension GL_X enable", "':'"),
            ("/* open", "'*/'"),
        ],
    );
    accepts(Vertex, &WEBGL, &["#pragma anything $ at all", "#extension GL_X : enable", "#define UNUSED $"]);
}

#[test]
fn only_version_100_is_taken() {
    let compiles = |header: &str| compile(Vertex, &format!("{header}\nvoid main() {{}}"), &WEBGL).is_ok();
    assert!(compiles("// a\n/* b */\n  # version 100 // c"));
    for header in ["#version 300 es", "#version 110", "#version 100 es", "#version", "#version 100\n#version 100"] {
        assert!(!compiles(header), "{header}");
    }
}

#[test]
fn only_webgl_takes_an_extension_directive_after_code() {
    let case = "int i;\n#extension GL_EXT_frag_depth : enable";
    accepts(Vertex, &WEBGL, &[case]);
    refuses(Vertex, &GLES, &[(case, "must come before")]);
}

#[test]
fn only_webgl_refuses_defined_from_a_macro() {
    let case = "#define HAS defined(GL_ES)\n#if HAS\n#endif";
    accepts(Vertex, &GLES, &[case]);
    refuses(Vertex, &WEBGL, &[(case, "'defined'")]);
}
