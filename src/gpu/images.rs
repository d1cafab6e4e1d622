//! The images of a texture or a renderbuffer, and where each is stored.
//!
//! GL lets every level and face have a size and a format of its own; a wgpu texture has one of
//! each. So images that agree share the *main* storage, one that does not gets its own, and what a
//! sampler needs is gathered into the main storage when it is needed. An image that nobody has
//! written or used yet has no storage at all.

use std::sync::Arc;

use super::storage::copy_all;
use super::{Gpu, Result, Slot, Storage, StorageSpec, label_or};
use crate::lower::storage_format;
use crate::state::{Format, Rect, Size, TextureKind};

/// Storage up to this size is copied so that an upload need not end the open pass.
const CHEAP_TO_COPY: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImageId {
    pub face: u32,
    pub level: u32,
}

impl ImageId {
    pub const BASE: Self = Self { face: 0, level: 0 };
}

/// Whether the caller is about to overwrite every pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Whole,
    Part,
}

struct Image {
    size: Size,
    format: Format,
    slot: Option<Slot>,
}

pub(crate) struct Images {
    faces: u32,
    images: Vec<Option<Image>>,
    main: Option<Arc<Storage>>,
    /// The images of `main` that have never been handed out, and so hold zeros; a bit each.
    untouched: u128,
    label: String,
}

fn image_bytes((size, format): (Size, Format)) -> u64 {
    size.area() * format.stored_bytes() as u64
}

impl Images {
    pub fn new(kind: TextureKind) -> Self {
        Self { faces: kind.faces(), images: Vec::new(), main: None, untouched: 0, label: String::new() }
    }

    /// The levels of an application's texture.
    pub fn borrow(storage: Arc<Storage>, format: Format) -> Self {
        let image = |slot: Slot| Some(Image { size: slot.size(), format, slot: Some(slot) });
        let images = (0..storage.spec.levels).map(|level| image(storage.slot(level, 0))).collect();
        Self { images, main: Some(storage), ..Self::new(TextureKind::Flat) }
    }

    /// For a texture that has no image yet.
    pub fn set_kind(&mut self, kind: TextureKind) {
        self.faces = kind.faces();
    }

    fn index(&self, id: ImageId) -> usize {
        (id.level * self.faces + id.face) as usize
    }

    fn image(&self, id: ImageId) -> Option<&Image> {
        self.images.get(self.index(id))?.as_ref()
    }

    fn image_mut(&mut self, id: ImageId) -> &mut Image {
        let index = self.index(id);
        self.images[index].as_mut().expect("the image is defined")
    }

    fn ids(&self, levels: std::ops::Range<u32>) -> impl Iterator<Item = ImageId> + use<> {
        let faces = self.faces;
        levels.flat_map(move |level| (0..faces).map(move |face| ImageId { face, level }))
    }

    pub fn get(&self, id: ImageId) -> Option<(Size, Format)> {
        self.image(id).map(|image| (image.size, image.format))
    }

    /// The storage of an image, if it has any yet.
    pub fn stored(&self, id: ImageId) -> Option<&Slot> {
        self.image(id)?.slot.as_ref()
    }

    /// Whether any image is, or may come to be, stored in `texture`.
    pub fn uses(&self, texture: &wgpu::Texture) -> bool {
        let slots = self.images.iter().flatten().filter_map(|image| image.slot.as_ref());
        slots.map(|slot| &slot.storage).chain(&self.main).any(|storage| storage.texture == *texture)
    }

    /// The memory that the defined images need.
    pub fn bytes(&self) -> u64 {
        self.images.iter().flatten().map(|image| image_bytes((image.size, image.format))).sum()
    }

    /// The same if one image were defined anew.
    pub fn bytes_with(&self, id: ImageId, image: (Size, Format)) -> u64 {
        self.bytes() - self.get(id).map_or(0, image_bytes) + image_bytes(image)
    }

