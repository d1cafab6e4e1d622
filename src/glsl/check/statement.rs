//! Statements. Blocks are flattened, as names are resolved here.

use super::Checker;
use super::scope::Entity;
use crate::glsl::ast::{self, Condition, Declarator, LoopKind};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, ExprKind, Facts, Loop, Statement, Storage};
use crate::glsl::options::Stage;
use crate::glsl::types::Type;

impl Checker<'_, '_> {
    pub(super) fn statements(&mut self, written: &[ast::Statement], code: &mut Vec<Statement>) -> Result<()> {
        code.reserve(written.len());
        for statement in written {
            self.statement(statement, code)?;
        }
        Ok(())
    }

    pub(super) fn scoped(&mut self, written: &[ast::Statement], code: &mut Vec<Statement>) -> Result<()> {
        self.scopes.enter();
        self.statements(written, code)?;
        self.scopes.leave();
        Ok(())
    }

    fn branch(&mut self, written: &[ast::Statement]) -> Result<Vec<Statement>> {
        let mut code = Vec::new();
        self.scoped(written, &mut code)?;
        Ok(code)
    }

    fn statement(&mut self, written: &ast::Statement, code: &mut Vec<Statement>) -> Result<()> {
        let in_loop = self.enclosing.as_ref().is_some_and(|function| function.loops > 0);
        let in_switch = self.enclosing.as_ref().is_some_and(|function| function.switches > 0);
        let beside = self.branch_depth;
        let branches =
            matches!(written, ast::Statement::Loop(_) | ast::Statement::If { .. } | ast::Statement::Switch(..));
        if branches {
            self.branch_depth = 0;
        }
        let (statement, at) = match *written {
            ast::Statement::Declaration(ref declaration) => return self.declaration(declaration, code),
            ast::Statement::Block(ref inner) => return self.scoped(inner, code),
            ast::Statement::Expression(id) => return self.expression_statement(id, code),
            ast::Statement::Loop(ref written) => (self.repetition(written, code)?, written.at),
            ast::Statement::If { ref arms, ref otherwise } => {
                (self.selection(arms, otherwise)?, self.tree[arms[0].0].at)
            }
            ast::Statement::Switch(selector, ref cases) => {
                (self.switch(selector, cases, code)?, self.tree[selector].at)
            }
            ast::Statement::Break(at) if in_switch => (Statement::Break, at),
            ast::Statement::Break(at) | ast::Statement::Continue(at) if !in_loop => {
                let also = if self.is_300() { ", and 'break' in a switch" } else { "" };
                bail!(at, "'break' and 'continue' can only be used in a loop{also}")
            }
            ast::Statement::Break(at) => (Statement::Break, at),
            ast::Statement::Continue(at) => (Statement::Continue, at),
            ast::Statement::Discard(at) if self.unit.stage == Stage::Vertex => {
                bail!(at, "only a fragment shader can discard")
            }
            ast::Statement::Discard(at) => (Statement::Discard, at),
            ast::Statement::Return(value, at) => (self.return_statement(value, at)?, at),
        };
        code.push(statement);
        self.nest(beside, branches, at)?;
        self.spend(1, at)
    }

    fn expression_statement(&mut self, id: ast::ExprId, code: &mut Vec<Statement>) -> Result<()> {
        // `S;` is a declaration that declares nothing.
        if let ast::ExprKind::Name(symbol) = self.tree[id].kind
            && let Some(Entity::Struct(_)) = self.scopes.find(symbol)
        {
            return Ok(());
        }
        let expression = self.operand(id)?;
        if self.unit[expression].dependence == Dependence::Effects {
            code.push(Statement::Evaluate(expression));
        }
        Ok(())
    }

    fn selection(
        &mut self,
        arms: &[(ast::ExprId, Vec<ast::Statement>)],
        otherwise: &[ast::Statement],
    ) -> Result<Statement> {
        let mut checked = Vec::with_capacity(arms.len());
        for (condition, body) in arms {
            checked.push((self.test(*condition)?, self.branch(body)?));
        }
        Ok(Statement::If { arms: checked, otherwise: self.branch(otherwise)? })
    }

    /// The condition of a branch or loop.
    pub(super) fn test(&mut self, condition: ast::ExprId) -> Result<ExprId> {
        // About what the blocks and jumps of a branch take.
        self.spend(4, self.tree[condition].at)?;
        self.operand_of_type(condition, Type::BOOL, "as the condition")
    }

    fn return_statement(&mut self, value: Option<ast::ExprId>, at: Position) -> Result<Statement> {
        let result = self.enclosing.as_mut().map_or(Type::VOID, |function| {
            function.has_return = true;
            function.result
        });
        Ok(Statement::Return(match (value, result) {
            (None, Type::VOID) => None,
            (None, _) => bail!(at, "expected a value of type {} after 'return'", self.spell(result)),
            (Some(_), Type::VOID) => bail!(at, "a void function cannot return a value"),
            (Some(value), _) => Some(self.operand_of_type(value, result, "as the function's result")?),
        }))
    }

    /// The variables of the loop's header go into `code`, ahead of the loop.
    fn repetition(&mut self, written: &ast::Loop, code: &mut Vec<Statement>) -> Result<Statement> {
        // The header and the body share one scope, but the test after a body cannot see into it.
        self.scopes.enter();
        let header_start = code.len();
        if let Some(init) = &written.init {
            self.statement(init, code)?;
        }
        let (operations, calls) = (self.operations, self.usage.calls.len());
        let mut checked = Loop {
            condition: written.condition.as_ref().map(|condition| self.loop_condition(condition, code)).transpose()?,
            tests_last: written.kind == LoopKind::DoWhile,
            step: written.step.map(|step| self.operand(step)).transpose()?,
            body: Vec::new(),
        };
        if self.unit.tests_ahead(&checked) {
            self.usage.calls.extend_from_within(calls..);
            self.spend(self.operations - operations, written.at)?;
        }
        if self.follows_appendix_a() {
            let index = self.webgl_loop_index(written, &code[header_start..], &checked)?;
            self.unit[index].facts |= Facts::LOOP_INDEX;
        }
        self.enclosing.iter_mut().for_each(|function| function.loops += 1);
        self.statements(&written.body, &mut checked.body)?;
        self.enclosing.iter_mut().for_each(|function| function.loops -= 1);
        self.scopes.leave();
        Ok(Statement::Loop(checked))
    }

    fn loop_condition(&mut self, condition: &Condition, code: &mut Vec<Statement>) -> Result<ExprId> {
        let (spec, name, initializer) = match *condition {
            Condition::Expression(id) => return self.test(id),
            Condition::Declaration(ref spec, name, initializer) => (spec, name, initializer),
        };
        let specified = self.specified(spec)?;
        let declarator = Declarator { name, array: None, initializer: Some(initializer) };
        let (variable, value) = self.declare_variable(specified, Storage::Local, &declarator)?;
        let (Type::BOOL, Some(value)) = (self.unit[variable].ty, value) else {
            bail!(name.at, "expected bool as the condition, found {}", self.spell(self.unit[variable].ty));
        };
        code.push(Statement::Declare(variable, None));
        self.unit[variable].facts |= Facts::WRITTEN;
        let target = self.add(ExprKind::Variable(variable), Type::BOOL, Dependence::Anything);
        Ok(self.add(ExprKind::Assign(None, target, value), Type::BOOL, Dependence::Effects))
    }
}
