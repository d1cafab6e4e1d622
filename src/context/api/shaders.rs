//! Shader objects.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::glsl::{self, Stage};
use crate::object::{Lookup, ShaderObject};
use crate::state::{Extension, MAX_ATTRIBUTES, MAX_TEXTURE_UNITS, Result, Shader, bad_enum, unknown_name};

/// The range and the precision of a number type in shaders, each as a power of two.
#[doc(alias = "WebGLShaderPrecisionFormat")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrecisionFormat {
    /// log2 of the magnitude of the smallest value.
    pub range_min: i32,
    /// log2 of the largest value.
    pub range_max: i32,
    /// Bits of the fraction; 0 for integers.
    pub precision: i32,
}

fn parse_stage(ty: u32) -> Result<Stage> {
    match ty {
        gl::VERTEX_SHADER => Ok(Stage::Vertex),
        gl::FRAGMENT_SHADER => Ok(Stage::Fragment),
        _ => Err(bad_enum("type", ty, "VERTEX_SHADER or FRAGMENT_SHADER")),
    }
}

impl Context {
    /// Makes a `VERTEX_SHADER` or a `FRAGMENT_SHADER`.
    ///
    /// # Errors
    /// `INVALID_ENUM`, and `None`, for any other `ty`.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "createShader", alias = "glCreateShader")]
    pub fn create_shader(&mut self, ty: u32) -> Option<Shader> {
        let shader =
            self.create("createShader", |ctx| Ok(ctx.shared.shaders.insert(ShaderObject::new(parse_stage(ty)?))));
        parse_stage(ty).is_ok().then_some(shader)
    }

    /// Deletes a shader, as soon as it is attached to no program.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a shader of another context.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "deleteShader", alias = "glDeleteShader")]
    pub fn delete_shader(&mut self, shader: Shader) {
        self.call("deleteShader", |ctx| {
            if ctx.shared.shaders.needs_deleting(shader)? {
                ctx.shared.shaders.delete(shader);
            }
            Ok(())
        });
    }

    /// Whether this is a shader of this context that still exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "isShader", alias = "glIsShader")]
    pub fn is_shader(&mut self, shader: Shader) -> bool {
        self.scope(|ctx| ctx.shared.shaders.exists(shader))
    }

    /// Sets the text that [`compile_shader`](Self::compile_shader) will compile.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "shaderSource", alias = "glShaderSource")]
    pub fn shader_source(&mut self, shader: Shader, source: &str) {
        self.call("shaderSource", |ctx| {
            ctx.shared.shaders.existing_mut(shader).map(|shader| shader.set_source(source))
        });
    }

