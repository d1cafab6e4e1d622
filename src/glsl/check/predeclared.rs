//! The `gl_` variables and constants. Each is declared when a shader first names it.

use std::num::NonZeroU32;

use super::Checker;
use super::scope::Entity;
use crate::glsl::ast::Name;
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{DEPTH_RANGE, Facts, Special, Storage, Value};
use crate::glsl::options::{Extensions, MAX_TEXEL_OFFSET, MIN_TEXEL_OFFSET, Stage};
use crate::glsl::types::{Base, Field, Precision, StructId, Type};

const DEPTH_RANGE_TYPE: &str = "gl_DepthRangeParameters";

impl Checker<'_, '_> {
    /// What a name means here.
    pub(super) fn resolve(&mut self, name: Name) -> Result<Entity> {
        if let Some(entity) = self.scopes.find(name.symbol) {
            return Ok(entity);
        }
        let text = self.text(name.symbol);
        match self.predeclared(text) {
            Some(entity) => Ok(entity),
            None if text.starts_with("gl_") => {
                let replaced = self.is_300() && matches!(text, "gl_FragColor" | "gl_FragData");
                let hint = if replaced { "; declare an output, as in 'out vec4 color;'" } else { "" };
                bail!(
                    name.at,
                    "'{text}' does not exist in a {} shader of {}{hint}",
                    self.unit.stage.name(),
                    self.unit.version
                )
            }
            None => bail!(name.at, "'{text}' is not declared"),
        }
    }

    /// Declares a built-in name that is not declared yet.
    pub(super) fn predeclared(&mut self, name: &str) -> Option<Entity> {
        let entity = if let Some(value) = self.limit(name) {
            Entity::Constant(self.constant(Type::INT, &[Value::Int(value)]))
        } else if name == DEPTH_RANGE_TYPE {
            Entity::Struct(self.depth_range_struct())
        } else if name == DEPTH_RANGE {
            let declared = self.names.find(DEPTH_RANGE_TYPE).and_then(|symbol| self.scopes.find(symbol));
            let Entity::Struct(id) = declared.or_else(|| self.predeclared(DEPTH_RANGE_TYPE))? else { return None };
            Entity::Variable(self.add_variable(name, Type::of(Base::Struct(id)), None, Storage::Uniform))
        } else {
            let (special, ty) = self.special(name)?;
            Entity::Variable(self.add_variable(name, ty, None, Storage::Special(special)))
        };
        if let Some(symbol) = self.names.find(name) {
            self.scopes.bind_predeclared(symbol, entity);
        }
        Some(entity)
    }

    /// The context's `MAX_DRAW_BUFFERS`, in either language.
    pub(super) fn draw_buffers(&self) -> u32 {
        let offered = self.options.es3 || self.options.extensions.contains(Extensions::DRAW_BUFFERS);
        if offered { self.options.limits.draw_buffers.clamp(1, u8::BITS) } else { 1 }
    }

    fn limit(&self, name: &str) -> Option<i32> {
        match name {
            "gl_MinProgramTexelOffset" if self.is_300() => Some(MIN_TEXEL_OFFSET),
            "gl_MaxProgramTexelOffset" if self.is_300() => Some(MAX_TEXEL_OFFSET),
            _ => self.maximum(name).map(|value| value as i32),
        }
    }

    fn maximum(&self, name: &str) -> Option<u32> {
        let limits = &self.options.limits;
        Some(match name.strip_prefix("gl_Max")? {
            "VertexAttribs" => limits.vertex_attribs,
            "VertexUniformVectors" => limits.vertex_uniform_vectors,
            "VaryingVectors" if !self.is_300() => limits.varying_vectors,
            // `gl_Position` is a vertex output too.
            "VertexOutputVectors" if self.is_300() => limits.varying_vectors + 1,
            "FragmentInputVectors" if self.is_300() => limits.varying_vectors,
            "VertexTextureImageUnits" => limits.vertex_texture_units,
            "CombinedTextureImageUnits" => limits.combined_texture_units,
            "TextureImageUnits" => limits.fragment_texture_units,
            "FragmentUniformVectors" => limits.fragment_uniform_vectors,
            "DrawBuffers" => self.draw_buffers(),
            _ => return None,
        })
    }

    fn special(&self, name: &str) -> Option<(Special, Type)> {
        let vec4 = Type::floats(4);
        Some(match (self.unit.stage, name) {
            (Stage::Vertex, "gl_Position") => (Special::Position, vec4),
            (Stage::Vertex, "gl_PointSize") => (Special::PointSize, Type::FLOAT),
            (Stage::Fragment, "gl_FragCoord") => (Special::FragCoord, vec4),
            (Stage::Fragment, "gl_FrontFacing") => (Special::FrontFacing, Type::BOOL),
            (Stage::Fragment, "gl_PointCoord") => (Special::PointCoord, Type::floats(2)),
            (Stage::Vertex, "gl_DrawID") => (Special::DrawId, Type::INT),
            (Stage::Vertex, "gl_VertexID") if self.is_300() => (Special::VertexId, Type::INT),
            (Stage::Vertex, "gl_InstanceID") if self.is_300() => (Special::InstanceId, Type::INT),
            (Stage::Fragment, "gl_FragDepth") if self.is_300() => (Special::FragDepth, Type::FLOAT),
            _ if self.is_300() => return None,
            (Stage::Fragment, "gl_FragColor") => (Special::FragColor, vec4),
            (Stage::Fragment, "gl_FragData") => {
                let has_many = self.options.extensions.contains(Extensions::DRAW_BUFFERS);
                let length = if has_many { self.draw_buffers() } else { 1 };
                (Special::FragData, Type { array: NonZeroU32::new(length), ..vec4 })
            }
            (Stage::Fragment, "gl_FragDepthEXT") => (Special::FragDepth, Type::FLOAT),
            _ => return None,
        })
    }

    fn depth_range_struct(&mut self) -> StructId {
        let names = ["near", "far", "diff"];
        let field = |name: &str| Field::new(name, Type::FLOAT, Some(Precision::High), false);
        let id = self.unit.structs.add(DEPTH_RANGE_TYPE, names.map(field).into());
        for (index, name) in (0..).zip(names) {
            self.fields.extend(self.names.find(name).map(|symbol| ((id, symbol), index)));
        }
        id
    }

    /// The rules for naming a built-in variable for the first time, or again.
    pub(super) fn check_special_use(&self, special: Special, first_use: bool, at: Position) -> Result<()> {
        let rival = match special {
            Special::FragDepth if !self.is_300() => {
                return self.require_extension(Extensions::FRAG_DEPTH, "gl_FragDepthEXT", at);
            }
            Special::DrawId => return self.require_extension(Extensions::MULTI_DRAW, "gl_DrawID", at),
            Special::FragColor => Special::FragData,
            Special::FragData => Special::FragColor,
            _ => return Ok(()),
        };
        if first_use && self.unit.special(rival, Facts::USED).is_some() {
            bail!(at, "a shader may use gl_FragColor or gl_FragData, but not both");
        }
        Ok(())
    }
}
