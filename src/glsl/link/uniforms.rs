//! Matches the two stages' uniforms, checks that they fit, and lays them out in one block.
//!
//! The block is tighter than any layout that a shading language has, since fewer rows fit in
//! immediates more often: the emitter reads it as rows of raw words.

use std::collections::HashMap;

use rustc_hash::FxHashMap;

use super::matching::Matcher;
use super::{Result, packing};
use crate::glsl::hir::{DEPTH_RANGE, Facts, Storage, Unit, VariableId};
use crate::glsl::interface::{Gives, Row, Sampler, Uniform, ValueType};

use crate::glsl::options::Limits;
use crate::glsl::types::{Base, Extent, Structs, Type, column_stride};

#[derive(Default)]
pub(super) struct Block {
    pub uniforms: Vec<Uniform>,
    pub samplers: Vec<Sampler>,
    pub rows: Vec<Row>,
    pub depth_range: Option<u32>,
    pub in_vertex: FxHashMap<VariableId, Extent>,
    pub in_fragment: FxHashMap<VariableId, Extent>,
    /// By the number of words that they have left, where those words begin in unfinished rows.
    gaps: [Vec<u32>; 4],
}

pub(super) fn lay_out(vertex: &Unit, fragment: &Unit, limits: &Limits) -> Result<Block> {
    let shared = shared_uniforms(vertex, fragment)?;
    let samplers = check_fit(vertex, limits.vertex_uniform_vectors, limits.vertex_texture_units)?
        + check_fit(fragment, limits.fragment_uniform_vectors, limits.fragment_texture_units)?;
    if samplers > limits.combined_texture_units {
        return Err(format!(
            "the two shaders use {samplers} samplers, and there are {} texture units",
            limits.combined_texture_units
        ));
    }

    let mut block = Block::default();
    for (id, uniform) in vertex.active_in(Storage::Uniform) {
        let twin = shared.get(&id).copied().filter(|&twin| fragment[twin].is(Facts::ACTIVE));
        let indexed = uniform.is(Facts::INDEXED) || twin.is_some_and(|twin| fragment[twin].is(Facts::INDEXED));
        let start = block.add(vertex, id, Row { vertex: true, fragment: twin.is_some(), indexed });
        block.in_vertex.insert(id, start);
        block.in_fragment.extend(twin.map(|twin| (twin, start)));
    }
    for (id, uniform) in fragment.active_in(Storage::Uniform) {
        if !block.in_fragment.contains_key(&id) {
            let start =
                block.add(fragment, id, Row { vertex: false, fragment: true, indexed: uniform.is(Facts::INDEXED) });
            block.in_fragment.insert(id, start);
        }
    }
    for (unit, starts) in [(vertex, &block.in_vertex), (fragment, &block.in_fragment)] {
        for number in samplers_with(Facts::COMPARED_AT_LEVEL, unit, starts) {
            block.samplers[number].compares_in_shader = block.samplers[number].ty.gives == Gives::Shadow;
        }
        for number in samplers_with(Facts::GIVEN_LEVEL, unit, starts) {
            block.samplers[number].names_level = true;
        }
    }
    Ok(block)
}

/// The numbers of the samplers that a fact may hold of. A parameter may stand for any that is passed.
fn samplers_with(fact: Facts, unit: &Unit, starts: &FxHashMap<VariableId, Extent>) -> impl Iterator<Item = usize> {
    let through_parameter =
        unit.variables.iter().any(|variable| variable.is(fact) && variable.storage != Storage::Uniform);
    let uniforms = unit.active_in(Storage::Uniform);
    uniforms.filter(move |(_, uniform)| uniform.is(fact) || (through_parameter && uniform.is(Facts::PASSED))).flat_map(
        |(id, uniform)| {
            let first = starts[&id].samplers as usize;
            first..first + unit.structs.footprint(uniform.ty).size.samplers as usize
        },
    )
}

/// For each uniform of the vertex shader that the fragment shader declares too, its twin there.
fn shared_uniforms(vertex: &Unit, fragment: &Unit) -> Result<FxHashMap<VariableId, VariableId>> {
    let by_name: HashMap<&str, VariableId> =
        vertex.variables_in(Storage::Uniform).map(|(id, uniform)| (&*uniform.name, id)).collect();
    let mut matcher = Matcher::new(vertex, fragment);
    let mut shared = FxHashMap::default();
    for (twin, second) in fragment.variables_in(Storage::Uniform) {
        let Some(&id) = by_name.get(&*second.name) else { continue };
        let (first, name) = (&vertex[id], &second.name);
        if !matcher.same(first.ty, second.ty, false) {
            let (first, second) = (vertex.structs.spell(first.ty), fragment.structs.spell(second.ty));
            return Err(format!(
                "the uniform '{name}' has two types: the vertex shader's {first}, and \
                 the fragment shader's {second}"
            ));
        }
        // Real programs get the precision of unused uniforms wrong, and real drivers let them.
        let both_use_it = first.is(Facts::USED) && second.is(Facts::USED);
        if both_use_it && (first.precision != second.precision || !matcher.same(first.ty, second.ty, true)) {
            return Err(format!("the uniform '{name}' must have the same precision in both shaders"));
        }
        shared.insert(id, twin);
    }
    Ok(shared)
}

