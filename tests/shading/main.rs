//! What shaders compute, on the GPU and through the public API. Expected values are worked out from
//! the specifications of GLSL ES and WebGL.

#[path = "../common/mod.rs"]
mod common;

mod built_ins;
mod checks;
mod control_flow;
mod derivatives;
mod interface;
mod language_300;
mod lookups_300;
mod operators;
mod quirks;
mod safety;
mod samplers;
