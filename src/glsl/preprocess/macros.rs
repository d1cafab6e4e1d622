//! The macro table, and expansion by the rules of C++ without `#` and `##`.
//!
//! Replacement text goes on an explicit stack, so only arguments make the expander recurse.

use std::rc::Rc;

use super::lexer::Lexer;
use crate::glsl::error::{Log, Position, Result, bail};
use crate::glsl::limits;
use crate::glsl::names::{Names, Symbol};
use crate::glsl::token::{Kind, Punct, Token};

pub(super) enum Macro {
    Line,
    File,
    Predefined(i32),
    Defined(Definition),
}

pub(super) struct Definition {
    /// `None` for a macro that is used without parentheses.
    pub parameters: Option<Vec<Symbol>>,
    pub body: Vec<Token>,
}

impl Definition {
    /// Whether one may be repeated as the other: white space counts, its amount does not.
    pub fn same_as(&self, other: &Self, lexer: &Lexer) -> bool {
        self.parameters == other.parameters && self.spelling(lexer).eq(other.spelling(lexer))
    }

    /// Only a number's kind leaves out how it was written.
    fn spelling<'a>(&self, lexer: &Lexer<'a>) -> impl Iterator<Item = (Kind, Option<&'a str>, bool)> {
        self.body.iter().enumerate().map(|(index, token)| (token.kind, lexer.digits(token), token.spaced && index > 0))
    }
}

#[derive(Clone, Default)]
struct Entry {
    meaning: Option<Rc<Macro>>,
    expanding: bool,
}

#[derive(Default)]
pub(super) struct Macros {
    entries: Vec<Entry>,
    tokens_spent: usize,
}

impl Macros {
    pub fn get(&self, name: Symbol) -> Option<&Rc<Macro>> {
        self.entries.get(name.index())?.meaning.as_ref()
    }

    pub fn set(&mut self, name: Symbol, meaning: Option<Macro>) {
        if self.entries.len() <= name.index() {
            self.entries.resize(name.index() + 1, Entry::default());
        }
        self.entries[name.index()].meaning = meaning.map(Rc::new);
    }
}

/// What the name `defined` is in the text being expanded.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Defined {
    Identifier,
    Operator,
    /// An operator, and an error if a macro made it.
    WrittenOperator,
}

enum Pending {
    Token(Token),
    EndOf(Symbol),
}

/// Text to expand, with replacement text stacked in front of it.
struct Input<'t> {
    replacement: Vec<Pending>,
    text: &'t [Token],
    /// Where the last token taken from the text is. `__LINE__` is its line, so in the body of a
    /// macro with arguments it is the line of the closing parenthesis.
    reached: Position,
    /// How many macro arguments the text is inside.
    depth: usize,
}

pub(super) struct Expander<'e> {
    pub macros: &'e mut Macros,
    pub names: &'e Names<'e>,
    pub log: &'e Log<'e>,
    pub defined: Defined,
}

