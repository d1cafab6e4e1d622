//! Window surfaces, and what the screen shows of them.

use std::ptr::null;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;
use crate::native::Desktop;

fn open(name: &str) -> (Desktop, Egl) {
    let desktop = Desktop::open(name);
    let egl = Egl::on(ok!(eglGetDisplay(desktop.native())));
    (desktop, egl.with_config(&[SURFACE_TYPE, WINDOW_BIT, STENCIL_SIZE, 8]))
}

/// A frame reaches the screen some time after its swap.
#[track_caller]
fn assert_shows(desktop: &Desktop, x: usize, y: usize, color: [u8; 4]) {
    let start = Instant::now();
    while desktop.pixel(x, y) != color && start.elapsed() < Duration::from_secs(30) {
        std::thread::sleep(Duration::from_millis(20));
    }
    assert_eq!(desktop.pixel(x, y), color);
}

/// Green, with one red pixel at the bottom left.
fn paint(gl: &Gl) {
    gl.fill(GREEN);
    unsafe {
        gl.enable(glow::SCISSOR_TEST);
        gl.scissor(0, 0, 1, 1);
        gl.fill(RED);
        gl.disable(glow::SCISSOR_TEST);
    }
}

#[test]
fn a_frame_has_the_size_that_the_window_had_when_it_began() {
    let (desktop, egl) = open("size");
    let window = desktop.window(200, 40);
    let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, window, null()));
    let gl = egl.bind(surface, egl.context(NOTHING));
    assert_eq!(gl.rectangle(glow::VIEWPORT), [0, 0, 200, 40]);
    for (interval, width, height) in [(1, 200, 40), (0, 300, 90), (7, 150, 60)] {
        desktop.resize(window, width as u32, height as u32);
        ok!(eglSwapInterval(egl.display, interval));
        paint(&gl);
        assert_eq!([gl.pixel(width - 1, height - 1), gl.pixel(width, height)], [GREEN, [7; 4]]);
        ok!(eglSwapBuffers(egl.display, surface));
        assert_eq!([WIDTH, HEIGHT].map(|name| egl.query(eglQuerySurface, surface, name)), [width, height]);
        assert_shows(&desktop, 0, height as usize - 1, RED);
        assert_shows(&desktop, 0, height as usize - 2, GREEN);
        assert_shows(&desktop, width as usize - 1, 0, GREEN);
    }
}

/// A new connection to the window system tends to get the address of the last.
#[test]
fn a_display_that_is_closed_and_opened_again_shows_frames() {
    for color in [RED, GREEN, BLUE] {
        let (desktop, egl) = open("again");
        let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, desktop.window(200, 40), null()));
        egl.bind(surface, egl.context(NOTHING)).fill(color);
        ok!(eglSwapBuffers(egl.display, surface));
        assert_shows(&desktop, 5, 5, color);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_xcb_platform_takes_a_connection_a_screen_and_a_32_bit_window() {
    const PLATFORM_XCB: u32 = 0x31DC;
    const XCB_SCREEN: Attrib = 0x31DE;
    let desktop = Desktop::open("xcb");
    let display_of = |screen| {
        let list = [XCB_SCREEN, screen, ATTRIB_NONE];
        ok!(eglGetPlatformDisplay(PLATFORM_XCB, desktop.connection(), list.as_ptr().cast()))
    };
    assert_fails!(eglInitialize(display_of(1), NOTHING, NOTHING), NOT_INITIALIZED);
    let egl = Egl::on(display_of(0)).with_config(&[SURFACE_TYPE, WINDOW_BIT]);
    let window = desktop.window(200, 40);
    // The second word would spoil an id that is read as Xlib's.
    let mut id = [window as u32, u32::MAX];
    let surface = ok!(eglCreatePlatformWindowSurface(egl.display, egl.config, id.as_mut_ptr().cast(), null()));
    paint(&egl.bind(surface, egl.context(NOTHING)));
    ok!(eglSwapBuffers(egl.display, surface));
    assert_shows(&desktop, 0, 39, RED);
    assert_shows(&desktop, 199, 0, GREEN);
    egl.release();
    ok!(eglTerminate(egl.display));
}

