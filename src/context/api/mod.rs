//! A file for each section of the WebGL specification.

mod attributes;
mod blending;
mod buffers;
mod capabilities;
mod clearing;
mod compressed;
mod copying;
mod depth;
mod drawing;
mod errors;
mod flushing;
mod framebuffer_state;
mod framebuffers;
mod parameters;
mod pixel_store;
mod programs;
mod raster;
mod read_source;
mod reading;
mod renderbuffers;
mod samplers;
mod shaders;
mod stencil;
mod texture_images;
mod texture_state;
mod textures;
mod uniforms;

pub(crate) use drawing::{DrawCall, DrawSource};
pub use programs::ActiveInfo;
pub(super) use reading::Read;
pub use shaders::PrecisionFormat;
