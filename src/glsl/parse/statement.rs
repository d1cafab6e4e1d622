//! Statements.

use super::{Parser, Word};
use crate::glsl::ast::{Case, Condition, ExprId, Loop, LoopKind, Statement};
use crate::glsl::error::{Result, bail};
use crate::glsl::limits;
use crate::glsl::token::{Kind, Punct};

impl Parser<'_, '_> {
    /// The statements between `{` and `}`.
    pub(super) fn braces(&mut self) -> Result<Vec<Statement>> {
        self.expect(Punct::LeftBrace)?;
        let mut statements = Vec::new();
        while !self.eat(Punct::RightBrace) {
            if self.peek() == Kind::End {
                return Err(self.expected("'}'"));
            }
            statements.extend(self.statement()?);
        }
        Ok(statements)
    }

    /// The body of a branch or loop, with or without braces.
    fn body(&mut self) -> Result<Vec<Statement>> {
        self.block_depth += 1;
        limits::BLOCK_NESTING.check(self.block_depth, self.at())?;
        let body = if self.sees(Punct::LeftBrace) {
            self.braces()?
        } else {
            self.statement()?.map_or(Vec::new(), |only| vec![only])
        };
        self.block_depth -= 1;
        Ok(body)
    }

    /// `None` for the empty statement.
    fn statement(&mut self) -> Result<Option<Statement>> {
        let statement = match self.word() {
            Some(Word::If) => self.branches(),
            Some(Word::Switch) => self.switch(),
            Some(Word::Case | Word::Default) => bail!(self.at(), "a label can only stand directly inside a 'switch'"),
            Some(Word::For) => self.loop_of(LoopKind::For, Self::for_loop),
            Some(Word::While) => self.loop_of(LoopKind::While, Self::while_loop),
            Some(Word::Do) => self.loop_of(LoopKind::DoWhile, Self::do_loop),
            Some(word @ (Word::Break | Word::Continue | Word::Discard | Word::Return)) => self.jump(word),
            _ if self.sees(Punct::LeftBrace) => self.body().map(Statement::Block),
            _ => return self.simple_statement(),
        };
        statement.map(Some)
    }

    fn simple_statement(&mut self) -> Result<Option<Statement>> {
        if self.sees_declaration() {
            return Ok(Some(Statement::Declaration(self.declaration()?)));
        }
        Ok(self.expression_until(Punct::Semicolon)?.map(Statement::Expression))
    }

    /// An expression, if there is one, and the punctuation after it.
    fn expression_until(&mut self, end: Punct) -> Result<Option<ExprId>> {
        let expression = if self.sees(end) { None } else { Some(self.expression()?) };
        self.expect(end)?;
        Ok(expression)
    }

    fn jump(&mut self, word: Word) -> Result<Statement> {
        let at = self.advance();
        let statement = match word {
            Word::Break => Statement::Break(at),
            Word::Continue => Statement::Continue(at),
            Word::Discard => Statement::Discard(at),
            _ => return Ok(Statement::Return(self.expression_until(Punct::Semicolon)?, at)),
        };
        self.expect(Punct::Semicolon)?;
        Ok(statement)
    }

    fn branches(&mut self) -> Result<Statement> {
        let mut arms = Vec::with_capacity(1);
        while self.eat_word(Word::If) {
            arms.push((self.parenthesised()?, self.body()?));
            if !self.eat_word(Word::Else) {
                return Ok(Statement::If { arms, otherwise: Vec::new() });
            }
        }
        Ok(Statement::If { arms, otherwise: self.body()? })
    }

    fn switch(&mut self) -> Result<Statement> {
        self.block_depth += 1;
        limits::BLOCK_NESTING.check(self.block_depth, self.advance())?;
        let selector = self.parenthesised()?;
        self.expect(Punct::LeftBrace)?;
        let mut cases = Vec::new();
        while !self.eat(Punct::RightBrace) {
            cases.push(self.case()?);
        }
        self.block_depth -= 1;
        Ok(Statement::Switch(selector, cases))
    }

    fn case(&mut self) -> Result<Case> {
        let mut case = Case { labels: Vec::new(), body: Vec::new() };
        while let Some(word @ (Word::Case | Word::Default)) = self.word() {
            let at = self.advance();
            case.labels.push(((word == Word::Case).then(|| self.expression()).transpose()?, at));
            self.expect(Punct::Colon)?;
        }
        if case.labels.is_empty() {
            return Err(self.expected("'case' or 'default'"));
        }
        if self.sees(Punct::RightBrace) {
            return Err(self.expected("a statement after the last label"));
        }
        while !self.sees(Punct::RightBrace) && !matches!(self.word(), Some(Word::Case | Word::Default)) {
            case.body.extend(self.statement()?);
        }
        Ok(case)
    }

    fn loop_of(&mut self, kind: LoopKind, parts: fn(&mut Self, &mut Loop) -> Result<()>) -> Result<Statement> {
        let mut parsed =
            Box::new(Loop { kind, at: self.advance(), init: None, condition: None, step: None, body: Vec::new() });
        parts(self, &mut parsed)?;
        Ok(Statement::Loop(parsed))
    }

    fn for_loop(&mut self, parsed: &mut Loop) -> Result<()> {
        self.expect(Punct::LeftParen)?;
        parsed.init = self.simple_statement()?;
        if !self.sees(Punct::Semicolon) {
            parsed.condition = Some(self.condition()?);
        }
        self.expect(Punct::Semicolon)?;
        parsed.step = self.expression_until(Punct::RightParen)?;
        parsed.body = self.body()?;
        Ok(())
    }

    fn while_loop(&mut self, parsed: &mut Loop) -> Result<()> {
        self.expect(Punct::LeftParen)?;
        parsed.condition = Some(self.condition()?);
        self.expect(Punct::RightParen)?;
        parsed.body = self.body()?;
        Ok(())
    }

    fn do_loop(&mut self, parsed: &mut Loop) -> Result<()> {
        parsed.body = self.body()?;
        if !self.eat_word(Word::While) {
            return Err(self.expected("'while'"));
        }
        parsed.condition = Some(Condition::Expression(self.parenthesised()?));
        self.expect(Punct::Semicolon)
    }

    fn condition(&mut self) -> Result<Condition> {
        if !self.sees_declaration() {
            return self.expression().map(Condition::Expression);
        }
        let (ty, name) = (self.type_without_struct("a condition")?, self.name()?);
        self.expect(Punct::Assign)?;
        Ok(Condition::Declaration(ty, name, self.assignment()?))
    }
}
