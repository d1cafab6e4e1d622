//! Contexts on several threads, and fences.

use std::ptr::null;
use std::sync::mpsc::channel;
use std::thread;
use std::time::{Duration, Instant};

use glow::HasContext;
use khronos_egl::*;

use crate::api::*;
use crate::fixture::*;

#[test]
fn what_one_thread_has_another_cannot_take_but_can_destroy() {
    let egl = Egl::surfaceless();
    let surface = Sent::new(egl.pbuffer(8, 8));
    let context = Sent::new(egl.context(NOTHING));
    let gl = egl.bind(surface.get(), context.get());
    gl.fill(GREEN);
    let refused = thread::spawn(move || {
        let own = egl.context(context.get());
        assert_fails!(eglMakeCurrent(egl.display, NOTHING, NOTHING, context.get()), BAD_ACCESS);
        assert_fails!(eglMakeCurrent(egl.display, surface.get(), surface.get(), own), BAD_ACCESS);
        ok!(eglDestroyContext(egl.display, context.get()));
        Sent::new(own)
    });
    let other = refused.join().unwrap();
    assert_eq!(gl.pixel(0, 0), GREEN);
    gl.fill(BLUE);
    egl.release();
    assert_eq!(thread::spawn(move || egl.bind(surface.get(), other.get()).pixel(0, 0)).join().unwrap(), BLUE);
}

#[test]
fn a_fence_is_signalled_and_any_thread_can_wait_for_it() {
    let egl = Egl::surfaceless();
    let display = egl.display;
    assert_fails!(eglCreateSync(display, SYNC_FENCE as u32, null()), BAD_MATCH);
    egl.start().fill(RED);
    assert_fails!(eglCreateSync(display, 0, null()), BAD_PARAMETER);
    assert_fails!(eglCreateSyncKHR(display, SYNC_FENCE as u32, list![WIDTH, 1]), BAD_ATTRIBUTE);
    let sync = Sent::new(ok!(eglCreateSyncKHR(display, SYNC_FENCE as u32, null())));
    ok!(eglWaitSync(display, sync.get(), 0));
    let waited = thread::spawn(move || eglClientWaitSyncKHR({ egl }.display, sync.get(), 0, FOREVER));
    assert_eq!(waited.join().unwrap(), CONDITION_SATISFIED);
    let mut status = 0isize;
    ok!(eglGetSyncAttrib(display, sync.get(), SYNC_STATUS, (&raw mut status).cast()));
    assert_eq!(status as i32, SIGNALED);
    ok!(eglDestroySync(display, sync.get()));
    assert_fails!(eglClientWaitSync(display, sync.get(), 0, 0), BAD_PARAMETER);

    let polled = ok!(eglCreateSync(display, SYNC_FENCE as u32, null()));
    while ok!(eglClientWaitSync(display, polled, 0, 0)) == TIMEOUT_EXPIRED {}
}

/// Each thread draws with the textures that the other uploads, then deletes them, and keeps changing one of its own.
/// `STENCIL_GL_THREAD_SECONDS` makes it last that long.
#[test]
fn two_threads_upload_and_draw_in_one_share_group() {
    let seconds = std::env::var("STENCIL_GL_THREAD_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(seconds);
    let egl = Egl::surfaceless();
    let first = egl.context(NOTHING);
    let program = egl.bind(NOTHING, first).texture_program();
    egl.release();

    let (to_first, from_second) = channel();
    let (to_second, from_first) = channel();
    let parts = [(0, first, to_second, from_second), (1, egl.context(first), to_first, from_first)];
    let threads = parts.map(|(index, context, sender, receiver)| {
        let context = Sent::new(context);
        thread::spawn(move || {
            let gl = egl.bind(egl.pbuffer(2, 1), context.get());
            gl.prepare(program);
            let own = gl.texture(RED);
            let color = |round: u32, of: u8| [round as u8, (round >> 8) as u8, of, 255];
            let mut round = 0;
            while round < 100 || Instant::now() < end {
                let texture = gl.texture(color(round, index));
                let fence = Sent::new(ok!(eglCreateSync(egl.display, SYNC_FENCE as u32, null())));
                let Some((theirs, fence)) = sender.send((texture, fence)).ok().and_then(|()| receiver.recv().ok())
                else {
                    break;
                };
                assert_eq!(eglClientWaitSync(egl.display, fence.get(), 0, FOREVER), CONDITION_SATISFIED);
                ok!(eglDestroySync(egl.display, fence.get()));
                unsafe {
                    gl.bind_texture(glow::TEXTURE_2D, Some(theirs));
                    gl.viewport(0, 0, 1, 1);
                    gl.draw();
                    gl.delete_texture(theirs);
                    gl.upload(own, color(round, 100 + index));
                    gl.viewport(1, 0, 1, 1);
                    gl.draw();
                }
                assert_eq!([gl.pixel(0, 0), gl.pixel(1, 0)], [color(round, 1 - index), color(round, 100 + index)]);
                assert_eq!(gl.error(), glow::NO_ERROR);
                round += 1;
            }
            println!("thread {index}: {round} rounds");
            round
        })
    });
    assert!(threads.map(|thread| thread.join().unwrap()).iter().all(|&rounds| rounds >= 100));
}
