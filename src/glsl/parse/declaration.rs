//! Declarations of variables, structs, precisions and functions.

use super::{Parser, Word};
use crate::glsl::ast::{
    Declaration, Declarator, Direction, ExprId, Function, Item, Parameter, Qualifier, Struct, TypeName, TypeSpec,
    Variables,
};
use crate::glsl::error::{Result, bail};
use crate::glsl::token::{Kind, Punct};
use crate::glsl::types::Base;

impl Parser<'_, '_> {
    /// One thing at global scope.
    pub(super) fn item(&mut self) -> Result<Item> {
        if self.word() == Some(Word::Invariant) && self.word_of(self.peek_second()) == Some(Word::Identifier) {
            self.advance();
            let names = self.separated(Self::name)?;
            self.expect(Punct::Semicolon)?;
            return Ok(Item::Invariant(names));
        }
        if self.word() == Some(Word::DefaultPrecision) {
            return self.declaration().map(Item::Declaration);
        }
        let head = self.qualified_type()?;
        if !self.sees_function() {
            return self.declarators(head).map(Item::Declaration);
        }
        if head.qualifier.is_some() {
            bail!(head.ty.at, "a function's result takes no qualifier but a precision");
        }
        self.function(head.ty).map(|function| Item::Function(Box::new(function)))
    }

    pub(super) fn sees_declaration(&self) -> bool {
        match self.word() {
            Some(Word::Qualifier(_) | Word::Precision(_) | Word::DefaultPrecision | Word::Invariant | Word::Struct) => {
                true
            }
            Some(Word::Type(_)) => self.peek_second() != Kind::Punct(Punct::LeftParen),
            Some(Word::Identifier) => matches!(self.peek_second(), Kind::Name(_)),
            _ => false,
        }
    }

    fn sees_function(&self) -> bool {
        self.word() == Some(Word::Identifier) && self.peek_second() == Kind::Punct(Punct::LeftParen)
    }

    /// A declaration that is no function's, with its semicolon.
    pub(super) fn declaration(&mut self) -> Result<Declaration> {
        if self.eat_word(Word::DefaultPrecision) {
            if !matches!(self.word(), Some(Word::Precision(_))) {
                return Err(self.expected("'lowp', 'mediump' or 'highp'"));
            }
            let ty = self.type_without_struct("a precision statement")?;
            self.expect(Punct::Semicolon)?;
            return Ok(Declaration::DefaultPrecision(ty));
        }
        let head = self.qualified_type()?;
        if self.sees_function() {
            bail!(self.at(), "a function can only be declared at global scope");
        }
        self.declarators(head)
    }

    fn separated<T>(&mut self, mut one: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.eat(Punct::Comma) {
            all.push(one(self)?);
        }
        Ok(all)
    }

    /// The part of a declaration before its first name.
    fn qualified_type(&mut self) -> Result<Variables> {
        let invariant = self.eat_word(Word::Invariant);
        let qualifier = if let Some(Word::Qualifier(qualifier)) = self.word() { Some(qualifier) } else { None };
        if invariant && qualifier != Some(Qualifier::Varying) {
            return Err(self.expected("'varying' after 'invariant'"));
        }
        self.cursor += usize::from(qualifier.is_some());
        Ok(Variables { qualifier, invariant, ty: self.type_spec()?, declarators: Vec::new() })
    }

    fn declarators(&mut self, mut variables: Variables) -> Result<Declaration> {
        // The first declarator may be left out, as in `struct S { float f; };`.
        if self.eat(Punct::Comma) || !self.sees(Punct::Semicolon) {
            variables.declarators = self.separated(|parser| {
                let declarator = parser.declarator(None)?;
                let initializer = parser.eat(Punct::Assign).then(|| parser.assignment()).transpose()?;
                Ok(Declarator { initializer, ..declarator })
            })?;
        }
        self.expect(Punct::Semicolon)?;
        Ok(Declaration::Variables(variables))
    }

    fn declarator(&mut self, size_on_type: Option<ExprId>) -> Result<Declarator> {
        Ok(Declarator { name: self.name()?, array: self.only_array_size(size_on_type)?, initializer: None })
    }

