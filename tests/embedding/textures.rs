//! Textures that pass between the application and GL.

use stencil_gl::{Context, InteropError, gl};
use wgpu::util::DeviceExt;
use wgpu::{TextureFormat, TextureUsages};

use crate::common::app::*;
use crate::common::*;

const FORMATS: [TextureFormat; 4] = [
    TextureFormat::Rgba8Unorm,
    TextureFormat::Rgba8UnormSrgb,
    TextureFormat::Bgra8Unorm,
    TextureFormat::Bgra8UnormSrgb,
];
const TARGET: TextureUsages = TextureUsages::RENDER_ATTACHMENT.union(TextureUsages::COPY_SRC);
const ORANGE: [u8; 4] = [200, 100, 3, 128];

fn on_plain_device(builder: stencil_gl::Builder) -> Context {
    let (device, queue) = plain_device();
    build(builder.device(&device, &queue))
}

/// RGBA in the order of `format`, and back again.
fn ordered(format: TextureFormat, [r, g, b, a]: [u8; 4]) -> [u8; 4] {
    if format.remove_srgb_suffix() == TextureFormat::Bgra8Unorm { [b, g, r, a] } else { [r, g, b, a] }
}

/// One pixel wide, first row first.
fn column(ctx: &Context, format: TextureFormat, usage: TextureUsages, rows: &[[u8; 4]]) -> wgpu::Texture {
    let size = wgpu::Extent3d { width: 1, height: rows.len() as u32, depth_or_array_layers: 1 };
    let descriptor = wgpu::TextureDescriptor { size, format, usage, ..square_descriptor(1) };
    let data: Vec<u8> = rows.iter().flat_map(|&row| ordered(format, row)).collect();
    ctx.device().create_texture_with_data(ctx.queue(), &descriptor, Default::default(), &data)
}

/// Reads a column as the application would, with no help from GL.
fn read_column(device: &wgpu::Device, queue: &wgpu::Queue, texture: &wgpu::Texture) -> Vec<[u8; 4]> {
    let (size, usage) =
        (256 * u64::from(texture.height()), wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ);
    let buffer = device.create_buffer(&wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
    let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(256), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    encoder.copy_texture_to_buffer(
        texture.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
        texture.size(),
    );
    queue.submit([encoder.finish()]);
    buffer.map_async(wgpu::MapMode::Read, .., Result::unwrap);
    device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    buffer
        .get_mapped_range(..)
        .unwrap()
        .chunks(256)
        .map(|row| ordered(texture.format(), row[..4].try_into().unwrap()))
        .collect()
}

fn read(ctx: &Context, texture: &wgpu::Texture) -> Vec<[u8; 4]> {
    read_column(ctx.device(), ctx.queue(), texture)
}

/// Blue, with an orange top half.
fn draw_halves(ctx: &mut Context) {
    let painter = Painter::new(ctx);
    painter.fill(ctx, BLUE);
    painter.draw(ctx, gl::TRIANGLES, &rectangle([-1.0, 0.0, 1.0, 1.0], 0.0, true), ORANGE);
}

#[test]
fn a_frame_arrives_upright_with_the_same_bytes_in_every_format() {
    for antialias in [false, true] {
        let mut ctx = on_plain_device(Context::builder(1, 2).antialias(antialias));
        draw_halves(&mut ctx);
        for format in FORMATS {
            let texture = column(&ctx, format, TARGET, &[RED; 2]);
            ctx.present_to(&texture).unwrap();
            read(&ctx, &texture)
                .into_iter()
                .zip([ORANGE, BLUE])
                .for_each(|(actual, drawn)| assert_near(actual, drawn, 1));
        }
        let taller = column(&ctx, FORMATS[0], TARGET, &[RED; 4]);
        ctx.present_to(&taller).unwrap();
        assert_eq!(read(&ctx, &taller), [ORANGE, ORANGE, BLUE, BLUE]);
        assert_eq!(ctx.read_drawing_buffer(), [ORANGE, BLUE].as_flattened());
    }
}

#[test]
fn an_imported_texture_is_sampled_with_its_first_row_at_zero_and_srgb_decoded() {
    let mut ctx = on_plain_device(Context::builder(1, 2));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    for format in FORMATS {
        let texture = column(&ctx, format, TextureUsages::TEXTURE_BINDING, &[ORANGE, BLUE]);
        let imported = ctx.import_texture(&texture).unwrap();
        ctx.bind_texture(gl::TEXTURE_2D, Some(imported));
        draw_quad(&mut ctx);
        let is_srgb = format != format.remove_srgb_suffix();
        assert_near(pixel(&mut ctx, 0, 0), if is_srgb { [147, 32, 0, 128] } else { ORANGE }, 1);
        assert_eq!(pixel(&mut ctx, 0, 1), BLUE);
        ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, None);
        assert_error(&mut ctx, gl::INVALID_OPERATION);
    }
}

