//! What a linked program shows to the layers above.

/// The type of an attribute, an output or a uniform's leaf. The numbers count components.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum ValueType {
    Float(u8),
    Int(u8),
    UInt(u8),
    Bool(u8),
    /// Columns, and the components of each.
    Matrix(u8, u8),
    Sampler(SamplerType),
}

impl ValueType {
    /// Its columns, and the components of each.
    #[inline]
    pub(crate) fn shape(self) -> (usize, usize) {
        match self {
            Self::Float(size) | Self::Int(size) | Self::UInt(size) | Self::Bool(size) => (1, size.into()),
            Self::Matrix(columns, rows) => (columns.into(), rows.into()),
            Self::Sampler(_) => (1, 1),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Dimension {
    Flat,
    Cube,
    Volume,
    Array,
}

/// What a sampler gives.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Gives {
    Float,
    Int,
    UInt,
    Shadow,
}

/// A cube map of integers is always bound as an array of its faces, and so is one that is compared in the shader.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct SamplerType {
    pub(crate) dimension: Dimension,
    pub(crate) gives: Gives,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Wrapping {
    Repeat,
    Clamp,
    Mirror,
}

/// The parameters of a sampler of integers, or of one that compares in the shader, which the shader has to apply.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Manual {
    pub(crate) wrap: [Wrapping; 3],
    /// The least and the greatest level of detail, in sixteenths of a level of the view. Without mipmaps both are 0.
    pub(crate) lod: [u8; 2],
    /// Bits 0, 1 and 2 say whether it passes where the reference is less than, equal to and greater than the texel.
    pub(crate) compare: u8,
}

/// An active attribute.
#[derive(Clone, Debug)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    pub(crate) ty: ValueType,
    /// A matrix takes a location for each column, from this one on.
    pub(crate) location: u32,
}

/// An active uniform, as `getActiveUniform` lists it. The fields of `gl_DepthRange` are among them.
#[derive(Clone, Debug)]
pub(crate) struct Uniform {
    /// Such as `s[1].f`. An array's name has no `[0]` at its end.
    pub(crate) name: String,
    pub(crate) ty: ValueType,
    pub(crate) array_len: Option<u32>,
    /// The first 32-bit word in the uniform block, or the first index into `Program::samplers`.
    pub(crate) offset: u32,
    /// In words; 1 for samplers.
    pub(crate) element_stride: u32,
    /// In words.
    pub(crate) column_stride: u32,
}

/// A sampler, and the stages that may declare its bindings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sampler {
    pub(crate) ty: SamplerType,
    /// Whether a lookup gives it a level other than 0.
    pub(crate) names_level: bool,
    /// Whether it is a shadow sampler with a lookup that wgpu cannot compare in. It is then bound as one of floats that
    /// cannot be filtered, with a [`Manual`] entry.
    pub(crate) compares_in_shader: bool,
    pub(crate) vertex: bool,
    pub(crate) fragment: bool,
}

/// Four words of the uniform block, and the stages that may read them.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Row {
    pub(crate) vertex: bool,
    pub(crate) fragment: bool,
    /// Whether an index that is not constant may reach it.
    pub(crate) indexed: bool,
}

/// An active uniform block, or one element of an array of them. Every layout is std140.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// Such as `Lights` or `Lights[1]`.
    pub(crate) name: String,
    /// A multiple of 16.
    pub(crate) bytes: u32,
    pub(crate) vertex: bool,
    pub(crate) fragment: bool,
    /// Into `Program::members`. The elements of an array of blocks have the same.
    pub(crate) members: std::ops::Range<usize>,
}

/// A leaf of a uniform block. Offsets and strides are in bytes, and 0 where they do not apply.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    /// Such as `Lights.spot[1].color`. An array's name has no `[0]` at its end.
    pub(crate) name: String,
    pub(crate) ty: ValueType,
    pub(crate) array_len: Option<u32>,
    /// The first of the blocks that have it.
    pub(crate) block: u32,
    pub(crate) offset: u32,
    pub(crate) array_stride: u32,
    pub(crate) matrix_stride: u32,
    pub(crate) row_major: bool,
}

/// An `out` variable of a fragment shader. It leaves the shader as four components of its own number type.
#[derive(Clone, Debug)]
pub(crate) struct Output {
    pub(crate) name: String,
    pub(crate) ty: ValueType,
    pub(crate) array_len: Option<u32>,
    pub(crate) location: u32,
}

/// What `transformFeedbackVaryings` asked for.
#[derive(Clone, Debug, Default)]
pub(crate) struct CaptureRequest {
    pub(crate) names: Vec<String>,
    /// Whether each goes to a buffer of its own.
    pub(crate) separate: bool,
}

/// An output of the vertex shader that transform feedback captures.
#[derive(Clone, Debug)]
pub(crate) struct Captured {
    /// As it was asked for.
    pub(crate) name: String,
    pub(crate) ty: ValueType,
    /// How many elements are captured; 1 unless it is a whole array.
    pub(crate) size: u32,
}
