//! The rules that join two shaders, and the layout that a program reports.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::exercise::{GLES, PLAIN_FRAGMENT, PLAIN_VERTEX, WEBGL, assert_naga_takes, build};
use super::shader;
use crate::glsl::{CaptureRequest, Options, Program, Stage, ValueType, compile, link_capturing};

fn program(vertex: &str, fragment: &str) -> Result<Program, String> {
    build(&shader(vertex), &shader(fragment), &WEBGL)
}

/// Declares variables such as `vec3[2]`, and reads each.
fn using(qualifier: &str, types: &[&str]) -> String {
    let (mut globals, mut body) = (String::new(), String::new());
    for (index, ty) in types.iter().enumerate() {
        let (base, array) = ty.split_at(ty.find('[').unwrap_or(ty.len()));
        globals += &format!("{qualifier} {base} v{index}{array};");
        body += &format!("v{index};");
    }
    format!("{globals} @ {body}")
}

fn locations(types: &[&str], bindings: &[(&str, u32)], options: &Options) -> Result<Vec<u32>, String> {
    let vertex = Arc::new(compile(Stage::Vertex, &shader(&using("attribute", types)), options)?);
    let fragment = Arc::new(compile(Stage::Fragment, PLAIN_FRAGMENT, options)?);
    let bindings: BTreeMap<_, _> = bindings.iter().map(|&(name, location)| (name.into(), location)).collect();
    let program = link_capturing(&vertex, &fragment, &bindings, &CaptureRequest::default(), options)?;
    assert_naga_takes(&program);
    Ok(program.attributes.iter().map(|attribute| attribute.location).collect())
}

#[test]
fn interfaces_that_disagree_do_not_link() {
    for (vertex, fragment, words) in [
        ("", "varying float v; @ v;", "does not declare"),
        ("varying vec2 v; @", "varying vec3 v; @", "vec2 in the vertex shader, but vec3"),
        ("varying float v[2]; @", "varying float v[3]; @ v[0];", "float[2]"),
        ("invariant varying float v; @", "varying float v; @ v;", "invariant"),
        ("#pragma STDGL invariant(all)\nvarying float v; @", "varying float v; @ v;", "invariant"),
        ("", "invariant gl_FragCoord; @", "gl_Position"),
        ("invariant gl_Position; @", "invariant gl_PointCoord; @", "gl_PointSize"),
        ("uniform int u; @", "uniform float u; @", "two types"),
        ("uniform int u; @ u;", "uniform int u; @ u;", "precision"),
        ("struct S { float a; }; uniform S u; @", "struct T { float a; }; uniform T u; @", "two types"),
        ("struct S { float a; }; uniform S u; @", "struct S { float b; }; uniform S u; @", "two types"),
        ("struct S { highp float a; }; uniform S u; @ u;", "struct S { float a; }; uniform S u; @ u;", "precision"),
    ] {
        let log = program(vertex, fragment).unwrap_err();
        assert!(log.starts_with("ERROR: ") && log.contains(words), "{vertex} | {fragment}: {log}");
    }
}

#[test]
fn harmless_differences_link() {
    for (vertex, fragment) in [
        ("", "varying float unused; @"),
        ("varying highp vec2 never_written; @", "varying lowp vec2 never_written; @ gl_FragColor.xy = never_written;"),
        ("attribute vec4 same; @ gl_Position = same;", "uniform float same; @ gl_FragColor.x = same;"),
        ("uniform highp float u; @ u;", "uniform lowp float u; @"),
        ("#pragma STDGL invariant(all)", "invariant gl_FragCoord, gl_PointCoord; @"),
    ] {
        program(vertex, fragment).unwrap();
    }
}

