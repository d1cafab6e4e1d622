//! The history of one pixel: what each clear and draw did to its stencil value.
//!
//! Everything is observed on the GPU. The value is read before and after, and each draw is made again
//! into a scratch stencil buffer that counts the fragments which reach the pixel.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use super::narration::{self, Fragments};
use crate::format::Encoding;
use crate::gpu::{
    Buffers, Clear, DepthStencilAttachment, Draw, Gpu, GpuProgram, ImageRead, Lowered, Plane, StorageSpec, Target,
};
use crate::state::{Error, Faces, Rect, Result, Size, State, StencilFace, StencilOp, StencilState};

/// When more events than this have not been taken, the oldest go.
const KEPT_EVENTS: usize = 1 << 16;

/// What one clear or draw did to the watched pixel, from [`Context::take_pixel_history`](crate::Context::take_pixel_history).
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

pub(crate) struct Watch {
    pixel: Rect,
    events: VecDeque<PixelEvent>,
    clears: u64,
    draws: u64,
    counter: Option<Arc<Target>>,
}

/// The stencil value before a clear or a draw, and after it.
type Values = [Option<u8>; 2];

impl Watch {
    pub fn new(x: i32, y: i32) -> Self {
        Self { pixel: Rect { x, y, size: Size::ONE }, events: VecDeque::new(), clears: 0, draws: 0, counter: None }
    }

    pub fn take_events(&mut self) -> Vec<PixelEvent> {
        std::mem::take(&mut self.events).into()
    }

    /// Forgets what lives on a device that may be lost.
    pub fn discard_counter(&mut self) {
        self.counter = None;
    }

    /// The pixel's stencil value, if the target has one.
    pub fn observe(&self, gpu: &mut Gpu, target: &Target) -> Result<Option<u8>> {
        let mut value = None;
        if let Some(image) = target.stencil().filter(|_| self.pixel.within(target.size).is_some()) {
            ImageRead::now(gpu, image, Plane::Stencil, self.pixel, |_, row| value = Some(row[0]))?;
        }
        Ok(value)
    }

    /// Why no clear or draw can touch the pixel's stencil value just now, if that is so.
    fn out_of_reach(&self, state: &State, target: &Target) -> Option<String> {
        let Rect { x, y, .. } = self.pixel;
        let region = &state.region;
        if !Rect::whole(target.size).contains(x, y) {
            Some(format!("the pixel lies outside the framebuffer of {}x{}", target.size.width, target.size.height))
        } else if !target.formats.has_stencil {
            Some("the framebuffer has no stencil buffer".into())
        } else if state.rasterizer_discard {
            Some("RASTERIZER_DISCARD is on".into())
        } else if region.scissor_enabled && !region.scissor.contains(x, y) {
            Some(format!("the scissor box {:?} excludes the pixel", region.scissor.to_array()))
        } else {
            None
        }
    }

    /// `stencil` is the value that it was given for that buffer. `outcome` is the target that was cleared, or the refusal.
    pub fn add_clear(
        &mut self,
        state: &State,
        stencil: Option<i32>,
        outcome: std::result::Result<&Target, &Error>,
        values: Values,
    ) {
        self.clears += 1;
        let story = match outcome {
            Ok(target) => self.out_of_reach(state, target).unwrap_or_else(|| narration::clear(state, stencil)),
            Err(error) => format!("refused: {}", error.reason()),
        };
        self.add(state, format!("clear {}", self.clears), &story, values, None);
    }

    pub fn add_refused_draw(&mut self, state: &State, error: &Error, values: Values) {
        self.add_draw_story(state, &format!("refused: {}", error.reason()), values, Some(0));
    }

    /// For a draw that had no primitive, or no program.
    pub fn add_empty_draw(&mut self, state: &State, target: &Target, values: Values) {
        let story = self.out_of_reach(state, target).unwrap_or_else(|| narration::NO_FRAGMENT.into());
        self.add_draw_story(state, &story, values, values[0].map(|_| 0));
    }

    /// For a draw that has just been recorded.
    pub fn add_draw(
        &mut self,
        gpu: &mut Gpu,
        draw: &Draw<'_>,
        program: &mut GpuProgram,
        buffers: &mut impl Buffers,
        values: Values,
    ) -> Result<()> {
        let ([Some(before), Some(after)], None) = (values, self.out_of_reach(draw.state, draw.target)) else {
            self.add_empty_draw(draw.state, draw.target, values);
            return Ok(());
        };
        let stats = gpu.recorder.stats();
        let mut count = |culled| self.count_fragments(gpu, draw, program, buffers, culled);
        let counts = [count(Faces::Back)?, if draw.mode.is_triangles() { count(Faces::Front)? } else { 0 }];
        gpu.recorder.uncount_draws_since(stats);
        let raster = draw.state.raster();
        let uncertain = raster.alpha_to_coverage && draw.target.formats.samples > 1;
        let fragments = Fragments { counts, culled: raster.culled(draw.mode), uncertain };
        let story = narration::draw(draw.state, draw.target.formats.has_depth, fragments, before, after);
        self.add_draw_story(draw.state, &story, values, fragments.tested());
        Ok(())
    }

    /// Makes the draw again into a stencil buffer that counts the fragments of the faces that are not `culled`.
    fn count_fragments(
        &mut self,
        gpu: &mut Gpu,
        draw: &Draw<'_>,
        program: &mut GpuProgram,
        buffers: &mut impl Buffers,
        culled: Faces,
    ) -> Result<u8> {
        let target = &self.counter_like(gpu, draw.target)?;
        let mut state = draw.state.clone();
        let counting = StencilFace { pass: StencilOp::Increment, ..StencilFace::default() };
        *state.stencil_mut() = StencilState { enabled: true, front: counting, back: counting };
        state.region.scissor_enabled = true;
        state.region.scissor = self.pixel;
        let raster = state.raster_mut();
        raster.cull_enabled = true;
        raster.cull_faces = culled;
        raster.alpha_to_coverage = false;
        let mut textures = draw.textures.clone();
        textures.attached = 0;

        Clear::initial(target).record(gpu, target, &[])?;
        Draw { state: &state, target, textures: &textures, ..*draw }.record(
            gpu,
            &mut Lowered::default(),
            program,
            buffers,
        )?;
        Ok(self.observe(gpu, target)?.unwrap_or(0))
    }

    /// A stencil buffer with the size and the samples of `target`.
    fn counter_like(&mut self, gpu: &mut Gpu, target: &Target) -> Result<Arc<Target>> {
        const LABEL: &str = "GL fragment counter";
        let shape = |target: &Target| (target.size, target.formats.samples);
        let counter = match self.counter.take().filter(|counter| shape(counter) == shape(target)) {
            Some(counter) => counter,
            None => {
                let flat = StorageSpec::flat(target.size, Encoding::plain(wgpu::TextureFormat::Stencil8));
                let spec = StorageSpec { samples: target.formats.samples.into(), ..flat };
                let image = gpu.recorder.create_storage(LABEL, spec)?.subresource(0, 0);
                let attachment = DepthStencilAttachment { image, has_depth: false, has_stencil: true };
                Target::new(gpu.device(), LABEL, &[], Some(&attachment))?
            }
        };
        Ok(Arc::clone(self.counter.insert(counter)))
    }

    fn add_draw_story(&mut self, state: &State, story: &str, values: Values, fragments: Option<u32>) {
        self.draws += 1;
        self.add(state, format!("draw {}", self.draws), story, values, fragments);
    }

    fn add(&mut self, state: &State, name: String, story: &str, [before, after]: Values, fragments: Option<u32>) {
        let groups = match state.debug_groups.as_slice() {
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
