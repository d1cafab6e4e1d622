//! A device whose errors are values, and never panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock};

use super::adapter::{preferred_features, preferred_limits};
use super::capabilities::Capabilities;
use super::fault::{Fault, Result};
use super::quirks::Quirks;

const MAX_TRANSIENT_BYTES: u64 = 256 << 20;

#[derive(Default)]
struct Health {
    lost: AtomicBool,
    errors: AtomicU64,
    /// Whether the application has the queue.
    lent: AtomicBool,
}

impl Health {
    fn report(&self, error: &wgpu::Error) {
        if !self.lost.load(Ordering::Relaxed) {
            self.errors.fetch_add(1, Ordering::Relaxed);
            log::error!("wgpu refused: {error}");
        }
    }
}

pub(crate) struct DeviceParts {
    pub raw: wgpu::Device,
    pub queue: wgpu::Queue,
    pub caps: Capabilities,
    pub quirks: Quirks,
    health: Arc<Health>,
    /// Shared by submissions. wgpu 30 refuses to configure a surface while another thread submits.
    submitting: RwLock<()>,
}

/// A device with what is known of it. Clones are cheap.
#[derive(Clone)]
pub(crate) struct Device(Arc<DeviceParts>);

impl std::ops::Deref for Device {
    type Target = DeviceParts;

    #[inline]
    fn deref(&self) -> &DeviceParts {
        &self.0
    }
}

impl Device {
    fn new(raw: wgpu::Device, queue: wgpu::Queue, downlevel: Option<wgpu::DownlevelFlags>) -> Self {
        let quirks = Quirks::new(&raw.adapter_info(), downlevel);
        let caps = Capabilities::new(&raw, &quirks);
        Self(Arc::new(DeviceParts { raw, queue, caps, quirks, health: Arc::default(), submitting: RwLock::default() }))
    }

    /// Wraps the application's device without touching its callbacks.
    pub fn borrow(raw: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        let device = Self::new(raw.clone(), queue.clone(), None);
        device.lend();
        device
    }

    /// Notes that the application has the device or the queue, and so can tell when work reaches it.
    pub fn lend(&self) -> &Self {
        self.health.lent.store(true, Ordering::Relaxed);
        self
    }

    pub fn is_lent(&self) -> bool {
        self.health.lent.load(Ordering::Relaxed)
    }

