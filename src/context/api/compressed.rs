//! Compressed textures. They stay compressed where the device has the format and their size is of whole blocks,
//! and are decoded when they arrive elsewhere.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use crate::context::scope::{Context, Scope};
use crate::format::{Blocks, Codec, Format};
use crate::gl;
use crate::gpu::ImageInfo;
use crate::state::{Extent, Rect, Result, Size, bad_enum};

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
            let (format, codec) = ctx.parse_compressed("internalformat", internal_format)?;
            let destination = ctx.destination(target, level)?;
            let size = Size::parse(width, height)?;
            ctx.check_image_size(destination, size, border)?;
            let blocks = Blocks::new(codec, Extent::flat(size), data)?;
            let whole_blocks = [size.width, size.height].iter().all(|side| (side << level).is_multiple_of(4));
            ensure!(
                whole_blocks || !ctx.api().webgl || !codec.takes_sub_images(),
                INVALID_OPERATION,
                "level {level} is {width}x{height}, but the sides of level 0 must be multiples of 4"
            );
            let texture = &mut ctx.shared.textures[destination.texture];
            texture.define(ctx.gpu, destination.id, ImageInfo::flat(size, format))?;
            texture.write(ctx.gpu, destination.id, Rect::whole(size), &blocks)
        });
    }

    /// Overwrites whole blocks of a compressed image.
    ///
    /// # Errors
    /// As [`compressed_tex_image_2d`](Self::compressed_tex_image_2d). Also `INVALID_VALUE` if the rectangle
    /// does not lie within the image, and `INVALID_OPERATION` if it cuts a block, if the image has another
    /// format, or in WebGL for ETC1.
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
            let (given, codec) = ctx.parse_compressed("format", format)?;
            let destination = ctx.destination(target, level)?;
            let size = Size::parse(width, height)?;
            // `EXT_texture_storage` lifts the rule, or an immutable ETC1 texture could not be filled.
            let takes_part = codec.takes_sub_images() || !ctx.api().webgl;
            ensure!(takes_part, INVALID_OPERATION, "in WebGL an ETC1 image can only be replaced whole");
            let (rect, image) = ctx.shared.textures[destination.texture].sub_image(destination.id, x, y, size)?;
            ensure!(image.format == given, INVALID_OPERATION, "the image is no {}", gl::describe(format));
            let blocks = Blocks::new(codec, Extent::flat(size), data)?;
            let on_blocks =
                |start: i32, len: u32, side| start % 4 == 0 && (len.is_multiple_of(4) || start as u32 + len == side);
            ensure!(
                on_blocks(x, size.width, image.size.width) && on_blocks(y, size.height, image.size.height),
                INVALID_OPERATION,
                "{width}x{height} at ({x}, {y}) cuts through blocks of 4x4"
            );
            ctx.shared.textures[destination.texture].write(ctx.gpu, destination.id, rect, &blocks)
        });
    }
}

impl Scope<'_> {
    pub(super) fn compressed_formats(&self) -> impl Iterator<Item = (Format, Codec)> {
        Format::of_textures(self.api()).filter_map(|format| Some((format, format.codec()?)))
    }

    fn parse_compressed(&self, argument: &str, name: u32) -> Result<(Format, Codec)> {
        let found = self.compressed_formats().find(|(format, _)| format.name() == name);
        found.ok_or_else(|| bad_enum(argument, name, "one of COMPRESSED_TEXTURE_FORMATS, which extensions add to"))
    }
}
