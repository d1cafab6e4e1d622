//! The integer expressions of `#if`, `#elif` and `#line`, after macro expansion.

use crate::glsl::error::{Position, Result, bail};
use crate::glsl::limits;
use crate::glsl::names::Names;
use crate::glsl::token::{Kind, Punct, Token};

pub(super) struct Evaluator<'a> {
    tokens: &'a [Token],
    line_end: Token,
    names: &'a Names<'a>,
    depth: usize,
}

fn precedence(operator: Punct) -> Option<u8> {
    Some(match operator {
        Punct::Or => 1,
        Punct::And => 2,
        Punct::BitOr => 3,
        Punct::BitXor => 4,
        Punct::BitAnd => 5,
        Punct::Equal | Punct::NotEqual => 6,
        Punct::Less | Punct::Greater | Punct::LessEqual | Punct::GreaterEqual => 7,
        Punct::ShiftLeft | Punct::ShiftRight => 8,
        Punct::Plus | Punct::Minus => 9,
        Punct::Star | Punct::Slash | Punct::Percent => 10,
        _ => return None,
    })
}

fn apply(operator: Punct, left: i32, right: i32, at: Position) -> Result<i32> {
    Ok(match operator {
        Punct::Slash | Punct::Percent if right == 0 => bail!(at, "division by zero in a directive"),
        Punct::ShiftLeft | Punct::ShiftRight if !(0..32).contains(&right) => {
            bail!(at, "expected a shift by 0 to 31 bits, found {right}")
        }
        Punct::Or => (left != 0 || right != 0).into(),
        Punct::And => (left != 0 && right != 0).into(),
        Punct::BitOr => left | right,
        Punct::BitXor => left ^ right,
        Punct::BitAnd => left & right,
        Punct::Equal => (left == right).into(),
        Punct::NotEqual => (left != right).into(),
        Punct::Less => (left < right).into(),
        Punct::Greater => (left > right).into(),
        Punct::LessEqual => (left <= right).into(),
        Punct::GreaterEqual => (left >= right).into(),
        Punct::ShiftLeft => left << right,
        Punct::ShiftRight => left >> right,
        Punct::Plus => left.wrapping_add(right),
        Punct::Minus => left.wrapping_sub(right),
        Punct::Star => left.wrapping_mul(right),
        Punct::Slash => left.wrapping_div(right),
        _ => left.wrapping_rem(right),
    })
}

impl<'a> Evaluator<'a> {
    pub fn new(tokens: &'a [Token], line_end: Token, names: &'a Names<'a>) -> Self {
        Self { tokens, line_end, names, depth: 0 }
    }

    pub fn expression(&mut self) -> Result<i32> {
        self.binary(0, true)
    }

    pub fn is_done(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn finish(&mut self) -> Result<()> {
        self.expect(self.line_end.kind)
    }

    fn next(&mut self) -> Token {
        self.tokens.split_off_first().copied().unwrap_or(self.line_end)
    }

    fn expect(&mut self, wanted: Kind) -> Result<()> {
        let Token { kind, at, .. } = self.next();
        if kind != wanted {
            bail!(at, "expected {}, found {}", wanted.describe(self.names), kind.describe(self.names));
        }
        Ok(())
    }

    /// An operand that a short circuit passes over is not `live`: it is parsed, and cannot fail.
    fn binary(&mut self, above: u8, live: bool) -> Result<i32> {
        self.depth += 1;
        let mut left = self.operand(live)?;
        while let Some(&Token { kind: Kind::Punct(operator), at, .. }) = self.tokens.first()
            && let Some(level) = precedence(operator).filter(|&level| level > above)
        {
            self.next();
            let decided = (operator == Punct::Or && left != 0) || (operator == Punct::And && left == 0);
            let right = self.binary(level, live && !decided)?;
            left = if live { apply(operator, left, right, at)? } else { 0 };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self, live: bool) -> Result<i32> {
        const UNARY: u8 = u8::MAX;
        let Token { kind, at, .. } = self.next();
        limits::EXPRESSION_NESTING.check(self.depth, at)?;
        Ok(match kind {
            Kind::Int(value) => value,
            Kind::UInt(value) => value as i32,
            Kind::Name(_) if !live => 0,
            Kind::Name(name) => {
                let name = self.names.text(name);
                bail!(at, "'{name}' is not a macro; to test whether it is one, write 'defined({name})'")
            }
            Kind::Punct(Punct::Plus) => self.binary(UNARY, live)?,
            Kind::Punct(Punct::Minus) => self.binary(UNARY, live)?.wrapping_neg(),
            Kind::Punct(Punct::Tilde) => !self.binary(UNARY, live)?,
            Kind::Punct(Punct::Bang) => (self.binary(UNARY, live)? == 0).into(),
            Kind::Punct(Punct::LeftParen) => {
                let value = self.binary(0, live)?;
                self.expect(Kind::Punct(Punct::RightParen))?;
                value
            }
            _ => bail!(at, "expected an integer expression, found {}", kind.describe(self.names)),
        })
    }
}
