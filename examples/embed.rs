//! GL inside a wgpu application: on its device, sampling one of its textures and drawing into another.

mod support;

use glam::vec2;
use stencil_gl::wgpu::{self, TextureUsages, util::DeviceExt};
use stencil_gl::{Context, gl};
use support::flat::{Flat, star};
use support::{HEIGHT, WIDTH};

const VERTEX: &str = "attribute vec2 position; void main() { gl_Position = vec4(position, 0, 1); }";
const FRAGMENT: &str =
    "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, gl_FragCoord.xy / vec2(640, 400)); }";

fn texture(
    width: u32,
    height: u32,
    format: wgpu::TextureFormat,
    usage: TextureUsages,
) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: Some("the application's"),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}

fn main() -> support::Result {
    // The application's side: a device, a texture of four colours, and a frame.
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let (device, queue) = pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
        required_features: stencil_gl::preferred_features(&adapter),
        required_limits: stencil_gl::preferred_limits(&adapter),
        ..Default::default()
    }))?;
    let colors = [[255, 40, 120, 255], [255, 190, 0, 255], [40, 90, 255, 255], [0, 230, 170, 255]];
    let palette = texture(2, 2, wgpu::TextureFormat::Rgba8Unorm, TextureUsages::TEXTURE_BINDING);
    let palette = device.create_texture_with_data(&queue, &palette, Default::default(), colors.as_flattened());
    let usage = TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC;
    let frame = device.create_texture(&texture(WIDTH, HEIGHT, wgpu::TextureFormat::Rgba8UnormSrgb, usage));

    // GL's side: the palette through a stencil mask.
    let mut ctx = Context::builder(WIDTH, HEIGHT).device(&device, &queue).antialias(true).build()?;
    let image = ctx.import_texture(&palette)?;
    support::clear(&mut ctx, 0x1B2030);
    ctx.enable(gl::STENCIL_TEST);
    ctx.stencil_op(gl::KEEP, gl::KEEP, gl::INCR);
    Flat::new(&mut ctx).fan(&mut ctx, &star(vec2(320.0, 185.0), 195.0, 0.0), 0);
    ctx.stencil_func(gl::EQUAL, 1, 0xFF);
    let program = support::program(&mut ctx, VERTEX, FRAGMENT, &["position"]);
    ctx.use_program(Some(program));
    ctx.bind_texture(gl::TEXTURE_2D, Some(image));
    ctx.buffer_data(gl::ARRAY_BUFFER, bytemuck::cast_slice(&[-1f32, -1.0, 3.0, -1.0, -1.0, 3.0]), gl::STREAM_DRAW);
    ctx.draw_arrays(gl::TRIANGLES, 0, 3);
    ctx.present_to(&frame)?;

    // GL's work is on the queue now, so whatever the application submits next sees the frame.
    let (size, usage) = (u64::from(4 * WIDTH * HEIGHT), wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ);
    let buffer = device.create_buffer(&wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * WIDTH), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        frame.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
        frame.size(),
    );
    queue.submit([encoder.finish()]);
    buffer.map_async(wgpu::MapMode::Read, .., drop);
    device.poll(wgpu::PollType::wait_indefinitely())?;
    support::save_rgba("embed", [WIDTH, HEIGHT], &buffer.get_mapped_range(..)?)
}
