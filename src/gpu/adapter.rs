//! Finding an adapter, and what to ask of it.

use wgpu::Features;

/// The features that a context makes use of, as far as `adapter` has them.
///
/// Ask for them when you create a device for [`Builder::device`](crate::Builder::device). None is required.
/// `VERTEX_WRITABLE_STORAGE` gives transform feedback. `IMMEDIATES`, unrestricted rows and timestamps inside passes
/// save time, the compressions keep textures small, and the others each enable a format, an extension or the pipeline
/// cache.
pub fn preferred_features(adapter: &wgpu::Adapter) -> Features {
    // With this, wgpu believes the driver over its own guarantees, and DX12 under Wine denies depth its samples.
    let vulkan = adapter.get_info().backend == wgpu::Backend::Vulkan;
    let more_formats = if vulkan { Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES } else { Features::empty() };
    adapter.features()
        & (Features::IMMEDIATES
            | Features::FLOAT32_FILTERABLE
            | Features::FLOAT32_BLENDABLE
            | Features::TIMESTAMP_QUERY
            | Features::TIMESTAMP_QUERY_INSIDE_PASSES
            | Features::TEXTURE_COMPRESSION_BC
            | Features::TEXTURE_COMPRESSION_ETC2
            | Features::TEXTURE_COMPRESSION_ASTC
            | Features::DEPTH32FLOAT_STENCIL8
            | Features::RG11B10UFLOAT_RENDERABLE
            | Features::VERTEX_WRITABLE_STORAGE
            | more_formats
            | crate::compat::any_row_pitch().unwrap_or_default()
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
        max_texture_dimension_3d: best.max_texture_dimension_3d,
        max_texture_array_layers: best.max_texture_array_layers,
        max_uniform_buffers_per_shader_stage: best.max_uniform_buffers_per_shader_stage.min(16),
        max_storage_buffer_binding_size: best.max_storage_buffer_binding_size,
        max_buffer_size: best.max_buffer_size,
        max_vertex_attributes: best.max_vertex_attributes,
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
