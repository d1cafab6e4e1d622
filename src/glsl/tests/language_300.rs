//! What GLSL ES 3.00 accepts and refuses, and what WebGL 2 refuses beyond that.

use super::exercise::{GLES, GLES3, WEBGL2, build_alone};
use super::{accepts, refuses};
use crate::glsl::Stage::{Fragment, Vertex};
use crate::glsl::{Extensions, Options, compile};

#[test]
fn the_version_is_on_the_first_line_in_webgl_and_before_all_code_in_gles() {
    let log = |start: &str, options| {
        compile(Vertex, &format!("{start}\nvoid main() {{ uint u; }}"), options).err().unwrap_or_default()
    };
    assert_eq!(log("  # version 300 es // ok\r", &WEBGL2), "");
    assert_eq!(log("// licence\n\n#version 300 es", &GLES3), "");
    assert!(log("\n#version 300 es", &WEBGL2).contains("first line"));
    assert!(log("#define A\n#version 300 es", &GLES3).contains("must come before"));
    assert!(log("#version 300", &GLES3).contains("'es'"));
    assert!(log("#version 310 es", &GLES3).contains("'100' or '300 es'"));
    assert!(log("#version 300 es", &GLES).contains("version 100"));
    assert!(log("#version 100", &GLES3).contains("'uint' is not declared"));
}

#[test]
fn a_context_of_version_3_keeps_the_older_language_as_it_is() {
    let build = |body: &str| build_alone(Vertex, &format!("void main() {{ {body} }}"), &WEBGL2);
    build(&format!("float uint, layout, sample, round, {};", "x".repeat(1024))).unwrap();
    for body in
        ["int a = 1 % 2;", "float f = 1.0f;", "int a[2]; a = a;", "while (false) {}", "gl_VertexID;", "trunc(1.0);"]
    {
        assert!(build(body).is_err(), "{body}");
    }
}

/// The Khronos page `glsl-built-ins` asks for this under version 2.
#[test]
fn the_older_language_sees_the_draw_buffers_of_version_3_and_writes_only_the_first() {
    let build = |body: &str, es3| {
        let options = Options { es3, extensions: Extensions::empty(), ..WEBGL2 };
        build_alone(Fragment, &format!("void main() {{ {body} }}"), &options)
    };
    build("int a[gl_MaxDrawBuffers == 4 ? 1 : -1]; gl_FragData[0] = vec4(1);", true).unwrap();
    build("int a[gl_MaxDrawBuffers == 1 ? 1 : -1];", false).unwrap();
    assert!(build("gl_FragData[1] = vec4(1);", true).is_err());
}

#[test]
fn macros_and_extensions_follow_the_version() {
    accepts(
        Vertex,
        &WEBGL2,
        &[
            "#if __VERSION__ != 300 || defined GL_EXT_frag_depth || !defined GL_ANGLE_multi_draw\n#error\n#endif\n@",
            "#extension GL_ANGLE_multi_draw : require\ngl_PointSize = float(gl_DrawID);",
            "ui\\\nnt u = 1\\\r\nu;",
        ],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("gl_DrawID;", "GL_ANGLE_multi_draw"),
            ("#extension GL_EXT_draw_buffers : require\n", "not supported"),
            ("\n#extension all : warn\n", "must come before"),
        ],
    );
    build_alone(
        Vertex,
        "#extension GL_ANGLE_multi_draw : enable\nvoid main() { gl_PointSize = float(gl_DrawID); }",
        &GLES,
    )
    .unwrap();
}

