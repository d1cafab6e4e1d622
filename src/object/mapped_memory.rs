//! The ordinary memory that a program gets when it maps a buffer.

use std::ffi::c_void;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use crate::state::{Budget, Charge, Result};

type Block = u128;
type Shelf = Mutex<Vec<Block>>;

/// An address is as well aligned as its offset in the buffer, up to this.
pub(super) const ALIGNMENT: usize = size_of::<Block>();
/// Less memory than this costs little to make anew.
const RECYCLED_BYTES: usize = 64 << 10;

/// Keeps the memory of a buffer that is mapped again and again, so that it need not be filled with zeros each time.
#[derive(Default)]
pub(super) struct Recycler {
    has_mapped: bool,
    /// With the number of blocks that it is charged for.
    shelf: Option<(Arc<Shelf>, usize, Charge)>,
}

impl Recycler {
    /// At least `len` bytes. They are zeros, or what an earlier mapping of the buffer left.
    pub fn room(&mut self, budget: &Budget, len: usize) -> Result<Room> {
        let mut count = len.div_ceil(ALIGNMENT);
        let repeats = std::mem::replace(&mut self.has_mapped, true);
        self.shelf.take_if(|(_, kept, _)| !(count..=2 * count).contains(kept));
        if self.shelf.is_none() && repeats && len >= RECYCLED_BYTES {
            self.shelf = budget.charge_copy(len as u64).map(|charge| (Arc::default(), count, charge));
        }
        let mut room = Room::default();
        if let Some((shelf, kept, _)) = &self.shelf {
            count = *kept;
            room.blocks = std::mem::take(&mut shelf.lock().unwrap_or_else(PoisonError::into_inner));
            room.home = Arc::downgrade(shelf);
        }
        let reserved = room.blocks.try_reserve_exact(count - room.blocks.len());
        reserved.map_err(|_| error!(OUT_OF_MEMORY, "there is no room to map {len} bytes"))?;
        room.blocks.resize(count, 0);
        Ok(room)
    }
}

/// Memory that goes back to its [`Recycler`] when it is dropped.
#[derive(Default)]
pub(super) struct Room {
    blocks: Vec<Block>,
    home: Weak<Shelf>,
}

impl Room {
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.blocks)
    }

    /// The program's pointer is to the byte at `offset`.
    pub fn lend(mut self, offset: usize) -> MappedMemory {
        let address = self.blocks.as_mut_ptr().expose_provenance() + offset;
        MappedMemory { room: Arc::new(self), address }
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        if let Some(shelf) = self.home.upgrade() {
            *shelf.lock().unwrap_or_else(PoisonError::into_inner) = std::mem::take(&mut self.blocks);
        }
    }
}

/// The memory of a mapping. It stays where it is while any clone lives.
#[derive(Clone)]
pub(crate) struct MappedMemory {
    room: Arc<Room>,
    /// Of the first mapped byte. The program may write through it.
    address: usize,
}

impl MappedMemory {
    pub fn pointer(&self) -> *mut c_void {
        std::ptr::with_exposed_provenance_mut(self.address)
    }

    /// Whether no buffer has it any more.
    pub fn is_orphaned(&self) -> bool {
        Arc::strong_count(&self.room) == 1
    }

    pub(super) fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.room.blocks)
    }
}
