//! The compiler of GLSL ES 1.00 and 3.00: source text in, naga IR out.
//!
//! ```text
//! compile: text -> preprocess -> tokens -> parse -> ast -> check -> hir
//! link:    two hirs -> attribute locations, uniform block, varying rows
//! emit:    hir + layout + variant -> naga::Module      (only when a pipeline needs it)
//! ```
//!
//! Every rule of the language is enforced by `compile` or `link`, so `emit` cannot fail. Shaders
//! are untrusted: `limits` bounds the time, memory and stack of each stage. No name from a shader
//! reaches naga, so none can collide with a word of the language that a back end writes.

mod ast;
mod builtins;
mod check;
mod dump;
pub(crate) mod emit;
mod error;
mod hir;
mod interface;
mod limits;
mod link;
mod names;
mod options;
mod parse;
mod preprocess;
mod reach;
mod source;
mod std140;
#[cfg(test)]
mod tests;
mod token;
mod types;
mod version;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use emit::{Compiler, Conversion, Fetched, Filter, Lines, Variant};
pub(crate) use interface::*;
pub(crate) use link::Program;
pub(crate) use options::*;

/// A shader that compiled.
#[derive(Debug)]
pub(crate) struct Shader {
    unit: Arc<hir::Unit>,
    options: Options,
    log: String,
}

impl Shader {
    /// The compiler's warnings.
    pub(crate) fn log(&self) -> &str {
        &self.log
    }

    /// A program of this stage and an empty other one.
    pub(crate) fn alone(&self) -> Result<Program, String> {
        link::alone(&self.unit, &self.options)
    }

    /// This stage alone as WGSL, or a comment that says why no program can hold it.
    pub(crate) fn translated(&self) -> String {
        self.alone()
            .and_then(|program| {
                let variant = Variant { reads_ids: program.reads_ids, ..Variant::default() };
                emit::wgsl(&program.emit_for(Compiler::Other, self.unit.stage, &variant))
            })
            .unwrap_or_else(|reason| format!("// {reason}\n"))
    }
}

/// Compiles one shader. The error is its info log.
pub(crate) fn compile(stage: Stage, source: &str, options: &Options) -> Result<Shader, String> {
    if source.len() > limits::SOURCE_BYTES.value {
        return Err(format!("ERROR: 0:1: {}\n", limits::SOURCE_BYTES));
    }
    let joined = source::Source::new(source);
    let mut log = error::Log::new(&joined);
    let unit = front_end(stage, joined.text(), options, &mut log).map_err(|error| log.render(Some(&error)))?;
    dump::save(stage, source);
    Ok(Shader { unit: Arc::new(unit), options: *options, log: log.render(None) })
}

fn front_end<'a>(stage: Stage, text: &'a str, options: &Options, log: &mut error::Log<'a>) -> error::Result<hir::Unit> {
    let mut names = names::Names::new();
    let (tokens, directives) = preprocess::run(text, options, &mut names, log)?;
    let tree = parse::run(tokens, &names, options, log)?;
    check::run(&tree, stage, options, &directives, &names, log)
}

/// Links two shaders. `bindings` holds what `bindAttribLocation` asked for, and `capture` what transform feedback is to
/// store. The error is the program's info log.
pub(crate) fn link_capturing(
    vertex: &Arc<Shader>,
    fragment: &Arc<Shader>,
    bindings: &BTreeMap<String, u32>,
    capture: &CaptureRequest,
    options: &Options,
) -> Result<Program, String> {
    link::pair(&vertex.unit, &fragment.unit, bindings, capture, options).map_err(|reason| format!("ERROR: {reason}\n"))
}