#[test]
fn operators_take_the_types_of_section_5_9() {
    accepts(
        Vertex,
        &WEBGL2,
        &[
            "uvec2 u = uvec2(1) << 1 | 2u & ~uvec2(3) ^ 7u % uvec2(2); u >>= ivec2(1); u = -u; u++;",
            "mat2x3 a; mat4x2 b; mat4x3 c = a * b; vec3 v = a * vec2(1); vec2 w = v * a; a *= mat2(1); w *= mat2(a);",
            "float packed = 1.f + 2e1F; int i = 0xFFFFFFFF; vec2(1)[1u];",
        ],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("1 + 1u;", "never converted to a uint"),
            ("1.0 % 2.0;", "'%'"),
            ("1 << ivec2(1);", "'<<'"),
            ("~1.0;", "'~'"),
            ("mat2x3 a; a * a;", "mat2x3 and mat2x3"),
            ("mat2x3 a; vec3 v; v *= a;", "'*='"),
            ("1f;", "not a number in GLSL ES 3.00"),
            ("4294967296;", "does not fit"),
            ("const int c = (1, 2);", "constant expression"),
            ("int a[1]; true ? a : a;", "WebGL expects"),
            ("void f() {} @ f(), f();", "WebGL expects"),
            ("float sample;", "reserves"),
        ],
    );
    accepts(Vertex, &GLES3, &["int a[1]; a = true ? a : (0, a);"]);
}

#[test]
fn arrays_are_values() {
    accepts(
        Vertex,
        &WEBGL2,
        &[
            "struct S { int a[2]; }; S[1] f(S[1] s) { return s; } @ S[] s = f(S[](S(int[2](1, 2)))); s == S[1](s[0]);",
            "const float[] a = float[](1.0, 2.0), b = float[](3.0); int n[a.length() + b.length()]; n[2];",
        ],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("int a[];", "array's size"),
            ("int[];", "a name"),
            ("int a[2][2];", "cannot hold arrays"),
            ("int[2] a[2];", "cannot hold arrays"),
            ("int[2](1);", "expected 2 elements"),
            ("float[](1);", "expected float as the array's element"),
            ("int a[] = 1;", "an array of int"),
            ("vec2(1).length();", "expected an array"),
            ("const int a[] = int[](1, 2); int i; a[i] = 0;", "a constant"),
            ("uniform sampler2D s[2]; @ int i; s[i];", "array of samplers"),
            ("int a[1]; a[4294967295u];", "index from 0 to 0"),
        ],
    );
}

#[test]
fn a_switch_has_distinct_constant_labels_of_its_own_type() {
    accepts(
        Vertex,
        &WEBGL2,
        &["switch (0) {}", "for (;;) switch (1u) { default: case 1u: int i = 1; continue; case 2u: i++; case 3u: ; }"],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("switch (1.0) {}", "int or uint"),
            ("switch (1) { case 1u: ; }", "as the label"),
            ("int i; switch (1) { case i: ; }", "constant expression"),
            ("switch (1) { case 1: case 0 + 1: ; }", "already has the label 1"),
            ("switch (1) { default: default: ; }", "'default'"),
            ("switch (1) { int i; }", "'case' or 'default'"),
            ("switch (1) { case 1: }", "a statement after"),
            ("switch (1) { case 1: { case 2: ; } }", "directly inside"),
            ("switch (1) { case 1: continue; }", "in a loop"),
            (&format!("{}{}", "switch (1) { default: ;".repeat(17), "}".repeat(17)), "nesting of branches"),
        ],
    );
    let deepest = format!("int i; {}{}", "switch (i) { case 0: i++; default: ;".repeat(16), "}".repeat(16));
    accepts(Vertex, &WEBGL2, &[&deepest]);
}

