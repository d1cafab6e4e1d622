//! The extensions, with their names in WebGL and in OpenGL ES.

#[derive(Clone, Copy)]
pub(super) enum Offered {
    Everywhere,
    /// WebGL 2.0 has its function in another form.
    NotInWebGl2,
    FromEs3,
}

macro_rules! extensions {
    ($($offered:ident { $($variant:ident: $webgl:literal, [$($gles:literal),*];)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Extension { $($($variant,)*)* }

        impl Extension {
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// In the WebGL that goes with this version of OpenGL ES.
            pub fn webgl_name(self, version: u8) -> &'static str {
                match self {
                    Self::TimerQuery if version >= 3 => "EXT_disjoint_timer_query_webgl2",
                    $($(Self::$variant => $webgl,)*)*
                }
            }

            pub(super) fn offered(self) -> Offered {
                match self { $($(Self::$variant => Offered::$offered,)*)* }
            }

            pub fn gles_names(self) -> &'static [&'static str] {
                match self { $($(Self::$variant => &[$($gles),*],)*)* }
            }
        }
    };
}

extensions! {
    Everywhere {
        ColorBufferHalfFloat: "EXT_color_buffer_half_float", ["GL_EXT_color_buffer_half_float"];
        TimerQuery: "EXT_disjoint_timer_query", ["GL_EXT_disjoint_timer_query"];
        FloatBlend: "EXT_float_blend", ["GL_EXT_float_blend"];
        Rgtc: "EXT_texture_compression_rgtc", ["GL_EXT_texture_compression_rgtc"];
        Anisotropy: "EXT_texture_filter_anisotropic", ["GL_EXT_texture_filter_anisotropic"];
        TextureFloatLinear: "OES_texture_float_linear", ["GL_OES_texture_float_linear"];
        Etc1: "WEBGL_compressed_texture_etc1", ["GL_OES_compressed_ETC1_RGB8_texture"];
        S3tc: "WEBGL_compressed_texture_s3tc", ["GL_EXT_texture_compression_s3tc", "GL_EXT_texture_compression_dxt1"];
        S3tcSrgb: "WEBGL_compressed_texture_s3tc_srgb", ["GL_EXT_texture_compression_s3tc_srgb"];
        DebugRendererInfo: "WEBGL_debug_renderer_info", [];
        DebugShaders: "WEBGL_debug_shaders", ["GL_ANGLE_translated_shader_source"];
        LoseContext: "WEBGL_lose_context", ["GL_CHROMIUM_lose_context"];
        Bptc: "EXT_texture_compression_bptc", ["GL_EXT_texture_compression_bptc"];
        Astc: "WEBGL_compressed_texture_astc", ["GL_KHR_texture_compression_astc_ldr"];
        Atc: "WEBGL_compressed_texture_atc", ["GL_AMD_compressed_ATC_texture"];
        Etc2: "WEBGL_compressed_texture_etc", ["GL_ANGLE_compressed_texture_etc"];
        Pvrtc: "WEBGL_compressed_texture_pvrtc", ["GL_IMG_texture_compression_pvrtc"];
        MultiDraw: "WEBGL_multi_draw", ["GL_ANGLE_multi_draw"];
        ParallelCompile: "KHR_parallel_shader_compile", ["GL_KHR_parallel_shader_compile"];
    }
    NotInWebGl2 {
        InstancedArrays: "ANGLE_instanced_arrays", ["GL_ANGLE_instanced_arrays", "GL_EXT_instanced_arrays"];
        BlendMinMax: "EXT_blend_minmax", ["GL_EXT_blend_minmax"];
        FragDepth: "EXT_frag_depth", ["GL_EXT_frag_depth"];
        Srgb: "EXT_sRGB", ["GL_EXT_sRGB"];
        ShaderTextureLod: "EXT_shader_texture_lod", ["GL_EXT_shader_texture_lod"];
        ElementIndexUint: "OES_element_index_uint", ["GL_OES_element_index_uint"];
        RenderMipmap: "OES_fbo_render_mipmap", ["GL_OES_fbo_render_mipmap"];
        Derivatives: "OES_standard_derivatives", ["GL_OES_standard_derivatives"];
        TextureFloat: "OES_texture_float", ["GL_OES_texture_float"];
        TextureHalfFloat: "OES_texture_half_float", ["GL_OES_texture_half_float"];
        TextureHalfFloatLinear: "OES_texture_half_float_linear", ["GL_OES_texture_half_float_linear"];
        VertexArrayObject: "OES_vertex_array_object", ["GL_OES_vertex_array_object"];
        ColorBufferFloat: "WEBGL_color_buffer_float", ["GL_CHROMIUM_color_buffer_float_rgba"];
        DepthTexture: "WEBGL_depth_texture", ["GL_OES_depth_texture", "GL_ANGLE_depth_texture"];
        DrawBuffers: "WEBGL_draw_buffers", ["GL_EXT_draw_buffers", "GL_NV_fbo_color_attachments"];
    }
    FromEs3 {
        RenderFloat: "EXT_color_buffer_float", ["GL_EXT_color_buffer_float"];
        DrawBuffersIndexed: "OES_draw_buffers_indexed", ["GL_OES_draw_buffers_indexed", "GL_EXT_draw_buffers_indexed"];
        ProvokingVertex: "WEBGL_provoking_vertex", ["GL_ANGLE_provoking_vertex"];
        StencilTexturing: "WEBGL_stencil_texturing", ["GL_ANGLE_stencil_texturing"];
    }
}

/// What OpenGL ES has beyond the table.
pub(super) const GLES_ONLY: &[&str] = &[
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

/// What OpenGL ES 3.0 has beyond those.
pub(super) const GLES3_ONLY: &[&str] = &["GL_EXT_texture_sRGB_R8", "GL_EXT_texture_sRGB_RG8"];

impl Extension {
    /// Those that OpenGL ES 3.0 took over as they were.
    pub(super) const IN_ES3: &[Self] = &[
        Self::InstancedArrays,
        Self::BlendMinMax,
        Self::ElementIndexUint,
        Self::RenderMipmap,
        Self::Derivatives,
        Self::TextureHalfFloatLinear,
        Self::VertexArrayObject,
        Self::DrawBuffers,
    ];

    /// The extension that asking for this one turns on as well.
    pub fn implies(self) -> Option<Self> {
        match self {
            Self::TextureFloat => Some(Self::ColorBufferFloat),
            Self::TextureHalfFloat => Some(Self::ColorBufferHalfFloat),
            Self::ColorBufferFloat | Self::RenderFloat => Some(Self::FloatBlend),
            Self::MultiDraw => Some(Self::InstancedArrays),
            _ => None,
        }
    }
}
