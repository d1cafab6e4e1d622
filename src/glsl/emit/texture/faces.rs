//! Cube maps as OpenGL ES 2.0 filters them: within one face, under its wrap modes.
//!
//! wgpu filters a cube across its seams. So the texture is bound as an array of six layers, and the shader does what
//! section 3.7.5 of the specification describes.

use naga::BinaryOperator::{Add, Divide, Multiply, Subtract};
use naga::{MathFunction, SampleLevel};

use super::Texel;
use crate::glsl::emit::Emitter;
use crate::glsl::emit::builder::Id;
use crate::glsl::types::{Scalar, Type};

/// Keeps the direction (0, 0, 0) from being divided by 0.
const SHORTEST: f32 = 1e-30;

struct Face {
    layer: Id,
    /// The unit vectors along s, along t, and out of the face.
    axes: [Id; 3],
}

impl Emitter<'_> {
    /// Where a direction meets the cube.
    pub(super) fn on_face(&mut self, texel: Texel) -> Texel {
        let Texel { coordinate: direction, level, .. } = texel;
        let face = self.face_of(direction);
        let (across, outward) = self.project(&face, direction);
        let shortest = self.code.float(SHORTEST);
        let distance = self.code.math(MathFunction::Max, &[outward, shortest]);
        let distance = self.widen(distance, Type::FLOAT, 2);
        let position = self.code.binary(Divide, across, distance);
        let halved = self.with_float(Multiply, position, 0.5);
        let half = self.floats(0.5, 2);
        let coordinate = self.code.binary(Add, halved, half);

        // The coordinate jumps at a seam, so its gradients come from those of the direction, by the quotient rule.
        let level = match self.explicit_level(direction, level) {
            SampleLevel::Gradient { x, y } => {
                let [x, y] = [x, y].map(|gradient| {
                    let (across, outward) = self.project(&face, gradient);
                    let receding = self.code.binary(Multiply, position, outward);
                    let difference = self.code.binary(Subtract, across, receding);
                    let quotient = self.code.binary(Divide, difference, distance);
                    self.with_float(Multiply, quotient, 0.5)
                });
                SampleLevel::Gradient { x, y }
            }
            exact => exact,
        };
        Texel { coordinate, layer: Some(face.layer), level, ..texel }
    }

    /// Of two axes that are as long, the later is the major one.
    fn face_of(&mut self, direction: Id) -> Face {
        let zero = self.code.float(0.0);
        let one = self.code.float(1.0);
        let lengths = self.code.math(MathFunction::Abs, &[direction]);
        let [length_x, length_y, length_z] = [0_u8, 1, 2].map(|axis| self.code.part(lengths, axis));

        // Each of these is 1 for the major axis, and 0 for the others.
        let longer = self.code.math(MathFunction::Max, &[length_x, length_y]);
        let z = self.code.math(MathFunction::Step, &[longer, length_z]);
        let x_or_y = self.code.binary(Subtract, one, z);
        let y_over_x = self.code.math(MathFunction::Step, &[length_x, length_y]);
        let y = self.code.binary(Multiply, x_or_y, y_over_x);
        let x = self.code.binary(Subtract, x_or_y, y);

        let major = self.vector(Scalar::Float, vec![x, y, z]);
        let along = self.code.math(MathFunction::Dot, &[direction, major]);
        let negative = self.code.math(MathFunction::Step, &[along, zero]);
        let doubled = self.with_float(Multiply, negative, 2.0);
        let sign = self.code.binary(Subtract, one, doubled);
        let outward = self.code.binary(Multiply, major, sign);
        let [out_x, out_y, out_z] = [0_u8, 1, 2].map(|axis| self.code.part(outward, axis));

        // Table 3.21.
        let s = vec![self.code.binary(Add, y, out_z), zero, self.code.binary(Subtract, zero, out_x)];
        let t = vec![zero, self.code.binary(Subtract, y, one), out_y];
        let layer = [(y, 2.0), (z, 4.0)].into_iter().fold(negative, |sum, (axis, first_layer)| {
            let term = self.with_float(Multiply, axis, first_layer);
            self.code.binary(Add, sum, term)
        });
        Face {
            layer: self.code.convert(layer, naga::Scalar::I32),
            axes: [self.vector(Scalar::Float, s), self.vector(Scalar::Float, t), outward],
        }
    }

    /// A vector's two parts within the face, and its part out of it.
    fn project(&mut self, face: &Face, vector: Id) -> (Id, Id) {
        let [s, t, outward] = face.axes.map(|axis| self.code.math(MathFunction::Dot, &[vector, axis]));
        (self.vector(Scalar::Float, vec![s, t]), outward)
    }
}
