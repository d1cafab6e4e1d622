//! The shaders and enums that the driver builds the calls of OpenGL ES 3.0 from.

use stencil_gl::gl;

macro_rules! shaders {
    ($($source:literal,)*) => { &[$(concat!("#version 300 es\nprecision highp float;\n", $source)),*] };
}

pub const VERTEX_SHADERS: &[&str] = shaders![
    "in vec4 a; out vec2 v; flat out int n; \
     void main() { gl_Position = a; v = a.xy; n = gl_VertexID + gl_InstanceID; gl_PointSize = 3.0; }",
    "in vec2 a; layout(location = 1) in ivec3 b; layout(location = 2) in uint c; uniform uvec4 u[12]; \
     out vec2 v; flat out int n; void main() { gl_Position = vec4(a, 0, 1); v = a; n = b.z + int(u[c].x); }",
    "in vec4 a; uniform Block { mat3x2 p; vec4 q[3]; }; uniform mat2x3 m; out vec2 v; flat out int n; \
     void main() { gl_Position = a + q[gl_InstanceID]; v = p * m[1]; n = 1; }",
    "in vec4 a; uniform lowp sampler3D t; out vec2 v; flat out int n; \
     void main() { gl_Position = a; v = textureLod(t, a.xyz, 1.0).xy; n = textureSize(t, 0).z; }",
];

pub const FRAGMENT_SHADERS: &[&str] = shaders![
    "uniform vec4 color; flat in int n; out vec4 o; void main() { o = color + float(n); }",
    "uniform sampler2D s; in vec2 v; out vec4 o[2]; \
     void main() { o[0] = texture(s, v); o[1] = texelFetch(s, ivec2(v), 1); }",
    "uniform lowp usampler2D s; in vec2 v; out uvec4 o; void main() { o = texture(s, v); }",
    "uniform lowp isampler2DArray s; in vec2 v; layout(location = 0) out vec4 o; layout(location = 1) out ivec2 p; \
     void main() { p = texture(s, v.xyx).xy; o = vec4(p, v); }",
    "uniform lowp sampler2DShadow s; uniform lowp samplerCubeShadow t; in vec2 v; out float o; \
     void main() { o = textureLod(s, v.xyx, 1.0) + texture(t, v.xyxy); gl_FragDepth = v.x; }",
    "uniform lowp sampler2DArray s; uniform Other { bool on; vec4 tint; }; in vec2 v; out vec4 o; \
     void main() { if (on) discard; o = tint * texture(s, v.xyy); }",
    "uniform lowp sampler3D s; in vec2 v; out vec3 o; void main() { o = texture(s, v.xyy).rgb; }",
    "void main() {}",
];

/// One of [`FRAGMENT_SHADERS`], with the formats that it can sample and those that each of its outputs can go to.
#[derive(Clone, Copy)]
pub struct Scene {
    pub fragment: usize,
    pub target: u32,
    pub texture: &'static [u32],
    pub colors: &'static [&'static [u32]],
}

const FLOATS: &[u32] = &[gl::RGBA8, gl::R8, gl::RGB565, gl::SRGB8_ALPHA8, gl::RGBA32F, gl::R11F_G11F_B10F];
const SAMPLED: &[u32] = &[gl::RGB9_E5, gl::RG32F, gl::R8_SNORM, gl::DEPTH24_STENCIL8, gl::COMPRESSED_RG11_EAC];
const SIGNED: &[u32] = &[gl::RG8I, gl::R32I, gl::RGBA16I];
const UNSIGNED: &[u32] = &[gl::RGBA32UI, gl::R8UI, gl::RGB10_A2UI, gl::DEPTH24_STENCIL8];
const DEPTHS: &[u32] = &[gl::DEPTH_COMPONENT16, gl::DEPTH_COMPONENT32F, gl::DEPTH24_STENCIL8];

pub const SCENES: &[Scene] = &[
    Scene { fragment: 0, target: gl::TEXTURE_2D, texture: FLOATS, colors: &[FLOATS] },
    Scene { fragment: 1, target: gl::TEXTURE_2D, texture: SAMPLED, colors: &[FLOATS, FLOATS] },
    Scene { fragment: 2, target: gl::TEXTURE_2D, texture: UNSIGNED, colors: &[UNSIGNED] },
    Scene { fragment: 3, target: gl::TEXTURE_2D_ARRAY, texture: SIGNED, colors: &[FLOATS, SIGNED] },
    Scene { fragment: 4, target: gl::TEXTURE_2D, texture: DEPTHS, colors: &[FLOATS] },
    Scene { fragment: 5, target: gl::TEXTURE_2D_ARRAY, texture: SAMPLED, colors: &[FLOATS] },
    Scene { fragment: 6, target: gl::TEXTURE_3D, texture: FLOATS, colors: &[FLOATS] },
    Scene { fragment: 7, target: gl::TEXTURE_2D, texture: FLOATS, colors: &[] },
];

pub const CAPTURES: &[&[&str]] = &[&["v"], &["gl_Position", "n"], &["n", "v"], &[], &["v", "v"]];

#[rustfmt::skip]
pub const BUFFER_TARGETS: &[u32] = &[
    gl::ARRAY_BUFFER, gl::ELEMENT_ARRAY_BUFFER, gl::UNIFORM_BUFFER, gl::TRANSFORM_FEEDBACK_BUFFER,
    gl::COPY_READ_BUFFER, gl::COPY_WRITE_BUFFER, gl::PIXEL_PACK_BUFFER, gl::PIXEL_UNPACK_BUFFER,
];
pub const INDEXED_TARGETS: &[u32] = &[gl::UNIFORM_BUFFER, gl::TRANSFORM_FEEDBACK_BUFFER];
pub const TEXTURE_TARGETS: &[u32] = &[gl::TEXTURE_2D, gl::TEXTURE_3D, gl::TEXTURE_2D_ARRAY, gl::TEXTURE_CUBE_MAP];
pub const LAYERED_TARGETS: &[u32] = &[gl::TEXTURE_3D, gl::TEXTURE_2D_ARRAY];
pub const QUERY_TARGETS: &[u32] =
    &[gl::ANY_SAMPLES_PASSED, gl::ANY_SAMPLES_PASSED_CONSERVATIVE, gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN];
