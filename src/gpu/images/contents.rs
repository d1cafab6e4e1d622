//! Giving images their storage, moving them between storages, and writing to them.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::layout::{Image, ImageId, ImageInfo, Images};
use crate::format::{Codec, Texels};
use crate::gpu::backend::Gpu;
use crate::gpu::draw::blit;
use crate::gpu::fault::Result;
use crate::gpu::fresh::FreshImages;
use crate::gpu::memory::{Storage, StorageSpec, Subresource};
use crate::state::{Rect, Size};

/// Storage up to this size is replaced by a copy, so that an upload need not end the pass that samples it.
const CHEAP_TO_COPY: u64 = 16 << 10;

/// Whether the caller is about to overwrite every pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Whole,
    Part,
}

/// Texels of four bytes, or of fewer that are all zeros.
struct Solid(Size, [u8; 4]);

impl Texels for Solid {
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        let Self(size, texel) = self;
        let row =
            texel[..stored.block_copy_size(None).expect("it is a colour format") as usize].repeat(size.width as usize);
        (0..size.height).for_each(|_| sink(&row));
    }
}

/// Gives the layers of an image, from `first` on, the contents of a new one.
fn initialize(gpu: &mut Gpu, first: &Subresource, info: ImageInfo, zeroed: bool) -> Result<()> {
    let channels = info.format.channels();
    let has_alpha = channels.has_alpha() || first.format().components() < 4;
    // A block of zeros is an illegal one in ASTC.
    let is_astc = matches!(info.format.codec(), Some(Codec::Astc { .. }));
    let is_drawn = first.storage.spec.is_drawable() && !is_astc;
    let is_initial = zeroed && !channels.has_depth() && !is_astc && (has_alpha || !is_drawn);
    if is_initial || first.format().is_compressed() {
        return Ok(());
    }
    for layer in first.layer..first.layer + info.layers {
        let image = Subresource { layer, ..first.clone() };
        if is_drawn {
            blit::initialize(gpu, &image, has_alpha)?;
        } else {
            let texel = if is_astc { [255, 0, 255, 255] } else { [0; 4] };
            gpu.recorder.upload_image(&image, Rect::whole(info.size), &Solid(info.size, texel))?;
        }
    }
    Ok(())
}

impl Images {
    fn create_storage(&self, gpu: &mut Gpu, spec: StorageSpec) -> Result<Arc<Storage>> {
        gpu.recorder.create_storage(self.label.as_deref().unwrap_or("GL image"), spec)
    }

    /// Has main storage afterwards as planned, which holds every stored image that belongs in it.
    fn update_main(&mut self, gpu: &mut Gpu, base: ImageInfo, spec: StorageSpec) -> Result<()> {
        if self.main.as_ref().is_none_or(|main| main.spec != spec) {
            self.main = Some(self.create_storage(gpu, spec)?);
            self.untouched = u128::MAX;
        }
        for id in self.ids(self.origin..self.origin + spec.levels) {
            let Some(Image { info, stored: Some(old) }) = self.image(id).cloned() else { continue };
            if !self.belongs(base, id, info) || self.main.as_ref().is_some_and(|main| Arc::ptr_eq(main, &old.storage)) {
                continue;
            }
            let (new, _) = self.claim(id);
            let rect = Rect::whole(info.size);
            for layer in 0..info.layers {
                let [from, to] = [&old, &new].map(|first| Subresource { layer: first.layer + layer, ..first.clone() });
                if from.format() == to.format() {
                    gpu.recorder.copy_image(&from, rect, &to, [0, 0]);
                } else {
                    blit::copy(gpu, (&from, rect), (&to, rect), info.format.packing(spec.encoding))?;
                }
            }
            self.set_stored(id, new);
        }
        Ok(())
    }

    fn set_stored(&mut self, id: ImageId, stored: Subresource) {
        let index = self.index(id);
        self.images[index].as_mut().expect("the image is defined").stored = Some(stored);
    }

    /// The image's place in the main storage, and whether that still holds zeros.
    fn claim(&mut self, id: ImageId) -> (Subresource, bool) {
        let bit = 1 << self.index(id);
        let zeroed = self.untouched & bit != 0;
        self.untouched &= !bit;
        (self.main.as_ref().expect("there is main storage").subresource(id.level - self.origin, id.face), zeroed)
    }

    /// The first layer of a defined image that is not empty; gives the image storage if it has none.
    pub fn store(&mut self, gpu: &mut Gpu, id: ImageId, fill: Fill) -> Result<Subresource> {
        let image = self.image(id).expect("the image is defined");
        if let Some(stored) = &image.stored {
            return Ok(stored.clone());
        }
        let info = image.info;
        gpu.make_room()?;
        let (stored, zeroed) = match self.plan().filter(|&(base, _)| self.belongs(base, id, info)) {
            Some((base, spec)) => {
                self.update_main(gpu, base, spec)?;
                self.claim(id)
            }
            None => (self.create_storage(gpu, self.spec_of(info, true))?.subresource(0, 0), true),
        };
        if fill == Fill::Part {
            initialize(gpu, &stored, info, zeroed)?;
        }
        self.set_stored(id, stored.clone());
        Ok(stored)
    }

    /// The start of so many levels of every face, from the base level on, if they are known to lie in one storage.
    #[inline]
    pub fn gathered(&self, levels: u32) -> Option<&Subresource> {
        let level = self.base_level();
        self.stored(ImageId { face: 0, level }).filter(|_| (self.gathered_levels >> level).trailing_ones() >= levels)
    }

