//! Arguments from a stream of bytes: mostly plausible, and now and then anything at all.

use arbitrary::Unstructured;
use stencil_gl::{
    Buffer, Context, Fence, Framebuffer, Program, Query, Renderbuffer, Sampler, Shader, Texture, TransformFeedback,
    UniformLocation, VertexArray, gl,
};

/// Once the bytes run out, everything is its first choice.
pub struct Input<'a>(pub Unstructured<'a>);

impl Input<'_> {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0.choose_index(limit).unwrap_or(0)
    }

    pub fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    pub fn rarely(&mut self) -> bool {
        self.below(16) == 15
    }

    pub fn pick<T: Copy>(&mut self, from: &[T]) -> T {
        from[self.below(from.len())]
    }

    /// One of `valid`, or rarely any number.
    pub fn name(&mut self, valid: &[u32]) -> u32 {
        match self.rarely() {
            true if self.flag() => self.0.arbitrary::<u16>().unwrap_or(0).into(),
            true => self.0.arbitrary().unwrap_or(0),
            false => self.pick(valid),
        }
    }

    pub fn int(&mut self) -> i32 {
        match self.below(16) {
            15 => self.0.arbitrary().unwrap_or(0),
            14 => self.pick(&[i32::MAX, i32::MIN, i32::MAX - 3, -1, -4, 255, 256, 16384, -16384, 65535]),
            _ => self.pick(&[0, 0, 0, 1, 2, 4, 8, 12]),
        }
    }

    pub fn side(&mut self) -> i32 {
        if self.rarely() { self.int() } else { self.pick(&[4, 4, 1, 2, 8, 3, 0]) }
    }

    pub fn offset(&mut self) -> i64 {
        if self.rarely() { self.pick(&[i64::MAX, i64::MIN, i64::MAX - 3, 1 << 32, 3]) } else { self.int().into() }
    }

    pub fn float(&mut self) -> f32 {
        self.pick(&[0.0, 1.0, 0.5, -1.0, 2.0, 1e30, f32::NAN, f32::INFINITY, f32::NEG_INFINITY])
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        let pattern: [u8; 3] = self.0.arbitrary().unwrap_or_default();
        pattern.into_iter().cycle().take(self.pick(&[64, 4, 0, 7, 500])).collect()
    }

    /// Mostly a recent handle; the first of each kind is foreign.
    pub fn handle<T: Copy>(&mut self, all: &[T]) -> T {
        if self.rarely() { self.pick(all) } else { self.pick(&all[all.len().saturating_sub(2)..]) }
    }

    pub fn nullable<T: Copy>(&mut self, all: &[T]) -> Option<T> {
        (self.below(5) != 4 && !all.is_empty()).then(|| self.handle(all))
    }
}

/// Every handle that was ever made, whatever has become of it.
#[derive(Default)]
pub struct Handles {
    pub buffers: Vec<Buffer>,
    pub framebuffers: Vec<Framebuffer>,
    pub renderbuffers: Vec<Renderbuffer>,
    pub textures: Vec<Texture>,
    pub shaders: Vec<Shader>,
    pub programs: Vec<Program>,
    pub vertex_arrays: Vec<VertexArray>,
    pub queries: Vec<Query>,
    pub samplers: Vec<Sampler>,
    pub feedbacks: Vec<TransformFeedback>,
    /// Empty before version 3.
    pub fences: Vec<Fence>,
    pub locations: Vec<UniformLocation>,
}

impl Handles {
    pub fn new(ctx: &mut Context) -> Self {
        let mut handles = Self::default();
        handles.extend(ctx);
        handles
    }

    /// Adds one of each kind.
    pub fn extend(&mut self, ctx: &mut Context) {
        self.buffers.push(ctx.create_buffer());
        self.framebuffers.push(ctx.create_framebuffer());
        self.renderbuffers.push(ctx.create_renderbuffer());
        self.textures.push(ctx.create_texture());
        self.shaders.extend(ctx.create_shader(gl::VERTEX_SHADER));
        self.programs.push(ctx.create_program());
        self.vertex_arrays.push(ctx.create_vertex_array());
        self.queries.push(ctx.create_query());
        self.samplers.push(ctx.create_sampler());
        self.feedbacks.push(ctx.create_transform_feedback());
        self.fences.extend(ctx.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0));
    }
}
