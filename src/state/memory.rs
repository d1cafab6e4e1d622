//! The memory budget of a share group.
//!
//! It counts two kinds of memory. *Objects* are what the program defined; a call that would take them past the
//! limit is refused. *Copies* are what the library keeps to be quick; they get only the room that is left, and
//! are dropped when objects need it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Result;

pub(crate) struct Budget {
    limit: u64,
    objects: Arc<AtomicU64>,
    copies: Arc<AtomicU64>,
    overdrawn: bool,
}

/// A share of a budget, which is given back when it is dropped.
#[derive(Default)]
pub(crate) struct Charge {
    bytes: u64,
    account: Option<Arc<AtomicU64>>,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self { limit, objects: Arc::default(), copies: Arc::default(), overdrawn: false }
    }

    fn objects_with(&self, charge: &Charge, bytes: u64) -> u64 {
        (self.objects.load(Ordering::Relaxed) - charge.bytes).saturating_add(bytes)
    }

    /// Whether an object's `charge` may become `bytes`.
    pub fn allows(&self, charge: &Charge, bytes: u64) -> bool {
        self.objects_with(charge, bytes) <= self.limit
    }

    /// Sets an object's charge, unless that makes it grow past the limit.
    pub fn charge(&mut self, charge: &mut Charge, bytes: u64) -> Result<()> {
        ensure!(
            bytes <= charge.bytes || self.allows(charge, bytes),
            OUT_OF_MEMORY,
            "the context would hold {} bytes, and its budget is {}. Delete objects, or raise Builder::memory_budget",
            self.objects_with(charge, bytes),
            self.limit
        );
        self.charge_unchecked(charge, bytes);
        Ok(())
    }

    pub fn charge_unchecked(&mut self, charge: &mut Charge, bytes: u64) {
        if bytes == charge.bytes {
            return;
        }
        let account = charge.account.get_or_insert_with(|| Arc::clone(&self.objects));
        // The difference wraps around when the object shrinks.
        account.fetch_add(bytes.wrapping_sub(charge.bytes), Ordering::Relaxed);
        charge.bytes = bytes;
        self.overdrawn = !self.has_room_for(0);
    }

    fn has_room_for(&self, bytes: u64) -> bool {
        let used = self.objects.load(Ordering::Relaxed) + self.copies.load(Ordering::Relaxed);
        used.saturating_add(bytes) <= self.limit
    }

    /// The charge for a copy, if there is room for one.
    pub fn charge_copy(&self, bytes: u64) -> Option<Charge> {
        if !self.has_room_for(bytes) {
            return None;
        }
        self.copies.fetch_add(bytes, Ordering::Relaxed);
        Some(Charge { bytes, account: Some(Arc::clone(&self.copies)) })
    }

    /// Whether objects have grown into the copies' room since the last call.
    #[inline]
    pub fn take_overdrawn(&mut self) -> bool {
        std::mem::take(&mut self.overdrawn)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        if let Some(account) = &self.account {
            account.fetch_sub(self.bytes, Ordering::Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_get_the_room_that_is_left_and_yield_it_to_objects() {
        let mut budget = Budget::new(100);
        let mut object = Charge::default();
        budget.charge(&mut object, 60).unwrap();
        assert!(budget.charge_copy(41).is_none());
        let copy = budget.charge_copy(40).unwrap();
        assert!(!budget.take_overdrawn());
        budget.charge(&mut object, 90).unwrap();
        assert!(budget.take_overdrawn());
        assert!(budget.charge(&mut object, 101).is_err());
        drop((copy, object));
        assert!(budget.charge_copy(100).is_some());
    }
}
