//! Finds the outputs that transform feedback is asked for, and gives each its place in a buffer.

use std::ops::Range;

use super::Result;
use crate::glsl::hir::{Special, Storage, Unit, VariableId};
use crate::glsl::interface::{CaptureRequest, Captured, ValueType};
use crate::glsl::options::{MAX_INTERLEAVED_COMPONENTS, MAX_SEPARATE, MAX_SEPARATE_COMPONENTS};
use crate::glsl::types::Type;

/// What one name of the request stands for.
#[derive(Debug)]
pub(in crate::glsl) struct Source {
    /// `None` for a built-in output that the shader never names, which is captured as zeros.
    pub variable: Option<VariableId>,
    pub field: Option<u32>,
    /// Of the variable or field.
    pub ty: Type,
    pub elements: Range<u32>,
    pub buffer: usize,
    /// In words from the start of the vertex.
    pub offset: u32,
}

#[derive(Default)]
pub(super) struct Capture {
    pub sources: Vec<Source>,
    pub captured: Vec<Captured>,
    pub strides: Vec<u32>,
}

pub(super) fn plan(unit: &Unit, request: &CaptureRequest) -> Result<Capture> {
    if request.separate && request.names.len() > MAX_SEPARATE as usize {
        return Err(format!(
            "transform feedback has only {MAX_SEPARATE} buffers (MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS)"
        ));
    }
    let (most, mode) = if request.separate {
        (MAX_SEPARATE_COMPONENTS, "SEPARATE")
    } else {
        (MAX_INTERLEAVED_COMPONENTS, "INTERLEAVED")
    };
    let mut capture = Capture::default();
    for (index, name) in request.names.iter().enumerate() {
        let found = find(unit, name).and_then(|source| Some((ValueType::of(source.ty.base)?, source)));
        let Some((ty, source)) = found else {
            return Err(format!(
                "transform feedback asks for '{name}', which is no number, vector or matrix that the vertex shader outputs"
            ));
        };
        let overlaps = |(other, listed): (&Source, &Captured)| {
            stem(&listed.name) == stem(name)
                && other.elements.start < source.elements.end
                && source.elements.start < other.elements.end
        };
        if capture.sources.iter().zip(&capture.captured).any(overlaps) {
            return Err(format!("transform feedback asks for '{name}' twice"));
        }
        let buffer = if request.separate { index } else { 0 };
        capture.strides.resize(buffer + 1, 0);
        let (offset, size) = (capture.strides[buffer], source.elements.len() as u32);
        capture.strides[buffer] += size * u32::from(source.ty.columns() * source.ty.height());
        if capture.strides[buffer] > most {
            return Err(format!(
                "with '{name}', a buffer takes more than {most} components of a vertex (MAX_TRANSFORM_FEEDBACK_{mode}_COMPONENTS)"
            ));
        }
        capture.captured.push(Captured { name: name.clone(), ty, size });
        capture.sources.push(Source { buffer, offset, ..source });
    }
    Ok(capture)
}

/// A name without its index.
fn stem(name: &str) -> &str {
    name.split_once('[').map_or(name, |(stem, _)| stem)
}

fn find(unit: &Unit, name: &str) -> Option<Source> {
    let (path, subscript) = name.split_at(stem(name).len());
    let built_in = |special, ty| (unit.variables_in(Storage::Special(special)).next().map(|(id, _)| id), None, ty);
    let varying = |name: &str| unit.variables_in(Storage::Varying).find(|(_, output)| &*output.name == name);
    let (variable, field, ty) = match (path, path.split_once('.')) {
        ("gl_Position", _) => built_in(Special::Position, Type::floats(4)),
        ("gl_PointSize", _) => built_in(Special::PointSize, Type::FLOAT),
        (_, None) => varying(path).map(|(id, output)| (Some(id), None, output.ty))?,
        (_, Some((whole, part))) => {
            let (id, output) = varying(whole)?;
            let (index, field) = (0..).zip(unit.structs.fields(output.ty)).find(|(_, field)| &*field.name == part)?;
            (Some(id), Some(index), field.ty)
        }
    };
    let mut elements = 0..ty.elements();
    if !subscript.is_empty() {
        let index: u32 = subscript[1..].strip_suffix(']')?.parse().ok()?;
        elements = (index < ty.array?.get()).then(|| index..index + 1)?;
    }
    Some(Source { variable, field, ty, elements, buffer: 0, offset: 0 })
}
