//! Whether a framebuffer is complete.

use arrayvec::ArrayVec;
use wgpu::TextureUsages;

use super::{FramebufferObject, drawn_image, has_joint_point};
use crate::format::Channels;
use crate::gl;
use crate::gpu::{Capabilities, ImageInfo};
use crate::object::attachment::{Attachment, AttachmentPoint};
use crate::object::share_group::ShareGroup;
use crate::state::{Api, MAX_DRAW_BUFFERS, Result};

/// A status other than `FRAMEBUFFER_COMPLETE`, and its reason.
type Flaw = (u32, &'static str);

impl FramebufferObject {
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
        let unequal = images.iter().any(|image| image.size != first.size);
        if unequal && (api.webgl || !api.is_es3()) {
            return Err((gl::FRAMEBUFFER_INCOMPLETE_DIMENSIONS, "the framebuffer's attachments differ in size"));
        }
        if images.iter().any(|image| image.samples != first.samples) {
            return Err((gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, "the framebuffer's attachments differ in samples"));
        }

        let one_depth_stencil = match [self.depth, self.stencil, self.depth_stencil] {
            [Some(depth), Some(stencil), None] => !has_joint_point(api) && depth == stencil,
            points => points.iter().flatten().count() <= 1,
        };
        let colors = || self.colors.iter().flatten().copied();
        // An application's texture can be behind two handles.
        let same_image = |a: Attachment, b: Attachment| {
            a == b || (a.layer() == b.layer() && shared.stored(a).is_some_and(|a| Some(a) == shared.stored(b)))
        };
        let copyable = |attached| {
            let copies = TextureUsages::COPY_SRC | TextureUsages::COPY_DST;
            shared.stored(attached).is_none_or(|image| image.storage.texture.usage().contains(copies))
        };
        let why = if !one_depth_stencil {
            "depth and stencil must be one image of a packed format, which WebGL 1 wants on DEPTH_STENCIL_ATTACHMENT alone"
        } else if colors().enumerate().any(|(index, a)| colors().take(index).any(|b| same_image(a, b))) {
            "one image is attached to the framebuffer twice"
        } else if color_bytes(&images, caps) > caps.limits.max_color_attachment_bytes_per_sample {
            "the framebuffer's colour attachments are together wider than the device allows"
        } else if unequal && (first.samples > 1 || !colors().all(copyable)) {
            "attachments that are multisampled, or imported without COPY_SRC and COPY_DST usage, must be of one size"
        } else {
            return Ok(());
        };
        Err((gl::FRAMEBUFFER_UNSUPPORTED, why))
    }
}

/// What wgpu charges for a sample of these attachments.
fn color_bytes(images: &[ImageInfo], caps: &Capabilities) -> u32 {
    let formats = images.iter().map(|image| image.format.encoding(caps.features).format);
    let costs = formats.filter_map(|format| format.target_pixel_byte_cost().zip(format.target_component_alignment()));
    costs.fold(0, |bytes: u32, (cost, alignment)| bytes.next_multiple_of(alignment) + cost)
}

fn check_attachment(
    shared: &ShareGroup,
    api: Api,
    point: AttachmentPoint,
    attached: Attachment,
) -> std::result::Result<ImageInfo, &'static str> {
    let image = drawn_image(shared, attached).filter(|image| !image.is_empty());
    let image = image.ok_or("an attachment of the framebuffer has no pixels")?;
    if attached.layer() >= image.layers {
        return Err("a layer is attached that the texture's level does not have");
    }
    let channels = image.format.channels();
    let fits = match point {
        AttachmentPoint::Color(_) => channels.is_color(),
        AttachmentPoint::Depth => channels == Channels::Depth || (!has_joint_point(api) && channels.has_depth()),
        AttachmentPoint::Stencil => channels == Channels::Stencil || (!has_joint_point(api) && channels.has_stencil()),
        AttachmentPoint::DepthStencil => channels == Channels::DepthStencil,
    };
    if !fits || !image.format.renders(api) {
        return Err("an attachment of the framebuffer has a format that cannot be drawn to at its point");
    }
    if attached.implicit_samples().is_some() && !image.format.multisamples() {
        return Err("a texture is attached with several samples, which its format cannot have");
    }
    let flaw =
        attached.texture().and_then(|texture| shared.textures[texture].attachment_flaw(attached.image_id(), api));
    flaw.map_or(Ok(image), Err)
}
