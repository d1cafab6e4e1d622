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
    }
}

impl Extensions {
    /// The name that `#extension` uses for a single flag.
    pub(super) fn directive_name(self) -> &'static str {
        match self {
            Self::STANDARD_DERIVATIVES => "GL_OES_standard_derivatives",
            Self::FRAG_DEPTH => "GL_EXT_frag_depth",
            Self::SHADER_TEXTURE_LOD => "GL_EXT_shader_texture_lod",
            _ => "GL_EXT_draw_buffers",
        }
    }
}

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
    /// The extensions that `#extension` may enable.
    pub(crate) extensions: Extensions,
    pub(crate) limits: Limits,
}
