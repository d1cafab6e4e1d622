//! Textures whose size and format are fixed.

use crate::context::scope::Context;
use crate::format::Format;
use crate::gpu::ImageInfo;
use crate::object::check_image_size;
use crate::state::{GlEnum, Size, bad_enum, parse};

impl Context {
    /// Defines `levels` levels of the bound texture, on every face, and fixes their size and format. They hold zeros
    /// until a sub-image call or a draw writes them. `Gles2` has it, and `WebGl1` does not.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, or an `internal_format` that is not sized. `INVALID_VALUE` for a
    /// number below 1, a size past the limit, or a cube map that is not square. `INVALID_OPERATION` with no texture
    /// bound, for one that is fixed already, or if `levels` is neither 1 nor the whole chain. `OUT_OF_MEMORY` past
    /// the budget.
    ///
    /// [`EXT_texture_storage`](https://registry.khronos.org/OpenGL/extensions/EXT/EXT_texture_storage.txt)
    #[doc(alias = "texStorage2D", alias = "glTexStorage2DEXT")]
    pub fn tex_storage_2d(&mut self, target: u32, levels: i32, internal_format: u32, width: i32, height: i32) {
        self.call("texStorage2D", |ctx| {
            ctx.api().require_promoted()?;
            let kind = parse("target", target)?;
            let format = Format::of_storage_named(internal_format, ctx.api())
                .ok_or_else(|| bad_enum("internalformat", internal_format, "a sized texture format, such as RGBA8"))?;
            ensure!(
                levels.min(width).min(height) >= 1,
                INVALID_VALUE,
                "levels is {levels} and the size {width}x{height}, but each must be at least 1"
            );
            let size = Size::parse(width, height)?;
            check_image_size(ctx.caps(), ctx.api(), kind, 0, size)?;
            let texture = ctx.state.texture(ctx.state.active_unit, kind).ok_or_else(|| {
                error!(INVALID_OPERATION, "no texture is bound to {}, and the default one cannot be fixed", kind.name())
            })?;
            ctx.shared.textures[texture].define_immutable(ctx.gpu, ImageInfo::flat(size, format), levels as u32)
        });
    }
}
