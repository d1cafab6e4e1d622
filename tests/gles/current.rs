//! The guard: nesting, lending, handing back, threads, and calls with no context.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use stencil_gl::gles::{Current, make_current};
use stencil_gl::{Context, Profile, Texture, gl};

use crate::driver::{NULL, OURS, context};

/// A context that can be told from others by its stencil clear value.
fn marked(mark: i32) -> Context {
    let mut ctx = context(Profile::Gles2, 1, 1);
    ctx.clear_stencil(mark);
    ctx
}

fn current_mark() -> Option<i32> {
    let mut mark = -1;
    unsafe { c!(OURS, glGetIntegerv(gl::STENCIL_CLEAR_VALUE, &mut mark)) };
    (mark != -1).then_some(mark)
}

#[test]
fn with_no_context_calls_do_nothing() {
    let mut name = 77_u32;
    unsafe {
        c!(OURS, glClear(gl::COLOR_BUFFER_BIT));
        c!(OURS, glDrawElements(gl::TRIANGLES, 3, gl::UNSIGNED_BYTE, NULL));
        c!(OURS, glGenTextures(1, &mut name));
        assert_eq!(c!(OURS, glCreateProgram() -> u32), 0);
        assert_eq!(c!(OURS, glGetError() -> u32), gl::NO_ERROR);
        assert_eq!(c!(OURS, glGetUniformLocation(1, c"u".as_ptr()) -> i32), -1);
        assert!(c!(OURS, glGetString(gl::VERSION) -> *const u8).is_null());
    }
    assert_eq!((name, current_mark()), (77, None));
}

#[test]
fn the_newest_live_guard_is_current_in_any_order_of_release() {
    let mut contexts: Vec<_> = (0..3).map(|mark| Some(marked(mark))).collect();
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let mut guards: Vec<_> = contexts.iter_mut().map(|ctx| ctx.take().map(make_current)).collect();
        for index in order {
            contexts[index] = guards[index].take().map(Current::into_context);
            assert_eq!(current_mark(), guards.iter().rposition(Option::is_some).map(|mark| mark as i32));
        }
    }
}

#[test]
fn a_lent_context_is_out_of_reach_of_c_calls() {
    let _outer = make_current(marked(1));
    let mut inner = make_current(marked(2));
    inner.with(|ctx| {
        assert_eq!(current_mark(), None);
        ctx.clear_stencil(3);
    });
    assert_eq!(current_mark(), Some(3));
}

#[test]
fn a_panic_while_lent_leaves_the_context_current() {
    let mut current = make_current(marked(4));
    assert!(catch_unwind(AssertUnwindSafe(|| current.with(|_| panic!("on purpose")))).is_err());
    assert_eq!(current_mark(), Some(4));
}

#[test]
fn names_follow_a_context_to_another_thread() {
    let mut current = make_current(marked(5));
    unsafe { c!(OURS, glBindTexture(gl::TEXTURE_2D, 9)) };
    let texture = current.handle::<Texture>(9).unwrap();
    std::thread::spawn(|| assert_eq!(current_mark(), None)).join().unwrap();

    let ctx = current.into_context();
    let worker = std::thread::spawn(move || {
        let mut current = make_current(ctx);
        (current.name(texture), current_mark())
    });
    assert_eq!(worker.join().unwrap(), (9, Some(5)));
}

#[test]
fn names_follow_a_context_that_is_swapped_out_while_lent() {
    let mut current = make_current(marked(6));
    unsafe { c!(OURS, glBindTexture(gl::TEXTURE_2D, 9)) };
    let first = current.with(|ctx| std::mem::replace(ctx, marked(7)));
    assert_eq!((current_mark(), current.handle::<Texture>(9)), (Some(7), None));
    assert!(make_current(first).handle::<Texture>(9).is_some());
}

#[test]
fn a_guard_in_a_thread_local_serves_until_its_thread_ends() {
    struct Farewell(Option<Current>, std::sync::mpsc::Sender<(Option<i32>, Context)>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.1.send((current_mark(), self.0.take().unwrap().into_context())).unwrap();
        }
    }
    thread_local!(static HELD: RefCell<Option<Farewell>> = const { RefCell::new(None) });

    let (sender, receiver) = std::sync::mpsc::channel();
    let ctx = marked(8);
    std::thread::spawn(|| HELD.set(Some(Farewell(Some(make_current(ctx)), sender)))).join().unwrap();
    assert_eq!(receiver.recv().unwrap().0, Some(8));
}

#[test]
fn a_context_can_be_dropped_by_its_threads_exit() {
    thread_local!(static HELD: RefCell<Option<Current>> = const { RefCell::new(None) });
    let worker = std::thread::spawn(|| {
        // Touched first, so that it is dropped after whatever wgpu keeps for the thread.
        HELD.set(None);
        HELD.set(Some(make_current(marked(9))));
        unsafe { c!(OURS, glClear(gl::STENCIL_BUFFER_BIT)) };
        current_mark()
    });
    assert_eq!(worker.join().unwrap(), Some(9));
}

#[test]
fn asking_for_a_finished_timer_leaves_later_work_alone() {
    for profile in [Profile::Gles2, Profile::WebGl1] {
        let mut current = make_current(context(profile, 1, 1));
        assert!(current.with(|ctx| ctx.get_extension("EXT_disjoint_timer_query")));
        let mut name = 0_u32;
        unsafe {
            c!(OURS, glGenQueriesEXT(1, &mut name));
            c!(OURS, glQueryCounterEXT(name, gl::TIMESTAMP_EXT));
            c!(OURS, glFinish());
            c!(OURS, glClear(gl::COLOR_BUFFER_BIT));
        }
        let submits = current.with(|ctx| ctx.stats().submits);
        for pname in [gl::QUERY_RESULT_EXT, gl::QUERY_RESULT_AVAILABLE_EXT] {
            let mut value = 0_u64;
            unsafe { c!(OURS, glGetQueryObjectui64vEXT(name, pname, &mut value)) };
            assert_ne!(value, 0);
        }
        assert_eq!(current.with(|ctx| ctx.stats().submits), submits);
    }
}
