//! `EGLImage`: the same pixels in textures and renderbuffers of contexts that share nothing else.

use std::ptr::null;

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

const TEXTURE: u32 = GL_TEXTURE_2D as u32;
const RENDERBUFFER: u32 = GL_RENDERBUFFER as u32;

fn buffer(name: std::num::NonZeroU32) -> Handle {
    std::ptr::without_provenance_mut(name.get() as usize)
}

fn create(egl: Egl, target: u32, buffer: Handle, list: *const i32) -> Handle {
    eglCreateImageKHR(egl.display, eglGetCurrentContext(), target, buffer, list)
}

/// Gives a level of the bound texture one colour.
fn define(gl: &Gl, target: u32, level: i32, side: i32, color: [u8; 4]) {
    let texels = color.repeat((side * side) as usize);
    let texels = glow::PixelUnpackData::Slice(Some(&texels));
    unsafe {
        gl.tex_image_2d(target, level, glow::RGBA as i32, side, side, 0, glow::RGBA, glow::UNSIGNED_BYTE, texels)
    };
}

/// A new texture of `image`, which stays bound.
fn take(gl: &Gl, image: Handle) {
    unsafe {
        gl.bind_texture(glow::TEXTURE_2D, gl.create_texture().ok());
        gl.tex_parameter_i32(glow::TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::NEAREST as i32);
    }
    glEGLImageTargetTexture2DOES(glow::TEXTURE_2D, image);
    assert_eq!(gl.error(), glow::NO_ERROR);
}

/// The colour of the bound texture.
fn sample(gl: &Gl) -> [u8; 4] {
    gl.prepare(gl.texture_program());
    gl.draw();
    gl.pixel(0, 0)
}

/// A new renderbuffer, which stays bound, as the colour of a framebuffer that does too.
fn attach_renderbuffer(gl: &Gl) -> glow::Renderbuffer {
    unsafe {
        let made = gl.create_renderbuffer().unwrap();
        gl.bind_renderbuffer(glow::RENDERBUFFER, Some(made));
        gl.bind_framebuffer(glow::FRAMEBUFFER, gl.create_framebuffer().ok());
        gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::RENDERBUFFER, Some(made));
        made
    }
}

#[test]
fn what_one_context_draws_into_an_image_another_samples() {
    let egl = Egl::surfaceless();
    let surface = egl.pbuffer(8, 8);
    let [sampler, drawer] = [(); 2].map(|()| egl.context(NOTHING));
    let gl = egl.bind(surface, sampler);
    assert!(gl.supported_extensions().contains("GL_OES_EGL_image"));
    let image = ok!(eglCreateImage(egl.display, sampler, TEXTURE, buffer(gl.texture(RED).0), null()));

    egl.bind(surface, drawer);
    attach_renderbuffer(&gl);
    glEGLImageTargetRenderbufferStorageOES(glow::RENDERBUFFER, image);
    ok!(eglDestroyImage(egl.display, image));
    assert_eq!(gl.pixel(0, 0), RED);
    for color in [GREEN, BLUE] {
        egl.bind(surface, drawer).fill(color);
        assert_eq!(sample(&egl.bind(surface, sampler)), color);
    }
}

#[test]
fn an_image_outlives_its_source_and_a_new_definition_leaves_it() {
    let egl = Egl::surfaceless();
    let gl = egl.start();
    let texture = gl.texture(RED);
    let of_texture = ok!(create(egl, TEXTURE, buffer(texture.0), list![IMAGE_PRESERVED, TRUE]));
    gl.upload(texture, BLUE);
    let renderbuffer = attach_renderbuffer(&gl);
    unsafe { gl.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA4, 2, 2) };
    gl.fill(GREEN);
    let of_renderbuffer = ok!(create(egl, RENDERBUFFER, buffer(renderbuffer.0), list![IMAGE_PRESERVED, TRUE]));
    ok!(eglDestroyContext(egl.display, eglGetCurrentContext()));

    let gl = egl.start();
    for (image, color) in [(of_texture, RED), (of_renderbuffer, GREEN)] {
        take(&gl, image);
        assert_eq!(sample(&gl), color);
        ok!(eglDestroyImageKHR(egl.display, image));
    }
}

#[test]
fn an_image_is_the_face_and_the_level_that_were_asked_for() {
    let egl = Egl::surfaceless();
    let gl = egl.start();
    let cube = unsafe { gl.create_texture() }.unwrap();
    unsafe { gl.bind_texture(glow::TEXTURE_CUBE_MAP, Some(cube)) };
    let places = || (0..6).flat_map(|face| [(face, 0), (face, 1)]);
    let color = |face: u32, level: i32| [face as u8, level as u8, 9, 255];
    for (face, level) in places() {
        define(&gl, glow::TEXTURE_CUBE_MAP_POSITIVE_X + face, level, 2 >> level, color(face, level));
    }
    for (face, level) in places() {
        let target = GL_TEXTURE_CUBE_MAP_POSITIVE_X as u32 + face;
        take(&gl, ok!(create(egl, target, buffer(cube.0), list![GL_TEXTURE_LEVEL, level, IMAGE_PRESERVED, TRUE])));
        assert_eq!(sample(&gl), color(face, level));
    }
}

