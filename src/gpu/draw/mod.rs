//! Everything that draws: the program's own draws, and the library's clears, blits and reads.

pub(crate) mod blit;
mod blocks;
mod bound;
mod capture;
mod clear;
mod feedback;
mod framebuffer_blit;
mod gather;
mod guess;
mod in_order;
mod indices;
mod input;
mod lowered;
mod readback;
mod record;
mod rectangle;
mod vertices;

pub(crate) use clear::{Clear, ClearColor, ColorClear};
pub(crate) use framebuffer_blit::{Blitted, FramebufferBlit};
pub(crate) use guess::start_likely_pipeline;
pub(crate) use input::{Buffers, ClientMemory, Draw, Elements, IndexData, NoClientMemory, VertexInput};
pub(crate) use lowered::Lowered;
pub(crate) use readback::{ImageRead, Plane};
pub(crate) use record::MAX_POINT_SIZE;
