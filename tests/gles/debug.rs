//! `KHR_debug`: the log, the filters, groups, labels and the callback.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char};
use std::sync::{Arc, Mutex};

use glow::{
    DEBUG_SEVERITY_HIGH as HIGH, DEBUG_SEVERITY_LOW as LOW, DEBUG_SOURCE_APPLICATION as APPLICATION,
    DEBUG_TYPE_MARKER as MARKER, DONT_CARE, HasContext,
};
use stencil_gl::{Profile, Texture, gles};

use crate::driver::{Driver, NULL, OURS, context};

fn listening() -> Driver {
    let gl = Driver::gles2();
    unsafe { gl.enable(glow::DEBUG_OUTPUT) };
    gl
}

fn mark(gl: &Driver, id: u32, severity: u32) {
    unsafe { gl.debug_message_insert(APPLICATION, MARKER, id, severity, "mark") };
}

/// Empties the log, and gives the type and the id of each message.
fn logged(gl: &Driver) -> Vec<(u32, u32)> {
    let (mut types, mut ids) = ([0; 8], [0; 8]);
    let count = unsafe { c!(gl, glGetDebugMessageLogKHR(8, 0, NULL, &mut types, &mut ids, NULL, NULL, NULL) -> u32) };
    types.into_iter().zip(ids).take(count as usize).collect()
}

#[test]
fn nothing_is_logged_until_output_is_enabled() {
    let gl = Driver::gles2();
    mark(&gl, 1, HIGH);
    unsafe {
        assert!(!gl.is_enabled(glow::DEBUG_OUTPUT));
        gl.enable(glow::DEBUG_OUTPUT);
        assert!(gl.get_parameter_bool(glow::DEBUG_OUTPUT));
    }
    mark(&gl, 2, HIGH);
    assert_eq!(logged(&gl), [(MARKER, 2)]);
}