    /// Opens a device of the library's own.
    pub fn open(adapter: &wgpu::Adapter) -> std::result::Result<Self, wgpu::RequestDeviceError> {
        let (raw, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            label: Some("stencil-gl"),
            required_features: preferred_features(adapter),
            required_limits: preferred_limits(adapter),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        }))?;
        let device = Self::new(raw, queue, Some(adapter.get_downlevel_capabilities().flags));
        let health = Arc::clone(&device.health);
        device.raw.set_device_lost_callback(move |_, _| health.lost.store(true, Ordering::Relaxed));
        let health = Arc::clone(&device.health);
        device.raw.on_uncaptured_error(Arc::new(move |error| health.report(&error)));
        Ok(device)
    }

    pub fn errors(&self) -> u64 {
        self.health.errors.load(Ordering::Relaxed)
    }

    /// Runs wgpu calls and returns their error, if any, as a value.
    ///
    /// Every call that can report one goes through here. Commands of an encoder or a pass need not:
    /// they report when the encoder is finished.
    pub fn guard<T>(&self, calls: impl FnOnce(&wgpu::Device) -> T) -> Result<T> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let validation = self.raw.push_error_scope(Validation);
        let internal = self.raw.push_error_scope(Internal);
        let memory = self.raw.push_error_scope(OutOfMemory);
        let value = calls(&self.raw);
        let errors = [memory, internal, validation].map(|scope| pollster::block_on(scope.pop()));
        match errors.into_iter().flatten().next() {
            None => Ok(value),
            Some(_) if self.is_lost() => Err(Fault::Lost),
            Some(wgpu::Error::OutOfMemory { .. }) => Err(Fault::OutOfMemory("the device has no memory left".into())),
            Some(error) => {
                self.health.report(&error);
                Err(Fault::Internal(error.to_string()))
            }
        }
    }

    /// `None` if the submission did not start.
    pub fn submit(&self, buffers: impl IntoIterator<Item = wgpu::CommandBuffer>) -> Option<wgpu::SubmissionIndex> {
        let _shared = self.submitting.read().unwrap_or_else(PoisonError::into_inner);
        crate::compat::submit(&self.queue, buffers)
    }

    pub fn configure(&self, surface: &wgpu::Surface<'_>, config: &wgpu::SurfaceConfiguration) -> Result<()> {
        let _alone = self.submitting.write().unwrap_or_else(PoisonError::into_inner);
        self.guard(|device| surface.configure(device, config))
    }

    /// Makes a fault of a panic in work that other threads wait for.
    pub fn contain<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            let fault = self.silent_fault(&format!("a panic: {}", text.unwrap_or("it has no message")));
            self.health.errors.fetch_add(u64::from(!self.is_known_lost()), Ordering::Relaxed);
            Err(fault)
        })
    }

    pub fn is_known_lost(&self) -> bool {
        self.health.lost.load(Ordering::Relaxed)
    }

    /// Asks the device itself. The only other way to know is a callback, which may not be ours to set.
    pub fn is_lost(&self) -> bool {
        if !self.is_known_lost() {
            let validation = self.raw.push_error_scope(wgpu::ErrorFilter::Validation);
            let memory = self.raw.push_error_scope(wgpu::ErrorFilter::OutOfMemory);
            let probe = self.raw.create_buffer(&wgpu::BufferDescriptor {
                label: Some("stencil-gl device probe"),
                size: 4,
                usage: wgpu::BufferUsages::MAP_WRITE | wgpu::BufferUsages::COPY_SRC,
                mapped_at_creation: true,
            });
            let unusable = probe.get_mapped_range_mut(..).is_err();
            let out_of_memory = pollster::block_on(memory.pop()).is_some();
            drop(validation);
            self.health.lost.fetch_or(unusable && !out_of_memory, Ordering::Relaxed);
        }
        self.is_known_lost()
    }

    /// The fault behind an operation that failed without a word.
    pub fn silent_fault(&self, what: &str) -> Fault {
        if self.is_lost() { Fault::Lost } else { Fault::Internal(what.into()) }
    }

    pub fn poll(&self, poll: wgpu::PollType) -> Result<()> {
        // wgpu panics when the driver reports a lost device during a wait.
        match catch_unwind(AssertUnwindSafe(|| self.raw.poll(poll))) {
            Ok(Ok(_)) => Ok(()),
            Ok(Err(error)) => Err(self.silent_fault(&error.to_string())),
            Err(_) => {
                self.health.lost.store(true, Ordering::Relaxed);
                Err(Fault::Lost)
            }
        }
    }

    /// A buffer that can be mapped for writing comes mapped.
    pub fn create_buffer(&self, label: &str, size: u64, usage: wgpu::BufferUsages) -> Result<wgpu::Buffer> {
        let size = size + if usage.contains(wgpu::BufferUsages::VERTEX) { self.quirks.vertex_buffer_slack } else { 0 };
        let mapped_at_creation = usage.contains(wgpu::BufferUsages::MAP_WRITE);
        let descriptor = wgpu::BufferDescriptor { label: Some(label), size, usage, mapped_at_creation };
        self.guard(|device| device.create_buffer(&descriptor))
    }

    /// For data that one draw makes or copies.
    #[inline]
    pub fn check_transient_size(&self, size: u64) -> Result<usize> {
        if size > MAX_TRANSIENT_BYTES {
            let limit = MAX_TRANSIENT_BYTES >> 20;
            return Err(Fault::OutOfMemory(format!(
                "the draw needs {size} bytes of generated indices or copied vertices, past {limit} MiB; split it"
            )));
        }
        self.check_buffer_size(size)
    }

    #[inline]
    pub fn check_buffer_size(&self, size: u64) -> Result<usize> {
        match self.caps.max_buffer_bytes {
            limit if size > limit => {
                Err(Fault::OutOfMemory(format!("{size} bytes are needed in one buffer, and the device allows {limit}")))
            }
            _ => Ok(size as usize),
        }
    }
}

#[cfg(test)]
#[test]
fn a_panic_becomes_a_fault_with_its_message() {
    let device = test_device();
    let fault = device.contain::<()>(|| panic!("at step {}", 7)).unwrap_err();
    assert!(matches!(&fault, Fault::Internal(reason) if reason.contains("at step 7")), "{fault}");
    assert_eq!(device.errors(), 1);
}

#[cfg(test)]
pub(crate) fn test_device() -> Device {
    // One that is never dropped, so that no test unloads the driver while another loads it.
    static INSTANCE: std::sync::OnceLock<wgpu::Instance> = std::sync::OnceLock::new();
    let instance =
        INSTANCE.get_or_init(|| wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env()));
    Device::open(&super::adapter::request_adapter(instance, Default::default(), None).unwrap()).unwrap()
}
