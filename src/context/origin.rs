//! What a context was built with and where its device comes from, so that it can be started again.

use crate::gpu::{self, Device, Settings};
use crate::object::DrawingBufferConfig;
use crate::state::{MAX_SAMPLES, Profile};

/// Which adapter to prefer where there are several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PowerPreference {
    /// No preference.
    #[default]
    Default,
    /// An integrated GPU.
    LowPower,
    /// A discrete GPU.
    HighPerformance,
}

/// What a context was built with, from [`Context::get_context_attributes`](crate::Context::get_context_attributes).
#[doc(alias = "WebGLContextAttributes")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attributes {
    /// See [`Builder::alpha`](crate::Builder::alpha).
    pub alpha: bool,
    /// See [`Builder::depth`](crate::Builder::depth).
    pub depth: bool,
    /// See [`Builder::stencil`](crate::Builder::stencil).
    pub stencil: bool,
    /// See [`Builder::antialias`](crate::Builder::antialias).
    pub antialias: bool,
    /// See [`Builder::premultiplied_alpha`](crate::Builder::premultiplied_alpha).
    pub premultiplied_alpha: bool,
    /// See [`Builder::preserve_drawing_buffer`](crate::Builder::preserve_drawing_buffer).
    pub preserve_drawing_buffer: bool,
    /// See [`Builder::fail_if_major_performance_caveat`](crate::Builder::fail_if_major_performance_caveat).
    pub fail_if_major_performance_caveat: bool,
    /// See [`Builder::power_preference`](crate::Builder::power_preference).
    pub power_preference: PowerPreference,
}

/// Why [`Builder::build`](crate::Builder::build) failed.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// wgpu found no adapter. The text says what was looked for.
    #[error(
        "no graphics adapter was found ({0}). Install the Vulkan driver of your GPU or, without one, the software \
         driver lavapipe: `apt-get install mesa-vulkan-drivers libvulkan1` on Debian and Ubuntu, `dnf install \
         mesa-vulkan-drivers` on Fedora, `pacman -S vulkan-swrast` on Arch"
    )]
    NoAdapter(String),
    /// The adapter is a software one, and [`Builder::fail_if_major_performance_caveat`](crate::Builder::fail_if_major_performance_caveat) is set.
    #[error("the adapter is a software renderer, and fail_if_major_performance_caveat is set")]
    PerformanceCaveat,
    /// The device could not be opened, or cannot do what a context needs.
    #[error("the device cannot be used: {0}")]
    Device(String),
    /// No surface could be made for the window.
    #[error("the window cannot be used: {0}")]
    Window(String),
    /// The context cannot share the objects of the one given to [`Builder::share_with`](crate::Builder::share_with).
    #[error("the objects cannot be shared: {0}")]
    Sharing(String),
}

impl Attributes {
    pub(super) fn drawing_buffer(self) -> DrawingBufferConfig {
        let samples = if self.antialias { MAX_SAMPLES } else { 1 };
        DrawingBufferConfig { alpha: self.alpha, depth: self.depth, stencil: self.stencil, samples }
    }
}

/// Where a device of the library's own came from.
#[derive(Clone)]
pub(super) struct Driver {
    pub instance: wgpu::Instance,
    pub adapter: wgpu::Adapter,
    /// Of the device, for every context on it.
    pub pipeline_cache: Option<wgpu::PipelineCache>,
}

pub(super) struct Origin {
    pub profile: Profile,
    pub attributes: Attributes,
    pub settings: Settings,
    pub device: Device,
    /// `None` if the device is the application's.
    pub driver: Option<Driver>,
}

pub(crate) fn new_instance() -> Result<wgpu::Instance, BuildError> {
    // wgpu would panic.
    if wgpu::Instance::enabled_backend_features().is_empty() {
        return Err(BuildError::NoAdapter("no back end for this platform is among the crate's features".into()));
    }
    // Validation layers only on request: a debug build of the application is no reason to pay for them.
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    descriptor.flags = if cfg!(debug_assertions) { wgpu::InstanceFlags::DEBUG } else { wgpu::InstanceFlags::empty() };
    Ok(wgpu::Instance::new(descriptor.with_env()))
}

/// Opens a device on the adapter that is the best just now.
pub(super) fn open_device(
    instance: wgpu::Instance,
    preference: PowerPreference,
    surface: Option<&wgpu::Surface<'_>>,
) -> Result<(Device, Driver), BuildError> {
    let power = match preference {
        PowerPreference::Default => wgpu::PowerPreference::None,
        PowerPreference::LowPower => wgpu::PowerPreference::LowPower,
        PowerPreference::HighPerformance => wgpu::PowerPreference::HighPerformance,
    };
    let adapter = gpu::request_adapter(&instance, power, surface).map_err(BuildError::NoAdapter)?;
    open_adapter(instance, adapter)
}

pub(super) fn open_adapter(instance: wgpu::Instance, adapter: wgpu::Adapter) -> Result<(Device, Driver), BuildError> {
    let device = Device::open(&adapter).map_err(|error| BuildError::Device(error.to_string()))?;
    Ok((check_device(device)?, Driver { instance, adapter, pipeline_cache: None }))
}

pub(super) fn borrow_device(device: &wgpu::Device, queue: &wgpu::Queue) -> Result<Device, BuildError> {
    let device = Device::borrow(device, queue);
    if device.is_lost() {
        return Err(BuildError::Device("it is lost".into()));
    }
    check_device(device)
}

fn check_device(device: Device) -> Result<Device, BuildError> {
    match device.caps.shortfall() {
        Some(shortfall) => Err(BuildError::Device(shortfall)),
        None => Ok(device),
    }
}
