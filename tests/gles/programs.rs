//! Shader sources, returned strings, and uniforms by integer location.

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::{Driver, NULL};

const VERTEX: &str = "attribute vec4 position; uniform float weights[3]; uniform bool on; uniform ivec2 cell;
    void main() { gl_Position = position * (on ? weights[0] + weights[1] + weights[2] : float(cell.x + cell.y)); }";

fn location(gl: &Driver, program: glow::Program, name: &str) -> i32 {
    unsafe { gl.get_uniform_location(program, name) }.unwrap().0 as i32
}

#[test]
fn source_strings_are_joined_by_their_lengths_or_terminators() {
    let gl = Driver::gles2();
    let strings = [c"void maXXX".as_ptr(), c"in() {".as_ptr(), c"unread".as_ptr(), c"}".as_ptr()];
    let (mut room, mut length, mut text) = (0, 0, [b'#'; 16]);
    unsafe {
        let shader = gl.create_shader(glow::FRAGMENT_SHADER).unwrap().0.get();
        c!(gl, glGetShaderiv(shader, glow::SHADER_SOURCE_LENGTH, &mut room));
        assert_eq!(room, 0);
        c!(gl, glShaderSource(shader, 4, &strings, &[7, -1, 0, 1]));
        c!(gl, glGetShaderiv(shader, glow::SHADER_SOURCE_LENGTH, &mut room));
        c!(gl, glGetShaderSource(shader, 16, &mut length, &mut text));
    }
    assert_eq!((room, length, &text), (15, 14, b"void main() {}\0#"));
}

#[test]
fn a_counted_terminator_and_a_latin1_comment_compile() {
    let gl = Driver::gles2();
    let source = b"// caf\xE9\nvoid main() {}\0";
    unsafe {
        let shader = gl.create_shader(glow::FRAGMENT_SHADER).unwrap();
        c!(gl, glShaderSource(shader.0.get(), 1, &source.as_ptr(), &(source.len() as i32)));
        gl.compile_shader(shader);
        assert!(gl.get_shader_compile_status(shader));
    }
}

#[test]
fn a_returned_string_is_cut_to_its_buffer_and_terminated() {
    let gl = Driver::gles2();
    let shader = gl.shader(glow::FRAGMENT_SHADER, "void main() {}").0.get();
    for (capacity, expected_length, expected) in [(0, 0, b"#####"), (1, 0, b"\0####"), (4, 3, b"voi\0#")] {
        let (mut length, mut text) = (-1, [b'#'; 5]);
        unsafe { c!(gl, glGetShaderSource(shader, capacity, &mut length, &mut text)) };
        assert_eq!((length, &text), (expected_length, expected));
    }
}

#[test]
fn glow_reads_logs_and_active_variables_in_both_profiles() {
    for start in [Driver::gles2, || Driver::ours(Profile::WebGl1)] {
        let gl = start();
        let program = gl.program(VERTEX, "void main() {}");
        unsafe {
            assert_eq!(gl.get_program_parameter_i32(program, glow::ACTIVE_UNIFORM_MAX_LENGTH), 11);
            assert_eq!(gl.get_program_parameter_i32(program, glow::ACTIVE_ATTRIBUTE_MAX_LENGTH), 9);
            let mut uniforms = (0..3).map(|index| gl.get_active_uniform(program, index).unwrap());
            let weights = uniforms.find(|uniform| uniform.name == "weights[0]").unwrap();
            assert_eq!((weights.size, weights.utype), (3, glow::FLOAT));

            let broken = gl.create_shader(glow::VERTEX_SHADER).unwrap();
            gl.shader_source(broken, "void main() { nowhere = 1; }");
            gl.compile_shader(broken);
            assert!(gl.get_shader_info_log(broken).contains("nowhere"));
        }
        gl.expect_error(glow::NO_ERROR);
    }
}

#[test]
fn an_array_uniform_is_set_from_any_element_and_the_excess_is_ignored() {
    let gl = Driver::gles2();
    let program = gl.program(VERTEX, "void main() {}");
    unsafe { c!(gl, glUniform1fv(location(&gl, program, "weights[1]"), 3, &[5.0_f32, 6.0, 7.0])) };
    let read = ["weights", "weights[1]", "weights[2]"].map(|name| {
        let mut value = [-1.0_f32; 2];
        unsafe { c!(gl, glGetUniformfv(program.0.get(), location(&gl, program, name), &mut value)) };
        value
    });
    assert_eq!(read, [[0.0, -1.0], [5.0, -1.0], [6.0, -1.0]]);
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn a_uniform_is_read_in_either_type() {
    let gl = Driver::gles2();
    let program = gl.program(VERTEX, "void main() {}");
    let (on, cell) = (location(&gl, program, "on"), location(&gl, program, "cell"));
    let (mut flag, mut floats) = (0, [0.0_f32; 2]);
    unsafe {
        c!(gl, glUniform1f(on, 0.25_f32));
        c!(gl, glUniform2i(cell, -3, 4));
        c!(gl, glGetUniformiv(program.0.get(), on, &mut flag));
        c!(gl, glGetUniformfv(program.0.get(), cell, &mut floats));
    }
    assert_eq!((flag, floats), (1, [-3.0, 4.0]));
}

#[test]
fn only_location_minus_one_is_ignored_and_only_with_a_program_in_use() {
    let gl = Driver::gles2();
    unsafe {
        c!(gl, glUniform1i(-1, 0));
        gl.expect_error(glow::INVALID_OPERATION);
        let program = gl.program(VERTEX, "void main() {}");
        c!(gl, glUniform1i(-1, 0));
        gl.expect_error(glow::NO_ERROR);
        for unknown in [-2, 1000, i32::MAX] {
            c!(gl, glUniform1i(unknown, 0));
            gl.expect_error(glow::INVALID_OPERATION);
        }
        c!(gl, glGetUniformiv(program.0.get(), -1, &mut 0));
        gl.expect_error(glow::INVALID_OPERATION);
        c!(gl, glUniform2iv(location(&gl, program, "cell"), 2, &[0; 4]));
        gl.expect_error(glow::INVALID_OPERATION);
    }
}

#[test]
fn there_is_a_compiler_and_no_binary_format() {
    let gl = Driver::ours(Profile::Gles2);
    unsafe {
        c!(gl, glReleaseShaderCompiler());
        let shader = gl.shader(glow::FRAGMENT_SHADER, "void main() {}");
        assert!(gl.get_parameter_bool(glow::SHADER_COMPILER));
        assert_eq!(gl.get_parameter_i32(glow::NUM_SHADER_BINARY_FORMATS), 0);
        gl.expect_error(glow::NO_ERROR);
        c!(gl, glShaderBinary(1, &shader.0.get(), 0, NULL, 0));
        gl.expect_error(glow::INVALID_ENUM);
    }
}
