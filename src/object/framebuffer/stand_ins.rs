//! Attachments of unequal size, which OpenGL ES 3.0 allows and wgpu does not.
//!
//! A part of a depth or stencil image cannot be copied, so a pass has that image's size, or else the size that all
//! have in common. A colour attachment of another size is drawn to by way of a stand-in.

use crate::gpu::{ColorAttachment, DepthStencilAttachment, Gpu, StandIns, StorageSpec};
use crate::state::{Charge, MAX_DRAW_BUFFERS, Result, Size};

#[derive(Default)]
pub(super) struct ChargedStandIns {
    images: StandIns,
    charge: Charge,
}

impl ChargedStandIns {
    /// The stand-ins that these attachments need. Those of the last call are kept if they fit.
    pub fn update(
        &mut self,
        gpu: &mut Gpu,
        colors: &[Option<ColorAttachment>; MAX_DRAW_BUFFERS],
        depth_stencil: Option<&DepthStencilAttachment>,
    ) -> Result<StandIns> {
        let common = |a: Size, b: Size| Size::new(a.width.min(b.width), a.height.min(b.height));
        let of_colors = || colors.iter().flatten().map(|color| color.image.size()).reduce(common);
        let size = depth_stencil.map(|both| both.image.size()).or_else(of_colors).expect("something is attached");
        let specs = colors.each_ref().map(|color| {
            let image = &color.as_ref().filter(|color| color.image.size() != size)?.image;
            Some(StorageSpec::flat(size, image.storage.spec.encoding))
        });
        if specs != self.images.each_ref().map(|image| Some(image.as_ref()?.storage.spec)) {
            gpu.recorder.budget.charge(&mut self.charge, specs.iter().flatten().map(StorageSpec::bytes).sum())?;
            for (image, spec) in self.images.iter_mut().zip(specs) {
                let storage = spec.map(|spec| gpu.recorder.create_storage("GL stand-in", spec)).transpose()?;
                *image = storage.map(|storage| storage.subresource(0, 0));
            }
        }
        Ok(self.images.clone())
    }
}
