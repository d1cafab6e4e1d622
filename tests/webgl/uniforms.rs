//! Setting and reading uniforms, and the rules for their locations.

use stencil_gl::{Value, gl};

use crate::fixture::*;

#[test]
fn values_start_at_zero_and_come_back_in_their_own_type() {
    let mut ctx = Gl::new();
    let declarations = "uniform float f; uniform ivec2 i; uniform bvec3 b; uniform mat3 m;";
    let program = ctx.shade(declarations, "vec4(f, i.y, b.z, m[2][1])");
    let [f, i, b, m] = ["f", "i", "b", "m"].map(|name| ctx.location(program, name));
    assert_eq!(ctx.drawn(), CLEAR);
    let matrix = vec![0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.6, 0.8];
    ctx.uniform1f(f, 0.2);
    ctx.uniform2i(i, -3, 1);
    ctx.uniform3f(b, 0.0, -0.0, 0.5);
    ctx.uniform_matrix3fv(m, false, &matrix);
    assert_near(ctx.drawn(), [51, 255, 255, 153], 1);
    assert_eq!(
        [f, i, b, m].map(|location| ctx.get_uniform(program, location.unwrap())),
        [Value::Float(0.2), Value::Ints(vec![-3, 1]), Value::Bools(vec![false, false, true]), Value::Floats(matrix)]
    );
}

#[test]
fn a_call_must_fit_the_type_of_the_uniform() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform vec4 v; uniform mat2 m; uniform sampler2D s;", "v * texture2D(s, m * uv)");
    let [v, m, s] = ["v", "m", "s"].map(|name| ctx.location(program, name));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform3f(v, 0.0, 0.0, 0.0));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform4iv(v, &[0; 4]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform4fv(m, &[0.0; 4]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform4fv(v, &[0.0; 8]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform1f(s, 0.0));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.uniform4fv(v, &[0.0; 5]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.uniform4fv(v, &[]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.uniform_matrix2fv(m, true, &[0.0; 4]));
    ctx.refuses(gl::INVALID_VALUE, |ctx| ctx.uniform1i(s, 1000));
    ctx.refuses(gl::NO_ERROR, |ctx| ctx.uniform1f(None, 0.0));
}

#[test]
fn an_array_is_set_from_any_element_and_what_is_left_over_is_dropped() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform float a[3]; uniform float z;", "vec4(a[0], a[1], a[2], z)");
    let second = ctx.location(program, "a[1]");
    ctx.uniform1fv(second, &[1.0, 0.2, 1.0, 1.0]);
    assert_near(ctx.drawn(), [0, 255, 51, 0], 1);
    for absent in ["a[3]", "a[-1]", "a[]", "a[4294967296]", "z[0]"] {
        assert!(ctx.get_uniform_location(program, absent).is_none(), "{absent}");
    }
}

#[test]
fn a_location_belongs_to_one_link_of_one_program() {
    let mut ctx = Gl::new();
    let first = ctx.shade("uniform vec4 color;", "color");
    let location = ctx.location(first, "color");
    ctx.uniform4f(location, 1.0, 0.0, 0.0, 1.0);
    let second = ctx.shade("uniform vec4 color;", "color");
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform4fv(location, &[1.0; 4]));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.get_uniform(second, location.unwrap()));
    assert_eq!(ctx.drawn(), CLEAR);
    ctx.use_program(Some(first));
    assert_eq!(ctx.drawn(), RED);
    assert!(ctx.links(first));
    ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.uniform4fv(location, &[1.0; 4]));
    assert_eq!(ctx.drawn(), CLEAR, "linking resets the values");
}

#[test]
fn each_draw_sees_its_own_values_in_small_and_large_blocks() {
    for length in [1, 200] {
        let mut ctx = Gl::new();
        let last = format!("colors[{}]", length - 1);
        let program = ctx.shade(&format!("uniform vec4 colors[{length}];"), &last);
        let location = ctx.location(program, &last);
        for x in 0..SIZE {
            ctx.viewport(x, 0, 1, 1);
            ctx.uniform4f(location, x as f32 / 255.0, 0.0, 0.0, 1.0);
            ctx.draw_quad();
        }
        assert!((0..SIZE).all(|x| ctx.pixel(x, 0) == [x as u8, 0, 0, 255]));
    }
}

#[test]
fn an_index_in_a_name_is_digits_alone() {
    let mut ctx = Gl::new();
    let program = ctx.shade("uniform vec4 colors[2];", "colors[0] + colors[1]");
    assert_eq!(
        ["colors[1]", "colors[+1]"].map(|name| ctx.get_uniform_location(program, name).is_some()),
        [true, false]
    );
}
