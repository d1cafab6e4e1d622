//! Buffers, as GL changes them while recorded draws still use them.
//!
//! A call costs the bytes that it changes or draws, never the size of the buffer that holds them.

mod buffer;
mod contents;
mod copying;
mod elements;
mod index_ranges;
mod mirror;
mod patches;

pub(crate) use buffer::BufferStore;
pub(super) use contents::{Placement, whole_words};
pub(crate) use copying::CopySource;
pub(super) use elements::ElementLayout;
pub(crate) use index_ranges::{IndexRange, scan_indices};
