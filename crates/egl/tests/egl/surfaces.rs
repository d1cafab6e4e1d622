//! Pbuffers, no surface at all, and whose the pixels are.

use std::ptr::null;

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

#[test]
fn one_context_draws_to_several_surfaces_and_only_the_first_sets_its_viewport() {
    let egl = Egl::surfaceless();
    let context = egl.context(NOTHING);
    let surfaces = [(egl.pbuffer(5, 3), RED), (egl.pbuffer(9, 9), GREEN)];
    for (surface, color) in surfaces {
        let gl = egl.bind(surface, context);
        assert_eq!([glow::VIEWPORT, glow::SCISSOR_BOX].map(|name| gl.rectangle(name)), [[0, 0, 5, 3]; 2]);
        gl.fill(color);
    }
    for (surface, color) in surfaces {
        assert_eq!(egl.bind(surface, context).pixel(4, 2), color);
    }
}

#[test]
fn colours_and_stencil_stay_with_the_surface_from_one_context_to_another() {
    let egl = Egl::surfaceless();
    let surface = egl.pbuffer(8, 8);
    let first = egl.context(NOTHING);
    let gl = egl.bind(surface, first);
    gl.fill(RED);
    unsafe {
        gl.enable(glow::SCISSOR_TEST);
        gl.scissor(0, 0, 4, 8);
        gl.clear_stencil(5);
        gl.clear(glow::STENCIL_BUFFER_BIT);
    }
    let gl = egl.bind(surface, egl.context(NOTHING));
    gl.prepare(gl.texture_program());
    gl.texture(GREEN);
    unsafe {
        gl.enable(glow::STENCIL_TEST);
        gl.stencil_func(glow::EQUAL, 5, 0xFF);
    }
    gl.draw();
    ok!(eglSwapBuffers(egl.display, surface));
    let gl = egl.bind(surface, first);
    assert_eq!([gl.pixel(3, 0), gl.pixel(4, 0)], [GREEN, RED]);
}

#[test]
fn reads_and_copies_come_from_the_read_surface() {
    let egl = Egl::surfaceless();
    let context = egl.context(NOTHING);
    let draw = egl.pbuffer(4, 4);
    let read = egl.pbuffer(8, 8);
    let gl = egl.bind(read, context);
    gl.fill(BLUE);
    ok!(eglMakeCurrent(egl.display, draw, read, context));
    assert_eq!([eglGetCurrentSurface(DRAW), eglGetCurrentSurface(READ)], [draw, read]);
    gl.fill(RED);
    assert_eq!(gl.pixel(7, 7), BLUE);
    gl.prepare(gl.texture_program());
    gl.texture(GREEN);
    unsafe { gl.copy_tex_sub_image_2d(glow::TEXTURE_2D, 0, 0, 0, 6, 6, 1, 1) };
    gl.draw();
    assert_fails!(eglSwapBuffers(egl.display, read), BAD_SURFACE);
    assert_eq!(egl.bind(draw, context).pixel(0, 0), BLUE);
}

#[test]
fn without_a_surface_only_framebuffer_objects_can_be_used() {
    const FRAMEBUFFER_UNDEFINED: u32 = 0x8219;
    let egl = Egl::surfaceless();
    let gl = egl.bind(NOTHING, egl.context(NOTHING));
    assert_eq!(unsafe { gl.check_framebuffer_status(glow::FRAMEBUFFER) }, FRAMEBUFFER_UNDEFINED);
    assert_eq!((gl.rectangle(glow::VIEWPORT), gl.integer(glow::RED_BITS)), ([0; 4], 0));
    gl.fill(RED);
    assert_eq!(gl.error(), glow::INVALID_FRAMEBUFFER_OPERATION);
    assert_eq!((gl.pixel(0, 0), gl.error()), ([7; 4], glow::INVALID_FRAMEBUFFER_OPERATION));
    assert_fails!(eglSwapInterval(egl.display, 1), BAD_SURFACE);

    let texture = Some(gl.texture(RED));
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, gl.create_framebuffer().ok());
        gl.framebuffer_texture_2d(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D, texture, 0);
    }
    gl.fill(GREEN);
    assert_eq!((gl.pixel(0, 0), gl.error()), (GREEN, glow::NO_ERROR));
}

