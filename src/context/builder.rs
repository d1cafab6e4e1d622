//! Making a context.

use super::drawing_buffer::DrawingBuffer;
use super::extensions::Extensions;
use super::objects::Objects;
use super::{Context, Resolved};
use crate::gpu::{self, Device, Gpu};
use crate::state::{Budget, Size, State};

/// A software adapter takes its memory from the process, where running out is not an error but the end.
const SOFTWARE_BUDGET: u64 = 2 << 30;

/// The rules that a context applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// WebGL 1.0. Extensions are off until [`Context::get_extension`] asks for them.
    #[default]
    WebGl1,
    /// OpenGL ES 2.0. The two faces may differ in stencil reference and masks, client-side arrays
    /// work through the C entry points, and extensions are on from the start.
    Gles2,
}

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

/// What a context was built with, from [`Context::get_context_attributes`].
#[doc(alias = "WebGLContextAttributes")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attributes {
    /// See [`Builder::alpha`].
    pub alpha: bool,
    /// See [`Builder::depth`].
    pub depth: bool,
    /// See [`Builder::stencil`].
    pub stencil: bool,
    /// See [`Builder::antialias`].
    pub antialias: bool,
    /// See [`Builder::premultiplied_alpha`].
    pub premultiplied_alpha: bool,
    /// See [`Builder::preserve_drawing_buffer`].
    pub preserve_drawing_buffer: bool,
    /// See [`Builder::fail_if_major_performance_caveat`].
    pub fail_if_major_performance_caveat: bool,
    /// See [`Builder::power_preference`].
    pub power_preference: PowerPreference,
}

/// Why [`Builder::build`] failed.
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
    /// The adapter is a software one, and [`Builder::fail_if_major_performance_caveat`] is set.
    #[error("the adapter is a software renderer, and fail_if_major_performance_caveat is set")]
    PerformanceCaveat,
    /// The device could not be opened, or cannot do what a context needs.
    #[error("the device cannot be used: {0}")]
    Device(String),
    /// No surface could be made for the window.
    #[error("the window cannot be used: {0}")]
    Window(String),
}

/// Where a context's device comes from, so that a lost one can be replaced.
pub(super) struct Origin {
    /// `None` if the device is the application's.
    pub adapter: Option<wgpu::Adapter>,
    pub pipeline_cache: Option<wgpu::PipelineCache>,
}

/// The settings of a new context, from [`Context::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    pub(super) size: Size,
    profile: Profile,
    attributes: Attributes,
    memory_budget: Option<u64>,
    pub(super) device: Option<(wgpu::Device, wgpu::Queue)>,
    pipeline_cache: Option<wgpu::PipelineCache>,
}

impl Context {
    /// Starts on a context whose drawing buffer has this size.
    ///
    /// A side of 0 becomes 1, and a size that the device cannot hold is reduced.
    #[doc(alias = "getContext", alias = "eglCreateContext")]
    pub fn builder(width: u32, height: u32) -> Builder {
        Builder {
            size: Size::new(width, height),
            profile: Profile::default(),
            attributes: Attributes {
                alpha: true,
                depth: true,
                stencil: true,
                antialias: false,
                premultiplied_alpha: true,
                preserve_drawing_buffer: false,
                fail_if_major_performance_caveat: false,
                power_preference: PowerPreference::Default,
            },
            memory_budget: None,
            device: None,
            pipeline_cache: None,
        }
    }

    /// What the context was built with; `None` while it is lost.
    ///
    /// [WebGL 1.0, 5.14.2](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.2)
    #[doc(alias = "getContextAttributes")]
    pub fn get_context_attributes(&mut self) -> Option<Attributes> {
        (!self.lost).then_some(self.drawing_buffer.attributes)
    }
}

macro_rules! attribute_setters {
    ($($(#[$doc:meta])* $name:ident: $ty:ty;)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self, value: $ty) -> Self {
            self.attributes.$name = value;
            self
        }
    )*};
}

impl Builder {
    /// The rules to apply. The default is [`Profile::WebGl1`].
    pub fn profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    attribute_setters! {
        /// Whether the drawing buffer has an alpha channel. On by default.
        alpha: bool;
        /// Whether the drawing buffer has a depth buffer. On by default.
        depth: bool;
        /// Whether the drawing buffer has an 8-bit stencil buffer. On by default, unlike in a browser.
        stencil: bool;
        /// Whether the drawing buffer has 4 samples a pixel. Off by default, unlike in a browser.
        antialias: bool;
        /// Whether the drawing buffer's colours are multiplied by its alpha already. On by default.
        /// It describes the pixels for whoever composites them, and changes none.
        premultiplied_alpha: bool;
        /// Whether the drawing buffer keeps its contents at [`Context::end_frame`]. Off by default.
        preserve_drawing_buffer: bool;
        /// Whether to fail on a software adapter. Off by default.
        fail_if_major_performance_caveat: bool;
        /// Which adapter to prefer. `WGPU_POWER_PREF` overrides it.
        power_preference: PowerPreference;
    }

