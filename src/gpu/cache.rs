//! The one kind of cache: bounded in bytes, gentle past its bound, and emptied of what belongs to a dead object.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, Mutex, PoisonError};

use lru::LruCache;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use crate::state::unique_id;

/// Where the ids of dead objects wait until the caches forget them.
#[derive(Clone, Default)]
pub(crate) struct Graveyard(Arc<Mutex<Vec<u64>>>);

/// The id of an object that cache entries may belong to.
pub(crate) struct Identity {
    id: u64,
    graveyard: Graveyard,
}

impl Graveyard {
    pub fn new_identity(&self) -> Identity {
        Identity { id: unique_id(), graveyard: self.clone() }
    }

    pub fn take(&self) -> Vec<u64> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Identity {
    #[inline]
    pub fn id(&self) -> u64 {
        self.id
    }
}

impl Drop for Identity {
    fn drop(&mut self) {
        self.graveyard.0.lock().unwrap_or_else(PoisonError::into_inner).push(self.id);
    }
}

struct Entry<V> {
    value: V,
    bytes: u64,
    serial: u64,
    owners: SmallVec<[u64; 2]>,
}

/// The least recently used entry makes room for a new key. That alone would miss every time on a cycle of one key
/// more than fits, so for every other key that comes back after its eviction, the most recently used one goes.
pub(crate) struct Cache<K, V> {
    entries: LruCache<K, Entry<V>, FxBuildHasher>,
    /// By owner, then by the entry's serial number.
    owned: BTreeMap<(u64, u64), K>,
    bytes: u64,
    limit: u64,
    serials: u64,
    /// Hashes of evicted keys, in two generations.
    evicted: [FxHashSet<u64>; 2],
    returns: u64,
}

impl<K: Clone + Eq + Hash, V> Cache<K, V> {
    pub fn new(limit: u64) -> Self {
        Self {
            entries: LruCache::unbounded_with_hasher(FxBuildHasher),
            owned: BTreeMap::new(),
            bytes: 0,
            limit,
            serials: 0,
            evicted: Default::default(),
            returns: 0,
        }
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn has_room_for(&self, bytes: u64) -> bool {
        self.bytes + bytes <= self.limit
    }

    #[inline]
    pub fn get(&mut self, key: &K) -> Option<&mut V> {
        self.entries.get_mut(key).map(|entry| &mut entry.value)
    }

    /// Keeps the value until room is needed or one of `owners` is forgotten. The newest entry stays whatever it costs.
    pub fn insert(&mut self, key: K, value: V, bytes: u64, owners: impl IntoIterator<Item = u64>) -> &mut V {
        self.remove(&key);
        self.make_room(FxBuildHasher.hash_one(&key), bytes);
        self.serials += 1;
        self.bytes += bytes;
        let entry = Entry { value, bytes, serial: self.serials, owners: owners.into_iter().collect() };
        for &owner in &entry.owners {
            self.owned.insert((owner, entry.serial), key.clone());
        }
        &mut self.entries.get_or_insert_mut(key, || entry).value
    }

    fn make_room(&mut self, hash: u64, bytes: u64) {
        let returning = self.evicted.iter().any(|generation| generation.contains(&hash));
        self.returns += u64::from(returning);
        let newest_goes = returning && self.returns.is_multiple_of(2);
        while self.bytes + bytes > self.limit {
            let victim = if newest_goes { self.entries.pop_mru() } else { self.entries.pop_lru() };
            let Some((key, entry)) = victim else { break };
            self.release(&entry);
            if self.evicted[0].len() > 2 * self.entries.len() {
                self.evicted.swap(0, 1);
                self.evicted[0].clear();
            }
            self.evicted[0].insert(FxBuildHasher.hash_one(&key));
        }
    }

    pub fn remove(&mut self, key: &K) {
        if let Some(entry) = self.entries.pop(key) {
            self.release(&entry);
        }
    }

    fn release(&mut self, entry: &Entry<V>) {
        self.bytes -= entry.bytes;
        for &owner in &entry.owners {
            self.owned.remove(&(owner, entry.serial));
        }
    }

    /// Drops all that belongs to `owner`.
    pub fn forget(&mut self, owner: u64) {
        while let Some((_, key)) = self.owned.range((owner, 0)..=(owner, u64::MAX)).next() {
            self.remove(&key.clone());
        }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.limit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn misses(cache: &mut Cache<u32, ()>, keys: impl Iterator<Item = u32>) -> usize {
        let mut misses = 0;
        for key in keys {
            if cache.get(&key).is_none() {
                cache.insert(key, (), 10, []);
                misses += 1;
            }
        }
        misses
    }

    #[test]
    fn a_cycle_misses_in_proportion_to_how_far_it_is_past_the_bound() {
        for excess in [1, 10, 50] {
            let mut cache = Cache::new(2000);
            misses(&mut cache, 0..200 + excess);
            let later = misses(&mut cache, (0..10).flat_map(|_| 0..200 + excess));
            assert!(later <= 10 * 3 * excess as usize, "{later} misses for {excess} keys too many");
        }
    }

    #[test]
    fn a_set_that_fits_comes_to_stay_when_it_returns() {
        let mut cache = Cache::new(2000);
        misses(&mut cache, 0..400);
        assert!(misses(&mut cache, (0..20).flat_map(|_| 0..200)) <= 2 * 200);
        assert_eq!(misses(&mut cache, 0..200), 0);
    }

    #[test]
    fn an_entry_goes_with_any_of_its_owners() {
        let mut cache = Cache::new(100);
        cache.insert(1, (), 40, [7, 8]);
        cache.insert(2, (), 40, [8]);
        cache.forget(7);
        assert!(cache.get(&1).is_none() && cache.get(&2).is_some());
        cache.forget(8);
        assert_eq!((cache.entries.len(), cache.owned.len(), cache.bytes), (0, 0, 0));
    }
}
