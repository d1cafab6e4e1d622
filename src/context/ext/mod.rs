//! Turning extensions on, and the calls that they add. One that only adds an argument is beside its core twin.

mod blitting;
mod draw_buffers;
mod enabling;
mod invalidating;
mod mapping;
mod multi_draw;
mod multisampling;
mod provoking_vertex;
mod texture_storage;

pub(super) use enabling::initial_api;
