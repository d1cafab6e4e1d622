//! A checked shader: every name is resolved, every expression has a type, and every constant
//! expression is a value.

use std::ops::{Index, IndexMut};

use super::ast::{BinaryOp, Direction, Interpolation, Packing, UnaryOp};
use super::builtins::BuiltIn;
use super::options::Stage;
use super::types::{Base, Precision, Structs, Type};
use super::version::Version;

#[derive(Debug)]
pub(super) struct Unit {
    pub stage: Stage,
    pub version: Version,
    pub blocks: Vec<Block>,
    pub structs: Structs,
    pub variables: Vec<Variable>,
    pub expressions: Vec<Expr>,
    /// The components of all constants.
    pub constants: Vec<Value>,
    pub functions: Vec<Function>,
    /// The functions that `main` reaches, each after those that it calls; `main` is the last.
    pub reachable: Vec<FunctionId>,
    /// The global variables that have an initializer, in order.
    pub initializers: Vec<(VariableId, ExprId)>,
    /// Bit i: `gl_FragData[i]` may be written. `gl_FragColor` is bit 0.
    pub color_outputs: u8,
    /// Whether `gl_FragColor` goes to every draw buffer.
    pub broadcasts: bool,
    /// Why no program can hold it: it lacks `main` or a function that it calls.
    pub missing_definition: Option<String>,
}

impl Unit {
    pub fn empty(stage: Stage, version: Version) -> Self {
        Self {
            stage,
            version,
            blocks: Vec::new(),
            structs: Structs::default(),
            variables: Vec::new(),
            expressions: Vec::new(),
            constants: Vec::new(),
            functions: Vec::new(),
            reachable: Vec::new(),
            initializers: Vec::new(),
            color_outputs: 0,
            broadcasts: false,
            missing_definition: None,
        }
    }

    /// The variables of one kind, in the order of their declarations.
    pub fn variables_in(&self, storage: Storage) -> impl Iterator<Item = (VariableId, &Variable)> {
        (0..).map(VariableId).zip(&self.variables).filter(move |(_, variable)| variable.storage == storage)
    }

    /// Those of them that code which can run names.
    pub fn active_in(&self, storage: Storage) -> impl Iterator<Item = (VariableId, &Variable)> {
        self.variables_in(storage).filter(|(_, variable)| variable.is(Facts::ACTIVE))
    }

    /// A built-in variable, if the shader names it and the fact holds of it.
    pub fn special(&self, special: Special, fact: Facts) -> Option<VariableId> {
        self.variables_in(Storage::Special(special)).find(|(_, variable)| variable.is(fact)).map(|(id, _)| id)
    }

    /// The components of an expression, if it is constant.
    pub fn constant(&self, id: ExprId) -> Option<&[Value]> {
        let ExprKind::Constant(start) = self[id].kind else { return None };
        Some(&self.constants[start as usize..][..self.structs.components(self[id].ty)])
    }

    /// The value of an expression, if it is a constant `int` or `uint`.
    pub fn constant_int(&self, id: ExprId) -> Option<i64> {
        match (self[id].ty, self.constant(id)?) {
            (Type::INT, &[Value::Int(value)]) => Some(value.into()),
            (Type::UINT, &[Value::UInt(value)]) => Some(value.into()),
            _ => None,
        }
    }

    /// Whether every component of an expression is a constant 0.0.
    pub fn is_zero(&self, id: ExprId) -> bool {
        self.constant(id).is_some_and(|values| values.iter().all(|&value| value == Value::Float(0.0)))
    }

    /// Whether an operation must branch, or may evaluate all its operands.
    pub fn needs_branch(&self, kind: &ExprKind) -> bool {
        let has_effects = |id: ExprId| self[id].dependence == Dependence::Effects;
        match *kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, right) => has_effects(right),
            ExprKind::Conditional(_, accept, reject) => {
                has_effects(accept)
                    || has_effects(reject)
                    || !matches!(self[accept].ty.single(), Some(Base::Vector(..)))
            }
            _ => false,
        }
    }

    /// Whether a loop's condition is worked out before the loop and at the end of each round, and not at the start.
    /// lavapipe 22.3 ends a loop at once if its condition steps an integer, and compares it with its first value.
    pub fn tests_ahead(&self, repetition: &Loop) -> bool {
        !repetition.tests_last && repetition.condition.is_some_and(|id| self[id].dependence == Dependence::Effects)
    }

    /// The variable that an expression selects a part of, or is.
    pub fn root(&self, mut id: ExprId) -> Option<VariableId> {
        loop {
            match self[id].kind {
                ExprKind::Variable(variable) => return Some(variable),
                ExprKind::Field(base, _) | ExprKind::Index(base, _) | ExprKind::Swizzle(base, _) => id = base,
                _ => return None,
            }
        }
    }
}

macro_rules! id {
    ($id:ident indexes $field:ident: $item:ty) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub(super) struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Unit {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$id> for Unit {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.index()]
            }
        }
    };
}
id!(VariableId indexes variables: Variable);
id!(ExprId indexes expressions: Expr);
id!(FunctionId indexes functions: Function);

#[derive(Clone, Copy, PartialEq, PartialOrd, Debug)]
pub(super) enum Value {
    Float(f32),
    Int(i32),
    UInt(u32),
    Bool(bool),
}

