//! Reads uniforms from the rows of raw words that the linker laid out.

use std::num::NonZeroU32;

use naga::{AddressSpace, BinaryOperator, Expression};

use super::Emitter;
use super::builder::Id;
use crate::glsl::types::{Base, Extent, Scalar, Structs, Type, column_stride};

/// A part of a uniform: a fixed offset, and what indices add to it at run time.
#[derive(Clone, Copy)]
pub(super) struct UniformPlace {
    pub fixed: Extent,
    rows: Option<Id>,
    /// From arrays whose elements are not whole rows.
    words: Option<Id>,
    pub samplers: Option<Id>,
}

#[derive(Clone, Copy)]
enum Column {
    Fixed(u32),
    Chosen(Id),
}

impl UniformPlace {
    pub fn at(fixed: Extent) -> Self {
        Self { fixed, rows: None, words: None, samplers: None }
    }

    /// A field, element, column or component of a place of type `ty`.
    pub fn part(self, structs: &Structs, ty: Type, index: u32) -> Self {
        let words = |words| Extent { words, ..Extent::default() };
        let offset = match ty.single() {
            None => structs.stride(ty.base) * index,
            Some(Base::Struct(id)) => structs[id].fields[index as usize].offset,
            Some(Base::Matrix(_, size)) => words(column_stride(size) * index),
            Some(_) => words(index),
        };
        Self { fixed: self.fixed + offset, ..self }
    }
}

