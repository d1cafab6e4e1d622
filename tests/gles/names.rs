//! GL's integer names: how they come to be, what they share, and when they end.

use std::collections::HashSet;
use std::num::NonZeroU32;

use glow::HasContext;
use stencil_gl::{Buffer, Profile, Program, Shader, Texture};

use crate::driver::{Driver, GREEN};

#[test]
fn binding_a_name_that_was_never_generated_makes_the_object() {
    let gl = Driver::gles2();
    for name in [3, 70_000, i32::MAX] {
        unsafe {
            c!(gl, glBindBuffer(glow::ARRAY_BUFFER, name));
            c!(gl, glBindTexture(glow::TEXTURE_2D, name));
            c!(gl, glBindRenderbuffer(glow::RENDERBUFFER, name));
            c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, name));
            for binding in [
                glow::ARRAY_BUFFER_BINDING,
                glow::TEXTURE_BINDING_2D,
                glow::RENDERBUFFER_BINDING,
                glow::FRAMEBUFFER_BINDING,
            ] {
                assert_eq!(gl.get_parameter_i32(binding), name);
            }
            assert_eq!(c!(gl, glIsTexture(name) -> u8), 1);
            c!(gl, glDeleteTextures(1, &name));
            assert_eq!(c!(gl, glIsTexture(name) -> u8), 0);
            assert_eq!(gl.get_parameter_i32(glow::TEXTURE_BINDING_2D), 0);
        }
    }
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn webgl_refuses_a_name_that_was_never_generated() {
    let gl = Driver::ours(Profile::WebGl1);
    unsafe { c!(gl, glBindTexture(glow::TEXTURE_2D, 3)) };
    gl.expect_error(glow::INVALID_OPERATION);
    assert_eq!(unsafe { gl.get_parameter_i32(glow::TEXTURE_BINDING_2D) }, 0);
}

#[test]
fn a_generated_name_is_no_object_until_it_is_bound() {
    let gl = Driver::gles2();
    unsafe {
        let buffer = gl.create_buffer().unwrap();
        assert!(!gl.is_buffer(buffer));
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer));
        assert!(gl.is_buffer(buffer));
    }
}

#[test]
fn a_name_in_use_is_never_given_out_again() {
    let gl = Driver::gles2();
    let mut random = fastrand::Rng::with_seed(1);
    let mut live = vec![1, 2, 300];
    for &name in &live {
        unsafe { c!(gl, glBindBuffer(glow::ARRAY_BUFFER, name)) };
    }
    let mut in_use: HashSet<u32> = live.iter().copied().collect();
    for round in 0..5000 {
        let name = unsafe { gl.create_buffer() }.unwrap().0.get();
        assert!(in_use.insert(name), "{name} is in use");
        live.push(name);
        if round % 8 != 0 {
            let name = live.swap_remove(random.usize(..live.len()));
            in_use.remove(&name);
            unsafe { c!(gl, glDeleteBuffers(1, &name)) };
        }
    }
}

