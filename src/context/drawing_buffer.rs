//! The default framebuffer: its images, its size, and what the end of a frame does to it.

use std::sync::Arc;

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
    /// False after `drawBuffers([NONE])`.
    pub drawn: bool,
    /// Made when first needed.
    images: Option<Images>,
    needs_clear: bool,
    charge: Charge,
}

impl DrawingBuffer {
    pub fn new(attributes: Attributes, size: Size, caps: &Capabilities, budget: &Budget) -> Self {
        let mut buffer =
            Self { attributes, size, drawn: true, images: None, needs_clear: true, charge: Charge::default() };
        buffer.resize(size, caps, budget);
        buffer
    }

    pub fn samples(&self) -> u32 {
        if self.attributes.antialias { SAMPLES } else { 1 }
    }

    pub fn color_format(&self) -> Format {
        Format::new(if self.attributes.alpha { Channels::Rgba } else { Channels::Rgb }, Texel::U8)
    }

    pub fn depth_stencil_format(&self) -> Option<Format> {
        match (self.attributes.depth, self.attributes.stencil) {
            (true, true) => Some(Format::new(Channels::DepthStencil, Texel::Packed24And8)),
            (true, false) => Some(Format::new(Channels::Depth, Texel::U32)),
            (false, true) => Some(Format::new(Channels::Stencil, Texel::U8)),
            (false, false) => None,
        }
    }

    /// Takes the size asked for, halved as often as the budget demands.
    pub fn resize(&mut self, size: Size, caps: &Capabilities, budget: &Budget) {
        let sample_bytes = 4 + self.depth_stencil_format().map_or(0, Format::stored_bytes) as u64;
        let pixel_bytes = sample_bytes * u64::from(self.samples()) + 4 * u64::from(self.attributes.antialias);
        let mut size = Size::new(size.width.clamp(1, caps.max_size), size.height.clamp(1, caps.max_size));
        while size != Size::ONE && budget.total_with(&self.charge, size.area() * pixel_bytes) > budget.limit {
            size = size.at_level(1);
        }
        budget.set(&mut self.charge, size.area() * pixel_bytes);
        self.images.take_if(|_| size != self.size);
        (self.size, self.needs_clear) = (size, true);
    }

    pub fn discard(&mut self) {
        (self.images, self.needs_clear, self.drawn) = (None, true, true);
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

    /// The format of the drawing buffer: `RGBA8`, or `RGB8` if it has no alpha. 0 while the context is lost.
    #[doc(alias = "drawingBufferFormat")]
    pub fn drawing_buffer_format(&self) -> u32 {
        match (self.lost, self.drawing_buffer.attributes.alpha) {
            (true, _) => gl::NONE,
            (false, true) => gl::RGBA8,
            (false, false) => gl::RGB8,
        }
    }

    /// Resizes and clears the drawing buffer, as setting a canvas's size does. The viewport stays.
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
            let (slot, size) = (ctx.drawing_buffer.readable(&mut ctx.gpu)?, ctx.drawing_buffer.size);
            let mut pixels = vec![0; 4 * size.area() as usize];
            ctx.gpu.read_color(&slot, Rect::whole(size), |y, row| {
                pixels[(size.height - 1 - y) as usize * row.len()..][..row.len()].copy_from_slice(row);
            })?;
            Ok(pixels)
        })
    }
}
