//! Declarations of variables, structs and default precisions.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::{Entity, precision_class};
use crate::glsl::ast::{self, Declaration, Declarator, Name, Qualifier, TypeName, TypeSpec};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, Facts, Special, Statement, Storage, Variable, VariableId};
use crate::glsl::limits;
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Extent, Field, Precision, Scalar, StructId, Type};

/// A type specifier with its meaning.
#[derive(Clone, Copy)]
pub(super) struct Specified {
    pub base: Base,
    pub precision: Option<Precision>,
}

impl<'a> Checker<'a, '_> {
    /// Local variables add their statements to `code`.
    pub(super) fn declaration(&mut self, declaration: &Declaration, code: &mut Vec<Statement>) -> Result<()> {
        let variables = match declaration {
            Declaration::DefaultPrecision(spec) => return self.default_precision(spec),
            Declaration::Variables(variables) => variables,
        };
        let specified = self.specified(&variables.ty)?;
        let storage = self.storage(variables.qualifier, specified.base, variables.ty.at)?;
        for declarator in &variables.declarators {
            if variables.qualifier == Some(Qualifier::Const) {
                self.declare_constant(specified.base, declarator)?;
                continue;
            }
            let (variable, value) = self.declare_variable(specified, storage, declarator)?;
            self.unit[variable].facts.set(Facts::INVARIANT, variables.invariant);
            match (storage, value) {
                (Storage::Local, _) => code.push(Statement::Declare(variable, value)),
                (_, Some(value)) => self.unit.initializers.push((variable, value)),
                (_, None) => {}
            }
        }
        Ok(())
    }

    fn default_precision(&mut self, spec: &TypeSpec) -> Result<()> {
        let class = match spec.name {
            TypeName::Basic(base @ (Base::Vector(_, 1) | Base::Sampler { .. })) => precision_class(base),
            _ => None,
        };
        let Some(class) = class else {
            bail!(spec.at, "expected 'float', 'int' or a sampler type in a precision statement")
        };
        *self.scopes.default_precision(class) = spec.precision;
        Ok(())
    }

    fn storage(&self, qualifier: Option<Qualifier>, base: Base, at: Position) -> Result<Storage> {
        let global = self.enclosing.is_none();
        let storage = match qualifier {
            None | Some(Qualifier::Const) if global => Storage::Global,
            None | Some(Qualifier::Const) => Storage::Local,
            _ if !global => bail!(at, "attributes, uniforms and varyings can only be declared at global scope"),
            Some(Qualifier::Attribute) if self.unit.stage == Stage::Fragment => {
                bail!(at, "only a vertex shader has attributes")
            }
            Some(Qualifier::Attribute) => Storage::Attribute,
            Some(Qualifier::Uniform) => Storage::Uniform,
            Some(Qualifier::Varying) => Storage::Varying,
        };
        let ty = Type::of(base);
        if matches!(storage, Storage::Attribute | Storage::Varying) && ty.scalar() != Some(Scalar::Float) {
            bail!(at, "expected float, vec or mat for an attribute or varying, found {}", self.spell(ty));
        }
        Ok(storage)
    }

    pub(super) fn specified(&mut self, spec: &TypeSpec) -> Result<Specified> {
        let base = match spec.name {
            TypeName::Basic(base) => base,
            TypeName::Struct(ref definition) => Base::Struct(self.define_struct(definition, spec.at)?),
            TypeName::Named(symbol) => match self.resolve(Name { symbol, at: spec.at })? {
                Entity::Struct(id) => Base::Struct(id),
                _ => bail!(spec.at, "expected a type, found '{}'", self.text(symbol)),
            },
        };
        let Some(class) = precision_class(base) else {
            if spec.precision.is_some() {
                bail!(spec.at, "{} takes no precision qualifier", self.spell(Type::of(base)));
            }
            return Ok(Specified { base, precision: None });
        };
        let precision = spec.precision.or(*self.scopes.default_precision(class));
        if precision.is_none() {
            let ty = self.spell(Type::of(base));
            bail!(spec.at, "expected a precision for {ty}; put 'precision mediump float;' before it");
        }
        Ok(Specified { base, precision })
    }

    /// The type of a variable, field or parameter.
    pub(super) fn object_type(&mut self, base: Base, size: Option<ast::ExprId>, at: Position) -> Result<Type> {
        if base == Base::Void {
            bail!(at, "only a function's result can be void");
        }
        let Some(size) = size else { return Ok(Type::of(base)) };
        let size = self.operand(size)?;
        let length = self.unit.constant_int(size).and_then(|length| NonZeroU32::new(length.try_into().ok()?));
        let Some(length) = length else { bail!(at, "expected a constant int above 0 as the array's size") };
        let components = self.unit.structs.components(Type::of(base)).saturating_mul(length.get() as usize);
        limits::TYPE_COMPONENTS.check(components, at)?;
        Ok(Type { base, array: Some(length) })
    }

    fn define_struct(&mut self, definition: &ast::Struct, at: Position) -> Result<StructId> {
        let mut fields = Vec::new();
        let mut indices = FxHashMap::default();
        for (spec, declarators) in &definition.fields {
            let Specified { base, precision } = self.specified(spec)?;
            for &Declarator { name, array, .. } in declarators {
                let text = self.declarable(name)?;
                if indices.insert(name.symbol, fields.len() as u32).is_some() {
                    bail!(name.at, "the struct already has a field '{text}'");
                }
                let ty = self.object_type(base, array, name.at)?;
                fields.push(Field { name: text.into(), ty, precision, offset: Extent::default() });
                limits::STRUCT_FIELDS.check(fields.len(), name.at)?;
            }
        }
        let id = self.unit.structs.add(definition.name.map_or("", |name| self.names.text(name.symbol)), fields);
        let footprint = self.unit.structs.footprint(Type::of(Base::Struct(id)));
        let nesting = if self.options.webgl { limits::WEBGL_STRUCT_NESTING } else { limits::STRUCT_NESTING };
        nesting.check(footprint.nesting, at)?;
        limits::TYPE_COMPONENTS.check(footprint.size.components as usize, at)?;
        self.fields.extend(indices.into_iter().map(|(symbol, index)| ((id, symbol), index)));
        if let Some(name) = definition.name {
            self.bind(name, Entity::Struct(id))?;
        }
        Ok(id)
    }

    /// The text of a name, unless it is reserved.
    pub(super) fn declarable(&self, name: Name) -> Result<&'a str> {
        let text = self.text(name.symbol);
        if text.starts_with("gl_") {
            bail!(name.at, "'{text}' is reserved, as is every name that begins with 'gl_'");
        }
        if self.options.webgl {
            super::webgl::check_name(text, name.at)?;
        }
        Ok(text)
    }

    pub(super) fn bind(&mut self, name: Name, entity: Entity) -> Result<()> {
        let text = self.declarable(name)?;
        if !self.scopes.bind(name.symbol, entity) {
            bail!(name.at, "'{text}' is already declared in this scope");
        }
        Ok(())
    }

    pub(super) fn add_variable(
        &mut self,
        name: &str,
        ty: Type,
        precision: Option<Precision>,
        storage: Storage,
    ) -> VariableId {
        let footprint = self.unit.structs.footprint(ty);
        if footprint.has_array && storage != Storage::Uniform {
            self.usage.cost.array_components += footprint.size.components as usize;
        }
        self.unit.variables.push(Variable { name: name.into(), ty, precision, storage, facts: Facts::empty() });
        VariableId(self.unit.variables.len() as u32 - 1)
    }

    fn declare_constant(&mut self, base: Base, declarator: &Declarator) -> Result<()> {
        let name = declarator.name;
        let ty = self.object_type(base, declarator.array, name.at)?;
        match self.initializer(ty, declarator)? {
            Some(value) if self.unit.constant(value).is_some() => self.bind(name, Entity::Constant(value)),
            _ => bail!(name.at, "expected a constant expression to initialize the const '{}'", self.text(name.symbol)),
        }
    }

    pub(super) fn declare_variable(
        &mut self,
        specified: Specified,
        storage: Storage,
        declarator: &Declarator,
    ) -> Result<(VariableId, Option<ExprId>)> {
        let Name { symbol, at } = declarator.name;
        let ty = self.object_type(specified.base, declarator.array, at)?;
        if storage == Storage::Attribute && ty.array.is_some() {
            bail!(at, "an attribute cannot be an array");
        }
        if storage != Storage::Uniform {
            if self.unit.structs.has_sampler(ty) {
                bail!(at, "only a uniform or a parameter can be or hold a sampler");
            }
            self.spend_on(ty, at)?;
        }
        // The name is not in scope in its own initializer.
        let value = self.initializer(ty, declarator)?;
        match (storage, value.map(|value| self.unit[value].dependence)) {
            (_, None) | (Storage::Local, _) | (Storage::Global, Some(Dependence::Constant)) => {}
            (Storage::Global, Some(Dependence::Globals)) if self.options.webgl => {
                self.log.warn(at, format_args!("only WebGL takes a global's initializer that is not constant"));
            }
            (Storage::Global, _) if self.options.webgl => {
                bail!(at, "expected only constants, uniforms and globals in a global variable's initializer")
            }
            (Storage::Global, _) => bail!(at, "expected a constant expression as a global variable's initializer"),
            _ => bail!(at, "an attribute, uniform or varying cannot have an initializer"),
        }
        let variable = self.add_variable(self.text(symbol), ty, specified.precision, storage);
        self.bind(declarator.name, Entity::Variable(variable))?;
        Ok((variable, value))
    }

    fn initializer(&mut self, ty: Type, declarator: &Declarator) -> Result<Option<ExprId>> {
        let Some(written) = declarator.initializer else { return Ok(None) };
        self.require_plain(ty, "an initializer", declarator.name.at)?;
        self.operand_of_type(written, ty, "as the initializer").map(Some)
    }

    /// `invariant name;`
    pub(super) fn make_invariant(&mut self, name: Name) -> Result<()> {
        let text = self.text(name.symbol);
        let variable = match self.resolve(name)? {
            Entity::Variable(id) => Some(&mut self.unit[id]),
            _ => None,
        };
        let may_be = |storage| {
            matches!(storage, Storage::Varying | Storage::Special(_))
                && storage != Storage::Special(Special::FrontFacing)
        };
        let Some(variable) = variable.filter(|variable| may_be(variable.storage)) else {
            bail!(name.at, "expected a varying or a built-in output after 'invariant', found '{text}'");
        };
        if variable.is(Facts::USED) {
            bail!(name.at, "'{text}' must be declared invariant before it is used");
        }
        variable.facts |= Facts::INVARIANT;
        Ok(())
    }
}
