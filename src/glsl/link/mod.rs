//! The linker: matches two shaders' interfaces, and decides where each attribute, uniform and
//! varying lives.

mod attributes;
mod blocks;
mod capture;
mod matching;
mod packing;
mod uniforms;
mod varyings;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::ast::Interpolation;
use super::hir::{Facts, Special, Storage, Unit, VariableId};
use super::interface::{Attribute, Block, CaptureRequest, Captured, Member, Output, Row, Sampler, Uniform, ValueType};
use super::limits;
use super::options::{Options, Stage};
use super::reach::condition::Condition;
use super::types::{Base, Extent, Scalar};
pub(super) use varyings::Varying;

/// The error is a sentence for the info log.
type Result<T> = std::result::Result<T, String>;

impl ValueType {
    fn of(base: Base) -> Option<Self> {
        Some(match base {
            Base::Vector(Scalar::Float, size) => Self::Float(size),
            Base::Vector(Scalar::Int, size) => Self::Int(size),
            Base::Vector(Scalar::Bool, size) => Self::Bool(size),
            Base::Vector(Scalar::UInt, size) => Self::UInt(size),
            Base::Matrix(columns, rows) => Self::Matrix(columns, rows),
            Base::Sampler(ty) => Self::Sampler(ty),
            Base::Void | Base::Struct(_) => return None,
        })
    }
}

/// Two shaders that linked.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) attributes: Vec<Attribute>,
    /// The names of the active built-in inputs, which are listed as attributes of type `int` without a location.
    pub(crate) built_in_attributes: Vec<&'static str>,
    pub(crate) uniforms: Vec<Uniform>,
    pub(crate) samplers: Vec<Sampler>,
    /// The uniform block. Floats are their bits, ints are `i32`, and bools are 0 or 1.
    pub(crate) rows: Vec<Row>,
    /// The first word of `gl_DepthRange`'s near, far and diff, if it is used.
    pub(crate) depth_range: Option<u32>,
    /// Bit i: `gl_FragData[i]` may be written. `gl_FragColor` is bit 0.
    pub(crate) color_outputs: u8,
    /// Whether `gl_FragColor` is written with `GL_EXT_draw_buffers` enabled.
    pub(crate) broadcasts: bool,
    /// Those of GLSL ES 3.00. Their locations are in `color_outputs` too.
    pub(crate) outputs: Vec<Output>,
    /// Block i is at group 2, binding i.
    pub(crate) blocks: Vec<Block>,
    pub(crate) members: Vec<Member>,
    /// In the order of the request.
    pub(crate) captured: Vec<Captured>,
    /// For each buffer of transform feedback, the words of one vertex.
    pub(crate) capture_strides: Vec<u32>,
    /// Whether the fragment shader reads a `flat` input.
    pub(crate) has_flat: bool,
    /// Whether the vertex shader reads `gl_VertexID`, `gl_InstanceID` or `gl_DrawID`.
    pub(crate) reads_ids: bool,
    pub(crate) writes_depth: bool,
    pub(super) vertex: Linked,
    pub(super) fragment: Linked,
    /// In step with `attributes`.
    pub(super) attribute_variables: Vec<VariableId>,
    pub(super) varyings: Vec<Varying>,
    /// In step with `captured`.
    pub(super) capture_sources: Vec<capture::Source>,
    /// In step with `samplers`: when each is looked up.
    pub(super) lookup_conditions: OnceLock<Vec<Condition>>,
}

/// One stage of a program.
#[derive(Debug)]
pub(super) struct Linked {
    pub unit: Arc<Unit>,
    /// Where each active uniform begins.
    pub uniforms: FxHashMap<VariableId, Extent>,
    /// The number of each uniform block, or of the first in an array.
    pub blocks: FxHashMap<VariableId, u32>,
}

