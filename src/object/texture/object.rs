//! A texture's kind, its parameters, and the definition of its images.

use std::sync::Arc;

use wgpu::TextureViewDimension;

use crate::format::Format;
use crate::gl;
use crate::gpu::{Gpu, ImageId, ImageInfo, Images, Storage, Subresource};
use crate::object::images::ChargedImages;
use crate::state::{Api, GlEnum, MinFilter, Result, Sampling, Size, TextureKind, Viewing, Wrap};

pub(crate) struct TextureObject {
    /// Fixed by the first binding.
    kind: Option<TextureKind>,
    pub(in crate::object) storage: ChargedImages,
    sampling: Sampling,
    viewing: Viewing,
    /// Whether the images are an application's, which GL may not define.
    pub(super) imported: bool,
    /// Whether it was last defined without a sized name. Depth then reads and filters as luminance, as in ES 2.0.
    pub(super) is_unsized: bool,
    /// How many levels `texStorage2D` or `texStorage3D` has fixed.
    immutable_levels: Option<u32>,
}

impl TextureObject {
    /// For a device with these features.
    pub fn new(features: wgpu::Features) -> Self {
        Self {
            kind: None,
            storage: ChargedImages::new(Images::new(TextureViewDimension::D2, features)),
            sampling: Sampling::default(),
            viewing: Viewing::default(),
            imported: false,
            is_unsized: false,
            immutable_levels: None,
        }
    }

    pub fn import(storage: Arc<Storage>) -> Self {
        let format = Format::stored_as(storage.format()).unwrap_or_else(|| Format::named(gl::RGBA8));
        Self {
            kind: Some(TextureKind::Flat),
            storage: ChargedImages::new(Images::borrow(storage, format)),
            sampling: Sampling {
                min: MinFilter::Linear,
                wrap_s: Wrap::Clamp,
                wrap_t: Wrap::Clamp,
                ..Sampling::default()
            },
            imported: true,
            ..Self::new(wgpu::Features::empty())
        }
    }

    #[inline]
    pub(super) fn images(&self) -> &Images {
        &self.storage.images
    }

    #[inline]
    pub fn kind(&self) -> Option<TextureKind> {
        self.kind
    }

    pub fn bind_as(&mut self, kind: TextureKind) -> Result<()> {
        let first = *self.kind.get_or_insert(kind);
        ensure!(first == kind, INVALID_OPERATION, "the texture is a {}", first.name());
        self.storage.images.set_dimension(match kind {
            TextureKind::Flat => TextureViewDimension::D2,
            TextureKind::Cube => TextureViewDimension::Cube,
            TextureKind::Volume => TextureViewDimension::D3,
            TextureKind::Array => TextureViewDimension::D2Array,
        });
        Ok(())
    }

    #[inline]
    pub fn sampling(&self) -> &Sampling {
        &self.sampling
    }

    pub fn set_sampling(&mut self, sampling: Sampling) {
        self.sampling = sampling;
    }

    #[inline]
    pub fn viewing(&self) -> &Viewing {
        &self.viewing
    }

    /// Another base level can be that of another chain, for which the budget may have no room.
    pub fn set_viewing(&mut self, gpu: &mut Gpu, viewing: Viewing) -> Result<()> {
        let level = self.immutable_levels.map_or(viewing.base_level, |levels| viewing.base_level.min(levels - 1));
        if self.imported || self.is_immutable() {
            self.storage.images.set_base_level(level);
        } else if viewing.base_level != self.viewing.base_level {
            self.storage.redefine(&mut gpu.recorder.budget, |images| images.set_base_level(level))?;
        }
        self.viewing = viewing;
        Ok(())
    }

    /// How many levels a filter with mipmaps wants, from the base level on; 0 if the maximum lies below that.
    #[inline]
    pub(super) fn wanted_levels(&self, base: ImageInfo) -> u32 {
        let first = self.images().base_level();
        let last = match self.immutable_levels {
            Some(levels) => self.viewing.max_level.clamp(first, levels - 1),
            None => self.viewing.max_level,
        };
        self.images().chain_length(base).min((last + 1).saturating_sub(first))
    }

    /// That number, if those levels are complete.
    #[inline]
    pub(super) fn mipmap_levels(&self) -> Option<u32> {
        Some(self.wanted_levels(self.images().base()?))
            .filter(|&levels| levels > 0 && self.images().has_chain_of(levels))
    }

    pub fn check_writable(&self) -> Result<()> {
        ensure!(!self.imported, INVALID_OPERATION, "the texture was imported; write it through wgpu, or draw to it");
        Ok(())
    }

    /// Why an image that is defined cannot be drawn to, whatever its format.
    pub(in crate::object) fn attachment_flaw(&self, id: ImageId, api: Api) -> Option<&'static str> {
        let drawable = |image: &Subresource| {
            image.storage.texture.usage().contains(wgpu::TextureUsages::RENDER_ATTACHMENT)
                && Format::stored_as(image.format()).is_some()
        };
        let step = id.level.checked_sub(self.images().base_level());
        let is_base = step == Some(0) && id.level <= self.viewing.max_level;
        let is_in_chain = || is_base || step.zip(self.mipmap_levels()).is_some_and(|(step, all)| step < all);
        if (api.webgl || api.is_es3()) && self.kind == Some(TextureKind::Cube) && self.images().base().is_none() {
            Some("a face of a cube map is attached, but its six faces are not alike")
        } else if self.imported && !self.images().stored(id).is_some_and(drawable) {
            Some("an imported texture is attached, but lacks RENDER_ATTACHMENT usage or a format that GL has")
        } else if api.is_es3() && !self.is_immutable() && !self.imported && !is_in_chain() {
            Some(
                "the attached level is past TEXTURE_MAX_LEVEL, or neither the base level nor in a complete chain from it",
            )
        } else {
            None
        }
    }

    pub fn immutable_levels(&self) -> Option<u32> {
        self.immutable_levels
    }

    pub fn is_immutable(&self) -> bool {
        self.immutable_levels.is_some()
    }

    pub(super) fn check_mutable(&self) -> Result<()> {
        ensure!(
            !self.is_immutable(),
            INVALID_OPERATION,
            "tex_storage_{}d has fixed the texture's size and format; write a sub-image, or make another texture",
            if self.kind.is_some_and(TextureKind::has_layers) { 3 } else { 2 }
        );
        Ok(())
    }

    /// Replaces an image with a new one of initial contents. `is_unsized` says how the call named its format.
    pub fn define(&mut self, gpu: &mut Gpu, id: ImageId, info: ImageInfo, is_unsized: bool) -> Result<()> {
        self.check_mutable()?;
        self.storage.redefine(&mut gpu.recorder.budget, |images| images.define(id, info))?;
        self.is_unsized = is_unsized;
        Ok(())
    }

    /// Replaces all images, for good.
    pub fn define_immutable(&mut self, gpu: &mut Gpu, api: Api, first: ImageInfo, levels: u32) -> Result<()> {
        self.check_writable()?;
        self.check_mutable()?;
        let Size { width, height } = first.size;
        let all = self.images().chain_length(first);
        ensure!(
            levels == 1 || levels == all || (api.is_es3() && levels < all),
            INVALID_OPERATION,
            "levels is {levels}, but {width}x{height} must have {} {all}",
            if api.is_es3() { "at most" } else { "1 or all" }
        );
        self.storage.redefine(&mut gpu.recorder.budget, |images| images.define_chain(first, levels))?;
        self.immutable_levels = Some(levels);
        self.is_unsized = false;
        Ok(())
    }

    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        Ok(self.storage.images.set_label(gpu, label)?)
    }
}
