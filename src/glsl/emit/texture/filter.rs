//! Linear filtering of a texture that wgpu can only sample at the nearest texel, as it does depth.
//!
//! The shader chooses levels and weights by section 3.7.7 of OpenGL ES 2.0. The sampler still wraps, unless the shader
//! also compares.

use naga::BinaryOperator::{Add, Divide, Multiply, Subtract};
use naga::{Expression, ImageQuery, MathFunction, SampleLevel};

use super::Texel;
use crate::glsl::emit::builder::Id;
use crate::glsl::emit::{Emitter, Filter};
use crate::glsl::types::{Scalar, Type};

/// What the levels of one lookup share.
struct Footprint {
    sampler: u32,
    texel: Texel,

    /// 1 where the filter within a level is linear, and 0 where it is nearest.
    linear: Id,
}

impl Emitter<'_> {
    pub(super) fn filtered(&mut self, sampler: u32, texel: Texel, filter: Filter) -> Id {
        let zero = self.code.float(0.0);
        let [magnifying, minifying] = [filter.linear_mag, filter.linear_min].map(|on| self.code.float(f32::from(on)));
        if !filter.mipmaps && filter.linear_mag == filter.linear_min {
            return self.within_level(&Footprint { sampler, texel, linear: magnifying }, zero);
        }
        let mut detail = self.level_of_detail(sampler, texel);
        if filter.mipmaps && texel.reference.is_some() {
            detail = self.within_range(sampler, detail);
        }
        let magnified = self.code.math(MathFunction::Step, &[detail, zero]);
        let linear = self.code.math(MathFunction::Mix, &[minifying, magnifying, magnified]);
        let footprint = Footprint { sampler, texel, linear };
        if !filter.mipmaps {
            return self.within_level(&footprint, zero);
        }

        let detail = self.within_levels(sampler, detail);
        if !filter.linear_mip {
            let nearest = self.nearest_level(detail);
            return self.within_level(&footprint, nearest);
        }
        let [finer, coarser] = [MathFunction::Floor, MathFunction::Ceil].map(|round| {
            let level = self.code.math(round, &[detail]);
            self.within_level(&footprint, level)
        });
        let weight = self.code.math(MathFunction::Fract, &[detail]);
        self.blend_texels(finer, coarser, weight)
    }

    pub(super) fn within_levels(&mut self, sampler: u32, detail: Id) -> Id {
        let levels = self.query(sampler, ImageQuery::NumLevels);
        let levels = self.code.convert(levels, naga::Scalar::F32);
        let (zero, last) = (self.code.float(0.0), self.with_float(Subtract, levels, 1.0));
        let detail = self.code.math(MathFunction::Max, &[detail, zero]);
        self.code.math(MathFunction::Min, &[detail, last])
    }

    pub(super) fn nearest_level(&mut self, detail: Id) -> Id {
        let lowered = self.with_float(Subtract, detail, 0.5);
        self.code.math(MathFunction::Ceil, &[lowered])
    }

    pub(super) fn query(&mut self, sampler: u32, query: ImageQuery) -> Id {
        let [image, _] = self.bindings(sampler);
        let image = self.code.global(image);
        self.code.add(Expression::ImageQuery { image, query })
    }

    pub(super) fn level_of_detail(&mut self, sampler: u32, texel: Texel) -> Id {
        match self.explicit_level(texel.coordinate, texel.level) {
            SampleLevel::Gradient { x, y } => {
                let size = self.query(sampler, ImageQuery::Size { level: None });
                let size = self.code.convert(size, naga::Scalar::F32);
                let lengths = [x, y].map(|gradient| {
                    let in_texels = self.code.binary(Multiply, gradient, size);
                    self.code.math(MathFunction::Length, &[in_texels])
                });
                let scale = self.code.math(MathFunction::Max, &lengths);
                self.code.math(MathFunction::Log2, &[scale])
            }
            SampleLevel::Exact(level) => level,
            _ => unreachable!("the level is explicit"),
        }
    }

    /// `level` is a whole float, and a literal only if it is 0.
    fn within_level(&mut self, footprint: &Footprint, level: Id) -> Id {
        let size = self.size_of_level(footprint.sampler, level);
        let half = self.floats(0.5, 2);
        let in_texels = self.code.binary(Multiply, footprint.texel.coordinate, size);
        let from_centre = self.code.binary(Subtract, in_texels, half);
        let first = self.code.math(MathFunction::Floor, &[from_centre]);
        let fraction = self.code.binary(Subtract, from_centre, first);
        let nearest = self.code.math(MathFunction::Step, &[half, fraction]);
        let linear = self.widen(footprint.linear, Type::FLOAT, 2);
        let weights = self.code.math(MathFunction::Mix, &[nearest, fraction, linear]);
        let [across, up] = [0_u8, 1].map(|axis| self.code.part(weights, axis));

        let first = self.offset_by(first, footprint.texel);
        let [lower, upper] = [0.0, 1.0].map(|y| {
            let [left, right] = [0.0, 1.0].map(|x| {
                let step = vec![self.code.float(x), self.code.float(y)];
                let step = self.vector(Scalar::Float, step);
                let position = self.code.binary(Add, first, step);
                self.tap(footprint, position, size, level)
            });
            self.blend_texels(left, right, across)
        });
        self.blend_texels(lower, upper, up)
    }

    /// One texel of a level, or the result of comparing it.
    fn tap(&mut self, &Footprint { sampler, texel, .. }: &Footprint, position: Id, size: Id, level: Id) -> Id {
        if let Some(reference) = texel.reference {
            let color = self.load_wrapped(sampler, position, size, texel.layer, level);
            return self.compare(sampler, reference, color);
        }
        let half = self.floats(0.5, 2);
        let centre = self.code.binary(Add, position, half);
        let coordinate = self.code.binary(Divide, centre, size);
        self.fetch(sampler, Texel { coordinate, level: SampleLevel::Exact(level), offset: None, ..texel })
    }

    /// In floats, as the level is.
    pub(super) fn size_of_level(&mut self, sampler: u32, level: Id) -> Id {
        let size = if let Expression::Literal(_) = self.code.expression(level) {
            self.query(sampler, ImageQuery::Size { level: None })
        } else {
            let level = self.code.convert(level, naga::Scalar::I32);
            self.size_at(sampler, level)
        };
        self.code.convert(size, naga::Scalar::F32)
    }

    /// Not `mix`, which may change a value that both texels have; shaders compare depths exactly.
    fn blend_texels(&mut self, from: Id, to: Id, weight: Id) -> Id {
        let difference = self.code.binary(Subtract, to, from);
        let step = self.code.binary(Multiply, difference, weight);
        self.code.binary(Add, from, step)
    }
}
