//! Asking for extensions, and those that belong to no other topic: shader features, debugging aids and timers.

use stencil_gl::{Object, Value, gl};

use crate::fixture::*;

#[test]
fn every_offered_extension_can_be_asked_for_in_any_case() {
    let mut ctx = Gl::new();
    for name in ctx.get_supported_extensions() {
        ctx.extend(&name.to_uppercase());
    }
    assert!(!ctx.get_extension("WEBGL_no_such_thing"));
}

#[test]
fn the_names_and_calls_of_an_extension_are_unknown_until_it_is_on() {
    for (extension, name) in [
        ("EXT_disjoint_timer_query", gl::GPU_DISJOINT_EXT),
        ("OES_standard_derivatives", gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES),
        ("OES_vertex_array_object", gl::VERTEX_ARRAY_BINDING_OES),
        ("WEBGL_debug_renderer_info", gl::UNMASKED_RENDERER_WEBGL),
        ("WEBGL_draw_buffers", gl::MAX_DRAW_BUFFERS_WEBGL),
    ] {
        let mut ctx = Gl::new();
        ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.vertex_attrib_divisor(0, 1));
        assert!(ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.get_parameter(name)).is_null());
        ctx.extend(extension);
        ctx.refuses(gl::NO_ERROR, |ctx| ctx.get_parameter(name));
    }
}

/// A quad whose fragment shader needs an extension, and compiles only once the context has it.
fn shade_with(extension: &str, body: &str) -> Gl {
    let source = format!(
        "#extension GL_{extension} : require
        precision highp float; uniform sampler2D image; varying vec2 uv; void main() {{ {body} }}"
    );
    let mut ctx = Gl::new();
    assert!(!ctx.compiles(gl::FRAGMENT_SHADER, &source));
    ctx.extend(extension);
    ctx.program(PASS_THROUGH, &source);
    ctx.quad_at(0.0);
    ctx
}

#[test]
fn derivatives_grow_to_the_right_and_upwards() {
    let body = "gl_FragColor = vec4(dFdx(uv.x), dFdy(uv.y), fwidth(uv.x - uv.y), 0.25) * 4.0;";
    assert_near(shade_with("OES_standard_derivatives", body).drawn(), [128, 128, 255, 255], 1);
}

#[test]
fn a_written_depth_is_the_one_that_is_tested() {
    let mut ctx = shade_with("EXT_frag_depth", "gl_FragColor = vec4(1.0); gl_FragDepthEXT = uv.x;");
    ctx.enable(gl::DEPTH_TEST);
    ctx.clear_depth(0.25);
    ctx.clear(gl::DEPTH_BUFFER_BIT);
    assert_eq!(ctx.drawn_corners(), [WHITE, CLEAR, WHITE, CLEAR]);
    let texture = ctx.solid_texture(SIZE, CLEAR);
    ctx.render_to(texture);
    assert_eq!(ctx.drawn_corners(), [WHITE; 4], "no depth buffer");
}

#[test]
fn a_fragment_shader_can_choose_the_level() {
    for lookup in ["texture2DLodEXT(image, uv, 1.0)", "texture2DGradEXT(image, uv, vec2(1, 0), vec2(0, 1))"] {
        let mut ctx = shade_with("EXT_shader_texture_lod", &format!("gl_FragColor = {lookup};"));
        ctx.solid_texture(2, RED);
        ctx.solid(gl::TEXTURE_2D, 1, 1, GREEN);
        ctx.set_2d(gl::TEXTURE_MIN_FILTER, gl::NEAREST_MIPMAP_NEAREST);
        assert_eq!(ctx.drawn(), GREEN);
    }
}

#[test]
fn the_unmasked_renderer_names_the_adapter() {
    let mut ctx = Gl::with(&["WEBGL_debug_renderer_info"]);
    let renderer = ctx.get_parameter(gl::UNMASKED_RENDERER_WEBGL);
    assert!(renderer.as_str().unwrap().contains(&ctx.adapter_info().name));
}

#[test]
fn translated_source_is_empty_unless_the_shader_compiled() {
    let mut ctx = Gl::with(&["WEBGL_debug_shaders"]);
    for (source, empty) in [(PASS_THROUGH, false), ("nonsense", true)] {
        let shader = ctx.shader(gl::VERTEX_SHADER, source);
        assert_eq!(ctx.get_translated_shader_source(shader).unwrap().is_empty(), empty);
    }
}

#[test]
fn a_timer_result_arrives_only_after_the_task_has_ended() {
    let mut ctx = Gl::with(&["EXT_disjoint_timer_query"]);
    let (query, other) = (ctx.create_query(), ctx.create_query());
    assert!(!ctx.is_query(query));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.end_query(gl::TIME_ELAPSED_EXT));
    ctx.begin_query(gl::TIME_ELAPSED_EXT, query);
    assert_eq!(ctx.get_query(gl::TIME_ELAPSED_EXT, gl::CURRENT_QUERY_EXT), Value::Object(Object::from(query)));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.begin_query(gl::TIME_ELAPSED_EXT, other));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.get_query_object(query, gl::QUERY_RESULT_EXT));
    ctx.fill(RED);
    ctx.end_query(gl::TIME_ELAPSED_EXT);
    ctx.finish();
    assert_eq!(ctx.get_query_object(query, gl::QUERY_RESULT_AVAILABLE_EXT), Value::Bool(false));
    ctx.end_task();
    assert_eq!(ctx.get_query_object(query, gl::QUERY_RESULT_AVAILABLE_EXT), Value::Bool(true));
    assert!(ctx.get_query_object(query, gl::QUERY_RESULT_EXT).as_u64() > Some(0));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.query_counter(query, gl::TIMESTAMP_EXT));
}

#[test]
fn translated_source_keeps_the_names_of_built_in_inputs() {
    let mut ctx = Gl::with(&["WEBGL_debug_shaders"]);
    let shader = ctx.shader(gl::FRAGMENT_SHADER, "void main() { gl_FragColor = gl_FragCoord; }");
    assert!(ctx.get_translated_shader_source(shader).unwrap().contains("gl_FragCoord"));
}
