//! Copies that draws need and that are worth keeping: generated geometry, and snapshots of attached images.
//!
//! They take only the room that the budget has left.

use std::sync::Arc;

use smallvec::SmallVec;

use super::cache::{Cache, Identity};
use super::fault::{Fault, Result};
use super::memory::{Damage, Listed, Storage};
use super::pass::{BufferSlice, Recorder};
use crate::state::Charge;

/// Up to this many bytes are generated anew for each draw.
const GENERATED_EACH_TIME: usize = 1 << 10;
const KEY_BYTES: u64 = 512;
const KEPT_SCRATCH_BYTES: usize = 16 << 20;
const SNAPSHOT_BYTES: u64 = 256 << 20;

/// All that generated geometry depends on.
#[derive(Default)]
pub(super) struct Recipe {
    words: SmallVec<[u64; 24]>,
    buffers: SmallVec<[u64; 17]>,
    /// The sum of the buffers' revisions.
    revision: u64,
    /// Whether it reads the caller's memory, which can change without a call.
    pub volatile: bool,
}

impl Recipe {
    pub fn add(&mut self, words: &[u64]) {
        self.words.extend_from_slice(words);
    }

    pub fn add_buffer(&mut self, (id, revision): (u64, u64)) {
        self.words.push(id);
        self.buffers.push(id);
        self.revision += revision;
    }
}

/// Indices that the library has made of GL's, and that stand in for them.
pub(crate) struct Rewritten {
    pub indices: Vec<u32>,
    pub(super) identity: Identity,
}

struct Generated {
    revision: u64,
    /// Made when the same bytes are asked for again: most streamed geometry never is.
    buffer: Option<(Listed<wgpu::Buffer>, Charge)>,
}

pub(super) struct Copies {
    geometry: Cache<SmallVec<[u64; 24]>, Generated>,
    /// With the revision of their source.
    rewritten: Cache<SmallVec<[u64; 24]>, (u64, Arc<Rewritten>, Charge)>,
    snapshots: Cache<u64, (Arc<Storage>, Charge)>,
    /// Room in which bytes are generated.
    pub scratch: Vec<u8>,
}

impl Copies {
    pub fn new(geometry_limit: u64) -> Self {
        Self {
            geometry: Cache::new(geometry_limit),
            rewritten: Cache::new(geometry_limit / 2),
            snapshots: Cache::new(SNAPSHOT_BYTES),
            scratch: Vec::new(),
        }
    }

    /// Where a draw finds `len` bytes, which `generate` writes over zeros unless they have been kept.
    pub fn geometry(
        &mut self,
        recorder: &mut Recorder,
        recipe: Recipe,
        len: u64,
        generate: impl FnOnce(&mut Recorder, &mut [u8]) -> Result<()>,
    ) -> Result<BufferSlice> {
        let len = recorder.device.check_transient_size(len)?;
        let keepable = len > GENERATED_EACH_TIME && !recipe.volatile && len as u64 <= self.geometry.limit();
        let known = keepable.then(|| self.geometry.get(&recipe.words)).flatten();
        let known = known.filter(|known| known.revision == recipe.revision);
        if let Some(Generated { buffer: Some((buffer, _)), .. }) = known {
            return Ok(BufferSlice { buffer: recorder.list_buffer(buffer), offset: 0 });
        }
        let charge = known.and_then(|_| recorder.budget.charge_copy(len as u64));

        self.scratch.clear();
        self.scratch.resize(len, 0);
        generate(recorder, &mut self.scratch)?;
        let (slice, buffer) = match charge {
            Some(charge) => {
                let usage = wgpu::BufferUsages::VERTEX | wgpu::BufferUsages::INDEX | wgpu::BufferUsages::COPY_DST;
                let buffer = Listed::new(recorder.device.create_buffer("GL generated geometry", len as u64, usage)?);
                recorder.upload_buffer(&buffer.raw, 0, &self.scratch)?;
                (BufferSlice { buffer: recorder.list_buffer(&buffer), offset: 0 }, Some((buffer, charge)))
            }
            None => (recorder.push_transient(&self.scratch)?, None),
        };
        if keepable {
            let bytes = KEY_BYTES + if buffer.is_some() { len as u64 } else { 0 };
            self.geometry.insert(recipe.words, Generated { revision: recipe.revision, buffer }, bytes, recipe.buffers);
        }
        Ok(slice)
    }

    /// What `rewrite` gives, unless that has been kept.
    pub fn rewritten(
        &mut self,
        recorder: &mut Recorder,
        recipe: Recipe,
        rewrite: impl FnOnce(&mut Recorder) -> Result<Vec<u32>>,
    ) -> Result<Arc<Rewritten>> {
        if let Some((_, kept, _)) = self.rewritten.get(&recipe.words).filter(|kept| kept.0 == recipe.revision) {
            return Ok(Arc::clone(kept));
        }
        let made = Arc::new(Rewritten { indices: rewrite(recorder)?, identity: recorder.graveyard.new_identity() });
        let bytes = KEY_BYTES + 4 * made.indices.capacity() as u64;
        if !recipe.volatile
            && bytes <= self.rewritten.limit()
            && let Some(charge) = recorder.budget.charge_copy(bytes)
        {
            self.rewritten.insert(recipe.words, (recipe.revision, Arc::clone(&made), charge), bytes, recipe.buffers);
        }
        Ok(made)
    }

    /// A copy of `storage` as it is now. Only what has been written since the last one is copied.
    pub fn snapshot(&mut self, recorder: &mut Recorder, storage: &Arc<Storage>) -> Result<Arc<Storage>> {
        recorder.before_reading(storage);
        let mut damage = storage.take_damage();
        let (snapshot, _) = match self.snapshots.get(&storage.id()) {
            Some(kept) => kept,
            None => {
                let bytes = storage.spec.bytes();
                let charge = recorder.budget.charge_copy(bytes).ok_or(Fault::OverBudget(bytes))?;
                let snapshot = recorder.create_storage("GL feedback copy", storage.spec)?;
                damage = Damage::All;
                self.snapshots.insert(storage.id(), (snapshot, charge), bytes, [storage.id()])
            }
        };
        match damage {
            Damage::None => {}
            Damage::Part { level, layer, rect } if !storage.format().is_depth_stencil_format() => {
                let to = snapshot.subresource(level, layer);
                recorder.copy_image(&storage.subresource(level, layer), rect, &to, [rect.x, rect.y]);
            }
            _ => recorder.copy_storage(storage, snapshot),
        }
        Ok(Arc::clone(snapshot))
    }

    pub fn forget(&mut self, owner: u64) {
        self.geometry.forget(owner);
        self.rewritten.forget(owner);
        self.snapshots.forget(owner);
    }

    pub fn trim_scratch(&mut self) {
        if self.scratch.capacity() > KEPT_SCRATCH_BYTES {
            self.scratch = Vec::new();
        }
    }

    pub fn clear(&mut self) {
        self.geometry.clear();
        self.rewritten.clear();
        self.snapshots.clear();
    }
}
