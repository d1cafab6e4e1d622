//! The types that each built-in function takes and gives.

use super::{BuiltIn, Entry, Math, MatrixFunction};
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Scalar, Type};

/// A type in a signature. All those of open size in one signature have the same size.
#[derive(Clone, Copy)]
enum Slot {
    Exactly(Type),
    /// A scalar or a vector.
    Generic(Scalar),
    Vector(Scalar),
    /// A vector with a component for each column.
    Row,
    Matrix,
    Square,
    Transposed,
}

impl Slot {
    fn of_size(self, columns: u8, rows: u8) -> Option<Type> {
        let matrix = (columns > 1 && rows > 1).then_some(Type::of(Base::Matrix(columns, rows)));
        match self {
            Self::Exactly(ty) => Some(ty),
            Self::Generic(scalar) => Some(Type::vector(scalar, rows)),
            Self::Vector(scalar) => (rows > 1).then_some(Type::vector(scalar, rows)),
            Self::Row => (columns > 1).then_some(Type::floats(columns)),
            Self::Matrix => matrix,
            Self::Square => matrix.filter(|_| columns == rows),
            Self::Transposed => Some(Type::of(Base::Matrix(rows, columns))),
        }
    }

    fn spell(self, spell_type: impl Fn(Type) -> String) -> String {
        let name = match self {
            Self::Exactly(ty) => return spell_type(ty),
            Self::Generic(Scalar::Float) => "genType",
            Self::Generic(Scalar::Int) => "genIType",
            Self::Generic(Scalar::UInt) => "genUType",
            Self::Generic(Scalar::Bool) => "genBType",
            Self::Vector(Scalar::Float) | Self::Row => "vec",
            Self::Vector(Scalar::Int) => "ivec",
            Self::Vector(Scalar::UInt) => "uvec",
            Self::Vector(Scalar::Bool) => "bvec",
            Self::Matrix | Self::Transposed => "mat",
            Self::Square => "a square mat",
        };
        name.into()
    }
}

const GEN: Slot = Slot::Generic(Scalar::Float);
const IGEN: Slot = Slot::Generic(Scalar::Int);
const UGEN: Slot = Slot::Generic(Scalar::UInt);
const BGEN: Slot = Slot::Generic(Scalar::Bool);
const FLOAT: Slot = Slot::Exactly(Type::FLOAT);
const INT: Slot = Slot::Exactly(Type::INT);
const UINT: Slot = Slot::Exactly(Type::UINT);
const BOOL: Slot = Slot::Exactly(Type::BOOL);
const VEC2: Slot = Slot::Exactly(Type::floats(2));
const VEC3: Slot = Slot::Exactly(Type::floats(3));
const VEC: Slot = Slot::Vector(Scalar::Float);
const IVEC: Slot = Slot::Vector(Scalar::Int);
const UVEC: Slot = Slot::Vector(Scalar::UInt);
const BVEC: Slot = Slot::Vector(Scalar::Bool);

/// The result and the parameters of each.
type Overloads = &'static [(Slot, &'static [Slot])];

impl Entry {
    /// The type of the result, if an overload takes these arguments.
    pub fn result(&self, arguments: &[Type], stage: Stage) -> Option<Type> {
        let (columns, rows) = match (self.function, arguments) {
            (BuiltIn::Texture(lookup), _) => return lookup.result(arguments, stage),
            (BuiltIn::Matrix(MatrixFunction::OuterProduct), [column, row]) => (row.height(), column.height()),
            _ => (arguments.first()?.columns(), arguments.iter().map(|argument| argument.height()).max()?),
        };
        let takes = |slots: &[Slot]| {
            slots.iter().map(|slot| slot.of_size(columns, rows)).eq(arguments.iter().copied().map(Some))
        };
        self.overloads().find(|(_, slots)| takes(slots))?.0.of_size(columns, rows)
    }

    /// The parameter lists, as the specification writes them, for a call with the arguments `found`.
    pub fn spell_overloads(&self, found: &[Type], stage: Stage, spell_type: impl Fn(Type) -> String) -> Vec<String> {
        if let BuiltIn::Texture(lookup) = self.function {
            let lists = lookup.nearest_overloads(found, stage).into_iter();
            return lists.map(|list| Vec::from_iter(list.into_iter().map(&spell_type)).join(", ")).collect();
        }
        self.overloads()
            .map(|(_, slots)| Vec::from_iter(slots.iter().map(|slot| slot.spell(&spell_type))).join(", "))
            .collect()
    }

    fn overloads(&self) -> impl Iterator<Item = &'static (Slot, &'static [Slot])> {
        let added = if self.version.is_300() { added_in_300(self.function) } else { &[] };
        overloads(self.function).iter().chain(added)
    }
}