impl Emitter<'_> {
    pub(super) fn uniform_element(&mut self, array: UniformPlace, element: Base, index: Id) -> UniformPlace {
        let stride = self.unit.structs.stride(element);
        let index = self.code.convert(index, naga::Scalar::U32);
        let mut advance = |offset: Option<Id>, step: u32| {
            let scaled = match step {
                0 => return offset,
                1 => index,
                _ => self.with_uint(BinaryOperator::Multiply, index, step),
            };
            Some(offset.map_or(scaled, |offset| self.code.binary(BinaryOperator::Add, offset, scaled)))
        };
        let (rows, words) = if stride.words.is_multiple_of(4) { (stride.words / 4, 0) } else { (0, stride.words) };
        UniformPlace {
            fixed: array.fixed,
            rows: advance(array.rows, rows),
            words: advance(array.words, words),
            samplers: advance(array.samplers, stride.samplers),
        }
    }

    pub(super) fn with_uint(&mut self, op: BinaryOperator, left: Id, right: u32) -> Id {
        let right = self.code.uint(right);
        self.code.binary(op, left, right)
    }

    pub(super) fn plus(&mut self, chosen: Option<Id>, fixed: u32) -> Id {
        match chosen {
            Some(chosen) if fixed == 0 => chosen,
            Some(chosen) => self.with_uint(BinaryOperator::Add, chosen, fixed),
            None => self.code.uint(fixed),
        }
    }

    pub(super) fn read_uniform(&mut self, place: UniformPlace, ty: Type) -> Id {
        let structs = &self.unit.structs;
        match ty.single() {
            Some(Base::Vector(scalar, size)) => self.read_uniform_vector(place, scalar, size),
            Some(Base::Sampler(_)) => self.plus(place.samplers, place.fixed.samplers),
            Some(Base::Matrix(_, size)) => self.matrix(ty, |this, column| {
                this.read_uniform_vector(place.part(structs, ty, column.into()), Scalar::Float, size)
            }),
            _ => {
                let parts = structs
                    .parts(ty)
                    .map(|(part, offset)| {
                        self.read_uniform(UniformPlace { fixed: place.fixed + offset, ..place }, part)
                    })
                    .collect();
                self.compose(ty, structs.parts(ty).next().map_or(ty, |(first, _)| first), parts)
            }
        }
    }

    /// The floats of a row that the variant adds after the program's own.
    pub(super) fn added_row(&mut self, index: u32, size: u8) -> Id {
        self.added_row_of(Scalar::Float, index, size)
    }

    pub(super) fn added_row_of(&mut self, scalar: Scalar, index: u32, size: u8) -> Id {
        let words = 4 * (self.program.rows.len() as u32 + index);
        self.read_uniform_vector(UniformPlace::at(Extent { words, ..Extent::default() }), scalar, size)
    }

    fn read_uniform_vector(&mut self, place: UniformPlace, scalar: Scalar, size: u8) -> Id {
        self.read_uniform_components(place, scalar, &[0, 1, 2, 3][..size.into()])
    }

    pub(super) fn read_uniform_components(&mut self, place: UniformPlace, scalar: Scalar, components: &[u8]) -> Id {
        let words = self.read_words(place, components);
        self.value_of_words(words, scalar, components.len() as u8)
    }

    pub(super) fn value_of_words(&mut self, words: Id, scalar: Scalar, size: u8) -> Id {
        match scalar {
            Scalar::Bool => self.code.convert(words, naga::Scalar::BOOL),
            Scalar::UInt => words,
            _ => self.bitcast(words, scalar, size),
        }
    }

    /// The opposite, for numbers.
    pub(super) fn words_of_value(&mut self, value: Id, ty: Type) -> Id {
        if ty.scalar() == Some(Scalar::UInt) { value } else { self.bitcast(value, Scalar::UInt, ty.height()) }
    }

    /// Reads no word that is not needed: on a software adapter, each costs code.
    fn read_words(&mut self, place: UniformPlace, components: &[u8]) -> Id {
        let (row, first) = self.row_and_column(place);
        if components == [0, 1, 2, 3] {
            return self.code.load(row);
        }
        let mut word = |&component: &u8| {
            let pointer = match first {
                Column::Fixed(first) => self.code.part(row, first + u32::from(component)),
                Column::Chosen(first) => {
                    let column = self.plus(Some(first), component.into());
                    self.code.part_at(row, column)
                }
            };
            self.code.load(pointer)
        };
        if let [only] = components {
            return word(only);
        }
        let components: Vec<Id> = components.iter().map(word).collect();
        self.code
            .add(Expression::Compose { ty: self.types.vector(naga::Scalar::U32, components.len() as u8), components })
    }

    /// A pointer to the row that a vector is in, and where in the row it begins.
    fn row_and_column(&mut self, place: UniformPlace) -> (Id, Column) {
        let (row, column) = (place.fixed.words / 4, Column::Fixed(place.fixed.words % 4));
        let (row, column) = match (place.rows, place.words) {
            (None, None) => return (self.fixed_row(row), column),
            (rows, None) => (self.plus(rows, row), column),
            (rows, words) => {
                let first = self.plus(words, place.fixed.words);
                let row = self.with_uint(BinaryOperator::ShiftRight, first, 2);
                let row = rows.map_or(row, |rows| self.code.binary(BinaryOperator::Add, rows, row));
                (row, Column::Chosen(self.with_uint(BinaryOperator::And, first, 3)))
            }
        };
        let buffer = self.uniform_buffer();
        (self.code.part_at(buffer, row), column)
    }

    /// A pointer to a row, wherever the variant keeps it.
    fn fixed_row(&mut self, row: u32) -> Id {
        let (rows, index) = match self.variant.immediates.iter().position(|&immediate| u32::from(immediate) == row) {
            Some(member) => (self.immediates(), member as u32),
            None => (self.uniform_buffer(), row),
        };
        self.code.part(rows, index)
    }

    fn uniform_buffer(&mut self) -> Id {
        let global = self.uniform_buffer.unwrap_or_else(|| {
            let rows = self.program.rows.len() as u32 + self.variant.added_rows();
            let row = self.types.vector(naga::Scalar::U32, 4);
            let ty = self.types.array(row, NonZeroU32::new(rows).unwrap_or(NonZeroU32::MIN));
            self.add_global("uniforms", AddressSpace::Uniform, Some((0, 0)), ty)
        });
        self.code.global(*self.uniform_buffer.insert(global))
    }

    fn immediates(&mut self) -> Id {
        let global = self.immediates.unwrap_or_else(|| {
            let row = self.types.vector(naga::Scalar::U32, 4);
            let ty = self.types.structure(vec![(row, None); self.variant.immediates.len()]);
            self.add_global("immediates", AddressSpace::Immediate, None, ty)
        });
        self.code.global(*self.immediates.insert(global))
    }
}
