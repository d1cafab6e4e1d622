//! How shaders of GLSL ES 3.00 link, and what the program then shows.

use super::exercise::{GLES3, PLAIN_FRAGMENT, WEBGL2, build, build_capturing};
use super::shader_for;
use crate::glsl::{CaptureRequest, Program, ValueType};

fn program(vertex: &str, fragment: &str) -> Result<Program, String> {
    build(&shader_for(&GLES3, vertex), &shader_for(&GLES3, fragment), &GLES3)
}

#[test]
fn interfaces_that_differ_do_not_link() {
    for (vertex, fragment, words) in [
        ("flat out float f; @", "in float f; @", "flat in both"),
        ("struct S { float a; }; out S s; @", "struct S { float b; }; in S s; @", "the varying 's'"),
        ("uniform B { int i; }; @", "uniform B { uint i; }; @", "members"),
        ("uniform B { mat2 m; }; @", "layout(row_major) uniform B { mat2 m; }; @", "matrix order"),
        ("uniform B { int i; } b[2]; @", "uniform B { int i; } b[3]; @", "size"),
        ("uniform B { int i; }; @", "layout(std140) uniform B { int i; }; @", "layout"),
        ("uniform A { int i; }; @", "uniform B { int i; }; @", "same block"),
        ("uniform B { int i; } b[13]; @", "", "MAX_VERTEX_UNIFORM_BLOCKS"),
        ("uniform B { float f[4097]; }; @", "", "MAX_UNIFORM_BLOCK_SIZE"),
        ("layout(location = 1) in mat2 a; layout(location = 2) in float b; @", "", "same location"),
        ("out vec4 a[15]; flat out int b; @", "in vec4 a[15]; flat in int b; @ a[0]; b;", "MAX_VARYING_VECTORS"),
    ] {
        let log = program(vertex, fragment).err().unwrap_or_default();
        assert!(log.contains(words), "{vertex} with {fragment}: {log}");
    }
    let log = build(&shader_for(&GLES3, ""), PLAIN_FRAGMENT, &GLES3).unwrap_err();
    assert!(log.contains("GLSL ES 3.00, but the fragment shader in GLSL ES 1.00"), "{log}");
}

#[test]
fn only_webgl_matches_the_precision_of_members() {
    let [vertex, fragment] =
        ["uniform B { highp int i; }; @", "uniform B { lowp int i; }; @"].map(|case| shader_for(&GLES3, case));
    build(&vertex, &fragment, &GLES3).unwrap();
    assert!(build(&vertex, &fragment, &WEBGL2).unwrap_err().contains("precisions"));
}

/// The offsets follow from the ten rules of section 2.12.6.4.
#[test]
fn blocks_are_laid_out_as_std140() {
    let block = "struct S { vec2 v; mat2x3 m; };
        uniform B { float a; vec2 b; vec3 c; bool d; float e[2]; layout(row_major) S s[2]; mat2x3 f; int g; } b[2];";
    let program = program(&format!("{block} @"), &format!("{block} @ b[1].a;")).unwrap();
    let members = program.members.iter();
    let members =
        Vec::from_iter(members.map(|it| (&*it.name, it.offset, it.array_stride, it.matrix_stride, it.row_major)));
    let expected = [
        ("B.a", 0, 0, 0, false),
        ("B.b", 8, 0, 0, false),
        ("B.c", 16, 0, 0, false),
        ("B.d", 28, 0, 0, false),
        ("B.e", 32, 16, 0, false),
        ("B.s[0].v", 64, 0, 0, false),
        ("B.s[0].m", 80, 0, 16, true),
        ("B.s[1].v", 128, 0, 0, false),
        ("B.s[1].m", 144, 0, 16, true),
        ("B.f", 192, 0, 16, false),
        ("B.g", 224, 0, 0, false),
    ];
    assert_eq!(members, expected);
    let blocks =
        Vec::from_iter(program.blocks.iter().map(|block| (&*block.name, block.bytes, block.vertex, block.fragment)));
    assert_eq!(blocks, [("B[0]", 240, false, true), ("B[1]", 240, false, true)]);
}

#[test]
fn capture_takes_each_output_once_and_within_the_limits() {
    let capture = |names: &[&str], separate| {
        let request = CaptureRequest { names: names.iter().map(|&name| name.into()).collect(), separate };
        let vertex =
            shader_for(&GLES3, "out mat2x3 m; flat out ivec2 a[3]; out vec4 big[33]; @ a[1].x = gl_InstanceID;");
        build_capturing(&vertex, &shader_for(&GLES3, ""), &request, &GLES3)
    };
    let program = capture(&["m", "a", "gl_PointSize"], false).unwrap();
    assert_eq!(program.capture_strides, [13]);
    let listed = Vec::from_iter(program.captured.iter().map(|captured| (captured.ty, captured.size)));
    assert_eq!(listed, [(ValueType::Matrix(2, 3), 1), (ValueType::Int(2), 3), (ValueType::Float(1), 1)]);
    assert_eq!(capture(&["a[2]", "gl_Position", "a[0]"], true).unwrap().capture_strides, [2, 4, 2]);
    for (names, separate, words) in [
        (&["none"][..], false, "'none'"),
        (&["a[3]"], false, "'a[3]'"),
        (&["m[0]"], false, "'m[0]'"),
        (&["a", "a[1]"], false, "twice"),
        (&["big"], true, "SEPARATE_COMPONENTS"),
        (&["big"], false, "INTERLEAVED_COMPONENTS"),
    ] {
        assert!(capture(names, separate).unwrap_err().contains(words), "{names:?}");
    }
}

#[test]
fn only_a_level_that_wgpu_lacks_moves_a_comparison_into_the_shader() {
    let fragment = "uniform highp sampler2DShadow a, b, c; uniform float f; @
        texture(a, vec3(0)); textureLod(a, vec3(0), 0.0); textureSize(a, 1); textureLod(b, vec3(0), f); texture(c, vec3(0), f);";
    let samplers = program("", fragment).unwrap().samplers;
    assert_eq!(Vec::from_iter(samplers.iter().map(|sampler| sampler.compares_in_shader)), [false, true, true]);
}

#[test]
fn a_switch_on_a_uniform_reaches_only_the_samplers_of_its_cases() {
    let fragment = "uniform uint mode; uniform sampler2D s[3]; out vec4 c; @
        switch (mode) { case 1u: c += texture(s[0], c.xy); default: c += texture(s[1], c.xy); break; case 2u: c += texture(s[2], c.xy); }";
    let program = program("", fragment).unwrap();
    assert_eq!([0, 1, 2].map(|mode| program.reachable_samplers(0b111, &[mode])), [0b010, 0b011, 0b100]);
}
