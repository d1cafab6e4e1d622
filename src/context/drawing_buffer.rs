//! The default framebuffer: its images, its size, and what the end of a frame does to it.

use std::sync::Arc;

use super::error::bad_enum;
use super::extensions::Extension;
use super::{Attributes, Context};
use crate::gl;
use crate::gpu::{self, Capabilities, Clear, ColorAttachment, DepthStencilAttachment, Gpu, Slot, StorageSpec, Target};
use crate::lower::storage_format;
use crate::state::{Budget, Channels, Charge, Dirty, Format, Rect, Size, Texel};

const SAMPLES: u32 = 4;

struct Images {
    color: Slot,
    depth_stencil: Option<Slot>,
    /// The average of the samples of `color`, if it has several.
    resolved: Option<Slot>,
}

pub(super) struct DrawingBuffer {
    pub attributes: Attributes,
    pub size: Size,
    /// As `drawingBufferFormat` names it.
    sized_format: u32,
    /// False after `drawBuffers([NONE])`.
    pub drawn: bool,
    /// Made when first needed.
    images: Option<Images>,
    needs_clear: bool,
    charge: Charge,
}

fn initial_format(attributes: Attributes) -> u32 {
    if attributes.alpha { gl::RGBA8 } else { gl::RGB8 }
}

impl DrawingBuffer {
    pub fn new(attributes: Attributes, size: Size, caps: &Capabilities, budget: &Budget) -> Self {
        let sized_format = initial_format(attributes);
        let mut buffer = Self {
            attributes,
            size,
            sized_format,
            drawn: true,
            images: None,
            needs_clear: true,
            charge: Charge::default(),
        };
        buffer.resize(size, caps, budget);
        buffer
    }

    pub fn samples(&self) -> u32 {
        if self.attributes.antialias { SAMPLES } else { 1 }
    }

    pub fn color_format(&self) -> Format {
        match self.sized_format {
            gl::RGB8 => Format::new(Channels::Rgb, Texel::U8),
            gl::SRGB8_ALPHA8_EXT => Format::new(Channels::SrgbAlpha, Texel::U8),
            gl::RGBA16F_EXT => Format::new(Channels::Rgba, Texel::Half),
            _ => Format::RGBA8,
        }
    }

    pub fn depth_stencil_format(&self) -> Option<Format> {
        match (self.attributes.depth, self.attributes.stencil) {
            (true, true) => Some(Format::new(Channels::DepthStencil, Texel::Packed24And8)),
            (true, false) => Some(Format::new(Channels::Depth, Texel::U32)),
            (false, true) => Some(Format::new(Channels::Stencil, Texel::U8)),
            (false, false) => None,
        }
    }

    /// Takes the size asked for, halved as often as the budget demands. The same size keeps the pixels.
    pub fn resize(&mut self, size: Size, caps: &Capabilities, budget: &Budget) {
        let color_bytes = self.color_format().stored_bytes() as u64;
        let sample_bytes = color_bytes + self.depth_stencil_format().map_or(0, Format::stored_bytes) as u64;
        let pixel_bytes = sample_bytes * u64::from(self.samples()) + color_bytes * u64::from(self.attributes.antialias);
        let mut size = Size::new(size.width.clamp(1, caps.max_size), size.height.clamp(1, caps.max_size));
        while size != Size::ONE && budget.total_with(&self.charge, size.area() * pixel_bytes) > budget.limit {
            size = size.at_level(1);
        }
        budget.set(&mut self.charge, size.area() * pixel_bytes);
        if size != self.size {
            (self.size, self.images, self.needs_clear) = (size, None, true);
        }
    }

    pub fn discard(&mut self) {
        (self.images, self.needs_clear, self.drawn) = (None, true, true);
        self.sized_format = initial_format(self.attributes);
    }

    fn create_images(&self, gpu: &mut Gpu) -> gpu::Result<Images> {
        let mut image = |label, format, samples| {
            let spec = StorageSpec { samples, ..StorageSpec::flat(self.size, storage_format(format)) };
            gpu.create_storage(label, spec).map(|storage| storage.slot(0, 0))
        };
        let (color, samples) = (self.color_format(), self.samples());
        Ok(Images {
            color: image("GL drawing buffer", color, samples)?,
            depth_stencil: self
                .depth_stencil_format()
                .map(|f| image("GL depth and stencil", f, samples))
                .transpose()?,
            resolved: (samples > 1).then(|| image("GL drawing buffer, resolved", color, 1)).transpose()?,
        })
    }

    /// The buffer as a target, cleared first if that is due.
    pub fn target(&mut self, gpu: &mut Gpu) -> gpu::Result<Arc<Target>> {
        let images = match self.images.take() {
            Some(images) => images,
            None => self.create_images(gpu)?,
        };
        let (images, Attributes { alpha, depth, stencil, .. }) = (&*self.images.insert(images), self.attributes);
        let target = |gpu: &Gpu, drawn| {
            let color = ColorAttachment { slot: images.color.clone(), has_alpha: alpha, drawn };
            let attach = |slot| DepthStencilAttachment { slot, has_depth: depth, has_stencil: stencil };
            gpu.target("GL drawing buffer", &[Some(color)], images.depth_stencil.clone().map(attach))
        };
        if std::mem::take(&mut self.needs_clear) {
            let (rect, color) = (Rect::whole(self.size), Some(([0.0; 4], [true; 4])));
            gpu.clear(&target(gpu, true)?, Clear { rect, color, depth: Some(1.0), stencil: Some((0, 0xFF)) })?;
        }
        target(gpu, self.drawn)
    }

