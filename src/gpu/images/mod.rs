//! The images of a texture or a renderbuffer, and where each is stored.
//!
//! GL lets every level and face have a size and a format of its own; a wgpu texture has one of each. So the images
//! that make one chain with level 0 share the *main* storage, and any other gets storage of its own, from which it
//! moves if it comes to fit. An image that nobody has written or used yet has no storage at all.

use std::sync::Arc;

use smallvec::SmallVec;
use wgpu::TextureViewDimension;

use super::backend::Gpu;
use super::draw::blit;
use super::fault::Result;
use super::fresh::FreshImages;
use super::memory::{Storage, StorageSpec, Subresource};
use crate::format::{Format, Texels};
use crate::state::{Rect, Size};

/// Storage up to this size is replaced by a copy, so that an upload need not end the pass that samples it.
const CHEAP_TO_COPY: u64 = 16 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImageId {
    pub face: u32,
    pub level: u32,
}

impl ImageId {
    pub const BASE: Self = Self { face: 0, level: 0 };
}

/// What GL knows of an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImageInfo {
    pub size: Size,
    /// The layers of an array, or the depth of a volume; else 1.
    pub layers: u32,
    pub samples: u32,
    pub format: Format,
}

impl ImageInfo {
    pub fn flat(size: Size, format: Format) -> Self {
        Self { size, layers: 1, samples: 1, format }
    }

    pub fn is_empty(&self) -> bool {
        self.size.is_empty() || self.layers == 0
    }
}

/// Whether the caller is about to overwrite every pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fill {
    Whole,
    Part,
}

#[derive(Clone)]
struct Image {
    info: ImageInfo,
    /// Its first layer.
    stored: Option<Subresource>,
}

#[derive(Clone)]
pub(crate) struct Images {
    dimension: TextureViewDimension,
    /// The device's features, which decide what stays compressed.
    features: wgpu::Features,
    /// Whether the application samples the storage itself, so that it must be neither narrow nor compressed.
    plain: bool,
    /// By level, then by face.
    images: SmallVec<[Option<Image>; 1]>,
    main: Option<Arc<Storage>>,
    /// The images of `main` that have never been handed out, and so hold zeros; a bit each.
    untouched: u128,
    /// How many levels, from level 0 on, are defined alike on all faces and make a chain.
    complete_levels: u32,
    /// How many of those are known to lie in `main`.
    gathered_levels: u32,
    label: Option<Arc<str>>,
}

impl Images {
    pub fn new(dimension: TextureViewDimension, features: wgpu::Features) -> Self {
        Self {
            dimension,
            features,
            plain: false,
            images: SmallVec::new(),
            main: None,
            untouched: 0,
            complete_levels: 0,
            gathered_levels: 0,
            label: None,
        }
    }

    /// The levels of an application's texture. They must not be defined or written.
    pub fn borrow(storage: Arc<Storage>, format: Format) -> Self {
        let levels = storage.spec.levels;
        let image =
            |stored: Subresource| Some(Image { info: ImageInfo::flat(stored.size(), format), stored: Some(stored) });
        Self {
            images: (0..levels).map(|level| image(storage.subresource(level, 0))).collect(),
            main: Some(storage),
            complete_levels: levels,
            gathered_levels: levels,
            ..Self::new(TextureViewDimension::D2, wgpu::Features::empty())
        }
    }

    /// For a texture that has no image yet.
    pub fn set_dimension(&mut self, dimension: TextureViewDimension) {
        self.dimension = dimension;
    }

    fn faces(&self) -> u32 {
        if self.dimension == TextureViewDimension::Cube { 6 } else { 1 }
    }

    #[inline]
    fn index(&self, id: ImageId) -> usize {
        (id.level * self.faces() + id.face) as usize
    }

    #[inline]
    fn image(&self, id: ImageId) -> Option<&Image> {
        self.images.get(self.index(id))?.as_ref()
    }

    fn ids(&self, levels: std::ops::Range<u32>) -> impl Iterator<Item = ImageId> + use<> {
        let faces = self.faces();
        levels.flat_map(move |level| (0..faces).map(move |face| ImageId { face, level }))
    }

    /// The images that have pixels.
    fn defined(&self) -> impl Iterator<Item = (ImageId, &Image)> {
        let images = self.ids(0..u32::MAX).zip(&self.images).filter_map(|(id, image)| Some((id, image.as_ref()?)));
        images.filter(|(_, image)| !image.info.is_empty())
    }

    #[inline]
    pub fn get(&self, id: ImageId) -> Option<ImageInfo> {
        self.image(id).map(|image| image.info)
    }

    /// The storage of an image, if it has any yet.
    pub fn stored(&self, id: ImageId) -> Option<&Subresource> {
        self.image(id)?.stored.as_ref()
    }

