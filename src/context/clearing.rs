//! `clear` and its values.

use super::{Context, Result};
use crate::gl;
use crate::gpu::Clear;
use crate::state::{ClearValues, clamp_unit};

impl Context {
    /// Sets the colour that [`clear`](Self::clear) writes.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearColor", alias = "glClearColor")]
    pub fn clear_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = [red, green, blue, alpha];
        let color = if self.renders_floats() { color } else { color.map(clamp_unit) };
        self.set_clear_value(|values| values.color = color);
    }

    /// Sets the depth that [`clear`](Self::clear) writes, clamped to 0..=1.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearDepth", alias = "glClearDepthf")]
    pub fn clear_depth(&mut self, depth: f32) {
        self.set_clear_value(|values| values.depth = clamp_unit(depth));
    }

    /// Sets the stencil value that [`clear`](Self::clear) writes. Its low 8 bits count: 300 clears to 44.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearStencil", alias = "glClearStencil")]
    pub fn clear_stencil(&mut self, stencil: i32) {
        self.set_clear_value(|values| values.stencil = stencil);
    }

    fn set_clear_value(&mut self, change: impl FnOnce(&mut ClearValues)) {
        if !self.lost {
            change(&mut self.state.clear);
        }
    }

    /// Clears the buffers in `mask`: any of `COLOR_BUFFER_BIT`, `DEPTH_BUFFER_BIT` and `STENCIL_BUFFER_BIT`.
    ///
    /// It obeys the scissor, the colour and depth masks, and the front stencil write mask.
    ///
    /// # Errors
    /// `INVALID_VALUE` for any other bit, `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer.
    ///
    /// [WebGL 1.0, 5.14.11](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.11)
    #[doc(alias = "glClear")]
    pub fn clear(&mut self, mask: u32) {
        self.call("clear", |ctx| {
            ctx.unless_watched(|ctx| ctx.try_clear(mask), |ctx, watch| ctx.watched_clear(watch, mask))
        });
    }

    pub(super) fn try_clear(&mut self, mask: u32) -> Result<()> {
        let unknown = mask & !(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
        ensure!(unknown == 0, INVALID_VALUE, "mask has the bits {unknown:#X}, which are no _BUFFER_BIT");
        let target = self.target()?.clone();
        if mask & gl::STENCIL_BUFFER_BIT != 0 && target.formats.has_stencil {
            self.warn_about_stencil_clear();
        }
        let state = &self.state;
        let Some(rect) = state.raster.writable(target.size) else { return Ok(()) };
        let stencil = (state.clear.stencil as u8, state.stencil.front.write_mask8());
        let clear = Clear {
            rect,
            color: (mask & gl::COLOR_BUFFER_BIT != 0).then_some((state.clear.color, state.blend.color_mask)),
            depth: (mask & gl::DEPTH_BUFFER_BIT != 0 && state.depth.write).then_some(state.clear.depth),
            stencil: (mask & gl::STENCIL_BUFFER_BIT != 0).then_some(stencil),
        };
        Ok(self.gpu.clear(&target, clear)?)
    }
}
