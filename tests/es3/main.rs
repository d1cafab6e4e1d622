//! WebGL 2.0 and OpenGL ES 3.0.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod capture;
mod draws;
mod entry;
#[allow(dead_code, reason = "each test program uses its own part")]
#[path = "../webgl/fixture.rs"]
mod fixture;
mod framebuffers;
mod gathering;
mod queries;
mod shorthand;
mod textures;
mod uniforms;
