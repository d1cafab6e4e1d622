//! Expressions, by precedence climbing.

use super::{Parser, Word};
use crate::glsl::ast::{BinaryOp, Element, Expr, ExprId, ExprKind, Size, UnaryOp};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::limits;
use crate::glsl::token::{Kind, Punct};

/// The operator that a token is, and how tightly it binds.
fn binary_operator(kind: Kind) -> Option<(BinaryOp, u8)> {
    let Kind::Punct(punct) = kind else { return None };
    Some(match punct {
        Punct::Or => (BinaryOp::Or, 1),
        Punct::Xor => (BinaryOp::Xor, 2),
        Punct::And => (BinaryOp::And, 3),
        Punct::BitOr => (BinaryOp::BitOr, 4),
        Punct::BitXor => (BinaryOp::BitXor, 5),
        Punct::BitAnd => (BinaryOp::BitAnd, 6),
        Punct::Equal => (BinaryOp::Equal, 7),
        Punct::NotEqual => (BinaryOp::NotEqual, 7),
        Punct::Less => (BinaryOp::Less, 8),
        Punct::Greater => (BinaryOp::Greater, 8),
        Punct::LessEqual => (BinaryOp::LessEqual, 8),
        Punct::GreaterEqual => (BinaryOp::GreaterEqual, 8),
        Punct::ShiftLeft => (BinaryOp::ShiftLeft, 9),
        Punct::ShiftRight => (BinaryOp::ShiftRight, 9),
        Punct::Plus => (BinaryOp::Add, 10),
        Punct::Minus => (BinaryOp::Subtract, 10),
        Punct::Star => (BinaryOp::Multiply, 11),
        Punct::Slash => (BinaryOp::Divide, 11),
        Punct::Percent => (BinaryOp::Remainder, 11),
        _ => return None,
    })
}

/// The operator in `+=` and its kin.
fn compound_operator(kind: Kind) -> Option<BinaryOp> {
    let Kind::Punct(punct) = kind else { return None };
    Some(match punct {
        Punct::AddAssign => BinaryOp::Add,
        Punct::SubtractAssign => BinaryOp::Subtract,
        Punct::MultiplyAssign => BinaryOp::Multiply,
        Punct::DivideAssign => BinaryOp::Divide,
        Punct::RemainderAssign => BinaryOp::Remainder,
        Punct::ShiftLeftAssign => BinaryOp::ShiftLeft,
        Punct::ShiftRightAssign => BinaryOp::ShiftRight,
        Punct::BitAndAssign => BinaryOp::BitAnd,
        Punct::BitOrAssign => BinaryOp::BitOr,
        Punct::BitXorAssign => BinaryOp::BitXor,
        _ => return None,
    })
}

fn step_operator(kind: Kind) -> Option<BinaryOp> {
    match kind {
        Kind::Punct(Punct::Increment) => Some(BinaryOp::Add),
        Kind::Punct(Punct::Decrement) => Some(BinaryOp::Subtract),
        _ => None,
    }
}

impl Parser<'_, '_> {
    fn has(&self, op: BinaryOp) -> bool {
        self.is_300() || !op.is_integral()
    }

