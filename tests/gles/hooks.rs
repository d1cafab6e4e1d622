//! The program's own code that runs within an entry point: its logger and its allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use glow::HasContext;
use stencil_gl::Profile;

use crate::driver::{Driver, OURS};

thread_local! {
    /// What the logger does at this thread's next record.
    static ON_RECORD: Cell<Option<fn()>> = const { Cell::new(None) };
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Hooks;

#[global_allocator]
static HOOKS: Hooks = Hooks;

unsafe impl GlobalAlloc for Hooks {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) };
    }
}

impl log::Log for Hooks {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, _: &log::Record<'_>) {
        if let Some(action) = ON_RECORD.take() {
            action();
        }
    }

    fn flush(&self) {}
}

/// Has `action` run in the middle of a `glClear`, by way of a warning that raises no error.
fn during_a_call(gl: &Driver, action: fn()) {
    log::set_logger(&HOOKS).ok();
    log::set_max_level(log::LevelFilter::Warn);
    ON_RECORD.set(Some(action));
    unsafe {
        gl.stencil_mask(0);
        gl.clear(glow::STENCIL_BUFFER_BIT);
    }
    assert!(ON_RECORD.take().is_none(), "nothing was logged");
}

#[test]
fn a_panic_stops_at_the_entry_point_and_the_context_carries_on() {
    let gl = Driver::ours(Profile::Gles2);
    during_a_call(&gl, || panic!("on purpose"));
    gl.expect_error(glow::OUT_OF_MEMORY);
    unsafe {
        gl.stencil_mask(0xFF);
        gl.clear_stencil(9);
        gl.clear(glow::STENCIL_BUFFER_BIT);
    }
    assert_eq!(gl.stencil(1), [9]);
}

#[test]
fn a_call_from_within_a_call_does_nothing() {
    let gl = Driver::ours(Profile::Gles2);
    during_a_call(&gl, || unsafe { c!(OURS, glClearStencil(5)) });
    assert_eq!(unsafe { gl.get_parameter_i32(glow::STENCIL_CLEAR_VALUE) }, 0);
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn state_calls_bindings_and_uniforms_allocate_nothing() {
    let gl = Driver::ours(Profile::Gles2);
    let program = gl.program("uniform vec4 place; void main() { gl_Position = place; }", "void main() {}");
    let buffer = gl.quad_buffer();
    unsafe {
        let (texture, place) = (gl.create_texture().ok(), gl.get_uniform_location(program, "place"));
        let round = |reference: i32| {
            gl.use_program(Some(program));
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer));
            gl.bind_texture(glow::TEXTURE_2D, texture);
            gl.stencil_func_separate(glow::BACK, glow::LESS, reference, 0xFF);
            gl.uniform_4_f32_slice(place.as_ref(), &[reference as f32; 4]);
            c!(gl, glUniform1f(-1, 0.0_f32));
        };
        round(0);
        let before = ALLOCATIONS.get();
        (1..100).for_each(round);
        assert_eq!(ALLOCATIONS.get(), before);
    }
    gl.expect_error(glow::NO_ERROR);
}
