//! The keywords and reserved words of GLSL ES 1.00. Another version of the language is another
//! table.

use crate::glsl::ast::{Direction, Qualifier};
use crate::glsl::types::{Base, Precision, Scalar};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    Identifier,
    Reserved,
    Type(Base),
    Qualifier(Qualifier),
    Direction(Direction),
    Precision(Precision),
    Bool(bool),
    DefaultPrecision,
    Invariant,
    Struct,
    If,
    Else,
    For,
    While,
    Do,
    Break,
    Continue,
    Discard,
    Return,
}

impl Word {
    pub fn classify(text: &str) -> Self {
        let vector = |scalar, size| Self::Type(Base::Vector(scalar, size));
        let size = || text.as_bytes()[text.len() - 1] - b'0';
        match text {
            "void" => Self::Type(Base::Void),
            "float" => vector(Scalar::Float, 1),
            "int" => vector(Scalar::Int, 1),
            "bool" => vector(Scalar::Bool, 1),
            "vec2" | "vec3" | "vec4" => vector(Scalar::Float, size()),
            "ivec2" | "ivec3" | "ivec4" => vector(Scalar::Int, size()),
            "bvec2" | "bvec3" | "bvec4" => vector(Scalar::Bool, size()),
            "mat2" | "mat3" | "mat4" => Self::Type(Base::Matrix(size())),
            "sampler2D" => Self::Type(Base::Sampler { cube: false }),
            "samplerCube" => Self::Type(Base::Sampler { cube: true }),
            "const" => Self::Qualifier(Qualifier::Const),
            "attribute" => Self::Qualifier(Qualifier::Attribute),
            "uniform" => Self::Qualifier(Qualifier::Uniform),
            "varying" => Self::Qualifier(Qualifier::Varying),
            "in" => Self::Direction(Direction::In),
            "out" => Self::Direction(Direction::Out),
            "inout" => Self::Direction(Direction::InOut),
            "lowp" => Self::Precision(Precision::Low),
            "mediump" => Self::Precision(Precision::Medium),
            "highp" => Self::Precision(Precision::High),
            "true" => Self::Bool(true),
            "false" => Self::Bool(false),
            "precision" => Self::DefaultPrecision,
            "invariant" => Self::Invariant,
            "struct" => Self::Struct,
            "if" => Self::If,
            "else" => Self::Else,
            "for" => Self::For,
            "while" => Self::While,
            "do" => Self::Do,
            "break" => Self::Break,
            "continue" => Self::Continue,
            "discard" => Self::Discard,
            "return" => Self::Return,
            "asm"
            | "cast"
            | "class"
            | "default"
            | "double"
            | "dvec2"
            | "dvec3"
            | "dvec4"
            | "enum"
            | "extern"
            | "external"
            | "fixed"
            | "flat"
            | "fvec2"
            | "fvec3"
            | "fvec4"
            | "goto"
            | "half"
            | "hvec2"
            | "hvec3"
            | "hvec4"
            | "inline"
            | "input"
            | "interface"
            | "long"
            | "namespace"
            | "noinline"
            | "output"
            | "packed"
            | "public"
            | "sampler1D"
            | "sampler1DShadow"
            | "sampler2DRect"
            | "sampler2DRectShadow"
            | "sampler2DShadow"
            | "sampler3D"
            | "sampler3DRect"
            | "short"
            | "sizeof"
            | "static"
            | "superp"
            | "switch"
            | "template"
            | "this"
            | "typedef"
            | "union"
            | "unsigned"
            | "using"
            | "volatile" => Self::Reserved,
            _ => Self::Identifier,
        }
    }
}
