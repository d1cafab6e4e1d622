//! Texture objects.

use std::sync::Arc;

use wgpu::TextureViewDimension;

use super::images::ChargedImages;
use crate::format::{Format, Texels};
use crate::gl;
use crate::gpu::{Capabilities, Fill, Gpu, ImageId, ImageInfo, Images, Sampled, Storage, Subresource, blit};
use crate::lower::SamplerKey;
use crate::state::{Api, GlEnum, MinFilter, Rect, Result, Sampling, Size, TextureKind, Wrap, non_negative};

pub(crate) const MAX_ANISOTROPY: f32 = 16.0;
/// Six faces of the largest 2D size would be more than any budget or driver takes.
const MAX_CUBE_SIZE: u32 = 8192;

pub(crate) fn max_texture_size(caps: &Capabilities, kind: TextureKind) -> u32 {
    if kind == TextureKind::Cube { caps.max_size.min(MAX_CUBE_SIZE) } else { caps.max_size }
}

pub(crate) fn check_level(caps: &Capabilities, kind: TextureKind, level: i32) -> Result<u32> {
    let level = non_negative("level", level)?;
    let last = max_texture_size(caps, kind).ilog2();
    ensure!(level <= last, INVALID_VALUE, "level is {level}, but the largest texture ends at level {last}");
    Ok(level)
}

pub(crate) fn check_image_size(caps: &Capabilities, api: Api, kind: TextureKind, level: u32, size: Size) -> Result<()> {
    let Size { width, height } = size;
    let max = max_texture_size(caps, kind) >> level;
    ensure!(width.max(height) <= max, INVALID_VALUE, "{width}x{height} is past the limit of level {level}, {max}");
    let square = kind == TextureKind::Flat || width == height;
    ensure!(square, INVALID_VALUE, "the size is {width}x{height}, but a cube map's face must be square");
    let fits_a_chain = level == 0 || size.is_power_of_two() || !api.webgl;
    ensure!(fits_a_chain, INVALID_VALUE, "a mipmap's sides must be powers of two: {width}x{height}");
    Ok(())
}

pub(crate) struct TextureObject {
    /// Fixed by the first binding.
    kind: Option<TextureKind>,
    pub(super) storage: ChargedImages,
    sampling: Sampling,
    /// Whether the images are an application's, which GL may not define.
    imported: bool,
    /// How many levels `texStorage2D` has fixed.
    immutable_levels: Option<u32>,
}

