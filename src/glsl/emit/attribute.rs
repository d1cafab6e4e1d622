//! The vertex stage's inputs: attributes, in whatever form the pipeline can fetch them, and the ids.

use naga::{BinaryOperator, Binding, BuiltIn, MathFunction};
use rustc_hash::FxHashMap;

use super::builder::Id;
use super::entry::outer_location;
use super::{Conversion, Emitter, Fetched};

use crate::glsl::hir::{Special, Value};
use crate::glsl::types::{Scalar, Type};

/// The row after the program's own that holds the bias of `gl_VertexID`, and `gl_DrawID`.
const IDS_ROW: u32 = 3;

/// The inputs that have been declared.
#[derive(Default)]
pub(super) struct Inputs {
    /// Attributes that are bound to one location share its input.
    locations: FxHashMap<u32, Id>,
    vertex_index: Option<Id>,
    instance_index: Option<Id>,
}

impl Emitter<'_> {
    pub(super) fn vertex_index(&mut self, inputs: &mut Inputs) -> Id {
        *inputs.vertex_index.get_or_insert_with(|| self.input(Type::UINT, Binding::BuiltIn(BuiltIn::VertexIndex)))
    }

    pub(super) fn instance_index(&mut self, inputs: &mut Inputs) -> Id {
        *inputs.instance_index.get_or_insert_with(|| self.input(Type::UINT, Binding::BuiltIn(BuiltIn::InstanceIndex)))
    }

    /// Fills the variables for a vertex, or for a segment's end 0 or 1.
    pub(super) fn read_attributes(&mut self, inputs: &mut Inputs, end: usize) {
        let second = self.variant.lines.filter(|_| end == 1).map(|lines| lines.second_locations);
        for (attribute, &variable) in self.program.attributes.iter().zip(&self.program.attribute_variables) {
            let ty = self.unit[variable].ty;
            let scalar = ty.scalar().unwrap_or(Scalar::Float);
            let pointer = self.private(variable);
            for column in 0..ty.columns().into() {
                let at = attribute.location + column;
                let source = second.map_or(at, |locations| locations[at as usize].into());
                let row = *inputs.locations.entry(source).or_insert_with(|| self.attribute_input(at, source, scalar));
                let (target, value) = (self.vector_in(pointer, ty, column), self.code.slice(row, 4, 0, ty.height()));
                self.code.store(target, value);
            }
        }
        if self.program.reads_ids {
            self.read_ids(inputs, end);
        }
    }

    fn read_ids(&mut self, inputs: &mut Inputs, end: usize) {
        let given = self.variant.ids.map(|locations| {
            let at = locations[end].into();
            *inputs.locations.entry(at).or_insert_with(|| self.fetched(at, Scalar::Int, 2))
        });
        for special in [Special::VertexId, Special::InstanceId, Special::DrawId] {
            let Some(pointer) = self.special(special) else { continue };
            let value = match (special, given) {
                (Special::DrawId, _) => {
                    let row = self.added_row_of(Scalar::Int, IDS_ROW, 2);
                    self.code.part(row, 1_u8)
                }
                (Special::VertexId, Some(pair)) => self.code.part(pair, 0_u8),
                (Special::VertexId, None) => {
                    let (index, bias) = (self.vertex_index(inputs), self.added_row_of(Scalar::Int, IDS_ROW, 1));
                    let index = self.code.convert(index, naga::Scalar::I32);
                    self.code.binary(BinaryOperator::Add, index, bias)
                }
                _ => {
                    let index = self.instance_index(inputs);
                    let index = self.code.convert(index, naga::Scalar::I32);
                    let bias = given.map(|pair| self.code.part(pair, 1_u8));
                    bias.map_or(index, |bias| self.code.binary(BinaryOperator::Add, index, bias))
                }
            };
            self.code.store(pointer, value);
        }
    }

    fn fetched(&mut self, at: u32, scalar: Scalar, size: u8) -> Id {
        self.input(Type::vector(scalar, size), outer_location(at, scalar))
    }

    /// Four components of `scalar` for GL's location `at`, which is the pipeline's `source`.
    fn attribute_input(&mut self, at: u32, source: u32, scalar: Scalar) -> Id {
        let Some(Conversion { from, components }) = self.variant.conversions[at as usize] else {
            let floats = self.fetched(source, Scalar::Float, 4);
            return self.converted(floats, Type::floats(4), scalar);
        };
        let kind = match from {
            Fetched::Float => Scalar::Float,
            Fetched::Signed
            | Fetched::Fixed
            | Fetched::Normalized { signed: true }
            | Fetched::Packed { signed: true, .. } => Scalar::Int,
            _ => Scalar::UInt,
        };
        let value = if let Fetched::Packed { .. } = from {
            self.packed_input(source, kind)
        } else {
            self.fetched(source, kind, 4)
        };
        let value = self.converted(value, Type::vector(kind, 4), scalar);
        let value = if scalar == Scalar::Float { self.normalized(value, from) } else { value };
        let defaults = [4, 4, 4, 5];
        self.rearrange(
            value,
            scalar,
            [0, 1, 2, 3].map(|at| if at < components { at } else { defaults[usize::from(at)] }),
        )
    }

    /// Moves each field to the top of a word and back, which extends the sign of an `int`.
    fn packed_input(&mut self, source: u32, kind: Scalar) -> Id {
        let word = self.fetched(source, Scalar::UInt, 1);
        let word = self.converted(word, Type::UINT, kind);
        let words = self.widen(word, Type::vector(kind, 1), 4);
        let shifts = [(BinaryOperator::ShiftLeft, [22, 12, 2, 0]), (BinaryOperator::ShiftRight, [22, 22, 22, 30])];
        shifts.into_iter().fold(words, |words, (op, counts)| {
            let counts = self.constant(Type::vector(Scalar::UInt, 4), &counts.map(Value::UInt));
            self.code.binary(op, words, counts)
        })
    }

    fn normalized(&mut self, floats: Id, from: Fetched) -> Id {
        let greatest = match from {
            Fetched::Fixed => return self.with_float(BinaryOperator::Multiply, floats, 1.0 / 65536.0),
            Fetched::Normalized { signed: true } => [i32::MAX as f32; 4],
            Fetched::Normalized { signed: false } => [u32::MAX as f32; 4],
            Fetched::Packed { signed: true, normalized: true } => [511.0, 511.0, 511.0, 1.0],
            Fetched::Packed { signed: false, normalized: true } => [1023.0, 1023.0, 1023.0, 3.0],
            _ => return floats,
        };
        let greatest = self.constant(Type::floats(4), &greatest.map(Value::Float));
        let scaled = [self.code.binary(BinaryOperator::Divide, floats, greatest), self.splat(Value::Float(-1.0), 4)];
        self.code.math(MathFunction::Max, &scaled)
    }
}
