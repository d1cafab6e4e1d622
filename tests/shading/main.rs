//! What shaders compute, on the GPU and through the public API. Expected values are worked out from
//! the GLSL ES 1.00 and WebGL 1.0 specifications.

#[path = "../common/mod.rs"]
mod common;

mod built_ins;
mod checks;
mod control_flow;
mod derivatives;
mod interface;
mod operators;
mod quirks;
mod safety;
mod samplers;
