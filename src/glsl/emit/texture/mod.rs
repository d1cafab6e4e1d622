//! Texture lookups.
//!
//! A sampler is its number. Where that is not known here (a parameter, or an element chosen at run
//! time), the lookup is a switch over the samplers that it can be; a driver folds the switch when
//! it inlines the function or unrolls the loop.

mod faces;
mod filter;

use naga::{
    AddressSpace, BinaryOperator, DerivativeAxis, DerivativeControl, Expression, MathFunction, SampleLevel, SwitchCase,
    SwitchValue, TypeInner,
};

use super::builder::Id;
use super::expression::Typed;
use super::place::Place;
use super::{Emitter, Global};
use crate::glsl::builtins::{Coordinate, Level, Lookup};
use crate::glsl::hir::{ExprId, Facts, Storage, VariableId};
use crate::glsl::link::Linked;
use crate::glsl::options::Stage;
use crate::glsl::types::{Scalar, Type};

const VEC4: Type = Type::floats(4);

/// What a lookup asks of a texture.
#[derive(Clone, Copy)]
struct Texel {
    coordinate: Id,
    layer: Option<Id>,
    level: SampleLevel,
}

fn samplers_of(linked: &Linked, uniform: VariableId) -> std::ops::Range<u32> {
    let first = linked.uniforms[&uniform].samplers;
    first..first + linked.unit.structs.footprint(linked.unit[uniform].ty).size.samplers
}

fn of_sampler<T: Copy>(settings: &[(u8, T)], number: u32) -> Option<T> {
    settings.iter().find(|(sampler, _)| u32::from(*sampler) == number).map(|&(_, setting)| setting)
}

pub(super) fn passed_samplers(linked: &Linked) -> Vec<u32> {
    let passed = linked.unit.active_in(Storage::Uniform).filter(|(_, uniform)| uniform.is(Facts::PASSED));
    passed.flat_map(|(id, _)| samplers_of(linked, id)).collect()
}

