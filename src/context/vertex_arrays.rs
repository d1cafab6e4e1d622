//! Vertex array objects.

use super::Context;
use super::extensions::Extension;
use crate::gpu::BufferStore;
use crate::state::{Buffer, Table, VertexArray, VertexState};

#[derive(Default)]
pub(super) struct VertexArrayObject {
    pub state: VertexState,
    was_bound: bool,
}

impl Context {
    /// Makes a vertex array: a set of attribute arrays with an element buffer.
    ///
    /// # Errors
    /// `INVALID_OPERATION` while the extension is off.
    ///
    /// [`OES_vertex_array_object`](https://registry.khronos.org/webgl/extensions/OES_vertex_array_object/)
    #[doc(alias = "createVertexArrayOES", alias = "glGenVertexArraysOES")]
    pub fn create_vertex_array(&mut self) -> VertexArray {
        self.create("createVertexArrayOES", |ctx| {
            ctx.extensions.require(Extension::VertexArrayObject)?;
            Ok(ctx.objects.vertex_arrays.insert(VertexArrayObject::default()))
        })
    }

    /// Deletes a vertex array; if it is bound, the default one is bound instead.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a vertex array of another context.
    ///
    /// [`OES_vertex_array_object`](https://registry.khronos.org/webgl/extensions/OES_vertex_array_object/)
    #[doc(alias = "deleteVertexArrayOES", alias = "glDeleteVertexArraysOES")]
    pub fn delete_vertex_array(&mut self, array: VertexArray) {
        self.call("deleteVertexArrayOES", |ctx| {
            if ctx.objects.vertex_arrays.needs_deleting(array)?
                && let Some(mut deleted) = ctx.objects.vertex_arrays.delete(array)
            {
                ctx.state.vertex_array.take_if(|bound| *bound == array);
                deleted.state.buffers_mut().for_each(|held| drop(ctx.objects.buffers.assign(held, None)));
            }
            Ok(())
        });
    }

    /// Whether this is a vertex array of this context that has been bound and not deleted.
    ///
    /// [`OES_vertex_array_object`](https://registry.khronos.org/webgl/extensions/OES_vertex_array_object/)
    #[doc(alias = "isVertexArrayOES", alias = "glIsVertexArrayOES")]
    pub fn is_vertex_array(&mut self, array: VertexArray) -> bool {
        self.objects.vertex_arrays.live(array).is_some_and(|array| array.was_bound)
    }

    /// Binds a vertex array, or with `None` the default one.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a deleted vertex array, or while the extension is off.
    ///
    /// [`OES_vertex_array_object`](https://registry.khronos.org/webgl/extensions/OES_vertex_array_object/)
    #[doc(alias = "bindVertexArrayOES", alias = "glBindVertexArrayOES")]
    pub fn bind_vertex_array(&mut self, array: Option<VertexArray>) {
        self.call("bindVertexArrayOES", |ctx| {
            ctx.extensions.require(Extension::VertexArrayObject)?;
            if let Some(array) = array {
                ctx.objects.vertex_arrays.check_live(array)?;
                ctx.objects.vertex_arrays[array].was_bound = true;
            }
            ctx.state.vertex_array = array;
            Ok(())
        });
    }

    #[inline]
    pub(super) fn bound_vertex_array(&self) -> VertexArray {
        self.state.vertex_array.unwrap_or(self.objects.default_vertex_array)
    }

    #[inline]
    pub(super) fn vertices(&self) -> &VertexState {
        &self.objects.vertex_arrays[self.bound_vertex_array()].state
    }

    /// The bound vertex array, with the table whose buffers it holds.
    #[inline]
    pub(super) fn vertices_mut(&mut self) -> (&mut VertexState, &mut Table<Buffer, BufferStore>) {
        let array = self.bound_vertex_array();
        (&mut self.objects.vertex_arrays[array].state, &mut self.objects.buffers)
    }
}
