//! Renderbuffer objects.

use super::error::{bad_enum, size_of, unknown_name};
use super::extensions::Extension;
use super::framebuffers::Attachment;
use super::{Context, Result, Value};
use crate::gl;
use crate::gpu::{ImageId, Images};
use crate::state::{Channels, Charge, Dirty, Format, Renderbuffer, Texel, TextureKind};

pub(super) struct RenderbufferObject {
    pub images: Images,
    pub was_bound: bool,
    internal_format: u32,
    charge: Charge,
}

pub(super) fn check_renderbuffer_target(argument: &str, target: u32) -> Result<()> {
    if target == gl::RENDERBUFFER { Ok(()) } else { Err(bad_enum(argument, target, "RENDERBUFFER")) }
}

impl Context {
    /// Makes a renderbuffer with no image.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "createRenderbuffer", alias = "glGenRenderbuffers")]
    pub fn create_renderbuffer(&mut self) -> Renderbuffer {
        self.create("createRenderbuffer", |ctx| {
            Ok(ctx.objects.renderbuffers.insert(RenderbufferObject {
                images: Images::new(TextureKind::Flat),
                was_bound: false,
                internal_format: gl::RGBA4,
                charge: Charge::default(),
            }))
        })
    }

    /// Deletes a renderbuffer, and detaches it from the bound framebuffer. Other framebuffers keep it.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a renderbuffer of another context.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "deleteRenderbuffer", alias = "glDeleteRenderbuffers")]
    pub fn delete_renderbuffer(&mut self, renderbuffer: Renderbuffer) {
        self.call("deleteRenderbuffer", |ctx| {
            if ctx.objects.renderbuffers.needs_deleting(renderbuffer)? {
                ctx.state.renderbuffer.take_if(|bound| *bound == renderbuffer);
                ctx.detach_from_bound(|attached| attached == Attachment::Renderbuffer(renderbuffer));
                ctx.objects.renderbuffers.delete(renderbuffer);
            }
            Ok(())
        });
    }

    /// Whether this is a renderbuffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "isRenderbuffer", alias = "glIsRenderbuffer")]
    pub fn is_renderbuffer(&mut self, renderbuffer: Renderbuffer) -> bool {
        self.objects.renderbuffers.live(renderbuffer).is_some_and(|renderbuffer| renderbuffer.was_bound)
    }

    /// Binds a renderbuffer, or none, to `RENDERBUFFER`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` for a deleted renderbuffer.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "bindRenderbuffer", alias = "glBindRenderbuffer")]
    pub fn bind_renderbuffer(&mut self, target: u32, renderbuffer: Option<Renderbuffer>) {
        self.call("bindRenderbuffer", |ctx| {
            check_renderbuffer_target("target", target)?;
            if let Some(renderbuffer) = renderbuffer {
                ctx.objects.renderbuffers.check_live(renderbuffer)?;
                ctx.objects.renderbuffers[renderbuffer].was_bound = true;
            }
            ctx.state.renderbuffer = renderbuffer;
            Ok(())
        });
    }

    /// Gives the bound renderbuffer a new image: colour 0, depth 1, stencil 0.
    ///
    /// `STENCIL_INDEX8` is a stencil buffer alone. `DEPTH_STENCIL` (in GLES `DEPTH24_STENCIL8_OES`) has
    /// depth too, and is the only way to have both.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or format, `INVALID_VALUE` for a size past
    /// `MAX_RENDERBUFFER_SIZE`, `INVALID_OPERATION` with none bound, `OUT_OF_MEMORY` past the budget.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "renderbufferStorage", alias = "glRenderbufferStorage")]
    pub fn renderbuffer_storage(&mut self, target: u32, internal_format: u32, width: i32, height: i32) {
        self.call("renderbufferStorage", |ctx| {
            let renderbuffer = ctx.bound_renderbuffer(target)?;
            let format = ctx.renderbuffer_format(internal_format)?;
            let (size, max) = (size_of(width, height)?, ctx.gpu.device.caps.max_size);
            ensure!(
                size.width.max(size.height) <= max,
                INVALID_VALUE,
                "{width}x{height} is past MAX_RENDERBUFFER_SIZE, {max}"
            );
            let renderbuffer = &mut ctx.objects.renderbuffers[renderbuffer];
            ctx.budget.check(&renderbuffer.charge, size.area() * format.stored_bytes() as u64)?;
            renderbuffer.images.define(&mut ctx.gpu, ImageId::BASE, size, format);
            renderbuffer.internal_format = internal_format;
            ctx.budget.set(&mut renderbuffer.charge, renderbuffer.images.bytes());
            ctx.state.dirty |= Dirty::FRAMEBUFFER;
            Ok(())
        });
    }

