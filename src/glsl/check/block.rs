//! Uniform blocks. Each is a variable of a struct that no shader can name.

use super::Checker;
use super::scope::Entity;
use crate::glsl::ast::{self, Layout, Packing};
use crate::glsl::error::{Result, bail};
use crate::glsl::hir::{Block, Storage};
use crate::glsl::types::{Base, Type};

impl Checker<'_, '_> {
    /// A layout, with the defaults for what it leaves out.
    pub(super) fn block_layout(&self, written: Layout) -> Result<Layout> {
        if written.location.is_some() {
            bail!(written.at, "only a vertex input or a fragment output can have a location");
        }
        if self.options.webgl && matches!(written.packing, Some(Packing::Shared | Packing::Packed)) {
            bail!(written.at, "WebGL has no 'shared' or 'packed' layout; use 'std140'");
        }
        Ok(Layout {
            packing: written.packing.or(self.default_layout.packing),
            row_major: written.row_major.or(self.default_layout.row_major),
            ..written
        })
    }

    pub(super) fn block(&mut self, written: &ast::Block) -> Result<()> {
        let at = written.name.at;
        let layout = self.block_layout(written.layout)?;
        let id = self.add_struct(self.text(written.name.symbol), &written.members, layout.row_major, at)?;
        if self.unit.structs.has_sampler(Type::of(Base::Struct(id))) {
            bail!(at, "a uniform block cannot hold a sampler");
        }
        self.bind(written.name, Entity::Block)?;
        let name = written.instance.as_ref().map_or("", |instance| self.text(instance.name.symbol));
        let size = written.instance.as_ref().and_then(|instance| instance.array);
        // No value has the whole array, so it is bounded as one of scalars would be.
        let array = self.object_type(Type::FLOAT.base, size, at)?.array;
        let variable = self.add_variable(name, Type { base: Base::Struct(id), array }, None, Storage::Block);
        let default = if self.options.webgl { Packing::Std140 } else { Packing::Shared };
        self.unit.blocks.push(Block { variable, packing: layout.packing.unwrap_or(default) });
        if let Some(instance) = &written.instance {
            return self.bind(instance.name, Entity::Variable(variable));
        }
        let members = written.members.iter().flat_map(|members| &members.declarators);
        (0..).zip(members).try_for_each(|(index, member)| self.bind(member.name, Entity::Member(variable, index)))
    }
}
