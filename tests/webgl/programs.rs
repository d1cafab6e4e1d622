//! Shader and program objects: attachment, linking, deletion and what they tell about themselves.

use stencil_gl::{Profile, Value, gl};

use crate::fixture::*;

const WHITE_FRAGMENT: &str = "void main() { gl_FragColor = vec4(1.0); }";

#[test]
fn a_program_takes_one_shader_of_each_stage() {
    let mut ctx = Gl::new();
    let program = ctx.create_program();
    let (first, second) = (ctx.shader(gl::VERTEX_SHADER, PASS_THROUGH), ctx.shader(gl::VERTEX_SHADER, PASS_THROUGH));
    ctx.attach_shader(program, first);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.attach_shader(program, second));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.detach_shader(program, second));
    assert_eq!(ctx.get_attached_shaders(program), Some(vec![first]));
    assert!(!ctx.links(program));
    assert_ne!(ctx.get_program_info_log(program).unwrap(), "");
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.use_program(Some(program)));
    assert!(ctx.refuses(gl::INVALID_ENUM, |ctx| ctx.create_shader(gl::FLOAT)).is_none());
}

#[test]
fn source_comes_back_as_given_and_changes_nothing_until_compiled_and_linked() {
    let mut ctx = Gl::new();
    let program = ctx.shade("", "vec4(1.0)");
    let fragment = ctx.get_attached_shaders(program).unwrap()[1];
    let source = "// вже не білий\r\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }";
    ctx.shader_source(fragment, source);
    assert_eq!(ctx.get_shader_source(fragment).as_deref(), Some(source));
    assert!(ctx.links(program));
    assert_eq!(ctx.drawn(), WHITE);
    ctx.compile_shader(fragment);
    assert_eq!(ctx.drawn(), WHITE);
    assert!(ctx.links(program));
    assert_eq!(ctx.drawn(), GREEN);
}

#[test]
fn deletion_waits_while_a_program_is_current_or_a_shader_attached() {
    let mut ctx = Gl::new();
    let program = ctx.shade("", "vec4(1.0)");
    let shader = ctx.get_attached_shaders(program).unwrap()[0];
    ctx.delete_shader(shader);
    ctx.delete_program(program);
    assert!(ctx.is_program(program) && ctx.is_shader(shader));
    assert_eq!(ctx.get_program_parameter(program, gl::DELETE_STATUS), Value::Bool(true));
    assert_eq!(ctx.get_shader_parameter(shader, gl::DELETE_STATUS), Value::Bool(true));
    assert_eq!(ctx.drawn(), WHITE);
    ctx.use_program(None);
    assert!(!ctx.is_program(program) && !ctx.is_shader(shader));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.link_program(program));
}

#[test]
fn a_failed_relink_stops_webgl_from_drawing_but_not_gles() {
    for (profile, error) in PROFILES.into_iter().zip([gl::INVALID_OPERATION, gl::NO_ERROR]) {
        let mut ctx = Gl::in_profile(profile);
        let program = ctx.shade("", "vec4(1.0)");
        let shader = ctx.get_attached_shaders(program).unwrap()[0];
        ctx.detach_shader(program, shader);
        assert!(!ctx.links(program));
        ctx.refuses(error, Gl::draw_quad);
    }
}

#[test]
fn attribute_bindings_apply_at_the_next_link_and_may_not_collide() {
    let mut ctx = Gl::new();
    let vertex = "attribute vec4 position; attribute mat2 turn;
        void main() { gl_Position = vec4(turn * position.xy, 0, 1); }";
    let program = ctx.program(vertex, WHITE_FRAGMENT);
    ctx.bind_attrib_location(program, 5, "position");
    assert_eq!(ctx.get_attrib_location(program, "position"), 0);
    assert!(ctx.links(program));
    assert_eq!(ctx.get_attrib_location(program, "position"), 5);
    assert_eq!(ctx.get_attrib_location(program, "absent"), -1);
    ctx.bind_attrib_location(program, 4, "turn");
    assert!(!ctx.links(program), "the second column lands on position");
}

#[test]
fn names_are_checked_for_prefix_length_and_characters() {
    let mut ctx = Gl::new();
    let program = ctx.program(PASS_THROUGH, WHITE_FRAGMENT);
    for (name, error) in [
        ("gl_thing", gl::INVALID_OPERATION),
        ("webgl_thing", gl::INVALID_OPERATION),
        ("pri$e", gl::INVALID_VALUE),
        (&"n".repeat(256), gl::NO_ERROR),
        (&"n".repeat(257), gl::INVALID_VALUE),
    ] {
        ctx.refuses(error, |ctx| ctx.bind_attrib_location(program, 1, name));
    }
    assert!(ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.get_uniform_location(program, "a@b")).is_none());
    assert!(ctx.get_uniform_location(program, "_webgl_thing").is_none());
}

#[test]
fn active_variables_are_listed_leaf_by_leaf() {
    let mut ctx = Gl::new();
    let declarations = "struct Light { vec3 color; float falloff[2]; }; uniform Light light; uniform int unused;";
    let program = ctx.shade(declarations, "vec4(light.color, light.falloff[1])");
    assert_eq!(ctx.get_program_parameter(program, gl::ACTIVE_UNIFORMS), Value::Int(2));
    let mut listed = [0, 1].map(|index| ctx.get_active_uniform(program, index).map(|it| (it.name, it.size, it.ty)));
    listed.sort();
    assert_eq!(
        listed,
        [Some(("light.color".into(), 1, gl::FLOAT_VEC3)), Some(("light.falloff[0]".into(), 2, gl::FLOAT))]
    );
    let attribute = ctx.get_active_attrib(program, 0).unwrap();
    assert_eq!((attribute.name.as_str(), attribute.size, attribute.ty), ("position", 1, gl::FLOAT_VEC4));
    assert!(ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.get_active_attrib(program, 1)).is_none());
}

#[test]
fn samplers_of_two_kinds_may_not_share_a_unit() {
    let mut ctx = Gl::new();
    let declarations = "uniform sampler2D plane; uniform samplerCube cube;";
    let program = ctx.shade(declarations, "texture2D(plane, uv) + textureCube(cube, vec3(1))");
    let cube = ctx.location(program, "cube");
    for (unit, valid, error) in [(0, false, gl::INVALID_OPERATION), (1, true, gl::NO_ERROR)] {
        ctx.uniform1i(cube, unit);
        ctx.validate_program(program);
        assert_eq!(ctx.get_program_parameter(program, gl::VALIDATE_STATUS), Value::Bool(valid));
        ctx.refuses(error, Gl::draw_quad);
    }
}

/// OpenGL ES 2.0, section 2.10.3.
#[test]
fn in_gles_a_program_in_use_outlives_a_failed_link() {
    let mut ctx = Gl::in_profile(Profile::Gles2);
    let program = ctx.shade("", "vec4(1.0)");
    ctx.validate_program(program);
    let shader = ctx.get_attached_shaders(program).unwrap()[0];
    ctx.detach_shader(program, shader);
    assert!(!ctx.links(program));
    assert_eq!(ctx.get_program_parameter(program, gl::VALIDATE_STATUS), Value::Bool(false));
    assert_eq!(ctx.drawn(), WHITE);
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.bind_attrib_location(program, 1, "gl_Vertex"));
}
