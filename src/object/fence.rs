//! Sync objects.

pub(crate) struct FenceObject;
