//! `getParameter`.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::format::Transfer;
use crate::gl;
use crate::gpu::MAX_POINT_SIZE;
use crate::lower::MAX_LINE_WIDTH;
use crate::object::{MAX_ANISOTROPY, max_texture_size, reported_samples};
use crate::state::{Capability, Extension, GlEnum, MAX_SAMPLES, TextureKind, unknown_name};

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
            if let Some(capability) = Capability::from_gl(pname) {
                return Ok(Value::Bool(ctx.state.is_enabled(capability)));
            }
            if let gl::IMPLEMENTATION_COLOR_READ_FORMAT | gl::IMPLEMENTATION_COLOR_READ_TYPE = pname {
                let format =
                    ctx.color_source_format().map_err(|error| error!(INVALID_OPERATION, "{}", error.reason()))?;
                let Transfer { channels, texel } = format.read_as();
                let wants_format = pname == gl::IMPLEMENTATION_COLOR_READ_FORMAT;
                return Ok(if wants_format { Value::named(channels) } else { Value::named(texel) });
            }
            let sources = [
                Scope::stencil_parameter,
                Scope::state_parameter,
                Scope::binding_parameter,
                Scope::framebuffer_parameter,
                Scope::limit_parameter,
                Scope::string_parameter,
                Scope::extension_parameter,
            ];
            sources.iter().find_map(|source| source(ctx, pname)).ok_or_else(|| unknown_name(pname))
        })
    }
}

