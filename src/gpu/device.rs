//! Finding a device, learning what it can do, and keeping its errors from becoming panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use wgpu::Features;

use super::Result;

const MAX_TRANSIENT_BYTES: u64 = 256 << 20;

/// Why the GPU side could not do what it was asked.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("{0}")]
    OutOfMemory(String),
    /// wgpu or the driver refused. Either the application's own wgpu objects are at fault, or we are.
    #[error("wgpu refused: {0}")]
    Refused(String),
    #[error("the device is lost")]
    Lost,
}

/// The features that a context makes use of, as far as `adapter` has them.
///
/// Ask for them when you create a device for [`Builder::device`](crate::Builder::device). None is
/// required: `IMMEDIATES` makes uniforms cheaper, timestamps inside passes speed up lavapipe, and the
/// others each enable an extension or the pipeline cache.
pub fn preferred_features(adapter: &wgpu::Adapter) -> Features {
    adapter.features()
        & (Features::IMMEDIATES
            | Features::FLOAT32_FILTERABLE
            | Features::FLOAT32_BLENDABLE
            | Features::TIMESTAMP_QUERY
            | Features::TIMESTAMP_QUERY_INSIDE_PASSES
            | Features::PIPELINE_CACHE)
}

/// wgpu's default limits, raised to the adapter's where a context gains by it.
///
/// Use them together with [`preferred_features`].
pub fn preferred_limits(adapter: &wgpu::Adapter) -> wgpu::Limits {
    let best = adapter.limits();
    let base = wgpu::Limits::defaults().or_worse_values_from(&best);
    wgpu::Limits {
        max_texture_dimension_2d: best.max_texture_dimension_2d,
        max_buffer_size: best.max_buffer_size,
        max_vertex_buffers: best.max_vertex_buffers,
        max_inter_stage_shader_variables: best.max_inter_stage_shader_variables,
        max_color_attachment_bytes_per_sample: best.max_color_attachment_bytes_per_sample,
        min_uniform_buffer_offset_alignment: best.min_uniform_buffer_offset_alignment,
        max_immediate_size: best.max_immediate_size.min(256),
        ..base
    }
}

/// Picks an adapter as wgpu's environment variables ask. The error says what was looked for.
pub(crate) fn request_adapter(
    instance: &wgpu::Instance,
    power_preference: wgpu::PowerPreference,
    compatible_surface: Option<&wgpu::Surface<'_>>,
) -> std::result::Result<wgpu::Adapter, String> {
    // wgpu's own helper for this variable panics when nothing matches.
    if let Some(wanted) = std::env::var("WGPU_ADAPTER_NAME").ok().filter(|name| !name.is_empty()) {
        let mut adapters = pollster::block_on(instance.enumerate_adapters(wgpu::Backends::all()));
        adapters.retain(|adapter| compatible_surface.is_none_or(|surface| adapter.is_surface_supported(surface)));
        let names: Vec<String> = adapters.iter().map(|adapter| adapter.get_info().name).collect();
        return match names.iter().position(|name| name.to_lowercase().contains(&wanted.to_lowercase())) {
            Some(index) => Ok(adapters.swap_remove(index)),
            None => Err(format!("WGPU_ADAPTER_NAME is {wanted:?}, but the adapters are {names:?}")),
        };
    }
    let power_preference = wgpu::PowerPreference::from_env().unwrap_or(power_preference);
    let options = wgpu::RequestAdapterOptions { power_preference, compatible_surface, ..Default::default() };
    pollster::block_on(instance.request_adapter(&options)).map_err(|error| match std::env::var("WGPU_BACKEND") {
        Ok(backend) => format!("WGPU_BACKEND is {backend:?}; {error}"),
        Err(_) => error.to_string(),
    })
}

/// Opens a device of the context's own.
pub(crate) fn open_device(adapter: &wgpu::Adapter) -> std::result::Result<Device, wgpu::RequestDeviceError> {
    let (raw, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
        label: Some("stencil-gl"),
        required_features: preferred_features(adapter),
        required_limits: preferred_limits(adapter),
        memory_hints: wgpu::MemoryHints::MemoryUsage,
        ..Default::default()
    }))?;
    let device = Device::new(raw, queue);
    let health = Arc::clone(&device.health);
    device.raw.set_device_lost_callback(move |_, _| health.lost.store(true, Ordering::Relaxed));
    let health = Arc::clone(&device.health);
    device.raw.on_uncaptured_error(Arc::new(move |error| health.report(&error)));
    Ok(device)
}

