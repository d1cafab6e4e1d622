//! Textures whose size and format are fixed.

use crate::context::scope::{Context, Scope};
use crate::format::Format;
use crate::gpu::ImageInfo;
use crate::object::check_image_size;
use crate::state::{Extent, GlEnum, Result, TextureKind, bad_enum, parse_among};

impl Context {
    /// Defines `levels` levels of the bound texture, on every face, and fixes their size and format. They hold zeros
    /// until a sub-image call or a draw writes them. Every profile but `WebGl1` has it.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, or an `internal_format` that is not sized. `INVALID_VALUE` for a
    /// number below 1, a size past the limit, or a cube map that is not square. `INVALID_OPERATION` with no texture
    /// bound, for one that is fixed already, or if `levels` is past the whole chain, or in `Gles2` neither 1 nor
    /// that. `OUT_OF_MEMORY` past the budget.
    ///
    /// [`EXT_texture_storage`](https://registry.khronos.org/OpenGL/extensions/EXT/EXT_texture_storage.txt)
    #[doc(alias = "texStorage2D", alias = "glTexStorage2D", alias = "glTexStorage2DEXT")]
    pub fn tex_storage_2d(&mut self, target: u32, levels: i32, internal_format: u32, width: i32, height: i32) {
        self.call("texStorage2D", |ctx| {
            ctx.api().require_promoted()?;
            let kind = parse_among("target", target, |kind: TextureKind| !kind.has_layers())?;
            ctx.fix_storage(kind, levels, internal_format, [width, height, 1])
        });
    }

    /// The same for the bound `TEXTURE_3D` or `TEXTURE_2D_ARRAY`.
    ///
    /// # Errors
    /// As [`tex_storage_2d`](Self::tex_storage_2d). Also `INVALID_OPERATION` for a format that the target cannot
    /// have: see [`tex_image_3d`](Self::tex_image_3d) and [`compressed_tex_image_3d`](Self::compressed_tex_image_3d).
    ///
    /// [WebGL 2.0, 3.7.6](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.6)
    #[doc(alias = "texStorage3D", alias = "glTexStorage3D")]
    pub fn tex_storage_3d(
        &mut self,
        target: u32,
        levels: i32,
        internal_format: u32,
        width: i32,
        height: i32,
        depth: i32,
    ) {
        self.call("texStorage3D", |ctx| {
            ctx.fix_storage(ctx.layered_kind(target)?, levels, internal_format, [width, height, depth])
        });
    }
}

impl Scope<'_> {
    fn fix_storage(&mut self, kind: TextureKind, levels: i32, internal_format: u32, size: [i32; 3]) -> Result<()> {
        let api = self.api();
        let format = Format::of_storage_named(internal_format, api)
            .ok_or_else(|| bad_enum("internalformat", internal_format, "a sized texture format, such as RGBA8"))?;
        let [width, height, depth] = size;
        ensure!(
            levels.min(width).min(height).min(depth) >= 1,
            INVALID_VALUE,
            "levels is {levels} and the size {width}x{height}x{depth}, but each must be at least 1"
        );
        let extent = Extent::parse(size)?;
        check_image_size(self.caps(), api, kind, 0, extent)?;
        self.check_format(format, kind, 0, extent.size)?;
        let texture = self.state.texture(self.state.active_unit, kind).ok_or_else(|| {
            error!(INVALID_OPERATION, "no texture is bound to {}, and the default one cannot be fixed", kind.name())
        })?;
        self.shared.textures[texture].define_immutable(self.gpu, api, ImageInfo::new(extent, format), levels as u32)
    }
}
