//! Copies from one framebuffer to another.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use std::sync::Arc;

use crate::context::scope::{Context, Scope};
use crate::format::Format;
use crate::gl;
use crate::gpu::{Blitted, FramebufferBlit, Subresource, Target};
use crate::lower::{Corners, Scalar, Stretch};
use crate::state::{MAX_DRAW_BUFFERS, MagFilter, Result, parse};

const BUFFER_BITS: [u32; 3] = [gl::COLOR_BUFFER_BIT, gl::DEPTH_BUFFER_BIT, gl::STENCIL_BUFFER_BIT];

impl Context {
    /// Copies a rectangle of the `READ_FRAMEBUFFER` to one of the `DRAW_FRAMEBUFFER`: the buffers in `mask` that both
    /// have. It scales, flips where a pair of corners runs backwards, and obeys the scissor but no write mask. A pixel
    /// that maps outside the source stays as it is. `WebGl1` does not have it.
    ///
    /// From a multisampled source it takes the mean of the colours, and the depth and stencil of sample 0.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an unknown bit in `mask`, `INVALID_ENUM` for a `filter` other than `NEAREST` and `LINEAR`,
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer. `INVALID_OPERATION` for a multisampled
    /// destination, for depth or stencil with `LINEAR` or between two formats, and for a multisampled source whose
    /// rectangle or format is not the destination's. In version 3 also for one image as both source and destination,
    /// and for integers with `LINEAR` or to or from another kind of number; in `WebGl2` for a buffer that only the
    /// destination has.
    ///
    /// [OpenGL ES 3.0](https://registry.khronos.org/OpenGL-Refpages/es3.0/html/glBlitFramebuffer.xhtml)
    #[doc(alias = "blitFramebuffer", alias = "glBlitFramebuffer", alias = "glBlitFramebufferANGLE")]
    pub fn blit_framebuffer(
        &mut self,
        src_x0: i32,
        src_y0: i32,
        src_x1: i32,
        src_y1: i32,
        dst_x0: i32,
        dst_y0: i32,
        dst_x1: i32,
        dst_y1: i32,
        mask: u32,
        filter: u32,
    ) {
        self.call("blitFramebuffer", |ctx| {
            ctx.api().require_promoted()?;
            let unknown = BUFFER_BITS.iter().fold(mask, |rest, bit| rest & !bit);
            ensure!(unknown == 0, INVALID_VALUE, "mask has the bits {unknown:#X}, which are no _BUFFER_BIT");
            let linear = parse::<MagFilter>("filter", filter)? == MagFilter::Linear;
            ensure!(
                !linear || mask & !gl::COLOR_BUFFER_BIT == 0,
                INVALID_OPERATION,
                "filter is LINEAR, but must be NEAREST for depth or stencil"
            );
            ctx.blit([src_x0, src_y0, src_x1, src_y1], [dst_x0, dst_y0, dst_x1, dst_y1], mask, linear)
        });
    }
}

