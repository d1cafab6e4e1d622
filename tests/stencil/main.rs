//! The stencil family on the GPU, against real GLs and against a model of the specification.

#[path = "../common/mod.rs"]
mod common;

mod against_model;
mod caching;
mod differences;
mod faces;
mod history;
mod model;
mod picture;
mod repeats;
mod scenes;
mod warming;
