//! Compressed textures. They are decoded when they arrive, so they work on every adapter and at
//! every size that GL allows, at the price of the memory of plain RGBA.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use half::f16;

use super::error::{parse_among, size_of};
use super::extensions::Extension;
use super::texture_images::Destination;
use super::{Context, Result};
use crate::state::{Compression, Format, GlEnum, Rect, Size};

impl Context {
    /// Defines one image of the bound texture from compressed blocks.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d). Also `INVALID_ENUM` for a format whose extension is off,
    /// `INVALID_VALUE` if `data` is not exactly as long as the image, and in WebGL `INVALID_OPERATION` for
    /// an S3TC or RGTC image whose level 0 would not be made of whole blocks.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "compressedTexImage2D", alias = "glCompressedTexImage2D")]
    pub fn compressed_tex_image_2d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        data: &[u8],
    ) {
        self.call("compressedTexImage2D", |ctx| {
            let compression = ctx.parse_compression("internalformat", internal_format)?;
            let (destination, size) = (ctx.destination(target, level)?, size_of(width, height)?);
            ctx.check_image_size(destination, size, border)?;
            check_length(compression, size, data)?;
            let whole_blocks = |side: u32| (side << level).is_multiple_of(4);
            ensure!(
                !ctx.webgl()
                    || compression == Compression::Etc1
                    || (whole_blocks(size.width) && whole_blocks(size.height)),
                INVALID_OPERATION,
                "level {level} is {width}x{height}, but the sides of level 0 must be multiples of 4"
            );
            ctx.define_image(destination, size, Format::compressed(compression))?;
            ctx.write_blocks(destination, Rect::whole(size), compression, data)
        });
    }

    /// Overwrites whole blocks of a compressed image.
    ///
    /// # Errors
    /// As [`compressed_tex_image_2d`](Self::compressed_tex_image_2d). Also `INVALID_VALUE` if the rectangle
    /// does not lie within the image, and `INVALID_OPERATION` if it cuts a block, if the image has another
    /// format, or for ETC1.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "compressedTexSubImage2D", alias = "glCompressedTexSubImage2D")]
    pub fn compressed_tex_sub_image_2d(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        data: &[u8],
    ) {
        self.call("compressedTexSubImage2D", |ctx| {
            let compression = ctx.parse_compression("format", format)?;
            let (destination, size) = (ctx.destination(target, level)?, size_of(width, height)?);
            ensure!(compression != Compression::Etc1, INVALID_OPERATION, "an ETC1 image can only be replaced whole");
            let (rect, stored) = ctx.sub_image(destination, x, y, size)?;
            ensure!(
                stored.compression == Some(compression),
                INVALID_OPERATION,
                "the image is no {}",
                compression.name()
            );
            check_length(compression, size, data)?;
            let (whole, _) =
                ctx.objects.textures[destination.texture].images.get(destination.id).unwrap_or((size, stored));
            let on_blocks =
                |start: i32, len: u32, side| start % 4 == 0 && (len.is_multiple_of(4) || start as u32 + len == side);
            ensure!(
                on_blocks(x, size.width, whole.width) && on_blocks(y, size.height, whole.height),
                INVALID_OPERATION,
                "{width}x{height} at ({x}, {y}) cuts through blocks of 4x4"
            );
            ctx.write_blocks(destination, rect, compression, data)
        });
    }

    pub(super) fn compressed_formats(&self) -> Vec<u32> {
        Compression::ALL.iter().filter(|&&format| self.knows_compression(format)).map(|format| format.to_gl()).collect()
    }

    fn knows_compression(&self, compression: Compression) -> bool {
        self.extensions.has(match compression {
            Compression::Etc1 => Extension::Etc1,
            _ if compression.is_rgtc() => Extension::Rgtc,
            _ if compression.channels().is_srgb() => Extension::S3tcSrgb,
            _ => Extension::S3tc,
        })
    }

    fn parse_compression(&self, argument: &str, format: u32) -> Result<Compression> {
        parse_among(argument, format, |format| self.knows_compression(format))
    }

    fn write_blocks(
        &mut self,
        destination: Destination,
        rect: Rect,
        compression: Compression,
        data: &[u8],
    ) -> Result<()> {
        if !rect.size.is_empty() {
            let images = &mut self.objects.textures[destination.texture].images;
            images.write(&mut self.gpu, destination.id, rect, &decode(compression, rect.size, data))?;
        }
        Ok(())
    }
}

fn check_length(compression: Compression, size: Size, data: &[u8]) -> Result<()> {
    let (given, needed) = (data.len() as u64, compression.image_bytes(size));
    ensure!(given == needed, INVALID_VALUE, "{given} bytes were given, but the blocks of this size take {needed}");
    Ok(())
}

fn decode(compression: Compression, size: Size, data: &[u8]) -> Vec<u8> {
    let blocks = data.chunks_exact(compression.block_bytes());
    match compression.is_rgtc() {
        true => tile(size, blocks.map(|block| decode_rgtc_block(compression, block))),
        false => tile(size, blocks.map(|block| decode_block(compression, block))),
    }
}

/// Lays decoded blocks out as rows, without the texels that lie past the image's edges.
fn tile<const BYTES: usize>(size: Size, blocks: impl Iterator<Item = [[u8; BYTES]; 16]>) -> Vec<u8> {
    let (width, height) = (size.width as usize, size.height as usize);
    let mut texels = vec![[0; BYTES]; width * height];
    for (index, block) in blocks.enumerate() {
        let (x, y) = (index % width.div_ceil(4) * 4, index / width.div_ceil(4) * 4);
        let columns = (width - x).min(4);
        for (y, row) in (y..height).zip(block.chunks(4)) {
            texels[y * width + x..][..columns].copy_from_slice(&row[..columns]);
        }
    }
    texels.into_flattened()
}

/// Four half floats for each texel. A block has 8 bytes for red, and then perhaps 8 for green.
fn decode_rgtc_block(compression: Compression, block: &[u8]) -> [[u8; 8]; 16] {
    let signed = matches!(compression, Compression::SignedRgtc1 | Compression::SignedRgtc2);
    let mut planes = [[0.0; 16]; 2];
    for (plane, bytes) in planes.iter_mut().zip(block.chunks_exact(8)) {
        bcdec_rs::bc4_float(bytes, plane, 4, signed);
    }
    std::array::from_fn(|at| {
        bytemuck::cast([planes[0][at], planes[1][at], 0.0, 1.0].map(|v| f16::from_f32(v).to_bits()))
    })
}

fn decode_block(compression: Compression, block: &[u8]) -> [[u8; 4]; 16] {
    let mut texels = [[0; 4]; 16];
    match compression {
        Compression::Etc1 => {
            let mut bgra = [0; 16];
            texture2ddecoder::decode_etc1_block(block, &mut bgra);
            texels = bgra.map(u32::to_le_bytes).map(|[b, g, r, a]| [r, g, b, a]);
        }
        Compression::Dxt3 | Compression::SrgbDxt3 => bcdec_rs::bc2(block, texels.as_flattened_mut(), 16),
        Compression::Dxt5 | Compression::SrgbDxt5 => bcdec_rs::bc3(block, texels.as_flattened_mut(), 16),
        _ => bcdec_rs::bc1(block, texels.as_flattened_mut(), 16),
    }
    if !compression.channels().has_alpha() {
        texels.iter_mut().for_each(|texel| texel[3] = 255);
    }
    texels
}
