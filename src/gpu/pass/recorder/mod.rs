//! Records a batch, and keeps one pass open as long as it can.
//!
//! Draws are numbered, and a resource notes the last one that used it. That tells in one comparison whether a write to
//! it can run ahead of the open pass.

mod submission;

use std::sync::Arc;
use std::sync::atomic::Ordering;

pub(crate) use self::submission::Reach;
use self::submission::{Flight, WORKERS_SHARE};
use super::command::{BufferSlice, Command, CommandList, DrawRange, LatePipeline, Loads, Step};
use super::occlusion::{Occlusion, SLOTS, Slots};
use super::open::{Access, OpenPass, PassWriter};
use super::pacing::scene_ends;
use super::target::{Resolve, Target};
use crate::gpu::cache::Graveyard;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Index, Listed, Mapping, Ring, Staging, Storage, StorageSpec, Subresource, UniformBlock};
use crate::state::{Budget, Charge, Rect};

/// A batch's weight estimates the memory that it pins, in bytes. Past this it is submitted.
const HEAVY: u64 = 32 << 20;
const COMMAND_WEIGHT: u64 = 2 << 10;
const PASS_WEIGHT: u64 = 64 << 10;
/// A submission costs as much as 100 draws. After this many requested ones in a row, a light batch may wait.
const PROMPT_FLUSHES: u32 = 8;
const LIGHT: u64 = PASS_WEIGHT;

/// Counts of what a context has asked of wgpu, from [`Context::stats`](crate::Context::stats). Contexts that share
/// their objects share these too.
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

pub(crate) struct Recorder {
    pub device: Device,
    pub budget: Budget,
    pub(in crate::gpu) graveyard: Graveyard,
    pub(in crate::gpu) stats: Stats,
    pub(super) list: CommandList,
    pub(super) pass: Option<OpenPass>,
    pub(super) staging: Staging,
    pub(super) ring: Ring,
    /// Buffers to map for reading once the list is submitted.
    pub(super) downloads: Vec<Mapping>,
    pub(super) spare_download: Option<wgpu::Buffer>,
    pub(super) scratch: Option<(wgpu::Buffer, Charge)>,
    /// Made with the first occlusion query.
    occlusion: Option<Slots>,
    /// Whether the list uses a texture that the application has too.
    pub(super) uses_shared_storage: bool,
    /// How many of the latest submissions the program asked for by `glFlush`.
    pub(in crate::gpu) requested_in_a_row: u32,
    /// Counts the passes and the steps between them.
    operations: u64,
    scene_ends: Option<wgpu::QuerySet>,
    batch: u64,
    /// The number of the draw that is being prepared, or comes next.
    draw: u64,
    /// The first draw that is, or will be, in the open pass.
    first_draw_of_pass: u64,
    weight: u64,
    has_worker: bool,
    /// Whether the list has a pipeline that may not be compiled yet.
    awaits_compiler: bool,
    flight: Flight,
}

impl Recorder {
    pub fn new(device: Device, budget: Budget, has_worker: bool) -> Self {
        Self {
            scene_ends: scene_ends(&device),
            device,
            budget,
            graveyard: Graveyard::default(),
            stats: Stats::default(),
            list: CommandList::default(),
            pass: None,
            staging: Staging::default(),
            ring: Ring::default(),
            downloads: Vec::new(),
            spare_download: None,
            scratch: None,
            occlusion: None,
            uses_shared_storage: false,
            requested_in_a_row: 0,
            operations: 0,
            batch: 1,
            draw: 1,
            first_draw_of_pass: 1,
            weight: 0,
            has_worker,
            awaits_compiler: false,
            flight: Flight::default(),
        }
    }

    pub fn stats(&self) -> Stats {
        let begun = self.pass.as_ref().is_some_and(|pass| pass.has_commands(&self.list));
        let render_passes = self.stats.render_passes + u64::from(begun);
        Stats { device_errors: self.device.errors(), render_passes, ..self.stats }
    }

