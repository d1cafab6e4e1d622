//! Texture objects, their bindings and their parameters.

use super::error::{bad_enum, non_negative, parse, unknown_name};
use super::extensions::Extension;
use super::framebuffers::Attachment;
use super::{Context, Result, Value};
use crate::gl;
use crate::gpu::Images;
use crate::state::{Charge, Dirty, GlEnum, MAX_TEXTURE_UNITS, Sampling, Texture, TextureKind};

pub(super) const MAX_ANISOTROPY: f32 = 16.0;
/// Six faces of the largest 2D size would be more than any budget or driver takes.
const MAX_CUBE_SIZE: u32 = 8192;

pub(super) struct TextureObject {
    /// Fixed by the first binding.
    pub kind: Option<TextureKind>,
    pub images: Images,
    pub sampling: Sampling,
    /// Whether the images are an application's, which GL may not define.
    pub imported: bool,
    pub charge: Charge,
}

impl TextureObject {
    pub fn of_kind(kind: TextureKind) -> Self {
        let (images, sampling) = (Images::new(kind), Sampling::default());
        Self { kind: Some(kind), images, sampling, imported: false, charge: Charge::default() }
    }
}

impl Context {
    /// Makes a texture. Its first binding decides whether it is 2D or a cube map.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "createTexture", alias = "glGenTextures")]
    pub fn create_texture(&mut self) -> Texture {
        let texture = TextureObject { kind: None, ..TextureObject::of_kind(TextureKind::Flat) };
        self.create("createTexture", |ctx| Ok(ctx.objects.textures.insert(texture)))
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
            if ctx.objects.textures.needs_deleting(texture)? {
                for bound in ctx.state.textures.as_flattened_mut() {
                    bound.take_if(|bound| *bound == texture);
                }
                ctx.detach_from_bound(
                    |attached| matches!(attached, Attachment::Texture { texture: t, .. } if t == texture),
                );
                ctx.objects.textures.delete(texture);
                ctx.state.dirty |= Dirty::TEXTURES;
                // What was resolved holds the texture's memory.
                ctx.settle();
            }
            Ok(())
        });
    }

    /// Whether this is a texture of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "isTexture", alias = "glIsTexture")]
    pub fn is_texture(&mut self, texture: Texture) -> bool {
        self.objects.textures.live(texture).is_some_and(|texture| texture.kind.is_some())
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
            texture.map_or(Ok(()), |texture| ctx.objects.textures.check_live(texture))?;
            let kind: TextureKind = parse("target", target)?;
            if let Some(texture) = texture {
                let texture = &mut ctx.objects.textures[texture];
                match texture.kind.replace(texture.kind.unwrap_or(kind)) {
                    None => texture.images.set_kind(kind),
                    Some(first) if first == kind => {}
                    Some(first) => return Err(error!(INVALID_OPERATION, "the texture is a {}", first.name())),
                }
            }
            if std::mem::replace(&mut ctx.state.textures[ctx.state.active_unit][kind as usize], texture) != texture {
                ctx.state.dirty |= Dirty::TEXTURES;
            }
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

    fn set_tex_parameter(&mut self, target: u32, pname: u32, name: u32, number: f32) -> Result<()> {
        let texture = self.bound_texture(parse("target", target)?)?;
        let sampling = &mut self.objects.textures[texture].sampling;
        match pname {
            gl::TEXTURE_MIN_FILTER => sampling.min = parse("param", name)?,
            gl::TEXTURE_MAG_FILTER => sampling.mag = parse("param", name)?,
            gl::TEXTURE_WRAP_S => sampling.wrap_s = parse("param", name)?,
            gl::TEXTURE_WRAP_T => sampling.wrap_t = parse("param", name)?,
            gl::TEXTURE_MAX_ANISOTROPY_EXT if self.extensions.has(Extension::Anisotropy) => {
                ensure!(number >= 1.0, INVALID_VALUE, "the anisotropy is {number}, but must be at least 1");
                sampling.anisotropy = number.min(MAX_ANISOTROPY);
            }
            _ => return Err(unknown_name(pname)),
        }
        self.state.dirty |= Dirty::TEXTURES;
        Ok(())
    }

    /// A filter, a wrap mode or the anisotropy of the bound texture.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with no texture bound.
    ///
    /// [WebGL 1.0, 5.14.8](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.8)
    #[doc(alias = "getTexParameter", alias = "glGetTexParameteriv", alias = "glGetTexParameterfv")]
    pub fn get_tex_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getTexParameter", |ctx| {
            let sampling = ctx.objects.textures[ctx.bound_texture(parse("target", target)?)?].sampling;
            Ok(match pname {
                gl::TEXTURE_MIN_FILTER => Value::named(sampling.min),
                gl::TEXTURE_MAG_FILTER => Value::named(sampling.mag),
                gl::TEXTURE_WRAP_S => Value::named(sampling.wrap_s),
                gl::TEXTURE_WRAP_T => Value::named(sampling.wrap_t),
                gl::TEXTURE_MAX_ANISOTROPY_EXT if ctx.extensions.has(Extension::Anisotropy) => {
                    Value::Float(sampling.anisotropy)
                }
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
            let kind: TextureKind = parse("target", target)?;
            let texture = ctx.definable_texture(kind)?;
            let base = ctx.objects.textures[texture].images.base();
            let (size, format) =
                base.ok_or_else(|| error!(INVALID_OPERATION, "level 0 is empty, or not alike on all faces"))?;
            ensure!(
                size.is_power_of_two() || !ctx.webgl(),
                INVALID_OPERATION,
                "level 0 is {}x{}: no powers of two",
                size.width,
                size.height
            );
            let plain = format.compression.is_none() && format.channels.is_color() && !format.channels.is_srgb();
            ensure!(plain, INVALID_OPERATION, "a compressed, sRGB or depth texture cannot generate mipmaps");
            ensure!(
                ctx.extensions.can_filter(format),
                INVALID_OPERATION,
                "a float texture needs its _linear extension"
            );

            let texture = &mut ctx.objects.textures[texture];
            ctx.budget.check(&texture.charge, texture.images.bytes_with_mipmaps())?;
            let outcome = texture.images.generate_mipmaps(&mut ctx.gpu);
            ctx.budget.set(&mut texture.charge, texture.images.bytes());
            Ok(outcome?)
        });
    }

    /// The texture that a sampler on `unit` finds.
    #[inline]
    pub(super) fn texture_on(&self, unit: usize, kind: TextureKind) -> Option<Texture> {
        self.state.textures[unit][kind as usize]
            .or(self.objects.default_textures.map(|defaults| defaults[kind as usize]))
    }

    fn bound_texture(&self, kind: TextureKind) -> Result<Texture> {
        let unit = self.state.active_unit;
        self.texture_on(unit, kind)
            .ok_or_else(|| error!(INVALID_OPERATION, "no texture is bound to {} of unit {unit}", kind.name()))
    }

    /// The bound texture, if GL may write its images.
    pub(super) fn definable_texture(&self, kind: TextureKind) -> Result<Texture> {
        let texture = self.bound_texture(kind)?;
        let imported = self.objects.textures[texture].imported;
        ensure!(!imported, INVALID_OPERATION, "the texture was imported; write it through wgpu, or draw to it");
        Ok(texture)
    }

    pub(super) fn max_texture_size(&self, kind: TextureKind) -> u32 {
        let max = self.gpu.device.caps.max_size;
        if kind == TextureKind::Cube { max.min(MAX_CUBE_SIZE) } else { max }
    }

    pub(super) fn check_level(&self, kind: TextureKind, level: i32) -> Result<u32> {
        let (level, last) = (non_negative("level", level)?, self.max_texture_size(kind).ilog2());
        ensure!(level <= last, INVALID_VALUE, "level is {level}, but the largest texture ends at level {last}");
        Ok(level)
    }
}
