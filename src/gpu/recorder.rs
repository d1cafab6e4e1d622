//! Records a batch: keeps one render pass open as long as it can, and knows what is set in it.
//!
//! A batch runs in three steps: the queue's writes, then the *prelude* (uploads into storage that
//! no recorded command uses), then the main encoder.

use std::collections::VecDeque;
use std::sync::Arc;

use super::pacing::Pacer;
use super::ring::{Block, Ring, Span};
use super::target::Loads;
use super::{Device, Result, Storage, Target};
use crate::state::{MAX_ATTRIBUTES, Rect};

/// A batch's weight estimates the memory that it pins, in bytes. Past this it is submitted.
const HEAVY: u64 = 32 << 20;
/// Past this weight of unfinished batches, the caller waits for the GPU.
const IN_FLIGHT: u64 = 80 << 20;
pub(super) const DRAW_WEIGHT: u64 = 2 << 10;
pub(super) const OBJECT_WEIGHT: u64 = 64 << 10;
const PIPELINE_WEIGHT: u64 = 512 << 10;
const LIGHT_PIPELINES: u32 = 64;
const BATCH_WEIGHT: u64 = 1 << 20;

/// Counts of what a context has asked of wgpu, from [`Context::stats`](crate::Context::stats).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Draw calls that reached the GPU. Refused, empty and wholly clipped ones do not count.
    pub draws: u64,
    /// Times that a draw's pipeline was in the cache.
    pub pipeline_hits: u64,
    /// Times that a draw's pipeline had to be compiled.
    pub pipeline_misses: u64,
    /// Render passes begun, those for clears and copies included.
    pub render_passes: u64,
    /// Submissions to the queue.
    pub submits: u64,
    /// Errors that wgpu reported. Anything but 0 is a bug here, or a wgpu object of the application's
    /// that was destroyed while GL used it.
    pub device_errors: u64,
}

/// What the open pass has been told, so that it is not told again.
#[derive(Default)]
pub(super) struct Bound {
    /// Whether the pass has the pipeline of the last draw's key.
    pub pipeline: bool,
    /// The shaders whose immediates were set last.
    pub immediates: u64,
    pub uniforms: Option<(Span, Block)>,
    pub textures: u64,
    /// Whether any of the above, or the reference, has changed since the last draw.
    pub shading_changed: bool,
    vertices: [Option<(wgpu::Buffer, u64)>; MAX_ATTRIBUTES],
    indices: Option<(wgpu::Buffer, wgpu::IndexFormat)>,
    viewport: Option<(Rect, [f32; 2])>,
    scissor: Option<Rect>,
    reference: u8,
    blend_constant: Option<[f32; 4]>,
}

pub(super) struct Pass {
    pub raw: wgpu::RenderPass<'static>,
    pub bound: Bound,
}

impl Pass {
    #[inline]
    pub fn set_vertices(&mut self, slot: usize, buffer: &wgpu::Buffer, offset: u64) {
        let bound = &mut self.bound.vertices[slot];
        match bound {
            Some((old, old_offset)) if old == buffer && *old_offset == offset => return,
            Some((old, old_offset)) if old == buffer => *old_offset = offset,
            _ => *bound = Some((buffer.clone(), offset)),
        }
        self.raw.set_vertex_buffer(slot as u32, buffer.slice(offset..));
    }

    #[inline]
    pub fn set_indices(&mut self, buffer: &wgpu::Buffer, format: wgpu::IndexFormat) {
        if !matches!(&self.bound.indices, Some((old, old_format)) if old == buffer && *old_format == format) {
            self.bound.indices = Some((buffer.clone(), format));
            self.raw.set_index_buffer(buffer.slice(..), format);
        }
    }

    #[inline]
    pub fn set_region(&mut self, viewport: Rect, depth: [f32; 2], scissor: Rect) {
        if self.bound.viewport.replace((viewport, depth)) != Some((viewport, depth)) {
            let [x, y, width, height] = viewport.to_array().map(|value| value as f32);
            self.raw.set_viewport(x, y, width, height, depth[0], depth[1]);
        }
        if self.bound.scissor.replace(scissor) != Some(scissor) {
            self.raw.set_scissor_rect(scissor.x as u32, scissor.y as u32, scissor.size.width, scissor.size.height);
        }
    }

    #[inline]
    pub fn set_reference(&mut self, reference: u8) {
        if std::mem::replace(&mut self.bound.reference, reference) != reference {
            self.raw.set_stencil_reference(reference.into());
            self.bound.shading_changed = true;
        }
    }

