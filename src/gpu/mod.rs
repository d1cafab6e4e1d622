//! Everything that talks to wgpu. Its input is valid already: nothing here raises a GL error.
//!
//! Work is recorded into a *batch* and reaches the queue when the caller flushes, reads something
//! back, or the batch has grown heavy. Images are stored with GL's row 0 as their row 0.

mod bindings;
mod blit;
mod buffer;
mod clear;
mod device;
mod draw;
mod images;
mod indices;
mod pacing;
mod pipelines;
mod program;
mod readback;
mod recorder;
mod ring;
mod storage;
mod target;
mod timer;
mod tools;
mod uniforms;
mod upload;
mod vertices;
mod warming;
mod window;

pub(crate) use bindings::{Sampled, TextureSet};
pub(crate) use buffer::BufferStore;
pub(crate) use clear::Clear;
pub(crate) use device::{Capabilities, Device, Fault, open_device, request_adapter};
pub use device::{preferred_features, preferred_limits};
pub(crate) use draw::{Draw, MAX_POINT_SIZE};
pub(crate) use images::{Fill, ImageId, Images};
pub(crate) use indices::{Elements, IndexData, index_range};
pub(crate) use program::GpuProgram;
pub use recorder::Stats;
pub(crate) use storage::{Slot, Storage, StorageSpec};
pub(crate) use target::{ColorAttachment, DepthStencilAttachment, Target};
pub(crate) use timer::Timer;
pub(crate) use vertices::{ClientMemory, NoClientMemory, locations};
pub(crate) use window::{SurfaceSource, Window};

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// The GPU side of one context.
pub(crate) struct Gpu {
    recorder: recorder::Recorder,
    pipelines: pipelines::Pipelines,
    bindings: bindings::Bindings,
    tools: tools::Tools,
    lowered: draw::Lowered,
    scratch: vertices::Scratch,
    readback: Option<wgpu::Buffer>,
    /// Set when an image has moved to other storage, so that views of the old one are stale.
    moved: bool,
    pub device: Device,
}

impl Gpu {
    pub fn new(device: Device, pipeline_cache: Option<wgpu::PipelineCache>) -> Self {
        Self {
            recorder: recorder::Recorder::default(),
            pipelines: pipelines::Pipelines::new(pipeline_cache),
            bindings: bindings::Bindings::new(),
            tools: tools::Tools::default(),
            lowered: draw::Lowered::default(),
            scratch: vertices::Scratch::default(),
            readback: None,
            moved: false,
            device,
        }
    }

    /// Fails if the application's pipeline cache is of no use on this device.
    pub fn check_pipeline_cache(&self) -> Result<()> {
        self.pipelines.check_driver_cache(&self.device)
    }

    pub fn stats(&self) -> Stats {
        Stats { device_errors: self.device.errors(), ..self.recorder.stats }
    }

    /// Takes draws that the program did not make out of the counts.
    pub fn uncount_draws_since(&mut self, earlier: Stats) {
        let Stats { render_passes, submits, .. } = self.recorder.stats;
        self.recorder.stats = Stats { render_passes, submits, ..earlier };
    }

    /// Whether an image has moved since the last call.
    #[inline]
    pub fn take_moved(&mut self) -> bool {
        std::mem::take(&mut self.moved)
    }

    /// Hands all recorded work to the queue.
    pub fn flush(&mut self) -> Result<()> {
        self.recorder.submit(&self.device)
    }

    /// Flushes, and waits until the GPU has done it all.
    pub fn finish(&mut self) -> Result<()> {
        self.flush()?;
        self.pipelines.wait_for_warming();
        self.recorder.wait(&self.device)
    }

    /// Submits the batch if it has grown heavy. Every operation calls this before it records.
    #[inline]
    fn make_room(&mut self) -> Result<()> {
        if self.recorder.is_heavy() { self.flush() } else { Ok(()) }
    }

    pub fn push_debug_group(&mut self, name: &str) -> Result<()> {
        self.make_room().map(|()| self.recorder.push_debug_group(name))
    }

    pub fn pop_debug_group(&mut self) {
        self.recorder.pop_debug_group();
    }

    pub fn debug_groups(&self) -> &[String] {
        self.recorder.debug_groups()
    }
}

impl Drop for Gpu {
    /// What was drawn into an application's texture must arrive even without a last flush.
    fn drop(&mut self) {
        if self.recorder.touches_shared_storage() {
            // A fault has been logged, and nobody is left to tell.
            let _ = self.flush();
        }
    }
}

/// A number that nothing else in the process has had.
pub(crate) fn unique_id() -> u64 {
    static NEXT: std::sync::atomic::AtomicU64 = std::sync::atomic::AtomicU64::new(1);
    NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed)
}

/// The label of a wgpu object: the program's own if it gave one.
fn label_or<'a>(label: &'a str, default: &'a str) -> &'a str {
    if label.is_empty() { default } else { label }
}