    /// Whether any image is, or may come to be, stored in `texture`.
    pub fn uses(&self, texture: &wgpu::Texture) -> bool {
        let stored = self.defined().filter_map(|(_, image)| Some(&image.stored.as_ref()?.storage));
        stored.chain(&self.main).any(|storage| storage.texture == *texture)
    }

    /// Level 0, if it is not empty and alike on all faces.
    #[inline]
    pub fn base(&self) -> Option<ImageInfo> {
        self.get(ImageId::BASE).filter(|_| self.complete_levels > 0)
    }

    /// The length of the chain, if all of it is there.
    #[inline]
    pub fn mipmap_levels(&self) -> Option<u32> {
        Some(self.chain_length(self.base()?)).filter(|&levels| levels == self.complete_levels)
    }

    #[inline]
    fn chain_length(&self, base: ImageInfo) -> u32 {
        let depth = if self.dimension == TextureViewDimension::D3 { base.layers } else { 1 };
        base.size.levels().max(depth.ilog2() + 1)
    }

    fn at_level(&self, base: ImageInfo, level: u32) -> Option<ImageInfo> {
        let layers =
            if self.dimension == TextureViewDimension::D3 { (base.layers >> level).max(1) } else { base.layers };
        (level < self.chain_length(base)).then(|| ImageInfo { size: base.size.at_level(level), layers, ..base })
    }

    /// Replaces an image with a new one of initial contents.
    pub fn define(&mut self, id: ImageId, info: ImageInfo) {
        let index = self.index(id);
        self.images.resize(self.images.len().max(index + 1), None);
        self.images[index] = Some(Image { info, stored: None });
        self.gathered_levels = 0;
        let base = self.get(ImageId::BASE).filter(|base| !base.is_empty());
        let is_complete = |level| {
            let expected = base.and_then(|base| self.at_level(base, level));
            expected.is_some() && self.ids(level..level + 1).all(|id| self.get(id) == expected)
        };
        self.complete_levels = (0..).take_while(|&level| is_complete(level)).count() as u32;
        let planned = self.plan().map(|(_, spec)| spec);
        self.main
            .take_if(|main| planned.is_none_or(|spec| StorageSpec { levels: main.spec.levels, ..spec } != main.spec));
    }

    /// Defines all levels below level 0, which must be complete.
    pub fn define_mipmaps(&mut self) {
        let base = self.base().expect("level 0 is complete");
        for id in self.ids(1..self.chain_length(base)) {
            let info = self.at_level(base, id.level).expect("the level is in the chain");
            if self.get(id) != Some(info) {
                self.define(id, info);
            }
        }
    }

    /// Replaces all images with the first `levels` levels of the chain that starts at `base`.
    pub fn define_chain(&mut self, base: ImageInfo, levels: u32) {
        self.images.clear();
        self.main = None;
        for id in self.ids(0..levels) {
            self.define(id, self.at_level(base, id.level).expect("the level is in the chain"));
        }
    }

    /// From now on the storage is one that the application can sample as it is.
    pub fn make_plain(&mut self) {
        if !self.plain && self.base().is_some_and(|base| base.format.compact() != base.format.plain()) {
            self.gathered_levels = 0;
        }
        self.plain = true;
    }

    /// The storage for one image alone. A compressed one is padded to whole blocks.
    fn spec_of(&self, info: ImageInfo, compact: bool) -> StorageSpec {
        let encoding = if compact && !self.plain { info.format.encoding(self.features) } else { info.format.plain() };
        let dimension = if self.faces() > 1 { TextureViewDimension::D2 } else { self.dimension };
        let spec =
            StorageSpec { dimension, size: info.size, layers: info.layers, levels: 1, samples: info.samples, encoding };
        StorageSpec { size: spec.in_blocks(info.size), ..spec }
    }

    /// The level 0 that the main storage is for, and what that storage is to be.
    fn plan(&self) -> Option<(ImageInfo, StorageSpec)> {
        let base = self.defined().next().filter(|(id, _)| id.level == 0)?.1.info;
        let chain = || self.defined().filter(|(id, image)| self.at_level(base, id.level) == Some(image.info));
        let mut spec = self.spec_of(base, true);
        // wgpu wants whole blocks at level 0, and what has been decoded cannot be compressed again.
        let is_decoded = |image: &Image| image.stored.as_ref().is_some_and(|stored| !stored.format().is_compressed());
        if spec.encoding.format.is_compressed()
            && (spec.size != base.size || chain().any(|(_, image)| is_decoded(image)))
        {
            spec = self.spec_of(base, false);
        }
        spec.dimension = self.dimension;
        spec.layers *= self.faces();
        let full = StorageSpec { levels: self.chain_length(base), ..spec };
        let has_mipmaps =
            self.main.as_ref().is_some_and(|main| main.spec == full) || chain().any(|(id, _)| id.level > 0);
        Some((base, if has_mipmaps { full } else { spec }))
    }

