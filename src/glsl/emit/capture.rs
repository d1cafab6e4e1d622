//! The vertex stage of transform feedback, which stores the shader's outputs and draws nothing.

use naga::BinaryOperator::{Add, Multiply, Subtract};
use naga::{AddressSpace, ArraySize, Binding, BuiltIn, StorageAccess, TypeInner};

use super::Emitter;
use super::attribute::Inputs;
use super::builder::Id;
use super::entry::{Output, VEC4};
use crate::glsl::hir::Value;
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn capturing_stage(&mut self) -> Vec<Output> {
        let mut inputs = Inputs::default();
        self.read_attributes(&mut inputs, 0);
        self.run_main();
        let starts = self.vertex_starts(&mut inputs);
        let base = self.types.get(Type::UINT);
        let ty = self.types.add(TypeInner::Array { base, size: ArraySize::Dynamic, stride: 4 });
        let space = AddressSpace::Storage { access: StorageAccess::LOAD | StorageAccess::STORE };
        let buffer = self.add_global("captured", space, Some((3, 0)), ty);
        let buffer = self.code.global(buffer);
        for source in &self.program.capture_sources {
            let (columns, size) = (u32::from(source.ty.columns()), source.ty.height());
            let mut offset = source.offset;
            for index in source.elements.start * columns..source.elements.end * columns {
                let pointer = match source.variable {
                    Some(variable) => self.varying_vector(variable, source.field, source.ty, index),
                    None => self.temporary(source.ty),
                };
                let value = self.code.load(pointer);
                let words = self.words_of_value(value, Type::of(source.ty.base));
                for component in 0..size {
                    let word = if size == 1 { words } else { self.code.part(words, component) };
                    let at = self.plus(Some(starts[source.buffer]), offset);
                    let target = self.code.part_at(buffer, at);
                    self.code.store(target, word);
                    offset += 1;
                }
            }
        }
        let outside = self.constant(VEC4, &[4.0, 4.0, 4.0, 1.0].map(Value::Float));
        vec![(outside, VEC4, Binding::BuiltIn(BuiltIn::Position { invariant: false }))]
    }

    /// For each of GL's buffers, the word at which this vertex begins.
    fn vertex_starts(&mut self, inputs: &mut Inputs) -> Vec<Id> {
        let settings = self.added_row_of(Scalar::UInt, 0, 3);
        let [first, in_instance, in_all] = [0_u8, 1, 2].map(|index| self.code.part(settings, index));
        let (vertex, instance) = (self.vertex_index(inputs), self.instance_index(inputs));
        let (own, earlier) =
            (self.code.binary(Subtract, vertex, first), self.code.binary(Multiply, instance, in_instance));
        let number = self.code.binary(Add, earlier, own);
        let (strides, mut before) = (&self.program.capture_strides, 0);
        let start = |&stride: &u32| {
            let (part, within) = (self.with_uint(Multiply, in_all, before), self.with_uint(Multiply, number, stride));
            before += stride;
            self.code.binary(Add, part, within)
        };
        strides.iter().map(start).collect()
    }
}
