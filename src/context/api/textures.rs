//! Texture objects, their bindings and their parameters.

mod egl_image;

use super::samplers::sampling_parameter;
use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{Parameter, TextureObject, with_parameter};
use crate::state::{Extension, GlEnum, MAX_TEXTURE_UNITS, Result, Texture, TextureKind, bad_enum, non_negative, parse};

impl Context {
    /// Makes a texture. Its first binding decides its kind.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "createTexture", alias = "glGenTextures")]
    pub fn create_texture(&mut self) -> Texture {
        self.create("createTexture", |ctx| {
            Ok(ctx.shared.textures.insert(TextureObject::new(ctx.gpu.device().caps.features)))
        })
    }

    /// Deletes a texture, unbinds it from all units and detaches it from the bound framebuffer. Other
    /// framebuffers keep it.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a texture of another context.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "deleteTexture", alias = "glDeleteTextures")]
    pub fn delete_texture(&mut self, texture: Texture) {
        self.call("deleteTexture", |ctx| {
            if ctx.shared.textures.needs_deleting(texture)? {
                ctx.state.unbind_textures(|bound| bound == texture, |bound| drop(ctx.shared.textures.release(bound)));
                ctx.detach_from_bound(|attached| attached.texture() == Some(texture));
                ctx.shared.textures.delete(texture);
                ctx.release_unused();
            }
            Ok(())
        });
    }

    /// Whether this is a texture of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "isTexture", alias = "glIsTexture")]
    pub fn is_texture(&mut self, texture: Texture) -> bool {
        self.scope(|ctx| ctx.shared.textures.live(texture).is_ok_and(|texture| texture.kind().is_some()))
    }

    /// Chooses the texture unit that other calls act on: `TEXTURE0` plus its number.
    ///
    /// # Errors
    /// `INVALID_ENUM` for a unit past `MAX_COMBINED_TEXTURE_IMAGE_UNITS`.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(alias = "activeTexture", alias = "glActiveTexture")]
    pub fn active_texture(&mut self, unit: u32) {
        self.call("activeTexture", |ctx| match unit.wrapping_sub(gl::TEXTURE0) as usize {
            index if index < MAX_TEXTURE_UNITS => {
                ctx.state.active_unit = index;
                Ok(())
            }
            _ => Err(bad_enum("texture", unit, "from TEXTURE0 to TEXTURE31")),
        });
    }

    /// Binds a texture, or none, to a target of the active unit: `TEXTURE_2D` or `TEXTURE_CUBE_MAP`, and in version 3
    /// `TEXTURE_3D` or `TEXTURE_2D_ARRAY`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` for a texture that was deleted or was
    /// bound to another target before.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "bindTexture", alias = "glBindTexture")]
    pub fn bind_texture(&mut self, target: u32, texture: Option<Texture>) {
        self.call("bindTexture", |ctx| {
            let textures = &mut ctx.shared.textures;
            let known = texture.map(|texture| textures.live(texture)).transpose()?.and_then(TextureObject::kind);
            let kind = TextureKind::parse(target, ctx.state.api())?;
            if let Some(texture) = texture.filter(|_| known != Some(kind)) {
                textures[texture].bind_as(kind)?;
            }
            textures.rebind(ctx.state.bind_texture(kind, texture), texture);
            Ok(())
        });
    }

    /// Sets a filter, a wrap mode or the anisotropy of the bound texture. Version 3 adds the range of levels, the limits
    /// of the level of detail, the comparison, `DEPTH_STENCIL_TEXTURE_MODE_WEBGL` and in `Gles3` the swizzle.
    ///
    /// In `WebGl1`, a texture whose sides are no powers of two needs `CLAMP_TO_EDGE` and a filter without mipmaps.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `pname` or `value`, `INVALID_VALUE` for a negative level,
    /// `INVALID_OPERATION` with no texture bound.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texParameteri", alias = "glTexParameteri")]
    pub fn tex_parameteri(&mut self, target: u32, pname: u32, value: i32) {
        self.call("texParameteri", |ctx| ctx.set_tex_parameter(target, pname, value.into()));
    }

    /// As [`tex_parameteri`](Self::tex_parameteri), from a float.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texParameterf", alias = "glTexParameterf")]
    pub fn tex_parameterf(&mut self, target: u32, pname: u32, value: f32) {
        self.call("texParameterf", |ctx| ctx.set_tex_parameter(target, pname, value.into()));
    }

