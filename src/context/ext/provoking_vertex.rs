//! Choosing the vertex that gives a primitive's `flat` outputs.

use crate::context::scope::Context;
use crate::state::{Extension, parse};

impl Context {
    /// Chooses `FIRST_VERTEX_CONVENTION_WEBGL` or `LAST_VERTEX_CONVENTION_WEBGL`. The first is wgpu's own, and so spares
    /// draws with `flat` outputs their generated indices.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `convention`, `INVALID_OPERATION` while the extension is off.
    ///
    /// [`WEBGL_provoking_vertex`](https://registry.khronos.org/webgl/extensions/WEBGL_provoking_vertex/)
    #[doc(alias = "provokingVertexWEBGL", alias = "glProvokingVertexANGLE")]
    pub fn provoking_vertex(&mut self, convention: u32) {
        self.call("provokingVertexWEBGL", |ctx| {
            ctx.api().require(Extension::ProvokingVertex)?;
            ctx.state.raster_mut().provoking = parse("provokeMode", convention)?;
            Ok(())
        });
    }
}
