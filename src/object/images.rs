//! The images of a texture or a renderbuffer, with their share of the budget.

use crate::gpu::{Fill, Gpu, ImageId, Images, Subresource};
use crate::state::{Budget, Charge, Result};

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

    /// The storage of an image that is about to be attached.
    pub(super) fn store(&mut self, gpu: &mut Gpu, id: ImageId) -> Result<Subresource> {
        Ok(self.images.store(gpu, id, Fill::Part)?)
    }
}