    #[inline]
    pub fn set_blend_constant(&mut self, color: [f32; 4]) {
        if self.bound.blend_constant.replace(color) != Some(color) {
            self.raw.set_blend_constant(wgpu_color(color));
        }
    }
}

pub(super) fn wgpu_color(color: [f32; 4]) -> wgpu::Color {
    let [r, g, b, a] = color.map(f64::from);
    wgpu::Color { r, g, b, a }
}

#[derive(Default)]
pub(super) struct Recorder {
    /// Before the encoders, so that it is dropped first.
    pass: Option<Pass>,
    /// The target of the open pass, or of one that so far has only `loads` and is not begun.
    target: Option<Arc<Target>>,
    loads: Loads,
    encoder: Option<wgpu::CommandEncoder>,
    prelude: Option<wgpu::CommandEncoder>,
    /// Storage that the batch needs; dropping it sooner would destroy its texture.
    retained: Vec<Arc<Storage>>,
    submitted: u64,
    weight: u64,
    new_pipelines: u32,
    in_flight: VecDeque<(wgpu::SubmissionIndex, u64)>,
    debug_groups: Vec<String>,
    pacer: Pacer,
    pub ring: Ring,
    pub stats: Stats,
}

impl Recorder {
    /// The number of the batch that is being recorded; never 0.
    #[inline]
    pub fn batch(&self) -> u64 {
        self.submitted + 1
    }

    #[inline]
    pub fn weigh(&mut self, bytes: u64) {
        self.weight += bytes;
    }

    #[inline]
    pub fn is_heavy(&self) -> bool {
        self.weight + self.ring.used() > HEAVY
    }

    /// Notes that the main encoder reads `storage`.
    #[inline]
    pub fn reads(&mut self, storage: &Arc<Storage>) {
        if !storage.used.set(self.batch()) {
            self.retained.push(Arc::clone(storage));
        }
    }

    /// Notes that the main encoder writes `storage`.
    pub fn writes(&mut self, storage: &Arc<Storage>) {
        storage.written.set(self.batch());
        self.reads(storage);
    }

    /// Notes that the prelude uses `storage`.
    pub fn stages(&mut self, storage: &Arc<Storage>) {
        if !storage.staged.set(self.batch()) {
            self.retained.push(Arc::clone(storage));
        }
    }

    pub fn touches_shared_storage(&self) -> bool {
        self.retained.iter().any(|storage| storage.is_shared())
    }

    /// Directs what follows at `target`. The open pass stays open if it has the same images.
    #[inline]
    fn aim(&mut self, device: &Device, target: &Arc<Target>) {
        if self.target.as_ref().is_some_and(|current| Arc::ptr_eq(current, target)) {
            return;
        }
        if !self.target.as_ref().is_some_and(|current| current.has_images_of(target)) {
            self.end_pass(device);
            target.slots().for_each(|slot| self.writes(&slot.storage));
        }
        self.target = Some(Arc::clone(target));
    }

    /// The load operations of a pass on `target` that has not begun yet.
    pub fn loads(&mut self, device: &Device, target: &Arc<Target>) -> &mut Loads {
        if self.pass.is_some() {
            self.end_pass(device);
        }
        self.aim(device, target);
        &mut self.loads
    }

    /// Has a pass on `target` open afterwards.
    #[inline]
    pub fn open(&mut self, device: &Device, target: &Arc<Target>) {
        self.aim(device, target);
        if self.pass.is_none() {
            self.begin_pass(device, target);
        }
    }

    /// The pass that `open` has opened.
    #[inline]
    pub fn pass(&mut self) -> (&mut Pass, &Ring) {
        (self.pass.as_mut().expect("a pass is open"), &self.ring)
    }

    /// Whether the pass is still as the program's last draw left it, and has room for another.
    #[inline]
    pub fn can_repeat_draw(&self) -> bool {
        self.pass.as_ref().is_some_and(|pass| pass.bound.pipeline) && !self.is_heavy()
    }

    /// Follows each of the program's draws; `missed` if its pipeline had to be compiled.
    #[inline]
    pub fn count_draw(&mut self, device: &Device, missed: bool) {
        self.weight += if missed { self.weigh_pipeline() } else { DRAW_WEIGHT };
        self.stats.pipeline_misses += u64::from(missed);
        self.stats.pipeline_hits += u64::from(!missed);
        if let Some(pass) = &mut self.pass
            && std::mem::take(&mut pass.bound.shading_changed)
        {
            self.pacer.count_change(device, &mut pass.raw);
        }
    }