/// The built-in inputs and outputs.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Special {
    Position,
    PointSize,
    FragCoord,
    FrontFacing,
    PointCoord,
    FragColor,
    FragData,
    FragDepth,
    VertexId,
    InstanceId,
    DrawId,
}

/// A uniform block, or an array of them.
#[derive(Debug)]
pub(super) struct Block {
    /// Its type is a struct with the block's name and members. Its name is empty if the members are in global scope.
    pub variable: VariableId,
    pub packing: Packing,
}

/// The name of the one built-in uniform.
pub(super) const DEPTH_RANGE: &str = "gl_DepthRange";

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Storage {
    Local,
    Parameter(Direction),
    Global,
    /// A constant array that is indexed at run time.
    Table,
    Attribute,
    Uniform,
    Varying,
    Block,
    /// A fragment shader's `out`.
    Output,
    Special(Special),
}

bitflags::bitflags! {
    /// What the checker found out about a variable.
    #[derive(Clone, Copy, Debug)]
    pub(super) struct Facts: u16 {
        /// Some expression names it.
        const USED = 1;
        /// An expression that can run names it. Not kept for a function's own variables.
        const ACTIVE = 2;
        /// It is assigned to after its declaration.
        const WRITTEN = 4;
        const INVARIANT = 8;
        /// An array in it is indexed by something that is not constant.
        const INDEXED = 16;
        /// A sampler in it is passed to a function of the shader.
        const PASSED = 32;
        /// It is the index of a loop that follows WebGL's rules.
        const LOOP_INDEX = 64;
        /// A shadow sampler in it is looked up at a level that wgpu cannot compare in.
        const COMPARED_AT_LEVEL = 128;
        /// A sampler in it is given a level other than 0.
        const GIVEN_LEVEL = 256;
    }
}

#[derive(Debug)]
pub(super) struct Variable {
    pub name: Box<str>,
    pub ty: Type,
    pub precision: Option<Precision>,
    pub storage: Storage,
    pub facts: Facts,
    pub interpolation: Interpolation,
    /// From `layout(location = n)`. Every fragment output has one once the shader is checked.
    pub location: Option<u32>,
}

impl Variable {
    pub fn new(name: &str, ty: Type, precision: Option<Precision>, storage: Storage) -> Self {
        let interpolation = Interpolation::Smooth;
        Self { name: name.into(), ty, precision, storage, facts: Facts::empty(), interpolation, location: None }
    }
    pub fn is(&self, fact: Facts) -> bool {
        self.facts.contains(fact)
    }
}

#[derive(Debug)]
pub(super) struct Function {
    pub result: Type,
    pub parameters: Vec<(VariableId, Direction)>,
    /// How deep its branches and loops nest.
    pub branch_depth: usize,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) enum Statement {
    /// Without a value, the variable starts as zero.
    Declare(VariableId, Option<ExprId>),
    Evaluate(ExprId),
    If {
        arms: Vec<(ExprId, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    Loop(Loop),
    /// The variables that its cases declare are declared before it.
    Switch(ExprId, Vec<Case>),
    Break,
    Continue,
    Discard,
    Return(Option<ExprId>),
}

#[derive(Debug)]
pub(super) struct Case {
    /// `None` is `default`.
    pub labels: Vec<Option<Value>>,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct Loop {
    pub condition: Option<ExprId>,
    /// Whether the condition is tested after the body, and not before.
    pub tests_last: bool,
    pub step: Option<ExprId>,
    pub body: Vec<Statement>,
}

/// The most changeable thing that an expression depends on, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) enum Dependence {
    Constant,
    /// Such an expression may be any index in WebGL.
    LoopIndex,
    /// Uniforms and global variables. WebGL lets such an expression initialize a global variable.
    Globals,
    Anything,
    /// It assigns, calls or samples, and so must not run unless control reaches it.
    Effects,
}

#[derive(Debug)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub dependence: Dependence,
}

#[derive(Debug)]
pub(super) enum ExprKind {
    /// By the index of its first component in [`Unit::constants`].
    Constant(u32),
    Variable(VariableId),
    Field(ExprId, u32),
    Index(ExprId, ExprId),
    Swizzle(ExprId, Swizzle),
    Unary(UnaryOp, ExprId),
    Step {
        target: ExprId,
        op: BinaryOp,
        postfix: bool,
    },
    Binary(BinaryOp, ExprId, ExprId),
    Assign(Option<BinaryOp>, ExprId, ExprId),
    Conditional(ExprId, ExprId, ExprId),
    Construct(Box<[ExprId]>),
    Call(FunctionId, Box<[ExprId]>),
    BuiltIn(BuiltIn, Box<[ExprId]>),
}

/// One to four components of a vector, by index.
#[derive(Clone, Copy, Debug)]
pub(super) struct Swizzle {
    indices: [u8; 4],
    length: u8,
}

impl Swizzle {
    pub fn indices(&self) -> &[u8] {
        &self.indices[..self.length.into()]
    }
}

impl FromIterator<u8> for Swizzle {
    fn from_iter<I: IntoIterator<Item = u8>>(indices: I) -> Self {
        let mut swizzle = Self { indices: [0; 4], length: 0 };
        for (slot, index) in swizzle.indices.iter_mut().zip(indices) {
            *slot = index;
            swizzle.length += 1;
        }
        swizzle
    }
}
