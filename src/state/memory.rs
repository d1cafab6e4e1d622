//! The memory budget: what buffers and images may take, counted by their defined sizes.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub(crate) struct Budget {
    pub limit: u64,
    used: Arc<AtomicU64>,
}

/// One object's share of a budget, which is given back when the object goes.
#[derive(Default)]
pub(crate) struct Charge {
    bytes: u64,
    used: Option<Arc<AtomicU64>>,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self { limit, used: Arc::default() }
    }

    /// The total if `charge` became `bytes`.
    pub fn total_with(&self, charge: &Charge, bytes: u64) -> u64 {
        (self.used.load(Ordering::Relaxed) - charge.bytes).saturating_add(bytes)
    }

    pub fn set(&self, charge: &mut Charge, bytes: u64) {
        self.used.store(self.total_with(charge, bytes), Ordering::Relaxed);
        charge.bytes = bytes;
        charge.used.get_or_insert_with(|| Arc::clone(&self.used));
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        if let Some(used) = &self.used {
            used.fetch_sub(self.bytes, Ordering::Relaxed);
        }
    }
}

impl Charge {
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}
