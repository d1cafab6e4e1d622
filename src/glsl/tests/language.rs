//! What the language accepts and refuses within one shader.

use super::exercise::{GLES, WEBGL};
use super::{accepts, refuses};
use crate::glsl::Stage::{Fragment, Vertex};
use crate::glsl::{Extensions, Options};

#[test]
fn literals_have_the_forms_of_the_specification() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "float a = 1., b = .5, c = 1e3, d = 1.E-3, e = 09.5, f = 1e100;",
            "int a = 0, b = 017, c = 0xfF, d = 0X1e+1;",
        ],
    );
    refuses(
        Vertex,
        &WEBGL,
        &[
            ("float a = 1.0f;", "1.0f"),
            ("int a = 1u;", "1u"),
            ("int a = 08;", "08"),
            ("int a = 0x;", "0x"),
            ("float a = 1e;", "1e"),
            ("float a = 1.2.3;", "1.2.3"),
        ],
    );
}

#[test]
fn reserved_words_and_operators_are_refused() {
    refuses(
        Vertex,
        &GLES,
        &[
            ("int a = 5 % 2;", "reserves"),
            ("int a = 1 << 2;", "reserves"),
            ("int a = ~1;", "reserves"),
            ("int a; a |= 1;", "reserves"),
            ("float half;", "reserves"),
            ("switch (1) {}", "reserves"),
            ("float gl_Mine;", "reserved"),
            ("struct S { float gl_f; };", "reserved"),
        ],
    );
}

#[test]
fn words_of_other_languages_are_ordinary_names() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "uniform float device, float4, fn, uniforms, main_, SV_Position, naga_div; @ gl_PointSize = device + float4 + fn + uniforms + main_ + SV_Position + naga_div;",
            "struct metal { float thread; }; float kernel(metal constant) { return constant.thread; } @ gl_PointSize = kernel(metal(1.0));",
        ],
    );
}

#[test]
fn no_type_is_converted_implicitly() {
    refuses(
        Vertex,
        &GLES,
        &[
            ("float a = 1;", "expected float"),
            ("float a = 1.0 + 1;", "float and int"),
            ("vec3 a = vec4(1.0);", "expected vec3"),
            ("vec2 a = vec2(1.0) * mat3(1.0);", "vec2 and mat3"),
            ("vec2 a = vec2(1.0) + mat2(1.0);", "vec2 and mat2"),
            ("float a; a *= vec2(1.0);", "'*='"),
            ("mat2 a; a *= vec2(1.0);", "'*='"),
            ("bool a = true + true;", "bool and bool"),
            ("bool a = vec2(1.0) < vec2(2.0);", "'<'"),
            ("if (1) {}", "expected bool"),
            ("bvec2 a; a = !a;", "expected bool"),
            ("bool a; a++;", "'++'"),
            ("float a = true ? 1.0 : 1;", "after ':'"),
            ("float f() { return 1; } @", "expected float"),
            ("void f(float x) {} @ f(1);", "(float) for 'f', found (int)"),
            ("float a = max(1, 2);", "genType"),
        ],
    );
}

#[test]
fn constructors_use_every_argument_and_fill_every_component() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "attribute vec4 a; @ vec3(a); vec4(1, true, a); vec4(mat2(a)); float(mat3(a.x)); mat2(a.xyz, a); mat4(mat2(a)); vec3(a.x, mat4(1)); bvec2(a);",
        ],
    );
    refuses(
        Vertex,
        &WEBGL,
        &[
            ("vec3(1.0, 2.0);", "expected 3 components"),
            ("vec2(1.0, 2.0, 3.0);", "expected 2 components"),
            ("vec2(vec2(1.0), 1.0);", "expected 2"),
            ("float();", "expected 1"),
            ("mat3(mat2(1.0), 1.0, vec4(1.0));", "no other argument"),
            ("float a[2]; vec2(a);", "float[2]"),
            ("uniform sampler2D s; @ int(s);", "sampler2D"),
            ("struct S { float f; }; S(1);", "(float)"),
            ("struct S { float f; }; float(S(1.0));", "struct S"),
            ("sampler2D(0);", "no constructor"),
        ],
    );
}

#[test]
fn scopes_nest_as_specified() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "int x = 1; { int x = x + 1; }",
            "float f() { return 1.0; } @ float f = f();",
            "struct S { float S; }; { S S = S(1.0); S.S = 2.0; }",
            "float sin = 1.0; @",
            "for (int i = 0; i < 2; i++) { { int i; } } int i;",
            "if (true) int x; int x;",
            "struct S { int i; }; S; float; int, i;",
        ],
    );
    refuses(
        Vertex,
        &GLES,
        &[
            ("int x; float x;", "already declared"),
            ("for (int i = 0; i < 2; i++) { int i; }", "already declared"),
            ("{ int x; } x = 1;", "not declared"),
            ("if (true) int x; x = 1;", "not declared"),
            ("do { bool b; } while (b);", "not declared"),
            ("int x = x;", "not declared"),
            ("float sin; sin(1.0);", "variable 'sin'"),
            ("float f; void f() {} @", "already declared"),
            ("void f() {} struct f { int i; }; @", "already declared"),
        ],
    );
}

