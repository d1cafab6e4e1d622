//! Making contexts, sharing, and their end.

use std::ptr::null;

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

const CONTEXT_FLAGS: i32 = 0x30FC;
const CONTEXT_ROBUST_ACCESS: u32 = 0x90F3;

#[test]
fn a_bad_request_is_refused_and_the_current_context_goes_on() {
    let egl = Egl::surfaceless();
    let Egl { display, config } = egl;
    let gl = egl.start();
    gl.fill(GREEN);
    let create = |name, value| eglCreateContext(display, config, NOTHING, list![CONTEXT_MAJOR_VERSION, 2, name, value]);
    assert_fails!(create(CONTEXT_MAJOR_VERSION, 1), BAD_CONFIG);
    assert_fails!(create(CONTEXT_MAJOR_VERSION, 4), BAD_MATCH);
    let newer = [CONTEXT_MAJOR_VERSION, 3, CONTEXT_MINOR_VERSION, 1, NONE];
    assert_fails!(eglCreateContext(display, config, NOTHING, newer.as_ptr().cast()), BAD_MATCH);
    assert_fails!(create(CONTEXT_MINOR_VERSION, 1), BAD_MATCH);
    assert_fails!(create(WIDTH, 1), BAD_ATTRIBUTE);
    assert_fails!(create(CONTEXT_FLAGS, 2), BAD_ATTRIBUTE);
    assert_fails!(create(CONTEXT_OPENGL_PROFILE_MASK, 1), BAD_ATTRIBUTE);
    assert_fails!(create(CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, 0), BAD_ATTRIBUTE);
    assert_fails!(eglCreateContext(display, STRAY, NOTHING, null()), BAD_CONFIG);
    assert_fails!(eglCreateContext(display, config, STRAY, list![CONTEXT_MAJOR_VERSION, 2]), BAD_CONTEXT);

    let surface = egl.pbuffer(1, 1);
    let context = egl.context(NOTHING);
    let other = egl.with_config(&[SAMPLES, 4]).pbuffer(1, 1);
    assert_fails!(eglMakeCurrent(display, surface, surface, STRAY), BAD_CONTEXT);
    assert_fails!(eglMakeCurrent(display, STRAY, surface, context), BAD_SURFACE);
    assert_fails!(eglMakeCurrent(display, surface, NOTHING, context), BAD_MATCH);
    assert_fails!(eglMakeCurrent(display, surface, surface, NOTHING), BAD_MATCH);
    assert_fails!(eglMakeCurrent(display, surface, other, context), BAD_MATCH);
    assert_eq!((gl.pixel(7, 7), gl.error()), (GREEN, glow::NO_ERROR));
}

#[test]
fn what_is_destroyed_while_current_works_until_it_is_released() {
    let egl = Egl::surfaceless();
    let surface = egl.pbuffer(8, 8);
    let context = egl.context(NOTHING);
    let gl = egl.bind(surface, context);
    ok!(eglDestroyContext(egl.display, context));
    ok!(eglDestroySurface(egl.display, surface));
    gl.fill(RED);
    assert_eq!((gl.pixel(0, 0), eglGetCurrentContext(), eglGetCurrentSurface(DRAW)), (RED, context, surface));

    ok!(eglReleaseThread());
    assert_eq!([eglGetCurrentContext(), eglGetCurrentDisplay(), eglGetCurrentSurface(READ)], [NOTHING; 3]);
    assert_eq!(gl.pixel(0, 0), [7; 4], "a call with no context does nothing");
    let new = egl.context(NOTHING);
    assert_fails!(eglMakeCurrent(egl.display, NOTHING, NOTHING, context), BAD_CONTEXT);
    assert_fails!(eglMakeCurrent(egl.display, surface, surface, new), BAD_SURFACE);
    assert_fails!(eglDestroyContext(egl.display, context), BAD_CONTEXT);
}

#[test]
fn shared_objects_outlive_the_context_that_made_them() {
    let egl = Egl::surfaceless();
    let first = egl.context(NOTHING);
    let gl = egl.bind(NOTHING, first);
    let texture = gl.texture(BLUE);
    let program = gl.texture_program();
    let second = egl.context(first);
    ok!(eglDestroyContext(egl.display, first));
    assert!(!unsafe { egl.start().is_texture(texture) });

    let gl = egl.bind(egl.pbuffer(8, 8), egl.context(second));
    gl.prepare(program);
    unsafe { gl.bind_texture(glow::TEXTURE_2D, Some(texture)) };
    gl.draw();
    assert_eq!(gl.pixel(4, 4), BLUE);
}

#[test]
fn a_context_has_the_version_that_was_asked_for_and_shares_with_the_other() {
    let egl = Egl::surfaceless().with_config(&[ALPHA_SIZE, 8, RENDERABLE_TYPE, OPENGL_ES3_BIT]);
    let surface = egl.pbuffer(8, 8);
    let mut share = egl.context(NOTHING);
    let gl = egl.bind(surface, share);
    let program = gl.texture_program();
    for (major, color) in [(3, RED), (2, GREEN), (3, BLUE)] {
        let texture = gl.texture(color);
        share = ok!(eglCreateContext(egl.display, egl.config, share, list![CONTEXT_MAJOR_VERSION, major]));
        let gl = egl.bind(surface, share);
        assert_eq!(egl.query(eglQueryContext, share, CONTEXT_CLIENT_VERSION), major);
        assert_eq!((gl.version().major as i32, gl.version().minor), (major, 0));
        gl.prepare(program);
        unsafe { gl.bind_texture(glow::TEXTURE_2D, Some(texture)) };
        gl.draw();
        assert_eq!((gl.pixel(0, 0), gl.error()), (color, glow::NO_ERROR));
    }
}

