//! The language's types, and how much room a value of each takes.

use std::num::NonZeroU32;

use super::interface::{Dimension, Gives, SamplerType};
use super::std140::{self, ROW};

const fn sampler(dimension: Dimension, gives: Gives) -> SamplerType {
    SamplerType { dimension, gives }
}

pub(super) const SAMPLER_2D: SamplerType = sampler(Dimension::Flat, Gives::Float);
pub(super) const SAMPLER_CUBE: SamplerType = sampler(Dimension::Cube, Gives::Float);

/// GLSL ES 1.00 has the first two.
pub(super) const SAMPLERS: [(&str, SamplerType); 15] = [
    ("sampler2D", SAMPLER_2D),
    ("samplerCube", SAMPLER_CUBE),
    ("sampler3D", sampler(Dimension::Volume, Gives::Float)),
    ("sampler2DArray", sampler(Dimension::Array, Gives::Float)),
    ("sampler2DShadow", sampler(Dimension::Flat, Gives::Shadow)),
    ("samplerCubeShadow", sampler(Dimension::Cube, Gives::Shadow)),
    ("sampler2DArrayShadow", sampler(Dimension::Array, Gives::Shadow)),
    ("isampler2D", sampler(Dimension::Flat, Gives::Int)),
    ("isamplerCube", sampler(Dimension::Cube, Gives::Int)),
    ("isampler3D", sampler(Dimension::Volume, Gives::Int)),
    ("isampler2DArray", sampler(Dimension::Array, Gives::Int)),
    ("usampler2D", sampler(Dimension::Flat, Gives::UInt)),
    ("usamplerCube", sampler(Dimension::Cube, Gives::UInt)),
    ("usampler3D", sampler(Dimension::Volume, Gives::UInt)),
    ("usampler2DArray", sampler(Dimension::Array, Gives::UInt)),
];

