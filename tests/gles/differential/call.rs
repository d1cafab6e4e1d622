//! The steps that a sequence is made of.

use std::fmt;

/// The index that starts a new primitive. It becomes the largest of the draw's type.
pub const RESTART: u8 = u8::MAX;

/// Data to upload, which a trace shows only by its length.
#[derive(Clone)]
pub struct Bytes(pub Vec<u8>);

impl fmt::Debug for Bytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} bytes", self.0.len())
    }
}

#[derive(Clone, Debug)]
pub enum Vertices {
    Range {
        first: i32,
        count: i32,
    },
    /// The indices are uploaded just before the draw, or else passed as a client-side array.
    Indexed {
        indices: Vec<u8>,
        ty: u32,
        client_side: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Draw {
    pub mode: u32,
    pub vertices: Vertices,
    pub depth: f32,
    pub point_size: f32,
    pub line_width: f32,
    pub tint: [f32; 4],
}

/// Arguments are in GL's order. Programs, textures and framebuffers are indices into the stage's.
#[derive(Clone, Debug)]
pub enum Call {
    Enable(u32, bool),
    StencilFunc(u32, u32, i32, u32),
    StencilOp(u32, [u32; 3]),
    StencilMask(u32, u32),
    DepthFunc(u32),
    DepthMask(bool),
    DepthRange(f32, f32),
    BlendFunc([u32; 4]),
    BlendEquation([u32; 2]),
    BlendColor([f32; 4]),
    ColorMask([bool; 4]),
    CullFace(u32),
    FrontFace(u32),
    Scissor([i32; 4]),
    Viewport([i32; 4]),
    UseProgram(usize),
    BindFramebuffer(usize),
    BindTexture(usize),
    BufferData(Bytes),
    BufferSubData(i32, Bytes),
    TexImage(Bytes),
    TexSubImage([i32; 4], Bytes),
    CopyTexSubImage([i32; 2], [i32; 4]),
    Clear {
        mask: u32,
        color: [f32; 4],
        depth: f32,
        stencil: i32,
    },
    Draw(Draw),
    /// What a clear, an upload or a draw does, through the calls that OpenGL ES 3.0 has for it.
    Newer(Box<Call>),
    Instanced(Draw, i32),
    /// From that framebuffer into the bound one.
    Blit {
        from: usize,
        source: [i32; 4],
        destination: [i32; 4],
        mask: u32,
    },
    Flush,
    /// Reads the bound framebuffer, for the comparison.
    Read,
}
