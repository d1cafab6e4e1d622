//! Rewrites one function to compute in three lanes.

use naga::{
    BinaryOperator, Binding, Block, BuiltIn, DerivativeAxis, DerivativeControl, Expression, Function, Handle,
    MathFunction, SampleLevel, Statement, SwitchCase, UniqueArena,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::glsl::emit::Global;
use crate::glsl::emit::builder::{Builder, Id, operands_mut};

/// Something for the pixel itself, for its neighbour in x, and for its neighbour in y.
pub(super) type Lanes<T> = [T; 3];

/// The private variables that the functions share.
pub(super) struct Shared {
    /// The lanes of each of the shader's own.
    pub privates: FxHashMap<Global, Lanes<Global>>,
    /// Where each function leaves the other two lanes of its result.
    pub results: FxHashMap<Handle<Function>, [Global; 2]>,
    /// A `vec2` of 1 or -1: on which side of the pixel each neighbour is.
    pub sides: Global,
    pub vec4: Handle<naga::Type>,
}

struct Rewriter<'a> {
    old: &'a Function,
    shared: &'a Shared,
    /// The derivatives to take between lanes.
    explicit: &'a FxHashSet<Id>,
    result: Option<[Global; 2]>,
    code: Builder,
    /// What each old expression has become. A value that all pixels share has one expression in every lane.
    lanes: FxHashMap<Id, Lanes<Id>>,
}

pub(super) fn function(
    old: &Function,
    handle: Handle<Function>,
    shared: &Shared,
    explicit: &FxHashSet<Id>,
) -> Function {
    let mut rewriter = Rewriter::new(old, shared, explicit);
    rewriter.result = shared.results.get(&handle).copied();
    let arguments: Vec<Lanes<Id>> = old
        .arguments
        .iter()
        .map(|argument| std::array::from_fn(|_| rewriter.code.argument(argument.ty, None)))
        .collect();
    rewriter.finish(&arguments)
}

pub(super) fn entry_point(old: &Function, shared: &Shared, types: &UniqueArena<naga::Type>) -> Function {
    let none = FxHashSet::default();
    let mut rewriter = Rewriter::new(old, shared, &none);
    let inputs: Vec<Id> =
        old.arguments.iter().map(|input| rewriter.code.argument(input.ty, input.binding.clone())).collect();
    let position = Some(Binding::BuiltIn(BuiltIn::Position { invariant: false }));
    let position = match old.arguments.iter().position(|input| input.binding == position) {
        Some(index) => inputs[index],
        None => rewriter.code.argument(shared.vec4, position),
    };
    let sides = rewriter.find_sides(position);
    let arguments: Vec<Lanes<Id>> = std::iter::zip(&old.arguments, inputs)
        .map(|(input, value)| match types[input.ty].inner.scalar_kind() {
            Some(naga::ScalarKind::Float) => rewriter.at_neighbours(value, sides),
            _ => [value; 3],
        })
        .collect();
    rewriter.finish(&arguments)
}

impl<'a> Rewriter<'a> {
    fn new(old: &'a Function, shared: &'a Shared, explicit: &'a FxHashSet<Id>) -> Self {
        Self { old, shared, explicit, result: None, code: Builder::default(), lanes: FxHashMap::default() }
    }

    /// A quad begins at an even pixel, so the neighbour of such a pixel comes after it.
    fn find_sides(&mut self, position: Id) -> Id {
        let half = self.code.float(0.5);
        let point = self.code.swizzle(position, &[0, 1]);
        let in_quads = self.code.binary(BinaryOperator::Multiply, point, half);
        let within_quad = self.code.math(MathFunction::Fract, &[in_quads]);
        let middle = self.code.add(Expression::Splat { size: naga::VectorSize::Bi, value: half });
        let to_middle = self.code.binary(BinaryOperator::Subtract, middle, within_quad);
        let sides = self.code.math(MathFunction::Sign, &[to_middle]);
        let pointer = self.code.global(self.shared.sides);
        self.code.store(pointer, sides);
        sides
    }

    fn at_neighbours(&mut self, expr: Id, sides: Id) -> Lanes<Id> {
        let [across, above] = [(DerivativeAxis::X, 0_u8), (DerivativeAxis::Y, 1)].map(|(axis, component)| {
            let slope = self.code.add(Expression::Derivative { axis, ctrl: DerivativeControl::Fine, expr });
            let side = self.code.part(sides, component);
            let step = self.code.binary(BinaryOperator::Multiply, slope, side);
            self.code.binary(BinaryOperator::Add, expr, step)
        });
        [expr, across, above]
    }

    fn finish(mut self, arguments: &[Lanes<Id>]) -> Function {
        let old = self.old;
        for (id, expression) in old.expressions.iter().filter(|(_, expression)| expression.needs_pre_emit()) {
            let lanes = match *expression {
                Expression::FunctionArgument(index) => arguments[index as usize],
                Expression::LocalVariable(local) => {
                    std::array::from_fn(|_| self.code.local(old.local_variables[local].ty))
                }
                Expression::GlobalVariable(global) if self.shared.privates.contains_key(&global) => {
                    self.shared.privates[&global].map(|lane| self.code.global(lane))
                }
                _ => [self.code.add(expression.clone()); 3],
            };
            self.lanes.insert(id, lanes);
        }
        self.statements(&old.body);
        Function { name: old.name.clone(), result: old.result.clone(), ..self.code.finish() }
    }

    fn own(&self, id: Id) -> Id {
        self.lanes[&id][0]
    }

