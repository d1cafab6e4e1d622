//! WebGL 1.0 and OpenGL ES 2.0 on top of wgpu.

#[allow(dead_code, unused_imports)]
mod glsl;
