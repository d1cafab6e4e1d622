//! The shaders, names and enums that the driver builds its calls from.

use stencil_gl::gl;

pub const VERTEX_SHADERS: &[&str] = &[
    "attribute vec4 a; varying vec2 v; void main() { gl_Position = a; v = a.xy; gl_PointSize = 3.0; }",
    "attribute vec2 a; attribute mat4 b; attribute vec3 c; attribute mat4 d; uniform mat4 m; uniform vec4 u[12]; \
     uniform int i; varying vec2 v; void main() { gl_Position = m * b * d * vec4(a, c.xy) + u[i]; v = c.yz; }",
    "uniform sampler2D s; uniform bool f; varying vec2 v; \
     void main() { v = vec2(gl_DepthRange.far); gl_Position = f ? texture2D(s, v) : vec4(0, 0, 0, 1); }",
    "void main() {",
];

pub const FRAGMENT_SHADERS: &[&str] = &[
    "uniform lowp vec4 color; void main() { gl_FragColor = color; }",
    "precision mediump float; uniform sampler2D s; uniform samplerCube t; varying vec2 v; \
     void main() { gl_FragColor = texture2D(s, v) + textureCube(t, vec3(gl_PointCoord, gl_FrontFacing)); }",
    "uniform sampler2D s; varying lowp vec2 v; void main() { if (v.x > 0.5) discard; gl_FragData[0] = texture2D(s, v); }",
    "#extension GL_EXT_draw_buffers : enable\nvoid main() { gl_FragColor = vec4(1); }",
    "#extension GL_EXT_draw_buffers : require\nvoid main() { gl_FragData[1] = vec4(1); gl_FragData[3] = vec4(0.5); }",
    "#extension GL_EXT_frag_depth : require\nvoid main() { gl_FragDepthEXT = gl_FragCoord.x; }",
    "void main() {}",
];

pub const NAMES: &[&str] = &[
    "a",
    "b",
    "c",
    "color",
    "m",
    "u",
    "u[11]",
    "u[99999999999]",
    "i",
    "f",
    "s",
    "t",
    "gl_x",
    "webgl_x",
    "\u{e9}\0",
    "",
];

pub const CAPABILITIES: &[u32] = &[
    gl::STENCIL_TEST,
    gl::BLEND,
    gl::CULL_FACE,
    gl::DEPTH_TEST,
    gl::SCISSOR_TEST,
    gl::POLYGON_OFFSET_FILL,
    gl::SAMPLE_ALPHA_TO_COVERAGE,
    gl::SAMPLE_COVERAGE,
    gl::DITHER,
];
pub const FACES: &[u32] = &[gl::FRONT_AND_BACK, gl::FRONT, gl::BACK];
pub const OPERATIONS: &[u32] =
    &[gl::KEEP, gl::ZERO, gl::REPLACE, gl::INCR, gl::DECR, gl::INVERT, gl::INCR_WRAP, gl::DECR_WRAP];
