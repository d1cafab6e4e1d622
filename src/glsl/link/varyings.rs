//! Matches the two stages' varyings, and packs them into rows of four components. A row has one interpolation.

use std::collections::HashMap;

use super::Result;
use super::matching::Matcher;
use super::packing::{self, Cell};
use crate::glsl::ast::Interpolation;
use crate::glsl::hir::{Facts, Special, Storage, Unit, VariableId};
use crate::glsl::types::Type;

/// A varying, or one field of a varying that is a struct.
#[derive(Debug)]
pub(in crate::glsl) struct Varying {
    pub in_vertex: VariableId,
    pub in_fragment: VariableId,
    pub field: Option<u32>,
    pub ty: Type,
    pub interpolation: Interpolation,
    /// Each vector of it is on a row of its own, from here down. A row is a location.
    pub cell: Cell,
}

impl Varying {
    pub fn rows(&self) -> std::ops::Range<u32> {
        self.cell.row..self.cell.row + packing::height(self.ty)
    }
}

/// `unit` holds the variable `in_fragment`.
fn leaves(unit: &Unit, in_vertex: VariableId, in_fragment: VariableId) -> impl Iterator<Item = Varying> {
    let (ty, interpolation) = (unit[in_fragment].ty, unit[in_fragment].interpolation);
    let fields = unit.structs.fields(ty);
    let parts = (0..).map(Some).zip(fields.iter().map(|field| field.ty)).chain(fields.is_empty().then_some((None, ty)));
    parts.map(move |(field, ty)| Varying { in_vertex, in_fragment, field, ty, interpolation, cell: Cell::default() })
}

/// The varyings that the fragment shader reads.
pub(super) fn matched(vertex: &Unit, fragment: &Unit) -> Result<Vec<Varying>> {
    check_built_in_invariance(vertex, fragment)?;
    let outputs: HashMap<&str, VariableId> =
        vertex.variables_in(Storage::Varying).map(|(id, output)| (&*output.name, id)).collect();
    let mut varyings = Vec::new();
    let mut matcher = Matcher::new(vertex, fragment);
    for (in_fragment, input) in fragment.variables_in(Storage::Varying) {
        let name = &*input.name;
        let Some(&in_vertex) = outputs.get(name) else {
            if input.is(Facts::USED) {
                return Err(format!(
                    "the fragment shader uses the varying '{name}', which the vertex shader does not declare"
                ));
            }
            continue;
        };
        let output = &vertex[in_vertex];
        if !matcher.same(output.ty, input.ty, false) {
            let (written, read) = (vertex.structs.spell(output.ty), fragment.structs.spell(input.ty));
            return Err(format!(
                "the varying '{name}' is {written} in the vertex shader, but {read} in the fragment shader"
            ));
        }
        if (output.interpolation == Interpolation::Flat) != (input.interpolation == Interpolation::Flat) {
            return Err(format!("the varying '{name}' must be flat in both shaders or in neither"));
        }
        if !vertex.version.is_300() && output.is(Facts::INVARIANT) != input.is(Facts::INVARIANT) {
            return Err(format!("the varying '{name}' must be invariant in both shaders or in neither"));
        }
        if input.is(Facts::ACTIVE) {
            varyings.extend(leaves(fragment, in_vertex, in_fragment));
        }
    }
    Ok(varyings)
}

/// The varyings of a stage that has no other stage beside it.
pub(super) fn unmatched(unit: &Unit) -> Vec<Varying> {
    unit.active_in(Storage::Varying).flat_map(|(id, _)| leaves(unit, id, id)).collect()
}

fn check_built_in_invariance(vertex: &Unit, fragment: &Unit) -> Result<()> {
    for (input, output, name) in [
        (Special::FragCoord, Special::Position, "gl_Position"),
        (Special::PointCoord, Special::PointSize, "gl_PointSize"),
    ] {
        if let Some(input) = fragment.special(input, Facts::INVARIANT)
            && vertex.special(output, Facts::INVARIANT).is_none()
        {
            return Err(format!("{} can only be invariant if {name} is", fragment[input].name));
        }
    }
    Ok(())
}

pub(super) fn place(varyings: &mut [Varying], rows: u32) -> Result<()> {
    let mut taken = 0;
    for interpolation in [Interpolation::Smooth, Interpolation::Centroid, Interpolation::Flat] {
        let alike = varyings.iter_mut().filter(|varying| varying.interpolation == interpolation).collect();
        taken += place_from(taken, alike, rows - taken)
            .ok_or_else(|| format!("the varyings do not fit in {rows} vectors (MAX_VARYING_VECTORS)"))?;
    }
    Ok(())
}

/// Returns how many of the `rows` from `first` on it took.
fn place_from(first: u32, mut varyings: Vec<&mut Varying>, rows: u32) -> Option<u32> {
    let types: Vec<Type> = varyings.iter().map(|varying| varying.ty).collect();
    let cells = packing::pack(&types, rows)?;
    let mut used = vec![false; rows as usize];
    for (varying, cell) in varyings.iter_mut().zip(cells) {
        varying.cell = cell;
        varying.rows().for_each(|row| used[row as usize] = true);
    }
    // Close the gaps, so that the locations count up.
    let used_before = |row: u32| used[..row as usize].iter().map(|&used| u32::from(used)).sum::<u32>();
    for varying in varyings {
        varying.cell.row = first + used_before(varying.cell.row);
    }
    Some(used_before(rows))
}