#[test]
fn the_log_gives_whole_messages_that_fit_oldest_first() {
    let gl = listening();
    let (mut lengths, mut text) = ([0; 3], [b'#'; 12]);
    unsafe {
        for message in ["one", "three", "seven"] {
            gl.debug_message_insert(APPLICATION, MARKER, 0, HIGH, message);
        }
        assert_eq!(c!(gl, glGetDebugMessageLogKHR(3, 12, NULL, NULL, NULL, NULL, &mut lengths, &mut text) -> u32), 2);
        assert_eq!((lengths, &text), ([4, 6, 0], b"one\0three\0##"));
        assert_eq!(gl.get_parameter_i32(glow::DEBUG_LOGGED_MESSAGES), 1);
        assert_eq!(gl.get_parameter_i32(glow::DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 6);
    }
}

#[test]
fn a_full_log_drops_new_messages() {
    let gl = listening();
    let capacity = unsafe { gl.get_parameter_i32(glow::MAX_DEBUG_LOGGED_MESSAGES) };
    (0..capacity + 5).for_each(|id| mark(&gl, id as u32, HIGH));
    assert_eq!(unsafe { gl.get_parameter_i32(glow::DEBUG_LOGGED_MESSAGES) }, capacity);
    assert_eq!(logged(&gl)[0], (MARKER, 0));
}

#[test]
fn the_latest_matching_control_decides_and_low_severity_starts_off() {
    let gl = listening();
    mark(&gl, 1, LOW);
    unsafe { gl.debug_message_control(APPLICATION, MARKER, DONT_CARE, &[2], true) };
    mark(&gl, 2, LOW);
    unsafe { gl.debug_message_control(DONT_CARE, DONT_CARE, LOW, &[], false) };
    mark(&gl, 2, LOW);
    mark(&gl, 3, HIGH);
    assert_eq!(logged(&gl), [(MARKER, 2), (MARKER, 3)]);
}

#[test]
fn a_group_is_announced_and_undoes_the_controls_made_inside_it() {
    let gl = listening();
    unsafe {
        gl.push_debug_group(APPLICATION, 7, "shadows");
        assert_eq!(gl.get_parameter_i32(glow::DEBUG_GROUP_STACK_DEPTH), 2);
        gl.debug_message_control(DONT_CARE, DONT_CARE, DONT_CARE, &[], false);
        mark(&gl, 1, HIGH);
        gl.pop_debug_group();
    }
    mark(&gl, 2, HIGH);
    assert_eq!(logged(&gl), [(glow::DEBUG_TYPE_PUSH_GROUP, 7), (glow::DEBUG_TYPE_POP_GROUP, 7), (MARKER, 2)]);
}

#[test]
fn the_group_stack_has_two_ends() {
    let gl = Driver::gles2();
    unsafe {
        gl.pop_debug_group();
        gl.expect_error(glow::STACK_UNDERFLOW);
        for _ in 1..gl.get_parameter_i32(glow::MAX_DEBUG_GROUP_STACK_DEPTH) {
            gl.push_debug_group(APPLICATION, 0, "level");
        }
        gl.clear(glow::COLOR_BUFFER_BIT);
        gl.finish();
        gl.expect_error(glow::NO_ERROR);
        gl.push_debug_group(APPLICATION, 0, "one too many");
        gl.expect_error(glow::STACK_OVERFLOW);
    }
}

#[test]
fn bad_arguments_are_refused() {
    let gl = Driver::gles2();
    unsafe {
        gl.debug_message_insert(glow::DEBUG_SOURCE_API, MARKER, 0, HIGH, "not the program's source");
        gl.expect_error(glow::INVALID_ENUM);
        let too_long = "x".repeat(gl.get_parameter_i32(glow::MAX_DEBUG_MESSAGE_LENGTH) as usize);
        gl.debug_message_insert(APPLICATION, MARKER, 0, HIGH, too_long);
        gl.expect_error(glow::INVALID_VALUE);
        gl.debug_message_control(DONT_CARE, MARKER, DONT_CARE, &[1], true);
        gl.expect_error(glow::INVALID_OPERATION);
        gl.object_label(glow::TEXTURE, 99, Some("no such texture"));
        gl.expect_error(glow::INVALID_VALUE);
        gl.object_label(glow::TEXTURE_2D, 99, Some("no such kind"));
        gl.expect_error(glow::INVALID_ENUM);
    }
}

#[test]
fn a_label_is_kept_measured_and_removed() {
    let gl = Driver::gles2();
    let (name, mut length) = (gl.quad_buffer().0.get(), 0);
    unsafe {
        gl.object_label(glow::BUFFER, name, Some("quad"));
        c!(gl, glGetObjectLabelKHR(glow::BUFFER, name, 0, &mut length, NULL));
        assert_eq!((gl.get_object_label(glow::BUFFER, name).as_str(), length), ("quad", 4));
        gl.object_label(glow::BUFFER, name, None::<&str>);
        assert_eq!(gl.get_object_label(glow::BUFFER, name), "");
    }
}

#[test]
fn a_label_is_the_one_that_the_rust_api_sees() {
    let gl = Driver::ours(Profile::WebGl1);
    let name = unsafe { gl.create_texture() }.unwrap().0.get();
    unsafe { gl.object_label(glow::TEXTURE, name, Some("atlas")) };
    let texture: Texture = gl.current().handle(name).unwrap();
    assert_eq!(gl.current().with(|ctx| ctx.get_object_label(texture)).as_deref(), Some("atlas"));
}

#[test]
fn the_callback_hears_of_an_error_before_the_call_returns() {
    let mut gl = listening();
    let heard = Arc::new(Mutex::new(Vec::new()));
    let record = Arc::clone(&heard);
    unsafe {
        gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
        gl.glow.debug_message_callback(move |source, ty, _, severity, text| {
            record.lock().unwrap().push((source, ty, severity, text.contains("tencilFunc")));
        });
        gl.stencil_func(glow::KEEP, 0, 0);
    }
    assert_eq!(*heard.lock().unwrap(), [(glow::DEBUG_SOURCE_API, glow::DEBUG_TYPE_ERROR, HIGH, true)]);
    assert_eq!(logged(&gl), []);
}

#[test]
fn a_stencil_warning_and_a_compile_error_are_messages() {
    let gl = Driver::ours(Profile::Gles2);
    let (mut sources, mut text) = ([0; 2], [0_u8; 2048]);
    unsafe {
        gl.enable(glow::DEBUG_OUTPUT);
        gl.stencil_mask(0);
        gl.clear(glow::STENCIL_BUFFER_BIT);
        let shader = gl.create_shader(glow::VERTEX_SHADER).unwrap();
        gl.shader_source(shader, "void main() { nowhere; }");
        gl.compile_shader(shader);
        c!(gl, glGetDebugMessageLogKHR(2, 2048, &mut sources, NULL, NULL, NULL, NULL, &mut text) -> u32);
    }
    let texts: Vec<_> = str::from_utf8(&text).unwrap().split('\0').collect();
    assert_eq!(sources, [glow::DEBUG_SOURCE_API, glow::DEBUG_SOURCE_SHADER_COMPILER]);
    assert!(texts[0].contains("mask") && texts[1].contains("nowhere"), "{:?}", &texts[..2]);
    gl.expect_error(glow::NO_ERROR);
}

#[test]
fn a_group_can_be_closed_after_the_context_was_lost_and_restored() {
    let gl = Driver::ours(Profile::Gles2);
    unsafe { gl.push_debug_group(APPLICATION, 0, "frame") };
    gl.current().with(|ctx| {
        ctx.lose_context();
        ctx.restore_context();
    });
    unsafe { gl.pop_debug_group() };
    gl.expect_error(glow::NO_ERROR);
}

/// Makes `action` the callback, with the message's text as its argument.
///
/// It must outlive the calls that raise messages.
unsafe fn call_back<F: Fn(&CStr)>(action: &F) {
    extern "system" fn forward<F: Fn(&CStr)>(_: u32, _: u32, _: u32, _: u32, _: i32, text: *const c_char, action: &F) {
        action(unsafe { CStr::from_ptr(text) });
    }
    unsafe {
        c!(OURS, glEnable(glow::DEBUG_OUTPUT));
        c!(OURS, glDebugMessageCallbackKHR(forward::<F> as *const (), action));
    }
}

#[test]
fn a_callback_may_call_gl_and_its_own_errors_go_to_the_log() {
    let gl = Driver::ours(Profile::Gles2);
    let calls = Cell::new(0);
    let action = |_: &CStr| unsafe {
        calls.set(calls.get() + 1);
        gl.clear_stencil(3);
        gl.line_width(-1.0);
    };
    unsafe {
        call_back(&action);
        gl.enable(0);
        assert_eq!((calls.get(), gl.get_parameter_i32(glow::STENCIL_CLEAR_VALUE)), (1, 3));
    }
    assert_eq!(logged(&gl), [(glow::DEBUG_TYPE_ERROR, glow::INVALID_VALUE)]);
}

#[test]
fn a_callback_may_drop_the_context() {
    let current = RefCell::new(Some(gles::make_current(context(Profile::Gles2, 1, 1))));
    let heard = RefCell::new(String::new());
    let action = |text: &CStr| {
        current.take();
        heard.replace(text.to_string_lossy().into());
    };
    unsafe {
        call_back(&action);
        c!(OURS, glUseProgram(42));
        assert_eq!(c!(OURS, glGetError() -> u32), glow::NO_ERROR);
    }
    assert!(heard.borrow().contains("42"));
}

#[test]
fn what_the_rust_api_raises_waits_for_the_next_c_call() {
    let gl = Driver::ours(Profile::Gles2);
    let calls = Cell::new(0);
    let action = |_: &CStr| calls.set(calls.get() + 1);
    unsafe { call_back(&action) };
    gl.current().with(|ctx| ctx.enable(0));
    assert_eq!(calls.get(), 0);
    gl.expect_error(glow::INVALID_ENUM);
    assert_eq!(calls.get(), 1);
}
