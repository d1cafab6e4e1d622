//! What the images are, and which of them are complete.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;
use wgpu::TextureViewDimension;

use crate::format::Format;
use crate::gpu::memory::{Storage, StorageSpec, Subresource};
use crate::state::{Extent, Size};

/// No texture is so large that it has this level.
const NO_LEVEL: u32 = 16;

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

    pub fn new(Extent { size, layers }: Extent, format: Format) -> Self {
        Self { size, layers, samples: 1, format }
    }

    pub fn is_empty(&self) -> bool {
        self.size.is_empty() || self.layers == 0
    }
}

#[derive(Clone)]
pub(super) struct Image {
    pub info: ImageInfo,
    /// Its first layer.
    pub stored: Option<Subresource>,
}

#[derive(Clone)]
pub(crate) struct Images {
    pub(super) dimension: TextureViewDimension,
    /// The device's features, which decide what stays compressed.
    pub(super) features: wgpu::Features,
    /// Whether the application samples the storage itself, so that it must be neither narrow nor compressed.
    pub(super) plain: bool,
    /// By level, then by face.
    pub(super) images: SmallVec<[Option<Image>; 1]>,
    pub(super) main: Option<Arc<Storage>>,
    /// The images of `main` that have never been handed out, and so hold zeros; a bit each.
    pub(super) untouched: u128,
    /// The first level that is sampled.
    base_level: u32,
    /// The level that is level 0 of `main`: the lowest whose chain has the base level. So a program can move the base
    /// level up and down a chain for nothing.
    pub(super) origin: u32,
    /// The levels of `main`, if no more can be defined.
    pub(super) fixed_levels: Option<u32>,
    /// How many levels, from the base level on, are defined alike on all faces and make a chain.
    complete_levels: u32,
    /// The levels that are known to lie in one storage; a bit each.
    pub(super) gathered_levels: u32,
    /// The images that other objects have too; a bit each. Their storage is left to those when any is defined anew.
    pub(super) siblings: u128,
    pub(super) label: Option<Arc<str>>,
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
            base_level: 0,
            origin: 0,
            fixed_levels: None,
            siblings: 0,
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
            gathered_levels: (1 << levels) - 1,
            ..Self::new(TextureViewDimension::D2, wgpu::Features::empty())
        }
    }

    /// For a texture that has no image yet.
    pub fn set_dimension(&mut self, dimension: TextureViewDimension) {
        self.dimension = dimension;
    }

    pub(super) fn faces(&self) -> u32 {
        if self.dimension == TextureViewDimension::Cube { 6 } else { 1 }
    }

    #[inline]
    pub(super) fn index(&self, id: ImageId) -> usize {
        (id.level * self.faces() + id.face) as usize
    }

    #[inline]
    pub(super) fn image(&self, id: ImageId) -> Option<&Image> {
        self.images.get(self.index(id))?.as_ref()
    }

    pub(super) fn ids(&self, levels: Range<u32>) -> impl Iterator<Item = ImageId> + use<> {
        let faces = self.faces();
        levels.flat_map(move |level| (0..faces).map(move |face| ImageId { face, level }))
    }

    /// The images that have pixels.
    pub(super) fn defined(&self) -> impl Iterator<Item = (ImageId, &Image)> {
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

    #[inline]
    pub fn base_level(&self) -> u32 {
        self.base_level
    }

    /// The base level, if it is not empty and alike on all faces.
    #[inline]
    pub fn base(&self) -> Option<ImageInfo> {
        self.get(ImageId { face: 0, level: self.base_level }).filter(|_| self.complete_levels > 0)
    }

    /// Whether so many levels, from the base level on, are there and make a chain.
    #[inline]
    pub fn has_chain_of(&self, levels: u32) -> bool {
        levels <= self.complete_levels
    }

    /// Whether any level but the base level has pixels.
    pub fn has_mipmaps(&self) -> bool {
        self.defined().any(|(id, _)| id.level != self.base_level)
    }

    /// The levels from an image down to one texel.
    #[inline]
    pub fn chain_length(&self, base: ImageInfo) -> u32 {
        let depth = if self.dimension == TextureViewDimension::D3 { base.layers } else { 1 };
        base.size.levels().max(depth.ilog2() + 1)
    }

    pub(super) fn at_level(&self, base: ImageInfo, level: u32) -> Option<ImageInfo> {
        let layers =
            if self.dimension == TextureViewDimension::D3 { (base.layers >> level).max(1) } else { base.layers };
        (level < self.chain_length(base)).then(|| ImageInfo { size: base.size.at_level(level), layers, ..base })
    }

    /// The first face of a level that has pixels.
    pub(super) fn any_face(&self, level: u32) -> Option<ImageInfo> {
        self.ids(level..level + 1).find_map(|id| self.get(id).filter(|info| !info.is_empty()))
    }

    /// Replaces an image with a new one of initial contents.
    pub fn define(&mut self, id: ImageId, info: ImageInfo) {
        let index = self.index(id);
        self.images.resize(self.images.len().max(index + 1), None);
        self.images[index] = Some(Image { info, stored: None });
        self.gathered_levels = 0;
        if std::mem::take(&mut self.siblings) != 0 {
            self.main = None;
        }
        self.follow_base_level();
        let planned = self.plan().map(|(_, spec)| spec);
        self.main
            .take_if(|main| planned.is_none_or(|spec| StorageSpec { levels: main.spec.levels, ..spec } != main.spec));
    }

    pub fn set_base_level(&mut self, level: u32) {
        self.base_level = level.min(NO_LEVEL);
        self.follow_base_level();
    }

    fn follow_base_level(&mut self) {
        let first = self.base_level;
        let Some(base) = self.any_face(first) else {
            self.complete_levels = 0;
            return;
        };
        let is_complete = |step| {
            let expected = self.at_level(base, step);
            expected.is_some() && self.ids(first + step..first + step + 1).all(|id| self.get(id) == expected)
        };
        self.complete_levels = (0..).take_while(|&step| is_complete(step)).count() as u32;
        let leads_to_base =
            |level| self.any_face(level).and_then(|info| self.at_level(info, first - level)) == Some(base);
        let origin = (0..first).find(|&level| leads_to_base(level)).unwrap_or(first);
        if origin != self.origin {
            self.origin = origin;
            self.main = None;
            self.gathered_levels = 0;
        }
    }

    /// Defines the rest of the first `levels` levels of the chain from the base level, which must be complete.
    pub fn define_mipmaps(&mut self, levels: u32) {
        let base = self.base().expect("the base level is complete");
        for id in self.ids(self.base_level + 1..self.base_level + levels) {
            let info = self.at_level(base, id.level - self.base_level).expect("the level is in the chain");
            if self.get(id) != Some(info) {
                self.define(id, info);
            }
        }
    }

    /// Replaces all images with the first `levels` levels of the chain that starts at `first`, for good.
    pub fn define_chain(&mut self, first: ImageInfo, levels: u32) {
        self.images.clear();
        self.main = None;
        self.base_level = self.base_level.min(levels - 1);
        self.fixed_levels = Some(levels);
        for id in self.ids(0..levels) {
            self.define(id, self.at_level(first, id.level).expect("the level is in the chain"));
        }
    }
}