    /// Takes draws that the program did not make out of the counts.
    pub fn uncount_draws_since(&mut self, earlier: Stats) {
        self.stats = Stats { render_passes: self.stats.render_passes, submits: self.stats.submits, ..earlier };
    }

    /// The number of the batch that is being recorded; never 0. Indices and ring spans hold for one batch.
    #[inline]
    pub(in crate::gpu) fn batch(&self) -> u64 {
        self.batch
    }

    #[inline]
    pub(in crate::gpu) fn next_draw(&self) -> u64 {
        self.draw
    }

    #[inline]
    pub(in crate::gpu) fn is_in_open_pass(&self, draw: u64) -> bool {
        draw >= self.first_draw_of_pass
    }

    /// While this stays the same, nothing writes an image that the open pass does not have.
    pub(in crate::gpu) fn operations(&self) -> u64 {
        self.operations
    }

    /// Whether a `glFlush` is one of many, for little work whose results nobody can be waiting for.
    pub(in crate::gpu) fn can_put_off_flush(&self) -> bool {
        let awaited = self.uses_shared_storage() || !self.downloads.is_empty();
        let light = self.pass.is_some() && self.weight + self.staging.bytes() < LIGHT;
        self.requested_in_a_row >= PROMPT_FLUSHES && light && !awaited
    }

    /// Whether work that may not have reached the queue uses a texture that the application has too.
    pub fn uses_shared_storage(&self) -> bool {
        self.uses_shared_storage || self.flight.is_shared
    }

    /// Whether other threads may encode and compile.
    pub(in crate::gpu) fn has_worker(&self) -> bool {
        self.has_worker
    }

    pub(in crate::gpu) fn await_compiler(&mut self) {
        self.awaits_compiler = true;
    }

    #[inline]
    fn has_a_share_for_the_worker(&self) -> bool {
        self.list.commands.len() > WORKERS_SHARE && self.flight.starts_early
    }

    #[inline]
    pub(in crate::gpu) fn add_weight(&mut self, bytes: u64) {
        self.weight += bytes;
    }

    #[inline]
    pub(in crate::gpu) fn is_heavy(&self) -> bool {
        self.weight
            + self.staging.bytes()
            + self.ring.bytes()
            + 64 * (self.list.buffers.len() + self.list.groups.len()) as u64
            > HEAVY
            || self.has_a_share_for_the_worker()
    }

    /// New storage, all zeros.
    pub fn create_storage(&mut self, label: &str, spec: StorageSpec) -> Result<Arc<Storage>> {
        let texture = self.device.guard(|device| device.create_texture(&spec.descriptor(label)))?;
        self.weight += spec.bytes() + 2 * COMMAND_WEIGHT;
        Ok(Storage::new(texture, spec, self.graveyard.new_identity()))
    }

    /// The same texture as a storage of this recorder's, whose caches then learn of its end.
    pub fn adopt_storage(&mut self, storage: &Storage) -> Arc<Storage> {
        Storage::new(storage.texture.clone(), storage.spec, self.graveyard.new_identity())
    }

    /// Wraps an application's 2D texture.
    pub fn borrow_storage(&mut self, texture: &wgpu::Texture, format: wgpu::TextureFormat) -> Arc<Storage> {
        let storage = Storage::borrow(texture, format, self.graveyard.new_identity());
        // The batch may come to be all that keeps it.
        self.weight += storage.spec.bytes().min(HEAVY / 4);
        storage
    }

    #[inline]
    pub(in crate::gpu) fn list_buffer(&mut self, buffer: &Listed<wgpu::Buffer>) -> Index {
        self.list.buffers.index_of(buffer)
    }

    #[inline]
    pub(in crate::gpu) fn listed_buffer(&self, buffer: Index) -> &wgpu::Buffer {
        &self.list.buffers[buffer]
    }

    /// For a group that lives no longer than the batch.
    pub(in crate::gpu) fn list_new_group(&mut self, group: wgpu::BindGroup) -> Index {
        self.weight += COMMAND_WEIGHT;
        self.list.groups.index_of(&Listed::new(group))
    }

