//! Builds one naga function, and keeps naga's rules for expressions out of the rest of the emitter.

use naga::{
    BinaryOperator, Block, Expression, Handle, Literal, MathFunction, SampleLevel, Span, Statement, SwizzleComponent,
};
use smallvec::{SmallVec, smallvec};

use super::types::vector_size;

pub(super) type Id = Handle<Expression>;

/// naga's text writers recurse over an expression up to its named parts, so deep ones get a name.
const DEEPEST_UNNAMED: u8 = 12;

#[derive(Clone, Copy)]
struct Traits {
    depth: u8,
    /// Whether naga takes it for a constant expression.
    constant: bool,
}

#[derive(Default)]
pub(super) struct Builder {
    pub function: naga::Function,
    traits: Vec<Traits>,
    block: Block,
    outer_blocks: Vec<Block>,
    /// Expressions from this index on still need an `Emit`.
    unemitted: usize,
}

/// The operands of any expression that the emitter makes.
pub(super) fn operands_mut(expression: &mut Expression) -> SmallVec<[&mut Id; 4]> {
    match expression {
        Expression::Compose { components, .. } => components.iter_mut().collect(),
        Expression::AccessIndex { base: only, .. }
        | Expression::Splat { value: only, .. }
        | Expression::Swizzle { vector: only, .. }
        | Expression::Load { pointer: only }
        | Expression::Unary { expr: only, .. }
        | Expression::Derivative { expr: only, .. }
        | Expression::Relational { argument: only, .. }
        | Expression::As { expr: only, .. } => smallvec![only],
        Expression::Access { base: left, index: right } | Expression::Binary { left, right, .. } => {
            smallvec![left, right]
        }
        Expression::Select { condition, accept, reject } => smallvec![condition, accept, reject],
        Expression::Math { arg, arg1, arg2, .. } => std::iter::once(arg).chain(arg1).chain(arg2).collect(),
        Expression::ImageQuery { image, .. } => smallvec![image],
        Expression::ImageLoad { image, coordinate, array_index, level, .. } => {
            [image, coordinate].into_iter().chain(array_index).chain(level).collect()
        }
        Expression::ImageSample { image, sampler, coordinate, array_index, level, offset, depth_ref, .. } => {
            let mut operands: SmallVec<_> = match level {
                SampleLevel::Auto | SampleLevel::Zero => smallvec![image, sampler, coordinate],
                SampleLevel::Exact(amount) | SampleLevel::Bias(amount) => smallvec![image, sampler, coordinate, amount],
                SampleLevel::Gradient { x, y } => smallvec![image, sampler, coordinate, x, y],
            };
            operands.extend([array_index, offset, depth_ref].into_iter().flatten());
            operands
        }
        _ => crate::compat::bitcast_operand(expression).into_iter().collect(),
    }
}

impl Builder {
    pub fn finish(mut self) -> naga::Function {
        self.flush();
        naga::Function { body: self.block, ..self.function }
    }

    fn flush(&mut self) {
        if self.unemitted < self.traits.len() {
            self.block.push(Statement::Emit(self.function.expressions.range_from(self.unemitted)), Span::UNDEFINED);
            self.unemitted = self.traits.len();
        }
    }

    pub fn push(&mut self, statement: Statement) {
        self.flush();
        self.block.push(statement, Span::UNDEFINED);
    }

    pub fn open_block(&mut self) {
        self.flush();
        self.outer_blocks.push(std::mem::take(&mut self.block));
    }

    pub fn close_block(&mut self) -> Block {
        self.flush();
        std::mem::replace(&mut self.block, self.outer_blocks.pop().unwrap_or_default())
    }

    pub fn add(&mut self, mut expression: Expression) -> Id {
        let mut traits = Traits { depth: 0, constant: true };
        // The text writers always give these a variable of their own.
        if !matches!(
            expression,
            Expression::Load { .. }
                | Expression::Derivative { .. }
                | Expression::ImageSample { .. }
                | Expression::ImageLoad { .. }
        ) {
            for operand in operands_mut(&mut expression) {
                let operand = self.traits[operand.index()];
                traits.depth = traits.depth.max(operand.depth + 1);
                traits.constant &= operand.constant;
            }
        }
        traits.constant &= traits.depth > 0 || matches!(expression, Expression::Literal(_) | Expression::ZeroValue(_));
        if expression.needs_pre_emit() || matches!(expression, Expression::CallResult(_)) {
            self.flush();
            self.unemitted += 1;
        }
        // An access may be a pointer, which cannot have a name.
        let nameable = !matches!(expression, Expression::Access { .. } | Expression::AccessIndex { .. });
        self.traits.push(traits);
        let id = self.function.expressions.append(expression, Span::UNDEFINED);
        if nameable && traits.depth >= DEEPEST_UNNAMED {
            self.name(id);
        }
        id
    }

