//! Writing to the images of a texture: uploads, copies and mipmaps.

use super::object::TextureObject;
use crate::format::Texels;
use crate::gl;
use crate::gpu::{Fill, Gpu, ImageId, ImageInfo, Subresource, blit};
use crate::state::{Api, Extent, Rect, Result, Size, non_negative};

/// A box that lies within a defined image.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub id: ImageId,
    pub image: ImageInfo,
    pub rect: Rect,
    first_layer: u32,
    layers: u32,
}

impl Placed {
    pub fn whole(id: ImageId, image: ImageInfo) -> Self {
        Self { id, image, rect: Rect::whole(image.size), first_layer: 0, layers: image.layers }
    }
}

impl TextureObject {
    pub fn place(&self, id: ImageId, [x, y, z]: [i32; 3], Extent { size, layers }: Extent) -> Result<Placed> {
        let left: u32 = non_negative("xoffset", x)?;
        let bottom: u32 = non_negative("yoffset", y)?;
        let first_layer: u32 = non_negative("zoffset", z)?;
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
        ensure!(
            first_layer.saturating_add(layers) <= image.layers,
            INVALID_VALUE,
            "a depth of {layers} at zoffset {z} does not lie within the image's depth of {}",
            image.layers
        );
        Ok(Placed { id, image, rect: Rect { x, y, size }, first_layer, layers })
    }

    /// `texels` gives each layer of the box.
    pub fn write<T: Texels>(&mut self, gpu: &mut Gpu, to: Placed, texels: impl Fn(u32) -> T) -> Result<()> {
        if !to.rect.size.is_empty() {
            let layers = to.first_layer..to.first_layer + to.layers;
            self.storage.images.write_layers(gpu, to.id, layers, to.rect, texels)?;
        }
        Ok(())
    }

    /// Whether `source` is where a box of one layer lies.
    pub fn is_stored_in(&self, to: Placed, source: &Subresource) -> bool {
        let first = self.images().stored(to.id);
        first.is_some_and(|first| Subresource { layer: first.layer + to.first_layer, ..first.clone() } == *source)
    }

    /// Copies the part of `from` that lies within `source` to its place in `to`, which has one layer.
    pub fn copy(&mut self, gpu: &mut Gpu, (source, from): (&Subresource, Rect), to: Placed) -> Result<()> {
        let Some(inside) = from.within(source.size()) else { return Ok(()) };
        let rect = Rect { x: to.rect.x + (inside.x - from.x), y: to.rect.y + (inside.y - from.y), size: inside.size };
        // The source may be this very image, and may just have been defined anew in the same place.
        let kept;
        let mut from = (source, inside);
        if self.images().uses(&source.storage.texture) {
            kept = blit::duplicate(gpu, from)?;
            from = (&kept, Rect::whole(inside.size));
        }
        let fill = if to.image.size == rect.size && to.image.layers == 1 { Fill::Whole } else { Fill::Part };
        let mut image = self.storage.images.store(gpu, to.id, fill)?;
        image.layer += to.first_layer;
        Ok(blit::copy(gpu, from, (&image, rect), to.image.format.packing(image.storage.spec.encoding))?)
    }

    pub fn generate_mipmaps(&mut self, gpu: &mut Gpu, api: Api) -> Result<()> {
        self.check_writable()?;
        let level = self.images().base_level();
        let base = self.images().base();
        let base =
            base.ok_or_else(|| error!(INVALID_OPERATION, "level {level} is empty, or not alike on all faces"))?;
        let Size { width, height } = base.size;
        ensure!(
            base.size.is_power_of_two() || api.has_promoted(),
            INVALID_OPERATION,
            "level 0 is {width}x{height}: no powers of two"
        );
        ensure!(
            base.format.has_mipmaps_made(api),
            INVALID_OPERATION,
            "the texture is {}, but {}",
            gl::describe(base.format.name()),
            match api.is_es3() {
                true => "needs colours that can be drawn to and filtered; floats need their extensions for both",
                false => "must not be compressed, sRGB or depth, and a float texture needs its _linear extension",
            }
        );
        let levels = self.wanted_levels(base);
        if levels > 1 {
            self.storage.redefine(&mut gpu.recorder.budget, |images| images.define_mipmaps(levels))?;
            self.storage.images.generate_mipmaps(gpu, levels)?;
        }
        Ok(())
    }
}