pub const FACTORS: &[u32] = &[
    gl::ONE,
    gl::ZERO,
    gl::SRC_ALPHA,
    gl::DST_COLOR,
    gl::CONSTANT_COLOR,
    gl::ONE_MINUS_CONSTANT_ALPHA,
    gl::SRC_ALPHA_SATURATE,
];
pub const EQUATIONS: &[u32] = &[gl::FUNC_ADD, gl::FUNC_SUBTRACT, gl::FUNC_REVERSE_SUBTRACT, gl::MIN_EXT, gl::MAX_EXT];
pub const BUFFER_TARGETS: &[u32] = &[gl::ARRAY_BUFFER, gl::ELEMENT_ARRAY_BUFFER];
pub const TEXTURE_TARGETS: &[u32] = &[gl::TEXTURE_2D, gl::TEXTURE_CUBE_MAP];
pub const TEXTURE_PARAMETERS: &[u32] = &[
    gl::TEXTURE_MIN_FILTER,
    gl::TEXTURE_MAG_FILTER,
    gl::TEXTURE_WRAP_S,
    gl::TEXTURE_WRAP_T,
    gl::TEXTURE_MAX_ANISOTROPY_EXT,
];
pub const POINTS: &[u32] = &[
    gl::COLOR_ATTACHMENT0,
    gl::DEPTH_ATTACHMENT,
    gl::STENCIL_ATTACHMENT,
    gl::DEPTH_STENCIL_ATTACHMENT,
    gl::COLOR_ATTACHMENT1_WEBGL,
    gl::COLOR_ATTACHMENT3_WEBGL,
];
pub const RENDERBUFFER_FORMATS: &[u32] = &[
    gl::RGBA4,
    gl::RGB565,
    gl::STENCIL_INDEX8,
    gl::DEPTH_STENCIL,
    gl::DEPTH24_STENCIL8_OES,
    gl::DEPTH_COMPONENT16,
    gl::DEPTH_COMPONENT24_OES,
    gl::SRGB8_ALPHA8_EXT,
    gl::RGB16F_EXT,
    gl::RGBA32F_EXT,
    gl::BGRA8_EXT,
    gl::R8,
    gl::RG16F,
];
pub const PIXEL_FORMATS: &[[u32; 2]] = &[
    [gl::RGBA, gl::UNSIGNED_BYTE],
    [gl::RGB, gl::UNSIGNED_BYTE],
    [gl::RGBA, gl::FLOAT],
    [gl::RGBA, gl::HALF_FLOAT_OES],
    [gl::RGB, gl::UNSIGNED_SHORT_5_6_5],
    [gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1],
    [gl::LUMINANCE_ALPHA, gl::FLOAT],
    [gl::ALPHA, gl::UNSIGNED_BYTE],
    [gl::SRGB_ALPHA_EXT, gl::UNSIGNED_BYTE],
    [gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT],
    [gl::DEPTH_COMPONENT, gl::UNSIGNED_INT],
    [gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8_WEBGL],
    [gl::BGRA_EXT, gl::UNSIGNED_BYTE],
    [gl::RED, gl::HALF_FLOAT_OES],
    [gl::RG, gl::UNSIGNED_BYTE],
];
pub const FRAMEBUFFER_TARGETS: &[u32] = &[gl::FRAMEBUFFER, gl::READ_FRAMEBUFFER, gl::DRAW_FRAMEBUFFER];
pub const ROW_PARAMETERS: &[u32] = &[
    gl::UNPACK_ROW_LENGTH,
    gl::UNPACK_SKIP_ROWS,
    gl::UNPACK_SKIP_PIXELS,
    gl::PACK_ROW_LENGTH,
    gl::PACK_SKIP_ROWS,
    gl::PACK_SKIP_PIXELS,
];
pub const COMPRESSIONS: &[u32] = &[
    gl::COMPRESSED_RGB_S3TC_DXT1_EXT,
    gl::COMPRESSED_RGBA_S3TC_DXT3_EXT,
    gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
    gl::COMPRESSED_RGB_ETC1_WEBGL,
    gl::COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT,
    gl::COMPRESSED_RGBA8_ETC2_EAC,
    gl::COMPRESSED_SIGNED_R11_EAC,
    gl::COMPRESSED_RGBA_ASTC_5x4_KHR,
    gl::COMPRESSED_RGBA_BPTC_UNORM_EXT,
    gl::COMPRESSED_RGB_BPTC_SIGNED_FLOAT_EXT,
    gl::COMPRESSED_RGBA_PVRTC_4BPPV1_IMG,
    gl::COMPRESSED_RGB_PVRTC_2BPPV1_IMG,
    gl::COMPRESSED_RGB_ATC_WEBGL,
];

/// The names of `get_parameter` that a call can change, beside the capabilities.
#[rustfmt::skip]
pub const PARAMETERS: &[u32] = &[
    gl::ACTIVE_TEXTURE, gl::BLEND_COLOR, gl::BLEND_DST_ALPHA, gl::BLEND_DST_RGB, gl::BLEND_EQUATION_ALPHA,
    gl::BLEND_EQUATION_RGB, gl::BLEND_SRC_ALPHA, gl::BLEND_SRC_RGB, gl::COLOR_CLEAR_VALUE, gl::COLOR_WRITEMASK,
    gl::CULL_FACE_MODE, gl::DEPTH_CLEAR_VALUE, gl::DEPTH_FUNC, gl::DEPTH_RANGE, gl::DEPTH_WRITEMASK, gl::FRONT_FACE,
    gl::GENERATE_MIPMAP_HINT, gl::LINE_WIDTH, gl::PACK_ALIGNMENT, gl::POLYGON_OFFSET_FACTOR, gl::POLYGON_OFFSET_UNITS,
    gl::SAMPLE_COVERAGE_INVERT, gl::SAMPLE_COVERAGE_VALUE, gl::SCISSOR_BOX, gl::UNPACK_ALIGNMENT,
    gl::UNPACK_COLORSPACE_CONVERSION_WEBGL, gl::UNPACK_FLIP_Y_WEBGL, gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL, gl::VIEWPORT,
    gl::ARRAY_BUFFER_BINDING, gl::CURRENT_PROGRAM, gl::ELEMENT_ARRAY_BUFFER_BINDING, gl::FRAMEBUFFER_BINDING,
    gl::RENDERBUFFER_BINDING, gl::TEXTURE_BINDING_2D, gl::TEXTURE_BINDING_CUBE_MAP, gl::STENCIL_FUNC, gl::STENCIL_REF,
    gl::STENCIL_VALUE_MASK, gl::STENCIL_WRITEMASK, gl::STENCIL_FAIL, gl::STENCIL_PASS_DEPTH_FAIL,
    gl::STENCIL_PASS_DEPTH_PASS, gl::STENCIL_BACK_FUNC, gl::STENCIL_BACK_REF, gl::STENCIL_BACK_VALUE_MASK,
    gl::STENCIL_BACK_WRITEMASK, gl::STENCIL_BACK_FAIL, gl::STENCIL_BACK_PASS_DEPTH_FAIL,
    gl::STENCIL_BACK_PASS_DEPTH_PASS, gl::STENCIL_CLEAR_VALUE, gl::RED_BITS, gl::DEPTH_BITS, gl::STENCIL_BITS,
    gl::VERTEX_ARRAY_BINDING_OES, gl::DRAW_BUFFER0_WEBGL, gl::DRAW_BUFFER1_WEBGL,
    gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES, gl::READ_FRAMEBUFFER_BINDING, gl::SAMPLES,
];
