//! The history of one pixel: what each clear and draw did to its stencil value.
//!
//! Everything is observed on the GPU. The value is read before and after, and each draw is made again
//! into a scratch stencil buffer that counts the fragments which reach the pixel.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use super::narration::{self, Fragments};
use crate::context::{ClientMemory, Context, DrawCall, Result};
use crate::gpu::{Clear, DepthStencilAttachment, StorageSpec, Target};
use crate::state::{Dirty, Faces, GlEnum, Mode, Rect, Size, StencilFace, StencilOp, StencilState};

/// When more events than this have not been taken, the oldest go.
const KEPT_EVENTS: usize = 1 << 16;

/// What one clear or draw did to the watched pixel, from [`Context::take_pixel_history`].
///
/// `Display` tells it in a line, such as
/// `draw 12: front (1 & 0xFF) EQUAL (2 & 0xFF) is false, so KEEP; stencil stays 2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelEvent {
    /// The stencil value before; `None` if the framebuffer has no such pixel or no stencil buffer.
    pub before: Option<u8>,
    /// The stencil value after.
    pub after: Option<u8>,
    /// How many fragments of a draw reached the stencil test at the pixel, counted up to 255 for each
    /// face. `None` for a clear, and where they could not be counted.
    pub fragments: Option<u32>,
    text: String,
}

impl fmt::Display for PixelEvent {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

pub(in crate::context) struct Watch {
    pixel: Rect,
    events: VecDeque<PixelEvent>,
    clears: u64,
    draws: u64,
    counter: Option<Arc<Target>>,
}

impl Context {
    /// Starts to record what each clear and draw does to the stencil value at (`x`, `y`) of whichever
    /// framebuffer is bound; row 0 is the bottom one. Clears and draws are numbered from 1 again.
    ///
    /// While a pixel is watched, every clear and draw waits for the GPU. It changes no pixel, and costs
    /// nothing before this call or after [`unwatch_pixel`](Self::unwatch_pixel).
    pub fn watch_pixel(&mut self, x: i32, y: i32) {
        let pixel = Rect { x, y, size: Size::ONE };
        self.watch = Some(Box::new(Watch { pixel, events: VecDeque::new(), clears: 0, draws: 0, counter: None }));
    }

    /// The watched pixel's events since the last call, oldest first; the latest 65,536 at most.
    pub fn take_pixel_history(&mut self) -> Vec<PixelEvent> {
        self.watch.as_mut().map(|watch| std::mem::take(&mut watch.events).into()).unwrap_or_default()
    }

    /// Stops recording, and drops the events that were not taken.
    pub fn unwatch_pixel(&mut self) {
        self.watch = None;
    }

    #[cold]
    pub(in crate::context) fn watched_clear(&mut self, watch: &mut Watch, mask: u32) -> Result<()> {
        watch.clears += 1;
        let before = self.observe(watch.pixel)?;
        let outcome = self.try_clear(mask);
        let after = self.observe(watch.pixel)?;
        let story = match &outcome {
            Err(error) => format!("refused: {}", error.reason()),
            Ok(()) => self.out_of_reach(watch.pixel)?.unwrap_or_else(|| narration::clear(&self.state, mask)),
        };
        watch.record(self, format!("clear {}", watch.clears), &story, [before, after], None);
        outcome
    }

    #[cold]
    pub(in crate::context) fn watched_draw(
        &mut self,
        watch: &mut Watch,
        call: DrawCall,
        client: &dyn ClientMemory,
    ) -> Result<()> {
        watch.draws += 1;
        let before = self.observe(watch.pixel)?;
        let outcome = self.try_draw(call, client);
        let after = self.observe(watch.pixel)?;
        let (story, fragments) = match (&outcome, before.zip(after), Mode::from_gl(call.mode)) {
            (Err(error), ..) => (format!("refused: {}", error.reason()), Some(0)),
            (_, Some((before, after)), Some(mode)) if self.out_of_reach(watch.pixel)?.is_none() => {
                let fragments = self.count_fragments(watch, mode, call, client)?;
                let has_depth = self.target()?.formats.has_depth;
                (narration::draw(&self.state, has_depth, fragments, before, after), fragments.tested())
            }
            _ => (self.out_of_reach(watch.pixel)?.unwrap_or_default(), before.map(|_| 0)),
        };
        watch.record(self, format!("draw {}", watch.draws), &story, [before, after], fragments);
        outcome
    }

    fn observe(&mut self, pixel: Rect) -> Result<Option<u8>> {
        if !self.target().is_ok_and(|target| target.formats.has_stencil && pixel.within(target.size).is_some()) {
            return Ok(None);
        }
        let mut value = [0];
        self.read_stencil_rect(pixel, &mut value)?;
        Ok(Some(value[0]))
    }