#[test]
fn functions_overload_and_never_recurse() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "void f(int); void f(float[2]); void f(int i) {} void f(float a[2]) {} @ float a[2]; f(a); f(1);",
            "int sin(int i) { return i; } @ sin(1); sin(1.0);",
            "void never_called(); void f(void) {} @ f(void);",
            "float f(bool b) { if (b) return 1.0; } @ f(false);",
        ],
    );
    refuses(
        Vertex,
        &WEBGL,
        &[
            ("void f(); void g() { f(); } void f() { g(); } @", "recursive"),
            ("main();", "recursive"),
            ("void f(); @ f();", "never defined"),
            ("void f(float[2] a[2]); @", "cannot hold arrays"),
            ("struct S { float[2] a[2]; }; @", "cannot hold arrays"),
            ("f();", "not declared"),
            ("void f() {} void f() {} @", "already defined"),
            ("void f(); void f(); @", "prototype"),
            ("int f(); void f() {} @", "result int"),
            ("void f(in int i); void f(out int i) {} @", "qualifiers"),
            ("float sin(float x) { return x; } @", "built-in"),
            ("void f();", "global scope"),
            ("void main(int i) {} @", "void main()"),
            ("float f() {} @", "return statement"),
            ("return 1;", "void function"),
            ("int f() { return; } @", "expected a value"),
            ("void f(const out int i) {} @", "after 'const'"),
            ("void f(void v) {} @", "void"),
            ("const int f() { return 1; } @", "no qualifier"),
            ("break;", "loop"),
        ],
    );
}

#[test]
fn only_variables_are_written() {
    refuses(
        Fragment,
        &GLES,
        &[
            ("const int c = 1; c = 2;", "constant"),
            ("uniform vec2 u; @ u.x++;", "a uniform"),
            ("varying float v; @ v = 1.0;", "a varying"),
            ("gl_FragCoord.x = 1.0;", "an input"),
            ("void f(const int i) { i = 1; } @", "const parameter"),
            ("void f(out int i) {} @ f(1);", "constant"),
            ("vec2 v; v.xx = v;", "repeats"),
            ("vec2 v; v.xx.x = 1.0;", "repeats"),
            ("int a, b; (true ? a : b) = 1;", "operation"),
            ("int a, b; (a, b) = 1;", "operation"),
            ("int a; +a = 1;", "operation"),
            ("int a; a++++;", "operation"),
        ],
    );
    refuses(
        Vertex,
        &GLES,
        &[("attribute float a; @ a = 1.0;", "an attribute"), ("gl_DepthRange.near = 1.0;", "a uniform")],
    );
}

#[test]
fn selections_stay_inside_their_value() {
    refuses(
        Vertex,
        &GLES,
        &[
            ("vec2 v; v.z;", "components of vec2"),
            ("vec4 v; v.xg;", "components"),
            ("vec4 v; v.xxxxx;", "components"),
            ("float f; f.x;", "found float"),
            ("mat2 m; m.x;", "found mat2"),
            ("vec2 v; v[2];", "0 to 1"),
            ("mat3 m; m[-1];", "0 to 2"),
            ("int a[4]; a[2 * 2];", "0 to 3"),
            ("int a[4]; a[1.0];", "expected int"),
            ("float f; f[0];", "found float"),
            ("struct S { int i; } s; s.j;", "found 'j'"),
        ],
    );
}

#[test]
fn arrays_and_samplers_are_not_values() {
    refuses(
        Fragment,
        &GLES,
        &[
            ("int a[2], b[2]; a = b;", "assignment"),
            ("int a[2]; a == a;", "comparison"),
            ("int a[2]; true ? a : a;", "'?:'"),
            ("int a[2]; int b[2] = a;", "initializer"),
            ("struct S { int a[2]; } s, t; s = t;", "assignment"),
            ("struct S { int a[2]; }; S f() { S s; return s; } @", "result"),
            ("int a[];", "size"),
            ("int a[0];", "above 0"),
            ("int n = 2; int a[n];", "constant int"),
            ("int a[2][2];", "expected ';'"),
            ("const int a[2];", "constant expression"),
            ("sampler2D s;", "only a uniform"),
            ("uniform sampler2D s; @ s == s;", "comparison"),
            ("uniform sampler2D s; @ s + s;", "'+'"),
            ("void f(out sampler2D s) {} @", "'out'"),
            ("struct S { sampler2D s; }; uniform sampler2D u; @ S(u);", "cannot be constructed"),
        ],
    );
}

