//! The images of 3D and array textures, whose pointers are read as those of `pixels` are.

use std::ffi::c_void;

use super::pixels::{optional_image, unpack_offset, update};
use crate::Context;
use crate::gles::fault::count;

entry_points! {
    api;
    forward glCopyTexSubImage3D => copy_tex_sub_image_3d(
        target: u32, level: i32, to_x: i32, to_y: i32, to_z: i32, x: i32, y: i32, width: i32, height: i32
    );
    forward glTexStorage3D | glTexStorage3DEXT => tex_storage_3d(
        target: u32, levels: i32, format: u32, width: i32, height: i32, depth: i32
    );

    fn glTexImage3D(
        target: u32, level: i32, internal_format: i32, width: i32, height: i32, depth: i32, border: i32,
        format: u32, ty: u32, pixels: *const c_void,
    ) {
        let stored = internal_format as u32;
        if let Some(offset) = unpack_offset(api, pixels) {
            api.ctx.tex_image_3d_from_buffer(target, level, stored, width, height, depth, border, format, ty, offset);
            return Ok(());
        }
        let len = api.ctx.volume_bytes(width, height, depth, format, ty).unwrap_or(0);
        // SAFETY: by GL's contract, `pixels` holds an image of this size and layout.
        let pixels = unsafe { optional_image(pixels, len) }?;
        api.ctx.tex_image_3d(target, level, stored, width, height, depth, border, format, ty, pixels.as_deref());
    }

    fn glTexSubImage3D(
        target: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: u32, ty: u32, pixels: *const c_void,
    ) {
        if let Some(offset) = unpack_offset(api, pixels) {
            api.ctx.tex_sub_image_3d_from_buffer(target, level, x, y, z, width, height, depth, format, ty, offset);
            return Ok(());
        }
        let len = api.ctx.volume_bytes(width, height, depth, format, ty).unwrap_or(0);
        let call = |ctx: &mut Context, pixels: Option<&[u8]>| {
            ctx.tex_sub_image_3d(target, level, x, y, z, width, height, depth, format, ty, pixels);
        };
        // SAFETY: by GL's contract, `pixels` holds an image of this size and layout.
        unsafe { update(api, pixels, len, call) }?;
    }

    fn glCompressedTexImage3D(
        target: u32, level: i32, format: u32, width: i32, height: i32, depth: i32, border: i32,
        size: i32, data: *const c_void,
    ) {
        if let Some(at) = unpack_offset(api, data) {
            api.ctx.compressed_tex_image_3d_from_buffer(target, level, format, width, height, depth, border, size, at);
            return Ok(());
        }
        let size = count("imageSize", size)?;
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { optional_image(data, size) }?.unwrap_or_else(|| vec![0; size].into());
        api.ctx.compressed_tex_image_3d(target, level, format, width, height, depth, border, &data);
    }

    fn glCompressedTexSubImage3D(
        target: u32, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: u32, size: i32, data: *const c_void,
    ) {
        if let Some(offset) = unpack_offset(api, data) {
            api.ctx.compressed_tex_sub_image_3d_from_buffer(
                target, level, x, y, z, width, height, depth, format, size, offset,
            );
            return Ok(());
        }
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { optional_image(data, count("imageSize", size)?) }?.unwrap_or_default();
        api.ctx.compressed_tex_sub_image_3d(target, level, x, y, z, width, height, depth, format, &data);
    }
}
