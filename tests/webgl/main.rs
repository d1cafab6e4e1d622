//! The WebGL 1.0 API and its extensions, a module for each topic. Expected values come from the WebGL 1.0 and
//! OpenGL ES 2.0 specifications and from those of the extensions.

mod attributes;
mod buffers;
#[path = "../common/mod.rs"]
mod common;
mod compressed_textures;
mod context_loss;
mod copies;
mod drawing_buffer;
mod extensions;
mod fixture;
mod float_textures;
mod fragment_operations;
mod framebuffers;
mod line_model;
mod lines;
mod offsets;
mod primitives;
mod programs;
mod quirks;
mod render_targets;
mod sampling;
mod state;
mod texture_uploads;
mod timers;
mod uniforms;
