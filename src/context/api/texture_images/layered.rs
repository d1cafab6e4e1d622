//! Defining the images of volumes and arrays, and writing pixels to them.

use super::destination::ImageName;
use super::upload::{Source, Upload};
use crate::context::scope::Context;
use crate::format::{ElementType, Image};

impl Context {
    /// Defines one level of the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY`. `pixels` has one layer after another; with
    /// `None` the image is all zeros.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d). Also `INVALID_OPERATION` for a `TEXTURE_3D` of depth values, and in
    /// WebGL for pixels that are to be flipped or premultiplied.
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "texImage3D", alias = "glTexImage3D")]
    pub fn tex_image_3d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::bytes(pixels) };
        self.define_from(ImageName::Layered(target, level), internal_format, border, upload);
    }

    /// As [`tex_image_3d`](Self::tex_image_3d), from a typed array whose kind must fit `ty`.
    pub fn tex_image_3d_typed(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::typed(pixels) };
        self.define_from(ImageName::Layered(target, level), internal_format, border, upload);
    }

    /// As [`tex_image_3d`](Self::tex_image_3d), from a picture that has the layers below one another,
    /// `UNPACK_IMAGE_HEIGHT` rows apart.
    pub fn tex_image_3d_from(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::PartOfPicture(image) };
        self.define_from(ImageName::Layered(target, level), internal_format, border, upload);
    }

    /// As [`tex_image_3d`](Self::tex_image_3d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn tex_image_3d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
        border: i32,
        format: u32,
        ty: u32,
        offset: i64,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::Buffer(offset) };
        self.define_from(ImageName::Layered(target, level), internal_format, border, upload);
    }

    /// Overwrites a box of one level of the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY`.
    ///
    /// # Errors
    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d) and [`tex_image_3d`](Self::tex_image_3d).
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "texSubImage3D", alias = "glTexSubImage3D")]
    pub fn tex_sub_image_3d(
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
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::bytes(pixels) };
        self.update_from(ImageName::Layered(target, level), [x, y, z], upload);
    }

    /// As [`tex_sub_image_3d`](Self::tex_sub_image_3d), from a typed array whose kind must fit `ty`.
    pub fn tex_sub_image_3d_typed(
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
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::typed(pixels) };
        self.update_from(ImageName::Layered(target, level), [x, y, z], upload);
    }

    /// As [`tex_sub_image_3d`](Self::tex_sub_image_3d), from a picture that has the layers below one another,
    /// `UNPACK_IMAGE_HEIGHT` rows apart.
    pub fn tex_sub_image_3d_from(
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
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::PartOfPicture(image) };
        self.update_from(ImageName::Layered(target, level), [x, y, z], upload);
    }

    /// As [`tex_sub_image_3d`](Self::tex_sub_image_3d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn tex_sub_image_3d_from_buffer(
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
        ty: u32,
        offset: i64,
    ) {
        let upload = Upload { size: [width, height, depth], format, ty, source: Source::Buffer(offset) };
        self.update_from(ImageName::Layered(target, level), [x, y, z], upload);
    }
}