impl Emitter<'_> {
    pub(super) fn look_up(&mut self, lookup: Lookup, arguments: &[ExprId]) -> Id {
        let place = self.place(arguments[0]);
        let operands = self.typed_values(&arguments[1..]);
        let mut coordinate = self.coordinate(lookup.coordinate, operands[0]);
        let cube = lookup.coordinate == Coordinate::Cube;
        if self.variant.finite_coordinates {
            coordinate = self.finite(coordinate, if cube { 3 } else { 2 });
        }
        let level = match (lookup.level, &operands[1..]) {
            (_, [(x, _), (y, _)]) => SampleLevel::Gradient { x: *x, y: *y },
            (Level::Explicit, [(level, _)]) => SampleLevel::Exact(*level),
            (_, [(bias, _)]) => SampleLevel::Bias(*bias),
            // For `SampleLevel::Zero`, naga writes a method that HLSL has only for comparisons.
            _ if self.unit.stage == Stage::Vertex => SampleLevel::Exact(self.code.float(0.0)),
            _ => SampleLevel::Auto,
        };
        match self.candidates(arguments[0], place, cube)[..] {
            [only] => self.sample(only, coordinate, level),
            ref several => {
                let selector = self.read(place, self.unit[arguments[0]].ty);
                self.sample_one_of(several, selector, coordinate, level)
            }
        }
    }

    /// The numbers that a sampler expression can have.
    fn candidates(&self, sampler: ExprId, place: Place, cube: bool) -> Vec<u32> {
        let mut numbers = match (place, self.unit.root(sampler)) {
            (Place::Uniform(uniform), _) if uniform.samplers.is_none() => vec![uniform.fixed.samplers],
            (Place::Uniform(_), Some(root)) => samplers_of(self.linked, root).collect(),
            _ => self.passed_samplers.clone(),
        };
        numbers.retain(|&number| self.program.samplers[number as usize].cube == cube);
        numbers
    }

    fn coordinate(&mut self, kind: Coordinate, (value, ty): Typed) -> Id {
        if kind != Coordinate::Projective {
            return value;
        }
        let position = self.code.swizzle(value, &[0, 1]);
        let divisor = self.code.swizzle(value, &[ty.height() - 1; 2]);
        self.code.binary(BinaryOperator::Divide, position, divisor)
    }

    /// Of a NaN and a number, `max` gives the number.
    fn finite(&mut self, vector: Id, size: u8) -> Id {
        const FAR: f32 = 1e30;
        [(MathFunction::Max, -FAR), (MathFunction::Min, FAR)].into_iter().fold(vector, |vector, (function, bound)| {
            let bound = self.floats(bound, size);
            self.code.math(function, &[vector, bound])
        })
    }

    fn floats(&mut self, value: f32, size: u8) -> Id {
        let value = self.code.float(value);
        self.widen(value, Type::FLOAT, size)
    }

    /// The same level, as an exact one or as gradients.
    fn explicit_level(&mut self, coordinate: Id, level: SampleLevel) -> SampleLevel {
        let scale = match level {
            SampleLevel::Auto => None,
            SampleLevel::Bias(bias) => Some(self.code.math(MathFunction::Exp2, &[bias])),
            explicit => return explicit,
        };
        let [x, y] = [DerivativeAxis::X, DerivativeAxis::Y].map(|axis| {
            let slope = self.code.add(Expression::Derivative { axis, ctrl: DerivativeControl::None, expr: coordinate });
            scale.map_or(slope, |scale| self.code.binary(BinaryOperator::Multiply, slope, scale))
        });
        SampleLevel::Gradient { x, y }
    }

    fn sample_one_of(&mut self, numbers: &[u32], selector: Id, coordinate: Id, level: SampleLevel) -> Id {
        let result = self.temporary(VEC4);
        let mut cases = Vec::with_capacity(numbers.len());
        for &number in numbers {
            let body = self.block(|this| {
                let color = this.sample(number, coordinate, level);
                this.code.store(result, color);
            });
            cases.push(SwitchCase { value: SwitchValue::U32(number), body, fall_through: false });
        }
        if let Some(last) = cases.last_mut() {
            last.value = SwitchValue::Default;
            self.code.push(naga::Statement::Switch { selector, cases });
        }
        self.code.load(result)
    }

    fn sample(&mut self, number: u32, coordinate: Id, level: SampleLevel) -> Id {
        let texel = match self.is_read_by_face(number) {
            true => self.on_face(coordinate, level),
            false => Texel { coordinate, layer: None, level },
        };
        let cube = self.program.samplers[number as usize].cube && texel.layer.is_none();
        let color = match of_sampler(&self.variant.filters, number) {
            Some(filter) if !cube => self.filtered(number, texel, filter),
            _ => self.fetch(number, texel),
        };
        of_sampler(&self.variant.swizzles, number).map_or(color, |swizzle| self.rearrange(color, swizzle))
    }

    fn is_read_by_face(&self, number: u32) -> bool {
        self.program.samplers[number as usize].cube && self.variant.by_face >> number & 1 != 0
    }

    fn fetch(&mut self, number: u32, Texel { coordinate, layer, level }: Texel) -> Id {
        let [image, sampler] = self.bindings(number).map(|global| self.code.global(global));
        self.code.add(Expression::ImageSample {
            image,
            sampler,
            gather: None,
            coordinate,
            array_index: layer,
            offset: None,
            level,
            depth_ref: None,
            clamp_to_edge: false,
        })
    }

    /// Four floats, each chosen by its index among the components of `vector`, 0 and 1.
    pub(super) fn rearrange(&mut self, vector: Id, choices: [u8; 4]) -> Id {
        let components = choices.map(|choice| match choice {
            0..4 => self.code.part(vector, choice),
            _ => self.code.float(f32::from(choice - 4)),
        });
        self.vector(Scalar::Float, components.into())
    }

    fn bindings(&mut self, number: u32) -> [Global; 2] {
        if let Some(&declared) = self.textures.get(&number) {
            return declared;
        }
        let arrayed = self.is_read_by_face(number);
        let dim = if self.program.samplers[number as usize].cube && !arrayed {
            naga::ImageDimension::Cube
        } else {
            naga::ImageDimension::D2
        };
        let class = naga::ImageClass::Sampled { kind: naga::ScalarKind::Float, multi: false };
        let image = self.types.add(TypeInner::Image { dim, arrayed, class });
        let sampler = self.types.add(TypeInner::Sampler { comparison: false });
        let declared = [
            self.add_global("image", AddressSpace::Handle, Some((1, 2 * number)), image),
            self.add_global("image_sampler", AddressSpace::Handle, Some((1, 2 * number + 1)), sampler),
        ];
        self.textures.insert(number, declared);
        declared
    }
}
