//! `getParameter`.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::gpu::MAX_POINT_SIZE;
use crate::lower::MAX_LINE_WIDTH;
use crate::object::MAX_ANISOTROPY;
use crate::state::{BufferTarget, Capability, Extension, GlEnum, MAX_SAMPLES, unknown_name};

impl Context {
    /// The value of a piece of state or of a limit, in the type that WebGL gives it.
    ///
    /// `STENCIL_REF` comes back clamped to 0..=255; the stencil masks and `STENCIL_CLEAR_VALUE` come
    /// back as they were given.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `pname`, or one of an extension that is off.
    ///
    /// [WebGL 1.0, 5.14.3](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.3)
    #[doc(
        alias = "getParameter",
        alias = "glGetIntegerv",
        alias = "glGetFloatv",
        alias = "glGetBooleanv",
        alias = "glGetString"
    )]
    pub fn get_parameter(&mut self, pname: u32) -> Value {
        self.call("getParameter", |ctx| {
            if let Some(capability) = Capability::from_gl(pname).filter(|capability| capability.exists_in(ctx.api())) {
                return Ok(Value::Bool(ctx.state.is_enabled(capability)));
            }
            if let Some(value) = ctx.framebuffer_state(pname)? {
                return Ok(value);
            }
            let sources = [
                Scope::stencil_parameter,
                Scope::state_parameter,
                Scope::binding_parameter,
                Scope::texture_state,
                Scope::limit_parameter,
                Scope::string_parameter,
                Scope::extension_parameter,
                Scope::es3_parameter,
            ];
            sources.iter().find_map(|source| source(ctx, pname)).ok_or_else(|| unknown_name(pname))
        })
    }
}

