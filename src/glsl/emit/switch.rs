//! `switch` statements.
//!
//! Of naga's writers, one refuses a case that falls through into the next, and one repeats the later cases in it. So
//! such a switch first numbers the case to enter, and runs each case whose number is no less.

use naga::{BinaryOperator, Block, SwitchCase, SwitchValue};

use super::builder::Id;
use super::{Compiler, Emitter};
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
        let selector = self.value(selector);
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

    /// The place among `labels` of the one that `selector` equals, from 1 on; else 0.
    fn label_number(&mut self, selector: Id, labels: impl Iterator<Item = Value>) -> Id {
        let mut chosen = self.code.uint(0);
        for (number, label) in (1..).zip(labels) {
            let label = self.splat(label, 1);
            let matches = self.code.binary(BinaryOperator::Equal, selector, label);
            let number = self.code.uint(number);
            chosen = self.code.select(matches, number, chosen);
        }
        chosen
    }

    /// A switch that runs the code which `build` makes for the chosen case and its number, and nothing else.
    fn dispatch(&mut self, selector: Id, written: &[Case], mut build: impl FnMut(&mut Self, u32, &Case)) {
        // FXC misses a label with the top bit set if the selector is constant, so the labels are then numbered.
        let labels = || written.iter().flat_map(|case| &case.labels).flatten().copied();
        let has_top_bit = |label| matches!(label, Value::Int(..0) | Value::UInt(0x8000_0000..));
        let renumbers = self.compiler == Compiler::Fxc && labels().any(has_top_bit);
        let selector = if renumbers { self.label_number(selector, labels()) } else { selector };
        let mut numbers = 1..;
        let mut cases = Vec::new();
        for (number, case) in (0..).zip(written) {
            let mut body = Some(self.block(|this| build(this, number, case)));
            for (index, label) in case.labels.iter().enumerate() {
                let value = match *label {
                    Some(_) if renumbers => numbers.next().map_or(SwitchValue::Default, SwitchValue::U32),
                    Some(Value::Int(value)) => SwitchValue::I32(value),
                    Some(Value::UInt(value)) => SwitchValue::U32(value),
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
