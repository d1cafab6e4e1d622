//! Framebuffers, clears, blits and reads.

mod attachments;
mod blits;
mod clears;
mod outputs;
mod reads;
mod stencil;

use stencil_gl::{Framebuffer, Profile, Texture, gl};

use crate::fixture::{Gl, SIZE};

const PROFILES: [Profile; 2] = [Profile::WebGl2, Profile::Gles3];

/// Binds a new framebuffer with a renderbuffer of each format, from `COLOR_ATTACHMENT0` on, and draws to all.
fn colors(ctx: &mut Gl, formats: &[u32]) -> Framebuffer {
    let framebuffer = ctx.empty_framebuffer();
    let points: Vec<u32> = (gl::COLOR_ATTACHMENT0..).take(formats.len()).collect();
    for (&point, &format) in points.iter().zip(formats) {
        ctx.attach_storage(point, format, SIZE);
    }
    ctx.draw_buffers(&points);
    assert_eq!(ctx.status(), gl::FRAMEBUFFER_COMPLETE);
    framebuffer
}

/// A new array or 3D texture of three layers.
fn layers(ctx: &mut Gl, kind: u32, format: u32) -> Texture {
    let texture = ctx.empty_texture(kind);
    ctx.tex_storage_3d(kind, 1, format, SIZE, SIZE, 3);
    texture
}

/// Binds a new framebuffer with one layer attached.
fn layer(ctx: &mut Gl, point: u32, texture: Texture, layer: i32) -> Framebuffer {
    let framebuffer = ctx.empty_framebuffer();
    ctx.framebuffer_texture_layer(gl::FRAMEBUFFER, point, Some(texture), 0, layer);
    framebuffer
}

fn blit_whole(ctx: &mut Gl, mask: u32, filter: u32) {
    ctx.blit_framebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, mask, filter);
}

fn ints(ctx: &mut Gl, x: i32, y: i32) -> [i32; 4] {
    let mut pixel = [77; 4];
    ctx.read_pixels(x, y, 1, 1, gl::RGBA_INTEGER, gl::INT, bytemuck::cast_slice_mut(&mut pixel));
    pixel
}

fn uints(ctx: &mut Gl, x: i32, y: i32) -> [u32; 4] {
    let mut pixel = [77; 4];
    ctx.read_pixels(x, y, 1, 1, gl::RGBA_INTEGER, gl::UNSIGNED_INT, bytemuck::cast_slice_mut(&mut pixel));
    pixel
}

/// Runs `body` under a scissor.
fn within(ctx: &mut Gl, [x, y, width, height]: [i32; 4], body: impl FnOnce(&mut Gl)) {
    ctx.enable(gl::SCISSOR_TEST);
    ctx.scissor(x, y, width, height);
    body(ctx);
    ctx.disable(gl::SCISSOR_TEST);
}
