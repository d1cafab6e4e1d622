//! The qualifiers of declarations, which have one order.

use super::{Parser, Word};
use crate::glsl::ast::{Direction, Interpolation, Layout, Packing, Qualifier, Qualifiers};
use crate::glsl::error::{Result, bail};
use crate::glsl::token::{Kind, Punct};

impl Parser<'_, '_> {
    pub(super) fn sees_qualifier(&self) -> bool {
        match self.word() {
            Some(Word::Qualifier(_) | Word::Invariant | Word::Layout | Word::Interpolation(_)) => true,
            Some(Word::Direction(_)) => self.is_300(),
            _ => false,
        }
    }

    pub(super) fn qualifiers(&mut self) -> Result<Qualifiers> {
        let invariant = self.eat_word(Word::Invariant);
        let modes = [Interpolation::Smooth, Interpolation::Flat];
        let mode = modes.into_iter().find(|&mode| self.eat_word(Word::Interpolation(mode)));
        let layout = self.layout()?;
        let centroid = self.eat_word(Word::Interpolation(Interpolation::Centroid));
        let interpolation =
            if centroid && mode != Some(Interpolation::Flat) { Some(Interpolation::Centroid) } else { mode };
        let storage = match self.word() {
            Some(Word::Qualifier(qualifier)) => Some(qualifier),
            Some(Word::Direction(Direction::In)) if self.is_300() => Some(Qualifier::In),
            Some(Word::Direction(Direction::Out)) if self.is_300() => Some(Qualifier::Out),
            _ => None,
        };
        if invariant && !matches!(storage, Some(Qualifier::Varying | Qualifier::Out)) {
            return Err(self.expected(if self.is_300() {
                "'out' after 'invariant'"
            } else {
                "'varying' after 'invariant'"
            }));
        }
        if interpolation.is_some() && !matches!(storage, Some(Qualifier::In | Qualifier::Out)) {
            return Err(self.expected("'in' or 'out' after 'smooth', 'flat' or 'centroid'"));
        }
        self.cursor += usize::from(storage.is_some());
        if self.is_300() && self.sees_qualifier() {
            return Err(
                self.expected("a type; qualifiers go in the order invariant, flat, layout, in or out, precision")
            );
        }
        Ok(Qualifiers { invariant, interpolation, layout, storage })
    }

    pub(super) fn layout(&mut self) -> Result<Option<Layout>> {
        let mut layout = Layout { at: self.at(), ..Layout::default() };
        if !self.eat_word(Word::Layout) {
            return Ok(None);
        }
        self.expect(Punct::LeftParen)?;
        self.separated(|parser| parser.layout_word(&mut layout))?;
        self.expect(Punct::RightParen)?;
        Ok(Some(layout))
    }

    fn layout_word(&mut self, layout: &mut Layout) -> Result<()> {
        let name = self.name()?;
        match self.names.text(name.symbol) {
            "shared" => layout.packing = Some(Packing::Shared),
            "packed" => layout.packing = Some(Packing::Packed),
            "std140" => layout.packing = Some(Packing::Std140),
            "row_major" => layout.row_major = Some(true),
            "column_major" => layout.row_major = Some(false),
            "location" => {
                self.expect(Punct::Assign)?;
                layout.location = Some(match self.peek() {
                    Kind::Int(location @ 0..) => location as u32,
                    Kind::UInt(location) => location,
                    _ => return Err(self.expected("an integer literal as the location")),
                });
                self.advance();
            }
            other => {
                bail!(name.at, "expected location, std140, shared, packed, row_major or column_major, found '{other}'")
            }
        }
        Ok(())
    }
}
