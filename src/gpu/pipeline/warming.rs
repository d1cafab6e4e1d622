//! Compiles pipelines on a thread of its own, ahead of the draws that need them.

use std::sync::mpsc::{self, SyncSender};
use std::sync::{Arc, OnceLock, Weak};
use std::thread::JoinHandle;

use super::program::Shaders;
use crate::format::Encoding;
use crate::gpu::device::Device;
use crate::gpu::fault::Result;
use crate::gpu::memory::StorageSpec;
use crate::lower::PipelineKey;
use crate::state::Size;

/// Past this many waiting jobs, the caller waits too.
const QUEUE: usize = 1024;
/// Drivers' compilers recurse as deeply as a shader nests.
const STACK_BYTES: usize = 8 << 20;
/// Enough for any uniform block, and for four vertices of any stream.
const ZEROS_BYTES: u64 = 64 << 10;

/// One pipeline, which whoever gets to it first compiles.
pub(super) struct Job {
    pub device: Device,
    pub driver_cache: Option<wgpu::PipelineCache>,
    pub key: PipelineKey,
    pub shaders: Arc<Shaders>,
    pub pipeline: OnceLock<Result<wgpu::RenderPipeline>>,
}

impl Job {
    /// Waits if the other thread is compiling it.
    pub fn compiled(&self) -> Result<wgpu::RenderPipeline> {
        let compile = || self.shaders.stages.compile(&self.device, &self.key, self.driver_cache.as_ref());
        self.pipeline.get_or_init(compile).clone()
    }

    /// For a driver that makes machine code only when it draws, this draws once, into images of its own.
    fn rehearse(&self, pipeline: &wgpu::RenderPipeline, textures: Option<&wgpu::BindGroup>) -> Result<()> {
        let usage = wgpu::BufferUsages::VERTEX | wgpu::BufferUsages::UNIFORM;
        let zeros = self.device.create_buffer("GL warming", ZEROS_BYTES, usage)?;
        let submission_index = self.device.guard(|device| {
            let mut encoder =
                device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("GL warming") });
            let mut pass = self.begin_pass(&mut encoder);
            pass.set_pipeline(pipeline);
            for slot in 0..self.key.vertex.streams.len() {
                pass.set_vertex_buffer(slot as u32, zeros.slice(..));
            }
            if let Some(block) = self.shaders.block {
                pass.set_bind_group(0, &block.group(device, &zeros), &[0]);
            }
            if let Some(group) = textures {
                pass.set_bind_group(1, group, &[]);
            }
            if let Some(blocks) = &self.shaders.blocks {
                pass.set_bind_group(2, &blocks.group(device, std::iter::repeat((&zeros, 0))), &vec![0; blocks.dynamic]);
            }
            if self.shaders.immediate_bytes() > 0 {
                pass.set_immediates(0, &vec![0; self.shaders.immediate_bytes()]);
            }
            pass.set_blend_constant(wgpu::Color::BLACK);
            pass.draw(0..4, 0..1);
            drop(pass);
            crate::compat::submit(&self.device.queue, [encoder.finish()])
        })?;
        // A frame then finds at most one rehearsal ahead of it in the queue.
        self.device.poll(wgpu::PollType::Wait { submission_index, timeout: None })
    }

    fn begin_pass<'a>(&self, encoder: &'a mut wgpu::CommandEncoder) -> wgpu::RenderPass<'a> {
        let image = |format| {
            let spec = StorageSpec {
                samples: self.key.multisample().count,
                ..StorageSpec::flat(Size::ONE, Encoding::plain(format))
            };
            let descriptor = spec.descriptor("GL warming");
            self.device.raw.create_texture(&descriptor).create_view(&Default::default())
        };
        let colors: Vec<_> = self.key.color_targets().iter().map(|color| Some(image(color.as_ref()?.format))).collect();
        let color = |view| wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        let depth_stencil = self.key.depth_stencil().map(|state| (state.format, image(state.format)));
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

/// The cache owns a job: one that it has dropped, or that a draw has taken over, is skipped.
type Order = (Weak<Job>, Option<wgpu::BindGroup>);

fn work((job, textures): Order) {
    let Some(job) = job.upgrade() else { return };
    if let Ok(pipeline) = job.compiled()
        && job.device.quirks.compiles_at_first_draw
    {
        // A fault has been logged, and costs no more than a slow first draw.
        let _ = job.rehearse(&pipeline, textures.as_ref());
    }
}

/// The thread, which runs from the first job until somebody waits for it.
#[derive(Default)]
pub(super) struct Warmer(Option<(SyncSender<Order>, JoinHandle<()>)>);

impl Warmer {
    /// Where no thread can be had, the job is left to the draw that needs it.
    pub fn send(&mut self, job: &Arc<Job>, textures: Option<wgpu::BindGroup>) {
        if self.0.is_none() {
            let (sender, orders) = mpsc::sync_channel(QUEUE);
            let thread = std::thread::Builder::new().name("stencil-gl warming".into()).stack_size(STACK_BYTES);
            self.0 = thread.spawn(|| orders.into_iter().for_each(work)).ok().map(|thread| (sender, thread));
        }
        if let Some((sender, _)) = &self.0 {
            let _ = sender.send((Arc::downgrade(job), textures));
        }
    }

    pub fn wait(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

impl Drop for Warmer {
    /// No thread may be inside the driver when the process ends.
    fn drop(&mut self) {
        self.wait();
    }
}
