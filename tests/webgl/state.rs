//! Plain state: initial values, their types, limits and the error flags.

use stencil_gl::{Value, gl};

use crate::fixture::*;

const CAPABILITIES: [u32; 9] = [
    gl::BLEND,
    gl::CULL_FACE,
    gl::DEPTH_TEST,
    gl::DITHER,
    gl::POLYGON_OFFSET_FILL,
    gl::SAMPLE_ALPHA_TO_COVERAGE,
    gl::SAMPLE_COVERAGE,
    gl::SCISSOR_TEST,
    gl::STENCIL_TEST,
];

#[test]
fn initial_values_have_the_types_that_webgl_gives() {
    let mut ctx = Gl::new();
    for (name, expected) in [
        (gl::ACTIVE_TEXTURE, Value::UInt(gl::TEXTURE0)),
        (gl::BLEND_COLOR, Value::Floats(vec![0.0; 4])),
        (gl::BLEND_DST_ALPHA, Value::UInt(gl::ZERO)),
        (gl::BLEND_EQUATION_RGB, Value::UInt(gl::FUNC_ADD)),
        (gl::BLEND_SRC_RGB, Value::UInt(gl::ONE)),
        (gl::COLOR_WRITEMASK, Value::Bools(vec![true; 4])),
        (gl::COMPRESSED_TEXTURE_FORMATS, Value::UInts(vec![])),
        (gl::CULL_FACE_MODE, Value::UInt(gl::BACK)),
        (gl::CURRENT_PROGRAM, Value::Null),
        (gl::DEPTH_CLEAR_VALUE, Value::Float(1.0)),
        (gl::DEPTH_FUNC, Value::UInt(gl::LESS)),
        (gl::DEPTH_RANGE, Value::Floats(vec![0.0, 1.0])),
        (gl::DEPTH_WRITEMASK, Value::Bool(true)),
        (gl::FRONT_FACE, Value::UInt(gl::CCW)),
        (gl::GENERATE_MIPMAP_HINT, Value::UInt(gl::DONT_CARE)),
        (gl::LINE_WIDTH, Value::Float(1.0)),
        (gl::PACK_ALIGNMENT, Value::Int(4)),
        (gl::POLYGON_OFFSET_UNITS, Value::Float(0.0)),
        (gl::SAMPLE_COVERAGE_INVERT, Value::Bool(false)),
        (gl::SAMPLE_COVERAGE_VALUE, Value::Float(1.0)),
        (gl::SCISSOR_BOX, Value::Ints(vec![0, 0, SIZE, SIZE])),
        (gl::UNPACK_COLORSPACE_CONVERSION_WEBGL, Value::UInt(gl::BROWSER_DEFAULT_WEBGL)),
        (gl::UNPACK_FLIP_Y_WEBGL, Value::Bool(false)),
    ] {
        assert_eq!(ctx.get_parameter(name), expected, "parameter {name:#x}");
    }
}

#[test]
fn limits_reach_the_minimums_of_the_specification() {
    let mut ctx = Gl::new();
    for (name, minimum) in [
        (gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS, 8),
        (gl::MAX_CUBE_MAP_TEXTURE_SIZE, 16),
        (gl::MAX_FRAGMENT_UNIFORM_VECTORS, 16),
        (gl::MAX_RENDERBUFFER_SIZE, 1),
        (gl::MAX_TEXTURE_IMAGE_UNITS, 8),
        (gl::MAX_TEXTURE_SIZE, 64),
        (gl::MAX_VARYING_VECTORS, 8),
        (gl::MAX_VERTEX_ATTRIBS, 8),
        (gl::MAX_VERTEX_UNIFORM_VECTORS, 128),
        (gl::SUBPIXEL_BITS, 4),
    ] {
        assert!(ctx.int(name) >= minimum, "limit {name:#x}");
    }
    let float = ctx.get_shader_precision_format(gl::VERTEX_SHADER, gl::HIGH_FLOAT).unwrap();
    assert!(float.range_min >= 62 && float.range_max >= 62 && float.precision >= 16);
    assert!(ctx.get_parameter(gl::VERSION).as_str().unwrap().starts_with("WebGL 1.0"));
    assert!(ctx.get_parameter(gl::SHADING_LANGUAGE_VERSION).as_str().unwrap().starts_with("WebGL GLSL ES 1.0"));
}

#[test]
fn capabilities_start_off_but_for_dithering_and_switch_alone() {
    let mut ctx = Gl::new();
    assert_eq!(CAPABILITIES.map(|name| ctx.is_enabled(name)), CAPABILITIES.map(|name| name == gl::DITHER));
    ctx.disable(gl::DITHER);
    for capability in CAPABILITIES {
        ctx.enable(capability);
        assert_eq!(
            CAPABILITIES.map(|name| ctx.get_parameter(name)),
            CAPABILITIES.map(|name| Value::Bool(name == capability))
        );
        ctx.disable(capability);
    }
    ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.enable(gl::TEXTURE_2D));
}

#[test]
fn a_refused_setting_keeps_the_old_value() {
    let mut ctx = Gl::new();
    type Call = fn(&mut Gl);
    let cases: [(u32, u32, Call); 7] = [
        (gl::LINE_WIDTH, gl::INVALID_VALUE, |ctx| ctx.line_width(f32::NAN)),
        (gl::LINE_WIDTH, gl::INVALID_VALUE, |ctx| ctx.line_width(0.0)),
        (gl::UNPACK_ALIGNMENT, gl::INVALID_VALUE, |ctx| ctx.pixel_storei(gl::UNPACK_ALIGNMENT, 3)),
        (gl::ACTIVE_TEXTURE, gl::INVALID_ENUM, |ctx| ctx.active_texture(gl::TEXTURE0 + 1000)),
        (gl::GENERATE_MIPMAP_HINT, gl::INVALID_ENUM, |ctx| ctx.hint(gl::GENERATE_MIPMAP_HINT, gl::LESS)),
        (gl::BLEND_SRC_RGB, gl::INVALID_ENUM, |ctx| ctx.blend_func(gl::ZERO, gl::LESS)),
        (gl::SCISSOR_BOX, gl::INVALID_VALUE, |ctx| ctx.scissor(1, 1, 1, -1)),
    ];
    for (name, error, call) in cases {
        let before = ctx.get_parameter(name);
        ctx.refuses(error, call);
        assert_eq!(ctx.get_parameter(name), before);
    }
}

#[test]
fn an_error_raised_twice_is_reported_once() {
    let mut ctx = Gl::new();
    ctx.clear(1);
    ctx.clear(1);
    ctx.expect(gl::INVALID_VALUE);
    ctx.expect(gl::NO_ERROR);
}
