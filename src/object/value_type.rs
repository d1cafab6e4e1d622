//! GL's names for the types of a program's interface.

use crate::gl;
use crate::glsl::{Dimension, Gives, SamplerType, ValueType};

pub(crate) fn gl_type(ty: ValueType) -> u32 {
    match ty {
        ValueType::Float(1) => gl::FLOAT,
        ValueType::Int(1) => gl::INT,
        ValueType::UInt(1) => gl::UNSIGNED_INT,
        ValueType::Float(size) => gl::FLOAT_VEC2 + u32::from(size) - 2,
        ValueType::Int(size) => gl::INT_VEC2 + u32::from(size) - 2,
        ValueType::UInt(size) => gl::UNSIGNED_INT_VEC2 + u32::from(size) - 2,
        ValueType::Bool(size) => gl::BOOL + u32::from(size) - 1,
        ValueType::Matrix(columns, rows) => [
            [gl::FLOAT_MAT2, gl::FLOAT_MAT2x3, gl::FLOAT_MAT2x4],
            [gl::FLOAT_MAT3x2, gl::FLOAT_MAT3, gl::FLOAT_MAT3x4],
            [gl::FLOAT_MAT4x2, gl::FLOAT_MAT4x3, gl::FLOAT_MAT4],
        ][usize::from(columns) - 2][usize::from(rows) - 2],
        ValueType::Sampler(ty) => sampler_type(ty),
    }
}

fn sampler_type(SamplerType { dimension, gives }: SamplerType) -> u32 {
    let [flat, cube, volume, array] = match gives {
        Gives::Float => [gl::SAMPLER_2D, gl::SAMPLER_CUBE, gl::SAMPLER_3D, gl::SAMPLER_2D_ARRAY],
        Gives::Int => [gl::INT_SAMPLER_2D, gl::INT_SAMPLER_CUBE, gl::INT_SAMPLER_3D, gl::INT_SAMPLER_2D_ARRAY],
        Gives::UInt => [
            gl::UNSIGNED_INT_SAMPLER_2D,
            gl::UNSIGNED_INT_SAMPLER_CUBE,
            gl::UNSIGNED_INT_SAMPLER_3D,
            gl::UNSIGNED_INT_SAMPLER_2D_ARRAY,
        ],
        Gives::Shadow => [gl::SAMPLER_2D_SHADOW, gl::SAMPLER_CUBE_SHADOW, gl::NONE, gl::SAMPLER_2D_ARRAY_SHADOW],
    };
    match dimension {
        Dimension::Flat => flat,
        Dimension::Cube => cube,
        Dimension::Volume => volume,
        Dimension::Array => array,
    }
}
