//! The names of the new objects, and the types in which C asks for state.

use glow::*;

use super::driver::NULL;
use super::gles3;

#[test]
fn a_sync_is_signalled_and_a_deleted_one_is_refused() {
    let gl = gles3();
    unsafe {
        let sync = c!(gl, glFenceSync(SYNC_GPU_COMMANDS_COMPLETE, 0) -> usize);
        let wait = || c!(gl, glClientWaitSync(sync, SYNC_FLUSH_COMMANDS_BIT, 60_000_000_000_u64) -> u32);
        c!(gl, glWaitSync(sync, 0, TIMEOUT_IGNORED));
        assert!(matches!(wait(), ALREADY_SIGNALED | CONDITION_SATISFIED));
        let [mut length, mut status] = [7, 7];
        c!(gl, glGetSynciv(sync, SYNC_STATUS, 0, NULL, &mut status));
        assert_eq!(status, 7);
        c!(gl, glGetSynciv(sync, SYNC_STATUS, 9, &mut length, &mut status));
        assert_eq!((length, status), (1, SIGNALED));

        let mut label = [7_u8; 4];
        c!(gl, glObjectPtrLabelKHR(sync, -1, c"ab".as_ptr()));
        c!(gl, glGetObjectPtrLabelKHR(sync, 4, NULL, &mut label));
        assert_eq!(label, *b"ab\0\x07");
        assert_eq!(c!(gl, glIsSync(sync) -> u8), 1);
        c!(gl, glDeleteSync(sync));
        c!(gl, glDeleteSync(NULL));
        assert_eq!(c!(gl, glIsSync(sync) -> u8), 0);
        gl.expect_error(NO_ERROR);
        assert_eq!(wait(), WAIT_FAILED);
        gl.expect_error(INVALID_VALUE);
        c!(gl, glDeleteSync(sync));
        gl.expect_error(INVALID_VALUE);
    }
}

#[test]
fn a_sampler_must_be_generated_and_converts_its_parameters() {
    let gl = gles3();
    unsafe {
        c!(gl, glBindSampler(0, 77));
        gl.expect_error(INVALID_OPERATION);
        let sampler = gl.create_sampler().unwrap();
        gl.bind_sampler(0, Some(sampler));
        assert_eq!(gl.get_parameter_sampler(SAMPLER_BINDING), Some(sampler));
        c!(gl, glSamplerParameterfv(sampler.0.get(), TEXTURE_MIN_LOD, &2.75_f32));
        c!(gl, glSamplerParameteriv(sampler.0.get(), TEXTURE_WRAP_R, &MIRRORED_REPEAT));
        assert_eq!(gl.get_sampler_parameter_f32(sampler, TEXTURE_MIN_LOD), 2.75);
        assert_eq!(gl.get_sampler_parameter_i32(sampler, TEXTURE_MIN_LOD), 3);
        assert_eq!(gl.get_sampler_parameter_f32(sampler, TEXTURE_WRAP_R), MIRRORED_REPEAT as f32);
        gl.delete_sampler(sampler);
        assert_eq!(gl.get_parameter_i32(SAMPLER_BINDING), 0);
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn a_buffer_range_is_told_in_32_and_64_bits() {
    let gl = gles3();
    let buffer = gl.buffer(UNIFORM_BUFFER, &[0; 1024]);
    unsafe {
        gl.bind_buffer_range(UNIFORM_BUFFER, 3, Some(buffer), 512, 48);
        assert_eq!(gl.get_parameter_indexed_i32(UNIFORM_BUFFER_BINDING, 3) as u32, buffer.0.get());
        assert_eq!(gl.get_parameter_indexed_i32(UNIFORM_BUFFER_BINDING, 2), 0);
        let mut wide = [-1_i64; 4];
        c!(gl, glGetInteger64i_v(UNIFORM_BUFFER_START, 3, &mut wide[0]));
        c!(gl, glGetInteger64i_v(UNIFORM_BUFFER_SIZE, 3, &mut wide[1]));
        c!(gl, glGetBufferParameteri64v(UNIFORM_BUFFER, BUFFER_SIZE, &mut wide[2]));
        c!(gl, glGetInteger64v(MAJOR_VERSION, &mut wide[3]));
        assert_eq!(wide, [512, 48, 1024, 3]);
    }
    gl.expect_error(NO_ERROR);
}

#[test]
fn an_integer_attribute_keeps_all_its_bits() {
    let gl = gles3();
    let signed = [i32::MIN, -1, 16_777_217, i32::MAX];
    let unsigned = [0, 16_777_217, 1 << 31, u32::MAX];
    let mut told = ([0; 4], [0; 4]);
    unsafe {
        c!(gl, glVertexAttribI4iv(1, &signed));
        c!(gl, glVertexAttribI4uiv(2, &unsigned));
        c!(gl, glGetVertexAttribIiv(1, CURRENT_VERTEX_ATTRIB, &mut told.0));
        c!(gl, glGetVertexAttribIuiv(2, CURRENT_VERTEX_ATTRIB, &mut told.1));
    }
    assert_eq!(told, (signed, unsigned));
}

#[test]
fn sample_counts_fill_no_more_than_the_room_given() {
    let gl = gles3();
    let mut counts = [-1; 2];
    unsafe {
        c!(gl, glGetInternalformativ(RENDERBUFFER, RGBA8, SAMPLES, 0, &mut counts));
        assert_eq!(counts, [-1; 2]);
        c!(gl, glGetInternalformativ(RENDERBUFFER, RGBA8, SAMPLES, 1, &mut counts));
        assert!(counts[0] >= 4 && counts[1] == -1, "{counts:?}");
        c!(gl, glGetInternalformativ(RENDERBUFFER, RGBA8, SAMPLES, -1, &mut counts));
    }
    gl.expect_error(INVALID_VALUE);
}
