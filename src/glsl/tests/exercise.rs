//! Takes shaders through every stage of the compiler and of naga. The fuzz targets use this too.

use std::collections::BTreeMap;
use std::sync::Arc;

use naga::valid::{Capabilities, ValidationFlags, Validator};

use crate::glsl::emit::{Compiler, Conversion, Fetched, Filter, Lines};
use crate::glsl::{
    CaptureRequest, Extensions, Limits, Manual, Options, Program, Stage, Variant, Wrapping, compile, link_capturing,
};

pub const PLAIN_VERTEX: &str = "void main() { gl_Position = vec4(0.0); }";
pub const PLAIN_FRAGMENT: &str = "void main() { gl_FragColor = vec4(0.0); }";

pub const GLES: Options = Options {
    es3: false,
    webgl: false,
    extensions: Extensions::all(),
    limits: Limits {
        vertex_attribs: 16,
        vertex_uniform_vectors: 1024,
        fragment_uniform_vectors: 1024,
        varying_vectors: 15,
        vertex_texture_units: 16,
        fragment_texture_units: 16,
        combined_texture_units: 32,
        draw_buffers: 4,
    },
};
pub const WEBGL: Options = Options { webgl: true, ..GLES };
pub const GLES3: Options = Options { es3: true, ..GLES };
pub const WEBGL2: Options = Options { es3: true, ..WEBGL };

/// Compiles and links. Panics if naga refuses any of the program.
pub fn build(vertex: &str, fragment: &str, options: &Options) -> Result<Program, String> {
    build_capturing(vertex, fragment, &CaptureRequest::default(), options)
}

pub fn build_capturing(
    vertex: &str,
    fragment: &str,
    capture: &CaptureRequest,
    options: &Options,
) -> Result<Program, String> {
    let vertex = Arc::new(compile(Stage::Vertex, vertex, options)?);
    let fragment = Arc::new(compile(Stage::Fragment, fragment, options)?);
    let program = link_capturing(&vertex, &fragment, &BTreeMap::new(), capture, options)?;
    assert_naga_takes(&program);
    Ok(program)
}

/// Compiles one shader, whatever it needs of the other stage. Panics if naga refuses it.
pub fn build_alone(stage: Stage, source: &str, options: &Options) -> Result<Program, String> {
    let program = compile(stage, source, options)?.alone()?;
    for (compiler, variant) in variants(&program) {
        assert_writable(&program.emit_for(compiler, stage, &variant));
    }
    Ok(program)
}

pub fn assert_naga_takes(program: &Program) {
    for (compiler, variant) in variants(program) {
        for stage in [Stage::Vertex, Stage::Fragment] {
            assert_writable(&program.emit_for(compiler, stage, &variant));
        }
    }
}

/// Everything off, everything on, lines, what only triangles have, and capture if the program has any.
fn variants(program: &Program) -> Vec<(Compiler, Variant)> {
    let plain = Variant { reads_ids: program.reads_ids, ..Variant::default() };
    let direct = (0..).zip(&program.rows).filter(|(_, row)| !row.indexed).map(|(index, _)| index);
    let everything = Variant {
        immediates: direct.chain([program.rows.len() as u16]).step_by(2).take(16).collect(),
        points: true,
        lines: None,
        reverse_depth: true,
        conversions: std::array::from_fn(|at| {
            let signed = at < 6;
            let (packed, normalized) = (Fetched::Packed { signed, normalized: true }, Fetched::Normalized { signed });
            let from = [Fetched::Fixed, packed, Fetched::Unsigned, Fetched::Signed, normalized, Fetched::Float][at % 6];
            Some(Conversion { from, components: 1 + (at as u8 + 2) % 4 })
        }),
        swizzles: (0..16).map(|half| (2 * half, [0, 1, 4, 5])).collect(),
        by_face: !0b100,
        magnifies_longer: 0b101,
        float_depths: 0b1010_1010,
        filters: (0..8)
            .map(|at| {
                let [linear_mag, mipmaps, linear_mip] = [1, 2, 4].map(|bit| at & bit == 0);
                (at, Filter { linear_mag, linear_min: true, mipmaps, linear_mip })
            })
            .collect(),
        sample_mask: Some(0b101),
        color_targets: 0b1011,
        no_depth: true,
        scale_color: true,
        scissor_guard: true,
        finite_coordinates: true,
        manual: (0..32)
            .map(|at| {
                (
                    at,
                    Manual {
                        wrap: [Wrapping::Mirror, Wrapping::Repeat, Wrapping::Clamp],
                        lod: [0, at],
                        compare: at % 8,
                    },
                )
            })
            .collect(),
        ids: Some([30, 30]),
        dropped_outputs: 0b10,
        ..plain.clone()
    };
    let lines = Lines { second_locations: std::array::from_fn(|at| 16 + at as u8), multisampled: false };
    let lines = Variant { lines: Some(lines), ids: Some([32, 33]), ..plain.clone() };
    let capture = (!program.captured.is_empty()).then(|| (Compiler::Other, Variant { capture: true, ..plain.clone() }));
    let triangles = Variant { offsets_depth: true, discards_a_face: true, ..plain.clone() };
    [(Compiler::Other, plain), (Compiler::Fxc, everything), (Compiler::Other, lines), (Compiler::Other, triangles)]
        .into_iter()
        .chain(capture)
        .collect()
}

fn assert_writable(module: &naga::Module) {
    use naga::back::{hlsl, msl, spv};
    let info =
        Validator::new(ValidationFlags::all(), Capabilities::IMMEDIATES).validate(module).expect("naga's validator");
    let words = spv::write_vec(module, &info, &spv::Options::default(), None).expect("the SPIR-V writer");
    assert_constants_are_made_of_constants(&words);
    let options = msl::Options { lang_version: (2, 1), ..msl::Options::default() };
    msl::write_string(module, &info, &options, &msl::PipelineOptions::default()).expect("the MSL writer");
    let options = hlsl::Options { immediates_target: Some(hlsl::BindTarget::default()), ..hlsl::Options::default() };
    let pipeline = hlsl::PipelineOptions::default();
    hlsl::Writer::new(&mut String::new(), &options, &pipeline).write(module, &info, None).expect("the HLSL writer");
}

/// A rule of SPIR-V that naga's writer leaves to whoever made the module.
fn assert_constants_are_made_of_constants(words: &[u32]) {
    const CONSTANT_OPCODES: std::ops::RangeInclusive<u32> = 41..=46;
    const CONSTANT_COMPOSITE: u32 = 44;
    let mut constants = std::collections::HashSet::new();
    let mut rest = &words[5..];
    while let Some(&first) = rest.first() {
        let (instruction, later) = rest.split_at(first as usize >> 16);
        if first & 0xFFFF == CONSTANT_COMPOSITE {
            assert!(
                instruction[3..].iter().all(|part| constants.contains(part)),
                "a constant holds an instruction's result"
            );
        }
        if CONSTANT_OPCODES.contains(&(first & 0xFFFF)) {
            constants.insert(instruction[2]);
        }
        rest = later;
    }
}