#[test]
fn a_context_without_a_config_takes_any_surface() {
    let egl = Egl::surfaceless();
    let context = Egl { config: NOTHING, ..egl }.context(NOTHING);
    assert_eq!(egl.query(eglQueryContext, context, CONFIG_ID), 0);
    assert_eq!(egl.query(eglQueryContext, context, RENDER_BUFFER), NONE);
    for samples in [4, 0] {
        let gl = egl.bind(egl.with_config(&[SAMPLES, samples]).pbuffer(8, 8), context);
        gl.prepare(gl.texture_program());
        gl.texture(GREEN);
        gl.draw();
        assert_eq!((gl.integer(glow::SAMPLES), gl.pixel(1, 1)), (samples, GREEN));
    }
    assert_eq!(egl.query(eglQueryContext, context, RENDER_BUFFER), BACK_BUFFER);
}

#[test]
fn a_debug_context_starts_with_its_output_on() {
    let egl = Egl::surfaceless();
    for (name, value) in [(CONTEXT_OPENGL_DEBUG, 1), (CONTEXT_FLAGS, 1), (CONTEXT_FLAGS, 0)] {
        let context = eglCreateContext(egl.display, egl.config, NOTHING, list![CONTEXT_MAJOR_VERSION, 2, name, value]);
        let gl = egl.bind(NOTHING, context);
        unsafe { gl.enable(0) };
        assert_eq!([glow::DEBUG_OUTPUT, glow::DEBUG_LOGGED_MESSAGES].map(|name| gl.integer(name)), [value; 2]);
    }
}

#[test]
fn a_robust_context_keeps_within_sizes_and_tells_of_its_loss() {
    let egl = Egl::surfaceless();
    let create = |share| {
        let strategy = CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY;
        let list = [CONTEXT_MAJOR_VERSION, 2, CONTEXT_OPENGL_ROBUST_ACCESS, 1, strategy, LOSE_CONTEXT_ON_RESET, NONE];
        eglCreateContext(egl.display, egl.config, share, list.as_ptr().cast())
    };
    assert_fails!(create(egl.context(NOTHING)), BAD_MATCH);
    let surface = egl.pbuffer(2, 1);
    let gl = egl.bind(surface, ok!(create(NOTHING)));
    assert!(gl.supported_extensions().contains("GL_EXT_robustness"));
    assert_eq!(gl.integer(CONTEXT_ROBUST_ACCESS), 1);
    assert_eq!(gl.integer(glow::RESET_NOTIFICATION_STRATEGY) as u32, glow::LOSE_CONTEXT_ON_RESET);

    gl.fill(RED);
    for (room, error, expected) in [(7, glow::INVALID_OPERATION, [7; 4]), (8, glow::NO_ERROR, RED)] {
        let mut pixels = [[7; 4]; 2];
        glReadnPixelsEXT(0, 0, 2, 1, glow::RGBA, glow::UNSIGNED_BYTE, room, pixels.as_mut_ptr().cast());
        assert_eq!((gl.error(), pixels), (error, [expected; 2]));
    }
    let program = gl.program("uniform lowp vec4 color; void main() { gl_FragColor = color; }");
    let location = unsafe { gl.get_uniform_location(program, "color") }.unwrap();
    for (room, error, expected) in [(15, glow::INVALID_OPERATION, 7.0), (16, glow::NO_ERROR, 0.0)] {
        let mut value = [7.0; 4];
        glGetnUniformfvEXT(program.0.get(), location.0 as i32, room, value.as_mut_ptr());
        assert_eq!((gl.error(), value), (error, [expected; 4]));
    }

    assert_eq!(glGetGraphicsResetStatusEXT(), glow::NO_ERROR);
    glLoseContextCHROMIUM(glow::UNKNOWN_CONTEXT_RESET, glow::UNKNOWN_CONTEXT_RESET);
    assert_eq!([(); 2].map(|()| glGetGraphicsResetStatusEXT()), [glow::UNKNOWN_CONTEXT_RESET, glow::NO_ERROR]);
    assert_fails!(eglSwapBuffers(egl.display, surface), CONTEXT_LOST);
    let gl = egl.bind(surface, ok!(create(NOTHING)));
    gl.fill(GREEN);
    assert_eq!(gl.pixel(1, 0), GREEN);
}

#[test]
fn a_missing_function_compiles_and_fails_at_link() {
    let gl = Egl::surfaceless().start();
    for source in ["void other() {}", "void missing(); void main() { missing(); }"] {
        let program = gl.program(source);
        assert!(unsafe { !gl.get_program_link_status(program) && !gl.get_program_info_log(program).is_empty() });
    }
}