#[test]
fn gl_draws_into_an_imported_texture_and_leaves_it_to_its_owner() {
    let mut ctx = on_plain_device(Context::builder(1, 2));
    let (device, queue) = (ctx.device().clone(), ctx.queue().clone());
    let texture = column(&ctx, TextureFormat::Bgra8Unorm, TARGET | TextureUsages::TEXTURE_BINDING, &[RED, GREEN]);
    let imported = ctx.import_texture(&texture).unwrap();
    draw_into(&mut ctx, imported);
    assert_eq!(pixels(&mut ctx, 1, 2), [RED, GREEN]);
    draw_halves(&mut ctx);
    assert_eq!(read(&ctx, &texture), [RED, GREEN], "nothing reaches the queue before a flush");
    ctx.delete_texture(imported);
    drop(ctx);
    assert_eq!(read_column(&device, &queue, &texture), [BLUE, ORANGE]);
}

#[test]
fn an_exported_texture_follows_later_uploads_and_outlives_its_handle() {
    let mut ctx = on_plain_device(Context::builder(1, 2));
    let texture = rgba_texture(&mut ctx, 1, 2, Some(&[RED, GREEN]));
    let exported = ctx.export_texture(texture).unwrap();
    assert_eq!(read(&ctx, &exported), [RED, GREEN]);
    assert!(ctx.import_texture(&exported).is_err(), "it has a handle already");
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    draw_quad(&mut ctx);
    ctx.tex_sub_image_2d(gl::TEXTURE_2D, 0, 0, 1, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, Some(&BLUE));
    ctx.delete_texture(texture);
    assert_eq!(pixels(&mut ctx, 1, 2), [RED, GREEN]);
    assert_eq!(read(&ctx, &exported), [RED, BLUE]);
}

#[test]
fn an_unsuitable_texture_is_an_error_that_loses_no_drawing() {
    let devices = app::two_devices(wgpu::Features::empty());
    let [mut ctx, other] = devices.map(|(device, queue)| build(Context::builder(1, 2).device(&device, &queue)));
    let both = TARGET | TextureUsages::TEXTURE_BINDING;
    let destroyed = column(&ctx, FORMATS[0], both, &[RED]);
    ctx.queue().submit([]);
    destroyed.destroy();
    let textures = [
        column(&ctx, FORMATS[0], TextureUsages::COPY_SRC, &[RED]),
        column(&ctx, TextureFormat::Rgba8Uint, both, &[RED]),
        column(&other, FORMATS[0], both, &[RED]),
        destroyed,
    ];
    for texture in textures {
        ctx.clear(gl::COLOR_BUFFER_BIT);
        draw_halves(&mut ctx);
        assert!(matches!(ctx.import_texture(&texture), Err(InteropError::Unsuitable(_))));
        assert!(matches!(ctx.present_to(&texture), Err(InteropError::Unsuitable(_))));
        assert_eq!((pixels(&mut ctx, 1, 2), ctx.get_error()), (vec![BLUE, ORANGE], gl::NO_ERROR));
    }
    let empty = ctx.create_texture();
    assert!(ctx.export_texture(empty).is_err() && ctx.present().is_err());
}

