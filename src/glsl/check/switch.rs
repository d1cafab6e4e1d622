//! `switch` statements.

use std::collections::HashSet;

use super::Checker;
use crate::glsl::ast;
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Case, Dependence, ExprKind, Facts, Statement, Value};
use crate::glsl::types::Type;

impl Checker<'_, '_> {
    /// The variables that the cases declare go into `code`, ahead of the switch.
    pub(super) fn switch(
        &mut self,
        selector: ast::ExprId,
        written: &[ast::Case],
        code: &mut Vec<Statement>,
    ) -> Result<Statement> {
        let at = self.tree[selector].at;
        let selector = self.integer(selector, "as the value to switch on")?;
        let mut seen = HashSet::new();
        let mut cases = Vec::with_capacity(written.len());
        self.scopes.enter();
        self.enclosing.iter_mut().for_each(|function| function.switches += 1);
        for case in written {
            let labels =
                case.labels.iter().map(|&(label, at)| self.label(label, self.unit[selector].ty, &mut seen, at));
            let labels = labels.collect::<Result<_>>()?;
            let mut body = Vec::new();
            self.statements(&case.body, &mut body)?;
            let body = body.into_iter().filter_map(|statement| self.hoist(statement, code)).collect();
            cases.push(Case { labels, body });
        }
        self.enclosing.iter_mut().for_each(|function| function.switches -= 1);
        self.scopes.leave();
        // Cases that fall through become branches inside the switch.
        self.nest(0, true, at)?;
        Ok(Statement::Switch(selector, cases))
    }

    fn label(
        &mut self,
        written: Option<ast::ExprId>,
        ty: Type,
        seen: &mut HashSet<Option<i64>>,
        at: Position,
    ) -> Result<Option<Value>> {
        self.spend(4, at)?;
        let label = written
            .map(|label| self.operand_of_type(label, ty, "as the label, like the value to switch on"))
            .transpose()?;
        let number = label.and_then(|label| self.unit.constant_int(label));
        if label.is_some() && number.is_none() {
            bail!(at, "expected a constant expression after 'case'");
        }
        if !seen.insert(number) {
            bail!(
                at,
                "the switch already has the label {}",
                number.map_or("'default'".into(), |number| number.to_string())
            );
        }
        Ok(label.and_then(|label| Some(self.unit.constant(label)?[0])))
    }

    /// A later case can name a variable although control has not passed its declaration.
    fn hoist(&mut self, statement: Statement, code: &mut Vec<Statement>) -> Option<Statement> {
        let Statement::Declare(variable, value) = statement else { return Some(statement) };
        code.push(Statement::Declare(variable, None));
        self.unit[variable].facts |= Facts::WRITTEN;
        let ty = self.unit[variable].ty;
        let target = self.add(ExprKind::Variable(variable), ty, Dependence::Anything);
        Some(Statement::Evaluate(self.add(ExprKind::Assign(None, target, value?), ty, Dependence::Effects)))
    }
}
