//! The keywords and reserved words of each version of the language.

use crate::glsl::ast::{Direction, Interpolation, Qualifier};
use crate::glsl::types::{self, Base, Precision, Scalar};
use crate::glsl::version::Version;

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
    Layout,
    Interpolation(Interpolation),
    Switch,
    Case,
    Default,
}

/// What GLSL ES 3.00 reserves beyond the older version's words and the names of images and samplers.
const RESERVED_IN_300: [&str; 16] = [
    "active",
    "atomic_uint",
    "attribute",
    "coherent",
    "common",
    "filter",
    "noperspective",
    "partition",
    "patch",
    "readonly",
    "resource",
    "restrict",
    "sample",
    "subroutine",
    "varying",
    "writeonly",
];

fn is_reserved_opaque_type(text: &str) -> bool {
    let plain = text.strip_prefix(['i', 'u']).filter(|rest| !rest.starts_with("mage")).unwrap_or(text);
    matches!(
        plain,
        "image1D"
            | "image2D"
            | "image3D"
            | "imageCube"
            | "image1DArray"
            | "image2DArray"
            | "imageBuffer"
            | "sampler1D"
            | "sampler1DArray"
            | "sampler2DRect"
            | "samplerBuffer"
            | "sampler2DMS"
            | "sampler2DMSArray"
    ) || text == "sampler1DArrayShadow"
}

impl Word {
    pub fn classify(text: &str, version: Version) -> Self {
        version.is_300().then(|| Self::changed_in_300(text)).flatten().unwrap_or_else(|| Self::in_100(text))
    }

    fn changed_in_300(text: &str) -> Option<Self> {
        Some(match *text.as_bytes() {
            [b'u', b'v', b'e', b'c', size @ b'2'..=b'4'] => Self::Type(Base::Vector(Scalar::UInt, size - b'0')),
            [b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                Self::Type(Base::Matrix(columns - b'0', rows - b'0'))
            }
            _ => match text {
                "uint" => Self::Type(Base::Vector(Scalar::UInt, 1)),
                "layout" => Self::Layout,
                "smooth" => Self::Interpolation(Interpolation::Smooth),
                "centroid" => Self::Interpolation(Interpolation::Centroid),
                "flat" => Self::Interpolation(Interpolation::Flat),
                "switch" => Self::Switch,
                "case" => Self::Case,
                "default" => Self::Default,
                "packed" => Self::Identifier,
                _ if RESERVED_IN_300.contains(&text) || is_reserved_opaque_type(text) => Self::Reserved,
                _ => Self::Type(Base::Sampler(types::sampler_named(text)?)),
            },
        })
    }

    fn in_100(text: &str) -> Self {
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
            "mat2" | "mat3" | "mat4" => Self::Type(Base::Matrix(size(), size())),
            "sampler2D" => Self::Type(Base::Sampler(types::SAMPLER_2D)),
            "samplerCube" => Self::Type(Base::Sampler(types::SAMPLER_CUBE)),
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
