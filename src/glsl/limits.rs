//! The compiler's own limits, which bound its time, memory and stack, and the work that it hands
//! to naga and the driver. `docs/shaders.md` lists them for users.

use std::fmt;

use super::error::{Position, Result, bail};

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub value: usize,
    name: &'static str,
    unit: &'static str,
}

impl Limit {
    const fn new(name: &'static str, value: usize, unit: &'static str) -> Self {
        Self { value, name, unit }
    }

    /// Fails, naming the limit, if `amount` is past it.
    pub fn check(self, amount: usize, at: Position) -> Result<()> {
        if amount > self.value {
            bail!(at, "{self}");
        }
        Ok(())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the limit on {} is exceeded: at most {} {}", self.name, self.value, self.unit)
    }
}

pub(super) const SOURCE_BYTES: Limit = Limit::new("source size", 4 << 20, "bytes");
/// As written, skipped groups included.
pub(super) const SOURCE_TOKENS: Limit = Limit::new("source length", 1 << 19, "tokens");
pub(super) const TOKEN_LENGTH: Limit = Limit::new("token length", 1024, "characters");
pub(super) const WEBGL_TOKEN_LENGTH: Limit = Limit::new("token length in WebGL", 256, "characters");
/// Every token that expanding macros reads as an argument or writes. A name that is written counts
/// once more for each 32 of its characters.
pub(super) const MACRO_TOKENS: Limit = Limit::new("macro expansion", 1 << 19, "tokens");
pub(super) const MACRO_NESTING: Limit = Limit::new("macro nesting", 64, "calls inside arguments");
/// A chain such as `a + b + c` is one level, however long it is.
pub(super) const EXPRESSION_NESTING: Limit = Limit::new("expression nesting", 256, "levels");
pub(super) const BLOCK_NESTING: Limit = Limit::new("block nesting", 256, "levels");
/// Each `if` chain and loop is a level, and so is a `?:`, `&&` or `||` that needs a branch. Built
/// without optimisation, naga's validator takes 45 KiB of stack for each.
pub(super) const BRANCH_NESTING: Limit = Limit::new("nesting of branches and loops", 32, "levels");
/// An operand counts once, and once more for each 4 of its components past the first 4.
pub(super) const OPERATIONS: Limit = Limit::new("expression size in a shader", 1 << 19, "operations");
/// Drivers inline every call, so a small call graph can grow exponentially.
pub(super) const INLINED_OPERATIONS: Limit = Limit::new("code size added by inlining calls", 1 << 18, "operations");
pub(super) const CALL_DEPTH: Limit = Limit::new("call depth", 256, "calls");
pub(super) const PARAMETERS: Limit = Limit::new("a function's parameters", 255, "parameters");
pub(super) const STRUCT_FIELDS: Limit = Limit::new("a struct's fields", 1024, "fields");
pub(super) const STRUCT_NESTING: Limit = Limit::new("struct nesting", 8, "levels");
pub(super) const WEBGL_STRUCT_NESTING: Limit = Limit::new("struct nesting in WebGL", 4, "levels");
pub(super) const TYPE_COMPONENTS: Limit = Limit::new("the size of an array or struct", 1 << 14, "components");
/// Arrays other than uniforms, counted once for each inlined copy of their function.
pub(super) const ARRAY_STORAGE: Limit = Limit::new("the total size of arrays", 1 << 16, "components");
/// With the three rows that a variant may add, this fills the 64 KiB that wgpu lets a uniform binding have.
pub(super) const UNIFORM_ROWS: Limit = Limit::new("a program's uniform storage", 4093, "vectors");
