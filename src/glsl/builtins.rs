//! The built-in functions: their names, where each exists, and the types that each takes.

use super::ast::BinaryOp;
use super::options::{Extensions, Stage};
use super::types::{Base, Scalar, Type};

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum BuiltIn {
    Math(Math),
    /// `lessThan` and its kin.
    Compare(BinaryOp),
    Any,
    All,
    Not,
    Derivative(Axis),
    Texture(Lookup),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Math {
    Radians,
    Degrees,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Pow,
    Exp,
    Log,
    Exp2,
    Log2,
    Sqrt,
    InverseSqrt,
    Abs,
    Sign,
    Floor,
    Ceil,
    Fract,
    Mod,
    Min,
    Max,
    Clamp,
    Mix,
    Step,
    SmoothStep,
    Length,
    Distance,
    Dot,
    Cross,
    Normalize,
    FaceForward,
    Reflect,
    Refract,
    MatrixCompMult,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Axis {
    X,
    Y,
    Width,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) struct Lookup {
    pub coordinate: Coordinate,
    pub level: Level,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Coordinate {
    Flat,
    Projective,
    Cube,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Level {
    /// With a bias, if there is a third argument.
    Implicit,
    Explicit,
    Gradients,
}

/// A built-in function, and what a shader needs to see it.
pub(super) struct Entry {
    pub function: BuiltIn,
    pub only_in: Option<Stage>,
    pub extension: Extensions,
}

pub(super) fn find(name: &str) -> Option<Entry> {
    let function = match name {
        "lessThan" => BuiltIn::Compare(BinaryOp::Less),
        "lessThanEqual" => BuiltIn::Compare(BinaryOp::LessEqual),
        "greaterThan" => BuiltIn::Compare(BinaryOp::Greater),
        "greaterThanEqual" => BuiltIn::Compare(BinaryOp::GreaterEqual),
        "equal" => BuiltIn::Compare(BinaryOp::Equal),
        "notEqual" => BuiltIn::Compare(BinaryOp::NotEqual),
        "any" => BuiltIn::Any,
        "all" => BuiltIn::All,
        "not" => BuiltIn::Not,
        "dFdx" => return Some(derivative(Axis::X)),
        "dFdy" => return Some(derivative(Axis::Y)),
        "fwidth" => return Some(derivative(Axis::Width)),
        _ if name.starts_with("texture") => return texture(name),
        _ => BuiltIn::Math(math(name)?),
    };
    Some(Entry { function, only_in: None, extension: Extensions::empty() })
}

fn derivative(axis: Axis) -> Entry {
    Entry {
        function: BuiltIn::Derivative(axis),
        only_in: Some(Stage::Fragment),
        extension: Extensions::STANDARD_DERIVATIVES,
    }
}

fn texture(name: &str) -> Option<Entry> {
    let families =
        [("texture2DProj", Coordinate::Projective), ("texture2D", Coordinate::Flat), ("textureCube", Coordinate::Cube)];
    let (suffix, coordinate) =
        families.into_iter().find_map(|(family, coordinate)| Some((name.strip_prefix(family)?, coordinate)))?;
    let (level, only_in, extension) = match suffix {
        "" => (Level::Implicit, None, Extensions::empty()),
        "Lod" => (Level::Explicit, Some(Stage::Vertex), Extensions::empty()),
        "LodEXT" => (Level::Explicit, Some(Stage::Fragment), Extensions::SHADER_TEXTURE_LOD),
        "GradEXT" => (Level::Gradients, None, Extensions::SHADER_TEXTURE_LOD),
        _ => return None,
    };
    Some(Entry { function: BuiltIn::Texture(Lookup { coordinate, level }), only_in, extension })
}

fn math(name: &str) -> Option<Math> {
    Some(match name {
        "radians" => Math::Radians,
        "degrees" => Math::Degrees,
        "sin" => Math::Sin,
        "cos" => Math::Cos,
        "tan" => Math::Tan,
        "asin" => Math::Asin,
        "acos" => Math::Acos,
        "atan" => Math::Atan,
        "pow" => Math::Pow,
        "exp" => Math::Exp,
        "log" => Math::Log,
        "exp2" => Math::Exp2,
        "log2" => Math::Log2,
        "sqrt" => Math::Sqrt,
        "inversesqrt" => Math::InverseSqrt,
        "abs" => Math::Abs,
        "sign" => Math::Sign,
        "floor" => Math::Floor,
        "ceil" => Math::Ceil,
        "fract" => Math::Fract,
        "mod" => Math::Mod,
        "min" => Math::Min,
        "max" => Math::Max,
        "clamp" => Math::Clamp,
        "mix" => Math::Mix,
        "step" => Math::Step,
        "smoothstep" => Math::SmoothStep,
        "length" => Math::Length,
        "distance" => Math::Distance,
        "dot" => Math::Dot,
        "cross" => Math::Cross,
        "normalize" => Math::Normalize,
        "faceforward" => Math::FaceForward,
        "reflect" => Math::Reflect,
        "refract" => Math::Refract,
        "matrixCompMult" => Math::MatrixCompMult,
        _ => return None,
    })
}

/// A type in a signature. All those of open size in one signature have the same size.
#[derive(Clone, Copy)]
enum Slot {
    Exactly(Type),
    /// `float` or a vector of floats.
    Generic,
    Vector(Scalar),
    Matrix,
}

impl Slot {
    fn of_size(self, size: u8) -> Option<Type> {
        match self {
            Self::Exactly(ty) => Some(ty),
            Self::Generic => Some(Type::floats(size)),
            Self::Vector(scalar) => (size > 1).then_some(Type::vector(scalar, size)),
            Self::Matrix => (size > 1).then_some(Type::of(Base::Matrix(size))),
        }
    }

    fn spell(self, spell_type: impl Fn(Type) -> String) -> String {
        match self {
            Self::Exactly(ty) => spell_type(ty),
            Self::Generic => "genType".into(),
            Self::Vector(Scalar::Float) => "vec".into(),
            Self::Vector(Scalar::Int) => "ivec".into(),
            Self::Vector(Scalar::Bool) => "bvec".into(),
            Self::Matrix => "mat".into(),
        }
    }
}

const GEN: Slot = Slot::Generic;
const FLOAT: Slot = Slot::Exactly(Type::FLOAT);
const VEC2: Slot = Slot::Exactly(Type::floats(2));
const VEC3: Slot = Slot::Exactly(Type::floats(3));
const VEC4: Slot = Slot::Exactly(Type::floats(4));
const VEC: Slot = Slot::Vector(Scalar::Float);
const IVEC: Slot = Slot::Vector(Scalar::Int);
const BVEC: Slot = Slot::Vector(Scalar::Bool);
const FLAT: Slot = Slot::Exactly(Type::of(Base::Sampler { cube: false }));
const CUBE: Slot = Slot::Exactly(Type::of(Base::Sampler { cube: true }));

/// The result, and each list of parameters.
type Overloads = (Slot, &'static [&'static [Slot]]);

impl BuiltIn {
    /// The type of the result, if an overload takes these arguments.
    pub fn result(self, arguments: &[Type], stage: Stage) -> Option<Type> {
        let (result, overloads) = self.overloads(stage);
        let size = arguments.iter().map(|argument| argument.height()).max()?;
        let takes =
            |slots: &[Slot]| slots.iter().map(|slot| slot.of_size(size)).eq(arguments.iter().copied().map(Some));
        overloads.iter().find(|slots| takes(slots)).and(result.of_size(size))
    }

    /// The parameter lists, as the specification writes them.
    pub fn spell_overloads(self, stage: Stage, spell_type: impl Fn(Type) -> String) -> Vec<String> {
        let spell = |slots: &&[Slot]| Vec::from_iter(slots.iter().map(|slot| slot.spell(&spell_type))).join(", ");
        self.overloads(stage).1.iter().map(spell).collect()
    }

    fn overloads(self, stage: Stage) -> Overloads {
        match self {
            Self::Math(math) => math.overloads(),
            Self::Compare(op) if op.is_equality() => (BVEC, &[&[VEC, VEC], &[IVEC, IVEC], &[BVEC, BVEC]]),
            Self::Compare(_) => (BVEC, &[&[VEC, VEC], &[IVEC, IVEC]]),
            Self::Any | Self::All => (Slot::Exactly(Type::BOOL), &[&[BVEC]]),
            Self::Not => (BVEC, &[&[BVEC]]),
            Self::Derivative(_) => (GEN, &[&[GEN]]),
            Self::Texture(lookup) => (VEC4, lookup.overloads(stage)),
        }
    }
}

impl Math {
    fn overloads(self) -> Overloads {
        match self {
            Self::Atan => (GEN, &[&[GEN], &[GEN, GEN]]),
            Self::Pow | Self::Reflect => (GEN, &[&[GEN, GEN]]),
            Self::Mod | Self::Min | Self::Max => (GEN, &[&[GEN, GEN], &[GEN, FLOAT]]),
            Self::Clamp => (GEN, &[&[GEN, GEN, GEN], &[GEN, FLOAT, FLOAT]]),
            Self::Mix => (GEN, &[&[GEN, GEN, GEN], &[GEN, GEN, FLOAT]]),
            Self::Step => (GEN, &[&[GEN, GEN], &[FLOAT, GEN]]),
            Self::SmoothStep => (GEN, &[&[GEN, GEN, GEN], &[FLOAT, FLOAT, GEN]]),
            Self::Length => (FLOAT, &[&[GEN]]),
            Self::Distance | Self::Dot => (FLOAT, &[&[GEN, GEN]]),
            Self::Cross => (VEC3, &[&[VEC3, VEC3]]),
            Self::FaceForward => (GEN, &[&[GEN, GEN, GEN]]),
            Self::Refract => (GEN, &[&[GEN, GEN, FLOAT]]),
            Self::MatrixCompMult => (Slot::Matrix, &[&[Slot::Matrix, Slot::Matrix]]),
            _ => (GEN, &[&[GEN]]),
        }
    }
}

impl Lookup {
    fn overloads(self, stage: Stage) -> &'static [&'static [Slot]] {
        // First without a level, then with a bias or level, then with gradients.
        let all: &[&[Slot]] = match self.coordinate {
            Coordinate::Flat => &[&[FLAT, VEC2], &[FLAT, VEC2, FLOAT], &[FLAT, VEC2, VEC2, VEC2]],
            Coordinate::Cube => &[&[CUBE, VEC3], &[CUBE, VEC3, FLOAT], &[CUBE, VEC3, VEC3, VEC3]],
            Coordinate::Projective => &[
                &[FLAT, VEC3],
                &[FLAT, VEC4],
                &[FLAT, VEC3, FLOAT],
                &[FLAT, VEC4, FLOAT],
                &[FLAT, VEC3, VEC2, VEC2],
                &[FLAT, VEC4, VEC2, VEC2],
            ],
        };
        let forms = match (self.level, stage) {
            (Level::Implicit, Stage::Vertex) => 0..1,
            (Level::Implicit, Stage::Fragment) => 0..2,
            (Level::Explicit, _) => 1..2,
            (Level::Gradients, _) => 2..3,
        };
        let per_form = all.len() / 3;
        &all[forms.start * per_form..forms.end * per_form]
    }
}