impl TextureObject {
    /// For a device with these features.
    pub fn new(features: wgpu::Features) -> Self {
        let storage = ChargedImages::new(Images::new(TextureViewDimension::D2, features));
        Self { kind: None, storage, sampling: Sampling::default(), imported: false, immutable_levels: None }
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
            immutable_levels: None,
        }
    }

    #[inline]
    fn images(&self) -> &Images {
        &self.storage.images
    }

    #[inline]
    pub fn kind(&self) -> Option<TextureKind> {
        self.kind
    }

    pub fn bind_as(&mut self, kind: TextureKind) -> Result<()> {
        let first = *self.kind.get_or_insert(kind);
        ensure!(first == kind, INVALID_OPERATION, "the texture is a {}", first.name());
        if kind == TextureKind::Cube {
            self.storage.images.set_dimension(TextureViewDimension::Cube);
        }
        Ok(())
    }

    pub fn sampling(&self) -> Sampling {
        self.sampling
    }

    pub fn set_sampling(&mut self, sampling: Sampling) {
        self.sampling = sampling;
    }

    pub fn check_writable(&self) -> Result<()> {
        ensure!(!self.imported, INVALID_OPERATION, "the texture was imported; write it through wgpu, or draw to it");
        Ok(())
    }

    /// Why an image that is defined cannot be drawn to, whatever its format.
    pub(super) fn attachment_flaw(&self, id: ImageId, api: Api) -> Option<&'static str> {
        let drawable = |image: &Subresource| {
            image.storage.texture.usage().contains(wgpu::TextureUsages::RENDER_ATTACHMENT)
                && Format::stored_as(image.format()).is_some()
        };
        if api.webgl && self.kind == Some(TextureKind::Cube) && self.images().base().is_none() {
            Some("a face of a cube map is attached, but its six faces are not alike")
        } else if self.imported && !self.images().stored(id).is_some_and(drawable) {
            Some("an imported texture is attached, but lacks RENDER_ATTACHMENT usage or a format that GL has")
        } else {
            None
        }
    }

    pub fn is_immutable(&self) -> bool {
        self.immutable_levels.is_some()
    }

    fn check_mutable(&self) -> Result<()> {
        ensure!(
            !self.is_immutable(),
            INVALID_OPERATION,
            "tex_storage_2d has fixed the texture's size and format; write a sub-image, or make another texture"
        );
        Ok(())
    }

    /// Replaces an image with a new one of initial contents.
    pub fn define(&mut self, gpu: &mut Gpu, id: ImageId, info: ImageInfo) -> Result<()> {
        self.check_mutable()?;
        self.storage.redefine(&mut gpu.recorder.budget, |images| images.define(id, info))
    }

    /// Replaces all images, for good.
    pub fn define_immutable(&mut self, gpu: &mut Gpu, base: ImageInfo, levels: u32) -> Result<()> {
        self.check_writable()?;
        self.check_mutable()?;
        let Size { width, height } = base.size;
        let all = base.size.levels();
        ensure!(
            levels == 1 || levels == all,
            INVALID_OPERATION,
            "levels is {levels}, but {width}x{height} must have 1 or all {all}"
        );
        self.storage.redefine(&mut gpu.recorder.budget, |images| images.define_chain(base, levels))?;
        self.immutable_levels = Some(levels);
        Ok(())
    }

    /// A rectangle that lies within a defined image, and that image.
    pub fn sub_image(&self, id: ImageId, x: i32, y: i32, size: Size) -> Result<(Rect, ImageInfo)> {
        let left: u32 = non_negative("xoffset", x)?;
        let bottom: u32 = non_negative("yoffset", y)?;
        let image =
            self.images().get(id).ok_or_else(|| error!(INVALID_OPERATION, "level {} is not defined", id.level))?;
        ensure!(
            left.saturating_add(size.width) <= image.size.width
                && bottom.saturating_add(size.height) <= image.size.height,
            INVALID_VALUE,
            "{}x{} at ({x}, {y}) does not lie within the image of {}x{}",
            size.width,
            size.height,
            image.size.width,
            image.size.height
        );
        Ok((Rect { x, y, size }, image))
    }

    pub fn write(&mut self, gpu: &mut Gpu, id: ImageId, rect: Rect, texels: &dyn Texels) -> Result<()> {
        if !rect.size.is_empty() {
            self.storage.images.write(gpu, id, 0, rect, texels)?;
        }
        Ok(())
    }

    /// Copies the part of `from` that lies within `source` to its place in `to`.
    pub fn copy(&mut self, gpu: &mut Gpu, (source, from): (&Subresource, Rect), id: ImageId, to: Rect) -> Result<()> {
        let Some(inside) = from.within(source.size()) else { return Ok(()) };
        let to = Rect { x: to.x + (inside.x - from.x), y: to.y + (inside.y - from.y), size: inside.size };
        let info = self.images().get(id).expect("the image is defined");
        // In OpenGL ES the source may be this very image, and may just have been defined anew in the same place.
        let kept;
        let mut from = (source, inside);
        if self.images().uses(&source.storage.texture) {
            kept = blit::duplicate(gpu, from)?;
            from = (&kept, Rect::whole(inside.size));
        }
        let image = self.storage.images.store(gpu, id, if info.size == to.size { Fill::Whole } else { Fill::Part })?;
        Ok(blit::copy(gpu, from, (&image, to), info.format.packing(image.storage.spec.encoding))?)
    }

    pub fn generate_mipmaps(&mut self, gpu: &mut Gpu, api: Api) -> Result<()> {
        self.check_writable()?;
        let base = self.images().base();
        let ImageInfo { size, format, .. } =
            base.ok_or_else(|| error!(INVALID_OPERATION, "level 0 is empty, or not alike on all faces"))?;
        let Size { width, height } = size;
        ensure!(
            size.is_power_of_two() || !api.webgl,
            INVALID_OPERATION,
            "level 0 is {width}x{height}: no powers of two"
        );
        let plain = format.codec().is_none() && format.channels().is_color() && !format.channels().is_srgb();
        ensure!(plain, INVALID_OPERATION, "a compressed, sRGB or depth texture cannot generate mipmaps");
        ensure!(format.filters(api), INVALID_OPERATION, "a float texture needs its _linear extension");
        if self.immutable_levels == Some(1) {
            return Ok(());
        }
        self.storage.redefine(&mut gpu.recorder.budget, Images::define_mipmaps)?;
        Ok(self.storage.images.generate_mipmaps(gpu)?)
    }

    /// How many levels a sampler reads; `None` if the texture is incomplete.
    #[inline]
    pub fn sampled_levels(&self, api: Api) -> Option<u32> {
        let ImageInfo { size, format, .. } = self.images().base()?;
        let sampling = &self.sampling;
        let can_filter = self.imported || format.filters(api) || !sampling.interpolates();
        let size_allowed = !api.webgl || size.is_power_of_two() || !(sampling.uses_mipmaps() || sampling.repeats());
        let levels =
            if sampling.uses_mipmaps() { self.immutable_levels.or(self.images().mipmap_levels())? } else { 1 };
        (can_filter && size_allowed).then_some(levels)
    }

    /// What a sampler reads of those levels, once they have been [gathered](Self::gather).
    #[inline]
    pub fn sampled(&self, caps: &Capabilities, api: Api, levels: u32) -> Option<Sampled> {
        let storage = Arc::clone(self.images().gathered(levels)?);
        let sampler = SamplerKey::new(&self.sampling, caps.can_filter(storage.format()));
        let by_face = self.kind == Some(TextureKind::Cube) && self.sampling.interpolates() && !api.has_seamless_cubes();
        Some(Sampled { storage, levels, sampler, by_face })
    }

    pub fn gather(&mut self, gpu: &mut Gpu, levels: u32) -> Result<()> {
        self.storage.images.gather(gpu, levels)?;
        Ok(())
    }

    /// The wgpu texture, which from now on the application has too.
    pub fn export(&mut self, gpu: &mut Gpu) -> Result<wgpu::Texture> {
        ensure!(self.images().base().is_some(), INVALID_OPERATION, "the texture has no level 0");
        if let Some(storage) = self.images().gathered(1).filter(|_| self.imported) {
            return Ok(storage.texture.clone());
        }
        self.storage.redefine(&mut gpu.recorder.budget, Images::make_plain)?;
        let levels = self.images().mipmap_levels().unwrap_or(1);
        let storage = self.storage.images.gather(gpu, levels)?;
        Ok(gpu.export(storage))
    }

    pub fn set_label(&mut self, gpu: &mut Gpu, label: &str) -> Result<()> {
        Ok(self.storage.images.set_label(gpu, label)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Profile;

    /// OpenGL ES 2.0, sections 3.7.10 and 3.8.2; `OES_texture_npot` lifts the rule on sizes.
    #[test]
    fn completeness_follows_the_filter_the_chain_and_in_webgl_the_size() {
        let [webgl, gles] = [Profile::WebGl1, Profile::Gles2].map(Api::new);
        let mut texture = TextureObject::new(wgpu::Features::empty());
        let define = |texture: &mut TextureObject, level, side| {
            let info = ImageInfo::flat(Size::new(side, side), Format::named(gl::RGBA8));
            texture.storage.images.define(ImageId { face: 0, level }, info);
        };
        define(&mut texture, 0, 3);
        assert_eq!(texture.sampled_levels(gles), None);
        define(&mut texture, 1, 1);
        assert_eq!([webgl, gles].map(|api| texture.sampled_levels(api)), [None, Some(2)]);
        texture.set_sampling(Sampling {
            min: MinFilter::Linear,
            wrap_s: Wrap::Clamp,
            wrap_t: Wrap::Clamp,
            ..texture.sampling()
        });
        assert_eq!([webgl, gles].map(|api| texture.sampled_levels(api)), [Some(1); 2]);
    }
}