    pub fn new_occlusion(&mut self) -> Result<Occlusion> {
        if self.occlusion.is_none() {
            self.occlusion = Some(Slots::new(&self.device)?);
        }
        Ok(Occlusion::new())
    }

    /// How many bytes lie between the start of a slice and the end of its buffer.
    pub(in crate::gpu) fn bytes_from(&self, slice: super::BufferSlice) -> u64 {
        self.list.buffers[slice.buffer].size() - u64::from(slice.offset)
    }

    #[inline]
    pub(in crate::gpu) fn list_pipeline(&mut self, pipeline: &Listed<Arc<dyn LatePipeline>>) -> Index {
        self.list.pipelines.index_of(pipeline)
    }

    /// Puts `len` bytes, at most a chunk's, in the ring. `fill` writes all that a draw may read of them.
    #[inline]
    pub(in crate::gpu) fn fill_ring(&mut self, len: usize, fill: impl FnOnce(&mut [u8])) -> Result<BufferSlice> {
        self.fill_ring_aligned(len, 4, fill)
    }

    #[inline]
    pub(in crate::gpu) fn fill_ring_aligned(
        &mut self,
        len: usize,
        align: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<BufferSlice> {
        let (span, room) = self.ring.reserve(&self.device, len, align)?;
        fill(room);
        Ok(BufferSlice { buffer: self.list.buffers.index_of(self.ring.buffer(span)), offset: span.offset })
    }

    /// Puts one element of a stream in the ring. Returns the stream, which starts with the buffer, and the element's
    /// index. Its size is a power of two.
    pub(in crate::gpu) fn push_element(&mut self, bytes: &[u8]) -> Result<(BufferSlice, u32)> {
        let (span, room) = self.ring.reserve(&self.device, bytes.len(), bytes.len())?;
        room.copy_from_slice(bytes);
        let buffer = self.list.buffers.index_of(self.ring.buffer(span));
        Ok((BufferSlice { buffer, offset: 0 }, span.offset / bytes.len() as u32))
    }

    /// Puts a uniform block in the ring, and returns its bind group and its dynamic offset.
    #[inline]
    pub(in crate::gpu) fn push_uniforms(&mut self, block: UniformBlock, bytes: &[u8]) -> Result<(Index, u32)> {
        let align = self.device.caps.uniform_alignment();
        let (span, room) = self.ring.reserve(&self.device, bytes.len(), align)?;
        room.copy_from_slice(bytes);
        Ok((self.list.groups.index_of(self.ring.uniform_group(&self.device, span, block)?), span.offset))
    }

    /// Ends the open pass unless a draw with this target and access can join it.
    #[inline]
    pub(in crate::gpu) fn end_other_pass(&mut self, target: &Arc<Target>, access: Access) {
        let Some(pass) = &mut self.pass else { return };
        let same_target = Arc::ptr_eq(&pass.target, target);
        if !pass.admits(access) || !(same_target || pass.target.has_images_of(target)) {
            self.end_pass();
        } else if !same_target {
            pass.target = Arc::clone(target);
        }
    }

    /// Has a pass open afterwards that the draw can join.
    #[inline]
    pub(in crate::gpu) fn begin_pass(&mut self, target: &Arc<Target>, access: Access) -> PassWriter<'_> {
        self.begin_counted_pass(target, access, None)
    }

