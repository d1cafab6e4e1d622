//! What storage the images are to have, and what that costs.

use smallvec::SmallVec;
use wgpu::TextureViewDimension;

use super::layout::{Image, ImageId, ImageInfo, Images};
use crate::gpu::memory::StorageSpec;

impl Images {
    /// From now on the storage is one that the application can sample as it is.
    pub fn make_plain(&mut self) {
        if !self.plain && self.base().is_some_and(|base| base.format.compact() != base.format.plain()) {
            self.gathered_levels = 0;
        }
        if self.siblings != 0 && self.main.is_none() {
            self.gathered_levels = 0;
        }
        self.plain = true;
    }

    /// The storage for one image alone. A compressed one is padded to whole blocks.
    pub(super) fn spec_of(&self, info: ImageInfo, compact: bool) -> StorageSpec {
        // Few devices have compressed volumes.
        let is_decoded_volume = self.dimension == TextureViewDimension::D3 && info.format.codec().is_some();
        let compact = compact && !is_decoded_volume && !(self.plain && info.format.channels().is_color());
        let encoding = if compact { info.format.encoding(self.features) } else { info.format.plain() };
        let dimension = if self.faces() > 1 { TextureViewDimension::D2 } else { self.dimension };
        let spec =
            StorageSpec { dimension, size: info.size, layers: info.layers, levels: 1, samples: info.samples, encoding };
        StorageSpec { size: spec.in_blocks(info.size), ..spec }
    }

    /// Whether an image has a place in the main storage, whose first level is `first`.
    pub(super) fn belongs(&self, first: ImageInfo, id: ImageId, info: ImageInfo) -> bool {
        id.level.checked_sub(self.origin).and_then(|level| self.at_level(first, level)) == Some(info)
    }

    /// The first level of the main storage, and what that storage is to be.
    pub(super) fn plan(&self) -> Option<(ImageInfo, StorageSpec)> {
        let base = self.any_face(self.origin)?;
        let chain = || self.defined().filter(|(id, image)| self.belongs(base, *id, image.info));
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
        let full = StorageSpec { levels: self.fixed_levels.unwrap_or(self.chain_length(base)), ..spec };
        let has_mipmaps =
            self.main.as_ref().is_some_and(|main| main.spec == full) || chain().any(|(id, _)| id.level > self.origin);
        Some((base, if has_mipmaps { full } else { spec }))
    }

    /// The memory that the images take once all have storage: the whole main storage, and what lies beside it.
    pub fn bytes(&self) -> u64 {
        let plan = self.plan();
        let mut bytes = plan.map_or(0, |(_, spec)| spec.bytes());
        let mut counted: SmallVec<[u64; 4]> = self.main.iter().map(|main| main.id()).collect();
        for (id, image) in self.defined() {
            match &image.stored {
                _ if plan.is_some_and(|(base, _)| self.belongs(base, id, image.info)) => {}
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
}
