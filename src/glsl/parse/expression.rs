//! Expressions, by precedence climbing.

use super::{Parser, Word};
use crate::glsl::ast::{BinaryOp, Expr, ExprId, ExprKind, UnaryOp};
use crate::glsl::error::{Position, Result};
use crate::glsl::limits;
use crate::glsl::token::{Kind, Punct};

/// The operator that a token is, and how tightly it binds.
fn binary_operator(kind: Kind) -> Option<(BinaryOp, u8)> {
    let Kind::Punct(punct) = kind else { return None };
    Some(match punct {
        Punct::Or => (BinaryOp::Or, 1),
        Punct::Xor => (BinaryOp::Xor, 2),
        Punct::And => (BinaryOp::And, 3),
        Punct::Equal => (BinaryOp::Equal, 4),
        Punct::NotEqual => (BinaryOp::NotEqual, 4),
        Punct::Less => (BinaryOp::Less, 5),
        Punct::Greater => (BinaryOp::Greater, 5),
        Punct::LessEqual => (BinaryOp::LessEqual, 5),
        Punct::GreaterEqual => (BinaryOp::GreaterEqual, 5),
        Punct::Plus => (BinaryOp::Add, 6),
        Punct::Minus => (BinaryOp::Subtract, 6),
        Punct::Star => (BinaryOp::Multiply, 7),
        Punct::Slash => (BinaryOp::Divide, 7),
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
    fn add(&mut self, kind: ExprKind, at: Position) -> Result<ExprId> {
        let node = |id: &ExprId| &self.expressions[id.0 as usize];
        let above = |operands: &[ExprId]| operands.iter().map(|id| node(id).depth + 1).max().unwrap_or(0);
        let depth = match kind {
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::Name(_) => 0,
            ExprKind::Binary(_, left, right) if matches!(node(&left).kind, ExprKind::Binary(..)) => {
                node(&left).depth.max(above(&[right]))
            }
            ExprKind::Select(only, _) | ExprKind::Unary(_, only) | ExprKind::Step { target: only, .. } => {
                above(&[only])
            }
            ExprKind::Index(left, right) | ExprKind::Binary(_, left, right) | ExprKind::Assign(_, left, right) => {
                above(&[left, right])
            }
            ExprKind::Conditional(condition, accept, reject) => above(&[condition, accept, reject]),
            ExprKind::Construct(_, ref arguments) | ExprKind::Call(_, ref arguments) => above(arguments),
        };
        limits::EXPRESSION_NESTING.check(depth.into(), at)?;

        self.expressions.push(Expr { kind, at, depth });
        Ok(ExprId(self.expressions.len() as u32 - 1))
    }

    /// Every way in which expressions recurse goes through here.
    fn deeper(&mut self, parse: impl FnOnce(&mut Self) -> Result<ExprId>) -> Result<ExprId> {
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
        let op = match self.peek() {
            Kind::Punct(Punct::Assign) => None,
            Kind::Punct(Punct::AddAssign) => Some(BinaryOp::Add),
            Kind::Punct(Punct::SubtractAssign) => Some(BinaryOp::Subtract),
            Kind::Punct(Punct::MultiplyAssign) => Some(BinaryOp::Multiply),
            Kind::Punct(Punct::DivideAssign) => Some(BinaryOp::Divide),
            _ => return Ok(target),
        };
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
        while let Some((op, level)) = binary_operator(self.peek()).filter(|&(_, level)| level > above) {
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
                ExprKind::Select(base, self.name()?.symbol)
            } else if self.eat(Punct::LeftBracket) {
                let index = self.deeper(Self::expression)?;
                self.expect(Punct::RightBracket)?;
                ExprKind::Index(base, index)
            } else if let Some(op) = step_operator(self.peek()) {
                self.advance();
                ExprKind::Step { target: base, op, postfix: true }
            } else {
                return Ok(base);
            };
            base = self.add(kind, at)?;
        }
    }

    fn primary(&mut self) -> Result<ExprId> {
        let at = self.at();
        let called = self.peek_second() == Kind::Punct(Punct::LeftParen);
        let kind = match (self.peek(), self.word()) {
            (Kind::Punct(Punct::LeftParen), _) => return self.parenthesised(),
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
            (Kind::HugeInt, _) => {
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
        Ok(self.list(|parser| parser.deeper(Self::assignment))?.into())
    }
}
