//! GL state as plain data. Nothing here knows of wgpu, and no invalid value can be written down.
//!
//! A state call stores its arguments and sets a [`Dirty`] bit; the next draw works out again only
//! what those bits name.

#[macro_use]
mod gl_enum;

mod blend;
mod depth;
mod format;
mod handle;
mod memory;
mod raster;
mod stencil;
mod table;
mod texture;
mod vertex;

pub(crate) use blend::{BlendEquation, BlendFactor, BlendState};
pub(crate) use depth::{Compare, DepthState};
pub(crate) use format::{Channels, Compression, Format, Texel};
pub(crate) use gl_enum::GlEnum;
pub(crate) use handle::Handle;
pub use handle::{Buffer, Framebuffer, Object, Program, Query, Renderbuffer, Shader, Texture, VertexArray};
pub(crate) use memory::{Budget, Charge};
pub(crate) use raster::{Faces, Hint, Mode, RasterState, Rect, Size, Winding};
pub(crate) use stencil::{StencilFace, StencilOp, StencilState};
pub(crate) use table::{Lookup, Table};
pub(crate) use texture::{ImageTarget, MagFilter, MinFilter, PixelStore, Sampling, TextureKind, Wrap};
pub(crate) use vertex::{Attribute, AttributeFormat, BufferTarget, BufferUsage, Component, IndexType, VertexState};

pub(crate) const MAX_ATTRIBUTES: usize = 16;
pub(crate) const MAX_TEXTURE_UNITS: usize = 32;
pub(crate) const MAX_DRAW_BUFFERS: usize = 8;

bitflags::bitflags! {
    /// What has changed since the last draw.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Dirty: u8 {
        const STENCIL = 1;
        /// Depth, blending, culling and the other fixed-function parts of a pipeline.
        const FIXED = 1 << 1;
        const PROGRAM = 1 << 2;
        /// What a sampler reads: bindings, parameters, images or sampler uniforms.
        const TEXTURES = 1 << 3;
        const FRAMEBUFFER = 1 << 4;
        /// An image was defined or moved, and may be sampled as well as attached.
        const IMAGES = Self::TEXTURES.bits() | Self::FRAMEBUFFER.bits();
    }
}

/// The values that `clear` writes, as they were given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ClearValues {
    pub color: [f32; 4],
    pub depth: f32,
    pub stencil: i32,
}

/// All state of a context that does not belong to an object.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub dirty: Dirty,
    pub stencil: StencilState,
    pub depth: DepthState,
    pub blend: BlendState,
    pub raster: RasterState,
    pub clear: ClearValues,
    pub pixel_store: PixelStore,
    pub mipmap_hint: Hint,
    pub derivative_hint: Hint,
    /// The value of each attribute whose array is off.
    pub current_attributes: [[f32; 4]; MAX_ATTRIBUTES],
    pub active_unit: usize,
    /// For each unit, the texture bound to each [`TextureKind`].
    pub textures: [[Option<Texture>; 2]; MAX_TEXTURE_UNITS],
    pub array_buffer: Option<Buffer>,
    pub vertex_array: Option<VertexArray>,
    pub framebuffer: Option<Framebuffer>,
    pub renderbuffer: Option<Renderbuffer>,
    pub program: Option<Program>,
    /// Whether draws only have their pipelines compiled.
    pub warming: bool,
}

impl State {
    /// The initial state for a drawing buffer of this size.
    pub fn new(size: Size) -> Self {
        Self {
            dirty: Dirty::all(),
            stencil: StencilState::default(),
            depth: DepthState::default(),
            blend: BlendState::default(),
            raster: RasterState::new(size),
            clear: ClearValues { color: [0.0; 4], depth: 1.0, stencil: 0 },
            pixel_store: PixelStore::default(),
            mipmap_hint: Hint::DontCare,
            derivative_hint: Hint::DontCare,
            current_attributes: [[0.0, 0.0, 0.0, 1.0]; MAX_ATTRIBUTES],
            active_unit: 0,
            textures: [[None; 2]; MAX_TEXTURE_UNITS],
            array_buffer: None,
            vertex_array: None,
            framebuffer: None,
            renderbuffer: None,
            program: None,
            warming: false,
        }
    }
}

/// Clamps to 0..=1 as GL's `clampf` does; NaN becomes 0.
pub(crate) fn clamp_unit(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
