//! Matches the two stages' uniform blocks, and lists their members.

use std::collections::HashMap;

use rustc_hash::FxHashMap;

use super::Result;
use super::matching::Matcher;
use crate::glsl::ast::Packing;
use crate::glsl::hir::{self, Facts, Storage, Unit, VariableId};
use crate::glsl::interface::{Block, Member, ValueType};
use crate::glsl::options::{MAX_BLOCK_BYTES, MAX_BLOCKS, Options};
use crate::glsl::std140;
use crate::glsl::types::{Base, Struct, Structs, Type};

const WORD: u32 = 4;

#[derive(Default)]
pub(super) struct Blocks {
    pub blocks: Vec<Block>,
    pub members: Vec<Member>,
    /// For the vertex and the fragment stage, the number of each variable's first block.
    pub numbers: [FxHashMap<VariableId, u32>; 2],
}

fn definition<'a>(unit: &'a Unit, block: &hir::Block) -> &'a Struct {
    let Base::Struct(id) = unit[block.variable].ty.base else { unreachable!("a block's type is a struct") };
    &unit.structs[id]
}

pub(super) fn lay_out(vertex: &Unit, fragment: &Unit, options: &Options) -> Result<Blocks> {
    let mut listed = Blocks::default();
    if vertex.blocks.is_empty() && fragment.blocks.is_empty() {
        return Ok(listed);
    }
    check_twins(vertex, fragment, options)?;
    check_global_names(vertex, fragment)?;
    let mut by_name = HashMap::new();
    for (stage, unit) in [vertex, fragment].into_iter().enumerate() {
        let mut count = 0;
        for block in &unit.blocks {
            let variable = &unit[block.variable];
            // A block with a portable layout is active even if no code reads it.
            if block.packing == Packing::Packed && !variable.is(Facts::ACTIVE) {
                continue;
            }
            count += variable.ty.elements();
            if count > MAX_BLOCKS {
                let stage = unit.stage.name();
                let limit = stage.to_uppercase();
                return Err(format!(
                    "the {stage} shader has more than {MAX_BLOCKS} uniform blocks (MAX_{limit}_UNIFORM_BLOCKS)"
                ));
            }
            let fresh = listed.blocks.len() as u32;
            let first = *by_name.entry(&definition(unit, block).name).or_insert(fresh);
            if first == fresh {
                listed.add(unit, block)?;
            }
            listed.numbers[stage].insert(block.variable, first);
            for element in &mut listed.blocks[first as usize..][..variable.ty.elements() as usize] {
                *[&mut element.vertex, &mut element.fragment][stage] = variable.is(Facts::ACTIVE);
            }
        }
    }
    Ok(listed)
}

fn check_twins(vertex: &Unit, fragment: &Unit, options: &Options) -> Result<()> {
    let by_name: HashMap<_, _> = vertex.blocks.iter().map(|block| (&definition(vertex, block).name, block)).collect();
    let mut matcher = Matcher::new(vertex, fragment);
    for second in &fragment.blocks {
        let name = &definition(fragment, second).name;
        let Some(first) = by_name.get(name) else { continue };
        let (one, other) = (&vertex[first.variable], &fragment[second.variable]);
        let difference = match () {
            _ if first.packing != second.packing => "the same layout",
            _ if one.name.is_empty() != other.name.is_empty() => "an instance name, or none,",
            _ if !matcher.same(one.ty, other.ty, false) => "the same size, members and matrix order",
            _ if options.webgl && !matcher.same(one.ty, other.ty, true) => "the same precisions",
            _ => continue,
        };
        return Err(format!("the uniform block '{name}' must have {difference} in both shaders"));
    }
    Ok(())
}

/// The uniforms in global scope, each with the block that holds it.
fn global_names(unit: &Unit) -> impl Iterator<Item = (&str, Option<&str>)> {
    let open =
        unit.blocks.iter().filter(|block| unit[block.variable].name.is_empty()).map(|block| definition(unit, block));
    let members = open.flat_map(|block| block.fields.iter().map(|field| (&*field.name, Some(&*block.name))));
    members.chain(unit.variables_in(Storage::Uniform).map(|(_, uniform)| (&*uniform.name, None)))
}

fn check_global_names(vertex: &Unit, fragment: &Unit) -> Result<()> {
    let holders: HashMap<_, _> = global_names(vertex).collect();
    match global_names(fragment).find(|(name, holder)| holders.get(name).is_some_and(|other| other != holder)) {
        Some((name, _)) => Err(format!("the uniform '{name}' must be in the same block in both shaders, or in none")),
        None => Ok(()),
    }
}

impl Blocks {
    fn add(&mut self, unit: &Unit, block: &hir::Block) -> Result<()> {
        let (variable, name) = (&unit[block.variable], &definition(unit, block).name);
        let ty = Type::of(variable.ty.base);
        let bytes = WORD * unit.structs.std140_size(ty, false);
        if bytes > MAX_BLOCK_BYTES {
            return Err(format!(
                "the uniform block '{name}' has {bytes} bytes, and at most {MAX_BLOCK_BYTES} fit (MAX_UNIFORM_BLOCK_SIZE)"
            ));
        }
        let first_member = self.members.len();
        self.list(&unit.structs, if variable.name.is_empty() { String::new() } else { name.to_string() }, ty, 0, false);
        for element in 0..variable.ty.elements() {
            let name = if variable.ty.array.is_some() { format!("{name}[{element}]") } else { name.to_string() };
            self.blocks.push(Block {
                name,
                bytes,
                vertex: false,
                fragment: false,
                members: first_member..self.members.len(),
            });
        }
        Ok(())
    }

    /// Lists the leaves of what is at the word `start` of the next block.
    fn list(&mut self, structs: &Structs, name: String, ty: Type, start: u32, row_major: bool) {
        let stride = structs.std140_stride(ty.base, row_major);
        match (ty.array, ty.base) {
            (Some(length), Base::Struct(_)) => {
                for index in 0..length.get() {
                    self.list(
                        structs,
                        format!("{name}[{index}]"),
                        Type::of(ty.base),
                        start + index * stride,
                        row_major,
                    );
                }
            }
            (None, Base::Struct(id)) => {
                for (index, field) in structs[id].fields.iter().enumerate() {
                    let name = if name.is_empty() { field.name.to_string() } else { format!("{name}.{}", field.name) };
                    let offset = structs[id].std140.field(index, row_major);
                    self.list(structs, name, field.ty, start + offset, row_major || field.row_major);
                }
            }
            (array, base) => {
                let is_matrix = matches!(base, Base::Matrix(..));
                self.members.extend(ValueType::of(base).map(|ty| Member {
                    name,
                    ty,
                    array_len: array.map(u32::from),
                    block: self.blocks.len() as u32,
                    offset: WORD * start,
                    array_stride: array.map_or(0, |_| WORD * stride),
                    matrix_stride: if is_matrix { WORD * std140::ROW } else { 0 },
                    row_major: row_major && is_matrix,
                }));
            }
        }
    }
}
