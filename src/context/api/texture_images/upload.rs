//! What all uploads of pixels have in common.

use super::destination::{Destination, ImageName};
use crate::context::scope::{Context, Scope};
use crate::format::{Channels, ElementType, Format, Image, Pixels, Texel, Transfer};
use crate::gl;
use crate::gpu::ImageInfo;
use crate::object::{BufferPixels, Placed};
use crate::state::{
    Buffer, BufferTarget, Extent, GlEnum, PixelStore, Result, Texture, TextureKind, non_negative, parse_among,
};

/// Where an upload's pixels come from.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Bytes(Option<(Option<ElementType>, &'a [u8])>),
    /// An offset into the `PIXEL_UNPACK_BUFFER`.
    Buffer(i64),
    Picture(Option<Image<'a>>),
    /// What the size and the unpack parameters choose of one.
    PartOfPicture(Option<Image<'a>>),
}

/// The arguments of a call, after those that say where its pixels go.
#[derive(Clone, Copy)]
pub(super) struct Upload<'a> {
    /// Width, height and depth, unless the source is a whole picture.
    pub size: [i32; 3],
    pub format: u32,
    pub ty: u32,
    pub source: Source<'a>,
}

/// Pixels that are all there.
enum Checked<'a> {
    Memory(Pixels<'a>),
    Buffer(Buffer, BufferPixels),
}

impl<'a> Source<'a> {
    pub fn bytes(pixels: Option<&'a [u8]>) -> Self {
        Self::Bytes(pixels.map(|bytes| (None, bytes)))
    }

    pub fn typed(pixels: Option<(ElementType, &'a [u8])>) -> Self {
        Self::Bytes(pixels.map(|(kind, bytes)| (Some(kind), bytes)))
    }
}

impl Upload<'_> {
    fn extent(self) -> Result<Extent> {
        match self.source {
            Source::Picture(None) | Source::PartOfPicture(None) => Err(error!(INVALID_VALUE, "no image was given")),
            Source::Picture(Some(image)) => Ok(Extent::flat(image.size())),
            _ => Extent::parse(self.size),
        }
    }
}

impl Context {
    pub(super) fn define_from(&mut self, name: ImageName, internal: u32, border: i32, upload: Upload<'_>) {
        self.call(name.call(["texImage2D", "texImage3D"]), |ctx| {
            let api = ctx.api();
            let to = ctx.upload_destination(name, upload.source)?;
            let named = Format::of_image_named(internal, api);
            let known =
                named.is_some() || Channels::from_gl(internal).is_some_and(|it| Format::knows_channels(it, api));
            let given = ctx.parse_transfer(upload);
            ensure!(known || given.is_err(), INVALID_VALUE, "internalformat is {}, no format", gl::describe(internal));
            let extent = upload.extent()?;
            let given = given?;
            ctx.check_image_size(to, extent, border)?;
            let format = match named {
                Some(named) if named.is_defined_from(given, api) => named,
                Some(named) => return Err(wrong_pair(ctx, "internalformat", named)),
                None => Format::defined_by(given, api)?,
            };
            ensure!(
                named.is_some() || internal == upload.format,
                INVALID_OPERATION,
                "internalformat must equal format, {}",
                gl::describe(upload.format)
            );
            ctx.check_format(format, to.kind, to.id.level, extent.size)?;
            if given.channels.has_depth() && !api.has_promoted() {
                let plain = to.kind == TextureKind::Flat && to.id.level == 0;
                ensure!(plain, INVALID_OPERATION, "in WebGL a depth texture must be level 0 of a TEXTURE_2D");
            }
            let pixels = ctx.pixels(upload.source, to.kind, extent, given)?;
            let info = ImageInfo::new(extent, format);
            ctx.shared.textures[to.texture].define(ctx.gpu, to.id, info, named.is_none())?;
            pixels.map_or(Ok(()), |pixels| ctx.write_pixels(to.texture, Placed::whole(to.id, info), pixels))
        });
    }

    pub(super) fn update_from(&mut self, name: ImageName, offset: [i32; 3], upload: Upload<'_>) {
        self.call(name.call(["texSubImage2D", "texSubImage3D"]), |ctx| {
            let to = ctx.upload_destination(name, upload.source)?;
            let given = ctx.parse_transfer(upload)?;
            let extent = upload.extent()?;
            if !ctx.api().is_es3() {
                Format::defined_by(given, ctx.api())?;
            }
            let placed = ctx.shared.textures[to.texture].place(to.id, offset, extent)?;
            if !placed.image.format.takes(given, ctx.api()) {
                return Err(wrong_pair(ctx, "the image", placed.image.format));
            }
            match ctx.pixels(upload.source, to.kind, extent, given)? {
                Some(pixels) => ctx.write_pixels(to.texture, placed, pixels),
                None if ctx.api().webgl => Err(error!(INVALID_VALUE, "no pixels were given")),
                None => Ok(()),
            }
        });
    }
}