    fn add(&mut self, kind: ExprKind, at: Position) -> Result<ExprId> {
        let node = |id: &ExprId| &self.expressions[id.0 as usize];
        let above = |operands: &[ExprId]| operands.iter().map(|id| node(id).depth + 1).max().unwrap_or(0);
        let depth = match kind {
            ExprKind::Int(_) | ExprKind::UInt(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::Name(_) => 0,
            ExprKind::Binary(_, left, right) if matches!(node(&left).kind, ExprKind::Binary(..)) => {
                node(&left).depth.max(above(&[right]))
            }
            ExprKind::Select(only, _)
            | ExprKind::Length(only)
            | ExprKind::Unary(_, only)
            | ExprKind::Step { target: only, .. } => above(&[only]),
            ExprKind::Index(left, right) | ExprKind::Binary(_, left, right) | ExprKind::Assign(_, left, right) => {
                above(&[left, right])
            }
            ExprKind::Conditional(condition, accept, reject) => above(&[condition, accept, reject]),
            ExprKind::ConstructArray(_, Size::Given(size), ref arguments) => above(arguments).max(above(&[size])),
            ExprKind::Construct(_, ref arguments)
            | ExprKind::ConstructArray(_, Size::Open, ref arguments)
            | ExprKind::Call(_, ref arguments) => above(arguments),
        };
        limits::EXPRESSION_NESTING.check(depth.into(), at)?;

        self.expressions.push(Expr { kind, at, depth });
        Ok(ExprId(self.expressions.len() as u32 - 1))
    }

    /// Every way in which expressions recurse goes through here.
    pub(super) fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Result<ExprId>) -> Result<ExprId> {
        self.expression_depth += 1;
        limits::EXPRESSION_NESTING.check(self.expression_depth, self.at())?;
        let parsed = parse(self);
        self.expression_depth -= 1;
        parsed
    }

    pub(super) fn expression(&mut self) -> Result<ExprId> {
        let mut left = self.assignment()?;
        while self.sees(Punct::Comma) {
            let at = self.advance();
            let right = self.assignment()?;
            left = self.add(ExprKind::Binary(BinaryOp::Sequence, left, right), at)?;
        }
        Ok(left)
    }

    pub(super) fn parenthesised(&mut self) -> Result<ExprId> {
        self.expect(Punct::LeftParen)?;
        let inner = self.deeper(Self::expression)?;
        self.expect(Punct::RightParen)?;
        Ok(inner)
    }

    pub(super) fn assignment(&mut self) -> Result<ExprId> {
        let target = self.conditional()?;
        let op = compound_operator(self.peek()).filter(|&op| self.has(op));
        if op.is_none() && !self.sees(Punct::Assign) {
            return Ok(target);
        }
        let at = self.advance();
        let value = self.deeper(Self::assignment)?;
        self.add(ExprKind::Assign(op, target, value), at)
    }

    pub(super) fn conditional(&mut self) -> Result<ExprId> {
        let condition = self.binary(0)?;
        if !self.sees(Punct::Question) {
            return Ok(condition);
        }
        let at = self.advance();
        let accept = self.deeper(Self::expression)?;
        self.expect(Punct::Colon)?;
        let reject = self.deeper(Self::assignment)?;
        self.add(ExprKind::Conditional(condition, accept, reject), at)
    }

