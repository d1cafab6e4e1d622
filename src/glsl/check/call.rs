//! Calls of the shader's functions, of built-in functions and of constructors.

use smallvec::SmallVec;

use super::scope::Entity;
use super::{Checker, Signature};
use crate::glsl::ast::{self, Name};
use crate::glsl::builtins::{self, BuiltIn, Entry, Level, Lookup};
use crate::glsl::error::{Diagnostic, Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, ExprKind, Facts, FunctionId, Storage, Value};
use crate::glsl::interface::{Gives, SamplerType};
use crate::glsl::options::{MAX_TEXEL_OFFSET, MIN_TEXEL_OFFSET};
use crate::glsl::types::{Base, Type};

type Arguments = SmallVec<[ExprId; 4]>;

/// The operations that one texture lookup counts as if its sampler is chosen at run time.
const CHOSEN_SAMPLER_COST: usize = 64;

impl Checker<'_, '_> {
    fn arguments(&mut self, written: &[ast::ExprId]) -> Result<Arguments> {
        let mut arguments = Arguments::with_capacity(written.len());
        for &argument in written {
            arguments.push(self.operand(argument)?);
        }
        Ok(arguments)
    }

    fn signature(&self, arguments: &[ExprId]) -> Signature {
        arguments.iter().map(|&id| self.unit[id].ty).collect()
    }

    fn spell_all(&self, types: &[Type]) -> String {
        const SHOWN: usize = 16;
        let spelled = types.iter().take(SHOWN).map(|&ty| self.spell(ty));
        Vec::from_iter(spelled.chain((types.len() > SHOWN).then(|| "...".into()))).join(", ")
    }

    pub(super) fn call(&mut self, name: Name, written: &[ast::ExprId]) -> Result<ExprId> {
        let arguments = self.arguments(written)?;
        self.dispatch(name, &arguments)
    }

    fn dispatch(&mut self, name: Name, arguments: &[ExprId]) -> Result<ExprId> {
        let text = self.text(name.symbol);
        let signature = self.signature(arguments);
        let meaning = self.scopes.find(name.symbol).or_else(|| self.predeclared(text));
        match meaning {
            Some(Entity::Struct(id)) => return self.construct_struct(Type::of(Base::Struct(id)), arguments, name.at),
            Some(Entity::Variable(_) | Entity::Constant(_) | Entity::Member(..) | Entity::Block) => {
                bail!(name.at, "expected a function, found the variable '{text}'")
            }
            Some(Entity::Function) => {
                if let Some(&function) = self.overloads.get(&(name.symbol, signature.clone())) {
                    return self.call_function(function, arguments, name.at);
                }
            }
            None => {}
        }
        let entry = builtins::find(text, self.unit.version);
        if let Some(entry) = &entry {
            self.check_available(entry, name)?;
            if let Some(result) = entry.result(&signature, self.unit.stage) {
                return self.call_built_in(entry.function, result, arguments, name.at);
            }
        }
        Err(self.no_overload(name, entry, &signature))
    }

    fn no_overload(&self, name: Name, entry: Option<Entry>, found: &[Type]) -> Box<Diagnostic> {
        const SHOWN: usize = 8;
        let text = self.text(name.symbol);
        let mut lists =
            entry.map_or(Vec::new(), |entry| entry.spell_overloads(found, self.unit.stage, |ty| self.spell(ty)));
        let own =
            self.declared.iter().zip(&self.unit.functions).filter(|(declared, _)| declared.name.symbol == name.symbol);
        for (_, function) in own.take(SHOWN) {
            let types: Signature = function.parameters.iter().map(|&(id, _)| self.unit[id].ty).collect();
            lists.push(self.spell_all(&types));
        }
        if lists.is_empty() {
            let hint = builtins::hint(text, self.unit.version);
            return Diagnostic::new(name.at, format_args!("the function '{text}' is not declared{hint}"));
        }
        let (expected, found) = (lists.join(") or ("), self.spell_all(found));
        Diagnostic::new(name.at, format_args!("expected the arguments ({expected}) for '{text}', found ({found})"))
    }

    pub(super) fn check_available(&self, entry: &Entry, name: Name) -> Result<()> {
        let text = self.text(name.symbol);
        if let Some(stage) = entry.only_in.filter(|&stage| stage != self.unit.stage) {
            bail!(name.at, "only a {} shader can call {text}", stage.name());
        }
        self.require_extension(entry.extension, text, name.at)
    }

    fn call_function(&mut self, function: FunctionId, arguments: &[ExprId], at: Position) -> Result<ExprId> {
        for (index, &argument) in arguments.iter().enumerate() {
            if self.unit[function].parameters[index].1.writes_back() {
                self.write_to(argument, at)?;
            }
            if self.unit.structs.has_sampler(self.unit[argument].ty)
                && let Some(root) = self.unit.root(argument)
            {
                self.unit[root].facts |= Facts::PASSED;
            }
        }
        self.usage.calls.push((function, at));
        Ok(self.add(ExprKind::Call(function, arguments.into()), self.unit[function].result, Dependence::Effects))
    }