    /// Why no clear or draw can touch the pixel's stencil value just now, if that is so.
    fn out_of_reach(&mut self, pixel: Rect) -> Result<Option<String>> {
        let (raster, target) = (self.state.raster, self.target()?);
        let contains = |rect: Rect| {
            let within = |at: i32, start: i32, len: u32| (0..len.into()).contains(&(i64::from(at) - i64::from(start)));
            within(pixel.x, rect.x, rect.size.width) && within(pixel.y, rect.y, rect.size.height)
        };
        Ok(if !contains(Rect::whole(target.size)) {
            Some(format!("the pixel lies outside the framebuffer of {}x{}", target.size.width, target.size.height))
        } else if !target.formats.has_stencil {
            Some("the framebuffer has no stencil buffer".into())
        } else if raster.scissor_enabled && !contains(raster.scissor) {
            Some(format!("the scissor box {:?} excludes the pixel", raster.scissor.to_array()))
        } else {
            None
        })
    }

    /// Repeats a draw that has just succeeded, once for each face, into the watch's counter.
    fn count_fragments(
        &mut self,
        watch: &mut Watch,
        mode: Mode,
        call: DrawCall,
        client: &dyn ClientMemory,
    ) -> Result<Fragments> {
        let real = Arc::clone(self.target()?);
        let counter = watch.counter_like(self, &real)?;
        let (state, stats, warnings) = (self.state.clone(), self.gpu.stats(), std::mem::take(&mut self.warnings));
        let counting = StencilFace { pass: StencilOp::Increment, ..StencilFace::default() };
        self.state.stencil = StencilState { enabled: true, front: counting, back: counting };
        let raster = &mut self.state.raster;
        (raster.scissor_enabled, raster.scissor, raster.cull_enabled, raster.alpha_to_coverage) =
            (true, watch.pixel, true, false);
        self.resolved.target = Some(Arc::clone(&counter));

        let mut count = |culled| -> Result<u8> {
            (self.state.raster.cull_faces, self.state.dirty) = (culled, Dirty::FIXED | Dirty::STENCIL);
            self.gpu.clear(
                &counter,
                Clear { rect: Rect::whole(counter.size), color: None, depth: None, stencil: Some((0, 0xFF)) },
            )?;
            self.try_draw(call, client)?;
            Ok(self.observe(watch.pixel)?.unwrap_or(0))
        };
        let counts = [count(Faces::Back), if mode.is_triangles() { count(Faces::Front) } else { Ok(0) }];

        (self.state, self.warnings) = (state, warnings);
        self.state.dirty = Dirty::all();
        self.gpu.uncount_draws_since(stats);
        let [front, back] = counts;
        let (culled, raster) = (self.state.raster.culled(mode), &self.state.raster);
        Ok(Fragments {
            counts: [front?, back?],
            culled,
            uncertain: raster.alpha_to_coverage && real.formats.samples > 1,
        })
    }
}

impl Watch {
    /// A stencil buffer with the size and the samples of `target`.
    fn counter_like(&mut self, ctx: &mut Context, target: &Target) -> Result<Arc<Target>> {
        let shape = |target: &Target| (target.size, target.formats.samples);
        let kept = self.counter.take().filter(|counter| shape(counter) == shape(target));
        let counter = match kept {
            Some(counter) => counter,
            None => {
                let flat = StorageSpec::flat(target.size, wgpu::TextureFormat::Stencil8);
                let spec = StorageSpec { samples: target.formats.samples.into(), ..flat };
                let slot = ctx.gpu.create_storage("GL fragment counter", spec)?.slot(0, 0);
                let attachment = DepthStencilAttachment { slot, has_depth: false, has_stencil: true };
                ctx.gpu.target("GL fragment counter", &[], Some(attachment))?
            }
        };
        Ok(Arc::clone(self.counter.insert(counter)))
    }

    /// Forgets what lives on a device that may be lost.
    pub fn discard_counter(&mut self) {
        self.counter = None;
    }

    fn record(
        &mut self,
        ctx: &Context,
        name: String,
        story: &str,
        [before, after]: [Option<u8>; 2],
        fragments: Option<u32>,
    ) {
        let groups = match ctx.gpu.debug_groups() {
            [] => String::new(),
            groups => format!(" in {}", groups.join("/")),
        };
        let change = match before.zip(after) {
            Some((before, after)) if before == after => format!("; stencil stays {after}"),
            Some((before, after)) => format!("; stencil goes from {before} to {after}"),
            None => String::new(),
        };
        if self.events.len() == KEPT_EVENTS {
            self.events.pop_front();
        }
        let text = format!("{name}{groups}: {}{change}", story.trim_end_matches('.'));
        self.events.push_back(PixelEvent { before, after, fragments, text });
    }
}