impl Scope<'_> {
    fn state_parameter(&self, pname: u32) -> Option<Value> {
        let state = &self.state;
        let depth = state.depth();
        let raster = state.raster();
        Some(match pname {
            gl::CULL_FACE_MODE => Value::named(raster.cull_faces),
            gl::DEPTH_CLEAR_VALUE => Value::Float(state.clear.depth),
            gl::DEPTH_FUNC => Value::named(depth.func),
            gl::DEPTH_RANGE => Value::Floats(vec![depth.near, depth.far]),
            gl::DEPTH_WRITEMASK => Value::Bool(depth.write),
            gl::FRONT_FACE => Value::named(raster.front_face),
            gl::GENERATE_MIPMAP_HINT => Value::named(state.mipmap_hint),
            gl::LINE_WIDTH => Value::Float(raster.line_width),
            gl::POLYGON_OFFSET_FACTOR => Value::Float(raster.offset_factor),
            gl::POLYGON_OFFSET_UNITS => Value::Float(raster.offset_units),
            gl::SAMPLE_COVERAGE_INVERT => Value::Bool(raster.coverage_invert),
            gl::SAMPLE_COVERAGE_VALUE => Value::Float(raster.coverage_value),
            gl::SCISSOR_BOX => Value::Ints(state.region.scissor.to_array().into()),
            gl::VIEWPORT => Value::Ints(state.region.viewport.to_array().into()),
            _ => return None,
        })
    }

    fn binding_parameter(&self, pname: u32) -> Option<Value> {
        let state = &self.state;
        Some(match pname {
            gl::ARRAY_BUFFER_BINDING => Value::binding(state.buffer(BufferTarget::Array)),
            gl::CURRENT_PROGRAM => Value::binding(state.program()),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => Value::binding(self.own.vertex_array(state).element_buffer()),
            _ => return None,
        })
    }

    fn limit_parameter(&self, pname: u32) -> Option<Value> {
        let limits = self.shader_limits();
        let max_size = self.caps().max_size;
        let limit = match pname {
            gl::ALIASED_LINE_WIDTH_RANGE => return Some(Value::Floats(vec![1.0, MAX_LINE_WIDTH])),
            gl::ALIASED_POINT_SIZE_RANGE => return Some(Value::Floats(vec![1.0, MAX_POINT_SIZE])),
            gl::MAX_VIEWPORT_DIMS => return Some(Value::Ints(vec![max_size as i32; 2])),
            gl::MAX_RENDERBUFFER_SIZE | gl::MAX_TEXTURE_SIZE => max_size,
            gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS => limits.combined_texture_units,
            gl::MAX_FRAGMENT_UNIFORM_VECTORS => limits.fragment_uniform_vectors,
            gl::MAX_SAMPLES if self.api().has_promoted() => MAX_SAMPLES,
            gl::MAX_TEXTURE_IMAGE_UNITS => limits.fragment_texture_units,
            gl::MAX_VARYING_VECTORS => limits.varying_vectors,
            gl::MAX_VERTEX_ATTRIBS => limits.vertex_attribs,
            gl::MAX_VERTEX_TEXTURE_IMAGE_UNITS => limits.vertex_texture_units,
            gl::MAX_VERTEX_UNIFORM_VECTORS => limits.vertex_uniform_vectors,
            // The least that any back end promises.
            gl::SUBPIXEL_BITS => 4,
            _ => return None,
        };
        Some(Value::Int(limit as i32))
    }

    fn string_parameter(&self, pname: u32) -> Option<Value> {
        const LIBRARY: &str = concat!("stencil-gl ", env!("CARGO_PKG_VERSION"));
        let unmasked = self.api().has(Extension::DebugRendererInfo);
        let renderer = || {
            let adapter = self.gpu.device().raw.adapter_info();
            format!("stencil-gl ({:?}, {})", adapter.backend, adapter.name)
        };
        Some(Value::String(match pname {
            gl::VERSION if self.api().webgl => format!("WebGL {}.0 ({LIBRARY})", self.api().version - 1),
            gl::VERSION => format!("OpenGL ES {}.0 {LIBRARY}", self.api().version),
            gl::SHADING_LANGUAGE_VERSION if self.api().is_es3() && self.api().webgl => {
                format!("WebGL GLSL ES 3.00 ({LIBRARY})")
            }
            gl::SHADING_LANGUAGE_VERSION if self.api().is_es3() => format!("OpenGL ES GLSL ES 3.00 {LIBRARY}"),
            gl::SHADING_LANGUAGE_VERSION if self.api().webgl => format!("WebGL GLSL ES 1.0 ({LIBRARY})"),
            gl::SHADING_LANGUAGE_VERSION => format!("OpenGL ES GLSL ES 1.00 {LIBRARY}"),
            gl::VENDOR => "stencil-gl".into(),
            gl::RENDERER if self.api().webgl => "stencil-gl".into(),
            gl::RENDERER => renderer(),
            gl::EXTENSIONS if !self.api().webgl => self.api().gles_extensions().join(" "),
            gl::UNMASKED_VENDOR_WEBGL if unmasked => {
                format!("stencil-gl ({})", self.gpu.device().raw.adapter_info().driver)
            }
            gl::UNMASKED_RENDERER_WEBGL if unmasked => renderer(),
            _ => return None,
        }))
    }

    fn extension_parameter(&self, pname: u32) -> Option<Value> {
        let (extension, value) = match pname {
            gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES => {
                (Extension::Derivatives, Value::named(self.state.derivative_hint))
            }
            gl::VERTEX_ARRAY_BINDING_OES => (Extension::VertexArrayObject, Value::binding(self.state.vertex_array())),
            gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT => (Extension::Anisotropy, Value::Float(MAX_ANISOTROPY)),
            gl::GPU_DISJOINT_EXT => (Extension::TimerQuery, Value::Bool(false)),
            // wgpu has no way to read the GPU's clock at once; `query_counter` has the timestamps.
            gl::TIMESTAMP_EXT => (Extension::TimerQuery, Value::UInt64(0)),
            _ => return None,
        };
        self.api().has(extension).then_some(value)
    }
}
