//! The framebuffer that reads, copies and blits take their pixels from.

use crate::context::scope::Scope;
use crate::format::Format;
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
            return buffer.check_exists().map(|()| buffer.formats());
        };
        framebuffer.check_complete(self.shared, self.caps(), self.api())?;
        Ok(framebuffer.formats(self.shared))
    }

    /// The images of the colours, and of depth and stencil, once `source_formats` has succeeded.
    pub fn source_images(&mut self) -> Result<[Option<Subresource>; 2]> {
        let Some(framebuffer) = self.own.read_framebuffer(self.state) else {
            let target = self.own.read_buffer.as_mut().unwrap_or(&mut self.own.drawing_buffer).target(self.gpu)?;
            return Ok([target.color(0).cloned(), target.depth_stencil().cloned()]);
        };
        let [color, depth, stencil] = framebuffer.read_attachments();
        let mut store =
            |attached: Option<_>| attached.map(|attached| self.shared.store(self.gpu, attached)).transpose();
        Ok([store(color)?, store(depth.or(stencil))?])
    }

    /// The format of the image that reads and copies take their colours from.
    pub(super) fn color_source_format(&self) -> Result<Format> {
        let [color, ..] = self.source_formats()?;
        color.ok_or_else(|| error!(INVALID_OPERATION, "the framebuffer has no COLOR_ATTACHMENT0 to read"))
    }

    /// That image itself, once `color_source_format` has succeeded.
    pub(super) fn color_source(&mut self) -> Result<Subresource> {
        ensure!(
            self.own.read_framebuffer(self.state).is_none_or(|bound| !bound.needs_explicit_resolve(self.shared)),
            INVALID_OPERATION,
            "the framebuffer is multisampled; resolve it into another with blit_framebuffer, and read that"
        );
        match self.read_attachment() {
            Some(attached) => self.shared.store(self.gpu, attached),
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
