//! One image in several objects, which may be of several share groups: the GPU's side of an `EGLImage`.

use super::contents::Fill;
use super::layout::{Image, ImageId, ImageInfo, Images};
use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::memory::Subresource;

/// An image whose storage lives as long as this value, or an object that has adopted it.
#[derive(Clone)]
pub(crate) struct SharedImage {
    info: ImageInfo,
    stored: Subresource,
}

impl SharedImage {
    pub fn info(&self) -> ImageInfo {
        self.info
    }

    /// Images whose only one is this, on the same device.
    pub fn adopt(&self, gpu: &mut Gpu) -> Images {
        let storage = gpu.recorder.adopt_storage(&self.stored.storage);
        storage.share();
        let mut images = Images::new(wgpu::TextureViewDimension::D2, gpu.device().caps.features);
        images.define(ImageId::BASE, self.info);
        images.images[0] = Some(Image { info: self.info, stored: Some(Subresource { storage, ..self.stored }) });
        images.gathered_levels = 1;
        images.siblings = 1;
        images
    }
}

impl Images {
    /// Whether an image has been shared or adopted.
    pub fn is_sibling(&self, id: ImageId) -> bool {
        self.siblings >> self.index(id) & 1 != 0
    }

    /// Shares a defined image, which must lie where it is going to stay, and flushes.
    pub fn share(&mut self, gpu: &mut Gpu, id: ImageId) -> Result<SharedImage> {
        let stored = self.store(gpu, id, Fill::Part)?;
        stored.storage.share();
        gpu.flush()?;
        self.siblings |= 1 << self.index(id);
        Ok(SharedImage { info: self.get(id).expect("the image is defined"), stored })
    }
}
