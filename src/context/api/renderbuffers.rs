//! Renderbuffer objects.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{RenderbufferObject, Samples, reported_samples, sample_counts};
use crate::state::{Renderbuffer, Result, bad_enum, unknown_name};

fn check_renderbuffer_target(target: u32) -> Result<()> {
    if target == gl::RENDERBUFFER { Ok(()) } else { Err(bad_enum("target", target, "RENDERBUFFER")) }
}

impl Context {
    /// Makes a renderbuffer with no image.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "createRenderbuffer", alias = "glGenRenderbuffers")]
    pub fn create_renderbuffer(&mut self) -> Renderbuffer {
        self.create("createRenderbuffer", |ctx| Ok(ctx.shared.renderbuffers.insert(RenderbufferObject::new())))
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
            if ctx.shared.renderbuffers.needs_deleting(renderbuffer)? {
                if ctx.state.renderbuffer == Some(renderbuffer) {
                    ctx.shared.renderbuffers.assign(&mut ctx.state.renderbuffer, None);
                }
                ctx.detach_from_bound(|attached| attached.renderbuffer() == Some(renderbuffer));
                ctx.shared.renderbuffers.delete(renderbuffer);
                ctx.release_unused();
            }
            Ok(())
        });
    }

    /// Whether this is a renderbuffer of this context that has been bound and not deleted.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "isRenderbuffer", alias = "glIsRenderbuffer")]
    pub fn is_renderbuffer(&mut self, renderbuffer: Renderbuffer) -> bool {
        self.scope(|ctx| ctx.shared.renderbuffers.was_bound(renderbuffer))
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
            check_renderbuffer_target(target)?;
            renderbuffer.map(|renderbuffer| ctx.shared.renderbuffers.live(renderbuffer)).transpose()?;
            ctx.shared.renderbuffers.assign(&mut ctx.state.renderbuffer, renderbuffer);
            Ok(())
        });
    }

    /// Gives the bound renderbuffer a new image: colour 0, depth 1, stencil 0.
    ///
    /// `STENCIL_INDEX8` is a stencil buffer alone. `DEPTH_STENCIL` (in GLES `DEPTH24_STENCIL8_OES`) has
    /// depth too, and is the only way to have both but for version 3's `DEPTH32F_STENCIL8`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or format, `INVALID_VALUE` for a size past
    /// `MAX_RENDERBUFFER_SIZE`, `INVALID_OPERATION` with none bound, `OUT_OF_MEMORY` past the budget.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "renderbufferStorage", alias = "glRenderbufferStorage")]
    pub fn renderbuffer_storage(&mut self, target: u32, internal_format: u32, width: i32, height: i32) {
        self.call("renderbufferStorage", |ctx| {
            ctx.define_renderbuffer(target, Samples::Explicit(0), internal_format, [width, height])
        });
    }

    /// The bound renderbuffer's size, format, samples, or bits in one channel.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, `INVALID_OPERATION` with none bound.
    ///
    /// [WebGL 1.0, 5.14.7](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.7)
    #[doc(alias = "getRenderbufferParameter", alias = "glGetRenderbufferParameteriv")]
    pub fn get_renderbuffer_parameter(&mut self, target: u32, pname: u32) -> Value {
        self.call("getRenderbufferParameter", |ctx| {
            let renderbuffer = &ctx.shared.renderbuffers[ctx.bound_renderbuffer(target)?];
            let (size, bits) = renderbuffer.image().map(|image| (image.size, image.format.bits())).unwrap_or_default();
            Ok(match pname {
                gl::RENDERBUFFER_WIDTH => Value::Int(size.width as i32),
                gl::RENDERBUFFER_HEIGHT => Value::Int(size.height as i32),
                gl::RENDERBUFFER_INTERNAL_FORMAT => Value::UInt(renderbuffer.internal_format()),
                gl::RENDERBUFFER_RED_SIZE..=gl::RENDERBUFFER_STENCIL_SIZE => {
                    Value::Int(bits[(pname - gl::RENDERBUFFER_RED_SIZE) as usize])
                }
                gl::RENDERBUFFER_SAMPLES if ctx.api().has_promoted() => {
                    Value::Int(renderbuffer.image().map_or(0, |image| reported_samples(image.samples)))
                }
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// For `SAMPLES`, the counts of samples that a renderbuffer of this format can have: 4, or none for integers and,
    /// on some devices, for 32-bit float colours. `Gles3` also takes `NUM_SAMPLE_COUNTS`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`, or a format that cannot be drawn to.
    ///
    /// [WebGL 2.0, 3.7.5](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.5)
    #[doc(alias = "getInternalformatParameter", alias = "glGetInternalformativ")]
    pub fn get_internalformat_parameter(&mut self, target: u32, internal_format: u32, pname: u32) -> Value {
        self.call("getInternalformatParameter", |ctx| {
            ctx.api().require_es3()?;
            check_renderbuffer_target(target)?;
            let counts = sample_counts(ctx.api(), ctx.caps(), internal_format)?;
            match pname {
                gl::SAMPLES => Ok(Value::Ints(counts)),
                gl::NUM_SAMPLE_COUNTS if !ctx.api().webgl => Ok(Value::Int(counts.len() as i32)),
                _ => Err(bad_enum("pname", pname, "SAMPLES")),
            }
        })
    }
}

impl Scope<'_> {
    pub fn define_renderbuffer(&mut self, target: u32, samples: Samples, format: u32, size: [i32; 2]) -> Result<()> {
        let renderbuffer = self.bound_renderbuffer(target)?;
        self.shared.renderbuffers[renderbuffer].define(self.gpu, self.state.api(), samples, format, size)
    }

    fn bound_renderbuffer(&self, target: u32) -> Result<Renderbuffer> {
        check_renderbuffer_target(target)?;
        self.state.renderbuffer.ok_or_else(|| error!(INVALID_OPERATION, "no renderbuffer is bound"))
    }
}