#[test]
fn an_srgb_surface_encodes_what_is_drawn() {
    let egl = Egl::surfaceless();
    let surface =
        eglCreatePbufferSurface(egl.display, egl.config, list![WIDTH, 1, HEIGHT, 1, GL_COLORSPACE, GL_COLORSPACE_SRGB]);
    let gl = egl.bind(surface, egl.context(NOTHING));
    gl.fill([55, 0, 255, 55]);
    // 1.055 * (55 / 255) ^ (1 / 2.4) - 0.055 is 128.0 / 255.
    assert_eq!(gl.pixel(0, 0), [128, 0, 255, 55]);
}

#[test]
fn a_pbuffer_may_be_empty_or_the_largest_there_is() {
    let egl = Egl::surfaceless();
    let Egl { display, config } = egl;
    let size = |surface| [WIDTH, HEIGHT].map(|name| egl.query(eglQuerySurface, surface, name));
    let empty = ok!(eglCreatePbufferSurface(display, config, null()));
    let gl = egl.bind(empty, egl.context(NOTHING));
    gl.fill(RED);
    assert_eq!((size(empty), gl.error()), ([0, 0], glow::NO_ERROR));

    assert_fails!(eglCreatePbufferSurface(display, config, list![WIDTH, i32::MAX, HEIGHT, 1]), BAD_ALLOC);
    let largest = ok!(eglCreatePbufferSurface(display, config, list![WIDTH, i32::MAX, HEIGHT, 1, LARGEST_PBUFFER, 1]));
    assert_eq!(size(largest), [egl.query(eglGetConfigAttrib, config, MAX_PBUFFER_WIDTH), 1]);
}

#[test]
fn bad_surface_calls_give_their_errors() {
    let egl = Egl::surfaceless();
    let Egl { display, config } = egl;
    assert_fails!(eglCreatePbufferSurface(display, config, list![WIDTH, -1]), BAD_PARAMETER);
    assert_fails!(eglCreatePbufferSurface(display, config, list![RED_SIZE, 8]), BAD_ATTRIBUTE);
    assert_fails!(eglCreatePbufferSurface(display, config, list![VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_PRE]), BAD_MATCH);
    assert_fails!(eglCreatePbufferSurface(display, STRAY, null()), BAD_CONFIG);
    assert_fails!(eglCreateWindowSurface(display, config, STRAY, null()), BAD_NATIVE_WINDOW);
    let surface = egl.pbuffer(1, 1);
    assert_fails!(eglQuerySurface(display, surface, RED_SIZE, [0].as_mut_ptr().cast()), BAD_ATTRIBUTE);
    assert_fails!(eglSurfaceAttrib(display, surface, SWAP_BEHAVIOR, BUFFER_PRESERVED), BAD_MATCH);
    assert_fails!(eglSurfaceAttrib(display, surface, WIDTH, 2), BAD_ATTRIBUTE);
    assert_fails!(eglBindTexImage(display, surface, BACK_BUFFER), BAD_MATCH);
    assert_fails!(eglSwapBuffers(display, surface), BAD_SURFACE);
    assert_fails!(eglSwapInterval(display, 0), BAD_CONTEXT);
}

#[test]
fn a_texture_format_and_a_texture_target_do_not_come_alone() {
    let Egl { display, config } = Egl::surfaceless();
    assert_fails!(eglCreatePbufferSurface(display, config, list![TEXTURE_FORMAT, TEXTURE_RGBA]), BAD_MATCH);
    assert_fails!(eglCreatePbufferSurface(display, config, list![TEXTURE_TARGET, TEXTURE_2D]), BAD_MATCH);
}
