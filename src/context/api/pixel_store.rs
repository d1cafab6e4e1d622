//! How pixels lie in the caller's memory.

use crate::context::scope::Context;
use crate::format::{Channels, Pixels, RowLayout, Texel, Transfer};
use crate::gl;
use crate::state::{Extent, GlEnum, Size, bad_enum, non_negative, unknown_name};

impl Context {
    /// Sets how rows of pixels are aligned in the caller's memory (`PACK_ALIGNMENT`, `UNPACK_ALIGNMENT`)
    /// and, in WebGL, whether uploads are flipped or premultiplied. Except in `WebGl1`, the `_ROW_LENGTH`,
    /// `_SKIP_ROWS` and `_SKIP_PIXELS` of `PACK` and `UNPACK` choose a rectangle of a larger image. In version 3,
    /// `UNPACK_IMAGE_HEIGHT` and `UNPACK_SKIP_IMAGES` choose its layers.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname`, `INVALID_VALUE` for an alignment other than 1, 2, 4 or 8, or a
    /// negative count.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "pixelStorei", alias = "glPixelStorei")]
    pub fn pixel_storei(&mut self, pname: u32, value: i32) {
        self.call("pixelStorei", |ctx| {
            let alignment = || {
                ensure!(
                    matches!(value, 1 | 2 | 4 | 8),
                    INVALID_VALUE,
                    "the alignment is {value}, but must be 1, 2, 4 or 8"
                );
                Ok(value as u32)
            };
            let webgl = ctx.api().webgl;
            let promoted = ctx.api().has_promoted();
            let es3 = ctx.api().is_es3();
            let count = || non_negative("param", value);
            let store = &mut ctx.state.pixel_store;
            match pname {
                gl::PACK_ALIGNMENT => store.pack.alignment = alignment()?,
                gl::UNPACK_ALIGNMENT => store.unpack.alignment = alignment()?,
                gl::PACK_ROW_LENGTH if promoted => store.pack.row_length = count()?,
                gl::PACK_SKIP_ROWS if promoted => store.pack.skip_rows = count()?,
                gl::PACK_SKIP_PIXELS if promoted => store.pack.skip_pixels = count()?,
                gl::UNPACK_ROW_LENGTH if promoted => store.unpack.row_length = count()?,
                gl::UNPACK_SKIP_ROWS if promoted => store.unpack.skip_rows = count()?,
                gl::UNPACK_SKIP_PIXELS if promoted => store.unpack.skip_pixels = count()?,
                gl::UNPACK_IMAGE_HEIGHT if es3 => store.unpack_image_height = count()?,
                gl::UNPACK_SKIP_IMAGES if es3 => store.unpack_skip_images = count()?,
                gl::UNPACK_FLIP_Y_WEBGL if webgl => store.flip_y = value != 0,
                gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL if webgl => store.premultiply = value != 0,
                gl::UNPACK_COLORSPACE_CONVERSION_WEBGL if webgl => match value as u32 {
                    conversion @ (gl::NONE | gl::BROWSER_DEFAULT_WEBGL) => store.colorspace_conversion = conversion,
                    other => return Err(bad_enum("param", other, "NONE or BROWSER_DEFAULT_WEBGL")),
                },
                _ => return Err(unknown_name(pname)),
            }
            Ok(())
        });
    }

    /// The length of an image in the caller's memory; `None` if the arguments describe none.
    pub(crate) fn pixel_bytes(&self, width: i32, height: i32, format: u32, ty: u32, pack: bool) -> Option<usize> {
        let size = Size::new(width.try_into().ok()?, height.try_into().ok()?);
        let store = &self.local.state.pixel_store;
        let rows = if pack { store.pack } else { store.unpack };
        let transfer = Transfer { channels: Channels::from_gl(format)?, texel: Texel::from_gl(ty)? };
        let len = RowLayout::new(size, transfer.pixel_bytes(), rows).len();
        isize::try_from(len).ok().map(|len| len as usize)
    }

    /// The same for what a 3D upload reads.
    pub(crate) fn volume_bytes(&self, width: i32, height: i32, depth: i32, format: u32, ty: u32) -> Option<usize> {
        let transfer = Transfer { channels: Channels::from_gl(format)?, texel: Texel::from_gl(ty)? };
        let len = Pixels::len(Extent::parse([width, height, depth]).ok()?, transfer, &self.local.state.pixel_store);
        isize::try_from(len).ok().map(|len| len as usize)
    }
}