    fn block(&mut self, old: &Block) -> Block {
        self.code.open_block();
        self.statements(old);
        self.code.close_block()
    }

    fn statements(&mut self, old: &Block) {
        for statement in old {
            let rewritten = match *statement {
                Statement::If { condition, ref accept, ref reject } => Statement::If {
                    condition: self.own(condition),
                    accept: self.block(accept),
                    reject: self.block(reject),
                },
                Statement::Switch { selector, ref cases } => {
                    let cases = cases.iter().map(|case| SwitchCase { body: self.block(&case.body), ..*case }).collect();
                    Statement::Switch { selector: self.own(selector), cases }
                }
                Statement::Loop { ref body, ref continuing, break_if } => Statement::Loop {
                    body: self.block(body),
                    continuing: self.block(continuing),
                    break_if: break_if.map(|condition| self.own(condition)),
                },
                _ => {
                    self.simple_statement(statement);
                    continue;
                }
            };
            self.code.push(rewritten);
        }
    }

    fn simple_statement(&mut self, statement: &Statement) {
        match *statement {
            Statement::Emit(ref range) => {
                for id in range.clone() {
                    let lanes = self.expression(id);
                    self.lanes.insert(id, lanes);
                }
            }
            Statement::Store { pointer, value } => {
                for (pointer, value) in std::iter::zip(self.lanes[&pointer], self.lanes[&value]) {
                    self.code.store(pointer, value);
                }
            }
            Statement::Call { function, ref arguments, result } => self.call(function, arguments, result),
            Statement::Return { value: Some(value) } => {
                let [own, others @ ..] = self.lanes[&value];
                for (global, value) in self.result.into_iter().flatten().zip(others) {
                    let pointer = self.code.global(global);
                    self.code.store(pointer, value);
                }
                self.code.push(Statement::Return { value: Some(own) });
            }
            // The emitter's other statements are jumps, which name no expression.
            _ => self.code.push(statement.clone()),
        }
    }

    fn call(&mut self, function: Handle<Function>, arguments: &[Id], old_result: Option<Id>) {
        let arguments = arguments.iter().flat_map(|argument| self.lanes[argument]).collect();
        let result = old_result.map(|_| self.code.add(Expression::CallResult(function)));
        self.code.push(Statement::Call { function, arguments, result });
        if let Some((old_result, own)) = old_result.zip(result) {
            let [across, above] = self.shared.results[&function].map(|global| {
                let pointer = self.code.global(global);
                self.code.load(pointer)
            });
            self.lanes.insert(old_result, [own, across, above]);
        }
    }

    fn expression(&mut self, id: Id) -> Lanes<Id> {
        let mut copies: Lanes<Expression> = std::array::from_fn(|lane| {
            let mut copy = self.old.expressions[id].clone();
            for operand in operands_mut(&mut copy) {
                *operand = self.lanes[operand][lane];
            }
            copy
        });
        match self.old.expressions[id] {
            _ if !self.explicit.contains(&id) => {}
            Expression::Derivative { axis, expr, .. } => return [self.derivative(axis, expr); 3],
            Expression::ImageSample { coordinate, level, depth_ref, .. } => {
                // naga compares only at the implicit level or the first.
                let gradients = if depth_ref.is_some() { SampleLevel::Zero } else { self.gradients(coordinate, level) };
                for copy in &mut copies {
                    if let Expression::ImageSample { level, .. } = copy {
                        *level = gradients;
                    }
                }
            }
            _ => {}
        }
        if copies[0] == copies[1] {
            let [only, ..] = copies;
            return [self.add_like(id, only); 3];
        }
        copies.map(|copy| self.add_like(id, copy))
    }

    /// Adds a copy of the old expression `id`, with a name if that has one.
    fn add_like(&mut self, id: Id, copy: Expression) -> Id {
        let added = self.code.add(copy);
        if self.old.named_expressions.contains_key(&id) {
            self.code.name(added);
        }
        added
    }

    /// What a value gains from the pixel to each neighbour.
    fn differences(&mut self, value: Id) -> [Id; 2] {
        let [own, others @ ..] = self.lanes[&value];
        others.map(|other| self.code.binary(BinaryOperator::Subtract, other, own))
    }

    fn derivative(&mut self, axis: DerivativeAxis, value: Id) -> Id {
        let differences = self.differences(value);
        let component = match axis {
            DerivativeAxis::X => 0_u8,
            DerivativeAxis::Y => 1,
            DerivativeAxis::Width => {
                let [x, y] = differences.map(|difference| self.code.math(MathFunction::Abs, &[difference]));
                return self.code.binary(BinaryOperator::Add, x, y);
            }
        };
        let sides = self.code.global(self.shared.sides);
        let pointer = self.code.part(sides, component);
        let side = self.code.load(pointer);
        self.code.binary(BinaryOperator::Multiply, differences[usize::from(component)], side)
    }

    /// A level does not depend on the signs of its gradients, and rises by one when they double.
    fn gradients(&mut self, coordinate: Id, level: SampleLevel) -> SampleLevel {
        let mut gradients = self.differences(coordinate);
        if let SampleLevel::Bias(bias) = level {
            let scale = self.code.math(MathFunction::Exp2, &[self.own(bias)]);
            gradients = gradients.map(|gradient| self.code.binary(BinaryOperator::Multiply, gradient, scale));
        }
        SampleLevel::Gradient { x: gradients[0], y: gradients[1] }
    }
}
