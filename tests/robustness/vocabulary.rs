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
];
pub const COMPRESSIONS: &[u32] = &[
    gl::COMPRESSED_RGB_S3TC_DXT1_EXT,
    gl::COMPRESSED_RGBA_S3TC_DXT3_EXT,
    gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
    gl::COMPRESSED_RGB_ETC1_WEBGL,
];

/// Every name that `get_parameter` knows lies in one of these.
pub const PARAMETERS: [std::ops::RangeInclusive<u32>; 12] = [
    0x0B21..=0x0C23,
    0x0CF5..=0x0D57,
    0x8005..=0x80CB,
    0x8192..=0x8192,
    0x84E0..=0x8514,
    0x85B5..=0x85B5,
    0x8800..=0x8895,
    0x8B8B..=0x8B8D,
    0x8CA3..=0x8CA7,
    0x9240..=0x9243,
    0x2A00..=0x2A00,
    0x86A3..=0x86A3,
];