pub(super) fn pair(
    vertex: &Arc<Unit>,
    fragment: &Arc<Unit>,
    bindings: &BTreeMap<String, u32>,
    capture: &CaptureRequest,
    options: &Options,
) -> Result<Program> {
    if (vertex.stage, fragment.stage) != (Stage::Vertex, Stage::Fragment) {
        return Err("a program needs one vertex shader and one fragment shader".into());
    }
    if vertex.version != fragment.version {
        return Err(format!(
            "the vertex shader is in {}, but the fragment shader in {}",
            vertex.version, fragment.version
        ));
    }
    require_definitions(vertex)?;
    require_definitions(fragment)?;
    let varyings = varyings::matched(vertex, fragment)?;
    assemble(vertex, fragment, varyings, bindings, capture, options)
}

/// A program of one stage, for showing what that stage becomes.
pub(super) fn alone(unit: &Arc<Unit>, options: &Options) -> Result<Program> {
    require_definitions(unit)?;
    let empty = |stage| Arc::new(Unit::empty(stage, unit.version));
    let (vertex, fragment) = match unit.stage {
        Stage::Vertex => (unit, &empty(Stage::Fragment)),
        Stage::Fragment => (&empty(Stage::Vertex), unit),
    };
    assemble(vertex, fragment, varyings::unmatched(unit), &BTreeMap::new(), &CaptureRequest::default(), options)
}

fn require_definitions(unit: &Unit) -> Result<()> {
    unit.missing_definition
        .as_ref()
        .map_or(Ok(()), |reason| Err(format!("in the {} shader, {reason}", unit.stage.name())))
}

fn assemble(
    vertex: &Arc<Unit>,
    fragment: &Arc<Unit>,
    mut varyings: Vec<Varying>,
    bindings: &BTreeMap<String, u32>,
    capture: &CaptureRequest,
    options: &Options,
) -> Result<Program> {
    varyings::place(&mut varyings, options.limits.varying_vectors)?;
    let (attribute_variables, attributes) = attributes::locate(vertex, bindings, options)?.into_iter().unzip();
    let block = uniforms::lay_out(vertex, fragment, &options.limits)?;
    let blocks::Blocks { blocks, members, numbers: [vertex_blocks, fragment_blocks] } =
        blocks::lay_out(vertex, fragment, options)?;
    let capture = capture::plan(vertex, capture)?;
    let reads = |special| vertex.special(special, Facts::ACTIVE).is_some();
    let built_in_attributes: Vec<_> = [(Special::VertexId, "gl_VertexID"), (Special::InstanceId, "gl_InstanceID")]
        .into_iter()
        .filter_map(|(special, name)| reads(special).then_some(name))
        .collect();
    let reads_ids = !built_in_attributes.is_empty() || reads(Special::DrawId);
    if block.rows.len() + usize::from(reads_ids) > limits::UNIFORM_ROWS.value {
        return Err(limits::UNIFORM_ROWS.to_string());
    }
    Ok(Program {
        attributes,
        built_in_attributes,
        uniforms: block.uniforms,
        samplers: block.samplers,
        rows: block.rows,
        depth_range: block.depth_range,
        color_outputs: fragment.color_outputs,
        broadcasts: fragment.broadcasts,
        outputs: outputs(fragment),
        blocks,
        members,
        captured: capture.captured,
        capture_strides: capture.strides,
        capture_sources: capture.sources,
        has_flat: varyings.iter().any(|varying| varying.interpolation == Interpolation::Flat),
        reads_ids,
        writes_depth: fragment.special(Special::FragDepth, Facts::WRITTEN | Facts::ACTIVE).is_some(),
        vertex: Linked { unit: Arc::clone(vertex), uniforms: block.in_vertex, blocks: vertex_blocks },
        fragment: Linked { unit: Arc::clone(fragment), uniforms: block.in_fragment, blocks: fragment_blocks },
        attribute_variables,
        varyings,
        lookup_conditions: OnceLock::new(),
    })
}

fn outputs(fragment: &Unit) -> Vec<Output> {
    let outputs = fragment.variables_in(Storage::Output).filter_map(|(_, output)| {
        let (ty, array_len) = (ValueType::of(output.ty.base)?, output.ty.array.map(u32::from));
        Some(Output { name: output.name.to_string(), ty, array_len, location: output.location? })
    });
    outputs.collect()
}
