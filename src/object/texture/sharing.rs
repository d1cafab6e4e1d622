//! A texture's images in other hands: an application's, or those of an `EGLImage`.

use super::object::TextureObject;
use crate::gpu::{Gpu, ImageId, Images, SharedImage};
use crate::object::images::ShareError;
use crate::state::{ImageTarget, Result};

impl TextureObject {
    /// The wgpu texture, which from now on the application has too.
    pub fn export(&mut self, gpu: &mut Gpu) -> Result<wgpu::Texture> {
        let level = self.images().base_level();
        ensure!(self.images().base().is_some(), INVALID_OPERATION, "the texture has no level {level}");
        if let Some(first) = self.images().gathered(1).filter(|_| self.imported) {
            return Ok(first.storage.texture.clone());
        }
        self.storage.redefine(&mut gpu.recorder.budget, Images::make_plain)?;
        let levels = self.mipmap_levels().unwrap_or(1);
        let first = self.storage.images.gather(gpu, levels)?;
        Ok(gpu.export(&first.storage))
    }

    /// By `EGL_KHR_gl_texture_2D_image`, an incomplete texture must have no level but 0.
    pub fn share(
        &mut self,
        gpu: &mut Gpu,
        target: ImageTarget,
        level: u32,
    ) -> std::result::Result<SharedImage, ShareError> {
        if self.kind() != Some(target.kind()) {
            return Err(ShareError::Missing);
        }
        let images = self.images();
        let levels = match self.mipmap_levels() {
            Some(levels) => levels,
            None if images.base().is_some()
                && (!self.sampling().uses_mipmaps() || level == 0 && !images.has_mipmaps()) =>
            {
                1
            }
            None => return Err(ShareError::Incomplete),
        };
        if level.wrapping_sub(images.base_level()) >= levels {
            return Err(ShareError::NoSuchLevel);
        }
        let id = ImageId { face: target.face(), level };
        if self.imported || images.is_sibling(id) {
            return Err(ShareError::Sibling);
        }
        self.storage.images.gather(gpu, levels).map_err(|_| ShareError::Failed)?;
        self.storage.images.share(gpu, id).map_err(|_| ShareError::Failed)
    }

    /// Replaces all images of a 2D texture with this one.
    pub fn adopt(&mut self, gpu: &mut Gpu, image: &SharedImage) -> Result<()> {
        self.check_writable()?;
        self.check_mutable()?;
        let mut adopted = image.adopt(gpu);
        adopted.set_base_level(self.viewing().base_level);
        self.storage.redefine(&mut gpu.recorder.budget, |images| *images = adopted)?;
        self.is_unsized = true;
        Ok(())
    }
}