    fn array_size(&mut self) -> Result<Option<ExprId>> {
        if !self.eat(Punct::LeftBracket) {
            return Ok(None);
        }
        if self.sees(Punct::RightBracket) {
            return Err(self.expected("the array's size"));
        }
        let size = self.conditional()?;
        self.expect(Punct::RightBracket)?;
        Ok(Some(size))
    }

    /// The size after a name, or else `on_type`, which came before the name as in `float[2] pair`.
    fn only_array_size(&mut self, on_type: Option<ExprId>) -> Result<Option<ExprId>> {
        if on_type.is_some() && self.sees(Punct::LeftBracket) {
            bail!(self.at(), "an array cannot hold arrays; give a size after the type or after the name, not both");
        }
        Ok(self.array_size()?.or(on_type))
    }

    pub(super) fn type_without_struct(&mut self, place: &str) -> Result<TypeSpec> {
        let after_precision = match self.word() {
            Some(Word::Precision(_)) => self.word_of(self.peek_second()),
            word => word,
        };
        if after_precision == Some(Word::Struct) {
            bail!(self.at(), "a struct cannot be defined inside {place}; define it before");
        }
        self.type_spec()
    }

    fn type_spec(&mut self) -> Result<TypeSpec> {
        let precision = if let Some(Word::Precision(precision)) = self.word() { Some(precision) } else { None };
        self.cursor += usize::from(precision.is_some());
        let at = self.at();
        let name = match self.word() {
            Some(Word::Type(base)) => {
                self.advance();
                TypeName::Basic(base)
            }
            Some(Word::Identifier) => TypeName::Named(self.name()?.symbol),
            Some(Word::Struct) => TypeName::Struct(Box::new(self.struct_definition()?)),
            _ => return Err(self.expected("a type")),
        };
        Ok(TypeSpec { precision, name, at })
    }

    fn struct_definition(&mut self) -> Result<Struct> {
        self.advance();
        let name = self.optional_name();
        self.expect(Punct::LeftBrace)?;
        let mut fields = Vec::new();
        while fields.is_empty() || !self.eat(Punct::RightBrace) {
            let ty = self.type_without_struct("another struct")?;
            let size = self.array_size()?;
            fields.push((ty, self.separated(|parser| parser.declarator(size))?));
            self.expect(Punct::Semicolon)?;
        }
        Ok(Struct { name, fields })
    }

    fn function(&mut self, result: TypeSpec) -> Result<Function> {
        let name = self.name()?;
        let parameters = self.list(Self::parameter)?;
        let body = match self.peek() {
            Kind::Punct(Punct::LeftBrace) => Some(self.braces()?),
            _ if self.eat(Punct::Semicolon) => None,
            _ => return Err(self.expected("'{' or ';'")),
        };
        Ok(Function { result, name, parameters, body })
    }

    /// Parameters or arguments in parentheses. `(void)` is an empty list.
    pub(super) fn list<T>(&mut self, one: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.expect(Punct::LeftParen)?;
        if self.peek_second() == Kind::Punct(Punct::RightParen) {
            self.eat_word(Word::Type(Base::Void));
        }
        let all = if self.sees(Punct::RightParen) { Vec::new() } else { self.separated(one)? };
        self.expect(Punct::RightParen)?;
        Ok(all)
    }

    fn parameter(&mut self) -> Result<Parameter> {
        let constant = self.eat_word(Word::Qualifier(Qualifier::Const));
        let mut direction = Direction::In;
        if let Some(Word::Direction(written)) = self.word() {
            if constant && written.writes_back() {
                return Err(self.expected("'in' or a type after 'const'"));
            }
            self.advance();
            direction = written;
        }
        let ty = self.type_without_struct("a parameter list")?;
        let size = self.array_size()?;
        Ok(Parameter {
            direction: if constant { Direction::ConstIn } else { direction },
            ty,
            name: self.optional_name(),
            array: self.only_array_size(size)?,
        })
    }
}
