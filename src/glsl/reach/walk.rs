//! Walks through a shader, into every call, and notes under what condition each lookup runs.

use super::condition::{FALSE, Id, TRUE, Term, Terms, UNKNOWN};
use super::symbol::Symbol;
use crate::glsl::ast::{BinaryOp, UnaryOp};
use crate::glsl::builtins::BuiltIn;
use crate::glsl::hir::{Case, ExprId, ExprKind, Facts, FunctionId, Loop, Statement, Storage, Unit, VariableId};
use crate::glsl::link::Linked;
use crate::glsl::types::{Scalar, Type};

/// How deep expressions, branches and calls may nest, all together. The compiler's limits bound
/// each alone, and the size of the shader with its calls inlined, which is the length of the walk.
const MOST_DEPTH: usize = 128;

/// For each of the program's samplers, when this stage looks it up. `None` if it nests too deep.
pub(super) fn lookups(linked: &Linked, samplers: usize, terms: &mut Terms) -> Option<Vec<Id>> {
    let unit = &*linked.unit;
    let mut variables = vec![Symbol::UNKNOWN; unit.variables.len()];
    for (&id, &start) in &linked.uniforms {
        variables[id.index()] = terms.uniform(start, unit[id].ty);
    }
    let lookups = vec![FALSE; samplers];
    let mut walk = Walk { unit, terms, variables, lookups, frame: Frame::new(TRUE), loops: 0, depth: 0 };
    for &(variable, value) in &unit.initializers {
        walk.variables[variable.index()] = walk.value(value)?;
    }
    if let Some(&main) = unit.reachable.last() {
        walk.call(main, &[])?;
    }
    Some(walk.lookups)
}

struct Walk<'a> {
    unit: &'a Unit,
    terms: &'a mut Terms,
    /// Without recursion, no variable has two values at once.
    variables: Vec<Symbol>,
    lookups: Vec<Id>,
    frame: Frame,
    /// How many loops are open, in callers too.
    loops: usize,
    depth: usize,
}

/// One call of a function.
struct Frame {
    /// When the call happens.
    called: Id,
    /// When control gets from the function's start to here.
    path: Id,
    /// How many `return`s, `break`s and `continue`s were met.
    jumps: usize,
    result: Symbol,
}

impl Frame {
    fn new(called: Id) -> Self {
        Self { called, path: TRUE, jumps: 0, result: Symbol::UNKNOWN }
    }
}

