//! Which samplers a draw can look up, given its uniforms.
//!
//! Programs often draw into a texture that is still bound to a sampler which a uniform makes the
//! shader skip. Such a draw needs no copy of the texture. Whatever is in doubt counts as reachable.

pub(super) mod condition;
mod symbol;
mod walk;

use super::link::Program;
use condition::{Condition, FALSE, Terms, UNKNOWN};

impl Program {
    /// Of the samplers in the bit mask `among`, those that either stage may look up while the
    /// uniform block holds `words`. Only the first call walks the shaders, or allocates.
    pub(crate) fn reachable_samplers(&self, among: u32, words: &[u32]) -> u32 {
        let conditions = self.lookup_conditions.get_or_init(|| self.derive_lookup_conditions());
        let mut reachable = 0;
        for (index, condition) in (0..u32::BITS).zip(conditions) {
            if among & (1 << index) != 0 && condition.may_hold(words) {
                reachable |= 1 << index;
            }
        }
        reachable
    }

    fn derive_lookup_conditions(&self) -> Vec<Condition> {
        let mut terms = Terms::new();
        let vertex = walk::lookups(&self.vertex, self.samplers.len(), &mut terms);
        let fragment = walk::lookups(&self.fragment, self.samplers.len(), &mut terms);
        let mut conditions = Vec::new();
        for (index, sampler) in self.samplers.iter().enumerate() {
            let mut either = FALSE;
            for (declared, lookups) in [(sampler.vertex, &vertex), (sampler.fragment, &fragment)] {
                if declared {
                    either = terms.or(either, lookups.as_ref().map_or(UNKNOWN, |lookups| lookups[index]));
                }
            }
            conditions.push(terms.condition(either));
        }
        conditions
    }
}
