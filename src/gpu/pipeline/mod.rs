//! Shaders and the pipelines that are compiled from them.

mod blocks;
mod builtin;
mod cache;
mod compilers;
mod gathering;
mod job;
mod program;
mod rehearsal;
mod stages;
mod uniforms;

pub(super) use blocks::{BlockLayout, capture_group};
pub(super) use builtin::{Builtin, Builtins};
pub(super) use cache::Pipelines;
pub(super) use gathering::Gatherer;
pub(crate) use program::GpuProgram;
pub(super) use program::{DriverRow, Shaders};
pub(super) use stages::{LayoutEntry, is_manual, shader_module, texture_layout, view_dimension};