    /// Does what has to be done for that. The levels must be complete.
    pub fn gather(&mut self, gpu: &mut Gpu, levels: u32) -> Result<&Subresource> {
        if self.gathered(levels).is_none() {
            let (first, spec) = self.plan().expect("the base level is complete");
            self.update_main(gpu, first, spec)?;
            for id in self.ids(self.base_level()..self.base_level() + levels) {
                self.store(gpu, id, Fill::Part)?;
            }
            self.gathered_levels |= ((1 << levels) - 1) << self.base_level();
        }
        Ok(self.gathered(levels).expect("they were gathered above"))
    }

    pub fn fill_of(&self, id: ImageId, layers: &Range<u32>, rect: Rect) -> Fill {
        let is_whole = self.get(id).is_some_and(|info| *layers == (0..info.layers) && rect.size == info.size);
        if is_whole { Fill::Whole } else { Fill::Part }
    }

    /// Writes a rectangle, which is not empty, of some layers of an image. `texels` counts them from 0.
    pub fn write_layers<T: Texels>(
        &mut self,
        gpu: &mut Gpu,
        id: ImageId,
        layers: Range<u32>,
        rect: Rect,
        texels: impl Fn(u32) -> T,
    ) -> Result<()> {
        if layers.len() > 1 && self.fill_of(id, &layers, rect) == Fill::Whole {
            self.store(gpu, id, Fill::Whole)?;
        }
        layers.zip(0..).try_for_each(|(layer, index)| self.write(gpu, id, layer, rect, &texels(index)))
    }

    /// Writes a rectangle, which is not empty, of one layer of an image.
    pub fn write(&mut self, gpu: &mut Gpu, id: ImageId, layer: u32, rect: Rect, texels: &dyn Texels) -> Result<()> {
        gpu.make_room()?;
        let info = self.get(id).expect("the image is defined");
        let is_color = info.format.channels().is_color();
        let whole = rect.size == info.size && info.layers == 1;
        let is_new = self.stored(id).is_none();
        let mut image = self.store(gpu, id, if whole && is_color { Fill::Whole } else { Fill::Part })?;
        image.layer += layer;
        if !is_color {
            return blit::upload_depth_stencil(gpu, (&image, rect), texels);
        }
        let storage = &image.storage;
        let only_sampled = gpu.recorder.is_sampled(storage) && !gpu.recorder.is_attached(storage);
        if only_sampled && !storage.is_shared() && storage.spec.bytes() <= CHEAP_TO_COPY {
            let keeps_nothing = whole && storage.spec.levels * storage.spec.layers == 1;
            image.storage = self.rename(gpu, storage, !keeps_nothing)?;
        }
        if is_new && whole && FreshImages::takes(&image) {
            return gpu.fresh_images.upload(&mut gpu.recorder, &image, texels);
        }
        gpu.recorder.upload_image(&image, rect, texels)
    }

    /// Puts new storage in the place of `old`.
    fn rename(&mut self, gpu: &mut Gpu, old: &Arc<Storage>, with_contents: bool) -> Result<Arc<Storage>> {
        let new = self.create_storage(gpu, old.spec)?;
        if with_contents {
            gpu.recorder.copy_storage(old, &new);
        }
        let stored = self.images.iter_mut().flatten().filter_map(|image| Some(&mut image.stored.as_mut()?.storage));
        for storage in stored.chain(&mut self.main).filter(|storage| Arc::ptr_eq(storage, old)) {
            *storage = Arc::clone(&new);
        }
        Ok(new)
    }

    /// Fills the levels that [`define_mipmaps`](Self::define_mipmaps) has defined.
    pub fn generate_mipmaps(&mut self, gpu: &mut Gpu, levels: u32) -> Result<()> {
        let (first, spec) = self.plan().expect("the base level is complete");
        let base = self.base_level();
        let known = |id| {
            let image = self.stored(id).filter(|image| image.format() == spec.encoding.format && first.layers == 1)?;
            gpu.fresh_images.next_level(&gpu.recorder, image)
        };
        let mut known: SmallVec<[_; 6]> = self.ids(base..base + 1).map(known).collect();
        self.update_main(gpu, first, spec)?;
        for id in self.ids(base + 1..base + levels) {
            let source = self.store(gpu, ImageId { level: id.level - 1, ..id }, Fill::Part)?;
            let destination = self.store(gpu, id, Fill::Whole)?;
            if let Some(level) = &mut known[id.face as usize] {
                level.upload(&mut gpu.recorder, &destination)?;
                *level = level.next();
                continue;
            }
            for layer in 0..self.get(id).expect("the image is defined").layers {
                let [from, to] =
                    [&source, &destination].map(|first| Subresource { layer: first.layer + layer, ..first.clone() });
                blit::downsample(gpu, &from, &to)?;
            }
        }
        Ok(())
    }

    /// wgpu labels a texture only when it is made, so the main storage is made again.
    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        self.label = (!label.is_empty()).then(|| label.into());
        if let Some(main) = self.main.clone().filter(|main| !main.is_shared() && main.spec.samples == 1) {
            gpu.make_room()?;
            self.rename(gpu, &main, true)?;
        }
        Ok(())
    }
}

/// Writes a rectangle of one layer from a buffer. Each row starts at a multiple of 4 and of the texel's size.
pub(crate) fn copy_rows(
    gpu: &mut Gpu,
    buffer: &wgpu::Buffer,
    offset: u64,
    pitch: u64,
    to: blit::Area<'_>,
) -> Result<()> {
    gpu.make_room()?;
    gpu.recorder.copy_buffer_to_image(buffer, offset, pitch, to);
    Ok(())
}
