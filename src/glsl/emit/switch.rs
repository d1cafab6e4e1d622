//! `switch` statements.
//!
//! Of naga's writers, one refuses a case that falls through into the next, and one repeats the later cases in it. So
//! such a switch first numbers the case to enter, and runs each case whose number is no less.

use naga::{BinaryOperator, Block, SwitchCase, SwitchValue};

use super::Emitter;
use super::builder::Id;
use crate::glsl::hir::{Case, ExprId, Statement, Value};
use crate::glsl::types::Type;

fn falls_through(case: &Case) -> bool {
    !case
        .body
        .iter()
        .any(|statement| matches!(statement, Statement::Break | Statement::Continue | Statement::Return(_)))
}

impl Emitter<'_> {
    pub(super) fn switch(&mut self, selector: ExprId, cases: &[Case]) {
        // Under Wine, FXC's code misses an unsigned label past the largest `int`, so all are signed.
        let selector = self.value(selector);
        let selector = self.code.convert(selector, naga::Scalar::I32);
        let Some((_, earlier)) = cases.split_last() else { return };
        if !earlier.iter().any(falls_through) {
            return self.dispatch(selector, cases, |this, _, case| this.statements(&case.body));
        }
        let past_all = self.code.uint(cases.len() as u32);
        let first = self.spill(past_all, Type::UINT);
        self.dispatch(selector, cases, |this, number, _| {
            let number = this.code.uint(number);
            this.code.store(first, number);
        });
        let first = self.code.load(first);
        let body = self.block(|this| {
            for (number, case) in (0..).zip(cases) {
                let runs = this.with_uint(BinaryOperator::LessEqual, first, number);
                this.branch(runs, |this| this.statements(&case.body), |_| {});
            }
        });
        // This is what `break` leaves.
        let cases = vec![SwitchCase { value: SwitchValue::Default, body, fall_through: false }];
        self.code.push(naga::Statement::Switch { selector: first, cases });
    }

    /// A switch that runs the code which `build` makes for the chosen case and its number, and nothing else.
    fn dispatch(&mut self, selector: Id, written: &[Case], mut build: impl FnMut(&mut Self, u32, &Case)) {
        let mut cases = Vec::new();
        for (number, case) in (0..).zip(written) {
            let mut body = Some(self.block(|this| build(this, number, case)));
            for (index, label) in case.labels.iter().enumerate() {
                let value = match *label {
                    Some(Value::Int(value)) => SwitchValue::I32(value),
                    Some(Value::UInt(value)) => SwitchValue::I32(value.cast_signed()),
                    _ => SwitchValue::Default,
                };
                let fall_through = index + 1 < case.labels.len();
                cases.push(SwitchCase {
                    value,
                    body: body.take_if(|_| !fall_through).unwrap_or_default(),
                    fall_through,
                });
            }
        }
        if cases.iter().all(|case| case.value != SwitchValue::Default) {
            cases.push(SwitchCase { value: SwitchValue::Default, body: Block::new(), fall_through: false });
        }
        self.code.push(naga::Statement::Switch { selector, cases });
    }
}
