//! What a context tells the compiler: its profile, extensions and limits.

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Stage {
    Vertex,
    Fragment,
}

impl Stage {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Vertex => "vertex",
            Self::Fragment => "fragment",
        }
    }
}

bitflags::bitflags! {
    /// Extensions of the shading language.
    #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Default)]
    pub(crate) struct Extensions: u8 {
        const STANDARD_DERIVATIVES = 1;
        const FRAG_DEPTH = 2;
        const SHADER_TEXTURE_LOD = 4;
        const DRAW_BUFFERS = 8;
        const MULTI_DRAW = 16;
    }
}

impl Extensions {
    /// The name that `#extension` uses for a single flag.
    pub(super) fn directive_name(self) -> &'static str {
        match self {
            Self::STANDARD_DERIVATIVES => "GL_OES_standard_derivatives",
            Self::FRAG_DEPTH => "GL_EXT_frag_depth",
            Self::SHADER_TEXTURE_LOD => "GL_EXT_shader_texture_lod",
            Self::MULTI_DRAW => "GL_ANGLE_multi_draw",
            _ => "GL_EXT_draw_buffers",
        }
    }
}

pub(crate) const MIN_TEXEL_OFFSET: i32 = -8;
pub(crate) const MAX_TEXEL_OFFSET: i32 = 7;
/// In one stage.
pub(crate) const MAX_BLOCKS: u32 = 12;
pub(crate) const MAX_BLOCK_BYTES: u32 = 64 << 10;
pub(crate) const MAX_INTERLEAVED_COMPONENTS: u32 = 128;
pub(crate) const MAX_SEPARATE_COMPONENTS: u32 = 128;
/// The number of separate buffers.
pub(crate) const MAX_SEPARATE: u32 = 4;

/// The values of the `gl_Max...` constants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) vertex_attribs: u32,
    pub(crate) vertex_uniform_vectors: u32,
    pub(crate) fragment_uniform_vectors: u32,
    pub(crate) varying_vectors: u32,
    pub(crate) vertex_texture_units: u32,
    pub(crate) fragment_texture_units: u32,
    pub(crate) combined_texture_units: u32,
    pub(crate) draw_buffers: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    /// Whether WebGL's further restrictions apply.
    pub(crate) webgl: bool,
    /// Whether the context is of version 3, and so takes GLSL ES 3.00 too.
    pub(crate) es3: bool,
    /// The extensions that `#extension` may enable.
    pub(crate) extensions: Extensions,
    pub(crate) limits: Limits,
}