    /// Compiles a shader as GLSL ES 1.00, or in version 3 as 3.00 if it says so. The outcome is in its
    /// `COMPILE_STATUS` and its [info log](Self::get_shader_info_log).
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "compileShader", alias = "glCompileShader")]
    pub fn compile_shader(&mut self, shader: Shader) {
        self.call("compileShader", |ctx| {
            let options = ctx.shader_options();
            ctx.shared.shaders.existing_mut(shader).map(|shader| shader.compile(&options))
        });
    }

    /// A shader's `SHADER_TYPE`, `DELETE_STATUS` or `COMPILE_STATUS`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getShaderParameter", alias = "glGetShaderiv")]
    pub fn get_shader_parameter(&mut self, shader: Shader, pname: u32) -> Value {
        self.call("getShaderParameter", |ctx| {
            let deleted = ctx.shared.shaders.lookup(shader) == Lookup::Lingering;
            let shader = ctx.shared.shaders.existing(shader)?;
            Ok(match pname {
                gl::SHADER_TYPE if shader.stage() == Stage::Vertex => Value::UInt(gl::VERTEX_SHADER),
                gl::SHADER_TYPE => Value::UInt(gl::FRAGMENT_SHADER),
                gl::DELETE_STATUS => Value::Bool(deleted),
                gl::COMPILE_STATUS => Value::Bool(shader.compiled().is_some()),
                gl::COMPLETION_STATUS_KHR if ctx.api().has(Extension::ParallelCompile) => Value::Bool(true),
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// The errors and warnings of a shader's last compile.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getShaderInfoLog", alias = "glGetShaderInfoLog")]
    pub fn get_shader_info_log(&mut self, shader: Shader) -> Option<String> {
        self.call("getShaderInfoLog", |ctx| Ok(Some(ctx.shared.shaders.existing(shader)?.log().to_owned())))
    }

    /// A shader's text, as it was given.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getShaderSource", alias = "glGetShaderSource")]
    pub fn get_shader_source(&mut self, shader: Shader) -> Option<String> {
        self.call("getShaderSource", |ctx| Ok(Some(ctx.shared.shaders.existing(shader)?.source().to_owned())))
    }

    /// A compiled shader as WGSL, for reading; empty if it is not compiled.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a shader that no longer exists, `INVALID_OPERATION` while the extension is off.
    ///
    /// [`WEBGL_debug_shaders`](https://registry.khronos.org/webgl/extensions/WEBGL_debug_shaders/)
    #[doc(alias = "getTranslatedShaderSource", alias = "glGetTranslatedShaderSourceANGLE")]
    pub fn get_translated_shader_source(&mut self, shader: Shader) -> Option<String> {
        self.call("getTranslatedShaderSource", |ctx| {
            ctx.api().require(Extension::DebugShaders)?;
            let compiled = ctx.shared.shaders.existing(shader)?.compiled();
            Ok(Some(compiled.map(|compiled| compiled.translated()).unwrap_or_default()))
        })
    }

    /// The range and precision of `LOW_FLOAT` and its kin. Every type has 32 bits.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown type.
    ///
    /// [WebGL 1.0, 5.14.9](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.9)
    #[doc(alias = "getShaderPrecisionFormat", alias = "glGetShaderPrecisionFormat")]
    pub fn get_shader_precision_format(&mut self, shader_type: u32, precision_type: u32) -> Option<PrecisionFormat> {
        self.call("getShaderPrecisionFormat", |_| {
            parse_stage(shader_type)?;
            let (range_min, range_max, precision) = match precision_type {
                gl::LOW_FLOAT | gl::MEDIUM_FLOAT | gl::HIGH_FLOAT => (127, 127, 23),
                gl::LOW_INT | gl::MEDIUM_INT | gl::HIGH_INT => (31, 30, 0),
                _ => return Err(bad_enum("precisiontype", precision_type, "LOW_, MEDIUM_ or HIGH_ with FLOAT or INT")),
            };
            Ok(Some(PrecisionFormat { range_min, range_max, precision }))
        })
    }
}

impl Scope<'_> {
    pub(super) fn shader_limits(&self) -> glsl::Limits {
        let caps = self.caps();
        // Both stages share one block, with room for the rows that the library adds.
        let uniform_vectors = (caps.limits.max_uniform_buffer_binding_size / 64).min(1024) as u32;
        glsl::Limits {
            vertex_attribs: MAX_ATTRIBUTES as u32,
            vertex_uniform_vectors: uniform_vectors,
            fragment_uniform_vectors: uniform_vectors,
            // gl_PointCoord and gl_FrontFacing each take one.
            varying_vectors: (caps.limits.max_inter_stage_shader_variables - 2).min(30),
            vertex_texture_units: MAX_TEXTURE_UNITS as u32 / 2,
            fragment_texture_units: MAX_TEXTURE_UNITS as u32 / 2,
            combined_texture_units: MAX_TEXTURE_UNITS as u32,
            draw_buffers: self.color_attachments() as u32,
        }
    }

    pub(super) fn shader_options(&self) -> glsl::Options {
        let api = self.api();
        let has = |extension| api.has(extension) && api.offers(extension);
        let mut extensions = glsl::Extensions::empty();
        extensions.set(glsl::Extensions::STANDARD_DERIVATIVES, has(Extension::Derivatives));
        extensions.set(glsl::Extensions::FRAG_DEPTH, has(Extension::FragDepth));
        extensions.set(glsl::Extensions::SHADER_TEXTURE_LOD, has(Extension::ShaderTextureLod));
        extensions.set(glsl::Extensions::DRAW_BUFFERS, has(Extension::DrawBuffers));
        extensions.set(glsl::Extensions::MULTI_DRAW, has(Extension::MultiDraw));
        glsl::Options { webgl: api.webgl, es3: api.is_es3(), extensions, limits: self.shader_limits() }
    }
}
