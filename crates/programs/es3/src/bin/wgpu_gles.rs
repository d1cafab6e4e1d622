//! wgpu's GLES back end: two stars from the layers of an array texture, each filled through the stencil buffer.

use stencil_gl_es3_programs::{Result, SIDE, save};
use wgpu::util::DeviceExt;
use wgpu::*;

const COLOR: TextureFormat = TextureFormat::Rgba8UnormSrgb;
const STENCIL: TextureFormat = TextureFormat::Stencil8;

fn texture(side: u32, layers: u32, format: TextureFormat, usage: TextureUsages) -> TextureDescriptor<'static> {
    TextureDescriptor {
        label: None,
        size: Extent3d { width: side, height: side, depth_or_array_layers: layers },
        mip_level_count: 1,
        sample_count: 1,
        dimension: TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}

/// A pipeline of the shader, and its resources.
fn stage(
    device: &Device,
    queue: &Queue,
    face: StencilFaceState,
    write_mask: ColorWrites,
) -> (RenderPipeline, BindGroup) {
    let module = device.create_shader_module(include_wgsl!("wgpu_gles.wgsl"));
    let pipeline = device.create_render_pipeline(&RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: VertexState {
            module: &module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        primitive: Default::default(),
        depth_stencil: Some(DepthStencilState::stencil(
            STENCIL,
            StencilState { front: face, back: face, read_mask: 1, write_mask: 1 },
        )),
        multisample: Default::default(),
        fragment: Some(FragmentState {
            module: &module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(ColorTargetState { format: COLOR, blend: Some(BlendState::ALPHA_BLENDING), write_mask })],
        }),
        multiview_mask: None,
        cache: None,
    });
    let shape = [2.5133_f32, 0.3, 0.95, 0.3].map(f32::to_ne_bytes);
    let shape =
        util::BufferInitDescriptor { label: None, contents: shape.as_flattened(), usage: BufferUsages::UNIFORM };
    let texels = [
        [[255, 40, 120, 255], [255, 190, 0, 255], [40, 90, 255, 255], [0, 230, 170, 255]],
        [[255, 255, 255, 200], [255, 255, 255, 90], [200, 255, 255, 160], [255, 200, 255, 255]],
    ];
    let layers = texture(2, 2, TextureFormat::Rgba8Unorm, TextureUsages::TEXTURE_BINDING);
    let layers =
        device.create_texture_with_data(queue, &layers, Default::default(), texels.as_flattened().as_flattened());
    let linear = FilterMode::Linear;
    let sampler = SamplerDescriptor { mag_filter: linear, min_filter: linear, ..Default::default() };
    let group = device.create_bind_group(&BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[
            BindGroupEntry { binding: 0, resource: device.create_buffer_init(&shape).as_entire_binding() },
            BindGroupEntry {
                binding: 1,
                resource: BindingResource::TextureView(&layers.create_view(&Default::default())),
            },
            BindGroupEntry { binding: 2, resource: BindingResource::Sampler(&device.create_sampler(&sampler)) },
        ],
    });
    (pipeline, group)
}

fn draw(device: &Device, queue: &Queue, encoder: &mut CommandEncoder, frame: &Texture) {
    let face = |compare, pass_op| StencilFaceState { compare, pass_op, ..StencilFaceState::IGNORE };
    let stages = [
        stage(device, queue, face(CompareFunction::Always, StencilOperation::Invert), ColorWrites::empty()),
        stage(device, queue, face(CompareFunction::NotEqual, StencilOperation::Zero), ColorWrites::COLOR),
    ];
    let stencil = device.create_texture(&texture(SIDE, 1, STENCIL, TextureUsages::RENDER_ATTACHMENT));
    let background = LoadOp::Clear(Color { r: 0.01, g: 0.02, b: 0.05, a: 1.0 });
    let mut pass = encoder.begin_render_pass(&RenderPassDescriptor {
        color_attachments: &[Some(RenderPassColorAttachment {
            view: &frame.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: Operations { load: background, store: StoreOp::Store },
        })],
        depth_stencil_attachment: Some(RenderPassDepthStencilAttachment {
            view: &stencil.create_view(&Default::default()),
            depth_ops: None,
            stencil_ops: Some(Operations { load: LoadOp::Clear(0), store: StoreOp::Discard }),
        }),
        ..Default::default()
    });
    for instance in 0..2 {
        for (pipeline, group) in &stages {
            pass.set_pipeline(pipeline);
            pass.set_bind_group(0, group, &[]);
            pass.draw(0..9, instance..instance + 1);
        }
    }
}

fn main() -> Result {
    let instance = Instance::new(InstanceDescriptor::new_without_display_handle());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let info = adapter.get_info();
    println!("GL_RENDERER: {}\nGL_VERSION: {}", info.name, info.driver_info);
    let wanted = DeviceDescriptor { required_limits: Limits::downlevel_webgl2_defaults(), ..Default::default() };
    let (device, queue) = pollster::block_on(adapter.request_device(&wanted))?;

    let frame =
        device.create_texture(&texture(SIDE, 1, COLOR, TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC));
    let mut encoder = device.create_command_encoder(&Default::default());
    draw(&device, &queue, &mut encoder, &frame);
    let usage = BufferUsages::COPY_DST | BufferUsages::MAP_READ;
    let size = u64::from(4 * SIDE * SIDE);
    let buffer = device.create_buffer(&BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
    let layout = TexelCopyBufferLayout { bytes_per_row: Some(4 * SIDE), ..Default::default() };
    encoder.copy_texture_to_buffer(
        frame.as_image_copy(),
        TexelCopyBufferInfo { buffer: &buffer, layout },
        frame.size(),
    );
    queue.submit([encoder.finish()]);
    buffer.map_async(MapMode::Read, .., drop);
    device.poll(PollType::wait_indefinitely())?;
    save(&buffer.get_mapped_range(..)?)
}
