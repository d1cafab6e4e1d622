//! The preprocessor: lines of text in, the parser's tokens out.
//!
//! Text is collected until the macro table is about to change, and expanded then. So a macro's
//! arguments may span lines and conditional groups.

mod directives;
mod evaluate;
mod lexer;
mod macros;

use super::error::{Log, Position, Result, bail};
use super::limits;
use super::names::Names;
use super::options::{Extensions, Options};
use super::token::{Kind, Punct, Token};
use lexer::Lexer;
use macros::{Defined, Expander, Macro, Macros};

/// What the directives tell the checker.
#[derive(Default)]
pub(super) struct Directives {
    /// The extensions that are enabled from each `#extension` on, in order.
    extension_changes: Vec<(Position, Extensions)>,
    /// `#pragma STDGL invariant(all)`.
    pub all_invariant: Option<Position>,
}

impl Directives {
    pub fn extensions_at(&self, at: Position) -> Extensions {
        let passed = self.extension_changes.partition_point(|&(from, _)| from <= at);
        self.extension_changes[..passed].last().map_or(Extensions::empty(), |&(_, enabled)| enabled)
    }

    pub fn extensions_at_end(&self) -> Extensions {
        self.extensions_at(Position::MAX)
    }
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    at: Position,
    state: Group,
    seen_else: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Taken,
    /// Skipped, and a later group may be taken.
    Waiting,
    /// Skipped, because an earlier group was taken.
    Done,
    /// The whole conditional is inside a skipped group.
    Dead,
}

struct Preprocessor<'a, 'p> {
    lexer: Lexer<'a>,
    options: &'p Options,
    names: &'p mut Names<'a>,
    log: &'p mut Log<'a>,
    macros: Macros,
    conditionals: Vec<Conditional>,
    directives: Directives,
    /// Whether only blanks and comments have been met.
    at_start: bool,
    tokens_read: usize,
    unexpanded: Vec<Token>,
    output: Vec<Token>,
}

/// The tokens end with [`Kind::End`].
pub(super) fn run<'a>(
    text: &'a str,
    options: &Options,
    names: &mut Names<'a>,
    log: &mut Log<'a>,
) -> Result<(Vec<Token>, Directives)> {
    let mut preprocessor = Preprocessor {
        lexer: Lexer::new(text),
        options,
        names,
        log,
        macros: Macros::default(),
        conditionals: Vec::new(),
        directives: Directives::default(),
        at_start: true,
        tokens_read: 0,
        unexpanded: Vec::with_capacity((text.len() / 4).min(4096)),
        output: Vec::new(),
    };
    preprocessor.predefine();
    preprocessor.lines()?;
    Ok((preprocessor.output, preprocessor.directives))
}

impl Preprocessor<'_, '_> {
    fn predefine(&mut self) {
        let version = self.names.version;
        let fixed = [
            ("__LINE__", Macro::Line),
            ("__FILE__", Macro::File),
            ("__VERSION__", Macro::Predefined(if version.is_300() { 300 } else { 100 })),
            ("GL_ES", Macro::Predefined(1)),
            ("GL_FRAGMENT_PRECISION_HIGH", Macro::Predefined(1)),
        ];
        for (name, meaning) in fixed {
            self.macros.set(self.names.intern(name), Some(meaning));
        }
        for extension in self.options.extensions.iter() {
            let meaning = (!version.extensions(extension).is_empty()).then_some(Macro::Predefined(1));
            self.macros.set(self.names.intern(extension.directive_name()), meaning);
        }
    }

    fn lines(&mut self) -> Result<()> {
        let mut line = Vec::new();
        let end = loop {
            line.clear();
            let line_end = self.read_line(&mut line)?;
            match &line[..] {
                [Token { kind: Kind::Punct(Punct::Hash), .. }, rest @ ..] => self.directive(rest, line_end)?,
                _ if self.skipping() => {}
                _ => self.unexpanded.extend(&line),
            }
            self.at_start &= line.is_empty();
            if line_end.kind == Kind::End {
                break line_end;
            }
        };
        if let Some(open) = self.conditionals.last() {
            bail!(open.at, "expected '#endif' to close this conditional");
        }
        self.expand_text()?;
        // A fault at the end is shown on the last line that has code.
        let at = self.output.last().map_or(0, |token| token.at);
        self.output.push(Token { at, ..end });
        Ok(())
    }

    /// Reads a line's tokens, and returns what ended it.
    fn read_line(&mut self, line: &mut Vec<Token>) -> Result<Token> {
        let limit =
            if self.options.webgl && !self.options.es3 { limits::WEBGL_TOKEN_LENGTH } else { limits::TOKEN_LENGTH };
        let skipping = self.skipping();
        loop {
            let token = self.lexer.next(self.names)?;
            if matches!(token.kind, Kind::LineEnd | Kind::End) {
                return Ok(token);
            }
            if !skipping {
                limit.check((self.lexer.offset() - token.at) as usize, token.at)?;
            }
            self.tokens_read += 1;
            limits::SOURCE_TOKENS.check(self.tokens_read, token.at)?;
            line.push(token);
        }
    }

    fn skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|conditional| conditional.state != Group::Taken)
    }

    fn expand_text(&mut self) -> Result<()> {
        self.output.reserve(self.unexpanded.len() + 1);
        let mut expander =
            Expander { macros: &mut self.macros, names: self.names, log: self.log, defined: Defined::Identifier };
        expander.expand(&self.unexpanded, &mut self.output, 0)?;
        self.unexpanded.clear();
        Ok(())
    }

    fn expand_operands(&mut self, operands: &[Token], defined: Defined) -> Result<Vec<Token>> {
        let mut expanded = Vec::new();
        let mut expander = Expander { macros: &mut self.macros, names: self.names, log: self.log, defined };
        expander.expand(operands, &mut expanded, 0)?;
        Ok(expanded)
    }
}
