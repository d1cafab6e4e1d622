//! Turning extensions on, and the calls that they add. One that only adds an argument is beside its core twin.

mod blitting;
mod draw_buffers;
mod enabling;
mod invalidating;
mod mapping;
mod multisampling;
mod queries;
mod texture_storage;
mod vertex_arrays;

pub(super) use enabling::initial_api;
