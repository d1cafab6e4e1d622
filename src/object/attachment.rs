//! What is attached to a framebuffer, and where.

use crate::gl;
use crate::gpu::{ImageId, Subresource};
use crate::state::{Api, Error, Renderbuffer, Result, Texture, bad_enum};

/// How many names from `COLOR_ATTACHMENT0` on GL keeps for colour attachments.
pub(crate) const NAMED_COLOR_ATTACHMENTS: usize = 32;

#[cold]
pub(crate) fn past_the_last_color(index: usize, colors: usize) -> Error {
    error!(INVALID_OPERATION, "there is no COLOR_ATTACHMENT{index}, for MAX_COLOR_ATTACHMENTS is {colors}")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AttachmentPoint {
    Color(usize),
    Depth,
    Stencil,
    /// WebGL 1's own point. Elsewhere it means the two others.
    DepthStencil,
}

impl AttachmentPoint {
    /// Where a framebuffer has this many colour attachments.
    pub fn parse(attachment: u32, colors: usize, api: Api) -> Result<Self> {
        match (attachment, attachment.wrapping_sub(gl::COLOR_ATTACHMENT0) as usize) {
            (gl::DEPTH_ATTACHMENT, _) => Ok(Self::Depth),
            (gl::STENCIL_ATTACHMENT, _) => Ok(Self::Stencil),
            (gl::DEPTH_STENCIL_ATTACHMENT, _) => Ok(Self::DepthStencil),
            (_, color) if color < colors => Ok(Self::Color(color)),
            (_, color) if color < NAMED_COLOR_ATTACHMENTS && api.is_es3() && !api.webgl => {
                Err(past_the_last_color(color, colors))
            }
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
        image: ImageId,
        /// Of an array, or the slice of a volume.
        layer: u32,
        samples: u32,
    },
}

impl Attachment {
    pub fn image_id(self) -> ImageId {
        match self {
            Self::Renderbuffer(_) => ImageId::BASE,
            Self::Texture { image, .. } => image,
        }
    }

    pub fn layer(self) -> u32 {
        match self {
            Self::Renderbuffer(_) => 0,
            Self::Texture { layer, .. } => layer,
        }
    }

    /// What is attached of an image whose storage starts at `first`.
    pub fn layer_of(self, first: &Subresource) -> Subresource {
        Subresource { layer: first.layer + self.layer(), ..first.clone() }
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
