//! Places: the variables and parts of variables that expressions read and write. A place is worked
//! out once, so the effects of its indices happen once.

use naga::MathFunction;

use super::Emitter;
use super::block::BlockPlace;
use super::builder::Id;
use super::uniform::UniformPlace;
use crate::glsl::hir::{ExprId, ExprKind, Storage, Swizzle, Value, VariableId};
use crate::glsl::types::{Scalar, Type};

#[derive(Clone, Copy)]
pub(super) enum Place {
    Pointer(Id),
    /// Two or more components of the vector behind a pointer, and that vector's type.
    Components(Id, Swizzle, Type),
    /// Something that is never written.
    Value(Id),
    Uniform(UniformPlace),
    Block(BlockPlace),
}

impl Emitter<'_> {
    pub(super) fn place(&mut self, id: ExprId) -> Place {
        match self.unit[id].kind {
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::Field(base, index) => {
                let place = self.place(base);
                self.fixed_part(place, self.unit[base].ty, index)
            }
            ExprKind::Swizzle(base, swizzle) => {
                let place = self.place(base);
                self.swizzled(place, self.unit[base].ty, swizzle)
            }
            ExprKind::Index(base, index) => {
                let place = self.place(base);
                match self.unit.constant_int(index) {
                    Some(index) => self.fixed_part(place, self.unit[base].ty, index as u32),
                    None => self.chosen_part(place, self.unit[base].ty, index),
                }
            }
            _ => Place::Value(self.value(id)),
        }
    }

    fn variable(&mut self, variable: VariableId) -> Place {
        match self.unit[variable].storage {
            Storage::Local | Storage::Parameter(_) => self.locals[&variable],
            Storage::Uniform => Place::Uniform(UniformPlace::at(self.linked.uniforms[&variable])),
            Storage::Block => Place::Block(BlockPlace::at(self.linked.blocks[&variable], self.unit[variable].ty)),
            _ => Place::Pointer(self.private(variable)),
        }
    }

    /// A field, element, column or component of a place of type `ty`.
    fn fixed_part(&mut self, place: Place, ty: Type, index: u32) -> Place {
        match place {
            Place::Pointer(pointer) => Place::Pointer(self.code.part(pointer, index)),
            Place::Components(pointer, swizzle, _) => {
                Place::Pointer(self.code.part(pointer, swizzle.indices()[index as usize]))
            }
            Place::Value(value) => Place::Value(self.code.part(value, index)),
            Place::Uniform(uniform) => Place::Uniform(uniform.part(&self.unit.structs, ty, index)),
            Place::Block(block) => Place::Block(block.part(&self.unit.structs, ty, index)),
        }
    }

    fn swizzled(&mut self, place: Place, ty: Type, swizzle: Swizzle) -> Place {
        match (place, swizzle.indices()) {
            (_, &[only]) => self.fixed_part(place, ty, only.into()),
            (Place::Pointer(pointer), _) => Place::Components(pointer, swizzle, ty),
            (Place::Components(pointer, inner, whole), indices) => Place::Components(
                pointer,
                indices.iter().map(|&index| inner.indices()[usize::from(index)]).collect(),
                whole,
            ),
            (Place::Value(vector), indices) => Place::Value(self.code.swizzle(vector, indices)),
            (Place::Block(block), indices) => {
                Place::Value(self.read_block_components(block, ty.scalar().unwrap_or(Scalar::Float), indices))
            }
            (Place::Uniform(uniform), indices) => {
                Place::Value(self.read_uniform_components(uniform, ty.scalar().unwrap_or(Scalar::Float), indices))
            }
        }
    }

    /// The part at an index that is known only at run time, and is clamped.
    fn chosen_part(&mut self, place: Place, ty: Type, index: ExprId) -> Place {
        let length = ty.indexed().map_or(1, |(_, length)| length);
        let value = self.value(index);
        let index = if self.unit[index].ty == Type::UINT {
            let bounded = [value, self.code.uint(length - 1)];
            let index = self.code.math(MathFunction::Min, &bounded);
            self.code.convert(index, naga::Scalar::I32)
        } else {
            let bounded = [value, self.code.int(0), self.code.int(length as i32 - 1)];
            self.code.math(MathFunction::Clamp, &bounded)
        };
        match place {
            Place::Pointer(pointer) => Place::Pointer(self.choose(pointer, ty, index)),
            Place::Components(pointer, swizzle, whole) => {
                let order: Vec<Value> = swizzle.indices().iter().map(|&index| Value::Int(index.into())).collect();
                let order = self.constant(Type::vector(Scalar::Int, ty.height()), &order);
                let order = self.spill(order, Type::vector(Scalar::Int, ty.height()));
                let entry = self.code.part_at(order, index);
                let component = self.code.load(entry);
                Place::Pointer(self.choose(pointer, whole, component))
            }
            Place::Uniform(uniform) if ty.array.is_some() => {
                Place::Uniform(self.uniform_element(uniform, ty.base, index))
            }
            Place::Block(block) if ty.array.is_some() => Place::Block(self.block_element(block, ty.base, index)),
            Place::Value(_) | Place::Uniform(_) | Place::Block(_) => {
                let value = self.read(place, ty);
                let copy = self.spill(value, ty);
                Place::Pointer(self.code.part_at(copy, index))
            }
        }
    }

    pub(super) fn read(&mut self, place: Place, ty: Type) -> Id {
        match place {
            Place::Pointer(pointer) => self.code.load(pointer),
            Place::Components(pointer, swizzle, _) => {
                let vector = self.code.load(pointer);
                self.code.swizzle(vector, swizzle.indices())
            }
            Place::Value(value) => value,
            Place::Uniform(uniform) => self.read_uniform(uniform, ty),
            Place::Block(block) => self.read_block(block, ty),
        }
    }

    pub(super) fn write(&mut self, place: Place, value: Id) {
        match place {
            Place::Pointer(pointer) => self.store(pointer, value),
            Place::Components(pointer, swizzle, _) => {
                for (from, &to) in (0_u8..).zip(swizzle.indices()) {
                    let (target, component) = (self.code.part(pointer, to), self.code.part(value, from));
                    self.store(target, component);
                }
            }
            Place::Value(_) | Place::Uniform(_) | Place::Block(_) => {
                unreachable!("a variable that is written has a pointer")
            }
        }
    }
}
