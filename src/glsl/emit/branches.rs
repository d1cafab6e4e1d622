//! Splits `if` from `else` where a loop has many of them in a row.
//!
//! SwiftShader walks every path through a loop's body, so its time doubles with each branch that has two arms. Two
//! branches of one arm each do not have that effect, and mean the same.

use naga::{Block, Module, Statement};

/// With this many, SwiftShader's walk is still too short to notice.
const MOST_IN_A_LOOP: usize = 12;

/// Counts of branches with two arms that control can pass one after another, once calls are inlined.
#[derive(Clone, Copy, Default)]
struct InARow {
    whole: usize,
    in_one_loop: usize,
}

impl InARow {
    fn then(self, next: Self) -> Self {
        Self { whole: self.whole.saturating_add(next.whole), in_one_loop: self.in_one_loop.max(next.in_one_loop) }
    }

    fn or(self, other: Self) -> Self {
        Self { whole: self.whole.max(other.whole), in_one_loop: self.in_one_loop.max(other.in_one_loop) }
    }
}

pub(super) fn split_if_many(module: &mut Module) {
    let mut functions = Vec::with_capacity(module.functions.len());
    for (_, function) in module.functions.iter() {
        functions.push(count(&function.body, &functions));
    }
    if functions.iter().any(|function| function.in_one_loop > MOST_IN_A_LOOP) {
        module.functions.iter_mut().for_each(|(_, function)| split(&mut function.body));
    }
}

fn count(block: &Block, functions: &[InARow]) -> InARow {
    let of_statement = |statement: &Statement| match statement {
        Statement::If { accept, reject, .. } => {
            let itself = InARow { whole: usize::from(!accept.is_empty() && !reject.is_empty()), in_one_loop: 0 };
            itself.or(count(accept, functions)).or(count(reject, functions))
        }
        Statement::Loop { body, continuing, .. } => {
            let round = count(body, functions).then(count(continuing, functions));
            InARow { in_one_loop: round.whole, ..round }
        }
        Statement::Switch { cases, .. } => {
            cases.iter().map(|case| count(&case.body, functions)).fold(InARow::default(), InARow::or)
        }
        Statement::Call { function, .. } => functions[function.index()],
        _ => InARow::default(),
    };
    block.iter().map(of_statement).fold(InARow::default(), InARow::then)
}

fn split(block: &mut Block) {
    for (mut statement, span) in std::mem::take(block).span_into_iter() {
        match &mut statement {
            Statement::If { condition, accept, reject } => {
                split(accept);
                split(reject);
                if !accept.is_empty() && !reject.is_empty() {
                    let accept = std::mem::take(accept);
                    block.push(Statement::If { condition: *condition, accept, reject: Block::new() }, span);
                }
            }
            Statement::Loop { body, continuing, .. } => {
                split(body);
                split(continuing);
            }
            Statement::Switch { cases, .. } => cases.iter_mut().for_each(|case| split(&mut case.body)),
            _ => {}
        }
        block.push(statement, span);
    }
}