#[cfg(target_os = "linux")]
#[test]
fn displays_of_two_threads_start_and_end_at_once() {
    let cycle = |name| {
        let desktop = Desktop::open(name);
        for _ in 0..8 {
            ok!(eglTerminate(Egl::on(ok!(eglGetDisplay(desktop.native()))).display));
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(|| cycle("first"));
        cycle("second");
    });
}

#[test]
fn a_window_has_one_surface_at_a_time() {
    let (desktop, egl) = open("one");
    let window = desktop.window(200, 40);
    assert_fails!(eglCreateWindowSurface(egl.display, egl.config, window, list![WIDTH, 1]), BAD_ATTRIBUTE);
    for (samples, color) in [(0, RED), (4, BLUE)] {
        let egl = egl.with_config(&[SAMPLES, samples]);
        let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, window, null()));
        assert_fails!(eglCreateWindowSurface(egl.display, egl.config, window, null()), BAD_ALLOC);
        egl.bind(surface, egl.context(NOTHING)).fill(color);
        ok!(eglSwapBuffers(egl.display, surface));
        assert_shows(&desktop, 5, 5, color);
        ok!(eglDestroySurface(egl.display, surface));
    }
}

#[test]
fn a_destroyed_window_is_an_error_and_the_context_keeps_its_objects() {
    let (desktop, egl) = open("destroyed");
    let window = desktop.window(200, 40);
    let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, window, null()));
    let context = egl.context(NOTHING);
    let gl = egl.bind(surface, context);
    gl.prepare(gl.texture_program());
    gl.texture(BLUE);
    ok!(eglSwapBuffers(egl.display, surface));
    desktop.destroy(window);
    gl.draw();
    assert_fails!(eglSwapBuffers(egl.display, surface), BAD_NATIVE_WINDOW);
    assert_fails!(eglWaitClient(), BAD_CURRENT_SURFACE);
    egl.release();
    assert_fails!(eglMakeCurrent(egl.display, surface, surface, context), BAD_NATIVE_WINDOW);
    ok!(eglDestroySurface(egl.display, surface));
    assert_fails!(eglCreateWindowSurface(egl.display, egl.config, window, null()), BAD_NATIVE_WINDOW);

    let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, desktop.window(200, 40), null()));
    egl.bind(surface, context).draw();
    ok!(eglSwapBuffers(egl.display, surface));
    assert_shows(&desktop, 5, 5, BLUE);
    assert_eq!(gl.error(), glow::NO_ERROR);
}

#[test]
fn a_window_is_resized_while_another_thread_keeps_the_device_busy() {
    let (desktop, egl) = open("busy");
    let window = desktop.window(200, 40);
    let surface = ok!(eglCreateWindowSurface(egl.display, egl.config, window, null()));
    let gl = egl.bind(surface, egl.context(NOTHING));
    let done = AtomicBool::new(false);
    let swaps = std::thread::scope(|scope| {
        scope.spawn(|| {
            let gl = egl.bind(egl.pbuffer(256, 256), egl.context(NOTHING));
            while !done.load(Ordering::Relaxed) {
                gl.fill(RED);
                unsafe { gl.flush() };
            }
            egl.release();
        });
        let swaps = [41, 42, 43, 44, 45, 46, 47, 48, 49, 50].map(|height| {
            desktop.resize(window, 200, height);
            paint(&gl);
            eglSwapBuffers(egl.display, surface)
        });
        done.store(true, Ordering::Relaxed);
        swaps
    });
    assert_eq!(swaps, [TRUE; 10]);
    assert_shows(&desktop, 0, 49, RED);
}
