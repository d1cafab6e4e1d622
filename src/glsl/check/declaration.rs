//! Declarations of variables, structs and default precisions.

use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::{Entity, precision_class};
use crate::glsl::ast::{self, Declaration, Declarator, Name, Qualifier, Size, TypeName, TypeSpec};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Dependence, ExprId, Facts, Special, Statement, Storage, Variable, VariableId};
use crate::glsl::limits;
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Field, Precision, Scalar, StructId, Type};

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
        let storage = self.storage(variables.qualifiers, specified.base, variables.ty.at)?;
        for declarator in &variables.declarators {
            if variables.qualifiers.storage == Some(Qualifier::Const) {
                self.declare_constant(specified.base, declarator)?;
                continue;
            }
            let (variable, value) = self.declare_variable(specified, storage, declarator)?;
            self.qualify(variable, variables.qualifiers, declarator.name.at)?;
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
            TypeName::Basic(base @ (Base::Vector(Scalar::Float | Scalar::Int, 1) | Base::Sampler(_))) => {
                precision_class(base)
            }
            _ => None,
        };
        let Some(class) = class else {
            bail!(spec.at, "expected 'float', 'int' or a sampler type in a precision statement")
        };
        *self.scopes.default_precision(class) = spec.precision;
        Ok(())
    }

    pub(super) fn base_named(&mut self, name: &TypeName, at: Position) -> Result<Base> {
        Ok(match *name {
            TypeName::Basic(base) => base,
            TypeName::Struct(ref definition) => Base::Struct(self.define_struct(definition, at)?),
            TypeName::Named(symbol) => match self.resolve(Name { symbol, at })? {
                Entity::Struct(id) => Base::Struct(id),
                _ => bail!(at, "expected a type, found '{}'", self.text(symbol)),
            },
        })
    }

    pub(super) fn specified(&mut self, spec: &TypeSpec) -> Result<Specified> {
        let base = self.base_named(&spec.name, spec.at)?;
        let Some(class) = precision_class(base) else {
            if spec.precision.is_some() {
                bail!(spec.at, "{} takes no precision qualifier", self.spell(Type::of(base)));
            }
            return Ok(Specified { base, precision: None });
        };
        let precision = spec.precision.or(*self.scopes.default_precision(class));
        if precision.is_none() {
            let ty = self.spell(Type::of(base));
            let class = if let Base::Sampler(_) = base { &ty } else { "float" };
            bail!(spec.at, "expected a precision for {ty}; put 'precision mediump {class};' before it");
        }
        Ok(Specified { base, precision })
    }

    /// The type of a variable, field or parameter.
    pub(super) fn object_type(&mut self, base: Base, size: Option<Size>, at: Position) -> Result<Type> {
        if base == Base::Void {
            bail!(at, "only a function's result can be void");
        }
        let size = match size {
            None => return Ok(Type::of(base)),
            Some(Size::Open) => bail!(at, "expected the array's size, which only an initializer can leave out"),
            Some(Size::Given(size)) => self.operand(size)?,
        };
        self.array_type(base, self.unit.constant_int(size).unwrap_or(0), at)
    }

    fn define_struct(&mut self, definition: &ast::Struct, at: Position) -> Result<StructId> {
        let id =
            self.add_struct(definition.name.map_or("", |name| self.text(name.symbol)), &definition.fields, None, at)?;
        let nesting = if self.options.webgl { limits::WEBGL_STRUCT_NESTING } else { limits::STRUCT_NESTING };
        nesting.check(self.unit.structs.footprint(Type::of(Base::Struct(id))).nesting, at)?;
        if let Some(name) = definition.name {
            self.bind(name, Entity::Struct(id))?;
        }
        Ok(id)
    }

    /// The type of a struct or block. `row_major` is the default for a block's members.
    pub(super) fn add_struct(
        &mut self,
        name: &str,
        written: &[ast::Fields],
        row_major: Option<bool>,
        at: Position,
    ) -> Result<StructId> {
        let mut fields = Vec::new();
        let mut indices = FxHashMap::default();
        for ast::Fields { row_major: own, ty: spec, declarators } in written {
            let row_major = own.or(row_major).unwrap_or(false);
            let Specified { base, precision } = self.specified(spec)?;
            for &Declarator { name, array, .. } in declarators {
                let text = self.declarable(name)?;
                if indices.insert(name.symbol, fields.len() as u32).is_some() {
                    bail!(name.at, "the struct already has a field '{text}'");
                }
                let ty = self.object_type(base, array, name.at)?;
                fields.push(Field::new(text, ty, precision, row_major));
                limits::STRUCT_FIELDS.check(fields.len(), name.at)?;
            }
        }
        let id = self.unit.structs.add(name, fields);
        limits::TYPE_COMPONENTS.check(self.unit.structs.components(Type::of(Base::Struct(id))), at)?;
        self.fields.extend(indices.into_iter().map(|(symbol, index)| ((id, symbol), index)));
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
        if footprint.has_array && !matches!(storage, Storage::Uniform | Storage::Block) {
            self.usage.cost.array_components += footprint.size.components as usize;
        }
        self.unit.variables.push(Variable::new(name, ty, precision, storage));
        VariableId(self.unit.variables.len() as u32 - 1)
    }

    fn declare_constant(&mut self, base: Base, declarator: &Declarator) -> Result<()> {
        let name = declarator.name;
        match self.type_and_initializer(base, declarator)?.1 {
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
        // The name is not in scope in its own initializer.
        let (ty, value) = self.type_and_initializer(specified.base, declarator)?;
        if storage != Storage::Uniform {
            if self.unit.structs.has_sampler(ty) {
                bail!(at, "only a uniform or a parameter can be or hold a sampler");
            }
            self.spend_on(ty, at)?;
        }

        match (storage, value.map(|value| self.unit[value].dependence)) {
            (_, None) | (Storage::Local, _) | (Storage::Global, Some(Dependence::Constant)) => {}
            (Storage::Global, Some(Dependence::Globals)) if self.follows_appendix_a() => {
                self.log.warn(at, format_args!("only WebGL takes a global's initializer that is not constant"));
            }
            (Storage::Global, _) if self.follows_appendix_a() => {
                bail!(at, "expected only constants, uniforms and globals in a global variable's initializer")
            }
            (Storage::Global, _) => bail!(at, "expected a constant expression as a global variable's initializer"),
            _ if self.is_300() => bail!(at, "an input, output or uniform cannot have an initializer"),
            _ => bail!(at, "an attribute, uniform or varying cannot have an initializer"),
        }
        let variable = self.add_variable(self.text(symbol), ty, specified.precision, storage);
        self.bind(declarator.name, Entity::Variable(variable))?;
        Ok((variable, value))
    }

    fn type_and_initializer(&mut self, base: Base, declarator: &Declarator) -> Result<(Type, Option<ExprId>)> {
        let at = declarator.name.at;
        let Some(written) = declarator.initializer else {
            return Ok((self.object_type(base, declarator.array, at)?, None));
        };
        if let Some(Size::Open) = declarator.array {
            let value = self.operand(written)?;
            let ty = self.unit[value].ty;
            if ty.base != base || ty.array.is_none() {
                bail!(
                    at,
                    "expected an array of {} as the initializer, found {}",
                    self.spell(Type::of(base)),
                    self.spell(ty)
                );
            }
            return Ok((ty, Some(value)));
        }
        let ty = self.object_type(base, declarator.array, at)?;
        self.require_plain(ty, "an initializer", at)?;
        Ok((ty, Some(self.operand_of_type(written, ty, "as the initializer")?)))
    }

    /// `invariant name;`
    pub(super) fn make_invariant(&mut self, name: Name) -> Result<()> {
        let text = self.text(name.symbol);
        let (is_300, stage) = (self.is_300(), self.unit.stage);
        let variable = match self.resolve(name)? {
            Entity::Variable(id) => Some(&mut self.unit[id]),
            _ => None,
        };
        let may_be = |storage| match storage {
            Storage::Special(Special::FrontFacing | Special::VertexId | Special::InstanceId | Special::DrawId) => false,
            Storage::Varying | Storage::Special(Special::FragCoord | Special::PointCoord) => {
                !is_300 || stage == Stage::Vertex
            }
            Storage::Special(_) | Storage::Output => true,
            _ => false,
        };
        let Some(variable) = variable.filter(|variable| may_be(variable.storage)) else {
            let wanted = if is_300 { "an output" } else { "a varying or a built-in output" };
            bail!(name.at, "expected {wanted} after 'invariant', found '{text}'");
        };
        if variable.is(Facts::USED) {
            bail!(name.at, "'{text}' must be declared invariant before it is used");
        }
        variable.facts |= Facts::INVARIANT;
        Ok(())
    }
}
