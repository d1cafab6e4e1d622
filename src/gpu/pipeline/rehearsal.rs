//! One draw with a warmed pipeline, into images of its own, for a driver that makes machine code only when it draws.

use std::sync::Weak;

use super::job::Job;
use super::program::Shaders;
use crate::format::Encoding;
use crate::gpu::fault::Result;
use crate::gpu::memory::StorageSpec;
use crate::state::Size;

/// Enough for any uniform block, and for four vertices of any stream.
const ZEROS_BYTES: u64 = 64 << 10;

pub(super) struct Rehearsal {
    pub shaders: Weak<Shaders>,
    pub textures: Option<wgpu::BindGroup>,
}

impl Rehearsal {
    pub fn draw(&self, job: &Job, pipeline: &wgpu::RenderPipeline) -> Result<()> {
        let Some(shaders) = self.shaders.upgrade() else { return Ok(()) };
        let usage = wgpu::BufferUsages::VERTEX | wgpu::BufferUsages::UNIFORM;
        let zeros = job.device.create_buffer("GL warming", ZEROS_BYTES, usage)?;
        let submission_index = job.device.guard(|device| {
            let mut encoder =
                device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("GL warming") });
            let mut pass = Self::begin_pass(job, &mut encoder);
            pass.set_pipeline(pipeline);
            for slot in 0..job.key.vertex.streams.len() {
                pass.set_vertex_buffer(slot as u32, zeros.slice(..));
            }
            if let Some(block) = shaders.block {
                pass.set_bind_group(0, &block.group(device, &zeros), &[0]);
            }
            if let Some(group) = &self.textures {
                pass.set_bind_group(1, group, &[]);
            }
            if let Some(blocks) = &shaders.blocks {
                pass.set_bind_group(2, &blocks.group(device, std::iter::repeat((&zeros, 0))), &vec![0; blocks.dynamic]);
            }
            if shaders.immediate_bytes() > 0 {
                pass.set_immediates(0, &vec![0; shaders.immediate_bytes()]);
            }
            pass.set_blend_constant(wgpu::Color::BLACK);
            pass.draw(0..4, 0..1);
            drop(pass);
            job.device.submit([encoder.finish()])
        })?;
        // A frame then finds at most one rehearsal of each thread ahead of it in the queue.
        job.device.poll(wgpu::PollType::Wait { submission_index, timeout: None })
    }

    fn begin_pass<'a>(job: &Job, encoder: &'a mut wgpu::CommandEncoder) -> wgpu::RenderPass<'a> {
        let image = |format| {
            let spec = StorageSpec {
                samples: job.key.multisample().count,
                ..StorageSpec::flat(Size::ONE, Encoding::plain(format))
            };
            let descriptor = spec.descriptor("GL warming");
            job.device.raw.create_texture(&descriptor).create_view(&Default::default())
        };
        let colors: Vec<_> = job.key.color_targets().iter().map(|color| Some(image(color.as_ref()?.format))).collect();
        let color = |view| wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        let depth_stencil = job.key.depth_stencil().map(|state| (state.format, image(state.format)));
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("GL warming"),
            color_attachments: &colors.iter().map(|view| view.as_ref().map(color)).collect::<Vec<_>>(),
            depth_stencil_attachment: depth_stencil.as_ref().map(|(format, view)| {
                wgpu::RenderPassDepthStencilAttachment {
                    view,
                    depth_ops: format.has_depth_aspect().then(Default::default),
                    stencil_ops: format.has_stencil_aspect().then(Default::default),
                }
            }),
            ..Default::default()
        })
    }
}
