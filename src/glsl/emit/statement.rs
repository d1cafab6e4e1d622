//! Statements.

use super::Emitter;
use super::place::Place;
use crate::glsl::hir::{ExprId, Loop, Statement, VariableId};
use crate::glsl::types::Type;

type Arm = (ExprId, Vec<Statement>);

impl Emitter<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let Some(jump) = self.statement(statement) {
                // What follows cannot be reached.
                return self.code.push(jump);
            }
        }
    }

    /// Emits a statement, or returns it if it leaves the block.
    fn statement(&mut self, statement: &Statement) -> Option<naga::Statement> {
        match *statement {
            Statement::Declare(variable, value) => self.declare(variable, value),
            Statement::Evaluate(expression) => _ = self.value(expression),
            Statement::If { ref arms, ref otherwise } => self.arms(arms, otherwise),
            Statement::Loop(ref repetition) => self.repetition(repetition),
            Statement::Switch(selector, ref cases) => self.switch(selector, cases),
            Statement::Break => return Some(naga::Statement::Break),
            Statement::Continue => return Some(naga::Statement::Continue),
            // naga wants a function to go on to its return after this.
            Statement::Discard => self.code.push(naga::Statement::Kill),
            Statement::Return(value) => {
                return Some(naga::Statement::Return { value: value.map(|value| self.value(value)) });
            }
        }
        None
    }

    fn declare(&mut self, variable: VariableId, value: Option<ExprId>) {
        if let Some(value) = value {
            let value = self.value(value);
            self.bind(variable, value);
        } else {
            let pointer = self.zeroed(self.unit[variable].ty);
            self.locals.insert(variable, Place::Pointer(pointer));
        }
    }

    /// Each `else if` nests one block deeper while there is depth to spare, as naga recurses over
    /// blocks. Otherwise the arms are laid out one after another.
    fn arms(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let spare = self.spare_depth;
        let Some(left) = spare.checked_sub(arms.len() - 1) else { return self.flat_arms(arms, otherwise) };
        self.spare_depth = left;
        self.nested_arms(arms, otherwise);
        self.spare_depth = spare;
    }

    fn nested_arms(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let Some(((condition, body), later)) = arms.split_first() else { return self.statements(otherwise) };
        let condition = self.value(*condition);
        self.branch(condition, |this| this.statements(body), |this| this.nested_arms(later, otherwise));
    }

    fn flat_arms(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let (yes, no) = (self.code.boolean(true), self.code.boolean(false));
        let (pending, chosen) = (self.spill(yes, Type::BOOL), self.temporary(Type::BOOL));
        for (condition, body) in arms {
            let is_pending = self.code.load(pending);
            self.code.store(chosen, no);
            self.branch(is_pending, |this| this.evaluate_into(chosen, *condition), |_| {});
            let is_chosen = self.code.load(chosen);
            let run = |this: &mut Self| {
                this.code.store(pending, no);
                this.statements(body);
            };
            self.branch(is_chosen, run, |_| {});
        }
        let is_pending = self.code.load(pending);
        self.branch(is_pending, |this| this.statements(otherwise), |_| {});
    }

    fn repetition(&mut self, repetition: &Loop) {
        let Loop { condition, tests_last, step, ref body } = *repetition;
        let ahead = condition.filter(|_| self.unit.tests_ahead(repetition)).map(|condition| {
            let goes_on = self.value(condition);
            self.spill(goes_on, Type::BOOL)
        });
        self.loops += 1;
        let body = self.block(|this| {
            if let Some(condition) = condition.filter(|_| !tests_last) {
                let goes_on = match ahead {
                    Some(pointer) => this.code.load(pointer),
                    None => this.value(condition),
                };
                this.branch(goes_on, |_| {}, |this| this.code.push(naga::Statement::Break));
            }
            this.statements(body);
        });
        let mut break_if = None;
        let continuing = self.block(|this| {
            if let Some(step) = step {
                this.value(step);
            }
            if let Some((pointer, condition)) = ahead.zip(condition) {
                this.evaluate_into(pointer, condition);
            }
            if let Some(condition) = condition.filter(|_| tests_last) {
                let goes_on = this.value(condition);
                break_if = Some(this.code.not(goes_on));
            }
        });
        self.loops -= 1;
        self.code.push(naga::Statement::Loop { body, continuing, break_if });
    }
}