#[rustfmt::skip]
pub const ATTRIBUTE_TYPES: &[u32] = &[
    gl::INT, gl::UNSIGNED_INT, gl::BYTE, gl::UNSIGNED_SHORT, gl::HALF_FLOAT, gl::INT_2_10_10_10_REV,
    gl::UNSIGNED_INT_2_10_10_10_REV,
];

/// Parameters of textures and samplers, each with a value.
pub const SETTINGS: &[[u32; 2]] = &[
    [gl::TEXTURE_MIN_FILTER, gl::NEAREST],
    [gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST],
    [gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR],
    [gl::TEXTURE_MAG_FILTER, gl::NEAREST],
    [gl::TEXTURE_MAG_FILTER, gl::LINEAR],
    [gl::TEXTURE_WRAP_R, gl::MIRRORED_REPEAT],
    [gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE],
    [gl::TEXTURE_COMPARE_FUNC, gl::GREATER],
    [gl::TEXTURE_MIN_LOD, 2],
    [gl::TEXTURE_MAX_LOD, 1],
    [gl::TEXTURE_MAX_ANISOTROPY_EXT, 4],
    [gl::TEXTURE_BASE_LEVEL, 1],
    [gl::TEXTURE_MAX_LEVEL, 0],
    [gl::TEXTURE_SWIZZLE_R, gl::ALPHA],
    [gl::DEPTH_STENCIL_TEXTURE_MODE_WEBGL, gl::STENCIL_INDEX_WEBGL],
];

/// Internal formats, each with a format and a type of pixels.
pub const SIZED_FORMATS: &[[u32; 3]] = &[
    [gl::RGBA8, gl::RGBA, gl::UNSIGNED_BYTE],
    [gl::RGBA8UI, gl::RGBA_INTEGER, gl::UNSIGNED_BYTE],
    [gl::RGBA32UI, gl::RGBA_INTEGER, gl::UNSIGNED_INT],
    [gl::RGBA32I, gl::RGBA_INTEGER, gl::INT],
    [gl::RGBA32F, gl::RGBA, gl::FLOAT],
    [gl::RGB10_A2, gl::RGBA, gl::UNSIGNED_INT_2_10_10_10_REV],
    [gl::RGB8, gl::RGB, gl::UNSIGNED_BYTE],
    [gl::R8, gl::RED, gl::UNSIGNED_BYTE],
    [gl::RG16I, gl::RG_INTEGER, gl::SHORT],
    [gl::RGB16UI, gl::RGB_INTEGER, gl::UNSIGNED_SHORT],
    [gl::RG8_SNORM, gl::RG, gl::BYTE],
    [gl::SRGB8_ALPHA8, gl::RGBA, gl::UNSIGNED_BYTE],
    [gl::R16F, gl::RED, gl::FLOAT],
    [gl::R11F_G11F_B10F, gl::RGB, gl::HALF_FLOAT],
    [gl::RGB9_E5, gl::RGB, gl::UNSIGNED_INT_5_9_9_9_REV],
    [gl::LUMINANCE_ALPHA, gl::LUMINANCE_ALPHA, gl::UNSIGNED_BYTE],
    [gl::DEPTH_COMPONENT16, gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT],
    [gl::DEPTH_COMPONENT32F, gl::DEPTH_COMPONENT, gl::FLOAT],
    [gl::DEPTH24_STENCIL8, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8],
    [gl::DEPTH32F_STENCIL8, gl::DEPTH_STENCIL, gl::FLOAT_32_UNSIGNED_INT_24_8_REV],
];

/// The names of `get_parameter` that the new calls can change.
#[rustfmt::skip]
pub const PARAMETERS: &[u32] = &[
    gl::COPY_READ_BUFFER_BINDING, gl::COPY_WRITE_BUFFER_BINDING, gl::PIXEL_PACK_BUFFER_BINDING,
    gl::PIXEL_UNPACK_BUFFER_BINDING, gl::UNIFORM_BUFFER_BINDING, gl::TRANSFORM_FEEDBACK_BUFFER_BINDING,
    gl::TRANSFORM_FEEDBACK_BINDING, gl::TRANSFORM_FEEDBACK_ACTIVE, gl::TRANSFORM_FEEDBACK_PAUSED, gl::READ_BUFFER,
    gl::RASTERIZER_DISCARD, gl::SAMPLER_BINDING, gl::TEXTURE_BINDING_3D, gl::TEXTURE_BINDING_2D_ARRAY,
    gl::UNPACK_IMAGE_HEIGHT, gl::UNPACK_SKIP_IMAGES, gl::PROVOKING_VERTEX_WEBGL,
];
#[rustfmt::skip]
pub const INDEXED_PARAMETERS: &[u32] = &[
    gl::UNIFORM_BUFFER_BINDING, gl::UNIFORM_BUFFER_START, gl::UNIFORM_BUFFER_SIZE,
    gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, gl::TRANSFORM_FEEDBACK_BUFFER_START, gl::TRANSFORM_FEEDBACK_BUFFER_SIZE,
    gl::BLEND_EQUATION_RGB, gl::BLEND_SRC_RGB, gl::BLEND_DST_ALPHA, gl::COLOR_WRITEMASK,
];
