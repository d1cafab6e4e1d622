//! What each directive does.

use rustc_hash::FxHashMap;

use super::evaluate::Evaluator;
use super::macros::{Defined, Definition, Macro};
use super::{Conditional, Group, Preprocessor};
use crate::glsl::error::{Diagnostic, Location, Position, Result, bail};
use crate::glsl::names::Symbol;
use crate::glsl::token::{Kind, Punct, Token};
use crate::glsl::version::Version;

/// The longest text of an `#error` that the log repeats.
const MAX_ERROR_TEXT: usize = 1024;

/// A directive's line, read from left to right.
struct Line<'t> {
    /// Where the directive's name is.
    at: Position,
    rest: &'t [Token],
    end: Token,
}

impl Line<'_> {
    fn next(&mut self) -> Token {
        self.rest.split_off_first().copied().unwrap_or(self.end)
    }

    fn eat(&mut self, punct: Punct) -> bool {
        self.rest.first().is_some_and(|token| token.kind == Kind::Punct(punct)) && self.rest.split_off_first().is_some()
    }
}

impl<'a> Preprocessor<'a, '_> {
    /// Runs the directive whose tokens after the `#` are `tokens`.
    pub(super) fn directive(&mut self, tokens: &[Token], end: Token) -> Result<()> {
        let Some((&first, rest)) = tokens.split_first() else { return Ok(()) };
        let line = &mut Line { at: first.at, rest, end };
        match self.word(first) {
            name @ ("if" | "ifdef" | "ifndef") => self.open_conditional(name, line),
            name @ ("elif" | "else" | "endif") => self.continue_conditional(name, line),
            _ if self.skipping() => Ok(()),
            "define" => self.define(line),
            "undef" => self.undefine(line),
            "version" => self.version(line),
            "extension" => self.extension(line),
            "line" => self.renumber(line),
            "pragma" => {
                self.pragma(line);
                Ok(())
            }
            "error" => {
                let text = self.lexer.text_between(first.at, end.at).trim_end();
                bail!(first.at, "#{text:.MAX_ERROR_TEXT$}")
            }
            _ => Err(self.expected("a directive such as 'define' or 'if'", first)),
        }
    }

    /// The text of a name or of punctuation; empty for any other token.
    fn word(&self, token: Token) -> &'a str {
        match token.kind {
            Kind::Name(name) => self.names.text(name),
            Kind::Punct(punct) => punct.text(),
            _ => "",
        }
    }

    fn expected(&self, what: &str, found: Token) -> Box<Diagnostic> {
        Diagnostic::new(found.at, format_args!("expected {what}, found {}", found.kind.describe(self.names)))
    }

    fn name(&self, line: &mut Line, what: &str) -> Result<Symbol> {
        match line.next() {
            Token { kind: Kind::Name(name), .. } => Ok(name),
            other => Err(self.expected(what, other)),
        }
    }

    fn finish(&self, line: &Line) -> Result<()> {
        line.rest.first().map_or(Ok(()), |&extra| Err(self.expected("the end of the line", extra)))
    }

    fn open_conditional(&mut self, directive: &str, line: &mut Line) -> Result<()> {
        let state = if self.skipping() { Group::Dead } else { self.test(directive, line)? };
        self.conditionals.push(Conditional { at: line.at, state, seen_else: false });
        Ok(())
    }

    fn continue_conditional(&mut self, directive: &str, line: &mut Line) -> Result<()> {
        let Some(open) = self.conditionals.pop() else {
            bail!(line.at, "expected an '#if' before this '#{directive}'");
        };
        if directive != "elif" && open.state != Group::Dead {
            self.finish(line)?;
        }
        if directive == "endif" {
            return Ok(());
        }
        if open.seen_else {
            bail!(line.at, "expected '#endif' after '#else', found '#{directive}'");
        }
        let state = match open.state {
            Group::Waiting => self.test(directive, line)?,
            Group::Taken | Group::Done => Group::Done,
            Group::Dead => Group::Dead,
        };
        self.conditionals.push(Conditional { at: open.at, state, seen_else: directive == "else" });
        Ok(())
    }

    fn test(&mut self, directive: &str, line: &mut Line) -> Result<Group> {
        let holds = match directive {
            "else" => true,
            "ifdef" | "ifndef" => {
                let name = self.name(line, "a macro's name")?;
                self.finish(line)?;
                self.macros.get(name).is_some() == (directive == "ifdef")
            }
            _ => {
                let defined = if self.options.webgl { Defined::WrittenOperator } else { Defined::Operator };
                let tokens = self.expand_operands(line.rest, defined)?;
                let mut evaluator = Evaluator::new(&tokens, line.end, self.names);
                let value = evaluator.expression()?;
                evaluator.finish()?;
                value != 0
            }
        };
        Ok(if holds { Group::Taken } else { Group::Waiting })
    }

    /// The name in a `#define` or `#undef`. The text so far is expanded before it changes meaning.
    fn changed_macro(&mut self, line: &mut Line) -> Result<Symbol> {
        self.expand_text()?;
        let name = self.name(line, "a macro's name")?;
        if self.macros.get(name).is_some_and(|meaning| !matches!(**meaning, Macro::Defined(_))) {
            bail!(line.at, "the predefined macro '{}' cannot be changed", self.names.text(name));
        }
        Ok(name)
    }

    fn define(&mut self, line: &mut Line) -> Result<()> {
        let name = self.changed_macro(line)?;
        let text = self.names.text(name);
        if name == Symbol::DEFINED || text.starts_with("GL_") {
            bail!(line.at, "the macro name '{text}' is reserved");
        }
        let definition = self.definition(line)?;
        if let Some(Macro::Defined(earlier)) = self.macros.get(name).map(|meaning| &**meaning)
            && !earlier.same_as(&definition, &self.lexer)
        {
            bail!(line.at, "the macro '{text}' already has another definition; '#undef' it first");
        }
        self.macros.set(name, Some(Macro::Defined(definition)));
        Ok(())
    }

    fn definition(&self, line: &mut Line) -> Result<Definition> {
        if line.rest.first().is_some_and(|token| token.spaced) || !line.eat(Punct::LeftParen) {
            return Ok(Definition { parameters: None, body: line.rest.to_vec() });
        }
        let mut parameters = Vec::new();
        let mut positions = FxHashMap::default();
        while !line.eat(Punct::RightParen) {
            if !parameters.is_empty() && !line.eat(Punct::Comma) {
                return Err(self.expected("',' or ')'", line.next()));
            }
            let parameter = self.name(line, "a parameter's name")?;
            if positions.insert(parameter, parameters.len() as u32).is_some() {
                bail!(line.at, "the macro has two parameters named '{}'", self.names.text(parameter));
            }
            parameters.push(parameter);
        }
        let mut body = line.rest.to_vec();
        for token in &mut body {
            if let Kind::Name(name) = token.kind
                && let Some(&position) = positions.get(&name)
            {
                token.kind = Kind::Parameter(position);
            }
        }
        Ok(Definition { parameters: Some(parameters), body })
    }

    fn undefine(&mut self, line: &mut Line) -> Result<()> {
        let name = self.changed_macro(line)?;
        self.macros.set(name, None);
        self.finish(line)
    }

    fn version(&mut self, line: &mut Line) -> Result<()> {
        if !self.at_start {
            bail!(line.at, "'#version' must come before everything but comments and white space");
        }
        match line.next() {
            Token { kind: Kind::Int(100), .. } => self.finish(line),
            Token { kind: Kind::Int(300), .. } if self.options.es3 => self.version_300(line),
            other if self.options.es3 => Err(self.expected("version '100' or '300 es'", other)),
            other => Err(self.expected("version 100 (GLSL ES 1.00)", other)),
        }
    }

    fn version_300(&mut self, line: &mut Line) -> Result<()> {
        let profile = line.next();
        if self.word(profile) != "es" {
            return Err(self.expected("'es' after '#version 300'", profile));
        }
        // Native drivers let blank lines and comments come first.
        if self.options.webgl && self.log.locate(line.at).line != 1 {
            bail!(line.at, "'#version 300 es' must be on the first line; remove the lines before it");
        }
        self.names.version = Version::Es300;
        self.predefine();
        self.finish(line)
    }

    fn extension(&mut self, line: &mut Line) -> Result<()> {
        let name = self.names.text(self.name(line, "an extension's name or 'all'")?);
        if !line.eat(Punct::Colon) {
            return Err(self.expected("':'", line.next()));
        }
        let token = line.next();
        let behaviour = self.word(token);
        self.finish(line)?;
        let may_be_late = self.options.webgl && !self.names.version.is_300();
        if !(may_be_late || (self.output.is_empty() && self.unexpanded.is_empty())) {
            bail!(line.at, "'#extension' must come before everything but directives and comments");
        }
        let offered = self.names.version.extensions(self.options.extensions);
        let named = match (name, behaviour) {
            ("all", "warn" | "disable") => Some(offered),
            ("all", _) => return Err(self.expected("'warn' or 'disable' for 'all'", token)),
            (_, "require" | "enable" | "warn" | "disable") => {
                offered.iter().find(|extension| extension.directive_name() == name)
            }
            _ => return Err(self.expected("'require', 'enable', 'warn' or 'disable'", token)),
        };
        let Some(named) = named else {
            let hint = if self.options.webgl { ", or getExtension has not enabled it" } else { "" };
            let message = format!("the extension '{name}' is not supported{hint}");
            if behaviour == "require" {
                bail!(line.at, "{message}");
            }
            self.log.warn(line.at, format_args!("{message}"));
            return Ok(());
        };
        let mut enabled = self.directives.extensions_at_end();
        enabled.set(named, behaviour != "disable");
        self.directives.extension_changes.push((line.at, enabled));
        Ok(())
    }

    fn renumber(&mut self, line: &Line) -> Result<()> {
        let tokens = self.expand_operands(line.rest, Defined::Identifier)?;
        let mut evaluator = Evaluator::new(&tokens, line.end, self.names);
        let number = evaluator.expression()?;
        let file = if evaluator.is_done() { self.log.locate(line.at).file } else { evaluator.expression()? };
        evaluator.finish()?;
        self.log.renumber_after(line.end.at, Location { file, line: number });
        Ok(())
    }

    /// Every other pragma is a hint, and is ignored.
    fn pragma(&mut self, line: &Line) {
        let words = line.rest.iter().map(|&token| self.word(token));
        if words.eq(["STDGL", "invariant", "(", "all", ")"]) {
            self.directives.all_invariant = Some(line.at);
        }
    }
}
