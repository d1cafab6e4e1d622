//! Splits text into tokens and drops comments. Any character is a token here, because a skipped
//! group may hold anything.

use crate::glsl::error::{Position, Result, bail};
use crate::glsl::names::Names;
use crate::glsl::source::line_end_length;
use crate::glsl::token::{Kind, Punct, Token};

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// Where the last token ended.
    pub fn offset(&self) -> Position {
        self.offset as Position
    }

    pub fn text_between(&self, start: Position, end: Position) -> &'a str {
        &self.text[start as usize..end as usize]
    }

    /// The text of a number that this lexer read.
    pub fn digits(&self, token: &Token) -> Option<&'a str> {
        let text = &self.text[token.at as usize..];
        matches!(token.kind, Kind::Int(_) | Kind::UInt(_) | Kind::HugeInt | Kind::Float(_))
            .then(|| &text[..number_length(text.as_bytes())])
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.text[self.offset - length..self.offset]
    }

    pub fn next(&mut self, names: &mut Names<'a>) -> Result<Token> {
        let previous_end = self.offset();
        self.skip_blanks()?;
        let at = self.offset();
        let rest = self.rest();
        let kind = match rest {
            [] => Kind::End,
            [b'\r' | b'\n', ..] => {
                self.offset += line_end_length(rest);
                Kind::LineEnd
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let length = rest.iter().take_while(|&&byte| is_name_byte(byte)).count();
                Kind::Name(names.intern(self.take(length)))
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let text = self.take(number_length(rest));
                let suffixed = || suffixed_number(text).filter(|_| names.version.is_300());
                number(text).or_else(suffixed).unwrap_or_else(|| Kind::BadNumber(names.intern(text)))
            }
            _ => self.punctuation(),
        };
        Ok(Token { kind, at, spaced: at > previous_end, inert: false })
    }

    fn punctuation(&mut self) -> Kind {
        let rest = self.rest();
        let byte = |index: usize| if index < rest.len() { rest[index] as char } else { ' ' };
        if let Some(punct) = Punct::at_start_of([byte(0), byte(1), byte(2)]) {
            self.offset += punct.text().len();
            return Kind::Punct(punct);
        }
        let character = self.text[self.offset..].chars().next().unwrap_or_default();
        self.offset += character.len_utf8();
        Kind::Stray(character)
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.offset += match self.rest() {
                [b' ' | b'\t' | 0x0B | 0x0C, ..] => 1,
                rest @ [b'/', b'/', ..] => rest.iter().take_while(|byte| !matches!(byte, b'\r' | b'\n')).count(),
                [b'/', b'*', ..] => match self.text[self.offset + 2..].find("*/") {
                    Some(length) => length + 4,
                    None => bail!(self.offset(), "expected '*/' to close this comment"),
                },
                _ => return Ok(()),
            };
        }
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// A number takes in every letter and dot that touches it, and the sign of an exponent.
fn number_length(text: &[u8]) -> usize {
    let hexadecimal = matches!(text, [b'0', b'x' | b'X', ..]);
    let continues = |pair: &&[u8]| match **pair {
        [b'e' | b'E', b'+' | b'-'] => !hexadecimal,
        _ => is_name_byte(pair[1]) || pair[1] == b'.',
    };
    1 + text.windows(2).take_while(continues).count()
}

fn number(text: &str) -> Option<Kind> {
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        _ if text.contains(['.', 'e', 'E']) => return text.parse().ok().map(Kind::Float),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    Some(u32::from_str_radix(digits, radix).map_or(Kind::HugeInt, |bits| Kind::Int(bits as i32)))
}

/// A number that ends in `u` or `f`.
fn suffixed_number(text: &str) -> Option<Kind> {
    let (digits, suffix) = text.split_at(text.len() - 1);
    match (number(digits)?, suffix) {
        (Kind::Int(bits), "u" | "U") => Some(Kind::UInt(bits as u32)),
        (kind @ Kind::HugeInt, "u" | "U") | (kind @ Kind::Float(_), "f" | "F") => Some(kind),
        _ => None,
    }
}