/// The limits and features that decide what GL offers.
#[derive(Clone, Debug)]
pub(crate) struct Capabilities {
    pub limits: wgpu::Limits,
    pub max_size: u32,
    pub max_buffer_bytes: u64,
    pub draw_buffers: u32,
    /// How many rows of four words fit in immediates.
    pub immediate_rows: usize,
    pub float32_filterable: bool,
    pub float32_blendable: bool,
    pub timestamps: bool,
    pub software: bool,
}

impl Capabilities {
    fn new(device: &wgpu::Device) -> Self {
        let (limits, features) = (device.limits(), device.features());
        // wgpu charges an RGBA8 attachment 8 bytes; the clear shader has 1, 4 or 8 outputs.
        let attachments = limits.max_color_attachments.min(limits.max_color_attachment_bytes_per_sample / 8);
        let immediate_bytes = if features.contains(Features::IMMEDIATES) { limits.max_immediate_size } else { 0 };
        Self {
            max_size: 1 << limits.max_texture_dimension_2d.clamp(1, 16384).ilog2(),
            max_buffer_bytes: limits.max_buffer_size.min(i32::MAX as u64) & !3,
            draw_buffers: [8, 4].into_iter().find(|&count| count <= attachments).unwrap_or(1),
            immediate_rows: immediate_bytes.min(256) as usize / 16,
            float32_filterable: features.contains(Features::FLOAT32_FILTERABLE),
            float32_blendable: features.contains(Features::FLOAT32_BLENDABLE),
            timestamps: features.contains(Features::TIMESTAMP_QUERY),
            software: device.adapter_info().device_type == wgpu::DeviceType::Cpu,
            limits,
        }
    }

    /// The first limit that is too low for a context, if one is.
    pub fn shortfall(&self) -> Option<String> {
        macro_rules! needs {
            ($($limit:ident >= $least:expr,)*) => { [$((stringify!($limit), u64::from(self.limits.$limit), $least),)*] };
        }
        let needs = needs! {
            max_texture_dimension_2d >= 2048,
            max_texture_array_layers >= 6,
            max_bind_groups >= 2,
            max_sampled_textures_per_shader_stage >= 16,
            max_samplers_per_shader_stage >= 16,
            max_dynamic_uniform_buffers_per_pipeline_layout >= 1,
            max_uniform_buffer_binding_size >= 16 << 10,
            max_vertex_buffers >= 3,
            max_vertex_attributes >= 16,
            max_vertex_buffer_array_stride >= 256,
            max_inter_stage_shader_variables >= 10,
            max_color_attachments >= 1,
            max_buffer_size >= 64 << 20,
        };
        let (name, value, least) = needs.into_iter().find(|(_, value, least)| value < least)?;
        Some(format!("its limit {name} is {value}, and a context needs {least}"))
    }

    pub fn can_filter(&self, format: wgpu::TextureFormat) -> bool {
        let features = if self.float32_filterable { Features::FLOAT32_FILTERABLE } else { Features::empty() };
        format.sample_type(None, Some(features)) == Some(wgpu::TextureSampleType::Float { filterable: true })
    }
}

#[derive(Default)]
struct Health {
    lost: AtomicBool,
    errors: AtomicU64,
}

impl Health {
    fn report(&self, error: &wgpu::Error) {
        if !self.lost.load(Ordering::Relaxed) {
            self.errors.fetch_add(1, Ordering::Relaxed);
            log::error!("wgpu refused: {error}");
        }
    }
}

#[derive(Clone)]
pub(crate) struct Device {
    pub raw: wgpu::Device,
    pub queue: wgpu::Queue,
    pub caps: Capabilities,
    health: Arc<Health>,
}

impl Device {
    /// Wraps a device without touching its callbacks, which may be the application's.
    pub fn new(raw: wgpu::Device, queue: wgpu::Queue) -> Self {
        Self { caps: Capabilities::new(&raw), raw, queue, health: Arc::default() }
    }

    pub fn is_lavapipe(&self) -> bool {
        self.caps.software && self.raw.adapter_info().driver == "llvmpipe"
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
                Err(Fault::Refused(error.to_string()))
            }
        }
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
        if self.is_lost() { Fault::Lost } else { Fault::Refused(what.into()) }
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

    pub fn create_buffer(&self, label: &str, size: u64, usage: wgpu::BufferUsages) -> Result<wgpu::Buffer> {
        self.check_buffer_size(size)?;
        let descriptor = wgpu::BufferDescriptor { label: Some(label), size, usage, mapped_at_creation: false };
        self.guard(|device| device.create_buffer(&descriptor))
    }

    /// For data that one draw makes or copies. The budget does not count it, so it has a bound of its own.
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
