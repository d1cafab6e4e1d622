//! The syntax tree: what was written, before any name or type has a meaning.
//!
//! Expressions live in one vector, so that a long chain of them is dropped without recursion.

use super::error::Position;
use super::names::Symbol;
use super::types::{Base, Precision};

pub(super) struct Tree {
    pub items: Vec<Item>,
    pub expressions: Vec<Expr>,
    /// Where the last token is.
    pub end: Position,
}

#[derive(Clone, Copy)]
pub(super) struct ExprId(pub u32);

impl std::ops::Index<ExprId> for Tree {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id.0 as usize]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    pub symbol: Symbol,
    pub at: Position,
}

pub(super) enum Item {
    Declaration(Declaration),
    /// `invariant a, b;`
    Invariant(Vec<Name>),
    Function(Box<Function>),
    Block(Box<Block>),
    /// `layout(std140) uniform;`
    DefaultLayout(Layout),
}

pub(super) enum Declaration {
    Variables(Variables),
    /// `precision highp float;`
    DefaultPrecision(TypeSpec),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Qualifier {
    Const,
    Attribute,
    Uniform,
    Varying,
    In,
    Out,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Interpolation {
    Smooth,
    /// Smooth, and sampled inside the primitive.
    Centroid,
    Flat,
}

/// How a uniform block asks to be laid out. All three get the same layout.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Packing {
    Shared,
    Packed,
    Std140,
}

/// `layout(...)`. Of two words that contradict each other, the later holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    pub location: Option<u32>,
    pub packing: Option<Packing>,
    pub row_major: Option<bool>,
    pub at: Position,
}

/// What comes before a declaration's precision and type.
#[derive(Clone, Copy, Default)]
pub(super) struct Qualifiers {
    pub invariant: bool,
    pub interpolation: Option<Interpolation>,
    pub layout: Option<Layout>,
    pub storage: Option<Qualifier>,
}

/// What is between an array's brackets.
#[derive(Clone, Copy)]
pub(super) enum Size {
    Given(ExprId),
    /// The initializer or the constructor's arguments give it.
    Open,
}

/// `uniform Name { ... } instance[size];`
pub(super) struct Block {
    pub layout: Layout,
    pub name: Name,
    pub members: Vec<Fields>,
    pub instance: Option<Declarator>,
}

/// One declaration inside a struct or block.
pub(super) struct Fields {
    pub row_major: Option<bool>,
    pub ty: TypeSpec,
    pub declarators: Vec<Declarator>,
}

pub(super) struct Variables {
    pub qualifiers: Qualifiers,
    pub ty: TypeSpec,
    pub declarators: Vec<Declarator>,
}

pub(super) struct Declarator {
    pub name: Name,
    pub array: Option<Size>,
    pub initializer: Option<ExprId>,
}

pub(super) struct TypeSpec {
    pub precision: Option<Precision>,
    pub name: TypeName,
    pub at: Position,
}

pub(super) enum TypeName {
    Basic(Base),
    Named(Symbol),
    Struct(Box<Struct>),
}

pub(super) struct Struct {
    pub name: Option<Name>,
    pub fields: Vec<Fields>,
}

pub(super) struct Function {
    pub result: TypeSpec,
    pub result_array: Option<Size>,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    /// `None` for a prototype.
    pub body: Option<Vec<Statement>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Direction {
    In,
    ConstIn,
    Out,
    InOut,
}

impl Direction {
    pub fn writes_back(self) -> bool {
        matches!(self, Self::Out | Self::InOut)
    }
}

pub(super) struct Parameter {
    pub direction: Direction,
    pub ty: TypeSpec,
    pub name: Option<Name>,
    pub array: Option<Size>,
}

pub(super) enum Statement {
    Declaration(Declaration),
    Expression(ExprId),
    Block(Vec<Statement>),
    /// A whole chain of `if` and `else if`.
    If {
        arms: Vec<(ExprId, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    Loop(Box<Loop>),
    Switch(ExprId, Vec<Case>),
    Break(Position),
    Continue(Position),
    Discard(Position),
    Return(Option<ExprId>, Position),
}

/// Labels in a row, and the statements up to the next label.
pub(super) struct Case {
    /// `None` is `default`.
    pub labels: Vec<(Option<ExprId>, Position)>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LoopKind {
    For,
    While,
    DoWhile,
}

pub(super) struct Loop {
    pub kind: LoopKind,
    pub at: Position,
    pub init: Option<Statement>,
    pub condition: Option<Condition>,
    pub step: Option<ExprId>,
    pub body: Vec<Statement>,
}

pub(super) enum Condition {
    Expression(ExprId),
    /// `bool name = value`
    Declaration(TypeSpec, Name, ExprId),
}

pub(super) struct Expr {
    pub kind: ExprKind,
    pub at: Position,
    /// How deep a walk of this expression recurses.
    pub depth: u16,
}

pub(super) enum ExprKind {
    Int(i32),
    UInt(u32),
    Float(f32),
    Bool(bool),
    Name(Symbol),
    /// A struct's field or a swizzle.
    Select(ExprId, Symbol),
    Index(ExprId, ExprId),
    Unary(UnaryOp, ExprId),
    /// `++` is `Add`, and `--` is `Subtract`.
    Step {
        target: ExprId,
        op: BinaryOp,
        postfix: bool,
    },
    /// Walks go down the left operands in a loop, as a chain may have any length.
    Binary(BinaryOp, ExprId, ExprId),
    Assign(Option<BinaryOp>, ExprId, ExprId),
    Conditional(ExprId, ExprId, ExprId),
    Construct(Base, Box<[ExprId]>),
    /// Of a function or of a struct's constructor.
    Call(Symbol, Box<[ExprId]>),
    ConstructArray(Element, Size, Box<[ExprId]>),
    /// `array.length()`
    Length(ExprId),
}

/// The type in an array's constructor.
#[derive(Clone, Copy)]
pub(super) enum Element {
    Basic(Base),
    Named(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum UnaryOp {
    Plus,
    Negate,
    Not,
    Complement,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Xor,
    Sequence,
}

impl BinaryOp {
    pub fn text(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::BitAnd => "&",
            Self::BitOr => "|",
            Self::BitXor => "^",
            Self::Less => "<",
            Self::Greater => ">",
            Self::LessEqual => "<=",
            Self::GreaterEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::And => "&&",
            Self::Or => "||",
            Self::Xor => "^^",
            Self::Sequence => ",",
        }
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Divide) || self.is_integral()
    }

    /// Whether it takes only integers. GLSL ES 1.00 has none of these.
    pub fn is_integral(self) -> bool {
        matches!(self, Self::Remainder | Self::BitAnd | Self::BitOr | Self::BitXor) || self.is_shift()
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub fn is_ordering(self) -> bool {
        matches!(self, Self::Less | Self::Greater | Self::LessEqual | Self::GreaterEqual)
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}
