//! Matches the two stages' varyings, and packs them into rows of four floats.

use std::collections::HashMap;

use super::Result;
use super::packing::{self, Cell};
use crate::glsl::hir::{Facts, Special, Storage, Unit, VariableId};
use crate::glsl::types::Type;

#[derive(Debug)]
pub(in crate::glsl) struct Varying {
    pub in_vertex: VariableId,
    pub in_fragment: VariableId,
    pub ty: Type,
    /// Each vector of it is on a row of its own, from here down. A row is a location.
    pub cell: Cell,
}

impl Varying {
    pub fn rows(&self) -> std::ops::Range<u32> {
        self.cell.row..self.cell.row + packing::height(self.ty)
    }
}

/// The varyings that the fragment shader reads.
pub(super) fn matched(vertex: &Unit, fragment: &Unit) -> Result<Vec<Varying>> {
    check_built_in_invariance(vertex, fragment)?;
    let outputs: HashMap<&str, VariableId> =
        vertex.variables_in(Storage::Varying).map(|(id, output)| (&*output.name, id)).collect();
    let mut varyings = Vec::new();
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
        if output.ty != input.ty {
            let (written, read) = (vertex.structs.spell(output.ty), fragment.structs.spell(input.ty));
            return Err(format!(
                "the varying '{name}' is {written} in the vertex shader, but {read} in the fragment shader"
            ));
        }
        if output.is(Facts::INVARIANT) != input.is(Facts::INVARIANT) {
            return Err(format!("the varying '{name}' must be invariant in both shaders or in neither"));
        }
        if input.is(Facts::ACTIVE) {
            varyings.push(Varying { in_vertex, in_fragment, ty: input.ty, cell: Cell::default() });
        }
    }
    Ok(varyings)
}

/// The varyings of a stage that has no other stage beside it.
pub(super) fn unmatched(unit: &Unit) -> Vec<Varying> {
    unit.active_in(Storage::Varying)
        .map(|(id, variable)| Varying { in_vertex: id, in_fragment: id, ty: variable.ty, cell: Cell::default() })
        .collect()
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
    let types: Vec<Type> = varyings.iter().map(|varying| varying.ty).collect();
    let cells = packing::pack(&types, rows)
        .ok_or_else(|| format!("the varyings do not fit in {rows} vectors (MAX_VARYING_VECTORS)"))?;
    let mut used = vec![false; rows as usize];
    for (varying, cell) in varyings.iter_mut().zip(cells) {
        varying.cell = cell;
        varying.rows().for_each(|row| used[row as usize] = true);
    }
    // Close the gaps, so that the locations count up from 0.
    for varying in varyings {
        varying.cell.row = used[..varying.cell.row as usize].iter().map(|&used| u32::from(used)).sum();
    }
    Ok(())
}