#[test]
fn varyings_fit_exactly_when_appendix_a_packs_them() {
    let fits = |types: &[&str]| program(&using("varying", types), &using("varying", types)).is_ok();
    assert!(fits(&["vec4[15]"]) && !fits(&["vec4[15]", "float"]));
    assert!(fits(&["float"; 60]) && !fits(&["float"; 61]) && !fits(&["float[16]"]));
    assert!(fits(&["float[15]", "mat3[5]"]) && !fits(&["vec2", "mat3[5]"]));
    assert!(
        fits(&["vec2[10]", "vec2[10]", "vec2[5]", "float[5]", "float[5]"])
            && !fits(&["vec2[10]", "vec2[10]", "vec2[6]"])
    );
    assert!(fits(&["mat2[7]", "vec4"]) && !fits(&["mat2[7]", "vec2[2]"]));
}

#[test]
fn uniforms_and_samplers_fit_up_to_the_limits_of_each_stage() {
    let fits = |types: &[&str]| program(&using("uniform", types), "").is_ok();
    assert!(fits(&["mat4[256]", "sampler2D[16]"]) && !fits(&["mat4[256]", "bool"]) && !fits(&["float[1025]"]));
    assert!(!fits(&["sampler2D[16]", "samplerCube"]));
    let full = using("uniform", &["float[1024]"; 4]);
    assert_eq!(program(&full, &full.replace(" v", " w").replace(";v", ";w")).unwrap().rows.len(), 2048);
}

#[test]
fn only_what_main_reaches_is_active() {
    let vertex = "attribute vec4 a, b; uniform vec4 used, unused, initial; vec4 g = initial; vec4 dead() { return unused + b; } @ gl_Position = used + a + g;";
    let program = program(vertex, "").unwrap();
    assert_eq!(Vec::from_iter(program.uniforms.iter().map(|uniform| &uniform.name)), ["used", "initial"]);
    assert_eq!(Vec::from_iter(program.attributes.iter().map(|attribute| &attribute.name)), ["a"]);
}

#[test]
fn a_struct_is_listed_leaf_by_leaf() {
    let program = program("", "struct S { bvec2 b[3]; samplerCube c; }; uniform S s[2]; @ s[0].b[0];").unwrap();
    let listed = Vec::from_iter(program.uniforms.iter().map(|uniform| (&*uniform.name, uniform.ty, uniform.array_len)));
    let (flags, cube) = (
        ValueType::Bool(2),
        ValueType::Sampler(crate::glsl::SamplerType {
            dimension: crate::glsl::Dimension::Cube,
            gives: crate::glsl::Gives::Float,
        }),
    );
    assert_eq!(
        listed,
        [("s[0].b", flags, Some(3)), ("s[0].c", cube, None), ("s[1].b", flags, Some(3)), ("s[1].c", cube, None)]
    );

    assert!(
        program.samplers.len() == 2
            && program.samplers.iter().all(|sampler| sampler.ty.dimension == crate::glsl::Dimension::Cube
                && sampler.fragment
                && !sampler.vertex)
    );
}

#[test]
fn uniforms_never_overlap_and_small_ones_share_rows() {
    let types = ["vec3", "vec2", "float", "mat3", "ivec2", "float[5]", "mat2[2]", "vec3[2]", "bool", "vec2[3]"];
    let program = program(&using("uniform", &types), "").unwrap();
    let mut taken = vec![false; 4 * program.rows.len()];
    for uniform in &program.uniforms {
        let (columns, height) = match uniform.ty {
            ValueType::Matrix(columns, size) => (columns.into(), size),
            ValueType::Float(size) | ValueType::Int(size) | ValueType::UInt(size) | ValueType::Bool(size) => (1, size),
            ValueType::Sampler(_) => (0, 0),
        };
        for vector in 0..uniform.array_len.unwrap_or(1) * columns {
            let first =
                uniform.offset + vector / columns * uniform.element_stride + vector % columns * uniform.column_stride;
            assert!(first % 4 + u32::from(height) <= 4, "{} crosses a row", uniform.name);
            assert!(taken[first as usize..][..height.into()].iter_mut().all(|word| !std::mem::replace(word, true)));
        }
    }
    assert!(program.uniforms[..3].iter().all(|uniform| uniform.offset < 8));
}

