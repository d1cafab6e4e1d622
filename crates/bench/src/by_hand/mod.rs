//! The same frames written by hand in wgpu: the device, the target and what the workloads share.
//!
//! The shaders negate y, so that the picture's first row is the bottom one, as in GL.

mod materials;
mod quads;
mod stream;

use wgpu::util::DeviceExt;

use crate::Result;
use crate::scene::{Frame, PICTURE_BYTES, SIZE, STENCIL_CLEAR, UNIT_QUAD};
use crate::workload::Workload;

const COLOR: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
const DEPTH_STENCIL: wgpu::TextureFormat = wgpu::TextureFormat::Depth24PlusStencil8;
const IMMEDIATE_BYTES: u32 = 128;
/// Draws in a submission: the device works on one batch while the next is recorded.
const BATCH: usize = 1024;
/// Draws between two timestamps on a software adapter. Each makes lavapipe rasterise what it has
/// binned, while the 28 KiB of state that it keeps for each draw is still in the cache.
const DRAWS_PER_FLUSH: usize = 16;

const CORNERS: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
    array_stride: 8,
    step_mode: wgpu::VertexStepMode::Vertex,
    attributes: &wgpu::vertex_attr_array![0 => Float32x2],
};

/// The other workloads measure a GL library or a GLSL compiler.
pub fn has(workload: Workload) -> bool {
    !matches!(workload, Workload::Paths | Workload::Start | Workload::Compile)
}

pub fn prepare(workload: Workload) -> Result<Box<dyn Frame>> {
    let gpu = Gpu::new()?;
    let commands: Box<dyn Commands> = match workload {
        Workload::Stream => Box::new(stream::Stream::new(&gpu)),
        Workload::Materials => Box::new(materials::Materials::new(&gpu)),
        _ if has(workload) => Box::new(quads::QuadCommands::new(&gpu, workload)?),
        _ => return Err(format!("{workload} is not written in wgpu").into()),
    };
    Ok(Box::new(WgpuFrame { gpu, commands }))
}

/// A workload's commands, up to their submission.
trait Commands {
    fn submit(&mut self, gpu: &Gpu);
}

struct WgpuFrame {
    gpu: Gpu,
    commands: Box<dyn Commands>,
}

impl Frame for WgpuFrame {
    fn draw(&mut self, pixels: &mut [u8]) -> Result<()> {
        self.commands.submit(&self.gpu);
        self.gpu.read(pixels)
    }

    fn renderer(&self) -> String {
        let info = self.gpu.device.adapter_info();
        format!("{} on {}, {}", info.backend, info.name, info.driver_info)
    }
}

struct Gpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    color: wgpu::TextureView,
    depth_stencil: wgpu::TextureView,
    readback: wgpu::Buffer,
    unit_quad: wgpu::Buffer,
    flushes: Option<wgpu::QuerySet>,
}

/// What the pipelines differ in.
struct Pipeline<'a> {
    layout: &'a wgpu::PipelineLayout,
    module: &'a wgpu::ShaderModule,
    constants: &'a [(&'a str, f64)],
    vertices: wgpu::VertexBufferLayout<'a>,
    stencil: wgpu::StencilState,
}

fn square(side: u32, format: wgpu::TextureFormat, usage: wgpu::TextureUsages) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: side, height: side, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}

fn buffer(device: &wgpu::Device, size: usize, usage: wgpu::BufferUsages) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: size as u64,
        usage: usage | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    })
}

