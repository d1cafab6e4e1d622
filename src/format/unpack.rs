//! Where the pixels of an upload lie in the caller's memory, or in a picture.

use super::convert::{AlphaChange, Conversion, texel_bytes};
use super::{RowLayout, Texel, Texels, Transfer};
use crate::state::{Extent, PixelStore, Result, RowStore, Size};

/// A picture of RGBA bytes with the top row first: what WebGL takes from an image or a canvas.
#[doc(alias = "TexImageSource", alias = "ImageData")]
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    size: Size,
    rgba: &'a [u8],
    premultiplied: bool,
}

impl<'a> Image<'a> {
    /// A picture whose colours are not multiplied by their alpha.
    pub fn new(width: u32, height: u32, rgba: &'a [u8]) -> Self {
        Self { size: Size::new(width, height), rgba, premultiplied: false }
    }

    /// Says whether the colours are multiplied by their alpha already.
    #[must_use]
    pub fn premultiplied(self, premultiplied: bool) -> Self {
        Self { premultiplied, ..self }
    }

    pub(crate) fn size(self) -> Size {
        self.size
    }
}

/// Pixels that have been checked to be all there. Each [`layer`](Self::layer) is [`Texels`].
#[derive(Clone, Copy)]
pub(crate) struct Pixels<'a> {
    bytes: &'a [u8],
    /// The layer that comes first in memory.
    layout: RowLayout,
    layers: u32,
    /// From one layer to the next.
    layer_rows: u32,
    /// Whether the last row in memory is row 0 of layer 0.
    flip: bool,
    conversion: Conversion,
}

impl<'a> Pixels<'a> {
    /// The rows of the last layer, whose end is the end of all that is read.
    fn last_layer(extent: Extent, pixel_bytes: usize, store: &PixelStore) -> RowLayout {
        let size = if extent.layers == 0 { Size::new(0, 0) } else { extent.size };
        let skipped = u64::from(store.unpack_skip_images) + u64::from(extent.layers.saturating_sub(1));
        RowLayout::new(size, pixel_bytes, store.unpack).skipping(skipped * u64::from(store.layer_rows(size)))
    }

    /// How many bytes an upload reads, with those that it skips.
    pub fn len(extent: Extent, given: Transfer, store: &PixelStore) -> u64 {
        Self::last_layer(extent, given.pixel_bytes(), store).len()
    }

    pub fn from_bytes(bytes: &'a [u8], extent: Extent, given: Transfer, store: &PixelStore) -> Result<Self> {
        Self::last_layer(extent, given.pixel_bytes(), store).check(bytes.len())?;
        let fractions = given.texel != Texel::I8 && (given.texel == Texel::U8 || !given.channels.is_integer());
        let multiplies = store.premultiply && given.channels.has_alpha() && fractions;
        let alpha = if multiplies { AlphaChange::Multiply } else { AlphaChange::None };
        Ok(Self {
            bytes,
            layout: Self::last_layer(Extent::flat(extent.size), given.pixel_bytes(), store),
            layers: extent.layers,
            layer_rows: store.layer_rows(extent.size),
            flip: store.flip_y,
            conversion: Conversion { source: given, given, alpha },
        })
    }

    /// Where the rows of each layer would lie, if they can be copied to `stored` as they are.
    pub fn copyable_rows(
        extent: Extent,
        given: Transfer,
        store: &PixelStore,
        stored: wgpu::TextureFormat,
    ) -> Option<impl Fn(u32) -> RowLayout + use<>> {
        let first = Self::last_layer(Extent::flat(extent.size), given.pixel_bytes(), store);
        let layer_rows = u64::from(store.layer_rows(extent.size));
        let conversion = Conversion { source: given, given, alpha: AlphaChange::None };
        let copyable = given.channels.is_color() && conversion.changes_nothing(stored);
        copyable.then_some(move |layer| first.skipping(u64::from(layer) * layer_rows))
    }

    /// The part of a picture that `store` chooses, after the whole has been flipped if it is to be.
    pub fn from_image(image: Image<'a>, extent: Extent, given: Transfer, store: &PixelStore) -> Result<Self> {
        RowLayout::new(image.size, 4, RowStore::TIGHT).check(image.rgba.len())?;
        let layer_rows = u64::from(store.layer_rows(extent.size));
        let first_row = u64::from(store.unpack.skip_rows) + u64::from(store.unpack_skip_images) * layer_rows;
        let end_row =
            first_row + u64::from(extent.layers.saturating_sub(1)) * layer_rows + u64::from(extent.size.height);
        let end_column = u64::from(store.unpack.skip_pixels) + u64::from(extent.size.width);
        let Size { width, height } = image.size;
        ensure!(
            end_column <= width.into() && end_row <= height.into(),
            INVALID_OPERATION,
            "the size and the UNPACK_ parameters need {end_column}x{end_row} pixels, but the picture is {width}x{height}"
        );
        let skip_rows = if store.flip_y { height - end_row as u32 } else { first_row as u32 };
        let rows = RowStore { alignment: 1, row_length: width, skip_rows, skip_pixels: store.unpack.skip_pixels };
        let alpha = match (image.premultiplied, store.premultiply) {
            (false, true) => AlphaChange::Multiply,
            (true, false) => AlphaChange::Divide,
            _ => AlphaChange::None,
        };
        Ok(Self {
            bytes: image.rgba,
            layout: RowLayout::new(extent.size, 4, rows),
            layers: extent.layers,
            layer_rows: layer_rows as u32,
            flip: store.flip_y,
            conversion: Conversion { source: Transfer::RGBA8, given, alpha },
        })
    }

    /// One pixel that the library itself uploads.
    pub fn single(rgba: &'a [u8; 4]) -> Self {
        let layout = RowLayout::new(Size::ONE, 4, RowStore::TIGHT);
        let conversion = Conversion { source: Transfer::RGBA8, given: Transfer::RGBA8, alpha: AlphaChange::None };
        Self { bytes: rgba, layout, layers: 1, layer_rows: 1, flip: false, conversion }
    }

    pub fn layer(&self, layer: u32) -> Self {
        let in_memory = if self.flip { self.layers - 1 - layer } else { layer };
        Self { layout: self.layout.skipping(u64::from(in_memory) * u64::from(self.layer_rows)), layers: 1, ..*self }
    }

    fn rows(&self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.layout.rows).map(|row| {
            let row = if self.flip { self.layout.rows - 1 - row } else { row };
            &self.bytes[self.layout.start_of(row) as usize..][..self.layout.row_bytes as usize]
        })
    }
}

impl Texels for Pixels<'_> {
    fn for_each_row(&self, stored: wgpu::TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        if self.conversion.changes_nothing(stored) {
            return self.rows().for_each(sink);
        }
        let width = self.layout.row_bytes as usize / self.conversion.source.pixel_bytes();
        let mut texels = vec![0; width * texel_bytes(stored)];
        for row in self.rows() {
            self.conversion.convert(stored, row, &mut texels);
            sink(&texels);
        }
    }
}