impl Expander<'_> {
    /// Appends the expansion of `text` to `output`. `depth` counts the arguments around it.
    pub fn expand(&mut self, text: &[Token], output: &mut Vec<Token>, depth: usize) -> Result<()> {
        let mut input = Input { replacement: Vec::new(), text, reached: 0, depth };
        while let Some(mut token) = self.next(&mut input) {
            match token.kind {
                Kind::Name(Symbol::DEFINED) if self.defined != Defined::Identifier => {
                    token.kind = Kind::Int(self.defined_operator(&mut input, token.at)?.into());
                }
                Kind::Name(name) if !token.inert => match self.macros.get(name).cloned().as_deref() {
                    Some(Macro::Line) => token.kind = Kind::Int(self.log.locate(input.reached).line),
                    Some(Macro::File) => token.kind = Kind::Int(self.log.locate(input.reached).file),
                    Some(Macro::Predefined(value)) => token.kind = Kind::Int(*value),
                    Some(Macro::Defined(definition)) if self.replace(name, definition, token.at, &mut input)? => {
                        continue;
                    }
                    _ => {}
                },
                _ => {}
            }
            output.push(token);
        }
        Ok(())
    }

    fn peek(&mut self, input: &mut Input) -> Option<Token> {
        loop {
            match input.replacement.last() {
                Some(Pending::EndOf(name)) => self.macros.entries[name.index()].expanding = false,
                Some(Pending::Token(token)) => return Some(*token),
                None => return input.text.first().copied(),
            }
            input.replacement.pop();
        }
    }

    fn next(&mut self, input: &mut Input) -> Option<Token> {
        let mut token = self.peek(input)?;
        if input.replacement.pop().is_none() {
            input.text = &input.text[1..];
            input.reached = token.at;
        }
        if let Kind::Name(name) = token.kind {
            token.inert |= self.macros.entries.get(name.index()).is_some_and(|entry| entry.expanding);
        }
        Some(token)
    }

    fn eat(&mut self, input: &mut Input, punct: Punct) -> bool {
        self.peek(input).is_some_and(|token| token.kind == Kind::Punct(punct)) && self.next(input).is_some()
    }

    /// Later stages copy and search names, so a long one costs more.
    fn weight(&self, token: &Token) -> usize {
        if let Kind::Name(name) = token.kind { 1 + self.names.text(name).len() / 32 } else { 1 }
    }

    fn spend(&mut self, tokens: usize, at: Position) -> Result<()> {
        self.macros.tokens_spent += tokens;
        limits::MACRO_TOKENS.check(self.macros.tokens_spent, at)
    }

    fn defined_operator(&mut self, input: &mut Input, at: Position) -> Result<bool> {
        if self.defined == Defined::WrittenOperator && !input.replacement.is_empty() {
            bail!(at, "WebGL does not let a macro expand to 'defined'; write it in the directive");
        }
        let parenthesised = self.eat(input, Punct::LeftParen);
        let Some(Kind::Name(name)) = self.next(input).map(|token| token.kind) else {
            bail!(at, "expected a macro's name after 'defined'");
        };
        if parenthesised && !self.eat(input, Punct::RightParen) {
            bail!(at, "expected ')' after the operand of 'defined'");
        }
        Ok(self.macros.get(name).is_some())
    }

    /// Puts a macro's replacement in front of the input, unless it wants arguments and has none.
    fn replace(&mut self, name: Symbol, definition: &Definition, at: Position, input: &mut Input) -> Result<bool> {
        let arguments = match &definition.parameters {
            None => Vec::new(),
            Some(_) if !self.eat(input, Punct::LeftParen) => return Ok(false),
            Some(parameters) => self.expanded_arguments(name, parameters.len(), at, input)?,
        };
        self.macros.entries[name.index()].expanding = true;
        input.replacement.push(Pending::EndOf(name));
        for token in definition.body.iter().rev() {
            let tokens = match token.kind {
                Kind::Parameter(index) => &arguments[index as usize],
                _ => std::slice::from_ref(token),
            };
            self.spend(tokens.iter().map(|token| self.weight(token)).sum::<usize>().max(1), at)?;
            input.replacement.extend(tokens.iter().rev().map(|&token| Pending::Token(Token { at, ..token })));
        }
        Ok(true)
    }

    fn expanded_arguments(
        &mut self,
        name: Symbol,
        count: usize,
        at: Position,
        input: &mut Input,
    ) -> Result<Vec<Vec<Token>>> {
        limits::MACRO_NESTING.check(input.depth + 1, at)?;
        let mut arguments = self.written_arguments(name, at, input)?;
        if count == 0 && matches!(&arguments[..], [only] if only.is_empty()) {
            arguments.clear();
        }
        if arguments.len() != count {
            let (name, found) = (self.names.text(name), arguments.len());
            bail!(at, "expected {count} arguments for the macro '{name}', found {found}");
        }
        for argument in &mut arguments {
            let written = std::mem::take(argument);
            self.expand(&written, argument, input.depth + 1)?;
        }
        Ok(arguments)
    }

    fn written_arguments(&mut self, name: Symbol, at: Position, input: &mut Input) -> Result<Vec<Vec<Token>>> {
        let mut arguments = Vec::new();
        let mut argument = Vec::new();
        let mut open = 0_usize;
        while let Some(token) = self.next(input) {
            self.spend(1, at)?;
            match token.kind {
                Kind::Punct(Punct::RightParen) if open == 0 => {
                    arguments.push(argument);
                    return Ok(arguments);
                }
                Kind::Punct(Punct::Comma) if open == 0 => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                Kind::Punct(Punct::LeftParen) => open += 1,
                Kind::Punct(Punct::RightParen) => open -= 1,
                _ => {}
            }
            argument.push(Token { at: input.reached, ..token });
        }
        bail!(at, "expected ')' to end the arguments of the macro '{}'", self.names.text(name))
    }
}