    /// The memory that the images take once all have storage: the whole main storage, and what lies beside it.
    pub fn bytes(&self) -> u64 {
        let plan = self.plan();
        let mut bytes = plan.map_or(0, |(_, spec)| spec.bytes());
        let mut counted: SmallVec<[u64; 4]> = self.main.iter().map(|main| main.id()).collect();
        for (id, image) in self.defined() {
            match &image.stored {
                _ if plan.is_some_and(|(base, _)| self.at_level(base, id.level) == Some(image.info)) => {}
                Some(stored) if counted.contains(&stored.storage.id()) => {}
                Some(stored) => {
                    counted.push(stored.storage.id());
                    bytes += stored.storage.spec.bytes();
                }
                None => bytes += self.spec_of(image.info, true).bytes(),
            }
        }
        bytes
    }

    fn create_storage(&self, gpu: &mut Gpu, spec: StorageSpec) -> Result<Arc<Storage>> {
        gpu.recorder.create_storage(self.label.as_deref().unwrap_or("GL image"), spec)
    }

    /// Has main storage afterwards as planned, which holds every stored image that belongs in it.
    fn update_main(&mut self, gpu: &mut Gpu, base: ImageInfo, spec: StorageSpec) -> Result<()> {
        if self.main.as_ref().is_none_or(|main| main.spec != spec) {
            self.main = Some(self.create_storage(gpu, spec)?);
            self.untouched = u128::MAX;
        }
        for id in self.ids(0..spec.levels) {
            let Some(Image { info, stored: Some(old) }) = self.image(id).cloned() else { continue };
            if self.at_level(base, id.level) != Some(info)
                || self.main.as_ref().is_some_and(|main| Arc::ptr_eq(main, &old.storage))
            {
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
        (self.main.as_ref().expect("there is main storage").subresource(id.level, id.face), zeroed)
    }

    /// The first layer of a defined image that is not empty; gives the image storage if it has none.
    pub fn store(&mut self, gpu: &mut Gpu, id: ImageId, fill: Fill) -> Result<Subresource> {
        let image = self.image(id).expect("the image is defined");
        if let Some(stored) = &image.stored {
            return Ok(stored.clone());
        }
        let info = image.info;
        gpu.make_room()?;
        let (stored, zeroed) = match self.plan().filter(|&(base, _)| self.at_level(base, id.level) == Some(info)) {
            Some((base, spec)) => {
                self.update_main(gpu, base, spec)?;
                self.claim(id)
            }
            None => (self.create_storage(gpu, self.spec_of(info, true))?.subresource(0, 0), true),
        };
        let channels = info.format.channels();
        let has_alpha = channels.has_alpha() || stored.format().components() < 4;
        let is_initial = zeroed && !channels.has_depth() && has_alpha;
        if fill == Fill::Part && !is_initial && !stored.format().is_compressed() {
            for layer in stored.layer..stored.layer + info.layers {
                blit::initialize(gpu, &Subresource { layer, ..stored.clone() }, has_alpha)?;
            }
        }
        self.set_stored(id, stored.clone());
        Ok(stored)
    }

    /// The storage with the first `levels` levels of every face, if nothing has to be done to have it.
    #[inline]
    pub fn gathered(&self, levels: u32) -> Option<&Arc<Storage>> {
        self.main.as_ref().filter(|_| levels <= self.gathered_levels)
    }

    /// Does what has to be done for that. The levels must be complete.
    pub fn gather(&mut self, gpu: &mut Gpu, levels: u32) -> Result<&Arc<Storage>> {
        if self.gathered(levels).is_none() {
            let (base, spec) = self.plan().expect("level 0 is complete");
            self.update_main(gpu, base, spec)?;
            for id in self.ids(0..levels) {
                self.store(gpu, id, Fill::Part)?;
            }
            self.gathered_levels = levels;
        }
        Ok(self.main.as_ref().expect("it was made above"))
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

    /// Fills all levels below level 0, which [`define_mipmaps`](Self::define_mipmaps) has defined.
    pub fn generate_mipmaps(&mut self, gpu: &mut Gpu) -> Result<()> {
        let (base, spec) = self.plan().expect("level 0 is complete");
        let known = |id| {
            let image = self.stored(id).filter(|image| image.format() == spec.encoding.format)?;
            gpu.fresh_images.next_level(&gpu.recorder, image)
        };
        let mut known: SmallVec<[_; 6]> = self.ids(0..1).map(known).collect();
        self.update_main(gpu, base, spec)?;
        for id in self.ids(1..spec.levels) {
            let source = self.store(gpu, ImageId { level: id.level - 1, ..id }, Fill::Part)?;
            let destination = self.store(gpu, id, Fill::Whole)?;
            match &mut known[id.face as usize] {
                Some(level) => {
                    level.upload(&mut gpu.recorder, &destination)?;
                    *level = level.next();
                }
                None => blit::downsample(gpu, &source, &destination)?,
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

#[cfg(test)]
mod tests;