    /// The bound renderbuffer's size, format, or bits in one channel.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with none bound.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "getRenderbufferParameter", alias = "glGetRenderbufferParameteriv")]
    pub fn get_renderbuffer_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getRenderbufferParameter", |ctx| {
            let renderbuffer = &ctx.objects.renderbuffers[ctx.bound_renderbuffer(target)?];
            let image = renderbuffer.images.get(ImageId::BASE);
            let (size, bits) = image.map(|(size, format)| (size, format.bits())).unwrap_or_default();
            Ok(match pname {
                gl::RENDERBUFFER_WIDTH => Value::Int(size.width as i32),
                gl::RENDERBUFFER_HEIGHT => Value::Int(size.height as i32),
                gl::RENDERBUFFER_INTERNAL_FORMAT => Value::UInt(renderbuffer.internal_format),
                gl::RENDERBUFFER_RED_SIZE..=gl::RENDERBUFFER_STENCIL_SIZE => {
                    Value::Int(bits[(pname - gl::RENDERBUFFER_RED_SIZE) as usize])
                }
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    fn bound_renderbuffer(&self, target: u32) -> Result<Renderbuffer> {
        check_renderbuffer_target("target", target)?;
        self.state.renderbuffer.ok_or_else(|| error!(INVALID_OPERATION, "no renderbuffer is bound"))
    }

    fn renderbuffer_format(&self, internal_format: u32) -> Result<Format> {
        let (gles, has) = (!self.webgl(), |extension| self.extensions.has(extension));
        let (channels, texel) = match internal_format {
            gl::RGBA4 => (Channels::Rgba, Texel::Packed4444),
            gl::RGB5_A1 => (Channels::Rgba, Texel::Packed5551),
            gl::RGB565 => (Channels::Rgb, Texel::Packed565),
            gl::DEPTH_COMPONENT16 => (Channels::Depth, Texel::U16),
            gl::STENCIL_INDEX8 => (Channels::Stencil, Texel::U8),
            gl::DEPTH_STENCIL if !gles => (Channels::DepthStencil, Texel::Packed24And8),
            gl::DEPTH24_STENCIL8_OES if gles => (Channels::DepthStencil, Texel::Packed24And8),
            gl::DEPTH_COMPONENT24_OES if gles => (Channels::Depth, Texel::U32),
            gl::RGB8_OES if gles => (Channels::Rgb, Texel::U8),
            gl::RGBA8_OES if gles => (Channels::Rgba, Texel::U8),
            gl::SRGB8_ALPHA8_EXT if has(Extension::Srgb) => (Channels::SrgbAlpha, Texel::U8),
            gl::RGBA16F_EXT if has(Extension::ColorBufferHalfFloat) => (Channels::Rgba, Texel::Half),
            gl::RGB16F_EXT if has(Extension::ColorBufferHalfFloat) => (Channels::Rgb, Texel::Half),
            gl::RGBA32F_EXT if has(Extension::ColorBufferFloat) => (Channels::Rgba, Texel::Float),
            _ => {
                let packed = if gles { "DEPTH24_STENCIL8_OES" } else { "DEPTH_STENCIL" };
                let allowed =
                    format!("RGBA4, RGB5_A1, RGB565, DEPTH_COMPONENT16, STENCIL_INDEX8, {packed} or an extension's");
                return Err(bad_enum("internalformat", internal_format, &allowed));
            }
        };
        Ok(Format::new(channels, texel))
    }
}
