//! Function prototypes and definitions.

use super::declaration::Specified;
use super::scope::Entity;
use super::{Checker, Declared, Enclosing, Signature};
use crate::glsl::ast::{self, Name};
use crate::glsl::builtins;
use crate::glsl::error::{Result, bail};
use crate::glsl::hir::{Function, FunctionId, Storage};
use crate::glsl::limits;
use crate::glsl::names::Symbol;
use crate::glsl::types::Type;

impl Checker<'_, '_> {
    pub(super) fn function(&mut self, written: &ast::Function) -> Result<()> {
        let global_usage = std::mem::take(&mut self.usage);
        let header = self.header(written)?;
        let id = self.declare_function(written.name, &header)?;
        let (text, at) = (self.text(written.name.symbol), written.name.at);
        let declared = &mut self.declared[id.index()];
        match &written.body {
            None if declared.has_prototype && !self.unit.version.is_300() => {
                bail!(at, "the function '{text}' already has a prototype")
            }
            None => declared.has_prototype = true,
            Some(_) if declared.usage.is_some() => bail!(at, "the function '{text}' is already defined"),
            Some(body) => {
                self.unit[id] = self.define(header, written, body)?;
                self.declared[id.index()].usage = Some(std::mem::take(&mut self.usage));
            }
        }
        self.usage = global_usage;
        Ok(())
    }

    /// The function without its body.
    fn header(&mut self, written: &ast::Function) -> Result<Function> {
        let at = written.name.at;
        let base = self.specified(&written.result)?.base;
        let result = if written.result_array.is_some() {
            self.object_type(base, written.result_array, at)?
        } else {
            Type::of(base)
        };
        self.require_plain(result, "a function's result", at)?;
        limits::PARAMETERS.check(written.parameters.len(), at)?;
        let mut parameters = Vec::with_capacity(written.parameters.len());
        for parameter in &written.parameters {
            let Specified { base, precision } = self.specified(&parameter.ty)?;
            let ty = self.object_type(base, parameter.array, parameter.ty.at)?;
            if parameter.direction.writes_back() && self.unit.structs.has_sampler(ty) {
                bail!(parameter.ty.at, "a sampler cannot be an 'out' or 'inout' parameter");
            }
            self.spend_on(ty, at)?;
            let name = parameter.name.map_or(Ok(""), |name| self.declarable(name))?;
            let variable = self.add_variable(name, ty, precision, Storage::Parameter(parameter.direction));
            parameters.push((variable, parameter.direction));
        }
        if written.name.symbol == Symbol::MAIN && (result != Type::VOID || !parameters.is_empty()) {
            bail!(at, "expected 'void main()', with no result and no parameters");
        }
        Ok(Function { result, parameters, branch_depth: 0, body: Vec::new() })
    }

    /// Finds the function that an earlier declaration made, or else makes it.
    fn declare_function(&mut self, name: Name, header: &Function) -> Result<FunctionId> {
        let text = self.text(name.symbol);
        let signature: Signature = header.parameters.iter().map(|&(variable, _)| self.unit[variable].ty).collect();
        let built_in =
            builtins::find(text, self.unit.version).filter(|entry| self.check_available(entry, name).is_ok());
        if built_in.is_some() && self.is_300() {
            bail!(name.at, "'{text}' is a built-in function, which GLSL ES 3.00 lets no shader overload; rename it");
        }
        if built_in.is_some_and(|entry| entry.result(&signature, self.unit.stage).is_some()) {
            bail!(name.at, "the built-in function '{text}' cannot be declared again with the same parameters");
        }
        if self.scopes.find(name.symbol) != Some(Entity::Function) {
            self.bind(name, Entity::Function)?;
        }
        let fresh = FunctionId(self.unit.functions.len() as u32);
        let id = *self.overloads.entry((name.symbol, signature)).or_insert(fresh);
        if id == fresh {
            self.unit.functions.push(Function { parameters: header.parameters.clone(), body: Vec::new(), ..*header });
            self.declared.push(Declared { name, has_prototype: false, usage: None });
        }
        let earlier = &self.unit[id];
        if earlier.result != header.result {
            bail!(name.at, "expected the result {} that '{text}' was declared with", self.spell(earlier.result));
        }
        if earlier.parameters.iter().zip(&header.parameters).any(|(before, now)| before.1 != now.1) {
            bail!(name.at, "expected the parameter qualifiers that '{text}' was declared with");
        }
        Ok(id)
    }

    fn define(&mut self, mut function: Function, written: &ast::Function, body: &[ast::Statement]) -> Result<Function> {
        self.scopes.enter();
        for (parameter, &(variable, _)) in written.parameters.iter().zip(&function.parameters) {
            if let Some(name) = parameter.name {
                self.bind(name, Entity::Variable(variable))?;
            }
        }
        self.enclosing = Some(Enclosing { result: function.result, has_return: false, loops: 0, switches: 0 });
        self.branch_depth = 0;
        // In WebGL, as in GLSL ES 3.00, the body shares the parameters' scope.
        if self.options.webgl || self.is_300() {
            self.statements(body, &mut function.body)
        } else {
            self.scoped(body, &mut function.body)
        }?;
        function.branch_depth = self.branch_depth;
        self.scopes.leave();
        let has_return = self.enclosing.take().is_some_and(|enclosing| enclosing.has_return);
        if function.result != Type::VOID && !has_return {
            bail!(written.name.at, "expected a return statement in '{}'", self.text(written.name.symbol));
        }
        Ok(function)
    }
}
