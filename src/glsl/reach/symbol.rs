//! What is known of a value in a shader, and the language's operations on that.

use std::cmp::Ordering;

use super::condition::{Arithmetic, FALSE, Id, TRUE, Term, Terms, UNKNOWN, exact_float, exact_int};
use crate::glsl::ast::BinaryOp;
use crate::glsl::hir::Value;
use crate::glsl::types::{Base, Extent, Scalar, Structs, Type, column_stride};

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    /// A scalar or vector.
    Vector([Id; 4]),
    /// Any other part of a uniform.
    Uniform(Extent),
    /// Any sampler in it is one of `first..end`.
    Opaque { first: u32, end: u32 },
}

impl Symbol {
    pub const UNKNOWN: Self = Self::Opaque { first: 0, end: u32::MAX };

    pub fn scalar(id: Id) -> Self {
        Self::vector([id])
    }

    pub fn vector(ids: impl IntoIterator<Item = Id>) -> Self {
        let mut ids = ids.into_iter();
        Self::Vector(std::array::from_fn(|_| ids.next().unwrap_or(UNKNOWN)))
    }

    pub fn component(self, index: usize) -> Id {
        if let Self::Vector(ids) = self { ids[index] } else { UNKNOWN }
    }

    /// The samplers that a value of type `ty` may hold.
    pub fn samplers(self, structs: &Structs, ty: Type) -> std::ops::Range<u32> {
        match self {
            Self::Uniform(start) => start.samplers..start.samplers + structs.footprint(ty).size.samplers,
            Self::Opaque { first, end } => first..end,
            Self::Vector(_) => 0..u32::MAX,
        }
    }
}

fn is_vector(ty: Type) -> bool {
    matches!(ty.single(), Some(Base::Vector(..)))
}

impl Terms {
    pub fn literal(&mut self, values: &[Value], ty: Type) -> Symbol {
        let number = |value: &Value| match *value {
            Value::Float(value) => exact_float(value),
            Value::Int(value) => exact_int(value as f32),
            Value::UInt(value) => exact_int(value as f32),
            Value::Bool(value) => value.into(),
        };
        if is_vector(ty) {
            Symbol::vector(values.iter().map(|value| self.constant(number(value))))
        } else {
            Symbol::UNKNOWN
        }
    }

    pub fn uniform(&mut self, start: Extent, ty: Type) -> Symbol {
        let Some(Base::Vector(scalar, size)) = ty.single() else { return Symbol::Uniform(start) };
        Symbol::vector((0..size).map(|index| self.add(Term::Word(scalar, start.words + u32::from(index)))))
    }

    /// A field, element, column or component, of type `part`, of a value of type `ty`.
    pub fn part(&mut self, structs: &Structs, whole: Symbol, ty: Type, index: u32, part: Type) -> Symbol {
        let start = match whole {
            Symbol::Vector(ids) => return Symbol::scalar(ids[index as usize]),
            Symbol::Opaque { .. } => return whole,
            Symbol::Uniform(start) => start,
        };
        let offset = match ty.single() {
            None => structs.stride(ty.base) * index,
            Some(Base::Struct(id)) => structs[id].fields[index as usize].offset,
            Some(_) => Extent { words: column_stride(ty.height()) * index, ..Extent::default() },
        };
        self.uniform(start + offset, part)
    }

    pub fn choose(&mut self, condition: Id, accept: Symbol, reject: Symbol, ty: Type) -> Symbol {
        if !is_vector(ty) {
            return if condition == TRUE { accept } else { Symbol::UNKNOWN };
        }
        Symbol::vector((0..4).map(|at| self.add(Term::Select(condition, accept.component(at), reject.component(at)))))
    }

    pub fn construct(&mut self, arguments: &[(Symbol, Type)], ty: Type) -> Symbol {
        let Some(Base::Vector(scalar, size)) = ty.single() else { return Symbol::UNKNOWN };
        if !arguments.iter().all(|&(_, from)| is_vector(from)) {
            return Symbol::UNKNOWN;
        }
        let components = arguments
            .iter()
            .flat_map(|&(value, from)| (0..from.height()).map(move |at| (value.component(at.into()), from)));
        // Only a lone scalar runs out, and it fills the vector.
        Symbol::vector(components.cycle().take(size.into()).map(|(id, from)| match (from.scalar(), scalar) {
            (Some(Scalar::Float), Scalar::Int) => self.add(Term::Truncate(id)),
            (Some(Scalar::Float | Scalar::Int | Scalar::UInt), Scalar::Bool) => self.add(Term::Select(id, TRUE, FALSE)),
            // A negative number would wrap.
            (Some(Scalar::Float | Scalar::Int), Scalar::UInt) => UNKNOWN,
            _ => id,
        }))
    }

    /// `ty` is the left operand's type.
    pub fn binary(&mut self, op: BinaryOp, left: Symbol, right: Symbol, ty: Type) -> Symbol {
        let [a, b] = [left, right].map(|operand| operand.component(0));
        let result = match op {
            BinaryOp::Sequence => return right,
            BinaryOp::And => self.and(a, b),
            BinaryOp::Or => self.or(a, b),
            BinaryOp::Less | BinaryOp::GreaterEqual => self.add(Term::Is(Ordering::Less, a, b)),
            BinaryOp::Greater | BinaryOp::LessEqual => self.add(Term::Is(Ordering::Greater, a, b)),
            BinaryOp::Equal | BinaryOp::NotEqual | BinaryOp::Xor => (0..ty.height().into()).fold(TRUE, |all, at| {
                let equal = self.add(Term::Is(Ordering::Equal, left.component(at), right.component(at)));
                self.and(all, equal)
            }),
            _ if ty != Type::INT => UNKNOWN,
            BinaryOp::Add => self.add(Term::Integer(Arithmetic::Add, a, b)),
            BinaryOp::Subtract => {
                let negated = self.add(Term::Negate(b));
                self.add(Term::Integer(Arithmetic::Add, a, negated))
            }
            BinaryOp::Multiply => self.add(Term::Integer(Arithmetic::Multiply, a, b)),
            BinaryOp::Divide => self.add(Term::Integer(Arithmetic::Divide, a, b)),
            _ => UNKNOWN,
        };
        match op {
            BinaryOp::GreaterEqual | BinaryOp::LessEqual | BinaryOp::NotEqual | BinaryOp::Xor => {
                Symbol::scalar(self.not(result))
            }
            _ if result == UNKNOWN => Symbol::UNKNOWN,
            _ => Symbol::scalar(result),
        }
    }
}