#[test]
fn structs_are_defined_one_at_a_time() {
    accepts(
        Vertex,
        &WEBGL,
        &[
            "uniform struct { float a, b[2]; } u; @ gl_PointSize = u.b[1];",
            "struct S { int a[2]; }; @ int a[2]; gl_PointSize = float(S(a).a[1]);",
        ],
    );
    refuses(
        Vertex,
        &GLES,
        &[
            ("struct S {};", "expected a type"),
            ("struct S { struct T { int i; } t; };", "inside another struct"),
            ("struct S { int i; float i; };", "already has"),
            ("struct S { S s; };", "not declared"),
            ("struct S { const int i; };", "expected a type"),
            ("struct S { int i = 1; };", "expected ';'"),
        ],
    );
}

#[test]
fn qualifiers_fit_their_stage_scope_and_type() {
    refuses(
        Vertex,
        &GLES,
        &[
            ("uniform float u;", "global scope"),
            ("attribute int a; @", "found int"),
            ("attribute float a[2]; @", "array"),
            ("varying bool b; @", "found bool"),
            ("struct S { float f; }; varying S s; @", "struct S"),
            ("uniform float u = 1.0; @", "initializer"),
            ("in vec4 p; @", "expected a type"),
            ("discard;", "fragment"),
            ("gl_FragColor;", "vertex shader"),
            ("invariant uniform float u; @", "'varying'"),
            ("float g; invariant g; @", "expected a varying"),
            ("varying float v; void f() { v = 1.0; } invariant v; @", "before it is used"),
            ("invariant gl_Position;", "'varying'"),
        ],
    );
    refuses(
        Fragment,
        &GLES,
        &[
            ("attribute float a; @", "vertex"),
            ("invariant gl_FrontFacing; @", "expected a varying"),
            ("gl_FragColor = gl_FragData[0];", "not both"),
        ],
    );
}

#[test]
fn a_fragment_shader_needs_a_precision_for_floats() {
    let compiles = |source| crate::glsl::compile(Fragment, source, &WEBGL).is_ok();
    assert!(compiles(
        "void main() { int i; lowp float f; gl_FragColor = vec4(1.0); { precision highp float; vec2 v; } }"
    ));
    assert!(!compiles("void main() { { precision highp float; } vec2 v; }"));
    assert!(!compiles("struct S { float f; }; void main() {}"));
    assert!(!compiles("void f(mat2 m) {} void main() {}"));
    refuses(
        Fragment,
        &WEBGL,
        &[
            ("highp bool b;", "no precision"),
            ("precision highp vec2;", "'float'"),
            ("precision float;", "'lowp'"),
            ("precision lowp bool;", "'float'"),
        ],
    );
}

#[test]
fn constant_expressions_reach_through_built_ins_and_structs() {
    // An index is checked against the array's size, which shows the value of each.
    let equals = |expression: &str, value: u32| {
        format!(
            "struct S {{ int i; mat2 m; }}; int a[{expression}]; a[{value} - 1]; int b[{value} + 1]; b[{expression}];"
        )
    };
    let cases = [
        equals("int(length(vec2(3, 4)))", 5),
        equals("int((mat2(1, 2, 3, 4) * vec2(5, 6)).y)", 34),
        equals("int((vec2(5, 6) * mat2(1, 2, 3, 4)).y)", 39),
        equals("int(S(1, mat2(7.0)).m[1][1])", 7),
        equals("(2, 3)", 3),
        equals("all(lessThan(ivec2(1), ivec2(2, 3))) ? 4 : 9", 4),
        equals("int(mod(-1.0, 3.0))", 2),
        equals("7 / 2", 3),
        equals("gl_MaxVaryingVectors", 15),
        equals("int(mat3(mat2(5.0))[2].z) + 1", 2),
    ];
    accepts(Vertex, &WEBGL, &cases.each_ref().map(String::as_str));
    refuses(
        Vertex,
        &GLES,
        &[
            ("int f() { return 1; } const int c = f(); @", "constant expression"),
            ("uniform float u; const float c = true ? 1.0 : u; @", "constant expression"),
            ("void f(const int n) { int a[n]; } @", "constant int"),
        ],
    );
}

#[test]
fn what_naga_would_refuse_as_written_is_still_emitted() {
    accepts(
        Fragment,
        &GLES,
        &[
            "gl_FragColor = vec4(1.0 / 0.0, 0.0 / 0.0, log(0.0), sqrt(-1.0));",
            "uniform ivec2 u; @ int z = 0; gl_FragColor = vec4(u / 0, u / ivec2(u.x, z));",
            "float f; vec2 v = vec2((f = 1.0) + 2.0); gl_FragColor = vec4(v, -(f = -1.0), vec2(1.0, 2.0)[int(f = 7.0)]);",
            "#extension GL_OES_standard_derivatives : enable\nuniform sampler2D s; varying vec2 v; @ if (v.x > 0.0) { discard; gl_FragColor = texture2D(s, dFdx(v)); } return; v;",
        ],
    );
}

