//! Rules for the shader as a whole: no recursion, no call without a definition, and a bound on
//! what inlining makes of it. Also finds what `main` reaches.

use super::{Checker, Signature};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Facts, FunctionId, VariableId};
use crate::glsl::limits;
use crate::glsl::names::Symbol;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub operations: usize,
    pub array_components: usize,
    call_depth: usize,
}

impl Cost {
    fn calling(self, callee: Self) -> Self {
        Self {
            operations: self.operations.saturating_add(callee.operations).saturating_add(1),
            array_components: self.array_components.saturating_add(callee.array_components),
            call_depth: self.call_depth.max(callee.call_depth + 1),
        }
    }
}

/// What one function's own code refers to and costs.
#[derive(Default)]
pub(super) struct Usage {
    pub globals: Vec<VariableId>,
    /// An entry for each call.
    pub calls: Vec<(FunctionId, Position)>,

    pub cost: Cost,
}

#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    Open,
    /// With its cost once every call is inlined.
    Done(Cost),
}

impl Checker<'_, '_> {
    pub(super) fn resolve_call_graph(&mut self) -> Result<()> {
        let main = self.overloads.get(&(Symbol::MAIN, Signature::new())).copied();
        let main = main.filter(|main| self.declared[main.index()].usage.is_some());
        if let Some((at, message)) = self.missing_definition(main) {
            // GLES leaves these to the link, but its grammar has no empty shader.
            if self.options.webgl || self.tree.items.is_empty() {
                bail!(at, "{message}");
            }
            self.unit.missing_definition = Some(message);
        }
        let mut visits = vec![Visit::Unseen; self.declared.len()];
        let mut reachable = Vec::new();
        let inlined = main.map_or(Ok(Cost::default()), |main| self.walk(main, &mut visits, &mut reachable))?;
        // Recursion is forbidden even where nothing calls it.
        for function in (0..self.declared.len() as u32).map(FunctionId) {
            if matches!(visits[function.index()], Visit::Unseen) {
                self.walk(function, &mut visits, &mut Vec::new())?;
            }
        }

        let at = main.map_or(self.tree.end, |main| self.declared[main.index()].name.at);
        let mut written = 0;
        for usage in
            reachable.iter().filter_map(|function| self.declared[function.index()].usage.as_ref()).chain([&self.usage])
        {
            written += usage.cost.operations + usage.calls.len();

            for &global in &usage.globals {
                self.unit[global].facts |= Facts::ACTIVE;
            }
        }
        self.unit.reachable = reachable;
        limits::CALL_DEPTH.check(inlined.call_depth, at)?;
        let whole = self.usage.cost.calling(inlined);
        limits::INLINED_OPERATIONS.check(whole.operations.saturating_sub(written), at)?;
        limits::ARRAY_STORAGE.check(whole.array_components, at)
    }

    /// The first function that is needed and has no body, with where it is needed.
    fn missing_definition(&self, main: Option<FunctionId>) -> Option<(Position, String)> {
        if main.is_none() {
            return Some((self.tree.end, "expected a definition of 'void main()'".into()));
        }
        let mut calls = self.declared.iter().flat_map(|function| &function.usage).flat_map(|usage| &usage.calls);
        let &(callee, at) = calls.find(|(callee, _)| self.declared[callee.index()].usage.is_none())?;
        let name = self.text(self.declared[callee.index()].name.symbol);
        Some((at, format!("the function '{name}' is called, but never defined")))
    }

    /// Visits what `root` calls, depth first and without recursion. Callees enter `order` first.
    fn walk(&self, root: FunctionId, visits: &mut [Visit], order: &mut Vec<FunctionId>) -> Result<Cost> {
        let usage = |function: FunctionId| self.declared[function.index()].usage.as_ref();
        let Some(first) = usage(root) else { return Ok(Cost::default()) };
        let mut path = vec![(root, &first.calls[..], first.cost)];
        let mut finished = Cost::default();
        while let Some((function, calls, cost)) = path.last_mut() {
            visits[function.index()] = Visit::Open;
            let Some(&(callee, at)) = calls.first() else {
                finished = *cost;
                visits[function.index()] = Visit::Done(finished);
                order.push(*function);
                path.pop();
                continue;
            };
            let name = self.text(self.declared[callee.index()].name.symbol);
            match (visits[callee.index()], usage(callee)) {
                (_, None) => *calls = &calls[1..],
                (Visit::Open, _) => bail!(at, "this call of '{name}' is recursive, which GLSL forbids"),
                (Visit::Unseen, Some(usage)) => path.push((callee, &usage.calls, usage.cost)),
                (Visit::Done(inlined), _) => {
                    *cost = cost.calling(inlined);
                    *calls = &calls[1..];
                }
            }
        }
        Ok(finished)
    }
}