fn overloads(function: BuiltIn) -> Overloads {
    match function {
        BuiltIn::Math(math) => math_overloads(math),
        BuiltIn::Compare(op) if op.is_equality() => {
            &[(BVEC, &[VEC, VEC]), (BVEC, &[IVEC, IVEC]), (BVEC, &[BVEC, BVEC])]
        }
        BuiltIn::Compare(_) => &[(BVEC, &[VEC, VEC]), (BVEC, &[IVEC, IVEC])],
        BuiltIn::Any | BuiltIn::All => &[(BOOL, &[BVEC])],
        BuiltIn::Not => &[(BVEC, &[BVEC])],
        BuiltIn::Derivative(_) => &[(GEN, &[GEN])],
        BuiltIn::Modf => &[(GEN, &[GEN, GEN])],
        BuiltIn::IsNan | BuiltIn::IsInf => &[(BGEN, &[GEN])],
        BuiltIn::FloatToBits(Scalar::Int) => &[(IGEN, &[GEN])],
        BuiltIn::FloatToBits(_) => &[(UGEN, &[GEN])],
        BuiltIn::BitsToFloat(Scalar::Int) => &[(GEN, &[IGEN])],
        BuiltIn::BitsToFloat(_) => &[(GEN, &[UGEN])],
        BuiltIn::Pack(_) => &[(UINT, &[VEC2])],
        BuiltIn::Unpack(_) => &[(VEC2, &[UINT])],
        BuiltIn::Matrix(MatrixFunction::OuterProduct) => &[(Slot::Matrix, &[VEC, Slot::Row])],
        BuiltIn::Matrix(MatrixFunction::Transpose) => &[(Slot::Transposed, &[Slot::Matrix])],
        BuiltIn::Matrix(MatrixFunction::Determinant) => &[(FLOAT, &[Slot::Square])],
        BuiltIn::Matrix(MatrixFunction::Inverse) => &[(Slot::Square, &[Slot::Square])],
        BuiltIn::Texture(_) => &[],
    }
}

fn math_overloads(function: Math) -> Overloads {
    match function {
        Math::Atan => &[(GEN, &[GEN]), (GEN, &[GEN, GEN])],
        Math::Pow | Math::Reflect => &[(GEN, &[GEN, GEN])],
        Math::Mod | Math::Min | Math::Max => &[(GEN, &[GEN, GEN]), (GEN, &[GEN, FLOAT])],
        Math::Clamp => &[(GEN, &[GEN, GEN, GEN]), (GEN, &[GEN, FLOAT, FLOAT])],
        Math::Mix => &[(GEN, &[GEN, GEN, GEN]), (GEN, &[GEN, GEN, FLOAT])],
        Math::Step => &[(GEN, &[GEN, GEN]), (GEN, &[FLOAT, GEN])],
        Math::SmoothStep => &[(GEN, &[GEN, GEN, GEN]), (GEN, &[FLOAT, FLOAT, GEN])],
        Math::Length => &[(FLOAT, &[GEN])],
        Math::Distance | Math::Dot => &[(FLOAT, &[GEN, GEN])],
        Math::Cross => &[(VEC3, &[VEC3, VEC3])],
        Math::FaceForward => &[(GEN, &[GEN, GEN, GEN])],
        Math::Refract => &[(GEN, &[GEN, GEN, FLOAT])],
        Math::MatrixCompMult => &[(Slot::Matrix, &[Slot::Matrix, Slot::Matrix])],
        _ => &[(GEN, &[GEN])],
    }
}

fn added_in_300(function: BuiltIn) -> Overloads {
    match function {
        BuiltIn::Compare(_) => &[(BVEC, &[UVEC, UVEC])],
        BuiltIn::Math(Math::Abs | Math::Sign) => &[(IGEN, &[IGEN])],
        BuiltIn::Math(Math::Min | Math::Max) => {
            &[(IGEN, &[IGEN, IGEN]), (IGEN, &[IGEN, INT]), (UGEN, &[UGEN, UGEN]), (UGEN, &[UGEN, UINT])]
        }
        BuiltIn::Math(Math::Clamp) => &[
            (IGEN, &[IGEN, IGEN, IGEN]),
            (IGEN, &[IGEN, INT, INT]),
            (UGEN, &[UGEN, UGEN, UGEN]),
            (UGEN, &[UGEN, UINT, UINT]),
        ],
        BuiltIn::Math(Math::Mix) => &[(GEN, &[GEN, GEN, BGEN])],
        _ => &[],
    }
}
