//! What a batch is made of.

use std::ops::Range;
use std::sync::Arc;

use super::target::Target;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Index, Listing, Staged, Subresource};
use crate::state::{MAX_DRAW_BUFFERS, Rect};

bitflags::bitflags! {
    /// Some of a target's attachments: a bit for each colour, then the two aspects.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Attachments: u16 {
        const COLORS = 0xFF;
        const DEPTH = 1 << 8;
        const STENCIL = 1 << 9;
    }
}

impl Attachments {
    #[inline]
    pub fn new(colors: u8, depth: bool, stencil: bool) -> Self {
        let mut attachments = Self::from_bits_retain(colors.into());
        attachments.set(Self::DEPTH, depth);
        attachments.set(Self::STENCIL, stencil);
        attachments
    }

    pub fn has_color(self, index: usize) -> bool {
        self.bits() >> index & 1 != 0
    }
}

/// The clears with which a pass begins.
#[derive(Clone, Copy, Default)]
pub(crate) struct Loads {
    pub colors: [Option<[f32; 4]>; MAX_DRAW_BUFFERS],
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
}

impl Loads {
    pub fn cleared(&self) -> Attachments {
        let colors = self.colors.iter().rfold(0, |mask, color| mask << 1 | u8::from(color.is_some()));
        Attachments::new(colors, self.depth.is_some(), self.stencil.is_some())
    }
}

/// A buffer of the batch, from an offset on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BufferSlice {
    pub buffer: Index,
    pub offset: u32,
}

/// The arguments of a wgpu draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DrawRange {
    /// A vertex, or with `base_vertex` an index.
    pub first: u32,
    pub count: u32,
    pub first_instance: u32,
    pub instances: u32,
    pub base_vertex: Option<i32>,
}

/// A pipeline that may not have been compiled yet.
pub(crate) trait LatePipeline: Send + Sync {
    /// Compiles it, or waits for the thread that is doing so.
    fn get(&self) -> Result<&wgpu::RenderPipeline>;
}

/// A command inside a pass.
#[derive(Clone, Copy)]
pub(super) enum Command {
    Pipeline(Index),
    Uniforms {
        group: Index,
        offset: u32,
    },
    Textures(Index),
    /// The group of uniform blocks, with some of [`CommandList::offsets`].
    Blocks {
        group: Index,
        first: u32,
        count: u32,
    },
    Captures(Index),
    BeginOcclusion(u32),
    EndOcclusion,
    /// Rows of [`CommandList::immediates`].
    Immediates {
        first: u32,
        count: u32,
    },
    Vertices(u8, BufferSlice),
    Indices(Index, wgpu::IndexFormat),
    Viewport(Rect, [f32; 2]),
    Scissor(Rect),
    StencilReference(u8),
    BlendConstant([f32; 4]),
    /// One of [`CommandList::group_names`].
    PushDebugGroup(Index),
    PopDebugGroup,
    Draw(DrawRange),
}

pub(super) struct Pass {
    pub target: Arc<Target>,
    pub loads: Loads,
    pub read_only: Attachments,
    pub commands: Range<usize>,
    pub occlusion: Option<wgpu::QuerySet>,
}

/// Rows of texels in a buffer, and the rectangle of an image that they are.
pub(super) struct ImageRows {
    pub buffer: wgpu::Buffer,
    pub offset: u64,
    pub pitch: u32,
    pub image: Subresource,
    pub aspect: wgpu::TextureAspect,
    pub rect: Rect,
}

pub(super) enum Step {
    Pass(Pass),
    CopyBuffer { from: wgpu::Buffer, from_offset: u64, to: wgpu::Buffer, to_offset: u64, len: u64 },
    ClearBuffer(wgpu::Buffer, Range<u64>),
    Upload(ImageRows),
    Download(ImageRows),
    CopyImage { from: Subresource, rect: Rect, to: Subresource, corner: [i32; 2] },
    Dispatch(wgpu::ComputePipeline, wgpu::BindGroup, [u32; 2]),
    Timestamp(wgpu::QuerySet, u32),
    ResolveQueries(wgpu::QuerySet, Range<u32>, wgpu::Buffer),
}

impl Step {
    pub fn upload(from: Staged, to: &wgpu::Buffer, to_offset: usize) -> Self {
        let len = from.view.len() as u64;
        Self::CopyBuffer {
            from: from.buffer,
            from_offset: from.offset,
            to: to.clone(),
            to_offset: to_offset as u64,
            len,
        }
    }
}

/// Its vectors keep their room from batch to batch.
#[derive(Default)]
pub(super) struct CommandList {
    pub steps: Vec<Step>,
    pub commands: Vec<Command>,
    pub immediates: Vec<[u32; 4]>,
    pub offsets: Vec<u32>,
    pub group_names: Vec<Arc<str>>,
    pub pipelines: Listing<Arc<dyn LatePipeline>>,
    pub groups: Listing<wgpu::BindGroup>,
    pub buffers: Listing<wgpu::Buffer>,
}

impl CommandList {
    /// Forgets the work. The listed objects keep their indices.
    pub fn clear_steps(&mut self) {
        self.steps.clear();
        self.commands.clear();
        self.immediates.clear();
        self.offsets.clear();
        self.group_names.clear();
    }

    pub fn clear(&mut self) {
        self.clear_steps();
        self.start_next_batch();
    }

    /// Leaves this list as [`clear_steps`](Self::clear_steps) does. `other` is empty.
    pub fn move_work_to(&mut self, other: &mut Self) {
        std::mem::swap(&mut self.steps, &mut other.steps);
        std::mem::swap(&mut self.commands, &mut other.commands);
        std::mem::swap(&mut self.immediates, &mut other.immediates);
        std::mem::swap(&mut self.offsets, &mut other.offsets);
        std::mem::swap(&mut self.group_names, &mut other.group_names);
        self.pipelines.copy_to(&mut other.pipelines);
        self.groups.copy_to(&mut other.groups);
        self.buffers.copy_to(&mut other.buffers);
    }

    pub fn start_next_batch(&mut self) {
        self.pipelines.start_next_batch();
        self.groups.start_next_batch();
        self.buffers.start_next_batch();
    }
}
