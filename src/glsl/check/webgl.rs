//! What WebGL refuses beyond the language: some names and operands, and the loops and indices that
//! Appendix A of GLSL ES 1.00 leaves optional.

use super::Checker;
use crate::glsl::ast::{self, BinaryOp, LoopKind};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, ExprKind, Loop, Statement, Storage, VariableId};
use crate::glsl::options::Stage;
use crate::glsl::types::Type;

pub(super) fn check_name(name: &str, at: Position) -> Result<()> {
    if name.starts_with("webgl_") || name.starts_with("_webgl_") {
        bail!(at, "'{name}' is reserved, as is every name that begins with 'webgl_' or '_webgl_'");
    }
    if name.contains("__") {
        bail!(at, "'{name}' is reserved, as is every name with two underscores in a row");
    }
    Ok(())
}

impl Checker<'_, '_> {
    pub(super) fn follows_appendix_a(&self) -> bool {
        self.options.webgl && !self.is_300()
    }

    /// An operand of `?:` or of the comma in GLSL ES 3.00.
    pub(super) fn check_webgl_operand(&self, ty: Type, operator: &str, at: Position) -> Result<()> {
        if self.options.webgl && self.is_300() && (ty == Type::VOID || self.unit.structs.footprint(ty).has_array) {
            bail!(at, "WebGL expects a value without arrays for '{operator}', found {}", self.spell(ty));
        }
        Ok(())
    }
    /// The index of a loop whose number of rounds is known. `header` is what it declares.
    pub(super) fn webgl_loop_index(
        &self,
        written: &ast::Loop,
        header: &[Statement],
        checked: &Loop,
    ) -> Result<VariableId> {
        let at = written.at;
        if written.kind != LoopKind::For {
            bail!(at, "WebGL has no 'while' or 'do' loops; use 'for' with constant bounds, and 'break'");
        }
        let is_constant = |id| self.unit.constant(id).is_some();
        let index = match *header {
            [Statement::Declare(index, Some(start))]
                if is_constant(start) && matches!(self.unit[index].ty, Type::INT | Type::FLOAT) =>
            {
                index
            }
            _ => bail!(at, "WebGL expects a loop to declare one int or float index with a constant value"),
        };
        let name = &self.unit[index].name;
        let is_index = |id: ExprId| matches!(self.unit[id].kind, ExprKind::Variable(variable) if variable == index);
        match checked.condition.map(|id| &self.unit[id].kind) {
            Some(&ExprKind::Binary(op, left, right))
                if (op.is_ordering() || op.is_equality()) && is_index(left) && is_constant(right) => {}
            _ => bail!(at, "WebGL expects the loop's condition to compare '{name}' with a constant expression"),
        }
        match checked.step.map(|id| &self.unit[id].kind) {
            Some(&ExprKind::Step { target, .. }) if is_index(target) => {}
            Some(&ExprKind::Assign(Some(BinaryOp::Add | BinaryOp::Subtract), target, amount))
                if is_index(target) && is_constant(amount) => {}
            _ => bail!(at, "WebGL expects the loop to step '{name}' by ++ or --, or by += or -= with a constant"),
        }
        Ok(index)
    }

    pub(super) fn check_webgl_index(&self, base: ExprId, index: ExprId, at: Position) -> Result<()> {
        let of_uniform = self.unit.root(base).is_some_and(|root| self.unit[root].storage == Storage::Uniform);
        let is_free =
            self.unit.stage == Stage::Vertex && of_uniform && !self.unit.structs.has_sampler(self.unit[base].ty);
        if !is_free && self.unit[index].dependence > Dependence::LoopIndex {
            bail!(
                at,
                "WebGL expects an index made of constants and loop indices, except on a vertex shader's uniforms"
            );
        }
        Ok(())
    }
}
