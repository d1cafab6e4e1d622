//! The images of a texture or a renderbuffer, with their share of the budget.

use crate::gpu::{Fill, Gpu, ImageId, Images, SharedImage, Subresource};
use crate::state::{Budget, Charge, Result};

/// Why an image cannot become an `EGLImage`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShareError {
    /// There is no such object, or it is of another kind, has no image, or is multisampled.
    Missing,
    /// The texture has mipmaps, but not all.
    Incomplete,
    NoSuchLevel,
    /// It is one already, or is an application's texture.
    Sibling,
    /// Memory has run out, or the context is lost.
    Failed,
}

pub(crate) struct ChargedImages {
    pub(super) images: Images,
    charge: Charge,
}

impl ChargedImages {
    pub(super) fn new(images: Images) -> Self {
        Self { images, charge: Charge::default() }
    }

    /// Makes a change to what the images are, unless the budget has no room for the result.
    pub(super) fn redefine(&mut self, budget: &mut Budget, change: impl FnOnce(&mut Images)) -> Result<()> {
        let mut changed = self.images.clone();
        change(&mut changed);
        budget.charge(&mut self.charge, changed.bytes())?;
        self.images = changed;
        Ok(())
    }

    /// Makes an `EGLImage` of a renderbuffer's image.
    pub fn share_only_image(&mut self, gpu: &mut Gpu) -> std::result::Result<SharedImage, ShareError> {
        self.images.base().filter(|image| image.samples == 1).ok_or(ShareError::Missing)?;
        if self.images.is_sibling(ImageId::BASE) {
            return Err(ShareError::Sibling);
        }
        self.images.share(gpu, ImageId::BASE).map_err(|_| ShareError::Failed)
    }

    /// The storage of an image that is about to be attached.
    pub(super) fn store(&mut self, gpu: &mut Gpu, id: ImageId) -> Result<Subresource> {
        Ok(self.images.store(gpu, id, Fill::Part)?)
    }
}
