//! Texture images and parameters, and reading pixels.
//!
//! C gives an image no length, so it is worked out from the other arguments. Where those are bad,
//! the context gets an empty image and says what is wrong with them. While a pixel
//! buffer is bound, the pointer is an offset into that.

use std::borrow::Cow;
use std::ffi::c_void;

use crate::gles::api::Api;
use crate::gles::fault::{Outcome, count};
use crate::gles::memory::{input, offset_of, output};
use crate::{Context, gl};

entry_points! {
    api;
    forward glCopyTexImage2D => copy_tex_image_2d(
        target: u32, level: i32, format: u32, x: i32, y: i32, width: i32, height: i32, border: i32
    );
    forward glCopyTexSubImage2D => copy_tex_sub_image_2d(
        target: u32, level: i32, to_x: i32, to_y: i32, x: i32, y: i32, width: i32, height: i32
    );
    forward glGenerateMipmap => generate_mipmap(target: u32);
    forward glPixelStorei => pixel_storei(pname: u32, value: i32);
    forward glTexParameterf => tex_parameterf(target: u32, pname: u32, value: f32);
    forward glTexParameteri => tex_parameteri(target: u32, pname: u32, value: i32);
    forward glTexStorage2DEXT | glTexStorage2D => tex_storage_2d(
        target: u32, levels: i32, format: u32, width: i32, height: i32
    );

    fn glTexParameterfv(target: u32, pname: u32, values: *const f32) {
        // SAFETY: by GL's contract, `values` holds the parameter, and each is one number.
        api.ctx.tex_parameterf(target, pname, unsafe { input("params", values, 1) }?[0]);
    }

    fn glTexParameteriv(target: u32, pname: u32, values: *const i32) {
        // SAFETY: by GL's contract, `values` holds the parameter, and each is one number.
        api.ctx.tex_parameteri(target, pname, unsafe { input("params", values, 1) }?[0]);
    }

    fn glTexImage2D(
        target: u32, level: i32, internal_format: i32, width: i32, height: i32, border: i32,
        format: u32, ty: u32, pixels: *const c_void,
    ) {
        let stored = internal_format as u32;
        if let Some(offset) = unpack_offset(api, pixels) {
            api.ctx.tex_image_2d_from_buffer(target, level, stored, width, height, border, format, ty, offset);
            return Ok(());
        }
        let len = api.ctx.pixel_bytes(width, height, format, ty, false).unwrap_or(0);
        // SAFETY: by GL's contract, `pixels` holds an image of this size and layout.
        let pixels = unsafe { optional_image(pixels, len) }?;
        api.ctx.tex_image_2d(target, level, stored, width, height, border, format, ty, pixels.as_deref());
    }

    fn glTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32,
        format: u32, ty: u32, pixels: *const c_void,
    ) {
        if let Some(offset) = unpack_offset(api, pixels) {
            api.ctx.tex_sub_image_2d_from_buffer(target, level, x, y, width, height, format, ty, offset);
            return Ok(());
        }
        let len = api.ctx.pixel_bytes(width, height, format, ty, false).unwrap_or(0);
        let call = |ctx: &mut Context, pixels: Option<&[u8]>| {
            ctx.tex_sub_image_2d(target, level, x, y, width, height, format, ty, pixels);
        };
        // SAFETY: by GL's contract, `pixels` holds an image of this size and layout.
        unsafe { update(api, pixels, len, call) }?;
    }

    fn glCompressedTexImage2D(
        target: u32, level: i32, format: u32, width: i32, height: i32, border: i32,
        size: i32, data: *const c_void,
    ) {
        if let Some(offset) = unpack_offset(api, data) {
            api.ctx.compressed_tex_image_2d_from_buffer(target, level, format, width, height, border, size, offset);
            return Ok(());
        }
        let size = count("imageSize", size)?;
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { optional_image(data, size) }?.unwrap_or_else(|| vec![0; size].into());
        api.ctx.compressed_tex_image_2d(target, level, format, width, height, border, &data);
    }

    fn glCompressedTexSubImage2D(
        target: u32, level: i32, x: i32, y: i32, width: i32, height: i32,
        format: u32, size: i32, data: *const c_void,
    ) {
        if let Some(offset) = unpack_offset(api, data) {
            api.ctx.compressed_tex_sub_image_2d_from_buffer(target, level, x, y, width, height, format, size, offset);
            return Ok(());
        }
        // SAFETY: by GL's contract, `data` holds `size` bytes.
        let data = unsafe { optional_image(data, count("imageSize", size)?) }?.unwrap_or_default();
        api.ctx.compressed_tex_sub_image_2d(target, level, x, y, width, height, format, &data);
    }

    fn glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, pixels: *mut c_void) {
        // SAFETY: by GL's contract, `pixels` has room for an image of this size and layout.
        unsafe { read(api, [x, y, width, height], format, ty, usize::MAX, pixels) }?;
    }
}

/// Reads into the pixel buffer or, with none bound, into at most `room` bytes at `pixels`.
///
/// # Safety
/// With no pixel buffer, `pixels` is null, or has room for the image or for `room` bytes.
pub(super) unsafe fn read(
    api: &mut Api,
    [x, y, width, height]: [i32; 4],
    format: u32,
    ty: u32,
    room: usize,
    pixels: *mut c_void,
) -> Outcome {
    if api.has_pixel_buffer(gl::PIXEL_PACK_BUFFER_BINDING) {
        api.ctx.read_pixels_to_buffer(x, y, width, height, format, ty, offset_of(pixels));
        return Ok(());
    }
    let len = api.ctx.pixel_bytes(width, height, format, ty, true).unwrap_or(0);
    // SAFETY: as the caller promises. The context refuses a slice that is too short.
    let pixels = unsafe { output("pixels", pixels, len.min(room)) }?;
    api.ctx.read_pixels(x, y, width, height, format, ty, pixels);
    Ok(())
}

/// The offset that `pixels` stands for, if an upload reads from a buffer.
pub(super) fn unpack_offset(api: &mut Api, pixels: *const c_void) -> Option<i64> {
    api.has_pixel_buffer(gl::PIXEL_UNPACK_BUFFER_BINDING).then(|| offset_of(pixels))
}

/// Makes the `call` that replaces a part of an image. GL has no error for a null pointer, so those that it names come first.
///
/// # Safety
/// `pixels` is null or holds `len` bytes.
pub(super) unsafe fn update(
    api: &mut Api,
    pixels: *const c_void,
    len: usize,
    call: impl Fn(&mut Context, Option<&[u8]>),
) -> Outcome {
    if !pixels.is_null() || len == 0 || api.accepts(|ctx| call(ctx, None)) {
        // SAFETY: as the caller promises.
        call(&mut api.ctx, Some(&unsafe { input("pixels", pixels.cast(), len) }?));
    }
    Ok(())
}

/// `None` for a null pointer, which asks for storage with no contents.
///
/// # Safety
/// `pixels` is null or holds `len` bytes.
pub(super) unsafe fn optional_image<'a>(pixels: *const c_void, len: usize) -> Outcome<Option<Cow<'a, [u8]>>> {
    // SAFETY: as the caller promises.
    (!pixels.is_null()).then(|| unsafe { input("pixels", pixels.cast(), len) }).transpose()
}