    /// The same for a draw that may count for an occlusion query.
    #[inline]
    pub(in crate::gpu) fn begin_counted_pass(
        &mut self,
        target: &Arc<Target>,
        access: Access,
        occlusion: Option<&mut Occlusion>,
    ) -> PassWriter<'_> {
        self.end_other_pass(target, access);
        let pass = self.pass.get_or_insert_with(|| {
            self.uses_shared_storage |= target.images().any(|image| image.storage.is_shared());
            self.operations += 1;
            OpenPass::new(Arc::clone(target), &self.list)
        });
        pass.add_access(access);
        let query = occlusion.as_ref().map_or(0, |occlusion| occlusion.id);
        if pass.counting != query {
            self.list.commands.extend((pass.counting != 0).then_some(Command::EndOcclusion));
            pass.counting = query;
            if let Some((occlusion, slots)) = occlusion.zip(self.occlusion.as_mut()) {
                self.list.commands.push(Command::BeginOcclusion(slots.take_for(occlusion)));
                pass.occlusion.get_or_insert_with(|| slots.set.clone());
                self.weight += 2 * HEAVY / u64::from(SLOTS);
            }
        }
        PassWriter { pass, list: &mut self.list }
    }

    /// The pass that [`begin_pass`](Self::begin_pass) has opened.
    #[inline]
    pub(in crate::gpu) fn pass(&mut self) -> PassWriter<'_> {
        PassWriter { pass: self.pass.as_mut().expect("a pass is open"), list: &mut self.list }
    }

    /// Whether a load operation on `target` would have to end a pass on it.
    pub(in crate::gpu) fn is_drawing_to(&self, target: &Target) -> bool {
        self.pass.as_ref().is_some_and(|pass| pass.has_commands(&self.list) && pass.target.has_images_of(target))
    }

    /// Clears whole attachments as a pass begins.
    pub(in crate::gpu) fn load(&mut self, target: &Arc<Target>, loads: &Loads) {
        if self.is_drawing_to(target) {
            self.end_pass();
        }
        self.begin_pass(target, Access::default()).pass.add_loads(loads);
    }

    /// Binds the group of textures that samples `storages`.
    #[inline]
    pub(in crate::gpu) fn set_textures<'a>(
        &mut self,
        group: &Listed<wgpu::BindGroup>,
        storages: impl Iterator<Item = &'a Arc<Storage>>,
    ) {
        if self.pass().set_textures(group) {
            for storage in storages {
                storage.sampled_by.store(self.draw, Ordering::Relaxed);
                self.uses_shared_storage |= storage.is_shared();
            }
        }
    }

    #[inline]
    pub(in crate::gpu) fn draw(&mut self, range: DrawRange) {
        self.pass().draw(range);
        self.weight += COMMAND_WEIGHT;
    }

    /// The same for separate primitives. If they go on where those of the last command end, it draws them too.
    #[inline]
    pub(in crate::gpu) fn draw_list(&mut self, range: DrawRange) {
        let extended = self.pass().extend_last_draw(range);
        if extended {
            self.weight += COMMAND_WEIGHT / 16;
        } else {
            self.draw(range);
        }
    }

    /// Follows the last wgpu draw of a GL draw.
    #[inline]
    pub(in crate::gpu) fn end_draw(&mut self) {
        self.draw += 1;
    }

    pub(in crate::gpu) fn end_pass(&mut self) {
        self.first_draw_of_pass = self.draw;
        if let Some(pass) = self.pass.take() {
            let pass = pass.finish(&mut self.list);
            let target = Arc::clone(&pass.target);
            let copy = |from: &Subresource, to: &Subresource| Step::CopyImage {
                from: from.clone(),
                rect: Rect::whole(target.size),
                to: to.clone(),
                corner: [0, 0],
            };
            target.stand_ins().for_each(|(image, stand_in)| self.push(copy(image, stand_in)));
            self.list.steps.push(Step::Pass(pass));
            target.stand_ins().for_each(|(image, stand_in)| self.push(copy(stand_in, image)));
            if let Some((Resolve { image, detour: Some(detour) }, _)) = &target.resolve {
                self.push(copy(detour, image));
            }
            self.stats.render_passes += 1;
            self.weight += PASS_WEIGHT;
        }
    }

    /// Adds a step ahead of the open pass.
    pub(super) fn push(&mut self, step: Step) {
        self.list.steps.push(step);
        self.operations += 1;
        self.weight += COMMAND_WEIGHT;
    }

    pub(in crate::gpu) fn drop_spare_buffers(&mut self) {
        self.ring.drop_spare_buffers();
        self.scratch = None;
    }
}
