//! The objects of one kind, with GL's rule that a deleted object lives on while another holds it.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use slotmap::{DefaultKey, SlotMap};

use super::Handle;

/// What a handle from the caller turns out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lookup {
    Live,
    /// Deleted, but still attached to something or in use.
    Lingering,
    Gone,
    /// From another context, or from before this one was lost.
    Foreign,
}

struct Entry<T> {
    value: T,
    holders: u32,
    deleted: bool,
    label: String,
}

/// Indexing is for handles that the context holds itself or has just looked up.
pub(crate) struct Table<H, T> {
    context: u64,
    entries: SlotMap<DefaultKey, Entry<T>>,
    handle: PhantomData<H>,
}

impl<H: Handle, T> Table<H, T> {
    pub fn new(context: u64) -> Self {
        Self { context, entries: SlotMap::new(), handle: PhantomData }
    }

    pub fn insert(&mut self, value: T) -> H {
        H::new(self.context, self.entries.insert(Entry { value, holders: 0, deleted: false, label: String::new() }))
    }

    #[inline]
    pub fn lookup(&self, handle: H) -> Lookup {
        match self.entries.get(handle.key()) {
            _ if handle.context() != self.context => Lookup::Foreign,
            Some(entry) if entry.deleted => Lookup::Lingering,
            Some(_) => Lookup::Live,
            None => Lookup::Gone,
        }
    }

    pub fn exists(&self, handle: H) -> bool {
        matches!(self.lookup(handle), Lookup::Live | Lookup::Lingering)
    }

    /// The object, unless it was deleted or is not of this table.
    pub fn live(&self, handle: H) -> Option<&T> {
        (self.lookup(handle) == Lookup::Live).then(|| &self[handle])
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.entries.values().map(|entry| &entry.value)
    }

    /// Records that something holds the object.
    pub fn hold(&mut self, handle: H) {
        self.entries[handle.key()].holders += 1;
    }

    /// Undoes one `hold`. Returns the object if that was its end.
    pub fn release(&mut self, handle: H) -> Option<T> {
        self.entries[handle.key()].holders -= 1;
        self.collect(handle)
    }

    /// Marks the object as deleted. Returns it if nothing holds it.
    pub fn delete(&mut self, handle: H) -> Option<T> {
        self.entries[handle.key()].deleted = true;
        self.collect(handle)
    }

    /// Points `place` at `new`, holding it and releasing what was there.
    pub fn assign(&mut self, place: &mut Option<H>, new: Option<H>) -> Option<T> {
        if let Some(new) = new {
            self.hold(new);
        }
        self.release(std::mem::replace(place, new)?)
    }

    fn collect(&mut self, handle: H) -> Option<T> {
        let entry = &self.entries[handle.key()];
        if !entry.deleted || entry.holders > 0 {
            return None;
        }
        self.entries.remove(handle.key()).map(|entry| entry.value)
    }

    pub fn label_mut(&mut self, handle: H) -> &mut String {
        &mut self.entries[handle.key()].label
    }
}

impl<H: Handle, T> Index<H> for Table<H, T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: H) -> &T {
        &self.entries[handle.key()].value
    }
}

impl<H: Handle, T> IndexMut<H> for Table<H, T> {
    #[inline]
    fn index_mut(&mut self, handle: H) -> &mut T {
        &mut self.entries[handle.key()].value
    }
}