impl Scope<'_> {
    fn state_parameter(&self, pname: u32) -> Option<Value> {
        let state = &self.state;
        let blend = state.blend();
        let depth = state.depth();
        let raster = state.raster();
        let store = &state.pixel_store;
        let promoted = self.api().has_promoted();
        Some(match pname {
            gl::ACTIVE_TEXTURE => Value::UInt(gl::TEXTURE0 + state.active_unit as u32),
            gl::BLEND_COLOR => Value::Floats(blend.constant.into()),
            gl::BLEND_DST_ALPHA => Value::named(blend.dst_alpha),
            gl::BLEND_DST_RGB => Value::named(blend.dst_rgb),
            gl::BLEND_EQUATION_ALPHA => Value::named(blend.equation_alpha),
            gl::BLEND_EQUATION_RGB => Value::named(blend.equation_rgb),
            gl::BLEND_SRC_ALPHA => Value::named(blend.src_alpha),
            gl::BLEND_SRC_RGB => Value::named(blend.src_rgb),
            gl::COLOR_CLEAR_VALUE => Value::Floats(state.clear.color.into()),
            gl::COLOR_WRITEMASK => Value::Bools(blend.color_mask.into()),
            gl::CULL_FACE_MODE => Value::named(raster.cull_faces),
            gl::DEPTH_CLEAR_VALUE => Value::Float(state.clear.depth),
            gl::DEPTH_FUNC => Value::named(depth.func),
            gl::DEPTH_RANGE => Value::Floats(vec![depth.near, depth.far]),
            gl::DEPTH_WRITEMASK => Value::Bool(depth.write),
            gl::FRONT_FACE => Value::named(raster.front_face),
            gl::GENERATE_MIPMAP_HINT => Value::named(state.mipmap_hint),
            gl::LINE_WIDTH => Value::Float(raster.line_width),
            gl::PACK_ALIGNMENT => Value::Int(store.pack.alignment as i32),
            gl::PACK_ROW_LENGTH if promoted => Value::Int(store.pack.row_length as i32),
            gl::PACK_SKIP_PIXELS if promoted => Value::Int(store.pack.skip_pixels as i32),
            gl::PACK_SKIP_ROWS if promoted => Value::Int(store.pack.skip_rows as i32),
            gl::POLYGON_OFFSET_FACTOR => Value::Float(raster.offset_factor),
            gl::POLYGON_OFFSET_UNITS => Value::Float(raster.offset_units),
            gl::SAMPLE_COVERAGE_INVERT => Value::Bool(raster.coverage_invert),
            gl::SAMPLE_COVERAGE_VALUE => Value::Float(raster.coverage_value),
            gl::SCISSOR_BOX => Value::Ints(state.region.scissor.to_array().into()),
            gl::UNPACK_ALIGNMENT => Value::Int(store.unpack.alignment as i32),
            gl::UNPACK_ROW_LENGTH if promoted => Value::Int(store.unpack.row_length as i32),
            gl::UNPACK_SKIP_PIXELS if promoted => Value::Int(store.unpack.skip_pixels as i32),
            gl::UNPACK_SKIP_ROWS if promoted => Value::Int(store.unpack.skip_rows as i32),
            gl::UNPACK_COLORSPACE_CONVERSION_WEBGL if self.api().webgl => Value::UInt(store.colorspace_conversion),
            gl::UNPACK_FLIP_Y_WEBGL if self.api().webgl => Value::Bool(store.flip_y),
            gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL if self.api().webgl => Value::Bool(store.premultiply),
            gl::VIEWPORT => Value::Ints(state.region.viewport.to_array().into()),
            _ => return None,
        })
    }

    fn binding_parameter(&self, pname: u32) -> Option<Value> {
        let state = &self.state;
        let texture = |kind: TextureKind| Value::binding(state.texture(state.active_unit, kind));
        Some(match pname {
            gl::ARRAY_BUFFER_BINDING => Value::binding(state.array_buffer),
            gl::CURRENT_PROGRAM => Value::binding(state.program()),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => Value::binding(self.own.vertex_array(state).element_buffer()),
            gl::FRAMEBUFFER_BINDING => Value::binding(state.framebuffer()),
            gl::READ_FRAMEBUFFER_BINDING if self.api().has_promoted() => Value::binding(state.read_framebuffer),
            gl::RENDERBUFFER_BINDING => Value::binding(state.renderbuffer),
            gl::TEXTURE_BINDING_2D => texture(TextureKind::Flat),
            gl::TEXTURE_BINDING_CUBE_MAP => texture(TextureKind::Cube),
            _ => return None,
        })
    }

    fn framebuffer_parameter(&self, pname: u32) -> Option<Value> {
        let samples = || match self.own.framebuffer(self.state) {
            Some(framebuffer) => framebuffer.samples(self.shared),
            None => self.own.drawing_buffer.config().samples,
        };
        Some(Value::Int(match pname {
            gl::RED_BITS..=gl::STENCIL_BITS => self.framebuffer_bits()[(pname - gl::RED_BITS) as usize],
            gl::SAMPLE_BUFFERS => (samples() > 1).into(),
            gl::SAMPLES => reported_samples(samples()),
            _ => return None,
        }))
    }

    fn limit_parameter(&self, pname: u32) -> Option<Value> {
        let limits = self.shader_limits();
        let max_size = self.caps().max_size;
        let limit = match pname {
            gl::ALIASED_LINE_WIDTH_RANGE => return Some(Value::Floats(vec![1.0, MAX_LINE_WIDTH])),
            gl::ALIASED_POINT_SIZE_RANGE => return Some(Value::Floats(vec![1.0, MAX_POINT_SIZE])),
            gl::COMPRESSED_TEXTURE_FORMATS => {
                return Some(Value::UInts(self.compressed_formats().map(|(format, _)| format.name()).collect()));
            }
            gl::MAX_VIEWPORT_DIMS => return Some(Value::Ints(vec![max_size as i32; 2])),
            gl::MAX_CUBE_MAP_TEXTURE_SIZE => max_texture_size(self.caps(), TextureKind::Cube),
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
        let draw_buffers = self.caps().draw_buffers;
        let (extension, value) = match pname {
            gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES => {
                (Extension::Derivatives, Value::named(self.state.derivative_hint))
            }
            gl::VERTEX_ARRAY_BINDING_OES => (Extension::VertexArrayObject, Value::binding(self.state.vertex_array())),
            gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT => (Extension::Anisotropy, Value::Float(MAX_ANISOTROPY)),
            gl::GPU_DISJOINT_EXT => (Extension::TimerQuery, Value::Bool(false)),
            // wgpu has no way to read the GPU's clock at once; `query_counter` has the timestamps.
            gl::TIMESTAMP_EXT => (Extension::TimerQuery, Value::UInt64(0)),
            gl::MAX_COLOR_ATTACHMENTS_WEBGL | gl::MAX_DRAW_BUFFERS_WEBGL => {
                (Extension::DrawBuffers, Value::Int(draw_buffers as i32))
            }
            _ => {
                let index = pname.checked_sub(gl::DRAW_BUFFER0_WEBGL).filter(|&index| index < draw_buffers)?;
                let buffer = match self.own.framebuffer(self.state) {
                    Some(framebuffer) => framebuffer.draw_buffer(index),
                    None => self.own.drawing_buffer.draw_buffer(index),
                };
                (Extension::DrawBuffers, Value::UInt(buffer))
            }
        };
        self.api().has(extension).then_some(value)
    }
}
