//! Texture lookups.
//!
//! A sampler is its number. Where that is not known here (a parameter, or an element chosen at run
//! time), the lookup is a switch over the samplers that it can be; a driver folds the switch when
//! it inlines the function or unrolls the loop.

mod faces;
mod filter;
mod load;

use naga::{
    AddressSpace, BinaryOperator, DerivativeAxis, DerivativeControl, Expression, MathFunction, SampleLevel, SwitchCase,
    SwitchValue, TypeInner,
};

use super::builder::Id;
use super::place::Place;
use super::{Emitter, Filter, Global};
use crate::glsl::builtins::{Level, Lookup};
use crate::glsl::hir::{ExprId, Facts, Storage, Value, VariableId};
use crate::glsl::interface::{Dimension, Gives, SamplerType};
use crate::glsl::link::Linked;
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Scalar, Type};

/// More layers than any array has.
const LAST_LAYER: f32 = 65535.0;

/// What a lookup asks of a texture.
#[derive(Clone, Copy)]
struct Texel {
    coordinate: Id,
    layer: Option<Id>,
    level: SampleLevel,
    /// A constant, in texels.
    offset: Option<Id>,
    /// The depth that a shadow sampler compares.
    reference: Option<Id>,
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
        let ty = self.unit[arguments[0]].ty;
        let Base::Sampler(sampler) = ty.base else { unreachable!("a lookup begins with its sampler") };
        let place = self.place(arguments[0]);
        let values = self.values(&arguments[1..]);
        let offset = lookup.offset_argument().map(|index| values[index - 1]);
        let numbers = self.candidates(arguments[0], place, sampler);
        let texel = (!matches!(lookup.level, Level::Size | Level::Fetch)).then(|| {
            let level = self.level(lookup, sampler, arguments, &values);
            Texel { offset, ..self.locate(lookup, sampler, (values[0], self.unit[arguments[1]].ty), level) }
        });
        let read = |this: &mut Self, number| match texel {
            Some(texel) => this.sample(number, texel),
            None if lookup.level == Level::Size => this.texture_size(number, values[0]),
            None => this.texel_fetch(number, values[0], values[1], offset),
        };
        if let [only] = numbers[..] {
            return read(self, only);
        }
        let selector = self.read(place, ty);
        self.read_one_of(&numbers, selector, lookup.gives(sampler), read)
    }

    /// `values` are those of the arguments after the sampler.
    fn level(&mut self, lookup: Lookup, sampler: SamplerType, arguments: &[ExprId], values: &[Id]) -> SampleLevel {
        let written = lookup.level_arguments(arguments);
        let first = if lookup.level == Level::Implicit { values.len() - written.len() } else { 1 };
        // wgpu compares with no bias, level or gradient, so those that are zero are left out.
        let is_plain = sampler.gives == Gives::Shadow && written.iter().all(|&argument| self.unit.is_zero(argument));
        match (lookup.level, &values[first..][..if is_plain { 0 } else { written.len() }]) {
            (_, &[x, y]) => SampleLevel::Gradient { x, y },
            (Level::Explicit, &[level]) => SampleLevel::Exact(level),
            (_, &[bias]) => SampleLevel::Bias(bias),
            (Level::Implicit, _) if self.unit.stage == Stage::Fragment => SampleLevel::Auto,
            // For `SampleLevel::Zero`, naga writes a method that HLSL has only for comparisons.
            _ => SampleLevel::Exact(self.code.float(0.0)),
        }
    }

    /// The numbers that a sampler expression can have.
    fn candidates(&self, sampler: ExprId, place: Place, ty: SamplerType) -> Vec<u32> {
        let mut numbers = match (place, self.unit.root(sampler)) {
            (Place::Uniform(uniform), _) if uniform.samplers.is_none() => vec![uniform.fixed.samplers],
            (Place::Uniform(_), Some(root)) => samplers_of(self.linked, root).collect(),
            _ => self.passed_samplers.clone(),
        };
        numbers.retain(|&number| self.sampler_type(number) == ty);
        numbers
    }

    fn sampler_type(&self, number: u32) -> SamplerType {
        self.program.samplers[number as usize].ty
    }

    /// Takes a lookup's coordinate apart.
    fn locate(&mut self, lookup: Lookup, sampler: SamplerType, (value, ty): (Id, Type), level: SampleLevel) -> Texel {
        let (axes, size) = (sampler.dimension.axes(), ty.height());
        let mut take = |first, count| {
            let part = self.code.slice(value, size, first, count);
            if !lookup.projective {
                return part;
            }
            let divisor = self.code.swizzle(value, &[size - 1; 3][..count.into()]);
            self.code.binary(BinaryOperator::Divide, part, divisor)
        };
        let mut coordinate = take(0, axes);
        let layer = (sampler.dimension == Dimension::Array).then(|| take(axes, 1));
        let reference = (sampler.gives == Gives::Shadow).then(|| take(axes + u8::from(layer.is_some()), 1));
        if self.variant.finite_coordinates {
            coordinate = self.finite(coordinate, axes);
        }

        Texel { coordinate, layer: layer.map(|layer| self.nearest_layer(layer)), level, offset: None, reference }
    }

    /// Sampling clamps a layer that is too high.
    fn nearest_layer(&mut self, layer: Id) -> Id {
        let bounded =
            [self.with_float(BinaryOperator::Add, layer, 0.5), self.code.float(0.0), self.code.float(LAST_LAYER)];
        let layer = self.code.math(MathFunction::Clamp, &bounded);
        self.code.convert(layer, naga::Scalar::I32)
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
        self.splat(Value::Float(value), size)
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

    fn read_one_of(&mut self, numbers: &[u32], selector: Id, ty: Type, read: impl Fn(&mut Self, u32) -> Id) -> Id {
        let result = self.temporary(ty);
        let mut cases = Vec::with_capacity(numbers.len());
        for &number in numbers {
            let body = self.block(|this| {
                let color = read(this, number);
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

    fn sample(&mut self, number: u32, mut texel: Texel) -> Id {
        if let SampleLevel::Exact(level) = texel.level
            && self.variant.magnifies_longer >> number & 1 != 0
        {
            let (minifies, zero) = (self.with_float(BinaryOperator::Greater, level, 0.5), self.code.float(0.0));
            texel.level = SampleLevel::Exact(self.code.select(minifies, level, zero));
        }
        // wgpu may hold 24 bits of depth as floats, and then does not clamp.
        if self.variant.float_depths >> number & 1 == 0 {
            texel.reference = texel.reference.map(|reference| self.code.math(MathFunction::Saturate, &[reference]));
        }
        let texel = if self.is_read_by_face(number) { self.on_face(texel) } else { texel };
        let filter = of_sampler(&self.variant.filters, number).filter(|_| self.axes(number) == 2);
        let color = match (self.sampler_type(number).gives, filter) {
            (Gives::Int | Gives::UInt, _) => self.nearest_texel(number, texel),
            (Gives::Shadow, _) if self.is_compared_by_wgpu(number) => return self.fetch(number, texel),
            (Gives::Shadow, _) => {
                let nearest = Filter { mipmaps: self.manual(number).lod[1] > 0, ..Filter::default() };
                return self.filtered(number, texel, filter.unwrap_or(nearest));
            }
            (Gives::Float, Some(filter)) => self.filtered(number, texel, filter),
            (Gives::Float, None) => self.fetch(number, texel),
        };
        self.swizzle_texel(number, color)
    }

    fn swizzle_texel(&mut self, number: u32, color: Id) -> Id {
        let scalar = self.sampler_type(number).gives.scalar();
        of_sampler(&self.variant.swizzles, number).map_or(color, |swizzle| self.rearrange(color, scalar, swizzle))
    }

    fn is_compared_by_wgpu(&self, number: u32) -> bool {
        self.sampler_type(number).gives == Gives::Shadow && !self.program.samplers[number as usize].compares_in_shader
    }

    fn is_read_by_face(&self, number: u32) -> bool {
        let SamplerType { dimension, gives } = self.sampler_type(number);
        dimension == Dimension::Cube
            && if gives == Gives::Float {
                self.variant.by_face >> number & 1 != 0
            } else {
                !self.is_compared_by_wgpu(number)
            }
    }

    /// Of the texture as it is bound.
    fn axes(&self, number: u32) -> u8 {
        if self.is_read_by_face(number) { 2 } else { self.sampler_type(number).dimension.axes() }
    }

    fn fetch(&mut self, number: u32, Texel { coordinate, layer, level, offset, reference }: Texel) -> Id {
        let [image, sampler] = self.bindings(number).map(|global| self.code.global(global));
        self.code.add(Expression::ImageSample {
            image,
            sampler,
            gather: None,
            coordinate,
            array_index: layer,
            offset,
            level: if reference.is_some() && level != SampleLevel::Auto { SampleLevel::Zero } else { level },
            depth_ref: reference,
            clamp_to_edge: false,
        })
    }

    /// Four numbers, each chosen by its index among the components of `vector`, 0 and 1.
    pub(super) fn rearrange(&mut self, vector: Id, scalar: Scalar, choices: [u8; 4]) -> Id {
        let components = choices.map(|choice| match choice {
            0..4 => self.code.part(vector, choice),
            _ => self.small_number(scalar, choice - 4),
        });
        self.vector(scalar, components.into())
    }

    pub(super) fn small_number(&mut self, scalar: Scalar, number: u8) -> Id {
        match scalar {
            Scalar::Int => self.code.int(number.into()),
            Scalar::UInt => self.code.uint(number.into()),
            _ => self.code.float(number.into()),
        }
    }

    fn bindings(&mut self, number: u32) -> [Global; 2] {
        if let Some(&declared) = self.textures.get(&number) {
            return declared;
        }
        let SamplerType { dimension, gives } = self.sampler_type(number);
        let arrayed = dimension == Dimension::Array || self.is_read_by_face(number);
        let dim = match dimension {
            Dimension::Cube if !arrayed => naga::ImageDimension::Cube,
            Dimension::Volume => naga::ImageDimension::D3,
            _ => naga::ImageDimension::D2,
        };
        let comparison = self.is_compared_by_wgpu(number);
        let class = match comparison {
            true => naga::ImageClass::Depth { multi: false },
            false => naga::ImageClass::Sampled { kind: super::types::naga_scalar(gives.scalar()).kind, multi: false },
        };
        let image = self.types.add(TypeInner::Image { dim, arrayed, class });
        let sampler = self.types.add(TypeInner::Sampler { comparison });
        let declared = [
            self.add_global("image", AddressSpace::Handle, Some((1, 2 * number)), image),
            self.add_global("image_sampler", AddressSpace::Handle, Some((1, 2 * number + 1)), sampler),
        ];
        self.textures.insert(number, declared);
        declared
    }
}
