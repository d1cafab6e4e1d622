//! The objects of one kind, with GL's rule that a deleted object lives on while something holds it.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use slotmap::{DefaultKey, SlotMap};

use crate::state::{Handle, Result};

/// What a handle from the caller turns out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lookup {
    Live,
    /// Deleted, but still bound or attached somewhere.
    Lingering,
    Gone,
    /// From another context or share group, or from before the context was lost.
    Foreign,
}

struct Entry<T> {
    value: T,
    holders: u32,
    was_held: bool,
    deleted: bool,
    label: String,
}

/// Indexing is for handles that are held, or have just been looked up.
pub(crate) struct Table<H, T> {
    owner: u64,
    entries: SlotMap<DefaultKey, Entry<T>>,
    revision: u64,
    handle: PhantomData<H>,
}

impl<H: Handle, T> Table<H, T> {
    pub fn new(owner: u64) -> Self {
        Self { owner, entries: SlotMap::new(), revision: 0, handle: PhantomData }
    }

    /// A number that rises whenever an object is lent for a change. So no change can be forgotten.
    #[inline]
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn insert(&mut self, value: T) -> H {
        let entry = Entry { value, holders: 0, was_held: false, deleted: false, label: String::new() };
        H::new(self.owner, self.entries.insert(entry))
    }

    #[inline]
    pub fn lookup(&self, handle: H) -> Lookup {
        match self.entries.get(handle.key()) {
            _ if handle.owner() != self.owner => Lookup::Foreign,
            Some(entry) if entry.deleted => Lookup::Lingering,
            Some(_) => Lookup::Live,
            None => Lookup::Gone,
        }
    }

    #[inline]
    pub fn exists(&self, handle: H) -> bool {
        matches!(self.lookup(handle), Lookup::Live | Lookup::Lingering)
    }

    /// Whether the object has been bound and not deleted, as `isBuffer` and its kin ask.
    pub fn was_bound(&self, handle: H) -> bool {
        self.lookup(handle) == Lookup::Live && self.entries[handle.key()].was_held
    }

    pub fn is_held(&self, handle: H) -> bool {
        self.entries[handle.key()].holders > 0
    }

    #[inline]
    fn lookup_own(&self, handle: H) -> Result<Lookup> {
        let lookup = self.lookup(handle);
        ensure!(
            lookup != Lookup::Foreign,
            INVALID_OPERATION,
            "the {} belongs to another context, or is from before this one was lost",
            H::NOUN
        );
        Ok(lookup)
    }

    /// The object, to be bound or attached: it must not have been deleted.
    #[inline]
    pub fn live(&self, handle: H) -> Result<&T> {
        ensure!(self.lookup_own(handle)? == Lookup::Live, INVALID_OPERATION, "the {} was deleted", H::NOUN);
        Ok(&self[handle])
    }

    /// A shader or a program, which can be used for as long as something holds it.
    #[inline]
    pub fn existing(&self, handle: H) -> Result<&T> {
        ensure!(self.lookup_own(handle)? != Lookup::Gone, INVALID_VALUE, "the {} was deleted", H::NOUN);
        Ok(&self[handle])
    }

    pub fn existing_mut(&mut self, handle: H) -> Result<&mut T> {
        self.existing(handle)?;
        Ok(&mut self[handle])
    }

    /// Whether there is anything to delete: deleting twice is no error.
    pub fn needs_deleting(&self, handle: H) -> Result<bool> {
        Ok(self.lookup_own(handle)? == Lookup::Live)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.revision += 1;
        self.entries.values_mut().map(|entry| &mut entry.value)
    }

    /// Records that a binding or an attachment has gone from `old` to `new`. Returns the old object if that was its end.
    #[inline]
    pub fn rebind(&mut self, old: Option<H>, new: Option<H>) -> Option<T> {
        if old == new {
            return None;
        }
        if let Some(new) = new {
            let entry = &mut self.entries[new.key()];
            entry.holders += 1;
            entry.was_held = true;
        }
        self.release(old?)
    }

    /// Points `binding` at `new`, and records that.
    #[inline]
    pub fn assign(&mut self, binding: &mut Option<H>, new: Option<H>) -> Option<T> {
        self.rebind(std::mem::replace(binding, new), new)
    }

    /// Records that one holder has let go. Returns the object if that was its end.
    #[inline]
    pub fn release(&mut self, handle: H) -> Option<T> {
        self.entries[handle.key()].holders -= 1;
        self.collect(handle)
    }

    /// Marks the object as deleted. Returns it if nothing holds it.
    pub fn delete(&mut self, handle: H) -> Option<T> {
        self.entries[handle.key()].deleted = true;
        self.collect(handle)
    }

    #[inline]
    fn collect(&mut self, handle: H) -> Option<T> {
        let entry = &self.entries[handle.key()];
        if !entry.deleted || entry.holders > 0 {
            return None;
        }
        self.entries.remove(handle.key()).map(|entry| entry.value)
    }

    pub fn label(&self, handle: H) -> Result<&str> {
        self.existing(handle)?;
        Ok(&self.entries[handle.key()].label)
    }

    pub fn set_label(&mut self, handle: H, label: &str) {
        self.revision += 1;
        label.clone_into(&mut self.entries[handle.key()].label);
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
        self.revision += 1;
        &mut self.entries[handle.key()].value
    }
}
