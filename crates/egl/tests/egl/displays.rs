//! Displays, devices and the error.

use std::ptr::null;

use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

const PLATFORM_DEVICE: u32 = 0x313F;
const DEVICE: i32 = 0x322C;
const BAD_DEVICE: i32 = 0x322B;

#[test]
fn a_display_is_egl_1_5_and_the_same_each_time() {
    let display = Egl::surfaceless().display;
    let mut version = [0; 2];
    ok!(eglInitialize(display, (&raw mut version[0]).cast(), (&raw mut version[1]).cast()));
    assert_eq!(version, [1, 5]);
    assert!(text(eglQueryString(display, VERSION).cast_mut()).starts_with("1.5 "));
    assert!(text(eglQueryString(NOTHING, EXTENSIONS).cast_mut()).contains("EGL_MESA_platform_surfaceless"));
    assert_eq!(display, Egl::surfaceless().display);
}

#[test]
fn an_error_is_the_last_calls_and_the_threads_own() {
    let display = Egl::surfaceless().display;
    assert_fails!(eglInitialize(STRAY, NOTHING, NOTHING), BAD_DISPLAY);
    assert_eq!(eglGetError(), SUCCESS);
    eglQueryString(display, WIDTH);
    assert_eq!(std::thread::spawn(eglGetError).join().unwrap(), SUCCESS);
    assert_eq!(eglGetError(), BAD_PARAMETER);
    eglQueryString(display, WIDTH);
    ok!(eglQueryString(display, VENDOR));
}

#[test]
fn a_bad_platform_or_device_is_refused() {
    assert_fails!(eglGetPlatformDisplay(0x1234, NOTHING, null()), BAD_PARAMETER);
    assert_fails!(eglGetPlatformDisplay(PLATFORM_SURFACELESS, STRAY, null()), BAD_PARAMETER);
    assert_fails!(eglGetPlatformDisplay(PLATFORM_DEVICE, STRAY, null()), BAD_PARAMETER);
    assert_fails!(eglQueryDeviceStringEXT(STRAY, EXTENSIONS), BAD_DEVICE);
    assert_fails!(eglBindAPI(OPENVG_API), BAD_PARAMETER);
}

/// The one test on the device platform, which it may therefore terminate.
#[test]
fn a_terminated_display_keeps_what_is_current_and_can_start_again() {
    let mut device = NOTHING;
    ok!(eglQueryDevicesEXT(1, &mut device, &mut 0));
    let display = ok!(eglGetPlatformDisplay(PLATFORM_DEVICE, device, null()));
    assert_fails!(eglQueryString(display, VENDOR), NOT_INITIALIZED);
    let egl = Egl::on(display);
    let mut its_device = NOTHING;
    ok!(eglQueryDisplayAttribEXT(display, DEVICE, &mut its_device));
    assert_eq!(its_device, device);

    let surface = egl.pbuffer(8, 8);
    let context = egl.context(NOTHING);
    let gl = egl.bind(surface, context);
    gl.fill(GREEN);
    ok!(eglTerminate(display));
    ok!(eglTerminate(display));
    assert_fails!(eglSwapBuffers(display, surface), NOT_INITIALIZED);
    assert_fails!(eglCreatePbufferSurface(display, egl.config, null()), NOT_INITIALIZED);
    assert_eq!((eglGetCurrentContext(), gl.pixel(0, 0)), (context, GREEN));
    egl.release();

    let egl = Egl::on(display);
    assert_fails!(eglMakeCurrent(display, NOTHING, NOTHING, context), BAD_CONTEXT);
    assert_fails!(eglDestroySurface(display, surface), BAD_SURFACE);
    let gl = egl.start();
    gl.fill(BLUE);
    assert_eq!(gl.pixel(0, 0), BLUE);
    assert_fails!(eglDestroyContext(display, Egl::surfaceless().context(NOTHING)), BAD_CONTEXT);
}
