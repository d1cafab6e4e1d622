//! Reading pixels and stencil values without waiting for them.

use super::interop::InteropError;
use crate::context::api::Read;
use crate::context::scope::Context;
use crate::format::RowLayout;
use crate::gpu::{Device, Gpu, ImageRead};
use crate::state::{Rect, Result, RowStore, Size};

/// A read that is on its way, from [`Context::start_read_pixels`] or [`Context::start_read_stencil`].
///
/// It has the framebuffer as it was at that call, and needs neither the context nor its thread.
#[must_use = "the bytes come from `wait`"]
pub struct PendingRead {
    device: Device,
    layout: RowLayout,
    wanted: Rect,
    /// The part of `wanted` that lies in the framebuffer, if any does.
    inside: Option<(Rect, ImageRead)>,
}

impl std::fmt::Debug for PendingRead {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("PendingRead").field("rect", &self.wanted.to_array()).finish_non_exhaustive()
    }
}

impl PendingRead {
    fn start(gpu: &mut Gpu, Read { image, plane, wanted }: Read) -> Result<Option<Self>> {
        let layout = RowLayout::new(wanted.size, plane.texel_bytes(), RowStore::TIGHT);
        gpu.device().check_buffer_size(layout.len())?;
        let mut inside = None;
        if let Some(rect) = wanted.within(image.size()) {
            inside = Some((rect, ImageRead::start(gpu, &image, plane, rect)?));
            gpu.flush_soon()?;
        }
        Ok(Some(Self { device: gpu.device().clone(), layout, wanted, inside }))
    }

    /// Whether [`wait`](Self::wait) would return at once. It never blocks.
    pub fn is_ready(&self) -> bool {
        self.inside.as_ref().is_none_or(|(_, read)| read.is_ready(&self.device))
    }

    /// The bytes, bottom row first and with no padding between rows. What lies outside the framebuffer is zeros.
    ///
    /// It waits for the work that came before the read, and for none that came after it.
    ///
    /// # Errors
    /// If the device has been lost.
    pub fn wait(self) -> std::result::Result<Vec<u8>, InteropError> {
        let mut bytes = vec![0; self.layout.len() as usize];
        if let Some((inside, read)) = &self.inside {
            let put = |y, row: &[u8]| self.layout.put(&mut bytes, self.wanted, *inside, y, row);
            read.wait(&self.device, put).map_err(|fault| InteropError::of(&fault.into()))?;
        }
        Ok(bytes)
    }
}

impl Context {
    /// As [`read_pixels`](Self::read_pixels), but it only flushes, and does not wait.
    ///
    /// ```
    /// # use stencil_gl::{Context, gl};
    /// # let mut ctx = Context::builder(8, 8).build()?;
    /// let read = ctx.start_read_pixels(0, 0, 8, 8, gl::RGBA, gl::UNSIGNED_BYTE).ok_or("refused")?;
    /// // Draw the next frame, and ask `read.is_ready()` now and then.
    /// assert_eq!(read.wait()?.len(), 8 * 8 * 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`read_pixels`](Self::read_pixels), and `None`. `OUT_OF_MEMORY` for more bytes than a buffer can have.
    #[doc(alias = "read_pixels_async")]
    pub fn start_read_pixels(
        &mut self,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
    ) -> Option<PendingRead> {
        self.call("readPixels", |ctx| {
            let read = ctx.color_read([x, y, width, height], format, ty, None)?;
            PendingRead::start(ctx.gpu, read)
        })
    }

    /// As [`read_stencil`](Self::read_stencil), but it only flushes, and does not wait.
    ///
    /// # Errors
    /// As [`read_stencil`](Self::read_stencil), and `None`. `OUT_OF_MEMORY` for more bytes than a buffer can have.
    #[doc(alias = "read_stencil_async")]
    pub fn start_read_stencil(&mut self, x: i32, y: i32, width: i32, height: i32) -> Option<PendingRead> {
        self.call("readStencil", |ctx| {
            let read = ctx.stencil_read(Rect { x, y, size: Size::parse(width, height)? })?;
            PendingRead::start(ctx.gpu, read)
        })
    }
}
