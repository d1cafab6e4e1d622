//! The objects that a context never shares: those that hold others, queries, and what stands in while nothing is bound.

use super::drawing_buffer::DrawingBuffer;
use super::framebuffer::FramebufferObject;
use super::names::{Namespace, Space};
use super::query::QueryObject;
use super::share_group::ShareGroup;
use super::table::Table;
use super::texture::TextureObject;
use super::transform_feedback::TransformFeedbackObject;
use super::vertex_array::VertexArrayObject;
use crate::state::{
    Api, Framebuffer, GlEnum, MAX_TEXTURE_UNITS, Query, State, Texture, TextureKind, TransformFeedback, VertexArray,
    unique_id,
};

pub(crate) struct OwnObjects {
    pub framebuffers: Table<Framebuffer, FramebufferObject>,
    pub vertex_arrays: Table<VertexArray, VertexArrayObject>,
    pub queries: Table<Query, QueryObject>,
    pub transform_feedbacks: Table<TransformFeedback, TransformFeedbackObject>,
    pub drawing_buffer: DrawingBuffer,
    /// The surface that the default framebuffer is read from, where EGL has bound another than it is drawn to.
    pub read_buffer: Option<DrawingBuffer>,
    /// By [`Measured`](super::Measured).
    pub active_queries: [Option<Query>; 3],
    pub names: [Namespace; Space::OWN],
    default_vertex_array: VertexArray,
    default_transform_feedback: TransformFeedback,
    /// By [`TextureKind`]. They lie in the share group's table, where no other context can name them. WebGL has none.
    default_textures: Option<[Texture; TextureKind::ALL.len()]>,
}

impl OwnObjects {
    /// For a device with these features.
    pub fn new(shared: &mut ShareGroup, api: Api, features: wgpu::Features, drawing_buffer: DrawingBuffer) -> Self {
        let id = unique_id();
        let mut vertex_arrays = Table::new(id);
        let mut transform_feedbacks = Table::new(id);
        let default_texture = |index: usize| {
            let mut texture = TextureObject::new(features);
            texture.bind_as(TextureKind::ALL[index]).expect("a new texture can be of any kind");
            shared.textures.insert(texture)
        };
        Self {
            default_vertex_array: vertex_arrays.insert(VertexArrayObject::default()),
            default_textures: (!api.webgl).then(|| std::array::from_fn(default_texture)),
            framebuffers: Table::new(id),
            vertex_arrays,
            queries: Table::new(id),
            default_transform_feedback: transform_feedbacks.insert(TransformFeedbackObject::default()),
            transform_feedbacks,
            drawing_buffer,
            read_buffer: None,
            active_queries: [None; 3],
            names: Default::default(),
        }
    }

    #[inline]
    pub fn vertex_array(&self, state: &State) -> &VertexArrayObject {
        &self.vertex_arrays[state.vertex_array().unwrap_or(self.default_vertex_array)]
    }

    #[inline]
    pub fn vertex_array_mut(&mut self, state: &State) -> &mut VertexArrayObject {
        &mut self.vertex_arrays[state.vertex_array().unwrap_or(self.default_vertex_array)]
    }

    #[inline]
    pub fn transform_feedback(&self, state: &State) -> &TransformFeedbackObject {
        &self.transform_feedbacks[state.transform_feedback.unwrap_or(self.default_transform_feedback)]
    }

    pub fn transform_feedback_mut(&mut self, state: &State) -> &mut TransformFeedbackObject {
        &mut self.transform_feedbacks[state.transform_feedback.unwrap_or(self.default_transform_feedback)]
    }

    /// The framebuffer that is drawn to; `None` for the drawing buffer.
    pub fn framebuffer(&self, state: &State) -> Option<&FramebufferObject> {
        Some(&self.framebuffers[state.framebuffer()?])
    }

    /// The same for reading.
    pub fn read_framebuffer(&self, state: &State) -> Option<&FramebufferObject> {
        Some(&self.framebuffers[state.read_framebuffer?])
    }

    /// The texture that a sampler on `unit` finds.
    #[inline]
    pub fn texture(&self, state: &State, unit: usize, kind: TextureKind) -> Option<Texture> {
        state.texture(unit, kind).or(self.default_textures.map(|defaults| defaults[kind as usize]))
    }

    /// Lets go of every shared object that the context holds, as it leaves the group.
    pub fn leave(&mut self, state: &mut State, shared: &mut ShareGroup) {
        self.framebuffers.values_mut().for_each(|framebuffer| framebuffer.detach(shared, |_| true));
        self.vertex_arrays.values_mut().for_each(|array| array.release_buffers(&mut shared.buffers, |_| true));
        for texture in self.default_textures.take().into_iter().flatten() {
            shared.textures.delete(texture);
        }
        state.unbind_textures(|_| true, |texture| drop(shared.textures.release(texture)));
        for feedback in self.transform_feedbacks.values_mut() {
            feedback.end(shared);
            feedback.release_buffers(&mut shared.buffers, |_| true);
        }
        for binding in state.buffers.iter_mut().chain(state.uniform_buffers.iter_mut().map(|range| &mut range.buffer)) {
            shared.buffers.assign(binding, None);
        }
        for unit in 0..MAX_TEXTURE_UNITS {
            shared.samplers.rebind(state.bind_sampler(unit, None), None);
        }
        shared.renderbuffers.assign(&mut state.renderbuffer, None);
        shared.rebind_program(state.bind_program(None), None);
    }
}