#[test]
fn deleting_passes_over_zero_unknown_and_repeated_names() {
    let gl = Driver::gles2();
    let buffer = gl.quad_buffer();
    unsafe {
        c!(gl, glDeleteBuffers(4, &[0, 999, buffer.0.get(), buffer.0.get()]));
        c!(gl, glDeleteProgram(0));
        c!(gl, glDeleteShader(0));
        assert!(!gl.is_buffer(buffer));
    }
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn shaders_and_programs_share_their_names() {
    let gl = Driver::gles2();
    unsafe {
        let (shader, program) = (gl.create_shader(glow::VERTEX_SHADER).unwrap().0, gl.create_program().unwrap().0);
        assert_ne!(shader, program);
        assert!(!gl.is_program(glow::NativeProgram(shader)) && !gl.is_shader(glow::NativeShader(program)));
        gl.link_program(glow::NativeProgram(shader));
        gl.expect_error(glow::INVALID_OPERATION);
        gl.compile_shader(glow::NativeShader(program));
        gl.expect_error(glow::INVALID_OPERATION);
        gl.use_program(NonZeroU32::new(999).map(glow::NativeProgram));
        gl.expect_error(glow::INVALID_VALUE);
    }
}

#[test]
fn a_deleted_program_and_its_shaders_last_while_it_is_in_use() {
    let gl = Driver::gles2();
    let program = gl.paint_program();
    gl.quad_buffer();
    let mut shaders = [0_u32; 2];
    unsafe {
        c!(gl, glGetAttachedShaders(program.0.get(), 2, &mut 0, &mut shaders));
        c!(gl, glDeleteShader(shaders[0]));
        gl.delete_program(program);
        assert_eq!(gl.get_program_parameter_i32(program, glow::DELETE_STATUS), 1);
        assert_eq!(gl.get_parameter_program(glow::CURRENT_PROGRAM), Some(program));
        assert_eq!(gl.get_attrib_location(program, "color"), Some(1));
        gl.use_program(Some(program));
        assert!(gl.is_program(program));
        assert_eq!(c!(gl, glIsShader(shaders[0]) -> u8), 1);
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        assert_eq!(gl.pixel(0, 0), GREEN);

        gl.use_program(None);
        assert!(!gl.is_program(program));
        assert_eq!(shaders.map(|shader| c!(gl, glIsShader(shader) -> u8)), [0, 1]);
    }
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn a_deleted_name_is_free_though_its_object_is_still_attached() {
    let gl = Driver::gles2();
    unsafe {
        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        c!(gl, glBindRenderbuffer(glow::RENDERBUFFER, 5));
        gl.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA4, 4, 4);
        c!(gl, glFramebufferRenderbuffer(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::RENDERBUFFER, 5));
        gl.bind_framebuffer(glow::FRAMEBUFFER, None);
        c!(gl, glDeleteRenderbuffers(1, &5));
        c!(gl, glBindRenderbuffer(glow::RENDERBUFFER, 5));
        assert_eq!(gl.get_renderbuffer_parameter_i32(glow::RENDERBUFFER, glow::RENDERBUFFER_WIDTH), 0);

        c!(gl, glBindFramebuffer(glow::FRAMEBUFFER, 1));
        assert_eq!(gl.check_framebuffer_status(glow::FRAMEBUFFER), glow::FRAMEBUFFER_COMPLETE);
        let pname = glow::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
        assert_eq!(gl.get_framebuffer_attachment_parameter_i32(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, pname), 5);
    }
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn handles_and_names_lead_to_each_other() {
    let gl = Driver::ours(Profile::WebGl1);
    let texture = gl.current().with(|ctx| {
        let texture = ctx.create_texture();
        ctx.bind_texture(glow::TEXTURE_2D, Some(texture));
        texture
    });
    let name = unsafe { gl.get_parameter_i32(glow::TEXTURE_BINDING_2D) } as u32;
    let program = unsafe { gl.create_program() }.unwrap().0.get();
    let mut current = gl.current();
    assert_eq!((current.name(texture), current.handle::<Texture>(name)), (name, Some(texture)));
    assert_eq!(current.handle::<Buffer>(name), None);
    assert!(current.handle::<Program>(program).is_some() && current.handle::<Shader>(program).is_none());

    current.with(|ctx| ctx.delete_texture(texture));
    assert_eq!((current.name(texture), current.handle::<Texture>(name)), (0, None));
}

#[test]
fn losing_the_context_ends_every_name() {
    let gl = Driver::ours(Profile::Gles2);
    let (program, buffer) = (gl.paint_program(), gl.quad_buffer());
    unsafe {
        c!(gl, glLoseContextCHROMIUM(0x8253, 0x8253));
        gl.use_program(Some(program));
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        gl.expect_error(stencil_gl::gl::CONTEXT_LOST_WEBGL);
        gl.expect_error(glow::NO_ERROR);
        gl.current().with(|ctx| ctx.restore_context());
        assert!(!gl.is_program(program) && !gl.is_buffer(buffer));
        gl.paint_program();
        gl.quad_buffer();
        gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
    }
    assert_eq!(gl.pixel(0, 0), GREEN);
}