#[test]
fn only_webgl_lets_a_global_initializer_read_uniforms_and_globals() {
    refuses(Vertex, &GLES, &[("uniform float u; float a = u; @", "constant expression")]);
    accepts(Vertex, &WEBGL, &["uniform float u; float a = u, b = sin(a) + 1.0; @ gl_PointSize = b;"]);
    refuses(
        Vertex,
        &WEBGL,
        &[
            ("attribute float a; float g = a; @", "initializer"),
            ("float f() { return 1.0; } float g = f(); @", "initializer"),
            ("float a; float g = a++; @", "initializer"),
            ("uniform sampler2D s; vec4 g = texture2D(s, vec2(0)); @", "initializer"),
            ("float g = gl_DepthRange.far; @", "initializer"),
        ],
    );
}

#[test]
fn only_webgl_keeps_to_appendix_a_and_its_own_names() {
    let cases = [
        ("while (false) {}", "'while'"),
        ("do {} while (false);", "'do'"),
        ("int i; for (i = 0; i < 2; i++) {}", "declare one"),
        ("for (int i = 0, j = 0; i < 2; i++) {}", "declare one"),
        ("uniform int n; @ for (int i = 0; i < n; i++) {}", "condition"),
        ("for (int i = 0; ; i++) {}", "condition"),
        ("for (int i = 1; i < 9; i *= 2) {}", "step"),
        ("for (int i = 0; i < 2; i++) i++;", "loop's index"),
        ("void f(inout int i) {} @ for (int i = 0; i < 2; i++) f(i);", "loop's index"),
        ("uniform int n; uniform vec4 u[2]; @ u[n];", "index"),
        ("int n; vec2 v; v[n];", "index"),
        ("float webgl_a;", "reserved"),
        ("float _webgl_a;", "reserved"),
        ("float a__b;", "reserved"),
        ("void f() {}; @", "expected a type"),
        ("void f(int x) { int x; } @", "already declared"),
    ];
    refuses(Fragment, &WEBGL, &cases);
    accepts(Fragment, &GLES, &cases.map(|(case, _)| case));
    accepts(
        Fragment,
        &WEBGL,
        &[
            "uniform sampler2D s[3]; @ for (float f = 1.0; f >= 0.0; f -= 0.5) for (int i = 0; i != 2; ++i) gl_FragColor += texture2D(s[i + int(f)], vec2(f));",
        ],
    );
    accepts(
        Vertex,
        &WEBGL,
        &[
            "struct S { mat2 m[2]; }; uniform S u[2]; attribute float a; @ gl_PointSize = u[int(a)].m[int(a)][int(a)].x;",
        ],
    );
    refuses(Vertex, &WEBGL, &[("uniform sampler2D s[2]; uniform int n; @ texture2D(s[n], vec2(0));", "index")]);
}

#[test]
fn extensions_and_stages_decide_which_built_ins_exist() {
    let uses = [
        ("GL_OES_standard_derivatives", "gl_FragColor = fwidth(gl_FragCoord);"),
        ("GL_EXT_frag_depth", "gl_FragDepthEXT = 0.5;"),
        ("GL_EXT_shader_texture_lod", "gl_FragColor = textureCubeGradEXT(s, vec3(1), vec3(0), vec3(0));"),
        ("GL_EXT_draw_buffers", "gl_FragData[3] = vec4(1);"),
    ];
    for (name, code) in uses {
        let with = |behaviour: &str| format!("#extension {name} : {behaviour}\nuniform samplerCube s; @ {code}");
        accepts(Fragment, &WEBGL, &[&with("enable"), &with("require"), &with("warn")]);
        refuses(
            Fragment,
            &WEBGL,
            &[(&with("disable"), name), (&format!("{}\n#extension all : disable", with("enable")), name)],
        );
        refuses(
            Fragment,
            &Options { extensions: Extensions::empty(), ..WEBGL },
            &[(&with("require"), "not supported"), (&with("enable"), "")],
        );
    }
    accepts(Fragment, &WEBGL, &["float dFdx(float x) { return x; } @ dFdx(1.0);"]);
    refuses(Fragment, &GLES, &[("uniform sampler2D s; @ texture2DLod(s, vec2(0), 0.0);", "vertex")]);
    refuses(Vertex, &GLES, &[("uniform sampler2D s; @ texture2D(s, vec2(0), 0.0);", "(sampler2D, vec2) for")]);
}
