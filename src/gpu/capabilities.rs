//! What a device can do.

use wgpu::Features;

use super::quirks::Quirks;

/// The limits and features that decide what GL offers.
#[derive(Clone, Debug)]
pub(crate) struct Capabilities {
    pub limits: wgpu::Limits,
    pub features: Features,
    pub max_size: u32,
    pub max_buffer_bytes: u64,
    pub draw_buffers: u32,
    /// How many rows of four words fit in immediates.
    pub immediate_rows: usize,
    pub software: bool,
    /// Vulkan and DX12 promise 4 samples of every float format that can be drawn to, and Metal does not.
    pub multisamples_all_floats: bool,
}

impl Capabilities {
    pub(super) fn new(device: &wgpu::Device, quirks: &Quirks) -> Self {
        let limits = device.limits();
        let features = device.features();
        // wgpu charges an RGBA8 attachment 8 bytes.
        let attachments = limits.max_color_attachments.min(limits.max_color_attachment_bytes_per_sample / 8);
        let immediate_bytes = if features.contains(Features::IMMEDIATES) { limits.max_immediate_size } else { 0 };
        Self {
            max_size: 1 << limits.max_texture_dimension_2d.clamp(1, 16384).ilog2(),
            max_buffer_bytes: limits.max_buffer_size.saturating_sub(quirks.vertex_buffer_slack).min(i32::MAX as u64)
                & !3,
            draw_buffers: [8, 4]
                .into_iter()
                .find(|&count| count <= attachments && !quirks.one_blend_state)
                .unwrap_or(1),
            immediate_rows: immediate_bytes.min(256) as usize / 16,
            software: device.adapter_info().device_type == wgpu::DeviceType::Cpu,
            multisamples_all_floats: features.contains(Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES)
                && matches!(device.adapter_info().backend, wgpu::Backend::Vulkan | wgpu::Backend::Dx12),
            limits,
            features,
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

    #[inline]
    pub fn uniform_alignment(&self) -> usize {
        self.limits.min_uniform_buffer_offset_alignment as usize
    }

    /// Whether one command can copy rows that are `pitch` bytes apart to or from an image of this colour format.
    pub fn copies_at_pitch(&self, format: wgpu::TextureFormat, pitch: u64) -> bool {
        let unrestricted = crate::compat::any_row_pitch().is_some_and(|feature| self.features.contains(feature));
        let alignment =
            format.block_copy_size(None).filter(|_| unrestricted).unwrap_or(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        // Vulkan takes no pitch past 2 GiB.
        pitch <= i32::MAX as u64 && pitch.is_multiple_of(alignment.into())
    }

    pub fn can_filter(&self, format: wgpu::TextureFormat) -> bool {
        format.sample_type(None, Some(self.features)) == Some(wgpu::TextureSampleType::Float { filterable: true })
    }
}
