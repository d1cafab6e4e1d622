//! The extensions, with their names in WebGL and in OpenGL ES.

macro_rules! extensions {
    ($($variant:ident: $webgl:literal, [$($gles:literal),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Extension { $($variant,)* }

        impl Extension {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn webgl_name(self) -> &'static str {
                match self { $(Self::$variant => $webgl,)* }
            }

            pub fn gles_names(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($gles),*],)* }
            }
        }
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

/// What OpenGL ES has beyond the table.
pub(crate) const GLES_ONLY: &[&str] = &[
    "GL_ANGLE_framebuffer_blit",
    "GL_ANGLE_framebuffer_multisample",
    "GL_EXT_discard_framebuffer",
    "GL_EXT_map_buffer_range",
    "GL_EXT_multisampled_render_to_texture",
    "GL_EXT_read_format_bgra",
    "GL_EXT_texture_format_BGRA8888",
    "GL_EXT_texture_rg",
    "GL_EXT_texture_storage",
    "GL_EXT_unpack_subimage",
    "GL_NV_pack_subimage",
    "GL_OES_depth24",
    "GL_OES_depth_texture_cube_map",
    "GL_OES_mapbuffer",
    "GL_OES_packed_depth_stencil",
    "GL_OES_required_internalformat",
    "GL_OES_rgb8_rgba8",
    "GL_OES_texture_npot",
];

impl Extension {
    /// The extension that asking for this one turns on as well.
    pub fn implies(self) -> Option<Self> {
        match self {
            Self::TextureFloat => Some(Self::ColorBufferFloat),
            Self::TextureHalfFloat => Some(Self::ColorBufferHalfFloat),
            Self::ColorBufferFloat => Some(Self::FloatBlend),
            _ => None,
        }
    }
}