    /// Caps the bytes that buffers, textures, renderbuffers and the drawing buffer may take together.
    /// A call that would go past it gives `OUT_OF_MEMORY`.
    ///
    /// By default there is no cap on a GPU, and one of 2 GiB on a software adapter.
    pub fn memory_budget(mut self, bytes: u64) -> Self {
        self.memory_budget = Some(bytes);
        self
    }

    /// Builds on the application's device instead of opening one. Its callbacks are left alone.
    ///
    /// No feature is required, and wgpu's default limits are enough;
    /// [`preferred_features`](crate::preferred_features) and
    /// [`preferred_limits`](crate::preferred_limits) make it faster.
    pub fn device(mut self, device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        self.device = Some((device.clone(), queue.clone()));
        self
    }

    /// Compiles pipelines through `cache`, which belongs to the device given to [`device`](Self::device).
    ///
    /// Save its data when the program ends, and the next run's first draws are quicker. With a cache of
    /// another device, [`build`](Self::build) fails.
    pub fn pipeline_cache(mut self, cache: wgpu::PipelineCache) -> Self {
        self.pipeline_cache = Some(cache);
        self
    }

    /// Makes a context that draws into a buffer of its own, with no window.
    ///
    /// Without [`device`](Self::device), wgpu picks the adapter; `WGPU_BACKEND` and
    /// `WGPU_ADAPTER_NAME` steer it.
    ///
    /// # Errors
    /// If there is no adapter, or the device cannot be used. It never panics.
    pub fn build(self) -> Result<Context, BuildError> {
        let (device, adapter) = match &self.device {
            Some((device, queue)) => (borrow_device(device, queue)?, None),
            None => {
                let adapter = self.find_adapter(&new_instance()?, None)?;
                (open_device(&adapter)?, Some(adapter))
            }
        };
        self.build_on(device, adapter)
    }

    pub(super) fn find_adapter(
        &self,
        instance: &wgpu::Instance,
        surface: Option<&wgpu::Surface<'_>>,
    ) -> Result<wgpu::Adapter, BuildError> {
        let power = match self.attributes.power_preference {
            PowerPreference::Default => wgpu::PowerPreference::None,
            PowerPreference::LowPower => wgpu::PowerPreference::LowPower,
            PowerPreference::HighPerformance => wgpu::PowerPreference::HighPerformance,
        };
        gpu::request_adapter(instance, power, surface).map_err(BuildError::NoAdapter)
    }

    pub(super) fn build_on(self, device: Device, adapter: Option<wgpu::Adapter>) -> Result<Context, BuildError> {
        if device.caps.software && self.attributes.fail_if_major_performance_caveat {
            return Err(BuildError::PerformanceCaveat);
        }
        if self.pipeline_cache.is_some() && adapter.is_some() {
            return Err(BuildError::Device("a pipeline cache needs the device that it was made on".into()));
        }
        let budget =
            Budget::new(self.memory_budget.unwrap_or(if device.caps.software { SOFTWARE_BUDGET } else { u64::MAX }));
        let drawing_buffer = DrawingBuffer::new(self.attributes, self.size, &device.caps, &budget);
        let mut context = Context {
            profile: self.profile,
            state: State::new(drawing_buffer.size),
            objects: Objects::new(self.profile),
            drawing_buffer,
            extensions: Extensions::initial(self.profile, &device.caps),
            errors: Default::default(),
            budget,
            resolved: Resolved::default(),
            origin: Origin { adapter, pipeline_cache: self.pipeline_cache.clone() },
            lost: false,
            tasks: 0,
            warnings: Default::default(),
            watch: None,
            window: None,
            gpu: Gpu::new(device, self.pipeline_cache),
            client: None,
            on_message: None,
        };
        match context.gpu.check_pipeline_cache().and_then(|()| context.drawing_buffer.target(&mut context.gpu)) {
            Ok(_) => Ok(context),
            Err(fault) => Err(BuildError::Device(fault.to_string())),
        }
    }
}

pub(super) fn new_instance() -> Result<wgpu::Instance, BuildError> {
    // wgpu would panic.
    if wgpu::Instance::enabled_backend_features().is_empty() {
        return Err(BuildError::NoAdapter("no back end for this platform is among the crate's features".into()));
    }
    // Validation layers only on request: a debug build of the application is no reason to pay for them.
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    descriptor.flags = if cfg!(debug_assertions) { wgpu::InstanceFlags::DEBUG } else { wgpu::InstanceFlags::empty() };
    Ok(wgpu::Instance::new(descriptor.with_env()))
}

pub(super) fn open_device(adapter: &wgpu::Adapter) -> Result<Device, BuildError> {
    check_device(gpu::open_device(adapter).map_err(|error| BuildError::Device(error.to_string()))?)
}

pub(super) fn borrow_device(device: &wgpu::Device, queue: &wgpu::Queue) -> Result<Device, BuildError> {
    let device = Device::new(device.clone(), queue.clone());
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