    /// The colours, with one sample a pixel.
    pub fn readable(&mut self, gpu: &mut Gpu) -> gpu::Result<Slot> {
        self.target(gpu)?;
        let Images { color, resolved, .. } = self.images.as_ref().expect("`target` made the images");
        if let Some(resolved) = resolved {
            gpu.resolve(color, resolved)?;
        }
        Ok(resolved.as_ref().unwrap_or(color).clone())
    }
}

impl Context {
    /// The drawing buffer's width; 0 while the context is lost.
    #[doc(alias = "drawingBufferWidth")]
    pub fn drawing_buffer_width(&self) -> i32 {
        if self.lost { 0 } else { self.drawing_buffer.size.width as i32 }
    }

    /// The drawing buffer's height; 0 while the context is lost.
    #[doc(alias = "drawingBufferHeight")]
    pub fn drawing_buffer_height(&self) -> i32 {
        if self.lost { 0 } else { self.drawing_buffer.size.height as i32 }
    }

    /// The format of the drawing buffer: at first `RGBA8`, or `RGB8` without alpha. 0 while the context is lost.
    #[doc(alias = "drawingBufferFormat")]
    pub fn drawing_buffer_format(&self) -> u32 {
        if self.lost { gl::NONE } else { self.drawing_buffer.sized_format }
    }

    /// Resizes the drawing buffer, as setting a canvas's size does: a new size clears it. The viewport stays.
    ///
    /// A side of 0 becomes 1, and a size past the device's limit or the memory budget is reduced.
    /// A context with a window must be resized whenever the window is.
    pub fn resize(&mut self, width: u32, height: u32) {
        self.drawing_buffer.resize(Size::new(width, height), &self.gpu.device.caps, &self.budget);
        self.state.dirty |= Dirty::FRAMEBUFFER;
        if let Some(window) = &mut self.window {
            window.size = Size::new(width, height);
        }
    }

    /// Sets the format and the size of the drawing buffer, which is cleared if either changes.
    ///
    /// The format is `RGBA8`, `SRGB8_ALPHA8_EXT` with `EXT_sRGB`, or `RGBA16F_EXT` with
    /// `EXT_color_buffer_half_float`. The size is taken as [`resize`](Self::resize) takes it.
    ///
    /// # Errors
    /// `INVALID_OPERATION` if the context was built without alpha. `INVALID_ENUM` for any other format.
    /// `INVALID_VALUE` for a side past `MAX_RENDERBUFFER_SIZE`.
    ///
    /// [WebGL 1.0, 2.2](https://registry.khronos.org/webgl/specs/latest/1.0/#2.2)
    #[doc(alias = "drawingBufferStorage")]
    pub fn drawing_buffer_storage(&mut self, sized_format: u32, width: u32, height: u32) {
        self.call("drawingBufferStorage", |ctx| {
            ensure!(ctx.drawing_buffer.attributes.alpha, INVALID_OPERATION, "the context was built without alpha");
            let offered = match sized_format {
                gl::SRGB8_ALPHA8_EXT => ctx.extensions.has(Extension::Srgb),
                gl::RGBA16F_EXT => ctx.extensions.has(Extension::ColorBufferHalfFloat),
                _ => sized_format == gl::RGBA8,
            };
            if !offered {
                let allowed = "RGBA8, or SRGB8_ALPHA8_EXT or RGBA16F_EXT with its extension";
                return Err(bad_enum("sizedFormat", sized_format, allowed));
            }
            let max = ctx.gpu.device.caps.max_size;
            ensure!(width.max(height) <= max, INVALID_VALUE, "{width}x{height} is past MAX_RENDERBUFFER_SIZE, {max}");
            let buffer = &mut ctx.drawing_buffer;
            if buffer.sized_format != sized_format {
                (buffer.sized_format, buffer.images, buffer.needs_clear) = (sized_format, None, true);
            }
            ctx.resize(width, height);
            Ok(())
        });
    }

    /// Ends a frame as a browser does when it has shown one: flushes, ends the
    /// [task](Self::end_task), and clears the drawing buffer unless it is
    /// [preserved](crate::Builder::preserve_drawing_buffer).
    pub fn end_frame(&mut self) {
        self.flush();
        self.end_task();
        if !self.drawing_buffer.attributes.preserve_drawing_buffer {
            self.drawing_buffer.needs_clear = true;
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }

    /// The drawing buffer as RGBA bytes with the top row first, as an image file has them, whatever
    /// framebuffer is bound. Empty while the context is lost.
    #[doc(alias = "toDataURL", alias = "screenshot")]
    pub fn read_drawing_buffer(&mut self) -> Vec<u8> {
        self.call("readDrawingBuffer", |ctx| {
            let (mut slot, size) = (ctx.drawing_buffer.readable(&mut ctx.gpu)?, ctx.drawing_buffer.size);
            if ctx.drawing_buffer.color_format().texel.is_float() {
                slot = ctx.gpu.narrow_to_bytes(&slot)?;
            }
            let mut pixels = vec![0; 4 * size.area() as usize];
            ctx.gpu.read_color(&slot, Rect::whole(size), |y, row| {
                pixels[(size.height - 1 - y) as usize * row.len()..][..row.len()].copy_from_slice(row);
            })?;
            Ok(pixels)
        })
    }
}