    /// The same after `generate_mipmaps`.
    pub fn bytes_with_mipmaps(&self) -> u64 {
        let Some((size, format)) = self.base() else { return self.bytes() };
        self.ids(1..size.levels()).fold(self.bytes(), |bytes, id| {
            bytes - self.get(id).map_or(0, image_bytes) + image_bytes((size.at_level(id.level), format))
        })
    }

    /// Level 0, if it is not empty and alike on all faces.
    pub fn base(&self) -> Option<(Size, Format)> {
        let base = self.get(ImageId::BASE).filter(|(size, _)| !size.is_empty())?;
        self.ids(0..1).all(|id| self.get(id) == Some(base)).then_some(base)
    }

    pub fn is_mipmap_complete(&self) -> bool {
        self.base().is_some_and(|(size, format)| {
            self.ids(1..size.levels()).all(|id| self.get(id) == Some((size.at_level(id.level), format)))
        })
    }

    /// Replaces an image with a new one of initial contents.
    pub fn define(&mut self, gpu: &mut Gpu, id: ImageId, size: Size, format: Format) {
        let index = self.index(id);
        self.images.resize_with(self.images.len().max(index + 1), || None);
        self.images[index] = Some(Image { size, format, slot: None });
        gpu.moved = true;
        // New storage for a lone image spares its upload from waiting behind the draws that use the old.
        let busy = |main: &Storage| {
            main.used.is(gpu.recorder.batch()) && main.spec.levels * main.spec.layers == 1 && !main.is_shared()
        };
        if id.level == 0 && (self.main.as_deref().is_some_and(busy) || !self.fits_main(id)) {
            self.main = None;
        }
    }

    fn fits_main(&self, id: ImageId) -> bool {
        let (Some(main), Some(image)) = (&self.main, self.image(id)) else { return false };
        id.level < main.spec.levels
            && main.spec.size.at_level(id.level) == image.size
            && (main.spec.format == storage_format(image.format) || main.is_shared() && image.slot.is_some())
    }

    fn create_main(&mut self, gpu: &mut Gpu, (size, format): (Size, Format), levels: u32) -> Result<()> {
        let spec = StorageSpec { levels, layers: self.faces, ..StorageSpec::flat(size, storage_format(format)) };
        self.main = Some(gpu.create_storage(label_or(&self.label, "GL image"), spec)?);
        self.untouched = u128::MAX;
        Ok(())
    }

    /// The level 0 of a chain that the image belongs to, unless the faces contradict each other.
    fn chain_of(&self, id: ImageId) -> Option<(Size, Format)> {
        let base @ (size, format) = self.get(ImageId { level: 0, ..id }).filter(|(size, _)| !size.is_empty())?;
        let in_chain = id.level < size.levels() && self.get(id) == Some((size.at_level(id.level), format));
        (in_chain && self.ids(0..1).all(|face| self.get(face).is_none_or(|face| face == base))).then_some(base)
    }

    /// Where a defined image that is not empty is stored; gives it storage if it has none.
    pub fn slot(&mut self, gpu: &mut Gpu, id: ImageId, fill: Fill) -> Result<Slot> {
        if let Some(slot) = self.stored(id) {
            return Ok(slot.clone());
        }
        gpu.make_room()?;
        if !self.fits_main(id)
            && let Some(base) = self.chain_of(id)
        {
            self.create_main(gpu, base, if id.level > 0 { base.0.levels() } else { 1 })?;
        }
        let Image { size, format, .. } = *self.image_mut(id);
        let (slot, zeroed) = if self.fits_main(id) {
            self.claim(id)
        } else {
            let spec = StorageSpec::flat(size, storage_format(format));
            (gpu.create_storage(label_or(&self.label, "GL image"), spec)?.slot(0, 0), true)
        };
        if fill == Fill::Part && !(zeroed && format.channels.has_alpha()) {
            gpu.initialize(&slot, format.channels)?;
        }
        self.image_mut(id).slot = Some(slot.clone());
        Ok(slot)
    }