    /// A batch's first pipelines are light, because the cache would hold them anyway. The rest count in
    /// full, so that a program with endless new states never has more in flight than the cache holds.
    #[cold]
    fn weigh_pipeline(&mut self) -> u64 {
        self.new_pipelines += 1;
        if self.new_pipelines <= LIGHT_PIPELINES { OBJECT_WEIGHT } else { PIPELINE_WEIGHT }
    }

    fn begin_pass(&mut self, device: &Device, target: &Target) {
        let encoder = self.encoder.get_or_insert_with(|| new_encoder(device, "GL commands"));
        let mut raw = target.begin_pass(encoder, &std::mem::take(&mut self.loads));
        self.debug_groups.iter().for_each(|name| raw.push_debug_group(name));
        self.pass = Some(Pass { raw, bound: Bound::default() });
        self.pacer.begin_pass();
        self.stats.render_passes += 1;
        self.weight += OBJECT_WEIGHT;
    }

    fn end_pass(&mut self, device: &Device) {
        let Some(target) = self.target.take() else { return };
        if self.pass.is_none() {
            self.begin_pass(device, &target);
        }
        if let Some(mut pass) = self.pass.take() {
            self.debug_groups.iter().for_each(|_| pass.raw.pop_debug_group());
        }
    }

    /// The main encoder, for a command outside a pass.
    pub fn encoder(&mut self, device: &Device) -> (&mut wgpu::CommandEncoder, &Ring) {
        self.end_pass(device);
        self.weight += DRAW_WEIGHT;
        (self.encoder.get_or_insert_with(|| new_encoder(device, "GL commands")), &self.ring)
    }

    pub fn prelude(&mut self, device: &Device) -> (&mut wgpu::CommandEncoder, &Ring) {
        self.weight += DRAW_WEIGHT;
        (self.prelude.get_or_insert_with(|| new_encoder(device, "GL uploads")), &self.ring)
    }

    /// Submits the batch and starts the next.
    pub fn submit(&mut self, device: &Device) -> Result<()> {
        let result = self.submit_part(device);
        self.ring.recycle();
        self.retained.clear();
        self.submitted += 1;
        self.new_pipelines = 0;
        result
    }

    /// Submits what is recorded, but stays in the batch: its spans and its storage remain valid.
    pub fn submit_part(&mut self, device: &Device) -> Result<()> {
        self.end_pass(device);
        let weight = std::mem::take(&mut self.weight) + self.ring.used();
        if weight == 0 {
            return Ok(());
        }
        let encoders = [self.prelude.take(), self.encoder.take()];
        let index = device.guard(|_| {
            self.ring.write(&device.queue);
            let buffers = encoders.map(|encoder| encoder.map(wgpu::CommandEncoder::finish));
            crate::compat::submit(&device.queue, buffers.into_iter().flatten())
        })?;
        self.stats.submits += 1;
        let index = index.filter(|_| crate::compat::SUBMIT_NOTICES_A_LOST_DEVICE || !device.is_lost());
        let index = index.ok_or_else(|| device.silent_fault("the queue took no submission"))?;
        self.in_flight.push_back((index, weight + BATCH_WEIGHT));
        while self.in_flight.len() > 1 && self.in_flight.iter().map(|(_, weight)| weight).sum::<u64>() > IN_FLIGHT {
            let oldest = self.in_flight.pop_front().map(|(index, _)| index);
            device.poll(wgpu::PollType::Wait { submission_index: oldest, timeout: None })?;
        }
        Ok(())
    }

    /// Waits for all that this recorder has submitted.
    pub fn wait(&mut self, device: &Device) -> Result<()> {
        let newest = self.in_flight.drain(..).next_back().map(|(index, _)| index);
        match newest {
            Some(_) => device.poll(wgpu::PollType::Wait { submission_index: newest, timeout: None }),
            None => Ok(()),
        }
    }

    /// wgpu wants groups balanced in each pass, so every pass opens and closes the whole stack.
    pub fn push_debug_group(&mut self, name: &str) {
        if let Some(pass) = &mut self.pass {
            pass.raw.push_debug_group(name);
            self.weight += name.len() as u64 + 64;
        }
        self.debug_groups.push(name.to_owned());
    }

    pub fn pop_debug_group(&mut self) {
        if let (Some(_), Some(pass)) = (self.debug_groups.pop(), &mut self.pass) {
            pass.raw.pop_debug_group();
        }
    }

    pub fn debug_groups(&self) -> &[String] {
        &self.debug_groups
    }
}

fn new_encoder(device: &Device, label: &str) -> wgpu::CommandEncoder {
    device.raw.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(label) })
}
