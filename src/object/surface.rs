//! The pixels of an EGL surface, which belong to no context and no share group.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::gpu::{Gpu, Storage};
use crate::state::{Result, Size};

/// Gives a window's size of the moment, unless the window is gone.
pub(crate) type Measure = Box<dyn Fn() -> Option<Size> + Send + Sync>;

/// The colours, and the depth and stencil if there are any.
pub(crate) struct SurfaceImages {
    pub color: Arc<Storage>,
    pub depth_stencil: Option<Arc<Storage>>,
}

struct Contents {
    size: Size,
    images: Option<(wgpu::Device, SurfaceImages)>,
}

pub(crate) struct Surface {
    measure: Option<Measure>,
    contents: Mutex<Contents>,
}

impl SurfaceImages {
    fn adopted_by(&self, gpu: &mut Gpu) -> Self {
        let mut adopt = |storage: &Arc<Storage>| gpu.recorder.adopt_storage(storage);
        Self { color: adopt(&self.color), depth_stencil: self.depth_stencil.as_ref().map(adopt) }
    }
}

impl Surface {
    /// Without `measure` it keeps its size.
    pub fn new(size: Size, measure: Option<Measure>) -> Arc<Self> {
        Arc::new(Self { measure, contents: Mutex::new(Contents { size, images: None }) })
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The window's size now, or else the last that is known.
    pub fn size(&self) -> Size {
        let measured = self.measure.as_ref().and_then(|measure| measure());
        let mut contents = self.contents();
        contents.size = measured.unwrap_or(contents.size);
        contents.size
    }

    /// The images for `gpu` to work on, if the surface has some of that size on its device.
    pub(super) fn images(&self, gpu: &mut Gpu, size: Size) -> Option<SurfaceImages> {
        let contents = self.contents();
        let (device, images) = contents.images.as_ref()?;
        (*device == gpu.device().raw && images.color.spec.size == size).then(|| images.adopted_by(gpu))
    }

    /// Replaces the images by those that `create` makes.
    pub(super) fn renew(
        &self,
        gpu: &mut Gpu,
        create: impl FnOnce(&mut Gpu) -> Result<SurfaceImages>,
    ) -> Result<SurfaceImages> {
        let images = create(gpu)?;
        let adopted = images.adopted_by(gpu);
        self.contents().images = Some((gpu.device().raw.clone(), images));
        Ok(adopted)
    }
}
