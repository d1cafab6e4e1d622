//! Nested scopes: what each name means, and the default precisions.
//!
//! One table holds the innermost meaning of every symbol, and leaving a scope undoes its changes.

use crate::glsl::hir::{ExprId, VariableId};
use crate::glsl::names::Symbol;
use crate::glsl::options::Stage;
use crate::glsl::types::{self, Base, Precision, Scalar, StructId};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Entity {
    Variable(VariableId),
    Constant(ExprId),
    Struct(StructId),
    /// All the overloads of this name.
    Function,
    /// A member of a uniform block that has no instance name.
    Member(VariableId, u32),
    /// A uniform block's own name, which means nothing inside the shader.
    Block,
}

#[derive(Clone, Copy)]
struct Binding {
    entity: Entity,
    depth: usize,
}

/// For `float`, `int` and each type of sampler.
type Defaults = [Option<Precision>; 2 + types::SAMPLERS.len()];

pub(super) struct Scopes {
    bindings: Vec<Option<Binding>>,
    hidden: Vec<(Symbol, Option<Binding>)>,
    defaults: Defaults,
    /// For each open scope, the length of `hidden` and the defaults when it began.
    open: Vec<(usize, Defaults)>,
}

/// Which default precision a type takes; `None` for types that have no precision.
pub(super) fn precision_class(base: Base) -> Option<usize> {
    match base {
        Base::Vector(Scalar::Float, _) | Base::Matrix(..) => Some(0),
        Base::Vector(Scalar::Int | Scalar::UInt, _) => Some(1),
        Base::Sampler(ty) => types::SAMPLERS.iter().position(|&(_, listed)| listed == ty).map(|index| 2 + index),
        _ => None,
    }
}

impl Scopes {
    pub fn new(symbols: usize, stage: Stage) -> Self {
        let (float, int) = match stage {
            Stage::Vertex => (Some(Precision::High), Precision::High),
            Stage::Fragment => (None, Precision::Medium),
        };
        let mut defaults = Defaults::default();
        // Of the samplers, only the first two have a default.
        defaults[..4].copy_from_slice(&[float, Some(int), Some(Precision::Low), Some(Precision::Low)]);
        Self { bindings: vec![None; symbols], hidden: Vec::new(), defaults, open: Vec::new() }
    }

    pub fn enter(&mut self) {
        self.open.push((self.hidden.len(), self.defaults));
    }

    pub fn leave(&mut self) {
        let Some((kept, defaults)) = self.open.pop() else { return };
        self.defaults = defaults;
        for (symbol, outer) in self.hidden.drain(kept..).rev() {
            self.bindings[symbol.index()] = outer;
        }
    }

    pub fn find(&self, symbol: Symbol) -> Option<Entity> {
        self.bindings[symbol.index()].map(|binding| binding.entity)
    }

    /// Returns false if the present scope already has the name.
    pub fn bind(&mut self, symbol: Symbol, entity: Entity) -> bool {
        let depth = self.open.len();
        let outer = self.bindings[symbol.index()].replace(Binding { entity, depth });
        self.hidden.push((symbol, outer));
        outer.is_none_or(|outer| outer.depth < depth)
    }

    /// Binds a name that no shader can declare, for good.
    pub fn bind_predeclared(&mut self, symbol: Symbol, entity: Entity) {
        self.bindings[symbol.index()] = Some(Binding { entity, depth: 0 });
    }

    pub fn default_precision(&mut self, class: usize) -> &mut Option<Precision> {
        &mut self.defaults[class]
    }
}