impl Gpu {
    fn new() -> Result<Self> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
        let timestamps = wgpu::Features::TIMESTAMP_QUERY | wgpu::Features::TIMESTAMP_QUERY_INSIDE_PASSES;
        let software =
            adapter.get_info().device_type == wgpu::DeviceType::Cpu && adapter.features().contains(timestamps);
        let mut required_features = wgpu::Features::IMMEDIATES;
        required_features.set(timestamps, software);
        let (device, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
            required_features,
            required_limits: wgpu::Limits { max_immediate_size: IMMEDIATE_BYTES, ..adapter.limits() },
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        }))?;
        let target = |format, usage| {
            let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | usage;
            let texture = device.create_texture(&square(SIZE, format, usage));
            texture.create_view(&Default::default())
        };
        Ok(Self {
            color: target(COLOR, wgpu::TextureUsages::COPY_SRC),
            depth_stencil: target(DEPTH_STENCIL, wgpu::TextureUsages::empty()),
            readback: buffer(&device, PICTURE_BYTES, wgpu::BufferUsages::MAP_READ),
            unit_quad: device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: None,
                contents: bytemuck::bytes_of(&UNIT_QUAD),
                usage: wgpu::BufferUsages::VERTEX,
            }),
            flushes: software.then(|| {
                device.create_query_set(&wgpu::QuerySetDescriptor {
                    label: None,
                    ty: wgpu::QueryType::Timestamp,
                    count: (BATCH / DRAWS_PER_FLUSH) as u32,
                })
            }),
            device,
            queue,
        })
    }

    fn layout(&self, groups: &[Option<&wgpu::BindGroupLayout>], immediate_size: usize) -> wgpu::PipelineLayout {
        self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: None,
            bind_group_layouts: groups,
            immediate_size: immediate_size as u32,
        })
    }

    fn pipeline(&self, pipeline: Pipeline<'_>) -> wgpu::RenderPipeline {
        let compilation_options =
            wgpu::PipelineCompilationOptions { constants: pipeline.constants, ..Default::default() };
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(pipeline.layout),
            vertex: wgpu::VertexState {
                module: pipeline.module,
                entry_point: None,
                compilation_options: compilation_options.clone(),
                buffers: &[Some(pipeline.vertices)],
            },
            primitive: wgpu::PrimitiveState { topology: wgpu::PrimitiveTopology::TriangleStrip, ..Default::default() },
            depth_stencil: Some(wgpu::DepthStencilState {
                format: DEPTH_STENCIL,
                depth_write_enabled: Some(false),
                depth_compare: Some(wgpu::CompareFunction::Always),
                stencil: pipeline.stencil,
                bias: Default::default(),
            }),
            multisample: Default::default(),
            fragment: Some(wgpu::FragmentState {
                module: pipeline.module,
                entry_point: None,
                compilation_options,
                targets: &[Some(COLOR.into())],
            }),
            multiview_mask: None,
            cache: None,
        })
    }

    /// Submits one render pass, which clears the target if it is the frame's `first`.
    fn pass(&self, first: bool, record: impl FnOnce(&mut wgpu::RenderPass<'_>)) {
        fn operations<V>(first: bool, value: V) -> wgpu::Operations<V> {
            wgpu::Operations {
                load: if first { wgpu::LoadOp::Clear(value) } else { wgpu::LoadOp::Load },
                store: wgpu::StoreOp::Store,
            }
        }
        let mut encoder = self.device.create_command_encoder(&Default::default());
        record(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &self.color,
                depth_slice: None,
                resolve_target: None,
                ops: operations(first, wgpu::Color::BLACK),
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth_stencil,
                depth_ops: Some(operations(first, 1.0)),
                stencil_ops: Some(operations(first, STENCIL_CLEAR.into())),
            }),
            ..Default::default()
        }));
        self.queue.submit([encoder.finish()]);
    }

    /// Draws the unit quad as the pass's draw number `index`.
    fn draw_quad(&self, pass: &mut wgpu::RenderPass<'_>, index: usize) {
        pass.draw(0..4, 0..1);
        if let Some(flushes) = &self.flushes
            && (index + 1).is_multiple_of(DRAWS_PER_FLUSH)
        {
            pass.write_timestamp(flushes, (index / DRAWS_PER_FLUSH) as u32);
        }
    }

    fn read(&self, pixels: &mut [u8]) -> Result<()> {
        let texture = self.color.texture();
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let destination = wgpu::TexelCopyBufferInfo {
            buffer: &self.readback,
            layout: wgpu::TexelCopyBufferLayout { bytes_per_row: Some(SIZE * 4), ..Default::default() },
        };
        encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
        self.queue.submit([encoder.finish()]);
        // A mapping that fails shows in `get_mapped_range`.
        self.readback.map_async(wgpu::MapMode::Read, .., drop);
        self.device.poll(wgpu::PollType::wait_indefinitely())?;
        pixels.copy_from_slice(&self.readback.get_mapped_range(..)?);
        self.readback.unmap();
        Ok(())
    }
}
