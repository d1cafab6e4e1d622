//! Texture objects, their bindings and their parameters.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{MAX_ANISOTROPY, TextureObject};
use crate::state::{Extension, GlEnum, MAX_TEXTURE_UNITS, Result, Texture, TextureKind, bad_enum, parse, unknown_name};

impl Context {
    /// Makes a texture. Its first binding decides whether it is 2D or a cube map.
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

    /// Binds a texture, or none, to `TEXTURE_2D` or `TEXTURE_CUBE_MAP` of the active unit.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` for a texture that was deleted or was
    /// bound to the other target before.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "bindTexture", alias = "glBindTexture")]
    pub fn bind_texture(&mut self, target: u32, texture: Option<Texture>) {
        self.call("bindTexture", |ctx| {
            let textures = &mut ctx.shared.textures;
            let known = texture.map(|texture| textures.live(texture)).transpose()?.and_then(TextureObject::kind);
            let kind = parse("target", target)?;
            if let Some(texture) = texture.filter(|_| known != Some(kind)) {
                textures[texture].bind_as(kind)?;
            }
            textures.rebind(ctx.state.bind_texture(kind, texture), texture);
            Ok(())
        });
    }

    /// Sets a filter, a wrap mode or the anisotropy of the bound texture.
    ///
    /// A texture whose sides are no powers of two needs `CLAMP_TO_EDGE` and a filter without mipmaps.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `pname` or `value`, `INVALID_OPERATION` with no texture bound.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texParameteri", alias = "glTexParameteri")]
    pub fn tex_parameteri(&mut self, target: u32, pname: u32, value: i32) {
        self.call("texParameteri", |ctx| ctx.set_tex_parameter(target, pname, value as u32, value as f32));
    }

    /// As [`tex_parameteri`](Self::tex_parameteri), from a float.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "texParameterf", alias = "glTexParameterf")]
    pub fn tex_parameterf(&mut self, target: u32, pname: u32, value: f32) {
        self.call("texParameterf", |ctx| ctx.set_tex_parameter(target, pname, value.round() as u32, value));
    }

    /// A filter, a wrap mode or the anisotropy of the bound texture, or its `TEXTURE_IMMUTABLE_FORMAT`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with no texture bound.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "getTexParameter", alias = "glGetTexParameteriv", alias = "glGetTexParameterfv")]
    pub fn get_tex_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getTexParameter", |ctx| {
            let texture = &ctx.shared.textures[ctx.bound_texture(parse("target", target)?)?];
            let sampling = texture.sampling();
            Ok(match pname {
                gl::TEXTURE_MIN_FILTER => Value::named(sampling.min),
                gl::TEXTURE_MAG_FILTER => Value::named(sampling.mag),
                gl::TEXTURE_WRAP_S => Value::named(sampling.wrap_s),
                gl::TEXTURE_WRAP_T => Value::named(sampling.wrap_t),
                gl::TEXTURE_MAX_ANISOTROPY_EXT if ctx.api().has(Extension::Anisotropy) => {
                    Value::Float(sampling.anisotropy)
                }
                gl::TEXTURE_IMMUTABLE_FORMAT if ctx.api().has_promoted() => Value::Bool(texture.is_immutable()),
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// Makes all mipmap levels of the bound texture from its level 0.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`. `INVALID_OPERATION` with no texture bound, or if level 0 is
    /// missing, is compressed, sRGB or depth, or in WebGL has a side that is no power of two.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "generateMipmap", alias = "glGenerateMipmap")]
    pub fn generate_mipmap(&mut self, target: u32) {
        self.call("generateMipmap", |ctx| {
            let texture = ctx.bound_texture(parse("target", target)?)?;
            ctx.shared.textures[texture].generate_mipmaps(ctx.gpu, ctx.state.api())
        });
    }
}

impl Scope<'_> {
    fn set_tex_parameter(&mut self, target: u32, pname: u32, name: u32, number: f32) -> Result<()> {
        let texture = self.bound_texture(parse("target", target)?)?;
        let old = self.shared.textures[texture].sampling();
        let mut sampling = old;
        match pname {
            gl::TEXTURE_MIN_FILTER => sampling.min = parse("param", name)?,
            gl::TEXTURE_MAG_FILTER => sampling.mag = parse("param", name)?,
            gl::TEXTURE_WRAP_S => sampling.wrap_s = parse("param", name)?,
            gl::TEXTURE_WRAP_T => sampling.wrap_t = parse("param", name)?,
            gl::TEXTURE_MAX_ANISOTROPY_EXT if self.api().has(Extension::Anisotropy) => {
                ensure!(number >= 1.0, INVALID_VALUE, "the anisotropy is {number}, but must be at least 1");
                sampling.anisotropy = number.min(MAX_ANISOTROPY);
            }
            _ => return Err(unknown_name(pname)),
        }
        if sampling != old {
            self.shared.textures[texture].set_sampling(sampling);
        }
        Ok(())
    }

    pub(super) fn bound_texture(&self, kind: TextureKind) -> Result<Texture> {
        let unit = self.state.active_unit;
        let texture = self.own.texture(self.state, unit, kind);
        texture.ok_or_else(|| error!(INVALID_OPERATION, "no texture is bound to {} of unit {unit}", kind.name()))
    }
}
