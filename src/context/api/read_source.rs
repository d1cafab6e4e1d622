//! The framebuffer that reads, copies and blits take their pixels from.

use crate::context::scope::Scope;
use crate::format::Format;
use crate::gl;
use crate::gpu::Subresource;
use crate::object::Attachment;
use crate::state::Result;

impl Scope<'_> {
    /// What a bound framebuffer object reads its colours from.
    pub(super) fn read_attachment(&self) -> Option<Attachment> {
        self.own.read_framebuffer(self.state)?.read_attachment()
    }

    /// The formats of the colours, the depth and the stencil values, if the framebuffer is complete.
    pub fn source_formats(&self) -> Result<[Option<Format>; 3]> {
        let Some(framebuffer) = self.own.read_framebuffer(self.state) else {
            let buffer = self.own.read_buffer.as_ref().unwrap_or(&self.own.drawing_buffer);
            buffer.check_exists()?;
            let [color, depth, stencil] = buffer.formats();
            return Ok([color.filter(|_| self.own.drawing_buffer.read), depth, stencil]);
        };
        framebuffer.check_complete(self.shared, self.caps(), self.api())?;
        Ok(framebuffer.read_formats(self.shared))
    }

    /// The images of the colours, and of depth and stencil, once `source_formats` has succeeded.
    pub fn source_images(&mut self) -> Result<[Option<Subresource>; 2]> {
        let Some(framebuffer) = self.own.read_framebuffer(self.state) else {
            let target = self.own.read_buffer.as_mut().unwrap_or(&mut self.own.drawing_buffer).target(self.gpu)?;
            return Ok([target.color(0).cloned(), target.depth_stencil().cloned()]);
        };
        let [color, depth, stencil] = framebuffer.read_attachments();
        let mut store = |attached: Option<_>| attached.map(|attached| self.attached_layer(attached)).transpose();
        Ok([store(color)?, store(depth.or(stencil))?])
    }

    fn attached_layer(&mut self, attached: Attachment) -> Result<Subresource> {
        Ok(attached.layer_of(&self.shared.store(self.gpu, attached)?))
    }

    /// What `readBuffer` has chosen.
    pub(super) fn read_buffer(&self) -> u32 {
        match self.own.read_framebuffer(self.state) {
            Some(framebuffer) => framebuffer.read_buffer(),
            None if self.own.drawing_buffer.read => gl::BACK,
            None => gl::NONE,
        }
    }

    /// The format of the image that reads and copies take their colours from.
    pub(super) fn color_source_format(&self) -> Result<Format> {
        let [color, ..] = self.source_formats()?;
        color.ok_or_else(|| match self.read_buffer() {
            gl::NONE => error!(INVALID_OPERATION, "READ_BUFFER is NONE; choose a colour buffer with read_buffer"),
            point => error!(
                INVALID_OPERATION,
                "the framebuffer has no COLOR_ATTACHMENT{} to read",
                point - gl::COLOR_ATTACHMENT0
            ),
        })
    }

    /// That image itself, once `color_source_format` has succeeded.
    pub(super) fn color_source(&mut self) -> Result<Subresource> {
        ensure!(
            self.own.read_framebuffer(self.state).is_none_or(|bound| !bound.needs_explicit_resolve(self.shared)),
            INVALID_OPERATION,
            "the framebuffer is multisampled; resolve it into another with blit_framebuffer, and read that"
        );
        match self.read_attachment() {
            Some(attached) => self.attached_layer(attached),
            None => self.own.read_buffer.as_mut().unwrap_or(&mut self.own.drawing_buffer).color(self.gpu),
        }
    }

    pub fn stencil_source(&mut self) -> Result<Subresource> {
        let [.., format] = self.source_formats()?;
        ensure!(format.is_some(), INVALID_OPERATION, "the bound framebuffer has no stencil buffer");
        let [_, image] = self.source_images()?;
        Ok(image.expect("what has a format has an image"))
    }
}
