//! Conditions over the words of the uniform block, and their values.
//!
//! Every value is an `f32`: a bool is 0 or 1, an int is itself, and NaN stands for all that is
//! unknown or that GPUs may disagree on. There is no arithmetic on floats, as drivers rearrange it:
//! `a - 1.0 < b` may become `a < b + 1.0`, which rounds otherwise.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::glsl::types::Scalar;

/// A condition with more terms than this may always hold.
const MOST_TERMS: usize = 512;

/// The index of a term.
pub(super) type Id = u16;
pub(super) const UNKNOWN: Id = 0;
pub(super) const FALSE: Id = 1;
pub(super) const TRUE: Id = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Term {
    /// The bits of an `f32`.
    Constant(u32),
    Word(Scalar, u32),
    Negate(Id),
    Truncate(Id),
    Is(Ordering, Id, Id),
    Integer(Arithmetic, Id, Id),
    /// The second if the first is not zero, or else the third.
    Select(Id, Id, Id),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) enum Arithmetic {
    Add,
    Multiply,
    Divide,
}

/// GPUs may flush denormals, and may assume that there are no infinities.
pub(super) fn exact_float(value: f32) -> f32 {
    if value.is_normal() || value.abs().to_bits() == 0 { value } else { f32::NAN }
}

/// The whole part, if it is small enough that an `f32` cannot have rounded it.
pub(super) fn exact_int(value: f32) -> f32 {
    if value.abs() < 16_777_216.0 { value as i32 as f32 } else { f32::NAN }
}

impl Term {
    fn with_operands(self, mut map: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Constant(_) | Self::Word(..) => self,
            Self::Negate(a) => Self::Negate(map(a)),
            Self::Truncate(a) => Self::Truncate(map(a)),
            Self::Is(order, a, b) => Self::Is(order, map(a), map(b)),
            Self::Integer(op, a, b) => Self::Integer(op, map(a), map(b)),
            Self::Select(a, b, c) => Self::Select(map(a), map(b), map(c)),
        }
    }

    fn evaluate(self, words: &[u32], value: impl Fn(Id) -> f32) -> f32 {
        match self {
            Self::Constant(bits) => f32::from_bits(bits),
            Self::Word(scalar, index) => words.get(index as usize).map_or(f32::NAN, |&word| match scalar {
                Scalar::Float => exact_float(f32::from_bits(word)),
                Scalar::Int => exact_int(word as i32 as f32),
                Scalar::UInt => exact_int(word as f32),
                Scalar::Bool => (word != 0).into(),
            }),
            Self::Negate(a) => -value(a),
            Self::Truncate(a) => exact_int(value(a)),
            Self::Is(order, a, b) => value(a).partial_cmp(&value(b)).map_or(f32::NAN, |found| (found == order).into()),
            Self::Integer(Arithmetic::Add, a, b) => exact_int(value(a) + value(b)),
            Self::Integer(Arithmetic::Multiply, a, b) => exact_int(value(a) * value(b)),
            Self::Integer(Arithmetic::Divide, a, b) if value(a) >= 0.0 && value(b) > 0.0 => {
                (value(a) as i32 / value(b) as i32) as f32
            }
            Self::Integer(Arithmetic::Divide, ..) => f32::NAN,
            Self::Select(a, b, c) if value(a).is_nan() && value(b) != value(c) => f32::NAN,
            Self::Select(a, b, c) => value(if value(a) == 0.0 { c } else { b }),
        }
    }
}

/// Terms, each held once and after its operands.
pub(super) struct Terms {
    list: Vec<Term>,
    ids: FxHashMap<Term, Id>,
}

impl Terms {
    pub fn new() -> Self {
        let mut terms = Self { list: Vec::new(), ids: FxHashMap::default() };
        // `UNKNOWN`, `FALSE` and `TRUE`.
        for value in [f32::NAN, 0.0, 1.0] {
            terms.insert(Term::Constant(value.to_bits()));
        }
        terms
    }

    /// Once the ids run out, every new term is unknown.
    fn insert(&mut self, term: Term) -> Id {
        let Ok(next) = Id::try_from(self.list.len()) else { return UNKNOWN };
        *self.ids.entry(term).or_insert_with(|| {
            self.list.push(term);
            next
        })
    }

    /// What a term is whatever the uniforms are, or NaN.
    pub fn fixed_value(&self, id: Id) -> f32 {
        if let Term::Constant(bits) = self.list[usize::from(id)] { f32::from_bits(bits) } else { f32::NAN }
    }

    pub fn constant(&mut self, value: f32) -> Id {
        if value.is_nan() { UNKNOWN } else { self.insert(Term::Constant(value.to_bits())) }
    }

    /// Adds a term, or a simpler one of the same value.
    pub fn add(&mut self, term: Term) -> Id {
        match term {
            Term::Select(TRUE, only, _) | Term::Select(FALSE, _, only) => only,
            Term::Select(_, accept, reject) if accept == reject => accept,
            Term::Select(UNKNOWN, UNKNOWN, _) | Term::Select(UNKNOWN, _, UNKNOWN) => UNKNOWN,
            Term::Select(UNKNOWN, TRUE | FALSE, TRUE | FALSE) | Term::Negate(UNKNOWN) | Term::Truncate(UNKNOWN) => {
                UNKNOWN
            }
            Term::Is(_, a, b) | Term::Integer(_, a, b) if a == UNKNOWN || b == UNKNOWN => UNKNOWN,
            _ => match term.evaluate(&[], |id| self.fixed_value(id)) {
                value if value.is_nan() => self.insert(term),
                value => self.constant(value),
            },
        }
    }

    pub fn not(&mut self, a: Id) -> Id {
        self.add(Term::Select(a, FALSE, TRUE))
    }

    pub fn and(&mut self, a: Id, b: Id) -> Id {
        if b == TRUE { a } else { self.add(Term::Select(a, b, FALSE)) }
    }

    /// Joining the same `b` again adds nothing, so a run of lookups in one branch costs as one.
    pub fn or(&mut self, a: Id, b: Id) -> Id {
        let holds_b = a == b || matches!(self.list[usize::from(a)], Term::Select(_, TRUE, last) if last == b);
        if holds_b || b == FALSE { a } else { self.add(Term::Select(a, TRUE, b)) }
    }

    /// A term with only those that it depends on.
    pub fn condition(&self, root: Id) -> Condition {
        let mut needed = BTreeSet::from([root]);
        let mut ids = Vec::new();
        while let Some(id) = needed.pop_last() {
            if ids.len() == MOST_TERMS {
                return self.condition(UNKNOWN);
            }
            ids.push(id);
            self.list[usize::from(id)].with_operands(|operand| {
                needed.insert(operand);
                operand
            });
        }
        ids.reverse();
        let renumber = |operand| ids.partition_point(|&id| id < operand) as Id;
        Condition(ids.iter().map(|&id| self.list[usize::from(id)].with_operands(renumber)).collect())
    }
}

/// Terms, each after its operands. The last is the whole.
#[derive(Debug)]
pub(in crate::glsl) struct Condition(Box<[Term]>);

impl Condition {
    pub(super) fn may_hold(&self, words: &[u32]) -> bool {
        let mut values = [0.0; MOST_TERMS];
        for (index, term) in self.0.iter().enumerate() {
            values[index] = term.evaluate(words, |id| values[usize::from(id)]);
        }
        values[self.0.len() - 1] != 0.0
    }
}
