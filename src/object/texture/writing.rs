//! Writing to the images of a texture: uploads, copies and mipmaps.

use super::object::TextureObject;
use crate::format::{Pixels, RowLayout, Texels, Transfer};
use crate::gl;
use crate::gpu::{Fill, Gpu, ImageId, ImageInfo, Subresource, blit, copy_rows};
use crate::object::buffer::BufferObject;
use crate::state::{Api, Extent, PixelStore, Rect, Result, Size, non_negative};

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

/// Pixels in a buffer, which has been checked to hold them.
#[derive(Clone, Copy)]
pub(crate) struct BufferPixels {
    pub offset: u64,
    pub given: Transfer,
    pub store: PixelStore,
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

    /// Bytes that have reached the GPU are copied there, unless they have to be converted or are not aligned.
    pub fn write_from(
        &mut self,
        gpu: &mut Gpu,
        to: Placed,
        buffer: &mut BufferObject,
        from: BufferPixels,
    ) -> Result<()> {
        let BufferPixels { offset, given, store } = from;
        let extent = Extent { size: to.rect.size, layers: to.layers };
        let len = Pixels::len(extent, given, &store);
        if len == 0 {
            return Ok(());
        }
        let mut read = Vec::new();
        if buffer.pending(offset, len).is_none() {
            let layers = to.first_layer..to.first_layer + to.layers;
            let fill = self.images().fill_of(to.id, &layers, to.rect);
            let first = self.storage.images.store(gpu, to.id, fill)?;
            let unit = given.pixel_bytes().max(4) as u64;
            let is_aligned =
                |rows: RowLayout| (offset + rows.start_of(0)).is_multiple_of(unit) && rows.pitch.is_multiple_of(unit);
            if let Some(rows) =
                Pixels::copyable_rows(extent, given, &store, first.format()).filter(|rows| is_aligned(rows(0)))
            {
                let raw = buffer.lend_for_reading(gpu, offset, len)?;
                for (layer, rows) in layers.zip((0..).map(rows)) {
                    let image = Subresource { layer: first.layer + layer, ..first.clone() };
                    copy_rows(gpu, &raw, offset + rows.start_of(0), rows.pitch, (&image, to.rect))?;
                }
                return Ok(());
            }
            read.resize(len as usize, 0);
            buffer.read(gpu, offset, &mut read)?;
        }
        let pixels = Pixels::from_bytes(buffer.pending(offset, len).unwrap_or(&read), extent, given, &store)?;
        self.write(gpu, to, |layer| pixels.layer(layer))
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
