//! The new kinds of uniform, and what a program tells of its blocks and its captured varyings.

use glow::*;

use super::driver::NULL;
use super::{contents, gles3, program};

const WHITE: &str = "out vec4 color; void main() { color = vec4(1); }";

#[test]
fn unsigned_and_oblong_uniforms_come_back_as_they_were_set() {
    let gl = gles3();
    let vertex = "uniform uvec2 big[2]; uniform mat2x3 oblong;
        void main() { gl_Position = vec4(oblong * vec2(big[0] + big[1]), 1); }";
    let program = program(&gl, vertex, WHITE, &[]);
    unsafe {
        let at = |name| gl.get_uniform_location(program, name).unwrap();
        gl.uniform_2_u32_slice(Some(&at("big")), &[1, 2, u32::MAX, 16_777_217]);
        gl.uniform_matrix_2x3_f32_slice(Some(&at("oblong")), true, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
        let mut told = ([7; 3], [7.0; 7]);
        gl.get_uniform_u32(program, &at("big[1]"), &mut told.0);
        gl.get_uniform_f32(program, &at("oblong"), &mut told.1);
        assert_eq!(told, ([u32::MAX, 16_777_217, 7], [1.0, 3.0, 5.0, 2.0, 4.0, 6.0, 7.0]));
        assert_eq!(gl.get_frag_data_location(program, "color"), 0);
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn a_block_tells_its_name_and_its_layout() {
    let gl = gles3();
    let vertex = "layout(std140) uniform Shape { float w; vec3 xyz; }; void main() { gl_Position = vec4(xyz, w); }";
    let program = program(&gl, vertex, WHITE, &[]);
    let name = program.0.get();
    unsafe {
        let block = gl.get_uniform_block_index(program, "Shape").unwrap();
        assert_eq!(gl.get_active_uniform_block_name(program, block), "Shape");
        let told = [UNIFORM_BLOCK_NAME_LENGTH, UNIFORM_BLOCK_DATA_SIZE];
        assert_eq!(told.map(|pname| gl.get_active_uniform_block_parameter_i32(program, block, pname)), [6, 32]);
        let mut indices = [7_u32; 3];
        c!(gl, glGetUniformIndices(name, 3, &[c"xyz", c"w", c"none"].map(|name| name.as_ptr()), &mut indices));
        assert_eq!(indices[2], INVALID_INDEX);
        let mut offsets = [7; 3];
        c!(gl, glGetActiveUniformsiv(name, 3, &indices, UNIFORM_OFFSET, &mut offsets));
        gl.expect_error(INVALID_VALUE);
        assert_eq!(offsets, [7; 3]);
        c!(gl, glGetActiveUniformsiv(name, 2, &indices, UNIFORM_OFFSET, &mut offsets));
        assert_eq!(offsets, [16, 0, 7]);
        assert_eq!(c!(gl, glGetUniformBlockIndex(name + 99, c"Shape".as_ptr()) -> u32), INVALID_INDEX);
        gl.expect_error(INVALID_VALUE);
    }
}

#[test]
fn an_active_transform_feedback_captures_and_stops_a_whole_deletion() {
    let gl = gles3();
    let vertex = "flat out int twice; void main() { twice = 2 * gl_VertexID; gl_Position = vec4(0); }";
    let program = program(&gl, vertex, WHITE, &["twice"]);
    unsafe {
        let varying = gl.get_transform_feedback_varying(program, 0).unwrap();
        assert_eq!((&*varying.name, varying.tftype, varying.size), ("twice", INT, 1));
        let [idle, active] = [(); 2].map(|()| gl.create_transform_feedback().unwrap());
        gl.bind_transform_feedback(TRANSFORM_FEEDBACK, Some(idle));
        gl.bind_transform_feedback(TRANSFORM_FEEDBACK, Some(active));
        gl.bind_buffer_base(TRANSFORM_FEEDBACK_BUFFER, 0, Some(gl.buffer(TRANSFORM_FEEDBACK_BUFFER, &[0; 12])));
        let query = gl.create_query().unwrap();
        gl.begin_query(TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
        gl.begin_transform_feedback(POINTS);
        gl.draw_arrays(POINTS, 4, 3);
        gl.expect_error(NO_ERROR);
        // Mesa deletes those that come before the active one.
        let order = if gl.is_ours() { [idle, active] } else { [active, idle] };
        c!(gl, glDeleteTransformFeedbacks(2, &order.map(|feedback| feedback.0.get())));
        gl.expect_error(INVALID_OPERATION);
        assert!(gl.is_transform_feedback(idle) && gl.is_transform_feedback(active));
        gl.end_transform_feedback();
        gl.end_query(TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        assert_eq!(gl.get_query_parameter_u32(query, QUERY_RESULT), 3);
    }
    assert_eq!(contents::<[i32; 3]>(&gl, TRANSFORM_FEEDBACK_BUFFER), [8, 10, 12]);
}

#[test]
fn there_is_no_format_of_program_binary() {
    let gl = super::ours(stencil_gl::Profile::Gles3);
    let program = gl.paint_program();
    unsafe {
        assert_eq!(gl.get_parameter_i32(NUM_PROGRAM_BINARY_FORMATS), 0);
        gl.program_binary_retrievable_hint(program, true);
        assert_eq!(gl.get_program_parameter_i32(program, PROGRAM_BINARY_LENGTH), 0);
        gl.expect_error(NO_ERROR);
        c!(gl, glGetProgramBinary(program.0.get(), 0, NULL, NULL, NULL));
        gl.expect_error(INVALID_OPERATION);
        c!(gl, glProgramBinary(program.0.get(), 1, NULL, 0));
        gl.expect_error(INVALID_ENUM);
    }
}
