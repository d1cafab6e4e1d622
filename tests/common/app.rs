//! What the tests of embedding and robustness share.

use stencil_gl::{Context, Texture, gl, wgpu};

fn instance() -> wgpu::Instance {
    wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env())
}

fn device(instance: &wgpu::Instance, required_features: wgpu::Features) -> (wgpu::Device, wgpu::Queue) {
    let adapter = pollster::block_on(wgpu::util::initialize_adapter_from_env_or_default(instance, None)).unwrap();
    let descriptor = wgpu::DeviceDescriptor { required_features, ..Default::default() };
    pollster::block_on(adapter.request_device(&descriptor)).unwrap()
}

/// A device of the application's own, with no optional feature and default limits.
pub fn plain_device() -> (wgpu::Device, wgpu::Queue) {
    device(&instance(), wgpu::Features::empty())
}

/// Two devices that must refuse each other's objects. wgpu 30 can tell those apart only within one instance.
pub fn two_devices(features: wgpu::Features) -> [(wgpu::Device, wgpu::Queue); 2] {
    let first = instance();
    let second = if cfg!(wgpu30) { first.clone() } else { instance() };
    [first, second].map(|instance| device(&instance, features))
}

/// A square RGBA texture of the application's, to sample and to draw into.
pub fn square_texture(device: &wgpu::Device, side: u32) -> wgpu::Texture {
    device.create_texture(&square_descriptor(side))
}

pub fn square_descriptor(side: u32) -> wgpu::TextureDescriptor<'static> {
    wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: side, height: side, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8Unorm,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        #[cfg(not(wgpu30))]
        texture_binding_view_dimension: None,
    }
}

/// Binds a new 2D texture of RGBA pixels that needs no mipmaps.
pub fn rgba_texture(ctx: &mut Context, width: i32, height: i32, pixels: Option<&[[u8; 4]]>) -> Texture {
    let texture = ctx.create_texture();
    ctx.bind_texture(gl::TEXTURE_2D, Some(texture));
    let bytes = pixels.map(<[_]>::as_flattened);
    ctx.tex_image_2d(gl::TEXTURE_2D, 0, gl::RGBA, width, height, 0, gl::RGBA, gl::UNSIGNED_BYTE, bytes);
    for name in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
        ctx.tex_parameteri(gl::TEXTURE_2D, name, gl::NEAREST as i32);
    }
    texture
}

/// Binds a new framebuffer that draws into `texture`.
pub fn draw_into(ctx: &mut Context, texture: Texture) {
    let framebuffer = ctx.create_framebuffer();
    ctx.bind_framebuffer(gl::FRAMEBUFFER, Some(framebuffer));
    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, Some(texture), 0);
}
