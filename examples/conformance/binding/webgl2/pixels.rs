//! WebGL 2's calls with pixels, which may be in an array, an image or a buffer.

use rquickjs::Result;
use stencil_gl::Context;

use crate::binding::arguments::{ImageSource, Optional, Pixels, View};
use crate::binding::{Checked, Interface, Overloads, Refusal};

/// An upload that ends in its pixels and, if those are an array, the element to start at.
macro_rules! upload {
    ($($leading:ident),* => $typed:ident, $from_image:ident, $from_buffer:ident) => {
        |gl: &mut Context, $($leading,)* pixels: Pixels<'js>, start: Optional<u64>| -> Checked {
            match (pixels, start.0) {
                (Pixels::View(view), start) => View::with_typed(view, start.unwrap_or(0), |pixels| {
                    gl.$typed($($leading,)* pixels.map(|(element, bytes)| (element, &*bytes)));
                }),
                (Pixels::Source(source), None) => gl.$from_image($($leading,)* source.image()),
                (Pixels::Number(offset), None) => gl.$from_buffer($($leading,)* offset),
                _ => return Err(Refusal::NoOverload),
            }
            Ok(())
        }
    };
}

/// An upload that ends in an array with a start and a length, or in a size and an offset into a buffer.
macro_rules! compressed {
    ($($leading:ident),* => $from_bytes:ident, $from_buffer:ident) => {
        |gl: &mut Context, $($leading,)* data: Pixels<'js>, offset: Optional<i64>, length: Optional<u32>| -> Checked {
            match (data, offset.0, length.0) {
                (Pixels::View(Some(view)), start, length) => {
                    let start = start.unwrap_or(0).cast_unsigned();
                    view.with_part(start, length.unwrap_or(0), |data| gl.$from_bytes($($leading,)* data))?;
                }
                (Pixels::Number(size), Some(offset), None) => gl.$from_buffer($($leading,)* size as i32, offset),
                _ => return Err(Refusal::NoOverload),
            }
            Ok(())
        }
    };
}

pub(super) fn define(context: &Interface<'_>) -> Result<()> {
    define_uploads(context)?;
    define_compressed(context)?;
    define_reading(context)
}

fn define_uploads<'js>(context: &Interface<'js>) -> Result<()> {
    let whole = |gl: &mut Context, target, level, internal, format, ty, source: ImageSource| {
        gl.tex_image_2d_from(target, level, internal, format, ty, source.image());
    };
    let sized = upload! { target, level, internal, w, h, border, format, ty =>
        tex_image_2d_typed, tex_image_2d_from_part, tex_image_2d_from_buffer
    };
    context.add("texImage2D", Overloads(whole, sized))?;

    let whole = |gl: &mut Context, target, level, x, y, format, ty, source: ImageSource| {
        gl.tex_sub_image_2d_from(target, level, x, y, format, ty, source.image());
    };
    let sized = upload! { target, level, x, y, w, h, format, ty =>
        tex_sub_image_2d_typed, tex_sub_image_2d_from_part, tex_sub_image_2d_from_buffer
    };
    context.add("texSubImage2D", Overloads(whole, sized))?;

    let volume = upload! { target, level, internal, w, h, depth, border, format, ty =>
        tex_image_3d_typed, tex_image_3d_from, tex_image_3d_from_buffer
    };
    context.add("texImage3D", volume)?;
    let volume = upload! { target, level, x, y, z, w, h, depth, format, ty =>
        tex_sub_image_3d_typed, tex_sub_image_3d_from, tex_sub_image_3d_from_buffer
    };
    context.add("texSubImage3D", volume)
}

fn define_compressed<'js>(context: &Interface<'js>) -> Result<()> {
    let call = compressed! { target, level, format, w, h, border =>
        compressed_tex_image_2d, compressed_tex_image_2d_from_buffer
    };
    context.add("compressedTexImage2D", call)?;
    let call = compressed! { target, level, x, y, w, h, format =>
        compressed_tex_sub_image_2d, compressed_tex_sub_image_2d_from_buffer
    };
    context.add("compressedTexSubImage2D", call)?;
    let call = compressed! { target, level, format, w, h, depth, border =>
        compressed_tex_image_3d, compressed_tex_image_3d_from_buffer
    };
    context.add("compressedTexImage3D", call)?;
    let call = compressed! { target, level, x, y, z, w, h, depth, format =>
        compressed_tex_sub_image_3d, compressed_tex_sub_image_3d_from_buffer
    };
    context.add("compressedTexSubImage3D", call)
}

fn define_reading<'js>(context: &Interface<'js>) -> Result<()> {
    let read = |gl: &mut Context, x, y, w, h, format, ty, out: Pixels<'js>, start: Optional<u64>| -> Checked {
        match (out, start.0) {
            (Pixels::View(view), start) => {
                if let (Some(view), Some(start)) = (&view, start) {
                    view.with_part(start, 0, |_| ())?;
                }
                View::with_typed(view, start.unwrap_or(0), |out| gl.read_pixels_typed(x, y, w, h, format, ty, out));
            }
            (Pixels::Number(offset), None) => gl.read_pixels_to_buffer(x, y, w, h, format, ty, offset),
            _ => return Err(Refusal::NoOverload),
        }
        Ok(())
    };
    context.add("readPixels", read)
}
