//! Framebuffer objects.

mod completeness;
mod stand_ins;

use std::cell::RefCell;
use std::sync::Arc;

use self::stand_ins::ChargedStandIns;
use super::attachment::{Attachment, AttachmentPoint};
use super::samples::ImplicitSamples;
use super::share_group::ShareGroup;
use crate::format::Format;
use crate::gl;
use crate::gpu::{ColorAttachment, DepthStencilAttachment, Gpu, ImageInfo, Target};
use crate::state::{Api, MAX_DRAW_BUFFERS, Result};

/// Whether `DEPTH_STENCIL_ATTACHMENT` is a point of its own.
fn has_joint_point(api: Api) -> bool {
    api.webgl && !api.is_es3()
}

pub(crate) struct FramebufferObject {
    colors: [Option<Attachment>; MAX_DRAW_BUFFERS],
    depth: Option<Attachment>,
    stencil: Option<Attachment>,
    depth_stencil: Option<Attachment>,
    /// A bit for each colour attachment that `drawBuffers` selects.
    drawn: u8,
    /// The colour attachment that `readBuffer` selects.
    read: Option<usize>,
    /// For the first colour attachment. Making these two is no change to the framebuffer.
    implicit: RefCell<ImplicitSamples>,
    stand_ins: RefCell<ChargedStandIns>,
}

impl FramebufferObject {
    pub fn new() -> Self {
        Self {
            colors: [None; MAX_DRAW_BUFFERS],
            depth: None,
            stencil: None,
            depth_stencil: None,
            drawn: 1,
            read: Some(0),
            implicit: RefCell::default(),
            stand_ins: RefCell::default(),
        }
    }

    fn points() -> impl Iterator<Item = AttachmentPoint> {
        let others = [AttachmentPoint::Depth, AttachmentPoint::Stencil, AttachmentPoint::DepthStencil];
        (0..MAX_DRAW_BUFFERS).map(AttachmentPoint::Color).chain(others)
    }

    fn at(&self, point: AttachmentPoint) -> Option<Attachment> {
        match point {
            AttachmentPoint::Color(index) => self.colors[index],
            AttachmentPoint::Depth => self.depth,
            AttachmentPoint::Stencil => self.stencil,
            AttachmentPoint::DepthStencil => self.depth_stencil,
        }
    }

    fn set(&mut self, shared: &mut ShareGroup, point: AttachmentPoint, new: Option<Attachment>) {
        if point == AttachmentPoint::Color(0) && self.colors[0] != new {
            self.implicit.take();
        }
        let place = match point {
            AttachmentPoint::Color(index) => &mut self.colors[index],
            AttachmentPoint::Depth => &mut self.depth,
            AttachmentPoint::Stencil => &mut self.stencil,
            AttachmentPoint::DepthStencil => &mut self.depth_stencil,
        };
        shared.reattach(std::mem::replace(place, new), new);
    }

    pub fn attachment(&self, point: AttachmentPoint, api: Api) -> Result<Option<Attachment>> {
        if point != AttachmentPoint::DepthStencil || has_joint_point(api) {
            return Ok(self.at(point));
        }
        let object = |attached: Attachment| (attached.texture(), attached.renderbuffer());
        ensure!(
            !api.is_es3() || self.depth.map(object) == self.stencil.map(object),
            INVALID_OPERATION,
            "different objects are attached for depth and for stencil; ask about each by itself"
        );
        Ok(self.depth)
    }

    pub fn attach(&mut self, shared: &mut ShareGroup, api: Api, point: AttachmentPoint, new: Option<Attachment>) {
        if point == AttachmentPoint::DepthStencil && !has_joint_point(api) {
            self.set(shared, AttachmentPoint::Depth, new);
            self.set(shared, AttachmentPoint::Stencil, new);
        } else {
            self.set(shared, point, new);
        }
    }

    /// Empties every point whose attachment is `going`.
    pub fn detach(&mut self, shared: &mut ShareGroup, going: impl Fn(Attachment) -> bool) {
        for point in Self::points() {
            if self.at(point).is_some_and(&going) {
                self.set(shared, point, None);
            }
        }
    }

    pub fn set_draw_buffers(&mut self, buffers: &[u32]) -> Result<()> {
        let mut drawn = 0;
        for (index, &buffer) in (0..).zip(buffers).filter(|(_, buffer)| **buffer != gl::NONE) {
            let in_place = buffer == gl::COLOR_ATTACHMENT0 + index;
            ensure!(in_place, INVALID_OPERATION, "entry {index} must be COLOR_ATTACHMENT{index} or NONE");
            drawn |= 1 << index;
        }
        self.drawn = drawn;
        Ok(())
    }

