//! The recorder with all the caches that work on the GPU draws on.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bindings::Bindings;
use super::copies::Copies;
use super::device::Device;
use super::fault::Result;
use super::fresh::FreshImages;
use super::memory::Storage;
use super::offsets::PolygonOffsets;
use super::pass::{Reach, Recorder, Target};
use super::pipeline::{Builtins, Gatherer, Pipelines};
use crate::state::Budget;

/// A software adapter takes its memory from the process, where running out is not an error but the end.
const SOFTWARE_BUDGET: u64 = 2 << 30;
/// The pipeline cache's default size, unless that would hold fewer pipelines of small shaders than this.
const PIPELINE_BYTES: u64 = 256 << 20;
const FEWEST_PIPELINES: u64 = 1024;

/// What the builder says of memory, caches and threads. Sizes are in bytes.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub budget: Option<u64>,
    pub pipeline_bytes: Option<u64>,
    pub binding_bytes: u64,
    pub geometry_bytes: u64,
    pub driver_cache: Option<wgpu::PipelineCache>,
    pub worker: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            budget: None,
            pipeline_bytes: None,
            binding_bytes: 64 << 20,
            geometry_bytes: 128 << 20,
            driver_cache: None,
            worker: true,
        }
    }
}

/// The GPU side of a share group.
pub(crate) struct Gpu {
    pub recorder: Recorder,
    pub bindings: Bindings,
    pub(super) pipelines: Pipelines,
    pub(super) builtins: Builtins,
    pub(super) gatherer: Gatherer,
    pub(super) offsets: PolygonOffsets,
    pub(super) copies: Copies,
    pub(super) fresh_images: FreshImages,
    /// The textures that have been exported, and the same by the id of their storage.
    exported: FxHashSet<wgpu::Texture>,
    exported_by: FxHashMap<u64, wgpu::Texture>,
    pub(super) capture_target: Option<Arc<Target>>,
    /// The image that the last read went through.
    pub(super) read_image: Option<Arc<Storage>>,
}

impl Gpu {
    pub fn new(device: Device, settings: &Settings) -> Self {
        let budget = settings.budget.unwrap_or(if device.caps.software { SOFTWARE_BUDGET } else { u64::MAX });
        let default_pipeline_bytes = PIPELINE_BYTES.max(FEWEST_PIPELINES * device.quirks.pipeline_bytes);
        let pipeline_bytes = settings.pipeline_bytes.unwrap_or(default_pipeline_bytes);
        Self {
            recorder: Recorder::new(device, Budget::new(budget), settings.worker),
            bindings: Bindings::new(settings.binding_bytes),
            pipelines: Pipelines::new(pipeline_bytes, settings.driver_cache.clone()),
            builtins: Builtins::new(),
            gatherer: Gatherer::default(),
            offsets: PolygonOffsets::default(),
            copies: Copies::new(settings.geometry_bytes),
            fresh_images: FreshImages::default(),
            exported: FxHashSet::default(),
            exported_by: FxHashMap::default(),
            capture_target: None,
            read_image: None,
        }
    }

    #[inline]
    pub fn device(&self) -> &Device {
        &self.recorder.device
    }

    /// Fails if the application's pipeline cache is of no use on this device.
    pub fn check_driver_cache(&self) -> Result<()> {
        self.pipelines.check_driver_cache(self.device())
    }

    /// Gives the application the texture of a storage that the library made.
    pub fn export(&mut self, storage: &Storage) -> wgpu::Texture {
        let texture = storage.share().clone();
        self.exported.insert(texture.clone());
        self.exported_by.insert(storage.id(), texture.clone());
        texture
    }

    /// Whether `texture` is that of an exported storage that still exists.
    pub fn has_exported(&mut self, texture: &wgpu::Texture) -> bool {
        self.forget_the_dead();
        self.exported.contains(texture)
    }

    /// Hands all recorded work to the queue.
    pub fn flush(&mut self) -> Result<()> {
        self.submit(Reach::Queue)
    }

    /// Flushes, and waits until the GPU has done it all.
    pub fn flush_and_wait(&mut self) -> Result<()> {
        self.submit(Reach::Done)
    }

    /// Flushes, but leaves the work with the worker if the application cannot tell.
    pub fn flush_soon(&mut self) -> Result<()> {
        let is_seen = self.recorder.uses_shared_storage() || self.device().is_lent();
        self.submit(if is_seen { Reach::Queue } else { Reach::Worker })
    }

    fn submit(&mut self, reach: Reach) -> Result<()> {
        let outcome = self.recorder.submit(reach);
        self.forget_the_dead();
        self.copies.trim_scratch();
        outcome
    }

    /// `glFlush`. A program that calls it after every draw has some of the calls put off.
    pub fn flush_on_request(&mut self) -> Result<()> {
        if self.recorder.can_put_off_flush() {
            return Ok(());
        }
        let requests = self.recorder.requested_in_a_row.saturating_add(1);
        self.flush_soon()?;
        self.recorder.requested_in_a_row = requests;
        Ok(())
    }

    /// Also waits for all warming.
    pub fn finish(&mut self) -> Result<()> {
        let outcome = self.flush_and_wait();
        self.pipelines.wait_for_warming();
        outcome
    }

    /// Submits the batch if it has grown heavy. Every operation calls this before it records.
    #[inline]
    pub fn make_room(&mut self) -> Result<()> {
        if self.recorder.is_heavy() { self.submit(Reach::Worker) } else { Ok(()) }
    }

    /// Empties the caches of what belongs to objects that are gone. That can be the end of further ones.
    pub fn forget_the_dead(&mut self) {
        loop {
            let dead = self.recorder.graveyard.take();
            if dead.is_empty() {
                return;
            }
            for owner in dead {
                self.bindings.forget(owner);
                self.pipelines.forget(owner);
                self.builtins.forget(owner);
                self.copies.forget(owner);
                if let Some(texture) = self.exported_by.remove(&owner) {
                    self.exported.remove(&texture);
                }
            }
        }
    }

    /// Gives back to the budget what the caches hold of it.
    pub fn drop_copies(&mut self) {
        self.copies.clear();
        self.recorder.drop_spare_buffers();
        self.forget_the_dead();
    }
}

impl Drop for Gpu {
    /// What was drawn into an application's texture must arrive even without a last flush.
    fn drop(&mut self) {
        if self.recorder.uses_shared_storage() {
            // A fault has been logged, and nobody is left to tell.
            let _ = self.flush();
        }
    }
}