impl Walk<'_> {
    /// When control gets here.
    fn here(&mut self) -> Id {
        self.terms.and(self.frame.called, self.frame.path)
    }

    fn nested<T>(&mut self, walk: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == MOST_DEPTH {
            return None;
        }
        self.depth += 1;
        let result = walk(self);
        self.depth -= 1;
        result
    }

    fn block(&mut self, statements: &[Statement]) -> Option<()> {
        self.nested(|this| statements.iter().try_for_each(|statement| this.statement(statement)))
    }

    fn statement(&mut self, statement: &Statement) -> Option<()> {
        match *statement {
            Statement::Declare(variable, Some(value)) => self.variables[variable.index()] = self.value(value)?,
            Statement::Declare(variable, None) => self.variables[variable.index()] = Symbol::UNKNOWN,
            Statement::Evaluate(expression) => _ = self.value(expression)?,
            Statement::If { ref arms, ref otherwise } => self.arms(arms, otherwise)?,
            Statement::Loop(ref repetition) => self.repetition(repetition)?,
            Statement::Switch(selector, ref cases) => self.switch(selector, cases)?,
            // A discarded fragment may run on, for its neighbours' derivatives.
            Statement::Discard => {}
            Statement::Break | Statement::Continue | Statement::Return(None) => self.jump(),
            Statement::Return(Some(id)) => {
                let value = self.value(id)?;
                self.frame.result = self.terms.choose(self.frame.path, value, self.frame.result, self.unit[id].ty);
                self.jump();
            }
        }
        Some(())
    }

    fn jump(&mut self) {
        self.frame.path = FALSE;
        self.frame.jumps += 1;
    }

    fn arms(&mut self, arms: &[(ExprId, Vec<Statement>)], otherwise: &[Statement]) -> Option<()> {
        let Frame { path: before, jumps, .. } = self.frame;
        let mut after = FALSE;
        for (condition, body) in arms {
            let condition = self.value(*condition)?.component(0);
            let passed_over = self.terms.add(Term::Select(condition, FALSE, self.frame.path));
            self.frame.path = self.terms.and(self.frame.path, condition);
            self.block(body)?;
            after = self.terms.or(after, self.frame.path);
            self.frame.path = passed_over;
        }
        self.block(otherwise)?;
        self.frame.path = if self.frame.jumps == jumps { before } else { self.terms.or(after, self.frame.path) };
        Some(())
    }

    fn switch(&mut self, selector: ExprId, cases: &[Case]) -> Option<()> {
        let ty = self.unit[selector].ty;
        let selector = self.value(selector)?;
        let matches = |terms: &mut Terms, cases: &[Case]| {
            cases.iter().flat_map(|case| &case.labels).flatten().fold(FALSE, |any, &label| {
                let label = terms.literal(&[label], ty);
                let equal = terms.binary(BinaryOp::Equal, selector, label, ty).component(0);
                terms.or(any, equal)
            })
        };
        let Frame { path: before, jumps, .. } = self.frame;
        self.frame.path = FALSE;
        for case in cases {
            let mut chosen = matches(self.terms, std::slice::from_ref(case));
            if case.labels.contains(&None) {
                let labelled = matches(self.terms, cases);
                chosen = self.terms.add(Term::Select(labelled, chosen, TRUE));
            }
            let entered = self.terms.and(before, chosen);
            self.frame.path = self.terms.or(self.frame.path, entered);
            self.block(&case.body)?;
        }
        self.frame.path = if self.frame.jumps == jumps { before } else { self.terms.and(before, UNKNOWN) };
        Some(())
    }

    /// One pass stands for all of them, since no variable that changes is known inside a loop.
    fn repetition(&mut self, repetition: &Loop) -> Option<()> {
        let Frame { path: before, jumps, .. } = self.frame;
        let perhaps = self.terms.and(before, UNKNOWN);
        self.loops += 1;
        self.frame.path = perhaps;
        if let Some(condition) = repetition.condition {
            let condition = self.value(condition)?.component(0);
            self.frame.path = self.terms.and(perhaps, if repetition.tests_last { TRUE } else { condition });
        }
        if let Some(step) = repetition.step {
            self.value(step)?;
        }
        self.block(&repetition.body)?;
        self.loops -= 1;
        self.frame.path = if self.frame.jumps == jumps { before } else { perhaps };
        Some(())
    }

    fn value(&mut self, id: ExprId) -> Option<Symbol> {
        self.nested(|this| this.expression(id))
    }

    /// An operand that runs only if `condition` holds.
    fn value_if(&mut self, condition: Id, id: ExprId) -> Option<Symbol> {
        let before = self.frame.path;
        self.frame.path = self.terms.and(before, condition);
        let value = self.value(id);
        self.frame.path = before;
        value
    }

    fn values(&mut self, ids: &[ExprId]) -> Option<Vec<(Symbol, Type)>> {
        ids.iter().map(|&id| Some((self.value(id)?, self.unit[id].ty))).collect()
    }

    fn expression(&mut self, id: ExprId) -> Option<Symbol> {
        let unit = self.unit;
        let ty = unit[id].ty;
        Some(match unit[id].kind {
            ExprKind::Constant(_) => self.terms.literal(unit.constant(id)?, ty),
            ExprKind::Variable(variable) if self.loops > 0 && unit[variable].is(Facts::WRITTEN) => Symbol::UNKNOWN,
            ExprKind::Variable(variable) => self.variables[variable.index()],
            ExprKind::Field(base, index) => {
                let whole = self.value(base)?;
                self.terms.part(&unit.structs, whole, unit[base].ty, index, ty)
            }
            ExprKind::Index(base, index) => self.element(base, index)?,
            ExprKind::Swizzle(base, swizzle) => {
                let vector = self.value(base)?;
                Symbol::vector(swizzle.indices().iter().map(|&index| vector.component(index.into())))
            }
            ExprKind::Unary(op, operand) => {
                let value = self.value(operand)?;
                match op {
                    UnaryOp::Plus => value,
                    UnaryOp::Not => Symbol::scalar(self.terms.not(value.component(0))),
                    UnaryOp::Negate if ty.is_scalar() && ty.scalar() != Some(Scalar::UInt) => {
                        Symbol::scalar(self.terms.add(Term::Negate(value.component(0))))
                    }
                    UnaryOp::Negate | UnaryOp::Complement => Symbol::UNKNOWN,
                }
            }
            ExprKind::Binary(..) => self.chain(id)?,
            ExprKind::Step { target, .. } => {
                self.value(target)?;
                self.forget(target)
            }
            ExprKind::Assign(op, target, value) => {
                self.value(target)?;
                let value = self.value(value)?;
                match (op, &unit[target].kind) {
                    (None, &ExprKind::Variable(variable)) => self.assign(variable, value),
                    _ => self.forget(target),
                }
            }
            ExprKind::Conditional(condition, accept, reject) => {
                let condition = self.value(condition)?.component(0);
                let opposite = self.terms.not(condition);
                let accept = self.value_if(condition, accept)?;
                let reject = self.value_if(opposite, reject)?;
                self.terms.choose(condition, accept, reject, ty)
            }
            ExprKind::Construct(ref arguments) => {
                let arguments = self.values(arguments)?;
                self.terms.construct(&arguments, ty)
            }
            ExprKind::Call(function, ref arguments) => self.call(function, arguments)?,
            ExprKind::BuiltIn(function, ref arguments) => {
                let values = self.values(arguments)?;
                match function {
                    BuiltIn::Texture(_) => self.look_up(values[0].0, values[0].1),
                    BuiltIn::Modf => _ = self.forget(arguments[1]),
                    _ => {}
                }
                Symbol::UNKNOWN
            }
        })
    }

    fn element(&mut self, base: ExprId, index: ExprId) -> Option<Symbol> {
        let unit = self.unit;
        let ty = unit[base].ty;
        let (part, length) = ty.indexed()?;
        let whole = self.value(base)?;
        let chosen = self.value(index)?.component(0);
        let chosen = self.terms.fixed_value(chosen);
        // Working out an index may change a variable, though never a uniform.
        let is_current = matches!(whole, Symbol::Uniform(_)) || unit.constant(index).is_some();
        if is_current && (0.0..length as f32).contains(&chosen) {
            return Some(self.terms.part(&unit.structs, whole, ty, chosen as u32, part));
        }
        let samplers = whole.samplers(&unit.structs, ty);
        Some(Symbol::Opaque { first: samplers.start, end: samplers.end })
    }

    /// A binary operation and those down its left side.
    fn chain(&mut self, mut id: ExprId) -> Option<Symbol> {
        let mut links = Vec::new();
        while let ExprKind::Binary(op, left, right) = self.unit[id].kind {
            links.push((op, self.unit[left].ty, right));
            id = left;
        }
        let mut left = self.value(id)?;
        for &(op, ty, right) in links.iter().rev() {
            let runs = match op {
                BinaryOp::And => left.component(0),
                BinaryOp::Or => self.terms.not(left.component(0)),
                _ => TRUE,
            };
            let right = self.value_if(runs, right)?;
            left = self.terms.binary(op, left, right, ty);
        }
        Some(left)
    }

    fn assign(&mut self, id: VariableId, value: Symbol) -> Symbol {
        let is_local = matches!(self.unit[id].storage, Storage::Local | Storage::Parameter(_));
        let happens = if is_local { self.frame.path } else { self.here() };
        self.variables[id.index()] = self.terms.choose(happens, value, self.variables[id.index()], self.unit[id].ty);
        value
    }

    /// Notes a write that is not followed.
    fn forget(&mut self, target: ExprId) -> Symbol {
        if let Some(variable) = self.unit.root(target) {
            self.variables[variable.index()] = Symbol::UNKNOWN;
        }
        Symbol::UNKNOWN
    }

    fn call(&mut self, id: FunctionId, arguments: &[ExprId]) -> Option<Symbol> {
        let function = &self.unit[id];
        for ((value, _), &(parameter, direction)) in self.values(arguments)?.into_iter().zip(&function.parameters) {
            self.variables[parameter.index()] = if direction.writes_back() { Symbol::UNKNOWN } else { value };
        }
        let callee = Frame::new(self.here());
        let caller = std::mem::replace(&mut self.frame, callee);
        self.block(&function.body)?;
        let result = self.frame.result;
        self.frame = caller;
        for (&argument, (_, direction)) in arguments.iter().zip(&function.parameters) {
            if direction.writes_back() {
                self.forget(argument);
            }
        }
        Some(result)
    }

    fn look_up(&mut self, sampler: Symbol, ty: Type) {
        let here = self.here();
        let candidates = sampler.samplers(&self.unit.structs, ty);
        for lookup in self.lookups.iter_mut().take(candidates.end as usize).skip(candidates.start as usize) {
            *lookup = self.terms.or(*lookup, here);
        }
    }
}