    pub fn draw_buffer(&self, index: u32) -> u32 {
        if self.drawn >> index & 1 != 0 { gl::COLOR_ATTACHMENT0 + index } else { gl::NONE }
    }

    /// What reads and copies take their colours from.
    pub fn read_attachment(&self) -> Option<Attachment> {
        self.colors[self.read?]
    }

    pub fn set_read_buffer(&mut self, index: Option<usize>) {
        self.read = index;
    }

    pub fn read_buffer(&self) -> u32 {
        self.read.map_or(gl::NONE, |index| gl::COLOR_ATTACHMENT0 + index as u32)
    }

    /// Whether only a blit can take those colours.
    pub fn needs_explicit_resolve(&self, shared: &ShareGroup) -> bool {
        let renderbuffer = self.read_attachment().and_then(Attachment::renderbuffer);
        renderbuffer.is_some_and(|renderbuffer| !shared.renderbuffers[renderbuffer].resolves_implicitly())
            && self.samples(shared) > 1
    }

    /// What is read for colours, for depth and for stencil.
    pub fn read_attachments(&self) -> [Option<Attachment>; 3] {
        [self.read_attachment(), self.depth.or(self.depth_stencil), self.stencil.or(self.depth_stencil)]
    }

    /// The formats of those.
    pub fn read_formats(&self, shared: &ShareGroup) -> [Option<Format>; 3] {
        self.read_attachments().map(|attached| Some(shared.attached_image(attached?)?.format))
    }

    /// The formats that give the colour, the depth and the stencil bits.
    pub fn formats(&self, shared: &ShareGroup) -> [Option<Format>; 3] {
        let [_, depth, stencil] = self.read_formats(shared);
        [self.color_format(shared, 0), depth, stencil]
    }

    pub fn color_format(&self, shared: &ShareGroup, index: usize) -> Option<Format> {
        Some(shared.attached_image(self.colors[index]?)?.format)
    }

    /// Those of every attachment, if the framebuffer is complete.
    pub fn samples(&self, shared: &ShareGroup) -> u32 {
        Self::points().find_map(|point| drawn_image(shared, self.at(point)?)).map_or(1, |image| image.samples)
    }

    /// The images that draws go to, if the framebuffer is complete.
    pub fn target(&self, shared: &mut ShareGroup, gpu: &mut Gpu, api: Api, label: &str) -> Result<Arc<Target>> {
        self.check_complete(shared, &gpu.device().caps, api)?;
        // Giving one level of a texture storage can move another, so all have theirs before any is taken.
        for attached in Self::points().filter_map(|point| self.at(point)) {
            shared.store(gpu, attached)?;
        }
        let stored = |attached: Attachment| attached.layer_of(shared.stored(attached).expect("it was stored above"));
        let mut colors: [_; MAX_DRAW_BUFFERS] = std::array::from_fn(|index| {
            let attached = self.colors[index]?;
            let has_alpha = shared.attached_image(attached)?.format.channels().has_alpha();
            Some(ColorAttachment { image: stored(attached), has_alpha, drawn: self.drawn >> index & 1 != 0 })
        });
        let mut resolve = None;
        if let Some((color, samples)) = colors[0].as_mut().zip(self.colors[0].and_then(Attachment::implicit_samples)) {
            let (stand_in, to_texture) = self.implicit.borrow_mut().stand_in_for(gpu, &color.image, samples)?;
            color.image = stand_in;
            resolve = Some(to_texture);
        }
        let [_, depth, stencil] = self.read_attachments();
        let depth_stencil = depth.or(stencil).map(|attached| DepthStencilAttachment {
            image: stored(attached),
            has_depth: depth.is_some(),
            has_stencil: stencil.is_some(),
        });
        let stand_ins = self.stand_ins.borrow_mut().update(gpu, &colors, depth_stencil.as_ref())?;
        let label = if label.is_empty() { "GL framebuffer" } else { label };
        Ok(Target::indirect(gpu.device(), label, &colors, depth_stencil.as_ref(), resolve, &stand_ins)?)
    }
}

/// An attached image as draws see it.
fn drawn_image(shared: &ShareGroup, attached: Attachment) -> Option<ImageInfo> {
    let image = shared.attached_image(attached)?;
    Some(ImageInfo { samples: attached.implicit_samples().unwrap_or(image.samples), ..image })
}
