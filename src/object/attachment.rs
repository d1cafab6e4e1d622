//! What is attached to a framebuffer, and where.

use crate::gl;
use crate::gpu::ImageId;
use crate::state::{ImageTarget, Renderbuffer, Result, Texture, bad_enum};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AttachmentPoint {
    Color(usize),
    Depth,
    Stencil,
    /// WebGL's own point. In GLES it means the two others.
    DepthStencil,
}

impl AttachmentPoint {
    /// Where a framebuffer has this many colour attachments.
    pub fn parse(attachment: u32, colors: usize) -> Result<Self> {
        match (attachment, attachment.wrapping_sub(gl::COLOR_ATTACHMENT0) as usize) {
            (gl::DEPTH_ATTACHMENT, _) => Ok(Self::Depth),
            (gl::STENCIL_ATTACHMENT, _) => Ok(Self::Stencil),
            (gl::DEPTH_STENCIL_ATTACHMENT, _) => Ok(Self::DepthStencil),
            (_, color) if color < colors => Ok(Self::Color(color)),
            _ => {
                let allowed = "COLOR_ATTACHMENT0, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT";
                Err(bad_enum("attachment", attachment, allowed))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attachment {
    Renderbuffer(Renderbuffer),
    /// With several `samples`, draws go to a multisampled image of the framebuffer's, which resolves to the texture.
    Texture {
        texture: Texture,
        target: ImageTarget,
        level: u32,
        samples: u32,
    },
}

impl Attachment {
    pub fn image_id(self) -> ImageId {
        match self {
            Self::Renderbuffer(_) => ImageId::BASE,
            Self::Texture { target, level, .. } => ImageId { face: target.face(), level },
        }
    }

    /// The samples of the image that stands in for a texture, if one does.
    pub fn implicit_samples(self) -> Option<u32> {
        match self {
            Self::Texture { samples, .. } if samples > 1 => Some(samples),
            _ => None,
        }
    }

    pub fn texture(self) -> Option<Texture> {
        match self {
            Self::Texture { texture, .. } => Some(texture),
            Self::Renderbuffer(_) => None,
        }
    }

    pub fn renderbuffer(self) -> Option<Renderbuffer> {
        match self {
            Self::Renderbuffer(renderbuffer) => Some(renderbuffer),
            Self::Texture { .. } => None,
        }
    }
}
