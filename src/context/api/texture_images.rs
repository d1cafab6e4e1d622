//! Defining texture images and writing pixels to them.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

mod destination;
mod layered;
mod upload;

pub(super) use destination::{Destination, ImageName, check_kind};
use upload::{Source, Upload};

use crate::context::scope::Context;
use crate::format::{ElementType, Image};

impl Context {
    /// Defines one image of the bound texture. `pixels` has the bottom row first; with `None` the image
    /// is all zeros. Draws made before still see the old image. Except in `WebGl1`, `internal_format` may be sized.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `format` or `ty`. `INVALID_VALUE` for a `level` or a size
    /// out of range, or a `border` other than 0. `INVALID_OPERATION` with no texture bound, if
    /// `internal_format`, `format` and `ty` do not agree, if `pixels` is too short, or after
    /// [`tex_storage_2d`](Self::tex_storage_2d). `OUT_OF_MEMORY` past the budget.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texImage2D", alias = "glTexImage2D")]
    pub fn tex_image_2d(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::bytes(pixels) };
        self.define_from(ImageName::Flat(target, level), internal_format, border, upload);
    }

    /// As [`tex_image_2d`](Self::tex_image_2d), from a typed array whose kind must fit `ty`.
    pub fn tex_image_2d_typed(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::typed(pixels) };
        self.define_from(ImageName::Flat(target, level), internal_format, border, upload);
    }

    /// As [`tex_image_2d`](Self::tex_image_2d), from a picture that is converted to `format` and `ty`. Its
    /// top row becomes row 0 unless `UNPACK_FLIP_Y_WEBGL` is set. `None` is `INVALID_VALUE`.
    pub fn tex_image_2d_from(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [0; 3], format, ty, source: Source::Picture(image) };
        self.define_from(ImageName::Flat(target, level), internal_format, 0, upload);
    }

    /// Overwrites a rectangle of one image of the bound texture. Draws made before still see the old pixels.
    ///
    /// # Errors
    /// As [`tex_image_2d`](Self::tex_image_2d). Also `INVALID_VALUE` if the rectangle does not lie within the
    /// image or `pixels` is `None`, and `INVALID_OPERATION` if the image has another format.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texSubImage2D", alias = "glTexSubImage2D")]
    pub fn tex_sub_image_2d(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        pixels: Option<&[u8]>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::bytes(pixels) };
        self.update_from(ImageName::Flat(target, level), [x, y, 0], upload);
    }

    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d), from a typed array whose kind must fit `ty`.
    pub fn tex_sub_image_2d_typed(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        pixels: Option<(ElementType, &[u8])>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::typed(pixels) };
        self.update_from(ImageName::Flat(target, level), [x, y, 0], upload);
    }

    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d), from a picture that is converted to `format` and `ty`.
    pub fn tex_sub_image_2d_from(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [0; 3], format, ty, source: Source::Picture(image) };
        self.update_from(ImageName::Flat(target, level), [x, y, 0], upload);
    }

    /// As [`tex_image_2d`](Self::tex_image_2d), from the `PIXEL_UNPACK_BUFFER`.
    ///
    /// # Errors
    /// Also `INVALID_OPERATION` if none is bound, if it is too short, or if `offset` is no multiple of the size of `ty`.
    /// While one is bound, the other uploads are refused.
    pub fn tex_image_2d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        offset: i64,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::Buffer(offset) };
        self.define_from(ImageName::Flat(target, level), internal_format, border, upload);
    }

    /// As [`tex_sub_image_2d`](Self::tex_sub_image_2d), from the `PIXEL_UNPACK_BUFFER`.
    pub fn tex_sub_image_2d_from_buffer(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        offset: i64,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::Buffer(offset) };
        self.update_from(ImageName::Flat(target, level), [x, y, 0], upload);
    }

    /// As [`tex_image_2d_from`](Self::tex_image_2d_from), from the part of the picture that starts at
    /// `UNPACK_SKIP_PIXELS` and `UNPACK_SKIP_ROWS`. It needs version 3.
    pub fn tex_image_2d_from_part(
        &mut self,
        target: u32,
        level: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        border: i32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::PartOfPicture(image) };
        self.define_from(ImageName::Flat(target, level), internal_format, border, upload);
    }

    /// As [`tex_sub_image_2d_from`](Self::tex_sub_image_2d_from), from such a part of the picture.
    pub fn tex_sub_image_2d_from_part(
        &mut self,
        target: u32,
        level: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        image: Option<Image<'_>>,
    ) {
        let upload = Upload { size: [width, height, 1], format, ty, source: Source::PartOfPicture(image) };
        self.update_from(ImageName::Flat(target, level), [x, y, 0], upload);
    }
}
