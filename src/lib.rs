//! WebGL 1.0 and OpenGL ES 2.0 on top of wgpu.

#![warn(missing_docs)]
#![deny(unsafe_code)]

mod context;
pub mod gl;
pub mod gles;
mod glsl;
mod gpu;
mod lower;
mod state;

pub use context::{
    ActiveInfo, Attributes, BuildError, Builder, Context, ElementType, Image, InteropError, LegendEntry, PixelEvent,
    PowerPreference, PrecisionFormat, Profile, Refusal, StencilPicture, UniformLocation, Value,
};
pub use gpu::{Stats, preferred_features, preferred_limits};
pub use state::{Buffer, Framebuffer, Object, Program, Query, Renderbuffer, Shader, Texture, VertexArray};
/// The version of wgpu that this library is built on.
pub use wgpu;
