//! The first half of `scripts/drivers fxc`: writes a folder of shaders as the HLSL that wgpu would give to FXC.

use std::path::PathBuf;

use naga::back::hlsl::{BindTarget, Options, PipelineOptions, SamplerHeapBindTargets, SamplerIndexBufferKey, Writer};
use naga::valid::{Capabilities, ValidationFlags, Validator};

use super::exercise::{GLES, GLES3, WEBGL};
use crate::glsl::emit::Compiler;
use crate::glsl::{Stage, Variant, compile};

fn write_hlsl(module: &naga::Module) -> String {
    let info = Validator::new(ValidationFlags::all(), Capabilities::IMMEDIATES).validate(module).unwrap();
    // Spaces 0 to 3 hold the shader's own bindings.
    let space = |space| BindTarget { space, ..BindTarget::default() };
    let options = Options {
        sampler_heap_target: SamplerHeapBindTargets { standard_samplers: space(4), comparison_samplers: space(5) },
        sampler_buffer_binding_map: [(SamplerIndexBufferKey { group: 1 }, space(6))].into(),
        ..Options::default()
    };
    let mut text = String::new();
    Writer::new(&mut text, &options, &PipelineOptions::default()).write(module, &info, None).unwrap();
    text
}

#[test]
#[ignore = "scripts/drivers fxc runs it"]
fn every_shader_in_a_folder_becomes_hlsl() {
    let [from, to] = ["GLSL_FOLDER", "HLSL_FOLDER"].map(|name| PathBuf::from(std::env::var_os(name).expect(name)));
    let mut written = std::collections::HashSet::new();
    let mut read = 0;
    for entry in std::fs::read_dir(from).unwrap() {
        let path = entry.unwrap().path();
        let stage = match path.extension().and_then(|extension| extension.to_str()) {
            Some("vert") => Stage::Vertex,
            Some("frag") => Stage::Fragment,
            _ => continue,
        };
        read += 1;
        let source = std::fs::read_to_string(&path).unwrap();
        let shader = compile(stage, &source, &WEBGL)
            .or_else(|_| compile(stage, &source, &GLES))
            .or_else(|_| compile(stage, &source, &GLES3));
        let module = match shader.and_then(|shader| shader.alone()) {
            Ok(program) => {
                program.emit_for(Compiler::Fxc, stage, &Variant { reads_ids: program.reads_ids, ..Variant::default() })
            }
            Err(log) => {
                println!("no program can hold {}: {}", path.display(), log.lines().next().unwrap_or_default());
                continue;
            }
        };
        let hlsl = write_hlsl(&module);
        if written.insert(hlsl.clone()) {
            std::fs::write(to.join(format!("{}.hlsl", path.file_name().unwrap().display())), hlsl).unwrap();
        }
    }
    println!("{read} shaders give {} different texts of HLSL", written.len());
    assert!(!written.is_empty());
}