    pub fn name(&mut self, id: Id) {
        self.function.named_expressions.insert(id, "value".into());
        self.traits[id.index()].depth = 0;
    }

    /// The text writers repeat an access at each use, along with all that is unnamed under it.
    fn prepare_access(&mut self, base: Id) {
        let is_access =
            matches!(self.function.expressions[base], Expression::Access { .. } | Expression::AccessIndex { .. });
        if !is_access && self.traits[base.index()].depth > 2 {
            self.name(base);
        }
    }

    pub fn expression(&self, id: Id) -> &Expression {
        &self.function.expressions[id]
    }

    pub fn is_constant(&self, id: Id) -> bool {
        self.traits[id.index()].constant
    }

    pub fn float(&mut self, value: f32) -> Id {
        self.add(Expression::Literal(Literal::F32(value)))
    }

    pub fn int(&mut self, value: i32) -> Id {
        self.add(Expression::Literal(Literal::I32(value)))
    }

    pub fn uint(&mut self, value: u32) -> Id {
        self.add(Expression::Literal(Literal::U32(value)))
    }

    pub fn boolean(&mut self, value: bool) -> Id {
        self.add(Expression::Literal(Literal::Bool(value)))
    }

    pub fn global(&mut self, variable: Handle<naga::GlobalVariable>) -> Id {
        self.add(Expression::GlobalVariable(variable))
    }

    pub fn local(&mut self, ty: Handle<naga::Type>) -> Id {
        let variable =
            self.function.local_variables.append(naga::LocalVariable { name: None, ty, init: None }, Span::UNDEFINED);
        self.add(Expression::LocalVariable(variable))
    }

    pub fn argument(&mut self, ty: Handle<naga::Type>, binding: Option<naga::Binding>) -> Id {
        // The names are for whoever reads the translated shader.
        let name = match binding {
            Some(naga::Binding::BuiltIn(naga::BuiltIn::Position { .. })) => "gl_FragCoord",
            Some(naga::Binding::BuiltIn(naga::BuiltIn::FrontFacing)) => "gl_FrontFacing",
            _ => "argument",
        };
        self.function.arguments.push(naga::FunctionArgument { name: Some(name.into()), ty, binding });
        self.add(Expression::FunctionArgument(self.function.arguments.len() as u32 - 1))
    }

    pub fn load(&mut self, pointer: Id) -> Id {
        self.add(Expression::Load { pointer })
    }

    pub fn store(&mut self, pointer: Id, value: Id) {
        self.push(Statement::Store { pointer, value });
    }

    /// A field, element, column or component, of a value or behind a pointer.
    pub fn part(&mut self, base: Id, index: impl Into<u32>) -> Id {
        self.prepare_access(base);
        self.add(Expression::AccessIndex { base, index: index.into() })
    }

    pub fn part_at(&mut self, base: Id, index: Id) -> Id {
        self.prepare_access(base);
        self.prepare_access(index);
        self.add(Expression::Access { base, index })
    }

    /// One to four components of a vector.
    pub fn swizzle(&mut self, vector: Id, indices: &[u8]) -> Id {
        if let [only] = *indices {
            return self.part(vector, only);
        }
        let pattern =
            std::array::from_fn(|place| SwizzleComponent::XYZW[indices.get(place).map_or(0, |&index| index.into())]);
        self.add(Expression::Swizzle { size: vector_size(indices.len() as u8), vector, pattern })
    }

    /// `count` components from `first` on, of a vector that has `size`.
    pub fn slice(&mut self, vector: Id, size: u8, first: u8, count: u8) -> Id {
        if count == size { vector } else { self.swizzle(vector, &[0, 1, 2, 3][first.into()..][..count.into()]) }
    }

    pub fn binary(&mut self, op: BinaryOperator, left: Id, right: Id) -> Id {
        self.add(Expression::Binary { op, left, right })
    }

    pub fn select(&mut self, condition: Id, accept: Id, reject: Id) -> Id {
        self.add(Expression::Select { condition, accept, reject })
    }

    pub fn not(&mut self, expr: Id) -> Id {
        self.add(Expression::Unary { op: naga::UnaryOperator::LogicalNot, expr })
    }

    pub fn math(&mut self, fun: MathFunction, arguments: &[Id]) -> Id {
        let (arg1, arg2) = (arguments.get(1).copied(), arguments.get(2).copied());
        self.add(Expression::Math { fun, arg: arguments[0], arg1, arg2, arg3: None })
    }

    pub fn convert(&mut self, expr: Id, target: naga::Scalar) -> Id {
        self.add(crate::compat::convert(expr, target))
    }
}