#[test]
fn rows_know_who_reads_them_and_how() {
    let vertex = "uniform vec4 both[2]; uniform mat4 m; attribute float a; @ gl_Position = both[0] + m[int(a)];";
    let program =
        program(vertex, "uniform vec4 both[2], own; @ for (int i = 0; i < 2; i++) gl_FragColor += both[i] + own;")
            .unwrap();
    let flags = Vec::from_iter(
        program
            .uniforms
            .iter()
            .map(|uniform| program.rows[uniform.offset as usize / 4])
            .map(|row| (row.vertex, row.fragment, row.indexed)),
    );
    assert_eq!(flags, [(true, true, true), (true, false, false), (false, true, false)]);
}

#[test]
fn attributes_keep_their_bindings_and_fill_the_gaps() {
    assert_eq!(
        locations(&["vec2", "mat3", "float", "vec4"], &[("v3", 1), ("absent", 0)], &WEBGL).unwrap(),
        [0, 2, 5, 1]
    );
    assert_eq!(
        locations(&["float", "mat4", "mat4", "mat4", "mat2", "float"], &[("v5", 14)], &WEBGL).unwrap(),
        [15, 0, 4, 8, 12, 14]
    );
    assert!(
        locations(&["mat4"], &[("v0", 13)], &WEBGL).is_err()
            && locations(&["mat4"], &[("v0", u32::MAX)], &WEBGL).is_err()
    );
    assert!(locations(&["float"; 17], &[], &WEBGL).unwrap_err().contains("MAX_VERTEX_ATTRIBS"));
}

#[test]
fn only_gles_lets_attributes_alias() {
    let aliased = |options| locations(&["mat2", "vec4"], &[("v0", 3), ("v1", 4)], options);
    assert_eq!(aliased(&GLES).unwrap(), [3, 4]);
    assert!(aliased(&WEBGL).unwrap_err().contains("same location"));
}

#[test]
fn a_program_reports_the_outputs_that_it_may_write() {
    let outputs = |code: &str| {
        let program = build(PLAIN_VERTEX, &shader(code), &WEBGL).unwrap();
        (program.color_outputs, program.broadcasts, program.writes_depth)
    };
    assert_eq!(outputs(""), (0, false, false));
    assert_eq!(outputs("gl_FragColor[2] = 1.0;"), (1, false, false));
    assert_eq!(outputs("#extension all : warn\ngl_FragColor.x = gl_FragDepthEXT = 1.0;"), (1, true, true));
    assert_eq!(
        outputs("#extension all : warn\ngl_FragData[1][3] = gl_FragData[2].x = gl_FragData[0].x;"),
        (0b110, false, false)
    );
    assert_eq!(
        outputs("#extension all : warn\nfor (int i = 0; i < 2; i++) gl_FragData[i].x = 1.0;"),
        (0b1111, false, false)
    );
}

#[test]
fn gles_misses_a_definition_at_the_link_and_webgl_when_it_compiles() {
    for (source, words) in [
        ("highp float x;", "definition of 'void main()'"),
        ("void main();", "definition of 'void main()'"),
        ("void f(); void main() { f(); }", "'f' is called, but never defined"),
        ("void f(); void unused() { f(); } void main() {}", "'f' is called, but never defined"),
    ] {
        for (stage, vertex, fragment) in
            [(Stage::Vertex, source, PLAIN_FRAGMENT), (Stage::Fragment, PLAIN_VERTEX, source)]
        {
            assert!(compile(stage, source, &WEBGL).unwrap_err().contains(words), "{source}");
            assert!(compile(stage, source, &GLES).unwrap().translated().contains(words), "{source}");
            let log = build(vertex, fragment, &GLES).unwrap_err();
            assert!(log.contains(words) && log.contains(stage.name()), "{log}");
        }
    }
    for source in ["", "void f() { f(); }"] {
        assert!(compile(Stage::Vertex, source, &GLES).is_err(), "{source}");
    }
}
