//! GL state as plain data, and the words that every layer above uses. Nothing here knows of wgpu, and no
//! invalid value can be written down.

#[macro_use]
mod error;
#[macro_use]
mod gl_enum;

mod api;
mod blend;
mod buffer;
mod depth;
mod extension;
mod geometry;
mod handle;
mod memory;
mod raster;
mod stencil;
mod texture;
mod tracked;
mod vertex;

pub(crate) use api::Api;
pub use api::Profile;
pub(crate) use blend::{BlendEquation, BlendFactor, BlendState, BufferBlend, ColorMasks};
pub(crate) use buffer::{BufferRange, BufferTarget, BufferUsage, MAX_UNIFORM_BINDINGS};
pub(crate) use depth::{Compare, DepthState};
pub(crate) use error::{Error, Result, bad_enum, non_negative, unknown_name};
pub(crate) use extension::Extension;
pub(crate) use geometry::{Rect, Size};
pub(crate) use gl_enum::{GlEnum, parse, parse_among};
pub use handle::{
    Buffer, Fence, Framebuffer, Object, Program, Query, Renderbuffer, Sampler, Shader, Texture, TransformFeedback,
    VertexArray,
};
pub(crate) use handle::{Handle, unique_id};
pub(crate) use memory::{Budget, Charge};
pub(crate) use raster::{Faces, Hint, Mode, Provoking, RasterState, Region, Winding};
pub(crate) use stencil::{StencilFace, StencilOp, StencilState};
pub(crate) use texture::{
    Aspect, CompareMode, Extent, ImageTarget, MagFilter, MinFilter, PixelStore, RowStore, Sampling, TextureKind,
    Viewing, Wrap,
};
pub(crate) use tracked::{Capability, Dirty, FramebufferTarget, State};
pub(crate) use vertex::{Attribute, AttributeFormat, Component, IndexType, Numbers, locations};

pub(crate) const MAX_ATTRIBUTES: usize = 16;
pub(crate) const MAX_TEXTURE_UNITS: usize = 32;
pub(crate) const MAX_DRAW_BUFFERS: usize = 8;
/// The one count of samples above 1 that every device has.
pub(crate) const MAX_SAMPLES: u32 = 4;

/// Clamps to 0..=1 as GL's `clampf` does; NaN becomes 0.
pub(crate) fn clamp_unit(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