#[test]
fn a_label_keeps_the_pixels_of_a_texture() {
    let mut ctx = webgl(1, 2);
    let texture = rgba_texture(&mut ctx, 1, 2, Some(&[RED, GREEN]));
    ctx.object_label(texture, "atlas");
    let exported = ctx.export_texture(texture).unwrap();
    assert_eq!((read(&ctx, &exported), ctx.get_object_label(texture)), (vec![RED, GREEN], Some("atlas".into())));
}

#[test]
fn imported_floats_are_filtered_on_a_device_that_cannot_and_are_not_drawn_to_without_the_usage() {
    let (device, queue) = plain_device();
    let descriptor = wgpu::TextureDescriptor {
        size: wgpu::Extent3d { width: 2, height: 1, depth_or_array_layers: 1 },
        format: TextureFormat::Rgba32Float,
        usage: TextureUsages::TEXTURE_BINDING,
        ..square_descriptor(1)
    };
    let texels = [[0.0_f32; 4], [0.8; 4]];
    let floats =
        device.create_texture_with_data(&queue, &descriptor, Default::default(), bytemuck::cast_slice(&texels));
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    let texture = ctx.import_texture(&floats).unwrap();
    ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
    program(&mut ctx, PASS_THROUGH, TEXTURED);
    draw_quad(&mut ctx);
    assert_near(pixel(&mut ctx, 0, 0), [102; 4], 1);

    let bytes = device.create_texture(&wgpu::TextureDescriptor { format: TextureFormat::Rgba8Unorm, ..descriptor });
    let texture = ctx.import_texture(&bytes).unwrap();
    draw_into(&mut ctx, texture);
    assert_eq!(ctx.check_framebuffer_status(gl::FRAMEBUFFER), gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    assert_no_error(&mut ctx);
}

#[test]
fn one_texture_that_is_imported_twice_cannot_be_attached_twice() {
    let mut ctx = context(stencil_gl::Profile::Gles2, 1, 1);
    let texture = square_texture(ctx.device(), 1);
    let [first, second] = [(); 2].map(|()| ctx.import_texture(&texture).unwrap());
    draw_into(&mut ctx, first);
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0 + 1, gl::TEXTURE_2D, Some(second), 0);
    assert_eq!(ctx.check_framebuffer_status(gl::FRAMEBUFFER), gl::FRAMEBUFFER_UNSUPPORTED);
}

#[test]
fn attachments_that_are_together_wider_than_the_device_allows_are_unsupported() {
    let (device, queue) = plain_device();
    let mut ctx = build(Context::builder(1, 1).device(&device, &queue));
    assert!(ctx.get_extension("OES_texture_float") && ctx.get_extension("WEBGL_draw_buffers"));
    let framebuffer = ctx.create_framebuffer();
    ctx.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
    // wgpu's default is 32 bytes a pixel.
    for (index, status) in (0..).zip([gl::FRAMEBUFFER_COMPLETE, gl::FRAMEBUFFER_COMPLETE, gl::FRAMEBUFFER_UNSUPPORTED])
    {
        let texture = rgba_texture(&mut ctx, 1, 1, None);
        ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, gl::FLOAT, None);
        ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0 + index, gl::TEXTURE_2D, Some(texture), 0);
        assert_eq!(ctx.check_framebuffer_status(gl::FRAMEBUFFER), status);
    }
    assert_no_error(&mut ctx);
}

#[test]
fn an_exported_texture_has_the_levels_that_were_uploaded() {
    let mut ctx = webgl(1, 1);
    let texture = rgba_texture(&mut ctx, 2, 2, Some(&[RED; 4]));
    ctx.tex_image_2d(gl::TEXTURE_2D, 1, gl::RGBA, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, Some(&GREEN));
    assert_eq!(ctx.export_texture(texture).unwrap().mip_level_count(), 2);
}
