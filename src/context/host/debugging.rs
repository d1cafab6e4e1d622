//! The calls that help to find a stencil bug.

use crate::context::scope::{Context, Scope};
use crate::debug::{PixelEvent, StencilPicture, Watch};
use crate::state::{Rect, Result, RowStore};

impl Context {
    /// A picture of the bound framebuffer's stencil buffer. Of a multisampled one it shows sample 0.
    ///
    /// # Errors
    /// As [`read_stencil`](Self::read_stencil), and `None`.
    pub fn stencil_picture(&mut self) -> Option<StencilPicture> {
        self.call("stencilPicture", |ctx| {
            let size = ctx.stencil_source()?.size();
            let mut values = vec![0; size.area() as usize];
            ctx.stencil_read(Rect::whole(size))?.run(ctx.gpu, RowStore::TIGHT, &mut values)?;
            Ok(Some(StencilPicture::new(size, values)))
        })
    }

    /// Starts to record what each clear and draw does to the stencil value at (`x`, `y`) of whichever
    /// framebuffer is bound; row 0 is the bottom one. Clears and draws are numbered from 1 again.
    ///
    /// While a pixel is watched, every clear and draw waits for the GPU. It changes no pixel, and costs
    /// nothing before this call or after [`unwatch_pixel`](Self::unwatch_pixel).
    pub fn watch_pixel(&mut self, x: i32, y: i32) {
        self.diagnostics.watch = Some(Box::new(Watch::new(x, y)));
    }

    /// The watched pixel's events since the last call, oldest first; the latest 65,536 at most.
    pub fn take_pixel_history(&mut self) -> Vec<PixelEvent> {
        self.diagnostics.watch.as_mut().map(|watch| watch.take_events()).unwrap_or_default()
    }

    /// Stops recording, and drops the events that were not taken.
    pub fn unwatch_pixel(&mut self) {
        self.diagnostics.watch = None;
    }
}

impl Scope<'_> {
    /// Runs `watched` if a pixel is being watched, else `plain`.
    #[inline]
    pub fn unless_watched(
        &mut self,
        plain: impl FnOnce(&mut Self) -> Result<()>,
        watched: impl FnOnce(&mut Self, &mut Watch) -> Result<()>,
    ) -> Result<()> {
        let Some(mut watch) = self.diagnostics.watch.take() else { return plain(self) };
        let outcome = watched(self, &mut watch);
        self.diagnostics.watch = Some(watch);
        outcome
    }

    /// The stencil value of the watched pixel in the bound framebuffer, if that has one.
    pub fn observe(&mut self, watch: &Watch) -> Result<Option<u8>> {
        match self.target().cloned() {
            Ok(target) => watch.observe(self.gpu, &target),
            Err(_) => Ok(None),
        }
    }
}
