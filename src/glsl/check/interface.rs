//! What a shader's inputs and outputs may be.

use super::Checker;
use crate::glsl::ast::{Interpolation, Qualifier, Qualifiers};
use crate::glsl::error::{Position, Result, bail};
use crate::glsl::hir::{Facts, Storage, Variable, VariableId};
use crate::glsl::options::Stage;
use crate::glsl::types::{Base, Scalar, Type};

impl Checker<'_, '_> {
    /// Where the variables of a declaration live.
    pub(super) fn storage(&self, qualifiers: Qualifiers, base: Base, at: Position) -> Result<Storage> {
        let global = self.enclosing.is_none();
        let storage = match (qualifiers.storage, self.unit.stage) {
            (None | Some(Qualifier::Const), _) if global => Storage::Global,
            (None | Some(Qualifier::Const), _) => Storage::Local,
            _ if !global && self.is_300() => {
                bail!(at, "inputs, outputs and uniforms can only be declared at global scope")
            }
            _ if !global => bail!(at, "attributes, uniforms and varyings can only be declared at global scope"),
            (Some(Qualifier::Attribute), Stage::Fragment) => bail!(at, "only a vertex shader has attributes"),
            (Some(Qualifier::Attribute | Qualifier::In), Stage::Vertex) => Storage::Attribute,
            (Some(Qualifier::Out), Stage::Fragment) => Storage::Output,
            (Some(Qualifier::Uniform), _) => Storage::Uniform,
            (Some(Qualifier::Varying | Qualifier::In | Qualifier::Out), _) => Storage::Varying,
        };
        if qualifiers.interpolation.is_some() && storage != Storage::Varying {
            bail!(at, "only a vertex output or a fragment input can be 'smooth', 'flat' or 'centroid'");
        }
        if let Some(layout) = qualifiers.layout {
            if layout.packing.is_some() || layout.row_major.is_some() {
                bail!(layout.at, "only a uniform block can be std140, shared, packed, row_major or column_major");
            }
            if !matches!(storage, Storage::Attribute | Storage::Output) {
                bail!(layout.at, "only a vertex input or a fragment output can have a location");
            }
        }
        self.check_interface_type(storage, Type::of(base), qualifiers.interpolation, at)?;
        Ok(storage)
    }

    fn check_interface_type(
        &self,
        storage: Storage,
        ty: Type,
        mode: Option<Interpolation>,
        at: Position,
    ) -> Result<()> {
        let wanted = match storage {
            Storage::Attribute | Storage::Varying if !self.is_300() && ty.scalar() != Some(Scalar::Float) => {
                "float, vec or mat for an attribute or varying"
            }
            Storage::Attribute if !ty.is_numeric() => "a number, or a vector or matrix of numbers, for a vertex input",
            Storage::Output if !ty.is_numeric() || ty.is_matrix() => {
                "a number or a vector of numbers for a fragment output"
            }
            Storage::Varying => {
                let fields = self.unit.structs.fields(ty);
                let mut leaves = fields.iter().map(|field| field.ty).chain(fields.is_empty().then_some(ty));
                if let Some(unfit) = leaves.clone().find(|leaf| !leaf.is_numeric()) {
                    let unfit = self.spell(unfit);
                    bail!(at, "expected numbers, or vectors or matrices of them, in a varying, found {unfit}");
                }
                if mode != Some(Interpolation::Flat) && leaves.any(Type::is_integral) {
                    bail!(at, "a varying that holds integers must be declared 'flat'");
                }
                return Ok(());
            }
            _ => return Ok(()),
        };
        bail!(at, "expected {wanted}, found {}", self.spell(ty))
    }

    /// Gives a new variable what its declaration says of it.
    pub(super) fn qualify(&mut self, id: VariableId, qualifiers: Qualifiers, at: Position) -> Result<()> {
        let variable = &mut self.unit[id];
        variable.facts.set(Facts::INVARIANT, qualifiers.invariant);
        variable.interpolation = qualifiers.interpolation.unwrap_or(Interpolation::Smooth);
        variable.location = qualifiers.layout.and_then(|layout| layout.location);
        match (variable.storage, variable.ty.array, variable.ty.base) {
            (Storage::Attribute, Some(_), _) => bail!(at, "an attribute cannot be an array"),
            (Storage::Varying, Some(_), Base::Struct(_)) => bail!(at, "a varying cannot be an array of structs"),
            (Storage::Output, ..) => self.check_output_location(id, at),
            _ => Ok(()),
        }
    }

    fn check_output_location(&mut self, id: VariableId, at: Position) -> Result<()> {
        let span = |output: &Variable| {
            let first = output.location.unwrap_or(0);
            first..first.saturating_add(output.ty.elements())
        };
        let output = &self.unit[id];
        let (name, own, count) = (&output.name, span(output), self.draw_buffers());
        if own.end > count {
            bail!(at, "the output '{name}' does not fit in locations 0 to {} (MAX_DRAW_BUFFERS)", count - 1);
        }
        for (_, other) in self.unit.variables_in(Storage::Output).filter(|&(other, _)| other != id) {
            if output.location.is_none() || other.location.is_none() {
                bail!(at, "with more than one output, each needs 'layout(location = n)'");
            }
            if own.start < span(other).end && span(other).start < own.end {
                bail!(at, "the outputs '{}' and '{name}' have the same location", other.name);
            }
        }
        self.unit.color_outputs |= own.fold(0, |mask, location| mask | 1 << location);
        Ok(())
    }
}
