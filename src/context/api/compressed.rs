//! Compressed textures. They stay compressed where the device has the format and their size is of whole blocks,
//! and are decoded when they arrive elsewhere.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

mod upload;

use upload::Source;

use super::texture_images::ImageName;
use crate::context::scope::Context;

impl Context {
    /// Defines one image of the bound texture from compressed blocks.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d). Also `INVALID_ENUM` for a format whose extension is off,
    /// `INVALID_VALUE` if `data` is not exactly as long as the image, and in WebGL `INVALID_OPERATION` for
    /// an S3TC, RGTC or BPTC image whose level 0 would not be made of whole blocks.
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
        self.define_blocks(
            ImageName::Flat(target, level),
            internal_format,
            [width, height, 1],
            border,
            Source::Bytes(data),
        );
    }

    /// Overwrites whole blocks of a compressed image.
    ///
    /// # Errors
    /// As [`compressed_tex_image_2d`](Self::compressed_tex_image_2d). Also `INVALID_VALUE` if the rectangle
    /// does not lie within the image, and `INVALID_OPERATION` if it cuts a block, if the image has another
    /// format, or in WebGL for ETC1 and ATC. A PVRTC image is overwritten only whole.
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
        self.update_blocks(ImageName::Flat(target, level), [x, y, 0], [width, height, 1], format, Source::Bytes(data));
    }

    /// Defines one level of the bound `TEXTURE_2D_ARRAY` or `TEXTURE_3D` from compressed blocks, layer after layer.
    ///
    /// # Errors
    /// As [`compressed_tex_image_2d`](Self::compressed_tex_image_2d). Also `INVALID_OPERATION` for ETC1, PVRTC and
    /// ATC, and for a `TEXTURE_3D` of anything but BPTC.
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "compressedTexImage3D", alias = "glCompressedTexImage3D")]
    pub fn compressed_tex_image_3d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        data: &[u8],
    ) {
        self.define_blocks(
            ImageName::Layered(target, level),
            internal_format,
            [width, height, depth],
            border,
            Source::Bytes(data),
        );
    }

    /// Overwrites whole blocks of some layers of a compressed image.
    ///
    /// # Errors
    /// As [`compressed_tex_sub_image_2d`](Self::compressed_tex_sub_image_2d).
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "compressedTexSubImage3D", alias = "glCompressedTexSubImage3D")]
    pub fn compressed_tex_sub_image_3d(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        z: i32,
        width: i32,
        height: i32,
        depth: i32,
        format: u32,
        data: &[u8],
    ) {
        self.update_blocks(
            ImageName::Layered(target, level),
            [x, y, z],
            [width, height, depth],
            format,
            Source::Bytes(data),
        );
    }

    /// As [`compressed_tex_image_2d`](Self::compressed_tex_image_2d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn compressed_tex_image_2d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        image_size: i32,
        offset: i64,
    ) {
        let source = Source::Buffer { image_size, offset };
        self.define_blocks(ImageName::Flat(target, level), internal_format, [width, height, 1], border, source);
    }

    /// As [`compressed_tex_sub_image_2d`](Self::compressed_tex_sub_image_2d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn compressed_tex_sub_image_2d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        image_size: i32,
        offset: i64,
    ) {
        let source = Source::Buffer { image_size, offset };
        self.update_blocks(ImageName::Flat(target, level), [x, y, 0], [width, height, 1], format, source);
    }

    /// As [`compressed_tex_image_3d`](Self::compressed_tex_image_3d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn compressed_tex_image_3d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        image_size: i32,
        offset: i64,
    ) {
        let source = Source::Buffer { image_size, offset };
        self.define_blocks(ImageName::Layered(target, level), internal_format, [width, height, depth], border, source);
    }

    /// As [`compressed_tex_sub_image_3d`](Self::compressed_tex_sub_image_3d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn compressed_tex_sub_image_3d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        z: i32,
        width: i32,
        height: i32,
        depth: i32,
        format: u32,
        image_size: i32,
        offset: i64,
    ) {
        let source = Source::Buffer { image_size, offset };
        self.update_blocks(ImageName::Layered(target, level), [x, y, z], [width, height, depth], format, source);
    }
}
