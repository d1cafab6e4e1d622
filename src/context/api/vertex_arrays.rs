//! Vertex array objects.

use crate::context::scope::Context;
use crate::object::VertexArrayObject;
use crate::state::{Extension, VertexArray};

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
            ctx.api().require(Extension::VertexArrayObject)?;
            Ok(ctx.own.vertex_arrays.insert(VertexArrayObject::default()))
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
            let arrays = &mut ctx.own.vertex_arrays;
            if arrays.needs_deleting(array)? {
                if ctx.state.vertex_array() == Some(array) {
                    arrays.rebind(ctx.state.bind_vertex_array(None), None);
                }
                if let Some(mut deleted) = arrays.delete(array) {
                    deleted.release_buffers(&mut ctx.shared.buffers, |_| true);
                }
            }
            Ok(())
        });
    }

    /// Whether this is a vertex array of this context that has been bound and not deleted.
    ///
    /// [`OES_vertex_array_object`](https://registry.khronos.org/webgl/extensions/OES_vertex_array_object/)
    #[doc(alias = "isVertexArrayOES", alias = "glIsVertexArrayOES")]
    pub fn is_vertex_array(&mut self, array: VertexArray) -> bool {
        self.local.own.vertex_arrays.was_bound(array)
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
            ctx.api().require(Extension::VertexArrayObject)?;
            array.map(|array| ctx.own.vertex_arrays.live(array)).transpose()?;
            ctx.own.vertex_arrays.rebind(ctx.state.bind_vertex_array(array), array);
            Ok(())
        });
    }
}