/// Returns how many samplers the stage uses.
fn check_fit(unit: &Unit, vectors: u32, texture_units: u32) -> Result<u32> {
    let stage = unit.stage.name();
    let too_many = || {
        format!(
            "the {stage} shader's uniforms do not fit in {vectors} vectors (MAX_{}_UNIFORM_VECTORS)",
            stage.to_uppercase()
        )
    };
    let mut total = Extent::default();
    let mut leaves = Vec::new();
    for (_, uniform) in unit.active_in(Storage::Uniform) {
        total = total + unit.structs.footprint(uniform.ty).size;
        if total.samplers > texture_units {
            return Err(format!("the {stage} shader uses more samplers than its {texture_units} texture units"));
        }
        if total.components - total.samplers > 4 * vectors {
            return Err(too_many());
        }
        data_leaves(&unit.structs, uniform.ty, &mut leaves);
    }
    packing::pack(&leaves, vectors).map(|_| total.samplers).ok_or_else(too_many)
}

fn data_leaves(structs: &Structs, ty: Type, leaves: &mut Vec<Type>) {
    match ty.base {
        Base::Struct(_) => structs.parts(ty).for_each(|(part, _)| data_leaves(structs, part, leaves)),
        Base::Sampler(_) => {}
        _ => leaves.push(ty),
    }
}

impl Block {
    fn add(&mut self, unit: &Unit, id: VariableId, readers: Row) -> Extent {
        let uniform = &unit[id];
        let words = self.allocate(unit.structs.footprint(uniform.ty).size.words, readers);
        let start = Extent { components: 0, words, samplers: self.samplers.len() as u32 };
        if &*uniform.name == DEPTH_RANGE {
            self.depth_range = Some(words);
        }
        self.list(&unit.structs, uniform.name.to_string(), uniform.ty, start, readers);
        start
    }

    /// Returns the first of `words` words. Only what is smaller than a row shares one.
    fn allocate(&mut self, words: u32, readers: Row) -> u32 {
        if words == 0 {
            return 0;
        }
        let gap = (words as usize..4).filter(|_| !readers.indexed).find_map(|size| self.gaps[size].pop());
        let start = gap.unwrap_or(self.rows.len() as u32 * 4);
        let end = start + words;
        let (first_row, end_row) = (start as usize / 4, end.div_ceil(4) as usize);
        self.rows.resize(self.rows.len().max(end_row), Row::default());
        for row in &mut self.rows[first_row..end_row] {
            *row = Row {
                vertex: row.vertex | readers.vertex,
                fragment: row.fragment | readers.fragment,
                indexed: readers.indexed,
            };
        }
        if !end.is_multiple_of(4) && !readers.indexed {
            self.gaps[4 - end as usize % 4].push(end);
        }
        start
    }

    fn list(&mut self, structs: &Structs, name: String, ty: Type, start: Extent, readers: Row) {
        let Some(value_type) = ValueType::of(ty.base) else {
            for (index, (part, offset)) in structs.parts(ty).enumerate() {
                let name = match structs.fields(ty).get(index) {
                    Some(field) => format!("{name}.{}", field.name),
                    None => format!("{name}[{index}]"),
                };
                self.list(structs, name, part, start + offset, readers);
            }
            return;
        };
        let (offset, element_stride) = if let ValueType::Sampler(sampler) = value_type {
            let sampler = Sampler {
                ty: sampler,
                names_level: false,
                compares_in_shader: false,
                vertex: readers.vertex,
                fragment: readers.fragment,
            };
            self.samplers.extend(std::iter::repeat_n(sampler, ty.elements() as usize));
            (start.samplers, 1)
        } else {
            (start.words, structs.stride(ty.base).words)
        };
        let array_len = ty.array.map(u32::from);
        self.uniforms.push(Uniform {
            name,
            ty: value_type,
            array_len,
            offset,
            element_stride,
            column_stride: column_stride(ty.height()),
        });
    }
}
