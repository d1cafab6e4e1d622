//! Variables and their parts: names, fields, swizzles and indices, and which can be written.

use super::Checker;
use super::scope::Entity;
use crate::glsl::ast::{self, Direction, Name};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{
    DEPTH_RANGE, Dependence, ExprId, ExprKind, Facts, Special, Storage, Swizzle, Variable, VariableId,
};
use crate::glsl::options::{Extensions, Stage};
use crate::glsl::types::{Base, Type};

fn parse_swizzle(text: &str, size: u8) -> Option<Swizzle> {
    let letters = ["xyzw", "rgba", "stpq"].map(|set| &set[..size.into()]);
    let set = letters.into_iter().find(|set| text.len() <= 4 && text.chars().all(|letter| set.contains(letter)))?;
    text.chars().map(|letter| Some(set.find(letter)? as u8)).collect()
}

/// What a variable is, if that keeps it from being written.
fn read_only_as(variable: &Variable, stage: Stage) -> Option<&'static str> {
    Some(match variable.storage {
        Storage::Attribute => "an attribute",
        Storage::Uniform | Storage::Block => "a uniform",
        Storage::Table => "a constant",
        Storage::Varying if stage == Stage::Fragment => "a varying in a fragment shader",
        Storage::Parameter(Direction::ConstIn) => "a const parameter",
        Storage::Special(
            Special::FragCoord
            | Special::FrontFacing
            | Special::PointCoord
            | Special::VertexId
            | Special::InstanceId
            | Special::DrawId,
        ) => "an input",
        _ if variable.is(Facts::LOOP_INDEX) => "a loop's index, which WebGL lets only the loop's header change",
        _ => return None,
    })
}

impl Checker<'_, '_> {
    pub(super) fn named(&mut self, name: Name) -> Result<ExprId> {
        match self.resolve(name)? {
            Entity::Variable(id) => self.variable(id, name),
            Entity::Constant(value) => Ok(value),
            Entity::Member(block, index) => {
                let ty = self.unit.structs.fields(self.unit[block].ty)[index as usize].ty;
                let block = self.variable(block, name)?;
                Ok(self.add(ExprKind::Field(block, index), ty, Dependence::Anything))
            }
            Entity::Block => {
                bail!(name.at, "expected a variable, found '{}', which names a uniform block", self.text(name.symbol))
            }
            Entity::Struct(_) | Entity::Function => {
                bail!(name.at, "expected '(' after '{}', which is no variable", self.text(name.symbol))
            }
        }
    }

    /// Whether an expression is a uniform block or an array of them.
    pub(super) fn is_whole_block(&self, id: ExprId) -> bool {
        let array = if let ExprKind::Index(array, _) = self.unit[id].kind { array } else { id };
        matches!(self.unit[array].kind, ExprKind::Variable(variable) if self.unit[variable].storage == Storage::Block)
    }

    fn variable(&mut self, id: VariableId, name: Name) -> Result<ExprId> {
        let variable = &self.unit[id];

        let dependence = match variable.storage {
            Storage::Local if variable.is(Facts::LOOP_INDEX) => Dependence::LoopIndex,
            Storage::Global | Storage::Uniform if &*variable.name != DEPTH_RANGE => Dependence::Globals,
            _ => Dependence::Anything,
        };
        match variable.storage {
            Storage::Local | Storage::Parameter(_) => {}
            Storage::Special(special) => {
                self.check_special_use(special, !variable.is(Facts::USED), name.at)?;
                self.usage.globals.push(id);
            }
            _ => self.usage.globals.push(id),
        }
        self.unit[id].facts |= Facts::USED;
        Ok(self.add(ExprKind::Variable(id), self.unit[id].ty, dependence))
    }

    /// What a part is taken from. That costs little, however large the whole is.
    pub(super) fn whole(&mut self, id: ast::ExprId) -> Result<ExprId> {
        let whole = self.expression(id)?;
        let copied = !matches!(self.unit[whole].kind, ExprKind::Constant(_)) && self.unit.root(whole).is_none();
        self.spend_on(if copied { self.unit[whole].ty } else { Type::FLOAT }, self.tree[id].at)?;
        Ok(whole)
    }

