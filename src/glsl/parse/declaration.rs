//! Declarations of variables, structs, precisions and functions.

use super::{Parser, Word};
use crate::glsl::ast::{
    Block, Declaration, Declarator, Direction, Fields, Function, Item, Layout, Parameter, Qualifier, Qualifiers, Size,
    Struct, TypeName, TypeSpec, Variables,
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
        let qualifiers = self.qualifiers()?;
        if self.is_300() && qualifiers.storage == Some(Qualifier::Uniform) {
            if self.word() == Some(Word::Identifier) && self.peek_second() == Kind::Punct(Punct::LeftBrace) {
                return Ok(Item::Block(Box::new(self.block(qualifiers.layout.unwrap_or_default())?)));
            }
            if let Some(layout) = qualifiers.layout.filter(|_| self.eat(Punct::Semicolon)) {
                return Ok(Item::DefaultLayout(layout));
            }
        }
        let (ty, size) = self.declared_type()?;
        if !self.sees_function() {
            return self.declarators(qualifiers, ty, size).map(Item::Declaration);
        }
        if qualifiers.storage.is_some() || qualifiers.layout.is_some() {
            bail!(ty.at, "a function's result takes no qualifier but a precision");
        }
        self.function(ty, size).map(|function| Item::Function(Box::new(function)))
    }

    pub(super) fn sees_declaration(&self) -> bool {
        match self.word() {
            Some(Word::Precision(_) | Word::DefaultPrecision | Word::Struct) => true,
            Some(Word::Type(_)) => self.peek_after_type() != Kind::Punct(Punct::LeftParen),
            Some(Word::Identifier) => matches!(self.peek_after_type(), Kind::Name(_)),
            _ => self.sees_qualifier(),
        }
    }

    /// The token after this one, and after the brackets that would make it an array's type.
    fn peek_after_type(&self) -> Kind {
        if !self.is_300() || self.peek_second() != Kind::Punct(Punct::LeftBracket) {
            return self.peek_second();
        }
        let mut open = 1;
        let mut distance = 2;
        while open > 0 {
            match self.peek_ahead(distance) {
                Kind::Punct(Punct::LeftBracket) => open += 1,
                Kind::Punct(Punct::RightBracket) => open -= 1,
                Kind::End => break,
                _ => {}
            }
            distance += 1;
        }
        self.peek_ahead(distance)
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
        let qualifiers = self.qualifiers()?;
        let (ty, size) = self.declared_type()?;
        if self.sees_function() {
            bail!(self.at(), "a function can only be declared at global scope");
        }
        self.declarators(qualifiers, ty, size)
    }

    pub(super) fn separated<T>(&mut self, mut one: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut all = vec![one(self)?];
        while self.eat(Punct::Comma) {
            all.push(one(self)?);
        }
        Ok(all)
    }

    /// The type of a variable or of a function's result.
    fn declared_type(&mut self) -> Result<(TypeSpec, Option<Size>)> {
        let ty = self.type_spec()?;
        Ok((ty, if self.is_300() { self.array_size()? } else { None }))
    }

    fn declarators(&mut self, qualifiers: Qualifiers, ty: TypeSpec, size: Option<Size>) -> Result<Declaration> {
        let mut variables = Variables { qualifiers, ty, declarators: Vec::new() };
        // The first declarator may be left out, as in `struct S { float f; };`.
        if self.eat(Punct::Comma) || !self.sees(Punct::Semicolon) || matches!(size, Some(Size::Open)) {
            variables.declarators = self.separated(|parser| {
                let declarator = parser.declarator(size)?;
                let initializer = parser.eat(Punct::Assign).then(|| parser.assignment()).transpose()?;
                Ok(Declarator { initializer, ..declarator })
            })?;
        }
        self.expect(Punct::Semicolon)?;
        Ok(Declaration::Variables(variables))
    }

    fn declarator(&mut self, size_on_type: Option<Size>) -> Result<Declarator> {
        Ok(Declarator { name: self.name()?, array: self.only_array_size(size_on_type)?, initializer: None })
    }

    pub(super) fn array_size(&mut self) -> Result<Option<Size>> {
        if !self.eat(Punct::LeftBracket) {
            return Ok(None);
        }
        let size = match self.sees(Punct::RightBracket) {
            true if self.is_300() => Size::Open,
            true => return Err(self.expected("the array's size")),
            false => Size::Given(self.deeper(Self::conditional)?),
        };
        self.expect(Punct::RightBracket)?;
        if self.sees(Punct::LeftBracket) && self.is_300() {
            bail!(self.at(), "an array cannot hold arrays");
        }
        Ok(Some(size))
    }

    /// The size after a name, or else `on_type`, which came before the name as in `float[2] pair`.
    fn only_array_size(&mut self, on_type: Option<Size>) -> Result<Option<Size>> {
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
            fields.push(self.fields("another struct")?);
        }
        Ok(Struct { name, fields })
    }

    fn fields(&mut self, place: &str) -> Result<Fields> {
        let ty = self.type_without_struct(place)?;
        let size = self.array_size()?;
        let declarators = self.separated(|parser| parser.declarator(size))?;
        self.expect(Punct::Semicolon)?;
        Ok(Fields { row_major: None, ty, declarators })
    }

    fn block(&mut self, layout: Layout) -> Result<Block> {
        let name = self.name()?;
        self.expect(Punct::LeftBrace)?;
        let mut members = Vec::new();
        while members.is_empty() || !self.eat(Punct::RightBrace) {
            let own = self.layout()?.unwrap_or_default();
            if own.location.is_some() || own.packing.is_some() {
                bail!(own.at, "expected only row_major or column_major in the layout of a block's member");
            }
            self.eat_word(Word::Qualifier(Qualifier::Uniform));
            members.push(Fields { row_major: own.row_major, ..self.fields("a uniform block")? });
        }
        let instance = (!self.sees(Punct::Semicolon)).then(|| self.declarator(None)).transpose()?;
        self.expect(Punct::Semicolon)?;
        Ok(Block { layout, name, members, instance })
    }

    fn function(&mut self, result: TypeSpec, result_array: Option<Size>) -> Result<Function> {
        let name = self.name()?;
        let parameters = self.list(Self::parameter)?;
        let body = match self.peek() {
            Kind::Punct(Punct::LeftBrace) => Some(self.braces()?),
            _ if self.eat(Punct::Semicolon) => None,
            _ => return Err(self.expected("'{' or ';'")),
        };
        Ok(Function { result, result_array, name, parameters, body })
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
