//! Gives each active attribute its locations.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Result;
use crate::glsl::hir::{Storage, Unit, Variable, VariableId};
use crate::glsl::interface::{Attribute, ValueType};
use crate::glsl::options::Options;

/// Which attribute has each location.
#[derive(Clone)]
struct Locations<'a>(Vec<Option<&'a str>>);

impl<'a> Locations<'a> {
    fn span(&mut self, first: u32, attribute: &Variable) -> Option<&mut [Option<&'a str>]> {
        self.0.get_mut(first as usize..)?.get_mut(..attribute.ty.columns().into())
    }

    fn bind(&mut self, first: u32, attribute: &'a Variable, may_alias: bool) -> Result<u32> {
        let (name, count) = (&*attribute.name, self.0.len());
        let Some(span) = self.span(first, attribute) else {
            return Err(format!(
                "the attribute '{name}' is bound to location {first}, and does not fit in {count} locations"
            ));
        };
        if let Some(other) = span.iter().flatten().find(|_| !may_alias) {
            return Err(format!("the attributes '{other}' and '{name}' are bound to the same location"));
        }
        span.fill(Some(name));
        Ok(first)
    }

    fn take_lowest(&mut self, attribute: &'a Variable) -> Option<u32> {
        let is_free = |span: &mut [Option<&str>]| span.iter().all(Option::is_none);
        let first = (0..self.0.len() as u32).find(|&first| self.span(first, attribute).is_some_and(is_free))?;
        self.bind(first, attribute, false).ok()
    }
}

pub(super) fn locate(
    unit: &Unit,
    bindings: &BTreeMap<String, u32>,
    options: &Options,
) -> Result<Vec<(VariableId, Attribute)>> {
    let count = options.limits.vertex_attribs;
    let mut locations = Locations(vec![None; count as usize]);
    let (mut located, mut unbound) = (Vec::new(), Vec::new());
    let bound_to = |attribute: &Variable| attribute.location.or_else(|| bindings.get(&*attribute.name).copied());
    if unit.version.is_300() {
        // There, even attributes that are not active may not share a location.
        let mut all = locations.clone();
        for (_, attribute) in unit.variables_in(Storage::Attribute) {
            bound_to(attribute).map(|first| all.bind(first, attribute, false)).transpose()?;
        }
    }
    for (id, attribute) in unit.active_in(Storage::Attribute) {
        match bound_to(attribute) {
            Some(first) => located.push((id, locations.bind(first, attribute, !options.webgl)?)),
            None => unbound.push(id),
        }
    }
    let fit = |order: &[VariableId]| -> Option<Vec<_>> {
        let mut free = locations.clone();
        order.iter().map(|&id| Some((id, free.take_lowest(&unit[id])?))).collect()
    };
    // Programs count on the order of declaration, so matrices go first only if that fails.
    let placed = fit(&unbound).or_else(|| {
        unbound.sort_by_key(|&id| Reverse(unit[id].ty.columns()));
        fit(&unbound)
    });
    located
        .extend(placed.ok_or_else(|| format!("the attributes do not fit in {count} locations (MAX_VERTEX_ATTRIBS)"))?);
    located.sort_by_key(|(id, _)| id.index());
    let describe = |(id, location): (VariableId, u32)| {
        Some((id, Attribute { name: unit[id].name.to_string(), ty: ValueType::of(unit[id].ty.base)?, location }))
    };
    Ok(located.into_iter().filter_map(describe).collect())
}
