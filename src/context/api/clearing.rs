//! `clear` and its values.

use std::sync::Arc;

use crate::context::scope::{Context, Scope};
use crate::debug::Watch;
use crate::gl;
use crate::gpu::Clear;
use crate::gpu::blit::{ClearColor, ColorClear};
use crate::state::{Result, clamp_unit};

impl Context {
    /// Sets the colour that [`clear`](Self::clear) writes.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearColor", alias = "glClearColor")]
    pub fn clear_color(&mut self, red: f32, green: f32, blue: f32, alpha: f32) {
        let color = [red, green, blue, alpha];
        self.local.state.clear.color = if self.api().renders_floats() { color } else { color.map(clamp_unit) };
    }

    /// Sets the depth that [`clear`](Self::clear) writes, clamped to 0..=1.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearDepth", alias = "glClearDepthf")]
    pub fn clear_depth(&mut self, depth: f32) {
        self.local.state.clear.depth = clamp_unit(depth);
    }

    /// Sets the stencil value that [`clear`](Self::clear) writes. Its low 8 bits count: 300 clears to 44.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "clearStencil", alias = "glClearStencil")]
    pub fn clear_stencil(&mut self, stencil: i32) {
        self.local.state.clear.stencil = stencil;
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
            ctx.unless_watched(|ctx| ctx.clear(mask), |ctx, watch| ctx.watched_clear(watch, mask))
        });
    }
}

impl Scope<'_> {
    fn clear(&mut self, mask: u32) -> Result<()> {
        let unknown = mask & !(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
        ensure!(unknown == 0, INVALID_VALUE, "mask has the bits {unknown:#X}, which are no _BUFFER_BIT");
        let target = Arc::clone(self.target()?);
        let state = &*self.state;
        if mask & gl::STENCIL_BUFFER_BIT != 0 && target.formats.has_stencil {
            self.diagnostics.warnings.check_clear(state.stencil());
        }
        let Some(rect) = state.region.writable(target.size) else { return Ok(()) };
        let stencil = (state.clear.stencil as u8, state.stencil().front.write_mask8());
        let clear = Clear {
            rect,
            color: (mask & gl::COLOR_BUFFER_BIT != 0).then(|| ColorClear {
                value: ClearColor::Floats(state.clear.color),
                buffers: u8::MAX,
                masks: state.blend().color_masks(),
            }),
            depth: (mask & gl::DEPTH_BUFFER_BIT != 0 && state.depth().write).then_some(state.clear.depth),
            stencil: (mask & gl::STENCIL_BUFFER_BIT != 0).then_some(stencil),
        };
        Ok(clear.record(self.gpu, &target, &state.debug_groups)?)
    }

    #[cold]
    fn watched_clear(&mut self, watch: &mut Watch, mask: u32) -> Result<()> {
        let before = self.observe(watch)?;
        let outcome = self.clear(mask).and_then(|()| self.target().cloned());
        let after = self.observe(watch)?;
        watch.add_clear(self.state, mask, outcome.as_deref(), [before, after]);
        outcome.map(drop)
    }
}
