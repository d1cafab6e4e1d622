//! Polygon offsets, of which a program may have any number, while wgpu makes each a part of a pipeline.
//!
//! A share group's first few stay there, since that keeps the early depth test. The fragment shader adds the others.
//! Decals of both kinds must lie in their order, so that is done only where a probe has shown that the shader can do
//! just what the driver does. An offset never changes its kind, and so gives the same depths in every draw.

use arrayvec::ArrayVec;
use wgpu::{DepthBiasState, TextureFormat, TextureUsages};

use super::device::Device;
use super::fault::Result;
use super::memory::{Download, Mapping, Outcome, Ticket, extent};
use crate::compat;
use crate::state::Size;

const LABEL: &str = "GL polygon offset probe";
const IN_PIPELINES: usize = 8;
const PROBED: DepthBiasState = DepthBiasState { constant: 4096, slope_scale: 1.0, clamp: 0.0 };
/// Of the probe's third plane, along each axis.
const SLOPE: f32 = 1.0 / 32.0;

#[derive(Default)]
pub(super) struct PolygonOffsets {
    in_pipelines: ArrayVec<DepthBiasState, IN_PIPELINES>,
    /// What one unit adds to a depth, for each format that has been probed.
    units: Vec<(TextureFormat, Option<f32>)>,
}

impl PolygonOffsets {
    /// The slope's factor and the constant term, if the shader is to add this offset. The target has one sample.
    pub fn for_shader(&mut self, device: &Device, bias: DepthBiasState, format: TextureFormat) -> Option<[f32; 2]> {
        if self.in_pipelines.contains(&bias) || self.in_pipelines.try_push(bias).is_ok() {
            return None;
        }
        let known = self.units.iter().find(|(known, _)| *known == format).map(|&(_, unit)| unit);
        let unit = known.unwrap_or_else(|| {
            let unit = probe(device, format).ok().and_then(unit_of);
            self.units.push((format, unit));
            unit
        })?;
        Some([bias.slope_scale, bias.constant as f32 * unit])
    }
}

/// `None` unless a unit is the same at all depths, and the slope is the larger of those along the axes.
fn unit_of([far, near, slanted]: [f32; 3]) -> Option<f32> {
    let is_close = |a: f32, b: f32| (a - b).abs() < b / 256.0;
    (is_close(far, near) && is_close(slanted - far, SLOPE)).then_some(near / PROBED.constant as f32)
}

/// Draws `shaders/offset_probe.wgsl`, and waits.
#[cold]
fn probe(device: &Device, format: TextureFormat) -> Result<[f32; 3]> {
    let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
    let download = Download { mapping: Mapping::new(device.create_buffer(LABEL, 12, usage)?), len: 12 };
    let ticket = Ticket::default();
    let request = download.mapping.request_after(&ticket);
    let submission = device.guard(|raw| device.submit([draw(raw, format, &request.buffer)]))?;
    ticket.settle(Outcome { submission, result: Ok(()) });
    device.guard(|_| request.send(wgpu::MapMode::Read))?;
    download.read(device, bytemuck::pod_read_unaligned)
}

fn draw(device: &wgpu::Device, format: TextureFormat, results: &wgpu::Buffer) -> wgpu::CommandBuffer {
    let size = extent(Size::new(3, 1), 1);
    let image = |format, usage| device.create_texture(&compat::texture_descriptor(size, format, usage));
    let colors = image(TextureFormat::R32Uint, TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC);
    let depths = image(format, TextureUsages::RENDER_ATTACHMENT);
    let mut encoder = device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some(LABEL) });
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(LABEL),
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view: &colors.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        })],
        depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
            view: &depths.create_view(&Default::default()),
            depth_ops: Some(Default::default()),
            stencil_ops: format.has_stencil_aspect().then(Default::default),
        }),
        ..Default::default()
    });
    pass.set_pipeline(&pipeline(device, format));
    for instance in 0..size.width {
        pass.set_viewport(instance as f32, 0.0, 1.0, 1.0, 0.0, 1.0);
        pass.draw(0..3, instance..instance + 1);
    }
    drop(pass);
    let rows = wgpu::TexelCopyBufferInfo { buffer: results, layout: Default::default() };
    encoder.copy_texture_to_buffer(colors.as_image_copy(), rows, size);
    encoder.finish()
}

fn pipeline(device: &wgpu::Device, format: TextureFormat) -> wgpu::RenderPipeline {
    let module = naga::front::wgsl::parse_str(include_str!("../../shaders/offset_probe.wgsl"));
    let module = &super::pipeline::shader_module(device, LABEL, module.expect("the library's own shaders are valid"));
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(LABEL),
        layout: None,
        vertex: wgpu::VertexState { module, entry_point: None, compilation_options: Default::default(), buffers: &[] },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(TextureFormat::R32Uint.into())],
        }),
        primitive: Default::default(),
        depth_stencil: Some(wgpu::DepthStencilState {
            format,
            depth_write_enabled: Some(true),
            depth_compare: Some(wgpu::CompareFunction::Always),
            stencil: Default::default(),
            bias: PROBED,
        }),
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_driver_that_the_shader_cannot_follow_keeps_its_pipelines() {
        let fixed = 2f32.powi(-12);
        assert_eq!(unit_of([fixed, fixed, fixed + SLOPE]), Some(2f32.powi(-24)));
        // Depths that are floats; the length of the gradient; a fragment's depth that lacks the offset.
        assert_eq!(unit_of([fixed, fixed / 8.0, fixed + SLOPE]), None);
        assert_eq!(unit_of([fixed, fixed, fixed + SLOPE * 2f32.sqrt()]), None);
        assert_eq!(unit_of([0.0; 3]), None);
    }
}
