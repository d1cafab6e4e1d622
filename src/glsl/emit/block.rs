//! Reads uniform blocks. Each is an array of rows of raw words, as naga's own layout is not std140.

use std::num::NonZeroU32;

use naga::{AddressSpace, BinaryOperator};

use super::Emitter;
use super::builder::Id;
use crate::glsl::std140::ROW;
use crate::glsl::types::{Base, Scalar, Structs, Type};

/// A part of a uniform block.
#[derive(Clone, Copy)]
pub(super) struct BlockPlace {
    number: u32,
    /// Whether it is a whole array of blocks, of which `number` is the first.
    is_array: bool,
    word: u32,
    /// What indices add to it at run time.
    rows: Option<Id>,
    row_major: bool,
    /// The words from one component of a vector to the next.
    step: u32,
}

impl BlockPlace {
    pub fn at(number: u32, ty: Type) -> Self {
        Self { number, is_array: ty.array.is_some(), word: 0, rows: None, row_major: false, step: 1 }
    }

    /// A field, element, column or component of a place of type `ty`.
    pub fn part(self, structs: &Structs, ty: Type, index: u32) -> Self {
        let after = |words| Self { word: self.word + words, ..self };
        match ty.single() {
            None if self.is_array => Self { number: self.number + index, is_array: false, ..self },
            None => after(index * structs.std140_stride(ty.base, self.row_major)),
            Some(Base::Struct(id)) => Self {
                row_major: self.row_major || structs[id].fields[index as usize].row_major,
                ..after(structs[id].std140.field(index as usize, self.row_major))
            },
            Some(Base::Matrix(..)) if self.row_major => Self { step: ROW, ..after(index) },
            Some(Base::Matrix(..)) => after(index * ROW),
            Some(_) => after(index * self.step),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn block_element(&mut self, array: BlockPlace, element: Base, index: Id) -> BlockPlace {
        let stride = self.unit.structs.std140_stride(element, array.row_major) / ROW;
        let index = self.code.convert(index, naga::Scalar::U32);
        let rows = self.with_uint(BinaryOperator::Multiply, index, stride);
        BlockPlace {
            rows: Some(array.rows.map_or(rows, |before| self.code.binary(BinaryOperator::Add, before, rows))),
            ..array
        }
    }

    pub(super) fn read_block(&mut self, place: BlockPlace, ty: Type) -> Id {
        if let Some(Base::Vector(scalar, size)) = ty.single() {
            return self.read_block_components(place, scalar, &[0, 1, 2, 3][..size.into()]);
        }
        let structs = &self.unit.structs;
        let types: Vec<Type> = match ty.indexed() {
            Some((part, count)) => vec![part; count as usize],
            None => structs.fields(ty).iter().map(|field| field.ty).collect(),
        };
        let parts =
            (0..).zip(&types).map(|(index, &part)| self.read_block(place.part(structs, ty, index), part)).collect();
        self.compose(ty, types[0], parts)
    }

    pub(super) fn read_block_components(&mut self, place: BlockPlace, scalar: Scalar, components: &[u8]) -> Id {
        let words = if components == [0, 1, 2, 3] && place.step == 1 {
            let row = self.block_row(place, place.word);
            self.code.load(row)
        } else {
            let words = components.iter().map(|&component| {
                let word = place.word + u32::from(component) * place.step;
                let row = self.block_row(place, word);
                let pointer = self.code.part(row, word % ROW);
                self.code.load(pointer)
            });
            let words = words.collect();
            self.vector(Scalar::UInt, words)
        };
        self.value_of_words(words, scalar, components.len() as u8)
    }

    /// A pointer to the row that holds `word`.
    fn block_row(&mut self, place: BlockPlace, word: u32) -> Id {
        let global = self.blocks.get(&place.number).copied().unwrap_or_else(|| {
            let rows = NonZeroU32::new(self.program.blocks[place.number as usize].bytes / (4 * ROW));
            let row = self.types.vector(naga::Scalar::U32, 4);
            let ty = self.types.array(row, rows.unwrap_or(NonZeroU32::MIN));
            self.add_global("block", AddressSpace::Uniform, Some((2, place.number)), ty)
        });
        self.blocks.insert(place.number, global);
        let block = self.code.global(global);
        if place.rows.is_none() {
            return self.code.part(block, word / ROW);
        }
        let row = self.plus(place.rows, word / ROW);
        self.code.part_at(block, row)
    }
}