pub(super) fn sampler_named(name: &str) -> Option<SamplerType> {
    SAMPLERS.iter().find(|&&(listed, _)| listed == name).map(|&(_, ty)| ty)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Scalar {
    Float,
    Int,
    UInt,
    Bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Precision {
    Low,
    Medium,
    High,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct StructId(u32);

/// A type that is no array.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Base {
    Void,
    /// A scalar is a vector of one component.
    Vector(Scalar, u8),
    /// Columns and rows.
    Matrix(u8, u8),
    Sampler(SamplerType),
    Struct(StructId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct Type {
    pub base: Base,
    pub array: Option<NonZeroU32>,
}

impl Type {
    pub const VOID: Self = Self::of(Base::Void);
    pub const FLOAT: Self = Self::vector(Scalar::Float, 1);
    pub const INT: Self = Self::vector(Scalar::Int, 1);
    pub const UINT: Self = Self::vector(Scalar::UInt, 1);
    pub const BOOL: Self = Self::vector(Scalar::Bool, 1);

    pub const fn of(base: Base) -> Self {
        Self { base, array: None }
    }

    pub const fn vector(scalar: Scalar, size: u8) -> Self {
        Self::of(Base::Vector(scalar, size))
    }

    pub const fn floats(size: u8) -> Self {
        Self::vector(Scalar::Float, size)
    }

    /// The base, unless this is an array.
    pub fn single(self) -> Option<Base> {
        self.array.is_none().then_some(self.base)
    }

    /// The array's length, or 1.
    pub fn elements(self) -> u32 {
        self.array.map_or(1, NonZeroU32::get)
    }

    /// The kind of the components of a scalar, vector or matrix.
    pub fn scalar(self) -> Option<Scalar> {
        match self.single()? {
            Base::Vector(scalar, _) => Some(scalar),
            Base::Matrix(..) => Some(Scalar::Float),
            _ => None,
        }
    }

    pub fn is_scalar(self) -> bool {
        matches!(self.single(), Some(Base::Vector(_, 1)))
    }

    pub fn is_matrix(self) -> bool {
        matches!(self.single(), Some(Base::Matrix(..)))
    }

    /// Whether it is a scalar, vector or matrix of numbers.
    pub fn is_numeric(self) -> bool {
        self.scalar().is_some_and(|scalar| scalar != Scalar::Bool)
    }

    pub fn is_integral(self) -> bool {
        matches!(self.scalar(), Some(Scalar::Int | Scalar::UInt))
    }

    /// The components in a vector, or in a matrix's column.
    pub fn height(self) -> u8 {
        match self.base {
            Base::Vector(_, size) | Base::Matrix(_, size) => size,
            _ => 1,
        }
    }

    /// A matrix's columns, or 1.
    pub fn columns(self) -> u8 {
        if let Base::Matrix(columns, _) = self.base { columns } else { 1 }
    }

    /// What indexing gives, and how many of those there are.
    pub fn indexed(self) -> Option<(Self, u32)> {
        match (self.array, self.base) {
            (Some(length), base) => Some((Self::of(base), length.get())),
            (None, Base::Matrix(columns, rows)) => Some((Self::floats(rows), columns.into())),
            (None, Base::Vector(scalar, size @ 2..)) => Some((Self::vector(scalar, 1), size.into())),
            _ => None,
        }
    }
}

/// An amount of room, or an offset, in each of the three ways that values are stored.
#[derive(Clone, Copy, Default, Debug)]
pub(super) struct Extent {
    /// Scalars and samplers, one after another, as constants are stored.
    pub components: u32,
    /// 32-bit words in the uniform block, where no vector crosses a row of four.
    pub words: u32,
    pub samplers: u32,
}

impl std::ops::Add for Extent {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            components: self.components + other.components,
            words: self.words + other.words,
            samplers: self.samplers + other.samplers,
        }
    }
}

impl std::ops::Mul<u32> for Extent {
    type Output = Self;

    fn mul(self, count: u32) -> Self {
        Self { components: self.components * count, words: self.words * count, samplers: self.samplers * count }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Footprint {
    pub size: Extent,
    /// In words.
    pub alignment: u32,
    pub has_array: bool,
    /// How many structs deep it is.
    pub nesting: usize,
}

impl Footprint {
    fn plain(components: u32, words: u32, samplers: u32, alignment: u32) -> Self {
        Self { size: Extent { components, words, samplers }, alignment, has_array: false, nesting: 0 }
    }
}

/// The words from one column of a matrix to the next.
pub(super) fn column_stride(height: u8) -> u32 {
    u32::from(height).next_power_of_two()
}

#[derive(Debug)]
pub(super) struct Field {
    pub name: Box<str>,
    pub ty: Type,
    pub precision: Option<Precision>,
    /// Set by [`Structs::add`].
    pub offset: Extent,
    /// For a member of a uniform block: whether the matrices in it are stored by rows.
    pub row_major: bool,
}

impl Field {
    pub fn new(name: &str, ty: Type, precision: Option<Precision>, row_major: bool) -> Self {
        Self { name: name.into(), ty, precision, offset: Extent::default(), row_major }
    }
}

#[derive(Debug)]
pub(super) struct Struct {
    /// Empty for a struct without a name.
    pub name: Box<str>,
    pub fields: Vec<Field>,
    footprint: Footprint,
    pub std140: std140::Offsets,
}

/// The structs of one shader. The checker bounds the size of each type before another can hold
/// it, so no sum here overflows.
#[derive(Default, Debug)]
pub(super) struct Structs(Vec<Struct>);

impl std::ops::Index<StructId> for Structs {
    type Output = Struct;

    fn index(&self, id: StructId) -> &Struct {
        &self.0[id.0 as usize]
    }
}

impl Structs {
    pub fn add(&mut self, name: &str, mut fields: Vec<Field>) -> StructId {
        let mut whole = Footprint::plain(0, 0, 0, 1);
        for field in &mut fields {
            let part = self.footprint(field.ty);
            whole.size.words = whole.size.words.next_multiple_of(part.alignment);
            field.offset = whole.size;
            whole.size = whole.size + part.size;
            whole.alignment = whole.alignment.max(part.alignment);
            whole.has_array |= part.has_array;
            whole.nesting = whole.nesting.max(part.nesting + 1);
        }
        let std140 = std140::Offsets::of(fields.iter().map(|field| {
            let alignment = if let Some(Base::Vector(_, size)) = field.ty.single() { column_stride(size) } else { ROW };
            (alignment, [field.row_major, true].map(|row_major| self.std140_size(field.ty, row_major)))
        }));
        self.0.push(Struct { name: name.into(), fields, footprint: whole, std140 });
        StructId(self.0.len() as u32 - 1)
    }

    /// The fields of a struct; none for any other type.
    pub fn fields(&self, ty: Type) -> &[Field] {
        if let Some(Base::Struct(id)) = ty.single() { &self[id].fields } else { &[] }
    }

    pub fn footprint(&self, ty: Type) -> Footprint {
        let height = u32::from(ty.height());
        let columns = u32::from(ty.columns());
        let element = match ty.base {
            Base::Void => Footprint::plain(0, 0, 0, 1),
            Base::Vector(_, size) => Footprint::plain(height, height, 0, column_stride(size)),
            Base::Matrix(_, rows) => Footprint::plain(columns * height, columns * column_stride(rows), 0, 4),
            Base::Sampler(_) => Footprint::plain(1, 0, 1, 1),
            Base::Struct(id) => self[id].footprint,
        };
        match ty.array {
            Some(length) => Footprint { size: self.stride(ty.base) * length.get(), has_array: true, ..element },
            None => element,
        }
    }

    /// The step from one element of an array to the next.
    pub fn stride(&self, element: Base) -> Extent {
        let Footprint { size, alignment, .. } = self.footprint(Type::of(element));
        Extent { words: size.words.next_multiple_of(alignment), ..size }
    }

    /// The words that a value takes in a uniform block.
    pub fn std140_size(&self, ty: Type, row_major: bool) -> u32 {
        match (ty.array, ty.base) {
            (Some(length), base) => self.std140_stride(base, row_major) * length.get(),
            (None, Base::Matrix(columns, rows)) => ROW * u32::from(if row_major { rows } else { columns }),
            (None, Base::Struct(id)) => self[id].std140.field(self[id].fields.len(), row_major),
            (None, _) => ty.height().into(),
        }
    }

    /// The words from one element of an array in a uniform block to the next.
    pub fn std140_stride(&self, element: Base, row_major: bool) -> u32 {
        self.std140_size(Type::of(element), row_major).next_multiple_of(ROW)
    }

    /// The type and offset of each element of an array, or of each field of a struct.
    pub fn parts(&self, ty: Type) -> impl Iterator<Item = (Type, Extent)> {
        let elements = 0..ty.array.map_or(0, NonZeroU32::get);
        let elements = elements.map(move |index| (Type::of(ty.base), self.stride(ty.base) * index));
        elements.chain(self.fields(ty).iter().map(|field| (field.ty, field.offset)))
    }

    pub fn components(&self, ty: Type) -> usize {
        self.footprint(ty).size.components as usize
    }

    pub fn has_sampler(&self, ty: Type) -> bool {
        self.footprint(ty).size.samplers > 0
    }

    /// The type as a shader spells it.
    pub fn spell(&self, ty: Type) -> String {
        let base = match ty.base {
            Base::Void => "void".into(),
            Base::Vector(Scalar::Float, 1) => "float".into(),
            Base::Vector(Scalar::Int, 1) => "int".into(),
            Base::Vector(Scalar::UInt, 1) => "uint".into(),
            Base::Vector(Scalar::Bool, 1) => "bool".into(),
            Base::Vector(Scalar::Float, size) => format!("vec{size}"),
            Base::Vector(Scalar::Int, size) => format!("ivec{size}"),
            Base::Vector(Scalar::Bool, size) => format!("bvec{size}"),
            Base::Vector(Scalar::UInt, size) => format!("uvec{size}"),
            Base::Matrix(columns, rows) if columns == rows => format!("mat{columns}"),
            Base::Matrix(columns, rows) => format!("mat{columns}x{rows}"),
            Base::Sampler(ty) => SAMPLERS.iter().filter(|&&(_, listed)| listed == ty).map(|&(name, _)| name).collect(),
            Base::Struct(id) => format!("struct {}", self[id].name).trim_end().into(),
        };
        match ty.array {
            Some(length) => format!("{base}[{length}]"),
            None => base,
        }
    }
}