    pub(super) fn select(&mut self, base: ast::ExprId, name: Name) -> Result<ExprId> {
        let base = self.whole(base)?;
        let (ty, text) = (self.unit[base].ty, self.text(name.symbol));
        let selected = match ty.single() {
            Some(Base::Struct(id)) => self
                .fields
                .get(&(id, name.symbol))
                .map(|&index| (ExprKind::Field(base, index), self.unit.structs[id].fields[index as usize].ty)),
            Some(Base::Vector(scalar, size @ 2..)) => parse_swizzle(text, size)
                .map(|swizzle| (ExprKind::Swizzle(base, swizzle), Type::vector(scalar, text.len() as u8))),
            _ => bail!(name.at, "expected a struct or a vector before '.{text}', found {}", self.spell(ty)),
        };
        let Some((kind, result)) = selected else {
            bail!(name.at, "expected a field or up to 4 components of {}, found '{text}'", self.spell(ty));
        };
        Ok(self.pure(kind, result, &[base]))
    }

    pub(super) fn index(&mut self, base: ast::ExprId, index: ast::ExprId, at: Position) -> Result<ExprId> {
        let mut base = self.whole(base)?;
        let index = self.integer(index, "as the index")?;
        let ty = self.unit[base].ty;
        let Some((element, length)) = ty.indexed() else {
            bail!(at, "expected an array, matrix or vector before '[', found {}", self.spell(ty));
        };
        let known = self.unit.constant_int(index);
        if let Some(index) = known.filter(|&index| !(0..i64::from(length)).contains(&index)) {
            bail!(at, "expected an index from 0 to {} for {}, found {index}", length - 1, self.spell(ty));
        }
        if self.follows_appendix_a() {
            self.check_webgl_index(base, index, at)?;
        }
        if known.is_none() && ty.array.is_some() {
            self.check_variable_index(base, at)?;
            base = self.in_memory(base, at)?;
        }
        if let Some(root) = self.unit.root(base).filter(|_| ty.array.is_some()) {
            if self.unit[root].storage == Storage::Special(Special::FragData)
                && known != Some(0)
                && (self.options.webgl || known.is_some())
            {
                self.require_extension(Extensions::DRAW_BUFFERS, "an index other than 0 on gl_FragData", at)?;
            }
            if known.is_none() {
                self.unit[root].facts |= Facts::INDEXED;
            }
        }
        Ok(self.pure(ExprKind::Index(base, index), element, &[base, index]))
    }

    /// The arrays that GLSL ES 3.00 lets only a constant index.
    fn check_variable_index(&self, array: ExprId, at: Position) -> Result<()> {
        let elements = match self.unit[array].kind {
            _ if !self.is_300() => return Ok(()),
            _ if matches!(self.unit[array].ty.base, Base::Sampler(_)) => "samplers",
            ExprKind::Variable(id) if self.unit[id].storage == Storage::Block => "uniform blocks",
            ExprKind::Variable(id) if self.unit[id].storage == Storage::Output => "fragment outputs",
            _ => return Ok(()),
        };
        bail!(at, "expected a constant expression to index an array of {elements}")
    }

    /// Checks that an expression can be assigned to, and notes that it is.
    pub(super) fn write_to(&mut self, target: ExprId, at: Position) -> Result<()> {
        let mut part = target;
        // The index applied to the variable itself, if that is a constant.
        let mut element = None;
        let id = loop {
            (part, element) = match self.unit[part].kind {
                ExprKind::Variable(id) => break id,
                ExprKind::Field(base, _) => (base, None),
                ExprKind::Index(base, index) => (base, self.unit.constant_int(index)),
                ExprKind::Swizzle(base, swizzle) => {
                    let indices = swizzle.indices();
                    if (1..indices.len()).any(|later| indices[..later].contains(&indices[later])) {
                        bail!(at, "a swizzle that repeats a component cannot be written");
                    }
                    (base, None)
                }
                ExprKind::Constant(_) => bail!(at, "expected a variable to write to, found a constant"),
                _ => bail!(at, "expected a variable to write to, found the result of an operation"),
            };
        };
        let variable = &self.unit[id];
        if let Some(role) = read_only_as(variable, self.unit.stage) {
            if variable.name.is_empty() {
                bail!(at, "expected a variable to write to, found {role}");
            }
            bail!(at, "'{}' cannot be written: it is {role}", variable.name);
        }
        if let Storage::Special(Special::FragColor | Special::FragData) = variable.storage {
            let count = variable.ty.elements();
            self.unit.color_outputs |= match element.filter(|_| count > 1) {
                Some(index) => 1 << index,
                None => u8::MAX >> (u8::BITS - count),
            };
        }
        self.unit[id].facts |= Facts::WRITTEN;
        Ok(())
    }
}