    /// What [`tex_parameteri`](Self::tex_parameteri) sets, `TEXTURE_IMMUTABLE_FORMAT` or `TEXTURE_IMMUTABLE_LEVELS`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with no texture bound.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "getTexParameter", alias = "glGetTexParameteriv", alias = "glGetTexParameterfv")]
    pub fn get_tex_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getTexParameter", |ctx| {
            let api = ctx.api();
            let texture = &ctx.shared.textures[ctx.bound_texture(TextureKind::parse(target, api)?)?];
            let viewing = texture.viewing();
            Ok(match pname {
                gl::TEXTURE_IMMUTABLE_FORMAT if api.has_promoted() => Value::Bool(texture.is_immutable()),
                gl::TEXTURE_IMMUTABLE_LEVELS if api.is_es3() => Value::UInt(texture.immutable_levels().unwrap_or(0)),
                gl::TEXTURE_BASE_LEVEL if api.is_es3() => Value::Int(viewing.base_level as i32),
                gl::TEXTURE_MAX_LEVEL if api.is_es3() => Value::Int(viewing.max_level as i32),
                gl::TEXTURE_SWIZZLE_R..=gl::TEXTURE_SWIZZLE_A if api.is_es3() && !api.webgl => {
                    Value::named(viewing.swizzle[(pname - gl::TEXTURE_SWIZZLE_R) as usize])
                }
                gl::DEPTH_STENCIL_TEXTURE_MODE_WEBGL if api.has(Extension::StencilTexturing) => {
                    Value::named(viewing.aspect)
                }
                _ => sampling_parameter(texture.sampling(), api, pname)?,
            })
        })
    }

    /// Makes the mipmaps of the bound texture from its base level, up to `TEXTURE_MAX_LEVEL`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`. `INVALID_OPERATION` with no texture bound, or if the base level is
    /// missing, compressed or depth. Version 2 also refuses sRGB, and `WebGl1` a side that is no power of two; version 3
    /// a sized format that cannot be both drawn to and filtered.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "generateMipmap", alias = "glGenerateMipmap")]
    pub fn generate_mipmap(&mut self, target: u32) {
        self.call("generateMipmap", |ctx| {
            let texture = ctx.bound_texture(TextureKind::parse(target, ctx.api())?)?;
            ctx.shared.textures[texture].generate_mipmaps(ctx.gpu, ctx.state.api())
        });
    }
}

impl Scope<'_> {
    fn set_tex_parameter(&mut self, target: u32, pname: u32, value: Parameter) -> Result<()> {
        let api = self.api();
        let handle = self.bound_texture(TextureKind::parse(target, api)?)?;
        let texture = &self.shared.textures[handle];
        let mut viewing = *texture.viewing();
        match pname {
            gl::TEXTURE_BASE_LEVEL if api.is_es3() => viewing.base_level = non_negative("param", value.int)?,
            gl::TEXTURE_MAX_LEVEL if api.is_es3() => viewing.max_level = non_negative("param", value.int)?,
            gl::TEXTURE_SWIZZLE_R..=gl::TEXTURE_SWIZZLE_A if api.is_es3() && !api.webgl => {
                viewing.swizzle[(pname - gl::TEXTURE_SWIZZLE_R) as usize] = parse("param", value.int as u32)?;
            }
            gl::DEPTH_STENCIL_TEXTURE_MODE_WEBGL if api.has(Extension::StencilTexturing) => {
                viewing.aspect = parse("param", value.int as u32)?;
            }
            _ => {
                let sampling = with_parameter(*texture.sampling(), api, pname, value)?;
                if sampling != *texture.sampling() {
                    self.shared.textures[handle].set_sampling(sampling);
                }
                return Ok(());
            }
        }
        if viewing != *texture.viewing() {
            self.shared.textures[handle].set_viewing(self.gpu, viewing)?;
        }
        Ok(())
    }

    pub(in crate::context) fn bound_texture(&self, kind: TextureKind) -> Result<Texture> {
        let unit = self.state.active_unit;
        let texture = self.own.texture(self.state, unit, kind);
        texture.ok_or_else(|| error!(INVALID_OPERATION, "no texture is bound to {} of unit {unit}", kind.name()))
    }
}
