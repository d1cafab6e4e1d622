//! The wgpu memory that commands refer to. Nothing here records a command.

mod listed;
mod mapping;
mod ring;
mod staging;
mod storage;
mod ticket;

pub(super) use listed::{Index, Listed, Listing};
pub(crate) use mapping::Download;
pub(super) use mapping::{MapRequest, Mapping};
pub(super) use ring::{Ring, UniformBlock};
pub(super) use staging::{CHUNK_BYTES, Staged, Staging};
pub(super) use storage::{Damage, SampledPart, extent};
pub(crate) use storage::{Storage, StorageSpec, Subresource};
pub(super) use ticket::{Outcome, Ticket};
