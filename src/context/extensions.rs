//! Extensions: their names in both profiles, and which of them an adapter can have.

use super::{Context, Profile, Result};
use crate::glsl;
use crate::gpu::Capabilities;
use crate::state::{Dirty, Format, Texel};

macro_rules! extensions {
    ($($variant:ident: $webgl:literal, [$($gles:literal),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Extension { $($variant,)* }

        /// Each extension with its WebGL name and its GLES names.
        const NAMES: &[(Extension, &str, &[&str])] = &[$((Extension::$variant, $webgl, &[$($gles),*]),)*];
    };
}

extensions! {
    InstancedArrays: "ANGLE_instanced_arrays", ["GL_ANGLE_instanced_arrays", "GL_EXT_instanced_arrays"];
    BlendMinMax: "EXT_blend_minmax", ["GL_EXT_blend_minmax"];
    ColorBufferHalfFloat: "EXT_color_buffer_half_float", ["GL_EXT_color_buffer_half_float"];
    TimerQuery: "EXT_disjoint_timer_query", ["GL_EXT_disjoint_timer_query"];
    FloatBlend: "EXT_float_blend", ["GL_EXT_float_blend"];
    FragDepth: "EXT_frag_depth", ["GL_EXT_frag_depth"];
    Srgb: "EXT_sRGB", ["GL_EXT_sRGB"];
    ShaderTextureLod: "EXT_shader_texture_lod", ["GL_EXT_shader_texture_lod"];
    Rgtc: "EXT_texture_compression_rgtc", ["GL_EXT_texture_compression_rgtc"];
    Anisotropy: "EXT_texture_filter_anisotropic", ["GL_EXT_texture_filter_anisotropic"];
    ElementIndexUint: "OES_element_index_uint", ["GL_OES_element_index_uint"];
    RenderMipmap: "OES_fbo_render_mipmap", ["GL_OES_fbo_render_mipmap"];
    Derivatives: "OES_standard_derivatives", ["GL_OES_standard_derivatives"];
    TextureFloat: "OES_texture_float", ["GL_OES_texture_float"];
    TextureFloatLinear: "OES_texture_float_linear", ["GL_OES_texture_float_linear"];
    TextureHalfFloat: "OES_texture_half_float", ["GL_OES_texture_half_float"];
    TextureHalfFloatLinear: "OES_texture_half_float_linear", ["GL_OES_texture_half_float_linear"];
    VertexArrayObject: "OES_vertex_array_object", ["GL_OES_vertex_array_object"];
    ColorBufferFloat: "WEBGL_color_buffer_float", ["GL_CHROMIUM_color_buffer_float_rgba"];
    Etc1: "WEBGL_compressed_texture_etc1", ["GL_OES_compressed_ETC1_RGB8_texture"];
    S3tc: "WEBGL_compressed_texture_s3tc", ["GL_EXT_texture_compression_s3tc", "GL_EXT_texture_compression_dxt1"];
    S3tcSrgb: "WEBGL_compressed_texture_s3tc_srgb", ["GL_EXT_texture_compression_s3tc_srgb"];
    DebugRendererInfo: "WEBGL_debug_renderer_info", [];
    DebugShaders: "WEBGL_debug_shaders", ["GL_ANGLE_translated_shader_source"];
    DepthTexture: "WEBGL_depth_texture", ["GL_OES_depth_texture", "GL_ANGLE_depth_texture"];
    DrawBuffers: "WEBGL_draw_buffers", ["GL_EXT_draw_buffers"];
    LoseContext: "WEBGL_lose_context", ["GL_CHROMIUM_lose_context"];
}

/// What `Gles2` has beyond the table.
const GLES_ONLY: &[&str] =
    &["GL_OES_depth24", "GL_OES_packed_depth_stencil", "GL_OES_rgb8_rgba8", "GL_OES_texture_npot"];

impl Extension {
    fn is_supported(self, caps: &Capabilities) -> bool {
        match self {
            Self::TimerQuery => caps.timestamps,
            Self::FloatBlend => caps.float32_blendable,
            Self::TextureFloatLinear => caps.float32_filterable,
            Self::DrawBuffers => caps.draw_buffers >= 4,
            _ => true,
        }
    }

    /// The extension that asking for this one turns on as well.
    fn implies(self) -> Option<Self> {
        match self {
            Self::TextureFloat => Some(Self::ColorBufferFloat),
            Self::TextureHalfFloat => Some(Self::ColorBufferHalfFloat),
            Self::ColorBufferFloat => Some(Self::FloatBlend),
            _ => None,
        }
    }
}

/// The extensions that are on.
#[derive(Clone, Copy, Default)]
pub(super) struct Extensions(u32);

impl Extensions {
    pub fn initial(profile: Profile, caps: &Capabilities) -> Self {
        let mut extensions = Self::default();
        if profile == Profile::Gles2 {
            NAMES.iter().for_each(|&(extension, ..)| extensions.enable(extension, caps));
        }
        extensions
    }

    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    fn enable(&mut self, extension: Extension, caps: &Capabilities) {
        for extension in std::iter::successors(Some(extension), |each| each.implies()) {
            self.0 |= u32::from(extension.is_supported(caps)) << extension as u32;
        }
    }

    #[inline]
    pub fn require(self, extension: Extension) -> Result<()> {
        let name = NAMES[extension as usize].1;
        ensure!(self.has(extension), INVALID_OPERATION, "this needs {name}: call get_extension(\"{name}\") first");
        Ok(())
    }

    /// Whether a texture of this format may be filtered linearly.
    pub fn can_filter(self, format: Format) -> bool {
        match format.texel {
            _ if format.compression.is_some() => true,
            Texel::Float => self.has(Extension::TextureFloatLinear),
            Texel::Half => self.has(Extension::TextureHalfFloatLinear),
            _ => true,
        }
    }

    pub fn for_shaders(self) -> glsl::Extensions {
        let mut set = glsl::Extensions::empty();
        set.set(glsl::Extensions::STANDARD_DERIVATIVES, self.has(Extension::Derivatives));
        set.set(glsl::Extensions::FRAG_DEPTH, self.has(Extension::FragDepth));
        set.set(glsl::Extensions::SHADER_TEXTURE_LOD, self.has(Extension::ShaderTextureLod));
        set.set(glsl::Extensions::DRAW_BUFFERS, self.has(Extension::DrawBuffers));
        set
    }
}

impl Context {
    /// The WebGL names of the extensions that this adapter can have; none while the context is lost.
    ///
    /// [WebGL 1.0, 5.14.14](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.14)
    #[doc(alias = "getSupportedExtensions")]
    pub fn get_supported_extensions(&mut self) -> Vec<&'static str> {
        let offered =
            NAMES.iter().filter(|(extension, ..)| !self.lost && extension.is_supported(&self.gpu.device.caps));
        offered.map(|&(_, name, _)| name).collect()
    }

    /// Turns an extension on, and returns whether the adapter has it.
    ///
    /// The name is WebGL's or GLES's, in any case. An extension's methods are those of the context,
    /// without their suffix; its constants are in [`gl`](crate::gl).
    ///
    /// [WebGL 1.0, 5.14.14](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.14)
    #[doc(alias = "getExtension")]
    pub fn get_extension(&mut self, name: &str) -> bool {
        let is_named = |known: &&str| known.eq_ignore_ascii_case(name);
        self.call("getExtension", |ctx| {
            let Some(&(extension, ..)) =
                NAMES.iter().find(|(_, webgl, gles)| is_named(webgl) || gles.iter().any(is_named))
            else {
                return Ok(!ctx.webgl() && GLES_ONLY.iter().any(is_named));
            };
            ctx.extensions.enable(extension, &ctx.gpu.device.caps);
            // Extensions decide which textures and framebuffers are complete.
            ctx.state.dirty = Dirty::all();
            Ok(ctx.extensions.has(extension))
        })
    }

    /// The GLES names of the extensions that are on.
    pub(crate) fn gles_extensions(&self) -> Vec<&'static str> {
        let enabled = NAMES.iter().filter(|(extension, ..)| self.extensions.has(*extension));
        enabled.flat_map(|(.., names)| *names).chain(if self.webgl() { &[] } else { GLES_ONLY }).copied().collect()
    }
}
