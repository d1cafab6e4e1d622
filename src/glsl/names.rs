//! Interned names. Symbols are dense, so later stages keep macros and scopes in plain vectors.

use std::collections::HashMap;

use super::version::Version;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct Symbol(u32);

impl Symbol {
    pub const DEFINED: Self = Self(0);
    pub const MAIN: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Names<'a> {
    /// Keyed by the standard hasher, which a shader cannot flood with collisions.
    symbols: HashMap<&'a str, Symbol>,
    texts: Vec<&'a str>,
    /// The language that the names are words of. `#version` sets it.
    pub version: Version,
}

impl<'a> Names<'a> {
    pub fn new() -> Self {
        let mut names =
            Self { symbols: HashMap::with_capacity(112), texts: Vec::with_capacity(112), version: Version::Es100 };
        names.intern("defined");
        names.intern("main");
        names
    }

    pub fn intern(&mut self, text: &'a str) -> Symbol {
        *self.symbols.entry(text).or_insert_with(|| {
            self.texts.push(text);
            Symbol(self.texts.len() as u32 - 1)
        })
    }

    /// The symbol of a name that the shader holds.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    pub fn text(&self, symbol: Symbol) -> &'a str {
        self.texts[symbol.index()]
    }

    /// Every name, in the order of the symbols' indices.
    pub fn texts(&self) -> &[&'a str] {
        &self.texts
    }
}