impl Scope<'_> {
    fn blit(&mut self, from: Corners, to: Corners, mask: u32, linear: bool) -> Result<()> {
        let api = self.api();
        let sides = [from, to].into_iter().flat_map(|[x0, y0, x1, y1]| [x0.abs_diff(x1), y0.abs_diff(y1)]);
        let fits = !api.webgl || sides.max() <= Some(i32::MAX as u32);
        ensure!(fits, INVALID_VALUE, "a side of {from:?} or of {to:?} is longer than a GLint can say");
        let mut formats = self.source_formats()?;
        for (format, bit) in formats.iter_mut().zip(BUFFER_BITS) {
            format.take_if(|_| mask & bit == 0);
        }
        // Giving one level of a texture storage can move another, so all have theirs before any is taken.
        self.source_images()?;
        let target = Arc::clone(self.target()?);
        let [color, depth_stencil] = self.source_images()?;
        ensure!(
            target.formats.samples == 1,
            INVALID_OPERATION,
            "the DRAW_FRAMEBUFFER is multisampled; draw into it with a texture instead"
        );

        let [color_format, depth_format, stencil_format] = formats;
        let [_, to_depth, to_stencil] = match self.own.framebuffer(self.state) {
            Some(framebuffer) => framebuffer.formats(self.shared),
            None => self.own.drawing_buffer.formats(),
        };
        let destinations = [target.formats.drawn() != 0, to_depth.is_some(), to_stencil.is_some()];
        for (at, name) in ["colour", "depth", "stencil"].into_iter().enumerate() {
            ensure!(
                !api.webgl || mask & BUFFER_BITS[at] == 0 || formats[at].is_some() || !destinations[at],
                INVALID_OPERATION,
                "the READ_FRAMEBUFFER has no {name} buffer to read; take its bit out of the mask"
            );
        }
        let depth = check_alike("depth", depth_format, to_depth)?;
        let stencil = check_alike("stencil", stencil_format, to_stencil)?;
        let color = color.filter(|_| color_format.is_some());
        let depth_stencil = depth_stencil.filter(|_| depth || stencil);
        if api.is_es3() {
            color.iter().try_for_each(|source| check_colors(source, &target, linear))?;
            let apart = depth_stencil.is_none() || depth_stencil.as_ref() != target.depth_stencil();
            ensure!(apart, INVALID_OPERATION, "both framebuffers have one depth or stencil image; blit to another");
        }
        let drawn = (0..MAX_DRAW_BUFFERS).filter(|index| target.formats.drawn() >> index & 1 != 0);
        let Some(source) = color.as_ref().or(depth_stencil.as_ref()) else { return Ok(()) };
        let multisampled = color.iter().chain(&depth_stencil).any(|image| image.storage.spec.samples > 1);
        if multisampled {
            ensure!(
                from == to,
                INVALID_OPERATION,
                "the source is multisampled, so its rectangle {from:?} must be the destination's, {to:?}"
            );
            for index in drawn.clone() {
                check_alike("multisampled colour", color_format, self.drawn_format(index))?;
            }
        }

        let writable = self.state.region.writable(target.size);
        let Some(stretch) = writable.and_then(|writable| Stretch::new(from, to, source.size(), writable)) else {
            return Ok(());
        };
        if let Some(source) = &color {
            // The source may be among the destinations, and must be the last to change.
            let mut destinations: Vec<_> =
                drawn.filter_map(|at| target.color(at).zip(target.formats.colors[at])).collect();
            destinations.sort_by_key(|&(destination, _)| destination == source);
            for (destination, format) in destinations {
                let what = Blitted::Colors { linear, alpha: format.has_alpha };
                FramebufferBlit { source, destination, stretch, what }.record(self.gpu)?;
            }
        }
        if let Some((source, destination)) = depth_stencil.as_ref().zip(target.depth_stencil()) {
            let what = Blitted::DepthStencil { depth, stencil };
            FramebufferBlit { source, destination, stretch, what }.record(self.gpu)?;
        }
        Ok(())
    }

    fn drawn_format(&self, index: usize) -> Option<Format> {
        let Some(framebuffer) = self.own.framebuffer(self.state) else {
            return Some(self.own.drawing_buffer.color_format());
        };
        framebuffer.color_format(self.shared, index)
    }
}

/// OpenGL ES 3.0's rules for colours.
fn check_colors(source: &Subresource, target: &Target, linear: bool) -> Result<()> {
    let scalar = Scalar::of(source.format());
    ensure!(
        !linear || scalar == Scalar::Float,
        INVALID_OPERATION,
        "filter is LINEAR, but must be NEAREST for integers"
    );
    let drawn = target.formats.drawn();
    let others = drawn & !target.formats.holding(scalar);
    ensure!(
        others == 0,
        INVALID_OPERATION,
        "the source holds {}, and draw buffer {} does not; a blit cannot convert between them",
        scalar.plural(),
        others.trailing_zeros()
    );
    let apart = (0..MAX_DRAW_BUFFERS).all(|index| drawn >> index & 1 == 0 || target.color(index) != Some(source));
    ensure!(apart, INVALID_OPERATION, "the image that is read is also a draw buffer; blit to another");
    Ok(())
}

/// Whether both framebuffers have the buffer, which must then be of one format.
fn check_alike(buffer: &str, from: Option<Format>, to: Option<Format>) -> Result<bool> {
    let Some((from, to)) = from.zip(to) else { return Ok(false) };
    ensure!(
        from == to,
        INVALID_OPERATION,
        "the {buffer} buffer is {}, and can be copied only to that format, not to {}",
        gl::describe(from.name()),
        gl::describe(to.name())
    );
    Ok(true)
}