#[test]
fn inputs_and_outputs_have_the_types_of_section_4_3() {
    accepts(
        Vertex,
        &WEBGL2,
        &[
            "struct S { int i; mat2x3 m; }; invariant flat centroid out S s; layout(location = 2) in uvec2 u; @ s.i = int(u);",
        ],
    );
    accepts(
        Fragment,
        &WEBGL2,
        &["layout(location = 1) out ivec3 a[2]; layout(location = 0) out float b; @ a[1].x = 1; gl_FragDepth = b;"],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("attribute vec4 a; @", "replaced with 'in' and 'out'"),
            ("in bool b; @", "vertex input"),
            ("in float a[2]; @", "cannot be an array"),
            ("flat in float a; @", "vertex output or a fragment input"),
            ("out int i; @", "'flat'"),
            ("out flat int i; @", "in the order"),
            ("struct S { float f[2]; }; out S s; @", "found float[2]"),
            ("struct S { float f; }; out S s[2]; @", "array of structs"),
            ("layout(location = 0) out float f; @", "can have a location"),
            ("out float f;", "global scope"),
            ("gl_VertexID = 0;", "an input"),
        ],
    );
    refuses(
        Fragment,
        &WEBGL2,
        &[
            ("gl_FragColor;", "declare an output"),
            ("out mat2 m; @", "fragment output"),
            ("out vec4 a, b; @", "each needs"),
            ("layout(location = 0) out vec4 a[2]; layout(location = 1) out vec4 b; @", "same location"),
            ("layout(location = 3) out vec4 a[2]; @", "MAX_DRAW_BUFFERS"),
            ("out vec4 a[2]; @ int i; a[i];", "array of fragment outputs"),
            ("in float f; invariant f; @", "an output"),
            ("#pragma STDGL invariant(all)\n@", "only a vertex shader"),
        ],
    );
}

#[test]
fn a_uniform_block_is_no_value() {
    accepts(
        Vertex,
        &GLES3,
        &[
            "layout(packed, row_major) uniform; uniform B { uniform mat2 m; } b[2]; @ gl_PointSize = b[b.length() - 1].m[0].x;",
        ],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[
            ("uniform B { int i; } b; @ b;", "no value"),
            ("uniform B { int i; } b[2]; @ b[0] == b[1];", "no value"),
            ("uniform B { int i; }; @ B;", "names a uniform block"),
            ("uniform B { int i; } b[2]; @ int i; b[i].i;", "array of uniform blocks"),
            ("uniform B { int i; }; @ i = 1;", "a uniform"),
            ("uniform B { int i; }; int i; @", "already declared"),
            ("uniform B { sampler2D s; }; @", "cannot hold a sampler"),
            ("layout(shared) uniform B { int i; }; @", "use 'std140'"),
            ("layout(std140) uniform int i; @", "only a uniform block"),
        ],
    );
}

#[test]
fn built_in_functions_have_only_their_own_overloads() {
    refuses(
        Fragment,
        &WEBGL2,
        &[
            ("uniform sampler2D s; @ texture2D(s, vec2(0));", "has 'texture'"),
            ("float sin(int i) { return 0.0; } @", "lets no shader overload"),
            ("uniform sampler3D s; @", "'precision mediump sampler3D;'"),
            (
                "uniform lowp sampler2DArray s; @ texture(s, vec2(0));",
                "(sampler2DArray, vec3) or (sampler2DArray, vec3, float)",
            ),
            ("uniform lowp samplerCubeShadow s; @ textureLod(s, vec4(0), 0.0);", "expected the arguments"),
            ("uniform sampler2D s; @ textureOffset(s, vec2(0), ivec2(0, 8));", "from -8 to 7, found 8"),
            ("uniform sampler2D s; @ ivec2 o; texelFetchOffset(s, o, 0, o);", "constant expression"),
            ("inverse(mat2x3(1));", "a square mat"),
            ("modf(1.0, 1.0);", "a variable to write to"),
            ("abs(1u);", "genIType"),
        ],
    );
    refuses(
        Vertex,
        &WEBGL2,
        &[("uniform sampler2D s; @ texture(s, vec2(0), 1.0);", "expected the arguments"), ("dFdx(1.0);", "fragment")],
    );
}

#[test]
fn the_size_of_constant_arrays_is_paid_once() {
    let table = format!("const vec4 T[] = vec4[]({}vec4(0));", "vec4(1), ".repeat(999));
    let uses = format!("{table} uniform int i; @ {}", "gl_Position += T[i] + T[7];".repeat(500));
    let program = compile(Vertex, &super::shader_for(&WEBGL2, &uses), &WEBGL2).unwrap().alone().unwrap();
    let module = program.emit_for(crate::glsl::Compiler::Other, Vertex, &crate::glsl::Variant::default());
    let functions = module.functions.iter().map(|(_, function)| function).chain([&module.entry_points[0].function]);
    assert!(functions.map(|function| function.expressions.len()).sum::<usize>() < 30_000);
}