#[test]
fn the_source_may_be_of_a_context_that_rests_or_is_another_threads() {
    let egl = Egl::surfaceless();
    let owner = egl.context(NOTHING);
    let gl = egl.bind(NOTHING, owner);
    let [first, second] = [RED, GREEN].map(|color| gl.texture(color).0);
    let [display, owner] = [egl.display, owner].map(Sent::new);
    let make = |name| {
        let list = [IMAGE_PRESERVED, TRUE as i32, NONE];
        Sent::new(ok!(eglCreateImageKHR(display.get(), owner.get(), TEXTURE, buffer(name), list.as_ptr())))
    };
    let while_current = std::thread::scope(|scope| scope.spawn(|| make(first)).join().unwrap());
    let gl = egl.start();
    for (image, color) in [(while_current, RED), (make(second), GREEN)] {
        take(&gl, image.get());
        assert_eq!(sample(&gl), color);
    }
}

#[test]
fn a_bad_source_gives_the_error_that_egl_names() {
    let egl = Egl::surfaceless();
    let gl = egl.start();
    let texture = buffer(gl.texture(RED).0);
    assert_fails!(eglCreateImageKHR(STRAY, NOTHING, TEXTURE, texture, null()), BAD_DISPLAY);
    for context in [STRAY, NOTHING] {
        assert_fails!(eglCreateImageKHR(egl.display, context, TEXTURE, texture, null()), BAD_CONTEXT);
    }
    for target in [0, RENDERBUFFER, GL_TEXTURE_CUBE_MAP_POSITIVE_X as u32] {
        assert_fails!(create(egl, target, texture, null()), BAD_PARAMETER);
    }
    for name in [NOTHING, STRAY] {
        assert_fails!(create(egl, TEXTURE, name, null()), BAD_PARAMETER);
    }
    assert_fails!(create(egl, TEXTURE, texture, list![WIDTH, 1]), BAD_PARAMETER);
    for level in [-1, 1, 1000] {
        assert_fails!(create(egl, TEXTURE, texture, list![GL_TEXTURE_LEVEL, level]), BAD_MATCH);
    }
    let image = ok!(create(egl, TEXTURE, texture, null()));
    assert_fails!(create(egl, TEXTURE, texture, null()), BAD_ACCESS);

    let incomplete = buffer(gl.texture(RED).0);
    define(&gl, glow::TEXTURE_2D, 0, 4, RED);
    define(&gl, glow::TEXTURE_2D, 1, 2, RED);
    assert_fails!(create(egl, TEXTURE, incomplete, null()), BAD_PARAMETER);
    let multisampled = buffer(attach_renderbuffer(&gl).0);
    unsafe { gl.renderbuffer_storage_multisample(glow::RENDERBUFFER, 4, glow::RGBA4, 2, 2) };
    assert_fails!(create(egl, RENDERBUFFER, multisampled, null()), BAD_PARAMETER);
    assert_eq!(gl.error(), glow::NO_ERROR);

    ok!(eglDestroyImage(egl.display, image));
    assert_fails!(eglDestroyImage(egl.display, image), BAD_PARAMETER);
}

#[test]
fn a_refused_image_leaves_the_texture_as_it_was() {
    let egl = Egl::surfaceless();
    let gl = egl.start();
    let [image, destroyed] = [(); 2].map(|()| ok!(create(egl, TEXTURE, buffer(gl.texture(RED).0), null())));
    ok!(eglDestroyImage(egl.display, destroyed));
    gl.texture(GREEN);
    for stale in [destroyed, STRAY, NOTHING] {
        glEGLImageTargetTexture2DOES(glow::TEXTURE_2D, stale);
        assert_eq!(gl.error(), glow::INVALID_VALUE);
    }
    glEGLImageTargetTexture2DOES(glow::TEXTURE_CUBE_MAP, image);
    assert_eq!(gl.error(), glow::INVALID_ENUM);
    glEGLImageTargetRenderbufferStorageOES(glow::TEXTURE_2D, image);
    assert_eq!(gl.error(), glow::INVALID_ENUM);
    glEGLImageTargetRenderbufferStorageOES(glow::RENDERBUFFER, image);
    assert_eq!(gl.error(), glow::INVALID_OPERATION, "no renderbuffer is bound");
    assert_eq!(sample(&gl), GREEN);
}
