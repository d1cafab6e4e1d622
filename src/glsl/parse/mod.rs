//! The parser: tokens to a syntax tree, by recursive descent.
//!
//! It needs no symbol table: two names in a row begin a declaration, and the checker tells a call
//! from a struct's constructor. It also bounds the depth of the tree for every later stage.

mod declaration;
mod expression;
mod qualifier;
mod statement;
mod words;

use super::ast::{Expr, Name, Tree};
use super::error::{Diagnostic, Log, Position, Result};

use super::names::Names;
use super::options::Options;
use super::token::{Kind, Punct, Token};
use words::Word;

struct Parser<'a, 'p> {
    tokens: Vec<Token>,
    cursor: usize,
    names: &'p Names<'a>,
    /// What each symbol is as a word of the language.
    words: Vec<Word>,
    log: &'p mut Log<'a>,
    expressions: Vec<Expr>,
    expression_depth: usize,
    block_depth: usize,
}

pub(super) fn run<'a>(tokens: Vec<Token>, names: &Names<'a>, options: &Options, log: &mut Log<'a>) -> Result<Tree> {
    let mut parser = Parser {
        expressions: Vec::with_capacity((tokens.len() / 2).min(4096)),
        tokens,
        cursor: 0,
        names,
        words: names.texts().iter().map(|text| Word::classify(text, names.version)).collect(),
        log,
        expression_depth: 0,
        block_depth: 0,
    };
    let mut items = Vec::new();
    while parser.peek() != Kind::End {
        // The grammar has no empty declaration, but native drivers take one.
        if options.webgl || !parser.eat(Punct::Semicolon) {
            items.push(parser.item()?);
        }
    }
    Ok(Tree { items, end: parser.at(), expressions: parser.expressions })
}

impl Parser<'_, '_> {
    fn is_300(&self) -> bool {
        self.names.version.is_300()
    }

    fn peek(&self) -> Kind {
        self.tokens[self.cursor].kind
    }

    fn peek_second(&self) -> Kind {
        self.peek_ahead(1)
    }

    fn peek_ahead(&self, distance: usize) -> Kind {
        self.tokens.get(self.cursor + distance).map_or(Kind::End, |token| token.kind)
    }

    fn word_of(&self, kind: Kind) -> Option<Word> {
        if let Kind::Name(symbol) = kind { Some(self.words[symbol.index()]) } else { None }
    }

    fn word(&self) -> Option<Word> {
        self.word_of(self.peek())
    }

    fn at(&self) -> Position {
        self.tokens[self.cursor].at
    }

    /// Steps over a token that was just matched, and returns its position.
    fn advance(&mut self) -> Position {
        self.cursor += 1;
        self.tokens[self.cursor - 1].at
    }

    fn sees(&self, punct: Punct) -> bool {
        self.peek() == Kind::Punct(punct)
    }

    fn eat(&mut self, punct: Punct) -> bool {
        let found = self.sees(punct);
        self.cursor += usize::from(found);
        found
    }

    fn eat_word(&mut self, word: Word) -> bool {
        let found = self.word() == Some(word);
        self.cursor += usize::from(found);
        found
    }

    fn expect(&mut self, punct: Punct) -> Result<()> {
        if self.eat(punct) { Ok(()) } else { Err(self.expected(&format!("'{}'", punct.text()))) }
    }

    fn optional_name(&mut self) -> Option<Name> {
        match (self.peek(), self.word()) {
            (Kind::Name(symbol), Some(Word::Identifier)) => Some(Name { symbol, at: self.advance() }),
            _ => None,
        }
    }

    fn name(&mut self) -> Result<Name> {
        self.optional_name().ok_or_else(|| self.expected("a name"))
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let note = match self.peek() {
            _ if self.is_300() => match (self.peek(), self.word()) {
                (Kind::Name(name), Some(Word::Reserved)) => match self.names.text(name) {
                    "attribute" | "varying" => ", which GLSL ES 3.00 has replaced with 'in' and 'out'",
                    _ => ", a word that GLSL ES 3.00 reserves",
                },
                _ => "",
            },
            Kind::Punct(punct) => match punct.text().trim_end_matches('=') {
                "%" => ", an operator that GLSL ES 1.00 reserves; use mod()",
                "&" | "|" | "^" | "~" | "<<" | ">>" => ", an operator that GLSL ES 1.00 reserves",
                _ => "",
            },
            _ if self.word() == Some(Word::Reserved) => ", a word that GLSL ES 1.00 reserves",
            _ => "",
        };
        let found = self.peek().describe(self.names);
        Diagnostic::new(self.at(), format_args!("expected {what}, found {found}{note}"))
    }
}
