//! Compares types of two shaders.

use rustc_hash::FxHashSet;

use crate::glsl::hir::Unit;
use crate::glsl::types::{Base, StructId, Structs, Type};

/// Compares each pair of structs only once.
pub(super) struct Matcher<'a> {
    structs: [&'a Structs; 2],
    matched: FxHashSet<(StructId, StructId, bool)>,
}

impl<'a> Matcher<'a> {
    pub fn new(vertex: &'a Unit, fragment: &'a Unit) -> Self {
        Self { structs: [&vertex.structs, &fragment.structs], matched: FxHashSet::default() }
    }

    pub fn same(&mut self, first: Type, second: Type, with_precision: bool) -> bool {
        let (Base::Struct(first_id), Base::Struct(second_id)) = (first.base, second.base) else {
            return first == second;
        };
        if first.array != second.array {
            return false;
        }
        // A mismatch ends the link, so a pair that was met before has matched.
        if !self.matched.insert((first_id, second_id, with_precision)) {
            return true;
        }
        let (first, second) = (&self.structs[0][first_id], &self.structs[1][second_id]);
        first.name == second.name
            && first.fields.len() == second.fields.len()
            && first.fields.iter().zip(&second.fields).all(|(first, second)| {
                first.name == second.name
                    && (!with_precision || first.precision == second.precision)
                    && (first.row_major == second.row_major || matches!(first.ty.base, Base::Vector(..)))
                    && self.same(first.ty, second.ty, with_precision)
            })
    }
}
