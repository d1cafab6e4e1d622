//! Framebuffer objects.

use std::cell::RefCell;
use std::sync::Arc;

use arrayvec::ArrayVec;

use super::attachment::{Attachment, AttachmentPoint};
use super::samples::ImplicitSamples;
use super::share_group::ShareGroup;
use crate::format::{Channels, Format};
use crate::gl;
use crate::gpu::{Capabilities, ColorAttachment, DepthStencilAttachment, Gpu, ImageInfo, Target};
use crate::state::{Api, MAX_DRAW_BUFFERS, Result};

/// A status other than `FRAMEBUFFER_COMPLETE`, and its reason.
type Flaw = (u32, &'static str);

pub(crate) struct FramebufferObject {
    colors: [Option<Attachment>; MAX_DRAW_BUFFERS],
    depth: Option<Attachment>,
    stencil: Option<Attachment>,
    depth_stencil: Option<Attachment>,
    /// A bit for each colour attachment that `drawBuffers` selects.
    drawn: u8,
    /// For the first colour attachment. Making it is no change to the framebuffer.
    implicit: RefCell<ImplicitSamples>,
}

impl FramebufferObject {
    pub fn new() -> Self {
        Self {
            colors: [None; MAX_DRAW_BUFFERS],
            depth: None,
            stencil: None,
            depth_stencil: None,
            drawn: 1,
            implicit: RefCell::default(),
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

    pub fn attachment(&self, point: AttachmentPoint, api: Api) -> Option<Attachment> {
        self.at(if point == AttachmentPoint::DepthStencil && !api.webgl { AttachmentPoint::Depth } else { point })
    }

    pub fn attach(&mut self, shared: &mut ShareGroup, api: Api, point: AttachmentPoint, new: Option<Attachment>) {
        if point == AttachmentPoint::DepthStencil && !api.webgl {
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
        self.colors[0]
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

    /// The formats that give the colour, the depth and the stencil bits.
    pub fn formats(&self, shared: &ShareGroup) -> [Option<Format>; 3] {
        self.read_attachments().map(|attached| Some(shared.attached_image(attached?)?.format))
    }

    /// Those of every attachment, if the framebuffer is complete.
    pub fn samples(&self, shared: &ShareGroup) -> u32 {
        Self::points().find_map(|point| drawn_image(shared, self.at(point)?)).map_or(1, |image| image.samples)
    }

    pub fn status(&self, shared: &ShareGroup, caps: &Capabilities, api: Api) -> u32 {
        self.find_flaw(shared, caps, api).map_or_else(|(status, _)| status, |()| gl::FRAMEBUFFER_COMPLETE)
    }

    pub fn check_complete(&self, shared: &ShareGroup, caps: &Capabilities, api: Api) -> Result<()> {
        self.find_flaw(shared, caps, api)
            .map_err(|(status, why)| error!(INVALID_FRAMEBUFFER_OPERATION, "{why} ({})", gl::describe(status)))
    }

    fn find_flaw(&self, shared: &ShareGroup, caps: &Capabilities, api: Api) -> std::result::Result<(), Flaw> {
        let mut images = ArrayVec::<ImageInfo, { MAX_DRAW_BUFFERS + 3 }>::new();
        for (point, attached) in Self::points().filter_map(|point| Some((point, self.at(point)?))) {
            let image = check_attachment(shared, api, point, attached);
            images.push(image.map_err(|why| (gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT, why))?);
        }
        let missing = (gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, "nothing is attached to the framebuffer");
        let first = images.first().ok_or(missing)?;
        if images.iter().any(|image| image.size != first.size) {
            return Err((gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS, "the framebuffer's attachments differ in size"));
        }
        if images.iter().any(|image| image.samples != first.samples) {
            return Err((gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, "the framebuffer's attachments differ in samples"));
        }

        let one_depth_stencil = match [self.depth, self.stencil, self.depth_stencil] {
            [Some(depth), Some(stencil), None] => !api.webgl && depth == stencil,
            points => points.iter().flatten().count() <= 1,
        };
        let colors = || self.colors.iter().flatten().copied();
        // An application's texture can be behind two handles.
        let same_image = |a, b| a == b || shared.stored(a).is_some_and(|a| Some(a) == shared.stored(b));
        let color_bytes: u32 =
            images.iter().filter_map(|image| image.format.compact().format.target_pixel_byte_cost()).sum();
        let why = if !one_depth_stencil {
            "depth and stencil must be one image of a packed format, which WebGL wants on DEPTH_STENCIL_ATTACHMENT alone"
        } else if colors().enumerate().any(|(index, a)| colors().take(index).any(|b| same_image(a, b))) {
            "one image is attached to the framebuffer twice"
        } else if color_bytes > caps.limits.max_color_attachment_bytes_per_sample {
            "the framebuffer's colour attachments are together wider than the device allows"
        } else {
            return Ok(());
        };
        Err((gl::FRAMEBUFFER_UNSUPPORTED, why))
    }

    /// The images that draws go to, if the framebuffer is complete.
    pub fn target(&self, shared: &mut ShareGroup, gpu: &mut Gpu, api: Api, label: &str) -> Result<Arc<Target>> {
        self.check_complete(shared, &gpu.device().caps, api)?;
        // Giving one level of a texture storage can move another, so all have theirs before any is taken.
        for attached in Self::points().filter_map(|point| self.at(point)) {
            shared.store(gpu, attached)?;
        }
        let stored = |attached| shared.stored(attached).expect("it was stored above").clone();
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
        let label = if label.is_empty() { "GL framebuffer" } else { label };
        Ok(Target::indirect(gpu.device(), label, &colors, depth_stencil.as_ref(), resolve, &Default::default())?)
    }
}

/// An attached image as draws see it.
fn drawn_image(shared: &ShareGroup, attached: Attachment) -> Option<ImageInfo> {
    let image = shared.attached_image(attached)?;
    Some(ImageInfo { samples: attached.implicit_samples().unwrap_or(image.samples), ..image })
}

fn check_attachment(
    shared: &ShareGroup,
    api: Api,
    point: AttachmentPoint,
    attached: Attachment,
) -> std::result::Result<ImageInfo, &'static str> {
    let image = drawn_image(shared, attached).filter(|image| !image.is_empty());
    let image = image.ok_or("an attachment of the framebuffer has no pixels")?;
    let channels = image.format.channels();
    let fits = match point {
        AttachmentPoint::Color(_) => channels.is_color(),
        AttachmentPoint::Depth => channels == Channels::Depth || (!api.webgl && channels.has_depth()),
        AttachmentPoint::Stencil => channels == Channels::Stencil || (!api.webgl && channels.has_stencil()),
        AttachmentPoint::DepthStencil => channels == Channels::DepthStencil,
    };
    if !fits || !image.format.renders(api) {
        return Err("an attachment of the framebuffer has a format that cannot be drawn to at its point");
    }
    if image.samples > 1 && !image.format.multisamples() {
        return Err("a texture is attached with several samples, which its format cannot have");
    }
    let flaw =
        attached.texture().and_then(|texture| shared.textures[texture].attachment_flaw(attached.image_id(), api));
    flaw.map_or(Ok(image), Err)
}
