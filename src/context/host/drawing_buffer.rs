//! The default framebuffer as its host sees it: its size, and what the end of a frame does to it.

use crate::context::scope::Context;
use crate::format::Format;
use crate::gl;
use crate::gpu::{Gpu, ImageRead, Plane};
use crate::state::{Extension, Rect, Size, bad_enum};

impl Context {
    /// The drawing buffer's width; 0 while the context is lost.
    #[doc(alias = "drawingBufferWidth")]
    pub fn drawing_buffer_width(&self) -> i32 {
        if self.lost { 0 } else { self.local.own.drawing_buffer.size().width as i32 }
    }

    /// The drawing buffer's height; 0 while the context is lost.
    #[doc(alias = "drawingBufferHeight")]
    pub fn drawing_buffer_height(&self) -> i32 {
        if self.lost { 0 } else { self.local.own.drawing_buffer.size().height as i32 }
    }

    /// The format of the drawing buffer: at first `RGBA8`, or `RGB8` without alpha. 0 while the context is lost.
    #[doc(alias = "drawingBufferFormat")]
    pub fn drawing_buffer_format(&self) -> u32 {
        if self.lost { gl::NONE } else { self.local.own.drawing_buffer.color_format().name() }
    }

    /// Resizes the drawing buffer, as setting a canvas's size does: a new size clears it. The viewport stays.
    ///
    /// A side of 0 becomes 1, and a size past the device's limit or the memory budget is reduced.
    /// A context with a window must be resized whenever the window is.
    pub fn resize(&mut self, width: u32, height: u32) {
        let size = Size::new(width, height);
        self.scope(|ctx| {
            ctx.own.drawing_buffer.resize(ctx.gpu, size);
            ctx.release_unused();
        });
        if let Some(window) = &mut self.window {
            window.size = size;
        }
    }

    /// Sets the format and the size of the drawing buffer, which is cleared if either changes.
    ///
    /// The format is `RGBA8`, `SRGB8_ALPHA8_EXT` with `EXT_sRGB`, or `RGBA16F_EXT` with
    /// `EXT_color_buffer_half_float` or `EXT_color_buffer_float`. Version 3 has sRGB without an extension.
    /// The size is taken as [`resize`](Self::resize) takes it.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if the context was built without alpha. `INVALID_ENUM` for any other format.
    /// `INVALID_VALUE` for a side past `MAX_RENDERBUFFER_SIZE`.
    ///
    /// [WebGL 1.0, 2.2](https://registry.khronos.org/webgl/specs/latest/1.0/#2.2)
    #[doc(alias = "drawingBufferStorage")]
    pub fn drawing_buffer_storage(&mut self, sized_format: u32, width: u32, height: u32) {
        let taken = self.call("drawingBufferStorage", |ctx| {
            ensure!(ctx.own.drawing_buffer.config().alpha, INVALID_OPERATION, "the context was built without alpha");
            let offered = match sized_format {
                gl::SRGB8_ALPHA8_EXT => ctx.api().is_es3() || ctx.api().has(Extension::Srgb),
                gl::RGBA16F_EXT => Format::named(sized_format).renders(ctx.api()),
                _ => sized_format == gl::RGBA8,
            };
            if !offered {
                let allowed = "RGBA8, or SRGB8_ALPHA8_EXT or RGBA16F_EXT with its extension";
                return Err(bad_enum("sizedFormat", sized_format, allowed));
            }
            let max = ctx.caps().max_size;
            ensure!(width.max(height) <= max, INVALID_VALUE, "{width}x{height} is past MAX_RENDERBUFFER_SIZE, {max}");
            ctx.own.drawing_buffer.set_format(Format::named(sized_format));
            Ok(true)
        });
        if taken {
            self.resize(width, height);
        }
    }

    /// Ends a frame as a browser does when it has shown one: flushes, ends the
    /// [task](Self::end_task), and clears the drawing buffer unless it is
    /// [preserved](crate::Builder::preserve_drawing_buffer).
    pub fn end_frame(&mut self) {
        self.hand_over("flush", Gpu::flush_soon);
        self.end_task();
        if !self.origin.attributes.preserve_drawing_buffer {
            self.local.own.drawing_buffer.clear_before_use();
        }
    }

    /// The drawing buffer as RGBA bytes with the top row first, as an image file has them, whatever
    /// framebuffer is bound. Empty while the context is lost.
    #[doc(alias = "toDataURL", alias = "screenshot")]
    pub fn read_drawing_buffer(&mut self) -> Vec<u8> {
        self.call("readDrawingBuffer", |ctx| {
            let image = ctx.own.drawing_buffer.color(ctx.gpu)?;
            let size = image.size();
            let mut pixels = vec![0; 4 * size.area() as usize];
            ImageRead::now(
                ctx.gpu,
                &image,
                Plane::Color(wgpu::TextureFormat::Rgba8Unorm),
                Rect::whole(size),
                |y, row| {
                    pixels[(size.height - 1 - y) as usize * row.len()..][..row.len()].copy_from_slice(row);
                },
            )?;
            Ok(pixels)
        })
    }
}
