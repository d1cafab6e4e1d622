//! A batch's commands name a wgpu object by a small index, so that a draw clones no handle and hashes nothing.

use std::sync::atomic::{AtomicU64, Ordering};

/// The place of an object in its batch's [`Listing`].
pub(crate) type Index = u32;

const INDEX_BITS: u32 = 24;

/// A wgpu object that remembers where it was listed last.
pub(crate) struct Listed<T> {
    pub raw: T,
    /// The batch, and below it the index.
    place: AtomicU64,
}

impl<T> Listed<T> {
    pub fn new(raw: T) -> Self {
        Self { raw, place: AtomicU64::new(0) }
    }
}

/// The objects of one kind that a batch uses.
pub(crate) struct Listing<T> {
    objects: Vec<T>,
    batch: u64,
}

impl<T> Default for Listing<T> {
    fn default() -> Self {
        Self { objects: Vec::new(), batch: 1 }
    }
}

impl<T: Clone> Listing<T> {
    #[inline]
    pub fn index_of(&mut self, object: &Listed<T>) -> Index {
        let place = object.place.load(Ordering::Relaxed);
        if place >> INDEX_BITS == self.batch {
            return (place & ((1 << INDEX_BITS) - 1)) as Index;
        }
        let index = self.objects.len() as Index;
        object.place.store(self.batch << INDEX_BITS | u64::from(index), Ordering::Relaxed);
        self.objects.push(object.raw.clone());
        index
    }

    pub fn len(&self) -> usize {
        self.objects.len()
    }

    /// Makes `other` a listing that can be indexed as this one.
    pub fn copy_to(&self, other: &mut Self) {
        other.objects.clone_from(&self.objects);
    }

    pub fn start_next_batch(&mut self) {
        self.objects.clear();
        self.batch += 1;
    }
}

impl<T> std::ops::Index<Index> for Listing<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: Index) -> &T {
        &self.objects[index as usize]
    }
}
