//! What all uploads of compressed blocks have in common.

use crate::context::api::texture_images::{ImageName, check_kind};
use crate::context::scope::{Context, Scope};
use crate::format::{Blocks, Codec, Format};
use crate::gl;
use crate::gpu::ImageInfo;
use crate::object::Placed;
use crate::state::{Extent, Rect, Result, Size, bad_enum, non_negative};

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Bytes(&'a [u8]),
    /// In the `PIXEL_UNPACK_BUFFER`.
    Buffer {
        image_size: i32,
        offset: i64,
    },
}

impl Context {
    pub(super) fn define_blocks(
        &mut self,
        name: ImageName,
        format: u32,
        size: [i32; 3],
        border: i32,
        source: Source<'_>,
    ) {
        self.call(name.call(["compressedTexImage2D", "compressedTexImage3D"]), |ctx| {
            let (format, codec) = ctx.parse_compressed("internalformat", format, source)?;
            let to = ctx.destination(name)?;
            let extent = Extent::parse(size)?;
            ctx.check_image_size(to, extent, border)?;
            let mut room = Vec::new();
            let blocks = ctx.blocks(source, codec, extent, &mut room)?;
            ctx.check_format(format, to.kind, to.id.level, extent.size)?;
            let info = ImageInfo::new(extent, format);
            let texture = &mut ctx.shared.textures[to.texture];
            texture.define(ctx.gpu, to.id, info, false)?;
            texture.write(ctx.gpu, Placed::whole(to.id, info), |layer| blocks.layer(layer))
        });
    }

    pub(super) fn update_blocks(
        &mut self,
        name: ImageName,
        at: [i32; 3],
        size: [i32; 3],
        format: u32,
        source: Source<'_>,
    ) {
        self.call(name.call(["compressedTexSubImage2D", "compressedTexSubImage3D"]), |ctx| {
            let (given, codec) = ctx.parse_compressed("format", format, source)?;
            let to = ctx.destination(name)?;
            let extent = Extent::parse(size)?;
            check_kind(given, to.kind)?;
            let takes_part = codec.takes_sub_images() || !ctx.api().webgl;
            ensure!(takes_part, INVALID_OPERATION, "in WebGL an ETC1 or ATC image can only be replaced whole");
            let placed = ctx.shared.textures[to.texture].place(to.id, at, extent)?;
            ensure!(placed.image.format == given, INVALID_OPERATION, "the image is no {}", gl::describe(format));
            // Where both the length and the rectangle are wrong, the two APIs' tests want different errors.
            if !ctx.api().webgl {
                check_on_blocks(codec, placed, false)?;
            }
            let mut room = Vec::new();
            let blocks = ctx.blocks(source, codec, extent, &mut room)?;
            if ctx.api().webgl {
                check_on_blocks(codec, placed, true)?;
            }
            ctx.shared.textures[to.texture].write(ctx.gpu, placed, |layer| blocks.layer(layer))
        });
    }
}

fn check_on_blocks(codec: Codec, Placed { rect, image, .. }: Placed, webgl: bool) -> Result<()> {
    let Rect { x, y, size: Size { width, height } } = rect;
    if matches!(codec, Codec::Pvrtc { .. }) && rect.size != image.size {
        let code = if webgl { gl::INVALID_VALUE } else { gl::INVALID_OPERATION };
        return Err(crate::state::Error::new(code, format_args!("{width}x{height} is not all of a PVRTC image")));
    }
    let block = codec.block();
    let on_blocks = |start: u32, len: u32, unit, side| {
        start.is_multiple_of(unit) && (len.is_multiple_of(unit) || start + len == side)
    };
    ensure!(
        on_blocks(x as u32, width, block.width, image.size.width)
            && on_blocks(y as u32, height, block.height, image.size.height),
        INVALID_OPERATION,
        "{width}x{height} at ({x}, {y}) cuts through blocks of {}x{}",
        block.width,
        block.height
    );
    Ok(())
}

impl Scope<'_> {
    pub(in crate::context) fn compressed_formats(&self) -> impl Iterator<Item = (Format, Codec)> {
        Format::of_textures(self.api()).filter_map(|format| Some((format, format.codec()?)))
    }

    fn parse_compressed(&self, argument: &str, name: u32, source: Source<'_>) -> Result<(Format, Codec)> {
        self.check_unpack_binding(matches!(source, Source::Buffer { .. }))?;
        let found = self.compressed_formats().find(|(format, _)| format.name() == name);
        found.ok_or_else(|| bad_enum(argument, name, "one of COMPRESSED_TEXTURE_FORMATS, which extensions add to"))
    }

    /// `room` gets the bytes of a buffer.
    fn blocks<'a>(
        &mut self,
        source: Source<'a>,
        codec: Codec,
        extent: Extent,
        room: &'a mut Vec<u8>,
    ) -> Result<Blocks<'a>> {
        match source {
            Source::Bytes(bytes) => Blocks::new(codec, extent, bytes),
            Source::Buffer { image_size, offset } => {
                let len = non_negative("imageSize", image_size)?;
                Blocks::check_len(codec, extent, len)?;
                *room = self.unpack_bytes(non_negative("offset", offset)?, len)?;
                Blocks::new(codec, extent, room)
            }
        }
    }
}
