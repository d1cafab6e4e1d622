//! The checker: gives the syntax tree its meaning, enforces every rule that concerns one shader,
//! and folds constant expressions.

mod access;
mod array;
mod block;
mod call;
mod call_graph;
mod declaration;
mod expression;
mod fold;
mod fold_built_in;
mod function;
mod interface;
mod predeclared;
mod scope;
mod statement;
mod switch;
mod webgl;

use std::collections::HashMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ast::{self, Item, Tree};
use super::error::{Log, Position, Result, bail};
use super::hir::{Facts, FunctionId, Special, Storage, Unit, VariableId};
use super::limits;
use super::names::{Names, Symbol};
use super::options::{Extensions, Options, Stage};
use super::preprocess::Directives;
use super::types::{StructId, Type};
use call_graph::Usage;
use scope::Scopes;

/// The types of a call's arguments or of a function's parameters.
type Signature = SmallVec<[Type; 4]>;

/// What the checker keeps about a function besides its code.
struct Declared {
    name: ast::Name,
    has_prototype: bool,
    /// Present once the function is defined.
    usage: Option<Usage>,
}

/// The function being checked.
struct Enclosing {
    result: Type,
    has_return: bool,
    loops: usize,
    switches: usize,
}

struct Checker<'a, 'c> {
    tree: &'c Tree,
    options: &'c Options,
    directives: &'c Directives,
    names: &'c Names<'a>,
    log: &'c mut Log<'a>,
    unit: Unit,
    scopes: Scopes,
    fields: FxHashMap<(StructId, Symbol), u32>,
    overloads: HashMap<(Symbol, Signature), FunctionId>,
    /// In step with `unit.functions`.
    declared: Vec<Declared>,
    enclosing: Option<Enclosing>,
    /// Of the function being checked, or else of global scope.
    usage: Usage,
    operations: usize,
    /// What a uniform block's own layout adds to.
    default_layout: ast::Layout,
    /// The variables that hold constant arrays, by where each constant begins and its type.
    tables: FxHashMap<(u32, Type), VariableId>,
    table_components: usize,
    /// How deep the branches nest in what was checked since this was last taken.
    branch_depth: usize,
}

pub(super) fn run<'a>(
    tree: &Tree,
    stage: Stage,
    options: &Options,
    directives: &Directives,
    names: &Names<'a>,
    log: &mut Log<'a>,
) -> Result<Unit> {
    let mut checker = Checker {
        tree,
        options,
        directives,
        names,
        log,
        unit: Unit { expressions: Vec::with_capacity(tree.expressions.len()), ..Unit::empty(stage, names.version) },
        scopes: Scopes::new(names.texts().len(), stage),
        fields: FxHashMap::default(),
        overloads: HashMap::new(),
        declared: Vec::new(),
        enclosing: None,
        usage: Usage::default(),
        operations: 0,
        default_layout: ast::Layout::default(),
        tables: FxHashMap::default(),
        table_components: 0,
        branch_depth: 0,
    };
    if let Some(at) = directives.all_invariant.filter(|_| checker.is_300() && stage == Stage::Fragment) {
        bail!(at, "only a vertex shader can make all its outputs invariant");
    }
    for item in &tree.items {
        match item {
            Item::Declaration(declaration) => checker.declaration(declaration, &mut Vec::new())?,
            Item::Invariant(names) => names.iter().try_for_each(|&name| checker.make_invariant(name))?,
            Item::Function(function) => checker.function(function)?,
            Item::Block(block) => checker.block(block)?,
            Item::DefaultLayout(layout) => checker.default_layout = checker.block_layout(*layout)?,
        }
    }
    checker.resolve_call_graph()?;
    Ok(checker.finish())
}

impl<'a> Checker<'a, '_> {
    fn is_300(&self) -> bool {
        self.unit.version.is_300()
    }

    fn finish(mut self) -> Unit {
        for output in self.unit.variables.iter_mut().filter(|variable| variable.storage == Storage::Output) {
            output.location.get_or_insert(0);
        }
        if self.directives.all_invariant.is_some() && self.unit.stage == Stage::Vertex {
            self.make_outputs_invariant();
        }
        self.unit.broadcasts = self.directives.extensions_at_end().contains(Extensions::DRAW_BUFFERS)
            && self.unit.special(Special::FragColor, Facts::WRITTEN).is_some();
        self.unit
    }

    fn make_outputs_invariant(&mut self) {
        // Declared here, if the shader never names them, for the linker to see.
        for name in ["gl_Position", "gl_PointSize"] {
            if self.names.find(name).is_none_or(|symbol| self.scopes.find(symbol).is_none()) {
                self.predeclared(name);
            }
        }
        for variable in &mut self.unit.variables {
            if matches!(variable.storage, Storage::Varying | Storage::Special(_)) {
                variable.facts |= Facts::INVARIANT;
            }
        }
    }

    fn text(&self, symbol: Symbol) -> &'a str {
        self.names.text(symbol)
    }

    fn spell(&self, ty: Type) -> String {
        self.unit.structs.spell(ty)
    }

    /// Accounts for the code that will be emitted.
    fn spend(&mut self, operations: usize, at: Position) -> Result<()> {
        self.operations += operations;
        self.usage.cost.operations += operations;
        limits::OPERATIONS.check(self.operations, at)
    }

    /// Accounts for handling a whole value, which takes code for each of its vectors.
    fn spend_on(&mut self, ty: Type, at: Position) -> Result<()> {
        self.spend(self.unit.structs.components(ty).div_ceil(4).max(1), at)
    }

    /// Accounts for a construct whose inside has just been checked. `beside` is what
    /// `branch_depth` was, and was taken from it, before that.
    fn nest(&mut self, beside: usize, branches: bool, at: Position) -> Result<()> {
        self.branch_depth = beside.max(self.branch_depth + usize::from(branches));
        limits::BRANCH_NESTING.check(self.branch_depth, at)
    }

    /// WebGL goes by the last `#extension` as well as by the one in force.
    fn has_extension(&self, extension: Extensions, at: Position) -> bool {
        self.directives.extensions_at(at).contains(extension)
            && (!self.options.webgl || self.directives.extensions_at_end().contains(extension))
    }

    fn require_extension(&self, extension: Extensions, what: &str, at: Position) -> Result<()> {
        if !self.has_extension(extension, at) {
            bail!(at, "{what} needs '#extension {} : enable'", extension.directive_name());
        }
        Ok(())
    }
}