    fn call_built_in(&mut self, function: BuiltIn, result: Type, arguments: &[ExprId], at: Position) -> Result<ExprId> {
        let kind = ExprKind::BuiltIn(function, arguments.into());
        if function == BuiltIn::Modf {
            self.write_to(arguments[1], at)?;
            return Ok(self.add(kind, result, Dependence::Effects));
        }
        let BuiltIn::Texture(lookup) = function else {
            self.spend(function.cost(), at)?;
            return Ok(self.pure(kind, result, arguments));
        };
        self.check_offset(lookup, arguments, at)?;
        self.note_level(lookup, arguments);
        let root = self.unit.root(arguments[0]).map(|root| &self.unit[root]);
        if root.is_none_or(|root| root.storage != Storage::Uniform || root.is(Facts::INDEXED)) {
            self.spend(CHOSEN_SAMPLER_COST, at)?;
        }
        Ok(self.add(kind, result, Dependence::Effects))
    }

    fn note_level(&mut self, lookup: Lookup, arguments: &[ExprId]) {
        let is_plain = lookup.level == Level::Size
            || lookup.level_arguments(arguments).iter().all(|&argument| self.unit.is_zero(argument));
        let Some(root) = self.unit.root(arguments[0]).filter(|_| !is_plain) else { return };
        if let Base::Sampler(SamplerType { gives: Gives::Shadow, .. }) = self.unit[arguments[0]].ty.base {
            self.unit[root].facts |= Facts::COMPARED_AT_LEVEL;
        }
        if lookup.level == Level::Explicit {
            self.unit[root].facts |= Facts::GIVEN_LEVEL;
        }
    }

    fn check_offset(&self, lookup: Lookup, arguments: &[ExprId], at: Position) -> Result<()> {
        let Some(index) = lookup.offset_argument() else { return Ok(()) };
        let Some(offset) = self.unit.constant(arguments[index]) else {
            bail!(at, "expected a constant expression as the texel offset");
        };
        for &component in offset {
            if let Value::Int(found) = component
                && !(MIN_TEXEL_OFFSET..=MAX_TEXEL_OFFSET).contains(&found)
            {
                bail!(at, "expected a texel offset from {MIN_TEXEL_OFFSET} to {MAX_TEXEL_OFFSET}, found {found}");
            }
        }
        Ok(())
    }

    fn construct_struct(&mut self, ty: Type, arguments: &[ExprId], at: Position) -> Result<ExprId> {
        if self.unit.structs.has_sampler(ty) {
            bail!(at, "{} holds a sampler, and so cannot be constructed", self.spell(ty));
        }
        let wanted: Signature = self.unit.structs.fields(ty).iter().map(|field| field.ty).collect();
        let found = self.signature(arguments);
        if wanted != found {
            let (wanted, found) = (self.spell_all(&wanted), self.spell_all(&found));
            bail!(at, "expected the arguments ({wanted}) for {}, found ({found})", self.spell(ty));
        }
        Ok(self.pure(ExprKind::Construct(arguments.into()), ty, arguments))
    }

    pub(super) fn construct(&mut self, base: Base, written: &[ast::ExprId], at: Position) -> Result<ExprId> {
        let arguments = self.arguments(written)?;
        let ty = Type::of(base);
        self.check_constructor(ty, &self.signature(&arguments), at)?;
        Ok(self.pure(ExprKind::Construct(arguments[..].into()), ty, &arguments))
    }

    fn check_constructor(&self, ty: Type, arguments: &[Type], at: Position) -> Result<()> {
        if ty.scalar().is_none() {
            bail!(at, "{} has no constructor", self.spell(ty));
        }
        if let Some(&unfit) = arguments.iter().find(|argument| argument.scalar().is_none()) {
            bail!(
                at,
                "expected scalars, vectors or matrices to construct {}, found {}",
                self.spell(ty),
                self.spell(unfit)
            );
        }
        match arguments {
            [only] if only.is_scalar() || (ty.is_matrix() && only.is_matrix()) => return Ok(()),
            _ if ty.is_matrix() && arguments.iter().any(|argument| argument.is_matrix()) => {
                bail!(at, "a matrix that is constructed from a matrix takes no other argument")
            }
            _ => {}
        }
        let size = |&ty: &Type| self.unit.structs.components(ty);
        let (wanted, found) = (size(&ty), arguments.iter().map(size).sum::<usize>());
        // The last argument may have components to spare, but some of it must be used.
        if found < wanted || found - arguments.last().map_or(0, size) >= wanted {
            bail!(at, "expected {wanted} components to construct {}, found {found}", self.spell(ty));
        }
        Ok(())
    }
}