    fn binary(&mut self, above: u8) -> Result<ExprId> {
        let mut left = self.unary()?;
        while let Some((op, level)) = binary_operator(self.peek()).filter(|&(op, level)| level > above && self.has(op))
        {
            let at = self.advance();
            let right = self.deeper(|parser| parser.binary(level))?;
            left = self.add(ExprKind::Binary(op, left, right), at)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<ExprId> {
        if let Some(op) = step_operator(self.peek()) {
            let at = self.advance();
            let target = self.deeper(Self::unary)?;
            return self.add(ExprKind::Step { target, op, postfix: false }, at);
        }
        let op = match self.peek() {
            Kind::Punct(Punct::Plus) => UnaryOp::Plus,
            Kind::Punct(Punct::Minus) => UnaryOp::Negate,
            Kind::Punct(Punct::Bang) => UnaryOp::Not,
            Kind::Punct(Punct::Tilde) if self.is_300() => UnaryOp::Complement,
            _ => return self.primary().and_then(|base| self.postfix(base)),
        };
        let at = self.advance();
        let operand = self.deeper(Self::unary)?;
        self.add(ExprKind::Unary(op, operand), at)
    }

    fn postfix(&mut self, mut base: ExprId) -> Result<ExprId> {
        loop {
            let at = self.at();
            let kind = if self.eat(Punct::Dot) {
                self.selection(base)?
            } else if self.eat(Punct::LeftBracket) {
                self.subscript(base)?
            } else if let Some(op) = step_operator(self.peek()) {
                self.advance();
                ExprKind::Step { target: base, op, postfix: true }
            } else {
                return Ok(base);
            };
            base = self.add(kind, at)?;
        }
    }

    /// What follows a dot.
    fn selection(&mut self, base: ExprId) -> Result<ExprKind> {
        let name = self.name()?;
        if !(self.is_300() && self.eat(Punct::LeftParen)) {
            return Ok(ExprKind::Select(base, name.symbol));
        }
        if self.names.text(name.symbol) != "length" {
            bail!(name.at, "expected 'length', which is the only method, found '{}'", self.names.text(name.symbol));
        }
        self.expect(Punct::RightParen)?;
        Ok(ExprKind::Length(base))
    }

    /// What follows a `[`. Only the parenthesis in `S[2](a, b)` shows that the 2 is no index.
    fn subscript(&mut self, base: ExprId) -> Result<ExprKind> {
        let index = self.deeper(Self::expression)?;
        self.expect(Punct::RightBracket)?;
        Ok(match self.expressions[base.0 as usize].kind {
            ExprKind::Name(name) if self.is_300() && self.sees(Punct::LeftParen) => {
                ExprKind::ConstructArray(Element::Named(name), Size::Given(index), self.argument_list()?)
            }
            _ => ExprKind::Index(base, index),
        })
    }

    /// With the cursor on the elements' type.
    fn array_constructor(&mut self, element: Element) -> Result<ExprKind> {
        self.advance();
        let size = self.array_size()?.unwrap_or(Size::Open);
        Ok(ExprKind::ConstructArray(element, size, self.argument_list()?))
    }

    fn primary(&mut self) -> Result<ExprId> {
        let at = self.at();
        let called = self.peek_second() == Kind::Punct(Punct::LeftParen);
        let bracketed = self.is_300() && self.peek_second() == Kind::Punct(Punct::LeftBracket);
        let kind = match (self.peek(), self.word()) {
            (Kind::Punct(Punct::LeftParen), _) => return self.parenthesised(),
            (_, Some(Word::Type(base))) if bracketed => self.array_constructor(Element::Basic(base))?,
            (Kind::Name(name), Some(Word::Identifier))
                if bracketed && self.peek_ahead(2) == Kind::Punct(Punct::RightBracket) =>
            {
                self.array_constructor(Element::Named(name))?
            }
            (_, Some(Word::Type(base))) if called => ExprKind::Construct(base, self.arguments()?),
            (Kind::Name(name), Some(Word::Identifier)) if called => ExprKind::Call(name, self.arguments()?),
            _ => self.single_token()?,
        };
        self.add(kind, at)
    }

    fn single_token(&mut self) -> Result<ExprKind> {
        let kind = match (self.peek(), self.word()) {
            (Kind::Name(name), Some(Word::Identifier)) => ExprKind::Name(name),
            (_, Some(Word::Bool(value))) => ExprKind::Bool(value),
            (Kind::Float(value), _) => ExprKind::Float(value),
            (Kind::Int(value), _) => ExprKind::Int(value),
            (Kind::UInt(value), _) => ExprKind::UInt(value),
            (Kind::HugeInt, _) if !self.is_300() => {
                self.log.warn(self.at(), format_args!("the integer does not fit in 32 bits, and is clamped"));
                ExprKind::Int(i32::MAX)
            }
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(kind)
    }

    /// A call's arguments, with the cursor on what is called.
    fn arguments(&mut self) -> Result<Box<[ExprId]>> {
        self.advance();
        self.argument_list()
    }

    fn argument_list(&mut self) -> Result<Box<[ExprId]>> {
        Ok(self.list(|parser| parser.deeper(Self::assignment))?.into())
    }
}