    /// The image's place in the main storage, and whether that still holds zeros.
    fn claim(&mut self, id: ImageId) -> (Slot, bool) {
        let bit = 1 << self.index(id);
        let zeroed = self.untouched & bit != 0;
        self.untouched &= !bit;
        (self.main.as_ref().expect("the image fits the main storage").slot(id.level, id.face), zeroed)
    }

    /// Has main storage afterwards that fits level 0, which must be complete, and has room for `levels`.
    fn reserve_levels(&mut self, gpu: &mut Gpu, levels: u32) -> Result<()> {
        if !self.fits_main(ImageId::BASE) || self.main.as_ref().is_some_and(|main| main.spec.levels < levels) {
            self.create_main(gpu, self.base().expect("level 0 is complete"), levels)?;
        }
        Ok(())
    }

    /// The storage with the first `levels` levels of every face. They must be complete.
    pub fn gather(&mut self, gpu: &mut Gpu, levels: u32) -> Result<&Arc<Storage>> {
        self.reserve_levels(gpu, levels)?;
        for id in self.ids(0..levels) {
            match (self.stored(id), &self.main) {
                (Some(slot), Some(main)) if slot.storage.id == main.id => {}
                (Some(slot), _) => {
                    let (old, (new, _)) = (slot.clone(), self.claim(id));
                    gpu.copy_image(&old, &new);
                    gpu.moved = true;
                    self.image_mut(id).slot = Some(new);
                }
                (None, _) => drop(self.slot(gpu, id, Fill::Part)?),
            }
        }
        Ok(self.main.as_ref().expect("it was made above"))
    }

    /// Writes tightly packed texels, in the stored format, to a rectangle within an image.
    pub fn write(&mut self, gpu: &mut Gpu, id: ImageId, rect: Rect, texels: &[u8]) -> Result<()> {
        gpu.make_room()?;
        let whole = rect.size == self.image_mut(id).size;
        let mut slot = self.slot(gpu, id, if whole { Fill::Whole } else { Fill::Part })?;
        let (storage, batch) = (&slot.storage, gpu.recorder.batch());
        let only_read = storage.used.is(batch) && !storage.written.is(batch);
        if only_read && !storage.is_shared() && storage.spec.bytes() <= CHEAP_TO_COPY {
            let copy = gpu.create_storage(label_or(&self.label, "GL image"), storage.spec)?;
            gpu.recorder.stages(storage);
            gpu.recorder.stages(&copy);
            copy_all(gpu.recorder.prelude(&gpu.device).0, storage, &copy);
            self.replace(gpu, storage, &copy);
            slot.storage = copy;
        }
        gpu.upload(&slot, rect, texels)
    }

    fn replace(&mut self, gpu: &mut Gpu, old: &Storage, new: &Arc<Storage>) {
        let slots = self.images.iter_mut().flatten().filter_map(|image| image.slot.as_mut());
        for storage in slots.map(|slot| &mut slot.storage).chain(&mut self.main).filter(|storage| storage.id == old.id)
        {
            *storage = Arc::clone(new);
        }
        gpu.moved = true;
    }

    /// Defines all levels below level 0, which must be complete, and fills them.
    pub fn generate_mipmaps(&mut self, gpu: &mut Gpu) -> Result<()> {
        let (size, format) = self.base().expect("level 0 is complete");
        let levels = size.levels();
        self.reserve_levels(gpu, levels)?;
        let main = Arc::clone(self.gather(gpu, 1)?);
        for id in self.ids(1..levels) {
            self.define(gpu, id, size.at_level(id.level), format);
            let slot = self.slot(gpu, id, Fill::Whole)?;
            gpu.downsample(&main.slot(id.level - 1, id.face), &slot)?;
        }
        Ok(())
    }

    /// wgpu labels a texture only when it is made, so the main storage is made again.
    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        label.clone_into(&mut self.label);
        if let Some(main) = self.main.clone().filter(|main| !main.is_shared()) {
            gpu.make_room()?;
            let copy = gpu.snapshot(label_or(label, "GL image"), &main)?;
            self.replace(gpu, &main, &copy);
        }
        Ok(())
    }
}
