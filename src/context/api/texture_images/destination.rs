//! The image that a call defines or writes.

use crate::context::scope::Scope;
use crate::format::{Codec, Format};
use crate::gl;
use crate::gpu::ImageId;
use crate::object::{check_image_size, check_level};
use crate::state::{BufferTarget, Extent, GlEnum, ImageTarget, Result, Size, Texture, TextureKind, parse, parse_among};

/// A call's `target` and `level`.
#[derive(Clone, Copy)]
pub(in crate::context) enum ImageName {
    /// Of a call that ends in `2D`.
    Flat(u32, i32),
    /// Of one that ends in `3D`.
    Layered(u32, i32),
}

impl ImageName {
    /// The one of two names, for 2D and for 3D, that the call has.
    pub fn call(self, [flat, layered]: [&'static str; 2]) -> &'static str {
        if matches!(self, Self::Flat(..)) { flat } else { layered }
    }
}

/// An image of the bound texture, which may not be defined yet.
#[derive(Clone, Copy)]
pub(in crate::context) struct Destination {
    pub texture: Texture,
    pub kind: TextureKind,
    pub id: ImageId,
}

pub(in crate::context) fn check_kind(format: Format, kind: TextureKind) -> Result<()> {
    let fits = match (kind, format.codec()) {
        (TextureKind::Volume, codec) => codec.map_or(format.channels().is_color(), Codec::makes_volumes),
        (TextureKind::Array, codec) => codec.is_none_or(Codec::makes_arrays),
        _ => true,
    };
    ensure!(fits, INVALID_OPERATION, "a {} cannot have the format {}", kind.name(), gl::describe(format.name()));
    Ok(())
}

impl Scope<'_> {
    pub(in crate::context) fn layered_kind(&self, target: u32) -> Result<TextureKind> {
        self.api().require_es3()?;
        parse_among("target", target, TextureKind::has_layers)
    }

    pub(in crate::context) fn destination(&self, name: ImageName) -> Result<Destination> {
        let (kind, face, level) = match name {
            ImageName::Flat(target, level) => {
                let target: ImageTarget = parse("target", target)?;
                (target.kind(), target.face(), level)
            }
            ImageName::Layered(target, level) => (self.layered_kind(target)?, 0, level),
        };
        let texture = self.bound_texture(kind)?;
        self.shared.textures[texture].check_writable()?;
        Ok(Destination { texture, kind, id: ImageId { face, level: check_level(self.caps(), kind, level)? } })
    }

    pub(in crate::context) fn check_image_size(&self, to: Destination, extent: Extent, border: i32) -> Result<()> {
        check_image_size(self.caps(), self.api(), to.kind, to.id.level, extent)?;
        ensure!(border == 0, INVALID_VALUE, "border is {border}, but must be 0");
        Ok(())
    }

    /// Whether a texture of this kind can have such a level.
    pub(in crate::context) fn check_format(
        &self,
        format: Format,
        kind: TextureKind,
        level: u32,
        size: Size,
    ) -> Result<()> {
        let Size { width, height } = size;
        check_kind(format, kind)?;
        let Some(codec) = format.codec() else { return Ok(()) };
        ensure!(
            size.is_power_of_two() || !matches!(codec, Codec::Pvrtc { .. }),
            INVALID_VALUE,
            "the size is {width}x{height}, but the sides of a PVRTC image must be powers of two"
        );
        let whole_blocks = [width, height].iter().all(|side| (side << level).is_multiple_of(4));
        ensure!(
            whole_blocks || !self.api().webgl || !codec.needs_whole_blocks(),
            INVALID_OPERATION,
            "level {level} is {width}x{height}, but the sides of level 0 must be multiples of 4"
        );
        Ok(())
    }

    /// An upload must read the `PIXEL_UNPACK_BUFFER` if, and only if, there is one.
    pub(in crate::context) fn check_unpack_binding(&self, from_buffer: bool) -> Result<()> {
        let is_bound = self.state.buffer(BufferTarget::PixelUnpack).is_some();
        ensure!(is_bound || !from_buffer, INVALID_OPERATION, "no buffer is bound to PIXEL_UNPACK_BUFFER");
        ensure!(
            from_buffer || !is_bound,
            INVALID_OPERATION,
            "a buffer is bound to PIXEL_UNPACK_BUFFER; unbind it, or give an offset into it"
        );
        Ok(())
    }
}
