//! Reads of single texels, for which the shader does a sampler's work: `texelFetch`, textures of integers, and
//! comparisons at a level of the shader's choice.

use naga::BinaryOperator::{Add, Divide, Equal, Greater, Less, LogicalAnd, LogicalOr, Multiply, ShiftRight, Subtract};
use naga::{Expression, ImageQuery, MathFunction, RelationalFunction};

use super::{Texel, of_sampler};
use crate::glsl::emit::Emitter;
use crate::glsl::emit::builder::Id;
use crate::glsl::hir::Value;
use crate::glsl::interface::{Dimension, Manual, Wrapping};
use crate::glsl::types::{Scalar, Type};

impl Emitter<'_> {
    pub(super) fn manual(&self, number: u32) -> Manual {
        let clamped = Manual { wrap: [Wrapping::Clamp; 3], lod: [0; 2], compare: 0 };
        let manual = of_sampler(&self.variant.manual, number).unwrap_or(clamped);
        if self.is_read_by_face(number) { Manual { wrap: clamped.wrap, ..manual } } else { manual }
    }

    /// The size, as `int`s, that a level has or would have. `level` is an `int`.
    pub(super) fn size_at(&mut self, number: u32, level: Id) -> Id {
        let axes = if self.sampler_type(number).dimension == Dimension::Volume { 3 } else { 2 };
        let size = self.query(number, ImageQuery::Size { level: None });
        let shift = [self.code.convert(level, naga::Scalar::U32), self.code.uint(31)];
        let shift = self.code.math(MathFunction::Min, &shift);
        let shift = self.widen(shift, Type::UINT, axes);
        let halved = [self.code.binary(ShiftRight, size, shift), self.splat(Value::UInt(1), axes)];
        let size = self.code.math(MathFunction::Max, &halved);
        self.code.convert(size, naga::Scalar::I32)
    }

    fn count(&mut self, number: u32, query: ImageQuery) -> Id {
        let count = self.query(number, query);
        self.code.convert(count, naga::Scalar::I32)
    }

    /// Clamps `int`s to below `end`.
    fn below(&mut self, value: Id, end: Id, size: u8) -> Id {
        let [zero, one] = [0, 1].map(|bound| self.splat(Value::Int(bound), size));
        let last = self.code.binary(Subtract, end, one);
        self.code.math(MathFunction::Clamp, &[value, zero, last])
    }

    pub(super) fn texture_size(&mut self, number: u32, level: Id) -> Id {
        let size = self.size_at(number, level);
        if self.sampler_type(number).dimension != Dimension::Array {
            return size;
        }
        let parts = vec![size, self.count(number, ImageQuery::NumLayers)];
        self.compose(Type::vector(Scalar::Int, 3), Type::vector(Scalar::Int, 2), parts)
    }

    /// Gives zeros outside the texture, as WebGL asks.
    pub(super) fn texel_fetch(&mut self, number: u32, position: Id, level: Id, offset: Option<Id>) -> Id {
        let ty = self.sampler_type(number);
        let (axes, arrayed) = (ty.dimension.axes(), ty.dimension == Dimension::Array);
        let levels = self.count(number, ImageQuery::NumLevels);
        let valid_level = self.below(level, levels, 1);
        let mut inside = self.code.binary(Equal, level, valid_level);
        let layer = arrayed.then(|| {
            let (layer, layers) = (self.code.part(position, axes), self.count(number, ImageQuery::NumLayers));
            let valid = self.below(layer, layers, 1);
            let same = self.code.binary(Equal, layer, valid);
            inside = self.code.binary(LogicalAnd, inside, same);
            valid
        });
        let position = self.code.slice(position, axes + u8::from(arrayed), 0, axes);
        let position = offset.map_or(position, |offset| self.code.binary(Add, position, offset));
        let size = self.size_at(number, valid_level);
        let valid = self.below(position, size, axes);
        let argument = self.code.binary(Equal, position, valid);
        let same = self.code.add(Expression::Relational { fun: RelationalFunction::All, argument });
        let inside = self.code.binary(LogicalAnd, inside, same);

        let color = self.load(number, valid, layer, valid_level);
        let color = self.swizzle_texel(number, color);
        let zero = self.zero(Type::vector(ty.gives.scalar(), 4));
        self.code.select(inside, color, zero)
    }

    fn load(&mut self, number: u32, coordinate: Id, array_index: Option<Id>, level: Id) -> Id {
        let [image, _] = self.bindings(number);
        let image = self.code.global(image);
        self.code.add(Expression::ImageLoad { image, coordinate, array_index, sample: None, level: Some(level) })
    }

    /// Keeps a level of detail within the sampler's range.
    pub(super) fn within_range(&mut self, number: u32, detail: Id) -> Id {
        let [least, greatest] = self.manual(number).lod.map(|sixteenths| self.code.float(f32::from(sixteenths) / 16.0));
        let detail = self.code.math(MathFunction::Max, &[detail, least]);
        self.code.math(MathFunction::Min, &[detail, greatest])
    }

    /// The only filter that integers have.
    pub(super) fn nearest_texel(&mut self, number: u32, texel: Texel) -> Id {
        let level = if self.manual(number).lod[1] == 0 {
            self.code.float(0.0)
        } else {
            let detail = self.level_of_detail(number, texel);
            let detail = self.within_range(number, detail);
            let detail = self.within_levels(number, detail);
            self.nearest_level(detail)
        };
        let size = self.size_of_level(number, level);
        let in_texels = self.code.binary(Multiply, texel.coordinate, size);
        let position = self.code.math(MathFunction::Floor, &[in_texels]);
        let position = self.offset_by(position, texel);
        self.load_wrapped(number, position, size, texel.layer, level)
    }

    pub(super) fn offset_by(&mut self, position: Id, texel: Texel) -> Id {
        let Some(offset) = texel.offset else { return position };
        let offset = self.code.convert(offset, naga::Scalar::F32);
        self.code.binary(Add, position, offset)
    }

    /// The position, the size and the level are whole floats.
    pub(super) fn load_wrapped(&mut self, number: u32, position: Id, size: Id, layer: Option<Id>, level: Id) -> Id {
        let (axes, modes) = (self.axes(number), self.manual(number).wrap);
        let wrapped = (0..axes).zip(modes).map(|(axis, mode)| {
            let [position, size] = [position, size].map(|vector| self.code.part(vector, axis));
            self.wrap(position, size, mode)
        });
        let wrapped = wrapped.collect();
        let wrapped = self.vector(Scalar::Float, wrapped);
        let [wrapped, size, level] = [wrapped, size, level].map(|value| self.code.convert(value, naga::Scalar::I32));
        let position = self.below(wrapped, size, axes);
        let layer = layer.map(|layer| {
            let layers = self.count(number, ImageQuery::NumLayers);
            self.below(layer, layers, 1)
        });
        let levels = self.count(number, ImageQuery::NumLevels);
        let level = self.below(level, levels, 1);
        self.load(number, position, layer, level)
    }

    /// Leaves clamping to the caller.
    fn wrap(&mut self, position: Id, size: Id, mode: Wrapping) -> Id {
        let period = match mode {
            Wrapping::Clamp => return position,
            Wrapping::Repeat => size,
            Wrapping::Mirror => self.with_float(Multiply, size, 2.0),
        };
        // From a texel's centre, no error of the division reaches the next period.
        let centre = self.with_float(Add, position, 0.5);
        let periods = self.code.binary(Divide, centre, period);
        let periods = self.code.math(MathFunction::Floor, &[periods]);
        let start = self.code.binary(Multiply, periods, period);
        let forwards = self.code.binary(Subtract, position, start);
        if mode == Wrapping::Repeat {
            return forwards;
        }
        let last = self.with_float(Subtract, period, 1.0);
        let backwards = self.code.binary(Subtract, last, forwards);
        self.code.math(MathFunction::Min, &[forwards, backwards])
    }

    /// 1 if the reference passes against the red of `color`, or else 0.
    pub(super) fn compare(&mut self, number: u32, reference: Id, color: Id) -> Id {
        let (depth, passing) = (self.code.part(color, 0_u8), self.manual(number).compare);
        let mut passes = self.code.boolean(false);
        for (_, op) in (0..).zip([Less, Equal, Greater]).filter(|(bit, _)| passing >> bit & 1 != 0) {
            let holds = self.code.binary(op, reference, depth);
            passes = self.code.binary(LogicalOr, passes, holds);
        }
        self.code.convert(passes, naga::Scalar::F32)
    }
}
