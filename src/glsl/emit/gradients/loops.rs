//! Finds the derivatives that are taken inside a loop, directly or through calls.

use naga::{Block, Expression, Function, Module, SampleLevel, Statement};
use rustc_hash::FxHashSet;

use crate::glsl::emit::builder::Id;

/// The expressions of each function, by the function's index. An entry point has no loop of its own.
pub(super) fn derivatives_in_loops(module: &Module) -> Vec<FxHashSet<Id>> {
    let mut called_in_loop = vec![false; module.functions.len()];
    let mut derivatives = vec![FxHashSet::default(); module.functions.len()];
    // A function comes after those that it calls.
    for (handle, function) in module.functions.iter().rev() {
        let mut blocks: Vec<(&Block, bool)> = vec![(&function.body, called_in_loop[handle.index()])];
        while let Some((block, in_loop)) = blocks.pop() {
            for statement in block {
                match statement {
                    Statement::Emit(range) if in_loop => {
                        derivatives[handle.index()].extend(range.clone().filter(|&id| takes_derivative(function, id)));
                    }
                    Statement::Call { function, .. } => called_in_loop[function.index()] |= in_loop,
                    Statement::If { accept, reject, .. } => blocks.extend([(accept, in_loop), (reject, in_loop)]),
                    Statement::Switch { cases, .. } => blocks.extend(cases.iter().map(|case| (&case.body, in_loop))),
                    Statement::Loop { body, continuing, .. } => blocks.extend([(body, true), (continuing, true)]),
                    _ => {}
                }
            }
        }
    }
    derivatives
}

fn takes_derivative(function: &Function, id: Id) -> bool {
    matches!(
        function.expressions[id],
        Expression::Derivative { .. } | Expression::ImageSample { level: SampleLevel::Auto | SampleLevel::Bias(_), .. }
    )
}
