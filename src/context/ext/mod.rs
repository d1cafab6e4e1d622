//! Turning extensions on, and the calls that they add. One that only adds an argument is beside its core twin.

mod draw_buffers;
mod enabling;
mod queries;
mod vertex_arrays;

pub(super) use enabling::initial_api;