#[cold]
fn wrong_pair(ctx: &Scope<'_>, what: &str, format: Format) -> crate::state::Error {
    let name = gl::describe(format.name());
    if format.codec().is_some() {
        return error!(INVALID_OPERATION, "{what} is {name}; write it with a compressed sub-image call");
    }
    let channels = if ctx.api().is_es3() { format.channels().linear() } else { format.channels() };
    let types = format.type_names(ctx.api());
    error!(INVALID_OPERATION, "{what} is {name}, which takes the format {} and the type {types}", channels.name())
}

impl Scope<'_> {
    fn upload_destination(&self, name: ImageName, source: Source<'_>) -> Result<Destination> {
        if matches!(source, Source::Buffer(_) | Source::PartOfPicture(_)) {
            self.api().require_es3()?;
        }
        let destination = self.destination(name)?;
        self.check_unpack_binding(matches!(source, Source::Buffer(_)))?;
        Ok(destination)
    }

    fn parse_transfer(&self, upload: Upload<'_>) -> Result<Transfer> {
        let channels = parse_among("format", upload.format, |channels| Format::knows_channels(channels, self.api()))?;
        let texel = parse_among("type", upload.ty, |texel| Format::knows_texel(texel, self.api()))?;
        Ok(Transfer { channels, texel: texel.canonical() })
    }

    fn pixels<'a>(
        &self,
        source: Source<'a>,
        kind: TextureKind,
        extent: Extent,
        given: Transfer,
    ) -> Result<Option<Checked<'a>>> {
        let store = if kind.has_layers() { self.state.pixel_store } else { self.state.pixel_store.without_layers() };
        let bytes = match source {
            Source::Bytes(Some((element, bytes))) => {
                element.map_or(Ok(()), |element| element.check(given.texel))?;
                self.check_unpacking(&store, kind, extent, !kind.has_layers())?;
                bytes
            }
            Source::Buffer(offset) => {
                let offset: u64 = non_negative("offset", offset)?;
                let unit = given.texel.bytes().min(4) as u64;
                let ty = given.texel.spelled(self.api()).name();
                ensure!(
                    offset.is_multiple_of(unit),
                    INVALID_OPERATION,
                    "offset is {offset}, but {ty} needs a multiple of {unit}"
                );
                self.check_unpacking(&store, kind, extent, false)?;
                let buffer =
                    self.pixel_buffer(BufferTarget::PixelUnpack, offset, Pixels::len(extent, given, &store))?;
                return Ok(Some(Checked::Buffer(buffer, BufferPixels { offset, given, store })));
            }
            Source::Picture(Some(image)) | Source::PartOfPicture(Some(image)) => {
                check_takes_picture(given)?;
                return Ok(Some(Checked::Memory(Pixels::from_image(image, extent, given, &store)?)));
            }
            _ => return Ok(None),
        };
        let pixels = Pixels::from_bytes(bytes, extent, given, &store)?;
        let takes_them = given.channels.is_color() || self.api().has_promoted();
        ensure!(takes_them, INVALID_OPERATION, "a depth texture can only be drawn to");
        Ok(Some(Checked::Memory(pixels)))
    }

    fn write_pixels(&mut self, texture: Texture, to: Placed, pixels: Checked<'_>) -> Result<()> {
        let texture = &mut self.shared.textures[texture];
        match pixels {
            Checked::Memory(pixels) => texture.write(self.gpu, to, |layer| pixels.layer(layer)),
            Checked::Buffer(buffer, from) => texture.write_from(self.gpu, to, &mut self.shared.buffers[buffer], from),
        }
    }

    /// WebGL 2.0's rules for pixels in an array or a buffer: rows and layers must not overlap.
    fn check_unpacking(&self, store: &PixelStore, kind: TextureKind, extent: Extent, may_change: bool) -> Result<()> {
        if !self.api().webgl {
            return Ok(());
        }
        ensure!(
            may_change || !(store.flip_y || store.premultiply),
            INVALID_OPERATION,
            "UNPACK_FLIP_Y_WEBGL and UNPACK_PREMULTIPLY_ALPHA_WEBGL must be off for a buffer, and for bytes in 3D"
        );
        let row = if store.unpack.row_length == 0 { extent.size.width } else { store.unpack.row_length };
        let right = store.unpack.skip_pixels + extent.size.width;
        ensure!(
            right <= row,
            INVALID_OPERATION,
            "UNPACK_SKIP_PIXELS + width is {right}; set UNPACK_ROW_LENGTH to at least that"
        );
        let top = store.unpack.skip_rows + extent.size.height;
        ensure!(
            top <= store.layer_rows(extent.size) || !kind.has_layers(),
            INVALID_OPERATION,
            "UNPACK_SKIP_ROWS + height is {top}; set UNPACK_IMAGE_HEIGHT to at least that"
        );
        Ok(())
    }
}

fn check_takes_picture(Transfer { channels, texel }: Transfer) -> Result<()> {
    ensure!(channels.is_color(), INVALID_OPERATION, "a depth texture cannot be made of a picture");
    let converts = texel == Texel::U8 || !(channels.is_integer() || matches!(texel, Texel::I8 | Texel::Reversed5999));
    ensure!(converts, INVALID_ENUM, "a picture cannot be converted to {} of {}", channels.name(), texel.name());
    Ok(())
}
